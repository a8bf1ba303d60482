"""Mohr's circle of inertia and the principal axes, of elastic weights or of a cross-section.

In the circle, O is the origin, F the foot, D the top and T the inertia point.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from geometry.plane import RIGHT, UP, Array, dot, norm, unit, vec
from graphic.constructions.inertia_circle import InertiaCircle
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import SCALE_RULE, Figure, Ladder
from output.drawing.style import Ink
from output.page import balance, layout
from output.page.layout import Placed, Plan
from output.page.setting import Setting
from output.text.figures import amount
from output.text.language import say

AXES_MM = 7.0
"""How far the axes run beyond the structure."""


def circle_figure(circle: InertiaCircle, unit_name: str) -> Figure:
    """The diagram of a circle whose sums are in that unit."""
    covers = Box(-circle.radius, 0, circle.radius, 2 * circle.radius)
    ladder = Ladder(unit_name, steps=SCALE_RULE)
    return Figure(say("Inertia circle"), covers, ladder, (9.0, 9.0, 12.0, 7.0))


def plans(
    setting: Setting,
    main: Figure,
    circle: Figure,
    draw: Callable[[Placed, Placed], Sequence[Canvas]],
    cells: Sequence[Box],
) -> Iterator[Plan]:
    """Yield the ways to fit a structure and its circle into `cells`."""
    frame = layout.frame(setting.options.paper)
    comfortable_mm = 0.3 * min(frame.width, frame.height)
    for score, main_place, circle_place in layout.fit_two(main, circle, cells, weight=0.7):
        main_scale = main_place[1]
        circle_scale = circle_place[1]
        spanned = (main.covers.size / main_scale.per_mm + 2 * AXES_MM) / frame.size
        legibility = 1.0 if main.ladder.fixed else balance.kept(2 * float(spanned.max()))
        legibility *= min(circle.drawn_mm(circle_scale) / comfortable_mm, 1.0) ** 2
        drawn = partial(draw, main_place, circle_place)
        yield Plan(score, legibility, f"{main_scale};  {circle_scale}", drawn)


def draw_sums(canvas: Canvas, circle: InertiaCircle, names: tuple[str, str, str]) -> None:
    """Lay off the three second moments, and draw the circle on the first two: steps 1 and 2.

    `names` are the symbols of `yy`, `xx` and `xy`.
    """
    origin = canvas.at(vec(0, 0))
    foot = canvas.at(circle.foot)
    top = canvas.at(circle.top)
    centre = canvas.at(circle.centre)
    inertia_point = canvas.at(circle.inertia_point)
    side = RIGHT if circle.xy >= 0 else -RIGHT
    canvas.prompt(origin, "$O$")

    canvas.step = 1
    canvas.line(origin, top, style.LOAD)
    canvas.circle(centre, circle.radius / canvas.per_mm, style.OUTLINE)
    level = float(dot(origin, -side)) + 14.0
    for start, end, symbol, value in (
        (origin, foot, names[0], circle.yy),
        (foot, top, names[1], circle.xx),
    ):
        text = f"{symbol} = {amount(value, canvas.unit)}"
        symbols.dimension(canvas, start, end, text, -side, level)
    for at, name, away in (
        (origin, "$O$", -UP - side),
        (top, "$D$", UP - side),
        (foot, "$F$" if circle.xy else "$F$ = $T$", UP - 1.5 * side),
    ):
        symbols.point(canvas, at)
        canvas.label(at, name, away, size_mm=style.HEADING_MM)
    canvas.circle(centre, 0.5, None, Ink.BLACK)

    canvas.step = 2
    if circle.xy:
        canvas.line(foot, inertia_point, style.LOAD)
        symbols.point(canvas, inertia_point)
        canvas.label(inertia_point, "$T$", side + 0.6 * UP, size_mm=style.HEADING_MM)
    product = f"{names[2]} = {amount(circle.xy, canvas.unit)}"
    canvas.label((foot + inertia_point) / 2, product, side + UP, Ink.LOAD)


def draw_diameter(canvas: Canvas, circle: InertiaCircle, numbers: str) -> None:
    """Draw the diameter through T, and from O the principal axes, which have those `numbers`."""
    origin = canvas.at(vec(0, 0))
    radius = circle.radius / canvas.per_mm
    ends = canvas.at(circle.diameter)
    canvas.path(ends, style.RAY)
    for number, end, along in zip(numbers, ends, circle.principal_axes, strict=True):
        distance = float(norm(end - origin))
        outwards = unit(end - origin) if distance > 0.5 else -along
        tip = origin + outwards * max(distance + 5, 0.6 * radius)
        canvas.line(origin - 5 * outwards, tip, style.PRODUCED)
        canvas.circle(end, 0.5, None, Ink.BLACK)
        canvas.label(tip, number, outwards)


def draw_principal_axes(canvas: Canvas, origin: Array, axes: Array, window: Box) -> None:
    """Draw the axes 1 and 2 through the model point `origin`, across `window` on the paper."""
    for i, direction in enumerate(axes):
        if (line := window.across(canvas.at(origin), direction)) is not None:
            canvas.path(line, style.PRODUCED)
            # Axis 1 is numbered at its start, and axis 2 at its end.
            outwards = -direction if i == 0 else direction
            canvas.label(line[i], str(i + 1), outwards - 0.6)
