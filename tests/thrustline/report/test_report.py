"""The calculation report as a document, and its command."""

import hashlib
import json
import pickle
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

import thrustline
from graphic.working import Step
from output.report.formula import evaluate, printed
from tests.output.test_language import german, words
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from tests.support.fonts import block_font, installed
from tests.support.printed import Printed, rows
from thrustline.cli.app import app

A4, A3 = (210, 297), (420, 297)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def checked_arch(*loads, **keys):
    file = arch_file(*loads, supports="three-hinged", analysis={"segments": 8}, **keys)
    file["material"]["allowable"] = "10 MPa"
    return file


def run(file, *options):
    Path("a.json").write_text(json.dumps(file))
    return CliRunner().invoke(app, ["report", "a.json", *options])


def report(file, *options):
    done = run(file, *options)
    assert done.exit_code == 0, done.output
    return Printed(Path("a-report.pdf"))


def test_the_document():
    file = checked_arch(sheet={"owner": "Parish council", "number": "B-17"}) | {"title": "Mill"}
    found = report(file)
    first, count = found.prose(0), len(found.pages)
    for text in ("Mill", "Parish council", "B-17", "PASSES", "Governing check: stress."):
        assert text in first
    assert "Not checked buckling out of the plane, shear, supports." in first
    assert "Deflected shape" in first
    assert "1:" not in first
    assert first.count("Date and signature") == 3

    # The set "assessment" follows, and not the sheets for teaching or construction.
    assert found.sizes == [A4] * (count - 3) + [A3] * 3
    assert all(f"Page {i + 1} of {count}" in found.prose(i) for i in range(count))
    for title in ("4 Checks", "5 Not checked", "8 Program and input"):
        page = int(re.search(rf"{title}[ .]*(\d+)", found.prose(1))[1])
        assert f"\n{title}\n" in f"\n{found.pages[page - 1]}"
    assert hashlib.sha256(Path("a.json").read_bytes()).hexdigest() in found.text
    assert f"thrustline {thrustline.__version__}" in first

    # The same input gives the same bytes, from another folder and from Python.
    Path("other").mkdir()
    Path("a.json").rename("other/b.json")
    result = pickle.loads(pickle.dumps(thrustline.solve(thrustline.read("other/b.json"))))
    assert thrustline.report(result, "b.pdf").read_bytes() == Path("a-report.pdf").read_bytes()


def test_an_incomplete_verdict_says_what_to_add_on_the_first_page():
    file = checked_arch(point(10.0, down=5.0), section={"width": 1.0, "depth": 0.08})
    del file["material"]["modulus"]
    file["material"]["allowable"] = "15 MPa"
    file["load"].append({"type": "line", "down": 12.0})
    first = report(file, "--sheets", "verdict").prose(0)
    assert "INCOMPLETE" in first
    assert "Add the modulus" in first
    assert "Buckling in the plane NOT CHECKED" in first


def test_a_file_without_a_check_claims_no_safety():
    file = arch_file(point(10.0), supports="three-hinged", sheet={"sheets": "section-forces"})
    found = report(file, "--paper", "A4")
    assert "NO VERDICT" in found.prose(0)
    assert "PASSES" not in found.text
    # P l / (4 f), and half the load.
    assert rows(found.pages[0], "Reactions", 1) == [[100.0, 50.0, 100.0, 50.0]]
    assert found.sizes[-1] == (297, 210)
    assert "Thrust line" not in found.prose(1)


def test_a_file_of_forces():
    file = {"force": [{"x": 2.0, "down": 40.0}], "beam": {"supports": [0.0, 8.0]}}
    found = report(file)
    assert "V left 30.00 kN, V right 10.00 kN" in found.prose(0)
    assert re.search(r"Left reaction[^k]*= 30 kN", found.prose())
    assert found.sizes[-1] == A3


