"""Finding room for some rectangles, each next to the one that it belongs to."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from output.drawing.paper import Box

_GAP_MM = 4.0
_NEAR_MM = 22.0
"""Two boxes that are farther apart than this no longer read as a pair."""


def around(boxes: Sequence[Box]) -> Box:
    """The bounding box of some boxes."""
    return Box(
        min(box.left for box in boxes),
        min(box.bottom for box in boxes),
        max(box.right for box in boxes),
        max(box.top for box in boxes),
    )


@dataclass(frozen=True)
class Room:
    """The size of some free paper, and of any text that cuts into its lower right corner."""

    width: float
    height: float
    text_width: float = 0.0
    text_height: float = 0.0

    def holding(self, boxes: Sequence[Box]) -> tuple[Box, list[Box]] | None:
        """The paper and its text, placed with `boxes` at the upper left, if those fit."""
        whole = around(boxes)
        if whole.width > self.width + 1e-6 or whole.height > self.height + 1e-6:
            return None
        right, bottom = whole.left + self.width, whole.top - self.height
        paper = Box(whole.left, bottom, right, whole.top)
        text = Box(right - self.text_width, bottom, right, bottom + self.text_height)
        if not text.area:
            return paper, []
        is_clear = all(box.right <= text.left or box.bottom >= text.top for box in boxes)
        return (paper, [text]) if is_clear else None


def beside_partners(
    sizes: Sequence[Box], partners: Sequence[Box], taken: Sequence[Box], room: Box
) -> list[Box] | None:
    """Place boxes as large as `sizes` in `room`, near their `partners` and clear of those `taken`.

    Each goes as near its partner's middle as it can, rather to the right than to the left. If that
    leaves no room for the rest, the last goes first, and then all are packed from the upper left.
    Returns None if they do not fit in any of these ways.
    """
    forwards = range(len(sizes))
    for order, is_packed in ((forwards, False), (forwards[::-1], False), (forwards, True)):
        placed: dict[int, Box] = {}
        for i in order:
            box = _best_place(sizes[i], partners[i], [*taken, *placed.values()], room, is_packed)
            if box is None:
                break
            placed[i] = box
        else:
            return [placed[i] for i in forwards]
        if not placed:
            break
    return None


def _best_place(
    size: Box, partner: Box, taken: Sequence[Box], room: Box, is_packed: bool
) -> Box | None:
    width, height = size.width, size.height
    across = _starts(
        width,
        (partner.left, partner.right),
        [(box.left, box.right) for box in taken],
        (room.left, room.right),
    )
    up = _starts(
        height,
        (partner.bottom, partner.top),
        [(box.bottom, box.top) for box in taken],
        (room.bottom, room.top),
    )
    options = [
        (x - 2 * y if is_packed else x_offset + y_offset - 0.3 * x, x, y)
        for x, x_gap, x_offset, x_hits in across
        for y, y_gap, y_offset, y_hits in up
        if not x_hits & y_hits and math.hypot(x_gap, y_gap) <= _NEAR_MM
    ]
    if not options:
        return None
    _, x, y = min(options)
    return Box(x, y, x + width, y + height)


_Range = tuple[float, float]


def _starts(
    length: float, partner: _Range, taken: Sequence[_Range], room: _Range
) -> list[tuple[float, float, float, int]]:
    """The places worth trying along one axis, as (start, gap, offset, hits).

    `gap` and `offset` are the distances from the partner's edge and between the two middles.
    `hits` has a bit set for each of `taken` that the place overlaps along this axis.
    """
    centred = (sum(partner) - length) / 2
    starts = {centred, room[0], room[1] - length}
    for low, high in taken:
        starts |= {high + _GAP_MM, low - _GAP_MM - length}
    clear = _GAP_MM - 1e-6
    blocked = [(1 << i, low - clear - length, high + clear) for i, (low, high) in enumerate(taken)]
    places = []
    for start in starts:
        end = start + length
        gap = max(start - partner[1], partner[0] - end, 0.0)
        if gap <= _NEAR_MM and room[0] - 1e-6 <= start and end <= room[1] + 1e-6:
            hits = sum([bit for bit, low, high in blocked if low < start < high])
            places.append((start, gap, abs(start - centred), hits))
    return places
