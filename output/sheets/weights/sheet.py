"""The elastic-weights sheets: which polygons share a sheet, and the drawing of each sheet."""

from dataclasses import dataclass, replace
from functools import cache, partial

from graphic.constructions.elastic_weights import ElasticWeights
from output.diagrams import elevation
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.job import Job
from output.page.blocks import GIVEN, LEGEND, TextBlock
from output.page.compose import Draft, overflow
from output.sheets.weights import arch as weights_arch
from output.sheets.weights import text as weights_text
from output.sheets.weights.lesson import WEIGHT_SYMBOLS, moment_symbol
from output.sheets.weights.plate import Plates
from output.sheets.weights.plate_sheet import SHEET_COST, PlateSheet, cheapest, most_legible
from output.sheets.weights.string_polygon import Carrier, Steps, StringPolygon
from output.text.language import say

_Names = tuple[str, ...]


def lay_out(job: Job) -> list[Draft]:
    """Lay out the elastic-weights sheets. A three-hinged arch has none. Raises NoRoom."""
    construction = job.analysis.weights
    if construction is None:
        return []
    sheets = most_legible(partial(_best_sheets, job, construction))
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


def _plates(job: Job, construction: ElasticWeights, least: float) -> Plates:
    """The arch and its polygons, each of which is drawn in one step."""
    arch = construction.arch
    carrier = Carrier(
        say("Arch and weights"),
        elevation.covered(arch),
        construction.origin,
        construction.circle is not None,
        arch.axis.left,
        arch.axis.right,
        arch.ring.outline,
    )
    polygons = {}
    for name in weights_text.drawing_order(construction):
        symbol, step = WEIGHT_SYMBOLS[name], weights_text.step(construction, name)
        is_first = symbol == "w"
        polygons[name] = StringPolygon(
            carrier,
            construction.title(name),
            construction.polygons[name],
            symbol,
            job.notation.length_to(-3 if is_first else -2),
            Steps(step, step, step),
            "weights" if is_first else "influence" if name == "V" else "sum",
            moment_symbol(construction, name) if is_first else "",
        )
    return Plates(job, carrier, polygons, least)


def _best_sheets(job: Job, construction: ElasticWeights, least: float) -> list["_WeightsSheet"]:
    """The sheets of the best grouping, all with their tables or all without. There may be none."""
    plates = _plates(job, construction, least)

    @cache
    def sheet(names: _Names, has_tables: bool) -> _WeightsSheet:
        return _WeightsSheet(plates, names, job, construction, has_tables)

    options = [
        [sheet(names, has_tables) for names in grouping]
        for has_tables in (True, False)
        for grouping in _groupings(construction)
    ]
    return cheapest(options, lambda sheets: 0.0 if sheets[0].has_tables else 1.1 * SHEET_COST)


@dataclass(frozen=True, eq=False)
class _WeightsSheet(PlateSheet):
    """One sheet, which shows the polygons `names` and, if it `has_tables`, their numbers."""

    job: Job
    construction: ElasticWeights
    has_tables: bool

    @property
    def subject(self) -> str:
        names = ", ".join(map(self.construction.title, self.names))
        if len(self.names) > 1:
            return say("Elastic weights, polygons {names}", names=names)
        return say("Elastic weights, polygon {name}", name=names)

    @property
    def cost(self) -> float:
        """What the sheet costs at best. It is more if the paper under the arch stays bare."""
        has_under = any(self.plates.polygons[name].is_under for name in self.names)
        return SHEET_COST * (1.0 if has_under else 0.5 + 1.25 * len(self.names))

    def blocks(self) -> list[TextBlock]:
        job, construction = self.job, self.construction
        blocks = weights_text.blocks(job, construction, self.names)
        if self.has_tables:
            blocks = [*weights_text.weights_table(job, construction, self.names), *blocks]
            blocks += weights_text.redundants_table(job, construction) if "V" in self.names else []
            blocks = [replace(block, gives_way=0) for block in blocks]
        return blocks

    def draw_carrier(self, canvas: Canvas, window: Box) -> None:
        """Draw the arch with its weights, and with as much of its axes as is known by now."""
        construction = self.construction
        weights_arch.draw_weights(canvas, construction, list(map(construction.title, self.names)))
        oblique = not construction.is_level and not {"IIa", "IV", "V"}.isdisjoint(self.names)
        # Polygon I finds the vertical through the centre, and polygon II its level.
        weights_arch.draw_axes(canvas, construction, window, oblique, steps=(1, 2, 2))
        if {"I", "II"} & set(self.names):
            weights_arch.locate_centre(canvas, construction, window, steps=(1, 2))
