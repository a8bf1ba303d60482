"""File names made from the names that users give their load cases."""

import re
import unicodedata
from collections.abc import Iterable, Sequence


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """For each name, a file name without extension that is safe on any file system.

    The stems differ from each other even where the file system ignores case.
    """
    stems: dict[str, str] = {}
    used: set[str] = set()
    for name in names:
        safe = re.sub(r"[^\w-]+", "-", unicodedata.normalize("NFC", name))
        base = safe[:48].strip("-") or "case"
        stem = base
        copy = 1
        while stem.casefold() in used:
            copy += 1
            stem = f"{base}-{copy}"
        used.add(stem.casefold())
        stems[name] = stem
    return stems


def abridged(names: Sequence[str], most: int = 6) -> str:
    """Some names with commas between. Those beyond the first `most` are only counted."""
    if len(names) <= most + 1:
        return ", ".join(names)
    return f"{', '.join(names[:most])} and {len(names) - most} more"
