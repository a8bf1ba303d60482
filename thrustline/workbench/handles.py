"""The values of an arch file that can be dragged: where each has its handle, and what a drag does to the text."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

import numpy as np

from geometry.plane import UP, Array, unit, vec
from geometry.ring import Ring
from graphic.elastic.loads import LineLoad, Load, PointLoad
from output.drawing.style import Ink
from output.live.grips import Band, Grip, Ways
from output.live.subjects import Subject
from output.text.figures import short
from output.text.language import say
from thrustline.common.units import Units
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.workbench.text import Address, FileText, rounded_like

_MOST_CORNERS, _MOST_LOADS, _MOST_BANDS = 24, 40, 4


@dataclass(frozen=True)
class Length:
    """It follows the drag's x or y, as `along` is 0 or 1. The values at `twins` stay equal to it."""

    address: Address
    value: float
    along: int
    within: tuple[float, float] = (-math.inf, math.inf)
    twins: tuple[Address, ...] = ()


def dragged(
    text: FileText, lengths: Collection[Length], by_mm: Array, per_mm: float, units: Units
) -> FileText:
    """A hand never moves quite straight. So of two lengths, one that it moves by under a millimetre stays as it is."""
    for length in lengths:
        step = float(by_mm[length.along])
        if abs(step) >= (1.0 if len(lengths) > 1 else 0.2):
            value = rounded_like(
                text.value(length.address),
                length.value + step * per_mm,
                per_mm,
                length.within,
                units,
            )
            for address in (length.address, *length.twins):
                text = text.with_value(address, value)
    return text


@dataclass
class Handles:
    """`lengths` holds what each of them changes, by its name."""

    grips: list[Grip] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    lengths: dict[str, tuple[Length, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, model: ArchModel, subject: Subject, factors: dict[str, float]) -> "Handles":
        """Of the shape, and of the loads in the cases that have `factors`."""
        found = cls()
        found._shape(model)
        for index, table, load in _loads(model, factors):
            tie = model.arch.tie
            ring = tie.girder if tie and load.on == "girder" else model.arch.ring
            if (
                isinstance(table, schema.PointLoadTable)
                and isinstance(load, PointLoad)
                and len(found.grips) < _MOST_LOADS
            ):
                found._point(index, table, load, factors[table.case], ring, subject)
            if (
                isinstance(table, schema.LineLoadTable)
                and isinstance(load, LineLoad)
                and len(found.bands) < _MOST_BANDS
            ):
                found._line(index, table, load, factors[table.case], ring, model.units)
        return found

    def _add(self, grip: Grip, *lengths: Length) -> None:
        self.grips.append(grip)
        self.lengths[grip.name] = lengths

    def _shape(self, model: ArchModel) -> None:
        table, axis = model.file.arch, model.arch.axis
        if isinstance(table, schema.PolylineTable):
            for i, point in enumerate(table.points if len(table.points) <= _MOST_CORNERS else ()):
                both = (
                    Length(("arch", "points", i, along), point[along], along) for along in (0, 1)
                )
                # The left springing is where the handle for the start of the line lies.
                if i:
                    self._add(
                        Grip(f"corner-{i}", say("Corner {n}", n=i), "xy", np.array(point)), *both
                    )
        elif not isinstance(table, schema.Surveyed) and table.span and table.rise:
            loads = enumerate(model.file.load)
            ends = (
                ("load", i, "to")
                for i, load in loads
                if isinstance(load, schema.LineLoadTable) and load.end == table.span
            )
            span = Length(("arch", "span"), table.span, 0, twins=tuple(ends))
            level = Length(("arch", "right_level"), table.right_level, 1)
            self._add(Grip("springing", say("Right springing"), "xy", axis.right), span, level)
            rise = Length(("arch", "rise"), table.rise, 1)
            self._add(Grip("rise", say("Rise"), "y", axis.point(axis.midspan)), rise)

    def _point(
        self,
        index: int,
        table: schema.PointLoadTable,
        load: PointLoad,
        factor: float,
        ring: Ring,
        subject: Subject,
    ) -> None:
        ways: Ways = "y" if table.side else "x"
        if table.side:
            foot = float((ring.axis.left if table.side == "left" else ring.axis.right)[1])
            length = Length(
                ("load", index, "y"), table.y or 0.0, 1, (foot, float(ring.axis.turns.y.max()))
            )
        else:
            length = Length(("load", index, "x"), table.x or 0.0, 0, ring.axis.reach)
        way = unit(factor * vec(load.right, -load.down))
        off = -8.5 * way if way.any() else 5.0 * UP
        title = say("Load {n}", n=index + 1)
        self._add(
            Grip(f"load-{index + 1}", title, ways, subject.foot(ring, load), Ink.LOAD, off), length
        )

    def _line(
        self,
        index: int,
        table: schema.LineLoadTable,
        load: LineLoad,
        factor: float,
        ring: Ring,
        units: Units,
    ) -> None:
        n, listed, down = index + 1, isinstance(table.down[0], tuple), factor * np.array(load.down)
        ends = (
            (f"load-{n}-from", say("Start of load {n}", n=n)),
            (f"load-{n}-to", say("End of load {n}", n=n)),
        )
        addresses: list[Address] = [("load", index, "from"), ("load", index, "to")]
        if listed:
            addresses = [("load", index, "down", i, 0) for i in (0, len(load.x) - 1)]
        for (name, _), address, x in zip(ends, addresses, (load.x[0], load.x[-1]), strict=True):
            self.lengths[name] = (Length(address, x, 0, ring.axis.reach),)
        sizes = " … ".join(dict.fromkeys(short(float(q), 4) for q in (down.min(), down.max())))
        self.bands.append(
            Band(np.array(load.x), down, f"{sizes} {units.force}/{units.length}", ends)
        )


def _loads(
    model: ArchModel, cases: Collection[str]
) -> Iterator[tuple[int, schema.LoadTable, Load]]:
    """Each point and line load of those cases, with its index and table in the file."""
    for case in cases:
        tables = [
            (index, table)
            for index, table in enumerate(model.file.load)
            if table.case == case
            and isinstance(table, schema.PointLoadTable | schema.LineLoadTable)
        ]
        loads = [load for _, load in model.loads[case] if type(load) in (PointLoad, LineLoad)]
        yield from (
            (index, table, load) for (index, table), load in zip(tables, loads, strict=True)
        )
