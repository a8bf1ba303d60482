"""The elevation of a masonry bridge: stones, fill, supports, thrust lines and loads.

The structure is in model units, with y up. Bare numbers are paper millimetres.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from string import ascii_lowercase

import numpy as np

from geometry.plane import UP, Array, Indices, Mask, norm, unit, vec
from geometry.stones.bridge import Barrel
from geometry.stones.stonework import Stonework
from graphic.blocks.analysis import Blockwork
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.elastic.loads import ColumnLoad, LoadCase
from graphic.masonry.footings import Footing
from graphic.masonry.structure import Structure
from graphic.plane.forces import nearest_point
from output.diagrams import load_arrows, materials, mechanism
from output.diagrams.masonry import lines as masonry_lines
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.style import Ink, Pen
from output.sheets.masonry import soil

_MIN_JOINT_SPACING_MM = 1.2
_PLAIN_HEAD_CORNERS = 8
"""A pier with more corners than this has taken stones of its rings into its head."""


def covered(structure: Structure) -> Box:
    """The bounding box of the rings, the supports and what they carry, in model units."""
    rings = [face for each in structure.barrels for face in (each.whole.inner, each.whole.outer)]
    supports = [footing.outline.corners for footing in structure.footings]
    columns = load_arrows.carried_outlines(structure.bridge.spans[0].ring, _columns(structure))
    carried = *soil.fill_outlines(structure), *soil.wall_outlines(structure)
    return Box.around(*rings, *supports, *columns, *carried)


def _columns(structure: Structure) -> LoadCase:
    """Only a single ring has spandrel columns."""
    return tuple(term for term in structure.dead if isinstance(term[1], ColumnLoad))


def group_joints(count: int, max_groups: int = 40) -> Indices:
    """The joints that divide `count` voussoirs into groups, with both springings included."""
    group_size = math.ceil(count / max_groups)
    return np.unique(np.append(np.arange(0, count, group_size), count))


def is_within(points: Array, covers: Box | None) -> bool:
    """Whether some points reach between the sides of `covers`, which may be unbounded."""
    x = points[:, 0]
    return covers is None or bool(x.max() > covers.left and x.min() < covers.right)


def draw_stones(
    canvas: Canvas,
    structure: Structure,
    loads: Sequence[Array] | None = None,
    covers: Box | None = None,
) -> None:
    """Draw the unloaded structure: fill, rings, middle third, numbered joints and supports.

    The weight of a stone has no arrow, so the outlines `loads` are tagged as the loads of the
    force polygon. By default they are the first span's voussoirs, in groups. Parts that lie
    beside the box `covers` are left out.
    """
    soil.draw_fill(canvas, structure, covers)
    load_arrows.draw_carried(canvas, structure.bridge.spans[0].ring, _columns(structure))
    if loads is None:
        stones = structure.barrels[0].whole
        loads = [stones.outline(*group) for group in pairwise(group_joints(stones.count).tolist())]
    barrels = [each for each in structure.barrels if is_within(each.whole.outer, covers)]
    for barrel in barrels:
        _draw_rings(canvas, structure, barrel)
    for index, outline in enumerate(loads, 1):
        with canvas.marking("load", polygon="thrust", index=index):
            canvas.area(materials.simplified(canvas.at(outline)), Ink.STONE)
    for barrel in barrels:
        if len(barrel.layers) == 1:
            third = _bearing_part(structure, barrel).layer(1 / 3, 2 / 3)
            canvas.area(materials.simplified(canvas.at(third.outline(0, third.count))), Ink.KERN)
        _draw_losses(canvas, structure, barrel)
        _number_joints(canvas, structure, barrel)
    footings = [each for each in structure.footings if is_within(each.outline.corners, covers)]
    for footing in footings:
        draw_support(canvas, footing)
    draw_ground(canvas, structure, footings)


def joint_stride(canvas: Canvas, barrel: Barrel) -> int:
    """1 if every joint has room to be drawn, 2 if every second one has, and so on."""
    stone_mm = barrel.span.ring.axis.length / barrel.span.count / canvas.per_mm
    return math.ceil(_MIN_JOINT_SPACING_MM / stone_mm)


def joint_ends(structure: Structure, joints: Indices) -> Array:
    """The inner and the outer end of some joints, as `ends[joint, end]`."""
    return np.stack([structure.bond.inner[joints], structure.bond.outer[joints]], axis=1)


def _draw_rings(canvas: Canvas, structure: Structure, barrel: Barrel) -> None:
    stride = joint_stride(canvas, barrel)
    for layer, joints in zip(barrel.layers, barrel.joints, strict=True):
        ends = joint_ends(structure, joints[stride:-1:stride])
        materials.stones(canvas, canvas.at(layer.outline(0, layer.count)), canvas.at(ends))


def _bearing_part(structure: Structure, barrel: Barrel) -> Stonework:
    """The span's stones, less the depth by which lost mortar has shortened their joints."""
    whole, bond = barrel.whole, structure.bond

    def receded(face: Array, at_joints: Array) -> Array:
        lost = (at_joints - face[whole.joints]).T
        return face + vec(*(np.interp(np.arange(len(face)), whole.joints, each) for each in lost))

    inner = receded(whole.inner, bond.inner[barrel.joints[0]])
    return replace(whole, inner=inner, outer=receded(whole.outer, bond.outer[barrel.joints[-1]]))


