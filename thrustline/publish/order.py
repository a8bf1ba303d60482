"""What a caller asks to have drawn, checked once and then used for any number of files."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from output import writers
from output.page.setting import Options
from thrustline.common.errors import choose_from, refuse
from thrustline.inputs import fields
from thrustline.inputs.tables import SheetTable

T = TypeVar("T")


@dataclass(frozen=True)
class Order:
    """`paper`, and `scale` as the n of 1:n, override the file's."""

    paper: str | None = None
    scale: float | None = None
    formats: tuple[str, ...] = ("svg",)
    worksheet: bool = False
    steps: bool = False

    @classmethod
    def of(
        cls,
        paper: str | None,
        scale: str | float | None,
        formats: str | Iterable[str] = "svg",
        worksheet: bool = False,
        steps: bool = False,
        formats_argument: str = "formats",
    ) -> "Order":
        """Check a user's values. `formats_argument` is that argument's name. Raises InputError."""
        return cls(
            paper=_option("paper", fields.paper, paper),
            scale=_option("scale", fields.scale, scale),
            formats=_formats(formats_argument, formats),
            worksheet=worksheet,
            steps=steps,
        )

    def options(self, table: SheetTable) -> Options:
        """The options of a file's [sheet] table, with this order's paper and scale."""
        options = Options(**table.model_dump())
        return replace(options, paper=self.paper or table.paper, scale=self.scale or table.scale)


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
