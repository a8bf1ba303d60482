"""Placing each label where it touches no other text and no heavy line.

A label is tried in many positions around its anchors. A position has a cost for its distance, for
its angle from the preferred side, and for each thin line that it covers. The cheapest is taken.
All lengths are in paper millimetres.
"""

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

# How far text extends from its baseline, in ems.
_ASCENT = 0.8
_DESCENT = 0.12
_SUBSCRIPT_DESCENT = 0.3

_CLEARANCE_MM = 0.4
_NEAR_GAPS_MM = (0.8, 1.7, 3.0)
_ALL_GAPS_MM = (*_NEAR_GAPS_MM, 5.0, 7.5, 10.5, 14.0, 19.0, 25.0, 33.0, 45.0)
_ANGLES = np.radians([0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180])
"""The directions that are tried, measured from the preferred one."""
_HIGH_COST = 7.0
"""From this cost up, positions farther off are tried too. Covering lines never costs more."""
_LEADER_FROM_MM = 3.6
"""A label that is farther than this from its anchor gets a leader line."""


def _extent(markup: str, size_mm: float, bold: bool = False) -> tuple[float, float, float]:
    """The width of a text, and how far it extends below and above its baseline."""
    has_subscript = any(run.subscript for run in lettering.runs(markup))
    descent = _SUBSCRIPT_DESCENT if has_subscript else _DESCENT
    return lettering.width(markup, size_mm, bold), descent * size_mm, _ASCENT * size_mm


def _overhang(markup: str) -> float:
    """How far an italic letter at either end projects beyond the text's width, in ems.

    That is as a browser measures it, which rounds the outline of a letter outwards.
    """
    runs = lettering.runs(markup)
    ends_in_italic = any(run.italic and run.text.isalpha() for run in runs[:1] + runs[-1:])
    if runs and runs[0].italic and runs[0].text.startswith("β"):
        return 0.4  # Its tail runs back under the previous letter.
    return 0.24 if ends_in_italic else 0.0


def text_box(text: Text) -> Box:
    """The bounding box of a text on the paper."""
    width, below, above = _extent(text.markup, text.size_mm, text.bold)
    x, y = text.at
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return Box(left, y - below, left + width, y + above)


def _cost_of_covering(mark: Path | Circle) -> float:
    if mark.fill or mark.pen is None or mark.pen.heavy:
        return math.inf
    return {Ink.FAINT: 0.15, Ink.GREY: 1.2}.get(mark.pen.ink, 2.0)


@lru_cache(maxsize=64)
def _circle_polygon(radius_mm: float) -> list[list[float]]:
    """A closed polygon that approximates a circle about the origin."""
    angles = np.linspace(0, 2 * np.pi, 9 + 2 * int(radius_mm))
    return (radius_mm * polar(angles)).tolist()


def _obstacles(marks: Sequence[Mark]) -> tuple[Array, Array]:
    """The lines and symbols as straight segments, `ends[segment, end]`, and the cost of each."""
    points: list[Point] = []
    counts = []
    costs = []
    for mark in marks:
        if isinstance(mark, Text) or mark.layer == "Tints":
            continue
        count_before = len(points)
        if isinstance(mark, Circle):
            x, y = mark.centre
            points += [(x + dx, y + dy) for dx, dy in _circle_polygon(mark.radius_mm)]
        else:
            points += mark.points
            if mark.closed:
                points += mark.points[:1]
        counts.append(len(points) - count_before)
        costs.append(_cost_of_covering(mark))
    vertices = np.fromiter(chain.from_iterable(points), float).reshape(-1, 2)
    mark_of_vertex = np.repeat(np.arange(len(counts)), counts)
    # Two consecutive vertices make a segment if they belong to the same mark.
    starts = np.flatnonzero(mark_of_vertex[1:] == mark_of_vertex[:-1])
    ends = np.stack([vertices[starts], vertices[starts + 1]], axis=1)
    return ends, np.array(costs)[mark_of_vertex[starts]]


@lru_cache(maxsize=512)
def _positions(
    angle: float | None, gaps: tuple[float, ...], optional: bool
) -> tuple[Array, Array, Array]:
    """The positions to try around one anchor, as (offsets, shifts, costs).

    A label's centre lies at anchor + offset + shift · half its size, which leaves one of `gaps`
    between the anchor and its nearest side or corner. `angle` is the preferred direction in
    radians. If it is None, the anchor itself is preferred, and an `optional` label may lie only
    there.
    """
    directions = polar((math.pi / 2 if angle is None else angle) + _ANGLES)
    gap = np.array(gaps)[:, None]
    table = np.empty((len(gaps), len(_ANGLES), 5))
    table[..., :2] = directions * gap[:, None]
    table[..., 2:4] = np.clip(directions * 1.8, -1, 1)
    table[..., 4] = 0.55 * gap + 1.6 * np.abs(_ANGLES)
    rows = table.reshape(-1, 5)
    if angle is None:
        on_anchor = np.zeros((1, 5))
        rows[:, 4] += 6  # The cost of leaving the anchor.
        rows = on_anchor if optional else np.vstack([on_anchor, rows])
    return rows[:, :2], rows[:, 2:4], rows[:, 4]


