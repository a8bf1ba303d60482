"""The verdict on an arch whose supports move, its results and its sheets."""

import cmath
import json
import math
from functools import cache

import numpy as np
import pytest

import thrustline
from output.drawing.scene import Path
from output.lesson.worksheets import worksheets
from tests.output.test_masonry_sheets import draw, prose, view
from tests.support.arches import SHIPPED, point, solved
from tests.support.independent.spreading import semicircle
from tests.thrustline.kinds.arch.test_verdict import changed
from tests.validation.test_spreading import ring_file, spreading

FILL = {"type": "fill", "level": 3.5, "unit_weight": 18.0}
CHANCEL = next(path for path in SHIPPED if path.name == "chancel.toml")


def half_round(*loads, depth=0.4, **masonry):
    """Alone, this semicircle falls at a spread of 0.236 m."""
    return ring_file(6.0, 3.0, depth, 40, *loads, **{"spreading": False, **masonry})


def moves(support="right", **keys):
    return {"type": "settlement", "support": support, **keys}


def check(result, name):
    return next(each for each in result.checks if each.name == name)


def blocking(result):
    return [each.name for each in result.checks if each.required and each.state != "passes"]


@pytest.mark.parametrize(("spread", "verdict"), [(0.1, "passes"), (0.6, "fails")])
def test_a_measured_spread_and_a_settlement_give_one_verdict_without_a_modulus(spread, verdict):
    measured, load = solved(half_round(spreading=spread)), solved(half_round(moves(right=spread)))
    assert measured.verdict == load.verdict == verdict
    for result in measured, load:
        found = result.masonry.spreading
        assert found.used == pytest.approx(spread / 0.2357, rel=1e-3)
        assert check(result, "support movement").limit == pytest.approx(found.collapse)
        assert (found.measured is None) == (verdict == "fails")
        json.dumps(result.to_dict(), allow_nan=False)
    assert load.cases["dead"].left == measured.cases["dead"].left
    assert any("leave out the settlement" in each for each in load.warnings)


def test_asking_for_the_collapse_changes_no_other_number():
    plain, asked = (solved(half_round(spreading=each)).to_dict() for each in (False, True))
    found = asked["masonry"].pop("spreading")
    assert asked["masonry"] == plain["masonry"]
    assert found["H_start"] == pytest.approx(plain["masonry"]["H_min"])
    assert found["used_reason"] == "the file gives no measured movement"


def test_a_mirror_image_in_other_units_moves_alike():
    def arch(side, scale):
        way = 1 if side == "right" else -1
        load = point(scale * (3.0 + way), down=6.0)
        fill = FILL | {"level": 3.5 * scale, "unit_weight": "18 kN/m3"}
        shift = moves(side, right=way * 0.06 * scale, down=0.03 * scale, clockwise=way * 0.004)
        file = ring_file(6.0 * scale, 3.0 * scale, 0.55 * scale, 21, fill, load, shift)
        return changed(
            file,
            units={"length": "m" if scale == 1 else "mm"},
            section={"width": scale},
            material={"unit_weight": "20 kN/m3"},
            masonry={"friction": 0.8, "strength": "4 MPa"},
        )

    one, other = spreading(arch("right", 1)), spreading(arch("left", 1000))
    assert (other.collapse / 1000, other.H_collapse, other.measured.sinking / 1000) == (
        pytest.approx((one.collapse, one.H_collapse, one.measured.sinking), rel=2e-3)
    )
    widths = [each.width / 1000 for each in other.measured.cracks[::-1]]
    assert widths == pytest.approx([each.width for each in one.measured.cracks], rel=1e-5)


