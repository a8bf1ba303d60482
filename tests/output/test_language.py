"""Sheets in German, and the numbers on them."""

import ast
import re
import tomllib
from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import output
import thrustline
from output.page.compose import finish
from output.sheets.tied import sheet as tied_arch
from output.text.figures import aligned, coordinate, listed, number, numbered, short
from output.text.language import say, speaking
from output.writers.svg import svg
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.internals import job_of, remarks_of
from tests.support.reading import LABEL, Drawing

ROOT = Path(output.__file__).parent.parent
FIELD, SYMBOL = r"\{\w+\}", r"\$[^$]*\$"


@cache
def calls():
    """Every call of `say` in the source, with its place."""
    found = []
    for path in sorted([*ROOT.glob("output/**/*.py"), *ROOT.glob("thrustline/**/*.py")]):
        if "say(" in (source := path.read_text("utf-8")):
            nodes = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
            found += [
                (f"{path.name}:{node.lineno}", node)
                for node in nodes
                if getattr(node.func, "id", "") == "say"
            ]
    return found


@cache
def german():
    """Each English text with all its translations."""
    found = defaultdict(set)
    for path in ROOT.glob("output/languages/de/*.toml"):
        for english, text in tomllib.loads(path.read_text("utf-8")).items():
            found[english].add(text)
    return dict(found)


def fields(text):
    return {field[1:-1] for field in re.findall(FIELD, re.sub(SYMBOL, "", text))}


def words(text):
    return set(re.findall(r"[^\W\d_]{3,}", re.sub(f"{SYMBOL}|{FIELD}", " ", text).lower()))


def test_every_text_is_a_literal_whose_fields_are_filled():
    assert len(calls()) > 300
    assert [place for place, call in calls() if not isinstance(call.args[0], ast.Constant)] == []
    for place, call in calls():
        named = {keyword.arg for keyword in call.keywords}
        assert None in named or fields(call.args[0].value) <= named, place


def test_every_text_has_one_translation_and_none_is_unused():
    said = {call.args[0].value for _, call in calls()}
    assert sorted(said - set(german())) == []
    assert sorted(set(german()) - said) == []
    assert {english: texts for english, texts in german().items() if len(texts) > 1} == {}


def test_translations_keep_fields_symbols_and_lines():
    def kept(text):
        return fields(text), set(re.findall(SYMBOL, text)), text.count("\n")

    assert [
        english
        for english, texts in german().items()
        if any(kept(text) != kept(english) for text in texts)
    ] == []


def test_a_hint_is_not_printed():
    assert say("right # direction") == "right"
    with speaking("de"):
        assert (say("right # direction"), say("right")) == ("nach rechts", "rechts")


def test_german_numbers_have_a_decimal_comma():
    with speaking("de"):
        assert [number(-1.5), short(2.5), short(200.0), short(1.5e7)] == [
            "−1,500",
            "2,5",
            "200",
            "1,5·10⁷",
        ]
        assert listed(aligned([0.5, 12.0])[0]) == "0,50; 12,00"
        assert numbered("joint", np.array([True, True, True, False, True])) == "Fugen 0 bis 2 und 4"
    assert listed([number(1.5), short(2.5)]) == "1.500, 2.5"


@pytest.mark.parametrize(
    ("value", "span", "text"),
    [
        (4512309.25, 18.5, "4512309.25"),
        (312.456, 18.5, "312.46"),
        (-312.4564, 1.2, "−312.456"),
        (4512309250.4, 18500.0, "4512309250"),
        (9.25, 18.5, "9.250"),
        (0.0, 0.5, "0"),
    ],
)
def test_a_coordinate_is_as_fine_as_the_span_needs(value, span, text):
    assert coordinate(value, span) == text


def bridge(x=0.0, y=0.0, **more):
    """Five corners under a fill, with a traffic."""
    corners = [[x + 4.625 * i, y + rise] for i, rise in enumerate([0.0, 3.15, 4.2, 3.15, 0.0])]
    loads = (
        SELF_WEIGHT,
        {"type": "fill", "level": y + 5.25, "unit_weight": 18.0},
        point(x + 4.25, down=8.5),
    )
    analysis = {"segments": 8, "influence_sections": [x + 9.25]}
    file = arch_file(*loads, shape="polyline", points=corners, analysis=analysis, **more)
    file["material"]["allowable"] = 1e4
    return file | {
        "traffic": [
            {"name": "LM", "axles": [10.0, 12.5], "spacing": 1.2, "uniform": 2.5, "draw": []}
        ]
    }


