"""Right-to-left writing within the sheets' lines, which run from left to right.

Unicode's isolates are invisible characters that set a piece of text apart. Without them the figures
after a Hebrew or Arabic name would join it, and change sides with their signs.
"""

import re
from collections.abc import Iterable

_OPEN, _CLOSE = "\u2068", "\u2069"
_ISOLATES = dict.fromkeys(range(0x2066, 0x206A))
_LETTER = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
# Right-to-left words with the signs and digits between them, and a whole number that ends them.
_STRETCH = rf"{_LETTER}(?:(?:{_LETTER}|[\W\d])*{_LETTER})?(?: \d+\b(?![.,]\d))?"


def isolated(text: str) -> str:
    """`text`, set apart as a whole if it is mostly right-to-left, or else in the parts that are."""
    if text.isascii():
        return text
    text = text.translate(_ISOLATES)
    if 2 * len(re.findall(_LETTER, text)) > sum(map(str.isalpha, text)):
        return f"{_OPEN}{text}{_CLOSE}"
    return re.sub(_STRETCH, rf"{_OPEN}\g<0>{_CLOSE}", text)


def parts(text: str) -> list[str]:
    """The isolates of `text` and what lies between them, in their order on the paper.

    Each part runs in the direction of its first letter.
    """
    return list(filter(None, re.split(f"[{_OPEN}{_CLOSE}]", text)))


def is_right_to_left(text: str) -> bool:
    """Whether the whole of `text` is one isolate."""
    return text.startswith(_OPEN) and text.find(_CLOSE) == len(text) - 1


def balanced(lines: Iterable[str]) -> list[str]:
    """The lines of a broken text. An isolate that was cut is closed, and reopened on the next."""
    whole = []
    is_open = False
    for line in lines:
        line = _OPEN * is_open + line
        is_open = line.count(_OPEN) > line.count(_CLOSE)
        whole.append(line + _CLOSE * is_open)
    return whole
