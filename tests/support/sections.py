"""Files of blocks for the tests."""

import numpy as np

import thrustline
from graphic.building.cracking import assess


def box(left, bottom, right, top, **keys):
    return {"points": [[left, bottom], [right, bottom], [right, top], [left, top]], **keys}


def ground(left=-50.0, right=50.0, level=0.0, **keys):
    return box(left, level - 1, right, level, fixed=True, **keys)


def section(*blocks, loads=(), masonry=None, **tables):
    """Blocks 1 wide that weigh 20 per volume. A load without a case is the live one."""
    loads = [{"case": "live", **each} for each in loads]
    live = {"live": "live"} if any(each["case"] == "live" for each in loads) else {}
    return {
        "section": {"width": 1.0},
        "material": {"unit_weight": 20.0},
        "masonry": live | (masonry or {}),
        "block": list(blocks),
        "load": [{"type": "self-weight"}, *loads],
        **tables,
    }


def push(x, y, **keys):
    return {"type": "point", "x": x, "y": y, **keys}


def running_bond(across, courses, length=0.5, height=0.25):
    """The stones of a wall, with half a stone at each end of every other course."""
    stones = []
    for row in range(courses):
        x = np.unique(np.clip(np.arange(across + 2) - row % 2 / 2, 0, across)) * length
        pairs = zip(x[:-1].tolist(), x[1:].tolist(), strict=True)
        stones += [box(left, row * height, right, (row + 1) * height) for left, right in pairs]
    return stones


def voussoirs(radius, depth, count, centre=(0.0, 0.0), chords=1):
    """The stones of a semicircle, with so many straight pieces in each face."""
    stones = []
    for i in range(count):
        angles = np.pi * np.linspace(i, i + 1, chords + 1) / count
        ways = np.c_[np.cos(angles), np.sin(angles)]
        points = np.vstack([(radius + depth / 2) * ways, (radius - depth / 2) * ways[::-1]])
        stones.append({"points": (points + centre).tolist()})
    return stones


def assessed(file):
    """The limit analysis alone, which works out only what is asked of it."""
    return assess(thrustline.read(file)._built.brief)


def solved(file):
    return thrustline.solve(thrustline.read(file))
