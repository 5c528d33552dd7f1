"""Every page on a phone and in the dark theme, with nothing missing and nothing from outside."""

import re

import pytest
from playwright.sync_api import expect
from sliders import SAVE_DATA, Sliders

PHONE = {"width": 375, "height": 667}
# What sticks out of the screen and is not inside a box that scrolls.
TOO_WIDE = """() => [...document.querySelectorAll("article *")].filter((element) => {
  if (!element.checkVisibility()) return false;
  if (element.getBoundingClientRect().right <= innerWidth + 1) return false;
  for (let up = element.parentElement; up.tagName !== "ARTICLE"; up = up.parentElement) {
    const style = getComputedStyle(up);
    if (["auto", "scroll"].includes(style.overflowX) || style.clip !== "auto") return false;
  }
  return true;
}).slice(0, 3).map((element) => element.outerHTML.slice(0, 200))"""
COLOURS = """(element) => {
  let ground = element;
  const fill = () => getComputedStyle(ground).backgroundColor;
  while (fill().startsWith("rgba") && ground.parentElement) ground = ground.parentElement;
  return [getComputedStyle(element).color, fill()];
}"""


def luminance(colour):
    """As WCAG defines it."""
    shares = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
    linear = [s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


def test_a_page_fits_a_phone(site, new_page, built_page):
    page = new_page(viewport=PHONE)
    page.add_init_script(SAVE_DATA)
    page.goto(site + built_page)
    page.evaluate("document.fonts.ready.then(() => 0)")
    assert page.evaluate(TOO_WIDE) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


@pytest.mark.slow
def test_a_live_exploration_reads_on_a_dark_phone(site, new_page):
    page = new_page(viewport=PHONE, color_scheme="dark")
    held = []
    page.route("**/python/manifest.json", lambda route: held.append(route))
    page.goto(site + "13-capstone.html")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    sliders = Sliders.all_in(page)[0]
    for part in sliders.element.locator("label, button, strong, span, p").all():
        text, ground = map(luminance, part.evaluate(COLOURS))
        assert (text + 0.05) / (ground + 0.05) >= 4.5, part.evaluate("part => part.outerHTML")
    picture = sliders.figure.bounding_box()
    assert picture["width"] > 0.8 * PHONE["width"]
    held.pop().continue_()
    sliders.expect_result()
    canvas = sliders.figure.bounding_box()
    assert all(abs(canvas[size] - picture[size]) <= 1 for size in ("width", "height"))
    assert page.evaluate(TOO_WIDE) == []


def test_the_formula_sheets_tables_show_every_digit_on_a_laptop(site, new_page):
    page = new_page(viewport={"width": 1366, "height": 768})
    page.goto(site + "formula-sheet.html")
    hidden = page.locator("article table").evaluate_all(
        "all => all.map(({ parentElement: box }) => box.scrollWidth - box.clientWidth)"
    )
    assert hidden == [0, 0]
