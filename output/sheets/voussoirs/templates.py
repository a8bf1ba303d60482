"""Each different voussoir at full size, on several sheets where it is larger than one."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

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
from output.text.language import say

MOST_SHEETS = 60
_LAP_MM = 10.0
"""How far a sheet reaches past its registration marks, at the least."""
_CHECK_MM = 100.0


@dataclass(frozen=True, eq=False)
class _Template:
    """A stone in millimetres about the middle of its sheets, which lie `across` by `down`."""

    kind: int
    outline: Array
    corners: Array
    across: int
    down: int

    @property
    def count(self) -> int:
        return self.across * self.down


@dataclass(frozen=True, eq=False)
class Templates:
    job: Job
    stones: Voussoirs

    @cached_property
    def _boxes(self) -> tuple[Box, Box, Box]:
        """Of the drawing, of the instructions, and of the title block."""
        whole = layout.frame(self.job.options.paper)
        strip = replace(whole, top=whole.bottom + title_block.HEIGHT_MM)
        if whole.width < 240:
            words = replace(strip, bottom=strip.top, top=strip.top + 26.0)
            return replace(whole, bottom=words.top), words, strip
        cut = whole.right - min(whole.width / 2, 180.0)
        return replace(whole, bottom=strip.top), replace(strip, right=cut), replace(strip, left=cut)

    @cached_property
    def _pitch(self) -> Array:
        """From one sheet's registration marks to the next one's."""
        return (self._boxes[0].size - 2 * _LAP_MM) // 10 * 10

    def _template(self, kind: int) -> _Template:
        """Upright, or on its side if that saves sheets."""
        stone, size = self.stones.kinds.typical[kind], self.job.notation.length_mm
        outline, corners = self.stones.outline(stone) * size, self.stones.corners(stone) * size
        ways = []
        for points, ends in ((outline, corners), (turned(outline), turned(corners))):
            box = Box.around(points)
            across, down = (
                np.maximum(np.ceil((box.size - _LAP_MM) / self._pitch), 1).astype(int).tolist()
            )
            ways.append(_Template(kind, points - box.centre, ends - box.centre, across, down))
        return min(ways, key=lambda way: way.count)

    @cached_property
    def _made(self) -> list[_Template]:
        """Kind after kind, until the sheets run out."""
        made: list[_Template] = []
        for kind in range(len(self.stones.kinds.typical)):
            template = self._template(kind)
            if template.count + sum(each.count for each in made) > MOST_SHEETS:
                break
            made.append(template)
        return made

    def remarks(self) -> list[str]:
        """What is missing, if anything is."""
        if len(self._made) == len(self.stones.kinds.typical):
            return []
        remark = say(
            "There is no template for {kinds}: that would take more than {most} sheets of {paper}. "
            "Choose larger paper, or mark these stones out from their measurements.",
            kinds=voussoir_text.named(range(len(self._made), len(self.stones.kinds.typical))),
            most=MOST_SHEETS,
            paper=self.job.options.paper,
        )
        return [remark]

    def drafts(self) -> list[Draft]:
        found = []
        for template in self._made:
            kind = letters(template.kind)
            for tile in range(template.count):
                name, subject = (
                    f"voussoirs-template-{kind}",
                    say("Template of stone {kind}", kind=kind),
                )
                if template.count > 1:
                    name += f"-{tile + 1}"
                    subject = say(
                        "{subject}, part {part} of {count}",
                        subject=subject,
                        part=tile + 1,
                        count=template.count,
                    )
                plan = Plan(0, 1, str(self._scale), partial(self._draw, template, tile))
                found.append(Draft(name, subject, Page([(self._boxes[2], [])], plan)))
        return found

    @property
    def _scale(self) -> Scale:
        return Scale(1 / self.job.notation.length_mm, self.job.notation.length, 1.0)

    def _middle(self, template: _Template, tile: int) -> Array:
        row, column = divmod(tile, template.across)
        return vec(column - (template.across - 1) / 2, (template.down - 1) / 2 - row) * self._pitch

    def _draw(self, template: _Template, tile: int) -> list[Canvas]:
        field, scale = self._boxes[0], self._scale
        window, origin = field.grown(-2.0), field.centre - self._middle(template, tile)
        canvas = Canvas(say("Template"), window, scale.unit, scale.per_mm, origin)
        outline, corners = template.outline + origin, template.corners + origin
        edge = shapely.LineString(np.vstack([outline, outline[:1]]))
        if window.holds(outline).all():
            canvas.path(outline, style.OUTLINE, closed=True, role="template")
        else:
            pieces = shapely.clip_by_rect(
                edge, window.left, window.bottom, window.right, window.top
            )
            for piece in shapely.get_parts(pieces):
                canvas.path(shapely.get_coordinates(piece), style.OUTLINE, role="template")
        for first, last in ((0, 2), (1, 3), (0, 1), (2, 3)):
            if (line := window.clip(corners[first], corners[last])) is not None:
                canvas.path(line, style.TRIAL)
        self._name_edges(canvas, template, corners, window)
        marks = Box.around(field.centre - self._pitch / 2, field.centre + self._pitch / 2)
        if template.count > 1:
            canvas.path(marks.corners, style.PROJECTION, closed=True)
        for at in marks.corners:
            canvas.circle(at, 2.5, style.CONSTRUCTION)
            for way in (RIGHT, UP):
                canvas.path(
                    np.array([at - 5 * way, at + 5 * way]), style.CONSTRUCTION, role="registration"
                )
        return [canvas, self._instructions(template, tile)]

    def _name_edges(self, canvas: Canvas, template: _Template, corners: Array, window: Box) -> None:
        rule = Rule.fine(self.job.notation, self.job.site.precision)
        lengths = self.stones.edges[self.stones.kinds.typical[template.kind]]
        names = [say("inner chord"), say("right joint"), say("outer chord"), say("left joint")]
        for start, end, name, length in zip(
            corners, np.roll(corners, -1, axis=0), names, lengths, strict=True
        ):
            if length and (seen := window.grown(-_LAP_MM).clip(start, end)) is not None:
                text = f"{letters(template.kind)}: {name} {rule(length)}"
                canvas.label(seen.mean(axis=0), text, -turned(unit(end - start)))

    def _instructions(self, template: _Template, tile: int) -> Canvas:
        box = self._boxes[1]
        canvas, inside = Canvas(say("Check length")), box.grown(-3.0)
        canvas.path(box.corners[2:], style.RULE)
        start = vec(inside.left, inside.bottom + 0.5)
        scale_bar(canvas, start, _CHECK_MM, Scale(1.0, "mm"))
        canvas.path(np.array([start, start + _CHECK_MM * RIGHT]), style.HATCH, role="check-length")
        canvas.text(start + vec(_CHECK_MM + 2.0, -0.4), f"{_CHECK_MM:.0f} mm", style.LABEL_MM)
        across, up = self._pitch.astype(int).tolist()
        words = say(
            "Print at 100 %, and measure the bar. The crosses are {across} mm apart across and {up} mm up.",
            across=across,
            up=up,
        )
        if template.count > 1:
            words += " " + say("Lay the sheets cross on cross, as in the sketch.")
            self._sketch(
                canvas,
                template,
                tile,
                replace(inside, left=inside.right - 26.0, bottom=inside.bottom + 5.0),
            )
        lot = voussoir_text.lot(self.job, self.stones, template.kind)
        canvas.text(
            vec(inside.left, inside.top - 2.5),
            f"{letters(template.kind)}:  {lot}",
            style.HEADING_MM,
            bold=True,
        )
        for row, line in enumerate(lettering.wrapped(words, style.BODY_MM, inside.width - 30.0)):
            canvas.text(vec(inside.left, inside.top - 7.2 - 3.7 * row), line)
        return canvas

    def _sketch(self, canvas: Canvas, template: _Template, tile: int, box: Box) -> None:
        """The stone on all its sheets, with this one shaded."""
        zoom = float((box.size / (self._pitch * [template.across, template.down] + _LAP_MM)).min())
        for each in range(template.count):
            middle = box.centre + zoom * self._middle(template, each)
            sheet = Box.around(middle - zoom * self._pitch / 2, middle + zoom * self._pitch / 2)
            canvas.area(
                sheet.corners, Ink.LOAD_BAND if each == tile else Ink.PAPER, pen=style.HAIRLINE
            )
        canvas.path(box.centre + zoom * template.outline, style.RULE, closed=True)
