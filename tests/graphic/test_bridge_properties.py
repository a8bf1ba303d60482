"""What must hold of any bridge, and small bridges against elementary statics."""

import copy
import math
from itertools import pairwise, product

import numpy as np
import pytest
import shapely

from graphic.blocks import programme, proof
from graphic.blocks.assembly import GROUND, Assembly
from graphic.blocks.dilation import non_dilating_factor
from graphic.blocks.joints import Joints
from graphic.blocks.limits import Limits
from graphic.plane.forces import force
from tests.support.arches import point, solved
from tests.support.bridges import assessed, bridge, circle, random_bridge
from tests.support.independent import dense_blocks

PASSIVE = {"friction_angle": 30, "passive": 0.33}


def figures(file):
    found = assessed(file)
    return found.geometric_factor, found.collapse_factor("live"), found.tilt and found.tilt.factor


@pytest.mark.parametrize("seed", range(6))
def test_a_mirror_changes_nothing(seed):
    file = random_bridge(seed)
    spans = assessed(file).structure.bridge.spans
    length, drop = spans[-1].springings[1]
    mirrored = copy.deepcopy(file)
    mirrored["span"] = [each | {"right_level": -each["right_level"]} for each in file["span"][::-1]]
    mirrored["pier"].reverse()
    mirrored["load"][1]["level"] -= drop
    mirrored["load"][2]["x"] = length - file["load"][2]["x"]
    assert figures(mirrored) == pytest.approx(figures(file), rel=1e-5)


def test_a_change_of_units_changes_nothing():
    def in_units(**units):
        spans = [circle("8 m", "2 m"), circle("6 m", "2 m")]
        fill = {"level": "3 m", "unit_weight": "18 kN/m3", "cohesion": "5 kPa", **PASSIVE}
        file = bridge([circle()] * 2, point("3 m", down="50 kN"), fill=fill)
        file |= {"span": spans, "units": units, "pier": [{"width": "0.9 m", "height": "4 m"}]}
        file |= {"section": {"width": "1 m", "depth": "0.5 m"}}
        file["masonry"] |= {"strength": "5 MPa", "dispersal": "boussinesq"}
        return figures(file | {"material": {"unit_weight": "22 kN/m3"}})

    assert in_units(length="in", force="lb") == pytest.approx(in_units(), rel=1e-5)


@pytest.mark.parametrize("fill", [{}, PASSIVE])
def test_stocky_piers_give_the_single_span_s_answer(fill):
    alone = bridge([circle()], point(2.1), fill=fill)
    arch = {key: value for key, value in alone.items() if key not in ("span", "pier")}
    expected = assessed(arch | {"arch": circle()}).collapse.factor
    file = bridge([circle()] * 3, point(2.1), pier={"width": 12.0, "height": 1.0}, fill=fill)
    file["load"][2]["x"] += assessed(file).structure.bridge.spans[1].shift[0]
    assert assessed(alone).collapse.factor == pytest.approx(expected, rel=1e-9)
    assert assessed(file).collapse.factor == pytest.approx(expected, rel=1e-6)


def test_a_neighbour_pushes_back_and_the_mechanism_runs_through_both_spans():
    found = assessed(bridge([circle()] * 2, point(4.1), pier={"width": 0.8, "height": 6.0}))
    places = [found.structure.locate(each.joint) for each in found.collapse.mechanism.contacts]
    assert {(each.part, each.of) for each in places} == {("ring", 1), ("ring", 2), ("pier", 1)}
    assert len(places) == 7


@pytest.mark.parametrize("seed", range(6))
def test_more_passive_resistance_never_lowers_the_factor_and_separate_rings_never_raise_it(seed):
    file = random_bridge(seed)
    file["masonry"]["rings"] = 1
    factors = []
    for passive in (0.0, 0.1, 0.33, 1.0):
        file["load"][1] |= {"friction_angle": 35, "passive": passive}
        factors.append(assessed(file).collapse_factor("live"))
    assert all(more >= less * (1 - 1e-6) for less, more in pairwise(factors))
    assert factors[-1] > factors[0]
    file["masonry"]["rings"] = 2
    assert assessed(file).collapse_factor("live") <= factors[-1] * (1 + 1e-6)


