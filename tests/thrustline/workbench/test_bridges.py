"""Several spans, separate rings and fill that resists, in the workbench."""

import json
import re
import tomllib
from importlib.resources import files

import pytest

from tests.thrustline.workbench.conftest import value
from thrustline.kinds.registry import solve_file

VIADUCT = files("thrustline").joinpath("examples/viaduct.toml").read_text("utf-8")
PRESTWOOD = files("thrustline").joinpath("examples/prestwood.toml").read_text("utf-8")


def notes(answer):
    return " ".join(note["text"] for note in answer["notes"])


def handles(answer):
    return re.findall(r'data-name="([^"]+)"', answer["svg"])


def checked_factor(data):
    """The collapse factor of the live case, as the whole analysis gives it."""
    return solve_file(data).result.masonry.collapse_factor


@pytest.mark.parametrize(("case", "way"), [("lorry", 1), ("lorry, heading left", -1)])
def test_a_dragged_lorry_collapses_the_viaduct_as_its_axles_do(drag, case, way):
    answer = drag(VIADUCT, "vehicle", (12, 0), case=case)
    x = answer["state"]["position"]
    assert answer["state"]["text"] == VIADUCT
    assert x == pytest.approx(value(answer, "x"))
    assert x > value(drag(VIADUCT, case=case), "x")
    assert drag(**answer["state"])["figures"] == answer["figures"]

    data = tomllib.loads(VIADUCT) | {"traffic": []}
    data["masonry"]["live"] = "axles"
    data["load"] += [
        {"case": "axles", "type": "point", "x": x - way * behind, "down": load}
        for behind, load in ((0.0, "7 t"), (3.4, "9.5 t"), (4.7, "9.5 t"))
    ]
    assert value(answer, "λ") == pytest.approx(checked_factor(data), rel=5e-4)


def test_a_lorry_cannot_be_dragged_away(drag):
    answer = drag(VIADUCT, "vehicle", (5000, 0))
    assert 28.7 + 4.7 < answer["state"]["position"] < 29.1 + 4.7
    assert "vehicle" in handles(answer)


def test_the_handles_of_a_viaduct_edit_its_text(drag):
    text = VIADUCT + '\n[[load]]\ncase = "cart"\ntype = "point"\nx = 12.0\ndown = 100.0\n'
    first = drag(text, case="cart")
    assert handles(first) == ["rise-1", "rise-2", "rise-3", "pier-1", "load-3"]

    def after(handle, by):
        moving = drag(text, handle, by, case="cart")
        assert moving["figures"] == drag(**moving["state"])["figures"] != first["figures"]
        return tomllib.loads(moving["state"]["text"])

    rises = [span["rise"] for span in after("rise-2", (0, 1))["span"]]
    assert rises[0] == rises[2] == 2.6 < rises[1] < 3.0
    assert after("pier-1", (1, 0))["pier"][0]["width"] > 1.1
    assert after("load-3", (-10, 0))["load"][2]["x"] < 12.0


def test_a_viaduct_that_cannot_stand_says_so(drag):
    answer = drag(VIADUCT.replace('"8 MPa"', '"0.1 MPa"'))
    assert value(answer, "λ") == 0
    assert "cannot stand" in notes(answer)
    assert 'class="misfit"' in answer["svg"]


@pytest.mark.parametrize(
    ("load", "has_region", "words"),
    [
        (90, True, "count on no passive resistance"),
        (120, False, "only with passive resistance"),
        (150, False, "cannot stand"),
    ],
)
def test_a_ring_in_fill_says_what_it_owes_to_the_fill(drag, load, has_region, words):
    """It collapses at 101 kN without passive resistance, and at 140 kN with it."""
    text = PRESTWOOD.replace("3.33333", f"{load / 0.3}")
    answer = drag(text)
    assert words in notes(answer)
    assert ('class="region"' in answer["svg"]) == has_region
    assert ('class="passive"' in answer["svg"]) == (load == 120)
    assert ("fits every joint" in notes(answer)) == (load < 140)
    assert 'class="passive"' not in drag(text, "pole", (1, 0))["svg"]


def test_separate_rings_have_no_pole_and_show_their_collapse(drag):
    data = tomllib.loads(PRESTWOOD)
    data["masonry"] |= {"rings": 2, "voussoirs": 12}
    answer = drag(json.dumps(data), pole=(-100, -100))
    assert answer["state"]["pole"] is None
    assert not {"pole", "start"} & set(handles(answer))
    assert value(answer, "λ") == pytest.approx(checked_factor(data), rel=5e-4)
    assert "upper estimate" in notes(answer)
