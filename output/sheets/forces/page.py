"""The page of a resultant, a beam or a chain: a plan of the forces beside their force polygon."""

from collections.abc import Callable, Sequence

from geometry.plane import Array
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts
from output.page.pair import pair_planner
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


def lay_out(
    setting: Setting,
    name: str,
    subject: str,
    figures: tuple[Figure, Figure],
    draw: Callable[[Board], None],
    blocks: Sequence[TextBlock],
    letters: str = "PH",
    wanted_mm: float = 0.0,
) -> list[Draft]:
    """The sheet with its two `figures`, the plan and the force polygon, and its text `blocks`.

    `name` is the name of both the sheet and its main funicular polygon. Where the second figure is
    what the sheet is for, `wanted_mm` is the size for which the plan and the tables give way.
    """

    def drawn(plan: Canvas, forces: Canvas) -> None:
        draw(Board(plan, forces, setting.notation, name, letters))

    planner = pair_planner(setting, *figures, drawn, 2.0 if wanted_mm else 0.8, wanted_mm)
    return drafts(setting, name, subject, blocks, planner)