@pytest.mark.parametrize("second", [circle(6.0, 3.0), circle(7.0, 2.5, y=-0.4)])
def test_on_a_thin_pier_the_rings_merge_into_one_head(second):
    spans = [circle(6.0, 3.0, voussoirs=20), second | {"voussoirs": 20}]
    result = solved(bridge(spans, point(2.0), pier={"width": 0.6, "height": 2.0, "courses": 2}))
    masonry = result.to_dict()["masonry"]
    shapes = [shapely.Polygon(block["points"]) for block in masonry["blocks"]]
    whole = shapely.union_all(shapes, grid_size=1e-9)
    assert len(masonry["voussoirs"]) < 40
    assert (whole.geom_type, len(whole.interiors)) == ("Polygon", 0)
    weights = [block["weight"] for block in masonry["blocks"]]
    assert sum(weights) == pytest.approx(22 * whole.area, rel=1e-4)
    dense_blocks.check_statics(masonry)
    expected = dense_blocks.from_proof(masonry, "collapse").factor()
    assert masonry["collapse_factor"] == pytest.approx(expected, rel=1e-6)


def test_all_the_weight_reaches_the_ground_and_a_pier_between_equal_spans_is_centred():
    abutment = [{"width": 2.5, "height": 1.5}]
    pier = {"width": 1.2, "base_width": 1.8, "height": 4.0}
    masonry = solved(bridge([circle()] * 2, pier=pier, abutment=abutment)).masonry
    stone = shapely.union_all(
        [shapely.Polygon(each.points) for each in masonry.blocks], grid_size=1e-9
    )
    points = np.vstack([each.points for each in masonry.blocks])
    above = shapely.box(points[:, 0].min(), 0.15001, points[:, 0].max(), 3.2) - stone
    fill = max(shapely.get_parts(above), key=lambda part: part.bounds[3]).area
    (middle,) = masonry.piers
    total = middle.N + sum(each.N for each in masonry.abutments)
    assert total == pytest.approx(22 * stone.area + 18 * fill, rel=1e-4)
    assert (middle.T, middle.e) == pytest.approx((0, 0), abs=1e-6)
    assert middle.pressure == pytest.approx(middle.N / 1.8)


def test_a_pier_s_base_passes_just_if_some_state_keeps_its_pressure_low_enough():
    def pier(**keys):
        file = bridge(
            [circle(10.0, 2.0), circle(4.0, 1.8)], pier={"width": 1.6, "height": 2.0, **keys}
        )
        (found,) = solved(file).masonry.piers
        return found

    # The long span leans on the pier with its minimum thrust, and the short one pushes back.
    free = pier()
    assert free.e > 0.05
    assert [pier(bearing=share * free.pressure).passes for share in (0.98, 1.02)] == [False, True]


def test_backing_helps_a_pier_s_base_whatever_pressure_is_allowed():
    def pressure(bearing):
        spans = [circle(12.0, 2.5), circle(4.0, 1.9, depth=0.3)]
        pier = {"width": 1.2, "height": 3.0, "bearing": bearing}
        return solved(bridge(spans, pier=pier, fill={"backing": 1.6})).masonry.piers[0].pressure

    assert pressure(3000) == pytest.approx(pressure(300), rel=0.01)


def test_a_fill_wider_than_the_ring_resists_only_over_the_ring_s_width():
    narrow, wide = (
        assessed(bridge([circle()], fill=PASSIVE | {"width": width})).structure.assembly.resistances
        for width in (1.0, 3.0)
    )
    assert wide.limits == pytest.approx(narrow.limits)


