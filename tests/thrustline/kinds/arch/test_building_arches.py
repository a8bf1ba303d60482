"""The verdict, the errors and the sheets of flat arches, walls and varying widths."""

import re

import pytest

import thrustline
from tests.support.arches import arch_file, solved
from tests.support.building_arches import JACK, masonry, wall

SOUND = {"friction": 0.7, "strength": 1e4}
THIN = {"width": 1.0, "depth": 0.1}
POINTED = {"shape": "pointed", "span": 4.0, "rise": 1.2}
TUDOR = POINTED | {"shape": "tudor"}
FLYER = {"shape": "flyer", "span": 4.0, "right_level": 2.0}
RIB = {"width": 1.5, "springing_width": 0.5, "depth": 0.4}


def checks(file):
    return {check.name: check for check in solved(file).checks}


def blocking(file):
    return {name for name, each in checks(file).items() if each.required and each.state != "passes"}


def words(file, sheet):
    drawn = solved(file).sheets(sheets=sheet).values()
    return re.sub(r"<[^>]*>", "", "".join(each._repr_svg_() for each in drawn)).replace(
        "\u00a0", " "
    )


@pytest.mark.parametrize("table", ["arch", "span"])
def test_a_long_thin_jack_arch_does_not_pass(table):
    arch, snapping = JACK | {"span": 10.0}, "snap-through of the flat arch"
    assert blocking(masonry(arch, table=table, section=THIN)) >= {snapping, "crushing"}
    strong = masonry(arch, table=table, section=THIN, **SOUND)
    strong["material"]["modulus"] = 3e7
    assert blocking(strong) == {snapping}


@pytest.mark.parametrize("table", ["arch", "span"])
def test_a_stout_jack_arch_passes_and_says_what_can_fail_it(table):
    file = masonry(JACK, wall(2.0), table=table, **SOUND)
    file["material"]["modulus"] = 5e6
    assert not blocking(file)
    assert "crushing, sliding or the abutments" in checks(file)["geometric factor of safety"].reason


def test_a_jack_arch_fails_by_crushing_by_sliding_or_at_its_abutments():
    def reason(file):
        found = checks(file)["stands under its dead load"]
        assert found.state == "fails"
        return found.reason

    assert "crushes" in reason(masonry(JACK, strength=50.0))
    assert "slide" in reason(masonry(JACK | {"skewback": 120}, friction=0.3))
    assert "abutments" in reason(masonry(JACK) | {"abutment": [{"width": 0.4, "height": 3.0}]})


def test_the_verdict_says_when_the_wall_steadies_the_arch():
    post = {"type": "point", "case": "post", "x": 1.0, "down": 40.0}
    file = masonry(POINTED, wall(6.0), post, live="post", **SOUND)
    assert not blocking(file)
    assert "would fail without it" in checks(file)["weight of the wall"].reason
    stout = checks(masonry(JACK, wall(2.0), **SOUND))
    assert "also hold without it" in stout["weight of the wall"].reason


def test_a_triangle_cannot_pass_abutments_that_the_whole_wall_would_fail():
    file = masonry(JACK, wall(9.0, relieving_angle=60), **SOUND)
    assert "must be bonded" in checks(file)["relieving triangle"].reason
    assert not blocking(file)
    assert blocking(file | {"abutment": [{"width": 1.0, "height": 1.0}]}) == {"relieving triangle"}
    assert not blocking(file | {"abutment": [{"width": 2.5, "height": 1.0}]})


@pytest.mark.parametrize("table", ["arch", "span"])
def test_an_implausible_effective_width_holds_back_a_pass(table):
    def file(width):
        traffic = {"vehicle": "LM2", "effective_width": width, "factor": 0.01}
        return masonry(POINTED, table=table, voussoirs=8, **SOUND) | {"traffic": [traffic]}

    assert blocking(file(100)) == {"effective width"}
    assert not blocking(file(5))


def test_an_equal_non_dilating_factor_is_not_repeated():
    post = {"type": "point", "case": "post", "x": 1.0, "down": 10.0}
    file = masonry(JACK, post, live="post", friction=0.6)
    file["abutment"] = [{"width": 3.0, "height": 0.5, "friction": 0.5}]
    found = checks(file)["collapse under post"]
    assert "Joints slide" in found.reason
    assert found.reason.count(f"{found.value:.4g}") == 1


