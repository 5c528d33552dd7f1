"""Axis limits that move in steps, so that the curves move and the scale seldom does."""

import math


def rounded_outwards(low: float, high: float, *, steps_per_unit: int) -> tuple[float, float]:
    return (
        math.floor(steps_per_unit * low) / steps_per_unit,
        math.ceil(steps_per_unit * high) / steps_per_unit,
    )
