"""The course's Sphinx extension: the chapters' buttons, citations, and links in the reference."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from docutils import nodes
from pybtex.style.template import Node, node
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinxcontrib.bibtex.plugin import register_plugin
from sphinxcontrib.bibtex.style.referencing import BracketStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle
from sphinxcontrib.bibtex.style.template import reference

_BUTTONS = """<p class="chapter-buttons">
<a class="edit-and-run" href="lite/notebooks/index.html?path={page}.ipynb" target="_blank"
 rel="noopener" title="Opens this chapter as a notebook in a new tab. Nothing is installed."
>Edit and run</a>
<a class="download-notebook" href="notebooks/{page}.ipynb" download>Download the notebook</a>
</p>"""

# A text begins with its unit where the number before it is glued.
_JOINED = re.compile(r"(?:(?<=\d)|^) (?=%|MPa|kN|mm\b|k€)|(?<=β) (?==)|(?<=β =) ")


def _round_brackets() -> BracketStyle:
    return BracketStyle(left="(", right=")")


@dataclass
class _CitationStyle(AuthorYearReferenceStyle):
    bracket_parenthetical: BracketStyle = field(default_factory=_round_brackets)
    bracket_textual: BracketStyle = field(default_factory=_round_brackets)

    def inner(self, role_name: str) -> Node:
        authors = reference[self.person.author_or_editor_or_title(full=False)]
        return _dated_or_not[super().inner(role_name), authors]


@node
def _dated_or_not(choices: list[Node], data: dict[str, Any]) -> Any:
    """A source that carries no date is cited by its authors alone."""
    dated, undated = choices
    return (dated if "year" in data["entry"].fields else undated).format_data(data)


def _share_full_stop(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """A sentence that ends in "et al." needs no second full stop."""
    for before, text in pairwise(list(doctree.findall(nodes.Text))):
        if before.endswith("et al.") and text.startswith("."):
            text.parent.replace(text, nodes.Text(text[1:]))


def _add_buttons(app: Sphinx, doctree: nodes.document, page: str) -> None:
    title = doctree.next_node(nodes.title)
    if title is not None and re.match(r"\d\d-", page):
        title.parent.insert(1, nodes.raw("", _BUTTONS.format(page=page), format="html"))


def _keep_together(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """No line of prose ends inside "β = 3.8", or between a number and its unit."""
    for text in list(doctree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph | nodes.strong) and _JOINED.search(text):
            text.parent.replace(text, nodes.Text(_JOINED.sub("\N{NO-BREAK SPACE}", text)))


def _find_in_any_module(
    app: Sphinx, env: BuildEnvironment, node: pending_xref, text: nodes.Element
) -> nodes.Element | None:
    """Let a docstring name `form` without the module that defines it."""
    if node["refdomain"] != "py":
        return None
    python, name = env.get_domain("py"), node["reftarget"].removeprefix("reassess.")
    # Priority -1 marks an alias. The shortest name is the function, not an attribute so called.
    found = [full for full, *_, rank in python.get_objects() if rank >= 0]
    matches = [full for full in found if full.endswith(f".{name}")]
    if not matches:
        return None
    target = min(matches, key=lambda full: full.count("."))
    return python.resolve_xref(env, node["refdoc"], app.builder, "obj", target, node, text)


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: object) -> None:
    """Jupyter Book always adds Thebe, whose script names another host and fails on every page."""
    for files in (context["script_files"], context["css_files"]):
        files[:] = [file for file in files if "thebe" not in f"{file.filename}{file.attributes}"]


def _start_python_early(
    app: Sphinx, page: str, template: str, context: dict[str, Any], _: object
) -> None:
    """Tell python.js that the page has sliders, and run it before all other scripts and styles.

    Any later, and its worker would start only once the whole page had been laid out.
    """
    if 'data-exploration="' in context.get("body", ""):
        scripts = context["script_files"]
        (python,) = [file for file in scripts if str(file.filename).endswith("/python.js")]
        scripts.remove(python)
        context["metatags"] += '\n<meta name="course-python" content="needed">'
        context["metatags"] += context["js_tag"](python)


def setup(app: Sphinx) -> dict[str, Any]:
    register_plugin("sphinxcontrib.bibtex.style.referencing", "course", _CitationStyle)
    app.connect("doctree-resolved", _add_buttons)
    app.connect("doctree-resolved", _share_full_stop)
    app.connect("doctree-resolved", _keep_together)
    app.connect("html-page-context", _drop_thebe)
    app.connect("html-page-context", _start_python_early)
    app.connect("missing-reference", _find_in_any_module)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
