"""Envelopes against a brute-force sweep, closed forms, and governing positions solved as cases."""

import numpy as np
import pytest

import thrustline
from tests.support.arches import SELF_WEIGHT, arch_file, point, random_file, solved

QUANTITIES = ["N", "Q", "M", "stress_extrados", "stress_intrados"]


def with_traffic(file, **traffic):
    return file | {"traffic": [{"name": "lorry", **traffic}]}


def table(sections, key):
    return np.array([getattr(section, key) for section in sections])


@pytest.mark.parametrize("seed", range(9))
def test_envelopes_equal_a_brute_force_sweep(seed):
    """The train takes 3000 positions in each direction, and the uniform load has 3000 strips.

    The sweep can miss a peak by its step times the slope of the influence line, which is at most
    0.3 % here. It can never overshoot.
    """
    file, count, random = random_file(seed * 4 % 21), 3000, np.random.default_rng(seed)
    depth = file["section"]["depth"]
    file |= {"section": {"width": 1.0, "depth": depth}, "combinations": {}}
    file["analysis"] |= {"sections": 9, "segments": 4}
    file["load"] = [load for load in file["load"] if load["case"] in ("own", "point", "heat")]
    model = thrustline.read(file)
    start, end = thrustline.influence(model, positions=2).x
    step = (end - start) / count
    axles = random.uniform(20, 200, 4)
    gaps = random.integers(60, 1300, 3)
    uniform = 300 / (end - start)
    result = solved(
        with_traffic(
            file, axles=axles, spacing=gaps * step, uniform=uniform, base=["own", "point"], draw=[]
        )
    )

    lines = thrustline.influence(model, positions=start + step * (np.arange(count) + 0.5))
    ordinates = {key: getattr(lines, key) for key in "NQM"}
    ordinates["stress_extrados"] = lines.N / depth + 6 * lines.M / depth**2
    ordinates["stress_intrados"] = lines.N / depth - 6 * lines.M / depth**2
    train = np.zeros(gaps.sum() + 1)
    train[np.append(0, np.cumsum(gaps))] = axles
    for key, line in ordinates.items():
        sweep = np.array(
            [[np.convolve(column, way) for way in (train, train[::-1])] for column in line.T]
        )
        own, load, heat = (
            table(result.cases[name].sections, key) for name in ("own", "point", "heat")
        )
        for sign, side in ((1, "greatest"), (-1, "least")):
            of_axles = (sign * sweep).max(axis=(1, 2)).clip(0)
            of_uniform = uniform * step * (sign * line).clip(0).sum(axis=0)
            moving = of_axles + of_uniform
            envelope = table(table(result.traffic["lorry"].sections, key), side)
            found = sign * (envelope - own - load) - np.abs(heat)
            size = axles.sum() * np.abs(line).max()
            assert (found - moving).max() < 3e-3 * size, (key, side)
            assert (found - moving).min() > -2e-4 * size, (key, side)


@pytest.mark.parametrize("seed", range(7))
def test_each_governing_position_gives_its_value_when_solved_as_a_case(seed):
    file = random_file(seed * 5 % 21) | {"combinations": {}}
    file["load"] = [load for load in file["load"] if load["case"] in ("fill", "couple", "heat")]
    span = np.ptp(thrustline.influence(thrustline.read(file), positions=2).x)
    draw = [{side: key} for key in QUANTITIES for side in ("least", "greatest")]
    traffic = {
        "axles": [90, 140, 60],
        "spacing": [0.1 * span, 0.27 * span],
        "uniform": 150 / span,
        "draw": draw,
    }
    result = solved(
        with_traffic(file, **traffic, base=["fill", "couple"]) | {"analysis": {"segments": 4}}
    )
    for key in QUANTITIES:
        both = result.traffic["lorry"].extremes[key]
        for side in ("least", "greatest"):
            case = result.cases[f"lorry, {side} {key.replace('_', ' ')}"]
            within = 2e-5 * (abs(both.least.value) + abs(both.greatest.value))
            assert getattr(case.extremes[key], side).value == pytest.approx(
                getattr(both, side).value, abs=within
            )


def test_the_three_hinged_parabola_has_its_closed_forms():
    """One load gives a maximum M of Pl/(6√3). A uniform load gives ±0.01875 ql² at l/4."""
    file = arch_file(supports="three-hinged", analysis={"sections": [5.0]}) | {"load": []}
    axle = solved(with_traffic(file, axles=100)).traffic["lorry"]
    worst = axle.extremes["M"].greatest
    assert worst.value == pytest.approx(2000 / (6 * np.sqrt(3)), rel=2e-6)
    assert (worst.x, *worst.axles) == pytest.approx([10 - 10 / np.sqrt(3)] * 2, abs=0.01)
    assert (axle.reactions["H"].greatest, axle.reactions["V_right"].greatest) == pytest.approx(
        (100, 100), rel=1e-6
    )
    crowd = solved(with_traffic(file, uniform=2, factor=1.5, draw={"greatest": "M", "x": 5}))
    moments = crowd.traffic["lorry"].sections[0].M
    assert (moments.least, moments.greatest) == pytest.approx((-22.5, 22.5), rel=1e-7)
    assert crowd.cases["lorry, greatest M at x = 5"].left.V == pytest.approx(
        0.32 * 3 * 20, rel=1e-6
    )


