"""The figure that students drag, used in a real browser."""

import re

import numpy as np
import pytest
from pytest import approx

import thrustline
from output.lesson.chapter import Chapter
from output.lesson.page import lesson_page
from tests.support import dragging
from tests.support.dragging import example, result_of

HOSTILE = "</script><img src=x onerror=alert(1)>"
FIVE = ("resultant", "beam", "chain", "three-hinged", "ring")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """A course of the figures alone."""
    chapters = [Chapter(name, name, [], [example(name)[1]]) for name in FIVE]
    path = tmp_path_factory.mktemp("drag") / "page.html"
    path.write_text(lesson_page(chapters), "utf-8")
    return lambda name: f"{path.as_uri()}#{name}/{example(name)[1].name}/0"


@pytest.fixture
def show(page, address):
    page.set_viewport_size({"width": 1366, "height": 768})

    def opened(name):
        page.goto(address(name))
        page.wait_for_selector(f".drag-task >> text={task_of(name)}")
        return page

    return opened


def task_of(name):
    return re.search(r'drag-task">([^.]*)', example(name)[1].html)[1]


def status(page):
    return page.inner_text(".drag-status").replace("\u00a0", " ")


def is_solved(page):
    return page.get_attribute(".drag-status", "data-solved") == "true"


def readings(page):
    script = "rows => rows.map(row => [...row.children].map(cell => cell.textContent))"
    rows = page.eval_on_selector_all(".drag-readings li", script)
    return {name: value.replace("\u00a0", " ") for name, value in rows}


def figure(text):
    return float(text.split()[0].replace("−", "-"))


def centre(page, selector):
    box = page.locator(selector).first.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def drag(page, selector, to):
    page.mouse.move(*centre(page, selector))
    page.mouse.down()
    page.mouse.move(*to, steps=2)
    page.mouse.up()


def lines(page, role):
    """Both ends of each line on the screen, by its index."""
    script = """all => all.map(line => [line.dataset.index, [1, 2]
        .map(i => new DOMPoint(line[`x${i}`].baseVal.value, line[`y${i}`].baseVal.value))
        .map(p => p.matrixTransform(line.getScreenCTM())).map(p => [p.x, p.y])])"""
    return {i: np.array(ends) for i, ends in page.eval_on_selector_all(f"line.drag-{role}", script)}


def test_each_figure_is_legible_and_true_and_can_be_solved_and_reset(show):
    sizes = """() => [...document.querySelectorAll(".drag *")]
        .filter(e => [...e.childNodes].some(n => n.nodeType === 3 && n.data.trim()))
        .map(e => parseFloat(getComputedStyle(e).fontSize))"""
    for name in FIVE:
        page = show(name)
        at_first = readings(page)
        assert is_solved(page) == (name == "resultant")
        assert min(page.evaluate(sizes)) >= 14
        assert centre(page, ".drag-reset")[1] < 768
        drag(page, ".drag-pole", centre(page, ".drag-pole") + np.array([-23, 17]))
        drag(page, ".drag-load", centre(page, ".drag-load") + np.array([0, -9]))
        assert readings(page) != at_first
        rays, strings = lines(page, "ray"), lines(page, "string")
        assert len(strings) > 3
        for index, (start, end) in strings.items():
            (a, b), (c, d) = end - start, rays[index][1] - rays[index][0]
            assert (a * d - b * c) / np.hypot(c, d) == approx(0, abs=0.01)
        page.click(".drag-solve")
        assert is_solved(page)
        page.click(".drag-reset")
        assert readings(page) == at_first


def test_the_pole_snaps_to_the_solution_and_the_start_moves_the_line(show):
    page = show("three-hinged")
    assert "misses C and B" in status(page)
    page.click(".drag-solve")
    solution = centre(page, ".drag-pole")
    drag(page, ".drag-pole", solution + 30)
    assert not is_solved(page)
    drag(page, ".drag-pole", solution + 3)
    (true,) = example("three-hinged")[0].cases.values()
    assert is_solved(page)
    assert figure(readings(page)["HA"]) == approx(true.left.H, rel=1e-3)
    assert figure(readings(page)["VB"]) == approx(true.right.V, rel=1e-3)
    drag(page, ".drag-start", centre(page, ".drag-start") - 20)
    assert "misses A, C, and B" in status(page)


