"""Chapter 8: from one girder to the whole roof."""

import numpy as np
from matplotlib.axes import Axes

from reassess.cases import girder_system, wind_girder
from reassess.cases.girder_system import GIRDERS, MEMBER_BETA, SHARED
from reassess.cases.wind_girder import TARGET
from reassess.probability.reliability_index import beta_from_pf, pf_from_beta
from reassess.reliability.first_order import form
from reassess.reliability.systems import member_correlation, series_beta, series_bounds
from reassess_course.authoring.exploration import Slider, View, exploration
from reassess_course.authoring.style import AFTER, BEFORE, CHOSEN, INK, OTHER, legend
from reassess_course.chapters._labels import label_point
from reassess_course.chapters._limits import rounded_outwards
from reassess_course.chapters._survival import LIFE, against_target_and_floor, draw_target

_MEMBERS = Slider("members", "Number of girders", lower=1, upper=48, step=1, default=GIRDERS)


def _correlation(name: str, label: str, default: float) -> Slider:
    return Slider(name, label, lower=0.0, upper=1.0, step=0.01, default=default)


@exploration(
    "system-correlation",
    title="Between the bounds",
    alt="The system's β against the correlation between its members. It stays near the lower "
    "bound for most correlations, and climbs to one member's β only close to full correlation.",
    controls=[
        _correlation("rho", "Correlation ρ between the girders", 0.79),
        _MEMBERS,
        Slider("beta", "β of one girder", lower=2.5, upper=4.5, step=0.05, default=MEMBER_BETA),
    ],
)
def between_the_bounds(rho: float, members: int, beta: float) -> View:
    rhos = np.append(1 - np.linspace(1, 0, 41) ** 2, rho)  # Crowded where the curve is steep.
    system = series_beta(beta, members=members, rho=rhos)
    lowest = beta_from_pf(series_bounds([pf_from_beta(beta)] * members)[1])

    def draw(axes: Axes) -> None:
        axes.plot(rhos[:-1], system[:-1], label="The roof", **AFTER)
        axes.axhline(beta, label="Best case: one girder", **OTHER)
        axes.axhline(lowest, label="Worst case: sum of all", **BEFORE)
        axes.plot(rho, system[-1], label="Your choice", **CHOSEN)
        axes.set(
            xlabel="Correlation ρ between the girders",
            ylabel="Reliability index β",
            xlim=(-0.02, 1.02),
            ylim=(min(lowest, beta - 1) - 0.15, beta + 0.15),
        )
        label_point(axes, rho, system[-1], f"β = {system[-1]:.2f}", rising=rho > 0.65)
        legend(axes, 2)

    return View(
        f"The roof has β = {system[-1]:.2f}, within the bounds "
        f"{lowest:.2f} and {beta:.2f}; its failure probability is "
        f"{pf_from_beta(system[-1]) / pf_from_beta(beta):.1f} times that of one girder.",
        draw,
    )


@exploration(
    "system-shared",
    title="What the girders share",
    alt="The roof's β falls as the number of girders grows, "
    "and falls faster when the girders share less of their uncertainty.",
    controls=[
        _correlation("wind", "Correlation of the wind", SHARED["W"]),
        _correlation("strength", "Correlation of the strength", SHARED["R"]),
        _correlation("models", "Correlation of the model uncertainties", SHARED["K_R"]),
    ],
)
def shared_variables(wind: float, strength: float, models: float) -> View:
    alpha = form(wind_girder.limit_state, wind_girder.variables()).alpha
    rho = member_correlation(alpha, {"W": wind, "R": strength, "K_R": models, "K_E": models})
    members = np.arange(1, 2 * GIRDERS + 1)
    system, independent = series_beta(MEMBER_BETA, members=members, rho=[[rho], [0]])
    roof = system[GIRDERS - 1]

    def draw(axes: Axes) -> None:
        axes.plot(members, system, label="With your correlations", **AFTER)
        axes.plot(members, independent, label="Independent girders", **BEFORE)
        draw_target(axes, TARGET)
        axes.plot(GIRDERS, roof, label="This roof", **CHOSEN)
        axes.set(
            xlabel="Number of girders",
            ylabel="β of the system",
            ylim=(1.9, 3.3),
            xlim=(0, 25),
            xticks=[1, 6, 12, 18, 24],
        )
        label_point(axes, GIRDERS, roof, f"ρ = {rho:.2f}, β = {roof:.2f}")
        legend(axes, 2)

    return View(
        f"These choices give ρ = {rho:.3f}, so to first order {GIRDERS} girders with "
        f"β = {MEMBER_BETA} make a roof with β = {roof:.2f}.",
        draw,
    )


@exploration(
    "system-options",
    title="What would bring the roof to the target",
    alt="The roof's β against the remaining life, with and without the storm that every girder "
    "survived. The curves fall as the life grows.",
    controls=[
        LIFE,
        Slider(
            "cov",
            "CoV of the strength",
            lower=0.06,
            upper=0.2,
            step=0.01,
            default=wind_girder.STRENGTH_COV,
        ),
        Slider("xi", "Resistance ratio ξ", lower=0.7, upper=1.3, step=0.01, default=wind_girder.XI),
        _MEMBERS,
    ],
)
def roof_options(years: int, cov: float, xi: float, members: int) -> View:
    lives = np.geomspace(LIFE.lower, LIFE.upper, 16)
    betas = girder_system.before_and_after(
        members=members, years=np.append(lives, [years, 1]), strength_cov=cov, xi=xi
    )
    (*before, was, _), (*after, now, coming_year) = np.array(betas)

    def draw(axes: Axes) -> None:
        axes.plot(lives, after, label="All survived the storm", **AFTER)
        axes.plot(lives, before, label="Without the storm", **BEFORE)
        draw_target(axes, TARGET)
        axes.plot([years, years], [was, now], **CHOSEN)
        low, high = min(1.5, min(before) - 0.4), max(4.5, max(after) + 0.4)
        limits = rounded_outwards(low, high, steps_per_unit=2)
        axes.set(xlabel="Remaining life (years)", ylabel="β of the roof", xlim=(0, 52), ylim=limits)
        # Above the upper curve and below the lower one, because the two can meet.
        side = "right" if years > 30 else "left"
        for beta, shift, edge in ((now, 0.08, "bottom"), (was, -0.12, "top")):
            axes.text(
                years, beta + shift, f"β = {beta:.2f}", color=INK, ha=side, va=edge, weight="bold"
            )
        legend(axes, 2)

    # The storm tested the chords as they are, and not the buckling mode of a braced one.
    caution = "; if ξ was raised by bracing, only the first β counts" if xi > wind_girder.XI else ""
    return View(
        f"In the full model the roof has β = {was:.2f} without the storm, and {now:.2f} given that "
        f"all survived it, which {against_target_and_floor(now, TARGET, coming_year)}{caution}.",
        draw,
    )
