"""What a parameter study needs of the Python interface."""

import copy
import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import thrustline
from tests.support.arches import SHIPPED

SPAN, RISE, LOAD = 20.0, 4.0, 30.0
PARABOLA = {
    "arch": {"shape": "parabola", "span": SPAN, "rise": RISE, "supports": "three-hinged"},
    "section": {"width": 1.0, "depth": 0.5},
    "load": [
        {"case": "dead", "type": "line", "down": LOAD},
        {"case": "cart", "type": "point", "x": SPAN / 4, "down": 64.0},
    ],
    "combinations": {"ULS 6.10": {"dead": 1.35, "cart": 1.5}},
}


def example(name):
    return next(path for path in SHIPPED if path.stem == name)


def thrust(model, case="dead"):
    return thrustline.solve(model).cases[case].left.H


@pytest.mark.parametrize("name", ["bridge", "semicircle", "szeged", "surveyed", "spandrel"])
def test_models_and_results_can_be_pickled_and_copied(name):
    model = thrustline.read(example(name))
    result = thrustline.solve(model)
    assert thrustline.solve(pickle.loads(pickle.dumps(model))).to_json() == result.to_json()
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result), copy.copy(result)):
        assert twin.to_json() == result.to_json()
        assert str(twin) == str(result)


def test_other_results_can_be_pickled():
    forces = thrustline.read_forces(example("chain"))
    assert pickle.loads(pickle.dumps(forces)).to_json() == forces.to_json()
    model = thrustline.read(PARABOLA | {"material": {"modulus": "30 GPa", "allowable": "20 MPa"}})
    sizing, lines = thrustline.size(model), thrustline.influence(model, positions=5)
    assert pickle.loads(pickle.dumps(sizing)) == sizing
    assert pickle.loads(pickle.dumps(lines)).H.tolist() == lines.H.tolist()
    sheet = forces.sheets()["chain"]
    assert pickle.loads(pickle.dumps(sheet))._repr_svg_() == sheet._repr_svg_()


def test_a_pickled_result_is_drawn_without_its_survey_file(tmp_path):
    rows = "".join(f"{x},{x * (10 - x) / 10}\n" for x in range(11))
    survey = tmp_path / "axis.csv"
    survey.write_text("x (m),y (m)\n" + rows)
    arch = {"shape": "points", "file": str(survey), "supports": "three-hinged"}
    file = {"arch": arch, "section": PARABOLA["section"], "load": PARABOLA["load"][:1]}
    result = thrustline.solve(thrustline.read(file))
    saved = pickle.dumps(result)
    survey.unlink()
    sheet = pickle.loads(saved).sheets()["thrust-line-dead"]
    assert sheet._repr_svg_() == result.sheets()["thrust-line-dead"]._repr_svg_()


def test_a_process_pool_returns_results_and_errors():
    rises = [2.0, 5.0]
    models = [thrustline.read(PARABOLA).with_value("arch.rise", rise) for rise in rises]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        results = list(pool.map(thrustline.solve, models))
        error = pool.submit(thrustline.read, {"arch": {}}).exception()
    thrusts = [result.cases["dead"].left.H for result in results]
    assert thrusts == approx([LOAD * SPAN**2 / (8 * rise) for rise in rises])
    assert isinstance(error, thrustline.InputError)
    assert "[arch] shape" in str(error)


def test_a_result_prints_as_its_summary():
    printed = str(thrustline.solve(thrustline.read(example("stone-bridge"))))
    assert "PASSES" in printed
    assert len(printed) < 4000
    assert "Chain: H = 26.00 kN" in str(thrustline.read_forces(example("chain")))
    assert len(repr(thrustline.read(example("bridge")))) < 300


def test_to_dict_gives_the_tables_as_written_and_shares_nothing():
    model = thrustline.read(PARABOLA)
    assert model.to_dict() == PARABOLA
    model.to_dict()["arch"]["rise"] = 1.0
    assert model.to_dict()["arch"]["rise"] == RISE


def test_to_dict_finds_the_survey_from_any_folder(tmp_path, monkeypatch):
    (tmp_path / "axis.csv").write_text("x (m),y (m)\n0,0\n2,1.6\n5,2.5\n8,1.6\n10,0\n")
    (tmp_path / "a.toml").write_text(
        '[arch]\nshape = "points"\nfile = "axis.csv"\nsupports = "fixed"\n'
        "[section]\nwidth = 1\ndepth = 0.4\n"
    )
    monkeypatch.chdir(tmp_path)
    model = thrustline.read("a.toml")
    monkeypatch.chdir(tmp_path.parent)
    for again in (thrustline.read(model.to_dict()), model.with_value("section.depth", 0.5)):
        assert thrustline.solve(again).to_dict()["axis"]["span"] == approx(10)


