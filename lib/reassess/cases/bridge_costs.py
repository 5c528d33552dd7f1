"""A bridge member that falls short of the Eurocodes: the Mathcad aid for cost optimisation."""

import sys
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from reassess import _checks
from reassess._calling import Curve
from reassess._checks import Numbers, plain
from reassess.cases.comparison import Comparison, ComparisonTable
from reassess.deciding.costs import UpgradeDecision, discounted_pf, optimise_upgrade
from reassess.deciding.partial_factors import PartialFactors, combined_cov
from reassess.deciding.targets import EN_1990
from reassess.probability.distributions import Distribution, Gumbel, Lognormal, Normal
from reassess.probability.reliability_index import beta_from_pf
from reassess.reliability.first_order import FormResult, form

FAILURE_COSTS = {"CC1": (1.0, 3.0), "CC2": (5.0, 20.0), "CC3": (20.0, 50.0)}
"""The range of c_f in each consequence class."""

_ALPHA_R = 0.8
_MAY_BE_ZERO = ("psi_0", "discount_rate", "fixed_cost", "starting_cost", "cost_slope")


def margin(R: Numbers, K_E: Numbers, G: Numbers, Q: Numbers) -> Numbers:
    """Equation 9. R includes its model uncertainty."""
    return R - K_E * (G + Q)


