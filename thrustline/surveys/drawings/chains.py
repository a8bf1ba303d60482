"""Joining the pieces of a drawing end to end, whatever their order and direction."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from geometry.plane import Array, norm
from thrustline.common.errors import refuse
from thrustline.surveys.drawings.pieces import Piece
from thrustline.surveys.messages import listed, point_text

SAME = 1e-7
"""The distance within which ends are one point, as a share of the drawing's size."""
NEAR = 1e-4
"""The distance within which loose ends were meant to meet, as a share of the drawing's size."""


@dataclass(frozen=True, eq=False)
class PieceChain:
    """Pieces that follow one another end to end."""

    pieces: list[Piece]
    is_closed: bool = False

    @property
    def points(self) -> Array:
        start = self.pieces[0].points[:1]
        return np.concatenate([start, *(piece.points[1:] for piece in self.pieces)])[:, :2]


def extent_of(pieces: Sequence[Piece]) -> float:
    """The longest side of the pieces' bounding box."""
    return float(np.ptp(np.concatenate([piece.points for piece in pieces]), axis=0).max())


def chains(pieces: list[Piece], name: str, warnings: list[str]) -> list[PieceChain]:
    """Join pieces into chains. Duplicates are dropped, tiny gaps closed, and branches refused."""
    size = extent_of(pieces)
    ends = np.array([(piece.points[0], piece.points[-1]) for piece in pieces])[..., :2]
    nodes = clusters(ends.reshape(-1, 2), SAME * size).reshape(-1, 2)
    kept = _distinct(pieces, nodes.tolist(), NEAR * size, name, warnings)
    pieces = [pieces[i] for i in kept]
    points = ends[kept].reshape(-1, 2)
    joined = _close_gaps(points, nodes[kept].ravel(), NEAR * size, name, warnings)
    meeting: dict[int, list[int]] = {}
    for end, node in enumerate(joined.tolist()):
        meeting.setdefault(node, []).append(end)
    for group in meeting.values():
        if len(group) > 2:
            places = listed([pieces[end // 2].place for end in group])
            cause = f"the curve branches at {point_text(points[group[0]])}, where {places} meet"
            raise refuse(name, f"{cause}. Move what is not the axis or a face to another layer")
    pairs = [group for group in meeting.values() if len(group) == 2]
    partner = {end: other for a, b in pairs for end, other in ((a, b), (b, a))}
    return _follow(pieces, partner)


def clusters(points: Array, reach: float) -> NDArray[np.intp]:
    """A number for each point, shared by those that lie within reach of each other."""
    # Rounded first, so that thousands of ends at one point do not make millions of pairs.
    cells, cell_of = np.unique(
        np.round((points - points[0]) / reach * 2), axis=0, return_inverse=True
    )
    pairs = KDTree(cells).query_pairs(2, output_type="ndarray")
    links = coo_array(
        (np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(len(cells), len(cells))
    )
    _, cluster_of = connected_components(links, directed=False)
    return cluster_of[cell_of.ravel()].astype(np.intp)


def _distinct(
    pieces: list[Piece], nodes: list[list[int]], reach: float, name: str, warnings: list[str]
) -> list[int]:
    """The indices of the pieces that are neither duplicates nor mere specks."""
    kept, repeats = [], []
    between: dict[tuple[int, int], list[Piece]] = {}
    for i, (piece, (a, b)) in enumerate(zip(pieces, nodes, strict=True)):
        others = between.setdefault((min(a, b), max(a, b)), [])
        is_negligible = a == b and norm(piece.points - piece.points[0]).max() < reach / 10
        if is_negligible or any(
            norm(halfway(piece.points) - halfway(other.points)) < reach for other in others[:3]
        ):
            repeats.append(piece.place)
        else:
            others.append(piece)
            kept.append(i)
    if repeats:
        warnings.append(
            f"{name}: these were left out because they are drawn twice: {listed(repeats, 3)}."
        )
    return kept


def halfway(points: Array) -> Array:
    """The x and y of the point halfway along a polyline."""
    along = np.concatenate([[0], np.cumsum(norm(np.diff(points, axis=0)))])
    return np.array([np.interp(along[-1] / 2, along, points[:, axis]) for axis in (0, 1)])


def _close_gaps(
    points: Array, nodes: NDArray[np.intp], reach: float, name: str, warnings: list[str]
) -> NDArray[np.intp]:
    """Give one node to each two loose ends that are nearest to each other and within reach."""
    loose = np.flatnonzero(np.bincount(nodes)[nodes] == 1)
    if len(loose) < 2:
        return nodes
    distances, neighbours = KDTree(points[loose]).query(points[loose], k=2)
    # The first neighbour of each point is the point itself.
    gaps = np.asarray(distances)[:, 1]
    nearest = np.asarray(neighbours)[:, 1]
    is_mutual = nearest[nearest] == np.arange(len(loose))
    closing = np.flatnonzero((gaps < reach) & is_mutual)
    joined = nodes.copy()
    joined[loose[closing]] = np.minimum(nodes[loose[closing]], nodes[loose[nearest[closing]]])
    if len(closing):
        widest = closing[np.argmax(gaps[closing])]
        where = point_text(points[loose[widest]])
        warnings.append(
            f"{name}: ends that nearly meet were joined. The widest gap is {gaps[widest]:.2g}, at "
            f"{where}."
        )
    return joined


def _follow(pieces: list[Piece], partner: dict[int, int]) -> list[PieceChain]:
    """Follow the pieces from each end to its `partner`. Piece i has the ends 2i and 2i + 1.

    Open chains start at a loose end, and whatever is left over is closed.
    """
    followed = []
    seen = set()
    ends = range(2 * len(pieces))
    for start in [*(end for end in ends if end not in partner), *ends[::2]]:
        chain: list[Piece] = []
        end: int | None = start
        while end is not None and end // 2 not in seen:
            index, side = divmod(end, 2)
            seen.add(index)
            chain.append(pieces[index].reversed() if side else pieces[index])
            far_end = 2 * index + (1 - side)
            end = partner.get(far_end)
        if chain:
            followed.append(PieceChain(chain, is_closed=end is not None))
    return followed
