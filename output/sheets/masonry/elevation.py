"""The elevation of a masonry arch: stones, fill, abutments, thrust lines and loads.

The structure is in model units, with y up. Bare numbers are paper millimetres.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from geometry.plane import UP, Array, Mask, norm, unit, vec
from graphic.masonry.abutments import Footing
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.structure import Structure
from graphic.plane.forces import nearest_point
from output.diagrams import elevation, load_arrows, materials, mechanism
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.text.figures import Notation, amount, short

_MIN_JOINT_SPACING_MM = 1.2
_MAX_PRESSURE_MM = 12.0


def covered(structure: Structure) -> Box:
    """The bounding box of the ring, its abutments and what they carry, in model units."""
    abutments = []
    for footing in structure.footings:
        abutments += [footing.corners, *footing.fill_outlines]
    carried = load_arrows.carried_outlines(structure.ring, structure.dead)
    return Box.around(structure.ring.outline, *carried, *abutments)


def group_joints(count: int, max_groups: int = 40) -> NDArray[np.intp]:
    """The joints that divide `count` voussoirs into groups, with both springings included."""
    group_size = math.ceil(count / max_groups)
    return np.unique(np.append(np.arange(0, count, group_size), count))


def draw_stones(canvas: Canvas, structure: Structure) -> None:
    """Draw the unloaded structure: fill, ring, middle third, numbered joints and supports."""
    on_abutments = [fill for footing in structure.footings for fill in footing.fill_outlines]
    load_arrows.draw_carried(canvas, structure.ring, structure.dead, on_abutments)
    _draw_ring(canvas, structure)
    for footing in structure.footings:
        _draw_abutment(canvas, footing)
    draw_ground(canvas, structure, structure.footings)
    _number_joints(canvas, structure)


def joint_stride(canvas: Canvas, structure: Structure) -> int:
    """1 if every joint has room to be drawn, 2 if every second one has, and so on."""
    stone_mm = structure.ring.axis.length / structure.count / canvas.per_mm
    return math.ceil(_MIN_JOINT_SPACING_MM / stone_mm)


def _draw_ring(canvas: Canvas, structure: Structure) -> None:
    ring, joints = structure.ring, structure.ring_joints
    ends = np.stack([joints.inner, joints.outer], axis=1)
    stride = joint_stride(canvas, structure)
    materials.stones(canvas, canvas.at(ring.outline), canvas.at(ends[stride:-1:stride]))
    # The weight of a stone has no arrow, so the stone itself is tagged as the load.
    groups = pairwise(group_joints(structure.count).tolist())
    for index, (first, last) in enumerate(groups, 1):
        outline = canvas.at(structure.stonework.outline(first, last))
        with canvas.marking("load", polygon="thrust", index=index):
            canvas.area(materials.simplified(outline), Ink.STONE)
    canvas.area(canvas.at(elevation.band(ring, kern=True)), Ink.KERN)


def _draw_abutment(canvas: Canvas, footing: Footing) -> None:
    corners = canvas.at(footing.corners)
    materials.backing(canvas, corners)

    heel, toe = corners[:2]
    middle_third = Box.around(heel + np.outer([1 / 3, 2 / 3], toe - heel))
    canvas.area(replace(middle_third, top=middle_third.top + 2.0).corners, Ink.KERN)


def draw_ground(canvas: Canvas, structure: Structure, footings: Sequence[Footing]) -> None:
    """Hatch the ground under each of `footings`, and behind each springing that has none."""
    for footing in footings:
        heel, toe = canvas.at(footing.corners[:2])
        symbols.ground(canvas, (heel + toe) / 2, UP, float(norm(toe - heel)) / 2 + 3.0)
    joints = structure.ring_joints
    normals = joints.measures[0][:, :2]
    for end, is_left, sign in ((0, True, 1), (-1, False, -1)):
        if any(footing.is_left == is_left for footing in footings):
            continue
        inwards = sign * normals[end]
        half_width = joints.half[end] / canvas.per_mm
        symbols.ground(canvas, canvas.at(joints.middle[end]), inwards, half_width + 3.0)


def _number_joints(canvas: Canvas, structure: Structure) -> None:
    joints = structure.ring_joints
    inner_ends = canvas.at(joints.inner)
    for i in spaced((inner_ends, 8.0)):
        inwards = -joints.outwards[i]
        at = inner_ends[i] + inwards
        canvas.label(at, str(i), inwards, Ink.GREY, style.SMALL_MM, optional=True)


def draw_abutment_sizes(canvas: Canvas, structure: Structure, unit_name: str) -> None:
    """Dimension the base and height of each abutment, or of the left one if both are alike."""
    by_size = {}
    for footing in reversed(structure.footings):
        block = footing.abutment.block
        by_size[block.base_width, block.height] = footing
    for (base_width, height), footing in by_size.items():
        heel, toe, *_, springing = canvas.at(footing.corners)
        inwards = vec(1 if footing.is_left else -1, 0)
        width_text = f"{short(base_width, 4)} {unit_name}"
        height_text = f"{short(height, 4)} {unit_name}"
        symbols.measure(canvas, heel - 5.5 * UP, toe - 5.5 * UP, width_text, -UP)
        symbols.dimension(canvas, heel, springing, height_text, inwards, heel @ inwards + 7.0)


def draw_pressures(
    canvas: Canvas, structure: Structure, line: LineOfThrust, notation: Notation
) -> None:
    """Draw the ground pressure on each base that `line` passes through, all to one scale."""
    bases = [(footing, footing.base(line)) for footing in structure.footings]
    bases = [(footing, base) for footing, base in bases if np.isfinite(base.pressure)]
    max_pressure = max((base.pressure for _, base in bases), default=1.0)
    for footing, base in bases:
        block = footing.abutment.block
        heel, toe = canvas.at(footing.corners[:2])
        near, far = (toe, heel) if base.e >= 0 else (heel, toe)
        eccentricity = abs(base.e) / block.base_width
        # The pressure is a trapezoid while the thrust is in the middle third. Beyond that it is a
        # triangle, and part of the base lifts off.
        share_in_contact = min(3 * (0.5 - eccentricity), 1.0)
        far = near + (far - near) * share_in_contact
        full_height = min(_MAX_PRESSURE_MM, 0.5 * block.height / canvas.per_mm)
        near_height = full_height * base.pressure / max_pressure
        far_height = near_height * max((1 - 6 * eccentricity) / (1 + 6 * eccentricity), 0.0)

        outline = np.array([near, near + near_height * UP, far + far_height * UP, far])
        canvas.area(outline, Ink.RESULT_BAND, "Structure", style.RESULT_FINE)
        text = amount(base.pressure * notation.stress_factor, notation.stress)
        away = vec(np.sign(far[0] - near[0]), 0.8)
        canvas.label(outline[1], text, away, Ink.RESULT)


def _visible_runs(points: Array, is_visible: Mask) -> list[Array]:
    """Split a polyline into its unbroken runs of two or more visible points."""
    cuts = np.flatnonzero(np.diff(is_visible)) + 1
    runs = zip(np.split(points, cuts), np.split(is_visible, cuts), strict=True)
    return [run for run, visible in runs if visible[0] and len(run) > 1]


def draw_line(
    canvas: Canvas, structure: Structure, line: LineOfThrust, pen: Pen, window: Box
) -> None:
    """Draw a thrust line through the ring and down any abutments, and shade where it fails.

    Points outside `window`, which is in paper millimetres, are left out.
    """
    in_ring = line[structure.in_ring]
    pieces = [in_ring.points]
    for footing in structure.footings:
        end = 0 if footing.is_left else -1
        downwards = footing.line(in_ring.thrust[end], line.thrust[end])
        if footing.is_left:
            pieces.insert(0, downwards[::-1])
        else:
            pieces.append(downwards)
    points = canvas.at(np.vstack(pieces))
    for run in _visible_runs(points, window.holds(points)):
        canvas.path(run, pen)

    for joint in np.flatnonzero(in_ring.leaves | in_ring.crushes | in_ring.slides):
        _shade_joint(canvas, structure, int(joint))


def _shade_joint(canvas: Canvas, structure: Structure, joint: int) -> None:
    """Shade half a stone on either side of a joint."""
    stones = structure.stonework
    neighbours = np.clip([joint - 1, joint + 1], 0, stones.count)
    first, last = (stones.joints[neighbours] + stones.joints[joint]) // 2
    part = slice(first, last + 1)
    outline = np.vstack([stones.outer[part], stones.inner[part][::-1]])
    canvas.area(canvas.at(outline), Ink.WARNING_DARK)


def contact_letter(index: int) -> str:
    """The markup that names a hinge or sliding joint, in both the elevation and the table."""
    return f"${chr(ord('a') + index)}$"


def draw_contacts(
    canvas: Canvas,
    structure: Structure,
    contacts: Sequence[Contact],
    letters: bool,
    draw_hinge: Callable[[Canvas, Array], None],
) -> None:
    """Mark the hinges and the sliding joints, with or without their `letters`."""
    for i, contact in enumerate(contacts):
        at = canvas.at(contact.point)
        if contact.kind == "hinge":
            draw_hinge(canvas, at)
        else:
            mechanism.slide(canvas, at)
        if letters:
            outwards = structure.joints.outwards[contact.joint]
            away = outwards if contact.edge == "extrados" else -outwards
            canvas.label(at + 1.2 * away, contact_letter(i), away, Ink.RESULT, style.HEADING_MM)


def draw_spread(canvas: Canvas, structure: Structure, x: Array) -> None:
    """Draw how a load at each `x`, in model units, spreads through the fill to the extrados."""
    deck = structure.deck
    for at, half_width in zip(x, deck.half_widths(x), strict=True):
        if half_width and deck.surface:
            feet = at + half_width * np.array([-1.0, 1.0])
            left, right = vec(feet, structure.stonework.level(feet))
            apex = [at, deck.surface(at)]
            canvas.path(canvas.at(np.array([left, apex, right])), style.ACTION)


def draw_live(canvas: Canvas, structure: Structure, live: Array, text: str) -> None:
    """Draw the live load on each voussoir, or group of them, as an arrow on its line of action.

    `live` is the load accumulated from the left up to each joint, as `Structure.live` gives it.
    The largest arrow is labelled with `text`.
    """
    joints = structure.ring_joints
    cuts = group_joints(structure.count)
    forces = np.diff(live[structure.in_ring][cuts], axis=0)
    magnitudes = norm(forces)
    if not magnitudes.any():
        return
    loaded = np.flatnonzero(magnitudes > 1e-6 * magnitudes.max())
    shares = magnitudes[loaded] / magnitudes.max()
    directions = unit(forces[loaded, :2])

    on_extrados = (joints.outer[cuts[:-1]] + joints.outer[cuts[1:]]) / 2
    points = nearest_point(forces[loaded], on_extrados[loaded])
    is_vertical = np.abs(directions[:, 0]) < 1e-9
    points[is_vertical, 1] = structure.stonework.level(points[is_vertical, 0])

    longest_mm = 13.0 if len(loaded) <= 3 else 9.0
    lengths = longest_mm * np.maximum(shares, 0.45)
    arrows = lengths[:, None] * directions
    # An upward load is drawn pulling at the extrados, so that its arrow does not lie in the stone.
    is_upward = directions[:, 1] > 0.5
    heads = canvas.at(points)
    heads[is_upward] += arrows[is_upward]
    tails = heads - arrows
    for tail, head in zip(tails, heads, strict=True):
        symbols.arrow(canvas, tail, head, style.LOAD)

    # Among equal loads, the highest arrow gets the label.
    largest = int(np.argmax(np.round(shares, 3) + 1e-6 * tails[:, 1]))
    if is_upward[largest]:
        canvas.label(heads[largest], text, UP, Ink.LOAD)
    else:
        canvas.label(tails[largest], text, vec(0, 0.2) - directions[largest], Ink.LOAD)
