"""The survey that is judged is the one that the user has dropped, as it is now."""

import tomllib

import ezdxf
import pytest

import thrustline
from tests.thrustline.workbench.conftest import MASONRY
from tests.thrustline.workbench.test_page import at_rest, field, upload, visit
from thrustline.surveys.records import Source
from thrustline.workbench.survey import tables_for
from thrustline.workbench.text.file_text import FileText
from thrustline.workbench.text.named import with_copies

SURVEYED = MASONRY.replace('"circle", span = 5.0, rise = 2.5', '"points", file = "axis.csv"')
RING = [
    [(0, 0), (1, 1), (0.8, 1.4), (-0.4, 0.2)],
    [(1, 1), (3, 1), (3.2, 1.4), (0.8, 1.4)],
    [(3, 1), (4, 0), (4.4, 0.2), (3.2, 1.4)],
]


def parabola(rise):
    return "x,y\n" + "".join(f"{x},{rise * x * (8 - x) / 16}\n" for x in range(9))


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def started(folder, outlines):
    drawing = ezdxf.new(units=ezdxf.units.M)
    for points in outlines:
        drawing.modelspace().add_lwpolyline(points, close=True)
    drawing.saveas(folder / "stones.dxf")
    return tables_for(Source(folder / "stones.dxf", "stones.dxf", into="m"))


def test_each_survey_that_is_dropped_or_changed_is_the_one_that_is_drawn(page, serving, tmp_path):
    def shows_rise(rise):
        page.wait_for_selector(f"#picture >> text=f = {rise}.000", state="attached")
        page.wait_for_selector("#verdict:not(.stale) #findings li")
        return page.inner_text("#findings")

    (tmp_path / "axis.csv").write_text(parabola(1))
    page.goto(f"http://127.0.0.1:{serving()[1]}/")
    page.set_input_files("#chosen", [upload("a.toml", SURVEYED), upload("axis.csv", parabola(2))])
    first = shows_rise(2)
    assert (tmp_path / "a.toml").read_text() == SURVEYED.replace("axis.csv", "axis-2.csv")

    page.evaluate("dispatchEvent(new Event('blur'))")
    at_rest(page)
    (tmp_path / "axis-2.csv").write_text(parabola(3))
    page.evaluate("dispatchEvent(new Event('focus'))")
    assert shows_rise(3) != first

    page.set_input_files("#chosen", upload("axis-2.csv", parabola(2)))
    assert shows_rise(2) == first


def test_a_field_that_is_emptied_and_filled_again_keeps_its_comment(page, serving):
    text = SURVEYED.replace("masonry = { voussoirs = 12 }\n", "")
    text += "[masonry]\nvoussoirs = 12  # counted\nfriction = 0.6\n"
    visit(page, serving(text)[1])
    for words in ("", "14"):
        field(page, "masonry.voussoirs").fill(words)
        at_rest(page)
    assert page.input_value("#text") == text.replace("12", "14")


def test_files_of_one_name_in_two_folders_are_not_taken_for_one():
    text = FileText('arch.file = ["in/a.csv", "out/a.csv"]\npicture.file = "site\\\\B.jpg"\n')
    assert with_copies(text, {"a.csv": "a.csv", "b.jpg": "b-2.jpg"}).parse() == {
        "arch": {"file": ["in/a.csv", "out/a.csv"]},
        "picture": {"file": "b-2.jpg"},
    }


def test_the_stones_of_a_ring_start_as_joints(tmp_path):
    assert started(tmp_path, RING) == {"arch": {"shape": "joints", "file": "stones.dxf"}}


def test_other_stones_start_as_blocks_on_level_ground(tmp_path, monkeypatch):
    wall = [box(0, 0, 1, 1), box(1, 0, 2, 1), box(0, 1, 2, 2), box(0.5, 2, 1.5, 3)]
    tables = (
        tomllib.loads(MASONRY)
        | started(tmp_path, wall)
        | {"masonry": {}, "section": {"width": 1.0}}
    )
    assert tables.pop("arch") is None
    monkeypatch.chdir(tmp_path)
    (base,) = thrustline.solve(thrustline.read(tables)).masonry.bases
    assert base.down == pytest.approx(5 * 20)
