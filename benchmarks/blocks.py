"""A whole solve of large sections of blocks, in processor time: python benchmarks/blocks.py [NAME]

Each is a vault between two buttresses in running bond, under wind.
"""

import resource
import subprocess
import sys
import time
from itertools import pairwise
from typing import Any

import numpy as np

import thrustline


def box(left: float, bottom: float, right: float, top: float, **keys: Any) -> dict:
    return {"points": [[left, bottom], [right, bottom], [right, top], [left, top]], **keys}


def buttress(left: float, across: int, courses: int) -> list[dict]:
    """It is 3 long and 8 high."""
    stones = []
    for row, (bottom, top) in enumerate(pairwise(np.linspace(0, 8, courses + 1))):
        x = left + 3 / across * np.unique(np.clip(np.arange(across + 2) - row % 2 / 2, 0, across))
        stones += [box(start, bottom, end, top) for start, end in pairwise(x)]
    return stones


def church(across: int, courses: int, **masonry: Any) -> dict:
    vault = {"shape": "circle", "radius": 5.0, "angle": 180, "depth": 0.9, "x": -5.0, "y": 8.0}
    stones = [*buttress(-7.4, across, courses), *buttress(4.4, across, courses)]
    return {
        "section": {"width": 1.5},
        "material": {"unit_weight": 22.0},
        "masonry": {"friction": 0.6, "live": "wind", **masonry},
        "span": [vault],
        "block": [box(-9, -1, 9, 0, fixed=True, bearing="900 kPa"), *stones],
        "load": [{"case": "wind", "type": "wind", "side": "left", "right": 2.0}],
    }


SECTIONS = {
    "200 blocks": (4, 18, {}),
    "600 blocks": (8, 33, {}),
    "2,000 blocks": (15, 64, {}),
    "2,000 blocks, crushing": (15, 64, {"strength": "6 MPa"}),
    "3,000 blocks": (18, 80, {}),
}


def measure(name: str) -> None:
    across, courses, masonry = SECTIONS[name]
    start = time.process_time()
    result = thrustline.solve(thrustline.read(church(across, courses, **masonry)))
    seconds = time.process_time() - start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    found = result.masonry
    print(
        f"{name}: {len(found.blocks)} blocks, {len(found.contacts)} contacts, {seconds:.1f} s, "
        f"{megabytes:.0f} MB; {result.verdict}, collapse at {found.collapse_factor:.4g}"
    )


if __name__ == "__main__":
    if len(sys.argv) > 1:
        measure(sys.argv[1])
    else:
        for each in SECTIONS:
            subprocess.run([sys.executable, __file__, each], check=True)
