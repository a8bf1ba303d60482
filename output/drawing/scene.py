"""The finished sheet, as a few kinds of mark that every writer translates into its own format.

Coordinates are paper millimetres from the lower left corner, with y upwards.
"""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal, Self

from output.drawing.paper import Box
from output.drawing.style import LAYERS, STIPPLE, Ink, Pen
from output.text.language import Language

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
Purpose = Literal["assessment", "construction", "teaching"]
"""The sets by which a user chooses sheets."""
Kind = Literal["diagram", "given", "notes", "legend", "results", "title"]


@dataclass(frozen=True)
class _Mark:
    """What all marks have in common.

    `step` is the number of the note on the sheet that explains the mark, or 0 for given data.
    `move` names the part of that step that draws it, if a lesson shows the step in parts.

    `role` and `data` let a script find the mark: for example, the role "ray" with the data
    (("polygon", "thrust"), ("index", "3")). A "string" has the same data as its ray, and so has
    the "number" of either. A "load" has the same data as its "piece" of the load line. A lesson
    draws a "pole" and a "guide", such as a line of action, before the rays of their step.
    """

    _: KW_ONLY
    layer: str
    step: int = 0
    move: str = ""
    role: str = ""
    data: tuple[tuple[str, str], ...] = ()

    def but(self, **changes: object) -> Self:
        """A copy with some fields changed.

        It is several times faster than `dataclasses.replace`, and a sheet has thousands of marks.
        """
        mark = object.__new__(type(self))
        mark.__dict__.update(self.__dict__, **changes)
        return mark


def _moved(point: Point, by: Point, zoom: float) -> Point:
    return point[0] * zoom + by[0], point[1] * zoom + by[1]


@dataclass(frozen=True)
class Path(_Mark):
    """A polyline or, if it is `closed`, a polygon. Without a `pen` it has no outline.

    In a `texture`, such as stipple or hatching, each pair of points is a stroke by itself.
    """

    points: tuple[Point, ...]
    pen: Pen | None
    fill: Ink | None = None
    closed: bool = False
    texture: bool = False

    def strokes(self) -> Iterator[tuple[Point, Point]]:
        """Both ends of each stroke of a texture."""
        return zip(self.points[::2], self.points[1::2], strict=True)

    def moved(self, by: Point, zoom: float = 1.0) -> Self:
        """A copy that is scaled by `zoom` about the origin and then shifted `by`."""
        return self.but(points=tuple([_moved(point, by, zoom) for point in self.points]))


@dataclass(frozen=True)
class Raster(Path):
    """A grey picture that fills the upright rectangle `points`, anticlockwise from the lower left.

    It has no pen and no fill, so a writer that takes it for a plain path leaves it out.
    """

    jpeg: bytes = field(default=b"", repr=False)


@dataclass(frozen=True)
class Circle(_Mark):
    """A circle. Without a `pen` it has no outline."""

    centre: Point
    radius_mm: float
    pen: Pen | None
    fill: Ink | None = None

    def moved(self, by: Point, zoom: float = 1.0) -> Self:
        """A copy that is scaled by `zoom` about the origin and then shifted `by`."""
        return self.but(centre=_moved(self.centre, by, zoom), radius_mm=self.radius_mm * zoom)


@dataclass(frozen=True)
class Text(_Mark):
    """One line of text. `at` lies on its baseline; see `output.text.lettering` for the markup."""

    at: Point
    markup: str
    size_mm: float
    anchor: Anchor = "start"
    ink: Ink = Ink.BLACK
    bold: bool = False

    def moved(self, by: Point, zoom: float = 1.0) -> Self:
        """A copy that is scaled by `zoom` about the origin and then shifted `by`."""
        return self.but(at=_moved(self.at, by, zoom), size_mm=self.size_mm * zoom)


Mark = Path | Circle | Text


def _shows_material(mark: Mark) -> bool:
    return isinstance(mark, Path) and (mark.fill in (Ink.STONE, Ink.EARTH) or mark.pen == STIPPLE)


@dataclass(frozen=True)
class Prompt:
    """A point that only the worksheet shows, such as where to start. Its label may be empty."""

    at: Point
    markup: str


@dataclass(frozen=True)
class Move:
    """A part of a step, which a lesson shows by itself with the markup `text`.

    `marks` names its marks by their `move`, or else by their role or their view's name. A move that
    names none takes the rest of the step.
    """

    text: str
    marks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Step:
    """The text, as markup, that a lesson shows while the marks of step `number` are drawn.

    A lesson shows any `moves` in its place, as steps of which each `continues` the one before.
    """

    number: int
    text: str
    moves: tuple[Move, ...] = ()
    continues: bool = False


@dataclass(frozen=True)
class View:
    """One diagram, table or block of notes.

    In a diagram, one paper millimetre represents `per_mm` of `unit`, from the model's `origin`.
    """

    name: str
    marks: tuple[Mark, ...] = field(repr=False)
    unit: str = ""
    per_mm: float = 0.0
    kind: Kind = "diagram"
    prompts: tuple[Prompt, ...] = ()
    role: str = ""
    origin: Point = (0.0, 0.0)

    def moved(self, by: Point) -> Self:
        """A copy that is shifted `by`."""
        marks = tuple(mark.moved(by) for mark in self.marks)
        return replace(self, marks=marks, origin=_moved(self.origin, by, 1.0))

    def layers(self) -> list[tuple[str, tuple[Mark, ...]]]:
        """The name and the marks of each layer that is not empty, in drawing order."""
        by_layer: dict[str, list[Mark]] = {name: [] for name in LAYERS}
        for mark in self.marks:
            by_layer[mark.layer].append(mark)
        tints = by_layer[LAYERS[0]]
        if tints and isinstance(tints[0], Raster):
            # A picture shows the materials themselves, so it covers their tints.
            tints.sort(key=lambda mark: not _shows_material(mark))
        return [(name, tuple(marks)) for name, marks in by_layer.items() if marks]


@dataclass(frozen=True)
class Handout:
    """The content of a worksheet: the marks up to step `last`, and the blocks of given data.

    `givens` pairs each block with its height. Each has its top left corner at the origin, and is
    still to be placed in one of the `columns`.
    """

    last: int
    givens: tuple[tuple[View, float], ...]
    columns: tuple[Box, ...]


@dataclass(frozen=True)
class Scene:
    """One finished sheet.

    `name` is its file name without extension, and `title` is plain text. `frame` holds the marks
    that belong to no view. Marks of a step before the first of `steps` were constructed on an
    earlier sheet, and count as given.

    `aim` is the text that opens the sheet's lesson. A sheet with a `task` also has a `handout`,
    and can be printed as a worksheet. `aim` and `task` are markup. `purposes` names the sets that
    the sheet belongs to, its main one first. `builds_on` holds the starts of the names of the
    sheets that a lesson must play before it.
    """

    name: str
    title: str
    width_mm: float
    height_mm: float
    coloured: bool
    frame: tuple[Mark, ...] = field(repr=False)
    views: tuple[View, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False)
    task: str = field(default="", repr=False)
    language: Language = "en"
    aim: str = field(default="", repr=False)
    handout: Handout | None = field(default=None, repr=False)
    purposes: tuple[Purpose, ...] = field(default=(), repr=False)
    builds_on: tuple[str, ...] = field(default=(), repr=False)

    def marks(self) -> Iterator[Mark]:
        """All marks of the sheet, in drawing order."""
        yield from self.frame
        for view in self.views:
            for _, marks in view.layers():
                yield from marks
