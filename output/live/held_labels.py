"""Labels during a drag. Each keeps its place beside its anchor, which is quick and keeps it from jumping."""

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
"""From the first anchor of each label to its text. None for one that was left out."""


def _keyed(canvas: Canvas) -> Iterator[tuple[_Key, Label]]:
    """A label is known by its words, because its value may change."""
    seen = Counter[str]()
    for label in canvas.labels:
        words = label.markup if label.markup.isdigit() else re.sub(r"[\d.,−]", "", label.markup)
        seen[words] += 1
        yield (canvas.name, words, seen[words]), label


def place_afresh(canvases: Sequence[Canvas]) -> Offsets:
    asked = [(list(_keyed(canvas)), len(canvas.marks)) for canvas in canvases]
    place_labels(canvases)
    offsets: dict[_Key, Array | None] = {}
    for canvas, (labels, before) in zip(canvases, asked, strict=True):
        texts = [mark for mark in canvas.marks[before:] if isinstance(mark, Text)]
        for key, label in labels:
            steps = [
                np.array(text.at) - label.anchors[0]
                for text in texts
                if text.markup == label.markup
            ]
            offsets[key] = min(steps, key=lambda step: float(step @ step), default=None)
    return offsets


def place_as_before(canvases: Sequence[Canvas], offsets: Offsets) -> None:
    for canvas in canvases:
        for key, label in _keyed(canvas):
            offset = offsets[key] if key in offsets else _beside(label)
            if offset is not None:
                canvas.text(
                    label.anchors[0] + offset, label.markup, label.size_mm, "middle", label.ink
                )


def _beside(label: Label) -> Array:
    half = vec(lettering.width(label.markup, label.size_mm), label.size_mm) / 2
    return (half + 1.0) * np.clip(
        1.8 * (UP if label.away is None else label.away), -1, 1
    ) - 0.35 * label.size_mm * UP
