"""The calculated results of a truss. The sheets show the drawn values beside them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from graphic.truss.analysis import TrussAnalysis
from thrustline.common.as_json import plain_data, verdict_data
from thrustline.common.frozen_map import FrozenMap
from thrustline.common.units import Units
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import Solved


@dataclass(frozen=True)
class TrussBar:
    """A bar between two named nodes. Its `force` is positive in tension."""

    from_: str
    to: str
    force: float
    length: float


@dataclass(frozen=True)
class TrussNode:
    """A node and its displacement, which is None unless the file gives area and modulus."""

    x: float
    y: float
    move_right: float | None
    move_down: float | None
    reasons: Mapping[str, str] = field(repr=False)


@dataclass(frozen=True)
class TrussReaction:
    """The force of a support on the truss."""

    right: float
    up: float


@dataclass(frozen=True)
class TrussThrust:
    """The horizontal reaction `H` of a two-hinged arch at its right pin, positive to the left.

    `influence` gives H for a unit load downwards on each node of the loaded chord.
    """

    H: float
    influence: Mapping[str, float]


@dataclass(frozen=True, eq=False, repr=False)
class TrussResult(Solved):
    """What `thrustline.read_truss` returns. It has no verdict: nothing is checked.

    `bars` are in the file's order. `redundancy` is the degree of static indeterminacy, and
    `two_hinged` is None unless the truss is a two-hinged arch.
    """

    title: str
    units: Units
    bars: tuple[TrussBar, ...]
    nodes: Mapping[str, TrussNode]
    reactions: Mapping[str, TrussReaction]
    redundancy: int
    two_hinged: TrussThrust | None
    warnings: tuple[str, ...]
    _to_outcome: Callable[["TrussResult"], Outcome]

    def force(self, one: str, other: str) -> float:
        """The force in the bar between two nodes, named in either order. Raises KeyError."""
        for bar in self.bars:
            if {bar.from_, bar.to} == {one, other}:
                return bar.force
        raise KeyError(f"no bar joins {one!r} and {other!r}")

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        keys = ("bars", "nodes", "reactions", "redundancy", "two_hinged")
        truss = {key: plain_data(part) for key in keys if (part := getattr(self, key)) is not None}
        return {
            "format": 1,
            "title": self.title,
            "units": plain_data(self.units),
            "truss": truss,
            "warnings": list(self.warnings),
            **verdict_data(()),
            "verdict_reason": "the strength and the buckling of a truss are not checked",
        }

    def _as_outcome(self) -> Outcome:
        return self._to_outcome(self)


def truss_result(
    title: str,
    units: Units,
    analysis: TrussAnalysis,
    warnings: tuple[str, ...],
    to_outcome: Callable[[TrussResult], Outcome],
) -> TrussResult:
    """The calculated solution, by the names of the file."""
    truss, solution = analysis.truss, analysis.solution
    names = truss.names
    bars = zip(truss.bars.tolist(), solution.forces.tolist(), truss.lengths.tolist(), strict=True)
    reactions = {names[n]: TrussReaction(*solution.reactions[n].tolist()) for n in truss.supports}
    return TrussResult(
        title=title,
        units=units,
        bars=tuple(TrussBar(names[a], names[b], force, length) for (a, b), force, length in bars),
        nodes=FrozenMap({name: _node(analysis, node) for node, name in enumerate(names)}),
        reactions=FrozenMap(reactions),
        redundancy=analysis.statics.redundancy,
        two_hinged=_thrust(analysis),
        warnings=warnings,
        _to_outcome=to_outcome,
    )


def _node(analysis: TrussAnalysis, node: int) -> TrussNode:
    x, y = analysis.truss.points[node].tolist()
    if analysis.movements is None:
        reasons = dict.fromkeys(["move_right", "move_down"], "[truss] gives no modulus")
        return TrussNode(x, y, None, None, reasons)
    right, up = analysis.movements[node].tolist()
    return TrussNode(x, y, right, 0.0 - up, {})


def _thrust(analysis: TrussAnalysis) -> TrussThrust | None:
    if (arch := analysis.arch) is None:
        return None
    names = [analysis.truss.names[node] for node in arch.chord]
    influence = FrozenMap(dict(zip(names, analysis.influence.tolist(), strict=True)))
    return TrussThrust(0.0 - float(analysis.solution.reactions[arch.right, 0]), influence)
