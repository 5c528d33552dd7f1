"""A steel roof girder under snow, checked in three ways: Nadolski, Holický, Sýkora and Tur."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reassess._checks import Numbers, finite, plain
from reassess.cases.comparison import Comparison, ComparisonTable
from reassess.deciding.partial_factors import (
    PartialFactors,
    combined_cov,
    permanent_load_factor,
    resistance_factor,
    variable_load_factor,
)
from reassess.deciding.targets import FIB_KEEP, FIB_UPGRADE
from reassess.errors import ConvergenceError
from reassess.probability.distributions import Distribution, Gumbel, Lognormal, Normal
from reassess.probability.from_scipy import as_distribution
from reassess.reliability.first_order import FormResult, form
from reassess.solvers import find_root

RULE_610 = PartialFactors(gamma_G=1.35, gamma_Q=1.5)
RULE_610AB = PartialFactors(gamma_G=1.35, gamma_Q=1.5, xi_G=0.85, psi_0=0.5)

# Table 1. Each variable is a ratio to its characteristic value.
YEARLY_SNOW = Gumbel(mean=0.4, cov=0.5)
VARIABLES: dict[str, Distribution] = {
    "K_R": Lognormal(mean=1.15, cov=0.06),
    "a": Normal(mean=1.0, cov=0.03),
    "f_y": Lognormal(mean=1.09, cov=0.05),
    "K_E": Lognormal(mean=1.0, cov=0.075),
    "G": Normal(mean=1.0, cov=0.05),
    "C_0": Lognormal(mean=0.8, cov=0.2),
    "Q": Gumbel(mean=0.76, cov=0.26),  # The largest in ten years.
}

# The source works in ratios. The course invents one girder, in kNm, with its load ratio of 0.8.
G_K, Q_K, R_K = 36.0, 144.0, 206.0
LOAD_RATIO = Q_K / (G_K + Q_K)
_MOST_SIZINGS = 20


@dataclass(frozen=True)
class Sensitivities:
    """The α of the resistance, of the permanent load and of the snow."""

    resistance: Numbers
    permanent: Numbers
    snow: Numbers


# The source does not state the permanent load's value: 0.4 × 0.7 is inferred from Table 2.
GENERALISED = Sensitivities(resistance=0.8, permanent=-0.28, snow=-0.7)
FOR_STEEL = Sensitivities(resistance=0.2, permanent=-0.2, snow=-0.95)


def margin(
    R_k: Numbers,
    chi: Numbers,
    K_R: Numbers,
    a: Numbers,
    f_y: Numbers,
    K_E: Numbers,
    G: Numbers,
    C_0: Numbers,
    Q: Numbers,
) -> Numbers:
    """Equation 8, in units of G_k + Q_k."""
    return K_R * a * f_y * R_k - K_E * ((1 - chi) * G + chi * C_0 * Q)


def adjusted_factors(beta: ArrayLike, alpha: Sensitivities) -> PartialFactors:
    """Equations 1, 2 and 5 to 7."""
    K_R, a, f_y, K_E, G, C_0, Q = VARIABLES.values()
    return PartialFactors(
        gamma_G=permanent_load_factor(
            beta=beta, alpha=alpha.permanent, cov=combined_cov(K_E.cov, G.cov)
        ),
        gamma_Q=variable_load_factor(
            beta=beta,
            alpha=alpha.snow,
            bias=K_E.mean * C_0.mean * Q.mean,
            cov=combined_cov(K_E.cov, C_0.cov, Q.cov),
        ),
        gamma_M=resistance_factor(
            beta=beta,
            alpha=alpha.resistance,
            # Equation 1 takes f_yk as the 5 % fractile, which makes the table's 1.09 into 1.086.
            bias=K_R.mean * a.mean * np.exp(1.645 * f_y.cov),
            cov=combined_cov(K_R.cov, a.cov, f_y.cov),
        ),
    )


def required_by(factors: PartialFactors, chi: Numbers) -> Numbers:
    """R_k / (G_k + Q_k) that these factors ask for."""
    return factors.required_resistance(permanent=1 - chi, variable=chi)


def required_by_form(beta: ArrayLike, chi: Numbers, **changed: Distribution) -> Numbers:
    """R_k / (G_k + Q_k) that reaches `beta`, with any `changed` variables in place of Table 1's.

    It is the answer of `required_size`, found sooner: the girder is sized for the design values
    at its own α, until those hold still.
    """
    target, size = finite("beta", beta), required_by(RULE_610AB, chi)
    x = {name: as_distribution(changed.get(name, usual)) for name, usual in VARIABLES.items()}
    for _ in range(_MOST_SIZINGS):
        alpha, last = analyse(size, chi, **changed).alpha, size
        design = x | {name: x[name].from_standard(-alpha[name] * target) for name in alpha}
        size = -margin(0, chi, **design) / (design["K_R"] * design["a"] * design["f_y"])
        if np.all(np.abs(size / last - 1) < 1e-6):
            return plain(size)
    raise ConvergenceError(f"No R_k was found that gives this β, in {_MOST_SIZINGS} steps.")


def relative(R_k: Numbers, chi: Numbers) -> Numbers:
    """w: a resistance over that which rule 6.10a,b asks of a new girder."""
    return R_k / required_by(RULE_610AB, chi)


def analyse(R_k: Numbers, chi: Numbers, **changed: Distribution) -> FormResult:
    """FORM for a girder with this R_k / (G_k + Q_k)."""
    return form(margin, {**VARIABLES, **changed, "R_k": R_k, "chi": chi})


def grouped_alpha(result: FormResult) -> Sensitivities:
    """FORM's seven α as three. K_E acts on both loads, so they share it by their design values."""
    alpha, x = result.alpha, result.design_point
    snow = x["chi"] * x["C_0"] * x["Q"]
    share = snow / (snow + (1 - x["chi"]) * x["G"])
    return Sensitivities(
        resistance=np.sqrt(alpha["K_R"] ** 2 + alpha["a"] ** 2 + alpha["f_y"] ** 2),
        permanent=-np.sqrt(alpha["G"] ** 2 + (1 - share) * alpha["K_E"] ** 2),
        snow=-np.sqrt(alpha["C_0"] ** 2 + alpha["Q"] ** 2 + share * alpha["K_E"] ** 2),
    )


