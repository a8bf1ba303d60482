"""The canvas, which collects the marks of one view.

All drawing is in paper millimetres, with y upwards. `Canvas.at` converts model points to these.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from geometry.plane import Array
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.scene import Anchor, Circle, Kind, Mark, Path, Point, Prompt, Text, View
from output.drawing.style import Ink, Pen


@dataclass(frozen=True, eq=False)
class Label:
    """A text that is still to be placed near one of `anchors`, preferably the first.

    It prefers the side that the vector `away` points to, or sits on the anchor if that is None.
    Where there is no room close by, an `optional` label is left out, and any other label moves
    farther off and gets a leader line.
    """

    markup: str
    anchors: Array
    away: Array | None
    size_mm: float
    ink: Ink
    optional: bool
    step: int
    role: str = ""
    data: tuple[tuple[str, str], ...] = ()
    move: str = ""


def _point(point: Array) -> Point:
    return float(point[0]), float(point[1])


def _points(points: Array) -> tuple[Point, ...]:
    return tuple(map(tuple, points.tolist()))


def _tags(data: dict[str, object]) -> tuple[tuple[str, str], ...]:
    return tuple([(key, str(value)) for key, value in data.items()])


@dataclass(eq=False)
class Canvas:
    """A view that is being drawn.

    The model's origin lies at `origin` on the paper, and one paper millimetre represents `per_mm`
    of `unit`. Labels stay inside `room`. New marks belong to the current `step`.
    """

    name: str
    room: Box | None = None
    unit: str = ""
    per_mm: float = 0.0
    origin: Array = field(default_factory=lambda: np.zeros(2))
    step: int = 0
    marks: list[Mark] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    prompts: list[Prompt] = field(default_factory=list)
    role: str = ""
    kind: Kind = "diagram"

    def at(self, points: Array) -> Array:
        """Convert points from model units to paper millimetres."""
        return self.origin + points / self.per_mm

    def across(self, x: Array) -> Array:
        """Convert x coordinates from model units to paper millimetres."""
        return self.origin[0] + x / self.per_mm

    def path(
        self, points: Array, pen: Pen, closed: bool = False, role: str = "", **data: object
    ) -> None:
        """Draw a polyline. `role` and `data` let a script find it."""
        corners = _points(points)
        tags = _tags(data)
        self.marks.append(
            Path(corners, pen, None, closed, layer=pen.layer, step=self.step, role=role, data=tags)
        )

    def line(self, start: Array, end: Array, pen: Pen) -> None:
        """Draw a straight line."""
        self.path(np.array([start, end]), pen)

    def strokes(self, ends: Array, pen: Pen, role: str = "") -> None:
        """Draw the straight strokes `ends[stroke, end]` as one texture, which labels erase."""
        if len(ends):
            points = _points(ends.reshape(-1, 2))
            self.marks.append(
                Path(points, pen, texture=True, layer=pen.layer, step=self.step, role=role)
            )

    def area(self, points: Array, fill: Ink, layer: str = "Tints", pen: Pen | None = None) -> None:
        """Draw a filled polygon, with an outline if there is a `pen`."""
        self.marks.append(
            Path(_points(points), pen, fill, closed=True, layer=layer, step=self.step)
        )

    def circle(
        self, centre: Array, radius_mm: float, pen: Pen | None, fill: Ink | None = None
    ) -> None:
        """Draw a circle. A filled one counts as a symbol, and so covers the lines under it."""
        layer = "Symbols" if fill or not pen else pen.layer
        self.marks.append(Circle(_point(centre), radius_mm, pen, fill, layer=layer, step=self.step))

    def text(
        self,
        at: Array,
        markup: str,
        size_mm: float = style.BODY_MM,
        anchor: Anchor = "start",
        ink: Ink = Ink.BLACK,
        bold: bool = False,
    ) -> None:
        """Write a text at a fixed point, which lies on its baseline."""
        if not markup:
            return
        mark = Text(
            _point(at), markup, size_mm, anchor, ink, bold, layer="Lettering", step=self.step
        )
        self.marks.append(mark)

    def label(
        self,
        anchors: Array,
        markup: str,
        away: Array | None,
        ink: Ink = Ink.BLACK,
        size_mm: float = style.LABEL_MM,
        optional: bool = False,
    ) -> None:
        """Add a `Label`, for which `labels.place_labels` will find a free position later."""
        self.labels.append(
            Label(markup, np.atleast_2d(anchors), away, size_mm, ink, optional, self.step)
        )

    def prompt(self, at: Array, markup: str = "") -> None:
        """Mark a point on the worksheet only. A point outside `room` is ignored."""
        if self.room is None or self.room.holds(at):
            self.prompts.append(Prompt(_point(at), markup))

    def marking(self, role: str, **data: object) -> AbstractContextManager[None]:
        """Give `role` and `data` to all marks and labels that are added inside the `with` block."""
        return self._changing(role=role, data=_tags(data))

    def moving(self, move: str) -> AbstractContextManager[None]:
        """Assign everything that is drawn inside the `with` block to one `move` of its step."""
        return self._changing(move=move)

    @contextmanager
    def _changing(self, **changes: Any) -> Iterator[None]:
        first_mark = len(self.marks)
        first_label = len(self.labels)
        yield
        self.marks[first_mark:] = [mark.but(**changes) for mark in self.marks[first_mark:]]
        self.labels[first_label:] = [
            replace(label, **changes) for label in self.labels[first_label:]
        ]

    @contextmanager
    def during(self, step: int) -> Iterator[None]:
        """Assign everything that is drawn inside the `with` block to another `step`."""
        previous = self.step
        self.step = step
        yield
        self.step = previous

    def view(self) -> View:
        """The finished view. It lacks any labels that have not been placed yet."""
        return View(
            self.name,
            tuple(self.marks),
            self.unit,
            self.per_mm,
            self.kind,
            prompts=tuple(self.prompts),
            role=self.role,
            origin=_point(self.origin),
        )
