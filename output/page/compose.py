"""From arranged pages to finished sheets: frame, rules, blocks, labels and title block."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import place_labels
from output.drawing.paper import Box, paper_size
from output.drawing.scene import Handout, Mark, Purpose, Scene, View
from output.page import balance, cover, layout, title_block
from output.page.blocks import GIVEN, TextBlock, as_given
from output.page.layout import NoRoom, Page, Planner
from output.page.setting import Setting
from output.page.text_pages import text_pages
from output.text import lettering
from output.text.language import say, spoken

_BARE = 0.42
"""A page that covers less than this fraction of its frame takes more or larger text if it can."""


@dataclass(frozen=True)
class Draft:
    """A sheet that is laid out but not yet drawn or numbered.

    `subject` is markup. `moved` holds those of its blocks that had to move to a later sheet.
    """

    name: str
    subject: str
    page: Page
    moved: Sequence[TextBlock] = ()
    purposes: tuple[Purpose, ...] = ()
    builds_on: tuple[str, ...] = ()


def drafts(
    job: Setting,
    name: str,
    subject: str,
    blocks: Sequence[TextBlock],
    planner: Planner,
    sequel: Planner | None = None,
    repeated: Sequence[TextBlock] = (),
) -> list[Draft]:
    """Lay out one sheet, followed by any sheets for the blocks that did not fit on it.

    A `sequel` plans diagrams for a second sheet, which takes the blocks that left the first, and
    repeats the others if it has room. If some blocks are to be `repeated`, it takes those alone.
    Raises NoRoom if the diagrams do not fit on the paper.
    """
    arranged = layout.arrange(job.options.paper, blocks, planner)
    sheets = [Draft(name, subject, arranged.page, arranged.moved)]
    moved = arranged.moved
    if sequel:
        # The lesson and the worksheet stay with the first sheet.
        wanted = repeated or moved
        copies = {
            replace(block, spare=block not in wanted, steps=(), aim="", task=None): block
            for block in repeated or blocks
        }
        arranged = layout.arrange(job.options.paper, list(copies), sequel)
        continued = say("{subject}: continued", subject=subject)
        sheets.append(Draft(f"{name}.continued", continued, arranged.page))
        shown = [block for copy, block in copies.items() if copy not in arranged.moved]
        moved = [block for block in moved if block not in shown]
    return sheets + overflow(job, name, subject, moved, blocks)


def best_of(options: Iterable[Callable[[], list[Draft]]], may_move: int = GIVEN) -> list[Draft]:
    """The best of some ways to lay out one subject, which come in order of preference.

    The first that keeps the rules of balance, with every block in place that gives way less
    than `may_move`, is taken at once. Raises NoRoom if none fits.
    """
    tried = []
    for option in options:
        try:
            sheets = option()
        except NoRoom:
            continue
        legibility = min(sheet.page.plan.rank[0] for sheet in sheets if sheet.page.plan)
        is_balanced = legibility >= balance.ADEQUATE
        moved = [block for sheet in sheets for block in sheet.moved]
        if is_balanced and all(block.gives_way >= may_move for block in moved):
            return sheets
        # More sheets are no use if a rule stays broken.
        merit = (1.0 if is_balanced else legibility) - 0.05 * len(sheets)
        tried.append((is_balanced, merit, sheets))
    if not tried:
        raise NoRoom
    return max(tried, key=lambda attempt: attempt[:2])[2]


def overflow(
    job: Setting, name: str, subject: str, blocks: Sequence[TextBlock], every: Sequence[TextBlock]
) -> list[Draft]:
    """The extra sheets for the `blocks` that did not fit on the sheet `name`.

    `every` lists all blocks of that sheet, from which a nearly empty page is filled up.
    """
    pages = text_pages(job.options.paper, blocks, every)
    subject = say("{subject}: tables", subject=subject)
    return [
        Draft(f"{name}.tables{i + 1 if i else ''}", subject, page) for i, page in enumerate(pages)
    ]


def _title_box(page: Page, frame: Box) -> Box:
    """The box of the title block: at the bottom of the last column, and at most 180 mm wide."""
    last_column, _ = page.columns[-1]
    left = max(last_column.left, frame.right - 180)
    return Box(left, frame.bottom, frame.right, frame.bottom + title_block.HEIGHT_MM)


def _coverage(page: Page, diagrams: Sequence[Canvas], frame: Box) -> float:
    """The fraction of the frame that the text and the diagrams cover."""
    text_area = _title_box(page, frame).area
    for column, blocks in page.columns:
        width = layout.text_width(column, page.zoom)
        text_area += page.zoom**2 * width * sum(block.height(width) for block in blocks)
    diagram_boxes = [cover.reach(canvas.marks) for canvas in diagrams]
    return text_area / frame.area + cover.share(diagram_boxes, frame)


def _draw_diagrams(preferred: Page, frame: Box) -> tuple[Page, Sequence[Canvas]]:
    """Draw the diagrams of a page, and return them with the page that was used.

    The diagrams never grow to fill the paper. A bare page gives way to the first with more or
    larger text that is not bare or, if all are, to the fullest.
    """
    tried = []
    for page in chain([preferred], preferred.fuller()):
        diagrams = page.plan.draw() if page.plan else []
        coverage = _coverage(page, diagrams, frame)
        tried.append((coverage, page, diagrams))
        if coverage >= _BARE:
            break
    _, page, diagrams = max(tried, key=lambda attempt: attempt[0])
    return page, diagrams


@dataclass(frozen=True)
class Unnumbered:
    """A sheet that lacks only its title block, which needs the number of sheets in the set.

    `corner` is the box that the title block will fill.
    """

    sheet: Scene
    corner: Box
    subject: str
    scales: str

    def numbered(self, job: Setting, number: int, count: int) -> Scene:
        """The finished sheet, as sheet `number` of `count`."""
        block = title_block.title_block(job, self.corner, self.subject, self.scales, number, count)
        return replace(self.sheet, views=(*self.sheet.views, block))


def finish(job: Setting, draft: Draft) -> Unnumbered:
    """Draw everything on a sheet but its title block: diagrams, labels, text blocks and frame."""
    frame = layout.frame(job.options.paper)
    page, diagrams = _draw_diagrams(draft.page, frame)
    place_labels(diagrams)
    views = [canvas.view() for canvas in diagrams]

    # The lesson and the worksheet belong to the sheet with the diagrams, even if its notes moved.
    lesson_blocks: list[TextBlock] = []
    if diagrams:
        lesson_blocks += [block for _, blocks in page.columns for block in blocks]
        lesson_blocks += draft.moved
    steps = tuple(step for block in lesson_blocks for step in block.steps)
    last_step = steps[-1].number if steps else 0

    rooms = [column for column, _ in page.columns]
    rooms[-1] = replace(rooms[-1], bottom=rooms[-1].bottom + title_block.HEIGHT_MM)
    for room, (_, blocks) in zip(rooms, page.columns, strict=True):
        views += _typeset_column(room, blocks, page.zoom, last_step)

    width, height = paper_size(job.options.paper)
    sheet = Scene(
        name=draft.name,
        title="".join(run.text for run in lettering.runs(draft.subject)),
        width_mm=width,
        height_mm=height,
        coloured=job.options.colour,
        frame=_borders(page, frame),
        views=tuple(views),
        steps=steps,
        language=spoken(),
        aim="".join(block.aim for block in lesson_blocks),
        purposes=draft.purposes,
        builds_on=draft.builds_on,
    )
    sheet = _with_worksheet(sheet, lesson_blocks, rooms)
    scales = page.plan.scales if page.plan else "–"
    return Unnumbered(sheet, _title_box(page, frame), draft.subject, scales)


def _borders(page: Page, frame: Box) -> tuple[Mark, ...]:
    """The frame, and the rules that separate the columns from the diagrams and from each other."""
    canvas = Canvas("Frame")
    canvas.path(frame.corners, style.FRAME, closed=True)
    for i, (column, _) in enumerate(page.columns):
        if column.left > frame.left:
            canvas.path(column.left_edge, style.RULE if i == 0 else style.HAIRLINE)
        if column.top < frame.top:
            canvas.path(column.top_edge, style.RULE)
    return tuple(canvas.marks)


def _with_worksheet(sheet: Scene, blocks: Sequence[TextBlock], rooms: Sequence[Box]) -> Scene:
    """`sheet` with its task and handout, if one of `blocks` sets a task."""
    task = next((block.task for block in blocks if block.task), None)
    if not task or not task.text:
        return sheet
    givens = [block for block in blocks if block.kind == "given"] + as_given(task.givens)
    width = layout.text_width(rooms[0])
    typeset = tuple(block.typeset(width) for block in givens)
    last_given_step = max(task.after, sheet.steps[0].number - 1)
    return replace(sheet, task=task.text, handout=Handout(last_given_step, typeset, tuple(rooms)))


def _typeset_column(
    column: Box, blocks: Sequence[TextBlock], zoom: float, last_step: int
) -> list[View]:
    """Typeset the blocks from the top of the column down, with some spare height between them.

    Blocks of results are assigned to `last_step`, so that a lesson shows them at its end.
    """
    width = layout.text_width(column, zoom)
    used = zoom * sum(block.height(width) + layout.BLOCK_GAP_MM for block in blocks)
    spare = column.height - layout.PADDING_MM - used
    gap = zoom * layout.BLOCK_GAP_MM + min(spare / max(len(blocks), 1), 6.0)
    left = column.left + layout.PADDING_MM
    top = column.top - layout.PADDING_MM
    views = []
    for block in blocks:
        step = last_step if block.kind == "results" else 0
        view, height = block.typeset(width, (left, top), zoom, step)
        views.append(view)
        top -= zoom * height + gap
    return views
