"""The graph under a thrust-line elevation: the thrust in a ring of exaggerated depth, or the movement without one."""

import numpy as np

from geometry.plane import Array, vec
from graphic.constructions.case import Case
from output.diagrams.graphs import Graph, GraphCurve
from output.drawing import style
from output.drawing.style import Ink
from output.job import Job
from output.sheets.thrust_line.text import Steps
from output.text.language import say


def close_up(job: Job, case: Case) -> Graph | None:
    whole, step = case.whole, Steps.of(case).check
    x, sizes = whole.places.x, whole.sizes
    if not whole.N.any():
        moved = case.solution.displacement(whole.places.s)
        if moved is None or not moved.any():
            return None
        unit, size = job.notation.movement
        up = vec(x, size * moved[:, 1])
        marked = [(float(a), float(b)) for a, b in up[[up[:, 1].argmin(), up[:, 1].argmax()]]]
        return Graph(
            say("Movement"),
            say("upwards positive"),
            unit,
            [GraphCurve("", up, style.RESULT_CURVE, marked)],
            step,
        )
    if not case.arch.ring.has_depth or whole.N.min() * whole.N.max() <= 0:
        return None

    def band(half: Array) -> Array:
        return np.vstack([vec(x, half), vec(x, -half)[::-1]])

    e = np.where(np.abs(whole.e) <= 4 * sizes.depth.max(), whole.e, np.nan)
    bands = [(band(sizes.depth / 2), Ink.STONE, style.RULE), (band(sizes.kern), Ink.KERN, None)]
    curve = GraphCurve("$e$", vec(x, e), style.RESULT_CURVE, ())
    signs = say("converged, measured from the axis towards the extrados")
    return Graph(
        say("Thrust in the ring, $e$"), signs, job.notation.length, [curve], step, bands=bands
    )
