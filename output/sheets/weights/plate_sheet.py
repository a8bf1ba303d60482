"""A sheet of string polygons by an arch or a cross-section, and the choice among such sheets."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import groupby
from typing import TypeVar

from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import caption
from output.page import layout
from output.page.blocks import TextBlock
from output.page.layout import Arrangement, NoRoom, Plan
from output.sheets.weights import strings
from output.sheets.weights.arch import AXES_MM
from output.sheets.weights.packing import Room
from output.sheets.weights.plate import Plate, Plates
from output.text.language import say

SHEET_COST = 0.2
"""Another sheet is taken if that lowers the faults of the others by more than this."""


@dataclass(frozen=True, eq=False)
class PlateSheet(ABC):
    """One sheet, which shows the polygons `names`."""

    plates: Plates
    names: tuple[str, ...]

    @abstractmethod
    def blocks(self) -> list[TextBlock]:
        """Its tables, notes and results."""

    @abstractmethod
    def draw_carrier(self, canvas: Canvas, window: Box) -> None:
        """Draw what carries the weights. Marks of a later sheet's steps are dropped."""

    @property
    def cost(self) -> float:
        """What the sheet costs at best."""
        return SHEET_COST

    @cached_property
    def arranged(self) -> Arrangement | None:
        """Its best page, or None if it has no room."""
        try:
            return layout.arrange(self.plates.job.options.paper, self.blocks(), self._plans)
        except NoRoom:
            return None

    @property
    def fault(self) -> float:
        """0 for a sheet that is legible and keeps its notes, and more for each polygon if not."""
        if self.arranged is None:
            return math.inf
        page, moved = self.arranged.page, self.arranged.moved
        assert page.plan
        has_lost_notes = any(block.kind == "notes" for block in moved)
        text = 0.03 * len(moved) + (SHEET_COST if has_lost_notes else 0.0)
        return text - 0.5 * len(self.names) * math.log(page.plan.legibility)

    def _plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield the best plate in a single cell, or in two that wrap round the top of the text."""
        first, last = cells[0], cells[-1]
        if first.top != last.top:
            return
        room = replace(first, right=last.right)
        corner = (last.right - first.right, last.bottom - first.bottom)
        plate = self.plates.best(self.names, Room(room.width, room.height, *corner))
        if plate:
            used = [plate.projected.scale, *(each.scale for each in plate.projected.polygons)]
            scales = ", ".join(dict.fromkeys(map(str, used)))
            text = say("{scale};  weights as noted", scale=scales)
            legibility, score = self.plates.rank(plate)
            # A plate round the text cannot be centred, so it must earn its place.
            score -= 0.4 * (len(cells) - 1)
            yield Plan(score, legibility, text, partial(self._draw, plate, room))

    def _draw(self, plate: Plate, cell: Box) -> list[Canvas]:
        plate = self.plates.filled(plate)
        projected = plate.projected
        scale = projected.scale
        origin = cell.centre - plate.middle
        title = self.plates.carrier.title
        carrier = Canvas(title, cell, scale.unit, scale.per_mm, origin, role="structure")
        caption(carrier, origin + projected.caption.top_edge.mean(axis=0), title, scale, 50.0)
        window = Box.around(carrier.at(self.plates.covers.corners)).grown(AXES_MM)
        self.draw_carrier(carrier, window)
        last = self.plates.polygons[self.names[-1]].steps.reading
        carrier.marks = [mark for mark in carrier.marks if mark.step <= last]
        carrier.labels = [label for label in carrier.labels if label.step <= last]

        canvases = [carrier]
        for _, placed in groupby(projected.polygons, lambda each: each.strings.is_under):
            canvases += strings.draw_group(carrier, window, list(placed))
        for forces, place in zip(plate.forces, plate.places, strict=True):
            canvases.append(forces.draw(origin + place.centre, cell))
        return canvases


Sheet = TypeVar("Sheet", bound=PlateSheet)


def cheapest(
    options: Sequence[list[Sheet]], surcharge: Callable[[list[Sheet]], float] = lambda _: 0.0
) -> list[Sheet]:
    """The best of some ways to share polygons among sheets. It is empty if none has room.

    Arranging a sheet is slow, so each counts as perfect until it is part of the best way.
    """
    faults: dict[Sheet, float] = {}

    def cost(sheets: list[Sheet]) -> float:
        return surcharge(sheets) + sum(each.cost + faults.get(each, 0.0) for each in sheets)

    while True:
        best = min(options, key=cost)
        waiting = [each for each in best if each not in faults]
        if math.isinf(cost(best)):
            return []
        if not waiting:
            return best
        fullest = max(waiting, key=lambda each: len(each.names))
        faults[fullest] = fullest.fault


def most_legible(attempt: Callable[[float], list[Sheet]], first: float = 0.85) -> list[Sheet]:
    """The sheets that `attempt` finds as the least legibility falls from `first`. Raises NoRoom."""
    # Cramped plates are many and slow to try, so they are a last resort.
    sheets = next(filter(None, map(attempt, (first, 0.12, 0.0))), None)
    if sheets is None:
        raise NoRoom
    return sheets
