"""Small sections of blocks, each awkward to draw in its own way."""

from itertools import pairwise

import numpy as np


def box(left, bottom, right, top, **keys):
    return {"points": [[left, bottom], [right, bottom], [right, top], [left, top]]} | keys


def section(blocks, *loads, left=-2.0, right=12.0, **tables):
    """Blocks of 20 kN/m³ and a width of 1, on level ground. Any load of "push" is live."""
    ground = box(left, -1.0, right, 0.0, fixed=True, bearing="2 MPa")
    live = {"live": "push"} if any(each.get("case") == "push" for each in loads) else {}
    return {
        "section": {"width": 1.0},
        "material": {"unit_weight": 20.0},
        "block": [*blocks, ground],
        "load": list(loads),
        "masonry": live | tables.pop("masonry", {}),
    } | tables


def push(x, y, right):
    return {"type": "point", "case": "push", "x": x, "y": y, "right": right}


def voussoirs(centre, radius, depth, count):
    """A semicircle of straight-sided blocks."""
    angles = np.linspace(np.pi, 0, count + 1)
    ways = np.c_[np.cos(angles), np.sin(angles)]
    inner, outer = centre + radius * ways, centre + (radius + depth) * ways
    return [
        {"points": np.array([inner[i], inner[i + 1], outer[i + 1], outer[i]]).round(9).tolist()}
        for i in range(count)
    ]


def bonded_wall(courses, stones, height=0.25, length=0.5):
    """A wall in running bond, from x = 0."""
    blocks = []
    for course in range(courses):
        heads = (np.arange(stones + 2) - course % 2 / 2).clip(0, stones)
        x = (length * np.unique(heads)).tolist()
        y = course * height
        blocks += [box(left, y, right, y + height) for left, right in pairwise(x)]
    return blocks


def portal(pier=0.6, depth=0.5, **tables):
    """A semicircle of 5 m on two piers of 3 m."""
    piers = [box(x, 0.0, x + pier, 3.0, courses=4, cracks=False) for x in (1 - pier, 6.0)]
    return section([*piers, *voussoirs([3.5, 3.0], 2.5, depth, 12)], **tables)


def arcade(count, *loads, **tables):
    """Semicircles of 3 m under a fill, between two broad ends."""
    piers = [box(4.0 * i - 1, 0, 4.0 * i, 1.5, courses=2, cracks=False) for i in range(1, count)]
    ends = [box(x, 0, x + 2.5, 1.5, cracks=False) for x in (-2.5, 4.0 * count - 1)]
    ring = {"shape": "circle", "y": 1.5, "span": 3.4, "rise": 1.7, "depth": 0.4, "voussoirs": 8}
    spans = [ring | {"x": 4.0 * i - 0.2} for i in range(count)]
    fill = {
        "type": "fill",
        "level": 3.8,
        "unit_weight": 18.0,
        "from": -2.5,
        "to": 4.0 * count + 1.5,
    }
    return section(
        [*piers, *ends], fill, *loads, left=-4, right=4 * count + 3, span=spans, **tables
    )


TIE = {"name": "iron $tie$", "from": [0.6, 2.8], "to": [6.4, 2.8], "strength": 30.0}
SECTIONS = {
    "block": section([box(0, 0, 1, 3, cracks=False)], push(0.0, 3.0, 4.0)),
    "buttress": section(
        [box(0, 0, 3, 12, name="buttress", courses=8, cracks=True)], push(0.0, 8.0, 50.0)
    ),
    "stack": section([box(0.1 * i, 0.5 * i, 0.1 * i + 1.5, 0.5 * i + 0.5) for i in range(7)]),
    "apart": section([box(0, 0, 1, 3, courses=3), box(3, 0, 5, 2)]),
    "wall": section(bonded_wall(8, 4), push(0.0, 1.9, 5.0), masonry={"friction": 0.6}),
    "tied": portal(tie=[TIE]),
    "falls": portal(),
    "overhangs": section([box(0, 0, 1, 1), box(0.8, 1, 3, 2)]),
    "arcade": arcade(4, traffic=[{"name": "cart", "axles": [20.0]}]),
}
