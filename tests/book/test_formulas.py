"""The build sets every formula, with the MathJax that the site carries."""

import html

import pytest
from bs4 import BeautifulSoup

from reassess_course.publish.browser.formulas import set_formulas
from reassess_course.publish.errors import PublishError

LOADER = '<script defer="defer" src="_static/../mathjax/tex-chtml.js?v=1"></script>'


def inline(tex):
    return rf'<span class="math notranslate">\({html.escape(tex)}\)</span>'


def written(folder, name, body):
    path = folder / f"{name}.html"
    path.write_text(f"<head>{LOADER}</head><body>{body}</body>", encoding="utf-8")
    return path


def test_no_page_is_left_to_set_its_own(pages):
    assert sum(len(page.select(".math")) for page in pages.values()) > 2000
    for name, page in pages.items():
        assert not page.select("script[src*='mathjax']"), name
        assert not page.select(".math:not(:has(mjx-math):has(math))"), name


def test_each_formula_keeps_its_place_its_number_and_its_signs(site, tmp_path):
    number = '<span class="eqno">(1)<a href="#one">#</a></span>'
    shown = rf'<div class="math" id="one">{number}\[\boldsymbol{{\beta}} = 3.8\]</div>'
    typed = r"<code>\(x\)</code>"
    first = written(tmp_path, "first", inline(r'R < E \text{"<b>" 5 €}') + shown + typed)
    second = written(tmp_path, "second", inline(r"\sqrt{2}"))
    set_formulas(tmp_path, site / "mathjax")
    one, two = (BeautifulSoup(path.read_bytes(), "html.parser") for path in (first, second))
    assert [m.text.replace("\xa0", " ") for m in one.select("math")] == ['R<E"<b>" 5 €', "β=3.8"]
    assert one.select_one(".math")["data-tex"] == r'R < E \text{"<b>" 5 €}'
    assert one.select_one("#one > .eqno + mjx-container[display]")
    assert one.code.text == r"\(x\)" and not one.b
    assert "width" not in one.select_one("mjx-utext")["style"]
    assert "mjx-sqrt" in two.style.text and "mjx-sqrt" not in one.style.text
    before = first.read_bytes()
    set_formulas(tmp_path, site / "mathjax")
    assert first.read_bytes() == before


def test_a_stop_or_a_unit_stays_on_the_line_of_its_formula(site, tmp_path):
    page = written(
        tmp_path, "page", f"{inline('a')}. So {inline('b')}\xa0kN, and {inline('c')} too"
    )
    set_formulas(tmp_path, site / "mathjax")
    body = BeautifulSoup(page.read_bytes(), "html.parser").body
    assert [span.text for span in body.select("[style*=nowrap]")] == ["a.", "b\xa0kN,"]
    assert body.text == "a. So b\xa0kN, and c too"


@pytest.mark.parametrize(
    ("tex", "cause"), [(r"\frac{1}{2", "Missing close brace"), (r"\bta", "Undefined control")]
)
def test_a_mistake_in_a_formula_stops_the_build(site, tmp_path, tex, cause):
    written(tmp_path, "03-steel", inline("x") + inline(tex))
    with pytest.raises(PublishError, match=f"03-steel: {cause}") as raised:
        set_formulas(tmp_path, site / "mathjax")
    assert tex in str(raised.value)


def test_where_node_fails_the_page_keeps_mathjax(tmp_path, capsys):
    page = written(tmp_path, "page", inline("x"))
    before = page.read_bytes()
    set_formulas(tmp_path, tmp_path / "no-mathjax")
    assert page.read_bytes() == before
    assert "node-main.js" in capsys.readouterr().out
