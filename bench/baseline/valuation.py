"""What the pension and the contributions to come are worth, in each year and at each rate."""

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from inputs import Job
from market import KAPPA_R, ONE, Array, Market, decay, log_mean

DEGREE = 4


class Valuation:
    """The log of each sum of bonds is fitted once a year, so no path sums bonds.

    Every table has one entry for each number of years left.
    """

    def __init__(self, job: Job, market: Market, rate_gaps: Array) -> None:
        years, payments = job.member.years, job.to_age - job.member.retirement_age
        self.market = market
        reach = max(float(rate_gaps.max()), 0.001)
        nodes = reach * chebyshev.chebpts1(DEGREE + 1)
        terms = np.arange(years + payments, dtype=float)
        bonds = market.indexed_bonds(terms, nodes)

        def fit(prices: Array) -> list[list[float]]:
            table: list[list[float]] = polynomial.polyfit(
                nodes, np.log(prices).T, DEGREE
            ).T.tolist()
            return table

        windows = np.arange(years + 1)[:, None] + np.arange(payments)
        self._pension = fit(bonds[windows].sum(axis=1))
        at_mean = market.indexed_bonds(terms, np.zeros(1))[:, 0]
        self._log_pension_at_mean = np.log(at_mean[windows].sum(axis=1))
        self._duration = np.average(decay(KAPPA_R, terms)[windows], 1, at_mean[windows])

        due = terms[1 : years + 1, None]
        after_fees = bonds[1 : years + 1] / (1 - job.member.fee_rate) ** due
        with_wages = after_fees * np.exp(log_mean(market.wage) * due)
        nothing = [[-np.inf] + [0.0] * DEGREE]
        self._level = nothing + (fit(after_fees.cumsum(axis=0)) if years else [])
        self._rising = nothing + (fit(with_wages.cumsum(axis=0)) if years else [])

    def pension(self, left: int, rate_gap: Array) -> Array:
        """The price of an indexed income of 1 from retirement: the matching asset."""
        return _price(self._pension[left], rate_gap)

    def level_payments(self, left: int, rate_gap: Array) -> Array:
        """The value of 1 a year until retirement, rising with prices."""
        return _price(self._level[left], rate_gap)

    def rising_payments(self, left: int, rate_gap: Array) -> Array:
        """The same, rising as wages are expected to."""
        return _price(self._rising[left], rate_gap)

    def matching_return(self, left: int) -> Array:
        """The form of the matching asset's log return from r = r̄, at its duration."""
        drift = self._log_pension_at_mean[left - 1] - self._log_pension_at_mean[left]
        return np.asarray(drift * ONE - self._duration[left - 1] * self.market.next_rate_gap)


def _price(coefficients: list[float], rate_gap: Array) -> Array:
    """Horner's rule in place, which `polyval` is not."""
    total: Array = coefficients[-1] * rate_gap
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= rate_gap
    total += coefficients[0]
    np.exp(total, out=total)
    return total
