"""The comment that marks a value as typical of a material, and so as not measured."""

import re

_ANY_KEY = r"\w+"


def mark(key: str, material: str) -> str:
    """It names the key, since an inline table has several on one line."""
    return f"# typical {key} of {material}"


def marks(key: str | None = None) -> re.Pattern[str]:
    """The pattern of a key's mark, or of any. Its groups are the key and the material."""
    return re.compile(mark(f"({re.escape(key) if key else _ANY_KEY})", r"([^#\n]*)"))


def typical_warnings(text: str) -> tuple[str, ...]:
    """A warning that names the marked values, since a report does not show the comments."""
    keys: dict[str, dict[str, None]] = {}
    for line in text.split("\n") if "# typical " in text else ():
        values = line.partition("#")[0]
        for key, material in marks().findall(line):
            if key in values:
                keys.setdefault(material.strip(), {})[key] = None
    listed = "; ".join(f"{', '.join(found)} of {material}" for material, found in keys.items())
    return (f"these values are marked as typical, not measured: {listed}.",) if keys else ()
