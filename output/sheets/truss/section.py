"""The sheet of a section through three bars, by the methods of Ritter and of Culmann."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, across_from, norm, turned, unit
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.sections import Resolution, Section
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.page.blocks import Sample, Task, TextBlock, legend, notes
from output.page.compose import Draft, drafts
from output.page.pair import single_planner
from output.page.setting import Setting
from output.sheets.forces import page
from output.sheets.forces.board import Board
from output.sheets.forces.text import Row, results
from output.sheets.truss import cuts, text, words
from output.sheets.truss.elevation import Elevation, bar_pen
from output.text.figures import amount
from output.text.language import say, sentences


def lay_out(setting: Setting, analysis: TrussAnalysis, name: str, section: Section) -> list[Draft]:
    """The sheet of one section, with any further page that its text needs."""
    sheet = _SectionSheet(Elevation(setting, analysis), section)
    ends = [np.array([each.start, each.end]) for each in section.resolutions]
    plan = sheet.elevation.figure(cuts.drawn_points(section), *ends)
    subject = words.section_title(section)
    if not section.resolutions:
        planner = single_planner(setting, plan, sheet.ritter)
        return drafts(setting, name, subject, sheet.blocks(), planner)
    forces = page.force_figure(setting, *sheet.polygons)
    return page.lay_out(
        setting, name, subject, (plan, forces), sheet.draw, sheet.blocks(), wanted_mm=80.0
    )


@dataclass(frozen=True, eq=False)
class _SectionSheet:
    elevation: Elevation
    section: Section

    @cached_property
    def polygons(self) -> list[Array]:
        """The force polygon of each resolution, side by side or, if flat, one under the other."""
        first, *others = (each.corners for each in self.section.resolutions)
        placed = [first]
        for corners in others:
            before, own = Box.around(first), Box.around(corners)
            size = before.size + own.size
            way = -UP if size[0] > size[1] else RIGHT
            gap = 0.15 * size.max()
            placed.append(corners + before.centre - own.centre + way * (size / 2 + gap))
        return placed

    def _symbol(self, letter: str, index: int) -> str:
        """A point or force of a resolution, which has a number if there are two."""
        return f"${letter}_{index + 1}$" if len(self.section.resolutions) > 1 else f"${letter}$"

    def ritter(self, plan: Canvas) -> None:
        elevation, section = self.elevation, self.section
        truss = section.truss
        elevation.draw(plan, style.HAIRLINE)
        elevation.loads(plan, section.part)
        elevation.reactions(plan, section.reactions, section.part)
        plan.step = 1
        for bar in np.flatnonzero(section.part[truss.bars].all(axis=1)).tolist():
            plan.path(elevation.bar(plan, bar), style.OUTLINE)
        for bar, point in zip(section.crossed.tolist(), cuts.cut_points(section), strict=True):
            plan.line(plan.at(section.line(bar)[0]), plan.at(point), style.OUTLINE)
        cuts.draw_cut(plan, section)
        plan.step = 2
        cuts.draw_lever(plan, section, elevation.setting.notation)
        bar = section.bars[0]
        plan.path(elevation.bar(plan, bar), bar_pen(section.force))
        start, end = elevation.bar(plan, bar)
        anchors = start + np.outer([0.3, 0.7], end - start)
        plan.label(anchors, "$S$", across_from(end - start, UP), size_mm=style.HEADING_MM)

    def draw(self, board: Board) -> None:
        self.ritter(board.plan)
        for index, resolution in enumerate(self.section.resolutions):
            self._resolve(board, index, resolution)

    def _resolve(self, board: Board, index: int, resolution: Resolution) -> None:
        plan, forces, section = board.plan, board.forces, self.section
        corners = forces.at(self.polygons[index])
        start, end = plan.at(np.array([resolution.start, resolution.end]))

        def name(first: Array, last: Array, markup: str, ink: Ink = Ink.BLACK) -> None:
            if norm(last - first) > 1e-6:
                away = across_from(last - first, (first + last) / 2 - corners.mean(axis=0))
                anchors = first + np.outer([0.5, 0.35, 0.65], last - first)
                forces.label(anchors, markup, away, ink, style.BODY_MM)

        board.begin(3 + 3 * index)
        way = unit(resolution.resultant[:2])
        symbol = self._symbol("R", index)
        forces.prompt(corners[0], symbol)
        held = np.flatnonzero(section.part & section.reactions.any(axis=1))
        if len(held) == 1 and np.allclose(
            section.reactions[held], resolution.resultant[:2], 1e-9, 0
        ):
            # The reaction has its arrow already.
            plan.line(plan.at(section.truss.points[held[0]]), start, style.ACTION)
            plan.label(start, symbol, turned(way), Ink.LOAD)
        else:
            symbols.arrow(plan, start - 18.0 * way, start - 0.8 * way, style.RESULTANT)
            plan.label(start - 18.0 * way, symbol, -way, Ink.LOAD)
        symbols.arrow(forces, corners[0], corners[1], style.RESULTANT)
        name(corners[0], corners[1], symbol, Ink.LOAD)

        board.begin(4 + 3 * index)
        for bar, point in zip(
            resolution.bars, (resolution.start, *[resolution.end] * 2), strict=True
        ):
            cuts.produce(plan, section, bar, point)
        symbols.point(plan, start)
        symbols.point(plan, end)
        line = self._symbol("c", index)
        plan.path(
            np.array([start, end]), style.CHORD, role="string", polygon="culmann", index=index
        )
        anchors = start + np.outer([0.5, 0.35, 0.65, 0.2], end - start)
        plan.label(anchors, line, across_from(end - start, UP))
        forces.path(corners[[2, 0]], style.CHORD, role="ray", polygon="culmann", index=index)
        name(corners[2], corners[0], line)

        board.begin(5 + 3 * index)
        found = section.resolved(resolution)
        for i, bar in enumerate(resolution.bars, 1):
            side = corners[[i, (i + 1) % 4]]
            tags = {"polygon": f"section-{index + 1}", "index": bar}
            plan.path(self.elevation.bar(plan, bar), style.OUTLINE, False, "string", **tags)
            forces.path(side, bar_pen(found[bar]), False, "ray", **tags)
            name(side[0], side[1], words.bar_name(section.truss, bar))

    def _culmann_steps(self) -> list[str]:
        section = self.section
        notation = self.elevation.setting.notation
        if not section.resolutions:
            return [
                say(
                    "Culmann’s method is not drawn: the three bars and the resultant on the part "
                    "have no points of intersection that it could use on this sheet."
                )
            ]
        steps = []
        for index, each in enumerate(section.resolutions):
            R = self._symbol("R", index)
            size = amount(float(norm(each.resultant)), notation.force)
            if len(section.resolutions) == 1:
                steps.append(
                    say("The forces on the part have the resultant {R} = {size}.", R=R, size=size)
                )
            elif index == 0:
                steps.append(
                    say(
                        "The resultant of all forces on the part is out of reach, so the reactions "
                        "are taken alone: {R} = {size}.",
                        R=R,
                        size=size,
                    )
                )
            else:
                steps.append(
                    say("The loads on the part have the resultant {R} = {size}.", R=R, size=size)
                )
            first, second, third = words.bar_names(section.truss, each.bars)
            steps.append(
                say(
                    "Culmann’s line {c} runs from where {R} meets {first} to where {second} meets "
                    "{third}.",
                    c=self._symbol("c", index),
                    R=R,
                    first=first,
                    second=second,
                    third=third,
                )
            )
            steps.append(
                say(
                    "{R} is balanced along {first} and {c}, and the latter force is resolved along "
                    "the other two bars. This gives {force} in {bar}.",
                    R=R,
                    first=first,
                    c=self._symbol("c", index),
                    force=amount(section.resolved(each)[section.bars[0]], notation.force),
                    bar=words.bar_name(section.truss, section.bars[0]),
                )
            )
        return steps

    def blocks(self) -> list[TextBlock]:
        """The notes, legend and results of the sheet."""
        section, analysis = self.section, self.elevation.analysis
        truss, notation = section.truss, self.elevation.setting.notation
        name = words.bar_name(truss, section.bars[0])
        calculated = analysis.solution.forces.tolist()
        rows: list[Row] = [
            (f"{name}, Ritter", notation.force, section.force, calculated[section.bars[0]])
        ]
        remark = say("Tension is positive.")
        samples: list[tuple[Sample, str]] = [
            *text.bar_samples(np.array([section.force])),
            *text.force_samples(),
            (style.SECTION, say("Section # through a truss")),
        ]
        task = say("Find the force in bar {bar} by Ritter’s moments.", bar=name)
        if parts := [section.resolved(each) for each in section.resolutions]:
            for bar in section.bars:
                label = f"{words.bar_name(truss, bar)}, Culmann"
                total = sum(part[bar] for part in parts)
                is_noise = abs(total) < 1e-9 * truss.total_load
                rows.append((label, notation.force, 0.0 if is_noise else total, calculated[bar]))
            samples.append((style.CHORD, say("Culmann’s line")))
            task = sentences(task, say("Then find all three forces by Culmann’s method."))
        if len(parts) > 1:
            remark = sentences(remark, say("Culmann’s values are the sums of both polygons."))
        givens = [*text.load_tables(truss, notation), *text.reaction_tables(analysis, notation)]
        return [
            notes(
                [words.cut(section), cuts.ritter_step(section, notation), *self._culmann_steps()],
                say("Method: the sections of August Ritter and of Karl Culmann."),
                task=Task(task, givens, after=1),
                aim=say("The aim is to find the force in bar {bar} by itself.", bar=name),
            ),
            legend(samples),
            results(rows, remark),
        ]
