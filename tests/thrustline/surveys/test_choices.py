"""The description of a survey file: each choice must read as its preview shows."""

import json

import numpy as np
import pytest

from tests.support.surveyed import (
    SOFFIT,
    add_face,
    curves,
    drawing,
    table,
    text_of,
    width,
    workbook,
)
from thrustline.common.errors import InputError
from thrustline.surveys import describe_survey
from thrustline.surveys.records import Source

X, Y = SOFFIT.T


def described(path, **keys):
    return json.loads(
        json.dumps(describe_survey(Source(path, path.name, "m", **keys)), allow_nan=False)
    )


def test_the_layers_of_a_drawing(tmp_path):
    def draw(space):
        add_face(space, layer="Soffit")
        space.add_line((0, 3), (8, 3), {"layer": "Road"})
        for point in SOFFIT:
            space.add_point((point[0], 7, point[1]), {"layer": "Marks"})

    found = described(drawing(tmp_path, draw), layers=("misspelt",))
    soffit, road, marks = found["choices"]
    assert (found["unit"], found["keys"], found["needs_one_of"]) == ("m", ["layer"], [])
    assert soffit["keys"] == {"layer": "Soffit"} and soffit["label"] == "Soffit: 1 ARC"
    assert soffit["box"] == pytest.approx([0, 0, 8, 2], abs=1e-3)
    assert len(soffit["lines"][0]) < 40 and road["lines"] == [[[0, 3], [8, 3]]]
    np.testing.assert_allclose(marks["dots"], SOFFIT, atol=1e-3)


def test_an_svg_is_described_before_its_size_is_known(tmp_path):
    svg = '<svg viewBox="0 0 80 20"><g id="arch"><path d="M0 20A50 50 0 0 1 80 20"/></g></svg>'
    found = described(table(tmp_path, svg, "a.svg"))
    assert found["needs_one_of"] == ["unit", "scale"]
    assert found["choices"][0]["box"] == pytest.approx([0, 0, 80, 20], abs=0.01)


def test_the_likeliest_columns_of_an_ambiguous_table_come_first(tmp_path):
    path = table(tmp_path, text_of("a,b,c,d,e", range(17), Y, 0.6 * X, ["note"] * 17, 0.8 * X))
    with pytest.raises(InputError):
        curves(path)
    choices = described(path)["choices"]
    assert choices[0]["keys"] == {"columns": ["ignore", "y", "easting", "", "northing"]}
    assert width(curves(path, **choices[0]["keys"])) == pytest.approx(8)
    for choice in choices[:3]:
        points = curves(path, **choice["keys"]).traces[0].points
        np.testing.assert_allclose(points, choice["dots"], atol=1e-3)


def test_the_worksheets_of_a_workbook(tmp_path):
    def second(sheet):
        other = sheet.parent.create_sheet("North")
        for row in [("x", "y"), *(2 * SOFFIT).tolist()]:
            other.append(row)

    first, north = described(workbook(tmp_path, second))["choices"][:2]
    assert first["keys"] == {"worksheet": "Sheet"} and north["keys"] == {"worksheet": "North"}
    assert north["box"] == pytest.approx([0, 0, 16, 4])
