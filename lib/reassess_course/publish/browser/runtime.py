"""The site's `python` folder: Pyodide, the packs, and the manifest that names them."""

import json
import shutil
from collections.abc import Mapping
from pathlib import Path

from reassess_course.publish.browser.bytecode import compiled_library, compiled_packs
from reassess_course.publish.browser.cache import copy_derived, derived, fingerprint
from reassess_course.publish.browser.downloads import PINS, project_of
from reassess_course.publish.browser.packs import (
    ON_DEMAND,
    library_files,
    name_of,
    third_party_packs,
    write_pack,
)

_WEB = Path(__file__).with_name("web")


def write_runtime(folder: Path, files: Mapping[str, Path]) -> None:
    """Fill the folder from the verified files and the library as it is now.

    Browsers check manifest.json on every visit. Whatever it names has a fingerprint in its
    address, so nothing stale is ever taken from a browser's cache.
    """
    folder.mkdir(parents=True, exist_ok=True)
    pyodide, scripts, uncompiled = _pyodide(files), _scripts(), third_party_packs(files)
    packs = compiled_packs(pyodide, uncompiled)
    sources = [pyodide, packs, scripts]
    for source in sources:
        copy_derived(source, folder / source.name)
    library = write_pack(folder, "library", library_files())
    if packs != uncompiled:
        library = compiled_library(pyodide, packs, library)
    shutil.copyfile(_WEB / "kernel.js", folder / "kernel.js")

    def entry(path: Path) -> dict[str, object]:
        return {"path": path.relative_to(folder).as_posix(), "bytes": path.stat().st_size}

    copied_packs = sorted((folder / packs.name).glob("*.pack"))
    current = [path.name for path in [*sources, library]]
    manifest = {
        "format": 2,
        "pyodide": f"{pyodide.name}/",
        "scripts": f"{scripts.name}/",
        "wasm": entry(folder / pyodide.name / "pyodide.asm.wasm"),
        "packs": {name_of(path): entry(path) for path in [*copied_packs, library]},
        "onDemand": ON_DEMAND,
    }
    (folder / "manifest.json").write_text(json.dumps(manifest, indent=1), encoding="utf-8")
    for path in folder.iterdir():
        if path.name not in (*current, "kernel.js", "manifest.json"):
            shutil.rmtree(path) if path.is_dir() else path.unlink()


def _pyodide(files: Mapping[str, Path]) -> Path:
    """The verified files with a lock file that lists just these wheels."""
    digests = PINS["pyodide"]["files"] | PINS["wheels"]
    packages = {}
    for wheel in (name for name in files if name.endswith(".whl")):
        project, version = project_of(wheel)
        packages[project] = {
            "name": project,
            "version": version,
            "file_name": wheel,
            "sha256": digests[wheel],
            "install_dir": "site",
            "package_type": "package",
            "imports": [],
            "depends": [],  # JupyterLite loads them all.
        }
    lock = json.dumps({"info": PINS["pyodide"]["info"], "packages": packages})

    def make(folder: Path) -> None:
        for name, path in files.items():
            # Many hosts do not know .mjs, and a browser runs no module of an unknown type.
            shutil.copyfile(path, folder / name.replace(".mjs", ".js"))
        (folder / "package.json").write_text('{"type": "module"}')  # Tells Node the same.
        (folder / "pyodide-lock.json").write_text(lock, encoding="utf-8")

    return derived(
        "pyodide", fingerprint(Path(__file__).read_bytes(), lock, *digests.values()), make
    )


def _scripts() -> Path:
    scripts = sorted(path for path in _WEB.glob("*.js") if path.name != "kernel.js")

    def make(folder: Path) -> None:
        for script in scripts:
            shutil.copyfile(script, folder / script.name)

    return derived("scripts", fingerprint(*(script.read_bytes() for script in scripts)), make)