@pytest.mark.parametrize("span", [20.0, 33.3, 147.0])
def test_a_loaded_length_starts_on_the_springing_itself(span):
    """With three hinges, loading the whole span gives the maximum H, and so N at the crown."""
    file = arch_file(supports="three-hinged", shape="circle", span=span, rise=span / 5) | {
        "load": []
    }
    ((start, end),) = (
        solved(with_traffic(file, uniform=2)).traffic["lorry"].extremes["N"].greatest.loaded
    )
    assert (start, end) == (0.0, pytest.approx(span))


def test_a_train_runs_both_ways_and_may_be_longer_than_the_span():
    result = solved(
        with_traffic(arch_file(), axles=[50, 200, 120], spacing=[3.1, 55.0], uniform=4)
    ).traffic["lorry"]
    for side in ("least", "greatest"):
        moments = table(table(result.sections, "M"), side)
        assert moments == pytest.approx(moments[::-1], rel=1e-6)


def test_by_default_the_base_is_the_dead_load_and_temperature_has_either_sign():
    loads = [
        SELF_WEIGHT,
        {"case": "summer", "type": "temperature", "change": 15},
        point(4) | {"case": "crane"},
    ]

    def thrust(**keys):
        found = (
            solved(with_traffic(arch_file(*loads), uniform=1e-9, draw=[], **keys))
            .traffic["lorry"]
            .reactions["H"]
        )
        return found.least, found.greatest

    dead, summer, crane = (case.left.H for case in solved(arch_file(*loads)).cases.values())
    assert thrust() == pytest.approx((dead - summer, dead + summer))
    assert thrust(temperature=[]) == thrust(temperature=0) == pytest.approx((dead, dead))
    assert thrust(base="crane", temperature="54 °F") == pytest.approx(
        (crane - 2 * summer, crane + 2 * summer)
    )
    assert thrust(base=["dead", "summer"]) == pytest.approx((dead + summer, dead + summer))


@pytest.mark.parametrize(
    ("traffic", "words"),
    [
        ({}, "this traffic has no load"),
        ({"axles": [100, 100]}, "spacing: 2 axles have 0 spacings"),
        ({"axles": [1, 1, 1, 1], "spacing": [1, 2]}, "Give the 3 distances"),
        ({"axles": 100, "spacing": 2}, "it needs two axles or more"),
        ({"axles": [100, -5], "spacing": 2}, "axles: -5 is not above zero"),
        ({"uniform": "9 kN/m2"}, "a force per length is needed"),
        ({"uniform": -3}, "uniform: it acts downwards"),
        ({"uniform": 3, "base": "daed"}, 'base: no load has case = .daed.. Did you mean "dead"'),
        ({"uniform": 3, "temperature": "sumer"}, "temperature: no load has case"),
        ({"uniform": 3, "name": "dead"}, "name: 'dead' is in use already"),
        ({"uniform": 3, "draw": [{"least": "moment"}]}, "draw: 'moment' is not known"),
        ({"uniform": 3, "draw": [{"least": "M", "x": 30}]}, "x = 30 is off the span"),
        ({"uniform": 3, "draw": True}, "draw: write each position like"),
        ({"axels": [3]}, 'Did you mean "axles"'),
    ],
)
def test_bad_traffic_is_refused_with_its_key(traffic, words):
    with pytest.raises(thrustline.InputError, match=rf"\[\[traffic\]\] 1.*{words}"):
        thrustline.read(with_traffic(arch_file(), **traffic))


def test_axles_may_stand_on_both_ends_at_once():
    frame = {
        "supports": "two-hinged",
        "shape": "polyline",
        "points": [[2, 0], [0, 5], [12, 5], [10, 0]],
    }
    both = solved(arch_file(point(0), point(12), **frame)).cases["dead"].left.H
    draw = {"least": "N", "x": 6}
    result = solved(
        with_traffic(arch_file(**frame), axles=[100, 100], spacing=12, base=[], draw=draw)
    )
    found = (
        result.traffic["lorry"].reactions["H"].least,
        result.cases["lorry, least N at x = 6"].left.H,
    )
    assert found == pytest.approx((both, both))


def test_neither_a_temperature_nor_a_case_in_the_base_counts_twice():
    loads = [
        SELF_WEIGHT,
        *({"case": n, "type": "temperature", "change": c} for n, c in (("warm", 9), ("cold", -9))),
    ]
    file = arch_file(*loads) | {"combinations": {"all": {"dead": 1, "cold": 1}}}
    assert (
        solved(with_traffic(file, uniform=1, base="all", draw=[])).traffic["lorry"].temperature
        == ()
    )
    with pytest.raises(thrustline.InputError, match="'dead' would count twice"):
        thrustline.read(with_traffic(file, uniform=1, base=["dead", "all"]))
