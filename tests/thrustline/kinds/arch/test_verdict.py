"""The verdict: what passes, what fails, and what holds back a pass until the file settles it."""

import numpy as np
import pytest

import thrustline
from graphic.elastic.loads import Load
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.checked import (
    FILL,
    FILLED,
    HEAVY,
    LORRY,
    UNIFORM,
    case,
    changed,
    concrete,
    steel,
    stone,
    tied,
)
from tests.support.internals import model_of


def check(result, name):
    (found,) = [each for each in result.checks if each.name == name]
    return found


def objections(result):
    return [each.name for each in result.checks if each.required and each.state != "passes"]


STONE_FILL = stone(case("fill", FILL | {"level": 3.2}))
THREE_POINTS = {
    "shape": "points",
    "points": [[0, 0], [5, 2.5], [10, 0]],
    "span": None,
    "rise": None,
}
FLAT = concrete(SELF_WEIGHT, UNIFORM, arch={"rise": 1.2}, allowable="6 MPa")
SNOWY = concrete(SELF_WEIGHT, UNIFORM, case("snow", UNIFORM), allowable="2.3 MPa")
HINGED = stone(
    case("cart", point(2.5, down=50.0)), arch={"supports": "three-hinged"}, masonry={"live": "cart"}
)
GIRDER = {"area": 0.02, "inertia": 1e-3}

# The check that holds back the pass, the file, and a change that settles it,
# with the verdict that then follows.
OPEN = [
    ("loads acting with lorry", FILLED, {"traffic": [LORRY | {"base": ["dead", "fill"]}]}, "fails"),
    ("loads acting with lorry", FILLED, {"traffic": [LORRY | {"base": "dead"}]}, "passes"),
    ("dead load", STONE_FILL, {"masonry": {"dead": "dead"}}, "passes"),
    (
        "dead load",
        STONE_FILL,
        {"masonry": {"dead": "all"}, "combinations": {"all": {"dead": 1, "fill": 1}}},
        "passes",
    ),
    (
        "support movement",
        stone({"type": "settlement", "support": "left", "down": 0.01}, masonry={"rings": 2}),
        {"masonry": {"rings": 1}},
        "passes",
    ),
    ("other loads on the masonry", stone(HEAVY), {"masonry": {"live": "cart"}}, "fails"),
    (
        "buckling in the plane",
        steel(UNIFORM, material={"modulus": None}),
        {"material": {"modulus": "210 GPa"}},
        "fails",
    ),
    (
        "combination of load cases",
        SNOWY,
        {"combinations": {"both": {"dead": 1, "snow": 1}}},
        "fails",
    ),
    ("combination of load cases", SNOWY, {"analysis": {"check": ["dead", "snow"]}}, "passes"),
    (
        "rib shortening",
        changed(FLAT, analysis={"axial": False}),
        {"analysis": {"axial": True}},
        "fails",
    ),
    ("stress in the girder", tied(girder=GIRDER), {"girder": {"depth": 0.6}}, "passes"),
    (
        "stress in the hangers",
        tied(hangers={"count": 3, "allowable": "1 MPa"}),
        {"hangers": {"area": 1e-4}},
        "fails",
    ),
    (
        "stress",
        tied(material={"allowable": None}, girder={"allowable": "1 MPa"}),
        {"material": {"allowable": "9 MPa"}},
        "fails",
    ),
    ("stress", steel(UNIFORM, section={"depth": None}), {"section": {"depth": 0.2}}, "fails"),
    (
        "input",
        concrete(SELF_WEIGHT, allowable=0.5e7),
        {"material": {"allowable": "0.5 MPa"}},
        "fails",
    ),
    (
        "input",
        stone(material={"unit_weight": 2200}),
        {"material": {"unit_weight": "2200 kg/m3"}},
        "passes",
    ),
    ("input", stone(masonry={"friction": 30}), {"masonry": {"friction": 0.58}}, "passes"),
    (
        "input",
        stone(arch=THREE_POINTS),
        {"arch": {"shape": "circle", "points": None, "span": 10, "rise": 2.5}},
        "passes",
    ),
    (
        "input",
        steel(UNIFORM | {"down": 1}, section={"law": "secant"}),
        {"section": {"depth": 0.25}},
        "passes",
    ),
    ("hinges built into the ring", HINGED, {"arch": {"supports": None}}, "passes"),
    (
        "hinges built into the ring",
        changed(HINGED, material={"allowable": "20 MPa"}),
        {"section": {"depth": 1.5}},
        "passes",
    ),
    (
        "hinges built into the ring",
        stone(arch=HINGED["arch"], masonry={"voussoirs": 9}),
        {"masonry": {"voussoirs": 10}},
        "passes",
    ),
    (
        "other loads on the masonry",
        changed(HINGED, arch={"supports": None}, combinations={"ultimate": {"dead": 1, "cart": 5}}),
        {"combinations": {"ultimate": {"dead": 1.35, "cart": 1.1}}},
        "passes",
    ),
    (
        "other loads on the masonry",
        stone(
            case("snow", UNIFORM | {"down": 50}),
            abutment=[{"width": 3, "height": 1, "bearing": 100}],
        ),
        {"masonry": {"live": "snow"}},
        "fails",
    ),
    (
        "slenderness of the abutments",
        stone(material={"modulus": "1 GPa"}, abutment=[{"width": 6, "height": 90}]),
        {"material": {"modulus": "30 GPa"}},
        "passes",
    ),
    (
        "input",
        tied(hangers={"count": 3, "area": 1e-3, "inertia": 30.0}),
        {"hangers": {"inertia": "30 cm4"}},
        "passes",
    ),
    (
        "bending of long stones",
        stone(arch={"rise": 5.0}, section={"depth": 0.3}, masonry={"voussoirs": 2}),
        {"masonry": {"voussoirs": 40}},
        "fails",
    ),
    (
        "crushing",
        stone(UNIFORM | {"down": 1e4}, arch={"shape": "parabola"}),
        {"masonry": {"strength": "30 MPa"}},
        "fails",
    ),
    (
        "crushing",
        stone(case("cart", point(5, down=400)), arch={"rise": 0.4}, masonry={"live": "cart"}),
        {"masonry": {"strength": "2 MPa"}},
        "fails",
    ),
    (
        "sliding",
        stone(arch={"rise": 1.0}, abutment=[{"width": 1.5, "height": 0.3}]),
        {"masonry": {"friction": 0.7}},
        "fails",
    ),
]


