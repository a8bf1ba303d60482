"""The page that shows a folder of sheets and links its tables."""

from collections.abc import Collection, Mapping, Sequence
from html import escape
from urllib.parse import quote

from graphic.verdict import Check, leading, verdict_of
from output.drawing.scene import Scene
from output.text import verdict_words
from output.text.lettering import printable
from output.writers import FORMATS

Sets = Mapping[str, Sequence[Scene]]
"""Sets of sheets, each under the stem of the file that holds it whole."""

_STYLE = """
body { font: 16px/1.5 'DejaVu Serif', Georgia, serif; color: #1a1a1a; background: #f4f2ec; margin: 0 }
main { max-width: 90rem; margin: auto; padding: 1.5rem }
h1 { margin: 0 0 1rem; overflow-wrap: anywhere } h2 { font-size: 1.1rem; margin: 2rem 0 .5rem }
a { color: #1c4f8f } ol { columns: 22rem }
.scroll { overflow-x: auto } table { border-collapse: collapse; background: #fff }
th, td { padding: .25rem .9rem; text-align: right; border-bottom: 1px solid #d9d6cc; white-space: nowrap }
th:first-child, td:first-child { text-align: left }
.file { font-size: .8rem; font-weight: normal; margin-left: .4rem }
.warning { color: #94600a }
.passes { --ink: #2d6a3e } .fails { --ink: #b3261e } .incomplete { --ink: #855508 } .left-out { --ink: #5c5c5c }
.verdict { margin: 0 0 1rem; padding: .8rem 1rem; background: #fff; border-left: .4rem solid var(--ink) }
.verdict strong { color: var(--ink); font-size: 1.5rem; margin-right: .3rem }
.checks { width: 100%; margin-bottom: 1.5rem; font-size: .9rem }
.checks td, .checks th { text-align: left; vertical-align: top; white-space: normal; overflow-wrap: anywhere }
.checks td:first-child { min-width: 13rem } .checks :is(td, th):nth-child(3) { text-align: right; white-space: nowrap }
.checks td:nth-child(2) { color: var(--ink); white-space: nowrap } .checks .left-out { color: var(--ink) }
.checks :is(.fails, .incomplete) td:nth-child(-n + 2) { font-weight: bold }
@media (max-width: 44rem) {
  .checks tr { display: flex; flex-wrap: wrap; gap: 0 .6rem; padding: .4rem .7rem; border-bottom: 1px solid #d9d6cc }
  .checks tr:first-child { display: none } .checks td { padding: 0; border: 0 }
  .checks td:first-child { flex: 1; min-width: 0 } .checks td:last-child { width: 100% }
}
img { width: 100%; height: auto; background: #fff; box-shadow: 0 1px 6px #0003 }
"""


def _text(value: str) -> str:
    return escape(printable(value))


def _link(name: str, words: str = "") -> str:
    return f'<a href="{quote(name)}">{_text(words or name)}</a>'


def _verdict(checks: Sequence[Check]) -> list[str]:
    def row(check: Check) -> str:
        kind = {
            "passes": "passes",
            "fails": "fails",
            "not checked": "incomplete" if check.required else "left-out",
        }
        cells = (
            verdict_words.title(check),
            verdict_words.state(check),
            verdict_words.used(check),
            check.reason,
        )
        return (
            f'<tr class="{kind[check.state]}">'
            + "".join(f"<td>{_text(cell)}</td>" for cell in cells)
            + "</tr>"
        )

    word, reason = verdict_words.word(checks), _text(leading(checks).reason)
    return [
        f'<p class="verdict {verdict_of(checks)}"><strong>{word}:</strong> {reason}</p>',
        '<table class="checks"><tr><th>Check</th><th>State</th><th>Used</th><th>Finding</th></tr>',
        *map(row, checks),
        "</table>",
    ]


