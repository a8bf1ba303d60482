"""The surveys and pictures that a text names."""

from collections.abc import Iterator, Mapping

from thrustline.publish.live import Address
from thrustline.workbench.folder import safe_name
from thrustline.workbench.text.file_text import FileText


def named_files(text: FileText) -> Iterator[tuple[Address, str]]:
    """The place and the path of each. A text with an error of syntax names none."""
    data = text.value(())
    for key in data if isinstance(data, dict) else ():
        for table in _places(text, (key,)):
            for address in _places(text, (*table, "file")):
                if isinstance(name := text.value(address), str):
                    yield address, name


def with_copies(text: FileText, copies: Mapping[str, str]) -> FileText:
    """The text that names the `copies` in the working folder, in place of their originals.

    A browser tells only the last part of a dropped file's path, so the folders are not compared.
    """
    stored = {safe_name(original).casefold(): copy for original, copy in copies.items()}
    named = list(named_files(text))
    for address, name in named:
        last = safe_name(name).casefold()
        namesakes = {other for _, other in named if safe_name(other).casefold() == last}
        if len(namesakes) == 1 and stored.get(last, name) != name:
            text = text.with_value(address, stored[last])
    return text


def _places(text: FileText, address: Address) -> list[Address]:
    """The address of each entry of a list, or else the address itself."""
    value = text.value(address)
    return [(*address, i) for i in range(len(value))] if isinstance(value, list) else [address]
