"""Feedback in the page: right, wrong and typically mistaken answers, marked as in Python."""

import random

import pytest
from learning import CAPSTONE, LESSONS, choose, exercise, type_answer, visit
from playwright.sync_api import expect
from typed_answers import MARKS, QUESTION, READINGS

from reassess_course.authoring import wording
from reassess_course.authoring.exercise import ChoiceQuestion, Exercise, Lesson
from reassess_course.authoring.feedback import mark_number, readings
from reassess_course.notebook.exercise_html import exercise_html
from reassess_course.publish.sources import BOOK


@pytest.fixture
def sample(page):
    """A page with nothing but the table's question and the scripts."""
    asked = Exercise("sample", "Sample", "calculation", lambda: QUESTION)
    lesson = Lesson(
        page="00-x",
        title="",
        minutes=1,
        outcomes=[],
        exercises=[asked],
        misconceptions=[],
        prompts=[],
    )
    names = ("storage", "progress", "exercise-marking", "exercises")
    scripts = [(BOOK / "_static" / f"{name}.js").read_text(encoding="utf-8") for name in names]
    page.set_content(
        "".join(f"<script>{js}</script>" for js in scripts) + exercise_html(lesson, asked)
    )
    return page


def test_the_page_reads_any_text_as_python_does(sample):
    rng = random.Random(1)
    pieces = [*"0011259..,,  -+−e%x×'’^²⁻()€\u00a0", "000", "10^", "*10^", "**", "kN", "m2"]
    cases = [(typed, unit) for typed, unit, _ in READINGS] + [
        ("".join(rng.choices(pieces, k=rng.randint(1, 7))), rng.choice(["", "", *"%€", "kN", "m²"]))
        for _ in range(20_000)
    ]
    in_python = [readings(*case) for case in cases]
    assert sum(map(bool, in_python)) > 1000
    in_page = sample.evaluate("all => all.map((one) => courseMarking.readings(...one))", cases)
    assert [case for case, a, b in zip(cases, in_python, in_page, strict=True) if a != b] == []


def test_the_page_marks_the_table_of_answers(sample):
    box = exercise(sample, "sample")
    for typed, verdict, words in MARKS:
        assert type_answer(box, typed) == verdict, typed
        assert words in box.get_by_role("status").inner_text()


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.page)
@pytest.mark.sampled(every=20)
def test_every_exercise_of_the_book_tells_right_from_wrong(page, site, lesson):
    visit(page, f"{site}{lesson.page}.html")
    shown = page.locator(".exercise").evaluate_all("all => all.map((e) => e.dataset.exercise)")
    assert shown == [each.name for each in lesson.exercises]
    for each in lesson.exercises:
        box, question = exercise(page, each.name), each.question()
        if isinstance(question, ChoiceQuestion):
            for index, option in enumerate(question.options):
                assert choose(box, index) == ("correct" if option.correct else "mistake")
        else:
            for value in wording.mistake_values(question):
                assert type_answer(box, value) == "mistake", (each.name, value)
            assert type_answer(box, "-987654321") == "wrong"
            near = f"{question.answer + 1.5 * question.tolerance:e}"
            assert type_answer(box, near) == mark_number(question, near)[0].verdict != "correct"
            assert not box.locator(".exercise-solved").is_visible()
            right = wording.rounded(question.answer, question.tolerance).replace(".", ",")
            assert type_answer(box, right) == "correct", each.name
            for rough in (f"{question.answer:.3g}", f"{question.answer:.2g}"):
                assert type_answer(box, rough) == mark_number(question, rough)[0].verdict, rough
        assert box.locator(".exercise-solved").is_visible()


def test_a_typical_mistake_is_explained_with_its_maths_and_without_python(page, site):
    box = exercise(visit(page, site + CAPSTONE), "capstone-yield")
    feedback = box.get_by_role("status")
    assert type_answer(box, "245,0 MPa") == "mistake"
    expect(feedback).to_contain_text("normal fractile")
    expect(feedback).to_contain_text("Read as 245.0 MPa.")
    expect(feedback.locator("mjx-container")).to_be_visible()
    assert page.workers == []
    box.get_by_label("Your answer").press_sequentially("1")
    expect(feedback).to_be_empty()


@pytest.mark.slow
def test_checking_with_no_option_chosen_asks_for_one(page, site):
    box = exercise(visit(page, site + CAPSTONE), "capstone-past-margin")
    box.get_by_role("button", name="Check").click()
    expect(box.get_by_role("status")).to_have_text("Choose an option first.")


@pytest.mark.slow
def test_exercises_work_in_a_page_opened_as_a_file(page, site_folder):
    box = exercise(visit(page, (site_folder / CAPSTONE).resolve().as_uri()), "capstone-snow")
    assert type_answer(box, "6,5") == "correct"


def test_without_javascript_the_solution_unfolds_and_nothing_pretends_to_check(new_page, site):
    page = new_page(java_script_enabled=False)
    page.goto(site + CAPSTONE)
    box = exercise(page, "capstone-snow")
    assert "6.51" not in box.inner_text() and "Check" not in box.inner_text()
    box.get_by_text("Solution", exact=True).click()
    assert "6.51 ± 0.05 kN/m" in box.inner_text()


def test_a_link_to_an_exercise_arrives_at_it(page, site):
    name = LESSONS[0].exercises[-1].name
    visit(page, f"{site}{LESSONS[0].page}.html#exercise-{name}")
    expect(exercise(page, name)).to_be_in_viewport(ratio=0.5)
