"""How much of the paper is in use."""

from collections.abc import Iterable

import shapely

from output.drawing.paper import Box
from output.drawing.scene import Circle, Mark, Path, Point


def reach(marks: Iterable[Mark]) -> Box | None:
    """The box around some marks, in which a text or a circle counts as a point."""
    points: list[Point] = []
    for mark in marks:
        points += (
            mark.points
            if isinstance(mark, Path)
            else [mark.centre if isinstance(mark, Circle) else mark.at]
        )
    if not points:
        return None
    x, y = zip(*points, strict=True)
    return Box(min(x), min(y), max(x), max(y))


def share(boxes: Iterable[Box | None], whole: Box) -> float:
    """Of `whole`, what lies in any of `boxes`."""
    shapes = [
        shapely.box(box.left, box.bottom, box.right, box.top) for box in boxes if box and box.area
    ]
    return float(shapely.union_all(shapes).area / whole.area)
