"""Finding each label a place where it touches no other text and no heavy line."""

import math
from collections.abc import Sequence
from contextlib import nullcontext
from functools import lru_cache
from itertools import chain

import numpy as np
import shapely

from geometry.plane import Array, Mask, bearing, norm, polar
from output.drawing import style
from output.drawing.canvas import Canvas, Label
from output.drawing.paper import Box
from output.drawing.scene import Circle, Mark, Path, Point, Text
from output.drawing.style import Ink
from output.text import lettering

_ABOVE, _BELOW, _BELOW_SUBSCRIPT = 0.8, 0.12, 0.3  # ems from the baseline
_CLEARANCE_MM = 0.4
_NEAR_MM, _FAR_MM = (0.8, 1.7, 3.0), (5.0, 7.5, 10.5, 14.0, 19.0, 25.0, 33.0, 45.0)
_TURNS = np.radians([0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180])


def _extent(markup: str, size_mm: float, bold: bool = False) -> tuple[float, float, float]:
    """The width, and the reach below and above the baseline."""
    below = _BELOW_SUBSCRIPT if any(run.subscript for run in lettering.runs(markup)) else _BELOW
    return lettering.width(markup, size_mm, bold), below * size_mm, _ABOVE * size_mm


def _overhang(markup: str) -> float:
    """The ems by which a slanted letter at either end juts out of the text's width."""
    runs = lettering.runs(markup)
    return 0.08 * any(run.italic and run.text.isalpha() for run in runs[:1] + runs[-1:])


def text_box(text: Text) -> Box:
    width, below, above = _extent(text.markup, text.size_mm, text.bold)
    left = text.at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return Box(left, text.at[1] - below, left + width, text.at[1] + above)


def _cost(mark: Path | Circle) -> float:
    if mark.fill or mark.pen is None or mark.pen.heavy:
        return math.inf
    return 0.15 if mark.pen.ink is Ink.FAINT else 1.2 if mark.pen.ink is Ink.GREY else 2.0


@lru_cache(maxsize=64)
def _round(radius_mm: float) -> list[list[float]]:
    return (radius_mm * polar(np.linspace(0, 2 * np.pi, 9 + 2 * int(radius_mm)))).tolist()


def _obstacles(marks: Sequence[Mark]) -> tuple[Array, Array]:
    """The lines and symbols as short straight pieces, `ends[piece, end]`, and what it costs a label to cover each."""
    points: list[Point] = []
    counts, costs = [], []
    for mark in marks:
        if isinstance(mark, Text) or mark.layer == "Tints":
            continue
        before = len(points)
        if isinstance(mark, Circle):
            points += [(mark.centre[0] + x, mark.centre[1] + y) for x, y in _round(mark.radius_mm)]
        else:
            points += mark.points + mark.points[: mark.closed]
        counts.append(len(points) - before)
        costs.append(_cost(mark))
    corners = np.fromiter(chain.from_iterable(points), float).reshape(-1, 2)
    owners = np.repeat(np.arange(len(counts)), counts)
    starts = np.flatnonzero(owners[1:] == owners[:-1])
    return np.stack([corners[starts], corners[starts + 1]], axis=1), np.array(costs)[owners[starts]]


@lru_cache(maxsize=512)
def _ways(
    angle: float | None, gaps: tuple[float, ...], optional: bool
) -> tuple[Array, Array, Array]:
    """For each place about an anchor: the gap to it, the part of its half size by which a label moves on, and the cost.

    The label's nearest side or corner then lies that gap from the anchor. Without an `angle` the anchor itself is best.
    """
    directions, gap = (
        polar((math.pi / 2 if angle is None else angle) + _TURNS),
        np.array(gaps)[:, None],
    )
    table = np.empty((len(gaps), len(_TURNS), 5))
    table[..., :2], table[..., 2:4] = (
        directions * gap[:, None],
        np.minimum(np.maximum(directions * 1.8, -1), 1),
    )
    table[..., 4] = 0.55 * gap + 1.6 * np.abs(_TURNS)
    ways = table.reshape(-1, 5)
    if angle is None:
        ways = np.vstack([np.zeros(5), ways[: 0 if optional else None] + np.array([0, 0, 0, 0, 6])])
    return ways[:, :2], ways[:, 2:4], ways[:, 4]


def _candidates(label: Label, half: Array, gaps: tuple[float, ...]) -> tuple[Array, Array]:
    """The centres that a label might have and the cost of each, anchor by anchor."""
    steps, shares, costs = _ways(
        None if label.away is None else bearing(label.away), gaps, label.optional
    )
    centres = label.anchors[:, None] + (steps + half * shares)
    return centres.reshape(-1, 2), (costs + 0.7 * np.arange(len(centres))[:, None]).ravel()


def _measured(ends: Array) -> Array:
    """Pieces as rows of x and y: of their middles, of the step from there to an end, and of that step's size."""
    along = (ends[:, 1] - ends[:, 0]).T / 2
    return np.concatenate([(ends[:, 0] + ends[:, 1]).T / 2, along, np.abs(along)])


def _crossed(pieces: Array, centres: Array, half: Array) -> Mask:
    """`crossed[box, piece]`: neither the box's axes nor the piece's own line parts them."""
    x, y, along_x, along_y, wide, high = pieces
    x, y, (width, height) = centres[:, :1] - x, centres[:, 1:] - y, half.tolist()
    astride = np.abs(x * along_y - y * along_x) <= width * high + height * wide
    return (np.abs(x) <= width + wide) & (np.abs(y) <= height + high) & astride