@dataclass(frozen=True, kw_only=True)
class Bridge:
    """Every input of the aid, with its values as the defaults: ``Bridge(years=30)`` changes one.

    Costs are fractions of the cost of a new member.
    """

    d_0: float = 0.75
    """The resistance, over that which the Eurocodes ask of a new member."""
    chi: Numbers = 0.5
    """An array sweeps the loads and `pf`. The costs need a single number."""
    years: float = 15
    gamma_G: float = 1.35
    gamma_Q: float = 1.35
    xi_G: float = 0.85
    psi_0: float = 0.4
    mean_R: float = 1.0
    cov_R: float = 0.15
    mean_K_R: float = 1.0
    cov_K_R: float = 0.05
    mean_K_E: float = 1.0
    cov_K_E: float = 0.1
    cov_G: float = 0.05
    cov_Q: float = 0.1
    """Of the largest traffic load in one year."""
    traffic_bias: float = 0.26 / 0.32608
    """That load's mean over q_k. Table 1's 0.26 is read as the mean itself, at q_k = 0.326."""
    discount_rate: float = 0.03
    fixed_cost: float = 0.17
    starting_cost: float = 0.02
    """With `cost_slope`: the aid's c_m = 0.25 d/d_0 − 0.23 is 0.02 + 0.25 (d/d_0 − 1)."""
    cost_slope: float = 0.25
    largest_ratio: float = 1.4
    """The largest d/d_0 that is considered."""

    def __post_init__(self) -> None:
        _checks.within("chi", self.chi, 0.01, 0.99)
        for name in (field.name for field in fields(self)):
            check = _checks.non_negative if name in _MAY_BE_ZERO else _checks.positive
            check(name, getattr(self, name))
        _checks.require(self.largest_ratio > 1, "largest_ratio", "exceed 1", self.largest_ratio)

    def resistance(self, d: Numbers) -> Lognormal:
        """The resistance with its model uncertainty, after an upgrade from d_0 to d."""
        mean = self.mean_K_R * self.mean_R * _checks.positive("d", d) / self.d_0
        return Lognormal(mean=mean, cov=combined_cov(self.cov_K_R, self.cov_R))

    @property
    def design_resistance(self) -> float:
        """r_d of today's member. The formula is inferred from the aid's result."""
        R = self.resistance(self.d_0)
        return float(R.median * np.exp(-_ALPHA_R * EN_1990.beta * R.cov))

    @cached_property
    def characteristic_loads(self) -> tuple[Numbers, Numbers]:
        """g_k and q_k, such that rule 6.10a,b asks for r_d / d_0."""
        rule = PartialFactors(
            gamma_G=self.gamma_G, gamma_Q=self.gamma_Q, xi_G=self.xi_G, psi_0=self.psi_0
        )
        per_unit_load = rule.required_resistance(permanent=1 - self.chi, variable=self.chi)
        total = self.design_resistance / self.d_0 / per_unit_load
        return (1 - self.chi) * total, self.chi * total

    def variables(self, d: Numbers, t: ArrayLike) -> dict[str, Distribution]:
        """The basic variables for the strength d and a period of t years."""
        g_k, q_k = self.characteristic_loads
        yearly = Gumbel(mean=self.traffic_bias * q_k, cov=self.cov_Q)
        return {
            "R": self.resistance(d),
            "K_E": Lognormal(mean=self.mean_K_E, cov=self.cov_K_E),
            "G": Normal(mean=g_k, cov=self.cov_G),
            "Q": yearly.for_period(from_years=1, to_years=t),
        }

    def pf(self, d: Numbers, t: Numbers) -> Numbers:
        """The probability of failure within t years, by FORM."""
        return self._form(d, t).pf

    def _form(self, d: Numbers, t: Numbers) -> FormResult:
        capacity, G, Q = self._capacity_and_loads(d, t)
        return form(lambda X, G, Q: X - G - Q, {"X": capacity, "G": G, "Q": Q})

    def exact_pf(self, d: Numbers, t: Numbers) -> Numbers:
        """The same by integration over the two loads."""
        capacity, G, Q = self._capacity_and_loads(d, t)
        u, weights = np.polynomial.hermite_e.hermegauss(32)
        weights = weights / weights.sum()
        u = u.reshape(-1, *[1] * np.broadcast(d, t).ndim)
        load = np.maximum(G.from_standard(u)[:, None] + Q.from_standard(u), 1e-300)
        failing = ndtr((np.log(load) - capacity.log_mean) / capacity.log_std)
        return plain(np.minimum(np.einsum("i,j,ij...", weights, weights, failing), 1))

    def _capacity_and_loads(
        self, d: Numbers, t: Numbers
    ) -> tuple[Lognormal, Distribution, Distribution]:
        """R / K_E, G and Q. The ratio is exactly lognormal, so β is the same and found sooner."""
        R, K_E, G, Q = self.variables(d, t).values()
        spread = 1 + K_E.cov**2
        cov = np.sqrt((1 + R.cov**2) * spread - 1)
        return Lognormal(mean=R.mean * spread / K_E.mean, cov=cov), G, Q

    def upgrade_cost(self, d: Numbers) -> Numbers:
        """c_0 + c_m(d)."""
        return self.fixed_cost + self.starting_cost + self.cost_slope * (d / self.d_0 - 1)

    def discounted_pf(self, d: Numbers, *, exact: bool = False) -> Numbers:
        """The expected present cost of failure, for c_f = 1."""
        pf = self._trusted_pf(exact)
        return discounted_pf(pf, d, years=self.years, discount_rate=self.discount_rate)

    def _trusted_pf(self, exact: bool) -> Curve:
        """Spared the trial calls that show whether a user's function can take arrays."""
        pf = self.exact_pf if exact else self.pf
        return Curve(pf, "function pf(d, t)", check_above=sys.maxsize)

    def decide(self, failure_cost: float, *, exact: bool = False) -> UpgradeDecision:
        """Keep or upgrade, for this c_f."""
        return optimise_upgrade(
            self._trusted_pf(exact),
            current=self.d_0,
            largest=self.largest_ratio * self.d_0,
            upgrade_cost=self.upgrade_cost,
            failure_cost=failure_cost,
            years=self.years,
            discount_rate=self.discount_rate,
        )


