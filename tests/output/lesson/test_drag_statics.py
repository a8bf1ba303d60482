"""The statics of the figure that students drag, run in a browser against those of Python."""

import base64
from importlib.resources import files

import numpy as np
import pytest
from pytest import approx

from graphic.trial_line import MasonryLines, Trial
from tests.support import dragging
from tests.support.arches import arch_file, point
from tests.support.dragging import example, result_of, screens_of
from tests.support.internals import analysis_of

READERS = {"resultant": "Resultant", "closing": "Beam", "targets": "Targets", "joints": "Joints"}


@pytest.fixture(scope="module")
def read(browser):
    """Reads the polygon of a pole and a start, or without a pole that of the solution."""
    source = files("output.lesson.drag").joinpath("statics.js").read_bytes()
    page = browser.new_page()
    address = f"data:text/javascript;base64,{base64.b64encode(source).decode()}"
    page.evaluate("async address => { window.statics = await import(address) }", address)
    script = """([figure, name, trial]) => {
        const tried = trial.pole ? trial : statics[`solve${name}`](figure, trial.factors);
        const polygon = statics.construct(figure, tried);
        return JSON.parse(JSON.stringify([polygon, statics[`read${name}`](figure, polygon)]));
    }"""

    def run(screen, factors=None, pole=None, start=0.0):
        figure = screen.data
        factors = [1] * len(figure["loads"]) if factors is None else list(factors)
        trial = {"factors": factors, "pole": None if pole is None else list(pole), "start": start}
        return page.evaluate(script, [figure, READERS[figure["goal"]["type"]], trial])

    yield run
    page.close()


def trials(screen):
    """Seeded factors on the loads, with poles on both sides of the load line and starts."""
    random = np.random.default_rng(20)
    for _ in range(4):
        factors = random.uniform(0.2, 3.0, len(screen.data["loads"])).tolist()
        yield factors, random.uniform(-120, 120, 2).tolist(), random.uniform(-1, 1)


def test_every_pole_gives_the_resultant_of_the_changed_loads(read):
    _, screen = example("resultant")
    for factors, pole, start in trials(screen):
        true = result_of(dragging.resultant(factors)).resultant
        for _, found in (read(screen, factors, pole, start), read(screen, factors)):
            assert found["vector"] == approx([true.right, -true.down])
            x, y = found["point"]
            assert x * true.down + y * true.right == approx(true.clockwise)


def test_parallel_end_strings_give_the_couple_and_closed_ones_none(read):
    forces = [{"x": 0, "down": 10}, {"x": 3, "down": -10}, {"x": 1, "clockwise": 15}]
    (screen,) = screens_of(result_of({"force": forces}))
    couples = [read(screen, [1, 1, k], [7, -2], 0.3)[1]["couple"] for k in (1, 2, 3)]
    assert couples == [approx(-15), 0, approx(15)]


def test_every_pole_gives_the_reactions_and_moments_of_the_beam(read):
    _, screen = example("beam")
    for factors, pole, start in trials(screen):
        true = result_of(dragging.beam(factors)).beam
        _, found = read(screen, factors, pole, start)
        assert found["reactions"] == approx([true.V_left, true.V_right])
        # The sections lie just left of a couple, and the moment jumps there.
        moments = [each.M for each in true.sections]
        moments += [each.M + 40 * factors[1] for each in true.sections if each.x == 3]
        assert [each["M"] for each in found["extremes"]] == approx([min(moments), max(moments)])
        assert not found["isLevel"]
        solution, _ = read(screen, factors)
        assert solution["pole"][1] == approx(-true.V_left)


@pytest.mark.parametrize(("name", "given"), [("chain", {}), ("pulled chain", {"H": 45.0})])
def test_the_solution_is_the_chain_of_the_changed_weights(read, name, given):
    _, screen = example(name)
    for factors, _, _ in trials(screen):
        true = result_of(dragging.chain(factors, **given)).chain
        polygon, found = read(screen, factors)
        assert found["isSolved"]
        assert polygon["pole"] == approx([true.H, 5 - true.V_left])
        assert np.hypot(*np.array(polygon["strings"])[:, :2].T) == approx(true.pulls)
        # Raising the pole by ΔV turns every string, and lifts the far end by l·ΔV/H.
        _, found = read(screen, factors, [true.H, 7 - true.V_left], 0.25)
        misses = [each["miss"] for each in found["misses"]]
        assert (misses[0], misses[-1]) == approx((0.25, 0.25 + 20 * 2 / true.H))
        assert not found["isSolved"]


