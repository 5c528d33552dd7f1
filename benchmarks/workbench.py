"""The workbench's verdict beside a slider's redraw, in one browser. Build the site first."""

import argparse
from pathlib import Path
from statistics import median

from browser import TIME_MOVES

from reassess_course.notebook.text import markdown_table
from reassess_course.publish.browser.testing import PATIENCE, chromium, served
from reassess_course.workbench._projects import EXAMPLES, example_project

# Milliseconds from pressing Calculate to the frame with the verdict, and to that with every part.
TIME_CALCULATION = """async (root) => {
  const start = performance.now();
  root.querySelector("[data-calculate]").click();
  const until = async (...states) => {
    do await new Promise(requestAnimationFrame);
    while (!states.includes(root.dataset.state));
    if (root.dataset.state === "ready") throw new Error("There is no result.");
    return performance.now() - start;
  };
  return [await until("completing", "calculated", "ready"), await until("calculated", "ready")];
}"""


def redraw_time(page, address):
    """The median over the explorations of one chapter."""
    page.goto(address)
    times = []
    for box in page.locator("[data-exploration]").all():
        box.scroll_into_view_if_needed()
        page.wait_for_function("box => box.dataset.state === 'live'", arg=box.element_handle())
        times += box.evaluate(TIME_MOVES, [0, [1, -1] * 4])
    return median(times)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", type=Path, default=Path(__file__).parents[1] / "_build" / "html")
    parser.add_argument("--chapter", default="14-your-structure", help="whose sliders to time")
    arguments = parser.parse_args()
    with chromium() as browser, served(arguments.site.resolve()) as host:
        if browser is None:
            parser.error("Chromium was not found")
        page = browser.new_page()
        page.set_default_timeout(PATIENCE)
        redraw = redraw_time(page, f"{host.address}{arguments.chapter}.html")
        page.goto(f"{host.address}workbench.html")
        root, rows = page.locator(".workbench"), []
        for name in EXAMPLES:
            root.get_by_text("Examples", exact=True).click()
            root.locator(f'[data-example="{name}"]').click()
            page.wait_for_function(
                """(title) => document.querySelector("[name=title]").value === title &&
                  !document.querySelector("[data-checking], [data-reading]")""",
                arg=example_project(name).entries["title"],
            )
            if root.locator("[data-to-fill]").is_visible():
                continue  # Half a form.
            verdict, whole = root.evaluate(TIME_CALCULATION)
            rows.append([name, f"{verdict:.0f}", f"{verdict / redraw:.1f}", f"{whole:.0f}"])
        print(f"Chromium {browser.version}. A slider's median redraw takes {redraw:.0f} ms.\n")
    print(markdown_table(["Example", "Verdict, ms", "In redraws", "Every part, ms"], rows))


if __name__ == "__main__":
    main()
