"""The language of the sheets, and the translation of their texts.

Texts are written in the code in English, and the English text is the key of its translation. The
files in `languages/<code>/` hold the translations, as "English" = "translation". Where the same
English needs two translations, a hint that is never printed tells them apart: "right # direction".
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
_CURRENT: ContextVar[Language] = ContextVar("language", default="en")
_FIELD = re.compile(r"\{(\w+)\}")


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Use `language` for all texts and numbers that are formatted inside the `with` block."""
    token = _CURRENT.set(language)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def spoken() -> Language:
    """The current language."""
    return _CURRENT.get()


@cache
def catalogue(language: Language) -> dict[str, str]:
    """The translations into `language`, by English text. It is empty for English."""
    folder = Path(__file__).parents[1] / "languages" / language
    translations: dict[str, str] = {}
    for file in sorted(folder.glob("*.toml")):
        translations |= tomllib.loads(file.read_text("utf-8"))
    return translations


def say(english: str, /, **values: object) -> str:
    """Translate a text into the current language, and fill in each {name} from `values`.

    Braces that name no value, as in $H_{min}$, are left as they are.
    """
    without_hint = english.partition(" # ")[0]
    text = catalogue(spoken()).get(english, without_hint)
    if not values:
        return text
    return _FIELD.sub(lambda field: str(values.get(field[1], field[0])), text)


def sentences(*texts: str) -> str:
    """Join the texts into one paragraph, skipping those that are empty."""
    return " ".join(filter(None, texts))
