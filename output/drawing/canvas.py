"""Collecting the marks of one view. All drawing is in paper millimetres; `at` brings true points onto the paper."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np

from geometry.plane import Array
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.scene import Anchor, Circle, Mark, Path, Point, Prompt, Text, View
from output.drawing.style import Ink, Pen


@dataclass(frozen=True, eq=False)
class Label:
    """A text that has yet to find its place, near one of `anchors`, the first being best.

    It prefers the side that `away` points to, or sits on the anchor if that is None. An `optional` label is left
    out where there is no room close by; any other moves farther off and gets a leader.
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


def _point(point: Array) -> Point:
    return float(point[0]), float(point[1])


@dataclass(eq=False)
class Canvas:
    """The true origin lies at `origin` on the paper. Labels stay inside `room`."""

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

    def at(self, points: Array) -> Array:
        return self.origin + points / self.per_mm

    def across(self, x: Array) -> Array:
        """`at`, for x alone."""
        return self.origin[0] + x / self.per_mm

    def path(
        self, points: Array, pen: Pen, closed: bool = False, role: str = "", **data: object
    ) -> None:
        corners = tuple(map(tuple, points.tolist()))
        tags = tuple([(key, str(value)) for key, value in data.items()])
        self.marks.append(
            Path(corners, pen, None, closed, layer=pen.layer, step=self.step, role=role, data=tags)
        )

    def line(self, start: Array, end: Array, pen: Pen) -> None:
        self.path(np.array([start, end]), pen)

    def area(self, points: Array, fill: Ink, layer: str = "Tints", pen: Pen | None = None) -> None:
        self.marks.append(
            Path(tuple(map(tuple, points.tolist())), pen, fill, True, layer=layer, step=self.step)
        )

    def circle(
        self, centre: Array, radius_mm: float, pen: Pen | None, fill: Ink | None = None
    ) -> None:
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
        if markup:
            self.marks.append(
                Text(
                    _point(at),
                    markup,
                    size_mm,
                    anchor,
                    ink,
                    bold,
                    layer="Lettering",
                    step=self.step,
                )
            )

    def label(
        self,
        anchors: Array,
        markup: str,
        away: Array | None,
        ink: Ink = Ink.BLACK,
        size_mm: float = style.LABEL_MM,
        optional: bool = False,
    ) -> None:
        self.labels.append(
            Label(markup, np.atleast_2d(anchors), away, size_mm, ink, optional, self.step)
        )

    def prompt(self, at: Array, markup: str = "") -> None:
        """Mark a point on the worksheet alone, if it lies in the room."""
        if self.room is None or self.room.holds(at):
            self.prompts.append(Prompt(_point(at), markup))

    @contextmanager
    def marking(self, role: str, **data: object) -> Iterator[None]:
        """Give a role and data to all the marks and labels that are made meanwhile."""
        marks, labels = len(self.marks), len(self.labels)
        yield
        tags = tuple((key, str(value)) for key, value in data.items())
        self.marks[marks:] = [mark.but(role=role, data=tags) for mark in self.marks[marks:]]
        self.labels[labels:] = [
            replace(label, role=role, data=tags) for label in self.labels[labels:]
        ]

    @contextmanager
    def during(self, step: int) -> Iterator[None]:
        """Draw something that belongs to another step."""
        before, self.step = self.step, step
        yield
        self.step = before

    def view(self) -> View:
        return View(
            self.name,
            tuple(self.marks),
            self.unit,
            self.per_mm,
            prompts=tuple(self.prompts),
            role=self.role,
        )
