"""From the pieces of a drawing to its closed outlines, each once."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
import shapely
from scipy.spatial import KDTree

from geometry.plane import cross, norm
from thrustline.common.errors import at_most
from thrustline.common.limits import OUTLINES
from thrustline.surveys.drawings.chains import NEAR, SAME, extent_of
from thrustline.surveys.drawings.outlines.enclosed import with_faces
from thrustline.surveys.drawings.outlines.junctions import with_shared_curves
from thrustline.surveys.drawings.pieces import Piece
from thrustline.surveys.messages import listed
from thrustline.surveys.records import Outline


def closed_outlines(parts: Sequence[Piece], name: str, warnings: list[str]) -> list[Outline]:
    """What is drawn closed, as it is drawn, and then the faces that the other pieces enclose."""
    size = extent_of(parts)
    reach = NEAR * size
    parts = [piece for piece in parts if np.ptp(piece.points[:, :2], axis=0).max() > SAME * size]
    if not parts:
        return []
    _check_count(sum(_is_closed(stroke, reach) for stroke in _strokes(parts)), name)
    closed: list[Outline] = []
    loose: list[Piece] = []
    for stroke in _strokes(with_shared_curves(parts, reach, name)):
        if _is_closed(stroke, reach):
            points = np.concatenate([piece.points[:-1] for piece in stroke])
            closed.append(Outline(points, stroke[0].layer, stroke[0].place.split(", segment")[0]))
        else:
            loose += stroke
    outlines = _distinct(closed, reach, name, warnings)
    if loose:
        outlines = with_faces(outlines, loose, reach, name, warnings)
    _check_count(len(outlines), name)
    return list(map(_anticlockwise, outlines))


def _check_count(count: int, name: str) -> None:
    at_most(name, count, OUTLINES, "outlines", "Choose fewer with `layer`, or join small stones")


def _strokes(parts: Sequence[Piece]) -> list[list[Piece]]:
    return [list(stroke) for _, stroke in groupby(parts, lambda piece: piece.stroke)]


def _is_closed(stroke: Sequence[Piece], reach: float) -> bool:
    """Whether its ends meet. A line that is drawn there and back encloses nothing."""
    if sum(len(piece.points) - 1 for piece in stroke) < 3:
        return False
    gap = norm(stroke[-1].points[-1] - stroke[0].points[0])
    return bool(gap <= reach and gap < 0.1 * extent_of(stroke))


def _anticlockwise(outline: Outline) -> Outline:
    points = outline.points - outline.points[0]
    area = cross(points, np.roll(points, -1, axis=0)).sum()
    return outline if area >= 0 else replace(outline, points=outline.points[::-1])


def _distinct(
    outlines: list[Outline], reach: float, name: str, warnings: list[str]
) -> list[Outline]:
    """Leave out each outline that repeats an earlier one, from any start and in any direction."""
    if not outlines:
        return []
    rings = [shapely.LinearRing(outline.points) for outline in outlines]
    boxes = shapely.bounds(rings)
    tree = KDTree(boxes)
    repeats: set[int] = set()
    for i in np.flatnonzero(np.ravel(tree.query(boxes, k=[2])[0]) <= 2 * reach).tolist():
        if i not in repeats:
            repeats.update(
                j
                for j in tree.query_ball_point(boxes[i], 2 * reach)
                if j > i and shapely.hausdorff_distance(rings[i], rings[j]) <= reach
            )
    if repeats:
        places = listed([outlines[i].place for i in sorted(repeats)], 3)
        warnings.append(f"{name}: these were left out because they are drawn twice: {places}.")
    return [outline for i, outline in enumerate(outlines) if i not in repeats]
