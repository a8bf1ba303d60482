"""The section forces and edge stresses along a member, as the curves of a graph."""

from collections.abc import Sequence

from geometry.plane import vec
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, Sampled
from output.diagrams.comparison import SYMBOLS, units_of
from output.diagrams.graphs import GraphCurve
from output.drawing import style
from output.drawing.style import Pen
from output.job import Job


def curves(
    job: Job, first: Case, second: Sampled | None, quantities: Sequence[Quantity], on_x: bool
) -> list[GraphCurve]:
    """The curves of one quantity, or of two with the second dashed, in the sheets' units.

    `first` and `second` are the states of first and second order. If both are given, the first
    is drawn with a fine pen and without its extremes. The curves run along x if `on_x`, and
    otherwise along the arc length s.
    """
    units = units_of(job, first.arch.ring)

    def curve(state: Case | Sampled, quantity: Quantity, pen: Pen, marked: bool) -> GraphCurve:
        _, factor = units[quantity]
        places = state.whole.places
        points = vec(places.x if on_x else places.s, factor * getattr(state.whole, quantity))
        extremes = state.extremes(quantity) if marked else ()
        marks = [(at.x if on_x else at.s, factor * at.value) for at in extremes]
        return GraphCurve(SYMBOLS[quantity], points, pen, marks)

    heavy = zip(quantities, (style.RESULT_CURVE, style.RESULT_DASHED), strict=False)
    found = [curve(second or first, quantity, pen, marked=True) for quantity, pen in heavy]
    if second:
        fine = zip(quantities, (style.FIRST_ORDER, style.FIRST_ORDER_DASHED), strict=False)
        found += [curve(first, quantity, pen, marked=False) for quantity, pen in fine]
    return found
