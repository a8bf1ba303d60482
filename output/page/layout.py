"""Dividing the paper between the text blocks and the diagrams.

The blocks stand in columns at the lower right, above and beside the title block. Each number of
columns leaves different rectangles, called cells, for the diagrams. A sheet offers a plan for each
set of cells that it can use, and the best plan wins. All lengths are in paper millimetres.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import compress, product

import numpy as np

from geometry.plane import Array
from output.drawing.canvas import Canvas
from output.drawing.paper import Box, paper_size
from output.drawing.scales import Figure, Scale
from output.page import balance, title_block
from output.page.blocks import TABLE, TextBlock

PADDING_MM = 4.0
BLOCK_GAP_MM = 3.5
MIN_COLUMN_MM = 122.0
_MAX_GAP_MM = 24.0
"""The most that is added between two diagrams that share a cell."""
_ZOOMS = (1.0, 1.2, 1.4, 1.7, 2.0, 2.4, 2.8, 3.4, 4.0)


class NoRoom(Exception):
    """The diagrams do not fit on this paper at the scale that was asked for."""


@dataclass(frozen=True)
class Plan:
    """One way to draw a sheet's diagrams.

    `legibility` is 1 if the diagrams keep the rules of `output.page.balance`, and less otherwise.
    Among the legible plans, the one with the highest `score` is taken. `scales` is the text for the
    title block.
    """

    score: float
    legibility: float
    scales: str
    draw: Callable[[], Sequence[Canvas]]

    @property
    def rank(self) -> tuple[float, float]:
        """The key by which plans are compared: the higher, the better."""
        return min(self.legibility, 1.0), self.score


Planner = Callable[[Sequence[Box]], Iterator[Plan]]
"""A function that takes some cells and yields the plans that use all of them."""


@dataclass(frozen=True)
class Page:
    """The layout of one sheet: columns of text blocks, and a `plan` if it has diagrams.

    `columns` pairs each column's box with its blocks. The last column also holds the title block.
    The blocks are enlarged by `zoom`. `fuller` yields pages that are as legible but have more or
    larger text, to be tried if this one leaves most of the paper bare.
    """

    columns: Sequence[tuple[Box, Sequence[TextBlock]]]
    plan: Plan | None = None
    zoom: float = 1.0
    fuller: Callable[[], Iterable["Page"]] = tuple


@cache
def frame(paper: str) -> Box:
    """The drawing frame on this paper, with a wider margin on the left for filing."""
    width, height = paper_size(paper)
    return Box(20.0, 10.0, width - 10.0, height - 10.0)


def zooms(paper: str, on_a3: float) -> list[float]:
    """The factors by which text may be enlarged, in ascending order.

    They go up to `on_a3` on A3 and smaller paper, and proportionally higher on larger paper.
    """
    paper_factor = max(math.sqrt(frame(paper).area / frame("A3").area), 1.0)
    maximum = on_a3 * paper_factor
    return [zoom for zoom in _ZOOMS if zoom <= 1.05 * maximum]


def text_width(column: Box, zoom: float = 1.0) -> float:
    """The width to which a block is set so that it fills `column` once enlarged by `zoom`."""
    # It is rounded so that equal columns share the blocks' cached typesetting.
    return round((column.width - 2 * PADDING_MM) / zoom, 6)


def _assess_assignments(assignments: Array, count: int) -> tuple[Array, Array]:
    """Assess some ways to assign blocks to `count` columns, given as `[assignment, block]`.

    Returns `membership[column, assignment, block]`, which is 1 where the column holds the block
    and otherwise 0, and a penalty for each assignment that counts its blocks out of order.
    """
    membership = (assignments == np.arange(count)[:, None, None]).astype(float)
    disorder = (np.diff(assignments, axis=1) < 0).sum(axis=1)
    # The last block holds the results, which a reader looks for above the title block.
    disorder += 2 * (assignments[:, -1:] != count - 1).sum(axis=1)
    return membership, disorder


@cache
def _assess_all_assignments(block_count: int, count: int) -> tuple[Array, Array]:
    assignments = np.array(list(product(range(count), repeat=block_count)))
    return _assess_assignments(assignments, count)


def _fill_columns(
    blocks: Sequence[TextBlock], width: float, count: int, zoom: float
) -> tuple[list[list[TextBlock]], float]:
    """Distribute the blocks over `count` columns. Returns these and the height of the tallest.

    That height is minimised, but the blocks keep their order where that costs little.
    """
    heights = np.array([zoom * (block.height(width) + BLOCK_GAP_MM) for block in blocks])
    if count ** len(blocks) <= 5000:
        membership, disorder = _assess_all_assignments(len(blocks), count)
    else:
        # There are too many assignments to try, so the blocks are cut into even runs, in order.
        middles = (np.cumsum(heights) - heights / 2) / (heights.sum() + title_block.HEIGHT_MM)
        membership, disorder = _assess_assignments(np.floor(middles * count)[None], count)
    column_heights = membership @ heights + (PADDING_MM if blocks else 0.0)
    column_heights[-1] += title_block.HEIGHT_MM
    tallest = column_heights.max(axis=0)
    best = int(np.argmin(tallest + 5.0 * disorder + 0.01 * column_heights.std(axis=0)))
    columns = [list(compress(blocks, held)) for held in membership[:, best].tolist()]
    return columns, float(tallest[best])


def _cell_options(
    whole: Box, left: float, top: float, may_leave_corner: bool
) -> Iterator[tuple[list[Box], float]]:
    """The ways to cut cells from the frame `whole`, around text to the right of `left` up to `top`.

    Each comes with the level up to which the text columns then extend. A single cell above the
    text leaves the lower left corner unused, and is offered only if `may_leave_corner`.
    """
    above = replace(whole, bottom=top)
    beside = replace(whole, right=left)
    if may_leave_corner:
        yield [above], top
    for i in range(8):
        cut = top + i * ((whole.top - top) / 12)
        upper = Box(whole.left, cut, whole.right, whole.top)
        lower = Box(whole.left, whole.bottom, left, cut)
        yield [upper, lower], top
    yield [beside], whole.top
    yield [beside, replace(above, left=left)], top


def _pages(
    paper: str, blocks: Sequence[TextBlock], planner: Planner, zoom: float
) -> Iterator[Page]:
    """Every page that holds all of `blocks` at this zoom and leaves room for the diagrams."""
    whole = frame(paper)
    unzoomed_width = whole.width / zoom
    if unzoomed_width < MIN_COLUMN_MM:
        return
    column_width = MIN_COLUMN_MM if unzoomed_width < 700 else 155
    slot_count = int(unzoomed_width // column_width)
    slots = whole.columns(*[1] * slot_count)
    # The title block may have a column to itself.
    max_count = min(slot_count, len(blocks) + 1)
    for count in range(1, max_count + 1):
        stacks, height = _fill_columns(blocks, text_width(slots[0], zoom), count, zoom)
        if height > whole.height:
            continue
        used_slots = slots[-count:]
        text_top = whole.bottom + height
        columns_up_to = {
            top: [
                (replace(slot, top=top), stack)
                for slot, stack in zip(used_slots, stacks, strict=True)
            ]
            for top in (text_top, whole.top)
        }
        for cells, top in _cell_options(whole, used_slots[0].left, text_top, count == max_count):
            if all(cell.width > 30 and cell.height > 30 for cell in cells):
                for plan in planner([cell.grown(-2.0) for cell in cells]):
                    yield Page(columns_up_to[top], plan, zoom)


@dataclass(frozen=True)
class Arrangement:
    """A page, and the blocks that were `moved` off it to make room for its diagrams.

    `merit` is 1 if the diagrams are legible and no block was moved, and less otherwise.
    """

    page: Page
    moved: Sequence[TextBlock]
    merit: float

    @property
    def is_balanced(self) -> bool:
        """Whether the diagrams break no rule of balance."""
        return _rank(self.page)[0] >= balance.ADEQUATE


def _moving_cost(moved: Sequence[TextBlock]) -> float:
    """The share of its merit that a sheet loses: little with its tables, most with its results."""
    return max((0.2 + 0.1 * (TABLE - block.gives_way) for block in moved), default=0.0)


def _rank(page: Page) -> tuple[float, float]:
    assert page.plan
    return page.plan.rank


def arrange(paper: str, blocks: Sequence[TextBlock], planner: Planner) -> Arrangement:
    """Find the best page for the blocks and the diagrams that `planner` offers.

    Blocks move off the page, in the order of their `gives_way`, if that mends a broken rule of
    balance or gains enough legibility. Raises NoRoom if the diagrams do not fit even then.
    """

    def best_page(kept: Sequence[TextBlock], zoom: float = 1.0) -> Page | None:
        return max(_pages(paper, kept, planner, zoom), key=_rank, default=None)

    needed = [block for block in blocks if not block.spare]
    thresholds = sorted({block.gives_way for block in needed if block.gives_way}, reverse=True)
    chosen: Arrangement | None = None
    for threshold in [math.inf, *thresholds]:
        moved = [block for block in needed if block.gives_way >= threshold]
        cost = _moving_cost(moved)
        if chosen and chosen.is_balanced and chosen.merit >= 1 - cost:
            break
        kept = [block for block in needed if block not in moved]
        page = best_page(kept)
        if page is None:
            continue
        legibility, score = _rank(page)

        # The spare blocks are added if no block has moved, and they cost the diagrams little.
        block_choices: list[Sequence[TextBlock]] = [kept]
        if not moved and len(kept) < len(blocks):
            with_spares = best_page(blocks)
            if with_spares and _rank(with_spares) >= (legibility, score - 0.08):
                page = with_spares
                kept = list(blocks)
                block_choices = [blocks]
            else:
                block_choices = [blocks, kept]

        # Large paper gets a large font, if that costs the diagrams little.
        for zoom in reversed(zooms(paper, 1.0)[1:]):
            enlarged = best_page(kept, zoom)
            if enlarged and _rank(enlarged) >= (legibility, score - 0.12):
                page = enlarged
                break

        fuller = partial(_fuller_pages, paper, block_choices, planner, legibility)
        found = Arrangement(replace(page, fuller=fuller), moved, legibility * (1 - cost))
        chosen = max(chosen or found, found, key=lambda each: (each.is_balanced, each.merit))
    if chosen is None:
        raise NoRoom
    return chosen


def _fuller_pages(
    paper: str, block_choices: Sequence[Sequence[TextBlock]], planner: Planner, legibility: float
) -> Iterator[Page]:
    """The best page for each zoom and each choice of blocks, if it reaches `legibility`."""
    for zoom, blocks in product(zooms(paper, 1.7), block_choices):
        page = max(_pages(paper, blocks, planner, zoom), key=_rank, default=None)
        if page and _rank(page)[0] >= legibility:
            yield page


Placed = tuple[Box, Scale]
"""The cell and the scale of one diagram."""


def fit_one(figure: Figure, cells: Sequence[Box]) -> Iterator[tuple[float, Placed]]:
    """Yield the score and the placement of a sheet's only diagram, at each scale worth trying."""
    if len(cells) == 1:
        for scale in figure.scales(cells[0], count=3):
            yield balance.size_score(figure, scale), (cells[0], scale)


