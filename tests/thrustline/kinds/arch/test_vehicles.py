"""Vehicles by name, and the width that shares them. The loads are typed from their standards."""

import pytest
from typer.testing import CliRunner

import thrustline
from tests.support.arches import SELF_WEIGHT, arch_file, solved
from thrustline.cli.app import app

FILL = {"type": "fill", "level": 5.8, "unit_weight": 18.0}
"""It lies 0.5 m deep on the crown."""
PROFILE = {"area": 0.6, "inertia": 0.018, "depth": 0.6}


def bridge(width=1.0, loads=(SELF_WEIGHT,), section=None, **traffic):
    section = section or {"width": width, "depth": 0.6}
    file = arch_file(*loads, section=section, analysis={"sections": 3})
    return file | {"traffic": [{"base": [], "draw": [], **traffic}]}


def greatest_thrust(file):
    (traffic,) = solved(file).traffic.values()
    return traffic.reactions["H"].greatest


@pytest.mark.parametrize(
    ("vehicle", "typed"),
    [
        ("LM1", {"axles": [300, 300], "spacing": 1.2, "uniform": 27}),
        ("lm2", {"axles": 400}),
        ("hl-93-TANDEM", {"axles": [110, 110], "spacing": 1.2, "uniform": 9.3}),
        ("SLW60", {"axles": [200] * 3, "spacing": 1.5}),
        ("SLW30", {"axles": [100] * 3, "spacing": 1.5}),
    ],
)
def test_a_vehicle_equals_its_typed_axles(vehicle, typed):
    named = greatest_thrust(bridge(vehicle=vehicle))
    assert named == pytest.approx(greatest_thrust(bridge(**typed)))


def test_a_vehicle_keeps_its_size_in_other_units():
    file = bridge(vehicle="LM71", section={"width": "5 m", "depth": "0.6 m"})
    in_kilonewtons = greatest_thrust(file)
    file["arch"] |= {"span": "20 m", "rise": "5 m"}
    in_kips = greatest_thrust(file | {"units": {"length": "ft", "force": "kip"}})
    assert in_kips * 4.4482216 == pytest.approx(in_kilonewtons, rel=1e-6)


def test_a_traffic_is_named_after_its_vehicle_and_may_lose_its_lane_load():
    assert list(solved(bridge(vehicle="lm1")).traffic) == ["LM1"]
    assert list(solved(bridge(vehicle="lm1", name="lane")).traffic) == ["lane"]
    tandem = greatest_thrust(bridge(axles=[300, 300], spacing=1.2))
    assert greatest_thrust(bridge(vehicle="LM1", uniform=0)) == pytest.approx(tandem)


@pytest.mark.parametrize(
    ("keys", "share", "words"),
    [
        ({"vehicle": "LM2"}, 1, "1 m, that of the section. If the section is a strip"),
        ({"vehicle": "LM2", "effective_width": 4}, 1 / 4, "4 m, as given, so the section's 1 m"),
        ({"vehicle": "LM2", "width": 8}, 8 / 3.3, "3.3 m = 1.8 m between the wheels + 1.5 m + 0 m"),
        ({"vehicle": "LM2", "width": 8, "loads": [FILL]}, 8 / 3.8, "+ 0.5 m of fill"),
        ({"vehicle": "LM2", "section": PROFILE}, 1, "a profile"),
        ({"axles": 400, "width": 8, "loads": [FILL]}, 1, "8 m, that of the section"),
        ({"axles": 400, "width": 8, "effective_width": 2}, 4, "takes 4 times the loads"),
    ],
)
def test_the_effective_width_shares_the_loads_and_is_stated(keys, share, words):
    """A load P on the crown of a three-hinged arch with l = 4f gives H = P."""
    file = bridge(**keys)
    file["arch"]["supports"] = "three-hinged"
    file["material"]["allowable"] = 1e6
    result = solved(file)
    (traffic,) = result.traffic.values()
    assert traffic.reactions["H"].greatest == pytest.approx(400 * share)
    (check,) = (each for each in result.checks if each.name == "effective width")
    assert words in check.reason
    assert not check.required


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"vehicle": "LM3"}, 'vehicle: \'LM3\' is not a known vehicle.*"LM71".*"HB45"'),
        ({"vehicle": 45}, "vehicle: 45 is not a known vehicle"),
        ({"vehicle": "LM1", "axles": 100}, "axles: LM1 has its own axles"),
        ({"vehicle": "LM1", "spacing": 2}, "spacing: LM1 has its own axles"),
        ({"vehicle": "LM1", "effective_width": 0}, "effective_width: 0 is not above zero"),
        ({"axles": 9, "effective_width": 3, "section": PROFILE}, "effective_width: .*profile"),
    ],
)
def test_a_bad_vehicle_is_refused_with_its_place(keys, message):
    with pytest.raises(thrustline.InputError, match=r"\[\[traffic\]\] 1.*" + message):
        thrustline.read(bridge(**keys))


def test_the_command_lists_each_vehicle_with_its_standard():
    rows = [" ".join(row.split()) for row in CliRunner().invoke(app, "vehicles").stdout.split("\n")]
    assert "HL-93-truck AASHTO LRFD 35, 145, 145 4.3, 4.3 to 9 9.3" in rows
    assert "HB45 BS 5400 4 × 450 1.8, 6/11/16/21/26, 1.8" in rows
    assert "LM71 EN 1991-2 4 × 250 1.6 80" in rows
