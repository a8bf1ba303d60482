"""Reading the chains of a drawing as an axis, two faces or a ring, and finding their corners."""

from itertools import groupby

import numpy as np
from scipy.spatial import KDTree

from geometry.plane import Array, Mask, cross, dot, norm
from geometry.survey.struck import centre_through
from thrustline.common.errors import InputError, refuse
from thrustline.surveys.drawings.chains import PieceChain, halfway
from thrustline.surveys.drawings.pieces import MIN_STEPS, Piece
from thrustline.surveys.messages import point_text
from thrustline.surveys.records import Trace

_KINK = 0.1
"""The turn, in degrees, above which a junction is a corner."""
_SHARP = 12.0
"""The turn, in degrees, above which a junction within a traced curve is a corner."""
_MIN_TRACED = 6
"""The number of straight pieces in a row from which they are taken as traced from a curve."""


def axis_or_faces(chains: list[PieceChain], name: str) -> list[PieceChain]:
    """One open chain, or two for the faces. A closed outline is split at its springings."""
    if closed := [chain for chain in chains if chain.is_closed]:
        if len(chains) == 1:
            return _split(closed[0].pieces, name)
        cause = f"it is part of a closed outline, one of {len(chains)} separate curves"
        fix = "Keep only the axis, the two faces or one outline of the ring on the layer"
        raise refuse(f"{name}, {closed[-1].pieces[0].place}", f"{cause}. {fix}")
    lines = [chain.points for chain in chains]
    # Ends that nearly meet belong to an outline with a gap: even a horseshoe stands wider.
    is_axis = (
        len(lines) == 1
        and norm(lines[0][-1] - lines[0][0]) > 0.1 * norm(np.diff(lines[0], axis=0)).sum()
    )
    if is_axis or (len(lines) == 2 and _side_by_side(*lines)):
        return chains
    raise _gap(chains, name)


def _side_by_side(a: Array, b: Array) -> bool:
    """Whether two curves start, run and end together, unlike the parts of a broken curve."""
    ends = min(norm(a[[0, -1]] - b[way]).max() for way in ([0, -1], [-1, 0]))
    middles = norm(halfway(a) - halfway(b))
    size = min(norm(np.ptp(curve, axis=0)) for curve in (a, b))
    return bool(max(ends, middles) < 0.6 * size)


def _gap(chains: list[PieceChain], name: str) -> InputError:
    """The error that points to the narrowest gap between the ends of the chains."""
    end_pairs = [(chain.pieces[0].points[0], chain.pieces[-1].points[-1]) for chain in chains]
    ends = np.array(end_pairs).reshape(-1, 3)[:, :2]
    places = [chain.pieces[end].place for chain in chains for end in (0, -1)]
    gaps, near = map(np.asarray, KDTree(ends).query(ends, k=min(3, len(ends))))
    own = np.arange(len(ends))[:, None]
    if len(chains) > 1:
        is_same_chain = near // 2 == own // 2
        gaps[is_same_chain] = np.inf
        count = f"it has {len(chains)} separate curves that are not two faces: "
    else:
        gaps[near == own] = np.inf
        count = ""
    a, rank = divmod(int(gaps.argmin()), gaps.shape[1])
    b = near[a, rank]
    cause = (
        f"there is a gap of {gaps[a, rank]:.4g} from {places[a]} at {point_text(ends[a])} "
        f"to {places[b]} at {point_text(ends[b])}"
    )
    return refuse(
        name, f"{count}{cause}. Join the ends, or move what is not the arch to another layer"
    )


def _turns(pieces: list[Piece]) -> Array:
    """The turn from each piece to the next, in degrees anticlockwise."""
    before = np.array([piece.direction(1) for piece in pieces[:-1]]).reshape(-1, 2)
    after = np.array([piece.direction(0) for piece in pieces[1:]]).reshape(-1, 2)
    return np.degrees(np.arctan2(cross(before, after), dot(before, after)))


