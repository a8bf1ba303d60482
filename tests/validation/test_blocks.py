"""Sections of blocks against closed forms, and against an independent dense programme."""

import math
from itertools import pairwise

import numpy as np
import pytest
import shapely
from pytest import approx

from tests.support.independent.dense_blocks import Model, check_statics, wrench
from tests.support.sections import (
    assessed,
    box,
    ground,
    push,
    running_bond,
    section,
    solved,
    voussoirs,
)


@pytest.mark.parametrize("courses", [1, 5])
def test_a_pier_overturns_about_its_toe(courses):
    found = solved(section(ground(), box(0, 0, 1, 4, courses=courses), loads=[push(0, 3, right=2)]))
    assert found.masonry.collapse_factor == approx(80 * 0.5 / (2 * 3))
    assert found.masonry.tilt == approx(1 / 4)
    assert [(each.x, each.y) for each in found.masonry.hinges] == [approx((1, 0))]
    check_statics(found.to_dict()["masonry"])


def test_the_top_course_slides_first():
    file = section(ground(), box(0, 0, 2, 2, courses=4), loads=[push(0, 1.6, right=1)])
    file["masonry"]["friction"] = 0.5
    found = solved(file).masonry
    assert found.collapse_factor == approx(0.5 * 20)
    assert found.sliding_governs


def test_a_pinnacle_keeps_that_course_from_sliding():
    blocks = ground(), box(0, 0, 2, 2, courses=4), box(0.5, 2, 1.5, 3.5, width=0.8, unit_weight=25)
    file = section(*blocks, loads=[push(0, 1.6, right=1)], masonry={"friction": 0.5})
    assert assessed(file).collapse.factor == approx(0.5 * (20 + 1.5 * 0.8 * 25))


def test_the_ground_has_its_own_friction():
    file = section(ground(friction=0.2), box(0, 0, 2, 1), loads=[push(0, 0.5, right=1)])
    file["masonry"]["friction"] = 0.7
    assert assessed(file).collapse.factor == approx(0.2 * 40)


def test_a_narrow_block_crushes_at_its_toe():
    """The hinge moves in by half the crushed length N / (f b)."""
    file = section(ground(), box(0, 0, 1, 4, width=0.5), loads=[push(0, 4, right=1)])
    file["masonry"]["strength"] = 400
    assert assessed(file).collapse.factor == approx(40 * (0.5 - 40 / 200 / 2) / 4, rel=1e-5)


@pytest.mark.parametrize(("overhang", "stands"), [(0.99, True), (1.01, False)])
def test_the_harmonic_stack(overhang, stands):
    """The kth block from the top may overhang by 1/(2k) of its length."""
    left = np.cumsum([overhang / (2 * k) for k in (4, 3, 2, 1)]).tolist()
    blocks = [box(x, 0.2 * i, x + 1, 0.2 * i + 0.2) for i, x in enumerate(left)]
    assert assessed(section(ground(-3, 1), *blocks)).stands is stands


@pytest.mark.parametrize("lean", [3.0, -5.0, 12.0])
def test_a_leaning_wall(lean):
    """Its weight acts h/2 × tan(lean) from the middle of its base."""
    found = assessed(section(ground(), box(0, 0, 0.8, 4, courses=4, lean=lean)))
    slope = math.tan(math.radians(abs(lean)))
    assert found.geometric_factor == approx(0.4 / (2 * slope), rel=1e-5)
    assert found.stands is (slope < 0.2)
    if found.stands:
        assert found.tilt.factor == approx(0.2 - slope)
        assert found.tilt_direction == ("right" if lean > 0 else "left")


@pytest.mark.parametrize(("height", "down"), [(6.0, 0.0), (8.0, 40.0), (4.5, 100.0)])
@pytest.mark.parametrize("side", [1, -1])
def test_the_cracked_buttress_of_ochsendorf_hernando_and_huerta(height, down, side):
    """The crack reaches ξ times the height of the thrust, which acts on the inner face."""
    b, whole = 3.0, 9.0
    weight = 20 * b * whole
    mu, psi = height / whole, down / weight
    xi = np.roots([1, -(1 / 2 + 3 / (2 * mu) + 3 * psi / mu), (1 + psi) / mu]).min()
    wedge = 20 * b * xi * height / 2
    overturning = (weight * b / 2 - wedge * 2 * b / 3 + down * b) / height
    loads = [push(0, height, right=side), push(0, height, down=down, case="dead")]
    buttress = box(0, 0, side * b, whole, courses=7, cracks=True)
    found = solved(section(ground(), buttress, loads=loads)).masonry
    assert found.collapse_factor == approx(overturning, rel=0.01)
    assert found.collapse_factor < 0.9 * (weight * b / 2 + down * b) / height
    (crack,) = [each for each in found.cracks if each.from_ == approx((side * b, 0))]
    assert crack.to == approx((0, xi * height), rel=1e-4)


