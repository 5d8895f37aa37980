"""Every strategy on the same scenarios. Balances are kept in today's prices."""

from collections.abc import Callable
from math import exp
from typing import Any

import numpy as np

from inputs import Job
from market import Array, Market, Scenarios, log_mean
from strategies import (
    FLOOR_SHARE,
    STRATEGIES,
    CollectivePlan,
    formula_amounts,
    mix_shares,
)
from valuation import Valuation

# Rows of the balances, in the order of STRATEGIES.
CASH, MIXES, MATCHING, FORMULAS, COLLECTIVE = 0, slice(1, 5), 5, slice(6, 10), 10
BALANCED, FLOOR = STRATEGIES.index("balanced"), STRATEGIES.index("floor")

# From one row of paths for each quantity to one row of percentiles for each.
Summary = Callable[[Array], Array]


def project(job: Job, market: Market, scenarios: Scenarios, summarise: Summary) -> dict[str, Any]:
    """The figures of each strategy, by its id, under the names that `project` gives them."""
    member, wage_index = job.member, scenarios.wage_index
    precision = wage_index.dtype
    valuation = Valuation(job, market, scenarios.rate_gap)
    plan = CollectivePlan(market, member.fee_rate)
    kept = 1 - member.fee_rate
    # The collective row holds the member's account at the mean return, before the benefit rule.
    balances = np.full((len(STRATEGIES), job.paths), member.balance, dtype=precision)
    growth = np.empty_like(balances)
    fund = np.full(job.paths, plan.target_fund, dtype=precision)

    def to_come(year: int) -> Array:
        left, rate_gap = member.years - year, scenarios.rate_gap[year]
        value = member.contribution * wage_index[year] * valuation.rising_payments(left, rate_gap)
        if member.fee_fixed:
            value -= member.fee_fixed * valuation.level_payments(left, rate_gap)
        return np.asarray(value)

    def other_income(final_wage: Array) -> Array | float:
        return member.other_income * (final_wage if member.other_income_index == "wages" else 1.0)

    def in_todays_money(amounts: Array, year: int) -> Array:
        return amounts / wage_index[year] if job.deflator == "wages" else amounts.copy()

    pension = valuation.pension(member.years, scenarios.rate_gap[0])
    affordable = float((member.balance + to_come(0)[0]) / pension[0]) * kept**member.years
    floor_income = FLOOR_SHARE * max(affordable, 0)
    benefit = np.ones_like(fund)
    fans = []
    for year in range(member.years + 1):
        shown = in_todays_money(balances, year)
        shown[COLLECTIVE] *= benefit
        fans.append(summarise(shown))
        left = member.years - year
        if left == 0:
            break
        final_wage = wage_index[year] * exp(log_mean(market.wage) * left)
        wanted = member.target_rate * member.salary * final_wage - other_income(final_wage)
        price = pension / kept**left
        amounts = formula_amounts(
            market.equities - valuation.matching_return(left),
            left,
            wealth=balances[FORMULAS] + to_come(year),
            goal=np.maximum(wanted, 0) * price,
            floor=floor_income * price,
        )
        np.minimum(np.maximum(amounts, 0, out=amounts), balances[FORMULAS], out=amounts)

        opening, pension = pension, valuation.pension(left - 1, scenarios.rate_gap[year + 1])
        equities, bonds = kept * scenarios.equities[year], kept * scenarios.bonds[year]
        matching = kept * pension / opening
        wage_growth = wage_index[year + 1] / wage_index[year]
        shares = np.array(mix_shares(left), dtype=precision)[:, None]
        growth[CASH] = kept * scenarios.cash[year]
        growth[MIXES] = bonds + shares * (equities - bonds)
        growth[MATCHING] = growth[FORMULAS] = matching
        growth[COLLECTIVE] = plan.mean_return * wage_growth
        fund, benefit = plan.step(fund, growth[BALANCED] / wage_growth)

        balances *= growth
        balances[FORMULAS] += amounts * (equities - matching)
        balances += member.contribution * wage_index[year + 1] - member.fee_fixed
        if member.fee_fixed:
            np.maximum(balances, 0, out=balances)

    balances[COLLECTIVE] *= benefit
    bought = balances / pension
    income = bought + other_income(wage_index[-1])
    rates = income / (member.salary * wage_index[-1])
    chances = (rates >= member.target_rate).mean(axis=1)
    incomes, rates = summarise(in_todays_money(income, -1)), summarise(rates)
    paths = np.stack(fans, axis=1)
    results = {
        name: {
            "replacementRate": rates[row].tolist(),
            "income": incomes[row].tolist(),
            "balance": paths[row, -1].tolist(),
            "chanceOfTarget": float(chances[row]),
            "path": paths[row].tolist(),
        }
        for row, name in enumerate(STRATEGIES)
    }
    results["floor"]["floorIncome"] = floor_income
    results["floor"]["chanceBelowFloor"] = float((bought[FLOOR] < floor_income).mean())
    results["collective"]["planFunding"] = summarise(fund[None] / plan.target_fund)[0].tolist()
    return results
