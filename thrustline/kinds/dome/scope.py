"""Refusing what an arch file may hold, but the analysis of a dome cannot use."""

from collections.abc import Collection, Mapping
from typing import Any

from thrustline.common.errors import refuse
from thrustline.inputs.tables import Table
from thrustline.kinds.dome.schema import DomeFile

_NOT_ROUND = "is not the same all round, and lunes carry only loads that are"
_AREA_LOADS = 'Give type = "snow" or "covering" with a weight per area, or type = "ring"'
_LOADS = {
    "wind": f"wind {_NOT_ROUND}. Remove it, and check it by other means",
    "wall": f'a wall {_NOT_ROUND}. Give one that runs round the dome as type = "ring"',
    "moment": f"a moment {_NOT_ROUND}. Remove it",
    "columns": f'a row of columns {_NOT_ROUND}. Give a circle of them as type = "ring"',
    "line": f"a load per length of span has no meaning on a dome. {_AREA_LOADS}",
    "settlement": "the movement of a dome's supports is not analysed. "
    "Give its surveyed shape as it now stands, and remove this load",
    **dict.fromkeys(
        ["temperature", "shrinkage"],
        "it opens joints, but does not change the limit analysis of a dome. Remove it",
    ),
}
_TABLES = {
    "traffic": ("[[traffic]]", f"traffic {_NOT_ROUND}. Remove it"),
    "loss": ("[[loss]]", "a dome takes no losses. Give the depth that is left in [section]"),
    "thrust_line": ("[[thrust_line]]", "this is for an arch. Remove it"),
    "analysis": ("[analysis]", "a dome has no elastic analysis. Remove this table"),
}
_MASONRY_KEYS = (
    "voussoirs",
    "dead",
    "live",
    "friction",
    "strength",
    "material_factor",
    "least_geometric_factor",
    "least_collapse_factor",
)
_DRUM_KEYS = (
    "side",
    "width",
    "base_width",
    "height",
    "courses",
    "unit_weight",
    "down",
    "friction",
    "bearing",
)


def refuse_other_tables(data: Mapping[str, Any]) -> None:
    """Raise InputError for a table or a type of load, in data that are not yet checked."""
    for name, (place, message) in _TABLES.items():
        if name in data:
            raise refuse(place, message)
    loads = data.get("load")
    for number, load in enumerate(loads if isinstance(loads, list | tuple) else (), 1):
        if isinstance(load, Mapping) and (message := _LOADS.get(str(load.get("type")), "")):
            raise refuse(f"[[load]] {number} type", message)


def _only(table: Table, keys: Collection[str], place: str) -> None:
    for key in sorted(table.model_fields_set.difference(keys)):
        raise refuse(f"{place} {key}", "this does not apply to a dome. Remove this key")


def refuse_other_keys(file: DomeFile) -> None:
    """Raise InputError for a key of a checked file that would have no effect."""
    table = file.arch
    if table.shape == "funicular":
        fix = 'Choose another, such as "catenary" or "polyline"'
        raise refuse("[arch] shape", f"a funicular axis is found only for an arch. {fix}")
    if table.supports != "fixed":
        raise refuse("[arch] supports", "a dome has no built hinges. Remove this key")
    _only(
        table, set(type(table).model_fields) - {"hinge_x", "temporary_hinges", "langer"}, "[arch]"
    )
    _only(file.section, ("width", "depth", "springing_depth", "law", "k"), "[section]")
    _only(file.masonry, _MASONRY_KEYS, "[masonry]")
    for number, drum in enumerate(file.abutment, 1):
        place = f"[[abutment]] {number}"
        if number > 1 or drum.side != "both":
            fix = "Give one [[abutment]], without side"
            raise refuse(place, f"under a dome it is the drum, which runs all round. {fix}")
        _only(drum, _DRUM_KEYS, place)