def _draw_losses(canvas: Canvas, structure: Structure, barrel: Barrel) -> None:
    sound = barrel.span.stonework
    for loss in structure.bridge.losses:
        is_lost = loss.covers(sound)
        inner, outer = sound.inner[is_lost], sound.outer[is_lost]
        outwards = unit(outer - inner)
        for face, depth in ((inner, loss.intrados), (outer, -loss.extrados)):
            if depth and len(face) > 1:
                band = canvas.at(np.vstack([face, (face + depth * outwards)[::-1]]))
                canvas.area(materials.simplified(band), Ink.WARNING_LIGHT, pen=style.LOSS)


def has_merged_head(footing: Footing) -> bool:
    """Whether stones of the rings have become part of this support's top block."""
    return len(footing.outline.corners) > _PLAIN_HEAD_CORNERS


def draw_support(canvas: Canvas, footing: Footing) -> None:
    """Draw an abutment or a pier, with the middle third of its base."""
    outline = footing.outline
    corners = canvas.at(outline.corners)
    if footing.properties.coursed:
        materials.stones(canvas, corners, canvas.at(outline.beds[:-1]))
        if has_merged_head(footing):
            materials.backing(canvas, materials.simplified(canvas.at(outline.courses[0])))
    else:
        materials.backing(canvas, corners)

    heel, toe = corners[:2]
    middle_third = Box.around(heel + np.outer([1 / 3, 2 / 3], toe - heel))
    canvas.area(replace(middle_third, top=middle_third.top + 2.0).corners, Ink.KERN)


def draw_ground(canvas: Canvas, structure: Structure, footings: Sequence[Footing]) -> None:
    """Hatch the ground under each of `footings`, and behind each end that has none of them."""
    for footing in footings:
        heel, toe = canvas.at(footing.outline.corners[:2])
        symbols.ground(canvas, (heel + toe) / 2, UP, float(norm(toe - heel)) / 2 + 3.0)
    for end, place, sign in ((0, "left", 1), (-1, "right", -1)):
        if any(footing.place == place for footing in footings):
            continue
        stones = structure.barrels[end].whole
        inner, outer = canvas.at(np.array([stones.inner[end], stones.outer[end]]))
        along = unit(outer - inner)
        half_width = float(norm(outer - inner)) / 2
        inwards = sign * vec(along[1], -along[0])
        symbols.ground(canvas, (inner + outer) / 2, inwards, half_width + 3.0)


def _number_joints(canvas: Canvas, structure: Structure, barrel: Barrel) -> None:
    joints = structure.joints[barrel.joints[0]]
    first = structure.locate(int(barrel.joints[0, 0])).number
    inner_ends = canvas.at(barrel.whole.inner[barrel.whole.joints])
    for i in spaced((inner_ends, 8.0), first=first):
        inwards = -joints.outwards[i]
        at = inner_ends[i] + inwards
        canvas.label(at, str(first + i), inwards, Ink.GREY, style.SMALL_MM, optional=True)


def visible_runs(points: Array, is_visible: Mask) -> list[Array]:
    """Split a polyline into its unbroken runs of two or more visible points."""
    cuts = np.flatnonzero(np.diff(is_visible)) + 1
    runs = zip(np.split(points, cuts), np.split(is_visible, cuts), strict=True)
    return [run for run, visible in runs if visible[0] and len(run) > 1]


def draw_line(
    canvas: Canvas,
    structure: Structure,
    line: LineOfThrust,
    pen: Pen,
    window: Box,
    in_supports: bool = True,
    shaded: bool = True,
) -> None:
    """Draw a thrust line through each ring. If it is `shaded`, so are the joints where it fails.

    It goes on `in_supports` down to their bases. Points outside `window`, which is in paper
    millimetres, are left out.
    """
    for branch in masonry_lines.branches(structure, line, in_supports):
        points = canvas.at(branch)
        for run in visible_runs(points, window.holds(points)):
            canvas.path(run, pen)

    fails = (line.leaves | line.crushes | line.slides) & shaded
    for barrel in structure.barrels:
        for ring, joint in np.argwhere(fails[barrel.joints]).tolist():
            _shade_joint(canvas, barrel.layers[ring], joint)
    for footing in structure.footings if in_supports else ():
        for ends in canvas.at(footing.outline.beds[fails[footing.support.beds]]):
            canvas.area(np.vstack([ends, ends[::-1] + 1.2 * UP]), Ink.WARNING_DARK)


