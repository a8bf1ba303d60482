"""Input past the stated limits, and what fuzzing found."""

import re

import numpy as np
import pytest

import thrustline
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from thrustline import InputError
from thrustline.common import limits
from thrustline.common.units import Dimension, Units, quantity


def arc(angles, radius=6.25):
    return np.c_[5 + radius * np.sin(angles), radius * np.cos(angles) - 3.75]


def cases(count):
    return [point(5, down=1.0, case=str(i)) for i in range(count)]


def polygon(count, *loads):
    return arch_file(*loads, shape="polyline", points=arc(np.linspace(-0.9, 0.9, count)))


def traffics(count, **keys):
    return {"traffic": [{"name": f"t{i}", "axles": [10.0], **keys} for i in range(count)]}


def nested(depth, width=1):
    value = []
    for _ in range(depth):
        value = [value] * width
    return value


PAST = {
    "limit is 20,000": lambda: arch_file(*[point(5)] * (limits.LOADS + 1)),
    "2,001 cases": lambda: arch_file(*cases(limits.CASES + 1)),
    "limit is 200": lambda: arch_file() | traffics(limits.TRAFFICS + 1),
    "50,001 points": lambda: polygon(limits.POLYLINE_POINTS + 1),
    "50,001 places": lambda: arch_file(analysis={"sections": [1.0] * (limits.LISTED_PLACES + 1)}),
    "from 4 to 2000": lambda: arch_file(analysis={"segments": 2001}),
    "from 2 to 5000": lambda: arch_file() | {"masonry": {"voussoirs": 5001}},
    "to shape the axis": lambda: arch_file(
        *[point(5)] * (limits.SHAPING_LOADS + 1), shape="funicular"
    ),
    "pieces of axis and load": lambda: polygon(500, *cases(900)),
    "fill and wind loads": lambda: arch_file(*[SELF_WEIGHT] * 6000),
    "sections in all cases": lambda: arch_file(*cases(100), analysis={"sections": 10_001}),
    "positions of the train": lambda: polygon(1000) | traffics(1, axles=[10.0] * 200, spacing=0.1),
    "voussoirs times traffics": lambda: (
        arch_file() | traffics(5) | {"masonry": {"voussoirs": 5000}}
    ),
    "nested more than 32": lambda: arch_file() | {"title": nested(5000)},
    "more than 5,000,000 values": lambda: arch_file() | {"title": [np.zeros(limits.VALUES)]},
    "far too long": lambda: arch_file(span="20" + " " * 100_000 + "m"),
    "title: it has 5,001 characters": lambda: arch_file() | {"title": "t" * 5001},
    "owner: it has 5,001 characters": lambda: arch_file(sheet={"owner": "t" * 5001}),
    "case: it has 501 characters": lambda: arch_file(point(5, down=1.0, case="n" * 501)),
    "19988 more errors": lambda: arch_file() | {f"key {i}": 1 for i in range(20_000)},
}


@pytest.mark.parametrize("words", PAST)
def test_a_file_past_a_limit_is_refused(words):
    with pytest.raises(InputError, match=words):
        thrustline.read(PAST[words]())


def test_a_dict_that_holds_itself_is_refused():
    file = arch_file()
    file["sheet"]["owner"] = file
    with pytest.raises(InputError, match="nested"):
        thrustline.read(file)


@pytest.mark.parametrize(
    "text", ["a = " + "[" * 10**5, '{"a":' * 10**5, "a." * 10**6 + "a = 1"], ids=range(3)
)
def test_a_deeply_nested_file_is_refused(text, tmp_path):
    (tmp_path / "arch.toml").write_text(text)
    with pytest.raises(InputError, match="nested too deeply"):
        thrustline.read(tmp_path / "arch.toml")


def test_too_many_ordinates_are_refused():
    with pytest.raises(InputError, match="positions times sections"):
        thrustline.influence(thrustline.read(arch_file()), 10_001, 4001)


