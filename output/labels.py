"""Finding each label a place where it touches no other text and no heavy line."""

from collections.abc import Sequence
from contextlib import nullcontext

import numpy as np
import shapely

from geometry.plane import UP, Array, bearing, polar, vec
from output import lettering, style
from output.canvas import Canvas, Label
from output.paper import Box
from output.scene import Circle, Mark, Text
from output.style import Ink

_ABOVE, _BELOW, _BELOW_SUBSCRIPT = 0.8, 0.12, 0.3  # ems from the baseline
_CLEARANCE_MM = 0.4
_NEAR_MM, _FAR_MM = (0.8, 1.7, 3.0), (5.0, 7.5, 10.5, 14.0, 19.0, 25.0, 33.0, 45.0)
_TURNS = np.radians([0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180])


def _extent(markup: str, size_mm: float, bold: bool = False) -> tuple[float, float, float]:
    """The width, and the reach below and above the baseline."""
    below = _BELOW_SUBSCRIPT if any(run.subscript for run in lettering.runs(markup)) else _BELOW
    return lettering.width(markup, size_mm, bold), below * size_mm, _ABOVE * size_mm


def text_box(text: Text) -> Box:
    width, below, above = _extent(text.markup, text.size_mm, text.bold)
    left = text.at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return Box(left, text.at[1] - below, left + width, text.at[1] + above)


def _obstacles(marks: Sequence[Mark]) -> tuple[shapely.STRtree, Array]:
    """The lines and symbols as short straight pieces, and what it costs a label to cover each."""
    pieces, costs = [np.zeros((0, 2, 2))], [np.zeros(0)]
    for mark in marks:
        if isinstance(mark, Text) or mark.layer == "Tints":
            continue
        if isinstance(mark, Circle):
            points = mark.centre + mark.radius_mm * polar(np.linspace(0, 2 * np.pi, 9 + 2 * int(mark.radius_mm)))
        else:
            points = np.array(mark.points + mark.points[: mark.closed])
        pieces.append(np.stack([points[:-1], points[1:]], axis=1))
        if mark.fill or mark.pen is None or mark.pen.heavy:
            cost = np.inf
        else:
            cost = 0.15 if mark.pen.ink is Ink.FAINT else 1.2 if mark.pen.ink is Ink.GREY else 2.0
        costs.append(np.full(len(points) - 1, cost))
    return shapely.STRtree(np.asarray(shapely.linestrings(np.concatenate(pieces)))), np.concatenate(costs)


def _candidates(label: Label, half: Array, gaps: Sequence[float]) -> tuple[Array, Array, Array]:
    """The centres that a label might have, with the anchor and the cost of each."""
    turns, gap = (grid.ravel() for grid in np.meshgrid(_TURNS, gaps))
    directions = polar(bearing(UP if label.away is None else label.away) + turns)
    # Out to where the label's nearest side or corner is `gap` from the anchor.
    offsets = directions * gap[:, None] + half * np.clip(directions * 1.8, -1, 1)
    costs = 0.55 * gap + 1.6 * np.abs(turns)
    if label.away is None:
        keep = 0 if label.optional else len(costs)
        offsets, costs = np.vstack([np.zeros(2), offsets[:keep]]), np.append(0.0, costs[:keep] + 6)
    anchors = np.repeat(label.anchors, len(costs), axis=0)
    rank = np.repeat(np.arange(len(label.anchors)), len(costs))
    return anchors + np.tile(offsets, (len(label.anchors), 1)), anchors, np.tile(costs, len(label.anchors)) + 0.7 * rank


