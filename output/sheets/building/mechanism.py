"""The collapse of a building, as displaced stones with open hinges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geometry.blocks.contacts import groups
from geometry.plane import Array, Indices, norm, vec
from graphic.blocks.assembly import GROUND
from graphic.blocks.joints import Contact
from graphic.blocks.limits import Collapse
from graphic.blocks.mechanism import Mechanism
from graphic.building.loads import Forces
from output.diagrams.mechanism import Displaced, Piece, linkage_of, open_hinge
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page import balance, layout
from output.page.layout import Placed, Plan
from output.sheets.building import actions, fabric
from output.sheets.building.section import Section
from output.sheets.masonry.elevation import draw_contacts
from output.sheets.masonry.states import draw_inclined_gravity
from output.text.figures import number
from output.text.language import say

_MAX_SLIP = 0.7
"""A joint slides by no more than this share of its length."""
_AT_REST = 1e-3
_APART = 0.012
_MAX_CONTACTS = 24
_LOCKED = 0.5
"""A linkage that allows less than this share of the movement is let loose."""
_MAX_LINKED = 24
"""More bodies than this simply follow their velocities."""


def _movement(displaced: Displaced) -> float:
    """The farthest that any point moves."""
    poses = displaced.poses
    return max(norm(poses[e.body].moved(e.outline) - e.outline).max() for e in displaced.pieces)


def _moves(mechanism: Mechanism) -> Array:
    """How fast the two sides of each joint part or slip. It is 0 where that is rounding error."""
    joints = mechanism.assembly.joints
    ends = np.array([joints.inner, joints.outer])
    left, right = (mechanism.velocity(side, ends) for side in mechanism.assembly.between.T)
    moves = norm(right - left).max(axis=0)
    return np.where(moves > _AT_REST * moves.max(), moves, 0.0)


def _bodies_of(mechanism: Mechanism) -> Indices:
    """The rigid body of each block, and last that of the ground, which is 0."""
    assembly = mechanism.assembly
    return np.roll(groups(assembly.count + 1, assembly.between[_moves(mechanism) == 0] + 1), -1)


def yielding(mechanism: Mechanism, size: float) -> list[Contact]:
    """The contacts that move under a force, from the left: one of a kind between two bodies.

    Those that move most come first where two are close for the `size`, or there are very many.
    """
    moves, sides = _moves(mechanism), _bodies_of(mechanism)[mechanism.assembly.between]
    found: dict[tuple[object, ...], Contact] = {}
    for contact in sorted(mechanism.contacts, key=lambda each: -moves[each.joint]):
        near = (norm(each.point - contact.point) < _APART * size for each in found.values())
        if contact.bears and moves[contact.joint] and not any(near):
            found.setdefault((contact.kind, *sorted(sides[contact.joint])), contact)
        if len(found) == _MAX_CONTACTS:
            break
    return sorted(found.values(), key=lambda each: tuple(each.point))


@dataclass(frozen=True, eq=False)
class Falling:
    """The building of a `section` as it falls in `collapse`."""

    section: Section
    collapse: Collapse

    @cached_property
    def _bodies(self) -> Indices:
        return _bodies_of(self.collapse.mechanism)

    @cached_property
    def _regions(self) -> dict[int, BaseGeometry]:
        return {
            body: fabric.region_of(self.section.building, np.flatnonzero(self._bodies[:-1] == body))
            for body in np.unique(self._bodies[:-1]).tolist()
        }

    @cached_property
    def displaced(self) -> Displaced:
        building, mechanism = self.section.building, self.collapse.mechanism
        bearing = [each.joint for each in mechanism.contacts if each.bears]
        opened = np.setdiff1d([each.joint for each in mechanism.contacts], bearing)
        linkage = linkage_of(mechanism, self._bodies, opened)
        pieces = [
            Piece(body, shapely.get_coordinates(region)) for body, region in self._regions.items()
        ]
        slides = [each.joint for each in mechanism.contacts if each.kind == "slide" and each.bears]
        shortest = 2 * float(np.median(building.joints.half[slides])) if slides else building.size
        loose = Displaced(pieces, linkage, _MAX_SLIP * shortest, 0.7 * building.size, is_loose=True)
        if len(pieces) > _MAX_LINKED or not linkage.links:
            return loose
        linked = replace(loose, is_loose=False)
        return linked if _movement(linked) >= _LOCKED * _movement(loose) else loose

    def _moved(self, blocks: Indices, points: Array) -> Array:
        poses = self.displaced.poses
        moved = [poses[b].moved(at) for b, at in zip(self._bodies[blocks], points, strict=True)]
        return np.array(moved).reshape(-1, 2)

    def _carried(self, loads: Sequence[Forces]) -> list[Forces]:
        return [replace(each, points=self._moved(each.blocks, each.points)) for each in loads]

    @cached_property
    def figure(self) -> Figure:
        left, _, right, above = self.section.figure.margins
        covers = Box.around(self.displaced.covers.corners, *(e.points for e in self.section.live))
        margins = left, fabric.GROUND_MM + 3.0, right, above
        return Figure(say("Mechanism"), covers, self.section.job.lengths, margins, role="structure")

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Each way to fit it into `cells`. Unless the file says, its scale is its own."""
        figure = replace(self.figure, ladder=replace(self.figure.ladder, fixed=None))
        frame = layout.frame(self.section.job.options.paper)
        for score, placed in layout.fit_one(figure, cells):
            legibility = balance.legibility(frame, figure, placed[1])
            yield Plan(score, legibility, str(placed[1]), partial(self._draw, placed))

    def _draw(self, placed: Placed) -> list[Canvas]:
        section, building = self.section, self.section.building
        canvas = self.figure.canvas(*placed)
        at_rest = fabric.on_paper(shapely.union_all(list(self._regions.values())), canvas.at)
        for area in shapely.get_parts(at_rest.buffer(0.03, join_style="mitre").simplify(0.02)):
            for ring in shapely.get_rings(area):
                canvas.path(shapely.get_coordinates(ring), style.AT_REST)
        fabric.draw_ground(canvas, building)
        sides = self._bodies[building.assembly.between]
        for body, region in self._regions.items():
            place = partial(self._placed, canvas, body)
            with canvas.marking("body", index=body):
                fabric.draw_stones(canvas, region, place)
                fabric.draw_joints(canvas, building, (sides == body).all(axis=1), place)
        for tie, blocks in zip(building.ties, building.anchors, strict=True):
            fabric.draw_tie(canvas, canvas.at(self._moved(blocks, tie.ends)))
        self._draw_loads(canvas)
        lefts = building.assembly.between[[each.joint for each in section.contacts], 0]
        points = self._moved(lefts, np.array([each.point for each in section.contacts]))
        moved = [replace(each, point=at) for each, at in zip(section.contacts, points, strict=True)]
        # A small circle leaves the gaping joint to be seen.
        draw_contacts(canvas, building, moved, True, partial(open_hinge, radius_mm=0.65))
        self._name_wedges(canvas)
        return [canvas]

    def _placed(self, canvas: Canvas, body: int, points: Array) -> Array:
        return canvas.at(self.displaced.poses[body].moved(points))

    def _draw_loads(self, canvas: Canvas) -> None:
        section, job = self.section, self.section.job
        actions.draw_loads(canvas, self._carried(section.dead), job.notation)
        factor = f"{number(section.factor)} × "
        actions.draw_loads(canvas, self._carried(section.live), job.notation, factor)
        if section.tilt:
            over = canvas.at(vec(self.figure.covers.centre[0], self.figure.covers.top))
            draw_inclined_gravity(canvas, over, section.factor, job.assessment.tilt_direction)

    def _name_wedges(self, canvas: Canvas) -> None:
        """Name what lies under each crack that has opened."""
        building = self.section.building
        between, joints = building.assembly.between, building.joints
        is_open = building.layout.is_crack & (np.ptp(self._bodies[between], axis=1) > 0)
        is_open &= between.min(axis=1) > GROUND
        below = np.where(joints.outwards[:, 0] > 0, between[:, 1], between[:, 0])
        for part in np.unique(building.layout.part_of[below[is_open]]):
            own = is_open & (building.layout.part_of[below] == part)
            centres = building.solids.centroids[below[own]]
            away = vec(np.sign((centres - joints.middle[own]).sum(axis=0)[0]), 0.0)
            at = canvas.at(self._moved(below[own], centres).mean(axis=0))
            canvas.label(at, say("cracked wedge"), away, Ink.WARNING)
