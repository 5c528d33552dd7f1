"""The claims on which the decisions of chapters 10 to 12 rest."""

from dataclasses import fields, replace

import numpy as np
import pytest
from scipy import optimize, stats

from reassess import InputError, Lognormal, beta_from_pf, failure_probability, form
from reassess.cases import partial_factors as girder
from reassess.cases import targets
from reassess.cases.bridge_costs import Bridge, margin
from reassess.deciding.partial_factors import required_size
from reassess.deciding.targets import human_safety_target
from reassess_course.authoring.exploration import Exploration
from reassess_course.chapters.bridge_costs import explorations as sliders


def floor(years):
    return human_safety_target(
        accepted_risk=targets.ASSUMED_RISK,
        death_given_failure=targets.ASSUMED_DEATH_GIVEN_FAILURE,
        years=years,
    )


def test_the_factory_target_clears_the_floor_but_the_unlisted_formula_does_not():
    assert targets.factory_target("not listed", 1) < floor(targets.YEARS) < targets.ISO_TARGET


def test_the_girder_passes_both_adjusted_checks_and_still_misses_the_target():
    size, chi = girder.R_K / (girder.G_K + girder.Q_K), girder.LOAD_RATIO
    for alpha in (girder.GENERALISED, girder.FOR_STEEL):
        assert girder.required_by(girder.adjusted_factors(2.8, alpha), chi) < size
    assert girder.analyse(size, chi).beta < 2.8


def test_the_roof_study_would_lift_the_girder_over_both_floors():
    size, chi = girder.R_K / (girder.G_K + girder.Q_K), girder.LOAD_RATIO
    studied = Lognormal(mean=0.8, cov=0.1)
    for years, snow in [(10, girder.VARIABLES["Q"]), (1, girder.YEARLY_SNOW)]:
        today = girder.analyse(size, chi, Q=snow).beta
        assert today < floor(years) < girder.analyse(size, chi, Q=snow, C_0=studied).beta - 0.05


def design_point_by_scipy(R_k, chi):
    """The girder's design point in standard normal space, found without the library."""

    def lognormal(mean, cov, u):
        sigma = np.sqrt(np.log1p(cov**2))
        return mean * np.exp(sigma * u - sigma**2 / 2)

    def on_the_limit(u):
        """These six coordinates, after the one of K_R that makes the margin zero."""
        a, f_y, K_E, G, C_0, Q = u
        scale = 0.76 * 0.26 * np.sqrt(6) / np.pi
        snow = 0.76 - scale * (np.euler_gamma + np.log(-stats.norm.logcdf(Q)))
        load = (1 - chi) * (1 + 0.05 * G) + chi * lognormal(0.8, 0.2, C_0) * snow
        R = lognormal(1.15, 0.06, 0) * (1 + 0.03 * a) * lognormal(1.09, 0.05, f_y) * R_k
        K_R = np.log(lognormal(1, 0.075, K_E) * load / R) / np.sqrt(np.log1p(0.06**2))
        return np.array([K_R, *u])

    found = optimize.least_squares(on_the_limit, np.zeros(6), ftol=1e-12)
    assert found.success
    return found.fun


@pytest.mark.parametrize(
    ("beta", "alpha_G", "quoted"),
    [(2.8, -0.28, 0.38), (3.3, -0.28, 0.33), (2.8, -0.7, 0.58), (3.3, -0.7, 0.54)],
)
def test_the_load_ratio_past_which_the_generalised_alpha_are_unsafe(beta, alpha_G, quoted):
    factors = girder.adjusted_factors(beta, girder.Sensitivities(0.8, alpha_G, -0.7))
    below, above = (
        np.linalg.norm(design_point_by_scipy(girder.required_by(factors, chi), chi))
        for chi in (quoted - 0.005, quoted + 0.005)
    )
    assert below > beta > above


def test_the_generalised_alpha_reach_the_target_only_in_a_narrow_band_and_only_by_form():
    factors, chi = girder.adjusted_factors(2.8, girder.GENERALISED), np.arange(2, 19) / 20
    size = girder.required_by(factors, chi)
    assert chi[girder.analyse(size, chi).beta > 2.8].tolist() == [0.25, 0.3, 0.35]
    best_case = {**girder.VARIABLES, "R_k": girder.required_by(factors, 0.3), "chi": 0.3}
    assert failure_probability(girder.margin, best_case).beta == pytest.approx(2.765, abs=0.02)


@pytest.mark.parametrize("beta", [2.8, 3.3])
def test_two_sets_of_factors_miss_the_target_at_every_load_ratio(beta):
    chi = np.linspace(0.1, 0.9, 81)
    by_610ab = replace(girder.adjusted_factors(beta, girder.GENERALISED), xi_G=0.85, psi_0=0.5)
    for factors in (by_610ab, girder.adjusted_factors(beta, girder.FOR_STEEL)):
        assert girder.analyse(girder.required_by(factors, chi), chi).beta.max() < beta


def test_the_proposed_factors_suit_light_members_only():
    proposed = replace(girder.RULE_610, gamma_G=1.05, gamma_Q=1.65, gamma_M=0.85)
    chi = np.array([0.2, 0.3, 0.5, 0.9])
    beta = girder.analyse(girder.required_by(proposed, chi), chi).beta
    assert beta[0] < 2.8 < beta[1:].min()


