"""What a learner does most, in Firefox."""

import pytest
from firefox import ENTER, RIGHT

from reassess_course.authoring.exploration import all_explorations

pytestmark = pytest.mark.slow


@pytest.fixture
def tab(firefox_tab):
    yield firefox_tab
    errors, firefox_tab.errors = firefox_tab.errors, []
    assert errors == []


def test_a_slider_redraws(site, tab):
    tab.open(site + "13-capstone.html")
    exploration = all_explorations()["capstone-water"]
    box, first = "[data-exploration=capstone-water]", exploration.controls[0]
    tab.wait_for(f"$('{box}').dataset.state === 'live'")
    before = tab.evaluate(f"$('{box} canvas').toDataURL()")
    tab.type(f"{box} input", RIGHT)
    tab.wait_for(f"$('{box}').dataset.renders > 1")
    verdict = exploration.compute({first.name: first.default + first.step}).verdict
    assert tab.evaluate(f"$('{box} .exploration-verdict').textContent") == verdict
    assert tab.evaluate(f"$('{box} canvas').toDataURL()") != before


def test_an_exercise_is_marked_and_remembered(site, tab):
    box = ".exercise[data-exercise=capstone-snow]"
    tab.open(site + "13-capstone.html")
    tab.type(f"{box} input", "6,5" + ENTER)
    assert tab.wait_for(f"$('{box}').dataset.verdict") == "correct"
    tab.open(site + "13-capstone.html")
    assert tab.evaluate(f"$('{box} .exercise-solved').checkVisibility()")


def test_the_workbench_gives_a_verdict_and_keeps_the_entries(site, tab):
    tab.open(site + "workbench.html?example=steel-floor-beam")
    tab.wait_for("$('input[name=span]')?.value === '6'")
    tab.wait_for("!$('button[data-calculate]').disabled")
    tab.type("button[data-calculate]", ENTER)
    tab.wait_for("$('.workbench').dataset.state === 'calculated'")
    assert "meets" in tab.evaluate("$('[data-summary] .verdict').textContent")
    tab.wait_for("!('keeping' in $('.workbench').dataset)")
    tab.open(site + "workbench.html")
    assert tab.wait_for("$('input[name=span]')?.value") == "6"


@pytest.mark.parametrize("paper", [(21, 29.7), (21.59, 27.94)], ids=["A4", "Letter"])
def test_the_formula_sheet_is_one_page(site, tab, paper):
    tab.open(site + "formula-sheet.html")
    tab.evaluate("document.fonts.ready.then(() => 0)")
    assert tab.printed_pages(*paper) == 1
