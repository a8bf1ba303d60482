"""The force polygon of the thrust-line sheet: load line, pole, rays and reactions."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, dot, norm, unit, vec
from graphic.constructions.case import Case
from graphic.plane.funicular import Funicular
from graphic.plane.three_points import ThreePoints
from output.diagrams import polygons
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, caption_width
from output.drawing.style import Ink
from output.job import Job
from output.page.balance import MEASURABLE_MM
from output.sheets.thrust_line.text import ThrustSteps
from output.text import lettering
from output.text.figures import amount
from output.text.language import say


def figure(job: Job, case: Case, narrow: bool = False) -> Figure:
    """The extent of the force polygon, with a wide margin on the pole's side for dimensions.

    A `narrow` one names its vertical reactions, and leaves their values to the table of results.
    """
    polygon = case.thrust_line
    points = [polygon.load_line, polygon.pole]
    if case.three_points:
        points.append(case.three_points.trial.pole)
        points += [locus.divide for locus in case.three_points.loci]
    below = 4.0 if case.solution.has_one_thrust else 12.0
    labels = [f"$V_A$ = {amount(reaction.V, job.notation.force)}" for reaction in case.drawn]
    if narrow:
        labels = ["$V_A$"]
    beside = 8.0 + max(lettering.width(label, style.LABEL_MM) for label in labels)
    left, right = (beside, 12.0) if polygon.pole[0] <= 0 else (12.0, beside)
    margins = (left, below, right, 11.0)
    result = Figure(say("Force polygon"), Box.around(*points), job.forces, margins, role="forces")
    if not narrow:
        return result
    scales = job.forces.within(float(result.covers.size.max()) / (2 * MEASURABLE_MM), count=4)
    widths = [caption_width(result.name, scale) + 2.0 for scale in scales]
    return replace(result, min_width_mm=max(widths, default=result.min_width_mm))


def draw(
    canvas: Canvas,
    job: Job,
    case: Case,
    numbered: Sequence[int],
    steps: ThrustSteps,
    narrow: bool = False,
) -> None:
    """Draw the force polygon. Only the rays listed in `numbered` get a number."""
    polygon = case.thrust_line

    canvas.step = steps.pole
    _draw_pole_dimensions(canvas, case, job.notation.force, narrow)

    canvas.step = steps.strings
    pen = style.RAY if len(polygon.load_line) < 45 else style.CONSTRUCTION
    polygons.draw_rays(canvas, polygon, "thrust", pen, steps.pole)
    with canvas.moving("reaction"):
        _draw_reactions(canvas, polygon, job.notation.force, steps)
    canvas.step = steps.strings
    ray_numbers_beyond = polygons.number_rays(canvas, polygon, numbered, Ink.RESULT, optional=False)

    canvas.step = steps.loads
    polygons.draw_load_line(canvas, polygon)
    polygons.prompt_load_line(canvas, polygon)
    # Ray numbers that stand beyond the load line push the load numbers farther out.
    _number_loads(canvas, polygon, offset_mm=5.2 if ray_numbers_beyond else 0.6)
    if case.three_points:
        _draw_pole_correction(canvas, case.three_points, canvas.at(polygon.pole), steps)


def _draw_pole_dimensions(canvas: Canvas, case: Case, force_unit: str, narrow: bool) -> None:
    """Label the pole, and dimension the horizontal and vertical reactions from it."""
    polygon = case.thrust_line
    pole = canvas.at(polygon.pole)
    line = canvas.at(polygon.load_line)
    outwards = -RIGHT if polygon.pole[0] <= 0 else RIGHT
    y_sign = 1 if line[-1, 1] > line[0, 1] else -1
    canvas.label(pole, say("Pole"), unit(0.4 * outwards + UP * y_sign))

    def dimension(end: Array, symbol: str, value: float, away: Array, level: float) -> None:
        if value:
            is_bare = narrow and away is outwards
            text = symbol if is_bare else f"{symbol} = {amount(value, force_unit)}"
            symbols.dimension(canvas, pole, end, text, away, level)

    box = Box.around(pole, line)
    left, right = case.drawn
    if case.solution.has_one_thrust:
        dimension(line[0], "$H$", left.H, UP, box.top + 5.5)
    else:
        dimension(line[0], "$H_A$", left.H, UP, box.top + 5.5)
        dimension(line[-1], "$H_B$", right.H, -UP, 9.0 - box.bottom)
    beside = dot(box.corners, outwards).max() + 6.0
    dimension(line[0], "$V_A$", left.V, outwards, beside)
    if len(line) > 1:
        dimension(line[-1], "$V_B$", right.V, outwards, beside)


def _draw_reactions(
    canvas: Canvas, polygon: Funicular, force_unit: str, steps: ThrustSteps
) -> None:
    """Draw the reactions as arrows on the first and last ray. With no load there is one ray."""
    pole = canvas.at(polygon.pole)
    line = canvas.at(polygon.load_line)
    centre = np.vstack([line, pole]).mean(axis=0)
    reactions = [("A", pole, line[0], steps.pole)]
    if len(line) > 1:
        reactions.append(("B", line[-1], pole, steps.strings))
    for name, tail, tip, step in reactions:
        canvas.step = step
        arrow = tip - tail
        if norm(arrow) > 0:
            symbols.arrow(canvas, tail, tip, style.RESULT_CURVE)
            text = f"$R_{name}$"
            has_room_for_value = abs(arrow[0]) > 46
            if has_room_for_value:
                text += f" = {amount(float(norm(arrow)) * canvas.per_mm, force_unit)}"
            away = across_from(arrow, (tail + tip) / 2 - centre)
            canvas.label(tail + np.outer([0.5, 0.62, 0.38], arrow), text, away, Ink.RESULT)


def _number_loads(canvas: Canvas, polygon: Funicular, offset_mm: float) -> None:
    line = canvas.at(polygon.load_line)
    middles = (line[:-1] + line[1:]) / 2
    sides = polygons.beyond_load_line(canvas, polygon)
    for i in spaced((middles, 2.9), first=1):
        if sides[i].any():
            anchor = middles[i] + offset_mm * sides[i]
            with canvas.marking("piece", polygon="thrust", index=i + 1):
                canvas.label(anchor, str(i + 1), sides[i], Ink.LOAD, style.SMALL_MM, optional=True)


def _draw_pole_correction(
    canvas: Canvas, three_points: ThreePoints, pole: Array, steps: ThrustSteps
) -> None:
    """Draw the trial pole, and the lines that lead from it to the true `pole` on the paper."""
    canvas.step = steps.trial
    trial_pole = canvas.at(three_points.trial.pole)
    polygons.draw_rays(canvas, three_points.trial, "trial", style.PROJECTION)
    canvas.label(trial_pole, say("Trial pole"), vec(0.5, -1), Ink.GREY)
    canvas.prompt(trial_pole, say("Trial pole"))

    canvas.step = steps.pole
    resultant_ends = canvas.at(three_points.trial.load_line[[0, three_points.middle, -1]])
    for half, locus in enumerate(three_points.loci):
        divide = canvas.at(locus.divide)
        label_side = UP if half == 0 else -UP
        if locus.closing is not None:
            with canvas.moving("divide"):
                canvas.line(resultant_ends[half], resultant_ends[half + 1], style.CONSTRUCTION)
                ray = np.array([trial_pole, divide])
                canvas.path(ray, style.CLOSING, role="ray", polygon="closing", index=half + 1)
                anchors = trial_pole + np.outer([0.5, 0.35, 0.65], divide - trial_pole)
                canvas.label(anchors, f"$s_{half + 1}$", label_side)
        canvas.line(divide, pole, style.CHORD)
        with canvas.moving("divide"):
            symbols.point(canvas, divide)
            canvas.label(divide, f"$D_{half + 1}$", unit(trial_pole - divide) - 0.5 * label_side)
