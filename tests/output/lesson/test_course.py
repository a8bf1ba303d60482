"""The order and the moves of a lesson, the size of its lettering, and a course of several files."""

import re
from dataclasses import replace

import pytest
from typer.testing import CliRunner

import thrustline
from output.drawing.scene import Move, Scene, Step, Text, View
from output.lesson.chapter import Chapter
from output.lesson.moves import in_moves
from output.lesson.page import lesson_page
from output.lesson.screen import Screen
from output.lesson.stages import stages
from tests.support.arches import SELF_WEIGHT, arch_file, solved
from tests.support.lesson_lettering import PROJECTOR, measured
from thrustline.cli.app import app
from thrustline.cli.lesson import EXAMPLE_COURSE
from thrustline.inputs import examples
from thrustline.kinds.registry import solve_file
from thrustline.publish.order import Order

BEAM, CHAIN, RESULTANT = (
    examples.FOLDER / f"{name}.toml" for name in ("beam", "chain", "resultant")
)
HOSTILE = "</script><img src=x onerror=alert(1)>"


def run(*arguments):
    return CliRunner().invoke(app, ["lesson", *map(str, arguments)], catch_exceptions=False)


def addresses(path):
    """Those of the sheets."""
    return re.findall(r'data-address="([^"]*)" data-heading="[^"]*"\s+lang', path.read_text())


def sheet_of(marks, steps, name="sheet"):
    return Scene(name, name, 100, 100, True, (), (View("Plan", tuple(marks)),), tuple(steps))


def text(words, step, **tags):
    return Text((10, 10), words, 2.5, layer="Lettering", step=step, **tags)


@pytest.fixture(scope="module")
def fixed_arch(tmp_path_factory):
    file = arch_file(
        SELF_WEIGHT, shape="funicular", case="dead", right_level=2.0, analysis={"segments": 20}
    )
    return thrustline.lesson(solved(file), tmp_path_factory.mktemp("arch") / "page.html")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    path = tmp_path_factory.mktemp("course") / "page.html"
    assert run(RESULTANT, CHAIN, RESULTANT, "--title", HOSTILE, "-o", path).exit_code == 0
    return path


def test_nothing_is_used_before_it_is_taught(fixed_arch):
    names = addresses(fixed_arch)
    weights = [i for i, name in enumerate(names) if name.startswith("elastic-weights")]
    assert weights[0] == 0
    assert weights[-1] < names.index("dead-load") < names.index("thrust-line-dead")
    page = fixed_arch.read_text()
    first_uses = ["In polygon IVa", "The aim is to find the oblique axis", "act along the oblique"]
    assert sorted(first_uses, key=page.index) == first_uses


def test_the_setting_out_comes_only_when_it_is_asked_for(fixed_arch, tmp_path):
    assert "setting-out" not in addresses(fixed_arch)
    file = arch_file(SELF_WEIGHT, supports="three-hinged")
    for given, sheets in ((file, "setting"), (file | {"sheet": {"sheets": "construction"}}, None)):
        page = thrustline.lesson(solved(given), tmp_path / "page.html", sheets=sheets)
        assert addresses(page) == ["setting-out"]


def test_each_move_that_draws_is_a_step_and_the_notes_keep_their_numbers():
    moves = (Move("A.", ("ray",)), Move("B.", ("absent",)), Move("C."), Move("D.", ("last",)))
    marks = [
        text("given", 2),
        text("d", 3, role="ray", move="last"),
        text("c", 3),
        text("a", 3, role="ray"),
        text("e", 4, role="ray"),
    ]
    sheet = in_moves(sheet_of(marks, [Step(3, "Printed.", moves), Step(4, "E.")]))
    (view,) = sheet.views
    shown = [
        (stage.heading, stage.text, [mark.markup for mark in view.marks if mark.step == stage.last])
        for stage in stages(sheet)[1:]
    ]
    assert shown == [
        ("Step 3a", "A.", ["a"]),
        ("Step 3b", "B. C.", ["c"]),
        ("Step 3c", "D.", ["d"]),
        ("Step 4", "E.", ["e"]),
    ]


def test_on_a_projector_every_step_has_lettering_of_14_pixels(page, fixed_arch):
    steps = measured(page, fixed_arch.as_uri())
    assert len(steps) > 50
    for step in steps:
        assert min([step["caption"], *step["sizes"]]) >= 14, step["address"]
        assert (step["outside"], step["touching"]) == ([], []), step["address"]
        assert not any(map(str.isalpha, "".join(step["hidden"]))), step["address"]
    shown, hidden = (sum(len(step[key]) for step in steps) for key in ("sizes", "hidden"))
    assert shown > 2 * hidden