def test_a_semicircle_of_blocks_has_the_thrusts_of_the_ring():
    """t/R = 0.18: 0.1624 and 0.2442 of the weight, after Block, DeJong and Ochsendorf."""
    found = solved(section(ground(), *voussoirs(5.0, 0.9, 60, chords=2))).masonry
    weight = 20 * math.pi * 5 * 0.9
    (arch,) = found.arches
    assert (arch.H_min / weight, arch.H_max / weight) == approx((0.1624, 0.2442), rel=2e-3)
    assert (arch.left, arch.right) == (approx((-5, 0)), approx((5, 0)))


@pytest.mark.parametrize("as_span", [False, True])
def test_the_thrust_keeps_its_sign_on_a_springing_of_several_stones(as_span):
    span = {"shape": "circle", "radius": 5.0, "angle": 180, "depth": 0.9, "x": -5.0, "y": 0.1}
    imposts = [box(x, 0, x + 1, 0.1) for x in (-6, -5, 4, 5)]
    stones = [] if as_span else voussoirs(5.0, 0.9, 40, (0, 0.1), chords=2)
    found = assessed(section(ground(), *imposts, *stones, span=[span] * as_span))
    weight = 20 * math.pi * 5 * 0.9
    assert np.array(found.thrust_ranges) / weight == approx(np.array([[0.1624, 0.2442]]), rel=5e-3)


def test_a_flyer_on_a_tall_pier_thrusts_the_same_from_either_side():
    """Its row of stones is mostly upright, so it is listed from the top, whichever end that is."""
    semicircle = voussoirs(2.0, 0.5, 12, (0, 20))

    def thrusts(side):
        stones = [{"points": (np.array(each["points"]) * [side, 1])} for each in semicircle[:6]]
        wall, pier = box(0, 21, -side, 23, fixed=True), box(1.5 * side, 0, 5 * side, 20, courses=5)
        return assessed(section(ground(), wall, pier, *stones)).thrust_ranges[0]

    least, greatest = thrusts(1)
    assert thrusts(-1) == approx((least, greatest))
    # Half of any symmetric state of the whole arch is a state of the flyer.
    whole = assessed(section(ground(level=20.0), *semicircle)).thrust_ranges[0]
    assert 0 <= least <= whole[0] < whole[1] <= greatest


def test_milankovitchs_semicircle_has_no_margin():
    found = assessed(section(ground(), *voussoirs(5.0, 5 * 0.107478, 90, chords=2)))
    assert found.geometric_factor == approx(1, abs=1e-3)


def arch_on_piers(**tables):
    span = {"shape": "circle", "radius": 3.0, "angle": 180, "depth": 0.6, "x": -3.0, "y": 4.0}
    piers = box(-3.4, 0, -2.7, 4, courses=4), box(2.7, 0, 3.4, 4, courses=4)
    return section(ground(), *piers, span=[span | {"voussoirs": 18}], **tables)


def test_a_tie_takes_the_thrust_that_the_piers_cannot():
    """At the least pull the arch has its minimum thrust, and each pier is about to overturn."""
    assert not assessed(arch_on_piers()).stands
    tie = {"from": [-3, 3.9], "to": [3, 3.9], "strength": 100.0}
    found = solved(arch_on_piers(tie=[tie])).masonry
    line = found.lines["least_thrust"]
    x = min(each.x for each in line.joints if each.y == approx(4))
    holding = line.V * (x + 3.4) + 20 * 0.7 * 4 * 0.35
    assert line.V == approx(20 * math.pi * 3 * 0.6 / 2, rel=1e-5)
    assert found.ties[0].dead == approx((line.H * 4 - holding) / 3.9, rel=1e-6)
    assert found.H_max > 1.1 * found.H_min
    for share, stands in ((1.001, True), (0.999, False)):
        weak = tie | {"strength": share * found.ties[0].dead}
        assert assessed(arch_on_piers(tie=[weak])).stands is stands


def test_a_sloping_tie_from_the_ground_holds_a_pier():
    tie = {"from": [-3, -0.5], "to": [0.5, 3], "strength": 10.0}
    file = section(ground(), box(0, 0, 1, 4), loads=[push(0, 4, right=1)], tie=[tie])
    pull = 10 / math.sqrt(2)
    assert assessed(file).collapse.factor == approx((80 * 0.5 + pull * (3 + 0.5)) / 4)


def test_wind_grows_with_the_height_and_meets_only_what_shows():
    blocks = ground(), box(0, 0, 1, 6, courses=3), box(-3, 0, -1, 2)
    wind = {"type": "wind", "side": "left", "right": [0.0, 3.0]}
    # On the tall pier it is y/2 from y = 2 to 6, and it hinges at the ground.
    assert assessed(section(*blocks, loads=[wind])).collapse.factor == approx(60 / (208 / 6))
    from_right = wind | {"side": "right", "right": [0.0, -3.0]}
    assert assessed(section(*blocks, loads=[from_right])).collapse.factor == approx(60 / 36)
    bounded = wind | {"right": 2.0, "from": 3.0, "to": 5.0}
    assert assessed(section(*blocks, loads=[bounded])).collapse.factor == approx(60 / 16)


