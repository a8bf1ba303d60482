"""Curves and joints from a DXF drawing."""

import io
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader

from thrustline.errors import InputError, refuse
from thrustline.limits import SPLINE_FIT_POINTS, SURVEY_POINTS
from thrustline.reader import decode
from thrustline.surveys import dots, layers
from thrustline.surveys.chains import at, chains, size_of
from thrustline.surveys.found import Curves, JointLines, Source, Trace
from thrustline.surveys.grid import listed, too_many_points
from thrustline.surveys.joints import in_order, without_repeats
from thrustline.surveys.numbers import LARGEST
from thrustline.surveys.outlines import axis_or_faces, trace_of
from thrustline.surveys.pieces import LEAST_POINTS, Piece, pieces
from thrustline.units import LENGTHS

_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd", 14: "dm"}
_DAMAGED = "it is damaged, or not a DXF drawing. Save it again as DXF"


def curves(raw: bytes, source: Source) -> Curves:
    warnings: list[str] = []
    document, everything = _opened(raw, source, warnings)
    if points := layers.lone_points(everything, source):
        scale = _scale(document, source, warnings)
        return Curves(dots.traces(points, source, scale, warnings), tuple(warnings))
    found, scale = _read(document, everything, source, [("intrados", "extrados"), ("axis",)], warnings)
    outlines = axis_or_faces(chains(found, source.name, warnings), source.name)
    traces = [trace_of(chain, source.tolerance / scale, source.all_corners) for chain in outlines]
    return Curves(tuple(_scaled(trace, scale) for trace in traces), tuple(warnings))


def _scaled(trace: Trace, scale: float) -> Trace:
    return replace(trace, points=trace.points * scale, strokes=None if trace.strokes is None else trace.strokes * scale)


def joints(raw: bytes, source: Source) -> JointLines:
    warnings: list[str] = []
    found, scale = _read(*_opened(raw, source, warnings), source, [("joints",)], warnings)
    for piece in found:
        if not piece.is_straight or ", segment" in piece.place:
            mend = 'Keep only the joints on the layer and name it in `layer`, or use shape = "points"'
            raise refuse(f"{source.name}, {piece.place}", f"a joint must be one straight line. {mend}")
    ends = np.array([piece.points[:, :2] for piece in found]) * scale
    lines = JointLines(ends, [piece.place for piece in found], tuple(warnings))
    return in_order(without_repeats(lines, source.name), source.name)


def _opened(raw: bytes, source: Source, warnings: list[str]) -> tuple[Any, list[layers.Placed]]:
    with _guarded(source.name, _DAMAGED):
        document = _load(raw, source.name, warnings)
        return document, layers.unpacked(document, source.name)


def _read(
    document: Any,
    everything: Sequence[layers.Placed],
    source: Source,
    usual: Sequence[Sequence[str]],
    warnings: list[str],
) -> tuple[list[Piece], float]:
    """The pieces in the drawing's own unit, so that messages give the coordinates that CAD shows, and their scale."""
    with _guarded(source.name, _DAMAGED):
        chosen = layers.chosen(everything, source, usual, warnings)
        found = _pieces(layers.curves_on(chosen, everything, source.name, warnings), source.name)
        _check_circles([each for each in everything if each.layer.casefold() in chosen], size_of(found), source.name)
        warnings += layers.on_paper(document, chosen, source.name)
    scale = _scale(document, source, warnings)
    return _flat(_with_length(found, source.name, warnings), source.name, warnings), scale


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
        encoding = encoding or dxf_stream_info(io.StringIO(raw.decode("latin-1"), newline=None)).encoding
        return Drawing.read(io.StringIO(raw.decode(encoding, "replace"), newline=None))
    warnings.append(f"{name}: it is damaged, and parts may have been lost in mending it. Check the shape on the sheet.")
    return recover.read(io.BytesIO(raw))[0]


def _pieces(entities: Sequence[layers.Placed], name: str) -> list[Piece]:
    found, count = [], 0
    for piece in (piece for each in entities for piece in _placed_pieces(each, f"{name}, {each.place}")):
        found.append(piece)
        count += 1 if piece.is_straight else max(len(piece.points) - 1, LEAST_POINTS)
        if count > SURVEY_POINTS:
            raise too_many_points(name)
    if not np.abs(np.concatenate([piece.points for piece in found])).max() < LARGEST:
        wild = next(piece for piece in found if not np.abs(piece.points).max() < LARGEST)
        raise refuse(f"{name}, {wild.place}", "its coordinates are too large for lengths. Draw it again")
    return found


def _placed_pieces(placed: layers.Placed, place: str) -> Iterator[Piece]:
    entity = placed.entity
    if entity.dxftype() == "SPLINE" and not entity.control_point_count() and len(entity.fit_points) > SPLINE_FIT_POINTS:
        raise refuse(place, f"it has more than {SPLINE_FIT_POINTS:,} fit points. Thin them out, or use a polyline")
    try:
        for piece in pieces(entity, placed.place):
            yield replace(piece if placed.matrix is None else piece.moved(placed.matrix), layer=placed.layer)
    except Exception:
        raise refuse(place, "its numbers describe no curve. Draw it again") from None


def _check_circles(entities: Sequence[layers.Placed], size: float, name: str) -> None:
    """A small circle marks a point, but one as large as the arch may be an untrimmed face."""
    for each in entities:
        if each.entity.dxftype() == "CIRCLE":
            scale = 1.0 if each.matrix is None else np.linalg.norm(each.matrix[0, :3])
            if each.entity.dxf.radius * scale > size / 4:
                mend = "Trim it to an arc, or move it to another layer"
                raise refuse(f"{name}, {each.place}", f"it may be part of the arch, but has no ends. {mend}")


def _with_length(found: list[Piece], name: str, warnings: list[str]) -> list[Piece]:
    least = 1e-9 * size_of(found)
    is_long = [np.abs(piece.points - piece.points[0]).max() > least for piece in found]
    if not any(is_long):
        raise refuse(f"{name}, {found[0].place}", "it has no length. Draw the arch, or check `layer`")
    if dots := [piece.place for piece, long in zip(found, is_long, strict=True) if not long]:
        warnings.append(f"{name}: left out for having no length: {listed(dots, 3)}.")
    return [piece for piece, long in zip(found, is_long, strict=True) if long]


def _flat(found: list[Piece], name: str, warnings: list[str]) -> list[Piece]:
    slack = 1e-6 * size_of(found)
    if np.ptp(np.concatenate([piece.points[:, 2] for piece in found])) > slack:
        for piece in found:
            if np.ptp(piece.points[:, 2]) > slack:
                cause = f"it leaves the XY plane, from {at(piece.points[0])}"
                raise refuse(f"{name}, {piece.place}", f"{cause}. Turn the elevation into that plane, with y upwards")
        warnings.append(f"{name}: the curves lie at different z, and were read as they look from above.")
    return found


def _scale(document: Any, source: Source, warnings: list[str]) -> float:
    with _guarded(source.name, _DAMAGED):
        return LENGTHS[_unit(document, source, warnings)] / LENGTHS[source.into]


def _unit(document: Any, source: Source, warnings: list[str]) -> str:
    code = document.header.get("$INSUNITS", 0)
    stated = _INSUNITS.get(code)
    if source.unit:
        return source.unit
    if code and not stated:
        raise refuse(
            source.name, f"its unit ($INSUNITS = {code}) is none of {', '.join(LENGTHS)}. Set `unit` in [arch]"
        )
    if not stated:
        warnings.append(f"{source.name}: the drawing has no unit, and was read in {source.into}. If not, set `unit`.")
    return stated or source.into
