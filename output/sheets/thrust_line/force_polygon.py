"""The force polygon of the thrust-line sheet: load line, pole, rays and reactions."""

from collections.abc import Sequence

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, dot, norm, unit, vec
from graphic.constructions.case import Case
from graphic.plane.three_points import ThreePoints
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import Job
from output.sheets.thrust_line.text import Steps
from output.text.figures import amount
from output.text.language import say


def figure(job: Job, case: Case) -> Figure:
    polygon, three = case.thrust_line, case.three_points
    trial = [three.trial.pole, *(locus.divide for locus in three.loci)] if three else []
    covers = Box.around(polygon.load_line, polygon.pole, *trial)
    margins = (31.0, 12.0, 12.0, 11.0) if polygon.pole[0] <= 0 else (12.0, 12.0, 31.0, 11.0)
    return Figure(say("Force polygon"), covers, job.forces, margins, least_width_mm=70.0)


def draw(canvas: Canvas, job: Job, case: Case, numbered: Sequence[int], steps: Steps) -> None:
    polygon, unit_name = case.thrust_line, job.notation.force
    pole, line = canvas.at(polygon.pole), canvas.at(polygon.load_line)
    outwards = -RIGHT if polygon.pole[0] <= 0 else RIGHT

    canvas.step = steps.pole
    canvas.label(
        pole, say("Pole"), unit(0.4 * outwards + UP * (1 if line[-1, 1] > line[0, 1] else -1))
    )
    box = Box.around(pole, line)
    level = dot(box.corners, outwards).max() + 6.0
    left, right = case.drawn
    same = case.solution.has_one_thrust
    sideways = [(line[0], "$H$" if same else "$H_A$", left.H, UP, box.top + 5.5)]
    sideways += [] if same else [(line[-1], "$H_B$", right.H, -UP, 9.0 - box.bottom)]
    for end, symbol, value, away, height in sideways:
        if value:
            symbols.dimension(
                canvas, pole, end, f"{symbol} = {amount(value, unit_name)}", away, height
            )
    for end, symbol, value in ((line[0], "$V_A$", left.V), (line[-1], "$V_B$", right.V))[
        : len(line)
    ]:
        if value:
            symbols.dimension(
                canvas, pole, end, f"{symbol} = {amount(value, unit_name)}", outwards, level
            )

    canvas.step = steps.strings
    polygons.draw_rays(
        canvas, polygon, "thrust", style.RAY if len(line) < 45 else style.CONSTRUCTION, steps.pole
    )
    for name, tail, tip in (("A", pole, line[0]), ("B", line[-1], pole))[: len(line)]:
        canvas.step = steps.pole if name == "A" else steps.strings
        if norm(tip - tail) > 0:
            symbols.arrow(canvas, tail, tip, style.RESULT_CURVE)
            across = across_from(
                tip - tail, (tail + tip) / 2 - np.vstack([line, pole]).mean(axis=0)
            )
            size = amount(float(norm(tip - tail)) * canvas.per_mm, unit_name)
            text = f"$R_{name}$" + f" = {size}" * bool(abs(tip - tail)[0] > 46)
            canvas.label(tail + np.outer([0.5, 0.62, 0.38], tip - tail), text, across, Ink.RESULT)
    canvas.step = steps.strings
    beyond = polygons.number_rays(canvas, polygon, numbered, Ink.RESULT, optional=False)

    canvas.step = steps.loads
    polygons.draw_load_line(canvas, polygon)
    polygons.prompt_load_line(canvas, polygon)
    middles, sides = (line[:-1] + line[1:]) / 2, polygons.beyond_load_line(canvas, polygon)
    for i in spaced((middles, 2.9), first=1):
        if sides[i].any():
            anchor = middles[i] + (5.2 if beyond else 0.6) * sides[i]
            with canvas.marking("piece", polygon="thrust", index=i + 1):
                canvas.label(anchor, str(i + 1), sides[i], Ink.LOAD, style.SMALL_MM, optional=True)
    if case.three_points:
        _correction(canvas, case.three_points, pole, steps)


def _correction(canvas: Canvas, three: ThreePoints, pole: Array, steps: Steps) -> None:
    canvas.step = steps.trial
    trial = canvas.at(three.trial.pole)
    polygons.draw_rays(canvas, three.trial, "trial", style.PROJECTION)
    canvas.label(trial, say("Trial pole"), vec(0.5, -1), Ink.GREY)
    canvas.prompt(trial, say("Trial pole"))
    canvas.step = steps.pole
    corners = canvas.at(three.trial.load_line[[0, three.middle, -1]])
    for half, locus in enumerate(three.loci):
        divide = canvas.at(locus.divide)
        if locus.closing is not None:
            canvas.line(corners[half], corners[half + 1], style.CONSTRUCTION)
            canvas.line(trial, divide, style.CLOSING)
            canvas.label(
                trial + np.outer([0.5, 0.35, 0.65], divide - trial),
                f"$s_{half + 1}$",
                UP * (1 - 2 * half),
            )
        canvas.line(divide, pole, style.CHORD)
        symbols.point(canvas, divide)
        canvas.label(divide, f"$D_{half + 1}$", unit(trial - divide) - 0.5 * UP * (1 - 2 * half))
