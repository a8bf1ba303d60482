"""The results of a whole dome."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class DomeResult:
    """A whole dome under its dead load, in the file's units.

    The other results of a dome are those of one lune, whose joints count from 0 at the top.

    Attributes:
        weight: The dead load above the springing, with the lantern and without the drum.
        thrust: The minimum horizontal thrust without a tie, summed round the base.
        tie: The tension in a ring at the springing that takes all of it: thrust / 2π.
        lunes: The number of lunes.
        needs_tie: Whether the dome and its drum hold only with a tie.
        least_tie: The least strength of a tie with which they hold.
        crack_angle, crack_level: The slope in degrees and the y of the middle surface where the
            hoop forces of the membrane turn to tension.
        reasons: For each field that is None, the reason why.
    """

    weight: float
    thrust: float | None
    tie: float | None
    lunes: int
    needs_tie: bool | None
    least_tie: float | None
    crack_angle: float | None
    crack_level: float | None
    reasons: Mapping[str, str]
