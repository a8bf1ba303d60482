"""Filling large paper: the written blocks as on a smaller sheet, enlarged, where that costs the diagrams nothing."""

from collections.abc import Sequence
from dataclasses import replace

from output import layout
from output.blocks import Block
from output.layout import Arrangement, NoRoom, Planner
from output.paper import Box

_SMALLER = {"A0": "A2", "A1": "A3", "A2": "A3", "ANSI E": "ANSI C", "ANSI D": "ANSI B", "ANSI C": "ANSI B"}


def arrange(paper: str, blocks: Sequence[Block], planner: Planner) -> Arrangement:
    """Raises NoRoom."""
    plain, size = layout.arrange(paper, blocks, planner), paper.removesuffix(" portrait")
    if size not in _SMALLER:
        return plain
    smaller = paper.replace(size, _SMALLER[size])
    large, small = layout.frame(paper), layout.frame(smaller)
    zoom = large.size / small.size

    def enlarged(box: Box) -> Box:
        # Rounded, so that an edge which lies on the frame stays on it.
        return Box.around((large.corners[0] + (box.corners - small.corners[0]) * zoom).round(6))

    try:
        found = layout.arrange(smaller, blocks, lambda cells: planner([enlarged(cell) for cell in cells]))
    except NoRoom:
        return plain
    assert found.page.plan and plain.page.plan
    if found.moved or found.page.plan.score < plain.page.plan.score - 0.1:
        return plain
    columns = [(enlarged(box), stack) for box, stack in found.page.columns]
    return replace(found, page=replace(found.page, columns=columns, zoom=float(zoom.min())))