def test_many_line_loads_add_up_as_their_own_cases_do():
    loads = [
        {"type": "line", "down": [[x, 0], [x, 3], [x + 2, 1], [x + 2, -2], [x + 5, 4]]}
        for x in (0, 2, 3.3, 15)
    ]
    found = solved(
        arch_file(*loads, *(load | {"case": str(i)} for i, load in enumerate(loads)))
    ).cases
    together, *apart = ([each.M for each in case.sections] for case in found.values())
    assert together == pytest.approx(np.sum(apart, axis=0), abs=1e-9)


@pytest.mark.parametrize("text", ["1 kN/(m/m2)", "19(1", "3 kN/m3)"])
def test_brackets_that_could_mislead_are_refused(text):
    with pytest.raises(ValueError, match="without brackets"):
        quantity(text, Dimension.UNIT_WEIGHT, Units())


@pytest.mark.parametrize(
    "file",
    [
        arch_file(section={"width": 1.0, "depth": 1e29, "springing_depth": 1.0}),
        arch_file(section={"width": 1.0, "depth": 3e-7, "springing_depth": 1.0}),
        arch_file() | {"masonry": {}, "abutment": [{"width": 1.65e20, "height": 3.0}]},
    ],
)
def test_sizes_out_of_all_proportion_are_refused(file):
    with pytest.raises(InputError, match="out of all proportion"):
        solved(file)


def test_a_chain_whose_weights_all_hang_at_a_support_is_refused():
    with pytest.raises(InputError, match="hangs at a support"):
        thrustline.read_forces({"force": [{"x": 2, "down": 1}], "chain": {"span": 8e20, "sag": 2}})


def surveyed(points, **keys):
    return " ".join(thrustline.read(arch_file(shape="points", points=points, **keys)).warnings)


def test_a_step_among_few_points_is_pointed_out():
    points = arc(np.linspace(-0.927, 0.927, 14))
    assert not surveyed(points)
    points[4:, 1] += 0.3
    assert re.search("near point [45] the axis has reverse curvature", surveyed(points))


def test_a_long_gap_between_points_is_pointed_out_though_the_tolerance_is_met():
    angles = np.append(np.linspace(-0.927, -0.7, 20), np.linspace(0.7, 0.927, 20))
    points = arc(angles) + 0.003 * np.random.default_rng(42).normal(size=(40, 2))
    assert "between point 20 and point 21 a long stretch has no point" in surveyed(
        points, tolerance=0.02
    )


def test_more_cases_can_be_solved_than_drawn(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "DRAWN_CASES", 2)
    with pytest.raises(thrustline.InputError, match="3 cases to draw"):
        thrustline.draw(solved(arch_file(*cases(3))), tmp_path / "sheets")
    assert not (tmp_path / "sheets").exists()


def test_long_texts_up_to_the_limit_are_kept_whole():
    title, name = "t" * 5000, "n" * 500
    result = solved(arch_file(point(5, down=1.0, case=name)) | {"title": title})
    assert (result.title, list(result.cases)) == (title, [name])


@pytest.mark.parametrize("name", ["بار\u200cها", "活\u3000荷重"])
def test_a_name_may_hold_the_joiners_and_spaces_of_its_script(name):
    assert thrustline.read(arch_file(point(5, down=1.0, case=name))).cases == (name,)


@pytest.mark.parametrize(
    "file",
    [
        lambda huge: arch_file(shape=huge),
        lambda huge: arch_file() | {huge: 1},
        lambda huge: arch_file() | {"combinations": {huge: {"dead": 1}}},
        lambda huge: arch_file() | {"combinations": {"all": {huge: 1}}},
    ],
)
def test_an_error_does_not_repeat_an_enormous_value(file):
    with pytest.raises(InputError) as raised:
        thrustline.read(file("x" * 100_000))
    assert len(str(raised.value)) < 2000
    assert not str(raised.value).rstrip(".").endswith("x")
