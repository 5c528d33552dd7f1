"""The bridge for sliders: one sweep of FORM serves all the strengths that a decision tries."""

from dataclasses import fields
from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import ndtr

from reassess._checks import Array, Numbers
from reassess.cases.bridge_costs import Bridge

_MONEY = ("discount_rate", "fixed_cost", "starting_cost", "cost_slope", "largest_ratio")
_LOWEST, _HIGHEST = np.log([0.18, 1.55])  # Of d / d_0. No decision or curve reaches them.
_NODES = chebyshev.chebpts1(24)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, _NODES.size - 1))


class InterpolatedBridge(Bridge):
    """β is smooth in ln d, so a polynomial gives it. No price changes that, and it is kept."""

    def pf(self, d: Numbers, t: Numbers) -> Numbers:
        x = 2 * (np.log(d / self.d_0) - _LOWEST) / (_HIGHEST - _LOWEST) - 1
        if np.any(np.abs(x) > 1):
            return super().pf(d, t)
        inputs = tuple(
            (f.name, getattr(self, f.name)) for f in fields(self) if f.name not in _MONEY
        )
        periods, position = np.unique(t, return_inverse=True)
        series = _series(inputs, tuple(periods))[position.reshape(np.shape(t))]
        terms = np.cos(np.multiply.outer(np.arccos(x), np.arange(_NODES.size)))
        return ndtr(-np.sum(series * terms, axis=-1))


@lru_cache(maxsize=16)
def _series(inputs: tuple[tuple[str, float], ...], periods: tuple[float, ...]) -> Array:
    """The Chebyshev coefficients of β, in a row for each period."""
    bridge = Bridge(**dict(inputs))
    d = bridge.d_0 * np.exp(_LOWEST + (_NODES + 1) / 2 * (_HIGHEST - _LOWEST))
    return bridge._form(d, np.array(periods)[:, None]).beta @ _TO_SERIES.T
