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

from thrustline.common.errors import InputError, SafetyWarning, explained, refuse
from thrustline.common.limits import SPLINE_FIT_POINTS, SURVEY_POINTS
from thrustline.common.units import LENGTHS
from thrustline.inputs.reader import decode
from thrustline.surveys.drawings import dots, layers, unseen
from thrustline.surveys.drawings.chains import at, chains, size_of
from thrustline.surveys.drawings.numbers import with_decimal_points
from thrustline.surveys.drawings.outlines import axis_or_faces, trace_of
from thrustline.surveys.drawings.pieces import LEAST_POINTS, Piece, pieces
from thrustline.surveys.drawings.unit import unit_of
from thrustline.surveys.drawings.upright import elevation
from thrustline.surveys.found import Curves, DrawingUnit, JointLines, Source, Trace
from thrustline.surveys.joints import in_order, without_repeats
from thrustline.surveys.numbers import LARGEST
from thrustline.surveys.plane import Plane
from thrustline.surveys.tables.grid import listed, too_many_points

_DAMAGED = "it is damaged, or not a DXF drawing. Save it again as DXF"


@dataclass(frozen=True, eq=False)
class _Opened:
    """`scale` turns the drawing's unit into that of the arch file."""

    document: Any
    everything: list[layers.LayeredEntity]
    unit: DrawingUnit
    scale: float


def curves(raw: bytes, source: Source) -> Curves:
    warnings: list[str] = []
    with explained(warnings):
        opened = _opened(raw, source, warnings)
        notes, scale = [opened.unit.note], opened.scale
        if points := layers.lone_points(opened.everything, source):
            _account_for(
                [each for group in points.values() for each in group], source, warnings, notes
            )
            traces, plane = dots.traces(points, source, scale, warnings)
        else:
            found, plane = _read(
                opened, source, [("intrados", "extrados"), ("axis",)], warnings, notes
            )
            outlines = axis_or_faces(chains(found, source.name, warnings), source.name)
            drawn = [
                trace_of(chain, source.tolerance / scale, source.all_corners) for chain in outlines
            ]
            traces = tuple(_scaled(trace, scale) for trace in drawn)
    with _guarded(source.name, _DAMAGED):
        warnings += unseen.turned_view(opened.document, traces[0].points[[0, -1]], source.name)
    return Curves(traces, tuple(warnings), tuple(notes), opened.unit, plane)


def _scaled(trace: Trace, scale: float) -> Trace:
    return replace(
        trace,
        points=trace.points * scale,
        strokes=None if trace.strokes is None else trace.strokes * scale,
    )


def joints(raw: bytes, source: Source) -> JointLines:
    warnings: list[str] = []
    with explained(warnings):
        opened = _opened(raw, source, warnings)
        notes = [opened.unit.note]
        found, _ = _read(opened, source, [("joints",)], warnings, notes)
        for piece in found:
            if not piece.is_straight or ", segment" in piece.place:
                mend = 'Keep only the joints on the layer and name it in `layer`, or use shape = "points"'
                raise refuse(
                    f"{source.name}, {piece.place}", f"a joint must be one straight line. {mend}"
                )
        ends = np.array([piece.points[:, :2] for piece in found]) * opened.scale
        lines = JointLines(
            ends, [piece.place for piece in found], tuple(warnings), tuple(notes), opened.unit
        )
        lines = in_order(without_repeats(lines, source.name), source.name)
    with _guarded(source.name, _DAMAGED):
        turned = tuple(unseen.turned_view(opened.document, lines.ends[[0, -1], 0], source.name))
    return replace(lines, warnings=lines.warnings + turned)


def _opened(raw: bytes, source: Source, warnings: list[str]) -> _Opened:
    with _guarded(source.name, _DAMAGED):
        document = _load(raw, source.name, warnings)
        everything = unseen.visible(layers.unpacked(document, source.name), source, warnings)
        unit = unit_of(document, everything, source, warnings)
    return _Opened(document, everything, unit, LENGTHS[unit.unit] / LENGTHS[source.into])


def _read(
    opened: _Opened,
    source: Source,
    usual: Sequence[Sequence[str]],
    warnings: list[str],
    notes: list[str],
) -> tuple[list[Piece], Plane | None]:
    """The pieces in the drawing's own unit, so that messages give the coordinates that CAD shows."""
    everything = opened.everything
    with _guarded(source.name, _DAMAGED):
        chosen = layers.chosen(everything, source, usual, warnings)
        entities = layers.curves_on(chosen, everything, source.name, warnings)
        _account_for(entities, source, warnings, notes)
        found = _pieces(entities, source.name)
        _check_circles(
            [each for each in everything if each.layer.casefold() in chosen],
            size_of(found),
            source.name,
        )
        warnings += layers.on_paper(opened.document, chosen, source.name)
    return _flat(_with_length(found, source.name, warnings), source, opened.scale, warnings)


def _account_for(
    entities: Sequence[layers.LayeredEntity], source: Source, warnings: list[str], notes: list[str]
) -> None:
    """Say what is hidden or scaled among the entities that give the arch."""
    warnings += unseen.read_unseen(entities, source)
    axes = [each.matrix[:2, :3] for each in entities if each.matrix is not None]
    factors = {(f"{math.hypot(*x):.6g}", f"{math.hypot(*y):.6g}") for x, y in axes}
    if scaled := [x if x == y else f"{x} by {y}" for x, y in sorted(factors - {("1", "1")})]:
        notes.append(
            f"{source.name}: blocks are read at the scale at which they are inserted: {listed(scaled, 3)}."
        )


