"""Files with [[span]]: how the spans are placed, what is refused, and what the verdict says."""

import json
import pickle

import numpy as np
import pytest
from typer.testing import CliRunner

import thrustline
from graphic.progress import listening
from tests.support.arches import point, solved
from tests.support.bridges import bridge, circle
from tests.support.checked import changed
from thrustline.cli.app import app

TWO = bridge([circle()] * 2, point(3.0))
LORRY = {"name": "lorry", "axles": [70, 95, 95], "spacing": [3.4, 1.3]}


def check(result, name):
    (found,) = (each for each in result.checks if each.name == name)
    return found


def surveyed(x=0.0, y=0.0):
    angles = np.radians(np.linspace(140, 40, 41))
    points = np.c_[np.cos(angles), np.sin(angles)] * 5
    return {"shape": "points", "points": (points - points[0] + [x, y]).tolist()}


def test_a_pier_s_width_lies_between_the_two_intrados():
    spans = [circle(right_level=0.5), circle(6.0, 2.5, depth=0.4)]
    masonry = solved(bridge(spans, pier={"width": 1.5, "height": 3.0})).masonry
    first, second = masonry.spans
    end, start = masonry.joints[first.last_joint], masonry.joints[second.first_joint]
    assert (*first.left, *first.right, second.left[1]) == pytest.approx((0, 0, 8, 0.5, 0.5))
    assert start.x_intrados - end.x_intrados == pytest.approx(1.5)
    base = min(y for block in masonry.blocks for _, y in block.points)
    assert base == pytest.approx(min(start.y_intrados, end.y_intrados) - 3)


def test_spans_of_one_survey_keep_their_places_and_others_are_moved():
    def second_springing(span, **pier):
        file = bridge([surveyed(100.0, 50.0), span], fill={"level": 53.5})
        return solved(file | {"pier": [{"height": 3.0, **pier}]}).masonry.spans[1].left

    assert second_springing(surveyed(109.0, 50.3)) == pytest.approx((109.0, 50.3))
    reach = 0.5 * np.cos(np.radians(40))
    moved = second_springing(surveyed(), width=1.5)
    assert moved == pytest.approx((100 + 10 * np.cos(np.radians(40)) + 1.5 - reach, 50.0), abs=1e-3)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"pier": []}, r"\[\[pier\]\]: 2 spans need 1 pier, and none is given"),
        ({"span": [circle()] * 4, "pier": TWO["pier"] * 2}, "4 spans need 3 piers, and 2 are"),
        ({"span": [circle()]}, "a pier stands between two spans"),
        ({"span": [circle()] * 31}, "the limit is 30"),
        ({"span": [circle(), circle(x=7.0)]}, r"\[\[span\]\] 2 x: it overlaps span 1"),
        (
            {"span": [circle(), circle(x=12.0)]},
            r"\[\[pier\]\] 1 width: spans 1 and 2 lie 4.4 apart",
        ),
        ({"span": [surveyed(), surveyed()], "pier": [{"height": 3}]}, "2: it overlaps span 1"),
        ({"span": [surveyed(109.0, 1.0), surveyed(100.0)]}, "2: its points lie left of those"),
        ({"pier": [{"height": 3.0}]}, r"\[\[pier\]\] 1 width: this key is missing"),
        (
            {"span": [circle(), circle(8.0, 4.0)]},
            "level: the road lies below the extrados of span 2",
        ),
        ({"span": [circle(), circle(radius=5.0)]}, r"\[\[span\]\] 2 span, rise, radius: a circle"),
        ({"span": [circle(), circle(rize=2)]}, r'\[\[span\]\] 2.*Did you mean "rise"'),
        (
            {"span": [circle(hinge_x=4.0), circle()]},
            "1 hinge_x: a masonry span has no built hinges",
        ),
        ({"arch": circle()}, r"\[arch\].*\[\[span\]\]|\[\[span\]\].*\[arch\]"),
        ({"traffic": [{"vehicle": "LM9"}]}, "not a known vehicle"),
        ({"load": [*TWO["load"], point(40.0)]}, "x: 40 is off the structure"),
        ({"loss": [{"from": 2, "to": 5, "intrados": 0.6}]}, "next to nothing would be left"),
        ({"loss": [{"from": 30, "to": 31, "intrados": 0.1}]}, "no joint has its middle between"),
        ({"loss": [{"from": 2, "to": 5}]}, "does not say how much is lost"),
    ],
)
def test_bad_input_is_refused_with_its_place(tables, words):
    with pytest.raises(thrustline.InputError, match=words):
        thrustline.read(TWO | tables)


