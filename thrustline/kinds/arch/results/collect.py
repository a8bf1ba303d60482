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
from graphic.constructions.case import Case
from graphic.elastic.section_forces import at_sections, quantities
from graphic.rounding import denoised
from graphic.stability.buckling import Stability
from graphic.verdict import Check, verdict_of
from thrustline.common.errors import in_file
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import Model
from thrustline.kinds.arch.build.traffic import base
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.results.influence import POSITIONS, evenly, influence_lines
from thrustline.kinds.arch.results.result import (
    CaseResult,
    DeadLoad,
    ElasticCentre,
    Extreme,
    Range,
    Result,
    SectionResult,
)
from thrustline.kinds.arch.results.second_order import second_order
from thrustline.kinds.arch.results.solution_warnings import after_solving
from thrustline.kinds.arch.results.theory_warnings import (
    out_of_balance,
    solvable,
    too_deep,
    too_slender,
)

if TYPE_CHECKING:
    from thrustline.kinds.arch.masonry.results import MasonryResult
    from thrustline.kinds.arch.results.stress import StressCheck
    from thrustline.kinds.arch.results.survey import SurveyFit
    from thrustline.kinds.arch.results.traffic import TrafficResult


def collect(model: Model) -> Result:
    with in_file(model._source), solvable():
        return _collect(model)


def _collect(model: Model) -> Result:
    inspection = Inspection.of(model)
    analysis, arch, file = inspection.analysis, model._arch, model._file
    sums, checks = analysis.inertia, checks_of(inspection)
    passes, traffic = verdict_of(checks) == "passes", _traffic(inspection)
    stability = (
        {name: inspection.stability(name) for name in analysis.cases} if arch.modulus else {}
    )
    cases = {
        name: replace(
            _case(case, model._sections, stability.get(name)),
            second_order=second_order(inspection, name),
        )
        for name, case in analysis.cases.items()
    }
    masonry, check = _masonry(analysis, passes), _check(inspection, passes)
    doubts = (
        *out_of_balance(_residuals(cases, masonry)),
        *too_slender(stability),
        *too_deep(analysis),
    )
    return Result(
        title=model.title,
        units=model.units,
        segments=len(analysis.joints) - 1,
        elastic_centre=ElasticCentre(sums.x, sums.y, math.degrees(sums.beta))
        if arch.supports == "fixed"
        else None,
        cases=MappingProxyType(cases),
        warnings=(*model.warnings, *after_solving(analysis, model._checked, model.units), *doubts),
        influence=influence_lines(analysis, evenly(arch, POSITIONS), model._influence_sections),
        traffic=MappingProxyType(traffic),
        dead_load=_dead_load(file.arch, analysis),
        check=check,
        masonry=masonry,
        _model=model,
        _inspection=inspection,
        survey=_survey(model),
        checks=checks,
    )


def checks_of(inspection: Inspection) -> tuple[Check, ...]:
    """In the language that is spoken. There are none unless the file asks for a check."""
    if not inspection.model._asks_for_a_check:
        return ()
    from thrustline.kinds.arch.checks.listing import all_checks

    return all_checks(inspection)


def _traffic(inspection: Inspection) -> dict[str, TrafficResult]:
    if not (file := inspection.model._file).traffic:
        return {}
    from thrustline.kinds.arch.results.traffic import traffic_result

    return {
        each.name: replace(
            traffic_result(
                inspection.analysis, each.name, base(file, each), inspection.model._sections
            ),
            second_order=second_order(inspection, each.name),
        )
        for each in file.traffic
    }


def _masonry(analysis: Analysis, passes: bool) -> MasonryResult | None:
    if analysis.assessment is None:
        return None
    from thrustline.kinds.arch.masonry.results import masonry_result

    return masonry_result(analysis.assessment, passes)


def _check(inspection: Inspection, passes: bool) -> StressCheck | None:
    if not inspection.checks_stresses:
        return None
    from thrustline.kinds.arch.results.stress import stress_check

    return stress_check(inspection, passes)


def _survey(model: Model) -> tuple[SurveyFit, ...]:
    if model._survey is None:
        return ()
    from thrustline.kinds.arch.results.survey import survey_fit

    return tuple(map(survey_fit, model._survey.curves))


def _residuals(cases: Mapping[str, CaseResult], masonry: MasonryResult | None) -> dict[str, float]:
    found = {f'case "{name}"': case.residual for name, case in cases.items()}
    if masonry:
        lines = (
            *masonry.lines.values(),
            *masonry.own_lines.values(),
            *(each.line for each in masonry.traffic.values()),
        )
        found["[masonry]"] = max((line.residual for line in lines if line), default=0.0)
    return found


def _dead_load(table: schema.ArchTable, analysis: Analysis) -> DeadLoad | None:
    dead = analysis.dead_load
    if dead is None or not isinstance(table, schema.FunicularTable):
        return None
    thrust = dead.mean.solution.reactions[0].H
    return DeadLoad(
        table.case, len(dead.form.trials), dead.straying, thrust, dead.converged_H_e, dead.H_e
    )


def _case(case: Case, s: Array, stability: Stability | None) -> CaseResult:
    forces, moved = at_sections(case.solution, s), case.solution.displacement(s)
    table = np.column_stack(
        [
            denoised(forces.places.point, case.arch.axis.length),
            *(
                forces.N,
                forces.Q,
                forces.M,
                forces.e,
                forces.stress_extrados,
                forces.stress_intrados,
            ),
            np.full((len(s), 2), np.nan) if moved is None else moved * [1, -1],
        ]
    )
    rows: list[Any] = [
        [None if math.isnan(value) else value for value in row] for row in (table + 0.0).tolist()
    ]
    result = CaseResult(
        *case.reactions, tuple(SectionResult(*row) for row in rows), _extremes(case), *case.drawn
    )
    result = replace(result, residual=residual(case, forces), **_buckling(stability))
    if not is_member(case):
        return result
    from thrustline.kinds.arch.tied.results import girder_sections, hanger_forces, haviar_result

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
        return {
            "buckling_factor": float(f"{stability.buckling:.4g}"),
            "reasons": MappingProxyType({}),
        }
    why = "no compression makes the arch buckle" if stability else "[material] gives no modulus"
    return {"reasons": MappingProxyType({"buckling_factor": why})}


def _extremes(case: Case) -> Mapping[str, Range]:
    both = {each: case.extremes(each) for each in quantities(case.arch.ring)}
    return MappingProxyType(
        {each: Range(*(Extreme(at.value, at.x, at.y) for at in both[each])) for each in both}
    )
