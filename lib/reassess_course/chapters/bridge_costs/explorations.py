"""Chapter 12: every input of the Mathcad aid, in five groups."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from reassess.cases.bridge_costs import FAILURE_COSTS, Bridge
from reassess.deciding.costs import UpgradeDecision
from reassess.probability.reliability_index import beta_from_pf
from reassess_course.authoring.exploration import Choice, Slider, View, exploration
from reassess_course.authoring.style import AFTER, BEFORE, CHOSEN, EVIDENCE, TARGET, legend
from reassess_course.chapters._labels import label_point
from reassess_course.chapters._limits import rounded_outwards
from reassess_course.chapters.bridge_costs._interpolated import InterpolatedBridge

_USUAL_LOSS = FAILURE_COSTS["CC2"][1]
_HOLLOW = {**CHOSEN, "marker": "s", "markerfacecolor": "white"}
_COST_LABEL = "Cost / cost of a new member"


def _input(
    name: str, label: str, lower: float, upper: float, step: float, unit: str = ""
) -> Slider:
    """A slider for one input of the bridge, starting at the aid's value."""
    default = getattr(Bridge(), name)
    return Slider(name, label, lower=lower, upper=upper, step=step, default=default, unit=unit)


_LOSS = Slider("loss", "Cost of a failure", lower=1, upper=60, step=1, default=int(_USUAL_LOSS))
_STRENGTH = _input("d_0", "Present strength d₀", 0.55, 1.0, 0.01)
_LIFE = _input("years", "Remaining life", 1, 50, 1, "years")
_CHI = _input("chi", "Load ratio χ", 0.1, 0.9, 0.05)


def _action(best: UpgradeDecision) -> str:
    return "upgrade" if best.upgrade_pays else "keep"


def _best_upgrade(best: UpgradeDecision) -> str:
    """An end of the range is never called an optimum."""
    place = f"d = {best.optimum:.2f}, with β = {best.beta_up:.2f}"
    return {
        None: f"The best upgrade is to {place}.",
        "lower": "There is no optimum: the cost is least at the lower edge, adding no strength.",
        "upper": f"There is no optimum: the cost still falls at the upper edge, {place}.",
    }[best.edge]


def _levels(best: UpgradeDecision) -> str:
    if best.limit is None or best.beta_0 is None:
        return f"{_best_upgrade(best)} No limit for upgrading lies in the range searched."
    limit = f"d = {best.limit:.3f}, where β₀ = {best.beta_0:.2f}"
    return f"{_best_upgrade(best)} An upgrade pays below {limit}."


def _round_up(cost: float) -> float:
    """An axis's end in coarse steps, so that the curves move and the scale seldom does."""
    return 0.6 * 2 ** max(0, math.ceil(math.log2(cost / 0.6)))


def _cost_view(bridge: Bridge, loss: float) -> View:
    best = bridge.decide(loss)
    start = 0.95 * min(bridge.d_0, best.limit or bridge.d_0)
    largest = bridge.largest_ratio * bridge.d_0
    d = np.append(np.linspace(start, bridge.d_0, 14)[:-1], np.linspace(bridge.d_0, largest, 30))
    risk, stronger = loss * bridge.discounted_pf(d), d >= bridge.d_0
    total = bridge.upgrade_cost(d[stronger]) + risk[stronger]

    def draw(axes: Axes) -> None:
        axes.plot(d, risk, label="Failure cost alone", **EVIDENCE)
        axes.plot(d[stronger], total, label="Total with upgrade", **AFTER)
        axes.axhline(best.optimum_cost, label="Break-even level", **TARGET)
        axes.plot(bridge.d_0, best.keep_cost, label="Keep", **_HOLLOW)
        axes.plot(best.optimum, best.optimum_cost, label="Best upgrade", **CHOSEN)
        top = _round_up(max(1.3 * best.optimum_cost, 1.1 * best.keep_cost))
        span = rounded_outwards(start, largest + 0.01, steps_per_unit=10)
        axes.set(xlabel="Strength d", ylabel=_COST_LABEL, xlim=span, ylim=(0, top))
        label_point(axes, bridge.d_0, best.keep_cost, f"{best.keep_cost:.3f}")
        label_point(axes, best.optimum, best.optimum_cost, f"{best.optimum_cost:.3f}")
        legend(axes)

    return View(
        f"On cost alone, {_action(best)}: keeping costs {best.keep_cost:.3f} at "
        f"β = {best.beta_now:.2f}, and upgrading {best.optimum_cost:.3f}. {_levels(best)}",
        draw,
    )


_COST_ALT = (
    "The failure cost falls steeply with strength. The total cost with an upgrade has a shallow "
    "minimum, which lies a little above the cost of keeping the member."
)


@exploration(
    "bridge-upgrade",
    title="Keep or upgrade",
    alt=_COST_ALT,
    controls=[_LOSS, _STRENGTH, _LIFE, _CHI],
)
def keep_or_upgrade(loss: int, **inputs: Any) -> View:
    return _cost_view(InterpolatedBridge(**inputs), loss)


@exploration(
    "bridge-prices",
    title="The price of the upgrade",
    alt=_COST_ALT,
    controls=[
        _input("fixed_cost", "Fixed cost c₀", 0.0, 0.5, 0.01),
        _input("cost_slope", "Cost of added strength", 0.05, 2.0, 0.05),
        _input("largest_ratio", "Largest upgrade d / d₀", 1.05, 1.5, 0.05),
        _LOSS,
        _input("starting_cost", "Cost of starting the work", 0.0, 0.1, 0.01),
        _input("discount_rate", "Discount rate q, a year", 0.0, 0.1, 0.005),
    ],
)
def prices(loss: int, **inputs: Any) -> View:
    return _cost_view(InterpolatedBridge(**inputs), loss)


