"""The NumPy baseline, written from the model's description and not from the Rust.

    main.py figures INPUT LEVELS    the figures of both variants, with percentiles at LEVELS
    main.py time INPUT              the median times of both variants, in milliseconds
    main.py peer INPUT              monteplan's median time and its path-steps
    main.py household INPUT LEVELS  a household's level income and drawdown
    main.py household-time INPUT    the median time of that job

INPUT is what `project` takes. Arguments and answers are JSON.
"""

import json
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from statistics import median
from time import perf_counter
from typing import Any

import numpy as np

from household.inputs import read_household
from household.lifetime import live
from inputs import Job, read_job
from market import Array, Market, Precision, Scenarios
from projection import project

LEVELS = np.array([0.05, 0.25, 0.5, 0.75, 0.95])


def by_quantile(levels: Array, rows: Array) -> Array:
    return np.asarray(np.quantile(rows, levels, axis=1, overwrite_input=True)).T


def by_sorting(levels: Array, rows: Array) -> Array:
    """NumPy's SIMD sort beats the selection in `quantile`."""
    rows.sort(axis=1)
    return rows[:, np.rint(levels * (rows.shape[1] - 1)).astype(int)]


@dataclass(frozen=True)
class Variant:
    precision: Precision
    percentiles: Callable[[Array, Array], Array]

    def draw(self, job: Job) -> tuple[Market, Scenarios]:
        market = Market(job.assumptions)
        return market, market.draw(job.member.years, job.paths, job.seed, self.precision)

    def figures(self, job: Job, levels: Array = LEVELS) -> dict[str, Any]:
        return project(job, *self.draw(job), partial(self.percentiles, levels))

    def times(self, job: Job) -> dict[str, float]:
        kept, summarise = self.draw(job), partial(self.percentiles, LEVELS)

        def edit(run: int) -> object:
            member = replace(job.member, contribution_rate=0.1 + run / 1000)
            return project(replace(job, member=member), *kept, summarise)

        return {
            "seed": median_time(lambda run: self.figures(replace(job, seed=run))),
            "member": median_time(edit),
        }


VARIANTS = {"plain": Variant(np.float64, by_quantile), "tuned": Variant(np.float32, by_sorting)}


def median_time(job: Callable[[int], object], runs: int = 7, warm_up: int = 2) -> float:
    times = []
    for run in range(warm_up + runs):
        start = perf_counter()
        job(run)
        times.append(1000 * (perf_counter() - start))
    return median(times[warm_up:])


def answer(arguments: list[str]) -> object:
    match arguments:
        case ["figures", given, levels]:
            job, wanted = read_job(json.loads(given)), np.array(json.loads(levels))
            return {name: variant.figures(job, wanted) for name, variant in VARIANTS.items()}
        case ["time", given]:
            job = read_job(json.loads(given))
            return {name: variant.times(job) for name, variant in VARIANTS.items()}
        case ["household", given, levels]:
            summarise = partial(by_quantile, np.array(json.loads(levels)))
            return live(read_household(json.loads(given)), summarise)
        case ["household-time", given]:
            plan, summarise = read_household(json.loads(given)), partial(by_quantile, LEVELS)
            return median_time(lambda run: live(replace(plan, seed=run), summarise), 3, 1)
        case ["peer", given]:
            # Importing monteplan and SciPy takes a second that the other commands need not spend.
            from peer import monteplan_job

            run, steps = monteplan_job(read_job(json.loads(given)))
            return {"time": median_time(run, runs=3, warm_up=0), "pathSteps": steps}
    sys.exit(__doc__)


if __name__ == "__main__":
    print(json.dumps(answer(sys.argv[1:]), allow_nan=False))
