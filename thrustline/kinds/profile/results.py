"""The exact properties of a cross-section. The sheets show the drawn values beside them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from geometry.profile.outline import Outline
from graphic.rounding import denoised
from thrustline.common.as_json import plain_data, verdict_data
from thrustline.common.units import Units
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import Solved


@dataclass(frozen=True)
class ProfileResult:
    """The properties of a cross-section. Points have the coordinates of its outline.

    Attributes:
        Ixx, Iyy, Ixy: ∫y² dA, ∫x² dA and ∫xy dA, with x and y measured from the centroid.
        I1, I2: The maximum and the minimum second moment.
        angle_deg: From the x axis anticlockwise to the axis of `I1`, above −90 and up to 90.
        kern: The corners of the kern, anticlockwise.
    """

    area: float
    centroid: tuple[float, ...]
    Ixx: float
    Iyy: float
    Ixy: float
    I1: float
    I2: float
    angle_deg: float
    kern: tuple[tuple[float, ...], ...]


@dataclass(frozen=True, eq=False, repr=False)
class CrossSection(Solved):
    """What `thrustline.read_profile` returns."""

    title: str
    units: Units
    profile: ProfileResult
    warnings: tuple[str, ...]
    _to_outcome: Callable[["CrossSection"], Outcome]

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        keys = ("title", "units", "profile", "warnings")
        parts = {key: plain_data(getattr(self, key)) for key in keys}
        return {"format": 1} | parts | verdict_data(())

    def _as_outcome(self) -> Outcome:
        return self._to_outcome(self)


def profile_result(outline: Outline) -> ProfileResult:
    """Calculate the values that stand beside the constructions."""
    moments = outline.moments
    centroid = tuple(denoised(moments.centroid, outline.size).tolist())
    kern = tuple(map(tuple, denoised(outline.kern, outline.size).tolist()))
    seconds = moments.Ixx, moments.Iyy, moments.Ixy, *moments.principal
    return ProfileResult(moments.area, centroid, *seconds, math.degrees(moments.angle), kern)
