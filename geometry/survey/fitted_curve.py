"""A surveyed curve once it is smoothed, with what it leaves between itself and the points."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.plane import Array
from geometry.spline import Spline

Part = Literal["axis", "intrados", "extrados"]


@dataclass(frozen=True, eq=False)
class FittedCurve:
    """`splines` meet at corners. The `residuals` of the `points` are positive outwards."""

    splines: tuple[Spline, ...]
    points: Array
    residuals: Array

    @property
    def worst(self) -> int:
        return int(np.abs(self.residuals).argmax())

    @property
    def greatest(self) -> float:
        return abs(float(self.residuals[self.worst]))

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))


@dataclass(frozen=True, eq=False)
class Smoothed:
    """One curve of a survey. `names` are those of its points, and `tolerance` is the one that was asked for."""

    part: Part
    course: FittedCurve
    names: Sequence[str]
    tolerance: float | None

    @property
    def passes_through(self) -> bool:
        return self.course.greatest <= 1e-5 * np.ptp(self.course.points, axis=0).max()
