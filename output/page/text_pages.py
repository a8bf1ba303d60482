"""Sheets of written blocks alone: evenly filled, and in as large a type as each has room for."""

from collections.abc import Iterator, Sequence

from output.page import layout, title_block
from output.page.blocks import TextBlock
from output.page.layout import BLOCK_GAP_MM, LEAST_COLUMN_MM, PADDING_MM, Page

_WELL_FILLED = 0.35
"""The share of the frame that the blocks should take at the least, without the title block."""
_PLEASANT = 1.4
"""Type that is enlarged more than this looks like a poster, so the page takes more blocks instead if it can."""


def text_pages(paper: str, blocks: Sequence[TextBlock], every: Sequence[TextBlock]) -> list[Page]:
    """As few as hold `blocks`. One that would stand nearly empty takes more of `every` block."""
    return [_filled(paper, share, blocks, every) for share in _shares(paper, blocks)]


def _shares(paper: str, blocks: Sequence[TextBlock]) -> list[Sequence[TextBlock]]:
    """Page after page is filled, and then the one before the last hands blocks on until they are even."""
    shares: list[Sequence[TextBlock]] = []
    rest = blocks
    while rest:
        count = len(rest) if _fits(paper, rest) else 1
        while count < len(rest) and _fits(paper, rest[: count + 1]):
            count += 1
        shares.append(rest[:count])
        rest = rest[count:]
    while len(shares) > 1:
        (*kept, handed), last = shares[-2:]
        if _length(kept) <= _length(last) or not _fits(paper, [handed, *last]):
            break
        shares[-2:] = kept, [handed, *last]
    return shares


def _length(blocks: Sequence[TextBlock]) -> float:
    return sum(block.height(120.0) for block in blocks)


def _filled(
    paper: str, own: Sequence[TextBlock], placed: Sequence[TextBlock], every: Sequence[TextBlock]
) -> Page:
    """It takes the spare blocks first, and then some that stand on another sheet too."""
    page = _page(paper, own)
    order = [*every, *(block for block in placed if block not in every)]
    for more in sorted(
        every, key=lambda block: (not block.spare, block in placed, -block.gives_way)
    ):
        is_filled = _length(own) >= 45 and _area(page) >= _WELL_FILLED * layout.frame(paper).area
        if is_filled and page.zoom <= layout.zooms(paper, _PLEASANT)[-1]:
            break
        if more not in own and _fits(
            paper, longer := [block for block in order if block in own or block is more]
        ):
            own, page = longer, _page(paper, longer)
    return page


def _area(page: Page) -> float:
    widths = ((layout.text_width(box, page.zoom), blocks) for box, blocks in page.columns)
    return page.zoom**2 * sum(
        width * block.height(width) for width, blocks in widths for block in blocks
    )


def _fits(paper: str, blocks: Sequence[TextBlock]) -> bool:
    return any(_settings(paper, blocks, 1.0))


def _page(paper: str, blocks: Sequence[TextBlock]) -> Page:
    """A block too long for any column is set across the whole sheet."""
    pages = (
        page
        for zoom in reversed(layout.zooms(paper, 2.0))
        for page in _settings(paper, blocks, zoom)
    )
    return next(pages, Page([(layout.frame(paper), blocks)]))


def _settings(paper: str, blocks: Sequence[TextBlock], zoom: float) -> Iterator[Page]:
    """The ways to fill column after column of one page, the fewest columns first."""
    whole = layout.frame(paper)
    for count in range(1, max(int(whole.width / zoom / LEAST_COLUMN_MM), 1) + 1):
        slots = whole.columns(*[1] * count)
        width, waiting, stacks = layout.text_width(slots[0], zoom), list(blocks), []
        if width < 100:
            return
        for slot in slots:
            room, stack = slot.height - PADDING_MM - title_block.HEIGHT_MM * (slot is slots[-1]), []
            while (
                waiting and (room := room - zoom * (waiting[0].height(width) + BLOCK_GAP_MM)) >= 0
            ):
                stack.append(waiting.pop(0))
            stacks.append(stack)
        if not waiting:
            yield Page(list(zip(slots, stacks, strict=True)), None, zoom)