def test_earth_pressure_behind_an_abutment_is_rankine_s():
    def base(**soil):
        file = bridge([circle()], fill=soil, abutment=[{"width": 3.0, "height": 2.0}])
        return solved(file).masonry.abutments[0]

    # The springing joint slopes at 3 : 4, so the back runs from y = 0.15 down to −2.15.
    top, bottom = 3.2 - 0.15, 3.2 + 2.15
    push = 18 / 3 * (bottom**2 - top**2) / 2
    assert base().T - base(friction_angle=30).T == pytest.approx(push)


def test_backing_holds_a_thin_semicircle_but_does_not_hold_a_pier_upright():
    thin = [circle(8.0, 4.0, depth=0.25, voussoirs=30)]
    light = {"unit_weight": 1.0, "level": 4.2}
    assert not assessed(bridge(thin, fill=light)).stands
    backed = solved(bridge(thin, fill=light | {"backing": 2.5}))
    assert backed.masonry.stands and backed.masonry.passive.needed
    assert any("dead load alone needs" in warning for warning in backed.warnings)

    pier = {"width": 0.8, "height": 8.0}
    swaying = solved(bridge([circle()] * 2, point(4.1), pier=pier, fill={"backing": 1.0}))
    assert "pier 1" in {hinge.part for hinge in swaying.masonry.hinges}
    dense_blocks.check_statics(swaying.to_dict()["masonry"])


def test_lost_mortar_shortens_the_joints_and_lost_stone_the_weight_too():
    def found(depth=0.5, **loss):
        tables = {"loss": [{"from": -1.0, "to": 9.0, **loss}]} if loss else {}
        return solved(bridge([circle(depth=depth)], point(2.1), **tables)).masonry

    both = {"intrados": 0.05, "extrados": 0.05}
    sound, mortar, stone = found(), found(**both), found(**both, of="stone")
    assert mortar.geometric_factor == pytest.approx(0.8 * sound.geometric_factor, rel=1e-6)
    assert stone.collapse_factor == pytest.approx(found(0.4).collapse_factor, rel=1e-6)
    assert found(**{"to": 3.0, "intrados": 0.1}).collapse_factor < sound.collapse_factor


def test_boussinesq_s_pressure_on_a_level_top():
    flat = {"shape": "polyline", "points": [[0, 0], [2, 1], [10, 1], [12, 0]], "voussoirs": 60}
    file = bridge(
        [flat], point(6.0), fill={"level": 3.25}, masonry={"dispersal": "boussinesq", "spread": 45}
    )
    found = assessed(file)
    edges = found.structure.deck.edges[1:-1]
    angles = np.clip(np.arctan((edges - 6) / 2), -math.pi / 4, math.pi / 4)
    left_of = 0.5 + (angles + np.sin(angles) * np.cos(angles)) / (math.pi / 2 + 1)
    assert np.cumsum(-found.live[:-1, 1]) == pytest.approx(100 * left_of, abs=0.01)


@pytest.mark.parametrize(
    "traffic", [{"axles": [60, 30], "spacing": 1.5, "uniform": 12.0}, {"uniform": 12.0}]
)
def test_the_search_for_the_worst_position_is_no_worse_than_an_exhaustive_one(traffic):
    spans = [circle(6.0, 1.6, voussoirs=8), circle(8.0, 2.0, voussoirs=8)]
    found = assessed(bridge(spans, pier={"width": 0.8, "height": 4.0}, traffic=[traffic]))
    (sweep,) = found.sweeps.values()
    strips = np.array(
        [sweep.uniform_loads((each,)) for each in pairwise(np.linspace(*sweep.reach, 7))]
    )
    axles = [0.0]
    if "axles" in traffic:
        places = product(np.linspace(0.3, 14.2, 14), (1.5, -1.5))
        axles = [sweep.axle_loads(np.array([x, x + gap])) for x, gap in places]
    loads = (
        strips[list(on)].sum(axis=0) + each
        for on in product((False, True), repeat=6)
        for each in axles
    )
    exhaustive = min(each.factor for each in map(found.limits.collapse, loads) if each)
    assert 0.8 * exhaustive < sweep.worst.factor <= exhaustive


