"""Section forces and edge stresses along a member as curves, those of the second order beside those of the first."""

from collections.abc import Sequence

from geometry.plane import vec
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, Sampled
from output.diagrams.comparison import SYMBOLS, units_of
from output.diagrams.graphs import GraphCurve
from output.drawing import style
from output.job import Job


def _curve(
    job: Job,
    ring_of: Case,
    state: Case | Sampled,
    quantity: Quantity,
    on_x: bool,
    pen: style.Pen,
    marked: bool = True,
) -> GraphCurve:
    """Along a member, against x or else s. Its extremes may be `marked`."""
    whole, factor = state.whole, units_of(job, ring_of.arch.ring)[quantity][1]
    marks = (
        [(at.x if on_x else at.s, factor * at.value) for at in state.extremes(quantity)]
        if marked
        else []
    )
    along = whole.places.x if on_x else whole.places.s
    return GraphCurve(SYMBOLS[quantity], vec(along, factor * getattr(whole, quantity)), pen, marks)


def curves(
    job: Job, first: Case, second: Sampled | None, quantities: Sequence[Quantity], on_x: bool
) -> list[GraphCurve]:
    """Of one quantity, or of two with the second dashed. Beside a `second` order, the first is drawn fine."""
    heavy = zip(quantities, (style.RESULT_CURVE, style.RESULT_DASHED), strict=False)
    found = [_curve(job, first, second or first, quantity, on_x, pen) for quantity, pen in heavy]
    fine = zip(
        quantities if second else (), (style.FIRST_ORDER, style.FIRST_ORDER_DASHED), strict=False
    )
    return found + [
        _curve(job, first, first, quantity, on_x, pen, marked=False) for quantity, pen in fine
    ]
