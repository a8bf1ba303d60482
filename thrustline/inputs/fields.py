"""The kinds of value that the arch file holds. Each is checked and brought into the file's units."""

import datetime
import re
from collections.abc import Callable, Iterable, Sized
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainValidator, ValidationInfo

from output.drawing.paper import PAPERS, paper_name
from thrustline.common.errors import choose_from
from thrustline.common.limits import POLYLINE_POINTS, SURVEY_POINTS
from thrustline.common.units import Dimension, Units, quantity


def _units(info: ValidationInfo) -> Units:
    return info.context or Units()


def _number(value: object, kind: Dimension, units: Units, positive: bool) -> float:
    number = quantity(value, kind, units)
    if positive and number <= 0:
        raise ValueError(f"{value!r} is not above zero. Give {kind.noun} greater than zero")
    return number


def measure(kind: Dimension, positive: bool = False) -> PlainValidator:
    return PlainValidator(lambda value, info: _number(value, kind, _units(info), positive))


def pair(kind: Dimension, form: str, positive: bool = False) -> PlainValidator:
    """One number for both ends, or two."""

    def check(value: object, info: ValidationInfo) -> tuple[float, ...]:
        values = value if isinstance(value, list) else [value, value]
        if len(values) != 2:
            raise ValueError(f"{len(values)} values were given. Give one number, or two as {form}")
        return tuple(_number(item, kind, _units(info), positive) for item in values)

    return PlainValidator(check)


def several(
    kind: Dimension, positive: bool = False, least: int = 0, most: int = 1000
) -> PlainValidator:
    """A list of numbers, or one on its own."""

    def check(value: object, info: ValidationInfo) -> tuple[float, ...]:
        values = value if isinstance(value, list) else [value]
        if not least <= len(values) <= most:
            raise ValueError(f"{len(values)} values were given. Give from {least} to {most}")
        return tuple(_number(item, kind, _units(info), positive) for item in values)

    return PlainValidator(check)


def several_or(word: str, kind: Dimension, most: int) -> PlainValidator:
    numbers: Any = several(kind, most=most).func
    return PlainValidator(lambda value, info: word if value == word else numbers(value, info))


def no_more(values: Sized, most: int, what: str) -> None:
    if len(values) > most:
        raise ValueError(f"there are {len(values):,} {what}, and the limit is {most:,}. Give fewer")


def _rows(
    value: object,
    second: Dimension,
    form: str,
    least: int,
    units: Units,
    most: int = POLYLINE_POINTS,
) -> tuple[tuple[float, ...], ...]:
    """Each row has the values that `form` names: a length, and then some of the `second` kind."""
    if not isinstance(value, list) or len(value) < least:
        raise ValueError(f"give at least {least} points, as [{form}, {form}, ...]")
    no_more(value, most, "points")
    rows = []
    for number, row in enumerate(value, 1):
        try:
            if not isinstance(row, list) or len(row) != form.count(",") + 1:
                raise ValueError(f"write it as {form}")
            rows.append(
                (
                    quantity(row[0], Dimension.LENGTH, units),
                    *(quantity(each, second, units) for each in row[1:]),
                )
            )
        except ValueError as error:
            raise ValueError(f"point {number}: {error}") from None
    return tuple(rows)


def _points_with_depth(value: object, info: ValidationInfo) -> tuple[tuple[float, ...], ...]:
    """The first point says whether all have a depth."""
    deep = isinstance(value, list) and value and isinstance(value[0], list) and len(value[0]) == 3
    return _rows(
        value,
        Dimension.LENGTH,
        "[x, y, depth]" if deep else "[x, y]",
        3,
        _units(info),
        SURVEY_POINTS,
    )


def _intensity(value: object, info: ValidationInfo) -> tuple[object, ...]:
    if isinstance(value, list) and any(isinstance(item, list) for item in value):
        return _rows(value, Dimension.LINE_LOAD, "[x, q]", 2, _units(info))
    values = value if isinstance(value, list) else [value, value]
    if len(values) != 2:
        raise ValueError(
            f"{len(values)} values were given. Give one number, [start, end], or [[x, q], [x, q], ...]"
        )
    return tuple(quantity(item, Dimension.LINE_LOAD, _units(info)) for item in values)


