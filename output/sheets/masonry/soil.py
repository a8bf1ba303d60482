"""The fill, backing and walls on a masonry bridge, and the pressures of fill and ground.

The structure is in model units, with y up. Bare numbers are paper millimetres.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from geometry.plane import RIGHT, UP, Array, Indices, vec
from graphic.blocks.assembly import magnitude
from graphic.blocks.joints import LineOfThrust
from graphic.masonry.footings import Footing
from graphic.masonry.structure import Structure
from output.diagrams import load_arrows, materials, walls
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.text.figures import Notation, amount

_BANK = 0.11
"""Fill that presses on an end of the bridge is drawn beyond it, by this share of a span."""
_MAX_PRESSURE_MM = 12.0
HANGING_MM = 7.0
"""The depth of the deepest ground pressure that is drawn under a base."""
_ARROW_SPACING_MM = 2.4
_BACKING_ARROW_MM = 8.0


def pressed_abutments(structure: Structure) -> list[Footing]:
    """The abutments that have earth behind them."""
    has_earth = structure.fills and structure.soil.friction_angle is not None
    return [each for each in structure.footings if has_earth and each.place != "pier"]


def top_of_masonry(structure: Structure) -> Array:
    """The outline on which the fill stands, from the left. Its x never decreases."""
    tops = {each.place: each.outline.top for each in structure.footings}
    roof = structure.deck.roof
    bank = _BANK * structure.span * RIGHT * bool(len(structure.assembly.resistances))
    return np.vstack([tops.get("left", roof[0] - bank), roof, tops.get("right", roof[-1] + bank)])


def _underside(structure: Structure) -> Array:
    """The same, continued down the back of each abutment that has earth behind it."""
    points = top_of_masonry(structure)
    for footing in pressed_abutments(structure):
        toe, back = footing.outline.corners[1:3]
        outwards = footing.outline.outwards
        far = outwards * (max(outwards * toe[0], outwards * back[0]) + _BANK * structure.span)
        bank = np.array([toe, [far, toe[1]]])
        points = np.vstack([bank[::-1], points] if footing.place == "left" else [points, bank])
    return points


def _between(points: Array, covers: Box | None, kinks: Array) -> Array:
    """The part of an underside between the sides of `covers`, with a point under each kink."""
    x = np.maximum.accumulate(points[:, 0])
    left, right = (covers.left, covers.right) if covers else (-np.inf, np.inf)
    more = np.sort(np.append(kinks, [left, right]))
    more = more[(more > x[0]) & (more < x[-1])]
    under = vec(more, np.interp(more, x, points[:, 1]))
    points = np.insert(points, x.searchsorted(more), under, axis=0)
    return points[(points[:, 0] >= left) & (points[:, 0] <= right)]


def fill_outlines(structure: Structure, covers: Box | None = None) -> list[Array]:
    """The outline of each fill: left to right along its surface, and back along the masonry."""
    outlines = []
    for fill in dict.fromkeys(load.fill for _, load in structure.fills):
        underside = _between(_underside(structure), covers, fill.kinks)
        x, y = underside.T
        outlines.append(np.vstack([vec(x, np.maximum(fill.surface(x), y)), underside[::-1]]))
    return outlines


def wall_outlines(structure: Structure, covers: Box | None = None) -> list[Array]:
    """The same for each wall."""
    return [
        walls.outline_over(
            _between(top_of_masonry(structure), covers, np.zeros(0)), wall.whole.fill
        )
        for wall in walls.walls_in(structure.dead)
    ]


def _backing(structure: Structure, covers: Box | None) -> list[Array]:
    """The outline of each body of backing."""
    level, road = structure.soil.backing, structure.deck.surface
    if level is None or road is None:
        return []
    x, y = _between(top_of_masonry(structure), covers, np.zeros(0)).T
    top = np.maximum(np.minimum(road(x), level), y)
    body = shapely.make_valid(shapely.Polygon(np.vstack([vec(x, top), vec(x, y)[::-1]])))
    parts = shapely.get_parts(shapely.get_parts(body))
    return [shapely.get_coordinates(part)[:-1] for part in parts if part.area > 1e-9 * body.area]


def draw_fill(canvas: Canvas, structure: Structure, covers: Box | None) -> None:
    """Draw the walls, the fill with its surfacing, and the backing, within `covers`."""
    for wall in walls.walls_in(structure.dead):
        roofs = [barrel.whole.roof for barrel in structure.barrels]
        underside = _between(top_of_masonry(structure), covers, np.zeros(0))
        walls.draw(canvas, wall, underside, roofs, fill_outlines(structure, covers))
    if not structure.fills:
        return
    backing = [materials.simplified(canvas.at(each)) for each in _backing(structure, covers)]
    fills = [load.fill for _, load in structure.fills]
    load_arrows.draw_fill(canvas, fill_outlines(structure, covers), fills, backing)
    for outline in backing:
        materials.backing(canvas, outline, pen=style.EARTH_SURFACE)


@dataclass(frozen=True, eq=False)
class _Pressed:
    """A `face` of the masonry with the `pressures` at its points, which push it `towards` ±x."""

    face: Array
    pressures: Array
    towards: float


def _active(structure: Structure) -> Iterator[_Pressed]:
    for footing in pressed_abutments(structure):
        toe, back = footing.outline.corners[1:3]
        face = np.linspace(back, toe, 13)
        yield _Pressed(face, structure.earth.active_pressure(face), -footing.outline.outwards)


def _faces(structure: Structure) -> dict[int, Array]:
    """The face that the fill touches, of each block that has one."""
    faces = {}
    for barrel in structure.barrels:
        whole = barrel.whole
        for i, block in enumerate(barrel.stones[-1].tolist()):
            faces[block] = whole.outer[whole.joints[i] : whole.joints[i + 1] + 1]
    for footing in pressed_abutments(structure):
        back = np.vstack([footing.outline.corners[2], footing.outline.beds[:, 1]])
        faces |= {block: back[i : i + 2] for i, block in enumerate(footing.support.blocks.tolist())}
    return faces


def pushes(structure: Structure, line: LineOfThrust) -> tuple[Indices, Indices]:
    """The indices of the resistances that act in a line: those of the backing, and of the fill."""
    acting = np.flatnonzero(line.pushes > 1e-6 * magnitude(structure.standing))
    is_backing = acting < len(structure.earth.backing)
    return acting[is_backing], acting[~is_backing]


def _passive(structure: Structure, line: LineOfThrust) -> Iterator[_Pressed]:
    """Each block gets the share of the fill's limit that acts, and an abutment its active too."""
    resistances, faces, earth = structure.assembly.resistances, _faces(structure), structure.earth
    on_rings = np.concatenate([barrel.stones[-1] for barrel in structure.barrels])
    for i in pushes(structure, line)[1]:
        block, towards = int(resistances.blocks[i]), float(resistances.units[i, 0])
        face, least = faces[block], earth.active_pressure(faces[block])
        if block in on_rings:
            # A keystone is pushed from both sides, on the two halves of its back.
            slopes = np.flatnonzero(towards * np.diff(face[:, 1]) > 0)
            face = face[slopes[0] : slopes[-1] + 2]
            if structure.soil.backing is not None:
                face = vec(face[:, 0], np.maximum(face[:, 1], structure.soil.backing))
            least = np.zeros(len(face))
        beyond = np.maximum(earth.passive_pressure(face) - least, 0)
        yield _Pressed(face, least + line.pushes[i] / resistances.limits[i] * beyond, towards)


