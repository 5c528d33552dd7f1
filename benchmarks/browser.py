"""The sliders in the page beside the same explorations in JupyterLite. Build the site first."""

import argparse
import re
import shutil
import tempfile
import time
from pathlib import Path
from statistics import median

import nbformat
from explorations import chosen_explorations

from reassess_course.authoring.exploration import Choice
from reassess_course.notebook.text import markdown_table
from reassess_course.publish.browser.testing import PATIENCE, Notebook, chromium, served

FIRST_VISITS, MOVES, SLOWEST_SHOWN = 3, 7, 8
ONE_CELL = "01-reliability.ipynb"

# Milliseconds from each move of a control to the next frame that shows its figure.
TIME_MOVES = """async (box, [index, moves]) => {
  const control = box.querySelectorAll("input, select, [role=slider]")[index];
  const verdict = box.querySelector(".exploration-verdict"); // A few moves change only this.
  const figure = () => box.dataset.renders ?? box.querySelector("img").src + verdict.textContent;
  const times = [];
  box.scrollIntoView();
  for (const move of moves) {
    const [before, start] = [figure(), performance.now()];
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (figure() !== before) resolve(observer.disconnect());
      });
      observer.observe(box, { attributes: true, childList: true, subtree: true });
      setTimeout(resolve, 10000);
      if (control.tagName === "SELECT") control.selectedIndex += move;
      else if (control.tagName === "INPUT") control.stepUp(move);
      const key = move > 0 ? "ArrowRight" : "ArrowLeft";
      if (control.tagName === "DIV") control.dispatchEvent(new KeyboardEvent("keydown", { key }));
      else for (const type of ["input", "change"]) {
        control.dispatchEvent(new Event(type, { bubbles: true }));
      }
    });
    if (figure() === before) continue; // JupyterLite gives no sign if a redraw changes nothing.
    await box.querySelector("img")?.decode();
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  if (times.length < moves.length / 2) throw new Error("The figure did not change.");
  return times;
}"""


def moves_of(control):
    """Single steps from the default, turning round at the ends."""
    if isinstance(control, Choice):
        position, last = control.options.index(control.default), len(control.options) - 1
    else:
        ends = (control.default, control.upper)
        position, last = (round((end - control.lower) / control.step) for end in ends)
    moves, direction = [], 1
    for _ in range(MOVES):
        direction = direction if 0 <= position + direction <= last else -direction
        position += direction
        moves.append(direction)
    return moves


def cell_for(exploration):
    function = exploration.function
    return (
        f"from {function.__module__} import {function.__name__}\n"
        f"from reassess_course.notebook import explore\nexplore({function.__name__})"
    )


class FrontEnd:
    """One browser profile, empty at first."""

    def __init__(self, browser, host, pages):
        self.page, self.host, self.pages = browser.new_page(), host, pages
        self.page.set_default_timeout(PATIENCE)
        self.page.on("dialog", lambda dialog: dialog.accept())
        self.page.wait_for_timeout(1000)  # The new window's own start-up is not ours to time.
        self.visits = []
        """Seconds from each navigation to the first live figure, and the megabytes sent."""

    def visit(self, exploration):
        self.host.sent.clear()
        start = time.perf_counter()
        self.start(exploration)
        seconds = time.perf_counter() - start
        self.visits.append((seconds, sum(path.stat().st_size for path in self.host.sent) / 1e6))

    def redraw_times(self, exploration):
        """The median for each control."""
        box = self.show(exploration)
        return [
            median(box.evaluate(TIME_MOVES, [index, moves_of(control)]))
            for index, control in enumerate(exploration.controls)
        ]


class InThePage(FrontEnd):
    def start(self, exploration):
        self.page.goto(self.host.address + self.pages[exploration.name], wait_until="commit")
        self.page.wait_for_function("document.querySelector('[data-state=live]')", polling=20)

    def show(self, exploration):
        if self.page.url != self.host.address + self.pages[exploration.name]:
            self.visit(exploration)
        self.page.wait_for_function("!document.querySelector('[data-renders=\"0\"]')")
        return self.page.locator(f'[data-exploration="{exploration.name}"]')


