"""The page that shows a folder of sheets and links its tables."""

from collections.abc import Collection, Sequence
from html import escape
from urllib.parse import quote

from output.lettering import printable
from output.scene import Sheet
from output.writers import FORMATS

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
img { width: 100%; height: auto; background: #fff; box-shadow: 0 1px 6px #0003 }
"""


def _text(value: str) -> str:
    return escape(printable(value))


def _link(name: str, words: str = "") -> str:
    return f'<a href="{quote(name)}">{_text(words or name)}</a>'


def findings(summary: Sequence[Sequence[str]], remarks: Sequence[str], warnings: Sequence[str]) -> str:
    """As HTML. `summary` is a table whose first row is its heading, and `remarks` follow it."""

    def row(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{_text(cell)}</{tag}>" for cell in cells) + "</tr>"

    lines = [f'<p class="warning">Warning: {_text(warning)}</p>' for warning in warnings]
    if rows := [row(cells, "td") for cells in summary[1:]]:
        lines += ['<div class="scroll"><table>', row(summary[0], "th"), *rows, "</table></div>"]
    return "\n".join([*lines, *(f"<p>{_text(remark)}</p>" for remark in remarks)])


def cell(title: str, found: str) -> str:
    """The `findings` for a notebook. The classes keep MathJax from reading a user's dollar signs."""
    heading = f"<p><strong>{_text(title)}</strong></p>\n" if title else ""
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{heading}{found}\n</div>'


def index_page(
    title: str, found: str, sheets: Sequence[Sheet], drawings: Collection[str], numbers: Sequence[str]
) -> str:
    """`found` is what `findings` gives. `drawings` and `numbers` name the files that stand beside the page."""
    own = [{form: name for form in FORMATS if (name := f"{sheet.name}.{form}") in drawings} for sheet in sheets]
    whole = [name for name in drawings if not any(name in files.values() for files in own)]
    lines = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(title)}</title>\n<style>{_STYLE}</style>\n<main>\n<h1>{_text(title)}</h1>",
        found,
        *([f"<p>Drawings: {', '.join(map(_link, whole))}.</p>"] if whole else []),
        f"<p>Numbers: {', '.join(map(_link, numbers))}.</p>",
        "<p>To keep the scales true, open a sheet and print it at 100 %.</p>\n<ol>",
    ]
    pictures, document = [], next((name for name in whole if name.endswith(".pdf")), None)
    for i, (sheet, files) in enumerate(zip(sheets, own, strict=True), 1):
        name, picture = _text(sheet.title), files.get("svg") or files.get("png")
        addresses = {form: quote(file) for form, file in files.items()}
        addresses |= {"pdf": f"{quote(document)}#page={i}"} if document else {}
        links = "".join(f' <a class="file" href="{address}">{form.upper()}</a>' for form, address in addresses.items())
        if picture is None:
            lines.append(f"<li>{name}{links}</li>")
            continue
        size = f'width="{sheet.width_mm:.0f}" height="{sheet.height_mm:.0f}"'
        lines.append(f'<li><a href="#sheet-{i}">{name}</a></li>')
        pictures.append(f'<h2 id="sheet-{i}">{i}. {name}{links if len(addresses) > 1 else ""}</h2>')
        pictures.append(f'<a href="{quote(picture)}"><img src="{quote(picture)}" alt="{name}" {size}></a>')
    return "\n".join([*lines, "</ol>", *pictures, "</main>\n</html>\n"])
