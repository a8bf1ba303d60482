"""From the [[abutment]] and [[pier]] tables to the shapes and properties of the supports."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from geometry.stones.bridge import Bond, Span
from geometry.stones.stonework import Stonework
from geometry.stones.supports import AbutmentShape
from graphic.masonry.footings import SupportProperties
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.schema.masonry import AbutmentTable, PierTable


class GivenAbutment(NamedTuple):
    """The `shape` of one abutment, with its `table` and the `place` of that in the file."""

    shape: AbutmentShape
    place: str
    table: AbutmentTable


def abutments(file: schema.LoadedFile, spans: Sequence[Span]) -> list[GivenAbutment]:
    """The abutments, the left one first. Raises InputError."""
    found: dict[str, GivenAbutment] = {}
    for number, table in enumerate(file.abutment, 1):
        place = f"[[abutment]] {number}"
        for side in ("left", "right") if table.side == "both" else (table.side,):
            if side in found:
                fix = 'Give side = "left" or "right"'
                raise refuse(f"{place} side", f"the {side} springing has one already. {fix}")
            base_width = table.base_width or table.width
            shape = AbutmentShape(side, table.width, base_width, table.height, table.courses)
            check_fit(shape, spans[0 if side == "left" else -1].stonework, place)
            found[side] = GivenAbutment(shape, place, table)
    return [found[side] for side in sorted(found)]


def check_fit(shape: AbutmentShape, stonework: Stonework, place: str) -> None:
    """Refuse an abutment that is too narrow or too low for the springing joint."""
    foot, _, back, outer, inner = shape.corners(stonework)
    joint_width = abs(outer[0] - inner[0])
    if abs(back[0] - inner[0]) < joint_width * (1 - 1e-9):
        fix = f"Give at least {joint_width:.6g}"
        raise refuse(f"{place} width", f"the ring would overhang it. {fix}")
    if foot[1] >= outer[1]:
        fix = f"Give more than {inner[1] - outer[1]:.6g}"
        raise refuse(f"{place} height", f"its base would cut the springing joint. {fix}")


def from_the_left(
    file: schema.LoadedFile, given: Sequence[GivenAbutment]
) -> list[tuple[str, AbutmentTable | PierTable]]:
    """The place in the file and the table of each support."""
    left, right = (
        [(each.place, each.table) for each in given if each.shape.side == side]
        for side in ("left", "right")
    )
    return [*left, *file.piers, *right]


def properties(
    file: schema.LoadedFile, given: Sequence[GivenAbutment], bond: Bond, load_factor: float
) -> tuple[SupportProperties, ...]:
    """The properties of all supports from the left, with that factor on their weights."""
    assert file.masonry
    friction = file.masonry.friction or math.inf

    def of(place: str, table: AbutmentTable | PierTable, width: float) -> SupportProperties:
        unit_weight = table.unit_weight or file.material.unit_weight
        if unit_weight is None:
            problem = "no unit weight is given here or in [material]"
            raise refuse(f"{place} unit_weight", f"{problem}. Add it to one of the two")
        breadth = table.breadth or width
        return SupportProperties(
            breadth,
            weight=load_factor * unit_weight * breadth,
            down=load_factor * table.down,
            friction=table.friction or friction,
            bearing=table.bearing or math.inf,
            coursed=table.courses is not None,
        )

    widths = map(bond.width_over, bond.supports)
    return tuple(
        of(*table, width) for table, width in zip(from_the_left(file, given), widths, strict=True)
    )
