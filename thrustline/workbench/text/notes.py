"""Reading and writing the mark of a typical value."""

from thrustline.inputs.typical import mark, marks
from thrustline.publish.live import Address
from thrustline.workbench.text.file_text import FileText


def note_at(text: FileText, address: Address) -> str:
    """The material that the value is marked as typical of, or an empty string."""
    found = marks(str(address[-1])).search(text.comment(address))
    return found[2].strip() if found else ""


def with_note(text: FileText, address: Address, material: str) -> FileText:
    """The text with that mark on a value, or with none. The user's own comment follows it."""
    key = str(address[-1])
    others = marks(key).sub("", text.comment(address)).strip()
    return text.with_comment(
        address, f"{mark(key, material) if material else ''}  {others}".strip()
    )
