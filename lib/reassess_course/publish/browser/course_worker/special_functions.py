"""scipy.special without the rest of scipy, which is most of its size and of its time to load."""

import ctypes
import importlib
import sys
from types import ModuleType

_LAPACK = "scipy.linalg.cython_lapack"
# As in the pinned scipy, which refuses to load with any other.
_SIGNATURE = (
    b"int (char *, char *, int *, D *, D *, D *, D *, int *, int *, D *, int *, D *, D *, "
    b"int *, int *, D *, int *, int *, int *, int *)"
).replace(b"D", b"__pyx_t_5scipy_6linalg_13cython_lapack_d")


def import_special_functions() -> None:
    """Offer the compiled functions, while the package's own code stays deferred."""
    sys.modules[_LAPACK] = _no_lapack()
    ufuncs = importlib.import_module("scipy.special._ufuncs")
    del sys.modules[_LAPACK]
    vars(sys.modules["scipy.special"]).update({n: getattr(ufuncs, n) for n in ufuncs.__all__})


def _no_lapack() -> ModuleType:
    """The functions ask for one LAPACK routine as they load, for the ellipsoidal harmonics.

    The course has no use for those, and the pack no LAPACK. The address that they get is beyond
    WebAssembly's table of functions, so a call would stop Python and could never give a number.
    """
    arguments = (ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p)
    capsule = ctypes.PYFUNCTYPE(ctypes.py_object, *arguments)(("PyCapsule_New", ctypes.pythonapi))
    module = ModuleType(_LAPACK)
    vars(module)["__pyx_capi__"] = {"dstevr": capsule(2**31 - 1, _SIGNATURE, None)}
    return module
