"""Chapter 12's sliders interpolate β, and must decide as the library does."""

from dataclasses import asdict

import numpy as np
import pytest

from reassess.cases.bridge_costs import Bridge
from reassess_course.chapters.bridge_costs import explorations
from reassess_course.chapters.bridge_costs._interpolated import InterpolatedBridge


@pytest.mark.parametrize("name", ["keep_or_upgrade", "prices", "uncertainty", "code_factors"])
def test_the_decision_is_the_librarys_at_the_sliders_extremes(name):
    rng = np.random.default_rng(0)
    for _ in range(12):
        controls = getattr(explorations, name).controls
        inputs = {each.name: rng.choice([*each.extremes, each.default]) for each in controls}
        loss = inputs.pop("loss", 20)
        direct, quick = (kind(**inputs).decide(loss) for kind in (Bridge, InterpolatedBridge))
        assert quick.upgrade_pays == direct.upgrade_pays
        for field, value in asdict(direct).items():
            close = pytest.approx(value, rel=1e-3, abs=1e-4) if isinstance(value, float) else value
            assert getattr(quick, field) == close, (field, inputs)


def test_nothing_is_extrapolated():
    assert InterpolatedBridge().pf(2.0, 15) == Bridge().pf(2.0, 15)
