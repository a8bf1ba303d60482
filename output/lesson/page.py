"""The lesson: one HTML file that holds the sheets, their steps, and the script that plays them."""

import base64
import hashlib
from collections.abc import Sequence
from html import escape
from importlib.resources import files

from output.drawing.scene import Scene
from output.lesson.stages import LessonStage, captions_in_turn, stages
from output.text import lettering
from output.text.language import say, speaking
from output.writers.svg import inline_svg

SIGNATURE = "<!doctype html>\n<!-- A lesson page written by thrustline. -->\n"
"""How every lesson page starts."""

_SCRIPTS = ("camera.js", "arrange.js", "pairs.js", "player.js")


def lesson_page(title: str, sheets: Sequence[Scene]) -> str:
    """The sheets that construct something. If none does, they all stand there as they are."""
    language = sheets[0].language if sheets else "en"
    style, script = _source("lesson.css"), "\n".join(map(_source, _SCRIPTS))
    policy = (
        f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )
    with speaking(language):
        shown = [sheet for sheet in sheets if stages(sheet)] or sheets
        return "\n".join(
            [
                f'{SIGNATURE}<html lang="{language}">\n<meta charset="utf-8">',
                f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
                '<meta name="viewport" content="width=device-width, initial-scale=1">',
                f'<title>{_text(title)}</title>\n<link rel="icon" href="data:,">\n<style>{style}</style>',
                _body(title, shown),
                *map(_template, shown),
                f'<script type="module">{script}</script>\n</html>\n',
            ]
        )


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _digest(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _text(words: str) -> str:
    return escape(lettering.printable(words))


def _html(markup: str) -> str:
    def dressed(run: lettering.Run) -> str:
        text = f"<i>{escape(run.text)}</i>" if run.italic else escape(run.text)
        return f"<sub>{text}</sub>" if run.subscript else text

    return "".join(map(dressed, lettering.runs(markup)))


def _template(sheet: Scene) -> str:
    """The last item has no step: it is the whole sheet, with its results."""

    def item(stage: LessonStage) -> str:
        return f'<li data-last="{stage.last}"><h2>{_text(stage.heading)}</h2><p>{_html(stage.text)}</p></li>'

    drawing = inline_svg(captions_in_turn(sheet))
    closing = say("The construction is complete. The sheet sets out what was read from it.")
    items = (
        "".join(map(item, stages(sheet))) + f"<li><h2>{say('Results')}</h2><p>{closing}</p></li>"
    )
    return f'<template data-name="{_text(sheet.name)}"><ol>{items}</ol>{drawing}</template>'


def _button(name: str, sign: str, words: str, key: str) -> str:
    return f'<button id="{name}" type="button" aria-label="{words}" title="{words} ({key})">{sign}</button>'


def _body(title: str, sheets: Sequence[Scene]) -> str:
    options = "".join(f"<option>{_text(sheet.title)}</option>" for sheet in sheets)
    keys = [
        ("← →", say("Step back and on")),
        ("↑ ↓", say("Walk through the rays and loads")),
        ("+ − 0", say("Zoom in, zoom out, fit")),
        (say("Shift + arrows"), say("Move the drawing")),
        ("R", say("Play the step again")),
        ("T", say("Large type")),
    ]
    # The script fills these in.
    rays = say("Ray {index} and string {index} are parallel.", index="{index}")
    loads = say("Load {index} and its piece of the load line.", index="{index}")
    return f"""<header>
<h1>{_text(title)}</h1>
<select id="sheets" aria-label="{say("Sheet")}">{options}</select>
</header>
<main>
<section id="board">
<div id="stage" tabindex="0" role="group" aria-label="{say("Drawing")}" aria-describedby="keys"></div>
<p id="pair" aria-live="polite" data-ray="{rays}" data-load="{loads}"></p>
<div id="tools">
<div id="views"></div>
{_button("out", "−", say("Zoom out"), "−")}{_button("in", "+", say("Zoom in"), "+")}
{_button("fit", say("Fit"), say("Fit"), "0")}{_button("large", "Aa", say("Large type"), "T")}
</div>
</section>
<aside>
<nav aria-label="{say("Steps")}">
{_button("back", "‹", say("Back"), "←")}
<input id="slider" type="range" min="0" value="0" aria-label="{say("Steps")}">
{_button("again", "↻", say("Play the step again"), "R")}{_button("next", "›", say("Next"), "→")}
</nav>
<div id="reading">
<div id="told" aria-live="polite" aria-atomic="true"></div>
<noscript>{say("The lesson needs JavaScript.")}</noscript>
<div id="blocks"></div>
<details><summary>{say("Keys")}</summary>
<dl id="keys">{"".join(f"<dt>{key}</dt><dd>{does}</dd>" for key, does in keys)}</dl>
</details>
</div>
</aside>
</main>"""