class InJupyterLite(FrontEnd):
    """What "Edit and run" opens, but with one cell, which spares it the rest of the chapter."""

    def start(self, exploration):
        address = f"{self.host.address}lite/notebooks/index.html?path={ONE_CELL}"
        self.page.goto(address, wait_until="commit")
        self.show(exploration)

    def show(self, exploration):
        notebook = Notebook(self.page)
        notebook.replace_with(cell_for(exploration))
        notebook.run_all()
        picture = self.page.get_by_role("img", name=exploration.alt)
        picture.wait_for()
        return self.page.locator(".exploration", has=picture)


def with_a_short_notebook(site, scratch):
    """A copy of the site in which one of JupyterLite's notebooks has a single empty cell."""
    copy = shutil.copytree(site, Path(scratch, "site"))
    path = copy / "lite" / "files" / ONE_CELL
    notebook = nbformat.read(path, as_version=4)
    notebook.cells = [nbformat.v4.new_code_cell()]
    nbformat.write(notebook, path)
    return copy


def first_visits(kind, browser, host, pages, exploration):
    """Median seconds and megabytes, each time in a new profile."""
    visits = []
    for _ in range(FIRST_VISITS):
        front_end = kind(browser, host, pages)
        front_end.visit(exploration)
        front_end.page.close()
        visits += front_end.visits
    return [median(column) for column in zip(*visits, strict=True)]


def compared(name, ours, theirs, decimals=0):
    return [name, f"{ours:.{decimals}f}", f"{theirs:.{decimals}f}", f"{ours / theirs:.2f}"]


def measure(browser, host, pages, explorations):
    kinds, first = (InThePage, InJupyterLite), explorations[0]
    seconds, megabytes = zip(
        *(first_visits(kind, browser, host, pages, first) for kind in kinds), strict=True
    )
    page, lite = both = [kind(browser, host, pages) for kind in kinds]
    for front_end in (page, lite, lite):
        front_end.visit(first)
    times = {
        f"`{each.name}`, {control.name}": pair
        for each in explorations
        for control, *pair in zip(
            each.controls, *(end.redraw_times(each) for end in both), strict=True
        )
    }
    rows = [
        compared("First live figure, s", *seconds, 1),
        compared("Download on the first visit, MB", *megabytes, 1),
    ]
    if later := [seconds for seconds, _ in page.visits[1:]]:
        rows.append(
            compared("First live figure on the next page, s", median(later), lite.visits[1][0], 1)
        )
    overall = [median(column) for column in zip(*times.values(), strict=True)]
    rows.append(compared(f"Redraw, median of {len(times)} controls, ms", *overall))
    by_ratio = sorted(times, key=lambda name: times[name][1] / times[name][0])
    return rows + [compared(f"{name}, ms", *times[name]) for name in by_ratio[:SLOWEST_SHOWN]]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", type=Path, default=Path(__file__).parents[1] / "_build" / "html")
    arguments, explorations = chosen_explorations(parser)
    pages = {
        name: page.name
        for page in sorted(arguments.site.glob("*.html"))
        for name in re.findall(r'data-exploration="([^"]+)"', page.read_text(encoding="utf-8"))
    }
    if missing := set(explorations) - set(pages):
        parser.error(f"{arguments.site} does not show {min(missing)}: build the site first")
    in_order = [explorations[name] for name in pages if name in explorations]
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        if browser is None:
            parser.error("Chromium was not found")
        print(f"Chromium {browser.version}, starting with {pages[in_order[0].name]}\n", flush=True)
        with served(with_a_short_notebook(arguments.site, scratch)) as host:
            rows = measure(browser, host, pages, in_order)
    print(markdown_table(["", "In the page", "JupyterLite", "Ratio"], rows))


if __name__ == "__main__":
    main()