def fit_two(
    main: Figure, second: Figure, cells: Sequence[Box], weight: float = 0.4
) -> Iterator[tuple[float, Placed, Placed]]:
    """Yield each way to place two diagrams, as (score, main placement, second placement).

    In the score, the size of the second diagram counts `weight` times that of the main one. A gap
    between them counts against it, and so does a second diagram that is read before the main one.
    """
    for main_place, second_place in _splits(main, second, cells):
        main_scale, second_scale = main_place[1], second_place[1]
        score = balance.size_score(main, main_scale)
        score += weight * balance.size_score(second, second_scale)
        if second_place[0].bottom >= main_place[0].top:
            score -= 0.6
        elif second_place[0].right <= main_place[0].left:
            score -= 0.2
        gap_mm = _gap_mm(main, main_place, second, second_place)
        yield score - 0.3 * gap_mm / max(main.size(main_scale)), main_place, second_place


def _gap_mm(main: Figure, main_place: Placed, second: Figure, second_place: Placed) -> float:
    """The distance between two diagrams, each of which stands in the middle of its cell."""
    (one, main_scale), (other, second_scale) = main_place, second_place
    main_width, main_height = main.size(main_scale)
    second_width, second_height = second.size(second_scale)
    across = abs(one.left + one.right - other.left - other.right) - main_width - second_width
    up = abs(one.bottom + one.top - other.bottom - other.top) - main_height - second_height
    return math.hypot(max(across, 0.0), max(up, 0.0)) / 2


