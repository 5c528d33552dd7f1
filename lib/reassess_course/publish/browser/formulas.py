"""Setting the formulas during the build, so that a page need not run MathJax.

Where Node does not run, the pages are left as Sphinx wrote them, and set their own formulas.
"""

import html
import json
import re
import tempfile
from pathlib import Path
from typing import Any

from reassess_course.publish.browser.node import NodeError, run_script
from reassess_course.publish.errors import PublishError

_SCRIPT = Path(__file__).with_name("typeset.cjs")
_LOADER = re.compile(r'<script [^>]*src="(?P<folder>[^"]*mathjax/)tex-chtml\.js[^>]*></script>')
_FORMULA = re.compile(
    r'(?P<tag><(?:span|div) class="math[ "][^>]*)>\s*'
    r'(?P<number><span class="eqno">.*?</span>)?'
    r"\\(?P<bracket>[(\[])(?P<tex>[^<]*)\\[)\]]\s*(?P<end></(?:span|div)>)"
    r"(?P<joined>\xa0[^\s<]+|[.,;:?)]+)?"  # A unit or a stop, with which no line may begin.
)
# Node can only guess the width of a sign that MathJax's fonts lack, such as the euro.
_GUESSED_WIDTH = re.compile(r"(<mjx-utext [^>]*?) width: [\d.]+px;")
# As large as MathJax makes them in a browser, where its letters get the x-height of the text.
_SIZE = "mjx-container { font-size: calc(1ex / 0.442); }"


def set_formulas(site: Path, mathjax: Path) -> None:
    """Rewrite each page that still loads MathJax. `mathjax` is the folder of its components."""
    # Only these folders hold pages of the book; JupyterLite has its own MathJax.
    paths = [*site.glob("*.html"), *site.glob("library/*.html")]
    texts = {path: path.read_text(encoding="utf-8") for path in paths}
    loaders = {path: found for path, text in texts.items() if (found := _LOADER.search(text))}
    if not loaders:
        return
    try:
        results = _typeset(mathjax, [_request(loader) for loader in loaders.values()])
    except NodeError as fault:
        print(f"The pages will open more slowly: their formulas were not set ({fault}).")
        return
    for (path, loader), result in zip(loaders.items(), results, strict=True):
        path.write_text(_rewritten(path.stem, loader, result), encoding="utf-8")


def _request(loader: re.Match[str]) -> dict[str, Any]:
    formulas = [
        {"tex": html.unescape(found["tex"]), "display": found["bracket"] == "["}
        for found in _FORMULA.finditer(loader.string)
    ]
    return {"fonts": f"{loader['folder']}output/chtml/fonts/woff-v2", "formulas": formulas}


def _typeset(mathjax: Path, pages: list[dict[str, Any]]) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as scratch:
        request, result = Path(scratch, "pages.json"), Path(scratch, "result.json")
        request.write_text(json.dumps(pages), encoding="utf-8")
        run_script(_SCRIPT, mathjax, request, result)
        return list(json.loads(result.read_text(encoding="utf-8")))


def _rewritten(page: str, loader: re.Match[str], result: dict[str, Any]) -> str:
    formulas = iter(result["formulas"])

    def replacement(found: re.Match[str]) -> str:
        formula, tex = next(formulas), html.unescape(found["tex"])
        if "error" in formula:
            raise PublishError(f"{page}: {formula['error']}, in the formula {tex}")
        typeset = _GUESSED_WIDTH.sub(r"\1", formula["html"])
        tag = f'{found["tag"]} data-tex="{html.escape(tex)}">'  # Search results quote the source.
        whole = f"{tag}{found['number'] or ''}{typeset}{found['end']}"
        if found["joined"]:
            return f'<span style="white-space: nowrap">{whole}{found["joined"]}</span>'
        return whole

    text = _FORMULA.sub(replacement, loader.string)
    return text.replace(loader[0], f"<style>{result['css']}\n{_SIZE}</style>")
