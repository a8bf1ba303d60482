"""The results of a truss for the terminal, the index page and the CSV files."""

from collections.abc import Iterable, Iterator, Sequence
from math import hypot

from output.sheets.truss.words import determinacy, not_checked
from output.tables.csv_text import csv_text
from output.text.figures import aligned, number
from output.text.language import say
from output.text.passage import Passage
from thrustline.common.units import notation_for
from thrustline.kinds.truss.results import TrussBar, TrussResult


def _name(bar: TrussBar) -> str:
    return f"{bar.from_}–{bar.to}"


def sentences(result: TrussResult) -> Iterator[str]:
    """The main results, and what is not checked."""
    n = notation_for(result.units)
    pulled = max(result.bars, key=lambda bar: bar.force)
    pushed = min(result.bars, key=lambda bar: bar.force)
    if pulled.force > 0:
        force = f"{number(pulled.force)} {n.force}"
        yield say("Maximum tension: {force}, in bar {bar}", force=force, bar=_name(pulled))
    if pushed.force < 0:
        force = f"{number(-pushed.force)} {n.force}"
        yield say("Maximum compression: {force}, in bar {bar}", force=force, bar=_name(pushed))
    if result.two_hinged:
        thrust = f"{number(result.two_hinged.H)} {n.force}"
        yield say("Thrust of the two-hinged arch: H = {H}", H=thrust)
    moves = {k: hypot(v.move_right or 0.0, v.move_down or 0.0) for k, v in result.nodes.items()}
    if any(moves.values()):
        node = max(moves, key=moves.__getitem__)
        unit, factor = n.movement
        move = f"{number(moves[node] * factor)} {unit}"
        yield say("Maximum displacement: {move}, at node {node}", move=move, node=node)
    yield determinacy(result.redundancy)
    yield not_checked()


def _table(
    head: str, names: Iterable[str], unit: str, columns: dict[str, Sequence[float]]
) -> list[list[str]]:
    like = max(abs(value) for values in columns.values() for value in values)
    set_out = [aligned(values, like=like) for values in columns.values()]
    heads = [f"{name}\n{factor}{unit}" for name, (_, factor) in zip(columns, set_out, strict=True)]
    rows = zip(names, *(cells for cells, _ in set_out), strict=True)
    return [[head, *heads], *map(list, rows)]


def passages(result: TrussResult) -> list[Passage]:
    """The main results, the reactions, and the force in every bar."""
    unit = result.units.force
    components: dict[str, Sequence[float]] = {
        say("right # direction"): [each.right for each in result.reactions.values()],
        say("up"): [each.up for each in result.reactions.values()],
    }
    forces: dict[str, Sequence[float]] = {"S": [bar.force for bar in result.bars]}
    return [
        Passage(lines=list(sentences(result))),
        Passage(say("Reactions"), _table(say("Node"), result.reactions, unit, components)),
        Passage(
            say("Bar forces, tension positive"),
            _table(say("Bar"), map(_name, result.bars), unit, forces),
        ),
    ]


def csv_files(result: TrussResult) -> dict[str, str]:
    """A row for each bar, and one for each node."""
    length, force = result.units.length, result.units.force
    bars = [(bar.from_, bar.to, bar.length, bar.force) for bar in result.bars]
    node_heads = [f"{key} [{length}]" for key in ("x", "y", "move_right", "move_down")]
    node_heads += [f"reaction_{key} [{force}]" for key in ("right", "up")]
    nodes = []
    for name, node in result.nodes.items():
        held = result.reactions.get(name)
        reaction = (held.right, held.up) if held else (None, None)
        nodes.append((name, node.x, node.y, node.move_right, node.move_down, *reaction))
    return {
        "bars.csv": csv_text(["from", "to", f"length [{length}]", f"force [{force}]"], bars),
        "nodes.csv": csv_text(["node", *node_heads], nodes),
    }