def test_a_chain_that_meets_its_supports_with_another_pull_is_not_solved(read):
    other = result_of(dragging.chain(H=60.0)).chain
    _, found = read(example("pulled chain")[1], pole=[60, 5 - other.V_left])
    assert [each["isMet"] for each in found["misses"]] == [True, True]
    assert not found["isSolved"]


def test_the_solution_has_the_reactions_of_the_three_hinged_arch(read):
    _, screen = example("three-hinged")
    for factors, _, _ in trials(screen):
        (true,) = result_of(dragging.three_hinged(factors)).cases.values()
        polygon, found = read(screen, factors)
        first, *_, last = polygon["strings"]
        assert found["isSolved"]
        assert first[:2] == approx([true.left.H, true.left.V])
        assert (last[0], -last[1]) == approx((true.right.H, true.right.V))


def test_half_the_thrust_passes_a_whole_rise_above_the_crown_hinge(read):
    """Under one load at a quarter of the span, the beam moment at the crown is 250 kN·m."""
    (screen,) = screens_of(result_of(arch_file(point(5.0), supports="three-hinged")))
    _, found = read(screen, pole=[-250 / 5 / 2, -75])
    assert [each["miss"] for each in found["misses"]] == approx([0, 5, 0])


def test_groups_of_many_loads_add_up_to_the_whole_load(read):
    fill = {"type": "fill", "level": 6.0, "unit_weight": 18.0}
    file = arch_file(fill, point(7.3), supports="three-hinged", analysis={"segments": 60})
    result = result_of(file)
    (screen,), (true,) = screens_of(result), result.cases.values()
    loads = screen.data["loads"]
    assert len(loads) < 16 and approx(100) in [each["size"] for each in loads]
    polygon, _ = read(screen, [2] * len(loads))
    assert polygon["pole"] == approx([-2 * true.left.H, -2 * true.left.V])


def test_each_joint_has_the_state_and_eccentricity_of_the_workbenchs_trial_line(read):
    random, seen = np.random.default_rng(6), set()
    for name in ("slippery ring", "bridge"):
        result, screen = example(name)
        masonry = analysis_of(result).masonry
        for spread in np.geomspace(0.01, 1.5, 10):
            factor = random.uniform(0, 4)
            live = tuple((factor * k, load) for k, load in masonry.live[1])
            pole = np.multiply(screen.data["opening"]["pole"], random.normal(0.9, spread, 2))
            start = random.uniform(-0.2, 0.2)
            true = MasonryLines(masonry.structure, live).tried(Trial(tuple(pole), start))
            factors = [factor] + [1] * (len(screen.data["loads"]) - 1)
            _, joints = read(screen, factors, pole.tolist(), start)
            assert [each["state"] for each in joints] == true.states
            assert [each["e"] for each in joints] == approx(true.e, abs=1e-9)
            seen |= set(true.states)
    assert seen == {"inside", "outside", "crushes", "slides"}


@pytest.mark.parametrize("name", ["ring", "slippery ring", "bridge"])
def test_a_line_is_found_up_to_the_collapse_load_and_none_beyond(read, name):
    result, screen = example(name)
    dead = [1] * (len(screen.data["loads"]) - 1)
    for share, fits in ((0.0, True), (0.998, True), (1.002, False)):
        _, joints = read(screen, [share * result.masonry.collapse_factor, *dead])
        assert all(each["state"] == "inside" for each in joints) == fits


def test_structures_that_no_one_pole_solves_have_no_figure():
    assert screens_of(result_of(arch_file())) == []
    assert screens_of(result_of(dragging.ring(rings=2))) == []
