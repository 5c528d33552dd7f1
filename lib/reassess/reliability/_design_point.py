"""The search for the point of a limit state that is nearest to the origin, and its check.

The first axis of u runs over the variables, and the last ones over the sweep.
"""

import copy
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from reassess import _checks
from reassess._checks import Array, Numbers
from reassess.errors import ConvergenceError, InputError
from reassess.probability.dependence import Correlation, Joint
from reassess.probability.distributions import Distribution
from reassess.probability.from_scipy import as_distribution
from reassess.reliability.limit_state import BoundFunction, LimitState, Variables

_MAX_ITERATIONS = 400
_TOLERANCE = 1e-4  # On the design point, in standard deviations. β itself is far more exact.
_NUDGE = 1e-6  # Finite-difference step, in standard deviations.
_LONGEST_STEP = 10.0
_MOST_STARTS = 4
_NEARER = 0.003  # A failure this much nearer than the design point disproves it.
_TURNS = np.array([0.05, 0.12, 0.25, 0.42, 0.62, 0.85, 1.15, 1.5])  # Radians from the design point.
_SMALL_SWEEP = 20


class Surface:
    """A limit state as a function of independent standard normal values."""

    def __init__(
        self, limit_state: LimitState, variables: Variables, correlation: Correlation | None
    ) -> None:
        # No batch is checked on the way, because every member is at its design point.
        self.margin = BoundFunction(limit_state, variables, "limit state", check_above=sys.maxsize)
        random = self.margin.random
        if correlation is not None:  # Then even a variable that is not used may move at failure.
            every = {name: as_distribution(x) for name, x in (dict(variables) | random).items()}
            random = random | {name: x for name, x in every.items() if isinstance(x, Distribution)}
        self.joint = Joint({**variables, **random}, random, correlation)
        self.at_medians = self.margin.at_medians()
        if not (defined := np.isfinite(self.at_medians)).all():
            raise InputError(
                f"The limit state is NaN or infinite at the medians{members(~defined)}."
                + self.margin.complaint
            )
        self.sweep = self.at_medians.shape
        if self.joint.shape:
            shapes = {"the variables": self.sweep, "the correlation": self.joint.shape}
            self.sweep = _checks.broadcast_shapes(shapes)
        self.count = len(random)
        self._used = list(enumerate(self.margin.random.items()))
        self._nudge = self.widened(np.array([0, _NUDGE]))
        self._is_nudged = np.eye(self.count, self.count + 1, k=1, dtype=int)

    def widened(self, array: Array) -> Array:
        """The array with an axis of length one for each axis of the sweep."""
        return array.reshape(array.shape + (1,) * len(self.sweep))

    def __call__(self, u: Array) -> Array:
        z = self.joint.correlate(u)
        return self.margin({name: x.from_standard(z[i]) for i, (name, x) in self._used})

    def slopes(self, u: Array) -> tuple[Array, Array]:
        """The margin, and its slope along each variable's own normal value, from one call."""
        # Each variable takes only two values among the points, and is transformed only for those.
        z, pick = self.joint.correlate(u)[:, None] + self._nudge, self._is_nudged
        g = self.margin({name: x.from_standard(z[i])[pick[i]] for i, (name, x) in self._used})
        return g[0], (g[1:] - g[0]) / _NUDGE

    def linearised(self, u: Array) -> tuple[Array, Array]:
        g, slopes = self.slopes(u)
        return g, self.joint.correlate(slopes)


class DesignPoint(NamedTuple):
    beta: Array
    direction: Array
    """The unit gradient, so that the point is −β · direction."""
    iterations: int
    last_point: Array
    last_margin: Array
    slope: Array


