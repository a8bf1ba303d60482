"""What `thrustline check` shows of an arch besides the verdict."""

from collections.abc import Iterator

from graphic.rounding import round_figures_up
from output.text.figures import Notation, coordinate, number
from output.text.passage import Passage
from thrustline.common.as_json import plain_data
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.summary import as_read, part_findings
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.sizing import Needed, Sizing, require_checkable, size
from thrustline.kinds.arch.results.stress import CaseCheck, StressCheck
from thrustline.publish.outcome import CheckReport


def check_report(result: Result, inspection: Inspection, sizing: bool) -> CheckReport:
    """The stresses, any findings on masonry, and with `sizing` the section that is needed."""
    model, n = inspection.model, inspection.notation
    if not result.masonry:
        require_checkable(model)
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
    passages = [
        Passage(lines=list(_sizes(needed, n)) if needed else ()),
        Passage("Stresses", table),
        *part_findings(inspection),
        Passage("Geometry", lines=as_read(model)),
    ]
    return CheckReport(passages, plain_data(data))


def _stress_table(check: StressCheck, n: Notation, span: float) -> list[list[str]]:
    """A row of headings, and a row for each case that is checked."""
    headings = [
        "case",
        f"σ max\n{n.stress}",
        f"σ min\n{n.stress}",
        "governing\nedge",
        f"x\n{n.length}",
        f"y\n{n.length}",
        "utilisation\n%",
        "",
        "",
    ]
    return [headings, *(_stress_row(name, case, n, span) for name, case in check.cases.items())]


def _stress_row(name: str, case: CaseCheck, n: Notation, span: float) -> list[str]:
    return [
        name,
        number(n.stress_factor * case.greatest.stress),
        number(n.stress_factor * case.least.stress),
        case.governing.edge or "",
        coordinate(case.governing.x, span),
        coordinate(case.governing.y, span),
        "–" if case.utilisation is None else f"{100 * case.utilisation:.1f}",
        "passes" if case.passes else "FAILS",
        "tension" if case.tension else "",
    ]


def _sizes(sizing: Sizing, n: Notation) -> Iterator[str]:
    if sizing.width:
        yield _size("Width", sizing.width, n.length)
    if sizing.depth:
        proviso = ", at the crown and in proportion elsewhere"
        yield _size("Or depth", sizing.depth, n.length, proviso)
    if sizing.area:
        yield _size("Area", sizing.area, n.length_to(2), ", with the inertia in proportion")


def _size(name: str, needed: Needed, unit: str, proviso: str = "") -> str:
    if needed.value is None or needed.factor is None:
        return f"{name} needed: {needed.reason}"
    # Rounded up, so that the value passes as it is written.
    value = number(round_figures_up(needed.value, 5), 5)
    figures = 5 if abs(needed.factor - 1) < 0.005 else 3
    factor = number(needed.factor, figures)
    return f"{name} needed: {value} {unit}, {factor} times the present one{proviso}"
