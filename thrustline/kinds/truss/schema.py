"""The tables and keys of the file of a truss. `keys.toml` says what each key means."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, PlainValidator

from thrustline.common import limits
from thrustline.common.units import Dimension
from thrustline.inputs import fields as f
from thrustline.inputs.tables import FileTable, SheetTable, Table, VectorTable, all_defaults

SUPPORTS = ("pin", "roller", "vertical roller")


def _node(value: Any) -> str:
    """The name of a node. A whole number may be written without quotes."""
    name = str(value) if type(value) is int else value
    if not isinstance(name, str) or not name.strip() or not name.isprintable():
        raise ValueError('give the name of a node in quotes, such as "A"')
    f.no_more(name, limits.NODE_NAME_CHARACTERS, "characters in this name")
    return name


def _by_node(what: str, example: str) -> BeforeValidator:
    def check(value: Any) -> Any:
        if not isinstance(value, dict) or not value:
            raise ValueError(f"give the {what} by name, such as {example}")
        f.no_more(value, limits.TRUSS_NODES, what)
        return value

    return BeforeValidator(check)


def _bars(least: int, most: int) -> PlainValidator:
    def check(value: Any) -> tuple[tuple[str, str], ...]:
        form = 'the names of its two nodes, such as [["A", "B"], ["B", "C"]]'
        if not isinstance(value, list) or len(value) < least:
            raise ValueError(f"give each bar as {form}")
        f.no_more(value, most, "bars")
        for number, bar in enumerate(value, 1):
            if not isinstance(bar, list) or len(bar) != 2:
                raise ValueError(f"bar {number}: give it as {form}")
        return tuple((_node(start), _node(end)) for start, end in value)

    return PlainValidator(check)


def _one_or_each(kind: Dimension) -> PlainValidator:
    return f.several(kind, positive=True, least=1, most=limits.TRUSS_BARS)


Node = Annotated[str, PlainValidator(_node)]
_Support = Annotated[str, f.one_of(SUPPORTS)]


class TrussTable(Table):
    nodes: Annotated[dict[Node, f.Point], _by_node("nodes", "{ A = [0, 0], B = [8, 0] }")]
    bars: Annotated[tuple[tuple[str, str], ...], _bars(1, limits.TRUSS_BARS)]
    supports: Annotated[dict[Node, _Support], _by_node("supports", '{ A = "pin", B = "roller" }')]
    area: Annotated[tuple[float, ...], _one_or_each(Dimension.AREA)] | None = None
    modulus: Annotated[tuple[float, ...], _one_or_each(Dimension.STRESS)] | None = None
    sections: Annotated[tuple[tuple[str, str], ...], _bars(0, limits.TRUSS_SECTIONS)] = ()


class NodeForceTable(VectorTable):
    node: Annotated[
        tuple[str, ...], PlainValidator(lambda value: tuple(map(_node, f.as_list(value))))
    ]


class TrussFile(FileTable):
    """A whole file of a truss."""

    entry_limits: ClassVar[Mapping[str, int]] = {"force": 8 * limits.TRUSS_NODES}
    synonyms: ClassVar[Mapping[str, str]] = {
        **FileTable.synonyms,
        **dict.fromkeys(["x", "y", "at", "joint", "nodes"], "node"),
        **dict.fromkeys(["value", "magnitude", "force", "p"], "down"),
        **dict.fromkeys(["joints", "points"], "nodes"),
        **dict.fromkeys(["members", "elements"], "bars"),
        **dict.fromkeys(["ritter", "culmann", "cuts"], "sections"),
        "load": "force",
        "e": "modulus",
        "a": "area",
    }

    truss: TrussTable
    force: tuple[NodeForceTable, ...] = ()
    sheet: SheetTable = all_defaults(SheetTable)
