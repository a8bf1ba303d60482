"""Variable spacings, the gap in a uniform load, spreading and columns, against brute force.

The sweeps take influence lines in strips of 1 cm. The standing loads are worked out by hand.
"""

import numpy as np
import pytest

import thrustline
from tests.support.arches import SUPPORTS, arch_file, point, solved
from tests.support.internals import analysis_of, model_of
from thrustline.kinds.arch.results.traffic import section_envelopes

STEP = 0.01
SECTIONS = [0.0, 3.0, 6.0, 10.37, 15.0, 22.0]
COLUMNS = [2.5, 6.0, 11.0, 15.0, 20.0]
ROAD = [[0, 6.0], [13, 6.9], [24, 6.2]]
FILL = {"type": "fill", "level": ROAD, "unit_weight": 18.0}
DECK = {"type": "columns", "x": COLUMNS, "level": 7.0, "down": 100.0}
# The axles, every spacing in steps, the uniform load, and the steps that it keeps clear.
VEHICLES = {
    "HL-93-truck": ([35, 145, 145], [(430, gap) for gap in range(430, 901, 5)], 9.3, None),
    "HB45": ([450] * 4, [(180, gap, 180) for gap in (600, 1100, 1600, 2100, 2600)], 0, None),
    "LM71": ([250] * 4, [(160,) * 3], 80, 80),
}


def bridge(*loads, supports="fixed", **traffic):
    """A circle of radius 15 about (12, −9), 0.6 deep."""
    analysis = {"sections": SECTIONS, "segments": 4}
    shape = {"shape": "circle", "span": 24.0, "rise": 6.0}
    file = arch_file(*loads, supports=supports, analysis=analysis, **shape)
    return file | {
        "traffic": [{"name": "lorry", "base": [], "draw": [], **traffic}] * bool(traffic)
    }


def tied(*loads):
    """A parabola of 40 m, whose girder runs on over a side span of 8 m."""
    file = arch_file(*loads, supports="tied", span=40.0, rise=8.0)
    girder = {"area": 0.8, "inertia": 0.05, "side_spans": [8, 0]}
    return file | {"girder": girder, "hangers": {"count": 7, "area": 0.02}}


def half_width(x, degrees):
    depth = np.interp(x, *np.transpose(ROAD)) - (np.sqrt(15.3**2 - (x - 12) ** 2) - 9)
    return np.minimum(np.tan(np.radians(degrees)) * depth, np.minimum(x, 24 - x))


def strips(start, end):
    return np.arange(start + STEP / 2, end, STEP)


def swept(vehicle, for_axles, for_uniform):
    """The maximum over every spacing, heading and position, on lines given strip by strip."""
    axles, spacings, uniform, clear = VEHICLES[vehicle]
    adverse = uniform * STEP * for_uniform.clip(0)
    best = 0.0
    for gaps in spacings:
        behind = np.append(0, np.cumsum(gaps))
        length = behind[-1]
        for offsets in (behind, length - behind):
            total = np.zeros(len(for_axles) + length)
            for axle, offset in zip(axles, offsets, strict=True):
                total[offset : offset + len(for_axles)] += axle * for_axles
            if clear:
                gap = np.r_[0.5, np.ones(length + 2 * clear - 1), 0.5]
                total -= np.convolve(adverse, gap)[clear:-clear]
            best = max(best, total.max())
    return best + adverse.sum()


def assert_swept(vehicle, bounds, for_axles, for_uniform, missed):
    """A sweep can have `missed` a share of a peak, but can exceed it only by its integration."""
    size = sum(VEHICLES[vehicle][0]) * np.abs(for_uniform).max() + 1e-6
    for sign, found in ((1, bounds.greatest), (-1, -bounds.least)):
        excess = found - swept(vehicle, sign * for_axles, sign * for_uniform)
        assert -2e-5 * size < excess < missed * size


def each_line(file, x):
    lines = thrustline.influence(thrustline.read(file), positions=x)
    return {(key, i): getattr(lines, key)[:, i] for key in "NQM" for i in range(len(SECTIONS))}


def envelope(file):
    """The bounds at the listed sections alone, which spares the search for the extremes."""
    model = thrustline.read(file)
    sections = section_envelopes(analysis_of(model).envelopes["lorry"], model_of(model).sections)
    return {(key, i): getattr(each, key) for key in "NQM" for i, each in enumerate(sections)}


