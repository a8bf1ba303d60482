"""File names made from the names that users give their load cases."""

import unicodedata
from collections.abc import Iterable, Sequence


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """For each name, a file name without extension that is safe on any file system.

    The stems differ from each other even where the file system ignores case.
    """
    stems: dict[str, str] = {}
    used: set[str] = set()
    for name in names:
        base = _hyphenated(unicodedata.normalize("NFC", name))[:48].strip("-") or "case"
        stem = base
        copy = 1
        while stem.casefold() in used:
            copy += 1
            stem = f"{base}-{copy}"
        used.add(stem.casefold())
        stems[name] = stem
    return stems


def _hyphenated(name: str) -> str:
    """The words of a name, with a hyphen for whatever stands between them."""
    safe = ""
    in_gap = False
    for character in name:
        # The vowels of Indian scripts and of Thai are marks on a letter.
        is_mark = unicodedata.category(character) in ("Mn", "Mc") and not in_gap
        is_kept = character.isalnum() or character in "_-" or is_mark
        if is_kept or not in_gap:
            safe += character if is_kept else "-"
        in_gap = not is_kept
    return safe


def abridged(names: Sequence[str], most: int = 6) -> str:
    """Some names with commas between. Those beyond the first `most` are only counted."""
    if len(names) <= most + 1:
        return ", ".join(names)
    return f"{', '.join(names[:most])} and {len(names) - most} more"
