"""The written parts of a sheet: notes, facts, tables and legends, set to the width of a column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import accumulate

import numpy as np

from geometry.plane import Array, vec
from graphic.rounding import round_up
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scene import Kind, Point, Step, View
from output.drawing.style import Ink, Pen
from output.page.setter import Setter
from output.text import lettering
from output.text.figures import aligned
from output.text.language import say, sentences

_GAP_MM = 2.6
_ZEROS = str.maketrans("123456789", "0" * 9)
NOTES, LEGEND, GIVEN, TABLE = 1, 2, 3, 4
"""How readily each kind of block gives way on a crowded sheet. Results never do."""


Part = Callable[[Setter], None]


@dataclass(frozen=True, eq=False)
class Task:
    """What a worksheet asks. It shows the marks up to the step `after`, and `givens` that the sheet itself lacks."""

    text: str
    givens: Sequence["TextBlock"] = ()
    after: int = 0


@dataclass(frozen=True, eq=False)
class TextBlock:
    """A heading over some parts. Where a sheet is crowded, blocks with a higher `gives_way` move to the next.

    A `spare` block appears only where it costs the diagrams nothing. A block counts as results, which a lesson shows
    last and a worksheet never, unless its `kind` says otherwise. The notes hand on `steps`, `aim` and `task`.
    """

    heading: str
    parts: Sequence[Part]
    gives_way: int = 0
    spare: bool = False
    kind: Kind = "results"
    steps: tuple[Step, ...] = ()
    aim: str = ""
    task: Task | None = None
    _set: dict[float, Setter] = field(default_factory=dict, init=False, repr=False)

    def _setter(self, width_mm: float) -> Setter:
        if width_mm not in self._set:
            setter = self._set[width_mm] = Setter(width_mm)
            setter.text((0.0, -3.0), self.heading, style.HEADING_MM, bold=True)
            setter.y = -4.6
            setter.rule(style.RULE)
            for part in self.parts:
                setter.y -= 0.9
                part(setter)
        return self._set[width_mm]

    def height(self, width_mm: float) -> float:
        return -self._setter(width_mm).y

    def typeset(
        self, width_mm: float, corner: Point = (0.0, 0.0), zoom: float = 1.0, step: int = 0
    ) -> tuple[View, float]:
        """The block with its top left corner at `corner`, and its height. Width and height are before the `zoom`."""
        return self._setter(width_mm).view(
            self.heading, self.kind, corner, zoom, step
        ), self.height(width_mm)


def prose(markup: str, ink: Ink = Ink.BLACK, bold: bool = False) -> Part:
    return lambda setter: setter.paragraph(markup, ink=ink, bold=bold)


def facts(pairs: Sequence[tuple[str, str]]) -> Part:
    def part(setter: Setter) -> None:
        indent = max(lettering.width(name, style.BODY_MM) for name, _ in pairs) + 2.5
        for name, value in pairs:
            setter.paragraph(value, name, indent)

    return part


@dataclass(frozen=True)
class Note:
    """`text` is printed on the sheet. A lesson says `lesson` in its place, if there is one, and then `more`."""

    text: str
    more: str = ""
    lesson: str = ""


def notes(
    steps: Sequence[str | Note],
    source: str = "",
    first: int = 1,
    task: str | Task | None = None,
    aim: str = "",
) -> TextBlock:
    """The numbered steps of the construction. A mark's `step` is one of these numbers.

    `aim` says what is sought, and opens the lesson. Only with a `task` does the sheet get a worksheet.
    It must state whatever the givens lack, and no answer.
    """
    every = list(
        enumerate((step if isinstance(step, Note) else Note(step) for step in steps), first)
    )
    parts = [
        facts([(f"{number}.", note.text) for number, note in every]),
        *[prose(source, Ink.GREY)] * bool(source),
    ]
    told = tuple(
        Step(number, sentences(note.lesson or note.text, note.more)) for number, note in every
    )
    return TextBlock(
        say("Notes"),
        parts,
        NOTES,
        kind="notes",
        steps=told,
        aim=aim,
        task=Task(task) if isinstance(task, str) else task,
    )


def as_given(blocks: Sequence[TextBlock]) -> list[TextBlock]:
    """Tables that a worksheet needs, such as the loads."""
    return [replace(block, kind="given") for block in blocks]


Sample = Pen | Ink | Callable[[Canvas, Array], None]


def _draw_sample(sample: Sample, at: Point, canvas: Canvas) -> None:
    middle = np.array(at)
    if isinstance(sample, Pen):
        canvas.path(middle + np.array([[-4.2, 0.0], [4.2, 0.0]]), sample)
    elif isinstance(sample, Ink):
        patch = middle + np.array([[-4.2, -1.1], [4.2, -1.1], [4.2, 1.1], [-4.2, 1.1]])
        canvas.area(patch, sample, pen=style.PROJECTION)
    else:
        sample(canvas, middle)


def legend(entries: Sequence[tuple[Sample, str]]) -> TextBlock:
    """Each entry shows a line in a pen, a tint, or a symbol drawn about a point."""

    def part(setter: Setter) -> None:
        widest = max(lettering.width(text, style.BODY_MM) for _, text in entries) + 12.5
        across = max(int(setter.width // widest), 1)
        rows = -(-len(entries) // across)
        baselines = [setter.baseline() for _ in range(rows)]
        for i, (sample, text) in enumerate(entries):
            x, y = setter.width / across * (i // rows) + 4.2, baselines[i % rows] + 0.9
            setter.drawings.append(partial(_draw_sample, sample, (x, y)))
            setter.text((x + 6.2, y - 0.9), text)

    return TextBlock(say("Legend"), [part], gives_way=LEGEND, kind="legend")


def arrow_sample(pen: Pen) -> Sample:
    return lambda canvas, at: symbols.arrow(canvas, at - vec(4.2, 0), at + vec(4.2, 0), pen)


@dataclass(frozen=True)
class Column:
    """`heads` are the lines of its heading. `total` stands under a rule at the foot."""

    heads: tuple[str, ...]
    cells: Sequence[str]
    total: str = ""
    left: bool = False

    @classmethod
    def of(cls, head: str, unit: str, values: Array, total: float | None = None) -> "Column":
        """Numbers with their decimal points in line."""
        if total is None:
            cells, factor = aligned(values)
            return cls((head, factor + unit), cells)
        # A sum that is longer than its terms gets one more figure, so that they keep theirs.
        longer = abs(total) >= round_up(float(np.abs(values).max()) or 1.0, (1.0,))
        cells, factor = aligned([*values, total], 4 + longer)
        return cls((head, factor + unit), cells[:-1], cells[-1])

    @classmethod
    def lengths(
        cls, head: str, unit: str, values: Array, like: float, figures: int = 4
    ) -> "Column":
        """Places or distances, as finely as a length `like` the one given needs, however far off some may lie."""
        cells, factor = aligned(values, figures, like)
        return cls((head, factor + unit), cells)

    @cached_property
    def width_mm(self) -> float:
        # All digits are equally wide, so most cells measure alike.
        shapes = {text.translate(_ZEROS) for text in (*self.heads, *self.cells, self.total)}
        return max(lettering.width(text, style.SMALL_MM) for text in shapes)


def table(columns: Sequence[Column], rows: slice = slice(None)) -> Part:
    """A narrow table is set in several groups side by side. A wide one is cut, and its first column repeated."""
    count = len(columns[0].cells)
    shown = range(count)[rows]
    has_total = any(column.total for column in columns) and shown.stop == count

    def part(setter: Setter) -> None:
        widths = [column.width_mm + _GAP_MM for column in columns]
        groups = max(min(int((setter.width + 3) // (sum(widths) + 3)), len(shown) // 4), 1)
        stacks: list[list[int]] = [[0]]
        for i in range(1, len(columns)):
            if (
                len(stacks[-1]) > 1
                and sum(widths[j] for j in stacks[-1]) + widths[i] > setter.width + _GAP_MM
            ):
                stacks.append([0])
            stacks[-1].append(i)
        # Groups stand farther apart than the columns within them.
        spare = setter.width - groups * (sum(widths) - _GAP_MM * len(columns))
        gutter = max(1.7 * spare / (groups * (len(columns) - 1) + 1.7 * (groups - 1) or 1), 5.0)
        each, group_width = -(-len(shown) // groups), (setter.width + gutter) / groups - gutter
        for stack in stacks:
            top, lowest = setter.y - 1.5 * (stack is not stacks[0]), setter.y
            for group, first in enumerate(range(0, len(shown), each)):
                setter.y, left = top, group * (group_width + gutter)
                total = has_total and first + each >= len(shown)
                _group(
                    setter,
                    [columns[i] for i in stack],
                    shown[first : first + each],
                    total,
                    left,
                    group_width,
                )
                lowest = min(lowest, setter.y)
            setter.y = lowest

    return part


def _group(
    setter: Setter, columns: list[Column], rows: range, total: bool, left: float, width: float
) -> None:
    widths = [column.width_mm for column in columns]
    gap = min((width - sum(widths)) / max(len(columns) - 1, 1), 22.0)
    ends = [left + end - gap for end in accumulate(size + gap for size in widths)]

    def line(texts: list[str]) -> None:
        y = setter.baseline()
        for text, each, end, size in zip(texts, columns, ends, widths, strict=True):
            setter.text(
                (end - size * each.left, y), text, style.SMALL_MM, "start" if each.left else "end"
            )

    for depth in range(max(len(column.heads) for column in columns)):
        line([(*column.heads, "", "")[depth] for column in columns])
    setter.y -= 0.3
    setter.rule(style.HAIRLINE, left, left + width)
    setter.y -= 0.3
    for row in rows:
        line([column.cells[row] for column in columns])
    if total:
        setter.y -= 0.2
        setter.rule(style.HAIRLINE, left, left + width)
        setter.y -= 0.3
        line([column.total for column in columns])


def tables(
    heading: str, columns: Sequence[Column], gives_way: int = TABLE, after: Sequence[Part] = ()
) -> list[TextBlock]:
    """A table as blocks that are each short enough for a column of the smallest paper.

    Of hundreds of rows only some are shown; the totals are still those of all.
    """
    if len(columns[0].cells) > 200:
        stride = int(round_up(len(columns[0].cells) / 60, (1.0, 2.0, 5.0)))
        columns = [replace(column, cells=column.cells[stride - 1 :: stride]) for column in columns]
        heading = say("{heading}, one in {stride}", heading=heading, stride=stride)
    count = len(columns[0].cells)
    across = max(int(115 // (sum(column.width_mm + _GAP_MM for column in columns) + 3)), 1)
    each = -(-count // -(-count // (32 * across)))
    return [
        TextBlock(
            say("{heading}, continued", heading=heading) if first else heading,
            [table(columns, slice(first, first + each)), *(after if first + each >= count else ())],
            gives_way,
        )
        for first in range(0, count, each)
    ]
