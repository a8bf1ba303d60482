"""The displaced stones in elevation, with their cracks and their line of thrust.

The structure is in model units, with y up. Bare numbers are paper millimetres.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, turned, unit, vec
from graphic.blocks.joints import Contact
from graphic.masonry.footings import Footing
from graphic.spreading.state import State
from output.diagrams import load_arrows, materials, mechanism, walls
from output.diagrams.masonry.spreading_words import SpreadingWords
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.job import MasonryJob
from output.sheets.masonry import elevation, soil
from output.sheets.spreading.construction import LINE_STEP, MOVED_STEP, Construction
from output.text.figures import amount
from output.text.language import say

_ARROW_MM = 8.0


@dataclass(frozen=True, eq=False)
class Elevation:
    """A `state` at true scale, with any `construction` of its line.

    `further` are the joints that give way in it, beside its three hinges.
    """

    job: MasonryJob
    words: SpreadingWords
    state: State
    construction: Construction | None = None
    further: tuple[Contact, ...] = ()

    @cached_property
    def _runs(self) -> list[tuple[int, int]]:
        """The first and the last joint of each run of stones that stay together."""
        stones = self.state.stones
        closed = stones.closing.hinges.joints if stones.closing else ()
        return list(
            pairwise(sorted({0, *self.state.hinges.joints, *closed, stones.barrel.whole.count}))
        )

    def _given_outlines(self) -> Iterator[tuple[int, Array]]:
        """The outline of each run and of each abutment, with the number of a stone in it."""
        stones = self.state.stones
        for first, last in self._runs:
            yield first, stones.barrel.whole.outline(first, last)
        for footing in stones.structure.footings:
            yield stones.block_numbers[footing.support.blocks[0]], footing.outline.corners

    def _draped(self, points: Array, face: Array) -> Array:
        """Points of what the masonry carries, each moved like a `face` of the ring under it."""
        whole = self.state.stones.barrel.whole
        moves = self.state.moved(np.append(whole.owners, whole.count - 1), face) - face
        x = np.maximum.accumulate(face[:, 0])
        return points + vec(*(np.interp(points[:, 0], x, each) for each in moves.T))

    def _carried(self, outline: Array) -> Array:
        """A body on the ring. Its top follows the intrados, which has no steps at the haunches."""
        whole, (top, underside) = self.state.stones.barrel.whole, np.split(outline, 2)
        top, underside = self._draped(top, whole.inner), self._draped(underside, whole.outer)
        is_bare = outline[: len(top), 1] <= outline[: len(top) - 1 : -1, 1]
        return np.vstack([np.where(is_bare[:, None], underside[::-1], top), underside])

    @cached_property
    def _fills(self) -> list[Array]:
        return list(map(self._carried, soil.fill_outlines(self.state.stones.structure)))

    @property
    def title(self) -> str:
        """Which state it is."""
        assessment = self.words.assessment
        if self.state.live:
            return say("After the movement, under the live load")
        if self.state is assessment.moved:
            return say("After the movement")
        return say("At collapse") if assessment.ends_in_collapse else say("Last step")

    @cached_property
    def figure(self) -> Figure:
        state, outlines = self.state, list(self._given_outlines())
        built = [state.stones.as_built(*each) for each in outlines]
        body = Box.around(*built, *(state.moved(*each) for each in outlines), *self._fills)
        of_walls = map(self._carried, soil.wall_outlines(state.stones.structure))
        body = Box.around(body.corners, *of_walls)
        points = body.corners
        if self.construction:
            trial = self.construction.trial_ends.reshape(-1, 2)
            points = np.vstack([points, trial[body.grown(0.4 * body.width).holds(trial)]])
        arrows_mm = (_ARROW_MM + 3.5) * np.count_nonzero(state.movement.shifts[:, 0])
        margins = (15.0, 14.0, 15.0, 14.0 if state.live else 7.0)
        return Figure(
            say("Elevation"),
            Box.around(points),
            self.job.lengths,
            margins,
            role="structure",
            symbols_mm=(arrows_mm, 0.0),
        )

    def draw(self, canvas: Canvas) -> Canvas:
        """Draw the outline as built, and then the displaced arch step by step."""
        state, window = self.state, Box.around(canvas.at(self.figure.covers.corners)).grown(3.0)
        built = [canvas.at(state.stones.as_built(*each)) for each in self._given_outlines()]
        for outline in materials.merged(built):
            canvas.path(outline, style.AS_BUILT, closed=True)

        canvas.step = MOVED_STEP
        self._draw_carried(canvas)
        self._draw_stones(canvas)
        self._draw_supports(canvas)
        self._draw_cracks(canvas)
        self._draw_movements(canvas, window.bottom - 9.0)
        self._draw_live(canvas)
        if self.construction:
            self.construction.draw_strings(canvas, window)
        canvas.step = LINE_STEP
        self._draw_line(canvas, window)
        return canvas

    def _draw_carried(self, canvas: Canvas) -> None:
        structure = self.state.stones.structure
        underside, roofs = soil.top_of_masonry(structure), [self.state.stones.barrel.whole.roof]
        for wall in walls.walls_in(structure.dead):
            walls.draw(canvas, wall, underside, roofs, self._fills, self._carried)
        load_arrows.draw_fill(canvas, self._fills)

    def _draw_stones(self, canvas: Canvas) -> None:
        state, barrel = self.state, self.state.stones.barrel
        whole, stride = barrel.whole, elevation.joint_stride(canvas, barrel)
        ends = np.stack([whole.inner[whole.joints], whole.outer[whole.joints]], axis=1)
        for body, (first, last) in enumerate(self._runs):
            shown = whole.outline(first, last), ends[(first // stride + 1) * stride : last : stride]
            with canvas.marking("body", index=body):
                materials.stones(canvas, *(canvas.at(state.moved(first, each)) for each in shown))
        cuts = self.construction.cuts.tolist() if self.construction else []
        for index, (first, last) in enumerate(pairwise(cuts), 1):
            outline = canvas.at(state.moved(first, whole.outline(first, last)))
            with canvas.marking("load", polygon="thrust", index=index):
                canvas.area(materials.simplified(outline), Ink.STONE)

        joints = state.line.joints
        inner_ends = canvas.at(
            state.moved(np.minimum(np.arange(len(ends)), whole.count - 1), ends[:, 0])
        )
        for i in spaced((inner_ends, 8.0)):
            if i not in state.hinges.joints:
                inwards = -joints.outwards[i]
                canvas.label(
                    inner_ends[i] + inwards, str(i), inwards, Ink.GREY, style.SMALL_MM, True
                )

    def _draw_supports(self, canvas: Canvas) -> None:
        state, whole = self.state, self.state.stones.barrel.whole
        footings: dict[str, Footing] = {each.place: each for each in state.footings}
        for place, end, stone, sign in ("left", 0, -1, 1), ("right", -1, whole.count, -1):
            if footing := footings.get(place):
                elevation.draw_support(canvas, footing)
                start, stop = canvas.at(footing.outline.corners[:2])
            else:
                start, stop = canvas.at(
                    state.moved(stone, np.array([whole.inner[end], whole.outer[end]]))
                )
            inwards = -sign * turned(unit(stop - start))
            symbols.ground(canvas, (start + stop) / 2, inwards, float(norm(stop - start)) / 2 + 3.0)

    def _draw_cracks(self, canvas: Canvas) -> None:
        state = self.state
        for i, (crack, hinge) in enumerate(zip(state.cracks, state.contacts, strict=True)):
            at, mouth = canvas.at(hinge.point), canvas.at(crack.mouth)
            with canvas.marking("crack", index=crack.joint):
                canvas.area(np.vstack([at, mouth]), Ink.GREY, "Structure", style.OUTLINE)
            away = unit(mouth.mean(axis=0) - at)
            canvas.label(mouth.mean(axis=0) + away, self.words.length(crack.width), away)
            mechanism.open_hinge(canvas, at)
            letter = elevation.contact_letter(i)
            canvas.label(at - 1.2 * away, letter, -away, Ink.RESULT, style.HEADING_MM)

    def _draw_movements(self, canvas: Canvas, level: float) -> None:
        """An arrow at each support that moves, and the clear span."""
        state, whole = self.state, self.state.stones.barrel.whole
        stones, inner = np.array([-1, whole.count]), whole.inner[[0, -1]]
        built, moved = state.stones.as_built(stones, inner), state.moved(stones, inner)
        span, growth = np.ptp(built[:, 0]), np.ptp(moved[:, 0]) - np.ptp(built[:, 0])
        text = amount(float(span), self.job.notation.length)
        if abs(growth) > 1e-6 * span:
            text += f" {'+' if growth > 0 else '−'} {self.words.length(abs(float(growth)))}"
        feet = moved.copy()
        for footing in state.footings:
            feet[int(footing.place == "right"), 1] = footing.outline.corners[0, 1]
        left, right = canvas.at(feet)
        symbols.dimension(canvas, left, right, text, -UP, -level)

        outermost = Box.around(canvas.at(self.figure.covers.corners))
        for side, shift in enumerate(state.amount * state.movement.shifts):
            outwards = (2 * side - 1) * RIGHT
            x = (outermost.left, outermost.right)[side]
            middle = vec(x, canvas.at(moved[side])[1] + 4.0) + (3.5 + _ARROW_MM / 2) * outwards
            if shift[:2].any():
                half = _ARROW_MM / 2 * unit(shift[:2])
                symbols.arrow(canvas, middle - half, middle + half, style.LOAD)
                above = middle + (abs(half[1]) + 1.0) * UP
                canvas.label(
                    above, self.words.length(float(norm(shift))), UP, Ink.LOAD, style.SMALL_MM
                )
            if shift[2]:
                symbols.couple(canvas, middle + 10.0 * UP, bool(shift[2] > 0), style.LOAD, 3.5)

    def _draw_live(self, canvas: Canvas) -> None:
        """The arrows say where any live load stands. The check gives its size."""
        live = self.state.live
        if live is None:
            return
        forces, points = live.forces[0], canvas.at(live.points[0])
        heads: list[Array] = []
        for i in np.argsort(-norm(forces), kind="stable"):
            is_clear = not heads or norm(np.array(heads) - points[i]).min() > 4.0
            if is_clear and norm(forces[i]) > 0.1 * norm(forces).max():
                heads.append(points[i])
                symbols.arrow(canvas, points[i] - 11.0 * unit(forces[i, :2]), points[i], style.LOAD)

    def _draw_line(self, canvas: Canvas, window: Box) -> None:
        state = self.state
        line = self.construction.line if self.construction else state.line
        points, paths = line.points, {f.place: f.path(state.whole_line) for f in state.footings}
        nothing = np.zeros((0, 2))
        points = np.vstack([paths.get("left", nothing)[::-1], points, paths.get("right", nothing)])
        on_paper = canvas.at(points)
        for run in elevation.visible_runs(on_paper, window.holds(on_paper)):
            canvas.path(run, style.RESULT)
        for contact in self.further:
            at = canvas.at(line.points[contact.joint])
            (mechanism.slide if contact.kind == "slide" else mechanism.solid_hinge)(canvas, at)
