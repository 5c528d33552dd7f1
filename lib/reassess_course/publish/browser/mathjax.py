"""A local MathJax, so that the equations need no other host."""

import re
import zipfile
from pathlib import Path

from reassess_course.publish.browser.cache import derived, fingerprint
from reassess_course.publish.browser.downloads import PINS, pypi_wheels

# The browser's script, whatever it or its menu may load later, and the parts that Node loads.
_WANTED = re.compile(
    r".*/mathjax/((tex-chtml|node-main|core|input/tex)\.js"
    r"|(a11y|adaptors|sre|output|input/tex)/.*[^/])"
)


def mathjax_folder() -> Path:
    (wheel,) = pypi_wheels(PINS["mathjax"]).values()

    def make(draft: Path) -> None:
        with zipfile.ZipFile(wheel) as opened:
            for match in filter(None, map(_WANTED.fullmatch, opened.namelist())):
                (draft / match[1]).parent.mkdir(parents=True, exist_ok=True)
                (draft / match[1]).write_bytes(opened.read(match[0]))
        (draft / "package.json").write_text('{"type": "commonjs"}')  # Whatever is above the cache.

    return derived("mathjax", fingerprint(_WANTED.pattern, *PINS["mathjax"].values()), make)
