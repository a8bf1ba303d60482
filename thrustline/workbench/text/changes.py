"""Applying the page's changes to a text."""

from collections.abc import Iterable

from thrustline.workbench.messages import Change
from thrustline.workbench.text.file_text import FileText
from thrustline.workbench.text.notes import with_note


def with_changes(text: FileText, changes: Iterable[Change]) -> FileText:
    """A value that changes is typical no longer, unless its change says so. Raises InputError."""
    for change in changes:
        text = with_note(text, change.address, "").with_value(change.address, change.value)
        if change.note:
            text = with_note(text, change.address, change.note)
    return text
