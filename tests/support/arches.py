"""Arch files for the tests, as dicts."""

from importlib.resources import files

import numpy as np

import thrustline

SUPPORTS = ["fixed", "two-hinged", "three-hinged"]
SHIPPED = sorted(
    path
    for path in files("thrustline").joinpath("examples").iterdir()
    if path.name.endswith(".toml")
)
EXAMPLES = [
    path for path in SHIPPED if "[arch]" in path.read_text("utf-8") and path.name != "dome.toml"
]
CONCRETE = {"modulus": 3e7, "unit_weight": 24.0, "expansion": 1e-5}
SELF_WEIGHT = {"type": "self-weight"}


def arch_file(
    *loads, supports="fixed", shape="parabola", section=None, analysis=None, sheet=None, **arch
):
    """A concrete arch, by default a fixed parabola of 20 × 5 m under its own weight."""
    sizes = {} if {"points", "radius"} & set(arch) else {"span": 20.0, "rise": 5.0}
    return {
        "arch": {"supports": supports, "shape": shape, **sizes, **arch},
        "section": section or {"width": 1.0, "depth": 0.6},
        "material": dict(CONCRETE),
        "load": [dict(load) for load in loads or [SELF_WEIGHT]],
        "analysis": analysis or {},
        "sheet": sheet or {},
    }


def unsymmetric(supports="fixed", **analysis):
    """A tapered circular arch of 32 m with springings at two levels, and five load cases."""
    return arch_file(
        {"case": "own", **SELF_WEIGHT},
        {"case": "lorry", "type": "point", "x": 9.0, "down": 150.0, "right": 20.0},
        {"case": "crowd", "type": "line", "from": 16.0, "to": 32.0, "down": 12.0},
        {"case": "summer", "type": "temperature", "change": 15.0, "gradient": -5.0},
        {"case": "slip", "type": "settlement", "support": "right", "down": 0.01, "right": 0.005},
        supports=supports,
        shape="circle",
        span=32.0,
        rise=6.5,
        right_level=3.0,
        section={"width": 1.0, "depth": 0.7, "springing_depth": [1.3, 1.0]},
        analysis=analysis,
    )


def point(x, **sizes):
    """A point load, by default 100 kN downwards."""
    return {"type": "point", "x": x, **(sizes or {"down": 100.0})}


def solved(file):
    return thrustline.solve(thrustline.read(file))


def dead(file):
    """The results of the load case "dead"."""
    return solved(file).cases["dead"]


def reactions(case):
    """H, V and M, in one row for each springing."""
    return np.array([[side.H, side.V, side.M] for side in (case.left, case.right)])


def random_file(seed):
    """A random arch with one case for each type of load, and a combination of them all.

    Any 21 consecutive seeds give each of seven shapes on each of three kinds of support.
    """
    random = np.random.default_rng(seed)
    uniform = random.uniform
    shape = ["parabola", "circle", "catenary", "ellipse", "pointed", "basket", "polyline"][seed % 7]
    span = round(float(10 ** uniform(0.5, 2)), 2)
    rise_ratios = {"pointed": (0.55, 1.2), "ellipse": (0.22, 0.9), "basket": (0.22, 0.45)}
    rise = span * uniform(*rise_ratios.get(shape, (0.07, 0.9)))
    level = span * uniform(-0.25, 0.25) * random.integers(2)
    arch = {"span": span, "rise": rise, "right_level": level}
    if shape == "catenary":
        arch["load_ratio"] = uniform(1, 8)
    if shape == "polyline":
        eaves = max(level, 0) + span * uniform(0.15, 0.5)
        ridge = [span * uniform(0.3, 0.7), eaves + rise / 3]
        arch = {"points": [[0, 0], [0, eaves], ridge, [span, eaves], [span, level]]}
    depth = span * uniform(0.015, 0.04)
    ends = (depth * uniform(1, 1.8, 2)).tolist()
    loads = {
        "own": SELF_WEIGHT,
        "fill": {
            "type": "fill",
            "level": max(level, 0) + rise + span * uniform(0.03, 0.1),
            "unit_weight": 18.0,
        },
        "point": point(span * uniform(0.05, 0.95), down=uniform(20, 200), right=uniform(-50, 50)),
        "couple": {
            "type": "moment",
            "x": span * uniform(0.05, 0.95),
            "clockwise": uniform(-90, 90),
        },
        "line": {
            "type": "line",
            "from": span * uniform(0, 0.4),
            "down": uniform(1, 20, 2).tolist(),
        },
        "wind": {
            "type": "wind",
            "side": "left" if level >= 0 else "right",
            "right": uniform(1, 4, 2).tolist(),
        },
        "heat": {"type": "temperature", "change": uniform(-25, 25), "gradient": uniform(-8, 8)},
        "slip": {
            "type": "settlement",
            "support": "left",
            "down": 1e-4 * span,
            "right": -1e-4 * span,
        },
    }
    file = arch_file(
        *({"case": name, **load} for name, load in loads.items()),
        supports=SUPPORTS[seed % 3],
        shape=shape,
        section={"width": uniform(0.4, 1.5), "depth": depth, "springing_depth": ends},
        analysis={"axial": bool(random.integers(2))},
        **arch,
    )
    return file | {"combinations": {"all": dict.fromkeys(loads, 1.0)}}
