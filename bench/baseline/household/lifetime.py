"""The whole job: the saving years, the headline and the drawdown."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from household import australia, scenarios
from household.inputs import Household
from household.scenarios import State, Year
from household.year import FEE_RATE, Pots, RetiredYear
from market import Array, Market
from projection import Summary
from strategies import MIXES, mix_shares

TARGET_RATE = 0.7
# They leave the level income good to about a twentieth of a percent.
HALVINGS = 10


def live(plan: Household, summarise: Summary) -> dict[str, Any]:
    """The figures of `project` and of `projectRetirement`, for the plan's first strategy."""
    market = Market(plan.assumptions)
    years = scenarios.years(market, plan.paths, plan.seed)
    pots, day = save(plan, years)
    unit = day.wages if plan.deflator == "wages" else np.ones(plan.paths)

    def fans(**rows: Array) -> dict[str, Any]:
        return dict(
            zip(rows, summarise(np.array(list(rows.values())) / unit).tolist(), strict=True)
        )

    net, tax = level_income(plan, market, pots, day)
    salaries = np.array([float(person.salary) for person in plan.people])
    target = TARGET_RATE * (salaries - australia.income_tax(salaries)).sum() * day.wages
    headline = fans(income=net + tax, netIncome=net, balance=pots.total())
    headline["chanceOfTarget"] = float((net >= target).mean())

    lived, lowest, falls_short = [], np.full(plan.paths, np.inf), np.full(plan.paths, False)
    prices, level = day.prices, plan.income * unit
    for k, returns in zip(range(plan.retired_years), years, strict=False):
        year = RetiredYear(plan, k, day.wages, prices)
        lacking, tax, left = year.spend(pots, level)
        net = np.maximum(level * year.need - lacking, 0)
        falls_short |= lacking > 0.001 * level * year.need
        lowest = np.minimum(lowest, net)
        lived.append(fans(income=net + tax, netIncome=net, balance=pots.total()))
        growth = returns.growth(plan.equities)
        pots = left.grown(plan.equities, growth, returns.bonds, returns.inflation)
        prices = returns.closing.prices
    retirement = fans(lowestNetIncome=lowest, finalBalance=pots.total())
    retirement |= {"years": lived, "chanceOfShortfall": float(falls_short.mean())}
    return {"headline": headline, "retirement": retirement}


def save(plan: Household, years: Iterator[Year]) -> tuple[Pots, State]:
    """The pots on the day of retirement, and the market then."""
    accounts = np.outer([person.balance for person in plan.people], np.ones(plan.paths))
    paid_in = np.array([[person.salary * person.contribution_rate] for person in plan.people])
    state = State.today(plan.paths)
    for left, year in zip(range(plan.saving_years, 0, -1), years, strict=False):
        growth = year.growth(mix_shares(left)[MIXES.index(plan.strategies[0])])
        # The tax falls on the nominal return.
        growth -= australia.EARNINGS_TAX * (growth - 1 / year.inflation)
        state = year.closing
        accounts *= growth * (1 - FEE_RATE)
        accounts += paid_in * (1 - australia.CONTRIBUTION_TAX) * state.wages
    return Pots.of(accounts), state


def level_income(plan: Household, market: Market, pots: Pots, day: State) -> tuple[Array, Array]:
    """The highest income after tax that lasts on that day's bonds, and its first year's tax."""
    terms = np.arange(plan.retired_years + 1, dtype=float)
    bonds = market.indexed_bonds(terms, day.rate_gap)
    prices = day.prices * bonds / market.nominal_bonds(terms, day.rate_gap, day.inflation_gap)
    growth, inflation = bonds[:-1] / bonds[1:], prices[1:] / prices[:-1]
    years = [RetiredYear(plan, k, day.wages, prices[k]) for k in range(plan.retired_years)]

    # The search starts from the income with no tax and no Age Pension.
    weights = bonds[:-1] / (1 - FEE_RATE) ** terms[:-1, None]
    inflows = np.array([year.other + year.receipts - year.costs for year in years])
    means = pots.total() + np.cumsum(weights * inflows, axis=0)
    plain = (means / np.cumsum(weights * [[year.need] for year in years], axis=0)).min(axis=0)
    low = 0.75 * np.maximum(plain, 0)
    step = low / 3 + 65_000 * day.wages
    for _ in range(HALVINGS):
        step = step / 2
        held, lasts = pots, np.full(plan.paths, True)
        for year, grows, rise in zip(years, growth, inflation, strict=True):
            lacking, _, left = year.spend(held, low + step)
            lasts &= lacking == 0
            held = left.grown(0, grows, grows, rise)
        low = low + step * lasts
    level = low + step / 2
    return level, years[0].spend(pots, level)[1]