@pytest.mark.parametrize(
    ("fill", "words"),
    [
        ({"passive": 0.33}, "friction_angle: passive needs this key"),
        ({"friction_angle": 30, "passive": 33}, "passive: it is the share"),
        ({"friction_angle": 89}, "no fill has this angle"),
        ({"backing": 5.0}, "backing: it is the y"),
    ],
)
def test_an_impossible_soil_is_refused(fill, words):
    with pytest.raises(thrustline.InputError, match=words):
        thrustline.read(bridge([circle()] * 2, fill=fill))


def test_a_soil_needs_masonry():
    file = bridge([circle()], fill={"friction_angle": 30})
    file = {key: file[key] for key in ("section", "material", "load")}
    with pytest.raises(thrustline.InputError, match=r"2 friction_angle: .* Add a \[masonry\]"):
        thrustline.read(file | {"arch": circle(supports="fixed")})


def test_the_rating_is_the_weight_that_leaves_the_required_factor():
    def found(scale):
        lorry = LORRY | {"axles": [scale * each for each in LORRY["axles"]]}
        traffic = [lorry | {"factor": 1.5, "effective_width": 3.0}]
        masonry = {"least_collapse_factor": 2.0, "voussoirs": 8}
        return solved(bridge([circle()] * 2, traffic=traffic, masonry=masonry))

    first = found(1.0)
    rating = first.masonry.traffic["lorry"].rating
    assert found(rating / 260).masonry.traffic["lorry"].collapse_factor == pytest.approx(2.0)
    assert f"up to {np.floor(rating / 0.980665) / 10:.1f} t" in str(first)
    assert "effective width of 3\u00a0m" in " ".join(first.masonry.assumptions)


def test_a_pass_that_rests_on_the_fill_over_a_swaying_pier_is_incomplete():
    def result(required):
        fill = {"friction_angle": 35, "passive": 0.33}
        masonry = {"least_collapse_factor": required, "strength": 1e4}
        pier = {"width": 0.7, "height": 7.0}
        return solved(bridge([circle()] * 2, point(4.1), pier=pier, fill=fill, masonry=masonry))

    masonry = result(1.0).masonry
    doubtful = result(0.99 * masonry.collapse_factor)
    assert result(0.99 * masonry.passive.collapse_factors["live"]).verdict == "passes"
    assert doubtful.verdict == "incomplete"
    assert check(doubtful, "fill over the piers").required


def test_a_pass_that_rests_on_a_merged_head_is_incomplete_unless_that_is_solid():
    def result(**pier):
        masonry = {"least_collapse_factor": required, "strength": 1e4}
        spans = [circle(8.0, 4.0)] * 2
        return solved(
            bridge(spans, point(3.0, down=20), pier={"height": 1.0, **pier}, masonry=masonry)
        )

    required = 1.0
    required = 1.2 * result(width=1.2).masonry.collapse_factor
    verdicts = [
        result(**pier).verdict
        for pier in ({"width": 1.2}, {"width": 0.5}, {"width": 0.5, "solid_head": True})
    ]
    assert verdicts == ["fails", "incomplete", "passes"]


