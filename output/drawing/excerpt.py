"""The diagrams of a sheet as a picture of their own, without frame, notes and title block."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from output.drawing.scene import Circle, Mark, Path, Point, Scene, Text, View
from output.text import lettering

_MARGIN_MM = 3.0


def lead_picture(sheets: Sequence[Scene]) -> Scene | None:
    """The diagrams of the first sheet that has any, at their true scale."""
    for sheet in sheets:
        if views := [view for view in sheet.views if view.unit and view.marks]:
            return excerpt(sheet, views)
    return None


def excerpt(sheet: Scene, views: Sequence[View]) -> Scene:
    """Some views of a sheet, on paper that just holds them."""
    points = [point for view in views for mark in view.marks for point in _corners(mark)]
    x, y = zip(*points, strict=True)
    shift = _MARGIN_MM - min(x), _MARGIN_MM - min(y)
    moved = [view.moved(shift) for view in views]
    return replace(
        sheet,
        width_mm=round(max(x) - min(x) + 2 * _MARGIN_MM, 1),
        height_mm=round(max(y) - min(y) + 2 * _MARGIN_MM, 1),
        frame=(),
        views=tuple(moved),
    )


def without_scale(view: View) -> View:
    """For a picture that is fitted to its room: its scale bar stays true, but not its 1:n."""
    marks: list[Mark] = []
    for mark in view.marks:
        if isinstance(mark, Text) and mark.role == "scale":
            # The title before it moves to the middle of the room that both took.
            width = lettering.width(f"  {mark.markup}", mark.size_mm)
            marks[-1] = marks[-1].moved((width / 2, 0.0))
        else:
            marks.append(mark)
    return replace(view, marks=tuple(marks))


def _corners(mark: Mark) -> Iterator[Point]:
    """Points whose bounding box holds the mark."""
    if isinstance(mark, Path):
        yield from mark.points
    elif isinstance(mark, Circle):
        (x, y), radius = mark.centre, mark.radius_mm
        yield from ((x - radius, y - radius), (x + radius, y + radius))
    elif isinstance(mark, Text):
        x, y = mark.at
        width = lettering.width(mark.markup, mark.size_mm, mark.bold)
        left = x - width * {"start": 0.0, "middle": 0.5, "end": 1.0}[mark.anchor]
        yield from ((left, y - 0.3 * mark.size_mm), (left + width, y + 0.8 * mark.size_mm))
    else:
        raise TypeError(f"unknown kind of mark: {mark!r}")
