"""The lesson page in a real browser."""

import numpy as np
import pytest

import thrustline
from tests.support.arches import arch_file, point, solved

HOSTILE = "</script><img src=x onerror=alert(1)>"
# Three loads on a three-hinged arch: H = (150·10 − 100·5)/5 = 200 kN.
THREE_LOADS = arch_file(point(5.0), point(10.0), point(15.0), supports="three-hinged")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    file = THREE_LOADS | {
        "title": HOSTILE,
        "load": [load | {"case": HOSTILE} for load in THREE_LOADS["load"]],
    }
    return thrustline.lesson(solved(file), tmp_path_factory.mktemp("lesson") / "page.html").as_uri()


@pytest.fixture
def lesson(page, address):
    page.emulate_media(reduced_motion="reduce")
    page.goto(address)
    return page


def told(page):
    return " ".join(page.inner_text("#told").split())


def shown(page, selector):
    return page.eval_on_selector_all(
        f"#stage {selector}", "all => all.filter(e => e.getClientRects().length).length"
    )


def lit(page):
    found = page.eval_on_selector_all(
        "#stage line.lit", "all => all.map(e => [e.classList[0], e.dataset.index])"
    )
    return sorted(map(tuple, found))


def mark(role, index):
    return f'#stage line.{role}[data-polygon="thrust"][data-index="{index}"]'


def ends(page, selector):
    """On the screen."""
    script = """e => [1, 2]
        .map(i => new DOMPoint(e[`x${i}`].baseVal.value, e[`y${i}`].baseVal.value))
        .map(p => p.matrixTransform(e.getScreenCTM())).map(p => [p.x, p.y])"""
    return np.array(page.eval_on_selector(selector, script))


def test_buttons_keys_slider_and_links_step_through_the_construction(lesson, address):
    assert (shown(lesson, "line.load"), shown(lesson, ".piece"), shown(lesson, ".ray")) == (3, 0, 0)
    lesson.click("#next")
    assert "300.0 kN" in told(lesson)
    assert (shown(lesson, "line.piece"), shown(lesson, ".ray")) == (3, 0)
    lesson.keyboard.press("ArrowRight")
    assert (
        shown(lesson, '.string[data-polygon="trial"]'),
        shown(lesson, '.string[data-polygon="thrust"]'),
    ) == (4, 0)
    lesson.fill("#slider", "5")
    assert "H = 200.0 kN" in told(lesson)
    link = lesson.url
    assert shown(lesson, '[data-kind="results"]') == 0
    lesson.keyboard.press("End")
    assert shown(lesson, '[data-kind="results"]') > 0
    lesson.keyboard.press("ArrowRight")
    assert lesson.url.startswith(f"{address}#drag")
    lesson.click("#after")
    assert lesson.url.startswith(f"{address}#section-forces")
    lesson.select_option("#sheets", label="Influence lines")
    assert "unit load" in told(lesson)
    lesson.goto(link)
    lesson.reload()
    assert told(lesson).startswith("Step 3b")


def test_pointing_and_keys_light_what_belongs_together(lesson):
    lesson.fill("#slider", "6")
    pairs = {"ray": "string", "string": "ray", "load": "piece", "piece": "load"}
    for (role, mate), index in zip(pairs.items(), "1213", strict=True):
        # A few pixels beside the line, as a hand would.
        lesson.mouse.move(*ends(lesson, mark(role, index)).mean(axis=0) + np.array([-2, 2]))
        assert lit(lesson) == sorted([(role, index), (mate, index)])
    lesson.mouse.move(3, 100)
    assert lit(lesson) == []
    for _ in range(3):
        lesson.keyboard.press("ArrowDown")
    assert lit(lesson) == [("ray", "2"), ("string", "2")]
    assert lesson.inner_text("#pair") == "Ray 2 and string 2 are parallel."


