"""The model drawing as a DXF at full size."""

import math
from collections.abc import Sequence

import numpy as np

from output.diagrams.model_drawing import Layer, ModelDrawing
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.scene import Text
from output.drawing.true_curves import CadArc, CadPolyline, Shape
from output.text.language import say
from output.text.lettering import plain, shortened, width
from output.writers.cad import Cad, drafting

_ROW_MM = 5.5


def model_dxf(model: ModelDrawing) -> bytes:
    job, mm = model.job, model.per_mm
    lines = [
        line
        for line in [*model.limit_lines(), *map(model.case_line, job.analysis.cases)]
        if line.shapes
    ]
    layers = [*model.structure(), *lines]
    box = Box.around(*(shape.points for layer in layers for shape in layer.shapes))
    labels = [*_title(model, box), *_labels(lines, box.top, mm)]
    right = max(
        box.right,
        *(text.at[0] + mm * width(text.markup, text.size_mm, text.bold) for text, _ in labels),
    )
    low, high = (box.left, box.bottom - 22 * mm), (right, box.top + (len(lines) + 2) * _ROW_MM * mm)
    with drafting(job.notation.length, job.options.colour, low, high, mm) as cad:
        for layer in layers:
            cad.layer(layer.name, layer.pen)
            for shape in layer.shapes:
                _shape(cad, layer, shape)
        for name in dict.fromkeys(text.layer for text, _ in labels):
            cad.layer(name, style.EXTENSION)
        for text, leader in labels:
            cad.text(text.layer, text)
            if leader:
                cad.polyline(text.layer, style.EXTENSION, leader.points.tolist())
        return cad.content()


def _title(model: ModelDrawing, box: Box) -> list[tuple[Text, CadPolyline | None]]:
    title, mm = shortened(plain(model.job.title), style.TITLE_MM, 300.0, bold=True), model.per_mm
    scale = say("Full size, in {unit}", unit=model.job.notation.length)
    texts = [
        Text((box.left, box.bottom - 14 * mm), title, style.TITLE_MM, bold=True, layer="TITLE"),
        Text((box.left, box.bottom - 20 * mm), scale, style.LABEL_MM, layer="TITLE"),
    ]
    return [(text, None) for text in texts if text.markup]


def _labels(lines: Sequence[Layer], top: float, mm: float) -> list[tuple[Text, CadPolyline | None]]:
    """Each with a leader. They step down to the right, so that no leader crosses a text."""
    longest = [max((shape.points for shape in line.shapes), key=len) for line in lines]
    feet = [
        points[int(len(points) * (0.15 + 0.7 * (i + 0.5) / len(lines)))]
        for i, points in enumerate(longest)
    ]
    found: list[tuple[Text, CadPolyline | None]] = []
    for row, i in enumerate(sorted(range(len(lines)), key=lambda i: -feet[i][0]), 1):
        x, y, layer = (
            float(feet[i][0]),
            top + (row + 0.5) * _ROW_MM * mm,
            lines[i].name.replace("THRUST", "LABEL", 1),
        )
        text = Text(
            (x + 3 * mm, y - mm),
            plain(lines[i].label),
            style.LABEL_MM,
            ink=lines[i].pen.ink,
            layer=layer,
        )
        found.append((text, CadPolyline(np.array([feet[i], [x, y], [x + 2 * mm, y]]))))
    return found


def _shape(cad: Cad, layer: Layer, shape: Shape) -> None:
    look = cad.drawn_with(layer.name, layer.pen)
    if isinstance(shape, CadPolyline):
        cad.polyline(layer.name, layer.pen, shape.points.tolist(), shape.closed)
    elif not isinstance(shape, CadArc):
        cad.space.add_open_spline(
            shape.controls.tolist(), 3, (shape.knots - shape.knots[0]).tolist(), look
        )
    elif shape.sweep == math.tau:
        cad.space.add_circle(shape.centre.tolist(), shape.radius, look)
    else:
        first, last = (
            math.degrees(angle) % 360 for angle in (shape.first, shape.first + shape.sweep)
        )
        cad.space.add_arc(shape.centre.tolist(), shape.radius, first, last, dxfattribs=look)
