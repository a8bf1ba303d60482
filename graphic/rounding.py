"""Rounding: to the drawing office's 1, 2, 2.5 and 5 times a power of ten, and past the error of the arithmetic."""

import math
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from geometry.plane import Array

STEPS = (1.0, 2.0, 2.5, 5.0)


def round_numbers(least: float, steps: tuple[float, ...] = STEPS) -> Iterator[float]:
    """The round numbers from `least` upwards, without end."""
    power = math.floor(math.log10(least))
    while True:
        for step in steps:
            value = float(f"{step}e{power}")
            if value >= least * (1 - 1e-9):
                yield value
        power += 1


def round_up(value: float, steps: tuple[float, ...] = STEPS) -> float:
    return next(round_numbers(value, steps))


def round_down(value: float, steps: tuple[float, ...] = STEPS) -> float:
    return max(
        takewhile(lambda number: number <= value * (1 + 1e-9), round_numbers(value / 10, steps))
    )


def round_figures_up(value: float, figures: int) -> float:
    """The least number of that many significant figures that is not below the positive `value`."""
    step = 10.0 ** (math.floor(math.log10(value)) + 1 - figures)
    return math.ceil(value / step - 1e-9) * step


def first_greatest(values: Array, share: float) -> int:
    """The first that is within a `share` of the greatest, so that rounding error cannot choose between equals."""
    return int(np.argmax(values >= values.max() - share * np.abs(values).max()))


def denoised(values: Array, size: Array | float) -> Array:
    return np.where(np.abs(values) > NOISE * size, values, 0.0)


NOISE = 1e-10
"""A force smaller than this fraction of the forces that made it is rounding error, and is reported as zero."""
