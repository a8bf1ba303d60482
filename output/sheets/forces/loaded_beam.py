"""A beam with its loads and supports, above a construction. Levels are in paper millimetres."""

import numpy as np

from geometry.plane import RIGHT, UP, vec
from graphic.plane.beam import Beam
from output.drawing import style, symbols
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.sheets.forces.board import ARROW_MM, Board
from output.text.figures import amount


def draw(board: Board, beam: Beam, level: float, foot: float) -> None:
    """Draw the beam at `level`. The verticals of its loads and supports run down to `foot`."""
    left, right = board.plan.across(beam.stations[[0, -1]])
    body = Box(left, level - 1.0, right, level + 1.0)
    board.plan.area(body.corners, Ink.STONE, "Structure", style.OUTLINE)
    _loads(board, beam, level, foot)
    draw_supports(board, beam, level, foot)


def _loads(board: Board, beam: Beam, level: float, foot: float) -> None:
    plan = board.plan
    applied = beam.applied
    x = plan.across(applied.points[:, 0])
    for at, half_width in zip(x, applied.widths / plan.per_mm / 2, strict=True):
        board.guide(vec(at, level - 1.0), vec(at, foot))
        if half_width:
            strip = Box(at - half_width, level + 1.2, at + half_width, level + 5.0)
            plan.area(strip.corners, Ink.LOAD_BAND, pen=style.LOAD_FINE)
    # Every arrow stands above the beam, so an upward one has its tail there and not its tip.
    up = applied.ways[:, 1]
    tip_levels = level + 1.2 * np.abs(up) + np.where(up > 0, ARROW_MM, 0.0)
    board.loads(applied, vec(x, tip_levels))


def draw_supports(board: Board, beam: Beam, level: float, foot: float) -> None:
    """Draw both supports with their verticals, and dimension the span."""
    plan = board.plan
    left, right = beam.supports
    hinges = vec(plan.across(np.array([left, right])), level - 2.1)
    for name, at, outwards in zip("AB", hinges, (-RIGHT, RIGHT), strict=True):
        symbols.bearing_block(plan, at, UP, rolls=name == "B")
        board.guide(at - 9.0 * UP, vec(at[0], foot), style.PROJECTION)
        anchor = at + 4.5 * outwards - 3.0 * UP
        plan.label(anchor, f"${name}$", outwards, size_mm=style.HEADING_MM)
    span = f"$l$ = {amount(right - left, board.notation.length)}"
    symbols.measure(plan, hinges[0] - 14.0 * UP, hinges[1] - 14.0 * UP, span, UP)
