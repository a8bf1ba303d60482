"""Random arches against two stiffness-method solvers: independent/frame.py and anaStruct."""

import numpy as np
import pytest
import shapely
from anastruct import SystemElements

from tests.support.arches import SELF_WEIGHT, SUPPORTS, arch_file, dead, point, reactions, solved
from tests.support.independent.frame import solve_frame


def curve(shape, span, rise, level, load_ratio):
    """The axis as the manual defines it, as a function of t from −1 to 1. The crown is at 0."""
    if shape == "circle":
        points = np.array([[span / 2, level / 2 + rise], [span, level]])
        centre = complex(*np.linalg.solve(2 * points, (points**2).sum(axis=1)))
        sweep = np.angle(-centre / (complex(span, level) - centre)) % (2 * np.pi)
        return lambda t: (centre - centre * np.exp(-0.5j * sweep * (t + 1)))[:, None].view(float)

    def at(t):
        u = np.sin(t * np.pi / 2) if shape == "ellipse" else t
        height = {
            "parabola": 1 - t**2,
            "catenary": 1 - (np.cosh(t * np.arccosh(load_ratio)) - 1) / (load_ratio - 1),
            "ellipse": np.cos(t * np.pi / 2),
        }[shape]
        return np.c_[span * (u + 1) / 2, level * (u + 1) / 2 + rise * height]

    return at


