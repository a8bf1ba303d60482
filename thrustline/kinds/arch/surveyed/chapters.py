"""A survey in the report."""

from collections.abc import Iterator, Sequence

from geometry.survey.fitted_curve import Smoothed
from graphic.working import Block, Heading
from output.report.calculation import Column, numbers, table
from output.text.figures import Notation
from output.text.language import say


def survey_method(curves: Sequence[Smoothed], n: Notation) -> Iterator[Block]:
    """How the shape follows from the survey. There are no `curves` if joints were surveyed."""
    yield Heading(say("The surveyed shape"))
    if not curves:
        yield say("The ring runs straight from each surveyed joint to the next.")
        return
    yield say("The analysis uses curves that are fitted to the surveyed points.")
    names = {"axis": say("Axis"), "intrados": say("Intrados"), "extrados": say("Extrados")}
    unit, scale = n.movement
    fits = [curve.course for curve in curves]
    yield table(
        say("The distances of the points from the fitted curves"),
        Column(say("Curve"), [names[curve.part] for curve in curves]),
        Column(say("Points"), [str(len(fit.points)) for fit in fits], "r"),
        numbers(say("maximum"), unit, [scale * fit.greatest for fit in fits], like=100.0),
        numbers(say("root mean square"), unit, [scale * fit.rms for fit in fits], like=100.0),
    )
