"""What lets the site run Python with no server and no network."""

from reassess_course.publish.browser.cache import copy_derived
from reassess_course.publish.browser.downloads import PINS, pyodide_files, pypi_wheels
from reassess_course.publish.browser.formulas import set_formulas
from reassess_course.publish.browser.lite import write_lite
from reassess_course.publish.browser.mathjax import mathjax_folder
from reassess_course.publish.browser.notices import NOTICES, notices
from reassess_course.publish.browser.runtime import write_runtime
from reassess_course.publish.site import Site


def add_to_site(site: Site) -> None:
    """Set the formulas of Sphinx's pages, and add Python, JupyterLite and the licence notices."""
    mathjax = mathjax_folder()
    copy_derived(mathjax, site.html / "mathjax")
    set_formulas(site.html, mathjax)
    if site.runtime:
        files = pyodide_files(site.pyodide) | pypi_wheels(PINS["wheels"])
        write_runtime(site.html / "python", files)
        write_lite(site.html / "lite", site.notebooks)
        (site.html / NOTICES).write_text(notices(site.html), encoding="utf-8")
