"""The structure: a ring, its hinges and its stiffness."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from geometry.axis import Axis
from geometry.ring import Ring
from geometry.sections import Sizes
from graphic.elastic.loads import Part

Supports = Literal["fixed", "two-hinged", "three-hinged", "tied"]


@dataclass(frozen=True, eq=False)
class Tie:
    """A straight `girder` through both springings, and over any side spans. `hangers` holds their x.

    A girder that is not stiff is a plain tie. Hangers with no area are rigid. A `langer` arch is hinged at each.
    """

    girder: Ring
    is_stiff: bool
    hangers: tuple[float, ...] = ()
    hanger_area: float | None = None
    langer: bool = False

    @property
    def sizes(self) -> Sizes:
        """Of the girder, which is the same throughout; so each holds one value."""
        return self.girder.at(np.zeros(1))[1]

    @property
    def loaded(self) -> Part:
        """Where loads stand, unless they say otherwise."""
        return "girder" if self.hangers else "arch"


@dataclass(frozen=True, eq=False)
class Arch:
    """`hinges` holds s of every hinge, the springings included. `axial` says whether axial strain counts.

    Without a `modulus` the forces from loads are still known, but displacements are not.
    `temporary` holds s of the three hinges on which the arch stands until its early loads are on, if it has such.
    """

    ring: Ring
    hinges: tuple[float, ...] = ()
    modulus: float | None = None
    axial: bool = True
    temporary: tuple[float, ...] = ()
    tie: Tie | None = None

    @property
    def axis(self) -> Axis:
        return self.ring.axis

    @property
    def supports(self) -> Supports:
        kinds: dict[int, Supports] = {0: "fixed", 2: "two-hinged", 3: "three-hinged"}
        return "tied" if self.tie else kinds[len(self.hinges)]

    @property
    def all_hinges(self) -> tuple[float, ...]:
        """s of every hinge that the arch ever has."""
        return self.temporary or self.hinges

    @property
    def road(self) -> Axis:
        """That of the member on which moving loads stand."""
        return self.tie.girder.axis if self.tie and self.tie.hangers else self.axis

    def on_hinges(self, hinges: tuple[float, ...]) -> "Arch":
        return replace(self, hinges=hinges, temporary=())
