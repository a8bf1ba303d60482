"""Sharing the paper between the written blocks and the diagrams.

The blocks stand in columns at the lower right, over and beside the title block. Each number of columns leaves the
diagrams different cells. A sheet offers a plan for the cells that it can use, and the best plan wins.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product

import numpy as np

from geometry.plane import Array
from output.drawing.canvas import Canvas
from output.drawing.paper import Box, paper_size
from output.drawing.scales import Figure, Scale
from output.page import title_block
from output.page.blocks import TABLE, TextBlock

PADDING_MM = 4.0
BLOCK_GAP_MM = 3.5
LEAST_COLUMN_MM = 122.0


class NoRoom(Exception):
    """The diagrams do not fit on this paper at the scale that was asked for."""


@dataclass(frozen=True)
class Plan:
    """One way to draw a sheet's diagrams.

    `legibility` is the size of its worst diagram over the size that reads well. Of the legible plans, that with
    the highest `score` is taken.
    """

    score: float
    legibility: float
    scales: str
    draw: Callable[[], Sequence[Canvas]]

    @property
    def rank(self) -> tuple[float, float]:
        return min(self.legibility, 1.0), self.score


Planner = Callable[[Sequence[Box]], Iterator[Plan]]
"""Gives the plans that use every one of some cells."""


@dataclass(frozen=True)
class Page:
    """`columns` pairs each column's box with its blocks. The last column also holds the title block.

    The blocks are enlarged by `zoom`. `others` gives pages to try, the best first, if this one comes out sparse.
    """

    columns: Sequence[tuple[Box, Sequence[TextBlock]]]
    plan: Plan | None = None
    zoom: float = 1.0
    others: Callable[[], Sequence["Page"]] = tuple


@cache
def frame(paper: str) -> Box:
    width, height = paper_size(paper)
    return Box(20.0, 10.0, width - 10.0, height - 10.0)


def zooms(paper: str, on_a3: float) -> list[float]:
    """The sizes of type from the smallest up, as far as `on_a3`, or so much farther as the paper is larger."""
    most = on_a3 * max(math.sqrt(frame(paper).area / frame("A3").area), 1.0)
    return [zoom for zoom in (1.0, 1.2, 1.4, 1.7, 2.0, 2.4, 2.8, 3.4, 4.0) if zoom <= 1.05 * most]


def text_width(column: Box, zoom: float = 1.0) -> float:
    return round((column.width - 2 * PADDING_MM) / zoom, 6)


def _judged(choices: Array, count: int) -> tuple[Array, Array]:
    """For rows that give each block's column: which blocks each column holds, and how far they are out of order."""
    disorder = (np.diff(choices, axis=1) < 0).sum(axis=1)
    # The last block holds the results, which are looked for over the title block.
    disorder += 2 * (choices[:, -1:] != count - 1).sum(axis=1)
    return (choices == np.arange(count)[:, None, None]).astype(float), disorder


@cache
def _every_sharing(blocks: int, count: int) -> tuple[Array, Array]:
    return _judged(np.array(list(product(range(count), repeat=blocks))), count)


def _stack(
    blocks: Sequence[TextBlock], width: float, count: int, zoom: float
) -> tuple[list[list[TextBlock]], float]:
    """Share the blocks between `count` columns so that the highest is low, keeping their order where that is cheap."""
    heights = np.array([zoom * (block.height(width) + BLOCK_GAP_MM) for block in blocks])
    if count ** len(blocks) <= 5000:
        holds, disorder = _every_sharing(len(blocks), count)
    else:
        starts = (np.cumsum(heights) - heights / 2) / (heights.sum() + title_block.HEIGHT_MM)
        holds, disorder = _judged(np.floor(starts * count)[None], count)
    totals = holds @ heights + PADDING_MM
    totals[-1] += title_block.HEIGHT_MM
    highest = totals.max(axis=0)
    best = int(np.argmin(highest + 5.0 * disorder + 0.01 * totals.std(axis=0)))
    columns = [
        [block for block, held in zip(blocks, row, strict=True) if held]
        for row in holds[:, best].tolist()
    ]
    return columns, float(highest[best])


