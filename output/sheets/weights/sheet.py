"""The elastic-weights sheets: which polygons share a sheet, and the drawing of each sheet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import groupby

from graphic.constructions.elastic_weights import ElasticWeights
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import caption
from output.job import Job
from output.page import layout
from output.page.blocks import GIVEN, LEGEND
from output.page.compose import Draft, overflow
from output.page.layout import Arrangement, NoRoom, Plan
from output.sheets.weights import arch as weights_arch
from output.sheets.weights import strings
from output.sheets.weights import text as weights_text
from output.sheets.weights.packing import Room
from output.sheets.weights.plate import Plate, Plates
from output.text.language import say

_SHEET_COST = 0.2
"""Another sheet is taken if that lowers the faults of the others by more than this."""

_Names = tuple[str, ...]


def lay_out(job: Job) -> list[Draft]:
    """Lay out the elastic-weights sheets. A three-hinged arch has none. Raises NoRoom."""
    construction = job.analysis.weights
    if construction is None:
        return []
    # Cramped plates are many and slow to try, so they are a last resort.
    attempts = (_best_sheets(Plates(job, construction, least)) for least in (0.85, 0.12, 0.0))
    sheets = next(filter(None, attempts), None)
    if sheets is None:
        raise NoRoom
    drafts = []
    for number, sheet in enumerate(sheets, 1):
        assert sheet.arranged
        name = f"elastic-weights-{number}" if len(sheets) > 1 else "elastic-weights"
        draft = Draft(name, sheet.subject, sheet.arranged.page, sheet.arranged.moved)
        # Polygon IIa is the first to need the oblique axis.
        drafts.append(replace(draft, builds_on=("mohr-circle",)) if "IIa" in sheet.names else draft)

    # The blocks that had no room share the pages of tables. All legends are alike, so one is kept.
    moved = [block for draft in drafts for block in draft.moved]
    legends = [block for block in moved if block.gives_way == LEGEND]
    moved = [block for block in moved if block not in legends[1:]]
    if not sheets[0].has_tables:
        moved += weights_text.all_tables(job, construction)
    has_given = any(block.gives_way == GIVEN for block in moved)
    every_block = moved if has_given else [job.given_block(), *moved]
    return drafts + overflow(job, "elastic-weights", say("Elastic weights"), moved, every_block)


def _groupings(construction: ElasticWeights) -> list[list[_Names]]:
    """The ways to divide the polygons among sheets."""
    if construction.circle is None:
        ways = ["IIa IV V", "IIa, IV V", "IIa IV, V", "IIa, IV, V"]
    elif construction.is_level:
        ways = ["I II III IV V", "I II III, IV V", "I II, III IV V"]
        ways += [f"{a}, III, {b}" for a in ("I II", "I, II") for b in ("IV V", "IV, V")]
    else:
        # Mohr's circle comes between the second moments and the polygons along the oblique axis.
        ways = [
            f"{centre}, {moments}, {thrust}"
            for centre in ("I II", "I, II")
            for moments in ("III IIIa IVa", "III, IIIa IVa", "III IIIa, IVa", "III, IIIa, IVa")
            for thrust in ("IIa IV V", "IIa, IV V", "IIa IV, V", "IIa, IV, V")
        ]
    return [[tuple(names.split()) for names in way.split(",")] for way in ways]


def _best_sheets(plates: Plates) -> list["_WeightsSheet"]:
    """The sheets of the best grouping, all with their tables or all without. There may be none.

    Arranging a sheet is slow, so each counts as perfect until it is part of the best grouping.
    """
    sheet = cache(partial(_WeightsSheet, plates))
    options = [
        [sheet(names, has_tables) for names in grouping]
        for has_tables in (True, False)
        for grouping in _groupings(plates.construction)
    ]
    faults: dict[_WeightsSheet, float] = {}

    def cost(sheets: list[_WeightsSheet]) -> float:
        tables = 0.0 if sheets[0].has_tables else 1.1 * _SHEET_COST
        return tables + sum(each.cost + faults.get(each, 0.0) for each in sheets)

    while True:
        best = min(options, key=cost)
        waiting = [each for each in best if each not in faults]
        if math.isinf(cost(best)):
            return []
        if not waiting:
            return best
        fullest = max(waiting, key=lambda each: len(each.names))
        faults[fullest] = fullest.fault


@dataclass(frozen=True, eq=False)
class _WeightsSheet:
    """One sheet, which shows the polygons `names` and, if it `has_tables`, their numbers."""

    plates: Plates
    names: _Names
    has_tables: bool

    @property
    def subject(self) -> str:
        names = ", ".join(map(self.plates.construction.title, self.names))
        if len(self.names) > 1:
            return say("Elastic weights, polygons {names}", names=names)
        return say("Elastic weights, polygon {name}", name=names)

    @property
    def cost(self) -> float:
        """What the sheet costs at best. It is more if the paper under the arch stays bare."""
        has_under = any(self.plates.polygons[name].is_under for name in self.names)
        return _SHEET_COST * (1.0 if has_under else 0.5 + 1.25 * len(self.names))

    @cached_property
    def arranged(self) -> Arrangement | None:
        """Its best page, or None if it has no room."""
        job, construction = self.plates.job, self.plates.construction
        blocks = weights_text.blocks(job, construction, self.names)
        if self.has_tables:
            blocks = [*weights_text.weights_table(job, construction, self.names), *blocks]
            blocks += weights_text.redundants_table(job, construction) if "V" in self.names else []
            blocks = [replace(block, gives_way=0) for block in blocks]
        try:
            return layout.arrange(job.options.paper, blocks, self._plans)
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
        text = 0.03 * len(moved) + (_SHEET_COST if has_lost_notes else 0.0)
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
        construction = self.plates.construction
        plate = self.plates.filled(plate)
        projected = plate.projected
        scale = projected.scale
        origin = cell.centre - plate.middle
        title = say("Arch and weights")
        arch = Canvas(title, cell, scale.unit, scale.per_mm, origin, role="structure")
        caption(arch, origin + projected.caption.top_edge.mean(axis=0), title, scale, 50.0)
        window = Box.around(arch.at(self.plates.covers.corners)).grown(weights_arch.AXES_MM)
        self._draw_arch(arch, window)

        step = partial(weights_text.step, construction)
        canvases = [arch]
        for _, placed in groupby(projected.polygons, lambda each: each.strings.is_under):
            group = list(placed)
            steps = [step(each.strings.name) for each in group]
            canvases += strings.draw_group(arch, window, group, steps)
        for forces, place in zip(plate.forces, plate.places, strict=True):
            canvases.append(forces.draw(origin + place.centre, cell, step(forces.strings.name)))
        return canvases

    def _draw_arch(self, canvas: Canvas, window: Box) -> None:
        """Draw the arch with its weights, and with as much of its axes as is known by now."""
        construction = self.plates.construction
        weights_arch.draw_weights(canvas, construction, list(map(construction.title, self.names)))
        oblique = not construction.is_level and not {"IIa", "IV", "V"}.isdisjoint(self.names)
        # Polygon I finds the vertical through the centre, and polygon II its level.
        weights_arch.draw_axes(canvas, construction, window, oblique, steps=(1, 2, 2))
        if {"I", "II"} & set(self.names):
            weights_arch.locate_centre(canvas, construction, window, steps=(1, 2))
        last = weights_text.step(construction, self.names[-1])
        canvas.marks = [mark for mark in canvas.marks if mark.step <= last]
        canvas.labels = [label for label in canvas.labels if label.step <= last]