def _candidates(label: Label, half_size: Array, gaps: tuple[float, ...]) -> tuple[Array, Array]:
    """The centres that a label might have and the cost of each, anchor by anchor."""
    angle = None if label.away is None else bearing(label.away)
    offsets, shifts, costs = _positions(angle, gaps, label.optional)
    centres = label.anchors[:, None] + (offsets + half_size * shifts)
    anchor_costs = 0.7 * np.arange(len(centres))[:, None]
    return centres.reshape(-1, 2), (costs + anchor_costs).ravel()


def _segment_table(ends: Array) -> Array:
    """A column for each segment, in the form that `_crossings` needs.

    The six rows are x and y of its midpoint, of the vector from there to an end, and of the
    magnitudes of that vector's components.
    """
    midpoints = (ends[:, 0] + ends[:, 1]).T / 2
    to_end = (ends[:, 1] - ends[:, 0]).T / 2
    return np.concatenate([midpoints, to_end, np.abs(to_end)])


def _crossings(segments: Array, centres: Array, half_size: Array) -> Mask:
    """Whether each segment meets each box, as `[box, segment]`, by the separating axis test."""
    middle_x, middle_y, to_end_x, to_end_y, extent_x, extent_y = segments
    half_width, half_height = half_size.tolist()
    x = centres[:, :1] - middle_x
    y = centres[:, 1:] - middle_y
    overlaps_in_x = np.abs(x) <= half_width + extent_x
    overlaps_in_y = np.abs(y) <= half_height + extent_y
    off_line = np.abs(x * to_end_y - y * to_end_x)
    straddles_line = off_line <= half_width * extent_y + half_height * extent_x
    return overlaps_in_x & overlaps_in_y & straddles_line


def _overlapping(boxes: Array, low: Array, high: Array) -> Mask:
    """Which of `boxes` overlap the box with the corners `low` and `high`.

    `boxes` has a row each for left, bottom, right and top.
    """
    return (boxes[0] < high[0]) & (boxes[1] < high[1]) & (boxes[2] > low[0]) & (boxes[3] > low[1])


