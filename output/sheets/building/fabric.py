"""What a building is made of: its stones, ground, fill, ties and cracks, and their names.

The building is in model units. Bare numbers are paper millimetres.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from geometry.blocks.outlines import areas_in
from geometry.blocks.parts import Mass
from geometry.plane import RIGHT, UP, Array, Indices, Mask, norm, turned, unit, vec
from graphic.blocks.assembly import GROUND
from graphic.building.loads import Aimed
from graphic.building.structure import Building
from graphic.elastic.loads import FillWeight, WallWeight
from output.diagrams import materials
from output.diagrams.masonry.building_words import tie_names
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import ends_of
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.text.lettering import plain, shortened

GROUND_MM = 3.5
"""The depth to which the ground is hatched."""
TIE = Pen("Structure", 0.6)
CRACK = Pen("Structure", 0.25, Ink.WARNING, (1.6, 0.7))
_JOINT = Pen("Tints", 0.18, Ink.GREY)
_SMALL_STONE_MM = 3.0
_MAX_NAMES = 14
_NAME_MM = 40.0

Place = Callable[[Array], Array]
"""A function from model points to the paper."""


def on_paper(shape: BaseGeometry, place: Place) -> BaseGeometry:
    """A shape with every point moved to its `place`."""
    return shapely.transform(shape, lambda points: np.asarray(place(points), np.float64))


def region_of(building: Building, stones: Indices) -> BaseGeometry:
    """The area that some stones cover, with the gaps between them closed."""
    layout = building.layout
    shapes = [layout.stones[each].shape for each in stones]
    grown = shapely.buffer(shapes, 0.6 * layout.tolerance, join_style="mitre")
    return shapely.union_all(grown).buffer(-0.6 * layout.tolerance, join_style="mitre")


def joint_ends(building: Building) -> Array:
    """Both ends of each contact, as `ends[contact, end]`."""
    contacts = building.layout.contacts
    return np.stack([contacts.starts, contacts.ends], axis=1)


def draw_stones(canvas: Canvas, region: BaseGeometry, place: Place) -> None:
    """Draw the tint and the outline of a `region` of masonry, which may have openings."""
    for area in shapely.get_parts(on_paper(region, place).simplify(0.01)):
        rings = [shapely.get_coordinates(each) for each in shapely.get_rings(orient(area))]
        # A slit to each opening and back makes one outline of them all.
        slit = [each for ring in rings[1:] for each in (ring, rings[0][:1])]
        canvas.area(np.vstack([rings[0], *slit]), Ink.STONE)
        for ring in rings:
            canvas.path(ring[:-1], style.OUTLINE, closed=True)


def draw_joints(canvas: Canvas, building: Building, which: Mask, place: Place) -> None:
    """Draw some contacts. Those of small stones are faint, and those between two parts black."""
    layout, ends = building.layout, place(joint_ends(building))
    which = which & ~layout.is_crack & (layout.contacts.between.min(axis=1) > GROUND)
    names = np.array([each.name for each in building.fabrics])[layout.contact_parts]
    parts_two = names[:, 0] != names[:, 1]
    is_small = building.count > 200 and np.median(norm(ends[:, 1] - ends[:, 0])) < _SMALL_STONE_MM
    pen = replace(_JOINT, ink=Ink.FAINT) if is_small else _JOINT
    canvas.strokes(ends[which & ~parts_two], pen, "joints")
    canvas.strokes(ends[which & parts_two], replace(style.RULE, layer="Tints"), "joints")


def draw_middle_third(canvas: Canvas, building: Building) -> None:
    """Tint the middle third of each row of bodies."""
    joints = building.bodies.sections.joints
    for row in building.bodies.rows:
        thirds = joints.outwards[row] * joints.half[row, None] / 3
        sides = canvas.at(joints.middle[row] + thirds), canvas.at(joints.middle[row] - thirds)
        # Where a row turns a corner or steps in, its middle third has no course to follow.
        widths = joints.half[row]
        jumps = np.maximum(widths[1:], widths[:-1]) > 1.6 * np.minimum(widths[1:], widths[:-1])
        for run in np.split(np.arange(len(row)), np.flatnonzero(jumps) + 1):
            if len(run) > 1:
                outline = np.vstack([sides[0][run], sides[1][run[::-1]]])
                canvas.area(materials.simplified(outline), Ink.KERN_LIGHT)


def draw_ground(canvas: Canvas, building: Building) -> None:
    """Hatch the fixed blocks along their upper faces and their contacts, and each loose end."""
    layout = building.layout
    on_ground = layout.contacts.between.min(axis=1) == GROUND
    is_loose = layout.contact_parts.min(axis=1) == GROUND
    ends = canvas.at(joint_ends(building))
    for (inner, outer), (left, _) in zip(
        ends[is_loose], layout.contacts.between[is_loose], strict=True
    ):
        inwards = turned(unit(outer - inner)) * (-1 if left == GROUND else 1)
        symbols.ground(canvas, (inner + outer) / 2, inwards, float(norm(outer - inner)) / 2 + 2.0)
    if not layout.ground:
        return
    fixed = on_paper(shapely.union_all([each.shape for each in layout.ground]), canvas.at)
    box = Box.around(canvas.at(building.bounds)).grown(7.0)
    window = shapely.Polygon(box.corners)
    faces = [*ends[on_ground & ~is_loose]]
    for area in areas_in(fixed):
        ring = shapely.get_coordinates(orient(area).exterior)
        edges = np.stack([ring[:-1], ring[1:]], axis=1)
        way, middles = np.diff(ring, axis=0), edges.mean(axis=1)
        is_inner = (way[:, 1] * (box.centre[0] - middles[:, 0]) > 0) & box.grown(-6).holds(middles)
        faces += list(edges[(way[:, 0] < -1e-6) | is_inner])
    lines = shapely.intersection(shapely.multilinestrings(faces), window)
    band = lines.buffer(GROUND_MM, cap_style="square") & fixed & window
    along = np.arange(box.left - box.height, box.right, 1.2)
    hatch = np.stack([vec(along, box.top), vec(along + box.height, box.bottom)], axis=1)
    strokes = ends_of(shapely.intersection(shapely.linestrings(hatch), band))
    canvas.strokes(strokes, replace(style.HATCH, layer="Tints"), "ground")
    for line in shapely.get_parts(lines):
        canvas.path(shapely.get_coordinates(line), style.OUTLINE)


def fills(building: Building) -> Iterator[tuple[bool, Array]]:
    """For each fill or wall, whether it is a wall, and the corners of its strips."""
    for factor, aimed in building.dead:
        if factor and isinstance(aimed, Aimed) and isinstance(aimed.load, FillWeight | WallWeight):
            load = aimed.load.whole if isinstance(aimed.load, WallWeight) else aimed.load
            _, strips = building.loader.fill_strips(aimed, load.fill.surface)
            strips = strips[(strips[:, 1:3, 1] > strips[:, [0, 3], 1]).any(axis=1)]
            if len(strips):
                yield load is not aimed.load, strips


def draw_fills(canvas: Canvas, building: Building) -> None:
    """Draw earth stippled and walls in bond, each with its top."""
    for is_wall, strips in fills(building):
        strips = canvas.at(strips)
        breaks = np.flatnonzero(norm(strips[1:, 1] - strips[:-1, 2]) > 0.05) + 1
        for run in np.split(strips, breaks):
            top, bottom = run[:, 1:3].reshape(-1, 2), run[:, [0, 3]].reshape(-1, 2)
            outline = np.vstack([top, bottom[::-1]])
            if is_wall:
                materials.wall(canvas, outline, 0.0, [outline], [])
            else:
                materials.earth(canvas, [outline])
            canvas.path(materials.simplified(top), style.EARTH_SURFACE)


def draw_tie(canvas: Canvas, ends: Array) -> None:
    """Draw a bar between two paper points, with an anchor plate at each."""
    canvas.path(ends, TIE, role="tie")
    across = 1.6 * turned(unit(ends[1] - ends[0]))
    for end in ends:
        canvas.line(end - across, end + across, TIE)


def draw_ties(canvas: Canvas, building: Building) -> None:
    """Draw each tie with its name."""
    for tie, name in zip(building.ties, tie_names(building), strict=True):
        ends = canvas.at(tie.ends)
        draw_tie(canvas, ends)
        anchors = ends[0] + np.outer([0.5, 0.35, 0.65, 0.2], ends[1] - ends[0])
        text = short_name(name)
        canvas.label(anchors - 0.4 * UP, text, -UP, optional=len(building.ties) > 4)


def draw_cracks(canvas: Canvas, building: Building) -> None:
    """Draw the lines along which a wedge can part from a buttress."""
    for ends in canvas.at(joint_ends(building)[building.layout.is_crack]):
        canvas.path(ends, CRACK, role="crack")


def short_name(name: str) -> str:
    """A user's name as markup that is short enough for a label or a table."""
    return shortened(plain(name), style.LABEL_MM, _NAME_MM)


