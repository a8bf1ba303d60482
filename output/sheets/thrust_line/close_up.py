"""The graph under a thrust-line elevation: the eccentricity, drawn to an exaggerated scale."""

from collections.abc import Callable

import numpy as np

from geometry.plane import Array, vec
from graphic.constructions.case import Case
from output.diagrams.graphs import Graph, GraphCurve
from output.drawing import style
from output.drawing.style import Ink
from output.job import Job
from output.sheets.thrust_line.text import ThrustSteps
from output.text.language import say


def close_up(job: Job, case: Case) -> Graph | None:
    """Graph the eccentricity of the thrust, or the displacement if there is no normal force.

    Returns None if there is nothing to show.
    """
    normal_force = case.whole.N
    step = ThrustSteps.of(case).check
    if not normal_force.any():
        return _displacement_graph(job, case, step)
    # The eccentricity M/N is unbounded where N passes through zero.
    if not case.arch.ring.has_depth or normal_force.min() * normal_force.max() <= 0:
        return None
    return _eccentricity_graph(job, case, step)


def _displacement_graph(job: Job, case: Case, step: int) -> Graph | None:
    places = case.whole.places
    displacement = case.solution.displacement(places.s)
    if displacement is None or not displacement.any():
        return None
    unit, factor = job.notation.movement
    points = vec(places.x, factor * displacement[:, 1])
    extremes = points[[points[:, 1].argmin(), points[:, 1].argmax()]]
    marked = [(float(x), float(value)) for x, value in extremes]
    curve = GraphCurve("", points, style.RESULT_CURVE, marked)
    return Graph(say("Vertical displacement"), say("upwards positive"), unit, [curve], step)


def _eccentricity_graph(job: Job, case: Case, step: int) -> Graph:
    forces = case.whole
    x = forces.places.x
    depth = forces.sizes.depth

    def band(reach: Callable[[int], Array]) -> Array:
        return np.vstack([vec(x, reach(1)), vec(x, -reach(-1))[::-1]])

    sizes = forces.sizes
    bands = [(band(sizes.edge), Ink.STONE, style.RULE), (band(sizes.kern), Ink.KERN, None)]
    # The curve is broken off far outside the ring, so that the ring stays large enough to see.
    e = np.where(np.abs(forces.e) <= 4 * depth.max(), forces.e, np.nan)
    curve = GraphCurve("$e$", vec(x, e), style.RESULT_CURVE, ())
    title = say("Eccentricity $e$")
    signs = say("converged, measured from the axis towards the extrados")
    return Graph(title, signs, job.notation.length, [curve], step, bands=bands)