def draw_zone(canvas: Canvas, structure: Structure, line: LineOfThrust, window: Box) -> None:
    """Draw the width that a thrust needs at the stone's strength, as far as it is in `window`."""
    for edges in masonry_lines.zones(structure, line):
        on_paper = canvas.at(edges)
        for run in visible_runs(
            on_paper, window.holds(on_paper[:, 0]) & window.holds(on_paper[:, 1])
        ):
            outline = np.vstack([run[:, 0], run[::-1, 1]])
            with canvas.marking("zone"):
                canvas.area(outline, Ink.ZONE, "Construction")


def _shade_joint(canvas: Canvas, stones: Stonework, joint: int) -> None:
    """Shade half a stone on either side of a joint."""
    neighbours = np.clip([joint - 1, joint + 1], 0, stones.count)
    first, last = (stones.joints[neighbours] + stones.joints[joint]) // 2
    part = slice(first, last + 1)
    outline = np.vstack([stones.outer[part], stones.inner[part][::-1]])
    canvas.area(canvas.at(outline), Ink.WARNING_DARK)


def contact_letter(index: int) -> str:
    """The markup that names a hinge or sliding joint, in both the elevation and the table."""
    rounds, letter = divmod(index, len(ascii_lowercase))
    return f"${ascii_lowercase[letter]}_{{{rounds}}}$" if rounds else f"${ascii_lowercase[letter]}$"


def draw_contacts(
    canvas: Canvas,
    structure: Blockwork,
    contacts: Sequence[Contact],
    letters: bool,
    draw_hinge: Callable[[Canvas, Array], None],
) -> None:
    """Mark the hinges and the sliding joints, with or without their `letters`."""
    is_crowded = len(contacts) > 12
    for i, contact in enumerate(contacts):
        at = canvas.at(contact.point)
        if contact.kind == "hinge":
            draw_hinge(canvas, at)
        else:
            mechanism.slide(canvas, at)
        if letters:
            outwards = structure.assembly.joints.outwards[contact.joint]
            away = outwards if contact.edge == "extrados" else -outwards
            size = style.LABEL_MM if is_crowded else style.HEADING_MM
            canvas.label(at + 1.2 * away, contact_letter(i), away, Ink.RESULT, size, is_crowded)


def draw_spread(canvas: Canvas, structure: Structure, x: Array) -> None:
    """Draw how a load at each `x`, in model units, spreads through the fill to the extrados."""
    deck = structure.deck
    for at, feet in zip(x, deck.feet(x), strict=True):
        if feet[1] > feet[0] and deck.surface:
            left, right = vec(feet, deck.level(feet))
            apex = [at, deck.surface(at)]
            canvas.path(canvas.at(np.array([left, apex, right])), style.ACTION)


def _live_forces(structure: Structure, live: Array) -> Iterator[tuple[Array, Array]]:
    """The live load on each group of voussoirs and on each support, with a point on top of it."""
    max_groups = max(40 // len(structure.barrels), 10)
    for barrel in structure.barrels:
        cuts = group_joints(barrel.whole.count, max_groups)
        ends = barrel.whole.outer[barrel.whole.joints[cuts]]
        yield (
            np.add.reduceat(live[barrel.stones].sum(axis=0), cuts[:-1]),
            (ends[1:] + ends[:-1]) / 2,
        )
    for footing in structure.footings:
        yield live[footing.support.blocks].sum(axis=0)[None], footing.top_centre[None]


def draw_live(canvas: Canvas, structure: Structure, live: Array, text: str) -> None:
    """Draw the live load on each voussoir, or group of them, as an arrow on its line of action.

    `live` has a force for each block. The largest arrow is labelled with `text`.
    """
    forces, on_extrados = map(np.vstack, zip(*_live_forces(structure, live), strict=True))
    magnitudes = norm(forces)
    if not magnitudes.any():
        return
    loaded = np.flatnonzero(magnitudes > 1e-6 * magnitudes.max())
    shares = magnitudes[loaded] / magnitudes.max()
    directions = unit(forces[loaded, :2])

    points = nearest_point(forces[loaded], on_extrados[loaded])
    is_vertical = np.abs(directions[:, 0]) < 1e-9
    points[is_vertical, 1] = structure.deck.level(points[is_vertical, 0])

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
