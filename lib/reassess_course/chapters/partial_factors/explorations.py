"""Chapter 11: what each method asks of the roof girder, and the α behind the differences."""

from functools import lru_cache, partial

import numpy as np
from matplotlib.axes import Axes

from reassess._checks import Array
from reassess.cases import partial_factors as case
from reassess.deciding.targets import FIB_KEEP
from reassess.probability.distributions import Gumbel, Lognormal
from reassess_course.authoring.exploration import Slider, View, exploration
from reassess_course.authoring.style import (
    AFTER,
    BEFORE,
    CHOSEN,
    EVIDENCE,
    GREY,
    OTHER,
    RED,
    legend,
)
from reassess_course.chapters._labels import label_point
from reassess_course.chapters._limits import rounded_outwards
from reassess_course.chapters._survival import against_target, draw_target
from reassess_course.chapters._sweeps import swept

_RATIOS = np.linspace(0.1, 0.9, 25)
_FAMILIES: dict[str, type[Lognormal | Gumbel]] = {"f_y": Lognormal, "Q": Gumbel, "C_0": Lognormal}
_CHI = Slider("chi", "Load ratio χ", lower=0.1, upper=0.9, step=0.05, default=case.LOAD_RATIO)
_TARGET = Slider("beta", "Target β, ten years", lower=2.3, upper=3.8, step=0.1, default=2.8)


@lru_cache(maxsize=32)
def _by_form(ratios: tuple[float, ...], beta: float, **covs: float) -> Array:
    """In rows: the size that FORM asks for, and its three α."""
    changed = {
        name: _FAMILIES[name](mean=case.VARIABLES[name].mean, cov=cov) for name, cov in covs.items()
    }
    size = case.required_by_form(beta, np.array(ratios), **changed)
    alpha = case.grouped_alpha(case.analyse(size, np.array(ratios), **changed))
    return np.array([size, alpha.resistance, alpha.permanent, alpha.snow])


@exploration(
    "factors-three-checks",
    title="One girder, three checks",
    alt="The girder's reliability index rises with its resistance. It reaches the target to the "
    "right of what the adjusted factors ask for, and far to the left of what the Eurocode asks.",
    controls=[
        Slider(
            "resistance",
            "Resistance of the girder",
            lower=170,
            upper=280,
            step=1,
            default=int(case.R_K),
            unit="kNm",
        )
    ],
)
def three_checks(resistance: int) -> View:
    chi, load, target = case.LOAD_RATIO, case.G_K + case.Q_K, FIB_KEEP.beta
    sizes = np.append(np.linspace(165, 285, 13), resistance)
    beta = np.asarray(case.analyse(sizes / load, chi).beta)
    fixed, adjusted = (
        round(load * float(case.required_by(factors, chi)))
        for factors in (case.RULE_610AB, case.adjusted_factors(target, case.GENERALISED))
    )

    def draw(axes: Axes) -> None:
        axes.plot(sizes[:-1], beta[:-1], label="β of the girder", **AFTER)
        draw_target(axes, target)
        axes.axvline(adjusted, label="Adjusted check asks for", **EVIDENCE)
        axes.axvline(fixed, label="Eurocode check asks for", **BEFORE)
        axes.plot(resistance, beta[-1], **CHOSEN)
        axes.set(xlabel="Resistance (kNm)", ylabel="β over ten years")
        axes.set(xlim=(165, 285), ylim=(2, 3.9))
        label_point(axes, resistance, beta[-1], f"β = {beta[-1]:.2f}", rising=True)
        legend(axes, 2)

    def outcome(needed: int) -> str:
        return "passes" if resistance >= needed else "fails"

    return View(
        f"The girder {outcome(fixed)} the Eurocode check ({fixed} kNm) and {outcome(adjusted)} the "
        f"adjusted one ({adjusted} kNm); its β of {beta[-1]:.2f} "
        f"{against_target(beta[-1], target)}.",
        draw,
    )


