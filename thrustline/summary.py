"""The few numbers of each case that the terminal and the index page show."""

from output.figures import Notation, number
from thrustline.results import Result
from thrustline.units import LENGTHS, Units, customary_stress


def notation_for(units: Units) -> Notation:
    stress, factor = customary_stress(units)
    return Notation(units.length, units.force, stress, 1000 * LENGTHS[units.length], factor)


def summary(result: Result) -> list[list[str]]:
    """A row of headings, each a name and a unit on two lines, and then a row for each case."""
    n, cases = notation_for(result.units), list(result.cases.values())
    columns: dict[str, list[float]] = {}
    for key, unit in (("H", n.force), ("V", n.force), ("M", n.moment))[: 3 if result.elastic_centre else 2]:
        left, right = ([getattr(getattr(case, side), key) for case in cases] for side in ("left", "right"))
        if key == "H" and list(map(number, left)) == list(map(number, right)):
            columns[f"H\n{unit}"] = left
        else:
            columns |= {f"{key} left\n{unit}": left, f"{key} right\n{unit}": right}
    if "stress_extrados" in cases[0].extremes:
        edges = [[case.extremes[f"stress_{edge}"] for edge in ("extrados", "intrados")] for case in cases]
        columns[f"σ max\n{n.stress}"] = [n.stress_factor * max(edge.greatest.value for edge in both) for both in edges]
        columns[f"σ min\n{n.stress}"] = [n.stress_factor * min(edge.least.value for edge in both) for both in edges]
    rows = [[name, *(number(values[i]) for values in columns.values())] for i, name in enumerate(result.cases)]
    return [["case", *columns], *rows]
