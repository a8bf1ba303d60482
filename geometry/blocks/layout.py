"""The parts of a section, cut into stones that touch."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Polygon

from geometry.axis import Side
from geometry.blocks import outlines
from geometry.blocks.contacts import GAP, Facings, contacts_and_gaps, groups, in_rows, overlaps
from geometry.blocks.outlines import written
from geometry.blocks.parts import BuiltIn, Mass, Vault, built_in
from geometry.errors import ShapeError
from geometry.plane import RIGHT, Array, Indices, Mask, norm

GROUND = -1
_FOOT = 0.01
"""A crack starts this share of its run inside the toe."""


@dataclass(frozen=True, eq=False)
class Stone:
    """A piece of the `part` with that index. In an arch it is the voussoir `number`, from 0."""

    shape: Polygon
    part: int
    number: int | None = None


@dataclass(frozen=True, eq=False)
class Layout:
    """`parts` whose edges touch if they lie within `tolerance`.

    `cracks` holds straight cracks, each from a toe to its upper end, by the index of their mass.
    The stones are numbered part by part, without the fixed ones. All but the constructor may raise
    ShapeError.
    """

    parts: tuple[Mass | Vault, ...]
    tolerance: float
    cracks: Mapping[int, Sequence[Array]] = field(default_factory=dict)

    def _vaults(self) -> dict[int, Vault]:
        return {i: part for i, part in enumerate(self.parts) if isinstance(part, Vault)}

    @cached_property
    def _built_in(self) -> BuiltIn:
        return built_in(self.parts, self.tolerance)

    @property
    def masses(self) -> Mapping[int, Polygon]:
        """The outline of each mass, with the ends of any arches that are built into it."""
        return self._built_in.masses

    def _cut(self, index: int) -> Iterator[Stone]:
        part = self.parts[index]
        if isinstance(part, Vault):
            yield from (Stone(part.shapes[k], index, k) for k in self._built_in.free[index])
            return
        shape = self.masses[index]
        cuts = outlines.grid(shape, part.beds, part.breaks)
        for toe, foot, end in map(self._crack, self.cracks.get(index, ())):
            cuts.append(LineString([2 * toe - foot, foot, end + 1e-6 * (end - foot)]))
        pieces = outlines.pieces(shape, cuts, self.tolerance, part.outline)
        yield from (Stone(each, index) for each in pieces)

    def _crack(self, ends: Array) -> Array:
        """The toe, the end of the level foot on which the upper part stands, and the upper end."""
        toe, end = ends
        run = end[0] - toe[0]
        foot = math.copysign(max(_FOOT * abs(run), 3 * self.tolerance), run)
        return np.array([toe, toe + foot * RIGHT, end])

    def _is_fixed(self, part: int) -> bool:
        found = self.parts[part]
        return isinstance(found, Mass) and found.fixed

    @cached_property
    def stones(self) -> list[Stone]:
        """The blocks that can move."""
        free = (i for i in range(len(self.parts)) if not self._is_fixed(i))
        return [stone for i in free for stone in self._cut(i)]

    @cached_property
    def ground(self) -> list[Stone]:
        """The fixed blocks."""
        return [Stone(shape, i) for i, shape in self.masses.items() if self._is_fixed(i)]

    @cached_property
    def part_of(self) -> Indices:
        """The part of each stone, and then of each fixed block."""
        return np.array([each.part for each in (*self.stones, *self.ground)], dtype=np.intp)

    @cached_property
    def _shapes(self) -> list[Polygon]:
        return [each.shape for each in (*self.stones, *self.ground)]

    def _refuse_overlaps(self) -> None:
        for one, other, point in overlaps(self._shapes, self.tolerance):
            first, second = (self.parts[i] for i in self.part_of[[one, other]])
            if min(one, other) >= len(self.stones) or first is second:
                continue
            arches = [each for each in (first, second) if isinstance(each, Vault)]
            fix = "Draw them so that they share an edge, or raise tolerance in [masonry]"
            inner, outer = sorted(
                (self.masses.get(self.part_of[k], self._shapes[k]) for k in (one, other)),
                key=shapely.area,
            )
            if outer.contains_properly(inner):
                fix = "A hole is not read: draw the masonry round an opening as several blocks"
            if len(arches) == 1 and not arches[0].built_in:
                fix = f"If the arch is bonded into it, write built_in = true in {arches[0].place}"
            raise ShapeError(
                first.place, f"it overlaps {_other(first, second)} at {written(point)}. {fix}"
            )

    def _refuse_gaps(self, gaps: Facings) -> None:
        is_springing = np.zeros(len(gaps), dtype=bool)
        for ends in self._springings.values():
            is_springing |= _along(gaps, ends, gaps.apart + self.tolerance)
        parts = self.part_of[gaps.between]
        # The face of an arch may well run close to a wall.
        of_arch = np.isin(parts, list(self._vaults())).any(axis=1)
        matters = (gaps.between.min(axis=1) < len(self.stones)) & (parts[:, 0] != parts[:, 1])
        for i in np.flatnonzero(matters & (is_springing | ~of_arch)):
            first, second = (self.parts[each] for each in parts[i])
            raise ShapeError(
                first.place,
                f"a gap of {gaps.apart[i]:.3g} parts it from {_other(first, second)}, between "
                f"{written(gaps.starts[i])} and {written(gaps.ends[i])}. If they touch, close it "
                "or raise tolerance in [masonry]. If they do not, set that under "
                f"{gaps.apart[i] / GAP:.2g}. It is now {self.tolerance:.3g}",
            )

    @cached_property
    def _springings(self) -> dict[tuple[int, int], Array]:
        """The inner and outer end of each arch's two outermost free joints, by part and stone."""
        found = {}
        for i, vault in self._vaults().items():
            own, free = np.flatnonzero(self.part_of == i), self._built_in.free[i]
            for stone, joint in ((own[0], free.start), (own[-1], free.stop)):
                found[i, int(stone)] = np.array([vault.bond.inner[joint], vault.bond.outer[joint]])
        return found

    @cached_property
    def _found(self) -> tuple[Facings, Indices, list[tuple[int, Array]]]:
        """The contacts; the parts on their two sides; and the springings that touch nothing."""
        count = len(self.stones)
        self._refuse_overlaps()
        found, gaps = contacts_and_gaps(self._shapes, self.tolerance)
        self._refuse_gaps(gaps)
        found = found[found.between.min(axis=1) < count]
        loose = []
        for (part, stone), ends in self._springings.items():
            if not (_along(found, ends, self.tolerance) & (found.between == stone).any(1)).any():
                is_left = stone == 0 or self.part_of[stone - 1] != part
                pair = [GROUND, stone] if is_left else [stone, GROUND]
                found += Facings(ends[:1], ends[1:], np.array([pair]), np.zeros(1))
                loose.append((part, ends.mean(axis=0)))
        parts = np.append(self.part_of, GROUND)[found.between]
        found = replace(found, between=np.where(found.between < count, found.between, GROUND))
        self._refuse_the_unsupported(found)
        order, flips = in_rows(found)
        parts = np.where(flips[:, None], parts[order, ::-1], parts[order])
        return found[order].reversed(flips), parts, loose

    def _refuse_the_unsupported(self, contacts: Facings) -> None:
        labels = groups(len(self.stones) + 1, contacts.between + 1)
        for i in np.flatnonzero(labels[1:] != labels[0]):
            stone = self.stones[i]
            where = written(shapely.get_coordinates(stone.shape.representative_point())[0])
            problem = "touches nothing"
            if (contacts.between == i).any():
                problem = "and those that it touches do not reach the ground"
            fix = f"Let it share an edge with its support, within {self.tolerance:.3g}"
            if not self.ground:
                fix = "Draw the ground as a [[block]] with fixed = true"
            raise ShapeError(self.parts[stone.part].place, f"the block at {where} {problem}. {fix}")

    @property
    def contacts(self) -> Facings:
        """Where the stones touch each other and the ground, which is −1."""
        return self._found[0]

    @property
    def contact_parts(self) -> Indices:
        """The parts left and right of each contact. Behind a loose springing it is −1."""
        return self._found[1]

    @property
    def loose_springings(self) -> list[tuple[int, Array]]:
        """The part and the middle of each springing that touches nothing, and so is held fast."""
        return self._found[2]

    @cached_property
    def is_crack(self) -> Mask:
        """For each contact, whether it lies in one of the `cracks`."""
        found = np.zeros(len(self.contacts), dtype=bool)
        for part, cracks in self.cracks.items():
            is_inside = (self.contact_parts == part).all(axis=1)
            for ends in cracks:
                found |= is_inside & _along(self.contacts, self._crack(ends)[1:], self.tolerance)
        return found

    def springing_of(self, part: int, side: Side) -> Indices:
        """The contacts along a springing of an arch."""
        stone = int(np.flatnonzero(self.part_of == part)[0 if side == "left" else -1])
        is_along = _along(self.contacts, self._springings[part, stone], self.tolerance)
        return np.flatnonzero(is_along & (self.contacts.between == stone).any(axis=1))

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self._shapes)

    def unsupported(self, part: int) -> tuple[float, float]:
        """The x of the longest stretch over which a stone of a part has no contact under it."""
        contacts, longest = self.contacts, (0.0, 0.0)
        x = np.sort(np.c_[contacts.starts[:, 0], contacts.ends[:, 0]], axis=1)
        runs_right = contacts.ends[:, 0] > contacts.starts[:, 0]
        above = np.where(runs_right, *contacts.between.T)
        for stone in np.flatnonzero(self.part_of == part):
            left, _, right, _ = self.stones[stone].shape.bounds
            for start, end in [*sorted(x[above == stone].tolist()), (right, right)]:
                longest = max(longest, (left, start), key=lambda each: each[1] - each[0])
                left = max(left, end)
        return longest

    def nearest(self, point: Array) -> Array:
        """The point of any block that is nearest to a point."""
        at = shapely.Point(point)
        line = shapely.shortest_line(self._shapes[int(self._tree.nearest(at))], at)
        return shapely.get_coordinates(line)[0]

    def outlines_of(self, parts: Sequence[int] = ()) -> tuple[list[Array], Indices]:
        """The anticlockwise outlines of some parts or of all, and the stone that each belongs to.

        The ends of an arch that is built in are part of it, but belong to the stones of its host.
        """
        own = [i for i, part in enumerate(self.part_of) if not parts or part in parts]
        found = [(self._shapes[i], i) for i in own]
        for end in (each for part in parts for each in self._built_in.ends.get(part, ())):
            for i in set(self._tree.query(end).tolist()).difference(own):
                found += [(each, i) for each in outlines.areas_in(end & self._shapes[i])]
        owners = np.array([i if i < len(self.stones) else GROUND for _, i in found])
        return [outlines.corners(shape) for shape, _ in found], owners

    def holding(self, point: Array) -> Indices:
        """The stones that hold a point, or else −1 if the ground does. It may be none.

        A point in a joint is held by the stones on both sides.
        """
        at = shapely.Point(point)
        near = np.sort(self._tree.query(at, "dwithin", self.tolerance))
        if len(free := near[near < len(self.stones)]):
            distances = shapely.distance(self._tree.geometries[free], at)
            return free[distances <= distances.min() + 1e-6 * self.tolerance]
        return np.full(min(len(near), 1), GROUND)


def _other(first: Mass | Vault, second: Mass | Vault) -> str:
    return "another outline there" if first.place == second.place else second.place


def _along(facings: Facings, ends: Array, within: Array | float) -> Mask:
    """Which stretches lie wholly along the straight line between two `ends`."""
    line = LineString(ends)
    away = [shapely.distance(line, shapely.points(at)) for at in (facings.starts, facings.ends)]
    return np.max(away, axis=0) <= 1.001 * within + 1e-9 * norm(ends[1] - ends[0])
