"""The entities of a drawing with its blocks unpacked, and those of them on the chosen layers."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.xclip import XClip

from geometry.plane import Array
from thrustline.common.errors import choose_from, refuse
from thrustline.common.limits import BLOCK_DEPTH, DRAWING_ENTITIES
from thrustline.surveys.drawings.pieces import CURVES, is_curve
from thrustline.surveys.found import Source
from thrustline.surveys.tables.grid import listed, quoted
from thrustline.surveys.tables.headings import curve_stated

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
"""Entities that may well be the arch. Here a POLYLINE is a mesh, and an INSERT is of a block in another file."""


@dataclass(frozen=True, eq=False)
class LayeredEntity:
    """An entity, the layer that it shows on, and the layers and joint `matrix` of the INSERTs that it is in.

    It `is_invisible` by its own flag, or because one of those INSERTs is invisible or on another, frozen layer.
    """

    entity: Any
    layer: str
    hosts: tuple[str, ...] = ()
    matrix: Array | None = None
    is_invisible: bool = False
    is_clipped: bool = False
    is_layer_hidden: bool = False

    @property
    def place(self) -> str:
        return f"{self.entity.dxftype()} #{self.entity.dxf.handle}"


def unpacked(document: Any, name: str) -> list[LayeredEntity]:
    sizes: dict[str, int] = {}
    if _count(document.modelspace(), sizes, 0, name) > DRAWING_ENTITIES:
        mend = "Copy the arch into a drawing of its own"
        raise refuse(
            name, f"with its blocks unpacked it has more than {DRAWING_ENTITIES:,} entities. {mend}"
        )
    table = {decode_dxf_unicode(layer.dxf.name).casefold(): layer for layer in document.layers}
    frozen = {name for name, layer in table.items() if layer.is_frozen()}
    hidden = frozen | {name for name, layer in table.items() if layer.is_off()}
    found = list(_walk(document.modelspace(), LayeredEntity(None, "0")))
    return [_as_shown(each, frozen, hidden) for each in found] if hidden else found


def _as_shown(placed: LayeredEntity, frozen: set[str], hidden: set[str]) -> LayeredEntity:
    """Freezing the layer of an INSERT hides the whole block. Switching it off hides only what shows on that layer."""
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
    if depth > BLOCK_DEPTH:
        raise refuse(
            name,
            f"its blocks are nested more than {BLOCK_DEPTH} deep, or hold themselves. Explode them",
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
    """`host` holds what the entities take over from the INSERTs that they are in."""
    for entity in entities:
        layer = _layer_of(entity)
        layer = host.layer if layer == "0" else layer
        is_invisible = host.is_invisible or bool(
            entity.dxf.is_supported("invisible") and entity.dxf.invisible
        )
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
            yield from _walk(
                block, replace(placed, matrix=own if host.matrix is None else own @ host.matrix)
            )


def _is_clipped(insert: Any) -> bool:
    clip = XClip(insert)
    return clip.has_clipping_path and clip.is_clipping_enabled


def _layer_of(entity: Any) -> str:
    """An entity of a kind that ezdxf does not know keeps its layer among its raw tags."""
    layer = (
        entity.dxf.layer
        if entity.dxf.is_supported("layer")
        else entity.graphic_properties().get("layer", "0")
    )
    return decode_dxf_unicode(layer)


def chosen(
    everything: Sequence[LayeredEntity],
    source: Source,
    usual: Sequence[Sequence[str]],
    warnings: list[str],
) -> set[str]:
    """The layers to read, in small letters. `usual` lists the sets of layers that may be taken unasked."""
    drawn = {each.layer.casefold(): each.layer for each in everything if is_curve(each.entity)}
    for layer in source.layers:
        if layer.casefold() not in drawn:
            held = _tally(each for each in everything if each.layer.casefold() == layer.casefold())
            cause = (
                f"the layer {quoted(layer)} holds only {held}"
                if held
                else f"nothing is on a layer {quoted(layer)}"
            )
            choices = (
                choose_from(layer, islice(sorted(drawn.values()), 40))
                if drawn
                else "No layer has any"
            )
            raise refuse(
                source.name, f"{cause}. Set `layer` to one with lines or curves. {choices}"
            )
    if source.layers or len(drawn) == 1:
        return {layer.casefold() for layer in source.layers} or set(drawn)
    if not drawn:
        held = f"only {_tally(everything)}" if everything else "nothing"
        raise refuse(
            source.name,
            f"its model space holds {held}. Draw the arch there with {', '.join(CURVES)}",
        )
    shown = {each.layer.casefold() for each in everything if not each.is_layer_hidden} & set(drawn)
    named = [layer for layer in drawn if curve_stated(layer) == source.measured]
    ways = [named, *usual] if len(named) == 1 else usual
    for layers in [*ways, list(shown)] if len(shown) == 1 else ways:
        if set(layers) <= set(drawn):
            names = listed([quoted(drawn[layer]) for layer in layers])
            hidden = listed(
                [quoted(drawn[layer]) for layer in sorted(set(drawn) - shown - set(layers))], 3
            )
            warnings.append(
                f"{source.name}: of its layers, the arch was taken from {names}"
                f"{f', and not from the frozen or switched off {hidden}' if hidden else ''}. For others, set `layer`."
            )
            return set(layers)
    names = listed(
        [quoted(drawn[layer]) + ("" if layer in shown else " (hidden)") for layer in sorted(drawn)],
        40,
    )
    raise refuse(source.name, f"it has curves on the layers {names}. Choose with `layer` in [arch]")


def lone_points(
    everything: Sequence[LayeredEntity], source: Source
) -> dict[str, list[LayeredEntity]]:
    """The POINT entities of each layer that is asked for, or of all layers; none if a curve is there too."""
    asked = {layer.casefold() for layer in source.layers}
    here = [each for each in everything if not asked or each.layer.casefold() in asked]
    if any(is_curve(each.entity) or each.entity.dxftype() in _UNREADABLE for each in here):
        return {}
    found: dict[str, list[LayeredEntity]] = {}
    for each in here:
        # CAD programs keep the points of their dimensions on this layer.
        if each.entity.dxftype() == "POINT" and each.layer.casefold() != "defpoints":
            found.setdefault(each.layer.casefold(), []).append(each)
    return (
        found if asked <= set(found) and any(len(points) >= 3 for points in found.values()) else {}
    )


def curves_on(
    layers: set[str], everything: Sequence[LayeredEntity], name: str, warnings: list[str]
) -> list[LayeredEntity]:
    """The curves on those layers, with a word about all else that is there."""
    here = [each for each in everything if each.layer.casefold() in layers]
    others = [each for each in here if not is_curve(each.entity)]
    for each in others:
        if each.entity.dxftype() in _UNREADABLE or each.entity.dxftype().endswith(
            ("SURFACE", "PROXY_ENTITY")
        ):
            mend = "Bind or explode it into lines and curves, or move it to another layer"
            raise refuse(
                f"{name}, {each.place}", f"it may be part of the arch, but cannot be read. {mend}"
            )
    if others:
        warnings.append(
            f"{name}: left out of the chosen layers, as no part of an outline: {_tally(others)}."
        )
    hosted = (each for each in everything if layers.intersection(map(str.casefold, each.hosts)))
    if guests := [each for each in hosted if each.layer.casefold() not in layers]:
        where = listed(sorted({quoted(each.layer) for each in guests}))
        warnings.append(
            f"{name}: left out of blocks, as they lie on {where}: {_tally(guests)}. If needed, add to `layer`."
        )
    return [each for each in here if is_curve(each.entity)]


def on_paper(document: Any, layers: set[str], name: str) -> list[str]:
    """A warning of any curves on those layers in paper space."""
    drawn = [
        each
        for layout in document.layouts
        if not layout.is_modelspace
        for each in layout
        if is_curve(each)
    ]
    there = [
        LayeredEntity(each, layer)
        for each in drawn
        if (layer := _layer_of(each).casefold()) in layers
    ]
    return [f"{name}: left out for being in paper space: {_tally(there)}."] if there else []


def _tally(entities: Iterable[LayeredEntity]) -> str:
    counts = Counter(each.entity.dxftype() for each in entities)
    return listed([f"{count} {kind}" for kind, count in sorted(counts.items())], 20)
