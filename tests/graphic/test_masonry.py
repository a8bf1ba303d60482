"""Masonry results, checked from results.json by geometry and statics, with no linear programme."""

import math
from itertools import pairwise

import numpy as np
import pytest
import shapely

import thrustline
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.internals import analysis_of

SHAPES = [
    {"shape": "circle", "span": 10, "rise": 2.5},
    {"shape": "circle", "radius": 4, "angle": 215},
    {"shape": "parabola", "span": 10, "rise": 4, "right_level": 2},
    {"shape": "pointed", "span": 8, "rise": 6},
    {"shape": "ellipse", "span": 10, "rise": 3.5},
    {"shape": "basket", "span": 10, "rise": 3.5, "right_level": -1},
    {"shape": "polyline", "points": [[100, 50], [101, 53], [105, 55], [109, 53], [110, 50]]},
]


def masonry_file(*loads, depth=1.0, shape=SHAPES[0], **masonry):
    file = arch_file(
        SELF_WEIGHT,
        *loads,
        section={"width": 1.5, "depth": depth},
        analysis={"segments": 4},
        **shape,
    )
    return file | {"material": {"unit_weight": 20.0}, "masonry": {"voussoirs": 15, **masonry}}


def found(file):
    return solved(file).to_dict()["masonry"]


def live(x, **sizes):
    return point(x, **sizes) | {"case": "live"}


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def columns(rows, *keys):
    return np.array([[row[key] for key in keys] for row in rows], dtype=float)


class ReportedRing:
    """The joints and voussoirs of a result. A force is (right, up, anticlockwise about (0, 0))."""

    def __init__(self, data):
        ends = columns(data["joints"], "x_intrados", "y_intrados", "x_extrados", "y_extrados")
        self.inner, self.outer = ends[:, :2], ends[:, 2:]
        self.lengths = np.hypot(*(self.outer - self.inner).T)
        self.along = (self.outer - self.inner) / self.lengths[:, None]
        self.centroids = columns(data["voussoirs"], "x", "y")
        down, right, clockwise = columns(data["voussoirs"], "down", "right", "clockwise").T
        self.dead = self.force(np.c_[right, -down], self.centroids) - np.outer(clockwise, [0, 0, 1])

    @staticmethod
    def force(vectors, points):
        return np.c_[vectors, cross(points, vectors)]

    def point_load(self, x, down):
        loads = np.zeros_like(self.dead)
        stone = np.flatnonzero((self.outer[:-1, 0] < x) & (self.outer[1:, 0] > x))[0]
        loads[stone] = 0, -down, -down * x
        return loads

    def check(self, line, loads, friction=math.inf, crushing=math.inf, share=1.0):
        """Assert that every voussoir is in equilibrium and that no joint's limit is exceeded."""
        points, (normal, shear) = (
            columns(line["joints"], "x", "y"),
            columns(line["joints"], "N", "Q").T,
        )
        thrust = self.force(
            normal[:, None] * self.along[:, ::-1] * [1, -1] + shear[:, None] * self.along, points
        )
        assert np.diff(thrust, axis=0) == pytest.approx(loads, abs=1e-8 * np.abs(thrust).max())
        assert cross(points - self.inner, self.along) == pytest.approx(0, abs=1e-8)
        e = ((points - (self.inner + self.outer) / 2) * self.along).sum(axis=1)
        assert (normal > 0).all()
        assert (np.abs(e) <= share * self.lengths / 2 - normal / crushing / 2 + 1e-7).all()
        assert (np.abs(shear) <= friction * normal + 1e-6).all()

    def virtual_work(self, hinges, loads):
        """The collapse factor on `loads` of the mechanism with these four hinges.

        The outer two bodies rotate about the end hinges, and the middle one about its
        instantaneous centre, `pole`.
        """
        a, b, c, d = columns(hinges, "x", "y")
        pole = a + (b - a) * cross(d - a, c - d) / cross(b - a, c - d)
        middle = np.dot(b - a, b - pole) / np.dot(b - pole, b - pole)
        turns = [
            (1.0, a),
            (middle, pole),
            (middle * np.dot(c - pole, c - d) / np.dot(c - d, c - d), d),
        ]

        def work(forces):
            bodies = (
                forces[first["joint"] : last["joint"]].sum(axis=0)
                for first, last in pairwise(hinges)
            )
            return sum(
                turn * (body[2] - cross(centre, body[:2]))
                for body, (turn, centre) in zip(bodies, turns, strict=True)
            )

        return -work(self.dead) / work(loads)


