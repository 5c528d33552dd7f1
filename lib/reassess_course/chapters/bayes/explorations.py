"""Chapter 2: Bayes' rule on the invented roof tie."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from reassess.cases import roof_tie
from reassess.probability.distributions import Distribution, Normal
from reassess.updating.bayes import update_events, update_on_grid
from reassess.updating.likelihoods import Likelihood, detected, not_detected, readings
from reassess_course.authoring.exploration import Choice, Slider, View, exploration
from reassess_course.authoring.style import (
    AFTER,
    BEFORE,
    EVIDENCE,
    INK,
    ORANGE,
    PALE,
    legend,
)

_THICKNESSES = np.linspace(10, 22, 601)


def _draw_update(
    axes: Axes,
    prior: Distribution,
    likelihood: Likelihood,
    posterior: Distribution,
    mark: str,
    at: float,
) -> None:
    """The three curves of an update of the tie's thickness, and one result marked on them."""
    x = _THICKNESSES
    before, fit, after = prior.pdf(x), likelihood(x), posterior.pdf(x)
    top = max(before.max(), after.max())
    axes.plot(x, before, label="Prior", **BEFORE)
    axes.plot(x, 0.8 * top * fit / fit.max(), label="Likelihood (scaled)", **EVIDENCE)
    axes.plot(x, after, label="Posterior", **AFTER)
    axes.plot([at, at], [0, 1.07 * top], color=INK, linestyle="-", linewidth=1)
    axes.text(at, 1.1 * top, f"{mark} {at:.1f} mm", ha="center", fontweight="bold")
    ceiling = 1.5 ** np.ceil(np.log(1.25 * top) / np.log(1.5))  # In steps, so it seldom moves.
    axes.set(xlim=(x[0], x[-1]), ylim=(0, ceiling))
    axes.set(xlabel="True thickness (mm)", ylabel="Density (1/mm)")
    legend(axes)


def _as_percent(percent: float) -> str:
    """Never 0 % or 100 %, which would claim certainty."""
    if percent < 0.1:
        return "less than 0.1 %"
    return "more than 99.9 %" if percent > 99.9 else f"{round(percent, 1):g} %"


def _percent_slider(name: str, label: str, default: float) -> Slider:
    return Slider(name, label, lower=1, upper=99, step=1, default=round(100 * default), unit="%")


@exploration(
    "bayes-inspection",
    title="What a stain tells us",
    alt="Two bars divide 100 ends into those with a stain and those without. Each bar has a "
    "corroded part and a sound part.",
    controls=[
        _percent_slider("corroded", "Ends that are corroded", roof_tie.STATES["corroded"]),
        _percent_slider("hit", "Corroded ends that show a stain", roof_tie.STAIN["corroded"]),
        _percent_slider("false_alarm", "Sound ends that show a stain", roof_tie.STAIN["sound"]),
    ],
)
def inspection(corroded: int, hit: int, false_alarm: int) -> View:
    stain = {"corroded": hit / 100, "sound": false_alarm / 100}
    clean = {state: 1 - chance for state, chance in stain.items()}

    prior = {"corroded": corroded / 100, "sound": 1 - corroded / 100}
    stained, unstained = (100 * update_events(prior, seen)["corroded"] for seen in (stain, clean))

    def draw(axes: Axes) -> None:
        rusty, sound = (100 * prior[s] * np.array([stain[s], clean[s]]) for s in prior)
        for y, bad, good, percent in zip((1, 0), rusty, sound, (stained, unstained), strict=True):
            for span, colour, name in (
                ((0, bad), ORANGE, "Corroded"),
                ((bad, good), PALE, "Sound"),
            ):
                axes.broken_barh([span], (y - 0.2, 0.4), facecolor=colour, label=name if y else "")
            share = f"{bad:.3g} of {bad + good:.3g} corroded: {_as_percent(percent)}"
            axes.text(1, y + 0.27, share, color=INK, fontweight="bold")
        axes.set(xlim=(0, 100), ylim=(-0.35, 1.55), xlabel="Ends, out of every 100")
        axes.set_yticks([1, 0], ["Stain", "No stain"])
        legend(axes)

    return View(
        f"The probability of corrosion goes from {corroded} % to {_as_percent(stained)} if "
        f"there is a stain, and to {_as_percent(unstained)} if there is none.",
        draw,
    )


@exploration(
    "bayes-balance",
    title="Prior against readings",
    alt="Three bell curves of the thickness: the posterior lies between prior and likelihood.",
    controls=[
        Slider(
            "prior_std",
            "Standard deviation of the prior",
            lower=0.3,
            upper=3.0,
            step=0.1,
            default=roof_tie.THICKNESS.std,
            unit="mm",
        ),
        Slider(
            "error",
            "Error of one reading",
            lower=0.3,
            upper=3.0,
            step=0.1,
            default=roof_tie.READING_STD,
            unit="mm",
        ),
        Slider("count", "Number of readings", lower=1, upper=20, step=1, default=1),
        Slider(
            "reading",
            "Mean of the readings",
            lower=14.0,
            upper=18.0,
            step=0.1,
            default=roof_tie.READINGS[0],
            unit="mm",
        ),
    ],
)
def balance(prior_std: float, error: float, count: int, reading: float) -> View:
    prior = Normal(mean=roof_tie.THICKNESS.mean, std=prior_std)
    likelihood = readings([reading] * count, std=error)
    posterior = update_on_grid(prior, likelihood, grid=np.linspace(-10, 42, 10_001))
    share = prior_std**2 / (prior_std**2 + error**2 / count)
    conflict = abs(reading - prior.mean) > 3 * np.sqrt(prior_std**2 + error**2 / count)
    warning = "; but prior and readings conflict, so do not trust it" if conflict else ""
    return View(
        f"The readings carry {_as_percent(100 * share)} of the weight: the posterior has a mean of "
        f"{posterior.mean:.2f} mm and a standard deviation of {posterior.std:.2f} mm{warning}.",
        lambda axes: _draw_update(
            axes, prior, likelihood, posterior, "Posterior mean", float(posterior.mean)
        ),
    )


@exploration(
    "bayes-detection",
    title="An inspection that can miss",
    alt="An S-shaped likelihood pushes the distribution of the thickness to one side.",
    controls=[
        Slider(
            "loss",
            "Loss that the camera finds half of the time",
            lower=2.0,
            upper=10.0,
            step=0.5,
            default=roof_tie.HALF_DETECTED_LOSS,
            unit="mm",
        ),
        Choice(
            "report", "Report", options=("Nothing found", "Loss found"), default="Nothing found"
        ),
    ],
)
def detection(loss: float, report: str) -> View:
    outcome = detected if report == "Loss found" else not_detected
    prior = roof_tie.THICKNESS
    likelihood = outcome(partial(roof_tie.camera_pod, half_detected_loss=loss))
    posterior = update_on_grid(prior, likelihood, grid=np.linspace(2, 30, 2801))
    fractile = float(posterior.ppf(0.05))
    return View(
        f"With the report “{report.lower()}”, the 5 % fractile of the thickness goes from "
        f"{prior.ppf(0.05):.1f} mm to {fractile:.1f} mm.",
        lambda axes: _draw_update(axes, prior, likelihood, posterior, "New 5 % fractile", fractile),
    )
