"""The sheet of a section's kern, by the antipolars of its corners."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import Array, bearing, distances_along, norm, polar, turned, unit
from graphic.constructions.kern import Kern
from graphic.constructions.profile import ProfileConstruction
from graphic.rounding import first_maximum
from output.diagrams import inertia
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page import balance, layout
from output.page.blocks import (
    RESULTS,
    Column,
    Note,
    Sample,
    TextBlock,
    legend,
    notes,
    prose,
    tables,
)
from output.page.compose import Draft, drafts
from output.page.layout import Placed, Plan
from output.page.setting import Setting
from output.sheets.profile import section
from output.text.figures import listed
from output.text.language import say

NAME = "profile-kern"
_LETTERS = "ABCDEFGHJKLM"
"""The corners that get an antipolar of their own. A rounded outline has many more."""


def lay_out(setting: Setting, construction: ProfileConstruction) -> list[Draft]:
    """The section with its kern."""
    sheet = _KernSheet(setting, construction)
    return drafts(setting, NAME, say("Kern by antipolars"), sheet.blocks(), sheet.plans)


@dataclass(frozen=True, eq=False)
class _KernSheet:
    setting: Setting
    construction: ProfileConstruction

    @cached_property
    def kern(self) -> Kern:
        construction = self.construction
        return Kern(construction.ellipse, construction.outline.corners - construction.centroid)

    @cached_property
    def shown(self) -> int:
        """The corner whose construction is drawn: the one farthest from both principal axes."""
        return first_maximum((norm(self.kern.feet) / self.kern.ellipse.radii).min(axis=1), 1e-6)

    @cached_property
    def letters(self) -> dict[int, str]:
        """The corners that are named, anticlockwise from the one that is `shown`."""
        corners = np.roll(self.kern.corners, -self.shown, axis=0)
        chosen = np.arange(len(corners))
        if len(corners) > len(_LETTERS):
            along = distances_along(np.vstack([corners, corners[:1]]))
            wanted = np.linspace(0, along[-1], 8, endpoint=False)
            chosen = np.unique(np.abs(along[:-1] - wanted[:, None]).argmin(axis=1))
        return dict(zip(((chosen + self.shown) % len(corners)).tolist(), _LETTERS, strict=False))

    @cached_property
    def figure(self) -> Figure:
        figure = section.with_ellipse(self.setting, self.construction, say("Section and kern"))
        points = np.vstack(
            [self.kern.swung, self.kern.feet[self.shown], self.kern.cuts(self.shown)]
        )
        covers = Box.around(figure.covers.corners, self.construction.centroid + points)
        return replace(figure, covers=covers)

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        frame = layout.frame(self.setting.options.paper)
        for score, place in layout.fit_one(self.figure, cells):
            legibility = balance.legibility(frame, self.figure, place[1])
            yield Plan(score, legibility, str(place[1]), partial(self._draw, place))

    def _draw(self, place: Placed) -> list[Canvas]:
        construction, kern = self.construction, self.kern
        canvas = self.figure.canvas(*place)
        window = section.draw_dimensioned(canvas, construction, self.figure)
        inertia.draw_principal_axes(
            canvas, construction.centroid, construction.principal_axes, window
        )
        canvas.path(self._at(canvas, kern.ellipse.outline()), style.LOAD)

        canvas.step = 1
        corners = self._at(canvas, kern.corners)
        canvas.path(corners, style.CHORD, closed=True)
        for i, letter in self.letters.items():
            outwards = unit(corners[i] - corners[i - 1]) + unit(
                corners[i] - corners[(i + 1) % len(corners)]
            )
            canvas.circle(corners[i], 0.55, None, Ink.BLACK)
            canvas.label(corners[i], f"${letter}$", unit(outwards), size_mm=style.HEADING_MM)
        for axis in (0, 1):
            self._draw_right_angle(canvas, axis)
        for i, letter in self.letters.items():
            canvas.step = 5 if i == self.shown else 6
            self._draw_antipolar(canvas, i, letter.lower(), window)

        canvas.step = 7
        canvas.area(self._at(canvas, kern.points), Ink.RESULT_TINT)
        canvas.path(self._at(canvas, kern.points), style.RESULT_CURVE, closed=True)
        return [canvas]

    def _at(self, canvas: Canvas, points: Array) -> Array:
        """Points that are measured from the centroid, on the paper."""
        return canvas.at(self.construction.centroid + points)

    def _draw_right_angle(self, canvas: Canvas, axis: int) -> None:
        """Find where the shown corner's antipolar cuts one axis of the ellipse."""
        kern, number = self.kern, 2 - axis
        along, radius = kern.ellipse.axes[axis], kern.ellipse.radii[axis]
        points = [kern.corners[self.shown], kern.feet[self.shown, axis], kern.swung[axis]]
        corner, foot, swung, cut = self._at(
            canvas, np.array([*points, kern.cuts(self.shown)[axis]])
        )

        canvas.step = 2
        arc = radius * polar(bearing(along) + np.linspace(0, np.pi / 2, 31))
        canvas.path(self._at(canvas, arc), style.LOAD_FINE)
        symbols.point(canvas, swung, Ink.LOAD)
        canvas.label(swung, f"$R_{number}$", turned(along), Ink.LOAD)

        canvas.step = 2 + number
        canvas.line(corner, foot, style.FINE_RAY)
        canvas.path(np.array([foot, swung, cut]), style.RAY)
        legs = 2.2 * unit(np.array([foot, cut]) - swung)
        canvas.path(swung + np.array([legs[0], legs.sum(axis=0), legs[1]]), style.CONSTRUCTION)
        for at, letter, away in (
            (foot, "P", foot - corner),
            (cut, "Q", cut - foot - turned(along)),
        ):
            symbols.point(canvas, at)
            canvas.label(at, f"${letter}_{number}$", unit(away))

    def _draw_antipolar(self, canvas: Canvas, corner: int, letter: str, window: Box) -> None:
        """Draw a side of the kern, produced both ways."""
        ends = self._at(canvas, self.kern.points[[corner - 1, corner]])
        along = unit(ends[1] - ends[0])
        is_shown = corner == self.shown
        if is_shown:
            ends = np.vstack([ends, self._at(canvas, self.kern.cuts(corner))])
        reach = ends @ along
        start, end = ends[reach.argmin()] - 12.0 * along, ends[reach.argmax()] + 16.0 * along
        line = window.clip(start, end)
        assert line is not None
        canvas.path(line, style.KEY_LINE if is_shown else style.RESULT_FINE)
        canvas.label(line[1], f"${letter}$", along, Ink.RESULT, style.HEADING_MM)

    def blocks(self) -> list[TextBlock]:
        entries: list[tuple[Sample, str]] = [
            (style.LOAD, say("Central ellipse")),
            (style.CHORD, say("Convex hull")),
            (style.RESULT_FINE, say("Antipolars")),
            (Ink.RESULT_TINT, say("Kern")),
        ]
        given = section.given_block(self.construction.outline, self.setting.notation)
        return [given, legend(entries), self._notes(), *self._results()]

    def _notes(self) -> TextBlock:
        others = say("The other corners give their antipolars in the same way.")
        if len(self.letters) < len(self.kern.corners):
            others = say(
                "All {count} corners give their antipolars in the same way. Only some are drawn.",
                count=len(self.kern.corners),
            )
        steps = [
            Note(
                say("A thread round the section gives its convex hull."),
                say("Tension always begins at one of its corners."),
            ),
            Note(
                say(
                    "Each semi-axis of the ellipse is swung through a right angle, to $R_1$ and "
                    "$R_2$."
                )
            ),
            Note(
                say(
                    "$A$ is projected onto axis 1 at $P_1$. A right angle at $R_1$ leads from "
                    "$P_1$ to $Q_1$."
                ),
                say(
                    "The distances of $P_1$ and $Q_1$ from $S$ then multiply to the semi-axis "
                    "squared."
                ),
            ),
            Note(say("On axis 2, the right angle at $R_2$ leads from $P_2$ to $Q_2$.")),
            Note(
                say("The line $a$ through $Q_1$ and $Q_2$ is the antipolar of $A$."),
                say("A normal force anywhere on it leaves $A$ without stress."),
            ),
            Note(others),
            Note(
                say("The antipolars enclose the kern."),
                say("A thrust inside it compresses the whole section."),
            ),
        ]
        task = say(
            "The central ellipse is given. Construct the antipolar of each corner of the convex "
            "hull, and shade the kern."
        )
        aim = say("The aim is to find where a thrust may act without causing tension.")
        source = say("Method: Culmann’s central ellipse. The stresses are linear.")
        return notes(steps, source, task=task, aim=aim)

    def _results(self) -> list[TextBlock]:
        outline, length = self.construction.outline, self.setting.notation.length
        rows = list(self.letters)
        drawn = section.cleaned(self.kern.points[rows], outline)
        exact = section.cleaned(outline.kern[rows] - outline.moments.centroid, outline)
        names = [
            listed(
                f"${self.letters[each].lower()}$"
                for each in (i, (i + 1) % len(outline.kern))
                if each in rows
            )
            for i in rows
        ]
        like = float(np.abs(exact).max())
        columns = [Column((say("on"), ""), names, left=True)]
        for head, points in ((say("drawn"), drawn), (say("converged"), exact)):
            columns += [
                Column.lengths(f"${name}$ {head}", length, values, like)
                for name, values in zip("xy", points.T, strict=True)
            ]
        remark = prose(say("They are measured from $S$."), Ink.GREY)
        return tables(say("Corners of the kern"), columns, RESULTS, [remark])