def draw_earth_pressures(
    canvas: Canvas, structure: Structure, line: LineOfThrust, notation: Notation, covers: Box
) -> None:
    """Draw the fill's passive and active pressure to one scale, and the backing's forces."""

    def shown(parts: Iterator[_Pressed]) -> list[_Pressed]:
        return [each for each in parts if each.pressures.any() and covers.holds(each.face).any()]

    active, passive = shown(_active(structure)), shown(_passive(structure, line))
    peak = max((each.pressures.max() for each in (*active, *passive)), default=1.0)
    mm_per_pressure = min(0.9 * _BANK * structure.span / canvas.per_mm, 24.0) / peak
    with canvas.marking("passive"):
        _draw_diagram(canvas, passive, mm_per_pressure, Ink.RESULT_TINT, style.PASSIVE, notation)
    with canvas.marking("active"):
        _draw_diagram(canvas, active, mm_per_pressure, Ink.PAPER, style.LOAD_FINE, notation)
    with canvas.marking("backing"):
        _draw_backing_forces(canvas, structure, line, notation)


def _draw_diagram(
    canvas: Canvas, parts: list[_Pressed], mm_per_unit: float, tint: Ink, pen: Pen, n: Notation
) -> None:
    """Set off each pressure horizontally from its face, and label the peak of each body."""
    outlines = []
    for part in parts:
        face = canvas.at(part.face)
        tails = face - np.outer(part.towards * mm_per_unit * part.pressures, RIGHT)
        outlines.append(np.vstack([face, tails[::-1]]))
        order = np.argsort(face[:, 1])
        low, high = np.ceil(face[order[[0, -1]], 1] / _ARROW_SPACING_MM)
        for y in _ARROW_SPACING_MM * np.arange(low, high):
            tail, tip = (np.interp(y, face[order, 1], each[order, 0]) for each in (tails, face))
            symbols.arrow(canvas, vec(tail, y), vec(tip, y), pen)
    for body in materials.merged(outlines) if outlines else ():
        canvas.area(body, tint, pen=pen)
        region = shapely.Polygon(body).buffer(0.2)
        inside = [
            each for each in parts if shapely.contains_xy(region, *canvas.at(each.face).T).any()
        ]
        part = max(inside, key=lambda each: each.pressures.max())
        i = int(part.pressures.argmax())
        away = -part.towards * RIGHT
        at = canvas.at(part.face[i]) + mm_per_unit * part.pressures[i] * away
        text = amount(part.pressures[i] * n.stress_factor, n.stress, 3)
        canvas.label(at, text, away - 0.4 * UP, pen.ink, style.SMALL_MM, region.area < 12.0)


