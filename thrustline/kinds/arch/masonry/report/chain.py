"""A row of stones as a checker adds it up by hand: a ring from the left, or a support from the top.

Each row has an origin of its own, from which places are measured and about which moments are taken.
So the figures stay short in a long viaduct, and in an arch that was surveyed on a national grid.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import GROUND, magnitude
from graphic.blocks.joints import Joints, LineOfThrust
from graphic.masonry.footings import Footing
from graphic.masonry.structure import Structure
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from output.diagrams.masonry.words import part_name
from output.text.language import say
from thrustline.kinds.arch.present.given_words import capitalised

_RING_ROWS = 100
_SUPPORT_ROWS = 12
"""Of a span or a support with more stones, the tables list only some of the joints."""


@dataclass(frozen=True, eq=False)
class Origin:
    """The `point` from which some figures of a `structure` are measured."""

    structure: Structure
    point: Array

    @classmethod
    def of_span(cls, structure: Structure, span: int) -> "Origin":
        """The left springing of the axis of a span, which is counted from 0."""
        return cls(structure, structure.barrels[span].span.springings[0])

    def places(self, points: Array) -> Array:
        """Points as measured from here."""
        return denoised(points - self.point, self.structure.size)

    def forces(self, forces: Array) -> Array:
        """Forces as their parts to the right and upwards, and their moments about this point."""
        moved = np.c_[forces[:, :2], moment_about(forces, self.point)]
        weight = magnitude(self.structure.standing) / len(self.structure.barrels)
        return denoised(moved, 10 * weight * np.array([1, 1, self.structure.size]))


@dataclass(frozen=True, eq=False)
class Chain:
    """The `joints` of one ring or support with their `names`, and the block before each.

    The tables list every `stride`th joint. A ring has its `span`, counted from 0, and a support
    has its `footing`.
    """

    title: str
    origin: Origin
    joints: Indices
    names: list[str]
    blocks: Indices
    stride: int
    span: int | None = None
    footing: Footing | None = None

    @classmethod
    def of_ring(cls, structure: Structure, span: int, ring: int) -> "Chain":
        barrel = structure.barrels[span]
        joints = barrel.joints[ring]
        where = structure.locate(joints[0])
        title, suffix = capitalised(part_name(where)), ""
        if len(barrel.joints) > 1:
            title, suffix = (
                say("{span}, ring {number}", span=title, number=ring + 1),
                f"/{ring + 1}",
            )
        names = [f"{where.number + i}{suffix}" for i in range(len(joints))]
        blocks = np.append(GROUND, barrel.stones[ring])
        stride = math.ceil(barrel.stones.size / _RING_ROWS)
        return cls(title, Origin.of_span(structure, span), joints, names, blocks, stride, span)

    @classmethod
    def of_support(cls, structure: Structure, footing: Footing) -> "Chain":
        beds, blocks = footing.support.beds, footing.support.blocks
        letter = {"left": "A", "right": "B", "pier": f"P{footing.number}"}[footing.place]
        return cls(
            capitalised(part_name(structure.locate(beds[0]))),
            Origin(structure, footing.outline.corners[:2].mean(axis=0)),
            beds,
            [f"{letter}/{i}" for i in range(1, len(beds) + 1)],
            blocks,
            math.ceil(len(blocks) / _SUPPORT_ROWS),
            footing=footing,
        )

    @property
    def _sense(self) -> int:
        """The left abutment's joints are turned round, so that all supports read alike."""
        return self.footing.outline.outwards if self.footing else 1

    @cached_property
    def faces(self) -> Joints:
        """Its joints. Those of a support run from left to right."""
        own = self.origin.structure.joints[self.joints]
        return own if self._sense > 0 else replace(own, inner=own.outer, outer=own.inner)

    @cached_property
    def slopes(self) -> Array:
        """The angle in degrees from the horizontal to the normal of each joint."""
        right, up = denoised(self.faces.outwards, 1.0).T
        return np.degrees(np.arctan2(0.0 - right, up))

    def own(self, line: LineOfThrust) -> LineOfThrust:
        """Its part of a line through the whole structure."""
        return LineOfThrust(self.faces, self._sense * line.thrust[self.joints])

    def summed(self, values: Array, listed: Indices) -> Array:
        """The sum of the blocks' rows of `values`, from one `listed` joint to the next."""
        own = np.where(self.blocks[:, None] == GROUND, 0.0, values[self.blocks])
        return np.add.reduceat(own, np.append(0, listed[:-1] + 1))


def ring_names() -> str:
    """How the joints of separate rings are named."""
    return say("Joint 5/2 is joint 5 of the second ring from the intrados.")


def bed_names() -> str:
    """How the joints of the supports are named."""
    return say(
        "Bed joints are counted from the top: P1/2 is the second in pier 1, "
        "and A/2 and B/2 are those in the left and the right abutment."
    )


def chains_of(structure: Structure) -> list[Chain]:
    """Every ring and support, from the left."""
    rings = [
        Chain.of_ring(structure, span, ring)
        for span, barrel in enumerate(structure.barrels)
        for ring in range(len(barrel.joints))
    ]
    supports = [Chain.of_support(structure, footing) for footing in structure.footings]
    return sorted(rings + supports, key=lambda chain: chain.joints[0])
