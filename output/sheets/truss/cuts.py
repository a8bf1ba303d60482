"""A section on the drawing of a truss: the cut, Ritter's point and the lever arm."""

import numpy as np

from geometry.plane import UP, Array, dot, norm, turned, unit
from graphic.truss.sections import Section, is_in_reach
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.style import Ink
from output.text.figures import Notation, amount
from output.text.language import say


def drawn_points(section: Section) -> Array:
    """Ritter's point and the foot of the lever arm, or no point if they are out of reach."""
    if section.pole is None or not is_in_reach(section.truss, section.pole):
        return np.empty((0, 2))
    point, direction = section.line(section.bars[0])
    return np.array([section.pole, point + direction * dot(section.pole - point, direction)])


def cut_points(section: Section) -> Array:
    """Where each of the `crossed` bars is cut: on one straight line if the bars allow it."""
    ends = section.truss.points[section.truss.bars[section.crossed]]
    is_free = section.part[section.truss.bars[section.crossed]]
    free, other = ends[is_free], ends[~is_free]
    for across in (*np.eye(2), unit((other - free).sum(axis=0))):
        near, far = sorted([dot(free, across), dot(other, across)], key=np.mean)
        if far.min() - near.max() > 0.3 * (far - near).min() > 0:
            share = ((far.min() + near.max()) / 2 - dot(free, across)) / dot(other - free, across)
            return free + share[:, None] * (other - free)
    return (free + other) / 2


def draw_cut(canvas: Canvas, section: Section) -> None:
    points = canvas.at(cut_points(section))
    along = np.linalg.svd(points - points.mean(axis=0))[2][0]
    points = points[np.argsort(dot(points, along))]
    line = np.vstack([points[0] - 7.0 * along, points, points[-1] + 7.0 * along])
    canvas.path(line, style.SECTION)


def produce(canvas: Canvas, section: Section, bar: int, point: Array) -> None:
    """Extend a bar to a point of its line that lies beyond its ends."""
    ends = section.truss.points[section.truss.bars[bar]]
    if dot(ends[0] - point, ends[1] - point) > 1e-9 * section.truss.size**2:
        nearer = ends[norm(ends - point).argmin()]
        canvas.path(canvas.at(np.array([nearer, point])), style.PRODUCED)


def draw_lever(canvas: Canvas, section: Section, notation: Notation) -> None:
    """Draw Ritter's point and the lever arm, if they are on the sheet."""
    if not len(points := drawn_points(section)):
        return
    for bar in section.bars[1:]:
        produce(canvas, section, bar, points[0])
    produce(canvas, section, section.bars[0], points[1])
    pole, foot = canvas.at(points)
    canvas.circle(pole, 1.7, style.RESULT_HINGE)
    text = f"$r$ = {amount(abs(section.lever), notation.length)}"
    side = turned(unit(foot - pole))
    symbols.measure(canvas, pole + 1.7 * unit(foot - pole), foot, text, side, style.RESULT_FINE)
    canvas.label(pole + 1.7 * unit(pole - foot), "$O$", unit(pole - foot + 0.01 * UP), Ink.RESULT)


def ritter_step(section: Section, notation: Notation) -> str:
    """How Ritter's method gives the force, with this section's numbers."""
    effect = section.force * abs(section.lever)
    force = amount(section.force, notation.force)
    if section.pole is None:
        return say(
            "The other two bars are parallel, so the forces are resolved across them: "
            "$S$ = {Q} / {sine} = {S}, where the divisor is the sine of the bar’s angle to them.",
            Q=amount(effect, notation.force),
            sine=amount(abs(section.lever), ""),
            S=force,
        )
    where = "$O$"
    if not len(drawn_points(section)):
        x, y = (amount(each, notation.length) for each in section.pole.tolist())
        where = say("$O$ (off the sheet, at $x$ = {x} and $y$ = {y})", x=x, y=y)
    return say(
        "The other unknown forces pass through Ritter’s point {point}. Moments about it give "
        "$S$ = $M$/$r$ = {M} / {r} = {S}.",
        point=where,
        M=amount(effect, notation.moment),
        r=amount(abs(section.lever), notation.length),
        S=force,
    )
