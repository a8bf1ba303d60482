"""The stress check, the sizes that it asks for, and the `check` command."""

import json
import math

import pytest
from typer.testing import CliRunner

import thrustline
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from thrustline.cli.app import app


def allowed(file, allowable, **more):
    return file | {"material": file["material"] | {"allowable": allowable, **more}}


def gable(depth=0.5, width=0.4):
    """Under 100 at the ridge each rafter carries 50√2 and no moment."""
    file = arch_file(
        point(4), supports="three-hinged", shape="polyline", points=[[0, 0], [4, 4], [8, 0]]
    )
    return file | {"section": {"width": width, "depth": depth}}


@pytest.fixture
def check(tmp_path):
    def run(file, *more):
        (tmp_path / "arch.json").write_text(json.dumps(file))
        return CliRunner().invoke(
            app, ["check", str(tmp_path / "arch.json"), *more], catch_exceptions=False
        )

    return run


def test_the_greatest_stress_is_found_between_the_reported_sections():
    """On a three-hinged parabola, M under the load is 100 · 7 · (13/20 − 4.55/10) = 136.5."""
    file = arch_file(point(7), supports="three-hinged", analysis={"sections": [2.0]})
    found = solved(allowed(file, 2000)).check
    normal = (70 + 65 * 0.3) / math.hypot(1, 0.3)
    fibre = found.cases["dead"].governing
    assert (fibre.stress, fibre.x) == pytest.approx((normal / 0.6 + 136.5 / 0.06, 7))
    assert (found.passes, fibre.edge, found.cases["dead"].tension) == (False, "extrados", True)
    assert found.cases["dead"].utilisation == pytest.approx(fibre.stress / 2000)


def test_tension_has_its_own_limit_which_may_be_zero():
    file = arch_file(point(7))
    assert solved(allowed(file, "5 MPa")).check.passes
    assert (
        solved(allowed(file, "5 MPa", allowable_tension="1 MPa"))
        .check.cases["dead"]
        .governing.stress
        < -1000
    )
    none = solved(allowed(file, "5 MPa", allowable_tension=0)).to_dict()["check"]
    assert (none["passes"], none["cases"]["dead"]["utilisation"]) == (False, None)
    assert "none is allowed" in none["cases"]["dead"]["utilisation_reason"]
    assert solved(allowed(gable(), 500, allowable_tension=0)).check.passes


def test_sizes_have_their_closed_form():
    sizing = thrustline.size(thrustline.read(allowed(gable(), 500)))
    area = 50 * math.sqrt(2) / 500
    assert (sizing.width.value, sizing.depth.value, sizing.area) == pytest.approx(
        (area / 0.5, area / 0.4, None)
    )
    profile = gable() | {"section": {"area": 0.1, "inertia": 0.001, "depth": 0.3}}
    assert thrustline.size(thrustline.read(allowed(profile, 500))).area.value == pytest.approx(area)


@pytest.mark.parametrize("key", ["width", "depth"])
def test_the_size_that_is_needed_just_passes(key):
    """Self-weight and the forces of temperature grow with the section, and the traffic governs."""
    loads = SELF_WEIGHT, {"case": "heat", "type": "temperature", "change": 10}
    file = allowed(arch_file(*loads), "4 MPa") | {"traffic": [{"axles": 150, "draw": []}]}
    needed = getattr(thrustline.size(thrustline.read(file)), key).value
    verdicts = [
        solved(file | {"section": file["section"] | {key: needed * f}}).check for f in (0.9999, 1)
    ]
    assert [(each.passes, each.worst) for each in verdicts] == [
        (False, "traffic"),
        (True, "traffic"),
    ]


def test_a_size_that_cannot_help_is_said_to_be_none():
    """The stress of temperature does not depend on the width, and falls with the depth."""
    file = arch_file({"type": "temperature", "change": 30}, rise=2)
    sizing = thrustline.size(thrustline.read(allowed(file, "3 MPa")))
    assert (sizing.width.value, sizing.depth.value) == (None, None)
    assert "no width" in sizing.width.reason
    assert "no minimum depth" in sizing.depth.reason


