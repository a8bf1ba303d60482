"""The entities of a drawing with its blocks unpacked, and those of them on the chosen layers."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.xclip import XClip

from geometry.plane import Array
from thrustline.common.errors import InputError, choose_from, refuse
from thrustline.common.limits import BLOCK_DEPTH, DRAWING_ENTITIES
from thrustline.surveys.drawings.hatches import hatch_loops
from thrustline.surveys.drawings.pieces import CURVES, Piece, is_curve, pieces
from thrustline.surveys.headings import curve_stated
from thrustline.surveys.messages import listed, quoted
from thrustline.surveys.records import Source

_UNREADABLE = {
    "REGION",
    "3DSOLID",
    "BODY",
    "SURFACE",
    "MESH",
    "MLINE",
    "HELIX",
    "3DFACE",
    "POLYLINE",
    "INSERT",
}
"""Entities that may well be the arch, but cannot be read.

Here a POLYLINE is a mesh, and an INSERT refers to a block in another file.
"""


@dataclass(frozen=True, eq=False)
class LayeredEntity:
    """An entity of a drawing, and the layer that it shows on.

    `hosts` holds the layers of the INSERTs that it is in, and `matrix` their combined
    transformation. It `is_invisible` by its own flag, or because one of those INSERTs is invisible
    or on another, frozen layer.
    """

    entity: Any
    layer: str
    hosts: tuple[str, ...] = ()
    matrix: Array | None = None
    is_invisible: bool = False
    is_clipped: bool = False
    is_layer_hidden: bool = False

    @property
    def kind(self) -> str:
        return str(self.entity.dxftype())

    @property
    def place(self) -> str:
        return f"{self.kind} #{self.entity.dxf.handle}"

    @property
    def is_curve(self) -> bool:
        return is_curve(self.entity)

    @property
    def is_unreadable(self) -> bool:
        """Whether it may well be part of the structure, but cannot be read."""
        kind = self.kind
        is_body = kind in _UNREADABLE or kind.endswith(("SURFACE", "PROXY_ENTITY"))
        return is_body and not self.is_curve

    def strokes(self) -> Iterable[Iterable[Piece]]:
        """Its pieces before `matrix` moves them, in runs that follow one another end to end."""
        if self.kind == "HATCH":
            return hatch_loops(self.entity, self.place)
        return [pieces(self.entity, self.place)]


def unpacked(document: Any, name: str) -> list[LayeredEntity]:
    """All the entities in model space, with every block replaced by its contents."""
    sizes: dict[str, int] = {}
    if _count(document.modelspace(), sizes, 0, name) > DRAWING_ENTITIES:
        fix = "Copy the arch into a drawing of its own"
        raise refuse(
            name, f"with its blocks unpacked it has more than {DRAWING_ENTITIES:,} entities. {fix}"
        )
    table = {decode_dxf_unicode(layer.dxf.name).casefold(): layer for layer in document.layers}
    frozen = {name for name, layer in table.items() if layer.is_frozen()}
    hidden = frozen | {name for name, layer in table.items() if layer.is_off()}
    entities = list(_walk(document.modelspace(), LayeredEntity(None, "0")))
    return [_as_shown(placed, frozen, hidden) for placed in entities] if hidden else entities


def _as_shown(placed: LayeredEntity, frozen: set[str], hidden: set[str]) -> LayeredEntity:
    """Mark an entity that a frozen or switched-off layer hides.

    Freezing the layer of an INSERT hides the whole block. Switching it off hides only what shows on
    that layer.
    """
    layer = placed.layer.casefold()
    is_frozen_out = any(
        host in frozen and host != layer for host in map(str.casefold, placed.hosts)
    )
    return replace(
        placed, is_invisible=placed.is_invisible or is_frozen_out, is_layer_hidden=layer in hidden
    )


def _block(entity: Any) -> Any:
    block = entity.block() if entity.dxftype() == "INSERT" else None
    return None if block is None or block.block_record.is_xref else block


def _count(entities: Iterable[Any], sizes: dict[str, int], depth: int, name: str) -> int:
    """The number of entities once blocks are unpacked. `sizes` caches it for each block."""
    if depth > BLOCK_DEPTH:
        raise refuse(
            name,
            f"its blocks are nested more than {BLOCK_DEPTH} deep, or contain themselves. Explode "
            "them",
        )
    total = 0
    for entity in entities:
        if (block := _block(entity)) is None:
            total += 1
            continue
        if block.name not in sizes:
            sizes[block.name] = _count(block, sizes, depth + 1, name)
        copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
        total += copies * (1 + sizes[block.name] + len(entity.attribs))
    return total


def _walk(entities: Iterable[Any], host: LayeredEntity) -> Iterator[LayeredEntity]:
    """Unpack entities. `host` holds what they inherit from the INSERTs that they are in."""
    for entity in entities:
        layer = _layer_of(entity)
        layer = host.layer if layer == "0" else layer
        is_flagged = entity.dxf.is_supported("invisible") and entity.dxf.invisible
        is_invisible = host.is_invisible or bool(is_flagged)
        placed = LayeredEntity(
            entity, layer, host.hosts, host.matrix, is_invisible, host.is_clipped
        )
        if (block := _block(entity)) is None:
            yield placed
            continue
        placed = replace(
            placed, hosts=(*host.hosts, layer), is_clipped=host.is_clipped or _is_clipped(entity)
        )
        yield from _walk(entity.attribs, placed)
        for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
            own = np.array(list(insert.matrix44().rows()))
            matrix = own if host.matrix is None else own @ host.matrix
            yield from _walk(block, replace(placed, matrix=matrix))


def _is_clipped(insert: Any) -> bool:
    clip = XClip(insert)
    return clip.has_clipping_path and clip.is_clipping_enabled


def _layer_of(entity: Any) -> str:
    if entity.dxf.is_supported("layer"):
        return decode_dxf_unicode(entity.dxf.layer)
    # An entity of a kind that ezdxf does not know keeps its layer among its raw tags.
    return decode_dxf_unicode(entity.graphic_properties().get("layer", "0"))


def chosen(
    all_entities: Sequence[LayeredEntity],
    source: Source,
    usual: Sequence[Sequence[str]],
    warnings: list[str],
) -> set[str]:
    """The layers to read, in lower case. `usual` lists the sets of layers to take by default."""
    drawn = {placed.layer.casefold(): placed.layer for placed in all_entities if placed.is_curve}
    for layer in source.layers:
        if layer.casefold() not in drawn:
            raise without_curves(layer, all_entities, drawn.values(), source.name)
    if source.layers or len(drawn) == 1:
        return {layer.casefold() for layer in source.layers} or set(drawn)
    if not drawn:
        held = f"only {tally(all_entities)}" if all_entities else "nothing"
        raise refuse(
            source.name,
            f"its model space holds {held}. Draw the arch there with {', '.join(CURVES)}",
        )
    shown = {placed.layer.casefold() for placed in all_entities if not placed.is_layer_hidden}
    shown &= set(drawn)
    named = [layer for layer in drawn if curve_stated(layer) == source.measured]
    candidates = [named, *usual] if len(named) == 1 else list(usual)
    if len(shown) == 1:
        candidates.append(list(shown))
    for layers in candidates:
        if set(layers) <= set(drawn):
            names = listed([quoted(drawn[layer]) for layer in layers])
            hidden = [quoted(drawn[layer]) for layer in sorted(set(drawn) - shown - set(layers))]
            if hidden:
                names += f", and not from the frozen or switched-off {listed(hidden, 3)}"
            warnings.append(
                f"{source.name}: the drawing has several layers, and the arch was taken from "
                f"{names}. To read others, set `layer`."
            )
            return set(layers)
    labels = [
        quoted(drawn[layer]) + ("" if layer in shown else " (hidden)") for layer in sorted(drawn)
    ]
    names = listed(labels, 40)
    raise refuse(source.name, f"it has curves on the layers {names}. Choose with `layer` in [arch]")


def without_curves(
    layer: str, all_entities: Sequence[LayeredEntity], others: Collection[str], name: str
) -> InputError:
    """The error for a layer that was asked for but has no curves, as the `others` do."""
    held = tally(placed for placed in all_entities if placed.layer.casefold() == layer.casefold())
    if held:
        cause = f"the layer {quoted(layer)} holds only {held}"
    else:
        cause = f"nothing is on a layer {quoted(layer)}"
    choices = choose_from(layer, sorted(others)[:40]) if others else "No layer has lines or curves"
    return refuse(name, f"{cause}. Set `layer` to one with lines or curves. {choices}")


def points_by_layer(
    all_entities: Sequence[LayeredEntity], source: Source
) -> dict[str, list[LayeredEntity]]:
    """The POINT entities on the layers asked for, or on all, by layer.

    The result is empty if there is a curve on those layers too.
    """
    asked = {layer.casefold() for layer in source.layers}
    here = [placed for placed in all_entities if not asked or placed.layer.casefold() in asked]
    if any(placed.is_curve or placed.is_unreadable for placed in here):
        return {}
    by_layer: dict[str, list[LayeredEntity]] = {}
    for placed in here:
        # CAD programs keep the points of their dimensions on this layer.
        if placed.kind == "POINT" and placed.layer.casefold() != "defpoints":
            by_layer.setdefault(placed.layer.casefold(), []).append(placed)
    has_enough = any(len(points) >= 3 for points in by_layer.values())
    return by_layer if has_enough and asked <= set(by_layer) else {}


def curves_on(
    layers: set[str], all_entities: Sequence[LayeredEntity], name: str, warnings: list[str]
) -> list[LayeredEntity]:
    """The curves on the given layers. Anything else there draws a warning or an error."""
    here = [placed for placed in all_entities if placed.layer.casefold() in layers]
    others = [placed for placed in here if not placed.is_curve]
    for placed in others:
        if placed.is_unreadable:
            fix = "Bind or explode it into lines and curves, or move it to another layer"
            raise refuse(
                f"{name}, {placed.place}", f"it may be part of the arch, but cannot be read. {fix}"
            )
    if others:
        warnings.append(
            f"{name}: these entities on the chosen layers cannot be part of an outline, and were "
            f"left out: {tally(others)}."
        )
    warnings += left_in_blocks(layers, all_entities, name)
    return [placed for placed in here if placed.is_curve]


def left_in_blocks(layers: set[str], all_entities: Sequence[LayeredEntity], name: str) -> list[str]:
    """A warning of what the blocks inserted on those layers hold on other layers."""
    in_blocks = (
        placed for placed in all_entities if layers.intersection(map(str.casefold, placed.hosts))
    )
    elsewhere = [placed for placed in in_blocks if placed.layer.casefold() not in layers]
    if not elsewhere:
        return []
    where = listed(sorted({quoted(placed.layer) for placed in elsewhere}))
    return [
        f"{name}: entities in blocks were left out because they lie on {where}: "
        f"{tally(elsewhere)}. If they are needed, add their layers to `layer`."
    ]


def paper_space_warnings(document: Any, layers: set[str], name: str) -> list[str]:
    """A warning of any curves on those layers in paper space."""
    if document is None:
        return []
    drawn = [
        entity
        for layout in document.layouts
        if not layout.is_modelspace
        for entity in layout
        if is_curve(entity)
    ]
    there = [
        LayeredEntity(entity, layer)
        for entity in drawn
        if (layer := _layer_of(entity).casefold()) in layers
    ]
    if not there:
        return []
    return [f"{name}: these were left out because they are in paper space: {tally(there)}."]


def tally(entities: Iterable[LayeredEntity]) -> str:
    """How many there are of each kind, written for a message."""
    counts = Counter(placed.kind for placed in entities)
    return listed([f"{count} {kind}" for kind, count in sorted(counts.items())], 20)