def _split(loop: list[Piece], name: str) -> list[PieceChain]:
    """Split a closed outline into two faces by removing its springing joints.

    A springing joint is a straight side round which the outline turns back on itself.
    """
    turns = _turns([loop[-1], *loop])
    kinks = np.flatnonzero(np.abs(turns) > _KINK).tolist()
    springing_joints = []
    for start, stop in zip(kinks, kinks[1:] + kinks[:1], strict=True):
        side = loop[start:stop] if start < stop else loop[start:] + loop[:stop]
        if all(piece.is_straight for piece in side) and abs(turns[start] + turns[stop]) > 150:
            length = float(norm(side[-1].points[-1] - side[0].points[0]))
            springing_joints.append((length, start, stop))
    springing_joints.sort()
    if len(springing_joints) == 2 or (
        len(springing_joints) > 2 and springing_joints[2][0] > 3 * springing_joints[1][0]
    ):
        _, first_start, first_stop = springing_joints[0]
        _, second_start, second_stop = springing_joints[1]
        faces = [
            _part_of_loop(loop, first_stop, second_start),
            _part_of_loop(loop, second_stop, first_start),
        ]
        if all(face.pieces for face in faces) and _side_by_side(faces[0].points, faces[1].points):
            return faces
    fix = (
        "Remove the two springing joints, so that the intrados and the extrados are separate curves"
    )
    raise refuse(
        f"{name}, {loop[0].place}",
        f"it is not clear where this closed outline has its springings. {fix}",
    )


def _part_of_loop(loop: list[Piece], start: int, stop: int) -> PieceChain:
    """The pieces from `start` up to `stop`, going round the end of the list if necessary."""
    count = (stop - start) % len(loop)
    return PieceChain((loop + loop)[start : start + count])


def trace_of(chain: PieceChain, tolerance: float, all_corners: bool) -> Trace:
    """The points and corners of a chain. They and `tolerance` are in the drawing's unit."""
    pieces = chain.pieces
    is_corner, is_traced = _corners(pieces, tolerance, all_corners)
    parts = [_points(piece, traced) for piece, traced in zip(pieces, is_traced, strict=True)]
    counts = [len(part) - 1 for part in parts]
    places = [pieces[0].place]
    for piece, count in zip(pieces, counts, strict=True):
        places += [piece.place] * count
    return Trace(
        np.concatenate([parts[0][:1], *(part[1:] for part in parts)])[:, :2],
        places,
        traced=bool(is_traced.any()),
        strokes=None if is_traced.any() else _strokes(parts, pieces),
        drawn=not is_traced.any(),
        corners=tuple(np.cumsum(counts)[:-1][is_corner].tolist()),
        labels=tuple(dict.fromkeys(piece.layer for piece in pieces)),
    )


def _strokes(parts: list[Array], pieces: list[Piece]) -> Array | None:
    """The start, middle and end of each piece, if there are circular arcs and no other curves."""
    strokes = np.array([part[[0, len(part) // 2, -1], :2] for part in parts])
    curved = [i for i, piece in enumerate(pieces) if not piece.is_straight]
    for i in curved:
        start, middle, end = strokes[i]
        if abs(cross(middle - start, end - start)) <= 1e-9 * dot(end - start, end - start):
            return None
        radii = norm(parts[i][:, :2] - centre_through(start, middle, end))
        if np.ptp(radii) > 1e-7 * norm(end - start):
            return None
    return strokes if curved else None


def _corners(pieces: list[Piece], tolerance: float, all_corners: bool) -> tuple[Mask, Mask]:
    """Which junctions are corners, and which pieces only link points traced from a curve."""
    turns = np.abs(_turns(pieces))
    is_corner = turns > _KINK
    is_traced = np.zeros(len(pieces), dtype=bool)
    for is_straight, members in groupby(range(len(pieces)), lambda i: pieces[i].is_straight):
        run = np.array(list(members))
        if is_straight and len(run) >= _MIN_TRACED and not all_corners:
            noise = _turns_from_noise([pieces[i] for i in run], tolerance)
            junctions = run[:-1]
            is_corner[junctions] = turns[junctions] > _SHARP + 1e-9 + noise
            for stretch in np.split(run, np.flatnonzero(is_corner[junctions]) + 1):
                is_traced[stretch] = turns[stretch[:-1]].sum() > _KINK
    return is_corner, is_traced


def _turns_from_noise(run: list[Piece], tolerance: float) -> Array:
    """The turn at each junction, in degrees, that `tolerance` or a zigzag's scatter explains."""
    lengths = np.array([norm(piece.direction(0)) for piece in run])
    turns = np.radians(_turns(run))
    leverage = 2 * (1 / lengths[:-1] + 1 / lengths[1:])
    turns_both_ways = min((turns > 1e-3).sum(), (turns < -1e-3).sum()) > max(5, 0.2 * len(run))
    # The steps of a corbelled arch turn both ways too, but sharply.
    if turns_both_ways and np.median(np.abs(turns)) < 0.7:
        tolerance = max(tolerance, 6 * float(np.median(np.abs(turns) / leverage)))
    return np.degrees(tolerance * leverage)


def _points(piece: Piece, is_traced: bool) -> Array:
    if is_traced or not piece.is_straight:
        return piece.points
    return np.linspace(piece.points[0], piece.points[1], MIN_STEPS + 1)
