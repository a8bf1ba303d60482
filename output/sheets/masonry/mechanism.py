"""The diagram of a collapse mechanism: its rigid bodies, supports, hinges and live load."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from geometry.blocks.contacts import groups
from geometry.plane import Array, Indices, norm, unit, vec
from geometry.stones.bridge import Barrel
from geometry.stones.linkage import Linkage
from graphic.blocks.assembly import GROUND
from graphic.blocks.joints import Contact
from graphic.blocks.limits import Collapse
from graphic.masonry.footings import Footing
from graphic.masonry.structure import Structure
from output.diagrams.graphs import MARGIN_MM
from output.diagrams.mechanism import Displaced, Piece, linkage_of, open_hinge
from output.diagrams.stacked import Stack
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.page.layout import Placed, Planner
from output.sheets.masonry import elevation
from output.sheets.masonry.graphs import StripGraph
from output.sheets.masonry.stretch import Stretch
from output.text.language import say

_ARROW_MM = 7.0
_MAX_SLIP = 0.4
"""A joint slides by no more than this share of its length."""


@dataclass(frozen=True, eq=False)
class MechanismDiagram:
    """The stones of a `stretch` as they fall in `collapse`.

    The open joints cut it into bodies, numbered from the left. On a sheet of its own,
    `draw_traffic` shows the load in place of arrows on the stones.
    """

    stretch: Stretch
    collapse: Collapse
    draw_traffic: Callable[[Canvas], None] | None = None

    @property
    def _structure(self) -> Structure:
        return self.stretch.structure

    @cached_property
    def _barrels(self) -> list[Barrel]:
        """The spans that are drawn, whole or broken off."""
        spans = self.stretch.spans
        return self._structure.barrels[max(spans.start - 1, 0) : spans.stop + 1]

    @cached_property
    def _footings(self) -> list[Footing]:
        """A single span's abutments are left out if they stay at rest, so that it can be larger."""
        footings = self.stretch.footings
        beds = [joint for each in footings for joint in each.support.beds]
        moves = np.isin([each.joint for each in self.collapse.mechanism.contacts], beds).any()
        return footings if moves or self.stretch.has_piers else []

    @cached_property
    def _bodies(self) -> Indices:
        """The body of each block, and last that of the ground. Those not drawn have −1."""
        assembly = self._structure.assembly
        is_shut = assembly.between.min(axis=1) > GROUND
        is_shut[[contact.joint for contact in self.collapse.mechanism.contacts]] = False
        labels = groups(assembly.count + 1, assembly.between[is_shut])
        blocks = [each.stones.ravel() for each in self._barrels]
        blocks += [each.support.blocks for each in self.stretch.footings]
        drawn = np.unique(labels[np.concatenate([*blocks, [GROUND]])])
        return np.where(np.isin(labels, drawn), np.searchsorted(drawn, labels), -1)

    @cached_property
    def _linkage(self) -> Linkage:
        # Rings slide on each other along curves, which straight links would lock.
        return linkage_of(self.collapse.mechanism, self._bodies, self._structure.bond.collars)

    def _runs(self, blocks: Indices) -> Iterator[tuple[int, int, int]]:
        """Each body in a row of blocks, with the start and the end of its part of the row."""
        bodies = self._bodies[blocks]
        for start, end in pairwise([0, *np.flatnonzero(np.diff(bodies)) + 1, len(blocks)]):
            yield int(bodies[start]), int(start), int(end)

    def _ring_pieces(self, barrel: Barrel, stride: int) -> Iterator[Piece]:
        """The pieces of a span, with every joint that is a multiple of `stride`."""
        for layer, stones, joints in zip(barrel.layers, barrel.stones, barrel.joints, strict=True):
            ends = elevation.joint_ends(self._structure, joints)
            for body, low, high in self._runs(stones):
                shown = ends[(low // stride + 1) * stride : high : stride]
                yield Piece(body, layer.outline(low, high), shown)

    def _support_pieces(self, footing: Footing) -> Iterator[Piece]:
        outline, is_coursed = footing.outline, footing.properties.coursed
        for body, top, bottom in self._runs(footing.support.blocks):
            if not top and is_coursed:
                merged = elevation.has_merged_head(footing)
                yield Piece(body, outline.courses[0], is_backing=merged)
                top = 1
            if top < bottom:
                beds = outline.beds[top : bottom - 1]
                yield Piece(body, outline.between(top, bottom), beds, is_backing=not is_coursed)

    def _pieces(self, stride: Callable[[Barrel], int]) -> list[Piece]:
        pieces = [piece for b in self._barrels for piece in self._ring_pieces(b, stride(b))]
        pieces += [piece for each in self._footings for piece in self._support_pieces(each)]
        return sorted(pieces, key=lambda piece: piece.body)

    @cached_property
    def _displaced(self) -> Displaced:
        joints = [each.joint for each in self.collapse.mechanism.contacts]
        joints = [*np.setdiff1d(joints, self._structure.bond.collars)] or joints
        shortest_joint = 2 * float(self._structure.joints.half[joints].min())
        # The movement is in proportion to one span, however many there are.
        size = 1.1 * self._structure.span if self.stretch.has_piers else None
        pieces, max_slip = self._pieces(lambda _: 1), _MAX_SLIP * shortest_joint
        return Displaced(pieces, self._linkage, max_slip, size, is_loose=self.stretch.has_rings)

    def _moved(self, block: int, point: Array) -> Array:
        return self._displaced.poses[self._bodies[block]].moved(point)

    @cached_property
    def figure(self) -> Figure:
        """The diagram before it has a scale, which is never the one that the user has fixed."""
        covers = self._displaced.covers
        left, right = np.clip(self.stretch.cuts, covers.left, covers.right).tolist()
        covers = replace(covers, left=left, right=right)
        above = _ARROW_MM + 2.0 if self._loaded else 6.0
        ladder = replace(self.stretch.job.lengths, fixed=None)
        return Figure(say("Mechanism"), covers, ladder, (7.0, 5.0, 7.0, above))

    @cached_property
    def _loaded(self) -> list[tuple[int, Array]]:
        """The stones that get an arrow, the most heavily loaded first, with a point on each.

        An acceleration has none.
        """
        blocks = np.concatenate([each.stones[-1] for each in self.stretch.barrels])
        tops = [
            each.whole.outer[(each.whole.joints[1:] + each.whole.joints[:-1]) // 2]
            for each in self.stretch.barrels
        ]
        live = self.collapse.live[blocks]
        down, greatest = -live[:, 1], norm(live).max()
        order = np.argsort(-np.round(down / (greatest or 1.0), 3), kind="stable")
        order = order[down[order] > 0.2 * greatest]
        return list(zip(blocks[order].tolist(), np.vstack(tops)[order], strict=True))

    def planner(self, strip: StripGraph | None) -> Planner:
        """The ways to draw it on a sheet of its own, over any graph that is projected from it."""
        covers, (side, below, _, above) = self.figure.covers, self.figure.margins
        if strip:
            covers = Box.around(covers.corners, vec(np.array(strip.reach), covers.top))
        if self.draw_traffic:
            covers, above = replace(covers, top=max(covers.top, self.stretch.covers.top)), 17.0
        side = MARGIN_MM if strip else side
        margins = (side, below, side, above)
        figure = replace(self.figure, covers=covers, margins=margins, role="structure")

        def draw(placed: Placed) -> Canvas:
            canvas = figure.canvas(*placed, self.stretch.title(figure.name))
            return self.draw(canvas, step=0, draw_load=self.draw_traffic)

        shown, stations = ([strip.graph], strip.stations) if strip else ([], {})
        job = self.stretch.job
        return Stack(job, figure, draw, shown, stations, projected=True, height_weight=0.8).plans

    def draw(
        self, canvas: Canvas, step: int, draw_load: Callable[[Canvas], None] | None = None
    ) -> Canvas:
        """Draw the structure's outline and supports as given, and its fall in `step`.

        The live load gets arrows on the stones, unless there is `draw_load`.
        """
        structure = self._structure
        pieces = self._pieces(partial(elevation.joint_stride, canvas))
        with self.stretch.broken_off(canvas):
            self._displaced.draw_at_rest(canvas)
            elevation.draw_ground(canvas, structure, self._footings)
            canvas.step = step
            self._displaced.draw(canvas, pieces)
            (draw_load or self._draw_live)(canvas)
        contacts = list(map(self._in_place, self.stretch.yielding(self.collapse.mechanism)))
        # A small circle leaves the gaping joint to be seen.
        pin = partial(open_hinge, radius_mm=0.65)
        elevation.draw_contacts(canvas, structure, contacts, letters=True, draw_hinge=pin)
        return canvas

    def _in_place(self, contact: Contact) -> Contact:
        """The contact where the block on its left has taken it."""
        left, _ = self._structure.assembly.between[contact.joint]
        return replace(contact, point=self._moved(left, contact.point))

    def _draw_live(self, canvas: Canvas) -> None:
        """The arrows say where the load stands. The elevation gives its magnitude."""
        heads: list[Array] = []
        for block, on_extrados in self._loaded:
            head = canvas.at(self._moved(block, on_extrados)) + vec(0, 1.0)
            if not heads or norm(np.array(heads) - head).min() > 6.0:
                heads.append(head)
                tail = head - _ARROW_MM * unit(self.collapse.live[block, :2])
                symbols.arrow(canvas, tail, head, style.LOAD)
