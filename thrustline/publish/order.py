"""What a caller asks to have drawn, checked once and then used for any number of files."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar, get_args

from output import writers
from output.page.setting import Options
from output.page.sheet_set import ALL
from output.text.language import Language
from thrustline.common.errors import choose_from, refuse
from thrustline.inputs import fields
from thrustline.inputs.tables import SheetTable

T = TypeVar("T")


@dataclass(frozen=True)
class Order:
    """`paper`, `scale` as the n of 1:n, `language` and any choice of `sheets` override the file's.

    `sheets_argument` is the name by which the user gave that choice. The set `preferred` is drawn
    if nobody chooses, provided that it holds a sheet. Unless the order is `for_site`, the sheets
    that serve only the builder are drawn only if they are chosen.
    """

    paper: str | None = None
    scale: float | None = None
    formats: tuple[str, ...] = ("svg",)
    worksheet: bool = False
    steps: bool = False
    sheets: tuple[str, ...] = ()
    sheets_argument: str = "sheets"
    language: Language | None = None
    preferred: str = ALL
    for_site: bool = True

    @classmethod
    def of(
        cls,
        paper: str | None = None,
        scale: str | float | None = None,
        formats: str | Iterable[str] = "svg",
        worksheet: bool = False,
        steps: bool = False,
        sheets: str | Iterable[str] | None = None,
        language: str | None = None,
        flags: bool = False,
    ) -> "Order":
        """Check a user's values, which were given as `flags` or in Python. Raises InputError."""
        sheets_argument = "--sheets" if flags else "sheets"
        return cls(
            paper=_option("paper", fields.paper, paper),
            scale=_option("scale", fields.scale, scale),
            formats=_formats("--format" if flags else "formats", formats),
            worksheet=worksheet,
            steps=steps,
            sheets=_option(sheets_argument, fields.sheet_choice, sheets) or (),
            sheets_argument=sheets_argument,
            language=_option("language", _language, language),
        )

    def options(self, table: SheetTable) -> Options:
        """The options of a file's [sheet] table, with this order's paper, scale and language."""
        options = Options(**table.model_dump(exclude={"sheets"}))
        return replace(
            options,
            paper=self.paper or table.paper,
            scale=self.scale or table.scale,
            language=self.language or table.language,
        )

    def choice(self, table: SheetTable, offered: Sequence[str]) -> tuple[str, ...]:
        """The words that choose among the sheets and sets `offered`: this order's or the file's."""
        default = self.preferred if self.preferred in offered else ALL
        return self.sheets or table.sheets or (default,)


def _language(value: object) -> Language:
    for language in get_args(Language):
        if value == language:
            return language
    raise ValueError(f"{value!r} is not a known language. {choose_from(value, get_args(Language))}")


def _formats(place: str, formats: str | Iterable[str]) -> tuple[str, ...]:
    is_list = isinstance(formats, Iterable) and not isinstance(formats, str)
    text = " ".join(map(str, formats)) if is_list else str(formats)
    names = [name.lower().removeprefix(".") for name in text.replace(",", " ").split()]
    for name in names or [""]:
        if name not in writers.FORMATS:
            fault = f"{name!r} is not a format of the sheets" if name else "no format is named"
            raise refuse(place, f"{fault}. {choose_from(name, writers.FORMATS)}")
    return tuple(name for name in writers.FORMATS if name in names)


def _option(name: str, check: Callable[[object], T], value: object) -> T | None:
    try:
        return None if value is None else check(value)
    except ValueError as error:
        raise refuse(name, str(error)) from None
