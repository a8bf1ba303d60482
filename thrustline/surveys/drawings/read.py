"""Curves and joints from a DXF drawing."""

import io
import logging
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader

from thrustline.common.errors import InputError, SafetyWarning, adding_warnings, refuse
from thrustline.common.limits import SPLINE_FIT_POINTS, SURVEY_POINTS
from thrustline.common.units import LENGTHS
from thrustline.inputs.reader import decode
from thrustline.surveys.drawings import layers, point_entities, visibility
from thrustline.surveys.drawings.chains import chains, extent_of, point_text
from thrustline.surveys.drawings.numbers import with_decimal_points
from thrustline.surveys.drawings.outlines import axis_or_faces, trace_of
from thrustline.surveys.drawings.pieces import MIN_STEPS, Piece, pieces
from thrustline.surveys.drawings.projection import elevation
from thrustline.surveys.drawings.unit import unit_of
from thrustline.surveys.joints import in_order, without_repeats
from thrustline.surveys.limits import MAX_LENGTH, too_many_points
from thrustline.surveys.messages import listed
from thrustline.surveys.plane import Plane
from thrustline.surveys.records import Curves, DrawingUnit, JointLines, Source, Trace

FORMAT = "a drawing"
KEYS = ("layer",)

_DAMAGED = "it is damaged, or not a DXF drawing. Save it again as DXF"


@dataclass(frozen=True, eq=False)
class _OpenDrawing:
    """A loaded drawing. `scale` converts its unit into that of the arch file."""

    document: Any
    all_entities: list[layers.LayeredEntity]
    unit: DrawingUnit
    scale: float


def curves(raw: bytes, source: Source) -> Curves:
    """Read the axis or the faces from a drawing, in the arch file's unit."""
    warnings: list[str] = []
    with adding_warnings(warnings):
        opened = _opened(raw, source, warnings)
        notes = [opened.unit.note]
        scale = opened.scale
        if points := layers.points_by_layer(opened.all_entities, source):
            entities = [placed for group in points.values() for placed in group]
            _report_hidden_or_scaled(entities, source, warnings, notes)
            traces, plane = point_entities.traces(points, source, scale, warnings)
        else:
            usual_layers = [("intrados", "extrados"), ("axis",)]
            parts, plane = _read(opened, source, usual_layers, warnings, notes)
            outlines = axis_or_faces(chains(parts, source.name, warnings), source.name)
            drawn = [
                trace_of(chain, source.tolerance / scale, source.all_corners) for chain in outlines
            ]
            traces = tuple(_scaled(trace, scale) for trace in drawn)
    with _refusing_errors(source.name, _DAMAGED):
        warnings += visibility.turned_view(opened.document, traces[0].points[[0, -1]], source.name)
    return Curves(traces, tuple(warnings), tuple(notes), opened.unit, plane)


def _scaled(trace: Trace, scale: float) -> Trace:
    return replace(
        trace,
        points=trace.points * scale,
        strokes=None if trace.strokes is None else trace.strokes * scale,
    )


def joints(raw: bytes, source: Source) -> JointLines:
    """Read the joints from a drawing, from left to right and in the arch file's unit."""
    warnings: list[str] = []
    with adding_warnings(warnings):
        opened = _opened(raw, source, warnings)
        notes = [opened.unit.note]
        parts, _ = _read(opened, source, [("joints",)], warnings, notes)
        for piece in parts:
            if not piece.is_straight or ", segment" in piece.place:
                fix = (
                    "Keep only the joints on the layer and name it in `layer`, or use "
                    'shape = "points"'
                )
                raise refuse(
                    f"{source.name}, {piece.place}", f"a joint must be one straight line. {fix}"
                )
        ends = np.array([piece.points[:, :2] for piece in parts]) * opened.scale
        lines = JointLines(
            ends, [piece.place for piece in parts], tuple(warnings), tuple(notes), opened.unit
        )
        lines = in_order(without_repeats(lines, source.name), source.name)
    with _refusing_errors(source.name, _DAMAGED):
        turned = tuple(visibility.turned_view(opened.document, lines.ends[[0, -1], 0], source.name))
    return replace(lines, warnings=lines.warnings + turned)


def _opened(raw: bytes, source: Source, warnings: list[str]) -> _OpenDrawing:
    with _refusing_errors(source.name, _DAMAGED):
        document = _load(raw, source.name, warnings)
        all_entities = visibility.visible(layers.unpacked(document, source.name), source, warnings)
        unit = unit_of(document, all_entities, source, warnings)
    return _OpenDrawing(document, all_entities, unit, LENGTHS[unit.unit] / LENGTHS[source.into])


def _read(
    opened: _OpenDrawing,
    source: Source,
    usual: Sequence[Sequence[str]],
    warnings: list[str],
    notes: list[str],
) -> tuple[list[Piece], Plane | None]:
    """The pieces of the arch in elevation, and their plane if it is skew.

    They stay in the drawing's own unit, so that messages give the coordinates shown in CAD.
    """
    all_entities = opened.all_entities
    with _refusing_errors(source.name, _DAMAGED):
        chosen = layers.chosen(all_entities, source, usual, warnings)
        entities = layers.curves_on(chosen, all_entities, source.name, warnings)
        _report_hidden_or_scaled(entities, source, warnings, notes)
        parts = _pieces(entities, source.name)
        on_layers = [placed for placed in all_entities if placed.layer.casefold() in chosen]
        _check_circles(on_layers, extent_of(parts), source.name)
        warnings += layers.paper_space_warnings(opened.document, chosen, source.name)
    parts = _without_zero_length(parts, source.name, warnings)
    return _in_elevation(parts, source, opened.scale, warnings)