@exploration(
    "bridge-classes",
    title="Three consequence classes",
    alt="Total cost against the size of the upgrade, for the lowest and highest failure cost of "
    "a consequence class. The higher failure cost moves the minimum to the right. Below, β "
    "rises almost in a straight line with the size of the upgrade, and the two optima are marked.",
    panels=2,
    controls=[
        Choice("group", "Consequence class", options=tuple(FAILURE_COSTS), default="CC2"),
        _STRENGTH,
        _LIFE,
    ],
)
def consequence_classes(group: str, **inputs: Any) -> View:
    bridge = InterpolatedBridge(**inputs)
    ratios = np.linspace(1, bridge.largest_ratio, 25)
    d = ratios * bridge.d_0
    risk = bridge.discounted_pf(d)
    ends = {loss: bridge.decide(loss) for loss in FAILURE_COSTS[group]}
    beta = beta_from_pf(bridge.pf(d, bridge.years))

    def draw(axes: Axes, below: Axes) -> None:
        for loss, style in zip(ends, (BEFORE, AFTER), strict=True):
            total = bridge.upgrade_cost(d) + loss * risk
            axes.plot(ratios, total, label=f"Upgrade, failure cost {loss:g}", **style)
        both = list(ends.values())
        axes.plot([1, 1], [best.keep_cost for best in both], label="Keep", **_HOLLOW)
        optima = [(best.optimum / bridge.d_0, best.optimum_cost) for best in both]
        axes.plot(*np.transpose(optima), label="Best upgrade", **CHOSEN)
        top = _round_up(1.1 * max(both[1].keep_cost, both[1].optimum_cost))
        axes.set(ylabel="Total cost", ylim=(0, top))
        legend(axes, 2)
        below.plot(ratios, beta, **AFTER)
        below.set(ylabel="β over the life", ylim=(0, 6))
        for panel in (axes, below):
            panel.set(xlabel="Size of the upgrade d / d₀", xlim=(0.98, 1.42))
        for (ratio, _), best in zip(optima, both, strict=True):
            below.plot(ratio, best.beta_up, **CHOSEN)
            label_point(below, ratio, best.beta_up, f"{best.beta_up:.2f}", rising=True)

    parts = (
        f"If a failure costs {loss:g}, cost alone says {_action(best)}. {_levels(best)}"
        for loss, best in ends.items()
    )
    return View(" ".join(parts), draw)


def _reliability_view(inputs: dict[str, Any]) -> View:
    bridge = InterpolatedBridge(**inputs)
    best, (g_k, q_k) = bridge.decide(_USUAL_LOSS), bridge.characteristic_loads
    ratios, lives = np.linspace(0.1, 0.9, 33), np.array([[bridge.years], [2 * bridge.years]])
    beta = np.asarray(beta_from_pf(replace(Bridge(**inputs), chi=ratios).pf(bridge.d_0, lives)))

    def draw(axes: Axes) -> None:
        for years, curve, style in zip(lives.flat, beta, (AFTER, BEFORE), strict=True):
            axes.plot(ratios, curve, label=f"{years:g} years", **style)
        axes.plot(bridge.chi, best.beta_now, label="The member today", **CHOSEN)
        limits = min(1, beta.min() - 0.2), max(3.5, beta.max() + 0.2)
        axes.set(xlabel="Load ratio χ", ylabel="β without upgrade, by FORM")
        axes.set(xlim=(0.07, 0.93), ylim=limits)
        today = f"β = {best.beta_now:.2f}"
        label_point(axes, float(bridge.chi), best.beta_now, today, rising=True, left=True)
        legend(axes)

    return View(
        f"With characteristic loads of {g_k:.3f} and {q_k:.3f}, β is {best.beta_now:.2f}. If "
        f"a failure costs {_USUAL_LOSS:g}, cost alone says {_action(best)}. {_levels(best)}",
        draw,
    )


_RELIABILITY_ALT = "β of the present member against the load ratio, for 15 and for 30 years."


@exploration(
    "bridge-uncertainty",
    title="What is uncertain",
    alt=_RELIABILITY_ALT,
    controls=[
        _input("cov_Q", "CoV of the yearly traffic load", 0.05, 0.25, 0.01),
        _input("cov_G", "CoV of the permanent load", 0.02, 0.15, 0.01),
        _input("cov_K_E", "CoV of the load model factor", 0.02, 0.2, 0.01),
        _input("cov_R", "CoV of the resistance", 0.05, 0.25, 0.01),
        _input("mean_K_E", "Mean of the load model factor", 0.8, 1.2, 0.01),
        _input("cov_K_R", "CoV of the resistance model factor", 0.01, 0.2, 0.01),
    ],
)
def uncertainty(**inputs: Any) -> View:
    return _reliability_view(inputs)


@exploration(
    "bridge-code",
    title="The code behind d₀",
    alt=_RELIABILITY_ALT,
    controls=[
        _input("gamma_Q", "Partial factor on traffic", 1.1, 1.6, 0.05),
        _input("mean_R", "Mean resistance", 0.5, 2.0, 0.05),
        _CHI,
        _input("gamma_G", "Partial factor on permanent load", 1.1, 1.5, 0.05),
        _input("xi_G", "Reduction factor ξG", 0.8, 1.0, 0.01),
        _input("psi_0", "Combination factor ψ₀", 0.0, 1.0, 0.05),
        _input("mean_K_R", "Mean of the resistance model factor", 0.8, 1.3, 0.01),
    ],
)
def code_factors(**inputs: Any) -> View:
    return _reliability_view(inputs)