def test_zooming_in_brings_back_the_numbers_that_had_no_room(page, fixed_arch):
    page.set_viewport_size({"width": 390, "height": 780})
    page.goto(f"{fixed_arch.as_uri()}#thrust-line-dead/3")
    assert page.locator("#stage .number.crowded").count() > 0
    for _ in range(7):
        page.keyboard.press("+")
    page.wait_for_selector("#stage .number.crowded >> nth=0", state="detached")


def test_a_course_is_read_from_its_contents_by_keyboard_alone(page, course):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size(PROJECTOR)
    page.goto(course.as_uri())
    titles = ["Resultant of four forces", "Hanging chain", "Resultant of four forces"]
    assert page.locator("#contents h3").all_inner_texts() == titles
    assert (page.inner_text("h1"), page.locator("img").count()) == (HOSTILE, 0)
    page.focus('#contents a[href="#chain/chain/0"]')
    page.keyboard.press("Enter")
    page.wait_for_selector("#stage > svg")
    assert page.inner_text("h1") == "2. Hanging chain"
    page.keyboard.press("Enter")
    assert "laid end to end" in page.inner_text("#told")
    page.keyboard.press("c")
    page.wait_for_selector("#contents")
    page.keyboard.press("ArrowRight")
    assert page.url.endswith("#resultant/resultant/0")
    assert requests == [course.as_uri()]


def test_on_a_phone_the_contents_fit_and_a_name_opens_its_structure(page, course):
    page.set_viewport_size({"width": 360, "height": 640})
    page.goto(course.as_uri())
    assert page.eval_on_selector_all("html, #screen", "all => all.map(e => e.scrollWidth)") == [
        360,
        360,
    ]
    page.goto(f"{course.as_uri()}#resultant-3")
    page.wait_for_selector("#stage > svg")
    assert page.inner_text("h1") == "3. Resultant of four forces"


def test_a_screen_follows_its_sheet_with_its_own_data(page, tmp_path):
    script = """document.addEventListener("screen", ({ detail: { name, element, data } }) => {
      if (name === "own") element.querySelector("p").textContent = data.words;
    });"""
    screen = Screen("own", "Own", "<p></p>", "", script, {"words": f"'{HOSTILE}"}, after="first")
    sheets = [sheet_of([text("a", 1)], [Step(1, "A.")], name) for name in ("first", "second")]
    other = replace(screen, data={"words": "Other"})
    path = tmp_path / "page.html"
    path.write_text(
        lesson_page([Chapter("a", "A", sheets, [screen]), Chapter("b", "B", sheets, [other])])
    )
    assert path.read_text().count(script) == 1
    page.goto(f"{path.as_uri()}#a/first/9")
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#screen") == f"'{HOSTILE}"
    page.keyboard.press("ArrowRight")
    assert page.url.endswith("#a/second/0")
    page.select_option("#sheets", index=5)
    assert page.inner_text("#screen") == "Other"


def test_a_word_of_the_choice_need_not_fit_every_file(tmp_path):
    results = [thrustline.read_forces(file) for file in (BEAM, CHAIN)]
    page = thrustline.lesson(results, tmp_path / "page.html", sheets="beam, chain")
    assert {name.split("/")[0] for name in addresses(page)} == {"beam", "chain"}
    for sheets, word in (("beam, chain, bean", "'bean'"), ("beam", "chain.toml")):
        with pytest.raises(thrustline.InputError, match=word):
            thrustline.lesson(results, page, sheets=sheets)
    with pytest.raises(thrustline.InputError, match="1 to 50 structures, not 0"):
        thrustline.lesson([], page)


@pytest.mark.parametrize(
    ("files", "words"),
    [([], "--example-course"), ([BEAM, "absent.toml"], "absent.toml"), ([BEAM] * 51, "not 51")],
)
def test_a_bad_list_of_files_writes_nothing(files, words, tmp_path):
    refused = run(*files, "-o", tmp_path / "page.html")
    assert (refused.exit_code, words in refused.stderr) == (2, True)
    assert not list(tmp_path.iterdir())


def test_the_example_course_chooses_sheets_that_its_examples_have():
    for name, words in EXAMPLE_COURSE.items():
        outcome = solve_file(examples.FOLDER / f"{name}.toml")
        offered = outcome.sheets(Order().options(outcome.sheet_table)).names()
        assert all(any(each.startswith(word) for each in offered) for word in words), name


def test_the_example_course_comes_before_any_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("thrustline.cli.lesson.EXAMPLE_COURSE", {"chain": ("all",)})
    assert run(RESULTANT, "--example-course").exit_code == 0
    assert addresses(tmp_path / "course.html") == ["chain/chain", "resultant/resultant"]
