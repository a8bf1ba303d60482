"""The converged numbers, as frozen values and as results.json. Everything is in the file's units."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from geometry.plane import Array
from graphic.analysis import Analysis, is_member
from graphic.balance import residual
from graphic.buckling import Buckling, Stability
from graphic.case import Case
from graphic.elastic import Reaction, denoised
from graphic.influence import REACTIONS
from graphic.section_forces import at_sections, quantities
from thrustline import schema
from thrustline.as_json import json_text, plain_data
from thrustline.build_traffic import base
from thrustline.errors import in_file
from thrustline.findings import after_solving
from thrustline.lines import POSITIONS, InfluenceLines, evenly, influence_lines
from thrustline.model import Model
from thrustline.sheet import Sheet
from thrustline.units import Units
from thrustline.validity import out_of_balance, solvable, too_deep, too_slender, unstable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from thrustline.masonry_results import MasonryResult
    from thrustline.survey_results import SurveyFit
    from thrustline.tied_results import (
        GirderSection,
        HangerForce,
        HaviarResult,
    )
    from thrustline.traffic_results import TrafficResult
    from thrustline.verdict import StressCheck

__all__ = [
    "CaseResult",
    "DeadLoad",
    "ElasticCentre",
    "Extreme",
    "Range",
    "Reaction",
    "Result",
    "SectionResult",
    "collect",
]


@dataclass(frozen=True)
class ElasticCentre:
    """`beta_deg` is the slope of the oblique axis, anticlockwise from the horizontal."""

    x: float
    y: float
    beta_deg: float


@dataclass(frozen=True)
class SectionResult:
    """N and stresses are positive in compression, M with the intrados in tension, e towards the extrados.

    `e` is None where N is zero, the stresses without a depth, and the movements without a modulus.
    """

    x: float
    y: float
    N: float
    Q: float
    M: float
    e: float | None
    stress_extrados: float | None
    stress_intrados: float | None
    move_right: float | None
    move_down: float | None


@dataclass(frozen=True)
class Extreme:
    value: float
    x: float
    y: float


@dataclass(frozen=True)
class Range:
    least: Extreme
    greatest: Extreme


@dataclass(frozen=True)
class CaseResult:
    """`extremes` covers the whole arch, not only `sections`. `drawn_left` and `drawn_right` are the reactions
    that the construction on the sheets gives. The fields from `tie` to `haviar` are None unless the arch is tied.

    `residual` is how far these forces are from balancing the loads, as a share of their size. `buckling_factor` is
    that of linear buckling in the plane; where it is None, `reasons` says why.
    """

    left: Reaction
    right: Reaction
    sections: tuple[SectionResult, ...]
    extremes: Mapping[str, Range]
    drawn_left: Reaction
    drawn_right: Reaction
    tie: float | None = None
    hangers: tuple[HangerForce, ...] | None = None
    girder: tuple[GirderSection, ...] | None = None
    girder_extremes: Mapping[str, Range] | None = None
    side_supports: tuple[float, ...] | None = None
    haviar: HaviarResult | None = None
    residual: float = 0.0
    buckling_factor: float | None = None
    reasons: Mapping[str, str] = field(default_factory=dict, repr=False)


@dataclass(frozen=True)
class DeadLoad:
    """How a funicular axis carries the `case` that shaped it.

    `H_s` is the thrust of the mean line, and `H_e` what the shortening of the rib adds along the oblique axis.
    `eccentricity` is the greatest distance of the thrust from the axis in bending alone, in depths.
    """

    case: str
    trials: int
    eccentricity: float
    H_s: float
    H_e: float
    drawn_H_e: float


@dataclass(frozen=True, eq=False)
class Result:
    """What `thrustline.solve` returns.

    `elastic_centre` is None unless the arch is fixed, `dead_load` unless its shape is funicular, `check` unless
    the file gives an allowable stress and a depth, and `masonry` unless it has that table. `survey` has an entry
    for each curve of shape = "points".
    """

    title: str
    units: Units
    segments: int
    elastic_centre: ElasticCentre | None
    cases: Mapping[str, CaseResult]
    warnings: tuple[str, ...]
    influence: InfluenceLines = field(repr=False)
    traffic: Mapping[str, TrafficResult]
    dead_load: DeadLoad | None
    check: StressCheck | None
    masonry: MasonryResult | None
    _model: Model = field(repr=False)
    _analysis: Analysis = field(repr=False)
    survey: tuple[SurveyFit, ...] = ()

    @property
    def _source(self) -> str | None:
        return self._model._source

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        parts = {
            "format": 1,
            "title": self.title,
            "units": self.units,
            "segments": self.segments,
            "elastic_centre": self.elastic_centre,
            "survey": self.survey or None,
            "check": self.check,
            "masonry": self.masonry,
            "dead_load": self.dead_load,
            "cases": self.cases,
            "traffic": self.traffic or None,
            "influence": {key: getattr(self.influence, key).tolist() for key in ("x", *REACTIONS)},
            "warnings": self.warnings,
        }
        return {key: plain_data(part) for key, part in parts.items() if part is not None}

    def to_json(self) -> str:
        """The text of results.json."""
        return json_text(self.to_dict())

    def sheets(self, *, paper: str | None = None, scale: str | float | None = None) -> Mapping[str, Sheet]:
        """The sheets that `thrustline.draw` would write, by name and in their order. Raises InputError."""
        # Imported here, as below, because it builds on this module and `solve` alone needs no drawing.
        from thrustline.order import Order

        return Order.of(paper, scale).sheets(self)

    def plot(self, ax: Axes | None = None, case: str | None = None) -> Axes:
        """Draw the arch and a line of thrust in the model's units, on `ax` or a new figure, and return the Axes.

        Without a `case` it is that of the first one, or for masonry the limit lines. Raises InputError.
        """
        from thrustline.plot import plot

        return plot(self, ax, case)

    def _repr_html_(self) -> str:
        from output.writers.index import cell
        from thrustline.report import found

        return cell(self.title, found(self))


def collect(model: Model) -> Result:
    with in_file(model._source), solvable():
        return _collect(model)


def _collect(model: Model) -> Result:
    analysis, arch, file, s = model._analyse(), model._arch, model._file, model._sections
    sums = analysis.inertia
    traffic = _traffic(model, analysis)
    buckling = Buckling(arch.modulus) if arch.modulus else None
    stability = {name: buckling.of(case) for name, case in analysis.cases.items()} if buckling else {}
    cases = {name: _case(case, s, stability.get(name)) for name, case in analysis.cases.items()}
    masonry, check = _masonry(analysis), _check(model, analysis, unstable(stability))
    doubts = *out_of_balance(_residuals(cases, masonry)), *too_slender(stability), *too_deep(analysis)
    return Result(
        title=model.title,
        units=model.units,
        segments=len(analysis.joints) - 1,
        elastic_centre=ElasticCentre(sums.x, sums.y, math.degrees(sums.beta)) if arch.supports == "fixed" else None,
        cases=MappingProxyType(cases),
        warnings=(*model.warnings, *after_solving(analysis, model._checked, model.units), *doubts),
        influence=influence_lines(analysis, evenly(arch, POSITIONS), model._influence_sections),
        traffic=MappingProxyType(traffic),
        dead_load=_dead_load(file.arch, analysis),
        check=check,
        masonry=masonry,
        _model=model,
        _analysis=analysis,
        survey=_survey(model),
    )


def _traffic(model: Model, analysis: Analysis) -> dict[str, TrafficResult]:
    if not (file := model._file).traffic:
        return {}
    from thrustline.traffic_results import traffic_result

    return {each.name: traffic_result(analysis, each.name, base(file, each), model._sections) for each in file.traffic}


def _masonry(analysis: Analysis) -> MasonryResult | None:
    if analysis.assessment is None:
        return None
    from thrustline.masonry_results import masonry_result

    return masonry_result(analysis.assessment)


def _check(model: Model, analysis: Analysis, unstable: tuple[str, ...]) -> StressCheck | None:
    if model._allowable is None:
        return None
    from thrustline.verdict import check_stresses

    return check_stresses(model, analysis, unstable)


def _survey(model: Model) -> tuple[SurveyFit, ...]:
    if model._survey is None:
        return ()
    from thrustline.survey_results import survey_fit

    return tuple(map(survey_fit, model._survey.curves))


def _residuals(cases: Mapping[str, CaseResult], masonry: MasonryResult | None) -> dict[str, float]:
    found = {f'case "{name}"': case.residual for name, case in cases.items()}
    if masonry:
        lines = *masonry.lines.values(), *masonry.own_lines.values(), *(each.line for each in masonry.traffic.values())
        found["[masonry]"] = max((line.residual for line in lines if line), default=0.0)
    return found


def _dead_load(table: schema.ArchTable, analysis: Analysis) -> DeadLoad | None:
    dead = analysis.dead_load
    if dead is None or not isinstance(table, schema.Funicular):
        return None
    thrust = dead.mean.solution.reactions[0].H
    return DeadLoad(table.case, len(dead.form.trials), dead.straying, thrust, dead.converged_H_e, dead.H_e)


def _case(case: Case, s: Array, stability: Stability | None) -> CaseResult:
    forces, moved = at_sections(case.solution, s), case.solution.displacement(s)
    table = np.column_stack(
        [
            denoised(forces.places.point, case.arch.axis.length),
            *(forces.N, forces.Q, forces.M, forces.e, forces.stress_extrados, forces.stress_intrados),
            np.full((len(s), 2), np.nan) if moved is None else moved * [1, -1],
        ]
    )
    rows: list[Any] = [[None if math.isnan(value) else value for value in row] for row in (table + 0.0).tolist()]
    result = CaseResult(*case.reactions, tuple(SectionResult(*row) for row in rows), _extremes(case), *case.drawn)
    result = replace(result, residual=residual(case, forces), **_buckling(stability))
    if not is_member(case):
        return result
    from thrustline.tied_results import girder_sections, hanger_forces, haviar_result

    return replace(
        result,
        tie=case.tied.tie,
        hangers=hanger_forces(case),
        girder=girder_sections(case),
        girder_extremes=_extremes(case.girder),
        side_supports=tuple(case.tied.side_supports.tolist()),
        haviar=haviar_result(case),
    )


def _buckling(stability: Stability | None) -> dict[str, Any]:
    if stability and math.isfinite(stability.buckling):
        return {"buckling_factor": float(f"{stability.buckling:.4g}"), "reasons": MappingProxyType({})}
    why = "no compression makes the arch buckle" if stability else "[material] gives no modulus"
    return {"reasons": MappingProxyType({"buckling_factor": why})}


def _extremes(case: Case) -> Mapping[str, Range]:
    both = {each: case.extremes(each) for each in quantities(case.arch.ring)}
    return MappingProxyType({each: Range(*(Extreme(at.value, at.x, at.y) for at in both[each])) for each in both})