def test_the_keyboard_moves_the_grips_and_does_not_turn_the_page(show):
    page = show("beam")
    before, opened = readings(page), page.url
    page.focus(".drag-pole")
    page.keyboard.press("ArrowRight")
    assert figure(readings(page)["H"]) > figure(before["H"])
    assert readings(page) | {"H": before["H"]} == before
    for _ in range(12):
        if not is_solved(page):
            page.keyboard.press("ArrowUp")
    assert is_solved(page)
    for key in ("Tab", "Tab", "ArrowUp"):
        page.keyboard.press(key)
    factor = float(page.input_value(".drag-size")) / 15
    true = result_of(dragging.beam([factor, 1, 1, 1, 1])).beam
    assert factor > 1 and page.url == opened
    assert figure(readings(page)["VA"]) == approx(true.V_left, rel=1e-3)


def test_a_pole_on_the_load_line_or_no_load_breaks_nothing(show):
    for name in FIVE:
        page = show(name)
        # At the start of the load line, ray 0 has no length at all.
        ends = lines(page, "ray")
        for index in ("1", "0"):
            drag(page, ".drag-pole", ends[index][1])
            assert not is_solved(page)
            assert name not in ("beam", "chain") or "pole lies on the load line" in status(page)
            assert not re.search("NaN|Infinity|undefined", page.inner_html(".drag"))
    page = show("chain")
    for index in range(3):
        page.select_option(".drag-choice", index=index)
        page.fill(".drag-size", "0")
    page.click(".drag-solve")
    assert "All the loads are zero" in status(page) and not is_solved(page)


def test_a_misfit_proves_nothing_until_the_best_line_misfits(show):
    page = show("ring")
    assert re.search(r"proves nothing.* Outside the stones: joints \d+ to \d+", status(page))
    collapse = 5 * np.hypot(1, 0.2) * example("ring")[0].masonry.collapse_factor
    for share, words in ((0.99, "the ring stands"), (1.01, "No line fits")):
        page.fill(".drag-size", f"{share * collapse:.3f}")
        assert "proves nothing" in status(page)
        page.click(".drag-solve")
        assert words in status(page)


def test_a_place_on_a_national_grid_keeps_its_decimals(page, tmp_path):
    forces = [{"x": 512000.0, "down": 3e6}, {"x": 512005.0, "down": 1e6}]
    path = thrustline.lesson(result_of({"force": forces}), tmp_path / "page.html")
    page.goto(f"{path.as_uri()}#drag-resultant/0")
    assert list(readings(page).values()) == ["4.000·10⁶ kN", "−90.00°", "512001.25 m"]


def test_pointing_at_a_ray_lights_its_string(show):
    page = show("chain")
    page.mouse.move(*lines(page, "ray")["2"].mean(axis=0))
    lit = page.eval_on_selector_all(".drag-lit", "all => all.map(e => e.dataset.index)")
    assert lit == ["2", "2"]


def test_a_finger_drags_the_pole_on_a_phone(browser, address):
    context = browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True)
    page = context.new_page()
    page.goto(address("chain"))
    x, y = centre(page, ".drag-pole")
    touches = context.new_cdp_session(page)
    for kind, by in (("touchStart", 0), ("touchMove", 20), ("touchMove", 40), ("touchEnd", None)):
        points = [] if by is None else [{"x": x - by, "y": y - by}]
        touches.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert centre(page, ".drag-pole") == approx([x - 40, y - 40], abs=1)
    assert page.evaluate("document.querySelector('.drag').scrollWidth") <= 390
    context.close()


def test_a_lesson_holds_the_figure_in_german_and_a_users_text_stays_text(page, tmp_path):
    file = dragging.three_hinged()
    file |= {"load": [each | {"case": HOSTILE} for each in file["load"]]}
    result = result_of(file | {"sheet": {"language": "de"}})
    path = thrustline.lesson(result, tmp_path / "page.html", sheets=["thrust-line"])
    page.goto(f"{path.as_uri()}#{dragging.screens_of(result)[0].name}/0")
    assert "verfehlt C und B" in status(page)
    assert re.fullmatch(r"\d+,\d+ kN", readings(page)["VA"])
    assert HOSTILE in page.text_content("body") and page.locator("img").count() == 0
