"""Labels during a drag. Each keeps its offset from its anchor, which is quick and avoids jumps."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from geometry.plane import UP, Array, vec
from output.drawing.canvas import Canvas, Label
from output.drawing.labels import place_labels
from output.drawing.scene import Text
from output.text import lettering

_Key = tuple[str, str, int]
Offsets = Mapping[_Key, Array | None]
"""The offset of each label from its first anchor in millimetres, or None if it was left out."""


def _keyed(canvas: Canvas) -> Iterator[tuple[_Key, Label]]:
    """Each label with a key that is made of its words alone, because its value may change."""
    seen = Counter[str]()
    for label in canvas.labels:
        words = label.markup if label.markup.isdigit() else re.sub(r"[\d.,−]", "", label.markup)
        seen[words] += 1
        yield (canvas.name, words, seen[words]), label


def place_afresh(canvases: Sequence[Canvas]) -> Offsets:
    """Find a free place for every label, and return the offsets that were chosen."""
    keyed_labels = [list(_keyed(canvas)) for canvas in canvases]
    mark_counts = [len(canvas.marks) for canvas in canvases]
    place_labels(canvases)
    offsets: dict[_Key, Array | None] = {}
    for canvas, labels, count in zip(canvases, keyed_labels, mark_counts, strict=True):
        new_texts = [mark for mark in canvas.marks[count:] if isinstance(mark, Text)]
        for key, label in labels:
            candidates = [
                np.array(text.at) - label.anchors[0]
                for text in new_texts
                if text.markup == label.markup
            ]
            offsets[key] = min(candidates, key=lambda offset: float(offset @ offset), default=None)
    return offsets


def place_as_before(canvases: Sequence[Canvas], offsets: Offsets) -> None:
    """Write every label at its earlier offset. A new label goes right beside its anchor."""
    for canvas in canvases:
        for key, label in _keyed(canvas):
            offset = offsets[key] if key in offsets else _default_offset(label)
            if offset is not None:
                at = label.anchors[0] + offset
                canvas.text(at, label.markup, label.size_mm, "middle", label.ink)


def _default_offset(label: Label) -> Array:
    half = vec(lettering.width(label.markup, label.size_mm), label.size_mm) / 2
    away = UP if label.away is None else label.away
    to_centre = (half + 1.0) * np.clip(1.8 * away, -1, 1)
    return to_centre - 0.35 * label.size_mm * UP