@pytest.mark.parametrize("limited", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_line_is_in_equilibrium_and_inside_its_bounds(shape, limited):
    left, top = shape["points"][0] if "points" in shape else (0, 0)
    fill = {"type": "fill", "level": [top + 5.5, top + 6.5], "unit_weight": 4.0}
    bounds = {"friction": 0.55, "strength": 2500.0} if limited else {}
    data = found(
        masonry_file(fill, live(left + 2.3, down=10), depth=1.1, shape=shape, live="live", **bounds)
    )
    ring, lines = ReportedRing(data), data["lines"]
    limits = (0.55, 2500 * 1.5) if limited else ()
    assert data["stands"]
    for name in {"least_thrust", "greatest_thrust"} & set(lines):
        ring.check(lines[name], ring.dead, *limits)
    ring.check(lines["geometric"], ring.dead, share=1 / data["geometric_factor"])
    load = ring.point_load(left + 2.3, 10)
    if data["collapse_factor"] is None:
        assert (limited, data["collapse_factor_reason"]) == (
            False,
            "the live load cannot form a mechanism",
        )
        return
    ring.check(lines["collapse"], ring.dead + data["collapse_factor"] * load, *limits)
    if not limited:
        assert ring.virtual_work(data["hinges"], load) == pytest.approx(
            data["collapse_factor"], rel=1e-7
        )


@pytest.mark.parametrize("shape", SHAPES)
def test_the_tilt_agrees_with_virtual_work(shape):
    data = found(masonry_file(depth=0.95, shape=shape))
    ring, way = ReportedRing(data), 1 if data["tilt_direction"] == "right" else -1
    pull = ring.force(np.outer(-way * ring.dead[:, 1], [1, 0]), ring.centroids)
    ring.check(data["lines"]["tilt"], ring.dead + data["tilt"] * pull)
    assert ring.virtual_work(data["lines"]["tilt"]["hinges"], pull) == pytest.approx(
        data["tilt"], rel=1e-7
    )


@pytest.mark.parametrize("voussoirs", [2, 7, 40])
def test_stones_and_fill_are_the_true_polygons_of_a_mitred_frame(voussoirs):
    points = [[0, 0], [0, 3], [3, 5], [9, 3.5], [9, 1]]
    fill = {"type": "fill", "level": [5.0, 6.8], "unit_weight": 17.0}
    data = found(
        masonry_file(
            fill, depth=0.8, shape={"shape": "polyline", "points": points}, voussoirs=voussoirs
        )
    )
    body = shapely.LineString(points).buffer(0.4, cap_style="flat", join_style="mitre")
    above = (
        shapely.Polygon(
            [(-0.4, 4.92), (9.4, 6.88), (9.4, 3.5), (9, 3.5), (3, 5), (0, 3), (-0.4, 3)]
        ).buffer(0)
        - body
    )
    area, x, y = columns(data["voussoirs"], "area", "x", "y").T
    assert (area.sum(), area @ x / body.area, area @ y / body.area) == pytest.approx(
        (body.area, *body.centroid.coords[0])
    )
    weights = 1.5 * np.array([20 * body.area, 17 * above.area])
    expected = [0, -weights.sum(), -weights @ [body.centroid.x, above.centroid.x]]
    assert ReportedRing(data).dead.sum(axis=0) == pytest.approx(expected, rel=2e-6)


def test_a_horseshoes_stones_are_sectors_and_its_fill_stands_on_the_upper_half():
    fill = {"type": "fill", "level": 8.0, "unit_weight": 10.0}
    data = found(
        masonry_file(fill, shape={"shape": "circle", "radius": 4, "angle": 240}, voussoirs=8)
    )
    half, centre = math.radians(15), np.array([4 * math.sin(math.radians(60)), 2])
    radius = 2 / 3 * (4.5**3 - 3.5**3) / 8 * math.sin(half) / half
    assert np.hypot(*(ReportedRing(data).centroids - centre).T) == pytest.approx(radius, rel=2e-6)
    assert -ReportedRing(data).dead[:, 1].sum() == pytest.approx(
        1.5 * (20 * 64 * half + 10 * (54 - math.pi * 4.5**2 / 2)), rel=2e-6
    )


def test_the_geometric_factor_of_safety_and_the_minimum_thickness_are_exact_limits():
    fill = {"type": "fill", "level": 4.0, "unit_weight": 18.0}
    data = found(masonry_file(fill, point(3, down=60), voussoirs=40))
    assert [
        found(masonry_file(fill, point(3, down=60), depth=f * data["least_depth"], voussoirs=40))[
            "stands"
        ]
        for f in (0.9999, 1.0001)
    ] == [False, True]
    # The line is optimal if it touches the shortened joints at four places, on alternate sides.
    edges = [hinge["edge"] for hinge in data["lines"]["geometric"]["hinges"]]
    assert sum(a != b for a, b in pairwise(edges)) >= 3
    assert data["middle_third"] == (data["geometric_factor"] >= 3)


def test_the_region_of_admissible_poles_agrees_with_random_sampling():
    result = solved(masonry_file(point(3, down=30), depth=0.6))
    ring, region = (
        ReportedRing(result.to_dict()["masonry"]),
        shapely.Polygon(analysis_of(result).assessment.limits.poles(math.inf)),
    )
    carried = np.vstack([np.zeros(3), np.cumsum(ring.dead, axis=0)])
    low, high = np.reshape(region.bounds, (2, 2))
    for pole in np.random.default_rng(1).uniform(
        1.2 * low - 0.2 * high, 1.2 * high - 0.2 * low, (300, 2)
    ):
        # Each joint limits the moment of the reaction to an interval. The pole is admissible if
        # all the intervals overlap.
        thrust = carried + np.append(pole, 0)
        inner, outer = (
            cross(ends, thrust[:, :2]) - thrust[:, 2] for ends in (ring.inner, ring.outer)
        )
        if region.exterior.distance(shapely.Point(pole)) > 0.003 * (high - low).max():
            assert region.contains(shapely.Point(pole)) == (outer.max() <= inner.min())


def test_a_change_of_units_and_a_mirror_change_nothing():
    def numbers(length, force, x, level):
        shape = {
            "shape": "circle",
            "span": 10 * length,
            "rise": 3 * length,
            "right_level": level * length,
        }
        file = masonry_file(
            live(x * length, down=10 * force),
            depth=0.5 * length,
            shape=shape,
            live="live",
            strength="4 MPa",
        )
        file |= {
            "material": {"unit_weight": "20 kN/m3"},
            "units": {"length": "mm", "force": "N"} if length > 1 else {},
        }
        file["section"]["width"] *= length
        data = found(file)
        return [
            data["geometric_factor"],
            data["tilt"],
            data["collapse_factor"],
            data["H_min"] / force,
            data["least_depth"] / length,
        ]

    assert numbers(1000, 1000, 7, -1.5) == pytest.approx(numbers(1, 1, 3, 1.5), rel=1e-6)


def test_friction_bounds_the_thrust_on_a_level_springing():
    semicircle = {"shape": "circle", "radius": 3, "angle": 180}
    data = found(masonry_file(shape=semicircle, friction=0.45))
    assert data["H_max"] == pytest.approx(0.45 * 20 * 1.5 * 3 * math.pi / 2, rel=2e-6)
    assert found(masonry_file(shape=semicircle, friction=0.1))["stands_reason"].endswith(
        "makes a joint slide"
    )
    assert found(masonry_file(shape=semicircle, strength=90))["stands_reason"].endswith(
        "crushes the stone"
    )
    sliding = solved(masonry_file(live(3), shape=semicircle, friction=0.45, live="live"))
    assert sliding.masonry.sliding_governs
    assert ["deep for its curvature" in each for each in sliding.warnings] == [True]


def test_a_flat_ring_has_no_maximum_thrust_unless_it_can_crush():
    flat = {"shape": "circle", "span": 4, "rise": 0.2}
    data = found(masonry_file(live(1), shape=flat, depth=0.5, live="live"))
    assert (data["H_max"], data["collapse_factor"]) == (None, None)
    assert "no upper bound" in data["H_max_reason"]
    crushed = found(masonry_file(live(1), shape=flat, depth=0.5, live="live", strength=5000))
    # In a shallow arch the thrust line rises Wl/(8H). What it lacks of the ring's rise of 0.2 is
    # lost from the depth of 0.5 that is available for the stress block.
    assert crushed["H_max"] == pytest.approx(
        5000 * 1.5 * (0.3 + 60 * 4 / 8 / crushed["H_max"]), rel=0.01
    )
    assert crushed["collapse_factor"] > 0


def test_a_ring_that_cannot_stand_shows_its_nearest_line():
    data = found(
        masonry_file(
            live(2), depth=0.2, shape={"shape": "circle", "radius": 3, "angle": 180}, live="live"
        )
    )
    assert (
        data["stands"],
        data["passes"],
        data["H_min"],
        data["tilt"],
        data["collapse_factor"],
    ) == (
        False,
        False,
        None,
        None,
        None,
    )
    assert data["geometric_factor"] < 1 < data["least_depth"] / 0.2
    assert {joint["state"] for joint in data["lines"]["geometric"]["joints"]} == {
        "inside",
        "outside",
    }


@pytest.mark.parametrize("x", [0.1, 2.0, 5.0])
def test_dispersal_through_the_fill_keeps_the_resultant_of_a_load(x):
    fill = {"type": "fill", "level": 4.0, "unit_weight": 18.0}
    file = masonry_file(fill, live(x), voussoirs=200, live="live", spread=30)
    assessment = analysis_of(thrustline.read(file)).assessment
    assert assessment.live.sum(axis=0) == pytest.approx([0, -100, 100 * x])
    loaded = np.flatnonzero(assessment.live[:, 1] < -1e-9)
    if x == 5.0:
        outer = assessment.structure.joints.outer
        assert outer[loaded[-1] + 1, 0] - outer[loaded[0], 0] == pytest.approx(
            2 * math.tan(math.pi / 6), abs=0.13
        )


def test_line_loads_wind_and_couples_keep_their_resultants():
    loads = [
        {"type": "line", "from": 1.0, "to": 7.0, "down": [0, 6]},
        {"type": "wind", "side": "left", "right": 2},
        {"type": "point", "side": "right", "y": 1.0, "right": -4},
        point(4, clockwise=9),
    ]
    semicircle = {"shape": "circle", "radius": 5, "angle": 180}
    file = masonry_file(*(load | {"case": "live"} for load in loads), shape=semicircle, live="live")
    assert analysis_of(thrustline.read(file)).assessment.live.sum(axis=0) == pytest.approx(
        [11 - 4, -18, 18 * 5 + 11 * 2.75 - 4 + 9]
    )


@pytest.mark.parametrize("spread", [0, 25])
def test_no_axle_position_is_worse_than_the_one_the_sweep_finds(spread):
    fill = {"type": "fill", "level": 3.4, "unit_weight": 18.0}
    train = {"axles": [30, 80], "spacing": 1.7, "draw": []}
    file = masonry_file(fill, depth=0.5, spread=spread)
    worst = found(file | {"traffic": [train]})["traffic"]["traffic"]

    def factor(first, second):
        loads = [live(x, down=size) for x, size in ((first, 30), (second, 80))]
        return analysis_of(
            thrustline.read(masonry_file(fill, *loads, depth=0.5, spread=spread, live="live"))
        ).assessment.collapse.factor

    assert factor(*worst["axles"]) == pytest.approx(worst["collapse_factor"], rel=1e-9)
    tried = [
        factor(x, x + way)
        for way in (1.7, -1.7)
        for x in np.random.default_rng(0).uniform(1.7, 8.3, 15)
    ]
    assert worst["collapse_factor"] <= min(tried) * (1 + 1e-4)
    assert {position["heading"] for position in worst["positions"]} == {"left", "right"}


def test_a_uniform_load_is_placed_for_the_minimum_collapse_factor():
    worst = found(masonry_file(depth=0.4) | {"traffic": [{"uniform": 5, "draw": []}]})["traffic"][
        "traffic"
    ]

    def factor(end):
        load = {"case": "live", "type": "line", "to": end, "down": 5}
        return analysis_of(
            thrustline.read(masonry_file(load, depth=0.4, live="live"))
        ).assessment.collapse.factor

    assert worst["collapse_factor"] == pytest.approx(
        min(map(factor, np.arange(3, 6, 0.1))), rel=0.002
    )


def test_a_pier_against_elementary_statics():
    """A rectangular pier under a semicircle carries the minimum thrust from the springing."""
    semicircle = {"shape": "circle", "radius": 3, "angle": 180}
    pier = {"width": 1.6, "height": 3.0, "friction": 0.5}
    bare, data = (
        found(masonry_file(shape=semicircle, depth=0.6) | more)
        for more in ({}, {"abutment": [pier]})
    )
    line, weight = bare["lines"]["least_thrust"], 1.6 * 3 * 1.5 * 20
    restoring_moment = weight * 0.8 + line["V"] * (line["joints"][0]["x"] + 1.3)
    normal = weight + line["V"]
    from_toe = (restoring_moment - 3 * line["H"]) / normal
    pressure = normal / (1.6 * 1.5) * (1 + 6 * abs(0.8 - from_toe) / 1.6)
    for base in data["abutments"]:
        assert (base["N"], base["T"], base["e"]) == pytest.approx(
            (normal, line["H"], 0.8 - from_toe)
        )
        assert (base["overturning"], base["sliding"]) == pytest.approx(
            (restoring_moment / 3 / line["H"], 0.5 * normal / line["H"])
        )
        assert base["pressure"] == pytest.approx(pressure)
    assert data["tilt"] < bare["tilt"]


def test_weak_piers_or_ground_fail():
    def verdict(**pier):
        data = found(
            masonry_file(shape={"shape": "circle", "radius": 3, "angle": 180}, depth=0.6)
            | {"abutment": [pier]}
        )
        return data["stands"], data["passes"], [each["passes"] for each in data["abutments"]]

    assert verdict(width=0.6, height=6, side="left") == (False, False, [False])
    assert verdict(width=1.6, height=3, friction=0.05) == (False, False, [False, False])
    assert verdict(width=1.6, height=3, bearing=50) == (True, False, [False, False])


def test_user_defined_thrust_lines_pass_through_their_points():
    lines = [
        {"through": [[0, 0], {"joint": 8, "at": 0.75}, [10, 0]], "live": "live"},
        {"name": "flat", "H": 900},
    ]
    data = found(masonry_file(live(4, down=15), voussoirs=16) | {"thrust_line": lines})
    ring, (first, flat) = ReportedRing(data), data["own_lines"].values()
    ring.check(first, ring.dead + ring.point_load(4, 15))
    assert columns(first["joints"], "x", "y")[[0, 8, 16]] == pytest.approx(
        np.array([[0, 0], [5, 2.75], [10, 0]])
    )
    assert (first["fits"], flat["fits"], flat["H"], flat["joints"][8]["state"]) == (
        True,
        False,
        pytest.approx(900),
        "outside",
    )
    assert data["passes"]


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"masonry": {"voussoirs": 1}}, "voussoirs: 1 is not allowed"),
        ({"masonry": {"live": "lve"}}, "live: no load has case"),
        ({"masonry": {"spread": 90}}, "spread: it is the angle"),
        ({"masonry": {"stones": 9}}, 'Did you mean "voussoirs"'),
        ({"section": {"area": 1, "inertia": 0.1}}, "masonry needs a rectangle"),
        (
            {"load": [{"type": "shrinkage", "strain": 1e-4}], "material": {"modulus": 1e7}},
            "puts no force on the ring",
        ),
        ({"abutment": [{"width": 0.2, "height": 2}]}, "width: the ring would overhang it"),
        (
            {"abutment": [{"width": 2, "height": 2}] * 2},
            "2 side: the left springing has one already",
        ),
        ({"abutment": {"width": 2, "height": 2}}, "double brackets"),
        ({"thrust_line": [{"through": [[0, 0], [5, 0], [10, 0]]}]}, "on a straight line"),
        ({"thrust_line": [{"through": [[0, 0], [10, 0]]}]}, "give three points"),
        (
            {"thrust_line": [{"H": 5, "through": [{"joint": 0}, {"joint": 99}]}]},
            "there is no joint 99",
        ),
        ({"traffic": [{"axles": 5, "base": []}]}, "base: on masonry"),
        ({"masonry": None, "abutment": [{"width": 2, "height": 2}]}, r"Add a \[masonry\] table"),
    ],
)
def test_bad_input_is_refused_with_its_key(more, words):
    with pytest.raises(thrustline.InputError, match=words):
        thrustline.read(masonry_file() | more)


def test_an_unused_case_gives_a_warning_and_the_live_load_may_not_include_the_dead():
    file = masonry_file(live(3), point(5) | {"case": "lorry"}, live="live")
    assert 'case "lorry" is part of neither' in thrustline.read(file).warnings[0]
    with pytest.raises(thrustline.InputError, match="'dead' would count twice"):
        thrustline.read(
            file | {"combinations": {"all": {"dead": 1, "live": 1}}, "masonry": {"live": "all"}}
        )


def test_an_abutment_carries_every_fill_and_the_factor_of_the_self_weight():
    fills = [{"type": "fill", "level": level, "unit_weight": 9.0} for level in (3.5, 3.5001)]
    pier = {"abutment": [{"width": 3, "height": 2}]}
    two, one = (
        found(masonry_file(*each) | pier)["abutments"][0]
        for each in (fills, [fills[0] | {"unit_weight": 18}])
    )
    halved = masonry_file(*fills, dead="half") | pier | {"combinations": {"half": {"dead": 0.5}}}
    assert (two["N"], 2 * found(halved)["abutments"][0]["N"]) == pytest.approx(
        (one["N"], one["N"]), rel=1e-4
    )
