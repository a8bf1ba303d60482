"""The lesson: one HTML file that holds the sheets, their steps, and the script that plays them."""

import base64
import hashlib
from collections.abc import Sequence
from importlib.resources import files

from output.drawing.scene import Scene
from output.lesson.screen import Screen
from output.lesson.stages import captions_in_turn, stages
from output.text import lettering
from output.text.language import say, speaking
from output.writers.svg import inline_svg
from output.writers.templating import render
from output.writers.web_fonts import font_faces

SIGNATURE = "<!doctype html>\n<!-- A lesson page written by thrustline. -->\n"
"""How every lesson page starts. Only a file that starts so may be replaced by a new lesson."""

_SCRIPTS = ("camera.js", "arrange.js", "pairs.js", "player.js")


def lesson_page(title: str, sheets: Sequence[Scene], screens: Sequence[Screen] = ()) -> str:
    """The HTML page that plays, step by step, the sheets that construct something.

    If none does, it shows all the sheets as they are. `title` is plain text.
    """
    language = sheets[0].language if sheets else "en"
    scripts = [*dict.fromkeys(screen.script for screen in screens if screen.script)]
    scripts.append("\n".join(map(_source, _SCRIPTS)))
    with speaking(language):
        shown = [sheet for sheet in sheets if stages(sheet)] or sheets
        style = _source("lesson.css") + font_faces(shown)
        style += "".join(dict.fromkeys(screen.style for screen in screens))
        return render(
            "lesson/page.html.jinja",
            signature=SIGNATURE,
            language=language,
            title=title,
            style=style,
            style_hash=_hash(style),
            scripts=scripts,
            script_hashes=map(_hash, scripts),
            screens=screens,
            words=_words(),
            keys=_keys(),
            lessons=[_lesson(sheet) for sheet in shown],
        )


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _hash(source: str) -> str:
    """The hash by which the page's content security policy allows its own style or script."""
    digest = hashlib.sha256(source.encode()).digest()
    return f"sha256-{base64.b64encode(digest).decode()}"


def _lesson(sheet: Scene) -> dict[str, object]:
    """The sheet, its drawing as SVG, and each stage with the runs of its text."""
    return {
        "sheet": sheet,
        "svg": inline_svg(captions_in_turn(sheet)),
        "stages": [(stage, lettering.runs(stage.text)) for stage in stages(sheet)],
    }


def _words() -> dict[str, str]:
    """The page's own texts, in the current language."""
    return {
        "sheet": say("Sheet"),
        "drawing": say("Drawing"),
        "steps": say("Steps"),
        "shortcuts": say("Keys"),
        "zoom_out": say("Zoom out"),
        "zoom_in": say("Zoom in"),
        "fit": say("Fit"),
        "large": say("Large type"),
        "back": say("Back"),
        "again": say("Play the step again"),
        "next": say("Next"),
        "no_script": say("The lesson needs JavaScript."),
        "results": say("Results"),
        "complete": say(
            "The construction is complete. The sheet lists the results that were read from it."
        ),
        # The script fills in the index.
        "ray": say("Ray {index} and string {index} are parallel.", index="{index}"),
        "load": say("Load {index} and its segment of the load line.", index="{index}"),
    }


def _keys() -> list[tuple[str, str]]:
    """The keyboard shortcuts, and what each does."""
    return [
        ("← →", say("Previous and next step")),
        ("↑ ↓", say("Highlight each ray and load in turn")),
        ("+ − 0", say("Zoom in, zoom out, fit")),
        (say("Shift + arrows"), say("Move the drawing")),
        ("R", say("Play the step again")),
        ("T", say("Large type")),
    ]
