"""A cross-section in its summary and in its report."""

import numpy as np

from geometry.profile.outline import Outline, rings_of
from graphic.constructions.profile import ProfileConstruction
from graphic.rounding import denoised
from graphic.working import Block, Table
from output.report.account import Account, Chapter
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation, coordinate, number
from output.text.language import say
from output.text.lettering import plain
from thrustline.kinds.profile.results import ProfileResult


def sentences(outline: Outline, result: ProfileResult, n: Notation) -> list[str]:
    """The results in three lines, in the file's units."""
    x, y = (coordinate(each, outline.size) for each in result.centroid)
    unit = n.length_to(4)
    return [
        say(
            "Area {area}, centroid at x = {x}, y = {y}",
            area=f"{number(result.area)} {n.length_to(2)}",
            x=x,
            y=f"{y} {n.length}",
        ),
        say(
            "About the centroid: Ixx = {xx}, Iyy = {yy}, Ixy = {xy}",
            xx=number(result.Ixx),
            yy=number(result.Iyy),
            xy=f"{number(result.Ixy)} {unit}",
        ),
        say(
            "Principal moments: I1 = {first}, I2 = {second}, with axis 1 at {angle}°",
            first=number(result.I1),
            second=f"{number(result.I2)} {unit}",
            angle=number(result.angle_deg),
        ),
    ]


def account(construction: ProfileConstruction, result: ProfileResult, n: Notation) -> Account:
    """The outline, and a working from which its properties can be redone by hand."""
    outline = construction.outline
    method = say(
        "The section is a polygon of one material, less its holes. The results are exact for that "
        "polygon. Here they are summed over horizontal strips, each with its own second moments. "
        "The sheets draw them with Culmann’s string polygons, Mohr’s circle and the antipolars."
    )
    return Account(
        brief=[plain(sentence) for sentence in sentences(outline, result, n)],
        basis=[Chapter(say("Assumptions and method"), [method, _corners(outline, n)])],
        results=[
            Chapter(say("Centroid and second moments"), _moments(construction, result, n)),
            Chapter(say("Kern"), _kern(outline, result, n)),
        ],
    )


def _corners(outline: Outline, n: Notation) -> Table:
    rings = [ring[:-1] for ring in rings_of(outline.polygon)]
    names = [
        say("hole {number}", number=i) if i else say("outline")
        for i, ring in enumerate(rings)
        for _ in ring
    ]
    x, y = np.vstack(rings).T
    return table(
        say("The corners of the section"),
        Column("", names),
        numbers("$x$", n.length, x, outline.size),
        numbers("$y$", n.length, y, outline.size),
    )


def _moments(construction: ProfileConstruction, result: ProfileResult, n: Notation) -> list[Block]:
    outline, strips = construction.outline, construction.horizontal
    a, unit = strips.areas, n.length_to(4)
    # Measured from the corner, the sums lose no figures however far off the file's origin lies.
    corner = np.array(outline.polygon.bounds[:2])
    u, v = (strips.points - corner).T
    own = np.array([(each.Ixx, each.Iyy, each.Ixy) for each in strips.moments]).T
    working = Calculation(n)
    working.add(
        say(
            "Each strip has the area $a$ and its own second moments $i$. Its centroid lies $u$ "
            "from the left edge of the section, and $v$ above the bottom."
        ),
        table(
            say("Strips"),
            Column(say("No."), [str(i + 1) for i in range(len(a))], "r"),
            numbers("$a$", n.length_to(2), a),
            numbers("$u$", n.length, u),
            numbers("$v$", n.length, v),
            *(
                numbers(f"$i_{{{name}}}$", unit, each)
                for name, each in zip(("xx", "yy", "xy"), own, strict=True)
            ),
        ),
    )
    working.given(say("Area"), "A", a.sum(), n.length_to(2))
    working.given(say("First moment about the left edge"), "Σau", a @ u, n.length_to(3))
    working.given(say("First moment about the bottom"), "Σav", a @ v, n.length_to(3))
    x = u - working.derive(say("Centroid, from the left edge"), "x_S = Σau / A", n.length)
    y = v - working.derive(say("Centroid, above the bottom"), "y_S = Σav / A", n.length)
    for name, arms, each in zip(("xx", "yy", "xy"), (y * y, x * x, x * y), own, strict=True):
        transferred, total = denoised(np.array([a @ arms, each.sum()]), result.I2)
        working.given(
            say("Areas times both distances from the centroid"), f"J_{name}", transferred, unit
        )
        working.given(say("Sum of the strips’ own moments"), f"Σi_{name}", total, unit)
        meaning = say("Product of area") if name == "xy" else say("Second moment of area")
        working.derive(meaning, f"I_{name} = J_{name} + Σi_{name}", unit)
    radius = "r = sqrt(((I_xx - I_yy) / 2) ** 2 + I_xy ** 2)"
    working.derive(say("Half the difference of the principal moments"), radius, unit)
    working.derive(say("Maximum second moment"), "I_1 = (I_xx + I_yy) / 2 + r", unit)
    working.derive(say("Minimum second moment"), "I_2 = (I_xx + I_yy) / 2 - r", unit)
    working.given(say("Slope of axis 1"), "α", result.angle_deg, "°")
    for meaning, side, edge in zip(
        (say("the top"), say("the bottom")), "tb", outline.edges, strict=True
    ):
        working.given(say("From the centroid to {edge}", edge=meaning), f"c_{side}", edge, n.length)
        working.derive(say("Section modulus"), f"W_{side} = I_xx / c_{side}", n.length_to(3))
    if result.Ixy:
        working.add(say("These moduli hold only if the member cannot bend sideways."))
    return working.blocks


def _kern(outline: Outline, result: ProfileResult, n: Notation) -> list[Block]:
    x, y = np.transpose(result.kern)
    start_x, start_y = outline.corners.T
    return [
        say(
            "A normal force at a corner of the kern has its neutral axis on one side of the convex "
            "hull. That side runs anticlockwise from the point $x_0$, $y_0$."
        ),
        table(
            say("Corners of the kern"),
            *(
                numbers(name, n.length, values, outline.size)
                for name, values in (("$x_0$", start_x), ("$y_0$", start_y), ("$x$", x), ("$y$", y))
            ),
        ),
    ]