def findings(
    summary: Sequence[Sequence[str]],
    remarks: Sequence[str],
    warnings: Sequence[str],
    checks: Sequence[Check] = (),
) -> str:
    """As HTML. `summary` is a table whose first row is its heading, and `remarks` follow it."""

    def row(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{_text(cell)}</{tag}>" for cell in cells) + "</tr>"

    lines = _verdict(checks) if checks else []
    lines += [f'<p class="warning">Warning: {_text(warning)}</p>' for warning in warnings]
    if rows := [row(cells, "td") for cells in summary[1:]]:
        lines += ['<div class="scroll"><table>', row(summary[0], "th"), *rows, "</table></div>"]
    return "\n".join([*lines, *(f"<p>{_text(remark)}</p>" for remark in remarks)])


def cell(title: str, found: str) -> str:
    """The `findings` for a notebook. The classes keep MathJax from reading a user's dollar signs."""
    heading = f"<p><strong>{_text(title)}</strong></p>\n" if title else ""
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{heading}{found}\n</div>'


def _own_files(sheet: Scene, drawings: Collection[str]) -> dict[str, str]:
    return {form: name for form in FORMATS if (name := f"{sheet.name}.{form}") in drawings}


def _links(sheet: Scene, stem: str, number: int, drawings: Collection[str]) -> list[str]:
    """One for each format. In a PDF the sheet is the page `number` of its set."""
    addresses = {form: quote(file) for form, file in _own_files(sheet, drawings).items()}
    addresses |= {"pdf": f"{quote(stem)}.pdf#page={number}"} if f"{stem}.pdf" in drawings else {}
    return [
        f' <a class="file" href="{address}">{form.upper()}</a>'
        for form, address in addresses.items()
    ]


def index_page(
    title: str,
    found: str,
    sheets: Sequence[Scene],
    drawings: Collection[str],
    numbers: Sequence[str],
    more: Sets | None = None,
) -> str:
    """`found` is what `findings` gives. `drawings` and `numbers` name the files that stand beside the page.

    The sheets of any `more` sets are listed but not shown.
    """
    own, sets = [_own_files(sheet, drawings) for sheet in sheets], more or {}
    single = {
        name
        for each in (sheets, *sets.values())
        for sheet in each
        for name in _own_files(sheet, drawings).values()
    }
    whole = [name for name in drawings if name not in single]
    lines = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(title)}</title>\n<style>{_STYLE}</style>\n<main>\n<h1>{_text(title)}</h1>",
        found,
        *([f"<p>Drawings: {', '.join(map(_link, whole))}.</p>"] if whole else []),
        f"<p>Numbers: {', '.join(map(_link, numbers))}.</p>",
        "<p>To keep the scales true, open a sheet and print it at 100 %.</p>\n<ol>",
    ]
    pictures = []
    for i, (sheet, files) in enumerate(zip(sheets, own, strict=True), 1):
        name, picture = _text(sheet.title), files.get("svg") or files.get("png")
        links = _links(sheet, "sheets", i, drawings)
        if picture is None:
            lines.append(f"<li>{name}{''.join(links)}</li>")
            continue
        size = f'width="{sheet.width_mm:.0f}" height="{sheet.height_mm:.0f}"'
        lines.append(f'<li><a href="#sheet-{i}">{name}</a></li>')
        pictures.append(f'<h2 id="sheet-{i}">{i}. {name}{"".join(links) * (len(links) > 1)}</h2>')
        pictures.append(
            f'<a href="{quote(picture)}"><img src="{quote(picture)}" alt="{name}" {size}></a>'
        )
    lines.append("</ol>")
    for stem, each in sets.items():
        items = (
            f"<li>{_text(s.title)}{''.join(_links(s, stem, i, drawings))}</li>"
            for i, s in enumerate(each, 1)
        )
        lines += [f"<h2>{_text(stem.capitalize())}</h2>\n<ol>", *items, "</ol>"]
    return "\n".join([*lines, *pictures, "</main>\n</html>\n"])
