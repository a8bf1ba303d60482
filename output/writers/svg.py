"""A sheet as SVG, true to size: one user unit is one millimetre. The only module that uses svgwrite."""

import math
from typing import Any

import svgwrite

from output import lettering, style
from output.scene import Circle, Mark, Path, Point, Sheet, Text

# Every fallback is narrower than the font that the layout was measured with, so labels stay apart without it.
_FONTS = f"'{lettering.FONT}', 'Bitstream Vera Serif', Cambria, 'Times New Roman', serif"


def _mm(value: float) -> str:
    if not math.isfinite(value):
        raise ValueError("a coordinate on the sheet is not finite")
    return f"{round(value, 3) + 0.0:.3f}"


def svg(sheet: Sheet) -> str:
    width, height = f"{sheet.width_mm:g}", f"{sheet.height_mm:g}"
    drawing = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    drawing.update(
        {
            "xmlns:inkscape": "http://www.inkscape.org/namespaces/inkscape",
            "font-family": _FONTS,
            "stroke-linecap": "round",
            "stroke-linejoin": "round",
        }
    )
    drawing.set_desc(title=sheet.title)
    writer = _Writer(drawing, sheet)
    frame = writer.layer(drawing, "Frame")
    frame.add(drawing.rect((0, 0), (width, height), fill="#ffffff"))
    for mark in sheet.frame:
        frame.add(writer.element(mark))
    for view in sheet.views:
        group = writer.layer(drawing, "".join(run.text for run in lettering.runs(view.name)))
        group["class"] = "view"
        if view.unit:
            group.update({"data-unit": view.unit, "data-per-mm": f"{view.per_mm:.10g}"})
        for name in style.LAYERS:
            if marks := [mark for mark in view.marks if mark.layer == name]:
                layer = writer.layer(group, name)
                for mark in marks:
                    layer.add(writer.element(mark))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{drawing.tostring()}\n'


class _Writer:
    def __init__(self, drawing: Any, sheet: Sheet) -> None:
        self.drawing, self.sheet = drawing, sheet

    def layer(self, parent: Any, name: str) -> Any:
        group = parent.add(self.drawing.g())
        group.update({"inkscape:groupmode": "layer", "inkscape:label": name})
        return group

    def _xy(self, point: Point) -> tuple[str, str]:
        return _mm(point[0]), _mm(self.sheet.height_mm - point[1])

    def element(self, mark: Mark) -> Any:
        element = self._text(mark) if isinstance(mark, Text) else self._shape(mark)
        element.update({f"data-{key}": value for key, value in mark.data})
        if mark.role:
            element["class"] = mark.role
        if mark.step:
            element["data-step"] = str(mark.step)
        return element

    def _shape(self, mark: Path | Circle) -> Any:
        if isinstance(mark, Circle):
            shape = self.drawing.circle(self._xy(mark.centre), _mm(mark.radius_mm))
        elif len(mark.points) == 2:
            shape = self.drawing.line(*map(self._xy, mark.points))
        else:
            shape = (self.drawing.polygon if mark.closed else self.drawing.polyline)(map(self._xy, mark.points))
        shape["fill"] = mark.fill.colour(self.sheet.coloured) if mark.fill else "none"
        if mark.pen:
            shape.update({"stroke": mark.pen.ink.colour(self.sheet.coloured), "stroke-width": f"{mark.pen.width_mm:g}"})
            if mark.pen.dashes_mm:
                dashes = " ".join(f"{dash:g}" for dash in mark.pen.dashes_mm)
                shape.update({"stroke-dasharray": dashes, "stroke-linecap": "butt"})
        return shape

    def _text(self, mark: Text) -> Any:
        x, y = self._xy(mark.at)
        runs = list(lettering.runs(mark.markup))
        first = "" if runs[0].italic or runs[0].subscript else runs.pop(0).text
        # svgwrite would split a bare string into its characters, so x and y go in as lists.
        text = self.drawing.text(first, x=[x], y=[y], fill=mark.ink.colour(self.sheet.coloured))
        text["font-size"] = f"{mark.size_mm:.3g}"
        if mark.anchor != "start":
            text["text-anchor"] = mark.anchor
        if mark.bold:
            text["font-weight"] = "bold"
        if runs:
            # Without it, librsvg drops the spaces at the ends of each span.
            text["xml:space"] = "preserve"
        lowered = False
        for run in runs:
            span = text.add(self.drawing.tspan(run.text))
            if run.italic:
                span["font-style"] = "italic"
            if run.subscript:
                span["font-size"] = f"{mark.size_mm * lettering.SUBSCRIPT_SIZE:.3g}"
            if run.subscript != lowered:
                span["dy"] = _mm(mark.size_mm * lettering.SUBSCRIPT_DROP * (1 if run.subscript else -1))
            lowered = run.subscript
        return text
