"""An opened drawing of either format, and the way from its entities to pieces in elevation."""

import logging
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thrustline.common.errors import InputError, refuse
from thrustline.common.limits import DRAWING_POINTS, SPLINE_FIT_POINTS, SURVEY_POINTS
from thrustline.surveys.drawings import visibility
from thrustline.surveys.drawings.chains import extent_of
from thrustline.surveys.drawings.layers import LayeredEntity
from thrustline.surveys.drawings.pieces import Piece
from thrustline.surveys.drawings.projection import view_of
from thrustline.surveys.limits import MAX_LENGTH, too_many_points
from thrustline.surveys.messages import listed, point_text
from thrustline.surveys.plane import Plane
from thrustline.surveys.records import DrawingUnit, Source

DAMAGED = "it is damaged, or not a DXF drawing. Save it again as DXF"


@dataclass(frozen=True, eq=False)
class Drawing:
    """The entities of a file. `scale` converts their unit into that of the arch file.

    `document` is that of ezdxf. An SVG has none.
    """

    entities: list[LayeredEntity]
    unit: DrawingUnit
    scale: float
    document: Any = None


@contextmanager
def refusing_errors(place: str, message: str) -> Iterator[None]:
    """Turn any failure inside into an InputError with this `message`.

    ezdxf meets damage with errors of every kind, and with log lines that would reach the terminal.
    """
    logger = logging.getLogger("ezdxf")
    silence = logging.NullHandler()
    logger.addHandler(silence)
    try:
        with np.errstate(all="raise", under="ignore"):
            yield
    except InputError:
        raise
    except Exception:
        raise refuse(place, message) from None
    finally:
        logger.removeHandler(silence)


def report_hidden_or_scaled(
    entities: Sequence[LayeredEntity], source: Source, warnings: list[str], notes: list[str]
) -> None:
    """Say what is hidden or scaled among the entities that give the arch."""
    warnings += visibility.hidden_warnings(entities, source)
    inserted = [placed.matrix for placed in entities if placed.hosts]
    axes = [matrix[:2, :3] for matrix in inserted if matrix is not None]
    factors = {(f"{math.hypot(*x):.6g}", f"{math.hypot(*y):.6g}") for x, y in axes}
    if scaled := [x if x == y else f"{x} by {y}" for x, y in sorted(factors - {("1", "1")})]:
        notes.append(
            f"{source.name}: blocks are read at the scale at which they are inserted: "
            f"{listed(scaled, 3)}."
        )


def pieces_of(entities: Sequence[LayeredEntity], name: str) -> list[Piece]:
    """The pieces of the entities, each where its blocks put it, in the drawing's unit."""
    parts = []
    samples = 0
    for placed in entities:
        for piece in _placed_pieces(placed, f"{name}, {placed.place}"):
            parts.append(piece)
            samples += len(piece.points)
            if len(parts) > SURVEY_POINTS or samples > DRAWING_POINTS:
                raise too_many_points(name)
    if parts and not np.abs(np.concatenate([piece.points for piece in parts])).max() < MAX_LENGTH:
        too_large = next(piece for piece in parts if not np.abs(piece.points).max() < MAX_LENGTH)
        raise refuse(
            f"{name}, {too_large.place}", "its coordinates are too large for lengths. Draw it again"
        )
    return parts


def _placed_pieces(placed: LayeredEntity, place: str) -> Iterator[Piece]:
    entity = placed.entity
    if (
        placed.kind == "SPLINE"
        and not entity.control_point_count()
        and len(entity.fit_points) > SPLINE_FIT_POINTS
    ):
        raise refuse(
            place,
            f"it has more than {SPLINE_FIT_POINTS:,} fit points. Thin them out, or use a polyline",
        )
    try:
        for stroke in placed.strokes():
            identity = object()
            for piece in stroke:
                moved = piece if placed.matrix is None else piece.moved(placed.matrix)
                yield replace(moved, layer=placed.layer, stroke=identity)
    except Exception:
        raise refuse(place, "its data define no valid curve. Draw it again") from None


def without_zero_length(parts: list[Piece], name: str, warnings: list[str]) -> list[Piece]:
    minimum = 1e-9 * extent_of(parts)
    is_long = [np.abs(piece.points - piece.points[0]).max() > minimum for piece in parts]
    if not any(is_long):
        raise refuse(
            f"{name}, {parts[0].place}", "it has zero length. Draw the arch, or check `layer`"
        )
    if places := [piece.place for piece, long in zip(parts, is_long, strict=True) if not long]:
        warnings.append(
            f"{name}: these were left out because they have zero length: {listed(places, 3)}."
        )
    return [piece for piece, long in zip(parts, is_long, strict=True) if long]


def in_elevation(
    parts: list[Piece], source: Source, scale: float, warnings: list[str]
) -> tuple[list[Piece], Plane | None]:
    """The pieces in elevation, and their plane if it is skew."""
    slack = 1e-6 * extent_of(parts)
    points = np.concatenate([piece.points for piece in parts])
    if np.ptp(points[:, 2]) <= slack:
        return parts, None
    leaving = next((piece for piece in parts if np.ptp(piece.points[:, 2]) > slack), None)
    if not leaving:
        warnings.append(
            f"{source.name}: the curves lie at different z, and were projected onto the XY plane."
        )
        return parts, None
    if view := view_of(points * scale, source, warnings):
        matrix, plane = view
        matrix[3, :3] /= scale
        return [piece.moved(matrix) for piece in parts], plane
    cause = (
        f"it starts at {point_text(leaving.points[0])} and does not lie in the XY plane, nor do "
        "the curves share another upright plane"
    )
    raise refuse(
        f"{source.name}, {leaving.place}",
        f"{cause}. Rotate the elevation into the XY plane, with y upwards",
    )
