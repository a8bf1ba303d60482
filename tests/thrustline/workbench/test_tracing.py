"""From a photograph to its report, in a browser."""

import io
import json
import re
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection

import numpy as np
import pypdfium2
import pytest
import shapely
from PIL import Image

from tests.support.arches import solved
from tests.support.photograph import CAMERA, DEPTH, MARKS, ROAD, SPAN, STONES, box, face, true_file
from tests.support.tracing import Tracer

JOINTS = np.stack([face(6), face(6, DEPTH)], axis=1)


@pytest.fixture
def tracer(serving, page):
    """At the first step, with the photograph on the stage."""
    page.goto(f"http://127.0.0.1:{serving()[1]}/")
    person = Tracer(page, error=0)
    person.drop(CAMERA.jpeg())
    return person


def test_a_newcomer_gets_the_report_for_a_photograph_without_toml(page, tmp_path):
    command = [sys.executable, "-m", "thrustline", "serve", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as running:
        try:
            page.goto(re.search(r"http://\S+", running.stdout.readline())[0])
            person = Tracer(page)
            person.drop(CAMERA.jpeg(on_its_side=True))
            person.square_up()
            person.click(face(11))
            person.press("Back of the ring")
            person.click(face(11, DEPTH)[::-1])
            person.press("Next")
            person.type("Width across the arch", "4")
            person.type("Number of stones", str(STONES))
            person.click([[-0.8, ROAD], [SPAN + 0.8, ROAD]])
            person.type("Weight of the fill", "18")
            person.press("Next")
            with page.expect_download() as download:
                person.press("Download the report")
            line = shapely.LineString(person.thrust_line())
            person.press("Save")
            page.keyboard.press("Enter")
            page.wait_for_selector("#saved:text-is('saved')")
        finally:
            running.terminate()

    report = pypdfium2.PdfDocument(download.value.path().read_bytes())
    assert any(isinstance(each, pypdfium2.PdfImage) for each in report[0].get_objects())
    words = " ".join(" ".join(each.get_textpage().get_text_range() for each in report).split())
    assert "PASSES" in words
    assert "Lens distortion" in words
    thrust = float(re.search(r"minimum dead-load thrust is ([\d.]+) kN", words)[1])
    assert thrust == pytest.approx(solved(true_file()).masonry.H_min, rel=0.02)
    assert solved(tmp_path / "Mill bridge.toml").masonry.H_min == pytest.approx(thrust, abs=0.06)
    ring = shapely.Polygon(CAMERA.sees(np.vstack([face(50), face(50, DEPTH)[::-1]])))
    assert ring.buffer(4).contains(line)
    assert line.length > 0.45 * ring.length


def test_joints_are_dragged_deleted_and_undone_and_outlast_a_reload(tracer, page):
    tracer.square_up()
    tracer.press("Joints")
    tracer.click(JOINTS[[0, 5, 2, 1, 3, 4]].reshape(-1, 2))
    traced, line = tracer.tables(), tracer.thrust_line()
    assert traced["arch"]["intrados"]["pixels"] == pytest.approx(CAMERA.sees(face(6)), abs=1.2)

    [(x, y)] = tracer.on_screen(JOINTS[2, 1:])
    page.mouse.move(x, y)
    page.mouse.wheel(0, -400)
    page.mouse.down()
    page.mouse.move(x, y - 40, steps=2)
    assert np.abs(tracer.thrust_line() - line).max() > 3
    page.mouse.up()
    page.mouse.click(x, y - 40, button="right")
    assert [len(tracer.tables()["arch"][key]["pixels"]) for key in ("intrados", "extrados")] == [
        5,
        5,
    ]

    tracer.press("Show the whole picture")
    tracer.click(JOINTS[2, :1])
    tracer.rest()
    page.reload()
    page.wait_for_selector("circle.open")
    for _ in range(3):
        page.keyboard.press("Control+z")
    assert tracer.tables() == traced
    assert tracer.thrust_line() == pytest.approx(line, abs=0.1)


def test_corners_of_blocks_snap_and_stay_together(tracer, page):
    tracer.square_up()
    tracer.press("Blocks")
    tracer.error = 4
    for outline in (box(1, -0.5, 6, 0), box(3, 0, 4, 1.5), box(3, 1.5, 4, 3)):
        tracer.click([*outline, outline[0]])
    start, end = tracer.on_screen([(6, 0), (6, 0.2)])
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=2)
    page.mouse.up()
    blocks = tracer.tables()["block"]
    ground, lower, upper = (np.array(each["points"]["pixels"]) for each in blocks)
    assert [each["fixed"] for each in blocks] == [True, False, False]
    assert ground[2] == pytest.approx(CAMERA.sees([(6, 0.2)])[0], abs=12)
    assert (upper[:2] == lower[:1:-1]).all()
    assert shapely.distance(shapely.LineString(ground[2:]), shapely.points(lower[:2])).max() < 0.02
    # The weight runs down the middle of the column.
    middle = shapely.LineString(CAMERA.sees([(3.5, 3), (3.5, 0)]))
    assert middle.buffer(8).contains(shapely.LineString(tracer.thrust_line()))


