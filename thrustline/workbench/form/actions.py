"""What the form's fields and buttons change in a file. Each raises InputError."""

from typing import Any

from thrustline.common.errors import choose_from, refuse
from thrustline.workbench.form import values
from thrustline.workbench.form.hints import Growth
from thrustline.workbench.form.parts import Part
from thrustline.workbench.messages import Change
from thrustline.workbench.text.changes import with_changes
from thrustline.workbench.text.file_text import FileText
from thrustline.workbench.text.notes import note_at


def with_typed(field: Part, text: str, unit: str) -> FileText:
    """The file with what was typed or chosen in a field."""
    assert field.parent
    if (text, unit) == values.shown(field, field.value):
        return field.text
    value = values.typed(field, text, unit)
    table = field.parent
    if field.address[-1] == table.chooser and text in table.variants:
        return _as_variant(table, text)
    return with_changes(field.text, [Change(address=field.address, value=value)])


def with_addition(part: Part, name: str | None) -> tuple[FileText, Part]:
    """The file with a new table, an entry of a list or a key called `name`, and the new part."""
    text = part.text
    if part.growth:
        return _grown(part, part.growth)
    if part.is_list:
        new = part.at((len(part.value or ()),))
        value = part.value[-1] if part.value and part.hints.repeats else _start(new)
    elif part.has_own_names and name:
        new = part.at((name,))
        value = _start(new) if new.is_table else 0
    elif part.is_table:
        new, value = part, _start(part)
    else:
        raise refuse(part.label, "nothing can be added here")
    if new.value is not None:
        raise refuse(new.label, "the file has this already")
    text = text.with_value(new.address, value)
    return _with_start(Part.whole(text).at(new.address)), new


def with_material(table: Part, material: str) -> FileText:
    """The file with a material's typical values, in place of those of any other, or with none."""
    materials = table.hints.typical
    if material and material not in materials:
        raise refuse(table.label, f"{material!r} is not known. {choose_from(material, materials)}")
    typical = materials.get(material, {})
    changes = []
    for key in table.keys:
        address = (*table.address, key)
        old = table.text.value(address)
        if key in typical:
            changes.append(Change(address=address, value=typical[key], note=material))
        elif old is not None and materials.get(note_at(table.text, address), {}).get(key) == old:
            changes.append(Change(address=address))
    return with_changes(table.text, changes)


def _grown(table: Part, growth: Growth) -> tuple[FileText, Part]:
    text = table.text.as_first_of(str(table.address[0]), growth.into)
    text = _without_misfits(table, Part.whole(text).at((growth.into, 0)))
    text, _ = with_addition(Part.whole(text).at((growth.into,)), None)
    return with_addition(Part.whole(text).at((growth.between,)), None)


def _as_variant(table: Part, word: str) -> FileText:
    """Another shape or type keeps the keys that it has too, if they measure the same thing."""
    assert table.chooser
    text = table.text.with_value((*table.address, table.chooser), word)
    text = _without_misfits(table, Part.whole(text).at(table.address))
    return _with_start(Part.whole(text).at(table.address))


def _without_misfits(old: Part, new: Part) -> FileText:
    misfits = [
        Change(address=(*new.address, key))
        for key, value in new.value.items()
        if key != new.chooser and not _still_applies(key, value, old, new)
    ]
    return with_changes(new.text, misfits)


def _still_applies(key: str, value: Any, old: Part, new: Part) -> bool:
    if key not in new.keys or key in new.hints.without:
        return False
    before, now = old.keys.get(key, new.keys[key]), new.keys[key]
    if value not in now.get("enum", [value]):
        return False
    is_rows = isinstance(value, list) and any(isinstance(item, list) for item in value)
    if (isinstance(value, list) and "array" not in str(now)) or (is_rows and "x-row" not in now):
        return False
    return before.get("x-measures") == now.get("x-measures")


def _start(table: Part) -> dict[str, Any]:
    """A new table, with no more than the word that chooses its variant."""
    if not table.chooser:
        return {}
    return {table.chooser: table.hints.start.get(table.chooser, next(iter(table.variants)))}


def _with_start(table: Part) -> FileText:
    """The file with the starting value of each key that a table lacks."""
    text = table.text
    for key, value in table.hints.start.items():
        if key in table.keys and key not in table.value:
            field = table.at((key,))
            # A number in the file's own unit is written bare.
            text = text.with_value(field.address, values.typed(field, *values.shown(field, value)))
    return text
