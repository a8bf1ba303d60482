"""Each different voussoir at full size, on several sheets where it is larger than one."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
import shapely

from geometry.plane import RIGHT, UP, Array, turned, unit, vec
from geometry.stones.voussoirs import Voussoirs
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Scale, scale_bar
from output.drawing.style import Ink
from output.job import Job
from output.page import layout, title_block
from output.page.compose import Draft
from output.page.layout import Page, Plan
from output.sheets.voussoirs import text as voussoir_text
from output.tables.site_figures import Rule, letters
from output.text import lettering
from output.text.language import say, sentences

_MAX_SHEETS = 60
_OVERLAP_MM = 10.0
"""The minimum distance by which a sheet reaches past its registration marks."""
_CHECK_BAR_MM = 100.0


@dataclass(frozen=True, eq=False)
class _Template:
    """One kind of stone on a grid of sheets, in millimetres from the middle of that grid."""

    kind: int
    outline: Array
    corners: Array
    columns: int
    rows: int

    @property
    def sheet_count(self) -> int:
        return self.columns * self.rows


class _TemplateAreas(NamedTuple):
    """The parts of a template's sheet."""

    drawing: Box
    instructions: Box
    title: Box


@dataclass(frozen=True, eq=False)
class Templates:
    """The full-size templates. A `tile` is one of a template's sheets, counted in reading order."""

    job: Job
    stones: Voussoirs

    @cached_property
    def _areas(self) -> _TemplateAreas:
        """The instructions stand beside the title block, or on narrow paper above it."""
        frame = layout.frame(self.job.options.paper)
        strip = replace(frame, top=frame.bottom + title_block.HEIGHT_MM)
        if frame.width < 240:
            instructions = replace(strip, bottom=strip.top, top=strip.top + 26.0)
            title = strip
        else:
            cut = frame.right - min(frame.width / 2, 180.0)
            instructions = replace(strip, right=cut)
            title = replace(strip, left=cut)
        return _TemplateAreas(replace(frame, bottom=instructions.top), instructions, title)

    @cached_property
    def _pitch(self) -> Array:
        """The width and the height between a sheet's registration marks, in millimetres."""
        return (self._areas.drawing.size - 2 * _OVERLAP_MM) // 10 * 10

    @property
    def _scale(self) -> Scale:
        return Scale(1 / self.job.notation.length_mm, self.job.notation.length, 1.0)

    def _template(self, kind: int) -> _Template:
        """The stone lies upright, or on its side if that saves sheets."""

        def tiled(outline: Array, corners: Array) -> _Template:
            box = Box.around(outline)
            needed = np.ceil((box.size - _OVERLAP_MM) / self._pitch)
            columns, rows = np.maximum(needed, 1).astype(int).tolist()
            return _Template(kind, outline - box.centre, corners - box.centre, columns, rows)

        stone = self.stones.kinds.typical[kind]
        outline = self.stones.outline(stone) * self.job.notation.length_mm
        corners = self.stones.corners(stone) * self.job.notation.length_mm
        upright = tiled(outline, corners)
        on_side = tiled(turned(outline), turned(corners))
        return on_side if on_side.sheet_count < upright.sheet_count else upright

    @cached_property
    def _templates(self) -> list[_Template]:
        """The templates of the kinds in order, as far as the limit on sheets allows."""
        templates = []
        sheet_count = 0
        for kind in range(len(self.stones.kinds.typical)):
            template = self._template(kind)
            sheet_count += template.sheet_count
            if sheet_count > _MAX_SHEETS:
                break
            templates.append(template)
        return templates

    def warnings(self) -> list[str]:
        """A warning that names the kinds without a template, if there are any."""
        missing = range(len(self._templates), len(self.stones.kinds.typical))
        if not missing:
            return []
        warning = say(
            "There is no template for {kinds}: that would take more than {most} sheets of {paper}. "
            "Choose larger paper, or mark these stones out from their measurements.",
            kinds=voussoir_text.letter_range(missing),
            most=_MAX_SHEETS,
            paper=self.job.options.paper,
        )
        return [warning]

    def drafts(self) -> list[Draft]:
        """Lay out every sheet of every template."""
        return [
            self._draft(template, tile)
            for template in self._templates
            for tile in range(template.sheet_count)
        ]

    def _draft(self, template: _Template, tile: int) -> Draft:
        kind = letters(template.kind)
        name = f"voussoirs-template-{kind}"
        subject = say("Template of stone {kind}", kind=kind)
        if template.sheet_count > 1:
            name += f"-{tile + 1}"
            subject = say(
                "{subject}, part {part} of {count}",
                subject=subject,
                part=tile + 1,
                count=template.sheet_count,
            )
        plan = Plan(0, 1, str(self._scale), partial(self._draw, template, tile))
        return Draft(name, subject, Page([(self._areas.title, [])], plan))

    def _tile_centre(self, template: _Template, tile: int) -> Array:
        """The centre of one sheet, in the coordinates of the template."""
        row, column = divmod(tile, template.columns)
        return vec(column - (template.columns - 1) / 2, (template.rows - 1) / 2 - row) * self._pitch

    def _draw(self, template: _Template, tile: int) -> list[Canvas]:
        area, scale = self._areas.drawing, self._scale
        window = area.grown(-2.0)
        origin = area.centre - self._tile_centre(template, tile)
        canvas = Canvas(say("Template"), window, scale.unit, scale.per_mm, origin)
        _draw_outline(canvas, template.outline + origin, window)
        corners = template.corners + origin
        diagonals_and_chords = ((0, 2), (1, 3), (0, 1), (2, 3))
        for first, last in diagonals_and_chords:
            line = window.clip(corners[first], corners[last])
            if line is not None:
                canvas.path(line, style.TRIAL)
        self._label_edges(canvas, template, corners, window)

        marks = Box.around(area.centre - self._pitch / 2, area.centre + self._pitch / 2)
        if template.sheet_count > 1:
            canvas.path(marks.corners, style.PROJECTION, closed=True)
        for at in marks.corners:
            _draw_registration_mark(canvas, at)
        return [canvas, self._instructions(template, tile)]

    def _label_edges(
        self, canvas: Canvas, template: _Template, corners: Array, window: Box
    ) -> None:
        rule = Rule.fine(self.job.notation, self.job.site.precision)
        names = [say("inner chord"), say("right joint"), say("outer chord"), say("left joint")]
        lengths = self.stones.edges[self.stones.kinds.typical[template.kind]]
        next_corners = np.roll(corners, -1, axis=0)
        for start, end, name, length in zip(corners, next_corners, names, lengths, strict=True):
            if length and (visible := window.grown(-_OVERLAP_MM).clip(start, end)) is not None:
                text = f"{letters(template.kind)}: {name} {rule(length)}"
                canvas.label(visible.mean(axis=0), text, -turned(unit(end - start)))

    def _instructions(self, template: _Template, tile: int) -> Canvas:
        """How to print and join the sheets, with a bar by which to check the printer's scale."""
        area = self._areas.instructions
        inside = area.grown(-3.0)
        canvas = Canvas(say("Check length"))
        canvas.path(area.corners[2:], style.RULE)
        _draw_check_bar(canvas, vec(inside.left, inside.bottom + 0.5))
        across, up = self._pitch.astype(int).tolist()
        text = say(
            "Print at 100 %, and measure the bar. "
            "The crosses are {across} mm apart horizontally and {up} mm vertically.",
            across=across,
            up=up,
        )
        if template.sheet_count > 1:
            text = sentences(text, say("Join the sheets at the crosses, as in the sketch."))
            box = replace(inside, left=inside.right - 26.0, bottom=inside.bottom + 5.0)
            self._draw_sketch(canvas, template, tile, box)
        quantity = voussoir_text.quantity(self.job, self.stones, template.kind)
        heading = f"{letters(template.kind)}:  {quantity}"
        canvas.text(vec(inside.left, inside.top - 2.5), heading, style.HEADING_MM, bold=True)
        for row, line in enumerate(lettering.wrapped(text, style.BODY_MM, inside.width - 30.0)):
            canvas.text(vec(inside.left, inside.top - 7.2 - 3.7 * row), line)
        return canvas

    def _draw_sketch(self, canvas: Canvas, template: _Template, tile: int, box: Box) -> None:
        """Draw the stone on all its sheets, with this one shaded."""
        full_size = self._pitch * [template.columns, template.rows] + _OVERLAP_MM
        zoom = float((box.size / full_size).min())
        half_sheet = zoom * self._pitch / 2
        for each in range(template.sheet_count):
            middle = box.centre + zoom * self._tile_centre(template, each)
            sheet = Box.around(middle - half_sheet, middle + half_sheet)
            ink = Ink.LOAD_BAND if each == tile else Ink.PAPER
            canvas.area(sheet.corners, ink, pen=style.HAIRLINE)
        canvas.path(box.centre + zoom * template.outline, style.RULE, closed=True)