@pytest.mark.parametrize(("vehicle", "supports"), list(zip(VEHICLES, SUPPORTS, strict=True)))
def test_a_vehicle_on_the_axis_equals_a_sweep(vehicle, supports):
    file = bridge(supports=supports, vehicle=vehicle)
    found = envelope(file)
    for key, line in each_line(file, strips(0, 24)).items():
        assert_swept(vehicle, found[key], line, line, missed=3e-3)


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_spread_axles_equal_a_sweep(vehicle):
    """Their lines are smooth, so the sweep misses next to nothing of a moment."""
    file = bridge(FILL, vehicle=vehicle, spread=30)
    found = envelope(file)
    x = strips(0, 24)
    half = half_width(x, 30)
    edges = np.append(0, x + STEP / 2)
    for key, line in each_line(file, x).items():
        area = np.append(0, np.cumsum(line)) * STEP
        spread = (np.interp(x + half, edges, area) - np.interp(x - half, edges, area)) / (2 * half)
        is_smooth = key[0] == "M" and key[1] in (2, 3, 4)
        assert_swept(vehicle, found[key], spread, line, missed=5e-5 if is_smooth else 3e-3)


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_traffic_on_columns_equals_a_sweep(vehicle):
    """The ordinates at the columns come from a standing load on each."""
    units = [point(x, down=1.0) | {"case": str(x)} for x in COLUMNS]
    cases = solved(bridge(*units)).cases.values()
    found = envelope(bridge(DECK, vehicle=vehicle, through="columns"))
    for (key, i), bounds in found.items():
        ordinates = [0, *(getattr(case.sections[i], key) for case in cases), 0]
        line = np.interp(strips(0, 24), [0, *COLUMNS, 24], ordinates)
        assert_swept(vehicle, bounds, line, line, missed=2e-3)


@pytest.mark.parametrize("vehicle", ["HL-93-truck", "LM71"])
def test_a_vehicle_on_a_tied_arch_equals_a_sweep(vehicle):
    file = tied()
    result = solved(file | {"traffic": [{"vehicle": vehicle, "base": [], "draw": []}]})
    found = result.traffic[vehicle].tied
    lines = thrustline.influence(thrustline.read(file), strips(-8, 40))
    pairs = [
        (found.hangers[2].force, lines.hangers[:, 2]),
        *((found.girder[i + 1].M, lines.girder_M[:, i]) for i in (0, 3)),
    ]
    for bounds, line in pairs:
        assert_swept(vehicle, bounds, line, line, missed=1e-3)


def test_the_worst_spacing_may_lie_inside_its_range():
    """The crown of a short fixed arch hogs most under a heavy axle on each haunch."""
    file = bridge(vehicle="HL-93-truck", uniform=0, draw={"least": "M", "x": 6.0})
    file["arch"] |= {"span": 12.0, "rise": 3.0}
    file["analysis"]["sections"] = [6.0]
    line = thrustline.influence(thrustline.read(file), positions=strips(0, 12)).M[:, 0]
    expected = swept("HL-93-truck", -line, 0 * line)
    result = solved(file)
    assert -result.traffic["lorry"].sections[0].M.least == pytest.approx(expected, rel=2e-5)
    case = result.cases["lorry, least M at x = 6"]
    assert pytest.approx(-expected, rel=2e-5) == case.sections[0].M
    for gap in (4.3, 9.0):
        typed = {"axles": [35, 145, 145], "spacing": [4.3, gap], "base": [], "draw": []}
        at_limit = solved(file | {"traffic": [typed]}).traffic["traffic"].sections[0].M.least
        assert -at_limit < 0.95 * expected


def standing_loads(worst, vehicle, path):
    """The [[load]] tables for a reported position."""
    axles, _, uniform, _ = VEHICLES[vehicle]
    on_span = [(x, axle) for x, axle in zip(worst.axles, axles, strict=False) if 0 <= x <= 24]
    lengths = [{"type": "line", "from": a, "to": b, "down": uniform} for a, b in worst.loaded]
    if "through" in path:
        supports = [0, *COLUMNS, 24]
        for start, end in worst.loaded:
            width = (end - start) / 2000
            on_span += [(start + (i + 0.5) * width, uniform * width) for i in range(2000)]
        x, down = np.transpose(on_span)
        shares = np.array([np.interp(x, supports, hat) for hat in np.eye(7)[1:-1]])
        return [point(at, down=load) for at, load in zip(COLUMNS, shares @ down, strict=True)]
    for x, axle in on_span:
        half = half_width(x, path.get("spread", 0))
        if half < 1e-3:
            lengths.append(point(x, down=axle))
        else:
            lengths.append(
                {"type": "line", "from": x - half, "to": x + half, "down": axle / 2 / half}
            )
    return lengths


