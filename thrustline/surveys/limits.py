"""Limits that apply to tables and drawings alike."""

from thrustline.common.errors import InputError, refuse
from thrustline.common.limits import SURVEY_POINTS

MAX_LENGTH = 1e12
"""The magnitude, in the file's own unit, from which a number is refused as a length."""

SCAN_POINTS = 1000
"""The number of points from which a file may be a slice of a laser scan."""


def too_many_points(name: str) -> InputError:
    """The error for a file that has more than `SURVEY_POINTS` points."""
    return refuse(
        name,
        f"it has more than {SURVEY_POINTS:,} points. Thin them out: a few thousand describe any "
        "arch",
    )