def _splits(main: Figure, second: Figure, cells: Sequence[Box]) -> Iterator[tuple[Placed, Placed]]:
    """The ways to give each diagram a cell and a scale.

    Two cells are tried both ways round. A single cell is split, into columns or into rows.
    """
    if len(cells) == 2:
        for main_cell, second_cell in (cells, cells[::-1]):
            for scale in main.scales(main_cell, count=2):
                if second_scale := balance.second_scale(main, scale, second, second_cell):
                    yield (main_cell, scale), (second_cell, second_scale)
                is_cramped = not (second_scale and balance.is_measurable(second, second_scale))
                if is_cramped and second_cell.top <= main_cell.bottom:
                    yield from _with_spare_height(main, (main_cell, scale), second, second_cell)
        return
    cell = cells[0]
    for scale in main.scales(cell, count=5):
        width, height = main.size(scale)
        beside = Box(cell.left + width, cell.bottom, cell.right, cell.top)
        if second_scale := balance.second_scale(main, scale, second, beside):
            second_width, _ = second.size(second_scale)
            spare = beside.width - second_width
            gap = min(spare / 3, _MAX_GAP_MM)
            edge = (spare - 2 * gap) / 2
            _, left, right, _ = cell.columns(edge, width + gap, second_width + gap, edge)
            yield (left, scale), (right, second_scale)
        below = Box(cell.left, cell.bottom, cell.right, cell.top - height)
        if second_scale := balance.second_scale(main, scale, second, below):
            _, second_height = second.size(second_scale)
            # The main diagram gets most of the spare height, since it may put a graph there.
            spare = below.height - second_height
            upper, lower = cell.rows(height + 0.8 * spare, second_height + 0.2 * spare)
            yield (upper, scale), (lower, second_scale)


def _with_spare_height(
    main: Figure, main_place: Placed, second: Figure, cell: Box
) -> Iterator[tuple[Placed, Placed]]:
    """Place the second diagram in `cell`, grown by all the height that the main one can spare."""
    main_cell, scale = main_place
    level = main_cell.top - main.size(scale)[1]
    cell = replace(cell, top=level)
    if second_scale := balance.second_scale(main, scale, second, cell):
        yield (replace(main_cell, bottom=level), scale), (cell, second_scale)


def legible_mm(paper: str) -> float:
    """The size on this paper below which a drawing of an arch is hard to read."""
    return min(0.25 * max(frame(paper).width, frame(paper).height), 140.0)
