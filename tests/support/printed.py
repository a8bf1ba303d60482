"""A report as a reader has it: only the text that is printed on its pages."""

import re
import unicodedata
from functools import cached_property

import pypdfium2

NUMBER = r"-?\d+(?:\.\d+)?(?:·10-?\d+)?"


def value(text):
    return float(text.replace("·10", "e"))


class Printed:
    """The `pages` of a PDF as plain text, with their `sizes` in millimetres."""

    def __init__(self, path):
        document = pypdfium2.PdfDocument(path.read_bytes())
        self.sizes = [tuple(round(side * 25.4 / 72) for side in p.get_size()) for p in document]
        texts = [page.get_textpage().get_text_bounded() for page in document]
        self.pages = [
            unicodedata.normalize("NFKC", text).replace("−", "-").replace("\r", "")
            for text in texts
        ]
        document.close()

    @cached_property
    def text(self):
        return "\n".join(self.pages)

    def prose(self, page=None):
        """One page, or all of them, on one line."""
        return " ".join((self.text if page is None else self.pages[page]).split())

    def after(self, start):
        """The text from the last place where `start` stands, which is not in the contents."""
        return self.text[self.text.rindex(start) :]


def stated(text, *meanings):
    """The first number after the equals sign of each line that starts with one of `meanings`."""
    patterns = [r"\s+".join(map(re.escape, meaning.split())) for meaning in meanings]
    return [value(re.search(rf"(?m)^{each}[^=]*=\s*({NUMBER})", text)[1]) for each in patterns]


def rows(text, caption, count):
    """The numbers in each of the first `count` rows of the table under `caption`."""
    lines = text[text.index(caption) :].splitlines()[1:]
    found = [re.findall(rf"(?<!\S)(?:{NUMBER}|–)(?!\S)", line) for line in lines]
    cells = [each for each in found if len(each) >= 3][:count]
    return [[0.0 if cell == "–" else value(cell) for cell in row] for row in cells]
