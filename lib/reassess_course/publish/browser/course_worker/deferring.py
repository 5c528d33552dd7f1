"""Putting off the imports that the libraries make and a figure rarely needs.

A deferred module is imported as an empty shell. Its code runs when something in it is first used,
so nothing is lost but time.
"""

import importlib
import sys
from collections.abc import Callable
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

_DEFERRED = {
    *("numpy.f2py", "numpy.fft", "numpy.polynomial", "numpy.random", "numpy.testing"),
    *("scipy._lib._testutils", "scipy.special"),
    *("matplotlib._afm", "matplotlib._layoutgrid", "matplotlib._constrained_layout"),
    *("matplotlib._mathtext", "matplotlib._mathtext_data", "matplotlib.colorbar"),
    *("matplotlib.contour", "matplotlib.dviread", "matplotlib.mlab", "matplotlib.quiver"),
    *("matplotlib.backend_tools", "matplotlib.widgets"),
    *("matplotlib.streamplot", "matplotlib.tri", "pyparsing.testing"),
    *("PIL.Image", "PIL.PngImagePlugin", "dateutil.parser", "dateutil.tz", "plistlib"),
    *("pydoc", "unittest"),
    *("reassess.deciding.value_of_tests", "reassess.reliability.lifetime", "reassess.tables"),
}
# Imported by name, but only ever called: the call runs the module.
_CALLED = {
    "PIL.PngImagePlugin": ("PngInfo",),
    "dateutil.parser": ("parse",),
    "matplotlib.streamplot": ("streamplot",),
    "matplotlib.tri": ("tricontour", "tricontourf", "tripcolor", "triplot"),
    "pyparsing.testing": ("pyparsing_test",),
    "reassess.deciding.value_of_tests": ("value_of_specimens", "value_of_test"),
    "reassess.reliability.lifetime": ("lifetime",),
    "reassess.tables": ("read_table",),
    "scipy.special": ("logsumexp",),
}
# Parts of a package that do not need the package's own code to have run.
_SELF_CONTAINED = "scipy.special._"

_asleep: dict[str, Callable[[], None]] = {}
"""What wakes each shell."""


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name.rpartition(".")[0] in _asleep and not name.startswith(_SELF_CONTAINED):
            return ModuleSpec(name, _PackageFirst())
        spec = PathFinder.find_spec(name, path) if name in _DEFERRED else None
        if spec and spec.loader:
            spec.loader = _Loader(spec.loader)
        return spec


class _PackageFirst(Loader):
    """Imports a part of a deferred package in the usual order, on which its code may rely."""

    def exec_module(self, module: ModuleType) -> None:
        del sys.modules[module.__name__]  # The importer takes whatever replaces it.
        _asleep[module.__name__.rpartition(".")[0]]()
        importlib.import_module(module.__name__)


class _Loader(Loader):
    def __init__(self, real: Loader) -> None:
        self.real = real

    def exec_module(self, module: ModuleType) -> None:
        contents, module_name = vars(module), module.__name__

        def wake() -> None:
            if _asleep.pop(module_name, None):
                del contents["__getattr__"]
                self.real.exec_module(module)

        def first_use(name: str) -> Any:
            if name == "__path__":  # Asked by `from module import name`, of any module.
                raise AttributeError(name)
            wake()
            return getattr(module, name)

        def stand_in(name: str) -> Callable[..., Any]:
            def call(*args: Any, **keywords: Any) -> Any:
                wake()
                return contents[name](*args, **keywords)

            return call

        contents["__getattr__"], _asleep[module_name] = first_use, wake
        contents.update({name: stand_in(name) for name in _CALLED.get(module_name, ())})


def defer_imports() -> None:
    sys.meta_path.insert(0, _Finder)
