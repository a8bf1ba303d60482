"""Curves, joints and closed outlines from a drawing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from thrustline.common.errors import adding_warnings, refuse
from thrustline.common.limits import SURVEY_POINTS
from thrustline.surveys.choices import Contents
from thrustline.surveys.drawings import dxf, layers, point_entities, visibility
from thrustline.surveys.drawings.chains import chains, extent_of
from thrustline.surveys.drawings.choices import layer_choices
from thrustline.surveys.drawings.drawing import (
    DAMAGED,
    Drawing,
    in_elevation,
    pieces_of,
    refusing_errors,
    report_hidden_or_scaled,
    without_zero_length,
)
from thrustline.surveys.drawings.outlines.closed import closed_outlines
from thrustline.surveys.drawings.outlines.selection import outlines_of
from thrustline.surveys.drawings.outlines.stones import joints_between
from thrustline.surveys.drawings.pieces import Piece
from thrustline.surveys.drawings.ring import axis_or_faces, trace_of
from thrustline.surveys.drawings.svg import page
from thrustline.surveys.formats import suffix_by_content
from thrustline.surveys.joints import in_order, without_repeats
from thrustline.surveys.limits import too_many_points
from thrustline.surveys.plane import Plane
from thrustline.surveys.records import Curves, JointLines, Outlines, Source, Trace

FORMAT = "a drawing"
KEYS = ("layer", "scale")


def curves(raw: bytes, source: Source) -> Curves:
    """Read the axis or the faces from a drawing, in the arch file's unit."""
    warnings: list[str] = []
    with adding_warnings(warnings):
        opened = _opened(raw, source, warnings)
        notes = [opened.unit.note]
        scale = opened.scale
        if points := layers.points_by_layer(opened.entities, source):
            entities = [placed for group in points.values() for placed in group]
            report_hidden_or_scaled(entities, source, warnings, notes)
            traces, plane = point_entities.traces(points, source, scale, warnings)
        else:
            usual_layers = [("intrados", "extrados"), ("axis",)]
            parts, plane = _read(opened, source, usual_layers, warnings, notes)
            if sum(len(piece.points) - 1 for piece in parts) > SURVEY_POINTS:
                raise too_many_points(source.name)
            faces = axis_or_faces(chains(parts, source.name, warnings), source.name)
            drawn = [
                trace_of(chain, source.tolerance / scale, source.all_corners) for chain in faces
            ]
            traces = tuple(_scaled(trace, scale) for trace in drawn)
    with refusing_errors(source.name, DAMAGED):
        warnings += visibility.turned_view(opened.document, traces[0].points[[0, -1]], source)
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
        usual_layers = [("joints",), ("stones",), ("voussoirs",)]
        parts, _ = _read(opened, source, usual_layers, warnings, notes)
        of_outlines: list[str] = []
        if len(stones := closed_outlines(parts, source.name, of_outlines)) > 1:
            warnings += of_outlines
            notes.append(
                f"{source.name}: {len(stones):,} closed outlines were read as stones, and the "
                "edges that they share as joints."
            )
            lines = JointLines(*joints_between(stones, source.name, warnings))
        else:
            lines = _drawn_joints(parts, source.name)
    lines = JointLines(
        lines.ends * opened.scale,
        lines.places,
        (*warnings, *lines.warnings),
        tuple(notes),
        opened.unit,
    )
    with refusing_errors(source.name, DAMAGED):
        turned = tuple(visibility.turned_view(opened.document, lines.ends[[0, -1], 0], source))
    return replace(lines, warnings=lines.warnings + turned)


def _drawn_joints(parts: Sequence[Piece], name: str) -> JointLines:
    lengths = Counter(piece.stroke for piece in parts)
    for piece in parts:
        if not piece.is_straight or lengths[piece.stroke] > 1:
            fix = (
                "Keep only the joints, or a closed outline for each stone, on the layer and name "
                'it in `layer`, or use shape = "points"'
            )
            raise refuse(f"{name}, {piece.place}", f"a joint must be one straight line. {fix}")
    ends = np.array([piece.points[:, :2] for piece in parts])
    lines = JointLines(ends, [piece.place for piece in parts])
    return in_order(without_repeats(lines, name), name)


def outlines(raw: bytes, source: Source) -> Outlines:
    """Read every closed outline from a drawing, in the arch file's unit."""
    warnings: list[str] = []
    with adding_warnings(warnings):
        return outlines_of(_opened(raw, source, warnings), source, warnings)


def contents(raw: bytes, source: Source) -> Contents:
    """The layers of a drawing, whatever its unit."""
    drawing = _opened(raw, replace(source, unit="m", scale=None), [])
    with refusing_errors(source.name, DAMAGED):
        choices = list(layer_choices(drawing, source))
    size_keys = () if drawing.document else ("unit", "scale")
    return Contents(choices, drawing.unit.header, size_keys)


def _opened(raw: bytes, source: Source, warnings: list[str]) -> Drawing:
    if suffix_by_content(raw, source) == ".svg":
        return page.opened(raw, source, warnings)
    if source.scale:
        fix = f"Remove it from {source.table}, and give `unit` if the drawing's is wrong"
        raise refuse(source.name, f"`scale` applies only to SVG, as DXF is drawn full size. {fix}")
    return dxf.opened(raw, source, warnings)


def _read(
    opened: Drawing,
    source: Source,
    usual: Sequence[Sequence[str]],
    warnings: list[str],
    notes: list[str],
) -> tuple[list[Piece], Plane | None]:
    """The pieces of the arch in elevation, and their plane if it is skew.

    They stay in the drawing's own unit, so that messages give the coordinates shown in CAD.
    """
    all_entities = opened.entities
    with refusing_errors(source.name, DAMAGED):
        chosen = layers.chosen(all_entities, source, usual, warnings)
        entities = layers.curves_on(chosen, all_entities, source.name, warnings)
        report_hidden_or_scaled(entities, source, warnings, notes)
        parts = pieces_of(entities, source.name)
        if not parts:
            raise refuse(source.name, "its curves are empty. Draw the arch, or check `layer`")
        on_layers = [placed for placed in all_entities if placed.layer.casefold() in chosen]
        _check_circles(on_layers, extent_of(parts), source.name)
        warnings += layers.paper_space_warnings(opened.document, chosen, source.name)
    parts = without_zero_length(parts, source.name, warnings)
    return in_elevation(parts, source, opened.scale, warnings)


def _check_circles(entities: Sequence[layers.LayeredEntity], size: float, name: str) -> None:
    """A small circle marks a point, but one as large as the arch may be an untrimmed face."""
    for placed in entities:
        if placed.kind == "CIRCLE":
            scale = 1.0 if placed.matrix is None else np.linalg.norm(placed.matrix[0, :3])
            if placed.entity.dxf.radius * scale > size / 4:
                fix = "Trim it to an arc, or move it to another layer"
                raise refuse(
                    f"{name}, {placed.place}", f"it may be part of the arch, but has no ends. {fix}"
                )