def test_sizing_keeps_the_widths_in_proportion():
    def file(section):
        found = arch_file({"type": "line", "down": 50.0}, section=section, supports="three-hinged")
        return found | {"material": {"allowable": 2000.0, "modulus": 3e8}}

    # N = q l²/(8 f) √2 at the springings, which have half the greatest width.
    needed = 2 * 500 * 2**0.5 / (2000 * 0.6)
    tapered = {"width": 2.0, "springing_width": 1.0, "depth": 0.6}
    listed = {"widths": [[0, 1.0], [10, 2.0], [20, 1.0]], "depth": 0.6}
    for section in (tapered, listed):
        sizing = thrustline.size(thrustline.read(file(section)))
        assert sizing.width.value == pytest.approx(needed, rel=1e-3)


def test_the_sheets_show_the_plan_the_wall_and_the_centre():
    text = words(masonry(POINTED, wall(3.0), section=RIB), "masonry.")
    assert "plan of the ring" in text.lower()
    assert "1.5 m at the crown, 0.5 m at the springings" in text
    assert "a wall up to" in text
    assert "Centre of the joints" in words(masonry(JACK), "setting-out")


def test_every_sheet_of_a_flat_arch_has_finite_numbers():
    sheets = solved(masonry(JACK, **SOUND)).sheets(sheets="all")
    assert {"masonry", "setting-out", "voussoirs"} <= set(sheets)
    assert not any(re.search(r"\b(nan|inf)\b", each._repr_svg_()) for each in sheets.values())


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (masonry(JACK | {"skewback": 5}), "[arch] skewback: it is the angle"),
        (masonry(JACK | {"skewback": 60, "centre": 2}), "[arch] centre: skewback already"),
        (masonry(JACK | {"centre": 0.1}, table="span"), "[[span]] 1 centre: it is the distance"),
        (masonry({"shape": "flat", "span": 0.4, "skewback": 30}), "skewbacks would meet"),
        (masonry(JACK | {"supports": "three-hinged"}), "[arch] supports: a flat arch"),
        (masonry(JACK) | {"analysis": {"axial": False}}, "[analysis] axial"),
        (masonry(JACK, section=THIN | {"springing_depth": 0.2}), "[section] springing_depth"),
        (masonry(JACK | {"supports": "fixed"}) | {"masonry": None}, "Add a [masonry] table"),
        (masonry(POINTED | {"radius": 2.0}), "Give at least 2.26667"),
        (masonry(TUDOR | {"haunch_radius": 1.3}), "[arch] haunch_radius"),
        (masonry(TUDOR | {"haunch_radius": 1.0, "radius": 3.0}), "Give more than 3.6"),
        (masonry(TUDOR | {"rise": 3.0}), "a four-centred arch is low"),
        (masonry(FLYER | {"radius": 4.0}), "Give at least 5,"),
        (masonry(FLYER | {"right_level": 0}), "[arch] right_level: a flyer climbs"),
        (masonry(JACK, wall(0.1)), "[[load]] 2 level: the top of the wall lies below"),
        (masonry(JACK, wall(1.0, relieving_angle=60)), "cannot arch over it"),
        (masonry(JACK, wall(5.0, relieving_angle=1)), "Give from 45 to 80"),
        (masonry(POINTED, section=RIB | {"widths": [[0, 1], [4, 1]]}), "Remove one of the two"),
        (masonry(POINTED, section={"widths": [[0, 1], [2, 1]], "depth": 0.3}), "stop short"),
        (masonry(POINTED, section={"widths": [[4, 1], [0, 1]], "depth": 0.3}), "x must increase"),
        (masonry(POINTED, section={"widths": [[0, 1], [4, 0]], "depth": 0.3}), "not above zero"),
    ],
)
def test_bad_input_is_refused_with_its_place(file, message):
    with pytest.raises(thrustline.InputError, match=re.escape(message)):
        thrustline.read({key: value for key, value in file.items() if value is not None})
