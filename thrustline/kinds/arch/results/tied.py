"""What a tied arch adds to the results. Tie and hanger forces are positive in tension."""

from dataclasses import dataclass


@dataclass(frozen=True)
class HangerForce:
    x: float
    force: float
    in_compression: bool


@dataclass(frozen=True)
class GirderSection:
    """At a hanger, and just left of it. M is positive with the underside in tension."""

    x: float
    M: float
    Q: float
    move_down: float | None


@dataclass(frozen=True)
class HaviarResult:
    """The values of Haviár's method. The lists go with the hangers; `epsilon` is how far the line of H is lowered."""

    tie: float
    hangers: tuple[float, ...]
    girder_M: tuple[float, ...]
    arch_M: tuple[float, ...]
    girder_share: tuple[float, ...]
    epsilon: tuple[float, ...]
