"""A building in one state: its section with the line of thrust, beside any force diagram."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import compress

import numpy as np

from geometry.plane import RIGHT, UP, Array, vec
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.building.bases import Reaction
from graphic.building.loads import Forces
from graphic.building.structure import Building
from output.diagrams import mechanism
from output.diagrams.masonry.building_lines import branches
from output.diagrams.masonry.building_words import arch_names
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.clipping import clipped
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink, Pen
from output.page import balance, layout
from output.page.layout import Placed, Plan
from output.sheets.building import actions, fabric
from output.sheets.building.construction import LOADS_STEP, Construction
from output.sheets.building.job import BuildingJob
from output.sheets.masonry.elevation import draw_contacts
from output.sheets.masonry.states import draw_inclined_gravity
from output.text.figures import amount, number, short
from output.text.language import say

FAULT = Pen("Construction", 1.2, Ink.WARNING_DARK)
LIMITS = style.FIRST_ORDER, style.FIRST_ORDER_DASHED
_DETAIL_BONUS = 0.45
_AMPLE = 0.45
"""The tables give way to a force diagram that spans this share of the frame's height."""
_MAX_NAMED_ARCHES = 8


@dataclass(frozen=True, eq=False)
class Section:
    """The building of a `job` with a `line` of thrust, if there is one.

    The `live` loads are shown with their `factor`, or else a `tilt`. The `contacts` are lettered if
    the building `collapses`. `limits` are further lines, of the minimum and the maximum thrust.
    """

    job: BuildingJob
    line: LineOfThrust | None
    construction: Construction | None = None
    contacts: Sequence[Contact] = ()
    reactions: Sequence[Reaction] = ()
    live: Sequence[Forces] = ()
    factor: float = 1.0
    tilt: bool = False
    collapses: bool = False
    limits: Sequence[LineOfThrust] = ()

    @property
    def building(self) -> Building:
        return self.job.assessment.structure

    @property
    def axis(self) -> float | None:
        """The x at which half a section ends."""
        return self.construction.diagram.pieces.axis if self.construction else None

    @property
    def line_step(self) -> int:
        return self.construction.piers_step + 1 if self.construction else LOADS_STEP

    @cached_property
    def dead(self) -> list[Forces]:
        """The dead loads that are drawn as arrows."""
        return list(actions.separate_loads(self.building, self.building.dead))

    @cached_property
    def faults(self) -> Array:
        """Both ends of each contact that the line fails in, if the building does not stand."""
        if self.line is None or self.job.assessment.stands:
            return np.zeros((0, 2, 2))
        across = self.building.bodies.sections.across(self.line)
        joints = across.joints[np.flatnonzero(across.leaves | across.crushes | across.slides)]
        return np.stack([joints.inner, joints.outer], axis=1)

    @cached_property
    def _branches(self) -> list[Array]:
        return branches(self.building, self.line) if self.line else []

    @cached_property
    def _is_pushed(self) -> list[bool]:
        """Whether arrows stand out on the left, and on the right."""
        forces = sum((*self.dead, *self.live), Forces())
        left, right = self.building.bounds[:, 0]
        shares = (forces.points[:, 0] - left) / (right - left)
        sideways = forces.vectors[:, 0]
        return [((sideways > 0) & (shares < 0.15)).any(), ((sideways < 0) & (shares > 0.85)).any()]

    @property
    def _height_side(self) -> int:
        """The height is dimensioned on the left, which is −1, unless only that side has arrows."""
        return 1 if self._is_pushed == [True, False] and self.axis is None else -1

    @cached_property
    def figure(self) -> Figure:
        building = self.building
        loads = [*self.dead, *self.live]
        carried = [strips.reshape(-1, 2) for _, strips in fabric.fills(building)]
        further = [*carried, *self._branches, *(each.ends for each in building.ties)]
        covers = Box.around(building.bounds, *further, *(each.points for each in loads))
        name, (left, right) = say("Section"), np.where(self._is_pushed, 24.0, 9.0).tolist()
        if self.construction and self.axis is not None:
            pieces = self.construction.diagram.pieces
            kept = compress(building.solids.outlines, pieces.of_block >= 0)
            covers = replace(covers, right=max(Box.around(*kept).right, self.axis))
            name, right = say("Half section"), 9.0
        if self._height_side < 0:
            left += 6.0
        else:
            right += 6.0
        above = 19.0 if self.tilt else actions.ARROW_MM + 5.0 if loads else 5.0
        below = fabric.GROUND_MM + 12.5 + actions.PRESSURE_MM * bool(self.reactions)
        margins, symbols_mm = (left, below, right, above), (left, above - 5.0)
        return Figure(
            name, covers, self.job.lengths, margins, role="structure", symbols_mm=symbols_mm
        )

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        """Each way to fit the diagrams into `cells`."""
        figure, frame = self.figure, layout.frame(self.job.options.paper)
        if self.construction is None:
            for score, placed in layout.fit_one(figure, cells):
                legibility = balance.legibility(frame, figure, placed[1])
                yield Plan(score, legibility, str(placed[1]), partial(self._draw, placed))
            return
        *detailed, _ = every = self.construction.figures()
        for forces in every:
            with_detail = forces in detailed
            for score, placed, beside in layout.fit_two(figure, forces, cells, 0.6):
                legibility = balance.legibility(frame, figure, placed[1], forces, beside[1])
                is_small = forces.drawn_mm(beside[1]) < _AMPLE * frame.height
                is_first = beside[0].right <= placed[0].left
                if is_first or (is_small and not forces.ladder.fixed):
                    legibility = min(legibility, balance.ADEQUATE)
                yield Plan(
                    score + _DETAIL_BONUS * (with_detail - is_first),
                    legibility,
                    f"{placed[1]};  {beside[1]}",
                    partial(self._draw, placed, beside, with_detail),
                )

    def _draw(
        self, placed: Placed, beside: Placed | None = None, with_detail: bool = False
    ) -> list[Canvas]:
        canvas = replace(self.figure, backdrop=self.job.options.backdrop).canvas(*placed)
        covers = Box.around(canvas.at(self.figure.covers.corners))
        right = math.inf if self.axis is None else covers.right + 1.0
        self._dimension(canvas, covers)
        with clipped(canvas, -math.inf, right):
            self._draw_given(canvas)
            self._draw_loads(canvas, covers)
            self._draw_line(canvas)
        if self.construction is None or beside is None:
            return [canvas]
        canvas.step = 0
        self.construction.draw_pieces(canvas)
        self.construction.draw_strings(canvas, covers.grown(2.0))
        return [canvas, *self.construction.draw_forces(beside, with_detail)]

    def _dimension(self, canvas: Canvas, covers: Box) -> None:
        """Draw the overall height and width, and the axis of half a section."""
        (left, bottom), (right, top) = self.building.bounds.tolist()
        unit, below = self.job.notation.length, covers.bottom - self.figure.margins[1] + 1.0
        if self.axis is not None:
            right = self.axis
            x = canvas.across(np.array(right))
            canvas.path(vec(x, np.array([below, covers.top + 4.0])), style.AXIS)
        low, high = canvas.at(np.array([[left, bottom], [right, top]]))
        across = vec(np.array([low[0], high[0]]), below + 5.0)
        symbols.dimension(
            canvas, across[0], across[1], f"{short(right - left, 4)}\u00a0{unit}", -UP, -below
        )
        side = self._height_side
        outwards, edge = side * RIGHT, covers.right if side > 0 else covers.left
        reach = self.figure.margins[1 + side] - 4.0
        up = vec(edge + side * (reach - 3.0), np.array([low[1], high[1]]))
        symbols.dimension(canvas, up[0], up[1], "", outwards, side * edge + reach)
        # The value stands near the top and inside, so that it needs no margin.
        anchors = up[1] + 3.0 * outwards - np.outer([5.0, 10.0, 16.0], UP)
        height = f"{short(top - bottom, 4)}\u00a0{unit}"
        canvas.labels[-1] = replace(
            canvas.labels[-1], markup=height, anchors=anchors, away=-outwards
        )

    def _draw_given(self, canvas: Canvas) -> None:
        building = self.building
        fabric.draw_fills(canvas, building)
        fabric.draw_ground(canvas, building)
        fabric.draw_stones(canvas, fabric.region_of(building, np.arange(building.count)), canvas.at)
        fabric.draw_middle_third(canvas, building)
        fabric.draw_joints(canvas, building, ~building.layout.is_crack, canvas.at)
        fabric.draw_cracks(canvas, building)
        fabric.draw_ties(canvas, building)
        self._name_arches(canvas)
        fabric.name_masses(canvas, building)

    def _name_arches(self, canvas: Canvas) -> None:
        """Write its name under each arch. Under the dead load, the range of its thrust follows."""
        building, joints = self.building, self.building.bodies.sections.joints
        is_dead = not (self.live or self.tilt or self.collapses)
        ranges = self.job.assessment.thrust_ranges if is_dead else []
        names = arch_names(building) if len(building.arches) <= _MAX_NAMED_ARCHES else []
        for i, name in enumerate(names):
            ends = canvas.at(building.arches[i].ends)
            own = building.arches[i].sections
            faces = canvas.at(np.stack([joints.inner[own], joints.outer[own]]))
            soffit = faces[faces[..., 1].argmin(axis=0), np.arange(len(own))]
            soffit = soffit[np.argsort(soffit[:, 0])]
            if self.axis is not None:
                ends[:, 0] = np.minimum(ends[:, 0], canvas.across(np.array(self.axis)))
                if np.ptp(ends[:, 0]) < 1.0:
                    continue
            x = ends[:, 0].mean() + np.ptp(ends[:, 0]) * np.array([-0.3, 0.1, 0.3])
            at = vec(x[1] if np.ptp(soffit[[0, -1], 1]) < 1 and self.axis else x.mean(), 0.0)
            at[1] = np.interp(at[0] + np.array([-11.0, 11.0]), *soffit.T).min() - 4.0
            canvas.label(at, fabric.short_name(name), None, Ink.GREY, optional=True)
            if ranges:
                with canvas.during(self.line_step):
                    text = self._range(*ranges[i])
                    canvas.label(at - 4.0 * UP, text, None, Ink.RESULT, style.SMALL_MM, True)

    def _range(self, least: float, greatest: float) -> str:
        unit = self.job.notation.force
        if math.isinf(greatest):
            return f"$H$ ≥ {amount(least, unit, 3)}" if math.isfinite(least) else ""
        first = number(least, 3) if math.isfinite(least) else "−∞"
        return "$H$ = " + say("{first} to {last}", first=first, last=amount(greatest, unit, 3))

    def _draw_loads(self, canvas: Canvas, covers: Box) -> None:
        notation, assessment = self.job.notation, self.job.assessment
        actions.draw_loads(canvas, self.dead, notation)
        factor = "" if self.factor == 1 else f"{number(self.factor)} × "
        actions.draw_loads(canvas, self.live, notation, factor)
        if self.tilt:
            over = vec(covers.centre[0], covers.top)
            draw_inclined_gravity(canvas, over, self.factor, assessment.tilt_direction)

    def _draw_line(self, canvas: Canvas) -> None:
        building = self.building
        canvas.step = self.line_step
        for ends in canvas.at(self.faults):
            canvas.area(np.vstack([ends - 0.5, ends[::-1] + 0.5]), Ink.WARNING_DARK, pen=FAULT)
        for pen, line in zip(LIMITS, self.limits, strict=False):
            for branch in branches(building, line):
                canvas.path(canvas.at(branch), pen)
        for branch in self._branches:
            canvas.path(canvas.at(branch), style.RESULT, role="thrust")
        draw_contacts(canvas, building, self.contacts, self.collapses, mechanism.open_hinge)
        canvas.step = self.line_step + bool(self.construction)
        actions.draw_bases(canvas, building, self.reactions, self.job.notation)
