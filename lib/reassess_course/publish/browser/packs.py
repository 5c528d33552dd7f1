"""Packs: the files that Python needs in the page, cut down and ready to unpack.

A pack is a gzipped tar file whose paths start at the standard library's folder. Its name holds its
fingerprint, so a browser may keep it for ever.
"""

import gzip
import io
import re
import tarfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from reassess_course.publish.browser.cache import derived, fingerprint
from reassess_course.publish.browser.downloads import project_of
from reassess_course.publish.sources import PACKAGES, files_under

_PACKAGES = "site-packages/"

_THIRD_PARTY = {
    "numpy": ["numpy"],
    "scipy": ["scipy"],
    "matplotlib": [
        *("matplotlib", "contourpy", "cycler", "kiwisolver", "packaging", "pillow", "pyparsing"),
        *("python-dateutil", "six"),
    ],
    "openpyxl": ["openpyxl", "et-xmlfile"],
}
ON_DEMAND = ("openpyxl",)

_UNUSED = re.compile(
    "|".join(
        [
            r".*\.(pyi|pxd|pyx|h|c|cpp|a|typed)$",
            r".*\.dist-info/",
            r".*/tests/",
            r"numpy/_core/(include|lib)/",
            r"scipy/(?!_lib/|_external/|special/|[^/]+\.py$|_cyutility)",
            r"scipy\.libs/",
            r"scipy/.*/(_test_|cython_special)",
            r"matplotlib/mpl-data/(images|sample_data|plot_directive|fonts/(afm|pdfcorefonts))/",
            r"matplotlib/mpl-data/fonts/ttf/(?!DejaVuSans(-Bold|-Oblique)?\.ttf)",
            r"matplotlib/(testing|sphinxext|backends/(web_backend|qt_editor))/",
            r"matplotlib/backends/(_tkagg|_?backend_(gtk|qt|tk|wx|macosx|webagg|nbagg|cairo))",
            r"mpl_toolkits/",
            r"PIL/_(imagingft|imagingtk|webp)\.",
            r"PIL/(?!Png)\w+ImagePlugin",
            r"dateutil/zoneinfo/.*\.gz",
        ]
    )
)


def third_party_packs(files: Mapping[str, Path]) -> Path:
    """A folder with the standard library's pack and those cut from the verified wheels."""

    def make(folder: Path) -> None:
        wheels = {
            project_of(name)[0]: path for name, path in files.items() if name.endswith(".whl")
        }
        write_pack(folder, "python", _members(files["python_stdlib.zip"]))
        for pack, projects in _THIRD_PARTY.items():
            members = {
                _PACKAGES + name: content
                for project in projects
                for name, content in _members(wheels[project]).items()
                if not _UNUSED.match(name)
            }
            write_pack(folder, pack, members)

    # The folder of a cached file is named after its hash.
    key = fingerprint(Path(__file__).read_bytes(), *(path.parent.name for path in files.values()))
    return derived("packs", key, make)


def library_files() -> dict[str, bytes]:
    """The course's library with its data files, and the Python that the worker runs."""
    unused = ("reassess_course/publish/", "reassess_course/_course/")
    files = {n: path for package in PACKAGES for n, path in _by_import_path(package).items()}
    wanted = {n: path for n, path in files.items() if not n.startswith(unused)}
    wanted |= _by_import_path(Path(__file__).with_name("course_worker"))
    return {_PACKAGES + name: path.read_bytes() for name, path in wanted.items()}


def write_pack(folder: Path, name: str, members: Mapping[str, bytes]) -> Path:
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w", format=tarfile.USTAR_FORMAT) as tar:
        for path, content in sorted(members.items()):
            entry = tarfile.TarInfo(path)
            entry.size = len(content)
            tar.addfile(entry, io.BytesIO(content))
    # Not named .gz, which some hosts unzip on the way and others do not.
    pack = folder / f"{name}-{fingerprint(archive.getvalue())}.pack"
    pack.write_bytes(gzip.compress(archive.getvalue(), compresslevel=6, mtime=0))
    return pack


def read_pack(pack: Path) -> dict[str, bytes]:
    with tarfile.open(pack) as tar:
        return {entry.name: file.read() for entry in tar if (file := tar.extractfile(entry))}


def name_of(pack: Path) -> str:
    return pack.name.partition("-")[0]


def _members(archive: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(archive) as opened:
        return {name: opened.read(name) for name in opened.namelist() if not name.endswith("/")}


def _by_import_path(package: Path) -> dict[str, Path]:
    return {path.relative_to(package.parent).as_posix(): path for path in files_under(package)}