def count(least: int, most: int) -> Callable[[object], int]:
    def check(value: object) -> int:
        if (
            isinstance(value, bool)
            or not isinstance(value, int | float)
            or not least <= value <= most
            or value % 1
        ):
            raise ValueError(
                f"{value!r:.30} will not do. Give a whole number from {least} to {most}"
            )
        return int(value)

    return check


def one_of(choices: Iterable[str]) -> PlainValidator:
    def check(value: object) -> object:
        if not isinstance(value, str) or value not in choices:
            raise ValueError(f"{value!r} is not known. {choose_from(value, choices)}")
        return value

    return PlainValidator(check)


def scale(value: object) -> float:
    """The n of a scale 1:n."""
    number = r"(\d+(?:\.\d+)?)"
    match = re.fullmatch(rf"\s*(?:{number}\s*[:/]\s*)?{number}\s*", str(value))
    if (
        not match
        or not float(match[1] or 1)
        or not 1e-3 <= float(match[2]) / float(match[1] or 1) <= 1e7
    ):
        raise ValueError(f'cannot read {value!r} as a scale. Write it like "1:100"')
    return float(match[2]) / float(match[1] or 1)


def paper(value: object) -> str:
    name = paper_name(str(value))
    if name is None:
        raise ValueError(
            f'{value!r} is not a known paper. {choose_from(value, PAPERS)}; add " portrait" to turn one'
        )
    return name


def _force_scale(value: object, info: ValidationInfo) -> float:
    if isinstance(value, str):
        value = re.sub(r"^\s*1\s*cm\s*=|/\s*cm\s*$", "", value)
    return _number(value, Dimension.FORCE, _units(info), positive=True)


def _text(value: Any) -> Any:
    """A date or a drawing number may be written without quotes."""
    bare = isinstance(value, datetime.date | int | float) and not isinstance(value, bool)
    return str(value) if bare else value


def _name(value: Any) -> str:
    value = _text(value)
    if not isinstance(value, str) or not value.strip() or not value.isprintable():
        raise ValueError('give a name in quotes, on one line, such as "dead"')
    return value


def _names(value: Any) -> tuple[str, ...]:
    if isinstance(value, bool):
        raise ValueError('name the cases, such as ["dead"], or write [] for none')
    return tuple(
        dict.fromkeys(_name(item) for item in (value if isinstance(value, list) else [value]))
    )


def _words(value: Any) -> tuple[str, ...]:
    words = tuple(_text(item) for item in (value if isinstance(value, list) else [value]))
    if not all(isinstance(word, str) and word.isprintable() for word in words):
        raise ValueError("give a name in quotes, or a list of such names")
    return words


Length = Annotated[float, measure(Dimension.LENGTH)]
Size = Annotated[float, measure(Dimension.LENGTH, positive=True)]
Force = Annotated[float, measure(Dimension.FORCE)]
Stress = Annotated[float, measure(Dimension.STRESS, positive=True)]
UnitWeight = Annotated[float, measure(Dimension.UNIT_WEIGHT, positive=True)]
Temperature = Annotated[float, measure(Dimension.TEMPERATURE)]
Ratio = Annotated[float, measure(Dimension.RATIO)]
Factor = Annotated[float, measure(Dimension.RATIO, positive=True)]
Points = Annotated[
    tuple[tuple[float, float], ...],
    PlainValidator(lambda value, info: _rows(value, Dimension.LENGTH, "[x, y]", 3, _units(info))),
]
PointsWithDepth = Annotated[tuple[tuple[float, ...], ...], PlainValidator(_points_with_depth)]
Words = Annotated[tuple[str, ...], PlainValidator(_words)]
Intensity = Annotated[tuple[Any, ...], PlainValidator(_intensity)]
Scale = Annotated[float, PlainValidator(scale)]
ForceScale = Annotated[float, PlainValidator(_force_scale)]
PaperName = Annotated[str, PlainValidator(paper)]
Text = Annotated[str, BeforeValidator(_text)]
Name = Annotated[str, PlainValidator(_name)]
Names = Annotated[tuple[str, ...], PlainValidator(_names)]