def _sample(tint: Ink, pen: Pen, canvas: Canvas, at: Array) -> None:
    canvas.area(at + Box(-4.2, -1.1, 4.2, 1.1).corners, tint, pen=pen)
    symbols.arrow(canvas, at - 4.2 * RIGHT, at + 4.2 * RIGHT, pen)


def backing_sample(canvas: Canvas, at: Array) -> None:
    """Draw the legend's sample of backing, centred on the paper point `at`."""
    materials.backing(canvas, at + Box(-4.2, -1.1, 4.2, 1.1).corners, pen=style.EARTH_SURFACE)


passive_sample = partial(_sample, Ink.RESULT_TINT, style.PASSIVE)
active_sample = partial(_sample, Ink.PAPER, style.LOAD_FINE)


def _draw_backing_forces(
    canvas: Canvas, structure: Structure, line: LineOfThrust, notation: Notation
) -> None:
    resistances, faces = structure.assembly.resistances, _faces(structure)
    for i in pushes(structure, line)[0]:
        towards, _, moment = resistances.units[i]
        face, level = faces[int(resistances.blocks[i])], moment * towards
        tip = canvas.at(vec(face[np.abs(face[:, 1] - level).argmin(), 0], level))
        tail = tip - towards * _BACKING_ARROW_MM * RIGHT
        symbols.arrow(canvas, tail, tip, style.BACKING_FORCE)
        text = amount(line.pushes[i], notation.force, 3)
        canvas.label(tail, text, vec(-towards, 0.5), Ink.RESULT, style.SMALL_MM, optional=True)


def pressure_outline(near: Array, far: Array, eccentricity: float, peak: Array) -> Array:
    """The diagram of the pressure on a base, whose `peak` is set off from the end `near`.

    It is a trapezoid while the thrust is in the middle third. Beyond that it is a triangle, and
    part of the base lifts off. The `eccentricity` is a share of the length of the base.
    """
    far = near + (far - near) * min(3 * (0.5 - eccentricity), 1.0)
    least = peak * max((1 - 6 * eccentricity) / (1 + 6 * eccentricity), 0.0)
    return np.array([near, near + peak, far + least, far])


def draw_ground_pressures(
    canvas: Canvas, footings: list[Footing], line: LineOfThrust, notation: Notation, hanging: bool
) -> None:
    """Draw the ground pressure on each base that `line` passes through, all to one scale.

    The diagrams stand on the bases, or are `hanging` under the ground, where piers are narrow.
    """
    bases = [(footing, footing.base(line)) for footing in footings]
    bases = [(footing, base) for footing, base in bases if np.isfinite(base.pressure)]
    max_pressure = max((base.pressure for _, base in bases), default=1.0)
    lowest = min((footing.outline.height for footing, _ in bases), default=0.0)
    full_height = -HANGING_MM if hanging else min(_MAX_PRESSURE_MM, 0.5 * lowest / canvas.per_mm)
    for footing, base in bases:
        heel, toe = canvas.at(footing.outline.corners[:2]) - 4.5 * hanging * UP
        near, far = (toe, heel) if base.e >= 0 else (heel, toe)
        near_height = full_height * base.pressure / max_pressure
        eccentricity = abs(base.e) / footing.outline.base_width
        outline = pressure_outline(near, far, eccentricity, near_height * UP)
        canvas.area(outline, Ink.RESULT_BAND, "Structure", style.RESULT_FINE)
        text = amount(base.pressure * notation.stress_factor, notation.stress)
        if hanging:
            side = -RIGHT if footing.place == "right" else RIGHT
            beside = max(heel, toe, key=side.dot) + near_height / 2 * UP
            canvas.label(beside, text, side, Ink.RESULT)
        else:
            canvas.label(outline[1], text, vec(np.sign(far[0] - near[0]), 0.8), Ink.RESULT)
