"""File names made from the names that users give their load cases."""

import re
import unicodedata
from collections.abc import Iterable


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """For each name, a stem that is safe in any folder and differs from the others even where case is ignored."""
    stems: dict[str, str] = {}
    used: set[str] = set()
    for name in names:
        base = re.sub(r"[^\w-]+", "-", unicodedata.normalize("NFC", name))[:48].strip("-") or "case"
        stem, copy = base, 1
        while stem.casefold() in used:
            copy += 1
            stem = f"{base}-{copy}"
        used.add(stem.casefold())
        stems[name] = stem
    return stems
