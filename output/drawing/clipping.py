"""Cutting a drawing off at two upright lines, as for a detail of something long."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
import shapely

from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Circle, Mark, Path

_FAR_MM = 1e5


@contextmanager
def clipped(canvas: Canvas, left: float, right: float) -> Iterator[None]:
    """Keep only what lies between two x on the paper, of all that is added in the `with` block."""
    first_mark, first_label = len(canvas.marks), len(canvas.labels)
    yield
    window = Box(max(left, -_FAR_MM), -_FAR_MM, min(right, _FAR_MM), _FAR_MM)
    marks, labels = canvas.marks[first_mark:], canvas.labels[first_label:]
    canvas.marks[first_mark:] = [part for mark in marks for part in _parts(mark, window)]
    canvas.labels[first_label:] = [
        replace(label, anchors=label.anchors[is_inside])
        for label in labels
        if (is_inside := window.holds(label.anchors)).any()
    ]


def _parts(mark: Mark, window: Box) -> Iterator[Mark]:
    if not isinstance(mark, Path):
        if window.holds(np.array(mark.centre if isinstance(mark, Circle) else mark.at)):
            yield mark
        return
    points = np.array(mark.points)
    if window.holds(points).all():
        yield mark
    elif mark.texture:
        strokes = [window.clip(*ends) for ends in points.reshape(-1, 2, 2)]
        if kept := [tuple(end) for ends in strokes if ends is not None for end in ends.tolist()]:
            yield mark.but(points=tuple(kept))
    else:
        # The outline is cut apart from the area, so that it does not run along the cut.
        if mark.fill:
            for area in _inside(shapely.Polygon(points).buffer(0), window):
                yield mark.but(points=area, pen=None)
        if mark.pen:
            line = np.vstack([points, points[:1]]) if mark.closed else points
            for run in _inside(shapely.LineString(line), window):
                yield mark.but(points=run, fill=None, closed=False)


def _inside(shape: shapely.Geometry, window: Box) -> list[tuple[tuple[float, ...], ...]]:
    cut = shapely.clip_by_rect(shape, window.left, window.bottom, window.right, window.top)
    parts = [shapely.get_coordinates(part) for part in shapely.get_parts(cut)]
    return [tuple(map(tuple, part.tolist())) for part in parts if len(part) > 1]