def _overlapping(boxes: Array, low: Array, high: Array) -> Mask:
    """`boxes` has a row each for left, bottom, right and top."""
    return (boxes[0] < high[0]) & (boxes[1] < high[1]) & (boxes[2] > low[0]) & (boxes[3] > low[1])


class _Placer:
    def __init__(self, canvases: Sequence[Canvas]) -> None:
        marks = [mark for canvas in canvases for mark in canvas.marks]
        ends, self.costs = _obstacles(marks)
        self.pieces, self.lines = (
            _measured(ends),
            shapely.STRtree(np.asarray(shapely.linestrings(ends))),
        )
        boxes = [text_box(mark) for mark in marks if isinstance(mark, Text)]
        self.count = len(boxes)
        self.taken = np.full(
            (4, self.count + sum(len(canvas.labels) for canvas in canvases)), np.nan
        )
        self.taken.T[: self.count] = np.reshape(
            [[box.left, box.bottom, box.right, box.top] for box in boxes], (-1, 4)
        )
        self.leaders = self.pieces[:, :0]

    def _judge(self, centres: Array, half: Array, room: Box) -> tuple[Array, Mask]:
        """The cost of the lines that each candidate would cover, and whether it would meet any text or edge."""
        half = half + _CLEARANCE_MM
        middles = centres.T.copy()
        low, high = middles - half[:, None], middles + half[:, None]
        least, most = low.min(axis=1), high.max(axis=1)
        near = self.lines.query(shapely.box(*least.tolist(), *most.tolist()))
        covered = np.where(
            _crossed(self.pieces.take(near, 1), centres, half), self.costs[near], 0.0
        ).sum(axis=1)
        if self.leaders.size:
            covered += 3.0 * _crossed(self.leaders, centres, half).sum(axis=1)
        blocked = (
            (low[0] < room.left)
            | (low[1] < room.bottom)
            | (high[0] > room.right)
            | (high[1] > room.top)
        )
        texts = self.taken[:, _overlapping(self.taken, least, most), None]
        return covered, blocked | _overlapping(texts, low, high).any(axis=0)

    def place(self, canvas: Canvas, label: Label) -> None:
        assert canvas.room
        width, below, above = _extent(label.markup, label.size_mm)
        width += 2 * _overhang(label.markup) * label.size_mm
        half = np.array([width / 2, (below + above) / 2])
        for gaps in (_NEAR_MM,) if label.optional else (_NEAR_MM, _NEAR_MM + _FAR_MM):
            centres, costs = _candidates(label, half, gaps)
            covered, blocked = self._judge(centres, half, canvas.room)
            costs = np.where(
                blocked | (covered == math.inf), math.inf, costs + np.minimum(covered, 7.0)
            )
            best = int(costs.round(6).argmin())
            if costs[best] < 7:
                break
        if costs[best] == math.inf:
            if label.optional:
                return
            best = int(blocked.argmin())
        anchor, (x, y) = (
            label.anchors[best * len(label.anchors) // len(costs)],
            centres[best].tolist(),
        )
        box = Box(x - width / 2, y - (below + above) / 2, x + width / 2, y + (below + above) / 2)
        canvas.step = label.step
        if covered[best]:
            canvas.area(box.grown(0.2).corners, Ink.PAPER, "Lettering")
        canvas.text(
            np.array([x, box.bottom + below]), label.markup, label.size_mm, "middle", label.ink
        )
        edge = np.minimum(
            np.maximum(anchor, centres[best] - half - 0.3), centres[best] + half + 0.3
        )
        if math.dist(edge, anchor) > 3.6:
            canvas.line(anchor, edge, style.EXTENSION)
            self.leaders = np.hstack([self.leaders, _measured(np.array([[anchor, edge]]))])
        self.taken[:, self.count] = box.left, box.bottom, box.right, box.top
        self.count += 1


def place_labels(canvases: Sequence[Canvas]) -> None:
    """Turn the labels of all the diagrams of one sheet into text. Those that must appear choose first."""
    placer = _Placer(canvases)
    for optional in (False, True):
        for canvas in canvases:
            for label in canvas.labels:
                if label.optional == optional:
                    with (
                        canvas.marking(label.role, **dict(label.data))
                        if label.role
                        else nullcontext()
                    ):
                        placer.place(canvas, label)
    for canvas in canvases:
        canvas.labels.clear()


def spaced(*series: tuple[Array, float], first: int = 0) -> list[int]:
    """Which of a row of items, numbered from `first`, to label so that none crowds another: every one, every second...

    Each series gives the items' points in one diagram, and the distance to keep there. Where the points bunch or
    double back, the items that crowd an earlier one are passed over.
    """
    count = len(series[0][0])

    best: list[int] = []
    for stride in (1, 2, 4, 5, 10, 20, 50, 100, 200, 500):
        wanted = [i for i in range(count) if (i + first) % stride == 0]
        if len(wanted) > 130:
            continue
        chosen: list[int] = []
        crowds = np.any(
            [norm(points[wanted, None] - points[wanted]) < gap for points, gap in series], axis=0
        )
        crowded = np.zeros(len(wanted), bool)
        for place, i in enumerate(wanted):
            if not crowded[place]:
                chosen.append(i)
                crowded |= crowds[place]
        if chosen == wanted or len(wanted) <= 6:
            return chosen if 2.5 * len(chosen) >= len(best) else best
        if not best and len(chosen) >= 0.6 * len(wanted):
            best = chosen
    return best
