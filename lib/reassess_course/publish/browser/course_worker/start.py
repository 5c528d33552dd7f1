"""What worker.js calls: importing the libraries, and answering the page."""

import gc
import importlib
import warnings
from collections.abc import Callable
from typing import Any

from .deferring import defer_imports
from .special_functions import import_special_functions


def prepare(report: Callable[[float, str], None], draws: bool = True) -> None:
    """Import what the page needs, reporting roughly what share of the start-up is over."""
    gc.disable()  # Imports make many objects and little garbage.
    defer_imports()
    warnings.filterwarnings("ignore", "Unable to import Axes3D")  # Left out of the pack.
    report(0.25, "numpy")
    importlib.import_module("numpy")
    report(0.45, "scipy")
    import_special_functions()
    if draws:
        report(0.55, "matplotlib")
        _import_matplotlib()
    gc.freeze()  # Or each full collection would visit them all, in the middle of a drag.
    gc.enable()


def _import_matplotlib() -> None:
    """Without the help text that it writes for each kind of artist: a third of its time."""
    artist = importlib.import_module("matplotlib.artist")
    artist.Artist._update_set_signature_and_docstring = staticmethod(lambda: None)
    importlib.import_module("matplotlib.figure")


def answer(*request: Any) -> tuple[str, dict[str, Any]]:
    from . import calls  # It imports the library, which must wait for `prepare`.

    return calls.answer(*request)
