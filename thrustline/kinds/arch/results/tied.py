"""What a tied arch adds to the results. Tie and hanger forces are positive in tension."""

from dataclasses import dataclass


@dataclass(frozen=True)
class HangerForce:
    """The `force` in the hanger at `x`, in the file's units and positive in tension.

    `in_compression` says whether it is negative.
    """

    x: float
    force: float
    in_compression: bool


@dataclass(frozen=True)
class GirderSection:
    """The girder just left of a hanger, in the file's units.

    Attributes:
        x: The position of the hanger.
        M: The bending moment, positive with the underside in tension.
        Q: The shear force, positive where it makes M grow from left to right.
        move_down: The deflection, positive downwards. None without a modulus.
    """

    x: float
    M: float
    Q: float
    move_down: float | None


@dataclass(frozen=True)
class HaviarResult:
    """A load case by Haviár's method, in the file's units. Each tuple has a value per hanger.

    Attributes:
        tie, hangers: The forces in the tie and the hangers, tension positive.
        girder_M, arch_M: The bending moments, positive with the underside in tension.
        girder_share: The girder's share of the total moment, from 0 to 1.
        epsilon: The distance by which the stretch of the hangers lowers the line of H.
    """

    tie: float
    hangers: tuple[float, ...]
    girder_M: tuple[float, ...]
    arch_M: tuple[float, ...]
    girder_share: tuple[float, ...]
    epsilon: tuple[float, ...]
