"""The elevation of a masonry sheet: stones, fill and abutments, with lines of thrust, live loads and a mechanism."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from geometry.plane import UP, Array, Mask, norm, unit, vec
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.mechanism import Mechanism
from graphic.masonry.structure import Structure
from graphic.plane.forces import nearest_point
from output.diagrams import elevation, load_arrows
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.text.figures import Notation, amount, short


def covered(structure: Structure) -> Box:
    blocks = [
        each for footing in structure.footings for each in (footing.corners, *footing.fill_outlines)
    ]
    carried = load_arrows.carried_outlines(structure.ring, structure.dead)
    return Box.around(structure.ring.outline, *carried, *blocks)


def group_joints(count: int, most: int = 40) -> NDArray[np.intp]:
    """The joints that part `count` voussoirs into no more than `most` groups."""
    return np.unique(np.append(np.arange(0, count, -(-count // most)), count))


def draw_stones(canvas: Canvas, structure: Structure) -> None:
    ring, joints = structure.ring, structure.ring_joints
    load_arrows.draw_carried(canvas, ring, structure.dead)
    canvas.area(canvas.at(ring.outline), Ink.STONE)
    # Each stone stands for its load, which has no arrow.
    for i, (first, last) in enumerate(pairwise(group_joints(structure.count).tolist()), 1):
        with canvas.marking("load", polygon="thrust", index=i):
            canvas.area(_thinned(canvas.at(structure.stonework.outline(first, last))), Ink.STONE)
    canvas.area(canvas.at(elevation.band(ring, kern=True)), Ink.KERN)
    canvas.path(canvas.at(ring.outline), style.OUTLINE, closed=True)
    every = int(np.ceil(1.2 * canvas.per_mm * structure.count / ring.axis.length))
    for inner, outer in zip(
        canvas.at(joints.inner[every:-1:every]),
        canvas.at(joints.outer[every:-1:every]),
        strict=True,
    ):
        canvas.line(inner, outer, style.HATCH)
    for footing in structure.footings:
        corners = canvas.at(footing.corners)
        for outline in footing.fill_outlines:
            canvas.area(canvas.at(outline), Ink.LOAD_TINT)
            canvas.path(canvas.at(outline[:2]), style.LOAD_FINE)
        canvas.area(corners, Ink.STONE)
        canvas.path(corners, style.OUTLINE, closed=True)
        third = Box.around(corners[0] + np.outer([1 / 3, 2 / 3], corners[1] - corners[0]))
        canvas.area(replace(third, top=third.top + 2.0).corners, Ink.KERN)
        symbols.ground(
            canvas, corners[:2].mean(axis=0), UP, float(norm(corners[1] - corners[0])) / 2 + 3.0
        )
    for end, is_left, way in ((0, True, 1), (-1, False, -1)):
        if not any(footing.is_left == is_left for footing in structure.footings):
            inwards, half = way * joints.measures[0][end, :2], joints.half[end] / canvas.per_mm
            symbols.ground(canvas, canvas.at(joints.middle[end]), inwards, half + 3.0)
    inside = canvas.at(joints.inner)
    for i in spaced((inside, 8.0)):
        canvas.label(
            inside[i] - 1.0 * joints.outwards[i],
            str(i),
            -joints.outwards[i],
            Ink.GREY,
            style.SMALL_MM,
            True,
        )


def draw_abutment_sizes(canvas: Canvas, structure: Structure, unit_name: str) -> None:
    """Its base and its height, once for blocks that are alike."""
    sizes = {
        (each.abutment.block.base_width, each.abutment.block.height): each
        for each in structure.footings[::-1]
    }
    for (base, height), footing in sizes.items():
        (heel, toe, *_, inner), inwards = (
            canvas.at(footing.corners),
            vec(1 if footing.is_left else -1, 0),
        )
        symbols.measure(
            canvas, heel - 5.5 * UP, toe - 5.5 * UP, f"{short(base, 4)} {unit_name}", -UP
        )
        symbols.dimension(
            canvas, heel, inner, f"{short(height, 4)} {unit_name}", inwards, heel @ inwards + 7.0
        )


def draw_pressures(canvas: Canvas, structure: Structure, line: LineOfThrust, n: Notation) -> None:
    """Standing on each base that the line meets, all to one scale."""
    met = [
        (each, base)
        for each in structure.footings
        if np.isfinite((base := each.base(line)).pressure)
    ]
    most = max((base.pressure for _, base in met), default=1.0)
    for footing, base in met:
        block, (heel, toe) = footing.abutment.block, canvas.at(footing.corners[:2])
        near, far = (toe, heel) if base.e >= 0 else (heel, toe)
        share, height = (
            abs(base.e) / block.base_width,
            min(12.0, 0.5 * block.height / canvas.per_mm) * base.pressure / most,
        )
        far = near + (far - near) * min(3 * (0.5 - share), 1.0)
        least = height * max((1 - 6 * share) / (1 + 6 * share), 0.0)
        outline = np.array([near, near + height * UP, far + least * UP, far])
        canvas.area(outline, Ink.RESULT_BAND, "Structure", style.RESULT_FINE)
        text = amount(base.pressure * n.stress_factor, n.stress)
        canvas.label(outline[1], text, vec(np.sign(far[0] - near[0]), 0.8), Ink.RESULT)


def _runs(points: Array, shown: Mask) -> list[Array]:
    cuts = np.flatnonzero(np.diff(shown)) + 1
    return [
        run
        for run, on in zip(np.split(points, cuts), np.split(shown, cuts), strict=True)
        if on[0] and len(run) > 1
    ]


def draw_line(
    canvas: Canvas, structure: Structure, line: LineOfThrust, pen: Pen, window: Box
) -> None:
    """Through its points on the joints, and on down any abutments. Joints at which it fails are marked."""
    ring, pieces = line[structure.in_ring], [line[structure.in_ring].points]
    for footing in structure.footings:
        end = 0 if footing.is_left else -1
        below = footing.line(ring.thrust[end], line.thrust[end])
        pieces.insert(
            0 if footing.is_left else len(pieces), below[::-1] if footing.is_left else below
        )
    points = canvas.at(np.vstack(pieces))
    for run in _runs(points, window.holds(points)):
        canvas.path(run, pen)
    wrong, stones = ring.leaves | ring.crushes | ring.slides, structure.stonework
    for j in np.flatnonzero(wrong):
        ends = (stones.joints[np.clip([j - 1, j + 1], 0, stones.count)] + stones.joints[j]) // 2
        part = slice(ends[0], ends[1] + 1)
        canvas.area(
            canvas.at(np.vstack([stones.outer[part], stones.inner[part][::-1]])), Ink.WARNING_DARK
        )


def hinge_sample(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 1.05, style.RESULT_HINGE, Ink.PAPER)


def solid_hinge_sample(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 0.9, style.RESULT_HINGE, Ink.RESULT)


def slide_sample(canvas: Canvas, at: Array) -> None:
    canvas.area(
        at + 1.4 * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]),
        Ink.PAPER,
        "Symbols",
        style.RESULT_HINGE,
    )


def draw_contacts(
    canvas: Canvas, structure: Structure, contacts: Sequence[Contact], letters: bool, solid: bool
) -> None:
    hinge = solid_hinge_sample if solid else hinge_sample
    for i, contact in enumerate(contacts):
        at = canvas.at(contact.point)
        (hinge if contact.kind == "hinge" else slide_sample)(canvas, at)
        if letters:
            away = structure.joints.outwards[contact.joint] * (
                1 if contact.edge == "extrados" else -1
            )
            canvas.label(
                at + 1.2 * away, f"${chr(ord('a') + i)}$", away, Ink.RESULT, style.HEADING_MM
            )


def draw_mechanism(canvas: Canvas, structure: Structure, mechanism: Mechanism) -> None:
    """Each body that moves, a small step on."""
    bodies = [
        (outline, mechanism.velocity(start, outline))
        for start, end in pairwise(sorted({contact.joint for contact in mechanism.contacts}))
        for outline in structure.outlines(start, end)
    ]
    fastest = max((float(norm(velocity).max()) for _, velocity in bodies), default=0.0)
    if fastest:
        step = min(
            8.0 * canvas.per_mm / fastest, 0.12 / max(np.abs(mechanism.motions[:, 2]).max(), 1e-300)
        )
        for outline, velocity in bodies:
            points = canvas.at(outline + step * velocity)
            canvas.path(_thinned(points), style.TRIAL, closed=True)


def _thinned(points: Array) -> Array:
    return shapely.get_coordinates(shapely.simplify(shapely.LineString(points), 0.01))


def draw_spread(canvas: Canvas, structure: Structure, x: Array) -> None:
    """The fan of each load through the fill."""
    deck = structure.deck
    for at, half in zip(x, deck.half_widths(x), strict=True):
        if half and deck.surface:
            feet = at + half * np.array([-1.0, 1.0])
            fan = np.array([[feet[0], 0], [at, deck.surface(at)], [feet[1], 0]])
            fan[[0, 2], 1] = structure.stonework.level(feet)
            canvas.path(canvas.at(fan), style.ACTION)


def draw_live(canvas: Canvas, structure: Structure, live: Array, text: str) -> None:
    """An arrow for what each voussoir carries, or for each group of them, on its line of action."""
    joints, cuts = structure.ring_joints, group_joints(structure.count)
    forces, near = (
        np.diff(live[structure.in_ring][cuts], axis=0),
        (joints.outer[cuts[:-1]] + joints.outer[cuts[1:]]) / 2,
    )
    sizes = norm(forces)
    if not sizes.any():
        return
    felt = np.flatnonzero(sizes > 1e-6 * sizes.max())
    tips, ways = nearest_point(forces[felt], near[felt]), unit(forces[felt, :2])
    upright = np.abs(ways[:, 0]) < 1e-9
    tips[upright, 1] = structure.stonework.level(tips[upright, 0])
    lengths = (13.0 if len(felt) <= 3 else 9.0) * np.maximum(sizes[felt] / sizes.max(), 0.45)
    # A load that lifts is drawn pulling at the extrados, so that it does not lie in the stone.
    heads = canvas.at(tips) + lengths[:, None] * ways * (ways[:, 1:] > 0.5)
    tails = heads - lengths[:, None] * ways
    for tail, tip in zip(tails, heads, strict=True):
        symbols.arrow(canvas, tail, tip, style.LOAD)
    greatest = int(np.argmax(np.round(sizes[felt] / sizes.max(), 3) + 1e-6 * tails[:, 1]))
    lifts = ways[greatest, 1] > 0.5
    canvas.label(
        (heads if lifts else tails)[greatest],
        text,
        UP if lifts else vec(0, 0.2) - ways[greatest],
        Ink.LOAD,
    )