def name_masses(canvas: Canvas, building: Building) -> None:
    """Write the name of each [[block]] that has one beside it, where there is room."""
    layout, named = building.layout, dict[str, list[BaseGeometry]]()
    for i, (part, fabric) in enumerate(zip(layout.parts, building.fabrics, strict=True)):
        if isinstance(part, Mass) and fabric.name and not part.fixed:
            named.setdefault(fabric.name, []).append(layout.masses[i])
    if len(named) > _MAX_NAMES:
        return
    middle = canvas.across(building.bounds[:, 0].mean())
    for name, shapes in named.items():
        shape = on_paper(shapely.union_all(shapes), canvas.at)
        left, bottom, right, top = shape.bounds
        levels = bottom + (top - bottom) * np.array([0.3, 0.2, 0.42, 0.55, 0.1, 0.7, 0.85])
        cuts = shapely.linestrings(np.stack([vec(left, levels), vec(right, levels)], axis=1))
        faces = shapely.bounds(shapely.intersection(cuts, shape))
        is_left = (left + right) / 2 < middle + 1.0
        anchors = vec(faces[:, 2 if is_left else 0], levels)[~np.isnan(faces[:, 0])]
        away = RIGHT if is_left else -RIGHT
        if len(anchors):
            # The spaces keep the names of two neighbours apart.
            text = f"\u00a0{short_name(name)}\u00a0"
            canvas.label(anchors, text, away, Ink.GREY, optional=True)