@pytest.mark.parametrize(("name", "file", "change", "then"), OPEN, ids=[each[0] for each in OPEN])
def test_what_could_well_fail_holds_back_the_pass_until_it_is_settled(name, file, change, then):
    result = solved(file)
    assert (result.verdict, objections(result), check(result, name).state) == (
        "incomplete",
        [name],
        "not checked",
    )
    assert not any(each.passes for each in (result.check, result.masonry) if each)
    assert solved(changed(file, **change)).verdict == then


def test_an_imperfection_that_the_file_gives_counts_even_for_a_stocky_arch():
    file = concrete(SELF_WEIGHT, UNIFORM, allowable="2 MPa")
    plain, crooked = solved(file), solved(changed(file, analysis={"imperfection": 0.3}))
    assert plain.cases["dead"].buckling_factor > 10
    assert (plain.verdict, objections(crooked)) == ("passes", ["second order"])


# The check that names what is left out, some words of its reason, and a file that passes.
NAMED = [
    ("shear", "shear", concrete()),
    ("self-weight", "only the given loads", concrete(load=[], traffic=[LORRY | {"axles": [1, 1]}])),
    ("unused keys", "[analysis] check has no effect", stone(analysis={"check": "dead"})),
    (
        "unused keys",
        "least_collapse_factor has no effect",
        stone(masonry={"least_collapse_factor": 3}),
    ),
    ("unused keys", "imperfection has no effect", stone(analysis={"imperfection": 0.02})),
    ("buckling out of the plane", "laterally restrained", stone()),
    ("buckling in the plane", "no modulus", stone()),
    ("buckling in the plane", "would pass with 2700 MPa", concrete(material={"modulus": None})),
    ("self-weight", "only the given loads", concrete(UNIFORM)),
    ("other cases", "leaves out cart", concrete(SELF_WEIGHT, HEAVY, analysis={"check": "dead"})),
    (
        "other cases",
        "factor 0",
        concrete(SELF_WEIGHT, HEAVY, combinations={"all": {"dead": 1, "cart": 0}}),
    ),
    ("combination of load cases", "dead + snow", changed(SNOWY, material={"allowable": "9 MPa"})),
    (
        "loads acting with lorry",
        "never combined with snow",
        concrete(SELF_WEIGHT, case("snow", UNIFORM), traffic=[LORRY]),
    ),
    ("rib shortening", "still pass", concrete(analysis={"axial": False})),
    (
        "stress in a deep ring",
        "still pass",
        concrete(arch={"shape": "circle", "span": 3.0, "rise": 1.5}),
    ),
    ("stress in the hangers", "no area", tied(hangers={"count": 3})),
    ("other loads on the masonry", "would still pass", stone(case("cart", point(2.5, down=1.0)))),
    (
        "temperature and shrinkage",
        "leaves them out",
        stone({"type": "shrinkage", "strain": 1e-4}, material={"modulus": "9 GPa"}),
    ),
    ("abutments", "any thrust", stone(abutment=[{"side": "left", "width": 3, "height": 1}])),
    ("bearing pressure on the left", "Give bearing", stone(abutment=[{"width": 3, "height": 1}])),
]


