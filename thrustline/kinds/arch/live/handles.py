"""The values of an arch file that can be dragged, and where each has its handle."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from geometry.axis import Axis
from geometry.plane import UP, Array, unit, vec
from geometry.ring import Ring
from graphic.elastic.loads import LineLoad, Load, LoadCase, PointLoad
from graphic.masonry.loads import DeckLoad
from output.drawing.style import Ink
from output.live.grips import Band, Grip, Ways
from output.live.subjects import Subject
from output.text.figures import short
from output.text.language import say
from thrustline.common.units import Units
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.publish.live import Address, LengthEdit

_MAX_CORNERS = 24
_MAX_GRIPS = 40
_MAX_BANDS = 4
X, Y = 0, 1


@dataclass(frozen=True)
class Length:
    """A length in the file that follows a drag `along` x (0) or y (1).

    The values at `twins` stay equal to it.
    """

    address: Address
    value: float
    along: int
    within: tuple[float, float] = (-math.inf, math.inf)
    twins: tuple[Address, ...] = ()


@dataclass
class Handles:
    """The handles of one drawing. `lengths` holds what each of them changes, by its name."""

    units: Units
    grips: list[Grip] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    lengths: dict[str, tuple[Length, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, model: ArchModel, subject: Subject, factors: dict[str, float]) -> "Handles":
        """The handles of the shape, and of the loads in the cases that have `factors`."""
        handles = cls(model.units)
        handles._add_shape(model)
        tie = model.arch.tie
        for index, table, load in movable_loads(model.file, model.loads, factors):
            ring = tie.girder if tie and load.on == "girder" else model.arch.ring
            factor = factors[table.case]
            if isinstance(table, schema.PointLoadTable) and isinstance(load, PointLoad):
                handles._add_point_load(index, table, load, factor, ring, subject)
            elif isinstance(table, schema.LineLoadTable) and isinstance(load, LineLoad):
                handles.add_line_load(index, table, load, factor, ring.axis.reach)
            else:
                raise TypeError(f"load {index + 1} does not match its table")
        return handles

    def edits(self, handle: str, by_mm: Array, per_mm: float) -> list[LengthEdit]:
        """What a drag changes in the file, where a screen millimetre is `per_mm` length units."""
        lengths = self.lengths.get(handle, ())
        # A hand never moves quite straight, so a handle with two lengths needs a clearer move.
        threshold_mm = 1.0 if len(lengths) > 1 else 0.2
        edits = []
        for length in lengths:
            step_mm = float(by_mm[length.along])
            if abs(step_mm) >= threshold_mm:
                addresses = (length.address, *length.twins)
                moved = length.value + step_mm * per_mm
                edits.append(LengthEdit(addresses, moved, per_mm, length.within, self.units))
        return edits

    def moves_load(self, handle: str) -> bool:
        """Whether the handle belongs to a load, and so leaves the structure as it is."""
        return any(length.address[0] == "load" for length in self.lengths.get(handle, ()))

    def add(self, grip: Grip, *lengths: Length) -> None:
        """Add a handle that changes those lengths."""
        self.grips.append(grip)
        self.lengths[grip.name] = lengths

    def _add_shape(self, model: ArchModel) -> None:
        table = model.file.arch
        if isinstance(table, schema.PolylineTable):
            self._add_corners(table)
        elif isinstance(table, schema.FlatTable | schema.FlyerTable):
            self._add_springing(model.file, model.arch.axis, table.span, table.right_level)
        elif not isinstance(table, schema.Surveyed) and table.span and table.rise:
            axis = model.arch.axis
            self._add_springing(model.file, axis, table.span, table.right_level)
            grip = Grip("rise", say("Rise"), "y", axis.point(axis.midspan))
            self.add(grip, Length(("arch", "rise"), table.rise, Y))

    def _add_corners(self, table: schema.PolylineTable) -> None:
        if len(table.points) > _MAX_CORNERS:
            return
        # The first point gets none: the handle for the start of the line lies there.
        for i, point in enumerate(table.points[1:], start=1):
            self.add(
                Grip(f"corner-{i}", say("Corner {n}", n=i), "xy", np.array(point)),
                Length(("arch", "points", i, X), point[X], X),
                Length(("arch", "points", i, Y), point[Y], Y),
            )

    def _add_springing(self, file: schema.ArchFile, axis: Axis, span: float, level: float) -> None:
        load_ends = tuple(
            ("load", i, "to")
            for i, load in enumerate(file.load)
            if isinstance(load, schema.LineLoadTable) and load.end == span
        )
        self.add(
            Grip("springing", say("Right springing"), "xy", axis.right),
            Length(("arch", "span"), span, X, twins=load_ends),
            Length(("arch", "right_level"), level, Y),
        )

    def _add_point_load(
        self,
        index: int,
        table: schema.PointLoadTable,
        load: PointLoad,
        factor: float,
        ring: Ring,
        subject: Subject,
    ) -> None:
        axis = ring.axis
        if table.side:
            springing = axis.left if table.side == "left" else axis.right
            heights = float(springing[Y]), float(axis.turns.y.max())
            length = Length(("load", index, "y"), table.y or 0.0, Y, heights)
        else:
            length = Length(("load", index, "x"), table.x or 0.0, X, axis.reach)
        self.add_arrow(
            index, subject.foot(ring, load), factor * vec(load.right, -load.down), length
        )

    def add_arrow(self, index: int, foot: Array, force: Array, length: Length) -> None:
        """Add the handle of the point load with that `index`, whose arrow ends at `foot`."""
        if len(self.grips) >= _MAX_GRIPS:
            return
        ways: Ways = "y" if length.along == Y else "x"
        direction = unit(force)
        # The handle sits on the shaft of the arrow, or above a moment, which has none.
        off_mm = -8.5 * direction if direction.any() else 5.0 * UP
        n = index + 1
        self.add(Grip(f"load-{n}", say("Load {n}", n=n), ways, foot, Ink.LOAD, off_mm), length)

    def add_line_load(
        self,
        index: int,
        table: schema.LineLoadTable,
        load: LineLoad,
        factor: float,
        reach: tuple[float, float],
    ) -> None:
        """Add a line load as a band, whose ends stay within `reach`."""
        if len(self.bands) >= _MAX_BANDS:
            return
        start: Address = ("load", index, "from")
        end: Address = ("load", index, "to")
        if isinstance(table.down[0], tuple):
            # The load is a list of [x, intensity].
            start = ("load", index, "down", 0, 0)
            end = ("load", index, "down", len(load.x) - 1, 0)
        n = index + 1
        self.lengths[f"load-{n}-from"] = (Length(start, load.x[0], X, reach),)
        self.lengths[f"load-{n}-to"] = (Length(end, load.x[-1], X, reach),)
        ends = (
            (f"load-{n}-from", say("Start of load {n}", n=n)),
            (f"load-{n}-to", say("End of load {n}", n=n)),
        )
        down = factor * np.array(load.down)
        low, high = short(float(down.min()), 4), short(float(down.max()), 4)
        intensity = low if low == high else f"{low} … {high}"
        label = f"{intensity} {self.units.force}/{self.units.length}"
        self.bands.append(Band(np.array(load.x), down, label, ends))


def movable_loads(
    file: schema.LoadedFile, loads_of: Mapping[str, LoadCase], cases: Collection[str]
) -> Iterator[tuple[int, schema.LoadTable, Load]]:
    """Each point and line load of those cases, with its index and table in the file."""
    for case in cases:
        tables = [
            (index, table)
            for index, table in enumerate(file.load)
            if table.case == case
            and isinstance(table, schema.PointLoadTable | schema.LineLoadTable)
        ]
        loads = [
            load for _, load in loads_of[case] if type(load) in (PointLoad, DeckLoad, LineLoad)
        ]
        for (index, table), load in zip(tables, loads, strict=True):
            yield index, table, load
