"""The part of the calculator's input that this job knows. Any other key is an error."""

from dataclasses import dataclass
from typing import Any, Literal

from inputs import Assumptions, Index, snake_case


@dataclass(frozen=True)
class Person:
    age: int
    retirement_age: int
    salary: float
    balance: float
    contribution_rate: float


@dataclass(frozen=True)
class Dated:
    """An income, or a yearly cost."""

    amount: float
    from_age: int
    to_age: int = 130
    index: Literal["prices", "wages", "none"] = "prices"
    owner: Literal["member", "partner"] = "member"


@dataclass(frozen=True)
class Household:
    people: list[Person]
    incomes: list[Dated]
    costs: list[Dated]
    one_offs: dict[int, float]
    assumptions: Assumptions
    strategies: list[str]
    # A level drawdown's, after tax.
    income: float
    equities: float = 0.5
    deflator: Index = "wages"
    to_age: int = 92
    survivor_share: float = 0.7
    paths: int = 10_000
    seed: int = 1

    @property
    def saving_years(self) -> int:
        return self.people[0].retirement_age - self.people[0].age

    @property
    def retired_years(self) -> int:
        return self.to_age - min(person.retirement_age for person in self.people)

    def ages(self, year: int) -> dict[int, int]:
        """Of those alive in a year of retirement, by their place in `people`."""
        ages = (person.retirement_age + year for person in self.people)
        return {who: age for who, age in enumerate(ages) if age < self.to_age}

    def need(self, year: int) -> float:
        return 1.0 if len(self.ages(year)) == len(self.people) else self.survivor_share


def read_household(given: dict[str, Any]) -> Household:
    rest = snake_case(given)
    people = [Person(**snake_case(rest.pop(who))) for who in ("member", "partner") if who in rest]
    payout = snake_case(rest.pop("payout"))
    drawdown = snake_case(payout.pop("drawdown"))
    kind = rest.pop("country"), rest.pop("basis"), drawdown.pop("rule"), drawdown.pop("after_tax")
    if kind != ("au", "planning", "level", True):
        raise ValueError("The job is Australian, on the planning basis, and level after tax.")
    return Household(
        people=people,
        incomes=[Dated(**snake_case(income)) for income in rest.pop("incomes", [])],
        costs=[Dated(**snake_case(cost)) for cost in rest.pop("costs", [])],
        one_offs={one_off["age"]: one_off["amount"] for one_off in rest.pop("one_offs", [])},
        assumptions=Assumptions(**snake_case(rest.pop("market", {}))),
        **rest.pop("simulation", {}),
        **drawdown,
        **payout,
        **rest,
    )