def test_the_keys_bring_what_they_name_onto_the_screen(lesson):
    lesson.fill("#slider", "7")
    for _ in range(4):
        lesson.keyboard.press("+")
    lesson.keyboard.press("ArrowDown")
    assert lesson.inner_text("#pair") == "Load 1 and its segment of the load line."
    stage = lesson.locator("#stage").bounding_box()
    for role in ("load", "piece"):
        within = (ends(lesson, mark(role, 1)) - [stage["x"], stage["y"]]) / [
            stage["width"],
            stage["height"],
        ]
        assert ((within > 0) & (within < 1)).all()


def test_each_ray_appears_with_its_string_unless_motion_is_reduced(lesson):
    script = """all => all.map(e => [
        e.classList[0], e.dataset.index, e.getAnimations()[0]?.effect.getTiming().delay
    ])"""
    lesson.fill("#slider", "6")
    assert lesson.evaluate("document.getAnimations().length") == 0
    lesson.emulate_media(reduced_motion="no-preference")
    lesson.wait_for_function("() => !matchMedia('(prefers-reduced-motion: reduce)').matches")
    found = lesson.eval_on_selector_all(
        '#stage :is(.ray, .string)[data-polygon="thrust"]',
        f"all => {{ document.getElementById('again').click(); return ({script})(all) }}",
    )
    delays = {(role, int(index)): delay for role, index, delay in found}
    rays, strings = ([delays[role, i] for i in range(4)] for role in ("ray", "string"))
    assert rays == strings == sorted(set(rays))


def test_the_drawing_zooms_about_the_pointer_and_pans_and_fits_again(lesson):
    lesson.fill("#slider", "6")
    before = ends(lesson, mark("string", 1))
    pointer = before[0].round()
    lesson.mouse.move(*pointer)
    with lesson.expect_console_message():
        lesson.evaluate("addEventListener('wheel', () => console.log('turned'))")
        lesson.mouse.wheel(0, -400)
    zoomed = ends(lesson, mark("string", 1))
    assert np.hypot(*np.diff(zoomed, axis=0)[0]) > 1.5 * np.hypot(*np.diff(before, axis=0)[0])
    assert zoomed[0] == pytest.approx(before[0], abs=2)
    lesson.mouse.down()
    lesson.mouse.move(*pointer + np.array([80, 30]))
    lesson.mouse.up()
    assert ends(lesson, mark("string", 1)) == pytest.approx(zoomed + np.array([80, 30]), abs=1)
    lesson.keyboard.press("0")
    assert ends(lesson, mark("string", 1)) == pytest.approx(before, abs=1)


def test_on_a_phone_the_arch_fills_the_width_and_a_pinch_zooms(lesson):
    lesson.set_viewport_size({"width": 390, "height": 780})
    lesson.fill("#slider", "6")
    left, right, ray = (
        ends(lesson, mark("string", 0)),
        ends(lesson, mark("string", 3)),
        ends(lesson, mark("ray", 0)),
    )
    assert 0 < left[0, 0] < 60
    assert 330 < right[1, 0] < 390
    assert ((ray > 0) & (ray < [390, lesson.locator("#tools").bounding_box()["y"]])).all()
    assert lesson.evaluate("document.documentElement.scrollWidth") == 390
    touch = lesson.context.new_cdp_session(lesson)
    for kind, reach in (("touchStart", 40), ("touchMove", 80), ("touchEnd", 0)):
        fingers = [{"x": 195 + side * reach, "y": 250, "id": side + 1} for side in (-1, 1) if reach]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    assert np.diff(ends(lesson, mark("ray", 0)), axis=0) == pytest.approx(
        2 * np.diff(ray, axis=0), rel=0.02
    )


def test_nothing_is_fetched_and_a_hostile_title_stays_text(page, address):
    requests, dialogs = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("dialog", lambda dialog: (dialogs.append(dialog.message), dialog.dismiss()))
    page.goto(address)
    page.keyboard.press("End")
    assert page.title() == page.inner_text("h1") == HOSTILE
    assert page.inner_text("#sheets option") == f"Thrust line, case {HOSTILE}"
    assert HOSTILE in page.text_content('#stage [data-kind="title"]')
    assert (page.locator("img").count(), dialogs, requests) == (0, [], [address])
    assert "default-src 'none'" in page.get_attribute("meta[http-equiv]", "content")