def test_a_variable_spacing_is_taken_at_its_worst_and_lm71_leaves_its_gap():
    def sweep(**traffic):
        file = bridge([circle(6.0, 1.5, voussoirs=8)] * 2, traffic=[traffic])
        (found,) = assessed(file).sweeps.values()
        return found

    gaps = 6, 11, 16, 21, 26
    fixed = [sweep(axles=[450] * 4, spacing=[1.8, gap, 1.8]).worst.factor for gap in gaps]
    assert sweep(vehicle="HB45").worst.factor == pytest.approx(min(fixed), rel=2e-3)
    worst = sweep(vehicle="LM71").worst
    first, last = worst.axles.min() - 0.8, worst.axles.max() + 0.8
    assert all(end <= first + 1e-9 or start >= last - 1e-9 for start, end in worst.loaded)


def test_the_pivots_for_a_single_ring_agree_with_highs(monkeypatch):
    def factors():
        file = bridge([circle(voussoirs=30)], masonry={"strength": 4e3}, traffic=[{"axles": [50]}])
        return [stop.factor for stop in assessed(file).sweeps["traffic"].every_stop]

    quick = factors()
    monkeypatch.setattr(programme, "FEW_COLUMNS", 0)
    assert quick == pytest.approx(factors(), rel=1e-5)


def test_a_block_that_slides_under_a_wedged_lid_is_overrated_by_dilation():
    """The lid cannot move sideways. It takes friction from the block, and passes it to a wall.

    If the joints open, the lid must rise, and the wall's friction holds it down: with the normal
    force N under the lid, N = G + μ²N. If they do not open, N is at most that, and at least
    G − μ²N. The block slides at μ(W + 2N).
    """
    mu, W, G = 0.5, 10.0, 30.0
    inner, outer = np.array(
        [[[0, 0], [4, 0]], [[0, 1], [4, 1]], [[4, 1], [4, 2]]], float
    ).transpose(1, 0, 2)
    joints = Joints(inner, outer, np.full(3, mu), np.full(3, np.inf))
    assembly = Assembly(joints, np.array([[0, GROUND], [1, 0], [1, GROUND]]), 2)
    dead = force(np.array([[0, -W], [0, -G]]), np.array([[2, 0.5], [2, 1.5]]))
    live = force(np.array([[1.0, 0], [0, 0]]), np.array([0, 0.5]))
    collapse = Limits(assembly, dead, np.array([0])).collapse(live)
    assert collapse.factor == pytest.approx(mu * (W + 2 * G / (1 - mu**2)))
    assert proof.is_collapse(assembly, collapse, dead)
    without = non_dilating_factor(assembly, dead, live, np.array([0]))
    assert mu * (W + 2 * G / (1 + mu**2)) <= without <= collapse.factor * (1 + 1e-9)


def test_separate_rings_are_judged_by_their_non_dilating_factor():
    result = solved(bridge([circle(voussoirs=24)], point(2.1), masonry={"rings": 2}))
    masonry = result.masonry
    (check,) = (each for each in result.checks if each.name == "collapse under live")
    assert masonry.sliding_governs and "upper estimate" in check.reason
    assert check.value == masonry.non_dilating_factor < 0.99 * masonry.collapse_factor


def test_the_proof_refuses_a_wrong_line_and_a_wrong_factor():
    found = assessed(bridge([circle()] * 2, point(3.0), fill=PASSIVE, masonry={"strength": 4e3}))
    assembly, dead, collapse = found.structure.assembly, found.structure.standing, found.collapse
    assert proof.is_collapse(assembly, collapse, dead)
    assert not proof.is_admissible(
        assembly, collapse.line, dead + 1.001 * collapse.factor * collapse.live
    )
    # Under half the collapse load a line still fits, but virtual work shows that it is no collapse.
    half = copy.copy(collapse)
    vars(half).update(
        factor=collapse.factor / 2,
        line=found.limits.minimum_thrust(collapse.factor / 2 * collapse.live),
    )
    assert proof.is_admissible(assembly, half.line, dead + half.factor * half.live)
    assert not proof.is_collapse(assembly, half, dead)
