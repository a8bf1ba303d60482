"""The deflected shape of one load case, exaggerated by a round factor."""

import numpy as np

from geometry.plane import unit
from graphic.constructions.case import Case
from graphic.elastic.section_forces import max_displacement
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

_MAX_DRAWN_MM = 9.0
"""The maximum displacement is drawn no longer than this."""


def figure(job: Job, case: Case) -> Figure:
    """The room that the deflected shape needs, with the loads above it."""
    carried = load_arrows.carried_outlines(case.arch.ring, case.loading.case)
    covers = elevation.covered(case.arch, *carried)
    above = 19.0 if case.lumps.single.any() else 13.0
    # Only a tie or a very flat arch deflects below its springings, towards the caption.
    axis = case.arch.axis
    below = 13.0 if case.arch.tie or axis.rise < 0.15 * axis.span else 7.0
    margins = (graphs.MARGIN_MM, below, graphs.MARGIN_MM, above)
    return elevation.figure(say("Deflected shape"), covers, job.lengths, margins)


def draw(job: Job, case: Case, figure: Figure, placed: Placed, step: int) -> Canvas:
    """Draw the loaded structure and, in `step`, its deflected shape if the modulus is known."""
    cell, scale = placed
    peaks = [
        (peak, member)
        for member in case.members
        if (peak := max_displacement(member.solution, member.whole))
    ]
    maximum, moves_most = max(peaks, key=lambda pair: pair[0].value, default=(None, case))
    factor = 0.0
    title = say("Elevation")
    if maximum and maximum.value:
        factor = round_down(_MAX_DRAWN_MM * scale.per_mm / maximum.value)
        title = say("Deflected shape, × {factor}", factor=short(factor))

    canvas = figure.canvas(cell, scale, title)
    elevation.draw_arch(canvas, case.arch)
    for member in case.members:
        load_arrows.draw(canvas, member, job.notation, numbered=False)
    canvas.step = step
    if maximum is None or not factor:
        return canvas

    for member in case.members:
        places = member.whole.places
        displacements = member.solution.displacement(places.s)
        if displacements is None:
            continue
        shape = canvas.at(places.point + factor * displacements)
        canvas.path(shape, style.RESULT_CURVE)
        if member is moves_most:
            i = int(np.argmin(np.abs(places.s - maximum.s)))
            unit_name, per_length = job.notation.movement
            text = f"$δ$ = {amount(maximum.value * per_length, unit_name, 3)}"
            symbols.point(canvas, shape[i], Ink.RESULT)
            canvas.label(shape[i], text, unit(displacements[i]), Ink.RESULT)
    return canvas
