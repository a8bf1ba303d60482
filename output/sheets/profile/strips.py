"""The sheets of the string polygons that give a section's centroid and its second moments."""

from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from geometry.plane import RIGHT, UP, vec
from graphic.constructions.profile import ProfileConstruction, Strips
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.page.blocks import LEGEND, TextBlock
from output.page.compose import Draft, overflow
from output.page.setting import Setting
from output.sheets.profile import section, strips_text
from output.sheets.profile.strips_text import POLYGONS, steps_of, strips_of
from output.sheets.weights.arch import weight_dot
from output.sheets.weights.plate import Plates
from output.sheets.weights.plate_sheet import SHEET_COST, PlateSheet, cheapest, most_legible
from output.sheets.weights.string_polygon import Carrier, StringPolygon
from output.text.language import say

NAME = "profile-strips"
_CRAMPED = 0.5
"""A plate of this legibility has narrow polygons, but still keeps the rules of balance."""


def lay_out(setting: Setting, construction: ProfileConstruction) -> list[Draft]:
    """The sheets of the horizontal strips, and then those of the vertical ones. Raises NoRoom."""
    with_product = ["III IV V", "III IV, V", "III, IV, V"]
    groups = (
        ["I II", "I, II"],
        with_product if "V" in construction.polygons else ["III IV", "III, IV"],
    )
    sheets = [
        sheet
        for ways in groups
        for sheet in most_legible(partial(_best_sheets, setting, construction, ways), _CRAMPED)
    ]
    drafts = []
    for number, sheet in enumerate(sheets, 1):
        assert sheet.arranged
        subject = strips_text.subject(sheet.names)
        drafts.append(Draft(f"{NAME}-{number}", subject, sheet.arranged.page, sheet.arranged.moved))
    moved = [block for draft in drafts for block in draft.moved if block.gives_way != LEGEND]
    every_block = [section.given_block(construction.outline, setting.notation), *moved]
    return drafts + overflow(setting, NAME, say("Strips"), moved, every_block)


def _best_sheets(
    setting: Setting, construction: ProfileConstruction, ways: list[str], least: float
) -> list["_StripsSheet"]:
    """The best of the `ways` to group some polygons, in which a comma starts another sheet."""
    covers = section.covers(construction.outline)
    left, right = covers.corners[:2]
    carrier = Carrier(say("Section and strips"), covers, construction.centroid, True, left, right)
    polygons = {}
    for name, polygon in construction.polygons.items():
        symbol, moments = POLYGONS[name]
        is_first = symbol == "a"
        unit = setting.notation.length_to(2 if is_first else 3)
        polygons[name] = StringPolygon(
            carrier,
            name,
            polygon,
            symbol,
            unit,
            steps_of(name),
            "weights" if is_first else "sum",
            moments,
        )
    plates = Plates(setting, carrier, polygons, least)

    @cache
    def sheet(names: tuple[str, ...]) -> _StripsSheet:
        return _StripsSheet(plates, names, construction)

    return cheapest([[sheet(tuple(names.split())) for names in way.split(",")] for way in ways])


@dataclass(frozen=True, eq=False)
class _StripsSheet(PlateSheet):
    construction: ProfileConstruction

    @property
    def cost(self) -> float:
        """A polygon of a few strips is too little for a sheet of its own."""
        return 2.5 * SHEET_COST

    def blocks(self) -> list[TextBlock]:
        blocks = strips_text.blocks(self.construction, self.names, self.plates.job.notation)
        # The text gives way only as a last resort.
        is_pinned = self.plates.least >= _CRAMPED
        return [replace(block, gives_way=0) for block in blocks] if is_pinned else blocks

    def draw_carrier(self, canvas: Canvas, window: Box) -> None:
        """Draw the section in its strips, with as much of its centroid as is known by now."""
        construction = self.construction
        section.draw(canvas, construction.outline)
        self._draw_strips(canvas, strips_of(construction, self.names[0]))
        covers = self.plates.covers
        centroid, corner = canvas.at(construction.centroid), canvas.at(covers.corners[0])
        if self.names[0] in ("I", "II"):
            section.dimension_width(canvas, construction.outline, window.bottom - 6.0)

        canvas.step = steps_of("I").reading
        canvas.line(vec(window.left, centroid[1]), vec(window.right, centroid[1]), style.AXIS)
        if "I" in self.names:
            foot = vec(window.left + 5.0, centroid[1])
            symbols.dimension(canvas, corner, foot, "$y_S$", -RIGHT, 3.0 - window.left)

        canvas.step = steps_of("III").reading
        canvas.line(vec(centroid[0], window.bottom), vec(centroid[0], window.top), style.AXIS)
        section.draw_centroid(canvas, construction.centroid)
        if "III" in self.names:
            foot = vec(centroid[0], window.bottom + 5.0)
            symbols.dimension(canvas, corner, foot, "$x_S$", -UP, -window.bottom)

    def _draw_strips(self, canvas: Canvas, strips: Strips) -> None:
        """Draw the cuts, and on each strip's centroid a numbered dot that shows its area."""
        lines = np.tile(self.plates.covers.corners[[0, 2]], (len(strips.cuts) - 2, 1, 1))
        lines[:, :, strips.across] = strips.cuts[1:-1, None]
        section.draw_cuts(canvas, self.construction.outline, lines)
        points = canvas.at(strips.points)
        radii = np.maximum(1.1 * np.sqrt(strips.areas / strips.areas.max()), 0.45)
        for i, (at, radius_mm) in enumerate(zip(points, radii, strict=True), 1):
            with canvas.marking("load", polygon="|".join(self.names), index=i):
                weight_dot(canvas, at, radius_mm)
        away = -RIGHT if strips.across else UP
        for i in spaced((points, 3.2)):
            canvas.label(
                points[i] + away, str(i + 1), away, Ink.LOAD, style.SMALL_MM, optional=True
            )
