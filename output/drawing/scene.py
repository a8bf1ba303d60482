"""The finished sheet: a few kinds of mark in paper millimetres, y upwards. Every writer replays this."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, Self

from output.drawing.paper import Box
from output.drawing.style import LAYERS, Ink, Pen
from output.text.language import Language

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
Kind = Literal["diagram", "given", "notes", "legend", "results", "title"]


@dataclass(frozen=True)
class _Mark:
    """`step` is the number of the sheet's note that explains the mark, or 0 for what is given.

    `role` and `data` let a script find it: a "ray" with (("polygon", "thrust"), ("index", "3")). A "string"
    has the same data as its ray, and so has the "number" of either. A "load" has those of its "piece" of the load line.
    A lesson draws a "pole" and a "guide", such as a line of action, before the rays of their step.
    """

    _: KW_ONLY
    layer: str
    step: int = 0
    role: str = ""
    data: tuple[tuple[str, str], ...] = ()

    def but(self, **changes: object) -> Self:
        """What `dataclasses.replace` gives, several times faster: a sheet has thousands of marks."""
        mark = object.__new__(type(self))
        mark.__dict__.update(self.__dict__, **changes)
        return mark


def _moved(point: Point, by: Point, zoom: float) -> Point:
    return point[0] * zoom + by[0], point[1] * zoom + by[1]


@dataclass(frozen=True)
class Path(_Mark):
    points: tuple[Point, ...]
    pen: Pen | None
    fill: Ink | None = None
    closed: bool = False

    def moved(self, by: Point, zoom: float = 1.0) -> Self:
        return self.but(points=tuple([_moved(point, by, zoom) for point in self.points]))


@dataclass(frozen=True)
class Circle(_Mark):
    centre: Point
    radius_mm: float
    pen: Pen | None
    fill: Ink | None = None

    def moved(self, by: Point, zoom: float = 1.0) -> Self:
        return self.but(centre=_moved(self.centre, by, zoom), radius_mm=self.radius_mm * zoom)


@dataclass(frozen=True)
class Text(_Mark):
    """`at` lies on the baseline. `markup` is read by `output.text.lettering.runs`."""

    at: Point
    markup: str
    size_mm: float
    anchor: Anchor = "start"
    ink: Ink = Ink.BLACK
    bold: bool = False

    def moved(self, by: Point, zoom: float = 1.0) -> Self:
        return self.but(at=_moved(self.at, by, zoom), size_mm=self.size_mm * zoom)


Mark = Path | Circle | Text


@dataclass(frozen=True)
class Prompt:
    """A named point that only the worksheet shows, such as where to start. Its name may be empty."""

    at: Point
    markup: str


@dataclass(frozen=True)
class Step:
    """What a lesson says, as markup, while the marks with this `number` are drawn."""

    number: int
    text: str


@dataclass(frozen=True)
class View:
    """One diagram, table or block of notes. In a diagram a paper millimetre stands for `per_mm` of `unit`."""

    name: str
    marks: tuple[Mark, ...] = field(repr=False)
    unit: str = ""
    per_mm: float = 0.0
    kind: Kind = "diagram"
    prompts: tuple[Prompt, ...] = ()
    role: str = ""

    def layers(self) -> list[tuple[str, tuple[Mark, ...]]]:
        """Those that hold marks, from the bottom up."""
        found: dict[str, list[Mark]] = {name: [] for name in LAYERS}
        for mark in self.marks:
            found[mark.layer].append(mark)
        return [(name, tuple(marks)) for name, marks in found.items() if marks]


@dataclass(frozen=True)
class Handout:
    """What a worksheet is made of: the marks up to the step `last`, and `givens` to set in the `columns`.

    Each of `givens` has its top left corner at the origin, and comes with its height.
    """

    last: int
    givens: tuple[tuple[View, float], ...]
    columns: tuple[Box, ...]


@dataclass(frozen=True)
class Scene:
    """`name` is the stem of its file, and `title` is plain text. `frame` holds the marks that belong to no view.

    Marks of a step before the first of `steps` were found on an earlier sheet, and count as given. `aim` opens its
    lesson. A sheet with a `task` has a `handout` too, and can be set as a worksheet. Both texts are markup.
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

    def marks(self) -> Iterator[Mark]:
        """All of them, in the order in which they are drawn."""
        yield from self.frame
        for view in self.views:
            for _, marks in view.layers():
                yield from marks