@contextmanager
def _guarded(place: str, message: str) -> Iterator[None]:
    """ezdxf meets damage with errors of every kind, and with log lines that would reach the terminal."""
    logger, silence = logging.getLogger("ezdxf"), logging.NullHandler()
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
            raw, encoding = decoded[0].encode(), "utf-8"
        else:
            encoding = None
        document = _load_text(raw, encoding, name, warnings)
    if b"$INSUNITS" not in raw:
        # ezdxf gives a drawing without a header one that says metres.
        document.header["$INSUNITS"] = 0
    return document


def _load_text(raw: bytes, encoding: str | None, name: str, warnings: list[str]) -> Any:
    """Recovery comes second, because it deletes the entities that it cannot mend."""
    if b"EOF" not in raw[-1000:] and not raw.rstrip().endswith(b"ENDSEC"):
        raise refuse(name, "it is cut short, or not a DXF drawing. Save it again as DXF")
    with suppress(Exception):
        return _load_strictly(raw, encoding)
    raw = with_decimal_points(raw, name, warnings)
    with suppress(Exception):
        return _load_strictly(raw, encoding)
    mend = "Open it in a CAD program, check the arch, and save it again"
    warnings.append(
        SafetyWarning(f"{name}: it is damaged, and parts may have been lost in mending it. {mend}.")
    )
    return recover.read(io.BytesIO(raw))[0]


def _load_strictly(raw: bytes, encoding: str | None) -> Any:
    encoding = (
        encoding or dxf_stream_info(io.StringIO(raw.decode("latin-1"), newline=None)).encoding
    )
    return Drawing.read(io.StringIO(raw.decode(encoding, "replace"), newline=None))


def _pieces(entities: Sequence[layers.LayeredEntity], name: str) -> list[Piece]:
    found, count = [], 0
    for piece in (
        piece for each in entities for piece in _placed_pieces(each, f"{name}, {each.place}")
    ):
        found.append(piece)
        count += 1 if piece.is_straight else max(len(piece.points) - 1, LEAST_POINTS)
        if count > SURVEY_POINTS:
            raise too_many_points(name)
    if not np.abs(np.concatenate([piece.points for piece in found])).max() < LARGEST:
        wild = next(piece for piece in found if not np.abs(piece.points).max() < LARGEST)
        raise refuse(
            f"{name}, {wild.place}", "its coordinates are too large for lengths. Draw it again"
        )
    return found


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
            yield replace(
                piece if placed.matrix is None else piece.moved(placed.matrix), layer=placed.layer
            )
    except Exception:
        raise refuse(place, "its numbers describe no curve. Draw it again") from None


def _check_circles(entities: Sequence[layers.LayeredEntity], size: float, name: str) -> None:
    """A small circle marks a point, but one as large as the arch may be an untrimmed face."""
    for each in entities:
        if each.entity.dxftype() == "CIRCLE":
            scale = 1.0 if each.matrix is None else np.linalg.norm(each.matrix[0, :3])
            if each.entity.dxf.radius * scale > size / 4:
                mend = "Trim it to an arc, or move it to another layer"
                raise refuse(
                    f"{name}, {each.place}", f"it may be part of the arch, but has no ends. {mend}"
                )


def _with_length(found: list[Piece], name: str, warnings: list[str]) -> list[Piece]:
    least = 1e-9 * size_of(found)
    is_long = [np.abs(piece.points - piece.points[0]).max() > least for piece in found]
    if not any(is_long):
        raise refuse(
            f"{name}, {found[0].place}", "it has no length. Draw the arch, or check `layer`"
        )
    if dots := [piece.place for piece, long in zip(found, is_long, strict=True) if not long]:
        warnings.append(f"{name}: left out for having no length: {listed(dots, 3)}.")
    return [piece for piece, long in zip(found, is_long, strict=True) if long]


def _flat(
    found: list[Piece], source: Source, scale: float, warnings: list[str]
) -> tuple[list[Piece], Plane | None]:
    """Straight lines may link points that were surveyed in three dimensions. Curves must be drawn in elevation."""
    slack, points = 1e-6 * size_of(found), np.concatenate([piece.points for piece in found])
    if np.ptp(points[:, 2]) <= slack:
        return found, None
    leaving = next((piece for piece in found if np.ptp(piece.points[:, 2]) > slack), None)
    if not leaving:
        warnings.append(
            f"{source.name}: the curves lie at different z, and were read as they look from above."
        )
        return found, None
    if all(piece.is_straight for piece in found) and (
        seen := elevation(points * scale, source, warnings)
    ):
        ends = np.c_[seen[0] / scale, np.zeros(len(points))].reshape(-1, 2, 3)
        return [replace(piece, points=own) for piece, own in zip(found, ends, strict=True)], seen[1]
    cause = f"it leaves the XY plane, from {at(leaving.points[0])}"
    raise refuse(
        f"{source.name}, {leaving.place}",
        f"{cause}. Turn the elevation into that plane, with y upwards",
    )
