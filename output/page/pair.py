"""The plans of a sheet that has a structure beside its force polygon."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.page import balance, layout
from output.page.layout import Placed, Plan, Planner
from output.page.setting import Setting


def pair_planner(
    setting: Setting,
    structure: Figure,
    forces: Figure,
    draw: Callable[[Canvas, Canvas], None],
    weight: float = 0.4,
) -> Planner:
    """`draw` is given the canvas of each figure. See `layout.fit_two` for `weight`."""
    frame = layout.frame(setting.options.paper)

    def drawn(first: Placed, second: Placed) -> list[Canvas]:
        canvases = [structure.canvas(*first), forces.canvas(*second)]
        draw(*canvases)
        return canvases

    def plans(cells: Sequence[Box]) -> Iterator[Plan]:
        for score, first, second in layout.fit_two(structure, forces, cells, weight):
            scale, force_scale = first[1], second[1]
            legibility = balance.legibility(frame, structure, scale, forces, force_scale)
            yield Plan(score, legibility, f"{scale};  {force_scale}", partial(drawn, first, second))

    return plans
