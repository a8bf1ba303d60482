"""The faces that loose lines enclose, by themselves or together with closed outlines."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from geometry.plane import Array, cross, dot, norm
from thrustline.common.errors import SafetyWarning
from thrustline.surveys.drawings.outlines.junctions import lines_of, near_pairs, noded
from thrustline.surveys.drawings.pieces import Piece
from thrustline.surveys.messages import listed, point_text
from thrustline.surveys.records import Outline


def polygons_of(outlines: Sequence[Outline]) -> Array:
    """A shapely polygon for each outline."""
    return np.array([shapely.Polygon(outline.points) for outline in outlines], dtype=object)


def with_faces(
    closed: list[Outline], loose: Sequence[Piece], reach: float, name: str, warnings: list[str]
) -> list[Outline]:
    """The closed outlines, divided where loose lines cross them, and the faces outside them."""
    sides = [
        np.array(ends)
        for outline in closed
        for ends in zip(outline.points, np.roll(outline.points, -1, axis=0), strict=True)
    ]
    runs = noded([*(piece.points for piece in loose), *sides], len(loose), reach, name)
    lines, edges = np.split(lines_of(runs), [len(loose)])
    near_pairs(lines, lines, 0, name)
    polygons = polygons_of(closed)
    own_edges = np.split(edges, np.cumsum([len(outline.points) for outline in closed]))
    outlines = []
    divided = []
    tree = shapely.STRtree(lines)
    for outline, polygon, own in zip(closed, polygons, own_edges, strict=False):
        faces = []
        if polygon.is_valid and len(crossing := tree.query(polygon.buffer(-reach), "intersects")):
            inside = _faces([*own, *lines[crossing]], reach)
            faces = [face for face in inside if polygon.contains(face.point_on_surface())]
        if len(faces) > 1:
            divided.append(outline.place)
            outlines += [replace(outline, points=_corners(face)) for face in faces]
        else:
            outlines.append(outline)
    if divided:
        warnings.append(f"{name}: loose lines were taken as joints across {listed(divided, 3)}.")
    found = _outside(_faces([*lines, *edges], reach), polygons, lines, loose, reach)
    outlines += found
    if outlines:
        warnings += _unused(outlines, lines, loose, reach, name)
        warnings += _openings(found, outlines, reach, name)
    return outlines


def _faces(lines: Sequence[shapely.Geometry], reach: float) -> list[shapely.Polygon]:
    """The faces between lines, without the slivers that lie between two copies of one line."""
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(lines)]))
    return list(faces[shapely.area(faces) > reach * shapely.length(faces) / 2])


def _corners(face: shapely.Polygon) -> Array:
    """The points round a face, without those in the middle of a straight edge."""
    points = shapely.get_coordinates(face.exterior)[:-1]
    rounding = 1e-7 * np.ptp(points, axis=0).max()
    points = points[norm(points - np.roll(points, 1, axis=0)) > rounding]
    before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
    is_straight = np.abs(cross(before, after)) <= rounding * norm(before + after)
    return points[~is_straight | (dot(before, after) < 0)]


def _outside(
    faces: Sequence[shapely.Polygon],
    closed: Array,
    lines: Array,
    loose: Sequence[Piece],
    reach: float,
) -> list[Outline]:
    """The faces outside the closed outlines that have a loose line for an edge.

    A space between closed outlines is an opening, even if one of its edges is drawn twice.
    """
    solids, strokes = shapely.STRtree(closed), shapely.STRtree(lines)
    found = []
    for face in faces:
        if len(solids.query(inner := face.point_on_surface(), "within")):
            continue
        ring = shapely.get_coordinates(face.exterior)
        middles = np.asarray(shapely.points((ring[1:] + ring[:-1]) / 2))
        free = np.delete(middles, solids.query(middles, "dwithin", reach)[0])
        if len(along := strokes.query(free, "dwithin", reach)[1]):
            place = f"the face at {point_text(shapely.get_coordinates(inner)[0])}"
            found.append(
                Outline(_corners(face), loose[int(np.bincount(along).argmax())].layer, place)
            )
    return found


def _unused(
    outlines: Sequence[Outline], lines: Array, loose: Sequence[Piece], reach: float, name: str
) -> list[str]:
    """Warnings of the loose lines that are not edges of outlines for their whole length.

    Only a short overrun and a ground line cannot belong to a lost block or joint.
    """
    rings = lines_of([np.vstack([each.points, each.points[:1]]) for each in outlines])
    shares = (np.arange(16) + 0.5) / 16
    samples = shapely.line_interpolate_point(lines[:, None], shares, normalized=True).ravel()
    is_unused = np.ones((len(lines), len(shares)), dtype=bool)
    is_unused.flat[shapely.STRtree(rings).query(samples, "dwithin", 2 * reach)[0]] = False
    overrun = 0.5 * np.sqrt(np.median(shapely.area(polygons_of(outlines))))
    ground = min(outline.points[:, 1].min() for outline in outlines) + reach
    harmless: list[str] = []
    lost: list[str] = []
    for i in np.flatnonzero(is_unused.any(axis=1)).tolist():
        piece, share = loose[i], is_unused[i].mean()
        at = shapely.get_coordinates(samples[16 * i + is_unused[i].argmax()])[0]
        is_overrun = share <= 0.5 and share * lines[i].length < overrun
        is_ground = piece.is_straight and np.abs(piece.points[:, 1] - ground).max() <= 2 * reach
        (harmless if is_overrun or is_ground else lost).append(f"{piece.place} at {point_text(at)}")
    warnings = []
    if harmless:
        warnings.append(
            f"{name}: lines were left out where they run past the outlines: {listed(harmless, 3)}."
        )
    if lost:
        warnings.append(
            SafetyWarning(
                f"{name}: these lines close no outline, and were left out, so a block or a joint "
                f"may be missing: {listed(lost, 3)}. Join their ends, or move them to another "
                "layer."
            )
        )
    return warnings


def _openings(
    faces: Sequence[Outline], outlines: Sequence[Outline], reach: float, name: str
) -> list[str]:
    """A warning of faces that are roofed by others as an opening is by its arch."""
    polygons = polygons_of(outlines)
    tree = shapely.STRtree(polygons)
    usual = np.median(shapely.area(polygons))
    places = []
    for face, polygon in zip(faces, polygons_of(faces), strict=True):
        points = face.points if polygon.exterior.is_ccw else face.points[::-1]
        steps = np.roll(points, -1, axis=0) - points
        above = shapely.points(points + steps / 2 + (0, 4 * reach))
        roof = steps[np.unique(tree.query(above, "within")[0])]
        roof = roof[(roof[:, 0] < 0) & (np.abs(roof[:, 1]) > reach)]
        width = np.ptp(points[:, 0])
        rise = min(roof[:, 1].clip(min=0).sum(), -roof[:, 1].clip(max=0).sum())
        is_spanned = -roof[:, 0].sum() > 0.6 * width
        floor = steps[(steps[:, 0] > 0) & (np.abs(steps[:, 1]) < 0.1 * steps[:, 0]), 0].sum()
        is_arched = rise > 0.05 * width and floor > 0.6 * width
        if is_spanned and (is_arched or polygon.area > 5 * usual):
            places.append(face.place)
    if not places:
        return []
    return [
        SafetyWarning(
            f"{name}: loose lines enclose {listed(places, 3)}, which was taken as solid, but may "
            "be an opening. If it is one, move the line that closes it to another layer. If not, "
            "draw it as one closed outline."
        )
    ]
