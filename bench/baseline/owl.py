"""Owl (PyPI's owlplanner) on a US household that has retired, in a market with no risk.

    owl.py INPUT    its highest level spending after tax, and its median time in milliseconds

INPUT is what `project` takes. Owl finds one plan by linear programming, with Roth conversions. It
has an environment of its own, because it needs pandas and matplotlib.
"""

import json
import sys
from datetime import date
from io import StringIO
from statistics import median
from time import perf_counter
from typing import Any

from owlplanner import Plan

ALL_IN_BONDS = [0, 0, 100, 0]


def highest_spending(given: dict[str, Any]) -> float:
    people = [given[who] for who in ("member", "partner") if who in given]
    # Owl's plan starts this year, and includes the year in which each reaches their last age.
    births = [f"{date.today().year - person['age']}-01-02" for person in people]
    last_ages = [given["payout"]["toAge"] - 1] * len(people)
    names = ["member", "partner"][: len(people)]
    plan = Plan(names, births, last_ages, "benchmark", logstreams=[StringIO()])
    plan.setAccountBalances(
        taxDeferred=[person["balance"] for person in people],
        taxFree=[person["savings"]["taxFree"]["balance"] for person in people],
        taxable=[person["savings"]["taxable"]["balance"] for person in people],
        startDate="01-01",
        units="1",
    )
    pensions = [person["statePension"] for person in people]
    plan.setSocialSecurity(
        [pension["amount"] / 12 for pension in pensions],
        [pension["fromAge"] for pension in pensions],
    )
    returns, inflation = 100 * given["market"]["cashReturn"], 100 * given["market"]["inflation"]
    plan.setRates("user", values=[returns, returns, returns, inflation])
    plan.setAllocationRatios("individual", generic=[[ALL_IN_BONDS, ALL_IN_BONDS]] * len(people))
    plan.setSpendingProfile("flat")
    # Today's tax rates hold for good, as ours do.
    plan.setExpirationYearOBBBA(2099)
    plan.solve("maxSpending", {"bequest": 0, "withMedicare": "None"})
    if plan.caseStatus != "solved":
        sys.exit(f"Owl's plan is {plan.caseStatus}.")
    return float(plan.g_n[0])


if __name__ == "__main__":
    household, times = json.loads(sys.argv[1]), []
    for _ in range(5):
        start = perf_counter()
        spending = highest_spending(household)
        times.append(1000 * (perf_counter() - start))
    print(json.dumps({"netIncome": spending, "time": median(times)}))
