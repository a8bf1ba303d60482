"""The index page of a folder of sheets, and the findings that it shares with a notebook."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from graphic.verdict import Check, blocks_pass, leading, verdict_of
from output.drawing.excerpt import lead_picture
from output.drawing.scene import Purpose, Scene
from output.text import verdict_words
from output.text.names import abridged
from output.text.passage import Passage
from output.writers import FORMATS
from output.writers.svg import inline_svg
from output.writers.templating import render
from output.writers.web_fonts import font_faces

Sets = Mapping[str, Sequence[Scene]]
"""Sets of sheets. Each key is the stem of the PDF file that holds the whole set."""

_HEADINGS: dict[Purpose | None, str] = {
    "assessment": "Sheets for the assessment",
    "construction": "Sheets for construction",
    "teaching": "Sheets for teaching",
    None: "Other sheets",
}


@dataclass(frozen=True)
class Findings:
    """What a page says of a structure. All is plain text."""

    title: str
    checks: Sequence[Check]
    warnings: Sequence[str]
    summary: Sequence[Passage]


@dataclass(frozen=True)
class Contents:
    """What the folder holds.

    `drawings` and `numbers` are the names of the drawing files and of the data files. The sheets of
    any `more` sets are listed but not shown. `left_out` names the sheets that were not chosen.
    """

    sheets: Sequence[Scene]
    drawings: Collection[str]
    numbers: Sequence[str]
    more: Sets
    left_out: Sequence[str]


def cell(findings: Findings) -> str:
    """The HTML for a notebook cell."""
    return render("writers/templates/notebook.html.jinja", **_values(findings))


def index_page(findings: Findings, contents: Contents) -> str:
    """The HTML page that gives the answer and its drawing, and links every file in the folder."""
    drawings = contents.drawings
    entries = _entries("sheets", contents.sheets, drawings)
    more = {stem: _entries(stem, sheets, drawings) for stem, sheets in contents.more.items()}
    sheet_files = {
        name
        for sheets in (contents.sheets, *contents.more.values())
        for sheet in sheets
        for name in _own_files(sheet, drawings).values()
    }
    picture = lead_picture(contents.sheets)
    return render(
        "writers/templates/index.html.jinja",
        **_values(findings),
        picture=picture and inline_svg(picture, font_faces([picture])),
        pictured=picture and next(each for each in entries if each.sheet.name == picture.name),
        groups=_by_purpose(entries),
        more=more,
        left_out=abridged(contents.left_out, most=12),
        other_drawings=[name for name in drawings if name not in sheet_files],
        data_files=contents.numbers,
    )


def _values(findings: Findings) -> dict[str, object]:
    """What the macros in findings.html.jinja take."""
    checks = findings.checks
    return {
        "title": findings.title,
        "verdict": _verdict(checks) if checks else None,
        "checks": [_check_row(check) for check in checks],
        "warnings": findings.warnings,
        "summary": [passage for passage in findings.summary if passage],
    }


def _verdict(checks: Sequence[Check]) -> dict[str, object]:
    governing = leading(checks)
    others = [check for check in checks if check is not governing]
    return {
        "css_class": verdict_of(checks),
        "word": verdict_words.word(checks),
        "governing": _check_row(governing),
        "also_failing": [check.name for check in others if check.state == "fails"],
        "also_needed": [
            check.name for check in others if check.state == "not checked" and blocks_pass(check)
        ],
        "not_checked": [
            check.name for check in others if check.state == "not checked" and not check.required
        ],
    }


def _check_row(check: Check) -> dict[str, object]:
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
        "bar": round(100 * min(max(check.utilisation or 0.0, 0.0), 1.0)),
        "reason": check.reason,
    }


@dataclass(frozen=True)
class _IndexEntry:
    """A sheet with its number in its set, its URL in each format, and the URL of any picture."""

    sheet: Scene
    number: int
    urls: Mapping[str, str]
    picture: str | None

    @property
    def url(self) -> str:
        """Where a click on the sheet leads."""
        return self.picture or next(iter(self.urls.values()))


def _entries(stem: str, sheets: Sequence[Scene], drawings: Collection[str]) -> list[_IndexEntry]:
    entries = []
    for number, sheet in enumerate(sheets, 1):
        urls = {form: quote(name) for form, name in _own_files(sheet, drawings).items()}
        if f"{stem}.pdf" in drawings:
            urls["pdf"] = f"{quote(stem)}.pdf#page={number}"
        entries.append(_IndexEntry(sheet, number, urls, urls.get("svg") or urls.get("png")))
    return entries


def _by_purpose(entries: Sequence[_IndexEntry]) -> dict[str, list[_IndexEntry]]:
    """The entries under the heading of each sheet's main set."""
    groups: dict[str, list[_IndexEntry]] = {heading: [] for heading in _HEADINGS.values()}
    for entry in entries:
        groups[_HEADINGS[next(iter(entry.sheet.purposes), None)]].append(entry)
    return {heading: group for heading, group in groups.items() if group}


def _own_files(sheet: Scene, drawings: Collection[str]) -> dict[str, str]:
    """The names of the files that hold only this sheet, by format."""
    names = {form: f"{sheet.name}.{form}" for form in FORMATS}
    return {form: name for form, name in names.items() if name in drawings}
