"""Round numbers for scales and steps, and the removal of floating-point error.

A round number is one of some `steps` times a power of ten.
"""

import math
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from geometry.plane import Array

STEPS = (1.0, 2.0, 2.5, 5.0)
POLE_STEPS = (1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0)
"""Finer steps, for the pole distance of a funicular polygon."""
NOISE = 1e-10
"""A force below this fraction of the forces that produced it is rounding error."""


def round_numbers(minimum: float, steps: tuple[float, ...] = STEPS) -> Iterator[float]:
    """The round numbers from the positive `minimum` upwards, without end."""
    power = math.floor(math.log10(minimum))
    while True:
        for step in steps:
            value = float(f"{step}e{power}")
            if value >= minimum * (1 - 1e-9):
                yield value
        power += 1


def round_up(value: float, steps: tuple[float, ...] = STEPS) -> float:
    """The smallest round number that is not below the positive `value`."""
    return next(round_numbers(value, steps))


def round_down(value: float, steps: tuple[float, ...] = STEPS) -> float:
    """The largest round number that is not above the positive `value`."""
    limit = value * (1 + 1e-9)
    return max(takewhile(lambda number: number <= limit, round_numbers(value / 10, steps)))


def round_figures_up(value: float, figures: int) -> float:
    """The positive `value`, rounded up to that many significant figures."""
    step = 10.0 ** (math.floor(math.log10(value)) + 1 - figures)
    return math.ceil(value / step - 1e-9) * step


def first_maximum(values: Array, share: float) -> int:
    """The index of the first value that is within the fraction `share` of the maximum.

    Unlike `argmax`, it does not let rounding error choose between equal peaks.
    """
    return int(np.argmax(values >= values.max() - share * np.abs(values).max()))


def denoised(values: Array, size: Array | float) -> Array:
    """`values`, with zero for those that are rounding error beside numbers of magnitude `size`."""
    return np.where(np.abs(values) > NOISE * size, values, 0.0)
