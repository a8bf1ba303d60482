"""What the three first lessons share: a drawing of the forces beside their force polygon."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from geometry.plane import UP, Array, norm, unit
from graphic.first_lessons import Applied
from graphic.funicular import Funicular
from output import layout, polygons, style, symbols
from output.blocks import Block, Column, Part, as_given, table, tables
from output.canvas import Canvas
from output.figures import Notation, number, percent
from output.job import Setting
from output.labels import spaced
from output.language import say
from output.layout import Placed, Plan, Planner
from output.paper import Box
from output.scales import Figure
from output.style import Ink

ARROW_MM = 15.0


def planner(setting: Setting, main: Figure, forces: Figure, draw: Callable[[Canvas, Canvas], None]) -> Planner:
    def drawn(first: Placed, second: Placed) -> list[Canvas]:
        canvases = [main.canvas(*first), forces.canvas(*second)]
        draw(*canvases)
        return canvases

    def plans(cells: Sequence[Box]) -> Iterator[Plan]:
        for score, first, second in layout.fit_two(main, forces, cells, weight=0.8):
            size = min(main.drawn_mm(first[1]), forces.drawn_mm(second[1]) / 0.9)
            legibility = size / layout.legible_mm(setting.options.paper)
            yield Plan(score, legibility, f"{first[1]};  {second[1]}", partial(drawn, first, second))

    return plans


def force_figure(setting: Setting, *points: Array, left: float = 16.0) -> Figure:
    return Figure(
        say("Force polygon"), Box.around(*points), setting.forces, (left, 14.0, 14.0, 12.0), least_width_mm=70.0
    )


def draw_forces(
    canvas: Canvas, applied: Applied, tips: Array, name: str, length_mm: float = ARROW_MM, below: bool = False
) -> None:
    """Each as an arrow to its tip on the paper, or as a couple about it. Weights are named `below`."""
    ways = unit(applied.forces[:, :2])
    tails = tips - length_mm * ways
    named = range(len(tips)) if len(tips) <= 12 else spaced((tails, 6.0), first=1)
    for i, (tail, tip, way, couple) in enumerate(zip(tails, tips, ways, applied.couples, strict=True)):
        with canvas.marking("load", polygon=name, index=i + 1):
            if way.any():
                symbols.arrow(canvas, tail, tip, style.LOAD)
                anchor, away = (tip, way) if below or (tip[1] > tail[1] and not way[0]) else (tail, -way)
            else:
                symbols.couple(canvas, tip, couple > 0, style.LOAD)
                anchor, away = tip + 5.0 * UP, UP
            if i in named:
                canvas.label(anchor, f"${'P' if way.any() else 'C'}_{{{i + 1}}}$", away, Ink.LOAD)


def draw_load_line(canvas: Canvas, polygon: Funicular, name: str) -> None:
    canvas.prompt(canvas.at(polygon.load_line[0]), say("Start"))
    polygons.draw_load_line(canvas, polygon, name)
    line, sides = canvas.at(polygon.load_line), polygons.beyond_load_line(canvas, polygon)
    middles = (line[:-1] + line[1:]) / 2
    for i in range(len(middles)) if len(middles) <= 12 else spaced((middles, 3.4), first=1):
        if sides[i].any():
            canvas.label(middles[i], f"$P_{{{i + 1}}}$", sides[i], Ink.LOAD, style.BODY_MM, optional=True)


def number_strings(canvas: Canvas, middles: Array, away: Array, name: str) -> None:
    for i in spaced((middles, 4.5)):
        if np.isfinite(middles[i]).all():
            with canvas.marking("number", polygon=name, index=i):
                canvas.label(middles[i], f"${i}$", away[i], Ink.BLACK, style.BODY_MM, optional=True)


def number_rays(canvas: Canvas, polygon: Funicular, name: str) -> None:
    polygons.number_rays(canvas, polygon, spaced((canvas.at(polygon.load_line), 3.0)), Ink.BLACK, True, name)


def force_tables(applied: Applied, n: Notation, with_y: bool = False) -> list[Block]:
    forces, span = applied.forces, applied.size
    columns = [Column((say("No."),), [str(i + 1) for i in range(len(forces))])]
    columns += [
        Column.lengths(f"${axis}$", n.length, applied.points[:, i], span) for i, axis in enumerate("xy"[: 1 + with_y])
    ]
    columns += [Column.of(say("right # direction"), n.force, forces[:, 0])] * bool(forces[:, 0].any())
    columns += [Column.of(say("down"), n.force, -forces[:, 1])] * bool(forces[:, 1].any())
    columns += [Column.of(say("size"), n.force, norm(forces))] * bool(forces[:, 0].any() and forces[:, 1].any())
    columns += [Column.of(say("clockwise"), n.moment, applied.couples)] * bool(applied.couples.any())
    return as_given(tables(say("Forces"), columns))


def source() -> str:
    return say("Method: the funicular polygon of Varignon and Culmann.")


def compared(rows: Sequence[tuple[str, str, float, float]]) -> Part:
    """Each row is a symbol, its unit, the value read off the drawing, and the calculated one."""
    names, units, drawn, exact = zip(*rows, strict=True)
    return table(
        [
            Column(("",), names, left=True),
            Column((say("drawn"),), list(map(number, drawn))),
            Column((say("calculated"),), list(map(number, exact))),
            Column(("",), units, left=True),
            Column((say("difference") + " %",), [percent(a - b, b) for a, b in zip(drawn, exact, strict=True)]),
        ]
    )
