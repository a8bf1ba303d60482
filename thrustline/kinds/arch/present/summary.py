"""The few numbers and sentences that the terminal and the index page show."""

from collections.abc import Mapping
from dataclasses import replace

from output.text.figures import Notation, coordinate, number
from output.text.passage import Passage
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.hooks import PresentHooks, SummaryColumns
from thrustline.kinds.arch.results.extremes import Range, WorstRange, edge_stresses
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.survey import SurveyFit
from thrustline.kinds.arch.results.traffic import TrafficResult
from thrustline.pictures.words import picture_notes


def summary(result: Result, inspection: Inspection) -> list[Passage]:
    """The results that bear on any verdict, then the geometry as it was read, then the rest."""
    model = inspection.model
    span = model.arch.axis.span
    surveys = [_survey_remark(fit, span, inspection.notation) for fit in result.survey]
    geometry = Passage("Geometry", lines=[*as_read(model), *surveys])
    table = _summary_table(result, model) if result.cases else ()
    elastic = Passage("Elastic results", table, _elastic_remarks(result, span))
    findings = part_findings(inspection)
    if findings and not inspection.checks_stresses:
        aside = replace(elastic, heading="Elastic results, which are no part of the verdict")
        return [*findings, geometry, aside]
    return [*findings, elastic, geometry]


def _stresses(extremes: Mapping[str, Range | WorstRange], n: Notation) -> tuple[float, float]:
    """The maximum and the minimum at either edge, in the unit in which stresses are shown."""
    stresses = edge_stresses(extremes)
    return n.stress_factor * max(stresses), n.stress_factor * min(stresses)


def _summary_table(result: Result, model: ArchModel) -> list[list[str]]:
    """A row of headings, each a name and a unit on two lines, and then a row for each case."""
    n = notation_for(result.units)
    stresses = _stress_columns(result, n) if model.arch.ring.has_depth else {}
    columns = SummaryColumns(_reaction_columns(result, n), stresses)
    for part in model.parts_with(PresentHooks):
        columns = part.extend_summary(columns, result, model)
    table = columns.forces | columns.stresses
    rows = [
        [name, *(number(values[i]) for values in table.values())]
        for i, name in enumerate(result.cases)
    ]
    return [["case", *table], *rows]


def _reaction_columns(result: Result, n: Notation) -> dict[str, list[float]]:
    units = {"H": n.force, "V": n.force}
    if result.elastic_centre:
        units["M"] = n.moment
    columns = {}
    for key, unit in units.items():
        left = [getattr(case.left, key) for case in result.cases.values()]
        right = [getattr(case.right, key) for case in result.cases.values()]
        if key == "H" and list(map(number, left)) == list(map(number, right)):
            columns[f"H\n{unit}"] = left
        else:
            columns[f"{key} left\n{unit}"] = left
            columns[f"{key} right\n{unit}"] = right
    return columns


def _stress_columns(result: Result, n: Notation) -> dict[str, list[float]]:
    ranges = [_stresses(case.extremes, n) for case in result.cases.values()]
    return {
        f"σ max\n{n.stress}": [maximum for maximum, _ in ranges],
        f"σ min\n{n.stress}": [minimum for _, minimum in ranges],
    }


def as_read(model: ArchModel) -> list[str]:
    """The span and rise, which show a wrong unit at a glance, and how any survey was read."""
    axis, unit = model.arch.axis, model.units.length
    sizes = f"has a span of {number(axis.span)} {unit} and a rise of {number(axis.rise)} {unit}"
    picture = picture_notes(model.tracing, notation_for(model.units))
    if model.survey:
        return [f"Survey: the axis {sizes}", *model.survey.notes, *picture]
    return [f"The axis {sizes}", *picture]


def _elastic_remarks(result: Result, span: float) -> list[str]:
    n = notation_for(result.units)
    lines = []
    if centre := result.elastic_centre:
        where = _place(centre.x, centre.y, span, n)
        lines.append(f"Elastic centre at {where}; oblique axis at {number(centre.beta_deg)}°")
    if dead := result.dead_load:
        thrusts = f"H_s = {number(dead.H_s)} {n.force}, H_e = {number(dead.H_e)} {n.force}"
        lines.append(f"Funicular axis of {dead.case} after {dead.trials} trials: {thrusts}")
    lines += [_traffic_remark(name, traffic, n) for name, traffic in result.traffic.items()]
    return lines


def _survey_remark(fit: SurveyFit, span: float, n: Notation) -> str:
    if fit.greatest_residual <= 1e-5 * span:
        return f"Survey: the {fit.curve} passes through its {fit.points} points"
    distance = f"{number(fit.greatest_residual, 3)} {n.length}"
    return (
        f"Survey: the {fit.curve} passes within {distance} of its {fit.points} points; "
        f"point {fit.point} is farthest"
    )


def _traffic_remark(name: str, traffic: TrafficResult, n: Notation) -> str:
    text = f"Traffic {name}"
    text += f" on {' + '.join(traffic.base)}" if traffic.base else " alone"
    if traffic.temperature:
        text += f" ± {' or '.join(traffic.temperature)}"
    text += ": arch " if traffic.tied else ": "
    moments = traffic.extremes["M"]
    text += f"M from {number(moments.least.value)} to {number(moments.greatest.value)} {n.moment}"
    if "stress_extrados" in traffic.extremes:
        maximum, minimum = _stresses(traffic.extremes, n)
        text += f", σ from {number(minimum)} to {number(maximum)} {n.stress}"
    if traffic.tied:
        text += f"; tie up to {number(traffic.tied.tie.greatest)} {n.force}"
    return text


def part_findings(inspection: Inspection) -> list[Passage]:
    """What the optional parts have found, such as the limit analysis of masonry."""
    parts = inspection.model.parts_with(PresentHooks)
    return [passage for part in parts for passage in part.findings(inspection)]


def _place(x: float, y: float, span: float, n: Notation) -> str:
    return f"x = {coordinate(x, span)} {n.length}, y = {coordinate(y, span)} {n.length}"
