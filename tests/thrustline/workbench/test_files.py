"""The start page, the working folder and the downloads, asked in plain HTTP."""

import io
import json
import zipfile
from urllib.parse import urlencode

import pytest

from tests.support.arches import SHIPPED
from tests.thrustline.workbench.conftest import THREE_HINGED, ask, post
from thrustline.common.limits import FILE_NAME_BYTES
from thrustline.workbench.uploads import ACCEPTED

BEAM = "beam = { supports = [0, 8] }\nforce = [{ x = 2, down = 40 }]\n"


def upload(port, name, content, **headers):
    path = f"/upload?{urlencode({'name': name})}"
    status, body, _ = ask(
        port, path, content, **{"Content_Type": "application/octet-stream"} | headers
    )
    return json.loads(body) if status == 200 else status


def test_the_gallery_holds_every_example_and_writes_nothing(serving, tmp_path):
    _, port = serving()
    shelves = json.loads(ask(port, "/start")[1])["shelves"]
    names = [example["name"] for shelf in shelves for example in shelf["examples"]]
    assert sorted(names) == sorted(path.stem for path in SHIPPED)
    thumbnail = post(port, "/thumbnail", name="semicircle")["svg"]
    assert 'class="string"' in thumbnail
    assert "<text" not in thumbnail
    assert "[beam]" in post(port, "/example", name="beam")["text"]
    assert "no such example" in post(port, "/example", name="../beam")["errors"][0]
    assert not list(tmp_path.iterdir())


def test_a_kind_without_a_live_view_shows_its_sheet_and_its_results(serving):
    _, port = serving(BEAM)
    svg = post(port, "/redraw", state={"text": BEAM}, room=[900, 500])["svg"]
    assert "Force polygon" in svg
    assert "1:" not in svg.partition("</title>")[2], "a scale of 1:n is not true on a screen"
    verdict = post(port, "/verdict", text=BEAM)
    assert (verdict["word"], verdict["findings"]) == ("", [])
    assert "V left 30.00 kN, V right 10.00 kN" in verdict["remarks"][0]  # P b / l and P a / l


def test_only_the_chosen_sheets_are_downloaded(serving):
    _, port = serving()
    text = THREE_HINGED + '[sheet]\nsheets = "verdict"\n'
    sheets = post(port, "/sheet-names", text=text)["sheets"]
    assert [sheet["name"] for sheet in sheets if sheet["chosen"]] == ["verdict"]
    packed = post(port, "/sheets", text=text, format="zip", sheets=["thrust-line"])
    drawn = [name for name in zipfile.ZipFile(io.BytesIO(packed)).namelist() if ".svg" in name]
    assert drawn
    assert all(name.startswith("thrust-line") for name in drawn)


def test_saving_never_overwrites_what_the_user_has_not_seen(serving):
    path, port = serving(THREE_HINGED)
    path.chmod(0o640)
    opened = json.loads(ask(port, "/file")[1])
    saved = post(port, "/save", name=path.name, text=BEAM, digest=opened["digest"])
    assert (path.read_text(), path.stat().st_mode & 0o777) == (BEAM, 0o640)

    path.write_bytes(b"# changed\r\n")
    for digest in (saved["digest"], opened["digest"], None):
        refused = post(port, "/save", name=path.name, text=THREE_HINGED, digest=digest)
        assert (refused["free"], path.read_bytes()) == ("arch-2.toml", b"# changed\r\n")
    digest = post(port, "/open", name=path.name)["digest"]
    post(port, "/save", name=path.name, text="a = 1\n", digest=digest)
    assert path.read_bytes() == b"a = 1\r\n"
    assert list(path.parent.iterdir()) == [path]


def test_only_structures_in_the_folder_are_listed_opened_and_saved(serving, tmp_path):
    path, port = serving(BEAM, "job/beam.toml")
    outside = tmp_path / "outside.toml"
    outside.write_text(THREE_HINGED)
    (path.parent / "link.toml").symlink_to(outside)
    (path.parent / "settings.json").write_text('{"colour": "red", "arch": "x86"}')
    assert [each["name"] for each in json.loads(ask(port, "/start")[1])["files"]] == ["beam.toml"]
    for name in ("../outside.toml", "..\\outside.toml", str(outside), "link.toml", "settings.json"):
        assert "no file of a structure" in post(port, "/open", name=name)["errors"][0]
    for name in (
        "../new.toml",
        str(tmp_path / "new.toml"),
        "link.toml",
        "new.py",
        ".toml",
        "\0.toml",
    ):
        assert "errors" in post(port, "/save", name=name, text=BEAM), name
    assert len(list(tmp_path.rglob("*"))) == 5


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        ("../../Brücke Süd.CSV", "Brücke Süd.CSV"),
        ("C:\\scans\\a:b?\n.csv", "a_b__.csv"),
        ("..hidden.csv", "hidden.csv"),
        ("con.csv", "_con.csv"),
        ("é" * 300 + ".csv", "é" * ((FILE_NAME_BYTES - 4) // 2) + ".csv"),
    ],
)
def test_an_upload_gets_a_plain_name_in_the_folder(serving, tmp_path, name, stored):
    path, port = serving(BEAM, "a/b/beam.toml")
    assert upload(port, name, b"1,2") == {"name": stored, "role": "survey"}
    assert {each for each in tmp_path.rglob("*") if each.is_file()} == {
        path,
        path.with_name(stored),
    }


def test_an_upload_overwrites_nothing_and_is_never_served(serving, tmp_path):
    _, port = serving()
    page = b"<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>"
    (tmp_path / "a-2.svg").symlink_to(tmp_path / "target")
    names = [upload(port, "a.svg", content)["name"] for content in (page, b"other", page)]
    assert names == ["a.svg", "a-3.svg", "a.svg"]
    assert ((tmp_path / "a.svg").read_bytes(), (tmp_path / "target").exists()) == (page, False)
    assert ask(port, "/a.svg")[0] == 404
    assert "errors" in post(port, "/open", name="a.svg")
    assert upload(port, "typo.toml", b"[arc")["role"] == "input"
    assert post(port, "/open", name="typo.toml")["text"] == "[arc"


def test_an_upload_has_limits(serving, tmp_path):
    _, port = serving()
    for accepted in ACCEPTED.values():
        name = f"a{accepted.suffixes[0]}"
        assert upload(port, name, b"", Content_Length=str(accepted.limit + 1)) == 413
        assert upload(port, name, b"1", Content_Type="text/plain") == 415
    assert upload(port, "a.toml", iter([b" " * ACCEPTED["input"].limit, b" "])) == 413
    for name, content in {"a.html": b"<p>", "a.py": b"1", "a.csv": b"", "a.toml": b"ab\0"}.items():
        assert upload(port, name, content)["errors"][0].startswith(f"{name}: ")
    assert not list(tmp_path.iterdir())
