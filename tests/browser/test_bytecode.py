"""The packs, which are cut down and compiled, hold all that a page needs."""

import json

import pytest
from sliders import Sliders, other_value

from reassess_course.publish.browser.downloads import PINS, pyodide_files, pypi_wheels
from reassess_course.publish.browser.packs import (
    library_files,
    name_of,
    read_pack,
    third_party_packs,
    write_pack,
)

# The worker imports a module before it looks for the function.
IMPORT_ERRORS = """async (modules) => {
  const said = [];
  for (const module of modules) {
    await coursePython.call(`${module}.absent`, {}, { needs: ["openpyxl"] })
      .catch(({ message }) => message.includes("is not among") || said.push([module, message]));
  }
  return said;
}"""


def manifest_of(site_folder):
    return json.loads((site_folder / "python" / "manifest.json").read_text())


def test_a_page_has_nothing_left_to_compile(site_folder):
    packs = manifest_of(site_folder)["packs"].values()
    names = {name for pack in packs for name in read_pack(site_folder / "python" / pack["path"])}
    assert {"typing.pyc", "site-packages/numpy/random/__init__.pyc"} <= names
    assert "site-packages/reassess/__init__.pyc" in names
    assert not [name for name in names if name.endswith(".py")]


def test_every_module_that_a_page_may_use_imports_there(site, page):
    modules = [
        name.removeprefix("site-packages/").removesuffix(".py").replace("/", ".")
        for name in library_files()
        if name.endswith(".py") and "__" not in name
    ]
    wanted = [
        name
        for name in modules
        if name.startswith(("reassess.", "reassess_course.workbench."))
        or name.endswith(".explorations")
    ]
    assert len(wanted) > 150
    page.goto(site + "glossary.html")
    assert page.evaluate(IMPORT_ERRORS, wanted) == []
    assert page.evaluate(IMPORT_ERRORS, ["reassess.absent"]) != []


@pytest.mark.slow
def test_the_page_works_without_bytecode(site, site_folder, page, tmp_path):
    """As after a build where Node does not run."""
    folder = third_party_packs(pyodide_files(None) | pypi_wheels(PINS["wheels"]))
    packs = [*folder.glob("*.pack"), write_pack(tmp_path, "library", library_files())]
    manifest = manifest_of(site_folder)
    for pack in packs:
        manifest["packs"][name_of(pack)] = {"path": pack.name, "bytes": pack.stat().st_size}
        page.context.route(f"**/{pack.name}", lambda route, _, p=pack: route.fulfill(path=p))
    page.route("**/python/manifest.json*", lambda route: route.fulfill(json=manifest))
    page.goto(site + "13-capstone.html")
    sliders = Sliders.all_in(page)[0]
    values = {sliders.first.name: other_value(sliders.first)}
    sliders.move(**values)
    sliders.expect_result(**values)