def test_a_german_report_of_a_survey_holds_no_english():
    survey = b"x,y\n" + b"".join(b"%d,%.3f\n" % (x, 0.12 * x * (10 - x)) for x in range(11))
    Path("bogen.csv").write_bytes(survey)
    file = arch_file(SELF_WEIGHT, point(2.5, down=4.5, case="P"))
    file["arch"] = {"shape": "points", "file": "bogen.csv"}
    file["masonry"] = {"voussoirs": 8, "friction": 0.7, "strength": "9 MPa", "live": "P"}
    file["abutment"] = [{"width": 2.6, "height": 1.6, "bearing": "1 MPa"}]
    found = report(file, "--language", "de", "--sheets", "verdict")
    assert "Statische Berechnung".upper() in found.prose(0)
    assert hashlib.sha256(survey).hexdigest() in found.text

    text = found.text[: found.text.rindex("Programm und Eingabe")]
    text = re.sub(r"thrustline \S+ · SHA-256 \w+", "", text)
    allowed = words(" ".join(each for texts in german().values() for each in texts))
    allowed |= {"dead", "mpa", "cos", "sin", "bogen", "csv", "req", "adm", "emax", "qmax"}
    symbols = re.compile(r"\w(max|min|req|adm|cr)|\w+(cos|sin)|(cos|sin)\w")
    assert {w for w in words(text) - allowed if w.isascii() and not symbols.fullmatch(w)} == set()
    assert re.findall(r"\d\.\d\d+", text) == []


def test_users_text_stays_text_and_the_first_page_stays_one():
    hostile = '#panic("x") $a_1$ *b* <c> @d \\ ] `e` // f'
    names = [f"{i} {hostile}" for i in range(3)]
    file = checked_arch(*(point(4.0 + i, down=50.0, case=name) for i, name in enumerate(names)))
    file["title"] = f"{hostile} {'W' * 70} and so on"
    file["sheet"] = dict.fromkeys(["owner", "number", "date", "drawn_by"], f"{hostile} {hostile}")
    found = report(file, "--sheets", "verdict")
    assert hostile in found.prose(0)
    assert f"2 {hostile}" in " ".join(found.after("Load cases").split())
    assert "Date and signature" in found.prose(0)
    assert "Contents" in found.prose(1)


def test_another_script_takes_an_installed_font_or_gives_a_warning(tmp_path):
    file = {"title": "石橋", "force": [{"x": 2.0, "down": 40.0}]}
    with installed(block_font(tmp_path / "Blocks.ttf", "石")):
        done = run(file)
    assert "no installed font has the characters 橋 " in done.stderr
    assert "石" in Printed(Path("a-report.pdf")).prose(1)


def test_it_replaces_only_its_own_unsigned_report():
    file = {"force": [{"x": 2.0, "down": 40.0}]}
    report(file)
    assert report(file | {"title": "Second"}).pages[0].count("Second") == 1
    path = Path("a-report.pdf")
    signed = path.read_bytes() + b"\n9 0 obj <</Type/Sig>> endobj\nstartxref\n9\n%%EOF"
    path.write_bytes(signed)
    refused = run(file)
    assert (refused.exit_code, path.read_bytes()) == (2, signed)
    assert "this is not a report that thrustline wrote" in refused.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--language", "fr"], "'fr' is not a known language"),
        (["--sheets", "nothing"], "no sheet whose name starts with 'nothing'"),
        (["--paper", "B5"], "not a known paper size"),
    ],
)
def test_bad_options_write_nothing(options, message):
    refused = run(checked_arch(), *options)
    assert (refused.exit_code, message in refused.stderr) == (2, True)
    assert [path.name for path in Path().iterdir()] == ["a.json"]


def test_a_changed_model_has_another_hash():
    Path("a.json").write_text(json.dumps(checked_arch()))
    changed = thrustline.read("a.json").with_value("section.depth", 0.7)
    path = thrustline.report(thrustline.solve(changed), "b.pdf", sheets="verdict")
    compact = json.dumps(changed.to_dict(), separators=(",", ":"))
    assert hashlib.sha256(compact.encode()).hexdigest() in Printed(path).text


def test_a_wrong_argument_names_the_function():
    with pytest.raises(TypeError, match=r"report\(\) takes"):
        thrustline.report(solved(checked_arch()).to_dict(), "a.pdf")


def as_python(node):
    """A printed formula, read as a checker would type it."""
    kind, *parts = node
    if kind in ("text", "sign"):
        return parts[0].replace("−", "-").replace("·10⁻⁴", "e-4").replace("·", "*")
    forms = {"fraction": "(({})/({}))", "power": "{}**{}", "brackets": "({})", "row": "{}{}{}"}
    return forms[kind].format(*map(as_python, parts))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [("a - (b - c)", -6.9993), ("(a + b) * a ** 2", 12.0), ("c ** 2 / (b - a) - a", 2.00000007)],
)
def test_a_printed_formula_keeps_its_brackets(formula, expected):
    values = {"a": -2.0, "b": 5.0, "c": 7e-4}
    steps = {name: Step("", name, value) for name, value in values.items()}
    assert evaluate(formula, values) == pytest.approx(expected, rel=1e-12)
    assert eval(as_python(printed(formula, steps))) == pytest.approx(expected, rel=1e-12)