@pytest.mark.parametrize(("name", "words", "file"), NAMED, ids=[each[0] for each in NAMED])
def test_what_is_left_out_of_a_sound_arch_is_named(name, words, file):
    result = solved(file)
    assert (result.verdict, check(result, name).state) == ("passes", "not checked")
    assert words in check(result, name).reason


def test_a_file_that_asks_for_no_check_has_no_verdict():
    data = solved(arch_file()).to_dict()
    assert (data["verdict"], data["checks"], data["verdict_reason"]) == (
        None,
        [],
        "the file asks for no check",
    )


def test_without_a_modulus_it_gives_the_one_at_which_the_arch_would_buckle():
    factor = solved(steel(UNIFORM)).cases["dead"].buckling_factor
    result = solved(steel(UNIFORM, material={"modulus": None}))
    found = check(result, "buckling in the plane")
    assert (found.value, found.limit) == pytest.approx((210e6 / factor, 300 * 235e3), rel=1e-3)
    assert result.cases["dead"].second_order is None


@pytest.mark.parametrize(
    ("modulus", "verdict"),
    [
        (None, "passes"),
        ("3 GPa", "fails"),
        ("9 GPa", "fails"),
        ("20 GPa", "incomplete"),
        ("50 GPa", "passes"),
    ],
)
def test_a_slender_masonry_ring_with_a_modulus_must_not_buckle_or_snap_through(modulus, verdict):
    """At 9 GPa its buckling factor is 1.25."""
    ring = {
        "arch": {"span": 30.0, "rise": 1.5},
        "section": {"depth": 0.3},
        "masonry": {"strength": "20 MPa"},
    }
    file = stone(
        FILL | {"level": 2.2, "unit_weight": 18},
        material={"unit_weight": 20, "modulus": modulus},
        **ring,
    )
    assert solved(file).verdict == verdict


def test_masonry_raises_for_a_kind_of_load_that_it_does_not_know():
    structure = model_of(thrustline.read(stone())).masonry.structure
    with pytest.raises(TypeError, match="no rule for a Load"):
        structure.live(((1.0, Load()),))


@pytest.mark.parametrize(("level", "warned"), [(2.6, True), (2.8, False)])
def test_a_ring_that_rises_through_its_fill_is_warned_of(level, warned):
    assert (
        any("rises through" in each for each in solved(stone(FILL | {"level": level})).warnings)
        == warned
    )


def test_a_rod_in_compression_fails_and_a_strut_does_not():
    file = tied(
        case("suction", UNIFORM | {"down": -6.0}), combinations={"storm": {"dead": 1, "suction": 1}}
    )
    found = check(solved(file), "compression in the tie")
    euler = np.pi**2 * 210e6 * 7e-4**2 / (4 * np.pi) / 20**2
    assert (found.state, found.limit) == ("fails", pytest.approx(euler / 10))
    assert (
        solved(changed(file, girder={"area": 0.01, "inertia": 1e-4, "depth": 0.25})).verdict
        == "passes"
    )
    assert solved(
        changed(file, girder={"area": 0.01, "inertia": 1e-6, "depth": 0.1})
    ).check.buckles == ("storm",)


@pytest.mark.parametrize(
    ("hangers", "state"),
    [
        ({}, "fails"),
        ({"area": 3e-4}, "fails"),
        ({"area": 3e-4, "inertia": 1e-8}, "fails"),
        ({"area": 3e-3, "inertia": 1e-5}, "passes"),
        ({"area": 0.02}, "passes"),
    ],
)
def test_a_hanger_in_compression_needs_a_section_that_does_not_buckle(hangers, state):
    file = tied(
        point(10, down=40.0, on="arch"),
        girder=GIRDER | {"depth": 0.6},
        hangers={"count": 3, **hangers},
    )
    result = solved(file)
    assert result.cases["dead"].hangers[1].force < -10
    assert check(result, "compression in the hangers").state == result.verdict == state


def test_a_hanger_that_only_a_weightless_case_would_push_is_held_taut_by_the_dead_load():
    loads = UNIFORM | {"down": 10}, case("crane", point(10, down=5.0, on="arch"))
    result = solved(
        tied(*loads, girder={"area": 0.02, "inertia": 1e-4, "depth": 0.3}, hangers={"count": 3})
    )
    assert (result.cases["crane"].hangers[1].in_compression, result.verdict) == (True, "passes")


def test_a_plain_tie_is_checked_on_both_sides_of_a_braking_force():
    """Left of the force the support takes it all, so the tie has that much less tension there."""
    result = solved(tied(UNIFORM | {"down": 2}, point(5, right=-80.0), hangers={"count": 3}))
    assert result.cases["dead"].tie > 0
    assert check(result, "compression in the tie").value == pytest.approx(
        80 - result.cases["dead"].tie
    )


