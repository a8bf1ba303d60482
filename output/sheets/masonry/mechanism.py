"""The diagram of an arch's collapse mechanism: its rigid bodies, supports, hinges and live load."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from geometry.linkage import Link, Linkage, Pose
from geometry.plane import Array, norm, unit, vec
from graphic.masonry.limits import Collapse
from graphic.masonry.structure import Structure
from output.diagrams.graphs import MARGIN_MM
from output.diagrams.mechanism import Displaced, Piece, open_hinge
from output.diagrams.stacked import Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.job import Job
from output.page.layout import Placed, Planner
from output.sheets.masonry import elevation as masonry_elevation
from output.sheets.masonry.graphs import StripGraph
from output.text.language import say

_ARROW_MM = 7.0
_MAX_SLIP = 0.4
"""A joint slides by no more than this share of its length."""


@dataclass(frozen=True, eq=False)
class MechanismDiagram:
    """The stones of `structure` as they fall in `collapse`.

    The open joints cut it into bodies, numbered from the left. The first and the last are at rest.
    """

    job: Job
    structure: Structure
    collapse: Collapse

    @cached_property
    def _open_joints(self) -> list[int]:
        return sorted({contact.joint for contact in self.collapse.mechanism.contacts})

    @cached_property
    def _shows_abutments(self) -> bool:
        """Abutments that stay at rest are left out, so that the ring can be larger."""
        in_ring = self.structure.in_ring
        return self._open_joints[0] < in_ring.start or self._open_joints[-1] >= in_ring.stop

    @cached_property
    def _linkage(self) -> Linkage:
        mechanism, open_joints = self.collapse.mechanism, self._open_joints
        at_rest = np.zeros(3)
        motions = np.vstack([at_rest, mechanism.motions[open_joints[:-1]], at_rest])
        # A joint that both slides and turns stays in touch at its hinge.
        hinges_last = sorted(mechanism.contacts, key=lambda contact: contact.kind == "hinge")
        points = {contact.joint: contact.point for contact in hinges_last}
        return Linkage(motions, [Link(i, i + 1, points[j]) for i, j in enumerate(open_joints)])

    def _displaced(self, stride: int) -> Displaced:
        """The pieces, with every joint that is a multiple of `stride`."""
        structure, first = self.structure, self.structure.in_ring.start
        ends = np.stack([structure.ring_joints.inner, structure.ring_joints.outer], axis=1)
        pieces = []
        cuts = [0, *self._open_joints, len(structure.joints) - 1]
        for body, (start, end) in enumerate(pairwise(cuts)):
            low, high = max(start - first, 0), min(end - first, structure.count)
            if low < high:
                joints = ends[(low // stride + 1) * stride : high : stride]
                pieces.append(Piece(body, structure.stonework.outline(low, high), joints))
            if self._shows_abutments and start < end:
                blocks = structure.abutment_outlines(start, end)
                pieces += [Piece(body, outline, is_backing=True) for outline in blocks]
        shortest_joint = 2 * float(structure.joints.half[self._open_joints].min())
        return Displaced(pieces, self._linkage, _MAX_SLIP * shortest_joint)

    @cached_property
    def figure(self) -> Figure:
        """The diagram before it has a scale, which is never the one that the user has fixed."""
        covers = self._displaced(1).covers
        above = _ARROW_MM + 2.0 if self._loaded.size else 6.0
        ladder = replace(self.job.lengths, fixed=None)
        return Figure(say("Mechanism"), covers, ladder, (7.0, 5.0, 7.0, above))

    @cached_property
    def _live(self) -> Array:
        return np.diff(self.collapse.live[self.structure.in_ring], axis=0)

    @cached_property
    def _loaded(self) -> Array:
        """The stones that get an arrow, the most heavily loaded first. An acceleration has none."""
        down = -self._live[:, 1]
        order = np.argsort(-np.round(down / (norm(self._live).max() or 1.0), 3), kind="stable")
        return order[down[order] > 0.2 * norm(self._live).max()]

    def _pose_left_of(self, displaced: Displaced, joint: int) -> Pose:
        return displaced.poses[int(np.searchsorted(self._open_joints, joint))]

    def planner(self, strip: StripGraph | None) -> Planner:
        """The ways to draw it on a sheet of its own, over any graph that is projected from it."""
        covers, (_, below, _, above) = self.figure.covers, self.figure.margins
        if strip:
            covers = Box.around(covers.corners, vec(np.array(strip.reach), covers.top))
        figure = replace(self.figure, covers=covers, margins=(MARGIN_MM, below, MARGIN_MM, above))

        def draw(placed: Placed) -> Canvas:
            return self.draw(figure.canvas(*placed), step=0)

        shown, stations = ([strip.graph], strip.stations) if strip else ([], {})
        stack = Stack(self.job, figure, draw, shown, stations, projected=True, height_weight=1.0)
        return stack.plans

    def draw(self, canvas: Canvas, step: int) -> Canvas:
        """Draw the structure's outline and supports as given, and its fall in `step`."""
        structure = self.structure
        displaced = self._displaced(masonry_elevation.joint_stride(canvas, structure))
        displaced.draw_at_rest(canvas)
        footings = structure.footings if self._shows_abutments else ()
        masonry_elevation.draw_ground(canvas, structure, footings)

        canvas.step = step
        displaced.draw(canvas)
        contacts = [
            replace(each, point=self._pose_left_of(displaced, each.joint).moved(each.point))
            for each in self.collapse.mechanism.contacts
        ]
        # A small circle leaves the gaping joint to be seen.
        pin = partial(open_hinge, radius_mm=0.65)
        masonry_elevation.draw_contacts(canvas, structure, contacts, letters=True, draw_hinge=pin)
        self._draw_live(canvas, displaced)
        return canvas

    def _draw_live(self, canvas: Canvas, displaced: Displaced) -> None:
        """The arrows say where the load stands. The elevation gives its magnitude."""
        stones = self.structure.stonework
        heads: list[Array] = []
        for stone in self._loaded.tolist():
            on_extrados = stones.outer[(stones.joints[stone] + stones.joints[stone + 1]) // 2]
            pose = self._pose_left_of(displaced, self.structure.in_ring.start + stone + 1)
            head = canvas.at(pose.moved(on_extrados)) + vec(0, 1.0)
            if not heads or norm(np.array(heads) - head).min() > 6.0:
                heads.append(head)
                tail = head - _ARROW_MM * unit(self._live[stone, :2])
                symbols.arrow(canvas, tail, head, style.LOAD)
