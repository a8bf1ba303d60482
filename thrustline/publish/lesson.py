"""Outcomes as one lesson page: a lesson of one structure, or a course of several."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from output.lesson.chapter import Chapter
from output.lesson.page import SIGNATURE, lesson_page
from output.text.language import speaking
from thrustline.common.errors import refuse
from thrustline.common.limits import COURSE_FILES
from thrustline.publish.drawing import draw_sheets
from thrustline.publish.folder import write_page
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome


def check_count(count: int, place: str) -> None:
    """Raise InputError unless a page can hold that many structures."""
    if not 1 <= count <= COURSE_FILES:
        raise refuse(place, f"a lesson page takes 1 to {COURSE_FILES} structures, not {count}")


def shared_out(order: Order, outcomes: Sequence[Outcome]) -> list[Order]:
    """The order for each outcome, without the words that choose only the others' sheets."""
    if not order.sheets:
        return [order] * len(outcomes)
    sets = [each.sheets(order.options(each.sheet_table)) for each in outcomes]
    unknown = [word for word in order.sheets if not any(each.offers(word) for each in sets)]
    choices = [[w for w in order.sheets if w in unknown or each.offers(w)] for each in sets]
    return [replace(order, sheets=tuple(words) or order.sheets) for words in choices]


def write_lesson(
    outcomes: Sequence[Outcome], orders: Sequence[Order], path: Path, title: str | None = None
) -> Path:
    """Write the page that plays each outcome's constructions step by step. Raises InputError."""
    chapters: list[Chapter] = []
    for number, (outcome, order) in enumerate(zip(outcomes, orders, strict=True), 1):
        drawing = draw_sheets(outcome, replace(order, for_site=False))
        options = drawing.setting.options
        with speaking(options.language):
            screens = outcome.lesson_screens(options)
        name = Path(outcome.document.source or str(number)).stem
        while any(name == each.name for each in chapters):
            name += f"-{number}"
        chapters.append(Chapter(name, drawing.setting.title, drawing.sheets, screens))
    page = lesson_page(chapters, title)
    signature = SIGNATURE.encode()
    return write_page(path, page.encode(), "lesson page", lambda old: old.startswith(signature))
