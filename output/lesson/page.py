"""The lesson: one HTML file that holds the sheets, their steps, and the script that plays them."""

import base64
import hashlib
from collections.abc import Sequence
from importlib.resources import files
from urllib.parse import quote

from output.drawing.scene import Scene
from output.lesson.chapter import Chapter
from output.lesson.screen import Screen
from output.lesson.stages import captions_in_turn, stages
from output.text.language import say, speaking
from output.text.lettering import printable, runs
from output.writers.svg import inline_svg
from output.writers.templating import render
from output.writers.web_fonts import font_faces

SIGNATURE = "<!doctype html>\n<!-- A lesson page written by thrustline. -->\n"
"""How every lesson page starts. Only a file that starts so may be replaced by a new lesson."""

_SCRIPTS = ("camera.js", "arrange.js", "pairs.js", "lettering.js", "player.js", "pages.js")


def lesson_page(chapters: Sequence[Chapter], title: str | None = None) -> str:
    """The HTML page that plays the chapters step by step. Several make a course with contents.

    `title` is plain text. The page's own words are in the language of the first chapter.
    """
    is_course = len(chapters) > 1
    parts = [chapter.parts() for chapter in chapters]
    sheets = [part for own in parts for part in own if isinstance(part, Scene)]
    screens = [part for own in parts for part in own if isinstance(part, Screen)]
    scripts = [*dict.fromkeys(screen.script for screen in screens if screen.script)]
    scripts.append("\n".join(map(_source, _SCRIPTS)))
    style = _source("lesson.css") + font_faces(sheets)
    style += "".join(dict.fromkeys(screen.style for screen in screens))
    language = sheets[0].language if sheets else "en"
    with speaking(language):
        return render(
            "lesson/page.html.jinja",
            signature=SIGNATURE,
            language=language,
            title=title or (say("A course in graphic statics") if is_course else chapters[0].title),
            is_course=is_course,
            style=style,
            style_hash=_hash(style),
            scripts=scripts,
            script_hashes=map(_hash, scripts),
            words=_words(),
            keys=_keys(is_course),
            chapters=[
                (chapter, [_part(part, chapter.name if is_course else "") for part in own])
                for chapter, own in zip(chapters, parts, strict=True)
            ],
        )


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _hash(source: str) -> str:
    """The hash by which the page's content security policy allows its own style or script."""
    digest = hashlib.sha256(source.encode()).digest()
    return f"sha256-{base64.b64encode(digest).decode()}"


def _part(part: Scene | Screen, folder: str) -> dict[str, object]:
    """Its address and title with the screen, or with the sheet's SVG and its stages."""
    address = "/".join(quote(printable(name), safe="") for name in (folder, part.name) if name)
    common = {"address": address, "title": part.title}
    if isinstance(part, Screen):
        return common | {"screen": part}
    with speaking(part.language):
        return common | {
            "screen": None,
            "language": part.language,
            "svg": inline_svg(captions_in_turn(part)),
            "stages": [(stage, runs(stage.text)) for stage in stages(part)],
            "results": say("Results"),
            "complete": say(
                "The construction is complete. The sheet lists the results that were read from it."
            ),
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
        "contents": say("Contents"),
        "whole": say("Whole sheet"),
        "how": say("Choose a sheet, or go through them all with the arrow keys or the buttons."),
        # The script fills in the index.
        "ray": say("Ray {index} and string {index} are parallel.", index="{index}"),
        "closing": say("This ray is parallel to the closing line."),
        "cremona": say("The bar and its force in the diagram are parallel."),
        "load": say("Load {index} and its segment of the load line.", index="{index}"),
    }


def _keys(is_course: bool) -> list[tuple[str, str]]:
    """The keyboard shortcuts, and what each does."""
    return [
        ("← →", say("Previous and next step")),
        ("↑ ↓", say("Highlight each ray and load in turn")),
        ("+ − 0", say("Zoom in, zoom out, fit")),
        (say("Shift + arrows"), say("Move the drawing")),
        ("R", say("Play the step again")),
        ("T", say("Large type")),
        *([("C", say("Contents"))] if is_course else []),
    ]
