"""Choosing the entities that give outlines, and accounting for all the others."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from geometry.plane import Array, norm, turned
from thrustline.common.errors import SafetyWarning, refuse
from thrustline.surveys.drawings import layers, visibility
from thrustline.surveys.drawings.chains import NEAR, clusters, extent_of
from thrustline.surveys.drawings.drawing import (
    DAMAGED,
    Drawing,
    in_elevation,
    pieces_of,
    refusing_errors,
    report_hidden_or_scaled,
)
from thrustline.surveys.drawings.layers import LayeredEntity
from thrustline.surveys.drawings.outlines.closed import closed_outlines
from thrustline.surveys.drawings.outlines.enclosed import polygons_of
from thrustline.surveys.drawings.pieces import Piece
from thrustline.surveys.messages import listed, point_text, quoted
from thrustline.surveys.records import Outline, Outlines, Source


def outlines_of(drawing: Drawing, source: Source, warnings: list[str]) -> Outlines:
    """The outlines on the layers asked for, or else on all that are shown."""
    name = source.name
    notes = [drawing.unit.note]
    with refusing_errors(name, DAMAGED):
        here = _on_layers(drawing, source, warnings)
        drawn = [placed for placed in here if _gives_outline(placed)]
        report_hidden_or_scaled(drawn, source, warnings, notes)
        warnings += _left_out([placed for placed in here if not _gives_outline(placed)], name)
        parts = [piece for piece in pieces_of(drawn, name) if np.ptp(piece.points, axis=0).any()]
        if parts:
            parts, _ = in_elevation(parts, source, drawing.scale, warnings)
    hatched = [piece for piece in parts if piece.place.startswith("HATCH")]
    lines = [piece for piece in parts if not piece.place.startswith("HATCH")]
    found = closed_outlines(lines, name, warnings) if lines else []
    if found and hatched:
        warnings += _unused_hatches(closed_outlines(hatched, name, []), found, name)
    elif hatched:
        notes.append(f"{name}: no outline is drawn, so the boundaries of the hatches were read.")
        found = closed_outlines([*hatched, *lines], name, warnings)
    if not found:
        fix = "Draw each block as a closed outline, and check `layer`"
        raise refuse(name, f"it has no closed outline{_loose_end(lines)}. {fix}")
    with refusing_errors(name, DAMAGED):
        warnings += visibility.turned_view(drawing.document, _longest_edge(found), source)
    on = listed(sorted({quoted(outline.layer) for outline in found}))
    count = "1 closed outline was" if len(found) == 1 else f"{len(found):,} closed outlines were"
    notes.append(f"{name}: {count} read from {on}.")
    scaled = (replace(outline, points=outline.points * drawing.scale) for outline in found)
    return Outlines(tuple(scaled), tuple(warnings), tuple(notes), drawing.unit)


def _longest_edge(outlines: Sequence[Outline]) -> Array:
    """The ends of the longest edge, turned by a right angle if it is nearer upright than level."""
    edges = np.vstack([np.roll(each.points, -1, axis=0) - each.points for each in outlines])
    edge = edges[norm(edges).argmax()]
    return np.array([0 * edge, edge if abs(edge[0]) >= abs(edge[1]) else turned(edge)])


def _gives_outline(placed: LayeredEntity) -> bool:
    return placed.is_curve or placed.kind in ("CIRCLE", "HATCH")


def _on_layers(drawing: Drawing, source: Source, warnings: list[str]) -> list[LayeredEntity]:
    entities = drawing.entities
    drawn = {placed.layer.casefold(): placed for placed in entities if _gives_outline(placed)}
    for layer in source.layers:
        if layer.casefold() not in drawn:
            others = [placed.layer for placed in drawn.values()]
            raise layers.without_curves(layer, entities, others, source.name)
    chosen = {layer.casefold() for layer in source.layers}
    if not chosen:
        chosen = {placed.layer.casefold() for placed in entities if not placed.is_layer_hidden}
        # CAD programs never print this layer.
        chosen -= {"defpoints"}
        if hidden := [quoted(drawn[layer].layer) for layer in sorted(set(drawn) - chosen)]:
            warnings.append(
                f"{source.name}: hidden layers were not read: {listed(hidden)}. To read them, name "
                "all the layers in `layer`."
            )
    else:
        warnings += map(SafetyWarning, layers.left_in_blocks(chosen, entities, source.name))
    warnings += layers.paper_space_warnings(drawing.document, chosen, source.name)
    return [placed for placed in entities if placed.layer.casefold() in chosen]


def _left_out(others: Sequence[LayeredEntity], name: str) -> Iterator[str]:
    """Warn of the entities that give no outline."""
    is_body = [each.is_unreadable or each.kind in ("SOLID", "TRACE", "MPOLYGON") for each in others]
    if bodies := [each.place for each, body in zip(others, is_body, strict=True) if body]:
        yield SafetyWarning(
            f"{name}: these may be blocks, but cannot be read, and were left out: "
            f"{listed(bodies, 3)}. Draw them as closed outlines, or move them to another layer."
        )
    if marks := [each for each, body in zip(others, is_body, strict=True) if not body]:
        yield f"{name}: these are no outlines, and were left out: {layers.tally(marks)}."


def _unused_hatches(hatches: list[Outline], found: list[Outline], name: str) -> Iterator[str]:
    """Warn that the hatches were not read. One that no outline covers may be a block."""
    solids = shapely.make_valid(polygons_of(found))
    tree = shapely.STRtree(solids)
    bare = [
        hatch.place
        for hatch, area in zip(hatches, shapely.make_valid(polygons_of(hatches)), strict=True)
        if shapely.area(shapely.intersection(solids[tree.query(area)], area)).sum()
        < 0.99 * area.area
    ]
    if bare:
        yield SafetyWarning(
            f"{name}: these hatches lie outside the outlines, and were left out: "
            f"{listed(bare, 3)}. Draw their outlines if they are blocks, or move them to another "
            "layer."
        )
    else:
        yield f"{name}: the hatches were left out, since outlines are drawn round them."


def _loose_end(lines: Sequence[Piece]) -> str:
    """Where lines that enclose nothing come nearest to closing, as the end of a sentence."""
    if not lines:
        return ""
    ends = np.concatenate([piece.points[[0, -1], :2] for piece in lines])
    nodes = clusters(ends, NEAR * extent_of(lines))
    loose = np.flatnonzero(np.bincount(nodes)[nodes] == 1)
    if len(loose) < 2:
        return ""
    gaps = np.asarray(KDTree(ends[loose]).query(ends[loose], k=[2])[0])[:, 0]
    end = loose[gaps.argmin()]
    where = f"{lines[end // 2].place} ends at {point_text(ends[end])}"
    return f": {where}, {gaps.min():.4g} from the next end"
