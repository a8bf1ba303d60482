"""Files of trusses, as dicts."""

import tomllib
from importlib.resources import files
from itertools import pairwise

import numpy as np
from scipy.spatial import Delaunay

from thrustline.inputs.document import Document
from thrustline.kinds.registry import kind


def example(name):
    return tomllib.loads(files("thrustline").joinpath(f"examples/{name}.toml").read_text("utf-8"))


def analysis_of(file):
    return kind("truss").solve(Document.read(file)).analysis


def truss_file(nodes, bars, supports, loads, **keys):
    """`bars` is a list of pairs or a text such as "A-B B-C". `loads` are (right, down)."""
    if isinstance(bars, str):
        bars = [bar.split("-") for bar in bars.split()]
    truss = {"nodes": nodes, "bars": [list(bar) for bar in bars], "supports": supports}
    return {
        "truss": truss | {"area": "40 cm2", "modulus": "200 GPa"} | keys,
        "force": [{"node": node, "right": r, "down": d} for node, (r, d) in loads.items()],
    }


def girder(panels, depth=2.0, crossed=False, **keys):
    """A Pratt girder with end posts and panels of 2 m, and 10 kN on each inner upper node."""
    nodes = {
        f"{c}{i}": [2.0 * i, y] for c, y in (("L", 0), ("U", depth)) for i in range(panels + 1)
    }
    bars = [(f"L{i}", f"U{i}") for i in range(panels + 1)]
    for i in range(panels):
        diagonals = [(f"U{i}", f"L{i + 1}"), (f"L{i}", f"U{i + 1}")]
        bars += [(f"L{i}", f"L{i + 1}"), (f"U{i}", f"U{i + 1}")]
        bars += diagonals if crossed else [diagonals[2 * i >= panels]]
    loads = {f"U{i}": (0, 10) for i in range(1, panels)}
    supports = keys.pop("supports", {"L0": "pin", f"L{panels}": "roller"})
    return truss_file(nodes, bars, supports, loads, **keys)


def tower(storeys):
    """A tapering mast on two pins under wind."""
    nodes = {
        f"{side}{i}": [sign * (2.0 - 1.4 * i / storeys), 3.0 * i]
        for side, sign in (("L", -1), ("R", 1))
        for i in range(storeys + 1)
    }
    bars = [
        (f"{a}{i + da}", f"{b}{i + 1}")
        for i in range(storeys)
        for a, da, b in (("L", 0, "L"), ("R", 0, "R"), ("L", 1, "R"), ("L", 0, "R"))
    ]
    loads = {f"L{i}": (4, 0) for i in range(1, storeys + 1)} | {f"R{storeys}": (0, 20)}
    return truss_file(nodes, bars, {"L0": "pin", "R0": "pin"}, loads)


def three_hinged(wind=0.0):
    """The example arch without the upper bar right of its crown, which is then the hinge L4."""
    file = example("trussed-arch")
    file["truss"]["bars"].remove(["U4", "U5"])
    return file | {"force": file["force"] + [{"node": "U0", "right": wind}] * bool(wind)}


def cantilever():
    nodes = {
        "A": [0, 0],
        "B": [0, 3],
        "C": [3, 1],
        "D": [3, 3],
        "E": [6, 2],
        "F": [6, 3],
        "G": [9, 3],
    }
    bars = "A-C C-E E-G B-D D-F F-G B-C C-D D-E E-F"
    loads = {"D": (0, 10), "F": (0, 10), "G": (0, 15)}
    return truss_file(nodes, bars, {"A": "pin", "B": "pin"}, loads, sections=[["D", "F"]])


def complex_truss():
    """A hexagon with its three long diagonals. No joint and no section gives a first force."""
    nodes = {"A": [0, 0], "B": [6, 0], "C": [8, 3], "D": [5, 6], "E": [1, 5.5], "F": [-1, 2]}
    bars = "A-B B-C C-D D-E E-F F-A A-D B-E C-F"
    return truss_file(nodes, bars, {"A": "pin", "B": "roller"}, {"D": (2, 10), "E": (0, 6)})


def random_truss(seed):
    """A triangulated strip or, for every fourth seed, a redundant mesh, loaded on its outline."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(5, 14))
    if seed % 4 == 3:
        points = rng.uniform(0, [12, 5], (count, 2)).round(2)
        mesh = Delaunay(points)
        bars = sorted({tuple(sorted(p)) for t in mesh.simplices for p in pairwise([*t, t[0]])})
        outline = np.unique(mesh.convex_hull)
    else:
        x = np.cumsum(rng.uniform(1, 2, count))
        y = (
            np.arange(count) % 2 * 2.5
            + rng.uniform(0, 0.8, count)
            + seed % 3 * np.sin(x / x[-1] * 3)
        )
        points = np.c_[x, y].round(2)
        bars = [(i, i + step) for step in (1, 2) for i in range(count - step)]
        outline = np.arange(count)
    left, right = outline[np.argsort(points[outline, 0])[[0, -1]]]
    loads = {
        f"N{node}": (float(rng.integers(-5, 6) * (seed % 2)), float(rng.integers(1, 20)))
        for node in rng.choice(outline, 3, replace=False)
    }
    return truss_file(
        {f"N{i}": point for i, point in enumerate(points.tolist())},
        [[f"N{node}" for node in rng.permutation(bar)] for bar in bars],
        {f"N{left}": "pin", f"N{right}": "pin" if seed % 5 < 2 else "roller"},
        loads,
        area=rng.uniform(0.002, 0.008, len(bars)).tolist(),
        modulus=2e8,
    )


def tangled_truss(seed):
    """A determinate truss by Henneberg's two steps, with crossed bars."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(6, 10))
    angles = 2 * np.pi * (rng.permutation(count) + rng.uniform(0, 0.5, count)) / count
    points = np.c_[8 * np.cos(angles), 4 * np.sin(angles)].round(2)
    bars = [(0, 1)]
    for node in range(2, count):
        ends = list(bars.pop(rng.integers(len(bars)))) if node > 2 and rng.random() < 0.5 else []
        others = [each for each in range(node) if each not in ends]
        ends += rng.choice(others, 1 if ends else 2, replace=False).tolist()
        bars += [(end, node) for end in ends]
    left, right = np.argsort(points[:, 0])[[0, -1]].tolist()
    nodes = dict(enumerate(points.tolist()))
    return truss_file(nodes, bars, {left: "pin", right: "roller"}, {0: (2, 5), 3: (0, 8)})
