"""The text blocks of a sheet: notes, facts, tables and legends, set to the width of a column.

All texts are markup, and all lengths are in paper millimetres.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import accumulate, zip_longest

import numpy as np

from geometry.plane import Array, vec
from graphic.rounding import round_up
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Kind, Move, Point, Step, View
from output.drawing.style import Ink, Pen
from output.page.setter import Setter
from output.text import lettering
from output.text.figures import aligned
from output.text.language import say, sentences

_COLUMN_GAP_MM = 2.6
_DIGITS_TO_ZEROS = str.maketrans("123456789", "0" * 9)
_SAMPLE_HALF_WIDTH_MM = 4.2

# Values of `TextBlock.gives_way`. The higher it is, the sooner a block leaves a crowded sheet.
# A block with 0, such as a verdict, never does.
RESULTS = 1
NOTES = 2
LEGEND = 3
GIVEN = 4
TABLE = 5

Part = Callable[[Setter], None]
"""A paragraph, a table or another piece of a block, as the function that typesets it."""


@dataclass(frozen=True, eq=False)
class Task:
    """The exercise that a worksheet sets.

    The worksheet shows the marks up to the step `after`, and any `givens` that the sheet lacks.
    """

    text: str
    givens: Sequence["TextBlock"] = ()
    after: int = 0


@dataclass(frozen=True, eq=False)
class TextBlock:
    """A heading with some parts under it.

    Where a sheet is crowded, the blocks with the highest `gives_way` move to the next sheet. A
    `spare` block appears only if it takes no room that the diagrams need. Unless its `kind` says
    otherwise, a block counts as results, which a lesson shows last and a worksheet never.

    `steps`, `aim` and `task` are set only on the block of notes, which carries them to the scene.
    """

    heading: str
    parts: Sequence[Part]
    gives_way: int = 0
    spare: bool = False
    kind: Kind = "results"
    steps: tuple[Step, ...] = ()
    aim: str = ""
    task: Task | None = None
    _setters: dict[float, Setter] = field(default_factory=dict, init=False, repr=False)

    def _setter(self, width_mm: float) -> Setter:
        """The block typeset at this width. It is cached, since the layout asks for it often."""
        if width_mm not in self._setters:
            setter = Setter(width_mm)
            setter.text((0.0, -3.0), self.heading, style.HEADING_MM, bold=True)
            setter.y = -4.6
            setter.rule(style.RULE)
            for part in self.parts:
                setter.y -= 0.9
                part(setter)
            self._setters[width_mm] = setter
        return self._setters[width_mm]

    def height(self, width_mm: float) -> float:
        """The height of the block in millimetres when it is set at this width."""
        return -self._setter(width_mm).y

    def typeset(
        self, width_mm: float, corner: Point = (0.0, 0.0), zoom: float = 1.0, step: int = 0
    ) -> tuple[View, float]:
        """The block with its top left corner at `corner`, and its height.

        Both the width and the height are measured before the block is enlarged by `zoom`.
        """
        view = self._setter(width_mm).view(self.heading, self.kind, corner, zoom, step)
        return view, self.height(width_mm)


def prose(markup: str, ink: Ink = Ink.BLACK, bold: bool = False) -> Part:
    """A paragraph."""
    return lambda setter: setter.paragraph(markup, ink=ink, bold=bold)


def facts(pairs: Sequence[tuple[str, str]]) -> Part:
    """A list of (name, value), with the values aligned to the right of the longest name."""

    def part(setter: Setter) -> None:
        indent = max(lettering.width(name, style.BODY_MM) for name, _ in pairs) + 2.5
        for name, value in pairs:
            setter.paragraph(value, name, indent)

    return part


@dataclass(frozen=True)
class Note:
    """The explanation of one step of a construction.

    The sheet prints `text`. A lesson shows `lesson`, or `text` if that is empty, and then `more`.
    If the step makes several `moves`, it shows those one by one instead.
    """

    text: str
    more: str = ""
    lesson: str = ""
    moves: Sequence[Move] = ()

    @property
    def told(self) -> str:
        """All that a lesson says."""
        in_moves = sentences(*(move.text for move in self.moves))
        return in_moves or sentences(self.lesson or self.text, self.more)


def in_turn(*moves: Move) -> Note:
    """A note that the sheet prints as one, and that a lesson shows move by move."""
    return Note(sentences(*(move.text for move in moves)), moves=moves)


def notes(
    steps: Sequence[str | Note],
    source: str = "",
    first: int = 1,
    task: str | Task | None = None,
    aim: str = "",
) -> TextBlock:
    """The block that lists the steps of the construction, numbered from `first`.

    The `step` of a mark is one of these numbers. `source` is printed in grey below them. `aim`
    says what the construction finds, and opens the lesson. The sheet gets a worksheet only if
    there is a `task`, which must state whatever the given data lack, and no answer.
    """
    numbered = [
        (number, step if isinstance(step, Note) else Note(step))
        for number, step in enumerate(steps, first)
    ]
    parts = [facts([(f"{number}.", note.text) for number, note in numbered])]
    if source:
        parts.append(prose(source, Ink.GREY))
    lesson_steps = tuple(Step(number, note.told, tuple(note.moves)) for number, note in numbered)
    return TextBlock(
        say("Notes"),
        parts,
        NOTES,
        kind="notes",
        steps=lesson_steps,
        aim=aim,
        task=Task(task) if isinstance(task, str) else task,
    )


def as_given(blocks: Sequence[TextBlock]) -> list[TextBlock]:
    """Mark blocks, such as the table of loads, as given data, so that a worksheet shows them."""
    return [replace(block, kind="given") for block in blocks]


Sample = Pen | Ink | Callable[[Canvas, Array], None]
"""What a legend entry shows: a line, a tint, or a symbol that a function draws about a point."""


def _draw_sample(sample: Sample, at: Point, canvas: Canvas) -> None:
    middle = np.array(at)
    half = _SAMPLE_HALF_WIDTH_MM
    if isinstance(sample, Pen):
        canvas.line(middle - vec(half, 0), middle + vec(half, 0), sample)
    elif isinstance(sample, Ink):
        canvas.area(middle + Box(-half, -1.1, half, 1.1).corners, sample, pen=style.PROJECTION)
    elif callable(sample):
        sample(canvas, middle)
    else:
        raise TypeError(f"unknown kind of legend sample: {sample!r}")


def legend(entries: Sequence[tuple[Sample, str]]) -> TextBlock:
    """The legend: each sample with its meaning, in as many columns as fit."""

    def part(setter: Setter) -> None:
        entry_width = max(lettering.width(text, style.BODY_MM) for _, text in entries) + 12.5
        column_count = max(int(setter.width // entry_width), 1)
        row_count = math.ceil(len(entries) / column_count)
        baselines = [setter.baseline() for _ in range(row_count)]
        for i, (sample, text) in enumerate(entries):
            column, row = divmod(i, row_count)
            x = setter.width / column_count * column + _SAMPLE_HALF_WIDTH_MM
            y = baselines[row] + 0.9
            setter.drawings.append(partial(_draw_sample, sample, (x, y)))
            setter.text((x + 6.2, y - 0.9), text)

    return TextBlock(say("Legend"), [part], gives_way=LEGEND, kind="legend")


def arrow_sample(pen: Pen) -> Sample:
    """An arrow for the legend."""
    half = vec(_SAMPLE_HALF_WIDTH_MM, 0)
    return lambda canvas, at: symbols.arrow(canvas, at - half, at + half, pen)


@dataclass(frozen=True)
class Column:
    """One column of a table, aligned to the right unless it is `left`.

    `heads` are the lines of its heading, and `total` is printed under a rule at the bottom.
    """

    heads: tuple[str, ...]
    cells: Sequence[str]
    total: str = ""
    left: bool = False

    @classmethod
    def of(cls, head: str, unit: str, values: Array, total: float | None = None) -> "Column":
        """A column of numbers, with their decimal points aligned."""
        if total is None:
            cells, factor = aligned(values)
            return cls((head, factor + unit), cells)
        # A total with more digits than its terms gets one more figure, so that they keep theirs.
        next_power_of_ten = round_up(float(np.abs(values).max()) or 1.0, (1.0,))
        figures = 5 if abs(total) >= next_power_of_ten else 4
        cells, factor = aligned([*values, total], figures)
        return cls((head, factor + unit), cells[:-1], cells[-1])

    @classmethod
    def lengths(
        cls, head: str, unit: str, values: Array, like: float, figures: int = 4
    ) -> "Column":
        """A column of coordinates or distances.

        Its decimals give `figures` significant figures to the length `like`, however large some
        of the values are.
        """
        cells, factor = aligned(values, figures, like)
        return cls((head, factor + unit), cells)

    @cached_property
    def width_mm(self) -> float:
        """The width of its widest text."""
        # All digits are equally wide, so only a few distinct patterns need measuring.
        texts = (*self.heads, *self.cells, self.total)
        patterns = {text.translate(_DIGITS_TO_ZEROS) for text in texts}
        return max(lettering.width(text, style.SMALL_MM) for text in patterns)


def table(columns: Sequence[Column], rows: slice = slice(None)) -> Part:
    """A table of some `rows` of the columns. The totals appear only after the last row of all.

    A narrow table is set as several groups of rows side by side. A table that is too wide is split
    into sections, one under another, each of which repeats the first column.
    """
    row_count = len(columns[0].cells)
    shown = range(row_count)[rows]
    has_total = any(column.total for column in columns) and shown.stop == row_count

    def part(setter: Setter) -> None:
        group_count, group_width, gutter = _row_groups(columns, len(shown), setter.width)
        rows_per_group = math.ceil(len(shown) / group_count)
        for i, section in enumerate(_sections(columns, setter.width)):
            top = setter.y - 1.5 if i else setter.y
            bottom = setter.y
            for group, first in enumerate(range(0, len(shown), rows_per_group)):
                end = first + rows_per_group
                with_total = has_total and end >= len(shown)
                left = group * (group_width + gutter)
                setter.y = top
                _set_group(setter, section, shown[first:end], with_total, left, group_width)
                bottom = min(bottom, setter.y)
            setter.y = bottom

    return part


def _natural_width(columns: Sequence[Column]) -> float:
    """The width of the columns, with the minimum gap after each."""
    return sum(column.width_mm + _COLUMN_GAP_MM for column in columns)


def _row_groups(
    columns: Sequence[Column], row_count: int, width: float
) -> tuple[int, float, float]:
    """How many groups of rows stand side by side, the width of each, and the gutter between."""
    natural_width = _natural_width(columns)
    fitting = int((width + 3) // (natural_width + 3))
    count = max(min(fitting, row_count // 4), 1)
    # The spare width is shared so that a gutter is 1.7 times the gap between two columns.
    spare = width - count * (natural_width - _COLUMN_GAP_MM * len(columns))
    shares = count * (len(columns) - 1) + 1.7 * (count - 1)
    gutter = max(1.7 * spare / (shares or 1), 5.0)
    return count, (width + gutter) / count - gutter, gutter


def _sections(columns: Sequence[Column], width: float) -> list[list[Column]]:
    """Split the columns into sections that fit in `width`. Each starts with the first column."""
    sections = [[columns[0]]]
    for column in columns[1:]:
        overflows = _natural_width([*sections[-1], column]) > width + _COLUMN_GAP_MM
        if overflows and len(sections[-1]) > 1:
            sections.append([columns[0]])
        sections[-1].append(column)
    return sections


def _set_group(
    setter: Setter, columns: list[Column], rows: range, with_total: bool, left: float, width: float
) -> None:
    """Typeset the headings and `rows` of the columns, spread over `width` from `left`."""
    widths = [column.width_mm for column in columns]
    gap = min((width - sum(widths)) / max(len(columns) - 1, 1), 22.0)
    right_edges = [left + end - gap for end in accumulate(each + gap for each in widths)]

    def set_line(texts: list[str]) -> None:
        y = setter.baseline()
        for text, column, right in zip(texts, columns, right_edges, strict=True):
            if column.left:
                setter.text((right - column.width_mm, y), text, style.SMALL_MM, "start")
            else:
                setter.text((right, y), text, style.SMALL_MM, "end")

    for heads in zip_longest(*(column.heads for column in columns), fillvalue=""):
        set_line(list(heads))
    setter.y -= 0.3
    setter.rule(style.HAIRLINE, left, left + width)
    setter.y -= 0.3
    for row in rows:
        set_line([column.cells[row] for column in columns])
    if with_total:
        setter.y -= 0.2
        setter.rule(style.HAIRLINE, left, left + width)
        setter.y -= 0.3
        set_line([column.total for column in columns])


def tables(
    heading: str, columns: Sequence[Column], gives_way: int = TABLE, after: Sequence[Part] = ()
) -> list[TextBlock]:
    """A table as blocks that are each short enough for a column of the smallest paper.

    Of more than 200 rows, only every nth is shown, but the totals are still those of all rows.
    The parts `after` follow the end of the table.
    """
    if len(columns[0].cells) > 200:
        stride = int(round_up(len(columns[0].cells) / 60, (1.0, 2.0, 5.0)))
        columns = [replace(column, cells=column.cells[stride - 1 :: stride]) for column in columns]
        heading = say("{heading}, one row in {stride}", heading=heading, stride=stride)
    row_count = len(columns[0].cells)
    # A block holds up to 32 lines, each with as many rows side by side as fit in 115 mm.
    side_by_side = max(int(115 // (_natural_width(columns) + 3)), 1)
    block_count = math.ceil(row_count / (32 * side_by_side))
    rows_per_block = math.ceil(row_count / block_count)
    blocks = []
    for first in range(0, row_count, rows_per_block):
        end = first + rows_per_block
        parts = [table(columns, slice(first, end))]
        if end >= row_count:
            parts += after
        title = say("{heading}, continued", heading=heading) if first else heading
        blocks.append(TextBlock(title, parts, gives_way))
    return blocks
