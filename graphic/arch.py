"""The structure: a ring, its hinges and its stiffness."""

from dataclasses import dataclass
from typing import Literal

from geometry.axis import Axis
from geometry.ring import Ring

Supports = Literal["fixed", "two-hinged", "three-hinged"]


@dataclass(frozen=True, eq=False)
class Arch:
    """`hinges` holds s of every hinge, the springings included. `axial` says whether axial strain counts.

    Without a `modulus` the forces from loads are still known, but displacements are not.
    """

    ring: Ring
    hinges: tuple[float, ...] = ()
    modulus: float | None = None
    axial: bool = True

    @property
    def axis(self) -> Axis:
        return self.ring.axis

    @property
    def supports(self) -> Supports:
        kinds: dict[int, Supports] = {0: "fixed", 2: "two-hinged", 3: "three-hinged"}
        return kinds[len(self.hinges)]