def test_the_command_exits_with_the_verdict(check):
    passed, failed = check(allowed(gable(), 354)), check(allowed(gable(), 353))
    assert (passed.exit_code, failed.exit_code) == (0, 1)
    assert "PASSES: 0.3536 MPa of compression" in passed.stdout
    assert "FAILS" in failed.stdout
    assert "Width needed: 0.40063 m" in failed.stdout
    assert "needed" not in check(allowed(gable(), 353), "--no-sizing").stdout
    data = json.loads(check(allowed(gable(), 353), "--json").stdout)
    assert (data["passes"], data["needed"]["width"]["value"]) == (
        False,
        pytest.approx(100 * math.sqrt(2) / 353),
    )


def test_the_command_flags_tension_and_cases_that_were_never_added_up(check):
    file = allowed(arch_file(SELF_WEIGHT, point(7) | {"case": "lorry"}), "6 MPa")
    shown = check(file, "--no-sizing").stdout
    assert "Tension under lorry reaches" in shown
    assert "These load cases are only checked one at a time: dead, lorry" in shown
    combined = file | {
        "combinations": {"both": {"dead": 1, "lorry": 1}},
        "analysis": {"check": "both"},
    }
    assert (list(solved(combined).check.cases), solved(combined).check.uncombined) == (["both"], ())


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (gable(), "arch.json: [material] allowable: the check needs it"),
        (
            allowed(gable(), 500) | {"section": {"area": 1, "inertia": 0.1}},
            "[section] depth: the check needs it",
        ),
        (allowed(gable(), 500) | {"load": []}, "nothing to check"),
        (allowed(gable(), 500) | {"analysis": {"check": ["daed"]}}, 'Did you mean "dead"?'),
        (allowed(gable(), 500, allowable_tension=-5), "as a positive number"),
    ],
)
def test_what_cannot_be_checked_exits_2(check, file, words):
    refused = check(file)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert words in refused.stderr


def test_the_command_judges_masonry_without_an_allowable_or_a_modulus(check):
    def ring(depth, load, **more):
        file = arch_file(
            SELF_WEIGHT,
            point(1.325, down=load) | {"case": "cart"},
            shape="circle",
            radius=2.5,
            angle=180,
        )
        file |= {"section": {"width": 1, "depth": depth}, "material": {"unit_weight": 20}}
        return file | {"masonry": {"voussoirs": 20, "live": "cart", **more}}

    files = ring(0.3, 3.7), ring(0.3, 3.8), ring(0.3, 3.7, least_geometric_factor=2), ring(0.2, 1)
    passed, overloaded, _, thin = results = [check(file) for file in files]
    assert [each.exit_code for each in results] == [0, 1, 1, 1]
    assert "passive resistance is neglected" in passed.stdout
    assert "the collapse factor of “cart” is under 1" in overloaded.stdout
    assert "cannot stand under its dead load" in thin.stdout
    assert "The best-fitting line leaves the ring at joints 0" in thin.stdout
    assert json.loads(check(files[1], "--json").stdout)["passes"] is False


def test_a_weightless_part_of_a_sum_is_not_judged_alone():
    loads = (
        SELF_WEIGHT,
        {"case": "heat", "type": "temperature", "change": 1},
        point(3, down=1) | {"case": "other"},
    )
    file = allowed(arch_file(*loads, shape="funicular"), "3 MPa") | {
        "traffic": [{"axles": 1, "draw": []}]
    }
    assert list(solved(file).check.cases) == ["dead", "other", "traffic"]


def test_the_command_says_how_an_abutment_fails(check):
    file = arch_file(shape="circle", radius=3, angle=180) | {"masonry": {}}
    piers = (
        {"height": 3, "width": 1.6},
        {"height": 6, "width": 0.6},
        {"height": 3, "width": 1.6, "bearing": 50},
    )
    held, toppled, sunk = (check(file | {"abutment": [pier]}) for pier in piers)
    assert [each.exit_code for each in (held, toppled, sunk)] == [0, 1, 1]
    assert "It overturns" in toppled.stdout
    assert "the left abutment exceeds the allowable bearing pressure" in sunk.stdout
