"""The deflected shape of one load case, exaggerated by a round factor."""

import numpy as np

from geometry.plane import unit
from graphic.constructions.case import Case
from graphic.elastic.section_forces import greatest_movement
from graphic.rounding import round_down
from output.diagrams import elevation, graphs, load_arrows
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.page.layout import Placed
from output.text.figures import amount, short
from output.text.language import say

_GREATEST_MM = 9.0


def figure(job: Job, case: Case) -> Figure:
    covers = elevation.covered(
        case.arch, *load_arrows.carried_outlines(case.arch.ring, case.loading.case)
    )
    above = 19.0 if case.lumps.single.any() else 13.0
    return Figure(
        say("Deflected shape"),
        covers,
        job.lengths,
        (graphs.MARGIN_MM, 13.0, graphs.MARGIN_MM, above),
    )


def draw(job: Job, case: Case, figure: Figure, placed: Placed, step: int) -> Canvas:
    """The structure with its loads, and over it each moved axis if that is known."""
    moves = [
        (most, each)
        for each in case.members
        if (most := greatest_movement(each.solution, each.whole))
    ]
    most, mover = max(moves, key=lambda move: move[0].value, default=(None, case))
    factor = (
        round_down(_GREATEST_MM * placed[1].per_mm / most.value) if most and most.value else 0.0
    )
    canvas = figure.canvas(
        *placed,
        title=say("Deflected shape, × {factor}", factor=short(factor))
        if factor
        else say("Elevation"),
    )
    elevation.draw_arch(canvas, case.arch)
    for member in case.members:
        load_arrows.draw(canvas, member, job.notation, numbered=False)
    canvas.step = step
    for member in case.members:
        places = member.whole.places
        if most is None or not factor or (moved := member.solution.displacement(places.s)) is None:
            continue
        shape = canvas.at(places.point + factor * moved)
        canvas.path(shape, style.RESULT_CURVE)
        if member is mover:
            i, (name, size) = int(np.argmin(np.abs(places.s - most.s))), job.notation.movement
            symbols.point(canvas, shape[i], Ink.RESULT)
            canvas.label(
                shape[i], f"$δ$ = {amount(most.value * size, name, 3)}", unit(moved[i]), Ink.RESULT
            )
    return canvas
