"""A smoothed surveyed curve, with its residuals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.plane import Array
from geometry.spline import Spline

ROUNDING = 5e-5
"""An error that the rounding of a table explains, as a fraction of the arch's size."""

Part = Literal["axis", "intrados", "extrados"]


@dataclass(frozen=True, eq=False)
class FittedCurve:
    """`splines` that meet at corners, fitted to `points`.

    `residuals` holds the distance of each point from the curve, positive towards the extrados.
    """

    splines: tuple[Spline, ...]
    points: Array
    residuals: Array

    @property
    def worst(self) -> int:
        """The index of the point that is farthest from the curve."""
        return int(np.abs(self.residuals).argmax())

    @property
    def greatest(self) -> float:
        """The magnitude of the largest residual."""
        return abs(float(self.residuals[self.worst]))

    @property
    def rms(self) -> float:
        """The root mean square of the residuals."""
        return float(np.sqrt(np.mean(self.residuals**2)))


@dataclass(frozen=True, eq=False)
class Smoothed:
    """One curve of a survey, with the `names` of its points and the `tolerance` asked for.

    It `is_averaged` if each of its points stands for many of a scan.
    """

    part: Part
    course: FittedCurve
    names: Sequence[str]
    tolerance: float | None
    is_averaged: bool = False

    @property
    def passes_through(self) -> bool:
        """Whether the curve passes through all its points, to 1/100,000 of its size."""
        return self.course.greatest <= 1e-5 * np.ptp(self.course.points, axis=0).max()