def design_point(surface: Surface) -> DesignPoint:
    """Search, then look for a nearer failure that the gradient did not show, and go on from it."""
    # Starting just off the origin avoids resting on a symmetric limit state's ridge.
    offset = 0.02 / np.sqrt(np.arange(1.0, surface.count + 1))
    start = np.multiply.outer(offset, np.ones(surface.sweep))
    farthest: Numbers = np.inf
    iterations = 0
    for _ in range(_MOST_STARTS):
        try:
            found = _search(surface, start)
        except ConvergenceError:
            if iterations or surface.joint.matrix is None:
                raise
            found = _search(surface, _on_the_limit(surface, start))
        iterations += found.iterations
        if (disproved := abs(found.beta) > farthest).any():
            break
        disproved, start = _nearer_failure(surface, found)
        if not disproved.any():
            return found._replace(iterations=iterations)
        farthest = np.where(disproved, abs(found.beta) - _NEARER / 2, np.inf)
    raise ConvergenceError(
        f"FORM's gradient misses how the limit state depends on a variable{members(disproved)}: "
        "it fails nearer than at the design point found. It may be rounded, stepped or noisy, or "
        "read from a table. Make it smooth, or use failure_probability."
    )


def _on_the_limit(surface: Surface, start: Array) -> Array:
    """Where to start again: the values at which the variables would fail if they were independent.

    With a strong correlation, R − E falls fastest where both shrink to nothing, and never fails.
    """
    joint, independent = surface.joint, copy.copy(surface)
    independent.joint = Joint(joint.variables, joint.variables)
    z = _search(independent, start).last_point
    inverse = np.linalg.pinv(np.asarray(joint.matrix))
    return joint.correlate(np.einsum("...ij,j...->i...", inverse, z))


def _search(surface: Surface, u: Array) -> DesignPoint:
    """Step towards the nearest point of each tangent plane (Hasofer–Lind, Rackwitz–Fiessler)."""
    g, gradient = surface.linearised(u)
    caution: Numbers = 1.0  # The share of the full step that is tried.
    met_nan: Numbers = False
    # For one analysis the numbers are scalars, which Python's own functions handle much sooner.
    least: Callable[..., Numbers] = np.minimum if surface.sweep else min
    every: Callable[..., Numbers] = np.ndarray.all if surface.sweep else bool
    for iteration in range(1, _MAX_ITERATIONS + 1):
        slope = dot(gradient, gradient) ** 0.5
        alpha, gap = gradient / slope, g / slope
        beta = gap - dot(alpha, u)
        step = -beta * alpha - u
        length = dot(step, step) ** 0.5
        if every(length < _TOLERANCE):
            _require_near_side(beta, surface.at_medians)
            return DesignPoint(beta, alpha, iteration, u, g, slope)
        if not every(length < np.inf):
            raise ConvergenceError(
                f"FORM has no direction to search in{members(~np.isfinite(length))}: the limit "
                "state's gradient is zero or NaN there. It may be rounded or stepped, or never "
                f"fail. Check it, or use failure_probability.{surface.margin.complaint}"
            )

        # Curvature spoils a step along the surface sooner than one towards it, so that is cut more.
        moving = length >= _TOLERANCE
        reach = least(1.0, _LONGEST_STEP / length) * moving
        along, towards = reach * caution**2, reach * caution
        move = along * step
        if not every(towards == along):
            move -= (towards - along) * gap * alpha
        trial = u + move
        trial_g, trial_gradient = surface.linearised(trial)
        # Keep a step only if it lowers distance²/2 + penalty · |g| by part of what it promised.
        penalty = (2 * abs(beta) + length) / slope
        outwards = dot(u, move)
        promised = outwards - penalty * towards * abs(g)
        gained = outwards + dot(move, move) / 2 + penalty * (abs(trial_g) - abs(g))
        keep = gained <= 0.1 * promised
        if every(keep):
            u, g, gradient = trial, trial_g, trial_gradient
            caution = least(1.3 * caution, 1.0)
        else:
            u, g = np.where(keep, trial, u), np.where(keep, trial_g, g)[()]
            gradient = np.where(keep, trial_gradient, gradient)
            caution = np.where(keep, np.minimum(1.3 * caution, 1.0), 0.6 * caution)[()]
            met_nan = met_nan | np.isnan(trial_g)
    cause = "may be kinked, stepped or noisy, or never fail"
    if np.any(met_nan & moving):
        cause = "returns NaN on the way"
    raise ConvergenceError(
        f"FORM did not converge in {_MAX_ITERATIONS} steps{members(moving)}: the limit state "
        f"{cause}. Check it, or use failure_probability.{surface.margin.complaint}"
    )