@exploration(
    "factors-requirement",
    title="What each method asks for",
    alt="Required resistance against load ratio. The adjusted factors follow FORM near a load "
    "ratio of 0.3 and fall below it on either side. Both lie well under the fixed factors.",
    controls=[
        _CHI,
        Slider("resistance", "α of the resistance", lower=0.1, upper=1.0, step=0.05, default=0.8),
        Slider("permanent", "α of permanent load", lower=-1.0, upper=0.0, step=0.02, default=-0.28),
        Slider("snow", "α of the snow", lower=-1.0, upper=-0.3, step=0.05, default=-0.7),
        _TARGET,
    ],
)
def requirement(chi: float, beta: float, resistance: float, permanent: float, snow: float) -> View:
    ratios = np.append(_RATIOS, chi)
    factors = case.adjusted_factors(beta, case.Sensitivities(resistance, permanent, snow))
    size = case.required_by(factors, ratios)
    adjusted = case.relative(size, ratios)
    needed = case.relative(swept(partial(_by_form, beta=beta), ratios, _CHI)[0], ratios)
    reached = case.analyse(size[-1], chi).beta

    def draw(axes: Axes) -> None:
        simple = case.relative(case.required_by(case.RULE_610, _RATIOS), _RATIOS)
        axes.plot(_RATIOS, simple, label="Fixed, 6.10", **OTHER)
        axes.axhline(1, label="Fixed, 6.10a,b", **BEFORE)
        axes.plot(_RATIOS, adjusted[:-1], label="Adjusted", **EVIDENCE)
        axes.plot(_RATIOS, needed[:-1], label="FORM", **AFTER)
        short = np.minimum(adjusted, needed)[:-1]
        axes.fill_between(_RATIOS, short, needed[:-1], color=RED, alpha=0.2, lw=0, label="Unsafe")
        axes.plot(chi, adjusted[-1], label="Your choice", **CHOSEN)
        low, high = min(0.6, 0.97 * adjusted.min()), max(1.2, 1.03 * adjusted.max())
        axes.set(xlabel="Load ratio χ", ylabel="Required resistance w")
        axes.set(xlim=(0.07, 0.93), ylim=rounded_outwards(low, high, steps_per_unit=10))
        label_point(axes, chi, adjusted[-1], f"β = {reached:.2f}")
        legend(axes)

    outcome = "misses" if round(reached, 2) < beta else "meets"
    return View(
        f"The adjusted factors (γG {factors.gamma_G:.2f}, γQ {factors.gamma_Q:.2f}, γM "
        f"{factors.gamma_M:.2f}) ask for w = {adjusted[-1]:.3f} and FORM for {needed[-1]:.3f}; a "
        f"girder that just passes them has β = {reached:.2f} by FORM and {outcome} the target.",
        draw,
    )


@exploration(
    "factors-sensitivity",
    title="The girder's own α",
    alt="As the load ratio grows, the snow's sensitivity factor rises towards one, and those of "
    "the resistance and the permanent load fall.",
    controls=[
        _CHI,
        Slider("strength", "CoV of the strength", lower=0.03, upper=0.25, step=0.01, default=0.05),
        Slider("snow", "CoV of the ten-year snow", lower=0.1, upper=0.4, step=0.01, default=0.26),
        Slider("roof", "CoV of the roof factor C₀", lower=0.05, upper=0.3, step=0.01, default=0.2),
        _TARGET,
    ],
)
def sensitivity(chi: float, strength: float, snow: float, roof: float, beta: float) -> View:
    solve = partial(_by_form, beta=beta, f_y=strength, Q=snow, C_0=roof)
    size, *factors = swept(solve, np.append(_RATIOS, chi), _CHI)
    alpha = case.Sensitivities(*factors)
    curves = {
        "Snow": (-alpha.snow, AFTER),
        "Resistance": (alpha.resistance, EVIDENCE),
        "Permanent load": (-alpha.permanent, OTHER),
    }

    def draw(axes: Axes) -> None:
        for label, (values, style) in curves.items():
            axes.plot(_RATIOS, values[:-1], label=label, **style)
            axes.plot(chi, values[-1], **CHOSEN)
        usual = [abs(value) for value in vars(case.GENERALISED).values()]
        axes.hlines(usual, 0.1, 0.9, GREY, ":", linewidth=1, label="Generalised: 0.8, 0.7, 0.28")
        axes.set(xlabel="Load ratio χ", ylabel="Size of α, by FORM")
        axes.set(xlim=(0.07, 0.93), ylim=(0, 1.15))
        # The curves cross, so labels beside the points would cover each other.
        for x, (label, (values, style)) in zip((0.08, 0.29, 0.6), curves.items(), strict=True):
            text = f"{label.split()[0]} {values[-1]:.2f}"
            axes.text(x, 1.05, text, color=style["color"], fontweight="bold")
        legend(axes, 2)

    leader = max(curves, key=lambda label: curves[label][0][-1]).lower()
    return View(
        f"The {leader} matters most: FORM gives α = {alpha.resistance[-1]:.2f} for the resistance, "
        f"−{-alpha.permanent[-1]:.2f} for the permanent load and −{-alpha.snow[-1]:.2f} for the "
        f"snow, and asks for w = {case.relative(size[-1], chi):.3f}.",
        draw,
    )
