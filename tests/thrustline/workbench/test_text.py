"""Changing values in a file's text. Document.with_value does the same to plain data."""

import json
import random
import tomllib
from functools import reduce
from importlib.resources import files
from operator import getitem

import pytest

from thrustline import InputError
from thrustline.common.units import Units
from thrustline.inputs.document import Document
from thrustline.publish.live import LengthEdit
from thrustline.workbench.text.file_text import FileText
from thrustline.workbench.text.lengths import written_like

# The text has the old part in place of @, and must come out with the new part there.
CHANGES = {
    "comments": ("# it's 4\na = 4\n[t] # 4\nb = @ # 4\n", "4", ("t", "b")),
    "tables apart": ("[[l]]\nx=1_0\n[t]\n[[l]]\nx = @\n", "1e1", ("l", 1, "x")),
    "table between": ("[[l]]\nx = 1\n[t]\nx = @\n[[l]]\nx = 1", "1", ("t", "x")),
    "list": ("p = [[0, 0], [0, @]]", "'5 m'", ("p", 1, 1)),
    "long list": ("p = [\n  [0, 0], # A\n  [ @ ,0 ]\n]\n", "0", ("p", 1, 0)),
    "inline tables": ("l = [{x=1}, {x = @,y=1}]", "1", ("l", 1, "x")),
    "dotted keys": ("t.a = 1\nu = 1\nt . 'b' = @\n", "1", ("t", "b")),
    "hexadecimal": ("a = @", "0x10", ("a",)),
    "escapes": ("a = @ # m", '"5\\u0020m"', ("a",)),
    "header in a string": ('s = """\n[[l]]\nx = 1\n"""\n[[l]]\nx = @\n', "1", ("l", 0, "x")),
    "header in a list": ("p = [\n[1]\n]\n[t]\na = @", "1", ("t", "a")),
    "line ends": ("[[l]]\r\nx = 1\r\n[t]\r\n[[l]] # B\r\nx = @\r\n", "1", ("l", 1, "x")),
    "no-break spaces": ("a\u00a0=\u00a0@\u00a0# m", '"5\u00a0m"', ("a",)),
    "JSON": ('{"a": 2, "t": {"a": @}}', "2.0", ("t", "a")),
    "JSON lists": (' {"s": "]}", "p" : [ [0,0] ,\n[0,@] ]}', '"5 m"', ("p", 1, 1)),
}
# Here ("t", "b") is missing, and @ is where it must be added.
ADDITIONS = {
    "table": ("[t]\n  a = 1 # one@\n\n# next\n[u]", "\n  b = 7.5"),
    "line ends": ("[t]\r\na = 1@\r\n[u]\r\n", "\r\nb = 7.5"),
    "inline table": ("t = { a = 1, c = true@ }", ", b = 7.5"),
    "after a long list": ("t = { p = [\n  1,\n], a = 1@ }", ", b = 7.5"),
    "dotted keys": ("t.a = 1@", "\nt.b = 7.5"),
    "JSON": ('{"t": {\n  "a": 2@\n}}', ',\n  "b": 7.5'),
    "JSON in one line": ('{"t": {"a": 2@}}', ', "b": 7.5'),
}
EXAMPLES = {path.name: path for path in (files("thrustline") / "examples").iterdir()}


@pytest.mark.parametrize(("text", "old", "address"), CHANGES.values(), ids=CHANGES)
def test_one_value_changes_and_nothing_else(text, old, address):
    changed = FileText(text.replace("@", old)).with_value(address, 7.5)
    assert changed.content == text.replace("@", "7.5")


@pytest.mark.parametrize(("text", "added"), ADDITIONS.values(), ids=ADDITIONS)
def test_a_missing_key_is_added_in_the_style_of_its_table(text, added):
    changed = FileText(text.replace("@", "")).with_value(("t", "b"), 7.5)
    assert changed.content == text.replace("@", added)


def addresses(data, above=()):
    """The address of every string and number."""
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from addresses(value, (*above, key))
    elif not isinstance(data, bool):
        yield above


@pytest.mark.parametrize("name", sorted(name for name in EXAMPLES if name.endswith(".toml")))
def test_every_value_of_an_example_can_be_changed(name):
    toml = EXAMPLES[name].read_text("utf-8")
    data = tomllib.loads(toml)
    for text in (toml, json.dumps(data, indent=2)):
        for address in addresses(data):
            changed = FileText(text).with_value(address, "7.5 cm")
            assert changed.parse() == Document(data).with_value(address, "7.5 cm").data
            before, after = changed.content.split('"7.5 cm"')
            assert text.startswith(before)
            assert text.endswith(after)


