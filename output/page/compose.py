"""From arranged pages to finished sheets: frame, rules, blocks, labels and title block."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import place_labels
from output.drawing.paper import Box, paper_size
from output.drawing.scene import Handout, Scene, View
from output.page import cover, layout, title_block
from output.page.blocks import TextBlock, as_given
from output.page.layout import Page, Planner
from output.page.setting import Setting
from output.page.text_pages import text_pages
from output.text import lettering
from output.text.language import say, spoken

_SPARSE = 0.44
"""A page that covers less of its frame than this is laid out again."""


@dataclass(frozen=True)
class Draft:
    """A sheet that is laid out but not yet drawn or numbered. `subject` is markup.

    `moved` are its blocks that stand on a later sheet.
    """

    name: str
    subject: str
    page: Page
    moved: Sequence[TextBlock] = ()


def drafts(
    job: Setting, name: str, subject: str, blocks: Sequence[TextBlock], planner: Planner
) -> list[Draft]:
    """One sheet, and after it any that hold the blocks for which it had no room."""
    arranged = layout.arrange(job.options.paper, blocks, planner)
    return [
        Draft(name, subject, arranged.page, arranged.moved),
        *overflow(job, name, subject, arranged.moved, blocks),
    ]


def overflow(
    job: Setting, name: str, subject: str, blocks: Sequence[TextBlock], every: Sequence[TextBlock]
) -> list[Draft]:
    """The sheets for `blocks`, which are some of `every` block of a sheet."""
    pages = text_pages(job.options.paper, blocks, every)
    subject = say("{subject}: tables", subject=subject)
    return [
        Draft(f"{name}.tables{i + 1 if i else ''}", subject, page) for i, page in enumerate(pages)
    ]


def _corner(page: Page, whole: Box) -> Box:
    """Where the title block stands."""
    left = max(page.columns[-1][0].left, whole.right - 180)
    return Box(left, whole.bottom, whole.right, whole.bottom + title_block.HEIGHT_MM)


def _cover(page: Page, diagrams: Sequence[Canvas], whole: Box) -> float:
    written = _corner(page, whole).area
    for column, blocks in page.columns:
        width = layout.text_width(column, page.zoom)
        written += page.zoom**2 * width * sum(block.height(width) for block in blocks)
    return written / whole.area + cover.share(
        (cover.reach(canvas.marks) for canvas in diagrams), whole
    )


def _drawn(first: Page, whole: Box) -> tuple[Page, Sequence[Canvas]]:
    """Round scales can leave much of the paper bare. Then the next best page that does not is taken, or the fullest."""

    def pages() -> Iterator[Page]:
        yield first
        yield from first.others()

    tried = []
    for page in pages():
        diagrams = page.plan.draw() if page.plan else []
        tried.append((_cover(page, diagrams, whole), page, diagrams))
        if tried[-1][0] >= _SPARSE:
            break
    return max(tried, key=lambda each: each[0])[1:]


@dataclass(frozen=True)
class Unnumbered:
    """A sheet that lacks only its title block, for which the whole set must be counted first."""

    sheet: Scene
    corner: Box
    subject: str
    scales: str

    def numbered(self, job: Setting, number: int, count: int) -> Scene:
        block = title_block.title_block(job, self.corner, self.subject, self.scales, number, count)
        return replace(self.sheet, views=(*self.sheet.views, block))


def finish(job: Setting, draft: Draft) -> Unnumbered:
    whole = layout.frame(job.options.paper)
    page, diagrams = _drawn(draft.page, whole)
    place_labels(diagrams)
    views = [canvas.view() for canvas in diagrams]

    written = (
        [*(block for _, blocks in page.columns for block in blocks), *draft.moved]
        if diagrams
        else []
    )
    steps = tuple(step for block in written for step in block.steps)

    border, rooms = Canvas("Frame"), []
    border.path(whole.corners, style.FRAME, closed=True)
    for column, blocks in page.columns:
        if column.left > whole.left:
            border.path(
                column.corners[::3], style.RULE if column is page.columns[0][0] else style.HAIRLINE
            )
        if column.top < whole.top:
            border.path(column.corners[2:], style.RULE)
        is_last = column is page.columns[-1][0]
        room = replace(column, bottom=column.bottom + title_block.HEIGHT_MM * is_last)
        rooms.append(room)
        views += _stacked(room, blocks, page.zoom, steps[-1].number if steps else 0)

    title = "".join(run.text for run in lettering.runs(draft.subject))
    task, aim = (
        next((block.task for block in written if block.task), None),
        "".join(block.aim for block in written),
    )
    size, frame = paper_size(job.options.paper), tuple(border.marks)
    sheet = Scene(
        draft.name,
        title,
        *size,
        job.options.colour,
        frame,
        tuple(views),
        steps,
        language=spoken(),
        aim=aim,
    )
    if task and task.text:
        givens = [*(block for block in written if block.kind == "given"), *as_given(task.givens)]
        typeset = tuple(block.typeset(layout.text_width(rooms[0])) for block in givens)
        handout = Handout(max(task.after, steps[0].number - 1), typeset, tuple(rooms))
        sheet = replace(sheet, task=task.text, handout=handout)
    return Unnumbered(
        sheet, _corner(page, whole), draft.subject, page.plan.scales if page.plan else "–"
    )


def _stacked(column: Box, blocks: Sequence[TextBlock], zoom: float, last_step: int) -> list[View]:
    """The blocks from the top of the column down, with some of the spare height between them. Results come last."""
    width = layout.text_width(column, zoom)
    used = zoom * sum(block.height(width) + layout.BLOCK_GAP_MM for block in blocks)
    gap = zoom * layout.BLOCK_GAP_MM + min(
        (column.height - layout.PADDING_MM - used) / max(len(blocks), 1), 6.0
    )
    left, top, views = column.left + layout.PADDING_MM, column.top - layout.PADDING_MM, []
    for block in blocks:
        view, height = block.typeset(
            width, (left, top), zoom, last_step * (block.kind == "results")
        )
        views.append(view)
        top -= zoom * height + gap
    return views
