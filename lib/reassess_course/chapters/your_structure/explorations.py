"""Chapter 14: what a small sample and a short load record cost. Both structures are invented."""

import numpy as np
from matplotlib.axes import Axes
from scipy.special import ndtr, ndtri, stdtr

from reassess._checks import Array
from reassess.assessment import predicted_maximum
from reassess.deciding.targets import building_target
from reassess.probability.distributions import Gumbel, Lognormal, Normal
from reassess_course.authoring.exploration import Slider, View, exploration
from reassess_course.authoring.style import AFTER, BEFORE, CHOSEN, ORANGE, TARGET, legend, log_scale
from reassess_course.chapters._labels import label_point

G = Normal(mean=600, cov=0.07)
Q = Gumbel(mean=250, cov=0.3)
K = Lognormal(mean=1, cov=0.1)
"""Each of the two model uncertainties."""
SNOW = Gumbel(mean=0.52, std=0.22)
_TARGET = building_target("CC2", years=10).beta  # The one that the workbench would choose.
_MOST_TESTS = 30


def beta_by_tests(counts: Array, *, resistance: float, scatter: float) -> tuple[Array, float]:
    """The column's β for each number of tests, and if their mean and scatter were exact.

    `resistance` is the median. The failure probability for a given strength does not depend on
    the number of tests, so it is integrated once and then weighted by each Student distribution.
    """
    u, weights = np.polynomial.hermite_e.hermegauss(20)
    edges = 0.05 * np.sinh(np.linspace(-4.5, 4.5, 181))
    R = resistance * np.exp((edges[1:] + edges[:-1]) / 2)
    spare = R[:, None, None] * np.exp(np.sqrt(2) * K.log_std * u)[:, None] - G.from_standard(u)
    pf = Q.sf(spare) @ weights @ weights / (2 * np.pi)

    def beta(below: Array) -> Array:
        return -ndtri(below[..., 0] + np.diff(below) @ pf)

    n = counts[:, None]
    student = stdtr(n - 1, edges / (scatter * np.sqrt(1 + 1 / n)))
    return beta(student), float(beta(ndtr(edges / scatter)))


@exploration(
    "own-number-of-tests",
    title="What would more tests buy?",
    alt="The reliability index rises with the number of tests, and levels off under the value "
    "for an exactly known mean and scatter.",
    controls=[
        Slider("tests", "Number of tests", lower=3, upper=_MOST_TESTS, step=1, default=5),
        Slider("scatter", "Scatter s of ln f", lower=0.05, upper=0.3, step=0.01, default=0.15),
        Slider(
            "resistance",
            "Median resistance",
            lower=1200,
            upper=2400,
            step=50,
            default=1800,
            unit="kN",
        ),
    ],
)
def number_of_tests(tests: int, scatter: float, resistance: int) -> View:
    counts = np.arange(3.0, _MOST_TESTS + 1)
    beta, ceiling = beta_by_tests(counts, resistance=resistance, scatter=scatter)
    enough = counts[beta >= _TARGET]
    if enough.size:
        outlook = f"{enough[0]:.0f} tests with this mean and scatter reach the target of {_TARGET}"
    elif ceiling > _TARGET:
        outlook = f"the target of {_TARGET} would take more than {_MOST_TESTS} such tests"
    else:
        outlook = f"no number of such tests reaches the target of {_TARGET}"

    def draw(axes: Axes) -> None:
        axes.plot(counts, beta, label="With statistical uncertainty", **AFTER)
        axes.axhline(ceiling, label="Mean and scatter known", **BEFORE)
        axes.axhline(_TARGET, label=f"Target {_TARGET}", **TARGET)
        axes.plot(tests, beta[tests - 3], label="Your choice", **CHOSEN)
        axes.set(xlabel="Number of tests", ylabel="β over ten years", xlim=(2, 31), ylim=(0.5, 6))
        label_point(axes, tests, beta[tests - 3], f"β = {beta[tests - 3]:.2f}", rising=True)
        legend(axes, 2)

    return View(
        f"With {tests} tests β is {beta[tests - 3]:.2f}, against {ceiling:.2f} if the mean and "
        f"the scatter were known; {outlook}.",
        draw,
    )


@exploration(
    "own-record-length",
    title="How long a record is long enough?",
    alt="The snow load against its return period. The curve with the uncertainty of the fit bends "
    "up from the straight fitted line, and more so for a short record.",
    controls=[
        Slider(
            "years", "Length of the record", lower=8, upper=100, step=1, default=15, unit="years"
        ),
        Slider(
            "period", "Return period", lower=50, upper=2000, step=50, default=1000, unit="years"
        ),
    ],
)
def record_length(years: int, period: int) -> View:
    # An ideal record, stretched so that every length gives the same fit.
    ideal = SNOW.ppf((np.arange(years) + 0.5) / years)
    fit = Gumbel.fit(ideal)
    record = SNOW.mean + (ideal - fit.mean) * SNOW.std / fit.std
    periods = np.append(np.geomspace(1.2, 2000, 50), period)
    fitted, predicted = SNOW.isf(1 / periods), predicted_maximum(record, years=1).isf(1 / periods)

    def draw(axes: Axes) -> None:
        axes.plot(periods[:-1], fitted[:-1], label="Fitted Gumbel", **BEFORE)
        axes.plot(periods[:-1], predicted[:-1], label="With the fit's uncertainty", **AFTER)
        axes.plot(1 / SNOW.sf(record), record, ".", color=ORANGE, label="Ideal record")
        axes.plot(period, predicted[-1], label="Your choice", **CHOSEN)
        log_scale(axes, "x")
        axes.set(xlabel="Return period (years)", ylabel="Snow load (kN/m²)")
        axes.set(xlim=(0.9, 2500), ylim=(0, 2.8))
        snow = f"{predicted[-1]:.2f} kN/m²"
        label_point(axes, period, predicted[-1], snow, rising=True, left=True)
        legend(axes, 2)

    return View(
        f"From {years} years of record, the {period}-year load is {predicted[-1]:.2f} kN/m², which "
        f"is {100 * (predicted[-1] / fitted[-1] - 1):.0f}\xa0% above the fitted {fitted[-1]:.2f}.",
        draw,
    )
