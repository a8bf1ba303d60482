"""The report as one PDF, set by typst.

The template gets all that it prints as JSON, and evaluates none of it, so text stays text.
"""

import json
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from graphic.working import Block, Heading, Step, Table
from output import writers
from output.drawing.scene import Scene
from output.page.setting import Setting
from output.report.account import Account, Chapter
from output.report.checks import check_chapters
from output.report.formula import figure, printed
from output.report.front import clipped, front_page
from output.report.record import Record, record_chapters
from output.text.language import say
from output.text.lettering import runs
from output.text.system_fonts import fonts_for
from output.text.typeface import font_file, own_fonts, subset

_MARK = b"% A calculation report by thrustline\n"
_END = b"startxref"


def is_report(content: bytes) -> bool:
    """Whether a file ends as our reports do. Signing or annotating one changes its end."""
    return content.rpartition(_END)[0].endswith(_MARK)


def report_pdf(
    setting: Setting,
    account: Account,
    record: Record,
    picture: Scene | None,
    sheets: Sequence[Scene],
) -> bytes:
    """The report in the current language, with a `picture` on its first page and the `sheets`."""
    import typst

    drawings = [*sheets, picture] if picture else sheets
    content = _content(setting, account, record, sheets) | {"picture": picture and len(drawings)}
    text = json.dumps(content, ensure_ascii=False, allow_nan=False)
    files = {
        "report.typ": Path(__file__).with_name("report.typ").read_bytes(),
        "report.json": text.encode(errors="replace"),
        "drawings.pdf": writers.write("pdf", setting.title, drawings)["sheets.pdf"],
    }
    with TemporaryDirectory() as folder:
        for name, data in (files | _further_fonts(text)).items():
            Path(folder, name).write_bytes(data)
        further = typst.Fonts(False, False, [folder]).families()
        pdf = typst.compile(
            str(Path(folder, "report.typ")),
            font_paths=[str(Path(font_file("DejaVuSerif")).parent), folder],
            ignore_system_fonts=True,
            sys_inputs={"fonts": json.dumps(sorted(further))},
            pdf_tags=False,
        )
    # A comment in this place moves nothing that the file refers to by its offset.
    body, end, trailer = pdf.rpartition(_END)
    return body + _MARK + end + trailer


def _further_fonts(text: str) -> dict[str, bytes]:
    """Files with those characters of `text` that only a font of this computer has."""
    characters = "".join(sorted(set(text)))
    fonts = [font for font in fonts_for(characters) if font not in own_fonts()]
    return {f"font-{i}.otf": subset(font, characters) for i, font in enumerate(fonts)}


def _content(
    setting: Setting, account: Account, record: Record, sheets: Sequence[Scene]
) -> dict[str, Any]:
    chapters = [
        *account.basis,
        *check_chapters(account.checks, setting.notation),
        *account.results,
        *record_chapters(record, account.digests),
    ]
    return {
        "language": setting.options.language,
        "coloured": setting.options.colour,
        "name": say("Calculation report"),
        "title": clipped(setting.title, 160),
        "running": clipped(setting.title, 70),
        "stamp": f"thrustline {record.version} · SHA-256 {record.digest[:12]}",
        "words": {
            "contents": say("Contents"),
            "page": say("Page"),
            "of": say("of # page 1 of 9"),
            "sheets": say("Sheets at true size"),
        },
        "front": front_page(account.checks, setting.options, len(record.warnings)),
        "brief": _blocks(account.brief),
        "chapters": [_chapter(chapter) for chapter in chapters if chapter.blocks],
        "sheets": [
            {"title": clipped(sheet.title, 90), "size": [sheet.width_mm, sheet.height_mm]}
            for sheet in sheets
        ],
    }


def _chapter(chapter: Chapter) -> dict[str, Any]:
    return {"title": _text(chapter.title), "blocks": _blocks(chapter.blocks)}


def _blocks(blocks: Iterable[Block]) -> list[dict[str, Any]]:
    """Steps that follow each other are set as one block, so that their equals signs line up."""
    found: list[dict[str, Any]] = []
    for are_steps, group in groupby(blocks, lambda block: isinstance(block, Step)):
        each = list(map(_block, group))
        found += [{"kind": "steps", "steps": each}] if are_steps else each
    return found


def _block(block: Block) -> dict[str, Any]:
    match block:
        case str():
            return {"kind": "paragraph", "text": _text(block)}
        case Heading():
            return {"kind": "heading", "text": _text(block.text)}
        case Table():
            return {
                "kind": "table" if block.headings else "facts",
                "caption": _text(block.caption),
                "align": list(block.align),
                "headings": [list(map(_text, each.split("\n"))) for each in block.headings],
                "rows": [list(map(_text, row)) for row in block.rows],
            }
        case Step():
            space = "" if block.unit in ("", "°") else "\u00a0"
            forms = (
                [printed(block.formula), printed(block.formula, block.operands)]
                if block.formula
                else []
            )
            return {
                "meaning": _text(block.meaning),
                "symbol": printed(block.symbol),
                "forms": forms,
                "value": f"{figure(block.value, block.figures)}{space}{block.unit}",
                "remark": block.remark,
            }
    raise TypeError(f"a report cannot hold a {type(block).__name__}")


def _text(markup: str) -> list[tuple[str, bool, bool]]:
    """Each run of a text, and whether it is italic and whether a subscript."""
    return [(run.text, run.italic, run.subscript) for run in runs(markup)]