def test_the_pressure_under_an_eccentric_load():
    blocks = ground(bearing=200), box(0, 0, 2, 3, width=1.5)
    found = solved(section(*blocks, loads=[push(0, 3, right=30)]))
    dead, live = found.masonry.bases
    assert dead.pressure == approx(60)
    assert (live.right, live.down, live.x) == approx((30, 180, 1.5))
    assert live.pressure == approx(2 * 180 / (3 * 1.5 * 0.5))
    assert live.passes


def independent(file):
    """The dense model of upright rectangles, with contacts from the lines that they share."""
    model, friction = Model(), file["masonry"]["friction"]
    shapes = [shapely.Polygon(each["points"]) for each in file["block"]]
    for shape in shapes[1:]:
        model.add_block(shape.exterior.coords, 20.0)
    for i, shape in enumerate(shapes[1:]):
        for j, other in enumerate(shapes[: i + 1]):
            if (shared := shape & other).length:
                a, b = np.reshape(shared.bounds, (2, 2))
                across = np.abs(b - a)[::-1] > 0
                towards = across * np.subtract(shape.centroid.coords[0], (a + b) / 2)
                model.join(i, j - 1 if j else None, a, b, towards, friction, None)
    load = file["load"][1]
    point = load["x"], load["y"]
    (block,) = [i for i, each in enumerate(shapes[1:]) if each.contains(shapely.Point(point))]
    model.live[block] = wrench((load["right"], -load["down"]), point)
    return model


def random_wall(seed):
    """Courses of stones of any length."""
    random = np.random.default_rng(seed)
    stones, levels = [], np.cumsum([0, *random.integers(2, 5, 5)]) / 8
    for bottom, top in zip(levels[:-1].tolist(), levels[1:].tolist(), strict=True):
        x = (np.unique([0, 16, *random.integers(1, 16, 3)]) / 8).tolist()
        stones += [box(left, bottom, right, top) for left, right in pairwise(x)]
    load = push(0.06, float(levels[-2]) - 0.1, right=1.0, down=random.uniform(0, 0.5))
    return section(ground(), *stones, loads=[load], masonry={"friction": random.uniform(0.4, 0.9)})


@pytest.mark.parametrize("seed", range(8))
def test_random_bonds_agree_with_a_dense_programme(seed):
    file = random_wall(seed)
    found = assessed(file)
    assert found.collapse.factor == approx(independent(file).factor(), rel=1e-6)
    assert not list(found.failed_self_checks())


def test_the_interior_point_method_agrees_with_it_too():
    stones = running_bond(8, 15)
    file = section(ground(), *stones, loads=[push(0.1, 2.6, right=1.0, down=0.2)])
    file["masonry"]["friction"] = 0.6
    found = assessed(file)
    assert found.structure.assembly.is_bonded
    assert found.collapse.factor == approx(independent(file).factor(), rel=1e-6)
    assert not list(found.failed_self_checks())
    file["load"][1] |= {"case": "dead", "right": 2 * found.collapse.factor, "down": 0.0}
    del file["masonry"]["live"]
    assert not assessed(file).stands


def test_an_arch_among_blocks_agrees_with_the_same_bridge():
    span = {"shape": "circle", "span": 8.0, "rise": 2.5, "depth": 0.5, "voussoirs": 16}
    fill = {"type": "fill", "level": 3.4, "unit_weight": 18.0, "case": "dead"}
    file = section(
        loads=[fill],
        masonry={"friction": 0.6, "spread": 25},
        span=[span],
        abutment=[{"width": 2.0, "height": 2.0, "courses": 3}],
        traffic=[{"name": "cart", "axles": [50.0]}],
    )
    del file["block"]
    bridge = solved(file).masonry
    among_blocks = solved(file | {"block": [ground(30, 31)]}).masonry
    for key in ("H_min", "H_max", "tilt"):
        assert getattr(among_blocks, key) == approx(getattr(bridge, key), rel=2e-3)
    factors = (each.traffic["cart"].collapse_factor for each in (among_blocks, bridge))
    assert next(factors) == approx(next(factors), rel=2e-3)


def moved(file, change):
    """The same file with `change` applied to every point, and no other coordinates."""
    blocks = [each | {"points": [change(*p) for p in each["points"]]} for each in file["block"]]
    load = file["load"][1]
    x, y = change(load["x"], load["y"])
    return file | {"block": blocks, "load": [file["load"][0], load | {"x": x, "y": y}]}


@pytest.mark.parametrize("seed", range(2))
def test_mirror_image_national_grid_and_millimetres(seed):
    file = random_wall(seed)
    factor = assessed(file).collapse.factor
    mirrored = moved(file, lambda x, y: [-x, y])
    mirrored["load"][1]["right"] = -1.0
    assert assessed(mirrored).collapse.factor == approx(factor, rel=1e-6)
    far = assessed(moved(file, lambda x, y: [x + 432100.0, y + 250.0]))
    assert far.collapse.factor == approx(factor, rel=1e-5)
    assert not list(far.failed_self_checks())
    small = moved(file, lambda x, y: [1000 * x, 1000 * y])
    small |= {"units": {"length": "mm"}, "section": {"width": "1 m"}}
    small["material"] = {"unit_weight": "20 kN/m3"}
    assert assessed(small).collapse.factor == approx(factor, rel=1e-6)
