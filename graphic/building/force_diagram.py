"""One force diagram for a whole building, and the strings that follow from it.

The pieces are the nodes of a graph, whose links are the sections and the ties. The forces on each
piece close into a polygon, and two polygons share the side of the link between them, as in
Cremona's diagram of a truss. One link of each loop must be given: the crown of an arch, or a tie.
All other forces follow from these and the loads.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, Indices, Mask, cross, dot, unit, vec
from graphic.blocks.assembly import GROUND, magnitude, summed
from graphic.blocks.joints import Joints, LineOfThrust
from graphic.building.loads import Forces
from graphic.building.pieces import Pieces
from graphic.plane.forces import crossing, force, nearest_point

_WEIGHT, _PUSH = -1, -2
"""They stand for the two loads of a piece, among the ends of its links."""
_GLANCING = 0.04
"""Two lines have no corner that can be drawn if the sine of their angle is less."""


@dataclass(frozen=True, eq=False)
class Ray:
    """A `force` as the line between two `ends` in the force diagram.

    Its string passes the `corners`, of which any may be NaN. It belongs to a `link`, or else is
    the resultant of some of the forces on a piece, on the way to that of all.
    """

    force: Array
    ends: Array
    corners: list[Array]
    link: int | None = None


@dataclass(frozen=True, eq=False)
class Load:
    """The `force` on a `piece`, between two `ends` in the force diagram.

    Its line of action passes `point` in the piece, and meets the strings in `corner`, or NaN.
    """

    piece: int
    force: Array
    ends: Array
    point: Array
    corner: Array


@dataclass(frozen=True, eq=False)
class ForceDiagram:
    """That of some `pieces` under a load `on_blocks`. The given links have the forces of `line`.

    Some `pushes` among that load, such as the wind, are kept apart from the weights.
    The links are the pieces' sections and then the ties. Link i has the ends 2i and 2i + 1, and
    its force is that on the piece at the second.
    """

    pieces: Pieces
    on_blocks: Array
    line: LineOfThrust
    pushes: Forces = field(default_factory=Forces)

    @cached_property
    def ties(self) -> Indices:
        """Those that pull between two pieces, or on one."""
        building = self.pieces.building
        pulls = self.line.pushes > 1e-7 * magnitude(self.on_blocks)
        parts = np.ptp(self.pieces.of_block[building.anchors], axis=1) > 0
        return np.flatnonzero(pulls & parts) if building.ties else np.zeros(0, np.intp)

    @cached_property
    def _tie_ends(self) -> Array:
        return np.array([self.pieces.building.ties[i].ends for i in self.ties]).reshape(-1, 2, 2)

    @cached_property
    def joints(self) -> Joints:
        """The sections that are links."""
        return self.pieces.building.bodies.sections.joints[self.pieces.sections]

    @cached_property
    def between(self) -> Indices:
        """The piece at each end of each link, or −1."""
        pieces, building = self.pieces, self.pieces.building
        sides = pieces.of_body[building.bodies.between[pieces.sections]]
        return np.vstack([sides, pieces.of_block[building.anchors[self.ties]]])

    @cached_property
    def is_base(self) -> Mask:
        """Which links bear on the ground."""
        sides = self.pieces.building.bodies.between[self.pieces.sections]
        return np.append(sides.min(axis=1) == GROUND, np.zeros(len(self.ties), bool))

    @cached_property
    def converged(self) -> Array:
        """The force of each link, as the limit analysis has it."""
        across = self.pieces.building.bodies.sections.across(self.line)
        starts, ends = self._tie_ends.swapaxes(0, 1)
        pulls = force(self.line.pushes[self.ties, None] * unit(starts - ends), starts)
        return np.vstack([across.thrust[self.pieces.sections], pulls])

    @cached_property
    def _on_pieces(self) -> Array:
        return summed(self.pieces.of_block[:-1], self.on_blocks, self.pieces.count)

    @cached_property
    def _pushed(self) -> Array:
        on_blocks = self.pushes.on_blocks(len(self.on_blocks))
        return summed(self.pieces.of_block[:-1], on_blocks, self.pieces.count)

    @cached_property
    def _tree(self) -> list[int]:
        """For each piece, the end at it of the link that leads to the ground. The nearest first."""
        sections = self.pieces.sections
        is_crown = np.isin(sections, self.pieces.crowns)
        is_cut_off = (self.between.min(axis=1) == GROUND) & ~self.is_base
        reluctance = np.append(is_crown + np.abs(self.joints.outwards[:, 1]), 3 + 0 * self.ties)
        reluctance = np.repeat(reluctance + 4 * is_cut_off, 2)
        at, other = self.between.ravel(), self.between[:, ::-1].ravel()
        is_reached = np.append(np.zeros(self.pieces.count, bool), True)
        found = []
        for _ in range(self.pieces.count):
            end = int(np.where(is_reached[other] & ~is_reached[at], reluctance, np.inf).argmin())
            is_reached[at[end]] = True
            found.append(end)
        return found

    @cached_property
    def given(self) -> Indices:
        """The links whose forces statics alone does not fix."""
        return np.setdiff1d(np.arange(len(self.between)), np.array(self._tree) // 2)

    @cached_property
    def forces(self) -> Array:
        """The force of each link, as it follows from the loads and the given ones."""
        found = np.zeros_like(self.converged)
        found[self.given] = self.converged[self.given]
        first, second = self.between.T
        count = self.pieces.count
        rest = self._on_pieces + summed(second, found, count) - summed(first, found, count)
        rest, at = np.vstack([rest, np.zeros(3)]), self.between.ravel()
        for end in reversed(self._tree):
            found[end // 2] = -rest[at[end]] if end % 2 else rest[at[end]]
            rest[at[end ^ 1]] += rest[at[end]]
        return found

    @cached_property
    def drawn(self) -> LineOfThrust:
        """The line that the strings give in the sections."""
        return LineOfThrust(self.joints, self.forces[: len(self.joints)])

    def _on(self, piece: int, end: int) -> Array:
        if end < 0:
            pushed = self._pushed[piece]
            return pushed if end == _PUSH else self._on_pieces[piece] - pushed
        return self.forces[end // 2] * (1 if end % 2 else -1)

    @cached_property
    def _bearings(self) -> Array:
        """The angle, clockwise from upwards, at which each end leaves its piece."""
        centres = self.pieces.centres[self.between[: len(self.joints)]]
        ways = np.vstack(
            [self.joints.middle[:, None] - centres, self._tie_ends[:, ::-1] - self._tie_ends]
        )
        return np.arctan2(*ways.reshape(-1, 2).T) % (2 * np.pi)

    @cached_property
    def _around(self) -> list[list[int]]:
        """The ends of the links at each piece, clockwise."""
        order, at = np.argsort(self._bearings, kind="stable"), self.between.ravel()
        return [order[at[order] == piece].tolist() for piece in range(self.pieces.count)]

    @cached_property
    def _open_after(self) -> set[int]:
        """The ends that are followed by the open air or the ground, and not by a closed cell."""
        at = self.between.ravel()
        following = {
            end: each[(i + 1) % len(each)] for each in self._around for i, end in enumerate(each)
        }
        found: set[int] = set()
        for end in (each for each in following if at[each ^ 1] == GROUND):
            while end not in found:
                found.add(end)
                end = following[end]
                end = end if at[end ^ 1] == GROUND else end ^ 1
        return found

    @cached_property
    def in_arch(self) -> Mask:
        arches = [each.sections for each in self.pieces.building.arches]
        is_in = np.isin(self.pieces.sections, np.concatenate([[-1], *arches]))
        return np.append(is_in, np.zeros(len(self.ties), bool))

    def _sides(self, piece: int) -> list[int]:
        """The forces on a piece in turn. Its load stands on top, or on the outer side of a pier.

        A load in a closed cell would part the two polygons that share one of its links.
        """
        ends, wanted = self._around[piece], UP
        if len(ends) == 2 and not self.in_arch[np.array(ends) // 2].all():
            middle = self.pieces.building.bounds[:, 0].mean()
            wanted = vec(1.0 if self.pieces.centres[piece, 0] > middle else -1.0, 0.0)
        starts = self._bearings[ends]
        widths = (np.roll(starts, -1) - starts) % (2 * np.pi)
        past = (np.arctan2(*wanted) - starts) % (2 * np.pi)
        away = np.maximum(np.minimum(past - widths, 2 * np.pi - past), 0)
        after = int((away + [10 * (end not in self._open_after) for end in ends]).argmin())
        loads = [_WEIGHT, _PUSH] if self._pushed[piece].any() else [_WEIGHT]
        return [*ends[: after + 1], *loads, *ends[after + 1 :]]

    def _walk(self, first: int, done: set[int]) -> Iterator[tuple[int, int, Array]]:
        """Go clockwise round all that hangs together: each piece, force and its two ends."""
        at, point = self.between.ravel(), np.zeros(2)

        def entered(end: int) -> list[tuple[int, int]]:
            piece = int(at[end])
            done.add(piece)
            sides = self._sides(piece)
            i = sides.index(end)
            return [(piece, each) for each in (*sides[i + 1 :], *sides[: i + 1])][::-1]

        waiting, crossed = entered(first), set()
        while waiting:
            piece, end = waiting.pop()
            ends = np.array([point, point + self._on(piece, end)[:2]])
            yield piece, end, ends
            beyond = GROUND if end < 0 else at[end ^ 1]
            if beyond != GROUND and beyond not in done:
                crossed.add(end ^ 1)
                waiting += entered(end ^ 1)
            elif end not in crossed:
                point = ends[1]

    @cached_property
    def _segments(self) -> dict[tuple[int, int], Array]:
        """The two ends of each force on each piece. Separate structures stand side by side."""
        found: dict[tuple[int, int], Array] = {}
        done: set[int] = set()
        right = 0.0
        bases = np.flatnonzero(self.is_base)
        roots = [2 * i + int(self.between[i].argmax()) for i in bases.tolist()]
        roots.sort(key=lambda end: self.joints.middle[end // 2, 0])
        for end in (*roots, *self._tree):
            if self.between.ravel()[end] in done:
                continue
            walked = list(self._walk(end, done))
            points = np.vstack([ends for *_, ends in walked])
            shift = vec(right - points[:, 0].min(), -points[:, 1].max())
            found |= {(piece, side): ends + shift for piece, side, ends in walked}
            right += float(np.ptp(points, axis=0) @ [1.0, 0.15])
        return found

    def _combined(self, piece: int) -> tuple[dict[int, Array], list[Ray]]:
        """Join the forces on a piece in turn, until only the one towards the ground is left.

        Returns the corner at which each takes part, and the resultants on the way.
        """
        sides, centre = self._sides(piece), self.pieces.centres[piece]
        i = next(i for i, side in enumerate(sides) if side in self._tree)
        first, *others, last = *sides[i + 1 :], *sides[: i + 1]
        total, start = self._on(piece, first), self._segments[piece, first][0]
        corners = dict.fromkeys(sides, np.full(2, np.nan))
        partial: list[Ray] = []
        for side in others:
            added = self._on(piece, side)
            if abs(cross(unit(total[:2]), unit(added[:2]))) > _GLANCING:
                corners[side] = crossing(total, nearest_point(added, centre), added[:2])
            if partial:
                partial[-1].corners.append(corners[side])
            total = total + added
            ends = np.array([start, self._segments[piece, side][1]])
            partial.append(Ray(total, ends, [corners[side]]))
        if others:
            corners[first], corners[last] = corners[others[0]], corners[others[-1]]
        else:
            corners[last] = nearest_point(total, centre)
        return corners, partial[:-1]

    @cached_property
    def _combinations(self) -> list[tuple[dict[int, Array], list[Ray]]]:
        return list(map(self._combined, range(self.pieces.count)))

    @cached_property
    def loads(self) -> list[Load]:
        """In the order of a walk round the structure, from its leftmost base."""
        found = []
        for (piece, side), ends in self._segments.items():
            if side < 0:
                load, near = self._on(piece, side), self.pieces.centres[piece]
                if side == _PUSH:
                    near = self.pushes.points[
                        self.pieces.of_block[self.pushes.blocks] == piece
                    ].mean(axis=0)
                corner = self._combinations[piece][0][side]
                found.append(Load(piece, load, ends, nearest_point(load, near), corner))
        return found

    @cached_property
    def rays(self) -> list[Ray]:
        """That of each link, and then the partial resultants.

        A link has a second ray where a load lies between the polygons of its two pieces.
        """
        found, twins = [], []
        for link, pair in enumerate(self.between.tolist()):
            sides = [(piece, 2 * link + i) for i, piece in enumerate(pair) if piece != GROUND]
            corners = [self._combinations[piece][0][end] for piece, end in sides]
            first, *other = (self._segments[each][:: 1 if each[1] % 2 else -1] for each in sides)
            found.append(Ray(self.forces[link], first, corners, link))
            if other and np.abs(other[0] - first).max() > 1e-6 * magnitude(self._on_pieces):
                twins.append(Ray(self.forces[link], other[0], [], link))
        return [*found, *twins, *(ray for _, partial in self._combinations for ray in partial)]

    @cached_property
    def poles(self) -> dict[int, Array]:
        """The point in which the rays of an arch meet, by its index. Some arches have none."""
        found = {}
        for i, arch in enumerate(self.pieces.building.arches):
            links = np.flatnonzero(np.isin(self.pieces.sections, arch.sections))
            ends = np.array([self.rays[each].ends for each in links]).reshape(-1, 2)
            apart = ends[:, None] - ends
            counts = (dot(apart, apart) < (1e-6 * magnitude(self._on_pieces)) ** 2).sum(axis=1)
            if len(links) > 1 and counts.max() > 1:
                found[i] = ends[counts.argmax()]
        return found