PATHS = [{}, {"spread": 30}, {"through": "columns"}]


@pytest.mark.parametrize(
    ("vehicle", "path"), [("HL-93-truck", {}), *(("LM71", path) for path in PATHS)], ids=str
)
def test_a_governing_position_equals_its_standing_loads(vehicle, path):
    wanted = [("Q", "least"), ("M", "greatest"), ("M", "least")]
    draw = [{side: key} for key, side in wanted]
    result = solved(bridge(FILL, DECK, vehicle=vehicle, draw=draw, **path))
    for key, side in wanted:
        worst = getattr(result.traffic["lorry"].extremes[key], side)
        drawn = result.cases[f"lorry, {side} {key}"]
        by_hand = solved(bridge(*standing_loads(worst, vehicle, path))).cases["dead"]
        assert getattr(drawn.extremes[key], side).value == pytest.approx(worst.value, rel=1e-4)
        assert getattr(by_hand.extremes[key], side).value == pytest.approx(worst.value, rel=5e-4)


def test_the_uniform_load_keeps_clear_of_the_train():
    worst = solved(bridge(vehicle="LM71")).traffic["lorry"].extremes["M"].least
    left, right = min(worst.axles) - 0.8, max(worst.axles) + 0.8
    assert all(end <= left + 1e-9 or start >= right - 1e-9 for start, end in worst.loaded)
    assert any(start == pytest.approx(right) for start, _ in worst.loaded)


@pytest.mark.parametrize(
    ("vehicle", "path"), list(zip(["HL-93-truck", "LM71", "HB45"], PATHS, strict=True)), ids=str
)
def test_second_order_places_the_same_loads(vehicle, path):
    """Its position gives its stress as standing loads, and the first-order worst gives no more."""

    def slender(*loads, **traffic):
        file = bridge(FILL, DECK, *loads, supports="two-hinged", **traffic)
        file["material"] |= {"modulus": 8e6, "allowable": 1e5}
        return solved(file)

    def as_standing(worst):
        case = slender(*standing_loads(worst, vehicle, path)).cases["dead"]
        return case.second_order.extremes["stress_intrados"].greatest.value

    traffic = slender(vehicle=vehicle, base="dead", **path).traffic["lorry"]
    first = traffic.extremes["stress_intrados"].greatest
    second = traffic.second_order.extremes["stress_intrados"].greatest
    assert second.value > 1.1 * first.value
    assert as_standing(second) == pytest.approx(second.value, rel=1e-3)
    assert as_standing(first) < 1.001 * second.value


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (bridge(axles=9, spread=30), "spread: there is no fill"),
        (bridge(FILL, axles=9, spread=80), "spread: it is the angle from the vertical"),
        (bridge(FILL, axles=9, spread=-5), "spread: it is the angle from the vertical"),
        (bridge(FILL, uniform=9, spread=30), "spread: only axles spread"),
        (bridge(axles=9, through="columns"), "through: there are no columns"),
        (bridge(DECK, axles=9, through="fill"), "through: .*columns"),
        (bridge(FILL, DECK, axles=9, through="columns", spread=30), "through: .*not both"),
        (
            bridge(DECK, axles=9, through="columns", base="dead") | {"masonry": {}},
            "through: the limit analysis",
        ),
        (tied(FILL | {"level": 9}) | {"traffic": [{"axles": 9, "spread": 30}]}, "on the girder"),
    ],
)
def test_a_path_that_is_not_there_is_refused(file, message):
    with pytest.raises(thrustline.InputError, match=r"\[\[traffic\]\] 1.*" + message):
        thrustline.read(file)


def test_the_verdict_names_a_path_that_is_not_taken():
    def remarks(file):
        return [each.reason for each in solved(file).checks if each.name == "path of the traffic"]

    on_columns = bridge(DECK, axles=9)
    on_columns["material"]["allowable"] = 1e4
    assert 'add through = "columns"' in remarks(on_columns)[0]
    on_columns["traffic"][0]["through"] = "columns"
    assert not remarks(on_columns)
    stone = bridge(FILL, axles=9, spread=30, base="dead") | {"masonry": {"voussoirs": 12}}
    assert "uses [masonry] spread, which is 0°" in remarks(stone)[0]
