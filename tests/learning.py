"""What the tests of exercises, progress and printing do in a page."""

from reassess_course.authoring.exercise import all_lessons

LESSONS = all_lessons()
CAPSTONE = "13-capstone.html"


def visit(page, address):
    """Open a page as a browser that saves data does, so that Python does not start."""
    saving = "{value: {saveData: true}, configurable: true}"
    page.add_init_script(f"Object.defineProperty(navigator, 'connection', {saving})")
    page.goto(address)
    page.evaluate("document.fonts.ready.then(() => 0)")
    return page


def exercise(page, name):
    return page.locator(f'.exercise[data-exercise="{name}"]')


def type_answer(box, text):
    field = box.get_by_label("Your answer")
    field.fill(text)
    field.press("Enter")
    return box.get_attribute("data-verdict")


def choose(box, index):
    box.get_by_role("radio").nth(index).check()
    box.get_by_role("button", name="Check").click()
    return box.get_attribute("data-verdict")