class _Placer:
    def __init__(self, canvases: Sequence[Canvas]) -> None:
        marks = [mark for canvas in canvases for mark in canvas.marks]
        self.lines, self.costs = _obstacles(marks)
        boxes = [text_box(mark) for mark in marks if isinstance(mark, Text)]
        self.taken = np.array([[box.left, box.bottom, box.right, box.top] for box in boxes]).reshape(-1, 4)
        self.leaders: list[shapely.Geometry] = []

    def _judge(self, centres: Array, half: Array, room: Box) -> tuple[Array, Array]:
        """The cost of the lines that each candidate would cover, and of any text or edge that it would meet."""
        low, high = centres - half - _CLEARANCE_MM, centres + half + _CLEARANCE_MM
        boxes = shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1])
        candidate, piece = self.lines.query(boxes, predicate="intersects")
        covered = np.bincount(candidate, self.costs[piece], len(centres)).astype(float)
        for leader in self.leaders:
            covered += 3.0 * shapely.intersects(boxes, leader)
        near = self.taken[(self.taken[:, :2] < high.max(axis=0)).all(1) & (self.taken[:, 2:] > low.min(axis=0)).all(1)]
        touches = ((low[:, None] < near[:, 2:]) & (high[:, None] > near[:, :2])).all(axis=2).any(axis=1)
        return covered, np.where(touches | ~(room.holds(low) & room.holds(high)), np.inf, 0.0)

    def place(self, canvas: Canvas, label: Label) -> None:
        assert canvas.room
        width, below, above = _extent(label.markup, label.size_mm)
        half = vec(width, below + above) / 2
        for gaps in (_NEAR_MM,) if label.optional else (_NEAR_MM, _NEAR_MM + _FAR_MM):
            centres, anchors, costs = _candidates(label, half, gaps)
            covered, blocked = self._judge(centres, half, canvas.room)
            costs = costs + np.where(np.isinf(covered), np.inf, np.minimum(covered, 7.0)) + blocked
            best = int(np.argmin(np.round(costs, 6)))
            if costs[best] < 7:
                break
        if np.isinf(costs[best]):
            if label.optional:
                return
            best = int(np.argmin(blocked))
        box = Box.around(centres[best] - half, centres[best] + half)
        canvas.step = label.step
        if covered[best]:
            canvas.area(box.grown(0.2).corners, Ink.PAPER, "Lettering")
        canvas.text(vec(box.centre[0], box.bottom + below), label.markup, label.size_mm, "middle", label.ink)
        edge = np.clip(anchors[best], *box.grown(0.3).corners[::2])
        if np.hypot(*(edge - anchors[best])) > 3.6:
            canvas.line(anchors[best], edge, style.EXTENSION)
            self.leaders.append(shapely.LineString([anchors[best], edge]))
        self.taken = np.vstack([self.taken, box.corners[::2].ravel()])


def place_labels(canvases: Sequence[Canvas]) -> None:
    """Turn the labels of all the diagrams of one sheet into text. Those that must appear choose first."""
    placer = _Placer(canvases)
    for optional in (False, True):
        for canvas in canvases:
            for label in canvas.labels:
                if label.optional == optional:
                    with canvas.marking(label.role, **dict(label.data)) if label.role else nullcontext():
                        placer.place(canvas, label)
    for canvas in canvases:
        canvas.labels.clear()


def spaced(*series: tuple[Array, float], first: int = 0) -> list[int]:
    """Which of a row of items, numbered from `first`, to label so that none crowds another: every one, every second...

    Each series gives the items' points in one diagram, and the distance to keep there. Where the points bunch or
    double back, the items that crowd an earlier one are passed over.
    """
    count = len(series[0][0])

    def clear(i: int, others: list[int]) -> bool:
        return all(not (np.hypot(*(points[others] - points[i]).T) < gap).any() for points, gap in series)

    best: list[int] = []
    for stride in (1, 2, 4, 5, 10, 20, 50, 100, 200, 500):
        wanted = [i for i in range(count) if (i + first) % stride == 0]
        if len(wanted) > 130:
            continue
        chosen: list[int] = []
        for i in wanted:
            if clear(i, chosen):
                chosen.append(i)
        if chosen == wanted or len(wanted) <= 6:
            return chosen if 2.5 * len(chosen) >= len(best) else best
        if not best and len(chosen) >= 0.6 * len(wanted):
            best = chosen
    return best