def factors_at_design_point(result: FormResult) -> PartialFactors:
    """The factors that lead from the characteristic values to FORM's design point."""
    x = result.design_point
    return PartialFactors(
        gamma_G=x["K_E"] * x["G"],
        gamma_Q=x["K_E"] * x["C_0"] * x["Q"],
        gamma_M=1 / (x["K_R"] * x["a"] * x["f_y"]),
    )


def unsafe_above(beta: float, alpha: Sensitivities = GENERALISED) -> float:
    """The load ratio, between 0.3 and 0.8, past which the adjusted factors fall short of `beta`."""
    factors = adjusted_factors(beta, alpha)
    return find_root(
        lambda chi: analyse(required_by(factors, chi), chi).beta - beta, 0.3, 0.8, tolerance=1e-5
    )


_DESIGN_POINT = (
    "The source does not say how it splits the probabilistic result into three factors. Ours "
    "come from FORM's design point. Together they ask for up to 4 % more resistance."
)
_CROSSING = (
    "The source reads these from a figure that we have not seen, and does not list the factors "
    "behind it. We combine Table 2's by rule 6.10, as its equation 11 does. Its section 3.2 names "
    "rule 6.10a,b, with which they miss the target at every load ratio. With $\\alpha_G = -0.7$ "
    "and rule 6.10 the limits would be 0.58 and 0.54. Our result makes the generalised values "
    "unsafe for more girders."
)
_SENSITIVITY = (
    "The source gives 0.2 as a round value, and as an upper bound in its conclusions. Ours joins "
    "strength, geometry and model uncertainty. With 0.2, the factors ask for less resistance."
)
_WRONG_LEVEL = (
    r"The text gives these for $\beta_0$. They match the $\beta_{up}$ column of Table 2, so we "
    r"compare them with that. Used for $\beta_0$, they reach the target from $\chi = 0.3$ "
    "upwards, but not for a much heavier member."
)
_SAVING = (
    r"The printed saving is a round figure for all load ratios. We find it at $\chi = 0.3$, but "
    "a light roof saves less."
)
# Method and target, then printed and recomputed γ_G, γ_Q and γ_M.
_TABLE_2 = {
    ("generalised α", FIB_KEEP.beta): ("1.07 1.10 0.97", "1.071 1.103 0.966"),
    ("generalised α", FIB_UPGRADE.beta): ("1.08 1.24 1.00", "1.083 1.243 0.999"),
    ("α for steel", FIB_KEEP.beta): ("1.05 1.40 0.84", "1.050 1.400 0.839"),
    ("α for steel", FIB_UPGRADE.beta): ("1.06 1.64 0.85", "1.059 1.642 0.846"),
    ("FORM", FIB_KEEP.beta): ("1.05 1.42 0.85", "1.05 1.45 0.85"),
    ("FORM", FIB_UPGRADE.beta): ("1.09 1.65 0.86", "1.06 1.73 0.86"),
}
_RATIOS = np.array([0.3, 0.45, 0.6, 0.8])
_W = {FIB_KEEP.beta: "0.828 0.811 0.809 0.814", FIB_UPGRADE.beta: "0.899 0.906 0.926 0.959"}


