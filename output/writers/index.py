"""The index page of a folder of sheets, and the summary that it shares with a notebook."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from graphic.verdict import Check, leading, verdict_of
from output.drawing.scene import Scene
from output.text import verdict_words
from output.writers import FORMATS
from output.writers.templating import render

Sets = Mapping[str, Sequence[Scene]]
"""Sets of sheets. Each key is the stem of the PDF file that holds the whole set."""


def findings(
    summary: Sequence[Sequence[str]],
    remarks: Sequence[str],
    warnings: Sequence[str],
    checks: Sequence[Check] = (),
) -> str:
    """The verdict with its checks, the warnings, the summary and the remarks, as a piece of HTML.

    `summary` is a table whose first row holds the headings. All the texts are plain text.
    """
    return render(
        "writers/templates/findings.html.jinja",
        verdict=_verdict(checks) if checks else None,
        checks=[_check_row(check) for check in checks],
        warnings=warnings,
        summary=summary,
        remarks=remarks,
    )


def _verdict(checks: Sequence[Check]) -> dict[str, str | None]:
    return {
        "css_class": verdict_of(checks),
        "word": verdict_words.word(checks),
        "reason": leading(checks).reason,
    }


def _check_row(check: Check) -> dict[str, str]:
    css_classes = {
        "passes": "passes",
        "fails": "fails",
        "not checked": "incomplete" if check.required else "left-out",
    }
    return {
        "css_class": css_classes[check.state],
        "title": verdict_words.title(check),
        "state": verdict_words.state(check),
        "utilisation": verdict_words.used(check),
        "reason": check.reason,
    }


def cell(title: str, found: str) -> str:
    """The HTML for a notebook cell: the plain text `title` over `found`, which `findings` gives."""
    return render("writers/templates/notebook.html.jinja", title=title, findings_html=found)


def index_page(
    title: str,
    found: str,
    sheets: Sequence[Scene],
    drawings: Collection[str],
    numbers: Sequence[str],
    more: Sets | None = None,
) -> str:
    """The HTML page that shows the sheets and links every file in their folder.

    `found` is the HTML that `findings` gives. `drawings` and `numbers` are the names of the drawing
    files and of the data files beside the page. The sheets of any `more` sets are listed but not
    shown.
    """
    more = more or {}
    sheet_files = {
        name
        for sheet_set in (sheets, *more.values())
        for sheet in sheet_set
        for name in _own_files(sheet, drawings).values()
    }
    return render(
        "writers/templates/index.html.jinja",
        title=title,
        findings_html=found,
        other_drawings=[name for name in drawings if name not in sheet_files],
        data_files=numbers,
        entries=_entries("sheets", sheets, drawings),
        more={stem: _entries(stem, sheet_set, drawings) for stem, sheet_set in more.items()},
    )


@dataclass(frozen=True)
class _IndexEntry:
    """A sheet with its number in its set, its URL in each format, and the URL of any picture."""

    sheet: Scene
    number: int
    urls: Mapping[str, str]
    picture: str | None


def _entries(stem: str, sheets: Sequence[Scene], drawings: Collection[str]) -> list[_IndexEntry]:
    entries = []
    for number, sheet in enumerate(sheets, 1):
        urls = {form: quote(name) for form, name in _own_files(sheet, drawings).items()}
        if f"{stem}.pdf" in drawings:
            urls["pdf"] = f"{quote(stem)}.pdf#page={number}"
        entries.append(_IndexEntry(sheet, number, urls, urls.get("svg") or urls.get("png")))
    return entries


def _own_files(sheet: Scene, drawings: Collection[str]) -> dict[str, str]:
    """The names of the files that hold only this sheet, by format."""
    names = {form: f"{sheet.name}.{form}" for form in FORMATS}
    return {form: name for form, name in names.items() if name in drawings}
