"""The picture on the first page: the diagrams of a sheet, over their legend."""

import math
from collections.abc import Sequence
from dataclasses import replace

from output.drawing.excerpt import excerpt, lead_picture
from output.drawing.scene import Mark, Path, Scene, Text, View
from output.text import lettering

_SAMPLE_MM = 20.0
"""No sample of a line in a legend is this long."""


def front_picture(sheets: Sequence[Scene]) -> Scene | None:
    """The diagrams of the first sheet that has any, without its force polygons."""
    picture = lead_picture(sheets)
    if picture is None:
        return None
    views = [view for view in picture.views if view.role != "forces"] or picture.views
    picture = excerpt(picture, list(map(_without_scale, views)))
    sheet = next(sheet for sheet in sheets if sheet.name == picture.name)
    legends = [view for view in sheet.views if view.kind == "legend" and view.marks]
    return _over(picture, legends[0]) if legends else picture


def _without_scale(view: View) -> View:
    """The picture is fitted to the page, so only its scale bars stay true, and not its 1:n."""
    marks: list[Mark] = []
    for mark in view.marks:
        if isinstance(mark, Text) and mark.role == "scale":
            # The title before it moves to the middle of the room that both took.
            width = lettering.width(f"  {mark.markup}", mark.size_mm)
            marks[-1] = marks[-1].moved((width / 2, 0.0))
        else:
            marks.append(mark)
    return replace(view, marks=tuple(marks))


def _over(picture: Scene, legend: View) -> Scene:
    """The picture with the entries of a legend centred under it."""
    entries = tuple(mark for mark in legend.marks if not _heads_a_block(mark))
    below = excerpt(picture, [replace(legend, marks=entries)])
    shift = (picture.width_mm - below.width_mm) / 2, 2.0 - below.height_mm
    moved = replace(legend, marks=tuple(mark.moved(shift) for mark in below.views[0].marks))
    return excerpt(picture, [*picture.views, moved])


def _heads_a_block(mark: Mark) -> bool:
    """Whether it is a heading, or the rule under one."""
    if isinstance(mark, Path):
        return math.dist(mark.points[0], mark.points[-1]) > _SAMPLE_MM
    return isinstance(mark, Text) and mark.bold
