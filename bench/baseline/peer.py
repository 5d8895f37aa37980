"""PyPI's monteplan, on the nearest job to ours that it can run."""

from collections.abc import Callable

import monteplan

from inputs import Job
from strategies import BALANCED


def monteplan_job(job: Job) -> tuple[Callable[[int], object], int]:
    """A run from a seed, and how many path-steps it takes.

    monteplan steps one strategy monthly, and needs a retirement, so the last year is spent drawing
    down. One account, two assets, yearly rebalancing and antithetic pairs keep its work small.
    """
    member, market = job.member, job.assumptions
    account = monteplan.AccountConfig(
        balance=member.balance, annual_contribution=member.contribution
    )
    plan = monteplan.PlanConfig(
        current_age=member.age,
        retirement_age=member.retirement_age - 1,
        end_age=member.retirement_age,
        accounts=[account],
        monthly_spending=member.target_rate * member.salary / 12,
        income_growth_rate=market.wage_growth,
    )
    assumptions = monteplan.MarketAssumptions(
        assets=[
            monteplan.AssetClass(name="equities", weight=BALANCED),
            monteplan.AssetClass(name="bonds", weight=1 - BALANCED),
        ],
        expected_annual_returns=[market.equity_return, market.cash_return + market.term_premium],
        annual_volatilities=[market.equity_volatility, 0.06],
        correlation_matrix=[[1, 0.1], [0.1, 1]],
        inflation_mean=market.inflation,
        inflation_vol=market.inflation_volatility,
        expense_ratio=member.fee_rate,
    )
    policies = monteplan.PolicyBundle(rebalancing_months=[1])

    def run(seed: int) -> monteplan.SimulationResult:
        settings = monteplan.SimulationConfig(n_paths=job.paths, seed=seed, antithetic=True)
        return monteplan.simulate(plan, assumptions, policies, settings)

    first = run(job.seed)
    return run, first.n_paths * first.n_steps
