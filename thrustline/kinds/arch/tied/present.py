"""A tied arch in the summary, the CSV tables and the block "Given"."""

from collections.abc import Iterator, Mapping
from dataclasses import astuple

from output.tables.csv_text import Cell, csv_text
from output.text.figures import Notation, listed
from output.text.language import say
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.present.given_words import (
    capitalised,
    given_places,
    given_series,
    keys_with_values,
    with_unit,
)
from thrustline.kinds.arch.present.hooks import Fact, SummaryColumns
from thrustline.kinds.arch.results.extremes import Range
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.traffic import TiedEnvelopes


def far_supports(file: schema.ArchFile) -> list[str]:
    """The names of the supports at the far ends of any side spans."""
    spans = file.girder.side_spans if file.girder else (0.0, 0.0)
    return [f"far {side}" for side, span in zip(("left", "right"), spans, strict=True) if span]


def tied_columns(columns: SummaryColumns, result: Result, model: ArchModel) -> SummaryColumns:
    """The tie force takes the place of H, unless a horizontal load reaches the supports."""
    n = notation_for(result.units)
    cases = list(result.cases.values())
    has_thrust = any(case.left.H for case in cases)
    forces = {f"tie\n{n.force}": [case.tie or 0.0 for case in cases]}
    for heading, values in columns.forces.items():
        if has_thrust or not heading.startswith("H"):
            forces[heading] = values
    for i, name in enumerate(far_supports(model.file)):
        forces[f"V {name}\n{n.force}"] = [(case.side_supports or ())[i] for case in cases]
    forces[f"arch M\n{n.moment}"] = [_peak_moment(case.extremes) for case in cases]
    forces[f"girder M\n{n.moment}"] = [_peak_moment(case.girder_extremes or {}) for case in cases]
    if model.arch.tie and model.arch.tie.hangers:
        in_hangers = [[each.force for each in case.hangers or ()] for case in cases]
        forces[f"hanger max\n{n.force}"] = list(map(max, in_hangers))
        forces[f"hanger min\n{n.force}"] = list(map(min, in_hangers))
    stresses = {f"arch {key}": values for key, values in columns.stresses.items()}
    return SummaryColumns(forces, stresses)


def _peak_moment(extremes: Mapping[str, Range]) -> float:
    return max(extremes["M"].least.value, extremes["M"].greatest.value, key=abs)


def hanger_tables(result: Result, n: Notation) -> dict[str, str]:
    """The CSV files of the hanger forces, and of their envelopes if there is traffic."""
    headings = [
        "case",
        f"x [{n.length}]",
        f"force [{n.force}]",
        f"girder_M [{n.force} {n.length}]",
        f"girder_Q [{n.force}]",
        f"move_down [{n.length}]",
    ]
    rows = [
        (name, hanger.x, hanger.force, girder.M, girder.Q, girder.move_down)
        for name, case in result.cases.items()
        for hanger, girder in zip(case.hangers or (), case.girder or (), strict=True)
    ]
    files = {"hangers.csv": csv_text(headings, rows)}
    if envelopes := {name: each.tied for name, each in result.traffic.items() if each.tied}:
        files["hanger-envelopes.csv"] = _envelopes(envelopes, n)
    return files


def _envelopes(envelopes: Mapping[str, TiedEnvelopes], n: Notation) -> str:
    headings = ["traffic", "part", f"x [{n.length}]", f"least [{n.force}]", f"greatest [{n.force}]"]
    rows: list[tuple[Cell, ...]] = [
        (name, "tie", None, *astuple(each.tie)) for name, each in envelopes.items()
    ]
    for name, each in envelopes.items():
        for i, hanger in enumerate(each.hangers, 1):
            rows.append((name, f"hanger {i}", hanger.x, *astuple(hanger.force)))
    return csv_text(headings, rows)


def tied_facts(file: schema.ArchFile, n: Notation) -> Iterator[Fact]:
    """The girder and the hangers in words."""
    if file.girder:
        yield say("Girder"), capitalised(_girder(file.girder, n))
    if file.hangers:
        yield say("Hangers"), _hangers(file.hangers, n)


def _girder(table: schema.GirderTable, n: Notation) -> str:
    sizes = keys_with_values(table, area=n.length_to(2), inertia=n.length_to(4), depth=n.length)
    if not table.inertia:
        sizes.append(say("a plain tie"))
    if any(table.side_spans):
        spans = with_unit(given_series(table.side_spans), n.length)
        sizes.append(say("side spans {value}", value=spans))
    return listed(sizes)


def _hangers(table: schema.HangersTable, n: Notation) -> str:
    if table.x:
        where = say("At {places}", places=given_places("x", table.x, n))
    else:
        where = say("{count}, equally spaced", count=table.count or 0)
    area = listed(keys_with_values(table, area=n.length_to(2))) or say("rigid")
    return f"{where}; {area}"
