"""How much of the paper is in use."""

from collections.abc import Iterable

import shapely

from output.drawing.paper import Box
from output.drawing.scene import Circle, Mark, Path, Point, Text


def reach(marks: Iterable[Mark]) -> Box | None:
    """The bounding box of some marks, or None if there are none.

    A text or a circle counts as a point.
    """
    points: list[Point] = []
    for mark in marks:
        if isinstance(mark, Path):
            points += mark.points
        elif isinstance(mark, Circle):
            points.append(mark.centre)
        elif isinstance(mark, Text):
            points.append(mark.at)
        else:
            raise TypeError(f"unknown kind of mark: {mark!r}")
    if not points:
        return None
    x, y = zip(*points, strict=True)
    return Box(min(x), min(y), max(x), max(y))


def share(boxes: Iterable[Box | None], whole: Box) -> float:
    """The area that `boxes` cover together, as a fraction of the area of `whole`."""
    shapes = [
        shapely.box(box.left, box.bottom, box.right, box.top) for box in boxes if box and box.area
    ]
    return float(shapely.union_all(shapes).area / whole.area)
