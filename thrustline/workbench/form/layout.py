"""The groups and fields of a file's form, as the page is to show them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from thrustline.publish.live import Address
from thrustline.workbench.form import faults, values
from thrustline.workbench.form.parts import Part, capitalised
from thrustline.workbench.text.notes import note_at

_FIRST_ENTRIES, _LAST_ENTRIES = 90, 10
"""A long list shows so many from its start and its end. A new entry is among the last."""
_OPEN_ENTRIES = 4
_SUMMARY_VALUES = 3


@dataclass(frozen=True)
class Field:
    """One value. `control` is "line", "lines", "file", "choice", "switch" or "fixed". Or it is
    "material", with the address of the table whose typical values it chooses.

    A `rare` field is folded away. `typical` names the material that its value is typical of. A
    field that `chooses` the variant of its table changes the other fields too.
    """

    address: Address
    label: str
    help: str
    control: str
    value: str
    unit: str = ""
    placeholder: str = ""
    choices: Sequence[tuple[str, str]] = ()
    chooses: bool = False
    rare: bool = False
    typical: str = ""
    errors: Sequence[str] = ()


@dataclass(frozen=True)
class Addition:
    """A button that adds the table at `address`, or an entry to it, which may need a name."""

    address: Address
    label: str
    help: str
    needs_name: bool = False


@dataclass(frozen=True)
class Group:
    """A table or a list of tables. `summary` stands beside its label while it is closed."""

    address: Address
    label: str
    help: str
    summary: str
    is_open: bool
    removable: bool
    children: list["Group | Field"]
    additions: list[Addition]
    errors: list[str]
    remark: str


class Layout:
    """The form of one text. Each of its `errors` is shown once, at the nearest field or group."""

    def __init__(self, whole: Part, errors: Iterable[str] = ()) -> None:
        self._whole = whole
        self._errors = faults.by_address(whole, errors)

    def form(self) -> Group:
        return self._group(self._whole)

    def _group(self, part: Part) -> Group:
        is_long = part.is_list and len(part.value or ()) > _FIRST_ENTRIES + _LAST_ENTRIES
        members = self._entries(part) if part.is_list else self._members(part)
        absent = [each for each in members if self._is_addable(each)]
        children = [
            self._group(each) if each.is_table or each.is_list else self._field(each)
            for each in members
            if each not in absent
        ]
        additions = [self._addition(each, capitalised(each.one)) for each in absent]
        if part.is_list or part.has_own_names:
            additions.append(self._addition(part, f"Add {part.one}"))
        if part.growth:
            about = f"Makes this the first {part.growth.into} of several"
            additions.append(Addition(part.address, f"Add {part.growth.into}", about))
        siblings = part.parent.value if part.parent and part.parent.is_list else ()
        return Group(
            address=part.address,
            label=part.label,
            help=self._help(part),
            summary=_summary(part, children),
            is_open=not part.hints.folded and len(siblings) <= _OPEN_ENTRIES,
            removable=_is_removable(part),
            children=_with_materials(part, children),
            additions=additions,
            errors=self._taken(part),
            remark="The list is long. The entries between are under Text." if is_long else "",
        )

    def _entries(self, part: Part) -> list[Part]:
        count = len(part.value or ())
        shown = {*range(min(count, _FIRST_ENTRIES)), *range(max(count - _LAST_ENTRIES, 0), count)}
        return [part.at((index,)) for index in sorted(shown)]

    def _members(self, part: Part) -> list[Part]:
        """The usual keys, the others, and any that the file has by mistake."""
        given = part.value or {}
        keys = dict.fromkeys([*part.usual, *part.keys, *given])
        if part.parent is None:
            # What chose the kind describes the structure, and what is folded matters least.
            first = ["title", *part.choosing] if not set(part.choosing) <= set(part.usual) else []
            keys = dict.fromkeys([*first, *keys])
        members = [part.at((key,)) for key in keys if key != "$schema"]
        members.sort(key=lambda each: (each.is_table or each.is_list) and each.hints.folded)
        return [
            each
            for each in members
            if each.address[-1] not in part.hints.without or self._is_in_use(each)
        ]

    def _is_in_use(self, part: Part) -> bool:
        length = len(part.address)
        return part.value is not None or any(at[:length] == part.address for at in self._errors)

    def _is_addable(self, part: Part) -> bool:
        """Whether it is a table that the file lacks, and that means something by being there."""
        if not (part.is_table or part.is_list) or self._is_in_use(part) or part.is_required:
            return False
        return "default" not in part.schema or part.has_own_names

    def _addition(self, part: Part, label: str) -> Addition:
        return Addition(part.address, label, self._help(part), part.has_own_names)

    def _field(self, part: Part) -> Field:
        assert part.parent
        table, key = part.parent, part.address[-1]
        control = _control(part)
        value, unit = values.shown(part, part.value)
        default = part.schema.get("default")
        placeholder = "" if default is None else values.shown(part, default)[0]
        if control == "fixed":
            value, unit = f"{len(part.value['pixels'])} points in the picture", ""
        elif control == "switch":
            value = value or placeholder
        return Field(
            address=part.address,
            label=part.label,
            help=self._help(part),
            control=control,
            value=value,
            unit=unit,
            placeholder=part.hints.if_empty.get(str(key), placeholder),
            choices=_choices(part, value, placeholder) if control == "choice" else [],
            chooses=key == table.chooser,
            rare=key not in table.usual and not self._is_in_use(part),
            typical=_typical_of(part),
            errors=self._taken(part),
        )

    def _help(self, part: Part) -> str:
        own = None if part.is_table or part.is_list else part.hints.help.get(str(part.address[-1]))
        words = own or faults.plainly(self._whole, part.schema.get("description", ""))
        row = part.schema.get("x-row")
        return f"{words}. Type each point as {row} on a line of its own" if row else words

    def _taken(self, part: Part) -> list[str]:
        """The errors at or under a part that no field or group within it has taken."""
        places = [at for at in self._errors if at[: len(part.address)] == part.address]
        return [message for at in places for message in self._errors.pop(at)]


def _with_materials(table: Part, children: list[Group | Field]) -> list[Group | Field]:
    """The choice of a material stands above the first field that it fills in."""
    materials = table.hints.typical if table.is_table else {}
    keys = {key for typical in materials.values() for key in typical}
    filled = [each for each in children if isinstance(each, Field) and each.address[-1] in keys]
    if not filled:
        return children
    chooser = Field(
        address=table.address,
        label="Typical values",
        help="Fills in values for a first estimate. Replace them with your own when you have them",
        control="material",
        value=next((each.typical for each in filled if each.typical), ""),
        choices=[("", "choose a material"), *((name, name) for name in materials)],
    )
    first = children.index(filled[0])
    return [*children[:first], chooser, *children[first:]]


def _control(part: Part) -> str:
    value = part.value
    if isinstance(value, dict) and isinstance(value.get("pixels"), list):
        return "fixed"
    is_switch = part.schema.get("type") == "boolean" and "default" in part.schema
    if is_switch and isinstance(value, bool | None):
        return "switch"
    if values.choices(part):
        return "choice"
    if "x-row" in part.schema:
        return "lines"
    return "file" if part.schema and part.address[-1] == "file" else "line"


def _choices(part: Part, value: str, default: str) -> list[tuple[str, str]]:
    """Each word with its label. A wrong word is among them, so that the field shows the file."""

    def label(word: str) -> str:
        return part.hints.choices.get(word, word)

    words = dict.fromkeys([*map(str, values.choices(part)), *filter(None, [value])])
    listed = [(word, label(word)) for word in words]
    if part.is_required and value:
        return listed
    if_empty = f"{label(default)} (default)" if default else ""
    return [("", part.hints.if_empty.get(str(part.address[-1]), if_empty)), *listed]


def _typical_of(part: Part) -> str:
    """A value that has been changed in the text is typical no longer, whatever its comment says."""
    key = str(part.address[-1])
    materials = part.hints.typical
    if part.value is None or not materials:
        return ""
    matching = [name for name, given in materials.items() if given.get(key) == part.value]
    note = note_at(part.text, part.address)
    return note if note in matching else ""


def _summary(part: Part, children: list[Group | Field]) -> str:
    if part.is_list:
        return str(len(part.value or ()))
    given = [
        each
        for each in children
        if isinstance(each, Field) and each.value and each.control in ("line", "choice", "file")
    ]
    words = [
        dict(each.choices).get(each.value) or f"{each.value} {each.unit}".strip()
        # A bare count or a "no" says nothing without its label.
        for each in given
        if each.unit or re.match(r"(?!yes$|no$)[^\d-]", each.value)
    ]
    return ", ".join(words[:_SUMMARY_VALUES])


def _is_removable(part: Part) -> bool:
    """Not if the file would lack a table that it needs, or would be of another kind."""
    if part.parent is None or part.value is None or part.is_list:
        return False
    table = part.parent if part.parent.is_list and len(part.parent.value) == 1 else part
    if table.parent and table.parent.parent is None:
        choosing = [name for name in part.choosing if name in table.parent.value]
        if choosing == [table.address[0]] or ("default" in table.schema and table.keys):
            return False
    return not table.is_required
