"""How materials look in elevation: earth stippled, backing hatched, stones and walls jointed.

All points and lengths are in paper millimetres, with y upwards. An outline may be any polygon.
"""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geometry.plane import Array, polar, vec
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import ends_of
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen

_DOT_SPACING_MM = 1.5
_MAX_DOTS = 3500
"""A larger area is stippled more openly, which keeps the file small."""
_DOT_MM = 0.02
"""A dot is a stroke of this length, because some programs do not draw one of no length."""
_SHADED_DOTS = 3.0
"""The stipple thins out over about this many spacings from the edge, as an engraver's does."""
_HATCH_SPACING_MM = 2.2
_MIN_COURSE_MM = 2.2
_STONE_LENGTH = 2.2
"""The length of a stone in a wall, in heights of a course."""


def _region(outlines: Sequence[Array]) -> BaseGeometry:
    """The area inside any of the outlines, which may touch or cross themselves."""
    # Growing each part a little closes the seams between them.
    lean = (fewer if len(fewer := simplified(each)) > 3 else each for each in outlines)
    parts = [shapely.Polygon(outline).buffer(0).simplify(0.02) for outline in lean]
    return shapely.union_all(shapely.buffer(parts, 0.03, join_style="mitre"))


def _scattered(columns: Array, rows: Array) -> Array:
    """Three numbers from 0 to 1 for each cell of a grid. They look random, but never change."""
    seeds = np.outer(columns, [12.9898, 39.3468, 73.156]) + np.outer(rows, [78.233, 11.135, 52.235])
    return (437.585 * np.sin(seeds)) % 1.0


def _dots(region: BaseGeometry, origin: Array) -> Array:
    """Points scattered evenly over a region, and more closely along its edge."""
    spacing = max(_DOT_SPACING_MM, math.sqrt(region.area / _MAX_DOTS))
    low, high = (np.reshape(region.bounds, (2, 2)) - origin) / spacing
    cells = np.meshgrid(*(np.arange(math.floor(low[i]) - 1.0, high[i]) for i in (0, 1)))
    columns, rows = (each.ravel() for each in cells)
    chance = _scattered(columns, rows)
    points = origin + spacing * (vec(columns + rows % 2 / 2, rows) + 0.8 * chance[:, :2])

    def is_deeper(depth_mm: float) -> Array:
        inside = shapely.contains_xy(region.buffer(-depth_mm, quad_segs=2), *points.T)
        return np.asarray(inside, float)

    depths = spacing * _SHADED_DOTS * np.array([0.5, 1.0, 2.0])
    kept_share = is_deeper(0.3) - 0.19 * sum(map(is_deeper, depths))
    return points[chance[:, 2] < kept_share]


def merged(outlines: Sequence[Array]) -> list[Array]:
    """The outlines of the separate bodies that some outlines make, if they touch or overlap."""
    parts = shapely.get_parts(_region(outlines))
    return [shapely.get_coordinates(part.exterior)[:-1] for part in parts if not part.is_empty]


def earth(
    canvas: Canvas,
    outlines: Sequence[Array],
    paved: Sequence[Array] = (),
    hidden: Sequence[Array] = (),
) -> None:
    """Draw fill or soil, stippled. Outlines that touch or overlap make one body.

    Its parts inside the outlines `paved` are drawn as surfacing, and those `hidden` get no dots.
    """
    region = _region(outlines)
    if region.is_empty:
        return
    for outline in merged(outlines):
        canvas.area(outline, Ink.EARTH)
    if paved:
        layers = _region(paved)
        for part in shapely.get_parts(region.intersection(layers)):
            if part.area:
                layer = shapely.get_coordinates(part.exterior)[:-1]
                canvas.area(layer, Ink.SURFACING, pen=style.EARTH_SURFACE)
        region = region.difference(layers)
    if hidden:
        region = region.difference(_region(hidden))
    if not region.area:
        return
    dots = _dots(region, canvas.origin)
    canvas.strokes(np.stack([dots, dots + vec(_DOT_MM, 0)], axis=1), style.STIPPLE, "earth")


def backing(canvas: Canvas, outline: Array, turn: float = 0.0, pen: Pen = style.OUTLINE) -> None:
    """Draw masonry whose joints are not modelled, hatched. It has been turned by `turn` radians."""
    canvas.area(outline, Ink.STONE)
    box = Box.around(outline)
    reach = math.hypot(box.width, box.height) / 2
    along, across = polar(turn + np.radians([45.0, 135.0]))
    middles = box.centre + np.outer(np.arange(-reach, reach, _HATCH_SPACING_MM), across)
    lines = shapely.linestrings(middles[:, None] + reach * np.array([-along, along]))
    canvas.strokes(ends_of(shapely.intersection(lines, _region([outline]))), style.BACKING)
    canvas.path(outline, pen, closed=True)


def stones(canvas: Canvas, outline: Array, joints: Array) -> None:
    """Draw a body of stones, with the `joints[joint, end]` between them."""
    outline = simplified(outline)
    canvas.area(outline, Ink.STONE)
    canvas.path(outline, style.OUTLINE, closed=True)
    for joint in joints:
        canvas.path(joint, style.HATCH)


def wall(
    canvas: Canvas,
    outline: Array,
    course_mm: float,
    carried: Sequence[Array],
    hidden: Sequence[Array],
) -> None:
    """Draw a wall in running bond, but for its parts inside the outlines `hidden`.

    Its courses are counted from its top. Only the parts inside the outlines `carried` are tinted.
    """
    region = _region([outline])
    if hidden:
        region = region.difference(_region(hidden))
    if not region.area:
        return
    for part in shapely.get_parts(region.intersection(_region(carried))):
        if part.area:
            canvas.area(shapely.get_coordinates(part.exterior)[:-1], Ink.WALL)
    box, course = Box.around(outline), max(course_mm, _MIN_COURSE_MM)
    levels = np.arange(box.top, box.bottom, -course)
    beds = np.stack([vec(box.left, levels[1:]), vec(box.right, levels[1:])], axis=1)
    # The stones are laid from the middle, so that a symmetric wall looks so.
    reach = math.ceil(box.width / course / _STONE_LENGTH / 2) + 1
    columns, rows = (each.ravel() for each in np.meshgrid(range(-reach, reach), range(len(levels))))
    heads = vec(box.centre[0] + _STONE_LENGTH * course * (columns + rows % 2 / 2), levels[rows])
    joints = np.vstack([beds, np.stack([heads, heads - vec(0, course)], axis=1)])
    lines = shapely.intersection(shapely.linestrings(joints), region)
    canvas.strokes(ends_of(lines), style.WALL_JOINT, "wall")


def simplified(points: Array) -> Array:
    """The same polyline with fewer points, to within a hundredth of a millimetre."""
    line = shapely.simplify(shapely.linestrings(points), 0.01, preserve_topology=False)
    return shapely.get_coordinates(line)