def test_the_girders_alpha_match_a_general_optimiser():
    size = girder.required_by_form(2.8, 0.8)
    result = girder.analyse(size, 0.8)
    alpha = [result.alpha[name] for name in girder.VARIABLES]
    assert alpha == pytest.approx(-design_point_by_scipy(size, 0.8) / 2.8, abs=1e-3)


@pytest.mark.parametrize(
    "changed",
    [{}, {"f_y": Lognormal(mean=1.09, cov=0.25)}, {"C_0": 0.8}, {"Q": stats.gumbel_r(0.6, 0.25)}],
    ids=["Table 1", "scattered steel", "a known number", "from scipy"],
)
def test_sizing_by_the_girders_own_alpha_agrees_with_the_general_search(changed):
    beta, chi = np.array([[1.5], [2.8], [4.3]]), np.array([0.1, 0.5, 0.9])
    variables = girder.VARIABLES | changed | {"chi": chi}
    searched = required_size(girder.margin, variables, size="R_k", beta=beta, lower=0.5, upper=5)
    assert girder.required_by_form(beta, chi, **changed) == pytest.approx(searched, rel=1e-5)


def test_design_point_factors_and_grouped_alpha_are_consistent_with_form():
    chi = np.array([0.1, 0.5, 0.9])
    size = girder.required_by_form(3.3, chi)
    result = girder.analyse(size, chi)
    factors = girder.factors_at_design_point(result)
    assert girder.required_by(factors, chi) == pytest.approx(size, rel=1e-4)
    assert sum(a**2 for a in vars(girder.grouped_alpha(result)).values()) == pytest.approx(1)


@pytest.mark.parametrize("exact", [False, True])
def test_money_keeps_the_bridge_in_cc2_but_the_floor_does_not(exact):
    best = Bridge().decide(20, exact=exact)
    assert not best.upgrade_pays
    assert best.beta_0 < best.beta_now < floor(15) < best.beta_up
    assert Bridge().decide(50, exact=exact).upgrade_pays


def test_the_optimum_upgrade_lands_on_the_floor_of_the_first_year():
    bridge = Bridge()
    by_form = beta_from_pf(bridge.pf(bridge.decide(20).optimum, 1))
    exact = beta_from_pf(bridge.exact_pf(bridge.decide(20, exact=True).optimum, 1))
    assert floor(1) - 0.02 < exact < floor(1) < by_form < floor(1) + 0.02
    assert bridge.decide(5).beta_up < floor(15)


def test_the_bridges_first_year_has_four_times_the_risk_of_its_average_year():
    first, life = Bridge().pf(0.75, np.array([1, 15]))
    assert (first, life / 15) == pytest.approx((2.9e-3, 6.9e-4), rel=0.02)


def test_a_fifth_more_strength_clears_the_floor_of_the_first_year():
    assert beta_from_pf(Bridge().exact_pf(1.2 * 0.75, 1)) > floor(1)


def test_thirty_survived_years_bring_the_bridge_to_about_the_floors():
    past, *later = Bridge().exact_pf(0.75, np.array([30, 31, 45]))
    beta = beta_from_pf((np.array(later) - past) / (1 - past))
    assert beta == pytest.approx([floor(1), floor(15)], abs=0.05)


def test_the_fixed_cost_makes_about_half_of_the_gap_between_the_levels():
    usual, free = Bridge().decide(20), Bridge(fixed_cost=0).decide(20)
    left = (free.beta_up - free.beta_0) / (usual.beta_up - usual.beta_0)
    assert left == pytest.approx(0.5, abs=0.05)


def test_joining_resistance_and_load_model_leaves_beta_unchanged():
    bridge = Bridge(chi=np.array([0.1, 0.5, 0.9]), mean_K_E=1.1, cov_K_E=0.2)
    d = np.array([[0.4], [0.75], [1.1]])
    four_variables = form(margin, bridge.variables(d, 15)).beta
    assert beta_from_pf(bridge.pf(d, 15)) == pytest.approx(four_variables, abs=1e-6)


def test_exact_bridge_probability_matches_simulation_for_other_inputs():
    bridge = Bridge(d_0=0.6, chi=0.7, cov_Q=0.2, mean_K_E=1.1)
    rng = np.random.default_rng(1)
    R, K_E, G, Q = (x.sample(200_000, rng) for x in bridge.variables(0.7, 30).values())
    simulated = beta_from_pf(np.mean(K_E * (G + Q) > R))
    assert beta_from_pf(bridge.exact_pf(0.7, 30)) == pytest.approx(simulated, abs=0.015)


def test_every_input_of_the_aid_has_a_slider():
    shown = [item for item in vars(sliders).values() if isinstance(item, Exploration)]
    controls = {control.name for item in shown for control in item.controls}
    # The aid derives the mean traffic load; it is not one of its inputs.
    assert {field.name for field in fields(Bridge)} - controls == {"traffic_bias"}


def test_the_verdict_does_not_call_an_edge_an_optimum():
    assert "upper edge" in sliders.prices.compute({"largest_ratio": 1.1}).verdict
    assert "lower edge" in sliders.keep_or_upgrade.compute({"loss": 1}).verdict


@pytest.mark.parametrize("bad", [{"chi": 1.2}, {"cov_R": -0.1}, {"largest_ratio": 0.9}])
def test_bridge_names_a_bad_input(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        Bridge(**bad)