class _Placer:
    """Places the labels of one sheet in turn, each clear of those placed before it."""

    def __init__(self, canvases: Sequence[Canvas]) -> None:
        marks = [mark for canvas in canvases for mark in canvas.marks]
        ends, self.segment_costs = _obstacles(marks)
        self.segments = _segment_table(ends)
        self.segment_tree = shapely.STRtree(np.asarray(shapely.linestrings(ends)))
        self.leaders = _segment_table(np.empty((0, 2, 2)))

        texts = [mark for mark in marks if isinstance(mark, Text)]
        label_count = sum(len(canvas.labels) for canvas in canvases)
        # A column for each text and label. Those still unused are NaN, which overlaps nothing.
        self.text_boxes = np.full((4, len(texts) + label_count), np.nan)
        self.text_count = 0
        for text in texts:
            self._occupy(text_box(text))

    def _occupy(self, box: Box) -> None:
        self.text_boxes[:, self.text_count] = box.left, box.bottom, box.right, box.top
        self.text_count += 1

    def _conflicts(self, centres: Array, half_size: Array, room: Box) -> tuple[Array, Mask]:
        """For each candidate, the cost of the lines that it covers, and whether it is blocked.

        It is blocked if it overlaps another text or leaves `room`.
        """
        half_size = half_size + _CLEARANCE_MM
        coordinates = centres.T.copy()
        low = coordinates - half_size[:, None]
        high = coordinates + half_size[:, None]
        region_low = low.min(axis=1)
        region_high = high.max(axis=1)

        near = self.segment_tree.query(shapely.box(*region_low.tolist(), *region_high.tolist()))
        crossed = _crossings(self.segments.take(near, axis=1), centres, half_size)
        line_costs = np.where(crossed, self.segment_costs[near], 0.0).sum(axis=1)
        if self.leaders.size:
            line_costs += 3.0 * _crossings(self.leaders, centres, half_size).sum(axis=1)

        outside = (
            (low[0] < room.left)
            | (low[1] < room.bottom)
            | (high[0] > room.right)
            | (high[1] > room.top)
        )
        is_near = _overlapping(self.text_boxes, region_low, region_high)
        on_text = _overlapping(self.text_boxes[:, is_near, None], low, high).any(axis=0)
        return line_costs, outside | on_text

    def place(self, canvas: Canvas, label: Label) -> None:
        """Write `label` on `canvas` in its cheapest position."""
        assert canvas.room
        width, below, above = _extent(label.markup, label.size_mm)
        width += 2 * _overhang(label.markup) * label.size_mm
        height = below + above
        half_size = np.array([width / 2, height / 2])

        searches = [_NEAR_GAPS_MM] if label.optional else [_NEAR_GAPS_MM, _ALL_GAPS_MM]
        for gaps in searches:
            centres, costs = _candidates(label, half_size, gaps)
            line_costs, blocked = self._conflicts(centres, half_size, canvas.room)
            forbidden = blocked | (line_costs == math.inf)
            costs = np.where(forbidden, math.inf, costs + np.minimum(line_costs, _HIGH_COST))
            # Costs are rounded so that floating-point error cannot decide between equals.
            best = int(costs.round(6).argmin())
            if costs[best] < _HIGH_COST:
                break
        if costs[best] == math.inf:
            if label.optional:
                return
            # The label must appear, so it covers a heavy line rather than another text.
            best = int(blocked.argmin())

        x, y = centres[best].tolist()
        box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
        canvas.step = label.step
        if line_costs[best]:
            # A white patch hides the lines behind the label.
            canvas.area(box.grown(0.2).corners, Ink.PAPER, "Lettering")
        baseline = np.array([x, box.bottom + below])
        canvas.text(baseline, label.markup, label.size_mm, "middle", label.ink)
        self._occupy(box)
        anchor = label.anchors[best * len(label.anchors) // len(costs)]
        self._draw_leader(canvas, anchor, centres[best], half_size)

    def _draw_leader(self, canvas: Canvas, anchor: Array, centre: Array, half_size: Array) -> None:
        """Join `anchor` to the nearest point of its label, if they are far apart."""
        nearest = np.minimum(np.maximum(anchor, centre - half_size - 0.3), centre + half_size + 0.3)
        if math.dist(nearest, anchor) > _LEADER_FROM_MM:
            canvas.line(anchor, nearest, style.EXTENSION)
            leader = _segment_table(np.array([[anchor, nearest]]))
            self.leaders = np.hstack([self.leaders, leader])


def place_labels(canvases: Sequence[Canvas]) -> None:
    """Turn the labels of all the diagrams of one sheet into text, the optional ones last."""
    placer = _Placer(canvases)
    waiting = [(canvas, label) for canvas in canvases for label in canvas.labels]
    waiting.sort(key=lambda pair: bool(pair[1].optional))
    for canvas, label in waiting:
        tagging = canvas.marking(label.role, **dict(label.data)) if label.role else nullcontext()
        with tagging, canvas.moving(label.move) if label.move else nullcontext():
            placer.place(canvas, label)
    for canvas in canvases:
        canvas.labels.clear()
        _erase_textures(canvas)


def _erase_textures(canvas: Canvas) -> None:
    """Take stipple and hatching away from behind the texts."""
    textures = [
        (i, mark) for i, mark in enumerate(canvas.marks) if isinstance(mark, Path) and mark.texture
    ]
    if not textures:
        return
    boxes = [text_box(mark).grown(0.6) for mark in canvas.marks if isinstance(mark, Text)]
    lettered = shapely.union_all([shapely.Polygon(box.corners) for box in boxes])
    shapely.prepare(lettered)
    for i, texture in reversed(textures):
        ends = np.reshape(texture.points, (-1, 2, 2))
        strokes = np.asarray(shapely.linestrings(ends))
        is_behind = shapely.intersects(lettered, strokes)
        stubs = ends_of(shapely.difference(strokes[is_behind], lettered))
        points = np.vstack([ends[~is_behind], stubs]).reshape(-1, 2).tolist()
        canvas.marks[i : i + 1] = [texture.but(points=tuple(map(tuple, points)))] if points else []


def ends_of(lines: object) -> Array:
    """The straight pieces of some shapely lines, as `ends[piece, end]`. Points are left out."""
    parts = shapely.get_parts(np.asarray(lines))
    parts = parts[shapely.length(parts) > 0]
    ends = [shapely.get_coordinates(shapely.get_point(parts, end)) for end in (0, -1)]
    return np.stack(ends, axis=1)


def spaced(*series: tuple[Array, float], first: int = 0) -> list[int]:
    """Choose which items of a row to label, so that no label crowds another. Returns indices.

    The items are numbered from `first`. Every number is taken, or every second, fourth, fifth and
    so on. Each of `series` gives the items' points in one diagram, and the minimum distance
    between labels there. Where the points bunch up or double back, an item that crowds an earlier
    one is skipped.
    """
    count = len(series[0][0])
    irregular: list[int] = []  # The densest choice that skips only a few of its stride.
    for stride in (1, 2, 4, 5, 10, 20, 50, 100, 200, 500):
        wanted = [i for i in range(count) if (i + first) % stride == 0]
        if len(wanted) > 130:
            continue
        chosen = _uncrowded(wanted, series)
        if chosen == wanted or len(wanted) <= 6:
            # A regular stride is preferred unless it labels far fewer items.
            return chosen if 2.5 * len(chosen) >= len(irregular) else irregular
        if not irregular and len(chosen) >= 0.6 * len(wanted):
            irregular = chosen
    return irregular


def _uncrowded(wanted: list[int], series: Sequence[tuple[Array, float]]) -> list[int]:
    """The items of `wanted`, without those too close to an earlier one that is kept."""
    too_close = np.any(
        [norm(points[wanted, None] - points[wanted]) < gap for points, gap in series], axis=0
    )
    crowded = np.zeros(len(wanted), bool)
    kept = []
    for position, item in enumerate(wanted):
        if not crowded[position]:
            kept.append(item)
            crowded |= too_close[position]
    return kept
