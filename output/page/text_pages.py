"""Sheets that hold only text blocks: evenly filled, in the largest font for which each has room."""

from collections.abc import Iterator, Sequence

from output.page import layout, title_block
from output.page.blocks import TextBlock
from output.page.layout import BLOCK_GAP_MM, MIN_COLUMN_MM, PADDING_MM, Page

_MIN_FILL = 0.35
"""The fraction of the frame that the blocks should cover, not counting the title block."""
_MAX_PREFERRED_ZOOM = 1.4
"""Text enlarged more than this looks like a poster, so a page takes more blocks if it can."""


def text_pages(paper: str, blocks: Sequence[TextBlock], every: Sequence[TextBlock]) -> list[Page]:
    """Lay out `blocks` on as few pages as possible.

    A page that would be nearly empty takes more from `every`, the full list of the sheet's blocks.
    """
    return [_filled_page(paper, own, blocks, every) for own in _paginate(paper, blocks)]


def _paginate(paper: str, blocks: Sequence[TextBlock]) -> list[Sequence[TextBlock]]:
    """The blocks of each page. Pages are filled in turn, and then the last two are evened out."""
    pages: list[Sequence[TextBlock]] = []
    rest = blocks
    while rest:
        count = len(rest) if _fits(paper, rest) else 1
        while count < len(rest) and _fits(paper, rest[: count + 1]):
            count += 1
        pages.append(rest[:count])
        rest = rest[count:]
    while len(pages) > 1:
        *kept, moved = pages[-2]
        last = pages[-1]
        if _total_height(kept) <= _total_height(last) or not _fits(paper, [moved, *last]):
            break
        pages[-2] = kept
        pages[-1] = [moved, *last]
    return pages


def _total_height(blocks: Sequence[TextBlock]) -> float:
    """The height of the blocks in millimetres, in a column of typical width."""
    return sum(block.height(120.0) for block in blocks)


def _filled_page(
    paper: str, own: Sequence[TextBlock], placed: Sequence[TextBlock], every: Sequence[TextBlock]
) -> Page:
    """The page for the blocks `own`, with others of `every` added until it is well filled.

    Spare blocks are added first, then those of the main sheet, and last those that are `placed` on
    another text page.
    """
    page = _page(paper, own)
    reading_order = [*every, *(block for block in placed if block not in every)]
    extras = sorted(every, key=lambda block: (not block.spare, block in placed, -block.gives_way))
    min_area = _MIN_FILL * layout.frame(paper).area
    max_zoom = layout.zooms(paper, _MAX_PREFERRED_ZOOM)[-1]
    for extra in extras:
        is_filled = _total_height(own) >= 45 and _text_area(page) >= min_area
        if is_filled and page.zoom <= max_zoom:
            break
        if extra in own:
            continue
        extended = [block for block in reading_order if block in own or block is extra]
        if _fits(paper, extended):
            own = extended
            page = _page(paper, extended)
    return page


def _text_area(page: Page) -> float:
    """The paper area that the blocks cover, in square millimetres."""
    areas = []
    for column, blocks in page.columns:
        width = layout.text_width(column, page.zoom)
        areas += [width * block.height(width) for block in blocks]
    return page.zoom**2 * sum(areas)


def _fits(paper: str, blocks: Sequence[TextBlock]) -> bool:
    return any(_column_layouts(paper, blocks, 1.0))


def _page(paper: str, blocks: Sequence[TextBlock]) -> Page:
    """The page with the largest font. Blocks that fit in no columns go across the whole sheet."""
    for zoom in reversed(layout.zooms(paper, 2.0)):
        page = next(_column_layouts(paper, blocks, zoom), None)
        if page:
            return page
    return Page([(layout.frame(paper), blocks)])


def _column_layouts(paper: str, blocks: Sequence[TextBlock], zoom: float) -> Iterator[Page]:
    """The ways to fit the blocks on one page, column after column, the fewest columns first."""
    frame = layout.frame(paper)
    max_count = max(int(frame.width / zoom / MIN_COLUMN_MM), 1)
    for count in range(1, max_count + 1):
        columns = frame.columns(*[1] * count)
        width = layout.text_width(columns[0], zoom)
        if width < 100:
            return
        waiting = list(blocks)
        stacks = []
        for column in columns:
            room = column.height - PADDING_MM
            if column is columns[-1]:
                room -= title_block.HEIGHT_MM
            stack = []
            while waiting:
                room -= zoom * (waiting[0].height(width) + BLOCK_GAP_MM)
                if room < 0:
                    break
                stack.append(waiting.pop(0))
            stacks.append(stack)
        if not waiting:
            yield Page(list(zip(columns, stacks, strict=True)), zoom=zoom)
