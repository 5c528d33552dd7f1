"""A deferred module works however it is first reached. Each case needs a new Python."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from reassess_course.publish import browser

START = """
import sys
from course_worker.deferring import defer_imports
defer_imports()
import numpy.polynomial, dateutil.parser
assert "numpy.polynomial.legendre" not in sys.modules
assert "dateutil.parser._parser" not in sys.modules
"""


@pytest.mark.parametrize(
    "use",
    [
        "assert numpy.polynomial.Polynomial([1, 2])(3) == 7",
        "from numpy.polynomial import Polynomial; assert Polynomial([1, 2])(3) == 7",
        "from numpy.polynomial import hermite_e; assert hermite_e.hermeval(2, [0, 1]) == 2",
        "from numpy.polynomial.hermite import Hermite; assert Hermite is numpy.polynomial.Hermite",
        "from dateutil.parser import parse; assert parse('1969-05-01').year == 1969",
        "from reassess.tables._table import Table; import reassess.tables as t; "
        "assert 'reassess.tables._reading' in sys.modules and t.Table is Table",
    ],
    ids=["attribute", "name", "module", "name in a module", "stand-in", "private module"],
)
def test_first_use(use):
    environment = os.environ | {"PYTHONPATH": str(Path(browser.__file__).parent)}
    done = subprocess.run(
        [sys.executable, "-c", START + use], env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
