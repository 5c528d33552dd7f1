"""Packs with bytecode in place of source, because compiling would be most of a page's start-up.

Only Pyodide's own Python can write it, so the build runs Pyodide in the Node that pip installs.
"""

import tempfile
import zipfile
from pathlib import Path

from reassess_course.publish.browser.cache import derived, fingerprint
from reassess_course.publish.browser.node import NodeError, run_script
from reassess_course.publish.browser.packs import name_of, read_pack, write_pack

_SCRIPT = Path(__file__).with_name("precompile.mjs")


def compiled_packs(pyodide: Path, packs: Path) -> Path:
    """A derived folder with these packs compiled, or `packs` itself where Node does not run."""

    def make(folder: Path) -> None:
        sources = sorted(packs.glob("*.pack"))
        for pack, members in zip(sources, _compiled(pyodide, packs, sources), strict=True):
            write_pack(folder, name_of(pack), members)

    scripts = (Path(__file__), _SCRIPT, _SCRIPT.parent / "web" / "packs.js")
    key = fingerprint(pyodide.name, packs.name, *(path.read_bytes() for path in scripts))
    try:
        return derived("bytecode", key, make)
    except NodeError as fault:
        _report(fault)
        return packs


def compiled_library(pyodide: Path, packs: Path, library: Path) -> Path:
    """The same for the library's pack, written beside it: it changes too often for the cache."""
    pack = library.with_name(f"library-{fingerprint(library.name, packs.name)}.pack")
    if not pack.is_file():
        try:
            (members,) = _compiled(pyodide, packs, [library])
        except NodeError as fault:
            _report(fault)
            return library
        write_pack(pack.parent, "library", members).replace(pack)
    return pack


def _report(fault: NodeError) -> None:
    print(f"The sliders will start more slowly: Python was not precompiled ({fault}).")


def _compiled(pyodide: Path, packs: Path, sources: list[Path]) -> list[dict[str, bytes]]:
    """The files of each source pack, with every module compiled. `packs` has Python's own."""
    with tempfile.TemporaryDirectory() as scratch:
        empty, output = Path(scratch, "empty.zip"), Path(scratch, "output")
        zipfile.ZipFile(empty, "w").close()
        run_script(_SCRIPT, pyodide, empty, *packs.glob("python-*.pack"), output, *sources)

        def file(name: str, content: bytes) -> tuple[str, bytes]:
            if name.endswith(".py"):
                return f"{name}c", (output / f"{name}c").read_bytes()
            return name, content

        return [dict(file(*member) for member in read_pack(pack).items()) for pack in sources]
