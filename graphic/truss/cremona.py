"""Cremona's reciprocal diagram, joint by joint.

Each space of the truss is a point of the diagram. Read clockwise round a joint, the force that a
bar or a load exerts on it runs from the point of the space before to that of the space after.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from geometry.plane import Array, cross, dot, meet, norm
from graphic.rounding import denoised
from graphic.truss.sections import Cutter, Section, is_in_reach
from graphic.truss.spaces import Spaces, reading_order
from graphic.truss.structure import Truss

_LEAST_SINE = 1e-4
"""Lines that meet at a smaller angle give no point. They are mostly one chord, rounded."""


@dataclass(frozen=True, eq=False)
class Move:
    """One move draws the lines of some `pieces`, and finds the point of `space` if that is new.

    With two pieces, the point is where their lines meet; `joint` is where the pieces do, if they
    do. With no new point, the polygon of `joint` closes by itself. Otherwise one force is laid off,
    which comes from a `section`, from another piece of its bar, or else `is_calculated`.
    """

    pieces: tuple[int, ...]
    space: int | None = None
    joint: int | None = None
    section: Section | None = None
    is_calculated: bool = False


@dataclass(frozen=True, eq=False)
class Cremona:
    """The `points` of the spaces, in units of force, and the `moves` that found them."""

    truss: Truss
    spaces: Spaces
    points: Array
    moves: Sequence[Move]

    @cached_property
    def lines(self) -> Array:
        """The two ends of the line of each piece."""
        return self.points[self.spaces.beside]

    @cached_property
    def first_pieces(self) -> list[int]:
        """The first piece of each bar."""
        return np.unique(self.spaces.plane.bars, return_index=True)[1].tolist()

    @cached_property
    def forces(self) -> Array:
        """The force in each bar, measured in the diagram. Tension is positive."""
        start, end = self.lines[self.first_pieces].transpose(1, 0, 2)
        return denoised(dot(end - start, self.truss.directions), 10 * norm(self.points).max())

    @property
    def misclosure(self) -> float:
        """The most by which a line, drawn parallel to its bar, misses its second point."""
        directions = self.truss.directions[self.spaces.plane.bars]
        misses = np.abs(cross(self.lines[:, 1] - self.lines[:, 0], directions))
        return float(denoised(misses.max(), 10 * norm(self.points).max()))


def cremona(
    truss: Truss, spaces: Spaces, reactions: Array, calculated: Array, by_sections: bool
) -> Cremona:
    """Draw the diagram from the loads and the `reactions`.

    Where no joint can be solved, it goes on `by_sections` if it can, and else with one of the
    `calculated` forces.
    """
    draughtsman = _Draughtsman(truss, spaces, reactions)
    moves = []
    while draughtsman.undrawn:
        move = draughtsman.at_a_joint() or draughtsman.across_a_panel() or draughtsman.repeated()
        if move is None and by_sections:
            move = draughtsman.by_section()
        moves.append(move or draughtsman.given(calculated))
    return Cremona(truss, spaces, np.array(draughtsman.points), moves)


class _Draughtsman:
    """The diagram while it grows. Each public method makes one move, if it can."""

    def __init__(self, truss: Truss, spaces: Spaces, reactions: Array) -> None:
        self.truss, self.spaces, self.reactions = truss, spaces, reactions
        plane = spaces.plane
        vectors = [(reactions if f.is_reaction else truss.loads)[f.node] for f in spaces.forces]
        self.points = np.full((len(spaces.borders), 2), np.nan)
        self.points[: len(vectors)] = np.cumsum([np.zeros(2), *vectors[:-1]], axis=0)
        self.found = set(range(len(vectors)))
        self.undrawn = set(range(len(plane.pieces)))
        self.forces: dict[int, float] = {}
        self.beside: list[list[int]] = spaces.beside.tolist()
        self.bars: list[int] = plane.bars.tolist()
        self.directions = truss.directions[plane.bars]
        order = np.argsort(reading_order(plane.points)).tolist()
        self.joints = {joint: [side // 2 for side in plane.fans[joint]] for joint in order}

    def at_a_joint(self) -> Move | None:
        """Solve the first joint that has two unknown bars, or only a line that must close."""
        for joint, pieces in list(self.joints.items()):
            open_pieces = tuple(piece for piece in pieces if piece in self.undrawn)
            missing = {space for piece in open_pieces for space in self.beside[piece]} - self.found
            if not open_pieces:
                del self.joints[joint]
            elif not missing:
                return self._made(Move(open_pieces, joint=joint))
            elif len(missing) == 1 and (move := self._intersect(min(missing), open_pieces, joint)):
                return move
        return None

    def across_a_panel(self) -> Move | None:
        """Find a point from any two bars of its panel whose other spaces are known."""
        for space, sides in enumerate(self.spaces.borders):
            pieces = [side // 2 for side in sides]
            if space not in self.found and (move := self._intersect(space, pieces, None)):
                return move
        return None

    def repeated(self) -> Move | None:
        """Lay off the force of a crossed bar that is known from another of its pieces."""
        for piece, space in self._frontier():
            if self.bars[piece] in self.forces:
                return self._lay_off(Move((piece,), space), self.forces[self.bars[piece]])
        return None

    def by_section(self) -> Move | None:
        """Lay off a force from Ritter's section. One that cuts no known bar is preferred."""

        def merit(move: Move) -> float:
            assert move.section
            pole = move.section.pole
            is_drawn = pole is not None and is_in_reach(self.truss, pole)
            return round(abs(move.section.lever) / self.truss.size, 9) if is_drawn else 0.0

        for known in (None, dict(self.forces)):
            cutter = Cutter(self.truss, self.reactions, known)
            moves = [
                Move((piece,), space, section=section)
                for piece, space in self._frontier()[:24]
                if (section := cutter.section(self.bars[piece]))
            ]
            if moves:
                best = max(moves, key=merit)
                assert best.section
                return self._lay_off(best, best.section.force)
        return None

    def given(self, calculated: Array) -> Move:
        """Lay off a calculated force."""
        piece, space = self._frontier()[0]
        return self._lay_off(
            Move((piece,), space, is_calculated=True), calculated[self.bars[piece]]
        )

    def _frontier(self) -> list[tuple[int, int]]:
        """Each piece between a known and an unknown space, with the latter, from the left."""

        def pairs() -> Iterator[tuple[int, int]]:
            for piece in sorted(self.undrawn):
                if len(missing := set(self.beside[piece]) - self.found) == 1:
                    yield piece, missing.pop()

        return sorted(pairs(), key=lambda pair: pair[1])

    def _beyond(self, piece: int, space: int) -> int:
        return sum(self.beside[piece]) - space

    def _intersect(self, space: int, pieces: Sequence[int], joint: int | None) -> Move | None:
        usable = [
            piece
            for piece in pieces
            if space in self.beside[piece] and self._beyond(piece, space) in self.found
        ]
        sines = {
            pair: abs(float(cross(*self.directions[list(pair)])))
            for pair in combinations(usable, 2)
        }
        if max(sines.values(), default=0.0) < _LEAST_SINE:
            return None
        pair = max(sines, key=sines.__getitem__)
        first, second = ((self.points[self._beyond(p, space)], self.directions[p]) for p in pair)
        self.points[space] = meet(*first, *second)
        return self._made(Move(pair, space, joint))

    def _lay_off(self, move: Move, tension: float) -> Move:
        (piece,) = move.pieces
        left, right = self.beside[piece]
        along = tension * self.directions[piece]
        if move.space == right:
            self.points[right] = self.points[left] + along
        else:
            self.points[left] = self.points[right] - along
        return self._made(move)

    def _made(self, move: Move) -> Move:
        for piece in move.pieces:
            left, right = self.beside[piece]
            self.found |= {left, right}
            self.undrawn.remove(piece)
            line = self.points[right] - self.points[left]
            self.forces[self.bars[piece]] = float(dot(line, self.directions[piece]))
        return move