def frame_results(axis, depths, supports, values, count):
    """Each case's reactions, moments and displacements, from `count` straight members.

    The moments and displacements are at the eighth points of t, except under the point load.
    """
    t = np.linspace(-1, 1, count + 1)
    nodes = axis(t)
    lengths = np.hypot(*np.diff(nodes, axis=0).T)
    s = np.append(0, np.cumsum(lengths))
    depth = np.interp(s, s[[0, count // 2, -1]], depths)
    tangent = axis(t + 1e-6) - axis(t - 1e-6)
    half = tangent[:, ::-1] * [-1, 1] / np.hypot(*tangent.T)[:, None] * depth[:, None] / 2
    outer, inner, middles = nodes + half, nodes - half, (nodes[:-1] + nodes[1:]) / 2

    def nodal_loads(up, through):
        """Each member's vertical load as forces on its two nodes."""
        half = np.c_[0 * up, up / 2]
        pair = (
            np.diff(nodes, axis=0)[:, ::-1]
            * [-1, 1]
            * ((through - middles)[:, 0] * up / lengths**2)[:, None]
        )
        return np.pad(half + pair, ((1, 0), (0, 1))) + np.pad(half - pair, ((0, 1), (0, 1)))

    def weight_between(lower, upper, unit_weight):
        pieces = shapely.polygons(np.stack([lower[:-1], lower[1:], upper[1:], upper[:-1]], axis=1))
        return nodal_loads(
            -unit_weight * shapely.area(pieces), shapely.get_coordinates(shapely.centroid(pieces))
        )

    first, last = nodes[count // 8, 0], nodes[3 * count // 4, 0]
    line = np.interp(middles[:, 0], [first, last], values["line"], left=0, right=0) * np.diff(
        nodes[:, 0]
    )
    single = np.zeros((count + 1, 3))
    single[3 * count // 8] = values["right"], -values["down"], -values["clockwise"]
    mean, nothing = (depth[:-1] + depth[1:]) / 2, 0 * single
    no_deformation = {"stretch": 0.0, "curvature": 0 * mean, "moved": np.zeros((2, 3))}
    cases = {
        "own": (weight_between(inner, outer, 24.0), no_deformation),
        "point": (single, no_deformation),
        "line": (nodal_loads(-line, middles), no_deformation),
        "heat": (
            nothing,
            no_deformation
            | {"stretch": 1e-5 * values["change"], "curvature": 1e-5 * values["gradient"] / mean},
        ),
        "slip": (nothing, no_deformation | {"moved": values["moved"] * [1, -1, -1]}),
    }
    if values["surface"]:
        cases["fill"] = (
            weight_between(outer, np.c_[outer[:, 0], np.full(count + 1, values["surface"])], 18.0),
            no_deformation,
        )
    hinges = {"fixed": [], "two-hinged": [0, count], "three-hinged": [0, count // 2, count]}[
        supports
    ]
    found = {}
    for name, (loads, imposed) in cases.items():
        shift, starts, held = solve_frame(nodes, mean, mean**3 / 12, 3e7, hinges, loads, **imposed)
        inside = np.array([1, 2, 4, 5, 6, 7]) * count // 8
        found[name] = (
            held * [[1, 1, -1], [-1, 1, 1]],
            -starts[inside, 2],
            shift[inside, :2] * [1, -1],
        )
    return found


@pytest.mark.parametrize("seed", range(24))
def test_curved_arches_agree_with_the_stiffness_method(seed):
    random = np.random.default_rng(seed)
    shape, supports = ["parabola", "circle", "catenary", "ellipse"][seed % 4], SUPPORTS[seed % 3]
    span = random.uniform(8, 60)
    rise, level = span * random.uniform(0.25, 0.35), span * random.uniform(-0.1, 0.1)
    depths, ratio = (
        span * random.uniform([0.03, 0.02, 0.03], [0.05, 0.03, 0.05]),
        random.uniform(2, 6),
    )
    values = dict(
        zip(
            ["right", "down", "clockwise", "change", "gradient"],
            random.uniform(-40, 40, 5),
            strict=True,
        )
    )
    values |= {"line": random.uniform(1, 20, 2), "moved": random.uniform(-2e-3, 2e-3, (2, 3))}
    # The polygons above cannot tell where an extrados overhangs, as a rampant ellipse's may.
    values["surface"] = 0.6 * span if shape != "ellipse" else None
    axis = curve(shape, span, rise, level, ratio)
    x = axis(np.linspace(-1, 1, 9))[:, 0]
    moves = [dict(zip(["right", "down", "clockwise"], row, strict=True)) for row in values["moved"]]
    file = arch_file(
        {"case": "own", **SELF_WEIGHT},
        {
            "case": "point",
            **point(x[3], **{key: values[key] for key in ("right", "down", "clockwise")}),
        },
        {"case": "line", "type": "line", "from": x[1], "to": x[6], "down": values["line"]},
        {
            "case": "heat",
            "type": "temperature",
            "change": values["change"],
            "gradient": values["gradient"],
        },
        {"case": "slip", "type": "settlement", "support": "left", **moves[0]},
        {"case": "slip", "type": "settlement", "support": "right", **moves[1]},
        {"case": "fill", "type": "fill", "level": 0.6 * span, "unit_weight": 18.0},
        supports=supports,
        shape=shape,
        span=span,
        rise=rise,
        right_level=level,
        section={"width": 1.0, "depth": depths[1], "springing_depth": depths[::2]},
        analysis={"sections": x[[1, 2, 4, 5, 6, 7]]},
        **({"load_ratio": ratio} if shape == "catenary" else {}),
    )
    cases = solved(file).cases
    coarse, fine = (frame_results(axis, depths, supports, values, count) for count in (96, 192))
    for name in fine:
        # The error of straight members is of second order, and Richardson extrapolation removes it.
        held, moments, moved = (
            (4 * b - a) / 3 for a, b in zip(coarse[name], fine[name], strict=True)
        )
        case, lever = cases[name], np.array([1, 1, rise])
        # The lower limit allows for the frame solver's rounding where the true forces are zero.
        force = max(np.abs(held / lever).max(), 10.0)
        assert reactions(case) / lever == pytest.approx(held / lever, abs=1e-5 * force), name
        assert [s.M for s in case.sections] == pytest.approx(moments, abs=1e-5 * force * rise), name
        ours = np.array([(s.move_right, s.move_down) for s in case.sections])
        assert ours == pytest.approx(moved, abs=1e-5 * np.abs(moved).max()), name


@pytest.mark.parametrize("seed", range(12))
def test_polygonal_arches_agree_with_anastruct(seed):
    random = np.random.default_rng(seed)
    supports, span = SUPPORTS[seed % 3], int(random.integers(12, 30))
    # anaStruct keeps coordinates in single precision, which holds quarters exactly.
    x = np.array(
        [0, 0, *np.sort(random.choice(np.arange(2, span - 1), 3, replace=False)), span, span]
    )
    y = (
        np.round(
            4
            * np.array(
                [0, *random.uniform([3, 5, 8, 5, 3], [5, 7, 9, 7, 5]), random.uniform(-1, 1)]
            )
        )
        / 4
    )
    points, forces = np.c_[x, y], random.uniform(-50, 50, (5, 2))
    frame = SystemElements(EA=3e7 * 0.2, EI=3e7 * 0.01)
    for i in range(6):
        frame.add_element(
            points[i : i + 2].tolist(),
            spring={2: 0} if i == 2 and supports == "three-hinged" else None,
        )
    (frame.add_support_fixed if supports == "fixed" else frame.add_support_hinged)([1, 7])
    for node, (right, up) in enumerate(forces, 2):
        frame.point_load(node, Fx=right, Fy=up)
    frame.solve()
    theirs = np.array(
        [
            [frame.get_node_results_system(node)[key] for key in ("Fx", "Fy", "Tz")]
            for node in (1, 7)
        ]
    )

    loads = [
        point(at, right=right, down=-up) for at, (right, up) in zip(x[1:], forces, strict=False)
    ]
    hinge = {"hinge_x": x[3]} if supports == "three-hinged" else {}
    section = {"area": 0.2, "inertia": 0.01}
    ours = reactions(
        dead(
            arch_file(
                *loads, supports=supports, shape="polyline", points=points, section=section, **hinge
            )
        )
    )
    assert ours == pytest.approx(
        theirs * [[-1, -1, 1], [1, -1, -1]], abs=1e-5 * np.abs(theirs).max()
    )
