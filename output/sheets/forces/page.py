"""The page of a resultant, a beam or a chain: a plan of the forces beside their force polygon."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from geometry.plane import Array
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.page import balance, layout
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.page.setting import Setting
from output.sheets.forces.board import Board
from output.text.language import say


def force_figure(setting: Setting, *points: Array, left: float = 16.0) -> Figure:
    """A force polygon that covers `points`, in force units. `left` is its margin in millimetres."""
    covers = Box.around(*points)
    margins = (left, 14.0, 14.0, 12.0)
    return Figure(
        say("Force polygon"), covers, setting.forces, margins, min_width_mm=70.0, role="forces"
    )


def lay_out_alone(
    setting: Setting,
    name: str,
    subject: str,
    figure: Figure,
    draw: Callable[[Canvas], None],
    blocks: Sequence[TextBlock],
) -> list[Draft]:
    """The sheet with a plan that has no force polygon, and its text `blocks`."""
    frame = layout.frame(setting.options.paper)

    def drawn(placed: Placed) -> list[Canvas]:
        canvas = figure.canvas(*placed)
        draw(canvas)
        return [canvas]

    def plans(cells: Sequence[Box]) -> Iterator[Plan]:
        for score, placed in layout.fit_one(figure, cells):
            legibility = balance.legibility(frame, figure, placed[1])
            yield Plan(score, legibility, str(placed[1]), partial(drawn, placed))

    return drafts(setting, name, subject, blocks, plans)


def lay_out(
    setting: Setting,
    name: str,
    subject: str,
    figures: tuple[Figure, Figure],
    draw: Callable[[Board], None],
    blocks: Sequence[TextBlock],
    wanted_mm: float = 0.0,
) -> list[Draft]:
    """The sheet with its two `figures`, the plan and the force polygon, and its text `blocks`.

    `name` is the name of both the sheet and its main funicular polygon. Where the second figure is
    what the sheet is for, `wanted_mm` is the size for which the plan and the tables give way.
    """
    plan, forces = figures
    frame = layout.frame(setting.options.paper)

    def drawn(first: Placed, second: Placed) -> list[Canvas]:
        board = Board(plan.canvas(*first), forces.canvas(*second), setting.notation, name)
        draw(board)
        return [board.plan, board.forces]

    def plans(cells: Sequence[Box]) -> Iterator[Plan]:
        for score, first, second in layout.fit_two(
            plan, forces, cells, weight=2.0 if wanted_mm else 0.8
        ):
            plan_scale, force_scale = first[1], second[1]
            legibility = balance.legibility(frame, plan, plan_scale, forces, force_scale)
            if wanted_mm:
                legibility *= min(0.5 + 0.5 * forces.drawn_mm(force_scale) / wanted_mm, 1.0)
            scales = f"{plan_scale};  {force_scale}"
            yield Plan(score, legibility, scales, partial(drawn, first, second))

    return drafts(setting, name, subject, blocks, plans)
