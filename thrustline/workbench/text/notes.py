"""The comment that marks a value as typical of a material, and so as not measured."""

import re

from thrustline.publish.live import Address
from thrustline.workbench.text.file_text import FileText


def note_at(text: FileText, address: Address) -> str:
    """What the value is marked as typical of, or an empty string."""
    found = _mark(address).search(text.comment(address))
    return found[1].strip() if found else ""


def with_note(text: FileText, address: Address, note: str) -> FileText:
    """The text with that mark on a value, or with none. The user's own comment follows it."""
    others = _mark(address).sub("", text.comment(address)).strip()
    mark = f"# typical {address[-1]} of {note}" if note else ""
    return text.with_comment(address, f"{mark}  {others}".strip())


def _mark(address: Address) -> re.Pattern[str]:
    """It names the key, since an inline table has several on one line."""
    return re.compile(rf"# typical {re.escape(str(address[-1]))} of ([^#]*)")