def test_an_arch_as_it_stands_now_is_not_spread_twice(tmp_path):
    """The joints are those of a semicircle that the closed form has spread by 0.3 m."""
    _, sinking, turn = semicircle(3.0, 0.55, 20.0, math.pi * 7 / 40, 0.3)
    hinge, rows = cmath.rect(2.725, math.pi * 7 / 40), []
    for joint in range(21):
        ends = np.array([cmath.rect(radius, math.pi * joint / 40) for radius in (2.725, 3.275)])
        ends = (ends - hinge) * cmath.rect(1, turn * (0.5 + np.sign(joint - 7) / 2)) + hinge + 0.15
        rows.append(ends if joint < 20 else ends[1] - np.array([0.55j, 0]))
    rows = [*(-each.conj() for each in rows), *rows[-2::-1]]
    path = tmp_path / "survey.csv"
    lines = [",".join(f"{z.real:.9f},{z.imag:.9f}" for z in each) for each in rows]
    path.write_text("\n".join(["x_intrados,y_intrados,x_extrados,y_extrados", *lines]))
    built = half_round(depth=0.55, spreading=0.3)
    survey = built | {"arch": {"shape": "joints", "file": str(path)}, "section": {"width": 1.0}}

    true, now = spreading(built), solved(changed(survey, masonry={"geometry": "now"}))
    found = now.masonry.spreading
    assert found.geometry == "now"
    assert not any("geometry" in each for each in now.warnings)
    assert (found.measured.H, found.steps[0].spread) == pytest.approx((now.masonry.H_min, 0.3))
    assert (found.collapse, found.measured.sinking) == (
        pytest.approx((true.collapse, sinking), rel=0.03)
    )
    silent = solved(survey)
    assert silent.masonry.spreading.collapse < true.collapse - 0.2
    assert any('geometry = "now"' in each for each in silent.warnings)


def test_an_abutment_that_holds_the_first_thrust_overturns_under_the_increased_one():
    file = changed(ring_file(6.0, 1.5, 0.4, 20), abutment=[{"width": 1.55, "height": 4.5}])
    asked = solved(file)
    limit = asked.masonry.spreading
    assert (asked.verdict, limit.cause) == ("passes", "abutment")
    result = solved(changed(file, masonry={"spreading": 1.02 * limit.collapse}))
    found = result.masonry.spreading
    assert result.verdict == "fails"
    assert "overturning of the abutments, displaced" in blocking(result)
    assert found.abutments[0].T == pytest.approx(found.measured.H)
    assert 0.95 < found.abutments[0].overturning < 1 < result.masonry.abutments[0].overturning


def test_a_wall_that_would_fail_if_it_leaned_holds_back_the_pass():
    walls = [{"width": 1.4, "height": 2.0}]
    upright = solved(changed(half_round(spreading=0.18), abutment=walls))
    assert (upright.verdict, blocking(upright)) == ("incomplete", ["lean of the abutments"])
    leans = solved(changed(half_round(moves(right=0.18, clockwise=0.09)), abutment=walls))
    assert leans.verdict == "fails"


@pytest.mark.parametrize(
    "tables",
    [
        {
            "load": [*half_round()["load"], point(2.0, down=1.5) | {"case": "cart"}],
            "masonry": {"live": "cart"},
        },
        {"traffic": [{"name": "cart", "axles": [1.5]}]},
    ],
    ids=["case", "traffic"],
)
def test_a_live_load_that_the_arch_carried_brings_it_down_after_it_has_spread(tables):
    result = solved(
        changed(changed(half_round(spreading=0.2), masonry={"voussoirs": 20}), **tables)
    )
    assert (result.verdict, blocking(result)) == (
        "fails",
        ["collapse under cart, displaced"],
    )
    factor = result.masonry.spreading.collapse_factors["cart"]
    assert all(
        each.rating == pytest.approx(1.5 * factor) for each in result.masonry.traffic.values()
    )


def test_friction_strength_and_losses_shorten_the_way():
    plain = half_round(depth=0.55, spreading=True)
    lost = changed(plain, loss=[{"from": 2.5, "to": 3.5, "extrados": 0.1}])
    slides, crushes = (
        changed(plain, masonry=keys) for keys in ({"friction": 0.5}, {"strength": 900})
    )
    sound, *weaker = map(spreading, (plain, lost, slides, crushes))
    assert all(each.collapse < 0.9 * sound.collapse for each in weaker)
    # The springing slides when the thrust is half of the half arch's weight.
    assert weaker[1].cause == "sliding"
    assert weaker[1].H_collapse == pytest.approx(0.5 * 20 * 0.55 * math.pi * 1.5, rel=1e-4)


