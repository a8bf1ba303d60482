"""Setting lines of text and rules down a column."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Anchor, Kind, Mark, Path, Point, Text, View
from output.drawing.style import Ink, Pen
from output.text import lettering

PITCH_MM = 3.7

_wrapped = lru_cache(maxsize=512)(lettering.wrapped)


class Setter:
    """Sets lines downwards from the origin. `y` is the foot of what stands so far.

    Most blocks are set only to learn their height, so texts and rules are just noted, and `drawings` are put off.
    A `diagram` is drawn into its box on the paper, and not enlarged with the type, so that its scale stays true.
    """

    def __init__(self, width_mm: float) -> None:
        self.width, self.y = width_mm, 0.0
        self.drawings: list[Callable[[Canvas], None]] = []
        self.diagram: tuple[Box, Callable[[Box], Canvas]] | None = None
        self._texts: list[tuple[float, float, str, float, Anchor, Ink, bool]] = []
        self._rules: list[tuple[float, float, float, Pen]] = []

    def baseline(self) -> float:
        """Open a new line."""
        self.y -= PITCH_MM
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
        if markup:
            self._texts.append((*at, markup, size_mm, anchor, ink, bold))

    def rule(self, pen: Pen, left: float = 0.0, right: float | None = None) -> None:
        self._rules.append((left, self.width if right is None else right, self.y, pen))

    def paragraph(
        self,
        markup: str,
        lead: str = "",
        indent: float = 0.0,
        ink: Ink = Ink.BLACK,
        bold: bool = False,
    ) -> None:
        """`lead` hangs in the `indent` beside the first line."""
        for i, line in enumerate(_wrapped(markup, style.BODY_MM, self.width - indent, bold)):
            y = self.baseline()
            self.text((0.0, y), lead * (i == 0), ink=Ink.GREY)
            self.text((indent, y), line, ink=ink, bold=bold)

    def view(self, name: str, kind: Kind, corner: Point, zoom: float, step: int) -> View:
        """With its top left corner at `corner`. A `step` other than 0 goes to every mark."""
        canvas, (x0, y0) = Canvas(name), corner
        for drawing in self.drawings:
            drawing(canvas)
        marks: list[Mark] = []
        for left, right, y, pen in self._rules:
            ends = (left * zoom + x0, y * zoom + y0), (right * zoom + x0, y * zoom + y0)
            marks.append(Path(ends, pen, layer=pen.layer, step=step))
        for x, y, markup, size, anchor, ink, bold in self._texts:
            at = x * zoom + x0, y * zoom + y0
            marks.append(
                Text(at, markup, size * zoom, anchor, ink, bold, layer="Lettering", step=step)
            )
        marks += [
            (replace(mark, step=step) if step else mark).moved(corner, zoom)
            for mark in canvas.marks
        ]
        if self.diagram:
            box, draw = self.diagram
            canvas = draw(Box.around(box.corners * zoom + corner))
            marks += [replace(mark, step=step or mark.step) for mark in canvas.marks]
        return View(name, tuple(marks), canvas.unit, canvas.per_mm, kind)
