"""Changing one value in a file's text."""

import json
import tomllib
from importlib.resources import files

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
