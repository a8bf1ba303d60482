"""The tables of Enyedi, Beyer, Mörsch and the handbook against their printed values."""

import csv
import json
import math
import runpy
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

from tests.support.arches import arch_file
from tests.support.independent import iron_rib as virtual_work
from thrustline.classics import beyer_loads, beyer_sections, enyedi, iron_rib, moersch
from thrustline.cli.app import app


def run(*arguments):
    return CliRunner().invoke(app, ["tables", *arguments], catch_exceptions=False)


@pytest.mark.parametrize(("number", "count"), [(1, 20), (2, 5), (3, 20), (4, 5)])
def test_enyedi(number, count):
    """His axis is not quite our catenary, hence the tolerance of 0.5 % of a row's maximum.

    The parabola with k = 1 is exact.
    """
    rows = enyedi.table((number,)).rows
    assert len(rows) == count
    for row in rows:
        (thrust, *moments), (printed_thrust, *printed) = row.values, row.printed
        assert thrust == pytest.approx(printed_thrust, rel=0.005), row.labels
        assert moments == pytest.approx(printed, abs=0.005 * max(map(abs, printed))), row.labels
        if row.labels[1:] == ("1", "0"):
            assert row.values == pytest.approx(row.printed, abs=6e-6)


def test_enyedis_rib_shortening_factor():
    found = [enyedi.shortening_factor(k) for k in (1, 2, 4, 7)]
    assert found == pytest.approx([1.0, 0.88893, 0.78668, 0.71051], abs=2e-5)


def test_beyers_table_10():
    """It is printed to four places from rounded terms, hence the tolerance of 0.0005.

    H_I at f/l = 1/3 is a misprint for 3/16.
    """
    table = beyer_sections.table()
    assert (len(table.rows), len(table.columns)) == (21, 6)
    for row in table.rows:
        printed = [
            0.1875 if (row.labels[0], value) == ("H_I", 0.1775) else value for value in row.printed
        ]
        assert row.values == pytest.approx(printed, abs=0.0005), row.labels


@pytest.mark.parametrize("at", [0.07, 0.3, 0.45])
@pytest.mark.parametrize(
    ("arch", "count"),
    [
        ({"shape": "parabola"}, 15),
        ({"shape": "circle", "rise": 10}, 15),
        ({"shape": "pointed", "rise": 14}, 15),
        ({"shape": "polyline", "points": [[0, 0], [0, 4], [9, 4], [9, 0]]}, 16),
        ({"shape": "polyline", "points": [[3, 2], [3, 6], [8, 9], [13, 6], [13, 2]]}, 16),
    ],
)
def test_every_load_of_beyers_table_9(arch, count, at, tmp_path):
    path = tmp_path / "arch.json"
    path.write_text(json.dumps(arch_file(supports="three-hinged", **arch)))
    rows = beyer_loads.table(str(path), at).rows
    assert len(rows) == count
    for row in rows:
        assert row.values == pytest.approx(row.printed, abs=1e-7 * max(map(abs, row.printed))), (
            row.labels
        )
    cosh, span = next(row for row in rows if row.labels == ("cosh",)), 2 * rows[0].values[0]
    assert (span / cosh.values[0], 8 * rows[0].values[2] / cosh.values[2]) == pytest.approx(
        (6.3452, 52.236), abs=1e-3
    )


def test_beyers_formulas_are_not_offered_for_an_unsymmetric_arch(tmp_path):
    path = tmp_path / "arch.json"
    path.write_text(json.dumps(arch_file(right_level=2)))
    shown = run("beyer-9", str(path), "--compare").stdout
    assert "printed " not in shown.split("\n\n")[1]
    assert "need a symmetric arch" in shown
    assert "The file's arch is fixed" in shown


def test_moerschs_trend():
    """H_e grows as the arch flattens, until the extrados at the springing is in tension."""
    rows = moersch.table().rows
    crown, springing = (np.array([row.values for row in rows[i::2]]) for i in (0, 1))
    assert (np.diff(crown[:, 1] / crown[:, 0]) < 0).all()
    assert (
        np.sign(springing[:, 5]).tolist()
        == [np.sign(row.printed[5]) for row in rows[1::2]]
        == [1, 1, -1, -1]
    )
    assert (crown[:, 3:5] * [1, -1] > 0).all()
    assert (springing[:, 3:5] * [-1, 1] > 0).all()


def test_the_iron_rib_agrees_with_virtual_work():
    thrust, stress, warming, deflection, width = (row.values for row in iron_rib.table().rows)
    found = {
        "thrust of the crown load": thrust[0],
        "thrust without axial strain": thrust[1],
        "crown stress from the loads": stress[0],
        "crown stress from warming": warming[0],
        "crown deflection": deflection[0],
        "width needed": width[0],
    }
    assert found == pytest.approx(virtual_work.results(), rel=1e-6)


def test_csv_holds_the_computed_and_printed_values_and_their_difference(tmp_path):
    arguments = ("Enyedi 3", "--k", "1,2.5", "--gamma", "0", "--compare")
    shown = run(*arguments, "--csv")
    rows = list(csv.DictReader(shown.stdout.splitlines()))
    assert [(row["k"], row["values"]) for row in rows] == [
        *(("1", kind) for kind in ("computed", "printed", "difference")),
        ("2.5", "computed"),
    ]
    assert [float(row["H"]) for row in rows[:3]] == pytest.approx([45 / 4, 45 / 4, 0], abs=1e-9)
    assert "Multiply the thrust" in shown.stderr
    assert run(*arguments, "-o", str(tmp_path / "t.csv")).exit_code == 0
    assert (tmp_path / "t.csv").read_text() == shown.stdout


def test_any_rise_and_the_list_of_tables():
    rows = {
        row["quantity"]: row
        for row in csv.DictReader(run("beyer-10", "--rise", "1/5", "--csv").stdout.splitlines())
    }
    assert float(rows["H_0"]["circle 1/5"]) == pytest.approx(5 / 8)
    assert float(rows["N_0"]["parabola 1/5"]) == pytest.approx(-5 / 8 * math.hypot(1, 0.4))
    assert "Assumed" in run("Mörsch", "--rise", "0.3").stdout
    assert "beyer-10" in run().stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["enyedy"], 'Did you mean "enyedi"?'),
        (["enyedi", "--k", "0"], "--k: it is"),
        (["enyedi", "--gamma", "nan"], "--gamma: 1 + γ"),
        (
            ["enyedi", "--rise", "0.2"],
            "--rise: enyedi does not take it. It is for beyer-10 and moersch",
        ),
        (["beyer-10", "--rise", "4"], "--rise: it is the rise over the span"),
        (["beyer-10", "--rise", "1/0"], "--rise: cannot read '1/0'"),
        (["beyer-9"], "FILE: this table is for your own arch"),
        (["beyer-9", "nowhere.toml"], "there is no such file"),
    ],
)
def test_bad_arguments_exit_2(arguments, words):
    refused = run(*arguments)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert words in refused.stderr


def test_the_validation_page_is_up_to_date():
    script = runpy.run_path(str(Path(__file__).parents[2] / "docs" / "published.py"))
    page = script["PAGE"].read_text("utf-8")
    assert page.count("<!--") == 4
    assert script["renewed"](page) == page
