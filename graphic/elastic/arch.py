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
    """The tie of a tied arch: a straight `girder` through both springings and over any side spans.

    A girder that is not stiff is a plain tie. `hangers` holds the x of each hanger, and without a
    `hanger_area` they are rigid. The arch of a `langer` beam is hinged at each hanger.
    """

    girder: Ring
    is_stiff: bool
    hangers: tuple[float, ...] = ()
    hanger_area: float | None = None
    langer: bool = False

    @property
    def sizes(self) -> Sizes:
        """The girder's section. It is constant, so each array holds one value."""
        return self.girder.at(np.zeros(1))[1]

    @property
    def loaded(self) -> Part:
        """The member that carries a load which names none."""
        return "girder" if self.hangers else "arch"


@dataclass(frozen=True, eq=False)
class Arch:
    """A `ring` on its supports. `hinges` holds s of every hinge, the springings included.

    `axial` says whether axial strain counts. Without a `modulus` the forces from loads are still
    known, but displacements are not. `temporary` holds s of the three temporary hinges, if any, on
    which the arch stands until its early loads are applied.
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
        """The structural system, by the name that the input file gives it."""
        kinds: dict[int, Supports] = {0: "fixed", 2: "two-hinged", 3: "three-hinged"}
        return "tied" if self.tie else kinds[len(self.hinges)]

    @property
    def all_hinges(self) -> tuple[float, ...]:
        """s of every hinge, permanent or temporary."""
        return self.temporary or self.hinges

    @property
    def road(self) -> Axis:
        """The axis of the member that carries moving loads."""
        return self.tie.girder.axis if self.tie and self.tie.hangers else self.axis

    def on_hinges(self, hinges: tuple[float, ...]) -> "Arch":
        """The same arch with these `hinges`, and no temporary ones."""
        return replace(self, hinges=hinges, temporary=())
