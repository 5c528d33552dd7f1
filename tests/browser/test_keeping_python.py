"""One Python for all pages where the browser allows it, and a page's own where that fails."""

import json

import pytest
from at_the_workbench import Workbench
from playwright.sync_api import expect
from sliders import Sliders, other_value

FIRST, SECOND = "13-capstone.html", "01-reliability.html"
# Stands in for the browser's shared worker. It gets as far as `body`, and never runs Python.
BROKEN = """window.SharedWorker = class {{
  constructor(script, {{ extendedLifetime }}) {{
    if (!URL.canParse(script)) throw new SyntaxError();
    this.port = new MessageChannel().port1;
    {body};
  }}
}}"""


def works(page, address=None):
    if address:
        page.goto(address)
    sliders = Sliders.all_in(page)[0]
    values = {sliders.first.name: other_value(sliders.first)}
    sliders.move(**values)
    sliders.expect_result(**values)
    return sliders


def shared_workers(browser):
    session = browser.new_browser_cdp_session()
    targets = session.send("Target.getTargets")["targetInfos"]
    return session, {each["targetId"] for each in targets if each["type"] == "shared_worker"}


def test_the_next_page_and_another_tab_find_python_running(site, host, browser, new_page):
    _, others = shared_workers(browser)
    host.requests.clear()
    page = new_page(keep_python=True)
    works(page, site + FIRST)
    (python,) = shared_workers(browser)[1] - others
    works(page, site + SECOND)
    tab = page.context.new_page()
    works(tab, site + FIRST)
    works(page)
    assert shared_workers(browser)[1] - others == {python}
    assert page.workers == tab.workers == []
    assert all(line.startswith("GET ") and status < 400 for line, status in host.requests)


@pytest.mark.slow
def test_the_workbench_asks_the_host_only_for_files_and_leaves_python_to_a_chapter(
    site, site_folder, host, new_page
):
    page = new_page(keep_python=True)
    bench = Workbench(page, site)
    bench.open_example("steel-floor-beam")
    host.requests.clear()
    bench.enter({"job_number": "Private"})
    assert "meets" in bench.calculate()
    assert "Private" in bench.note()
    for line, _ in host.requests:
        assert (site_folder / line.removeprefix("GET /some/course/").split()[0]).is_file(), line
    works(page, site + FIRST)
    assert page.workers == []


@pytest.mark.slow
def test_a_rebuilt_site_gets_a_new_python(site, site_folder, browser, new_page):
    page = new_page(keep_python=True)
    works(page, site + FIRST)
    _, before = shared_workers(browser)
    manifest = json.loads((site_folder / "python" / "manifest.json").read_text())
    manifest["packs"]["library"]["path"] += "?edited"
    page.route("**/manifest.json", lambda route: route.fulfill(json=manifest))
    works(page, site + FIRST)
    assert len(shared_workers(browser)[1] - before) == 1


@pytest.mark.slow
def test_a_python_that_has_ended_is_noticed_and_started_again(site, browser, new_page):
    _, others = shared_workers(browser)
    page = new_page(keep_python=True)
    sliders = works(page, site + FIRST)
    session, running = shared_workers(browser)
    (python,) = running - others
    session.send("Target.closeTarget", {"targetId": python})
    expect(sliders.element.locator(".python-status")).to_contain_text("It has stopped.")
    sliders.element.get_by_role("button", name="Try again").click()
    sliders.expect_state("live")
    works(page)


@pytest.mark.slow
def test_a_failed_start_can_be_tried_again(site, site_folder, browser, new_page):
    _, others = shared_workers(browser)
    page = new_page(keep_python=True)
    manifest = json.loads((site_folder / "python" / "manifest.json").read_text())
    manifest["packs"]["numpy"]["path"] = "absent.pack"
    with page.route("**/manifest.json", lambda route: route.fulfill(json=manifest)):
        page.goto(site + FIRST)
        sliders = Sliders.all_in(page)[0]
        expect(sliders.element.locator(".python-status")).to_contain_text("absent.pack")
    sliders.element.get_by_role("button", name="Try again").click()
    sliders.expect_state("live")
    assert len(shared_workers(browser)[1] - others) == 1, "the one that failed has not ended"


@pytest.mark.slow
@pytest.mark.parametrize(
    "body",
    ["throw new DOMException()", "setTimeout(() => this.onerror())", ""],
    ids=["refused", "not loaded", "silent"],
)
def test_the_page_falls_back_on_a_worker_of_its_own(site, new_page, body):
    page = new_page(keep_python=True)
    page.add_init_script(BROKEN.format(body=body))
    works(page, site + FIRST)
    assert len(page.workers) == 1
