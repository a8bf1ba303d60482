"""The numbers of a result as CSV tables."""

from collections.abc import Iterable
from dataclasses import astuple, fields

import numpy as np

from graphic.elastic.influence import REACTIONS
from graphic.setting_out import SettingOut
from output.tables.csv_text import Cell, csv_text, weights_csv
from output.tables.site_tables import site_csv
from output.text.figures import Notation
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.hooks import PresentHooks
from thrustline.kinds.arch.results.result import Result, SectionResult
from thrustline.kinds.arch.results.traffic import SectionEnvelope


def csv_files(result: Result, inspection: Inspection) -> dict[str, str]:
    """The name and text of each CSV file."""
    model, analysis, n = inspection.model, inspection.analysis, inspection.notation
    files = {"reactions.csv": _reactions(result, model, n), "sections.csv": _sections(result, n)}
    if analysis.weights:
        files["weights.csv"] = weights_csv(analysis.weights, n)
    files["influence.csv"] = _influence(result, n)
    if result.traffic:
        files["envelopes.csv"] = _envelopes(result, n)
    for part in model.parts_with(PresentHooks):
        files |= part.csv_files(result, n)
    step = model.file.sheet.stations
    unit_weight = model.file.material.unit_weight
    site = SettingOut(analysis, n.length_mm, model.camber, step, unit_weight, model.stonework)
    return files | site_csv(site, n)


def csv_headings(names: Iterable[str], n: Notation) -> list[str]:
    """Each name with its unit, which follows from its first word. The default is a length."""
    units = dict.fromkeys("HVNQ", n.force)
    units |= {"M": f"{n.force} {n.length}", "stress": f"{n.force}/{n.length}2"}
    return [f"{name} [{units.get(name.split('_')[0], n.length)}]" for name in names]


def _reactions(result: Result, model: ArchModel, n: Notation) -> str:
    names = [f"{key}_{side}" for side in ("left", "right") for key in "HVM"]
    for part in model.parts_with(PresentHooks):
        names += [f"V_{name.replace(' ', '_')}" for name in part.extra_supports(model)]
    rows = [
        (name, *astuple(case.left), *astuple(case.right), *(case.side_supports or ()))
        for name, case in result.cases.items()
    ]
    return csv_text(["case", *csv_headings(names, n)], rows)


def _sections(result: Result, n: Notation) -> str:
    names = [each.name for each in fields(SectionResult)]
    rows = [
        (name, *vars(section).values())
        for name, case in result.cases.items()
        for section in case.sections
    ]
    return csv_text(["case", *csv_headings(names, n)], rows)


def _envelopes(result: Result, n: Notation) -> str:
    quantities = [each.name for each in fields(SectionEnvelope)[2:]]
    names = [f"{quantity}_{side}" for quantity in quantities for side in ("least", "greatest")]
    rows = [
        _envelope(name, section)
        for name, traffic in result.traffic.items()
        for section in traffic.sections
    ]
    return csv_text(["traffic", *csv_headings(["x", "y", *names], n)], rows)


def _envelope(name: str, section: SectionEnvelope) -> list[Cell]:
    x, y, *bounds = astuple(section)
    return [name, x, y, *(value for pair in bounds for value in pair or (None, None))]


def _influence(result: Result, n: Notation) -> str:
    """A row for each position of the unit load."""

    def heading(name: str) -> str:
        """Under a unit load a moment is a length, and a force is a pure number."""
        return f"{name} [{n.length}]" if name.startswith(("M", "girder_M")) else name

    lines = result.influence
    columns = {f"x [{n.length}]": lines.x}
    for name in REACTIONS:
        columns[heading(name)] = getattr(lines, name)
    if lines.tie is not None and lines.hangers is not None and lines.girder_M is not None:
        columns["tie"] = lines.tie
        for number, values in enumerate(lines.hangers.T, 1):
            columns[f"hanger {number}"] = values
        for number, values in enumerate(lines.girder_M.T, 1):
            columns[heading(f"girder_M {number}")] = values
    for i, (x, y) in enumerate(zip(lines.section_x, lines.section_y, strict=True)):
        for name in ("N", "Q", "M", "M_kern_upper", "M_kern_lower"):
            if (values := getattr(lines, name)) is not None:
                columns[heading(f"{name} at x={x:.6g} y={y:.6g}")] = values[:, i]
    return csv_text(list(columns), np.column_stack(list(columns.values())).tolist())
