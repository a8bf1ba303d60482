"""The picture on the first page: the structure as a sheet shows it, over its part of the legend."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from output.drawing.excerpt import excerpt, lead_picture, without_scale
from output.drawing.scene import Mark, Path, Point, Scene, Text, View
from output.text import lettering

_SAMPLE_MM = 11.0
"""The sample of a legend's entry lies within this distance left of its text."""
_LINE_MM = 4.2
_PER_ROW = 3


def front_picture(sheets: Sequence[Scene]) -> Scene | None:
    """The main diagram of the first sheet that has any."""
    diagrams = lead_picture(sheets)
    if diagrams is None:
        return None
    main = max(diagrams.views, key=lambda view: view.role == "structure")
    picture = excerpt(diagrams, [without_scale(main)])
    # On small paper the legend may have moved to a sheet that continues the first.
    own = [sheet for sheet in sheets if sheet.name.startswith(picture.name)]
    views = [view for sheet in own for view in sheet.views]
    legend = next((view.marks for view in views if view.kind == "legend"), ())
    drawn = _styles(main.marks)
    entries = {
        _styles(sample): (text, sample)
        # Of two entries that look alike, the later belongs to a graph.
        for text, sample in reversed(_entries(legend).items())
        if _styles(sample) & drawn
    }
    key = _in_rows(list(reversed(entries.values())), picture.width_mm / 2)
    return excerpt(picture, [*picture.views, View("", key, kind="legend")])


def _styles(marks: Iterable[Mark]) -> frozenset[object]:
    return frozenset((mark.pen, mark.fill) for mark in marks if not isinstance(mark, Text))


def _entries(legend: Sequence[Mark]) -> dict[Text, list[Mark]]:
    """Each text of a legend, with the marks of the sample beside it."""
    entries: dict[Text, list[Mark]] = defaultdict(list)
    for text in (mark for mark in legend if isinstance(mark, Text) and not mark.bold):
        for mark in legend:
            if not isinstance(mark, Text):
                x, y = mark.points[0] if isinstance(mark, Path) else mark.centre
                if 0 < text.at[0] - x < _SAMPLE_MM and abs(y - text.at[1] - 0.9) < _LINE_MM / 2.5:
                    entries[text].append(mark)
    return entries


def _in_rows(entries: Sequence[tuple[Text, list[Mark]]], middle: float) -> tuple[Mark, ...]:
    """The entries in rows below y = 0, each row centred on x = `middle`."""
    marks: list[Mark] = []
    for row, first in enumerate(range(0, len(entries), _PER_ROW)):
        in_row = entries[first : first + _PER_ROW]
        widths = [_SAMPLE_MM + 5 + lettering.width(text.markup, text.size_mm) for text, _ in in_row]
        x = middle - sum(widths) / 2 + _SAMPLE_MM + 2.5
        for (text, sample), width in zip(in_row, widths, strict=True):
            shift: Point = x - text.at[0], -2.0 - row * _LINE_MM - text.at[1]
            marks += [mark.moved(shift) for mark in (*sample, text)]
            x += width
    return tuple(marks)
