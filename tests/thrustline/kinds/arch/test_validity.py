"""The equilibrium residual, and the warnings where the theory stops holding."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from typer.testing import CliRunner

import thrustline
from geometry.depth import inner_stress_ratio
from graphic.balance import beam_residual, chain_residual, residual
from graphic.blocks import proof
from graphic.constructions.case import Case
from graphic.elastic import solution as elastic
from graphic.elastic.loading import Loading
from graphic.elastic.section_forces import at_sections
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.internals import analysis_of
from tests.validation.test_tied_arch import tied
from thrustline.cli.app import app
from thrustline.common.as_json import json_text
from thrustline.publish.solved import outcome_of

UNIFORM = {"type": "line", "down": 10.0}


def said(result, words):
    return [each for each in result.warnings if words in each]


def test_a_wrong_thrust_shows_at_the_hinge(monkeypatch):
    solve = elastic.solve

    def spoiled(*given):
        found = solve(*given)
        return replace(found, left=found.left * [1.01, 1, 1])

    monkeypatch.setattr(elastic, "solve", spoiled)
    result = solved(arch_file(UNIFORM, supports="three-hinged"))
    # 1 kN too much on a rise of 5 m, against 401 kN and an axis of 22.96 m.
    assert result.to_dict()["cases"]["dead"]["residual"] == pytest.approx(5 / 401 / 22.96, rel=0.02)
    assert said(result, 'case "dead": the forces miss equilibrium')


@pytest.mark.parametrize("load", [UNIFORM, SELF_WEIGHT])
def test_loads_that_are_summed_wrongly_show_though_the_reactions_match_the_sum(monkeypatch, load):
    density = Loading._density.func
    monkeypatch.setattr(Loading, "_density", property(lambda loading: 0.99 * density(loading)))
    assert solved(arch_file(load)).cases["dead"].residual > 1e-3


@pytest.mark.parametrize("key", "NQM")
def test_a_wrong_section_force_shows(key):
    case = analysis_of(solved(arch_file(point(5)))).cases["dead"]
    sections = at_sections(case.solution, np.array([3.0, 9.0]))
    assert residual(case, sections) < 1e-12
    assert (
        residual(case, replace(sections, **{key: getattr(sections, key) + np.array([0, 10])}))
        > 1e-3
    )


@pytest.mark.parametrize("unknown", [6, 7, 8, 12])
def test_a_wrong_reaction_or_hanger_force_shows_in_a_tied_arch(unknown):
    case = analysis_of(solved(tied())).cases["dead"]
    sections, unknowns = at_sections(case.solution, np.array([50.0])), case.tied.unknowns.copy()
    assert residual(case, sections) < 1e-9
    unknowns[unknown] += 0.01
    assert residual(replace(case, tied=replace(case.tied, unknowns=unknowns)), sections) > 1e-3


def test_a_masonry_line_must_carry_its_own_collapse_load():
    file = arch_file(SELF_WEIGHT, point(5, down=10, case="axle")) | {"masonry": {"live": "axle"}}
    result = solved(file)
    found = analysis_of(result).assessment
    assert result.masonry.lines["collapse"].residual < 1e-9
    loads = found.structure.standing + 1.05 * found.collapse.factor * found.live
    assert proof.residual(found.structure.assembly, found.collapse.line, loads) > 1e-3


def test_a_beam_and_a_chain_carry_their_residuals():
    loads = [{"x": 2, "down": 10}, {"x": 5, "down": 4}, {"x": 5, "down": 3}]
    found = thrustline.read_forces(
        {"force": loads, "beam": {"supports": [0, 8]}, "chain": {"span": 8, "sag": 2}}
    )
    assert max(found.beam.residual, found.chain.residual) < 1e-12
    forces, nodes = outcome_of(found).constructions[2].applied.forces, np.array(found.chain.nodes)
    assert (
        beam_residual(
            forces, np.array([0.0, 8.0]), np.array([found.beam.V_right, found.beam.V_left])
        )
        > 0.01
    )
    assert chain_residual(forces, nodes * [1, 1.1], np.array(found.chain.pulls)) > 1e-3


def test_winklers_stress_from_plane_sections():
    """The stress goes with (r − neutral)/r, and has no resultant."""
    neutral = 1 / quad(lambda r: 1 / r, 3.5, 4.5)[0]
    moment = quad(lambda r: (r - neutral) ** 2 / r, 3.5, 4.5)[0]
    assert inner_stress_ratio(1 / 4) == pytest.approx((neutral - 3.5) / 3.5 / moment / 6)


@pytest.mark.parametrize(("depth", "words"), [(1.2, []), (1.5, ["0.3 of the radius"])])
def test_a_deep_ring_is_warned_of_whether_round_or_polygonal(depth, words):
    angles, section = np.linspace(np.pi, 0, 25), {"width": 1.0, "depth": depth}
    polygon = {"shape": "polyline", "points": 5 * np.c_[np.cos(angles), np.sin(angles)]}
    for shape in ({"shape": "circle", "span": 10, "rise": 5}, polygon):
        found = said(solved(arch_file(section=section, **shape)), "deep for its curvature")
        assert all(
            part in each and "11 % more" in each for part, each in zip(words, found, strict=True)
        )


@pytest.mark.parametrize(("factor", "words"), [(11, None), (9, "near buckling"), (0.9, "BUCKLES")])
def test_check_says_how_near_the_arch_is_to_buckling(tmp_path, factor, words):
    file = arch_file(UNIFORM, supports="two-hinged", section={"width": 1.0, "depth": 0.1})
    file["load"][0]["down"] *= solved(file).cases["dead"].buckling_factor / factor
    file["material"]["allowable"] = "30 MPa"
    (tmp_path / "arch.json").write_text(json_text(file))
    run = CliRunner().invoke(app, ["check", str(tmp_path / "arch.json"), "--no-sizing"])
    assert ("PASSES" in run.stdout, run.exit_code) == ((False, 1) if factor < 1 else (True, 0))
    assert ("BUCKLES under dead" in run.stdout) == (factor < 1)
    sheet = solved(file).sheets()["section-forces-dead"].save(tmp_path / "a.svg").read_text("utf-8")
    assert ("PASSES" in sheet, "the arch buckles" in sheet) == (factor > 1, factor < 1)
    assert words in " ".join(run.stderr.split()) if words else not run.stderr


def test_a_case_that_is_not_checked_does_not_fail_the_arch_by_buckling():
    heavy = UNIFORM | {"case": "heavy", "down": 1e4 * UNIFORM["down"]}
    file = arch_file(UNIFORM, heavy, analysis={"check": ["dead"]})
    file["material"]["allowable"] = "30 MPa"
    result = solved(file)
    assert result.cases["heavy"].buckling_factor < 1
    assert (result.check.passes, result.check.buckles) == (True, ())


def test_a_missing_buckling_factor_has_its_reason():
    for file, reason in (
        (arch_file(point(5)) | {"material": {}}, "no modulus"),
        (arch_file(UNIFORM | {"down": -10.0}), "cannot make the arch buckle"),
    ):
        case = solved(file).to_dict()["cases"]["dead"]
        assert case["buckling_factor"] is None
        assert reason in case["buckling_factor_reason"]


def test_a_stress_that_is_not_a_number_never_passes(monkeypatch):
    file = arch_file() | {"material": {"unit_weight": 24, "modulus": 3e7, "allowable": 1e4}}
    assert solved(file).verdict == "passes"
    extremes = Case.extremes

    def broken(case, quantity):
        return [replace(each, value=np.nan) for each in extremes(case, quantity)]

    monkeypatch.setattr(Case, "extremes", broken)
    with pytest.raises(thrustline.InputError, match="cannot be solved"):
        solved(file)