def _pages(
    paper: str, blocks: Sequence[TextBlock], planner: Planner, zoom: float
) -> Iterator[Page]:
    whole = frame(paper)
    most = max(int(whole.width / zoom // (LEAST_COLUMN_MM if whole.width / zoom < 700 else 155)), 1)
    if whole.width / zoom < LEAST_COLUMN_MM:
        return
    slots = whole.columns(*[1] * most)
    for count in range(1, min(most, len(blocks) + 1) + 1):
        stacks, height = _stack(blocks, text_width(slots[0], zoom), count, zoom)
        if height > whole.height:
            continue
        left, top = slots[-count].left, whole.bottom + height
        above, beside = replace(whole, bottom=top), replace(whole, right=left)
        ways = [([above], top)]
        for cut in (top + i * ((whole.top - top) / 12) for i in range(8)):
            upper, lower = (
                Box(whole.left, cut, whole.right, whole.top),
                Box(whole.left, whole.bottom, left, cut),
            )
            ways.append(([upper, lower], top))
        ways += [([beside], whole.top), ([beside, replace(above, left=left)], top)]
        columns = {
            reach: [
                (replace(slot, top=reach), stack)
                for slot, stack in zip(slots[-count:], stacks, strict=True)
            ]
            for reach in (top, whole.top)
        }
        for cells, reach in ways:
            # One cell alone is offered only where no corner of the sheet would stay empty.
            roomy = all(cell.width > 30 and cell.height > 30 for cell in cells)
            if roomy and (cells != [above] or count in (most, len(blocks) + 1)):
                plans = planner([cell.grown(-2.0) for cell in cells])
                yield from (Page(columns[reach], plan, zoom) for plan in plans)


@dataclass(frozen=True)
class Arrangement:
    """A page, and the blocks that had to give way to its diagrams. `merit` is 1 if it is legible and none had to."""

    page: Page
    moved: Sequence[TextBlock]
    merit: float


def _rank(page: Page) -> tuple[float, float]:
    assert page.plan
    return page.plan.rank


def arrange(paper: str, blocks: Sequence[TextBlock], planner: Planner) -> Arrangement:
    """Raises NoRoom."""

    def best(kept: Sequence[TextBlock], zoom: float = 1.0) -> Page | None:
        return max(_pages(paper, kept, planner, zoom), key=_rank, default=None)

    needed = [block for block in blocks if not block.spare]
    chosen: Arrangement | None = None
    for limit in [
        math.inf,
        *sorted({block.gives_way for block in needed if block.gives_way}, reverse=True),
    ]:
        moved = [block for block in needed if block.gives_way >= limit]
        # Long tables lose little by standing on the next sheet; notes and legend lose much.
        cost = 0.2 + 0.1 * (TABLE - limit) if moved else 0.0
        if chosen and chosen.merit >= 1 - cost:
            break
        kept = [block for block in needed if block not in moved]
        if (page := best(kept)) is None:
            continue
        legibility, score = _rank(page)
        shown = kept if moved else blocks
        if (
            len(kept) < len(shown)
            and (fuller := best(shown))
            and _rank(fuller) >= (legibility, score - 0.08)
        ):
            page, kept = fuller, list(shown)
        # Large paper gets large type, where that costs the diagrams next to nothing.
        larger = (best(kept, zoom) for zoom in reversed(zooms(paper, 1.0)[1:]))
        page = next(
            (each for each in larger if each and _rank(each) >= (legibility, score - 0.12)), page
        )
        if chosen is None or legibility - cost > chosen.merit:
            others = partial(
                _others, paper, [shown, kept][: 1 + (len(kept) < len(shown))], planner, legibility
            )
            chosen = Arrangement(replace(page, others=others), moved, legibility - cost)
    if chosen is None:
        raise NoRoom
    return chosen


def _others(
    paper: str, choices: Sequence[Sequence[TextBlock]], planner: Planner, legibility: float
) -> list[Page]:
    """For each choice of blocks and each size of type, the best few pages that differ in their scales."""
    found: list[Page] = []
    for blocks, zoom in product(choices, zooms(paper, 1.7)):
        ranked = sorted(_pages(paper, blocks, planner, zoom), key=_rank)
        distinct = {
            page.plan.scales: page
            for page in ranked
            if page.plan and _rank(page)[0] >= 0.8 * legibility
        }
        found += sorted(distinct.values(), key=_rank)[-3:]
    return sorted(found, key=_rank, reverse=True)


Placed = tuple[Box, Scale]


def fit_one(figure: Figure, cells: Sequence[Box]) -> Iterator[tuple[float, Placed]]:
    """The score, cell and scale of a sheet's only diagram."""
    if len(cells) == 1:
        for scale in figure.scales(cells[0]):
            yield (
                math.log(figure.drawn_mm(scale)) + 0.05 * _balance(figure, cells[0], scale),
                (cells[0], scale),
            )


def fit_two(
    main: Figure, second: Figure, cells: Sequence[Box], weight: float = 0.5
) -> Iterator[tuple[float, Placed, Placed]]:
    """The ways to place two diagrams, each with a score in which the size of the second counts `weight` times."""
    for main_cell, second_cell, scale in _splits(main, second, cells):
        for other in second.scales(second_cell):
            balance = _balance(main, main_cell, scale) + _balance(second, second_cell, other)
            drawn = max(second.drawn_mm(other), 1.0)
            # Past a handy size the second diagram gains little by growing.
            handy = min(drawn, 0.7 * main.drawn_mm(scale) + 30.0)
            size = math.log(main.drawn_mm(scale)) + weight * (
                0.8 * math.log(handy) + 0.2 * math.log(drawn)
            )
            yield size + 0.05 * balance, (main_cell, scale), (second_cell, other)


def _balance(figure: Figure, cell: Box, scale: Scale) -> float:
    """1 if the diagram has the shape of its cell, and less the more they differ."""
    width, height = figure.size(scale)
    across, up = width / cell.width, height / cell.height
    return min(across, up) / max(across, up)


def _splits(main: Figure, second: Figure, cells: Sequence[Box]) -> Iterator[tuple[Box, Box, Scale]]:
    if len(cells) == 2:
        for first, rest in (cells, cells[::-1]):
            yield from ((first, rest, scale) for scale in main.scales(first))
        return
    cell, room = cells[0], (cells[0].width, cells[0].height)
    for scale in main.scales(cell, count=4):
        size = main.size(scale)
        for axis, cut in enumerate((cell.columns, cell.rows)):
            for other in second.scales(cut(size[axis], room[axis] - size[axis])[1]):
                needed = second.size(other)[axis]
                spare = room[axis] - size[axis] - needed
                # Height is of more use to the main diagram, which may put a graph into it.
                share = (0.5, 0.8)[axis]
                first, rest = cut(size[axis] + share * spare, needed + (1 - share) * spare)
                yield first, rest, scale


def legible_mm(paper: str) -> float:
    """An arch drawn smaller than this is hard to read."""
    return min(0.25 * max(frame(paper).width, frame(paper).height), 140.0)