def _factor_rows() -> list[Comparison]:
    rows = []
    for (method, beta), (printed, recomputed) in _TABLE_2.items():
        if method == "FORM":
            found = factors_at_design_point(analyse(required_by_form(beta, LOAD_RATIO), LOAD_RATIO))
        else:
            found = adjusted_factors(beta, FOR_STEEL if "steel" in method else GENERALISED)
        for letter, theirs, check in zip("GQM", printed.split(), recomputed.split(), strict=True):
            name = rf"$\gamma_{letter}$, {method}, $\beta_t = {beta}$"
            reason = _DESIGN_POINT if method == "FORM" and theirs != check else ""
            ours = getattr(found, f"gamma_{letter}")
            rows.append(Comparison(name, theirs, ours, check, "Table 2", reason))
    return rows


def comparisons() -> ComparisonTable:
    keep, up = FIB_KEEP.beta, FIB_UPGRADE.beta
    snow = YEARLY_SNOW.for_period(from_years=1, to_years=FIB_KEEP.years)
    alpha = grouped_alpha(analyse(required_by_form(keep, LOAD_RATIO), LOAD_RATIO))
    steel = adjusted_factors(up, FOR_STEEL)
    w = {beta: relative(required_by_form(beta, _RATIOS), _RATIOS) for beta in _W}
    saving = {beta: 100 * (1 - ratios) for beta, ratios in w.items()}
    unsafe = r"Generalised α unsafe above $\chi$, $\beta_t = {}$".format
    saved = r"Saving in %, $\beta_t = {}$, $\chi = {}$".format
    with_one = steel.gamma_Q * steel.gamma_M
    rows = [
        Comparison("Mean of the ten-year snow", "0.76", snow.mean, "0.759", "Table 1"),
        Comparison("CoV of the ten-year snow", "0.26", snow.cov, "0.263", "Table 1"),
        *_factor_rows(),
        Comparison(unsafe(keep), "0.6", unsafe_above(keep), "0.38", "section 4", _CROSSING),
        Comparison(unsafe(up), "0.45", unsafe_above(up), "0.33", "section 4", _CROSSING),
        Comparison("α of the snow", "-0.95", alpha.snow, "-0.96", "section 4"),
        Comparison("α of the resistance", "0.2", alpha.resistance, "0.26", "text", _SENSITIVITY),
        Comparison(r"Proposed $\gamma_Q$", "1.65", steel.gamma_Q, "1.642", "text", _WRONG_LEVEL),
        Comparison(r"Proposed $\gamma_M$", "0.85", steel.gamma_M, "0.846", "text", _WRONG_LEVEL),
        Comparison(r"$\gamma_Q$ if $\gamma_M = 1$", "1.4", with_one, "1.39", "text", _WRONG_LEVEL),
        Comparison(saved(keep, 0.3), "20", saving[keep][0], "17.2", "section 6", close_within=3),
        Comparison(saved(keep, 0.8), "20", saving[keep][-1], "18.6", "section 6", close_within=3),
        Comparison(saved(up, 0.3), "10", saving[up][0], "10.1", "section 6"),
        Comparison(saved(up, 0.8), "10", saving[up][-1], "4.1", "section 6", _SAVING),
    ]
    rows += [
        Comparison(rf"$w$ by FORM, $\beta_t = {beta}$, $\chi = {chi}$", None, ours, check)
        for beta, checks in _W.items()
        for chi, ours, check in zip(_RATIOS, w[beta], checks.split(), strict=True)
    ]
    return ComparisonTable(
        "Partial factors for a roof girder",
        "nadolski_comparison",
        "11-partial-factors",
        tuple(rows),
    )
