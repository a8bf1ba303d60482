"""The workbench in real Chromium."""

import json
import tomllib
import zipfile

import pytest

from tests.thrustline.workbench.conftest import MASONRY, THREE_HINGED


def at_rest(page):
    page.wait_for_selector("#bench[aria-busy=false]")


def visit(page, port):
    page.goto(f"http://127.0.0.1:{port}/")
    at_rest(page)


def centre(page, name):
    box = page.locator(f"#handles [data-name={name}]").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def hold(page, name, right, down):
    x, y = centre(page, name)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=2)
    at_rest(page)


def let_go(page):
    page.mouse.up()
    at_rest(page)


def figure(page, symbol, kind="value"):
    return float(page.inner_text(f"[data-symbol={symbol}] .{kind}").split()[-1].replace("−", "-"))


def per_pixel(page, unit):
    return page.evaluate(
        """unit => {
            const view = document.querySelector(`.view[data-unit=${unit}]`);
            return view.dataset.perMm / view.getScreenCTM().a;
        }""",
        unit,
    )


def test_a_student_drags_the_pole_a_load_and_the_rise(page, serving, tmp_path):
    path, port = serving(THREE_HINGED)
    visit(page, port)
    assert figure(page, "H") == 100  # P a / 2f
    assert page.inner_text("#findings").startswith("PASSES")

    scale = per_pixel(page, "kN")
    hold(page, "pole", -30, 20)
    assert per_pixel(page, "kN") == scale
    assert figure(page, "H") == pytest.approx(100 + 30 * scale, abs=0.06)
    assert figure(page, "V_A") == pytest.approx(60 + 20 * scale, abs=0.06)
    let_go(page)
    assert figure(page, "H", "was") == 100
    assert "trial line" in page.inner_text("#about")
    assert "misses hinge C and hinge B" in page.inner_text("#notes")
    assert page.input_value("#text") == THREE_HINGED
    page.click("#back")
    at_rest(page)
    assert figure(page, "H") == 100

    scale = per_pixel(page, "m")
    hold(page, "load-1", -100, 5)
    x = tomllib.loads(page.input_value("#text"))["load"][0]["x"]
    assert x == pytest.approx(8 - 100 * scale, abs=0.06)
    assert page.input_value("#text") == THREE_HINGED.replace("x = 8.0", f"x = {x}")
    assert figure(page, "H") == pytest.approx(100 * x / 8, abs=0.01)
    assert "pending" in page.inner_text("#pending")
    let_go(page)
    assert page.inner_text("#pending") == ""
    assert f"x = {x:.3f} m" in page.inner_text("#findings")

    page.focus("#handles [data-name=rise]")
    page.keyboard.press("ArrowUp")
    at_rest(page)
    rise, unit = tomllib.loads(page.input_value("#text"))["arch"]["rise"].split()
    assert (unit, float(rise) > 400) == ("cm", True)
    assert figure(page, "H") == pytest.approx(100 * x / (2 * float(rise) / 100), abs=0.01)

    hold(page, "rise", 0, 260)
    let_go(page)
    assert "[arch] rise" in page.inner_text("#notice")
    assert float(tomllib.loads(page.input_value("#text"))["arch"]["rise"].split()[0]) > 0

    with page.expect_download() as saved:
        page.click("#save")
    assert saved.value.suggested_filename == "arch.toml"
    assert saved.value.path().read_text() == page.input_value("#text")
    page.click("#reset")
    at_rest(page)
    assert figure(page, "H") == 100
    page.click("#undo")
    at_rest(page)
    assert f"x = {x} " in page.input_value("#text")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], THREE_HINGED)


def test_a_trial_outlasts_another_depth_but_not_another_arch(page, serving):
    visit(page, serving(THREE_HINGED)[1])
    page.click("#tab-text")
    hold(page, "pole", -30, 20)
    let_go(page)
    tried = figure(page, "H")
    page.fill("#text", THREE_HINGED.replace("depth = 0.8", "depth = 1.2"))
    at_rest(page)
    assert figure(page, "H") == tried != 100
    page.fill("#text", THREE_HINGED.replace("400 cm", "800 cm"))
    at_rest(page)
    assert figure(page, "H") == 50  # P a / 2f
    page.click("#undo")
    at_rest(page)
    assert figure(page, "H") == tried


def test_a_bad_text_leaves_the_drawing_and_a_hostile_title_stays_text(page, serving):
    title = "</title><img src=x onerror=alert(1)><script>alert(2)</script> $x_1$"
    good = THREE_HINGED.replace("One load", title) + f'case = "{title}"\n'
    visit(page, serving(good.replace("depth", "dept"))[1])
    page.click("#tab-text")
    assert "dept" in page.inner_text("#errors")

    page.fill("#text", good)
    at_rest(page)
    assert page.inner_text("#title") == page.title() == page.text_content("#case option") == title
    assert title in page.inner_text("#findings")
    assert page.locator("img[onerror], body script").count() == 0
    assert page.locator("#errors").is_hidden()
    drawing = page.inner_html("#picture")

    page.fill("#text", good.replace("span = 20.0\n", "span = 20,0\n"))
    at_rest(page)
    assert "line 6" in page.inner_text("#errors")
    assert "decimal point" in page.inner_text("#errors")
    assert page.inner_html("#picture") == drawing
    assert page.inner_text("#pending") == "out of date"

    page.fill("#text", good.replace("100.0", "300.0"))
    at_rest(page)
    assert page.inner_text("#findings").startswith("FAILS")
    page.click("#sheets")
    with page.expect_download() as saved:
        page.click("text=in a zip")
    with zipfile.ZipFile(saved.value.path()) as sheets:
        names = sheets.namelist()
        results = json.loads(sheets.read("results.json"))
    assert any(name.startswith("thrust-line") and name.endswith(".svg") for name in names)
    assert results["cases"][title]["left"]["H"] == pytest.approx(300)


