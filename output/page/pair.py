"""The plans of a sheet that has a structure alone, or beside its force polygon."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.page import balance, layout
from output.page.layout import Placed, Plan, Planner
from output.page.setting import Setting


def single_planner(setting: Setting, structure: Figure, draw: Callable[[Canvas], None]) -> Planner:
    """`draw` is given the canvas of the figure."""
    frame = layout.frame(setting.options.paper)

    def drawn(placed: Placed) -> list[Canvas]:
        canvas = structure.canvas(*placed)
        draw(canvas)
        return [canvas]

    def plans(cells: Sequence[Box]) -> Iterator[Plan]:
        for score, placed in layout.fit_one(structure, cells):
            legibility = balance.legibility(frame, structure, placed[1])
            yield Plan(score, legibility, str(placed[1]), partial(drawn, placed))

    return plans


def pair_planner(
    setting: Setting,
    structure: Figure,
    forces: Figure,
    draw: Callable[[Canvas, Canvas], None],
    weight: float = 0.4,
    wanted_mm: float = 0.0,
) -> Planner:
    """`draw` is given the canvas of each figure. See `layout.fit_two` for `weight`.

    Text and structure give way, within the rules of balance, until `forces` measures `wanted_mm`.
    """
    frame = layout.frame(setting.options.paper)

    def drawn(first: Placed, second: Placed) -> list[Canvas]:
        canvases = [structure.canvas(*first), forces.canvas(*second)]
        draw(*canvases)
        return canvases

    def plans(cells: Sequence[Box]) -> Iterator[Plan]:
        for score, first, second in layout.fit_two(structure, forces, cells, weight):
            scale, force_scale = first[1], second[1]
            legibility = balance.legibility(frame, structure, scale, forces, force_scale)
            if wanted_mm:
                legibility *= min(0.5 + 0.5 * forces.drawn_mm(force_scale) / wanted_mm, 1.0)
            yield Plan(score, legibility, f"{scale};  {force_scale}", partial(drawn, first, second))

    return plans
