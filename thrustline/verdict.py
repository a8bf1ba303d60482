"""The stress check, as frozen values."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType

from geometry.ring import Edge
from graphic import stress_check
from graphic.analysis import Analysis
from graphic.stress_check import Allowable, Fibres
from graphic.tied.analysis import Bars
from thrustline.build_loads import recipes
from thrustline.build_traffic import base
from thrustline.model import Model


@dataclass(frozen=True)
class Fibre:
    """An edge stress, compression positive, at the section whose axis point is (`x`, `y`). A bar has no `edge`."""

    stress: float
    edge: Edge | None
    x: float
    y: float


@dataclass(frozen=True)
class CaseCheck:
    """`governing` is whichever of `least` and `greatest` comes nearer its `limit`.

    `utilisation` is its stress over that limit; None for tension where none is allowed. `tension` says that some fibre
    is in tension, where the linear stresses hold only if the section does not crack.
    """

    passes: bool
    utilisation: float | None
    limit: float
    tension: bool
    governing: Fibre
    least: Fibre
    greatest: Fibre


@dataclass(frozen=True)
class StressCheck:
    """`cases` holds every case and traffic that is checked, and `worst` names the one that governs.

    `uncombined` names the load cases, if there are several, that nothing adds to any other. `buckles` names the
    checked cases under which the arch buckles or snaps through; if there is one, the arch fails whatever its stresses.
    """

    passes: bool
    allowable: float
    allowable_tension: float
    worst: str
    uncombined: tuple[str, ...]
    cases: Mapping[str, CaseCheck]
    buckles: tuple[str, ...] = ()


@dataclass(frozen=True)
class Judged:
    """One part under one case or traffic. A `bar` is a hanger or a plain tie, whose tension is not flagged."""

    fibres: Fibres
    allowable: Allowable
    bar: bool = False

    @property
    def rank(self) -> tuple[float, float]:
        return self.fibres.utilisation(self.allowable), self.fibres.excess(self.allowable)


def judged(model: Model, analysis: Analysis) -> dict[str, Judged]:
    """The arch under each name that is checked, and then its other parts as "name: part"."""
    assert model._allowable
    found = {name: Judged(Fibres.of(analysis.state(name)), model._allowable) for name in model._checked}
    for name in model._checked:
        for part, state in analysis.other_states(name).items():
            limits = model._allowable_of(part)
            found[f"{name}: {part}"] = Judged(Fibres.of(state), limits, isinstance(state, Bars))
    return found


def check_stresses(model: Model, analysis: Analysis, unstable: Iterable[str] = ()) -> StressCheck | None:
    allowable = model._allowable
    if allowable is None or not model._arch.ring.has_depth or not model._checked:
        return None
    found = judged(model, analysis)
    cases, worst = {name: _case(each) for name, each in found.items()}, max(found, key=lambda name: found[name].rank)
    limits, alone = (allowable.compression, allowable.tension), _uncombined(model)
    traffic_of = {case: traffic for case, (traffic, _) in analysis.positions.items()}
    buckles = tuple(name for name in unstable if traffic_of.get(name, name) in model._checked)
    return StressCheck(cases[worst].passes and not buckles, *limits, worst, alone, MappingProxyType(cases), buckles)


def _uncombined(model: Model) -> tuple[str, ...]:
    file, parts = model._file, recipes(model._file)
    plain = [name for name in parts if name not in file.combinations]
    sums = [*file.combinations, *(name for each in file.traffic for name in base(file, each))]
    sums += [name for each in model._traffic.values() for name in each.temperatures if name in parts]
    used = {part for name in sums for part in parts[name]}
    return tuple(name for name in plain if name not in used) if len(plain) + len(file.traffic) > 1 else ()


def _case(part: Judged) -> CaseCheck:
    def fibre(each: stress_check.Fibre) -> Fibre:
        return Fibre(each.at.value, None if part.bar else each.edge, each.at.x, each.at.y)

    found, allowable = part.fibres, part.allowable
    share, governing = found.utilisation(allowable), found.governing(allowable)
    return CaseCheck(
        found.passes(allowable),
        share if math.isfinite(share) else None,
        allowable.tension if governing.at.value < 0 else allowable.compression,
        found.in_tension and not part.bar,
        *map(fibre, (governing, found.least, found.greatest)),
    )
