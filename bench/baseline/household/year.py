"""One year of retirement: the Age Pension, tax, the legal minimum, and what the pots pay."""

from dataclasses import dataclass

import numpy as np

from household import australia
from household.inputs import Dated, Household
from market import Array

FEE_RATE, DIVIDEND_YIELD = 0.006, 0.02
# Tax takes under a quarter of a gain, so each round cuts the error at least fourfold.
ROUNDS_FOR_GAINS = 3


@dataclass(frozen=True)
class Pots:
    # One row for each person alive.
    pensions: Array
    taxable: Array
    cost: Array
    # Last year's, on which this year's tax falls.
    interest: Array
    dividends: Array

    @staticmethod
    def of(pensions: Array) -> "Pots":
        return Pots(pensions, *np.zeros((4, pensions.shape[1])))

    def total(self) -> Array:
        return np.asarray(self.pensions.sum(axis=0) + self.taxable)

    def grown(self, equities: float, growth: Array, bonds: Array, inflation: Array) -> "Pots":
        """`growth` is what 1 becomes in the mix, and `bonds` what it becomes in them alone."""
        interest = self.taxable * (1 - equities) * np.maximum(bonds - 1 / inflation, 0)
        dividends = self.taxable * (equities * DIVIDEND_YIELD) / inflation
        kept, cost = growth * (1 - FEE_RATE), self.cost / inflation + interest + dividends
        return Pots(self.pensions * kept, self.taxable * kept, cost, interest, dividends)


class RetiredYear:
    """`wages` is the real wage at retirement, and `prices` this year's price level."""

    def __init__(self, plan: Household, year: int, wages: Array, prices: Array) -> None:
        ages, market = plan.ages(year), plan.assumptions
        self.ages, self.need, self.wages = list(ages.values()), plan.need(year), wages
        # The Age Pension goes on following wages, at their expected growth.
        self.pension_index = wages * ((1 + market.wage_growth) / (1 + market.inflation)) ** year
        indices = {"prices": np.ones_like(prices), "wages": wages, "none": 1 / prices}

        def total(amounts: list[Dated], owner: int, age: int) -> Array:
            theirs = (it for it in amounts if it.owner == ("member", "partner")[owner])
            due = (it for it in theirs if it.from_age <= age < it.to_age)
            return sum((it.amount * indices[it.index] for it in due), np.zeros_like(prices))

        self.incomes = [total(plan.incomes, who, age) for who, age in ages.items()]
        self.other = np.sum(self.incomes, axis=0)
        members_age = plan.people[0].retirement_age + year
        one_off = plan.one_offs.get(members_age, 0.0) * (wages if plan.deflator == "wages" else 1)
        self.receipts = np.maximum(one_off, 0)
        self.costs = total(plan.costs, 0, members_age) + np.maximum(-one_off, 0)

    def spend(self, pots: Pots, level: Array) -> tuple[Array, Array, Pots]:
        """What is lacking of a couple's income of `level` after tax, the tax, and what is left."""
        people, pensions = len(self.ages), pots.pensions
        if len(pensions) > people:
            pensions = pensions.sum(axis=0, keepdims=True)
        is_old = np.array(self.ages) >= australia.PENSION_AGE
        counted = pensions[is_old].sum(axis=0) + pots.taxable
        each = australia.age_pension(people, counted, self.other, self.pension_index)
        minimums = pensions * np.array([[australia.minimum_drawdown(age)] for age in self.ages])
        taxable, cost = pots.taxable + self.receipts, pots.cost + self.receipts
        in_super, least = pensions.sum(axis=0), minimums.sum(axis=0)
        gain_share = np.maximum(taxable - cost, 0) / np.maximum(taxable, 1e-9)
        gap = level * self.need + self.costs - self.other - is_old.sum() * each

        sold = np.zeros_like(gap)
        for _ in range(ROUNDS_FOR_GAINS if gain_share.any() else 1):
            earned = (pots.interest + (pots.dividends + sold * gain_share) / 2) / people
            taxes = (
                australia.tax_in_retirement(age, people, each, own + earned, self.wages)
                for age, own in zip(self.ages, self.incomes, strict=True)
            )
            tax = sum(taxes, np.zeros_like(gap))
            # The pots pay in proportion, and the minimum counts towards super's part.
            needed = gap + tax
            share = np.minimum(needed / np.maximum(in_super + taxable, 1e-9), 1)
            from_super = np.maximum(share * in_super, least)
            sold = np.clip(needed - from_super, 0, taxable)

        saved = np.maximum(from_super - needed, 0)
        beyond = (from_super - least) / np.maximum(in_super - least, 1e-9)
        cost = cost * (1 - sold / np.maximum(taxable, 1e-9)) + saved
        zero = np.zeros_like(gap)
        left = Pots((pensions - minimums) * (1 - beyond), taxable - sold + saved, cost, zero, zero)
        return np.maximum(needed - in_super - taxable, 0), tax, left
