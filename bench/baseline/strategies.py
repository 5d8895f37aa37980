"""What each strategy holds, and the collective plan's benefit rule."""

from math import exp, expm1

import numpy as np

from market import Array, Market, log_mean, variance

MIXES = ("conservative", "balanced", "growth", "lifecycle")
FORMULAS = ("target", "steady", "recovery", "floor")
STRATEGIES = ("cash", *MIXES, "matching", *FORMULAS, "collective")

BALANCED = 0.7
FLOOR_SHARE = 0.8
COHORTS = 40


def mix_shares(left: int) -> list[float]:
    """The equity share of each of MIXES."""
    return [0.3, BALANCED, 0.85, 0.4 + 0.5 * min(1, left / 25)]


def formula_amounts(excess: Array, left: int, wealth: Array, goal: Array, floor: Array) -> Array:
    """The amount in equities for each of FORMULAS, before clipping.

    `excess` is the form of ln(1 + θ). `wealth` is W, one row a formula; `goal` is G, `floor` K.
    """
    amounts = np.zeros_like(wealth)
    mu, v = log_mean(excess), variance(excess)
    if mu <= 0:
        return amounts
    # The two bounds stand for the limit at v = 0: either puts the amount far above any balance.
    merton = mu / max(v, 1e-9)
    alpha = 2
    beta = 0.1 * exp(min(mu * merton * left / 2 / alpha**2, 20))
    mean = expm1(mu)
    mean_square = mean**2 + exp(2 * mu) * expm1(v)
    aim = 1.2 * goal
    amounts[0] = (1.3 * goal - wealth[0]) * (mean / mean_square)  # Chen et al. (4.8)
    amounts[1] = wealth[1] * (merton / 3)  # Pelsser and Yang (27)
    amounts[2] = np.sqrt((aim * beta) ** 2 + (wealth[2] - aim) ** 2) * (merton / alpha)  # (33)
    amounts[3] = (wealth[3] - floor) * (merton / 1.5)  # Luo and Peng, Theorem 3
    return amounts


class CollectivePlan:
    """Money is measured in one cohort's current contribution."""

    def __init__(self, market: Market, fee_rate: float) -> None:
        held = [
            (BALANCED * (1 - fee_rate), market.equities - market.wage),
            ((1 - BALANCED) * (1 - fee_rate), market.bonds - market.wage),
        ]
        m1 = sum(share * exp(log_mean(form)) for share, form in held)
        m2 = sum(s * t * exp(log_mean(f + g)) for s, f in held for t, g in held)
        saved = np.cumsum(m1 ** np.arange(COHORTS))
        self.mean_return = m1
        self.target_benefit = float(saved[-1])
        self.target_fund = float(saved[:-1].sum())
        # Chen et al. (3.4) with the investment fixed, looking 54 years ahead.
        a = 10.0
        for _ in range(54):
            self.gain = a * m1 / (1 + a)
            a = 0.95 * (a * m2 - (a * m1) ** 2 / (1 + a))

    def step(self, fund: Array, gross_return: Array) -> tuple[Array, Array]:
        """The closing fund, and the benefit paid over its target."""
        available = fund * gross_return + COHORTS
        declared = self.target_benefit + self.gain * (fund - self.target_fund)
        paid = np.minimum(np.maximum(declared, 0), available)
        return available - paid, paid / self.target_benefit