def masonry():
    file = arch_file(
        SELF_WEIGHT, point(2.5, down=4.5, case="P"), shape="circle", span=10.0, rise=2.8
    )
    return file | {
        "analysis": {"segments": 6, "influence_sections": [5.0]},
        "masonry": {"voussoirs": 8, "friction": 0.7, "live": "P"},
        "abutment": [{"width": 2.6, "height": 1.6}],
        "thrust_line": [
            {"name": "L", "through": [{"joint": 0, "at": 1.2}, {"joint": 4}, {"joint": 8}]}
        ],
    }


def tied():
    parts = {
        "girder": {"area": 0.5, "inertia": 0.05, "depth": 1.0},
        "hangers": {"count": 3, "area": 0.002},
    }
    return arch_file(point(7.5), supports="tied", analysis={"segments": 8}) | parts


def written(result, folder):
    """The texts and the names of the views of each sheet."""
    thrustline.draw(result, folder)
    drawings = {path.stem: Drawing(path) for path in folder.glob("*.svg")}
    return {
        name: [*each.texts(), *(view.get(LABEL) for view in each.views)]
        for name, each in drawings.items()
    }


@pytest.mark.parametrize(
    ("file", "sheet"),
    [(bridge(), "envelopes-LM"), (masonry(), "masonry-collapse-P"), (tied(), "tied-arch-dead")],
    ids=["elastic", "masonry", "tied"],
)
def test_german_sheets_hold_no_english(file, sheet, tmp_path):
    result = solved(file | {"sheet": {"language": "de"}})
    remarks, sheets = remarks_of(result), written(result, tmp_path)
    texts = {text for each in sheets.values() for text in each}
    assert "Erläuterungen" in sheets[sheet]

    # Only the translations, the name of the case, units and symbols may give a word.
    allowed = words(" ".join(text for each in german().values() for text in each))
    allowed |= {"dead", "mpa", "cos", "iii", "iia", "iiia", "iva", "hmin", "hmax"}
    assert {word for text in texts for word in words(text) if word.isascii()} - allowed == set()
    assert [text for text in texts if re.search(r"\d\.\d|…", text)] == []
    assert remarks_of(result) == remarks
    assert "Fugen" not in (tmp_path / "results.json").read_text("utf-8")


def test_an_arch_on_a_national_grid_keeps_its_coordinates(tmp_path):
    result = solved(bridge(4512300.0, 312.4, supports="three-hinged"))
    text = " ".join(text for each in written(result, tmp_path).values() for text in each)
    for place in (
        "x = 4512309.25 m",
        "(4512304.625, 315.55)",
        "y = 317.65 m",
        "x = 4512309.25, y = 316.6 m",
    ):
        assert place in text
    assert re.search(r"(PASSES|FAILS): [^;]* x = 45123\d\d\.\d\d m", text)
    assert "·10⁶" not in text
    assert re.search(r"x = 45123\d\d\.\d\d m, y = 31\d\.\d\d m", result.checks[0].reason)


@pytest.mark.parametrize(
    ("section", "cracks"), [({"width": 1.0}, True), ({"area": 0.02, "inertia": 1e-3}, False)]
)
def test_only_a_solid_ring_is_warned_of_cracks(section, cracks):
    file = arch_file(point(5.0), section=section | {"depth": 0.6})
    file["material"]["allowable"] = 1e4
    result = solved(file)
    assert result.check.cases["dead"].tension
    assert any("crack" in check.reason for check in result.checks) == cracks


@pytest.mark.parametrize("right_level", [0.0, 2.0])
def test_the_printed_sums_give_the_printed_thrust_of_a_tied_arch(right_level, tmp_path):
    file = tied()
    file["arch"]["right_level"] = right_level
    file["load"].append({"case": "warm", "type": "temperature", "change": 20.0, "on": "arch"})
    job = job_of(solved(file))

    def prose(case):
        sheet = finish(job, tied_arch.lay_out(job, case, case)[0]).numbered(job, 1, 1)
        (tmp_path / "sheet.svg").write_text(svg(sheet), "utf-8")
        return Drawing(tmp_path / "sheet.svg").prose

    text = prose("dead")
    *terms, dividend = map(
        float, re.search(r"terms are (\S+), (\S+) and (\S+) /m. ΣM0wy is (\S+) kN/m", text).groups()
    )
    assert dividend / sum(terms) == pytest.approx(
        float(re.search(r"H = ([\d.]+) kN", text)[1]), rel=1e-3
    )
    assert "Imposed" not in text
    assert "ΣM0wy is 0 kN/m. Imposed strains add to it." in prose("warm")