PASSIVE = FILL | {"friction_angle": 35, "passive": 0.3}
APART = [moves(right=0.01, case="one"), moves("left", right=0.01, case="other")]


@pytest.mark.parametrize(
    ("file", "name"),
    [
        (half_round(depth=1.0, spreading=0.01, rings=2), "spreading"),
        (half_round(*APART), "other support movements"),
        (half_round(PASSIVE, spreading=2.0), "support movement"),
        (half_round(depth=1.5, spreading=0.01, friction=0.33), "support movement"),
        (half_round(depth=1.1, spreading=1.87), "sliding"),
        (ring_file(6.0, 3.0, 0.4, 3, spreading=0.4), "bending of long stones"),
        (half_round(FILL, spread=0.05), "input"),
    ],
)
def test_what_cannot_be_followed_or_is_only_assumed_holds_back_the_pass(file, name):
    result = solved(file)
    assert result.verdict == "incomplete"
    assert name in blocking(result)


def test_the_required_geometric_factor_holds_for_the_displaced_stones_too():
    result = solved(half_round(spreading=0.15, least_geometric_factor=1.2))
    assert blocking(result) == ["geometric factor of safety, displaced"]


def test_a_settlement_counts_with_its_factor_and_an_equal_one_not_at_all():
    file = half_round(moves(down=0.05, case="ground"), dead="all")
    found = spreading(changed(file, combinations={"all": {"dead": 1, "ground": 2}}))
    assert (found.measured.settlement, found.collapse) == (pytest.approx(0.1), None)
    assert spreading(half_round(moves(down=0.5), moves("left", down=0.5))) is None


@pytest.mark.parametrize(
    ("value", "fix"), [("yes", "write true"), (40, '"40 mm"'), ("2 kN", "length")]
)
def test_a_wrong_spread_is_refused_with_its_fix(value, fix):
    with pytest.raises(thrustline.InputError, match=rf"\[masonry\] spreading.*{fix}"):
        solved(half_round(spreading=value))


@cache
def chancel():
    return draw(CHANCEL, "spreading")["spreading"], spreading(CHANCEL)


def test_the_cracks_and_the_thrust_can_be_scaled_off_the_sheet():
    sheet, found = chancel()
    elevation, forces = view(sheet, "Elevation"), view(sheet, "Force polygon")
    cracks = [np.array(m.points) for m in elevation.marks if m.role == "crack"]
    widths = [elevation.per_mm * math.dist(*each[1:]) for each in cracks]
    assert widths == pytest.approx([each.width for each in found.measured.cracks])
    rays = [m.points for m in forces.marks if m.role == "ray" and ("polygon", "thrust") in m.data]
    assert [forces.per_mm * (end[0] - pole[0]) for pole, end in rays] == (
        pytest.approx([found.measured.H] * 25)
    )
    graph = view(sheet, "Thrust and movement")
    x, y = np.array(
        next(m.points for m in graph.marks if isinstance(m, Path) and m.role == "curve")
    ).T
    assert (x - x[0]) / np.ptp(x) == pytest.approx([s.spread / found.collapse for s in found.steps])
    assert np.corrcoef(y, [step.H for step in found.steps])[0, 1] == pytest.approx(1)


def test_the_worksheet_gives_the_displaced_stones_but_not_the_thrust():
    sheet, found = chancel()
    page, *_ = worksheets([sheet])
    roles = {mark.role for each in page.views for mark in each.marks}
    assert {"body", "crack"} <= roles
    assert not {"ray", "string", "curve"} & roles
    assert f"{found.measured.H:.2f}" in prose(sheet)
    assert f"{found.measured.H:.2f}" not in prose(page)
