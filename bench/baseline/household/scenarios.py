"""The market year after year, with the price level that the plain job has no use for."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from market import DRAWS, Array, Market


@dataclass(frozen=True)
class State:
    """`wages` is the real wage index, and `prices` the price level."""

    rate_gap: Array
    inflation_gap: Array
    wages: Array
    prices: Array

    @staticmethod
    def today(paths: int) -> "State":
        return State(np.zeros(paths), np.zeros(paths), np.ones(paths), np.ones(paths))


@dataclass(frozen=True)
class Year:
    """What 1 becomes in real terms in each asset, and what the price level is multiplied by."""

    equities: Array
    bonds: Array
    inflation: Array
    closing: State

    def growth(self, shares: float) -> Array:
        return shares * self.equities + (1 - shares) * self.bonds


def years(market: Market, paths: int, seed: int) -> Iterator[Year]:
    """Antithetic pairs, so `paths` is even."""
    generator = np.random.Generator(np.random.SFC64(seed))
    states = [market.next_rate_gap, market.next_inflation_gap]
    forms = np.array([*states, market.wage, market.prices, market.equities, market.bonds])
    state = State.today(paths)
    while True:
        draws = generator.standard_normal((DRAWS, paths // 2))
        terms = [np.ones(paths), state.rate_gap, state.inflation_gap, np.hstack([draws, -draws])]
        moves = forms @ np.vstack(terms)
        wages, inflation, equities, bonds = np.exp(moves[2:])
        state = State(moves[0], moves[1], state.wages * wages, state.prices * inflation)
        yield Year(equities, bonds, inflation, state)