@pytest.mark.parametrize(
    "damage", [{"masonry": {"rings": 2}}, {"loss": [{"from": -1, "to": 0.3, "intrados": 0.15}]}]
)
def test_damage_never_raises_the_geometric_factor(damage):
    file = bridge([circle(8.0, 4.0, depth=0.8)])
    damaged = solved(changed(file, **damage)).masonry
    assert damaged.geometric_factor <= solved(file).masonry.geometric_factor * (1 + 1e-9)


def test_unequal_spans_overturn_a_thin_pier():
    spans = [circle(16.0, 2.0, depth=0.7), circle(3.0, 1.5, depth=0.3)]
    result = solved(bridge(spans, pier={"width": 0.9, "height": 6.0}))
    assert (result.verdict, result.masonry.stands, result.masonry.states) == ("fails", False, {})
    assert "pier 1 overturns" in check(result, "overturning of the piers").reason


@pytest.mark.parametrize(
    ("tables", "name"),
    [
        ({"material": {"allowable": "5 MPa"}}, "stress"),
        ({"masonry": {"spreading": 0.01}}, "spreading"),
        ({"material": {"modulus": "0.5 GPa"}, "section": {"depth": 0.3}}, "buckling in the plane"),
        (
            {"load": [*TWO["load"], {"type": "settlement", "support": "left", "down": 0.1}]},
            "support movement",
        ),
    ],
)
def test_what_only_an_elastic_analysis_could_check_holds_back_the_pass(tables, name):
    light = changed(TWO, masonry={"least_collapse_factor": 0.1})
    result = solved(changed(light, **tables))
    assert (solved(light).verdict, result.verdict) == ("passes", "incomplete")
    assert check(result, name).required


def test_two_separate_rings_of_a_single_arch_have_a_quarter_of_its_buckling_factor():
    file = bridge(
        [circle()], masonry={"rings": 2}, material={"unit_weight": 22.0, "modulus": "0.5 GPa"}
    )
    file = {key: each for key, each in file.items() if key not in ("span", "pier")}
    result = solved(file | {"arch": circle()})
    sound, weakened = (
        check(result, f"buckling {name}") for name in ("in the plane", "of the weakened ring")
    )
    assert weakened.value == pytest.approx(sound.value / 4)
    softer = changed(file | {"arch": circle()}, material={"modulus": 5e5 * 12 / sound.value})
    assert (result.verdict, solved(softer).verdict) == ("passes", "incomplete")


def test_the_material_factor_divides_the_strength():
    halved = solved(changed(TWO, masonry={"strength": 4e3, "material_factor": 2.0}))
    expected = solved(changed(TWO, masonry={"strength": 2e3}))
    assert halved.masonry.collapse_factor == pytest.approx(expected.masonry.collapse_factor)


def test_the_commands_and_python_agree(tmp_path):
    (tmp_path / "bridge.json").write_text(json.dumps(TWO))
    model = thrustline.read(tmp_path / "bridge.json")
    result = pickle.loads(pickle.dumps(thrustline.solve(pickle.loads(pickle.dumps(model)))))
    printed = CliRunner().invoke(app, ["solve", str(tmp_path / "bridge.json"), "--json"])
    checked = CliRunner().invoke(app, ["check", str(tmp_path / "bridge.json"), "--json"])
    assert printed.stdout == result.to_json()
    assert json.loads(checked.stdout)["masonry"] == result.to_dict()["masonry"]
    assert "Pier 1" in str(result)
    wider = thrustline.solve(model.with_value("pier[0].width", 3.0))
    assert wider.masonry.collapse_factor > result.masonry.collapse_factor
    assert model.to_dict() == TWO
    with pytest.raises(thrustline.InputError, match=r"size\(\) is for a single arch"):
        thrustline.size(model)


def test_a_sweep_reports_its_progress():
    steps = []
    with listening(lambda *step: steps.append(step)):
        solved(bridge([circle(voussoirs=8)], traffic=[{"axles": [50]}]))
    assert [("Moving the traffic", done, 200) for done in range(200)] == steps[:200]