def test_a_scan_is_scaled_by_finger_on_a_phone(serving, browser):
    screen = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    with closing(browser.new_context(**screen)) as context:
        page = context.new_page()
        page.goto(f"http://127.0.0.1:{serving()[1]}/")
        person = Tracer(page, error=0)
        person.drop(CAMERA.jpeg())
        person.press("Drawing or scan")
        for x, y in person.on_screen(MARKS[[0, 1, 1, 0]]):
            page.touchscreen.tap(x, y)
        person.type("The known length", "8")
        picture = person.tables()["picture"]
        assert (picture["level"], picture["length"]) == (picture["line"][::-1], 8)
        # A finger on so small a picture is far less accurate than the usual two pixels.
        assert picture["accuracy"] >= 2 * 1600 / 390

        before = page.locator("#photograph img").bounding_box()["width"]
        touch = context.new_cdp_session(page)
        for kind, apart in (("touchStart", 30), ("touchMove", 60), ("touchEnd", 0)):
            fingers = [{"x": 195 + side * apart, "y": 200} for side in (-1, 1) if apart]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        assert person.tables()["picture"] == picture
        assert page.locator("#photograph img").bounding_box()["width"] == pytest.approx(
            2 * before, 0.01
        )
        assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_picture_is_stored_only_if_it_decodes_and_is_served_only_as_a_new_image(
    serving, tmp_path
):
    _, port = serving("", "work/arch.toml")

    def ask(route, body=None):
        with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
            headers = {"Content-Type": "application/octet-stream"}
            connection.request("POST" if body else "GET", route, body, headers)
            answer = connection.getresponse()
            return answer.status, answer.getheader("Content-Type"), answer.read()

    content, page = io.BytesIO(), b"<html><script>alert(1)</script>"
    Image.new("RGB", (30, 20)).save(content, "PNG")
    (tmp_path / "outside.png").write_bytes(content.getvalue())
    for name, body, message in [
        ("a.heic", b"\0\0\0\x18ftypheic", "HEIC picture"),
        ("a.png", page, "not a picture"),
    ]:
        assert message in json.loads(ask(f"/upload?name={name}", body)[2])["errors"][0]
        assert not (tmp_path / "work" / name).exists()

    ask("/upload?name=a.png", content.getvalue() + page)
    status, media_type, served = ask("/picture?name=a.png")
    assert (status, media_type) == (200, "image/jpeg")
    assert Image.open(io.BytesIO(served)).size == (30, 20)
    assert page not in served
    for name in ("arch.toml", "../outside.png", str(tmp_path / "outside.png"), "", "%00"):
        assert ask(f"/picture?name={name}")[0] == 400
