"""Finding the field that an error is about, and saying it without the file's syntax."""

import re
from collections.abc import Iterable, Iterator

from thrustline.publish.live import Address
from thrustline.workbench.form.parts import Part, capitalised

_PLACE = re.compile(r"(?:\[\[?(\w+)\]\]?(?: (\d+))?(?: ([^:]+))?|([\w$]+)): (.*)", re.DOTALL)
_HEADING = re.compile(r"\[\[?([a-z_]+)\]\]?")
_SETTING = re.compile(r'\b([a-z_]+) = ("[^"]*"|\[\]|true\b|false\b)')
_SAID = {"[]": "none", "true": "yes", "false": "no"}
_PLAIN_WORDS = {
    r"\[\[x, \w+\], \.\.\.\]": "a list of points",
    r"\[(x|left|right), (\w+)\]": r"\1, \2",
    r"\bwrite (?=“)": "set ",
    r"\bWrite (?=“)": "Set ",
    r"^this (key|table) is missing\. Add (\S+ = \.\.\..*|\[.*)$": "this is needed.",
    r"^this key is missing": "this is needed",
    r"\. Add \w+ = \.\.\.( to \S+|\.?)\.?$": ".",
    r"^unknown key": "empty this field, since it is an unknown key",
    r"\b(Remove this key|[Ll]eave (this|the) key out)": "Empty this field",
    r"(?<=[a-z])_(?=[a-z]+\b(?!['\"./\\]\w|['\"]))": " ",
}


def by_address(whole: Part, errors: Iterable[str]) -> dict[Address, list[str]]:
    """The messages for each table or value. Those that name none stand under the empty address."""
    found: dict[Address, list[str]] = {}
    for error in errors:
        address, message = _placed(whole, error)
        found.setdefault(address, []).append(plainly(whole, message))
    return found


def plainly(whole: Part, message: str) -> str:
    """A sentence about the file, with the form's labels for its tables and settings."""

    def label(heading: re.Match[str]) -> str:
        return f"“{whole.at((heading[1],)).label}”" if heading[1] in whole.keys else heading[0]

    def setting(match: re.Match[str]) -> str:
        key, word = match[1], match[2].strip('"')
        for table in _tables(whole):
            if key in table.keys:
                field = table.at((key,))
                return f"“{field.label}: {field.hints.choices.get(word, _SAID.get(word, word))}”"
        return match[0]

    message = _SETTING.sub(setting, message)
    for pattern, words in _PLAIN_WORDS.items():
        message = re.sub(pattern, words, message)
    message = _HEADING.sub(label, message)
    # A file's name or a symbol keeps its case.
    return capitalised(message) if re.match(r"[a-z]+ ", message) else message


def _tables(whole: Part) -> Iterator[Part]:
    """The file's tables, with the first of each list."""
    for name in whole.value:
        part = whole.at((name,))
        part = part.at((0,)) if part.is_list else part
        if part.is_table:
            yield part


def _placed(whole: Part, error: str) -> tuple[Address, str]:
    match = _PLACE.fullmatch(error)
    if match is None:
        return (), error
    table, number, keys, top_key, message = match.groups()
    part = whole.at((table or top_key,))
    if not part.schema and part.value is None:
        return (), error
    if number and part.is_list:
        part = part.at((int(number) - 1,))
        if part.value is None:
            return part.address[:1], error
    if not keys:
        return part.address, message
    for steps in ((keys,), tuple(keys.split("."))):
        field = part.at(steps)
        if field.value is not None or (len(steps) == 1 and steps[0] in part.keys):
            return field.address, message
    return part.address, f"{keys}: {message}"