def _draw_outline(canvas: Canvas, outline: Array, window: Box) -> None:
    """Draw as much of a stone's outline as lies in the window."""
    if window.holds(outline).all():
        canvas.path(outline, style.OUTLINE, closed=True, role="template")
        return
    edge = shapely.LineString(np.vstack([outline, outline[:1]]))
    pieces = shapely.clip_by_rect(edge, window.left, window.bottom, window.right, window.top)
    for piece in shapely.get_parts(pieces):
        canvas.path(shapely.get_coordinates(piece), style.OUTLINE, role="template")


def _draw_registration_mark(canvas: Canvas, at: Array) -> None:
    canvas.circle(at, 2.5, style.CONSTRUCTION)
    for arm in (5 * RIGHT, 5 * UP):
        canvas.path(np.array([at - arm, at + arm]), style.CONSTRUCTION, role="registration")


def _draw_check_bar(canvas: Canvas, start: Array) -> None:
    scale_bar(canvas, start, _CHECK_BAR_MM, Scale(1.0, "mm"))
    canvas.path(np.array([start, start + _CHECK_BAR_MM * RIGHT]), style.HATCH, role="check-length")
    canvas.text(start + vec(_CHECK_BAR_MM + 2.0, -0.4), f"{_CHECK_BAR_MM:.0f} mm", style.LABEL_MM)
