"""From the checked tables of a truss's file to a truss that can carry its loads."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, vec
from graphic.rounding import denoised
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.statics import Statics
from graphic.truss.structure import Truss
from thrustline.common.errors import InputError, nearest, refuse
from thrustline.kinds.truss.schema import TrussFile, TrussTable

_REACTIONS = {"pin": None, "roller": UP, "vertical roller": RIGHT}
_APART = 1e-6
"""Nodes that are closer than this fraction of the truss's size coincide."""


def analysed(file: TrussFile) -> TrussAnalysis:
    """Build the truss. Raises InputError, also for a mechanism."""
    file.sheet.refuse_keys_of_arches()
    table = file.truss
    names = tuple(table.nodes)
    bars = _bars(names, table.bars, "[truss] bars")
    if table.modulus and not table.area:
        raise refuse("[truss] area", 'the modulus needs it. Add an area, such as "20 cm2"')
    truss = Truss(
        names,
        np.array(list(table.nodes.values())),
        np.array(bars),
        {_node(names, n, "[truss] supports"): _REACTIONS[k] for n, k in table.supports.items()},
        _loads(names, file),
        _for_each_bar(table.area, len(bars), "area"),
        _for_each_bar(table.modulus, len(bars), "modulus"),
    )
    _check_nodes(truss)
    statics = Statics(truss)
    if statics.freedom:
        raise _mechanism(statics)
    return _with_sections(statics, table, bars)


def _named(truss: Truss, nodes: Sequence[int]) -> str:
    """The names of some nodes, for a message."""
    listed = ", ".join(truss.names[node] for node in nodes[:40])
    return listed if len(nodes) <= 40 else f"{listed} and {len(nodes) - 40} more"


def _node(names: Sequence[str], name: str, place: str) -> int:
    if name not in names:
        guess = nearest(name, names)
        fix = f'Did you mean "{guess}"? Or add it' if guess else "Add it"
        raise refuse(place, f"there is no node {name!r}. {fix} to [truss] nodes")
    return names.index(name)


def _bars(
    names: Sequence[str], pairs: Sequence[tuple[str, str]], place: str
) -> list[tuple[int, int]]:
    bars = []
    numbers: dict[frozenset[str], int] = {}
    for number, (start, end) in enumerate(pairs, 1):
        where = f"{place}, bar {number}"
        bars.append((_node(names, start, where), _node(names, end, where)))
        if start == end:
            raise refuse(where, f"both its ends are at {start}. Name two different nodes")
        if (first := numbers.setdefault(frozenset((start, end)), number)) != number:
            raise refuse(where, f"bar {first} already joins {start} and {end}. Remove one")
    return bars


def _for_each_bar(values: Sequence[float] | None, count: int, key: str) -> Array | None:
    if values is None:
        return None
    place = f"[truss] {key}"
    if len(values) not in (1, count):
        fix = "Give one for all, or one for each bar in their order"
        raise refuse(place, f"there are {len(values)} values for {count} bars. {fix}")
    if max(values) > 1e6 * min(values):
        raise refuse(place, "one value is over a million times another. Check their units")
    return np.resize(values, count)


def _loads(names: Sequence[str], file: TrussFile) -> Array:
    """The sum of the loads on each node."""
    loads: Array = np.zeros((len(names), 2))
    largest = 0.0
    for number, table in enumerate(file.force, 1):
        place = f"[[force]] {number}"
        right, down = table.components(place)
        if not (right or down):
            raise refuse(place, "it has no magnitude. Give down, right, or size and angle")
        if not table.node or len(set(table.node)) < len(table.node):
            raise refuse(f"{place} node", 'name each of its nodes once, such as "C" or ["C", "D"]')
        for name in table.node:
            loads[_node(names, name, f"{place} node")] += vec(right, -down)
        largest = max(largest, abs(right), abs(down))
    loads = denoised(loads, largest)
    if not loads.any():
        fix = f'Add one, such as node = "{names[-1]}" and down = 10.0'
        raise refuse("[[force]]", f"the truss carries no load. {fix}")
    return loads


def _check_nodes(truss: Truss) -> None:
    gaps = norm(truss.points[:, None] - truss.points)
    if twins := np.argwhere(np.triu(gaps <= _APART * truss.size, 1)).tolist():
        one, other = (truss.names[node] for node in twins[0])
        fix = "Move one, or use one node for both"
        raise refuse("[truss] nodes", f"{one} and {other} are at the same place. {fix}")
    if unused := [node for node, links in enumerate(truss.neighbours) if not links]:
        fix = "Add the bars, or remove such nodes"
        raise refuse("[truss] nodes", f"no bar ends at {_named(truss, unused)}. {fix}")
    if apart := np.flatnonzero(~truss.part(0)).tolist():
        problem = f"no bars lead from {truss.names[0]} to {_named(truss, apart)}"
        raise refuse("[truss] bars", f"{problem}. Join the parts, or give each a file of its own")


def _mechanism(statics: Statics) -> InputError:
    truss = statics.truss
    moving = statics.moving.tolist()
    nodes = f"{'node' if len(moving) == 1 else 'nodes'} {_named(truss, moving)}"
    problem = f"it is a mechanism: {nodes} can move while no bar changes its length"
    if len(truss.restraints) < 3:
        fix = "It needs at least a pin and a roller"
    elif statics.redundancy >= statics.freedom:
        fix = (
            "There are enough bars and supports, but they are badly placed. Look for a panel "
            "without a diagonal, three hinges in line, or reactions that meet in one point"
        )
    else:
        fix = f"Add bars or supports: at least {statics.freedom} more"
    return refuse("[truss]", f"{problem}. {fix}")


def _with_sections(
    statics: Statics, table: TrussTable, bars: Sequence[tuple[int, int]]
) -> TrussAnalysis:
    truss = statics.truss
    place = "[truss] sections"
    numbers = {frozenset(bar): number for number, bar in enumerate(bars)}
    chosen = []
    for pair in _bars(truss.names, table.sections, place):
        if frozenset(pair) not in numbers:
            raise refuse(place, f"no bar joins {_named(truss, pair)}. Choose one of [truss] bars")
        chosen.append(numbers[frozenset(pair)])
    analysis = TrussAnalysis(statics, chosen)
    for bar, section in analysis.sections.items():
        if section is None:
            start, end = (truss.names[node] for node in bars[bar])
            problem = f"no section through three bars gives the force in the bar {start}–{end}"
            raise refuse(place, f"{problem}. Choose another; the results hold every bar")
    return analysis
