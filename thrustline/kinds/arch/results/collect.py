"""From a model to its `Result`: solve it, and gather what is reported."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from geometry.plane import Array
from graphic.analysis import Analysis
from graphic.balance import residual
from graphic.constructions.case import Case
from graphic.elastic.section_forces import SectionForces, at_sections
from graphic.rounding import denoised
from graphic.verdict import verdict_of, without_state
from thrustline.common.errors import in_file
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.traffic import base
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.results.extremes import extremes_of
from thrustline.kinds.arch.results.hooks import ResultHooks
from thrustline.kinds.arch.results.influence import POSITIONS, evenly, influence_lines
from thrustline.kinds.arch.results.result import (
    CaseResult,
    DeadLoad,
    ElasticCentre,
    PlottedOutcome,
    Result,
    SectionResult,
)
from thrustline.kinds.arch.results.second_order import second_order
from thrustline.kinds.arch.results.solution_warnings import axis_not_funicular, large_displacements
from thrustline.kinds.arch.results.stress import stress_check
from thrustline.kinds.arch.results.theory_warnings import (
    out_of_balance,
    solvable,
    too_deep,
    too_slender,
)
from thrustline.kinds.arch.results.traffic import TrafficResult, traffic_result
from thrustline.kinds.arch.results.working import Working


def collect(working: Working, to_outcome: Callable[[Result], PlottedOutcome]) -> Result:
    """Solve the model. `to_outcome` is what will present the result. Raises InputError."""
    model = working.model
    with in_file(model.source), solvable():
        result = _numbers(working, to_outcome)
        for part in model.parts_with(ResultHooks):
            result = part.extend_result(result, working.inspection)
        return replace(result, warnings=tuple(_warnings(result, working.inspection)))


def _numbers(working: Working, to_outcome: Callable[[Result], PlottedOutcome]) -> Result:
    model, inspection = working.model, working.inspection
    analysis = inspection.analysis
    passes = verdict_of(working.checks) == "passes"
    positions = evenly(model.arch, POSITIONS)
    return Result(
        title=model.title,
        units=model.units,
        segments=len(analysis.joints) - 1,
        elastic_centre=_elastic_centre(analysis),
        cases=FrozenMap({name: _case(inspection, name) for name in analysis.cases}),
        warnings=(),
        influence=influence_lines(analysis, positions, model.influence_sections),
        traffic=FrozenMap({each.name: _traffic(inspection, each) for each in model.file.traffic}),
        dead_load=_dead_load(model.file.arch, analysis),
        check=stress_check(inspection, passes) if inspection.checks_stresses else None,
        masonry=None,
        _axis=model.dimensions,
        _to_outcome=to_outcome,
        checks=tuple(map(without_state, working.checks)),
    )


def _warnings(result: Result, inspection: Inspection) -> Iterator[str]:
    model, analysis = inspection.model, inspection.analysis
    residuals = {f'case "{name}"': case.residual for name, case in result.cases.items()}
    yield from model.warnings
    for part in model.parts_with(ResultHooks):
        yield from part.solution_warnings(inspection)
        residuals |= part.residuals(result)
    yield from axis_not_funicular(analysis)
    yield from large_displacements(analysis, model.units)
    yield from out_of_balance(residuals)
    if model.arch.modulus:
        yield from too_slender({name: inspection.stability(name) for name in analysis.cases})
    yield from too_deep(analysis)


def _elastic_centre(analysis: Analysis) -> ElasticCentre | None:
    if analysis.arch.supports != "fixed":
        return None
    sums = analysis.inertia
    return ElasticCentre(sums.x, sums.y, math.degrees(sums.beta))


def _traffic(inspection: Inspection, table: schema.TrafficTable) -> TrafficResult:
    model, analysis = inspection.model, inspection.analysis
    result = traffic_result(analysis, table.name, base(model.file, table), model.sections)
    for part in model.parts_with(ResultHooks):
        result = part.extend_traffic(result, analysis, table.name)
    return replace(result, second_order=second_order(inspection, table.name))


def _dead_load(table: schema.ArchTable, analysis: Analysis) -> DeadLoad | None:
    dead = analysis.dead_load
    if dead is None or not isinstance(table, schema.FunicularTable):
        return None
    return DeadLoad(
        case=table.case,
        trials=len(dead.form.trials),
        eccentricity=dead.max_eccentricity,
        H_s=dead.mean.solution.reactions[0].H,
        H_e=dead.converged_H_e,
        drawn_H_e=dead.H_e,
    )


def _case(inspection: Inspection, name: str) -> CaseResult:
    model = inspection.model
    case = inspection.analysis.cases[name]
    forces = at_sections(case.solution, model.sections)
    left, right = case.reactions
    drawn_left, drawn_right = case.drawn
    buckling_factor, reasons = _buckling_factor(inspection, name)
    result = CaseResult(
        left=left,
        right=right,
        sections=_sections(case, forces, model.sections),
        extremes=extremes_of(case),
        drawn_left=drawn_left,
        drawn_right=drawn_right,
        residual=residual(case, forces),
        buckling_factor=buckling_factor,
        reasons=FrozenMap(reasons),
        second_order=second_order(inspection, name),
    )
    for part in model.parts_with(ResultHooks):
        result = part.extend_case(result, case)
    return result


def _sections(case: Case, forces: SectionForces, s: Array) -> tuple[SectionResult, ...]:
    moved = case.solution.displacement(s)
    right_and_down = np.full((len(s), 2), np.nan) if moved is None else moved * [1, -1]
    columns = [
        denoised(forces.places.point, case.arch.axis.length),
        forces.N,
        forces.Q,
        forces.M,
        forces.e,
        forces.stress_extrados,
        forces.stress_intrados,
        right_and_down,
    ]
    # Adding zero turns −0.0 into 0.0.
    table = (np.column_stack(columns) + 0.0).tolist()
    rows: list[Any] = [[None if math.isnan(value) else value for value in row] for row in table]
    return tuple(SectionResult(*row) for row in rows)


def _buckling_factor(inspection: Inspection, name: str) -> tuple[float | None, dict[str, str]]:
    """The factor of a case, or None with the entry for its `reasons`."""
    if not inspection.model.arch.modulus:
        return None, {"buckling_factor": "[material] gives no modulus"}
    factor = inspection.stability(name).buckling
    if not math.isfinite(factor):
        return None, {"buckling_factor": "this load cannot make the arch buckle"}
    return float(f"{factor:.4g}"), {}
