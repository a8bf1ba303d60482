"""An outcome as the files of an output folder."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from output import writers
from output.drawing.scene import Scene
from output.lesson.slides import slides
from output.lesson.worksheets import solutions, worksheets
from output.writers.index import Contents, Findings, Sets, index_page
from thrustline.common.as_json import json_text
from thrustline.publish.drawing import Drawing, draw_sheets
from thrustline.publish.folder import write_folder
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome


class Written(NamedTuple):
    """The `paths` in a folder, how many `sheets` were drawn, and the names of any others."""

    paths: list[Path]
    sheets: int
    left_out: Sequence[str]
    warnings: Sequence[str]


def write_sheets(outcome: Outcome, order: Order, folder: Path) -> Written:
    """Draw an outcome into a folder, which is left as it was on an InputError."""
    drawing = draw_sheets(outcome, order)
    paths = write_folder(folder, folder_files(outcome, drawing, order))
    warnings = writers.font_warnings(order.formats, drawing.sheets)
    return Written(paths, len(drawing.sheets), drawing.left_out, warnings)


def folder_files(outcome: Outcome, drawing: Drawing, order: Order) -> dict[str, bytes]:
    """The name and content of every file that `thrustline draw` writes."""
    title = drawing.setting.title
    teaching = _teaching_sets(drawing, order)
    drawings: dict[str, bytes] = {}
    for stem, sheets in {"sheets": drawing.sheets, **teaching}.items():
        for form in order.formats:
            drawings |= _written(title, stem, form, sheets)
    drawings |= outcome.model_files(order.formats, drawing.setting.options)
    numbers = {"results.json": json_text(outcome.to_dict()), **outcome.tables()}
    contents = Contents(drawing.sheets, drawings, list(numbers), teaching, drawing.left_out)
    page = index_page(findings_of(outcome, title), contents)
    texts = numbers | {"index.html": page}
    return drawings | {name: text.encode() for name, text in texts.items()}


def findings_of(outcome: Outcome, title: str) -> Findings:
    """The verdict, the warnings and the summary, as a page takes them."""
    return Findings(title, outcome.checks, outcome.warnings, outcome.summary())


def _teaching_sets(drawing: Drawing, order: Order) -> Sets:
    """Solutions are a set of their own, so that the worksheets can be handed out alone."""
    sets = {}
    if order.worksheet:
        sets["worksheets"] = worksheets(drawing.sheets)
        sets["solutions"] = solutions(drawing.sheets)
    if order.steps:
        sets["steps"] = slides(drawing.setting.title, drawing.sheets)
    return {name: sheets for name, sheets in sets.items() if sheets}


def _written(title: str, stem: str, form: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """A format that holds a whole set in one file names it after the set."""
    files = writers.write(form, title, sheets)
    if f"sheets.{form}" in files:
        return {f"{stem}.{form}": files[f"sheets.{form}"]}
    return files
