"""From a model to its `Result`: solve it, and gather what is reported."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from geometry.plane import Array
from graphic.analysis import Analysis, is_member
from graphic.balance import residual
from graphic.buckling import Buckling, Stability
from graphic.case import Case
from graphic.elastic import denoised
from graphic.section_forces import at_sections, quantities
from thrustline import schema
from thrustline.build_traffic import base
from thrustline.errors import in_file
from thrustline.findings import after_solving
from thrustline.lines import POSITIONS, evenly, influence_lines
from thrustline.model import Model
from thrustline.results import CaseResult, DeadLoad, ElasticCentre, Extreme, Range, Result, SectionResult
from thrustline.validity import out_of_balance, solvable, too_deep, too_slender, unstable

if TYPE_CHECKING:
    from thrustline.masonry_results import MasonryResult
    from thrustline.survey_results import SurveyFit
    from thrustline.traffic_results import TrafficResult
    from thrustline.verdict import StressCheck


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