def _report_hidden_or_scaled(
    entities: Sequence[layers.LayeredEntity], source: Source, warnings: list[str], notes: list[str]
) -> None:
    """Say what is hidden or scaled among the entities that give the arch."""
    warnings += visibility.hidden_warnings(entities, source)
    axes = [placed.matrix[:2, :3] for placed in entities if placed.matrix is not None]
    factors = {(f"{math.hypot(*x):.6g}", f"{math.hypot(*y):.6g}") for x, y in axes}
    if scaled := [x if x == y else f"{x} by {y}" for x, y in sorted(factors - {("1", "1")})]:
        notes.append(
            f"{source.name}: blocks are read at the scale at which they are inserted: "
            f"{listed(scaled, 3)}."
        )


@contextmanager
def _refusing_errors(place: str, message: str) -> Iterator[None]:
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


def _load(raw: bytes, name: str, warnings: list[str]) -> Any:
    if raw.startswith(b"AutoCAD Binary DXF"):
        document = Drawing.load(binary_tags_loader(raw))
    else:
        if (decoded := decode(raw)) and decoded[1].startswith("utf"):
            raw = decoded[0].encode()
            encoding = "utf-8"
        else:
            encoding = None
        document = _load_text(raw, encoding, name, warnings)
    if b"$INSUNITS" not in raw:
        # ezdxf gives a drawing without a header one that says metres.
        document.header["$INSUNITS"] = 0
    return document


def _load_text(raw: bytes, encoding: str | None, name: str, warnings: list[str]) -> Any:
    """Load a text DXF. Recovery comes last, because it deletes the entities it cannot repair."""
    if b"EOF" not in raw[-1000:] and not raw.rstrip().endswith(b"ENDSEC"):
        raise refuse(name, "it is truncated, or not a DXF drawing. Save it again as DXF")
    with suppress(Exception):
        return _load_strictly(raw, encoding)
    raw = with_decimal_points(raw, name, warnings)
    with suppress(Exception):
        return _load_strictly(raw, encoding)
    fix = "Open it in a CAD program, check the arch, and save it again"
    warnings.append(
        SafetyWarning(
            f"{name}: it is damaged, and parts may have been lost when it was repaired. {fix}."
        )
    )
    return recover.read(io.BytesIO(raw))[0]


def _load_strictly(raw: bytes, encoding: str | None) -> Any:
    if not encoding:
        encoding = dxf_stream_info(io.StringIO(raw.decode("latin-1"), newline=None)).encoding
    return Drawing.read(io.StringIO(raw.decode(encoding, "replace"), newline=None))


def _pieces(entities: Sequence[layers.LayeredEntity], name: str) -> list[Piece]:
    parts = []
    count = 0
    for placed in entities:
        for piece in _placed_pieces(placed, f"{name}, {placed.place}"):
            parts.append(piece)
            count += 1 if piece.is_straight else max(len(piece.points) - 1, MIN_STEPS)
            if count > SURVEY_POINTS:
                raise too_many_points(name)
    if not np.abs(np.concatenate([piece.points for piece in parts])).max() < MAX_LENGTH:
        too_large = next(piece for piece in parts if not np.abs(piece.points).max() < MAX_LENGTH)
        raise refuse(
            f"{name}, {too_large.place}", "its coordinates are too large for lengths. Draw it again"
        )
    return parts


def _placed_pieces(placed: layers.LayeredEntity, place: str) -> Iterator[Piece]:
    entity = placed.entity
    if (
        entity.dxftype() == "SPLINE"
        and not entity.control_point_count()
        and len(entity.fit_points) > SPLINE_FIT_POINTS
    ):
        raise refuse(
            place,
            f"it has more than {SPLINE_FIT_POINTS:,} fit points. Thin them out, or use a polyline",
        )
    try:
        for piece in pieces(entity, placed.place):
            moved = piece if placed.matrix is None else piece.moved(placed.matrix)
            yield replace(moved, layer=placed.layer)
    except Exception:
        raise refuse(place, "its data define no valid curve. Draw it again") from None


def _check_circles(entities: Sequence[layers.LayeredEntity], size: float, name: str) -> None:
    """A small circle marks a point, but one as large as the arch may be an untrimmed face."""
    for placed in entities:
        if placed.entity.dxftype() == "CIRCLE":
            scale = 1.0 if placed.matrix is None else np.linalg.norm(placed.matrix[0, :3])
            if placed.entity.dxf.radius * scale > size / 4:
                fix = "Trim it to an arc, or move it to another layer"
                raise refuse(
                    f"{name}, {placed.place}", f"it may be part of the arch, but has no ends. {fix}"
                )


def _without_zero_length(parts: list[Piece], name: str, warnings: list[str]) -> list[Piece]:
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


def _in_elevation(
    parts: list[Piece], source: Source, scale: float, warnings: list[str]
) -> tuple[list[Piece], Plane | None]:
    """The pieces in elevation, and their plane if it is skew.

    Straight lines may link points that were surveyed in three dimensions. Curves must be drawn in
    elevation.
    """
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
    all_straight = all(piece.is_straight for piece in parts)
    if all_straight and (view := elevation(points * scale, source, warnings)):
        projected, plane = view
        ends = np.c_[projected / scale, np.zeros(len(points))].reshape(-1, 2, 3)
        return [replace(piece, points=own) for piece, own in zip(parts, ends, strict=True)], plane
    cause = f"it starts at {point_text(leaving.points[0])} and does not lie in the XY plane"
    raise refuse(
        f"{source.name}, {leaving.place}",
        f"{cause}. Rotate the elevation into that plane, with y upwards",
    )
