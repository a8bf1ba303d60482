"""Typesetting lines of text and horizontal rules down a column."""

from collections.abc import Callable
from functools import lru_cache

from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Anchor, Kind, Mark, Path, Point, Text, View
from output.drawing.style import Ink, Pen
from output.text import lettering

LINE_SPACING_MM = 3.7

_wrapped = lru_cache(maxsize=512)(lettering.wrapped)


class Setter:
    """Typesets one text block, downwards from its top left corner at the origin.

    Lengths are in paper millimetres with y upwards, so `y`, the bottom of what has been set so
    far, is negative. Most blocks are set only to learn their height. Texts and rules are therefore
    just recorded, and the functions in `drawings` are not called until `view` is.

    `diagram` is a box and a function that draws into it once its place on the paper is known. It
    is not enlarged with the text, so that its scale stays true.
    """

    def __init__(self, width_mm: float) -> None:
        self.width = width_mm
        self.y = 0.0
        self.drawings: list[Callable[[Canvas], None]] = []
        self.diagram: tuple[Box, Callable[[Box], Canvas]] | None = None
        self._texts: list[tuple[float, float, str, float, Anchor, Ink, bool]] = []
        self._rules: list[tuple[float, float, float, Pen]] = []

    def baseline(self) -> float:
        """Start a new line, and return y of its baseline."""
        self.y -= LINE_SPACING_MM
        return self.y + 1.0

    def text(
        self,
        at: Point,
        markup: str,
        size_mm: float = style.BODY_MM,
        anchor: Anchor = "start",
        ink: Ink = Ink.BLACK,
        bold: bool = False,
    ) -> None:
        """Write a text at a point of its baseline, without moving `y`."""
        if markup:
            self._texts.append((*at, markup, size_mm, anchor, ink, bold))

    def rule(self, pen: Pen, left: float = 0.0, right: float | None = None) -> None:
        """Draw a horizontal line at `y`, by default across the whole width."""
        self._rules.append((left, self.width if right is None else right, self.y, pen))

    def paragraph(
        self,
        markup: str,
        lead: str = "",
        indent: float = 0.0,
        ink: Ink = Ink.BLACK,
        bold: bool = False,
    ) -> None:
        """Write wrapped text, indented by `indent`. `lead` goes to the left of its first line."""
        lines = _wrapped(markup, style.BODY_MM, self.width - indent, bold)
        for i, line in enumerate(lines):
            y = self.baseline()
            if i == 0:
                self.text((0.0, y), lead, ink=Ink.GREY)
            self.text((indent, y), line, ink=ink, bold=bold)

    def view(self, name: str, kind: Kind, corner: Point, zoom: float, step: int) -> View:
        """The finished block, enlarged by `zoom`, with its top left corner at `corner`.

        Unless `step` is 0, every mark is assigned to that step.
        """

        def on_paper(x: float, y: float) -> Point:
            return x * zoom + corner[0], y * zoom + corner[1]

        canvas = Canvas(name)
        for drawing in self.drawings:
            drawing(canvas)
        marks: list[Mark] = []
        for left, right, y, pen in self._rules:
            ends = on_paper(left, y), on_paper(right, y)
            marks.append(Path(ends, pen, layer=pen.layer, step=step))
        for x, y, markup, size, anchor, ink, bold in self._texts:
            at = on_paper(x, y)
            marks.append(
                Text(at, markup, size * zoom, anchor, ink, bold, layer="Lettering", step=step)
            )
        for mark in canvas.marks:
            marks.append(mark.but(step=step or mark.step).moved(corner, zoom))
        if self.diagram:
            box, draw = self.diagram
            canvas = draw(Box.around(box.corners * zoom + corner))
            marks += [mark.but(step=step or mark.step) for mark in canvas.marks]
        return View(name, tuple(marks), canvas.unit, canvas.per_mm, kind)