@pytest.mark.parametrize(
    ("key", "value", "case", "expected"),
    [
        ("arch.rise", "2500 mm", "dead", LOAD * SPAN**2 / (8 * 2.5)),
        ("load[0].down", 10, "dead", 10 * SPAN**2 / (8 * RISE)),
        ("load[-1].x", SPAN / 2, "cart", 64 * SPAN / (4 * RISE)),
        (("combinations", "ULS 6.10", "cart"), None, "ULS 6.10", 1.35 * LOAD * SPAN**2 / 8 / RISE),
    ],
)
def test_with_value_changes_one_value_of_a_new_model(key, value, case, expected):
    model = thrustline.read(PARABOLA)
    assert thrust(model.with_value(key, value), case) == approx(expected)
    assert model.to_dict() == PARABOLA


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("section.dept", 0.4, 'Did you mean "depth"'),
        ("section.depth", -1, "[section] depth"),
        ("load.down", 1, "load[0].down"),
        ("load[2].down", 1, "a list of 2"),
        ("arch.rise.x", 1, "nothing at 'x'"),
        ("arch.crown", None, "no such key"),
        ("", 1, "no key is named"),
    ],
)
def test_with_value_refuses_a_wrong_key_or_value(key, value, said):
    with pytest.raises(thrustline.InputError) as raised:
        thrustline.read(PARABOLA).with_value(key, value)
    assert said in str(raised.value)


def test_rows_make_a_data_frame_with_the_peak_stress():
    """Under its funicular load the parabola has only N, which is greatest at the springings."""
    frame = pd.DataFrame(thrustline.solve(thrustline.read(PARABOLA)).rows()).set_index("case")
    assert list(frame.index) == ["dead", "cart", "ULS 6.10"]
    H, V = LOAD * SPAN**2 / (8 * RISE), LOAD * SPAN / 2
    dead, cart = frame.loc["dead"], frame.loc["cart"]
    assert (dead.H_left, dead.V_right) == approx((H, V))
    assert abs(dead.peak_stress) == approx((H**2 + V**2) ** 0.5 / 0.5)
    assert (cart.M_min, cart.M_max) == approx((-64 * SPAN / 32, 3 * 64 * SPAN / 32))


def test_rows_have_the_same_keys_for_every_arch():
    files = PARABOLA | {"section": {"area": 1, "inertia": 0.1}}, example("szeged")
    plain, tied = (thrustline.solve(thrustline.read(file)).rows()[0] for file in files)
    assert list(plain) == list(tied)
    assert (plain["peak_stress"], plain["tie"]) == (None, None)
    assert None not in (tied["peak_stress"], tied["tie"], tied["girder_peak_stress"])


def test_a_wrong_name_lists_the_right_ones():
    result = thrustline.solve(thrustline.read(PARABOLA))
    with pytest.raises(KeyError, match=r'"dead".*"cart".*"ULS 6.10"'):
        result.cases["Dead load"]
    with pytest.raises(thrustline.InputError, match=r'"dead".*"cart"'):
        result.plot(case="lorry")
    with pytest.raises(KeyError, match='"chain"'):
        thrustline.read_forces(example("chain")).sheets()["cable"]
    assert result.cases.get("lorry") is None


@pytest.mark.parametrize("name", ["geometry.py", "output.py", "graphic/__init__.py"])
def test_a_users_module_that_hides_ours_is_named(name, tmp_path):
    own = tmp_path / name
    own.parent.mkdir(exist_ok=True)
    own.write_text("")
    for arguments in (["-c", "import thrustline; thrustline.read"], ["-m", "thrustline", "new"]):
        ran = subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, capture_output=True, text=True, check=False
        )
        assert f"{tmp_path / Path(name).parts[0]} hides the package" in ran.stderr


def test_a_folder_of_results_called_output_hides_nothing(tmp_path):
    (tmp_path / "output").mkdir()
    command = [sys.executable, "-c", "import thrustline; print(thrustline.read.__name__)"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (ran.stdout, ran.stderr) == ("read\n", "")
