"""The few numbers and sentences that the terminal and the index page show."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from graphic.rounding import round_figures_up
from output.text.figures import Notation, coordinate, number
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build.model import Model
from thrustline.kinds.arch.results.result import Result

if TYPE_CHECKING:
    from thrustline.kinds.arch.results.sizing import Needed, Sizing
    from thrustline.kinds.arch.results.stress import StressCheck


def _stresses(extremes: Mapping[str, Any], n: Notation) -> tuple[float, float]:
    """The greatest and the least at either edge."""
    edges = [extremes[f"stress_{edge}"] for edge in ("extrados", "intrados")]
    greatest, least = (
        max(edge.greatest.value for edge in edges),
        min(edge.least.value for edge in edges),
    )
    return n.stress_factor * greatest, n.stress_factor * least


def summary(result: Result) -> list[list[str]]:
    """A row of headings, each a name and a unit on two lines, and then a row for each case."""
    n, cases = notation_for(result.units), list(result.cases.values())
    columns: dict[str, list[float]] = {}
    tie, reactions = result._model._arch.tie, [("H", n.force), ("V", n.force), ("M", n.moment)]
    if tie:
        columns[f"tie\n{n.force}"] = [case.tie or 0.0 for case in cases]
    for key, unit in reactions[
        int(bool(tie) and not any(case.left.H for case in cases)) : 3
        if result.elastic_centre
        else 2
    ]:
        left, right = (
            [getattr(getattr(case, side), key) for case in cases] for side in ("left", "right")
        )
        if key == "H" and list(map(number, left)) == list(map(number, right)):
            columns[f"H\n{unit}"] = left
        else:
            columns |= {f"{key} left\n{unit}": left, f"{key} right\n{unit}": right}
    if tie:
        for i, values in enumerate(zip(*(case.side_supports or () for case in cases), strict=True)):
            columns[f"V {side_names(result)[i]}\n{n.force}"] = list(values)
        moments = {
            "arch": [case.extremes for case in cases],
            "girder": [case.girder_extremes or {} for case in cases],
        }
        for part, each in moments.items():
            columns[f"{part} M\n{n.moment}"] = [
                max(at["M"].least.value, at["M"].greatest.value, key=abs) for at in each
            ]
        for name, pick in (("max", max), ("min", min)) if tie.hangers else ():
            columns[f"hanger {name}\n{n.force}"] = [
                pick(each.force for each in case.hangers or ()) for case in cases
            ]
    if result._model._arch.ring.has_depth:
        for i, name in enumerate(("max", "min")):
            columns[f"{'arch ' * bool(tie)}σ {name}\n{n.stress}"] = [
                _stresses(case.extremes, n)[i] for case in cases
            ]
    rows = [
        [name, *(number(values[i]) for values in columns.values())]
        for i, name in enumerate(result.cases)
    ]
    return [["case", *columns], *rows]


def side_names(result: Result) -> list[str]:
    """Of the supports at the far ends of any side spans."""
    girder = result._model._file.girder
    return (
        [
            f"far {side}"
            for side, span in zip(("left", "right"), girder.side_spans, strict=True)
            if span
        ]
        if girder
        else []
    )


def as_read(model: Model) -> list[str]:
    """The size of the arch, by which a wrong unit shows at a glance, and how any survey was read."""
    axis, unit = model._arch.axis, model.units.length
    sizes = f"has a span of {number(axis.span)} {unit} and a rise of {number(axis.rise)} {unit}"
    return (
        [f"Survey: the axis {sizes}", *model._survey.notes]
        if model._survey
        else [f"The axis {sizes}"]
    )


def remarks(result: Result) -> list[str]:
    n, found = notation_for(result.units), as_read(result._model)
    for fit in result.survey:
        off = f"{number(fit.greatest_residual, 3)} {n.length}"
        miss = f"within {off} of its {fit.points} points; point {fit.point} is farthest"
        exact = fit.greatest_residual <= 1e-5 * result._model._arch.axis.span
        found.append(
            f"Survey: the {fit.curve} passes "
            + (f"through its {fit.points} points" if exact else miss)
        )
    if centre := result.elastic_centre:
        where = _place(centre.x, centre.y, result._model._arch.axis.span, n)
        found.append(f"Elastic centre at {where}; oblique axis at {number(centre.beta_deg)}°")
    if dead := result.dead_load:
        thrusts = f"H_s = {number(dead.H_s)} {n.force}, H_e = {number(dead.H_e)} {n.force}"
        found.append(f"Funicular axis of {dead.case} after {dead.trials} trials: {thrusts}")
    for name, traffic in result.traffic.items():
        moments = traffic.extremes["M"]
        text = f"Traffic {name}" + (f" on {' + '.join(traffic.base)}" if traffic.base else " alone")
        text += f" ± {' or '.join(traffic.temperature)}" * bool(traffic.temperature)
        text += ": arch " if traffic.tied else ": "
        text += (
            f"M from {number(moments.least.value)} to {number(moments.greatest.value)} {n.moment}"
        )
        if "stress_extrados" in traffic.extremes:
            greatest, least = _stresses(traffic.extremes, n)
            text += f", σ from {number(least)} to {number(greatest)} {n.stress}"
        if traffic.tied:
            text += f"; tie up to {number(traffic.tied.tie.greatest)} {n.force}"
        found.append(text)
    return [*found, *masonry(result)]


def masonry(result: Result) -> list[str]:
    found = result._analysis.assessment
    if found is None:
        return []
    from output.diagrams.masonry_words import Words, assumptions

    findings = (each.text for each in Words(found, notation_for(result.units)).everything())
    return [*findings, f"Assumed: {' '.join(assumptions(found))}"]


def _place(x: float, y: float, span: float, n: Notation) -> str:
    return f"x = {coordinate(x, span)} {n.length}, y = {coordinate(y, span)} {n.length}"


def check_table(check: StressCheck, n: Notation, span: float) -> list[list[str]]:
    """In the form of `summary`."""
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


def sizes(sizing: Sizing, n: Notation) -> Iterator[str]:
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
