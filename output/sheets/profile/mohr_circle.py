"""The sheet of a section's principal axes and central ellipse, by Mohr's circle."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geometry.plane import RIGHT, UP, bearing, turned
from graphic.constructions.profile import ProfileConstruction
from output.diagrams import inertia
from output.diagrams.comparison import compared
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.scales import Figure
from output.drawing.style import Ink
from output.page.blocks import RESULTS, Note, TextBlock, legend, notes, prose
from output.page.compose import Draft, drafts
from output.page.layout import Placed
from output.page.setting import Setting
from output.sheets.profile import section
from output.sheets.profile.section import equation
from output.text.figures import listed, number
from output.text.language import say, sentences

NAME = "profile-mohr-circle"
_SUMS = ("$I_{xx}$", "$I_{yy}$", "$I_{xy}$")


def lay_out(setting: Setting, construction: ProfileConstruction) -> list[Draft]:
    """The section beside its circle."""
    sheet = _MohrSheet(setting, construction)
    plans = partial(inertia.plans, setting, sheet.figure, sheet.circle_figure, sheet.draw)
    return drafts(setting, NAME, say("Principal axes by Mohr’s circle"), sheet.blocks(), plans)


@dataclass(frozen=True, eq=False)
class _MohrSheet:
    setting: Setting
    construction: ProfileConstruction

    @cached_property
    def figure(self) -> Figure:
        title = say("Section and central ellipse")
        return section.with_ellipse(self.setting, self.construction, title)

    @cached_property
    def circle_figure(self) -> Figure:
        return inertia.circle_figure(self.construction.circle, self.setting.notation.length_to(4))

    @property
    def degrees(self) -> float:
        """The drawn slope of axis 1."""
        return round(float(np.degrees(bearing(self.construction.principal_axes[0]))), 9)

    def draw(self, place: Placed, circle_place: Placed) -> list[Canvas]:
        canvas, in_circle = self.figure.canvas(*place), self.circle_figure.canvas(*circle_place)
        self._draw_section(canvas)
        self._draw_circle(in_circle)
        return [canvas, in_circle]

    def _draw_circle(self, canvas: Canvas) -> None:
        circle = self.construction.circle
        inertia.draw_sums(canvas, circle, _SUMS)
        canvas.step = 3
        inertia.draw_diameter(canvas, circle, "21")
        canvas.step = 4
        point = canvas.at(circle.inertia_point)
        along = np.diff(circle.diameter, axis=0)[0]
        # The dimensions of the sums stand on the side away from T.
        away = turned(along) * np.sign(turned(along)[0] * (circle.xy or 1.0) or 1.0)
        for end, symbol in zip(canvas.at(circle.diameter), ("$I_2$", "$I_1$"), strict=True):
            symbols.measure(canvas, point, end, symbol, away, style.RESULT_CURVE)

    def _draw_section(self, canvas: Canvas) -> None:
        construction = self.construction
        window = section.draw_dimensioned(canvas, construction, self.figure)
        centroid = canvas.at(construction.centroid)
        if construction.circle.xy:
            for name, direction in (("$x$", RIGHT), ("$y$", UP)):
                line = window.across(centroid, direction)
                assert line is not None
                canvas.path(line, style.AXIS)
                canvas.label(line[1], name, direction)

        canvas.step = 3
        axes = construction.principal_axes
        inertia.draw_principal_axes(canvas, construction.centroid, axes, window)
        if construction.circle.xy:
            line = window.across(centroid, axes[0])
            assert line is not None
            radius_mm = min(window.right - centroid[0], float((line[1] - centroid) @ axes[0])) - 5.0
            symbols.angle(canvas, centroid, axes[0], radius_mm, f"$α$ = {number(self.degrees)}°")

        canvas.step = 5
        ellipse = construction.ellipse
        for along, radius, symbol in zip(
            ellipse.axes, ellipse.radii, ("$i_1$", "$i_2$"), strict=True
        ):
            end = canvas.at(construction.centroid + radius * along * (-1 if along[0] > 0.8 else 1))
            symbols.measure(canvas, centroid, end, symbol, turned(along), style.LOAD)
        canvas.step = 6
        canvas.path(canvas.at(construction.centroid + ellipse.outline()), style.LOAD)

    def blocks(self) -> list[TextBlock]:
        entries = [
            (style.LOAD, say("Second moments, ellipse")),
            (style.PRODUCED, say("Principal axes")),
            (style.RESULT_CURVE, say("Measured")),
        ]
        given = section.given_block(self.construction.outline, self.setting.notation)
        return [given, legend(entries), self._notes(), self._results()]

    def _notes(self) -> TextBlock:
        construction, n = self.construction, self.setting.notation
        circle, unit = construction.circle, n.length_to(4)
        sums = [
            equation(*each, unit)
            for each in zip(_SUMS, (circle.yy, circle.xx, circle.xy), strict=True)
        ]
        least, greatest = circle.principal_sums
        first, second = construction.ellipse.radii

        def here(*values: str) -> str:
            return say("Here {values}.", values=listed(values))

        to_point = say(
            "From $F$, $I_{xy}$ is laid off to the inertia point $T$, to the right if positive."
        )
        steps = [
            Note(
                say(
                    "From $O$, $I_{xx}$ is laid off upwards to $F$ and $I_{yy}$ on to $D$. $OD$ is "
                    "the diameter."
                ),
                here(*sums[:2]),
            ),
            Note(to_point, here(sums[2]))
            if circle.xy
            else Note(sentences(to_point, say("Here it is zero, so $T$ is $F$."))),
            Note(
                say(
                    "The lines from $O$ to the ends of the diameter through $T$ are the principal "
                    "axes. Their parallels are drawn through $S$."
                ),
                say("Axis 1 slopes at {angle}°.", angle=number(self.degrees)),
            ),
            Note(
                say("$T$ divides that diameter into the principal moments $I_1$ and $I_2$."),
                here(equation("$I_1$", greatest, unit), equation("$I_2$", least, unit)),
            ),
            Note(
                say(
                    "Each radius of gyration, the root of $I$/$A$, is laid off from $S$ at right "
                    "angles to its own axis."
                ),
                here(equation("$i_1$", first, n.length), equation("$i_2$", second, n.length)),
            ),
            Note(say("They are the semi-axes of the central ellipse.")),
        ]
        task = say(
            "The strips give {values}. Draw the inertia circle over $O$, and measure the principal "
            "moments. Carry their axes over to the section, and draw the central ellipse.",
            values=listed([*sums, equation("$A$", construction.area, n.length_to(2))]),
        )
        aim = say(
            "The aim is to find the two axes about which the section is stiffest and weakest in "
            "bending."
        )
        return notes(steps, say("Method: the inertia circle of Mohr and Land."), task=task, aim=aim)

    def _results(self) -> TextBlock:
        construction, n = self.construction, self.setting.notation
        exact = construction.outline.moments
        moments = zip("12", construction.circle.principal_sums[::-1], exact.principal, strict=True)
        radii = np.sqrt(np.array(exact.principal) / exact.area)
        rows = [(f"$I_{i}$", n.length_to(4), drawn, true) for i, drawn, true in moments]
        slope = round(float(np.degrees(exact.angle)), 9)
        is_round = np.isclose(*exact.principal, rtol=1e-8, atol=0)
        if not is_round:
            rows.append((say("Slope of axis 1"), "°", self.degrees, slope))
        for i, drawn, true in zip("12", construction.ellipse.radii, radii, strict=True):
            rows.append((f"$i_{i}$", n.length, drawn, true))
        remark = say("The second moments include those of the strips themselves.")
        if is_round:
            remark = sentences(remark, say("They are equal, so every axis is a principal axis."))
        return TextBlock(say("Results"), [compared(rows), prose(remark, Ink.GREY)], RESULTS)
