"""Australia's rules of 2026-27, for homeowners on pay between 37,000 and 220,000."""

import numpy as np

from market import Array

PENSION_AGE = 67
CONTRIBUTION_TAX, EARNINGS_TAX = 0.15, 0.07
# Each rate, less the one below it, falls on all income over its threshold.
BANDS = ((18_200, 0.15), (45_000, 0.15), (135_000, 0.07), (190_000, 0.08))
MINIMUM_DRAWDOWN = ((95, 0.14), (90, 0.11), (85, 0.09), (80, 0.07), (75, 0.06), (65, 0.05))


def over(amount: Array, threshold: float) -> Array:
    return np.asarray(np.maximum(amount - threshold, 0))


def age_pension(people: int, assets: Array, income: Array, wages: Array) -> Array:
    """What each person of pension age gets. The maximum follows wages, and the tests prices."""
    single, couple = (32_180.2, 5_876, 66_800, 333_000), (48_516, 10_296, 110_600, 499_000)
    maximum, free_income, low_deeming, free_assets = single if people == 1 else couple
    deemed = 0.0175 * assets + 0.02 * over(assets, low_deeming)
    cut = np.maximum(0.5 * over(deemed + income, free_income), 0.078 * over(assets, free_assets))
    return over(maximum * wages - cut, 0) / people


def income_tax(income: Array, is_senior: bool = False, is_couple: bool = False) -> Array:
    """On an income that is measured against wages, as the bands follow them."""
    tax = sum(rate * over(income, threshold) for threshold, rate in BANDS)
    offsets = over(700 - 0.05 * over(income, 37_500) + 0.035 * over(income, 45_000), 0)
    if is_senior:
        most, threshold = (1_602, 31_847) if is_couple else (2_230, 36_034)
        offsets += over(most - 0.125 * over(income, threshold), 0)
    levy = np.minimum(0.02 * income, 0.1 * over(income, 44_268 if is_senior else 28_011))
    return np.asarray(over(tax - offsets, 0) + levy)


def tax_in_retirement(age: int, people: int, pension: Array, income: Array, wages: Array) -> Array:
    """One person's. Super is tax-free, and so are the pension's supplements."""
    if age < PENSION_AGE:
        return wages * income_tax(income / wages)
    taxed = over(pension, 1_861.6 if people == 1 else 1_346.8) + income
    return wages * income_tax(taxed / wages, True, people == 2)


def minimum_drawdown(age: int) -> float:
    return next((rate for start, rate in MINIMUM_DRAWDOWN if age >= start), 0.04)