def _nearer_failure(surface: Surface, found: DesignPoint) -> tuple[Numbers, Array]:
    """Whether anything fails just inside the sphere of radius β, and where to search on from.

    No gradient is used, so this shows a variable that rounding, a step or another mode has hidden.
    """
    if found.beta.size <= _SMALL_SWEEP:
        return _try_turns(surface, found, surface.widened(_TURNS))
    # In a large sweep the members take turns, unless a variable has no slope or one finds a fault.
    if found.direction[: len(surface.margin.random)].all():
        disproved, start = _try_turns(surface, found, np.resize(_TURNS, (1, *surface.sweep)))
        if not disproved.any():
            return disproved, start
    disproved, start = False, found.last_point
    for turn in surface.widened(_TURNS[:, None]):
        here, point = _try_turns(surface, found, turn)
        disproved, start = disproved | here, np.where(here, point, start)
    return disproved, start


def _try_turns(surface: Surface, found: DesignPoint, turns: Array) -> tuple[Numbers, Array]:
    """Turn from the design point towards each variable's axis, both ways, and step back from it."""
    count, u = surface.count, found.last_point
    towards = -np.sign(found.beta) * found.direction[:, None]
    radius = np.maximum(abs(found.beta) - _NEARER, 0)
    angles = np.concatenate([turns, -turns])
    cos, sin = np.cos(angles), np.sin(angles)
    along = cos * towards
    rays = along[:, None] + surface.widened(np.eye(count)[..., None]) * sin
    rays *= radius / np.sqrt(1 + 2 * sin * along)
    behind = radius * along[:, : len(turns)]
    points = np.concatenate([behind, u[:, None], rays.reshape(count, -1, *surface.sweep)], axis=1)

    g = surface(points)
    at_u = g[len(turns)].copy()
    surface.margin.require_same(found.last_margin, at_u, _TOLERANCE * found.slope)
    # A gradient taken across a step is so steep that the search stops short of the limit.
    stuck = (abs(at_u) > 0.05 * np.fmax.reduce(abs(g))) & (radius > 0.1)
    g[len(turns)] = 0
    depth = np.fmin(g * np.sign(surface.at_medians * radius), 0)
    nearer = depth.min(axis=0) < 0
    if nearer.any():
        deepest = np.take_along_axis(points, depth.argmin(axis=0)[None, None], axis=1)[:, 0]
        u = np.where(nearer, deepest, u)
    return nearer | stuck, u


def dot(a: Array, b: Array) -> Array:
    return a.dot(b) if a.ndim == 1 else np.einsum("i...,i...", a, b)


def _require_near_side(beta: Array, at_medians: Array) -> None:
    jumped = beta * np.sign(at_medians) < -_TOLERANCE
    if jumped.any():
        raise ConvergenceError(
            f"FORM stepped over a failure region and stopped on its far side{members(jumped)}. "
            "Use failure_probability."
        )


def members(failed: Numbers) -> str:
    """Words that name the members of a sweep at fault; none for a single analysis."""
    if np.ndim(failed) == 0:
        return ""
    positions = [str(p[0] if len(p) == 1 else tuple(p)) for p in np.argwhere(failed).tolist()]
    more = f" and {len(positions) - 5} more" if len(positions) > 5 else ""
    return f" for the sweep's member at index {', '.join(positions[:5])}{more}"
