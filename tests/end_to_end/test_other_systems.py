"""The commands where the code page or the fonts lack some characters."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

import thrustline
from output.text.spelling import spelled
from tests.support.arches import arch_file, point, solved
from tests.support.fonts import block_font, installed
from thrustline.cli.app import app


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(title="", case="dead"):
    Path("arch.json").write_text(
        json.dumps(arch_file(point(5, down=1.0, case=case)) | {"title": title})
    )
    return "arch.json"


@pytest.mark.parametrize(
    ("text", "encoding", "expected"),
    [
        ("σ max, Δ = −3°, Brücke", "cp1252", "sigma max, Delta = -3°, Brücke"),
        ("1·10⁻⁵, 10¹⁴, m², m⁴, y₁", "cp1252", "1·10^-5, 10^14, m², m^4, y1"),
        ("Győr, 石, Γέ", "cp1252", r"Gyor, \u77f3, \u0393\u03ad"),
        ("±2 × 3 kN·m², Maß", "ascii", "+/-2 x 3 kN*m^2, Mass"),
        ("σ 10⁻⁵ 石", "utf-8", "σ 10⁻⁵ 石"),
    ],
)
def test_what_an_encoding_lacks_is_spelled_out(text, encoding, expected):
    assert spelled(text, encoding) == expected


def test_a_table_in_a_code_page_is_readable_and_stays_in_line():
    lines = CliRunner("cp1252").invoke(app, ["solve", saved(case="φ")]).stdout.splitlines()
    (top,) = (i for i, line in enumerate(lines) if line.endswith("sigma max  sigma min"))
    heading, units, rule, row = lines[top : top + 4]
    assert (set(rule), row.split()[0]) == ({"-"}, "phi")
    assert len(heading) == len(units) == len(rule) == len(row)
    assert "?" not in "".join(lines)


def test_errors_and_csv_in_a_code_page():
    run = CliRunner("cp1252").invoke(app, ["solve", "σ−1.toml"])
    assert run.stderr.startswith("error: sigma-1.toml: ")
    table = CliRunner("cp1252").invoke(app, ["tables", "enyedi-1", "--csv"])
    assert (table.exit_code, "?" in table.output) == (0, False)


def test_a_character_that_no_font_has_is_warned_of_where_it_would_be_a_box(tmp_path):
    def warned(form):
        arguments = ["draw", saved("石 גשר"), "--sheets", "thrust-line", "--format", form]
        run = CliRunner().invoke(app, arguments)
        assert run.exit_code == 0
        return run.stderr

    with installed():
        assert warned("pdf").startswith("warning: arch.json: no installed font has the char")
        assert warned("svg") == ""
        result = solved(arch_file() | {"title": "石"})
        with pytest.warns(UserWarning, match="U[+]77F3.* boxes in the PDF files"):
            thrustline.draw(result, "out", formats="pdf", sheets="thrust-line")
        with pytest.warns(UserWarning, match="U[+]77F3"):
            result.sheets(sheets="thrust-line")["thrust-line-dead"].save("sheet.pdf")
    with installed(block_font(tmp_path / "Blocks.ttf", "石")):
        assert warned("pdf") == ""
