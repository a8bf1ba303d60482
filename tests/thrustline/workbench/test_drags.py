"""What a drag does to the text and to the line."""

import json
import re
import tomllib
from importlib.resources import files

import numpy as np
import pytest
import shapely

import thrustline
from graphic.trial_line import MasonryLines, Trial
from tests.support.internals import model_of
from tests.thrustline.workbench.conftest import MASONRY, THREE_HINGED, value


def test_a_springing_takes_along_the_load_that_ends_on_it(drag):
    data = tomllib.loads(THREE_HINGED) | {"load": [{"type": "line", "to": 20.0, "down": 10.0}]}
    answer = drag(json.dumps(data, indent=2), "springing", (-15, -8))
    data = json.loads(answer["state"]["text"])
    span, level = data["arch"]["span"], data["arch"]["right_level"]
    assert span == data["load"][0]["to"] < 20
    assert level > 0
    # The hinge lies at midspan, 4 m over the chord.
    assert value(answer, "H") == pytest.approx(10 * span**2 / 32, rel=5e-4)

    answer = drag(answer["state"]["text"], "load-1-from", (100, 0))
    start = json.loads(answer["state"]["text"])["load"][0]["from"]
    assert start > span / 2
    assert value(answer, "H") == pytest.approx(10 * (span - start) ** 2 / 16, rel=5e-4)


def test_the_stresses_in_a_drag_are_those_at_rest(drag):
    moving = drag(THREE_HINGED, "load-1", (-20, 0))
    assert moving["notes"] == drag(moving["state"]["text"])["notes"] != drag(THREE_HINGED)["notes"]


def test_a_trial_line_is_in_equilibrium_from_where_it_starts(drag):
    answer = drag(THREE_HINGED, pole=(-80, -50), start=0.25)
    # The joint leans as the tangent 0.8 does, and the load stands 12 m from B.
    m_a = 0.25 * (80 + 50 * 0.8) / np.hypot(1, 0.8)
    expected = {"H": 80, "V_A": 50, "V_B": 50, "M_A": m_a, "M_B": m_a + 50 * 20 - 100 * 12}
    assert {symbol: value(answer, symbol) for symbol in expected} == pytest.approx(
        expected, rel=5e-4
    )
    assert answer["svg"].count('class="missed-hinge"') == 3
    assert drag(THREE_HINGED, "start", (0, -3))["state"]["start"] > 0


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"masonry": {"voussoirs": 12, "friction": 0.4, "strength": 700}},
        {"abutment": [{"width": 0.9, "height": 1}]},
    ],
)
def test_a_line_fits_if_and_only_if_its_pole_is_in_the_region(more):
    """The region comes from linear programmes, and the best start from a search of its own."""
    lines = MasonryLines(model_of(thrustline.read(tomllib.loads(MASONRY) | more)).masonry.structure)
    region = shapely.MultiPoint(lines.region).convex_hull
    low, high = np.reshape(region.bounds, (2, 2))
    poles = low + (high - low) * np.random.default_rng(1).uniform(-0.2, 1.2, (150, 2))
    poles = poles[
        shapely.distance(region.boundary, shapely.points(poles)) > 0.004 * (high - low).max()
    ]
    inside = shapely.contains_xy(region, *poles.T)
    assert 10 < inside.sum() < len(poles) - 10
    assert [lines.tried(Trial(tuple(-pole))).fits for pole in poles] == inside.tolist()
    assert lines.favoured.fits
    rough = MasonryLines(lines.structure, rough=True).region
    assert (rough[:, 0].min(), rough[:, 0].max()) == pytest.approx((low[0], high[0]))
    assert (
        shapely.distance(region.boundary, shapely.points(rough)).max() < 0.01 * (high - low).max()
    )


@pytest.mark.parametrize("case", ["dead", "axle"])
def test_a_load_in_a_drag_on_masonry_gives_the_numbers_that_it_gives_at_rest(drag, case):
    load = f'{{ case = "{case}", type = "point", x = 2.0, down = 3.0 }}'
    text = MASONRY.replace("= 12", '= 12, strength = "2 MPa"').replace("}]", f"}}, {load}]")
    first, moving = drag(text, case=case), drag(text, "load-2", (-12, 0), case=case)
    rest = drag(moving["state"]["text"], case=case)
    assert (moving["figures"], moving["notes"]) == (rest["figures"], rest["notes"])
    assert value(moving, "V_A") > value(first, "V_A")


def test_a_ring_that_is_too_thin_has_no_region(drag):
    answer = drag(MASONRY.replace("0.45", "0.2"))
    assert 'class="region"' not in answer["svg"]
    assert 'class="misfit"' in answer["svg"]
    assert "cannot stand" in answer["notes"][-1]["text"]


@pytest.mark.parametrize("name", ["portal", "szeged"])
def test_every_handle_of_a_frame_and_a_tied_arch_moves_something(drag, name):
    text = (files("thrustline") / "examples" / f"{name}.toml").read_text("utf-8")
    case = {"portal": "crane", "szeged": "dead"}[name]
    first = drag(text, case=case)
    handles = re.findall(r'data-name="([^"]+)"', first["svg"])
    assert len(handles) >= 4
    for handle in handles:
        by = (-3, -3) if handle.endswith("to") else (3, -3)
        assert drag(text, handle, by, case=case)["state"] != first["state"], handle


def test_a_drag_leaves_loads_that_stand_apart_where_they_are(drag):
    second = '\n[sheet]\npaper = "A3"\n\n[[load]]\ntype = "point"\nx = 8.0\ndown = 50.0\n'
    text = drag(THREE_HINGED + second, "load-2", (20, 0))["state"]["text"]
    x = tomllib.loads(text)["load"][1]["x"]
    assert x > 8
    assert text == THREE_HINGED + second.replace("8.0", str(x))


@pytest.mark.parametrize("shape", ['"flat"', '"flyer", right_level = 2.0'])
def test_an_arch_without_a_rise_has_a_handle_for_its_span(drag, shape):
    text = MASONRY.replace('"circle"', shape).replace(", rise = 2.5", "")
    moved = tomllib.loads(drag(text, "springing", (-10, 0))["state"]["text"])["arch"]
    assert 4 < moved["span"] < 5
    assert moved | {"span": 5.0} == tomllib.loads(text)["arch"]