def test_joints_light_up_when_a_finger_takes_the_pole_out_of_the_region(page, serving):
    page.set_viewport_size({"width": 390, "height": 844})
    visit(page, serving(MASONRY)[1])
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.locator(".misfit").count() == 0
    region = page.locator(".region").last.bounding_box()
    x, y = centre(page, "pole-close")
    screen = page.context.new_cdp_session(page)

    def touch(kind, *points):
        screen.send(
            "Input.dispatchTouchEvent",
            {"type": kind, "touchPoints": [{"x": at, "y": y} for at in points]},
        )
        page.evaluate("new Promise(requestAnimationFrame)")
        at_rest(page)

    touch("touchStart", x)
    touch("touchMove", region["x"] + 4)
    assert "trial line" in page.inner_text("#about")
    assert page.locator(".misfit").count() == 0
    touch("touchMove", region["x"] - 6)
    touch("touchEnd")
    assert page.locator(".misfit[data-fault=leaves]").count() > 0
    assert "leaves the ring" in page.inner_text("#notes")


def test_a_vehicle_stays_where_it_is_dragged(page, serving):
    text = MASONRY.replace("arch = {", "span = [{").replace("2.5 }", "2.0 }]")
    text += 'traffic = [{ name = "cart", axles = [2.0] }]\n'
    _, port = serving(text)
    visit(page, port)
    x, factor = figure(page, "x"), figure(page, "λ")
    scale = per_pixel(page, "m")
    hold(page, "vehicle", 60, 0)
    let_go(page)
    assert figure(page, "x") == pytest.approx(x + 60 * scale, abs=2 * scale)
    assert figure(page, "λ") != factor
    assert page.input_value("#text") == text
    page.click("#reset")
    at_rest(page)
    assert (figure(page, "x"), figure(page, "λ")) == (x, factor)


def upload(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def field(page, name):
    return page.locator(f'[name="{name}"]')


def test_a_newcomer_edits_reloads_and_saves_without_the_text(page, serving, tmp_path):
    _, port = serving()
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.on("dialog", lambda leaving: leaving.accept())
    page.goto(f"http://127.0.0.1:{port}/")
    page.set_input_files("#chosen", upload("arch.toml", THREE_HINGED))
    page.wait_for_selector("#findings .good")

    # By keyboard: the arrow passes a shape without span and rise, which must both come back.
    field(page, "arch.shape").focus()
    for key in ("End", "Home"):
        page.keyboard.press(key)
        at_rest(page)
    assert page.input_value("#text") == THREE_HINGED
    field(page, "arch.rise").fill("-1")
    at_rest(page)
    assert "not above zero" in page.inner_text('[data-id="arch.rise"] .error')
    field(page, "arch.rise").fill("500")
    page.keyboard.press("Tab")
    at_rest(page)
    assert figure(page, "H") == 80  # P a / 2f

    page.press("[data-adds=load]", "Enter")
    at_rest(page)
    page.keyboard.press("Tab")
    page.keyboard.type("10")
    page.keyboard.press("Tab")
    # The page goes while this is still being typed.
    page.keyboard.type("20")
    page.reload()
    page.wait_for_selector("#findings li")
    at_rest(page)
    assert figure(page, "H") == 100  # and 20 kN at the crown add P l / 4f
    hold(page, "load-2", 40, 0)
    x = tomllib.loads(page.input_value("#text"))["load"][1]["x"]
    assert float(field(page, "load.1.x").input_value()) == x > 10
    let_go(page)
    page.get_by_label("Remove Load 2").click()
    at_rest(page)
    assert page.input_value("#text") == THREE_HINGED.replace("400", "500")

    (tmp_path / "arch.toml").write_text("# changed meanwhile")
    page.keyboard.press("Control+s")
    assert "has been changed" in page.inner_text("#dialog[open]")
    page.keyboard.press("Enter")
    page.wait_for_selector("#saved:not(.unsaved)")
    assert (tmp_path / "arch.toml").read_text() == "# changed meanwhile"
    assert (tmp_path / "arch-2.toml").read_text() == page.input_value("#text")

    page.click("#home")
    page.wait_for_selector("[data-example=stone-bridge] svg")
    page.click(".card:has([data-example=beam])")
    page.wait_for_selector("#remarks >> text=V left")
    assert all(url.startswith(f"http://127.0.0.1:{port}/") for url in asked)


def test_the_columns_of_a_dropped_survey_are_picked_by_eye(page, serving):
    # A parabola of 8 m by 2 m. Its headings say nothing, and its height comes first.
    rows = [f"{x * (8 - x) / 8},{x}" for x in range(9)]
    page.goto(f"http://127.0.0.1:{serving()[1]}/")
    page.set_input_files("#chosen", upload("ring.csv", "\n".join(["<b>,L", *rows])))
    page.click(".choices .card:has-text('<b> over L')")
    field(page, "section.depth").fill("0.5")
    at_rest(page)
    assert page.inner_text(".choices [aria-pressed=true] .aside") == "8 wide, 2 high"
    page.click("text=Show the drawing")
    assert page.inner_text("#findings").startswith("PASSES")
    assert "l = 8.000" in page.text_content("#picture")