@pytest.mark.parametrize("address", [("t", "a", "b"), ("l", 2, "x"), ("l", "x"), ("u", 1)])
def test_a_value_that_cannot_be_placed_is_refused(address):
    with pytest.raises(InputError, match="no place for this value"):
        FileText("[t]\na = 1\n[[l]]\n").with_value(address, 7.5)


@pytest.mark.parametrize(
    ("old", "new"),
    [(2, 3.14), (None, 3.14), ("200cm", "314cm"), ("7 ft", "10.3 ft"), ("6 ft 7 in", "10 ft 4 in")],
)
def test_a_value_is_rounded_in_its_own_unit(old, new):
    assert written_like(old, LengthEdit((), 3.14159, 0.03, (0, 10), Units())) == new


APART = """\
# The file's own comment.
title = "T"  # kept

[[load]]
x = 1  # first

[section]
depth = 2

# The lorry.
[[load]]  # second
x = 2

# What to draw.
[sheet]
paper = "A4"
"""
LORRY = "# The lorry.\n[[load]]  # second\nx = 2\n\n"
# The address, the value, and the old and the new part of APART.
TABLES = {
    "an entry follows the last": (("load", 2), {"x": 3}, LORRY, f"{LORRY}[[load]]\nx = 3\n\n"),
    "an entry goes with its comments": (("load", 1), None, LORRY, ""),
    "a table stands before the sheet": (("a", "b"), True, "# What", "[a]\nb = true\n\n# What"),
    "a key goes with its line": (("load", 0, "x"), None, "x = 1  # first\n", ""),
    "a table changes key by key": (("load", 0), {"x": 1, "y": 5}, "first\n", "first\ny = 5\n"),
    "a key at the top": (("format",), 1, "kept\n", "kept\nformat = 1\n"),
}


@pytest.mark.parametrize(("address", "value", "old", "new"), TABLES.values(), ids=TABLES)
def test_tables_come_and_go_while_the_rest_stays_in_its_order(address, value, old, new):
    assert FileText(APART).with_value(address, value).content == APART.replace(old, new)


def test_a_point_is_added_and_removed_beside_the_comments_of_others():
    text = FileText("p = [\n  [0, 0],  # A\n  [1, 1]  # B\n]\n").with_value(("p", 2), [2, 0])
    assert text.content == "p = [\n  [0, 0],  # A\n  [1, 1],  # B\n  [2, 0]\n]\n"
    assert text.with_value(("p", 0), None).content == "p = [\n  [1, 1],  # B\n  [2, 0]\n]\n"


AWKWARD = [
    APART,
    APART.replace("\n", "\r\n").rstrip(),
    "",
    "t.a = 1\nu = { v.w = 2, l = [{x = 1}, {}], e = [] }\nt.'b c' = '#]'  # \"\n",
    's = """\n[[l]]\n"""""\n[c.one]\nx = 1\n[[l]]\n[l.t]\nd = 2020-01-01 10:00:00\n[c.two]\n[[l]]',
    '{"a": {"b": [1, {"c": "\\"}"}], "d": {}},\n "l": [\n  {"x": 1},\n  {"x": 2}\n ]\n}',
]
VALUES = [None, None, 7, 'a"\\\n\x7f', False, [], {"k": [1]}, [{"k": 1}, {"j": 2}], [[0.5, 9]] * 12]


def pruned(data):
    """Without empty tables and lists, since TOML loses one with its last dotted key or header."""
    if isinstance(data, dict):
        return {key: pruned(each) for key, each in data.items() if pruned(each) not in ({}, [])}
    return [pruned(each) for each in data] if isinstance(data, list) else data


def places(data, above=()):
    """The address of every value, and of a new one in every table and list."""
    if isinstance(data, dict | list):
        yield (*above, "new key" if isinstance(data, dict) else len(data))
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield (*above, key)
            yield from places(value, (*above, key))


@pytest.mark.parametrize("content", AWKWARD)
def test_any_run_of_changes_gives_the_text_of_the_changed_data(content):
    chance = random.Random(1)
    for _ in range(40):
        text = FileText(content)
        for _ in range(4):
            data = text.parse()
            address, value = chance.choice(list(places(data))), chance.choice(VALUES)
            holder = reduce(getitem, address[:-1], data)
            if isinstance(holder, list) and address[-1] == len(holder):
                holder.append(0)
            elif isinstance(holder, dict):
                holder.setdefault(address[-1], 0)
            before, text = text, text.with_value(address, value)
            expected = Document(data).with_value(address, value).data
            assert pruned(text.parse()) == pruned(expected), (before.content, address, value)
