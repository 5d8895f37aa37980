"""The input of `project`, with its defaults. It is taken to be valid."""

import re
from dataclasses import dataclass
from typing import Any, Literal

Index = Literal["wages", "prices"]


@dataclass(frozen=True)
class Member:
    age: int
    retirement_age: int
    salary: float
    balance: float
    contribution_rate: float
    contribution_tax: float = 0.0
    fee_rate: float = 0.006
    fee_fixed: float = 0.0
    other_income: float = 0.0
    other_income_index: Index = "wages"
    target_rate: float = 0.4

    @property
    def years(self) -> int:
        return self.retirement_age - self.age

    @property
    def contribution(self) -> float:
        """A year's contribution on today's salary, after tax."""
        return self.salary * self.contribution_rate * (1 - self.contribution_tax)


@dataclass(frozen=True)
class Assumptions:
    inflation: float = 0.025
    wage_growth: float = 0.037
    cash_return: float = 0.035
    equity_return: float = 0.084
    term_premium: float = 0.0075
    equity_volatility: float = 0.16
    rate_volatility: float = 0.01
    inflation_volatility: float = 0.01
    wage_volatility: float = 0.015


@dataclass(frozen=True)
class Job:
    member: Member
    assumptions: Assumptions
    deflator: Index = "wages"
    to_age: int = 92
    paths: int = 10_000
    seed: int = 1


def read_job(given: dict[str, Any]) -> Job:
    rest = dict(given)
    member = Member(**snake_case(rest.pop("member")))
    assumptions = Assumptions(**snake_case(rest.pop("market", {})))
    settings = rest.pop("payout", {}) | rest.pop("simulation", {})
    if rest.pop("basis") != "planning" or settings.pop("feeRate") != 0:
        raise ValueError("The plain job has the planning basis, and no fee in retirement.")
    return Job(member, assumptions, **snake_case(settings | rest))


def snake_case(fields: dict[str, Any]) -> dict[str, Any]:
    return {re.sub("([A-Z])", r"_\1", name).lower(): value for name, value in fields.items()}
