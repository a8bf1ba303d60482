"""The layout of the thrust-line sheet of one load case: the elevation and the force polygon."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from output.diagrams import deflection, elevation, graphs
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale
from output.job import Job
from output.page import balance, layout
from output.page.compose import Draft, best_of, drafts
from output.page.layout import Placed, Plan
from output.sheets.thrust_line import force_polygon
from output.sheets.thrust_line import text as thrust_line_text
from output.sheets.thrust_line.arch import ThrustElevation
from output.sheets.thrust_line.close_up import close_up
from output.text.language import say
from output.text.lettering import plain

_CLOSE_UP_MIN_MM = 42.0
_CLOSE_UP_MAX_MM = 95.0


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    """Lay out the sheet of the load case `name`. `stem` is that name as used in file names."""
    arch = ThrustElevation(job, job.analysis.cases[name])
    blocks = thrust_line_text.blocks(job, name, arch.strings_run_off)
    subject = say("Thrust line, case {name}", name=plain(name))
    lay_out_with = partial(drafts, job, f"thrust-line-{stem}", subject, blocks)
    # The diagrams are made narrow only to keep a rule of balance.
    sheets = (_ThrustSheet(job, each) for each in (arch, replace(arch, narrow=True)))
    return best_of((partial(lay_out_with, sheet.plans) for sheet in sheets), may_move=0)


@dataclass(frozen=True, eq=False)
class _ThrustSheet:
    job: Job
    arch: ThrustElevation

    @cached_property
    def second_figure(self) -> Figure | None:
        """The force polygon. If no force acts, the deflected shape instead, if the arch moves."""
        case = self.arch.case
        if case.thrust_line.rays.any():
            return force_polygon.figure(self.job, case, self.arch.narrow)
        displacement = case.solution.displacement(case.joints)
        if displacement is None or not displacement.any():
            return None
        return deflection.figure(self.job, case)

    @cached_property
    def close_up(self) -> graphs.Graph | None:
        case = self.arch.case
        is_wanted = elevation.is_shallow(case.arch) and not self.arch.narrow
        return close_up(self.job, case) if is_wanted else None

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Yield the ways to fit the diagrams into `cells`."""
        main = self.arch.figure
        second = self.second_figure
        frame = layout.frame(self.job.options.paper)
        if second is None:
            for score, (cell, scale) in layout.fit_one(main, cells):
                legibility = balance.legibility(frame, main, scale)
                yield Plan(score, legibility, str(scale), partial(self.draw, (cell, scale), None))
            return
        # With few rays the force polygon gains little by growing.
        weight = 0.5 if len(self.arch.case.lumps.points) > 4 else 0.25
        for score, main_place, second_place in layout.fit_two(main, second, cells, weight):
            legibility = balance.legibility(frame, main, main_place[1], second, second_place[1])
            if self._has_close_up(*main_place):
                score += 0.1
            distinct_scales = dict.fromkeys([str(main_place[1]), str(second_place[1])])
            draw = partial(self.draw, main_place, second_place)
            yield Plan(score, legibility, ";  ".join(distinct_scales), draw)

    def draw(self, main_place: Placed, second_place: Placed | None) -> list[Canvas]:
        case = self.arch.case
        steps = self.arch.steps
        canvas, *below = self._elevation_and_graph(*main_place)
        string_middles = self.arch.draw(canvas)
        if self.second_figure is None or second_place is None:
            return [canvas, *below]
        if not case.thrust_line.rays.any():
            shape = deflection.draw(self.job, case, self.second_figure, second_place, steps.check)
            return [canvas, *below, shape]

        forces = self.second_figure.canvas(*second_place)
        # A string and its ray get their number only if it has room in both diagrams.
        if len(string_middles) <= 6:
            numbered = list(range(len(string_middles)))
        else:
            numbered = spaced((string_middles, 4.8), (forces.at(case.thrust_line.load_line), 2.9))
        self.arch.number_strings(canvas, string_middles, numbered)
        force_polygon.draw(forces, self.job, case, numbered, steps, self.arch.narrow)
        return [canvas, *below, forces]

    def _spare_height_mm(self, cell: Box, scale: Scale) -> float:
        return cell.height - float(self.arch.figure.size(scale)[1])

    def _has_close_up(self, cell: Box, scale: Scale) -> bool:
        return self.close_up is not None and self._spare_height_mm(cell, scale) >= _CLOSE_UP_MIN_MM

    def _elevation_and_graph(self, cell: Box, scale: Scale) -> list[Canvas]:
        """An empty canvas for the elevation, then the finished close-up if it has room below."""
        if self.close_up is None or not self._has_close_up(cell, scale):
            return [self.arch.figure.canvas(cell, scale)]
        graph_mm = min(self._spare_height_mm(cell, scale), _CLOSE_UP_MAX_MM)
        top, below = cell.rows(cell.height - graph_mm, graph_mm)
        canvas = self.arch.figure.canvas(top, scale)
        return [canvas, *graphs.draw([self.close_up], below, float(canvas.origin[0]), scale, {})]