_METHOD = (
    "The aid does not show its routine for β, which gives values between FORM's and the exact "
    "ones. A change of 0.01 in β moves this cost by about 3 %. Keeping is cheaper with all "
    "three values."
)
_GRID = "The aid searches in coarse steps, with its own reliability routine. No decision changes."
# Printed, by FORM and exact.
_RESULTS = {
    r"$\beta$, 15 years": ("2.30", "2.31", "2.28"),
    r"$\beta$, 30 years": ("2.18", "2.20", "2.17"),
    "Cost of keeping, $c_f = 20$": ("0.189", "0.182", "0.200"),
    "Cost at $d = 1.5 d_0$, $c_f = 20$": ("0.315", "0.315", "0.315"),
    "$d_{opt} / d_0$, $c_f = 5$": ("1.07", "1.068", "1.075"),
    "$d_{opt} / d_0$, $c_f = 20$": ("1.16", "1.164", "1.172"),
    r"$\beta_{up}$, $c_f = 5$": ("2.69", "2.66", "2.65"),
    r"$\beta_{up}$, $c_f = 20$": ("3.13", "3.10", "3.10"),
    "$d_{lim}$, $c_f = 5$": ("0.67", "0.660", "0.664"),
    "$d_{lim}$, $c_f = 20$": ("0.74", "0.733", "0.738"),
    r"$\beta_0$, $c_f = 5$": ("1.66", "1.65", "1.65"),
    r"$\beta_0$, $c_f = 20$": ("2.20", "2.20", "2.19"),
}


def _results(bridge: Bridge, exact: bool) -> list[Numbers]:
    """Our values, in the order of _RESULTS."""
    pf, strong = bridge.exact_pf if exact else bridge.pf, 1.5 * bridge.d_0
    costs = FAILURE_COSTS["CC2"]
    both = [bridge.decide(cost, exact=exact) for cost in costs]
    return [
        *beta_from_pf(pf(bridge.d_0, np.array([15.0, 30.0]))),
        both[1].keep_cost,
        bridge.upgrade_cost(strong) + costs[1] * bridge.discounted_pf(strong, exact=exact),
        *(best.optimum / bridge.d_0 for best in both),
        *(getattr(best, name) for name in ("beta_up", "limit", "beta_0") for best in both),
    ]


def comparisons() -> ComparisonTable:
    bridge = Bridge()
    R, (g_k, q_k) = bridge.resistance(bridge.d_0), bridge.characteristic_loads
    r_k = Lognormal(mean=bridge.mean_R, cov=bridge.cov_R).ppf(0.05)
    traffic = bridge.variables(bridge.d_0, bridge.years)["Q"]
    rows = [
        Comparison("Mean resistance", "1.00", R.mean, "1.000"),
        Comparison("Its CoV", "0.158", R.cov, "0.158"),
        Comparison("Its standard deviation", "0.16", R.std, "0.158"),
        Comparison("Its skewness", "0.48", 3 * R.cov + R.cov**3, "0.478"),
        Comparison("$R_d$, the design value", "0.61", bridge.design_resistance, "0.611"),
        Comparison("$R_k$, the 5 % fractile", "0.77", r_k, "0.774"),
        Comparison("Mean resistance over $R_k$", "1.29", bridge.mean_R / r_k, "1.292", "Table 1"),
        Comparison("$G_k$", "0.33", g_k, "0.326"),
        Comparison("$Q_k$", "0.33", q_k, "0.326"),
        Comparison("Mean of the 15-year traffic load", "0.315", traffic.mean, "0.315"),
    ]
    ours = zip(_RESULTS.items(), _results(bridge, False), _results(bridge, True), strict=True)
    exact_rows = []
    for (name, (printed, by_form, exact)), first_order, integrated in ours:
        searched = "{up}" in name or "{lim}" in name
        reason = _METHOD if "keeping" in name else _GRID if searched else ""
        rows.append(Comparison(f"{name}, FORM", printed, first_order, by_form, reason=reason))
        exact_rows.append(Comparison(f"{name}, exact", None, integrated, exact))
    return ComparisonTable(
        "Cost optimisation of a bridge", "mathcad_aid", "12-bridge-costs", (*rows, *exact_rows)
    )
