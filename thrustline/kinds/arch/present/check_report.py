"""What `thrustline check` shows of an arch besides the verdict."""

from collections.abc import Iterator

from graphic.rounding import round_figures_up
from output.text.figures import Notation, coordinate, number
from thrustline.common.as_json import plain_data
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.summary import as_read, part_findings
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.sizing import Needed, Sizing, checkable, size
from thrustline.kinds.arch.results.stress import StressCheck
from thrustline.publish.outcome import CheckReport, Passage


def check_report(result: Result, inspection: Inspection, sizing: bool) -> CheckReport:
    """The stresses, any findings on masonry, and with `sizing` the section that is needed."""
    model, n = inspection.model, inspection.notation
    if not result.masonry:
        checkable(model)
    needed = size(model) if sizing and result.check else None
    table = _stress_table(result.check, n, model.arch.axis.span) if result.check else ()
    data: dict[str, object] = {"units": result.units}
    if result.check:
        data |= vars(result.check)
    if needed:
        data["needed"] = {key: each for key, each in vars(needed).items() if each}
    if result.masonry:
        data["masonry"] = result.masonry
    data |= {"axis": model.dimensions, "warnings": result.warnings}
    return CheckReport(
        before=[Passage(lines=as_read(model)), Passage(table, part_findings(inspection))],
        after=[Passage(lines=list(_sizes(needed, n)))] if needed else [],
        data=plain_data(data),
    )


def _stress_table(check: StressCheck, n: Notation, span: float) -> list[list[str]]:
    """A row of headings, and a row for each case that is checked."""
    stress, length = f"\n{n.stress}", f"\n{n.length}"
    rows = [
        [
            "case",
            f"σ max{stress}",
            f"σ min{stress}",
            "governs\nat",
            f"x{length}",
            f"y{length}",
            "used\n%",
            "",
            "",
        ]
    ]
    for name, case in check.cases.items():
        at, used = (
            case.governing,
            "–" if case.utilisation is None else f"{100 * case.utilisation:.1f}",
        )
        stresses = (number(n.stress_factor * fibre.stress) for fibre in (case.greatest, case.least))
        words = "passes" if case.passes else "FAILS", "tension" * case.tension
        place = (coordinate(value, span) for value in (at.x, at.y))
        rows.append([name, *stresses, at.edge or "", *place, used, *words])
    return rows


def _sizes(sizing: Sizing, n: Notation) -> Iterator[str]:
    """Each value is rounded up, so that it passes as it is written."""

    def needed(name: str, found: Needed, unit: str, proviso: str) -> str:
        if found.value is None or found.factor is None:
            return f"{name} needed: {found.reason}"
        value = number(round_figures_up(found.value, 5), 5)
        figures = 5 if abs(found.factor - 1) < 0.005 else 3
        return f"{name} needed: {value} {unit}, {number(found.factor, figures)} times the present one{proviso}"

    if sizing.width:
        yield needed("Width", sizing.width, n.length, "")
    if sizing.depth:
        yield needed(
            "Or depth", sizing.depth, n.length, ", at the crown and in proportion elsewhere"
        )
    if sizing.area:
        yield needed("Area", sizing.area, n.length_to(2), ", with the inertia in proportion")