@pytest.mark.parametrize(
    ("material", "cracks"),
    [
        ({}, True),
        ({"modulus": "210 GPa", "unit_weight": 78.5}, False),
        ({"modulus": "11 GPa", "unit_weight": 5}, False),
    ],
)
def test_cracks_are_spoken_of_only_for_stone_and_concrete(material, cracks, tmp_path):
    result = solved(concrete(point(5, down=20), material=material))
    sheet = result.sheets()["section-forces-dead"].save(tmp_path / "sheet.svg").read_text("utf-8")
    assert (any("crack" in each.reason for each in result.checks), "crack" in sheet) == (
        cracks,
        cracks,
    )


def surveyed(count, noise=0.0, depth=0.7, **arch):
    angles = np.linspace(np.pi, 0, count)
    points = 5 * np.c_[1 + np.cos(angles), np.sin(angles)] + np.random.default_rng(1).uniform(
        -noise, noise, (count, 2)
    )
    return stone(arch=THREE_POINTS | {"points": points} | arch, section={"depth": depth})


@pytest.mark.parametrize(
    ("count", "verdict"), [(3, "incomplete"), (4, "incomplete"), (5, "incomplete"), (11, "passes")]
)
def test_too_few_points_are_no_basis_for_a_pass_and_the_shapes_that_fit_are_offered(count, verdict):
    result = solved(surveyed(count, depth=0.9))
    assert result.verdict == verdict
    if verdict != "passes":
        reason = check(result, "input").reason
        assert all(words in reason for words in ('"circle"', "span = 10", "rise = 5"))
        assert count < 5 or '"parabola"' not in reason


def test_straight_members_need_no_more_points():
    assert not solved(changed(concrete(), arch=THREE_POINTS | {"corners": "all"})).warnings


def test_the_factors_of_any_arch_within_the_tolerance_lie_in_the_range_that_is_given():
    live = {"load": [SELF_WEIGHT, case("cart", point(3, down=5.0))], "masonry": {"live": "cart"}}
    result = solved(changed(surveyed(25, 0.01, tolerance=0.02), **live))
    numbers = [
        float(word)
        for word in check(result, "survey tolerance").reason.replace(". ", " ").rstrip(".").split()
        if word[0].isdigit()
    ]
    true = solved(stone(arch={"rise": 5.0}, section={"depth": 0.7}, **live)).masonry
    doubt, thin, thick, weak, strong = numbers
    assert (doubt, result.verdict) == (20, "passes")
    assert thin < true.geometric_factor < thick < 1.15 * thin
    assert weak < true.collapse_factor < strong
    least = {"least_collapse_factor": (weak + result.masonry.collapse_factor) / 2}
    assert objections(
        solved(changed(changed(surveyed(25, 0.01, tolerance=0.02), **live), masonry=least))
    ) == ["survey tolerance"]


@pytest.mark.parametrize(
    ("file", "key"),
    [
        (
            concrete(SELF_WEIGHT, UNIFORM, arch={"supports": "two-hinged", "shape": "funicular"}),
            "depth",
        ),
        (
            concrete(
                SELF_WEIGHT, UNIFORM, arch={"supports": "two-hinged"}, section={"depth": 0.25}
            ),
            "width",
        ),
        (steel(UNIFORM, material={"modulus": None}), "area"),
        (steel(UNIFORM | {"down": 9}, traffic=[{"uniform": 3, "draw": []}]), "area"),
        (stone(arch={"rise": 5.0}, material={"allowable": "20 MPa"}), "depth"),
    ],
)
def test_the_size_that_is_needed_just_passes_every_check(file, key):
    needed = getattr(thrustline.size(thrustline.read(file)), key)

    def sized(factor):
        keys = [key, "inertia"] if key == "area" else [key]
        return solved(
            changed(
                file,
                section={each: factor * needed.factor * file["section"][each] for each in keys},
            )
        )

    assert sized(1).verdict == "passes"
    assert set(objections(sized(0.995))) - {"stress"}


def test_no_size_is_given_while_the_file_leaves_a_load_out():
    needed = thrustline.size(thrustline.read(FILLED)).depth
    assert (needed.value, "loads acting with lorry" in needed.reason) == (None, True)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"analysis": {"imperfection": -0.01}}, r"\[analysis\] imperfection.*from 0"),
        ({"analysis": {"imperfection": 80}}, r"\[analysis\] imperfection.*span/20"),
        ({"hangers": {"count": 3, "inertia": 1e-6}}, r"\[hangers\] area"),
    ],
)
def test_bad_input_names_its_place(tables, words):
    with pytest.raises(thrustline.InputError, match=words):
        thrustline.read(tied(**tables))
