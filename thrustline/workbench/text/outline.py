"""Where each value and each table stands in a text that is known to be valid TOML or JSON.

No parser gives these positions. tomlkit keeps comments, but its writer gathers [[load]] tables
that stand apart, and puts a new key below the comment that introduces the next table.
"""

import json
import re
import tomllib
from dataclasses import dataclass

from thrustline.publish.live import Address

_STRING = r'''"""(?:[^\\]|\\.)*?"{3,5}|'{3}.*?'{3,5}|"(?:[^"\\]|\\.)*+"|'[^']*+\''''
_KEY = re.compile(rf"""(?:{_STRING}|[^=:\]"'])++""", re.DOTALL)
_SCALAR = re.compile(rf"{_STRING}|[^,\]}}#\r\n]*[^,\]}}#\s]", re.DOTALL)
_GAP = re.compile(r"(?:[\s,]|#[^\n]*)*+")
_REST_OF_LINE = re.compile(r"[^\r\n]*")


@dataclass(frozen=True)
class Entry:
    """A key with its value, or an item of a list. The value runs from `value` to `end`.

    `owner` is the table under whose header it stands or, if it is `inline`, the table or list
    between whose brackets it stands.
    """

    start: int
    value: int
    end: int
    owner: Address
    inline: bool


def with_plain_spaces(text: str) -> str:
    """The text without the no-break spaces that come with pasting from a web page."""
    return text.replace("\u00a0", " ")


class Outline:
    """The `entries` of a text, and the start of each table's header in `headers`.

    `text` is the `original` with plain spaces, so that positions hold in both.
    """

    def __init__(self, text: str, is_json: bool) -> None:
        self.original = text
        self.text = text = with_plain_spaces(text)
        self.is_json = is_json
        self.entries: dict[Address, Entry] = {}
        self.headers: dict[Address, int] = {}
        self._last_index: dict[Address, int] = {}
        position = self._past_gap(0)
        if is_json:
            self._entry((), (), position, position, inline=True)
            return
        table: Address = ()
        while position < len(text):
            if text[position] == "[":
                table = self._header(position)
                position = self.line_end(position)
            else:
                position = self._pair(table, position, inline=False)
            position = self._past_gap(position)

    def line_start(self, position: int) -> int:
        return self.text.rfind("\n", 0, position) + 1

    def line_end(self, position: int) -> int:
        """The end of the line, before its line break."""
        return self._past(_REST_OF_LINE, position)

    def _header(self, start: int) -> Address:
        is_list = self.text.startswith("[[", start)
        keys, _ = self._keys(start + 1 + is_list)
        address: Address = ()
        for count, key in enumerate(keys, 1):
            address += (key,)
            if is_list and count == len(keys):
                self._last_index[address] = self._last_index.get(address, -1) + 1
            if address in self._last_index:
                address += (self._last_index[address],)
        self.headers[address] = start
        return address

    def _keys(self, start: int) -> tuple[list[str], int]:
        """The parts of a dotted key, and the position of the sign that ends it."""
        end = self._past(_KEY, start)
        written = self.text[start:end]
        if self.is_json:
            return [json.loads(written)], end
        keys = []
        nested = tomllib.loads(f"{written}= 0")
        while nested:
            ((key, nested),) = nested.items()
            keys.append(key)
        return keys, end

    def _pair(self, owner: Address, start: int, inline: bool) -> int:
        keys, sign = self._keys(start)
        return self._entry((*owner, *keys), owner, start, self._past_gap(sign + 1), inline)

    def _entry(self, address: Address, owner: Address, start: int, value: int, inline: bool) -> int:
        """Record an entry with all that it holds, and return its end."""
        opening = self.text[value]
        end = self._members(address, value) if opening in "[{" else self._past(_SCALAR, value)
        self.entries[address] = Entry(start, value, end, owner, inline)
        return end

    def _members(self, owner: Address, opening: int) -> int:
        position = self._past_gap(opening + 1)
        index = 0
        while self.text[position] not in "]}":
            if self.text[opening] == "{":
                position = self._pair(owner, position, inline=True)
            else:
                position = self._entry((*owner, index), owner, position, position, inline=True)
            position = self._past_gap(position)
            index += 1
        return position + 1

    def _past_gap(self, position: int) -> int:
        return self._past(_GAP, position)

    def _past(self, pattern: re.Pattern[str], position: int) -> int:
        match = pattern.match(self.text, position)
        assert match
        return match.end()
