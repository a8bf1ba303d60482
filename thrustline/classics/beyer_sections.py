"""Three-hinged circles and parabolas under uniform loads.

This is table 10 of K. Beyer, Die Statik im Stahlbetonbau (1956). Load 0 covers the span, I the left
half, and II the length e up to the load divide of the section's moment. The section lies at half
the half-angle of a circle, and at the quarter point of a parabola.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from graphic.elastic.influence import Effects
from thrustline.api import read, solve
from thrustline.classics.table import ClassicRow, ClassicTable
from thrustline.common.errors import refuse
from thrustline.model import built_model

_RISES = (1 / 2, 1 / 3, 1 / 4, 1 / 6, 1 / 8)
_CIRCLES = {
    "x_II": (0.1465, 0.1995, 0.2205, 0.2365, 0.2423),
    "y_II": (0.7071, 0.7272, 0.7360, 0.7434, 0.7466),
    "e": (0.2929, 0.3543, 0.3750, 0.3890, 0.3939),
    "A_0": (0.5000, 0.5000, 0.5000, 0.5000, 0.5000),
    "A_I": (0.3750, 0.3750, 0.3750, 0.3750, 0.3750),
    "A_II": (0.2500, 0.2915, 0.3047, 0.3133, 0.3163),
    "B_0": (0.5000, 0.5000, 0.5000, 0.5000, 0.5000),
    "B_I": (0.1250, 0.1250, 0.1250, 0.1250, 0.1250),
    "B_II": (0.0429, 0.0628, 0.0703, 0.0757, 0.0776),
    "H_0": (0.2500, 0.3750, 0.5000, 0.7500, 1.000),
    "H_I": (0.1250, 0.1775, 0.2500, 0.3750, 0.500),
    "H_II": (0.0429, 0.0942, 0.1406, 0.2271, 0.3104),
    "M_0": (-0.0259, -0.0110, -0.0061, -0.0027, -0.0015),
    "M_I": (0, 0.0094, 0.0124, 0.0142, 0.0149),
    "M_II": (0.0107, 0.0154, 0.0170, 0.0182, 0.0185),
    "Q_0": (0.0732, 0.0420, 0.0264, 0.0128, 0.0075),
    "Q_I": (0.0732, 0.0420, 0.0264, 0.0128, 0.0075),
    "Q_II": (0.0429, 0.0243, 0.0124, 0.0011, -0.0035),
    "N_0": (-0.4268, -0.4787, -0.5722, -0.7948, -1.0326),
    "N_I": (-0.2500, -0.2534, -0.2927, -0.3996, -0.5173),
    "N_II": (-0.1036, -0.1294, -0.1634, -0.2397, -0.3191),
}
"""The printed values of each quantity, for each of `_RISES`."""
_MULTIPLIERS = {"x": "l", "y": "f", "e": "l", "M": "pl^2"}


def _parabola(rise: float) -> list[float]:
    """The printed column for a parabola, in the order of `_CIRCLES`."""
    slope = 2 * rise
    secant = math.hypot(1, slope)
    lengths = (0.25, 0.75, 0.4)
    A = (0.5, 0.375, 0.32)
    B = (0.5, 0.125, 0.08)
    H = (0.125 / rise, 0.0625 / rise, 0.04 / rise)
    M = (0, 0.0156, 0.01875)
    Q = (0, 0, -0.01 / secant)
    N = (
        -0.25 * secant / slope,
        -0.125 * secant / slope,
        -0.16 * rise * (0.875 + slope**-2) / secant,
    )
    return [*lengths, *A, *B, *H, *M, *Q, *N]


def _printed(shape: str, rise: float) -> list[float]:
    """The printed column for a shape and a rise over span, or NaN where the book has none."""
    if shape == "parabola":
        return _parabola(rise)
    for i, printed_rise in enumerate(_RISES):
        if math.isclose(printed_rise, rise, rel_tol=1e-4):
            return [row[i] for row in _CIRCLES.values()]
    return [math.nan] * len(_CIRCLES)


def _column(shape: str, rise: float) -> list[float]:
    """The computed column for a span and a load of 1, in the order of `_CIRCLES`.

    N is positive in tension, as in the book.
    """
    file = {
        "arch": {"supports": "three-hinged", "shape": shape, "span": 1.0, "rise": rise},
        "section": {"area": 1e-4, "inertia": 1e-9},
    }
    unloaded = built_model(read(file)).analyse()
    axis = unloaded.arch.axis
    x = float(axis.point(axis.length / 4)[0]) if shape == "circle" else 0.25
    moment = Effects.at(unloaded.arch.ring, "M", axis.under(np.array([x])))
    divide = unloaded.carrier.road.positive_lengths(moment)[0][1]
    loads = [
        {"case": case, "type": "line", "to": to, "down": 1.0}
        for case, to in (("0", 1.0), ("I", 0.5), ("II", divide))
    ]
    cases = solve(read(file | {"load": loads, "analysis": {"sections": [x]}})).cases.values()
    forces = [
        (c.left.V, c.right.V, c.left.H, c.sections[0].M, c.sections[0].Q, -c.sections[0].N)
        for c in cases
    ]
    y = next(iter(cases)).sections[0].y
    by_quantity = np.ravel(forces, order="F").tolist()
    return [x, y / rise, divide, *by_quantity]


def ratio(value: float) -> str:
    """Write a number as a fraction such as 1/4 if it is one of that kind, or else as a decimal."""
    near = Fraction(value).limit_denominator(100)
    return str(near) if near.numerator == 1 and math.isclose(near, value) else f"{value:g}"


def table(rise: Sequence[float] = ()) -> ClassicTable:
    """The reactions and section forces of a circle and a parabola, for each `rise` over span.

    They are for a span and a load of 1, with N positive in tension. Without `rise`, the circles are
    those of the book and the parabola has a rise of 0.1.
    """
    if not all(0.001 <= each <= 0.5 for each in rise):
        raise refuse(
            "--rise",
            "it is the rise over the span, up to a semicircle. Give a value from 0.001 to 1/2",
        )
    wanted = [("circle", each) for each in rise or _RISES]
    wanted += [("parabola", each) for each in rise or (0.1,)]
    computed = np.transpose([_column(*arch) for arch in wanted]).tolist()
    printed = np.transpose([_printed(*arch) for arch in wanted]).tolist()
    return ClassicTable(
        "Three-hinged arches under uniform loads, after K. Beyer, Die Statik im Stahlbetonbau "
        "(1956), table 10",
        ("quantity", "times"),
        tuple(f"{shape} {ratio(each)}" for shape, each in wanted),
        [
            ClassicRow((name, _MULTIPLIERS.get(name[0], "pl")), *both)
            for name, *both in zip(_CIRCLES, computed, printed, strict=True)
        ],
        decimals=4,
        notes=[
            "Each column heading gives f/l. Load 0 covers the span, I the left half, and II the "
            "length e.",
            "M, Q and N are at the section (x_II, y_II). As in the book, N is positive in tension.",
        ],
        misprints=[
            "H_I of the circle 1/3 is misprinted as 0.1775. The columns 1/6 and 1/8 are headed 1/5 "
            "and 1/6 in the scan."
        ],
    )
