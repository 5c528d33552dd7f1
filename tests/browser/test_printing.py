"""Chapters, the formula sheet and worksheets on paper."""

import re

import pytest
from learning import CAPSTONE, LESSONS, exercise, visit

from reassess_course.publish.worksheets.command import make_sheets
from reassess_course.publish.worksheets.printing import key_html, sheets_html

A4_TEXT = {"width": 657, "height": 1000}
"""174 mm, in CSS pixels."""

STICKING_OUT = """(root) => [...root.querySelectorAll("table, pre, img, math, mjx-math")]
  .filter((e) => e.checkVisibility() && !e.closest("mjx-assistive-mml"))
  .filter((e) => e.getBoundingClientRect().right > innerWidth + 1
    || (e.matches("pre") && e.scrollWidth > e.clientWidth + 1))
  .map((e) => e.outerHTML.slice(0, 200))"""


def pages_of(pdf):
    return len(re.findall(rb"/Type /Page\b", pdf))


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.page)
@pytest.mark.sampled(every=20)
def test_a_printed_chapter_fits_the_paper_and_has_no_buttons(new_page, site, lesson):
    page = visit(new_page(viewport=A4_TEXT), f"{site}{lesson.page}.html")
    page.emulate_media(media="print")
    assert page.locator("article.bd-article").evaluate(STICKING_OUT) == []
    assert page.locator("button:visible, input[type=range]:visible").count() == 0
    assert page.locator("h1:visible").count() == 1


@pytest.mark.slow
def test_only_what_is_unfolded_is_printed_and_in_the_light_theme(new_page, site):
    page = visit(new_page(color_scheme="dark"), site + CAPSTONE)
    exercise(page, "capstone-snow").get_by_text("Solution", exact=True).click()
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    printed = page.locator("article.bd-article").inner_text()
    assert "6.51 ± 0.05" in printed
    assert "242.7" not in printed and "Do not put the panels" not in printed
    assert page.get_attribute("html", "data-theme") == "light"
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.get_attribute("html", "data-theme") == "dark"


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.sampled(every=2)
def test_the_formula_sheet_is_one_page(page, site, paper):
    visit(page, site + "formula-sheet.html").evaluate("document.fonts.ready")
    assert page.locator("mjx-math").count() > 50
    assert pages_of(page.pdf(format=paper)) == 1


@pytest.mark.slow
def test_each_worksheet_starts_on_its_own_page(page):
    sheets = make_sheets(["Žofie", "", "<b>"], 1, ["13"], coding=False)
    counts = []
    for printed in ([sheets[0]], [sheets[1]], [sheets[2]], sheets):
        page.set_content(sheets_html(printed, 1))
        counts.append(pages_of(page.pdf(format="A4")))
    assert counts[-1] == sum(counts[:-1]) > 0


@pytest.mark.parametrize("write", [sheets_html, key_html])
@pytest.mark.slow
def test_worksheets_and_their_solutions_fit_the_paper(new_page, write):
    page = new_page(viewport=A4_TEXT)
    page.set_content(write(make_sheets([""], 1), 1).replace("<details>", "<details open>"))
    page.emulate_media(media="print")
    assert page.locator("body").evaluate(STICKING_OUT) == []
