"""The model drawing as a DXF at full size."""

import math
from collections.abc import Sequence
from typing import assert_never

import numpy as np

from output.diagrams.model_drawing import Layer, ModelDrawing
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.scene import Text
from output.drawing.true_curves import CadArc, CadPolyline, CadSpline, Shape
from output.text.language import say
from output.text.lettering import plain, shortened, width
from output.writers.cad import Cad, drafting

_ROW_MM = 5.5
_Label = tuple[Text, CadPolyline | None]
"""A text, and its leader line if it has one."""


def model_dxf(model: ModelDrawing) -> bytes:
    """The content of a DXF file with the structure and its lines of thrust, in model units."""
    job = model.job
    mm = model.per_mm  # One paper millimetre in model units.
    lines = [*model.limit_lines(), *map(model.case_line, model.cases)]
    lines += map(model.collapse_line, model.collapses)
    lines = [line for line in lines if line.shapes]
    layers = [*model.structure(), *lines]
    box = Box.around(*(shape.points for layer in layers for shape in layer.shapes))
    labels = [*_title(model, box), *_labels(lines, box.top, mm)]
    texts = [text for text, _ in labels]
    text_ends = [text.at[0] + mm * width(text.markup, text.size_mm, text.bold) for text in texts]
    low = box.left, box.bottom - 22 * mm
    high = max(box.right, *text_ends), box.top + (len(lines) + 2) * _ROW_MM * mm
    with drafting(job.notation.length, job.options.colour, low, high, mm) as cad:
        for layer in layers:
            cad.layer(layer.name, layer.pen)
            for shape in layer.shapes:
                _shape(cad, layer, shape)
        for name in dict.fromkeys(text.layer for text in texts):
            cad.layer(name, style.EXTENSION)
        for text, leader in labels:
            cad.text(text.layer, text)
            if leader:
                cad.polyline(text.layer, style.EXTENSION, leader.points.tolist())
        return cad.content()


def _title(model: ModelDrawing, box: Box) -> list[_Label]:
    mm = model.per_mm
    title = shortened(plain(model.job.title), style.TITLE_MM, 300.0, bold=True)
    scale = say("Full size, in {unit}", unit=model.job.notation.length)
    texts = [
        Text((box.left, box.bottom - 14 * mm), title, style.TITLE_MM, bold=True, layer="TITLE"),
        Text((box.left, box.bottom - 20 * mm), scale, style.LABEL_MM, layer="TITLE"),
    ]
    return [(text, None) for text in texts if text.markup]


def _labels(lines: Sequence[Layer], top: float, mm: float) -> list[_Label]:
    """A label for each line. They step down to the right, so that no leader crosses a text."""
    feet = []
    for i, line in enumerate(lines):
        longest = max((shape.points for shape in line.shapes), key=len)
        share = 0.15 + 0.7 * (i + 0.5) / len(lines)
        feet.append(longest[int(len(longest) * share)])
    right_to_left = sorted(zip(lines, feet, strict=True), key=lambda pair: -pair[1][0])
    labels: list[_Label] = []
    for row, (line, foot) in enumerate(right_to_left, 1):
        x = float(foot[0])
        y = top + (row + 0.5) * _ROW_MM * mm
        layer = line.name.replace("THRUST", "LABEL", 1)
        at = x + 3 * mm, y - mm
        text = Text(at, plain(line.label), style.LABEL_MM, ink=line.pen.ink, layer=layer)
        leader = CadPolyline(np.array([foot, [x, y], [x + 2 * mm, y]]))
        labels.append((text, leader))
    return labels


def _shape(cad: Cad, layer: Layer, shape: Shape) -> None:
    attributes = cad.drawn_with(layer.name, layer.pen)
    if isinstance(shape, CadPolyline):
        cad.polyline(layer.name, layer.pen, shape.points.tolist(), shape.closed)
    elif isinstance(shape, CadSpline):
        knots = shape.knots - shape.knots[0]
        cad.space.add_open_spline(shape.controls.tolist(), 3, knots.tolist(), attributes)
    elif isinstance(shape, CadArc):
        centre = shape.centre.tolist()
        if shape.sweep == math.tau:
            cad.space.add_circle(centre, shape.radius, attributes)
        else:
            first = math.degrees(shape.first) % 360
            last = math.degrees(shape.first + shape.sweep) % 360
            cad.space.add_arc(centre, shape.radius, first, last, dxfattribs=attributes)
    else:
        assert_never(shape)
