"""The language of the sheets. Their texts stand in the code in English, and are looked up by those words.

The files in `languages/<code>/` hold the translations, as "English" = "translation". Where the same English
needs two translations, a hint tells them apart and is never printed: "right # direction".
"""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "de"]
_SPOKEN: ContextVar[Language] = ContextVar("language", default="en")
_FIELD = re.compile(r"\{(\w+)\}")


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _SPOKEN.set(language)
    try:
        yield
    finally:
        _SPOKEN.reset(token)


def spoken() -> Language:
    return _SPOKEN.get()


@cache
def catalogue(language: Language) -> dict[str, str]:
    files = sorted((Path(__file__).parents[1] / "languages" / language).glob("*.toml"))
    return {
        english: text
        for file in files
        for english, text in tomllib.loads(file.read_text("utf-8")).items()
    }


def say(english: str, /, **values: object) -> str:
    """The text in the language that is spoken, with each {name} filled in. Other braces, as in $H_{min}$, stay."""
    text = catalogue(spoken()).get(english, english.partition(" # ")[0])
    return _FIELD.sub(lambda field: str(values.get(field[1], field[0])), text) if values else text


def sentences(*texts: str) -> str:
    """Those that are not empty, as one paragraph."""
    return " ".join(filter(None, texts))
