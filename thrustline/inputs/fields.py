"""The types of value in an input file. Each is checked and converted to the file's units."""

import datetime
import re
from collections.abc import Callable, Iterable, Sized
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainValidator, ValidationInfo

from output.drawing.paper import PAPERS, paper_name
from thrustline.common.errors import choose_from
from thrustline.common.limits import (
    NAME_CHARACTERS,
    POLYLINE_POINTS,
    PROFILE_HOLES,
    PROFILE_POINTS,
    ROAD_POINTS,
    STIFFNESS_POINTS,
    SURVEY_POINTS,
    TEXT_CHARACTERS,
    WIDTHS,
)
from thrustline.common.units import Dimension, Units, quantity
from thrustline.inputs.pixels import traced
from thrustline.inputs.toml_errors import BACKSLASH_FIX

_IN_OTHER_SCRIPTS = str.maketrans("", "", "\u200c\u200d\u3000")
"""The joiners of Persian and Indian words, and the Chinese space. Python calls none printable."""


@dataclass(frozen=True, kw_only=True)
class Measuring(PlainValidator):
    """A validator that tells the JSON Schema what it `measures`.

    `row` names the columns, such as "x, y", if the value may be a list of rows.
    """

    measures: Dimension
    row: str = ""


@dataclass(frozen=True)
class Examples:
    """The usual values of a key that `one_of` is too strict for. The JSON Schema lists them."""

    values: tuple[str, ...]


def _units(info: ValidationInfo) -> Units:
    return info.context or Units()


def as_list(value: Any) -> list[Any]:
    """The value as a list, since one item may be written without brackets."""
    return value if isinstance(value, list) else [value]


def _number(value: object, kind: Dimension, units: Units, positive: bool) -> float:
    number = quantity(value, kind, units)
    if positive and number <= 0:
        raise ValueError(f"{value!r} is not above zero. Give {kind.noun} greater than zero")
    return number


def measure(kind: Dimension, positive: bool = False) -> PlainValidator:
    """A validator for one quantity: a bare number, or a string with a unit."""
    return Measuring(
        lambda value, info: _number(value, kind, _units(info), positive), measures=kind
    )


def pair(kind: Dimension, form: str, positive: bool = False) -> PlainValidator:
    """A validator for two quantities, or one for both. `form` shows the two in messages."""

    def check(value: object, info: ValidationInfo) -> tuple[float, ...]:
        values = value if isinstance(value, list) else [value, value]
        if len(values) != 2:
            raise ValueError(f"{len(values)} values were given. Give one number, or two as {form}")
        return tuple(_number(item, kind, _units(info), positive) for item in values)

    return Measuring(check, measures=kind)


def several(
    kind: Dimension, positive: bool = False, least: int = 0, most: int = 1000
) -> PlainValidator:
    """A validator for a list of `least` to `most` quantities, or one on its own."""

    def check(value: object, info: ValidationInfo) -> tuple[float, ...]:
        values = as_list(value)
        if not least <= len(values) <= most:
            wanted = f"from {least} to {most}" if least < most else least
            raise ValueError(f"{len(values)} values were given. Give {wanted}")
        return tuple(_number(item, kind, _units(info), positive) for item in values)

    return Measuring(check, measures=kind)


def several_or(word: str, kind: Dimension, most: int) -> PlainValidator:
    """A validator for a list of quantities, or one `word` in its place."""
    numbers: Any = several(kind, most=most).func
    return Measuring(
        lambda value, info: word if value == word else numbers(value, info), measures=kind
    )


def no_more(values: Sized, most: int, what: str) -> None:
    """Raise ValueError if there are more than `most` values. `what` names them."""
    if len(values) > most:
        raise ValueError(f"there are {len(values):,} {what}, and the limit is {most:,}. Give fewer")


def _rows(
    value: object,
    kind: Dimension,
    form: str,
    least: int,
    units: Units,
    most: int = POLYLINE_POINTS,
) -> tuple[tuple[float, ...], ...]:
    """A list of points written like `form`. Each has a length, and then values of this `kind`."""
    if isinstance(value, dict) and kind is Dimension.LENGTH:
        return traced(value, least, units)
    if not isinstance(value, list) or len(value) < least:
        raise ValueError(f"give at least {least} points, as [{form}, {form}, ...]")
    no_more(value, most, "points")
    rows = []
    for number, row in enumerate(value, 1):
        try:
            rows.append(_row(row, kind, form, units))
        except ValueError as error:
            raise ValueError(f"point {number}: {error}") from None
    return tuple(rows)


def _row(row: object, kind: Dimension, form: str, units: Units) -> tuple[float, ...]:
    if not isinstance(row, list) or len(row) != form.count(",") + 1:
        raise ValueError(f"write it as {form}")
    x = quantity(row[0], Dimension.LENGTH, units)
    return x, *(quantity(each, kind, units) for each in row[1:])


def _points(value: object, info: ValidationInfo) -> tuple[tuple[float, ...], ...]:
    return _rows(value, Dimension.LENGTH, "[x, y]", 3, _units(info))


def _outline(value: object, info: ValidationInfo) -> tuple[tuple[float, ...], ...]:
    return _rows(as_list(value), Dimension.LENGTH, "[x, y]", 3, _units(info), PROFILE_POINTS)


def _holes(value: object, info: ValidationInfo) -> tuple[object, ...]:
    if not isinstance(value, list) or not all(
        isinstance(hole, list) and hole and isinstance(hole[0], list) for hole in value
    ):
        raise ValueError("give a list of points for each hole, as [[[x, y], [x, y], ...], ...]")
    no_more(value, PROFILE_HOLES, "holes")
    no_more([point for hole in value for point in hole], PROFILE_POINTS, "points")
    holes = []
    for number, hole in enumerate(value, 1):
        try:
            holes.append(_outline(hole, info))
        except ValueError as error:
            raise ValueError(f"hole {number}: {error}") from None
    return tuple(holes)


def _point(value: object, info: ValidationInfo) -> tuple[float, ...]:
    return _row(value, Dimension.LENGTH, "[x, y]", _units(info))


def _points_with_depth(value: object, info: ValidationInfo) -> tuple[tuple[float, ...], ...]:
    """The first point decides whether all have a depth."""
    first = value[0] if isinstance(value, list) and value else None
    has_depth = isinstance(first, list) and len(first) == 3
    form = "[x, y, depth]" if has_depth else "[x, y]"
    return _rows(value, Dimension.LENGTH, form, 3, _units(info), SURVEY_POINTS)


def _intensity(value: object, info: ValidationInfo) -> tuple[object, ...]:
    if isinstance(value, list) and any(isinstance(item, list) for item in value):
        return _rows(value, Dimension.LINE_LOAD, "[x, q]", 2, _units(info))
    values = value if isinstance(value, list) else [value, value]
    if len(values) != 2:
        fix = "Give one number, [start, end], or [[x, q], [x, q], ...]"
        raise ValueError(f"{len(values)} values were given. {fix}")
    return tuple(quantity(item, Dimension.LINE_LOAD, _units(info)) for item in values)


def _level(value: object, info: ValidationInfo) -> tuple[object, ...]:
    if any(isinstance(item, list | dict) for item in as_list(value)):
        return _rows(value, Dimension.LENGTH, "[x, y]", 2, _units(info), ROAD_POINTS)
    ends: Any = pair(Dimension.LENGTH, "[left, right], or points as [[x, y], [x, y], ...]").func
    return tuple(ends(value, info))


def _widths(value: object, info: ValidationInfo) -> tuple[tuple[float, ...], ...]:
    rows = _rows(value, Dimension.LENGTH, "[x, width]", 2, _units(info), WIDTHS)
    for number, (x, width) in enumerate(rows, 1):
        if width <= 0:
            raise ValueError(f"point {number}: {width:g} is not above zero. Give a greater width")
        if number > 1 and x <= rows[number - 2][0]:
            raise ValueError(f"point {number}: x must increase. List them from left to right")
    return rows


def _inertias(value: object, info: ValidationInfo) -> object:
    if not isinstance(value, list):
        return _number(value, Dimension.INERTIA, _units(info), positive=True)
    rows = _rows(value, Dimension.INERTIA, "[x, inertia]", 2, _units(info), STIFFNESS_POINTS)
    for number, (x, inertia) in enumerate(rows, 1):
        if inertia <= 0:
            raise ValueError(f"point {number}: {inertia:g} is not above zero. Give more")
        if (number > 1 and x < rows[number - 2][0]) or (number > 2 and x == rows[number - 3][0]):
            fix = "List them from left to right, with one x twice for a step"
            raise ValueError(f"point {number}: x must increase. {fix}")
    return rows


def count(least: int, most: int) -> Callable[[object], int]:
    """A function that returns a whole number from `least` to `most`, or raises ValueError."""

    def check(value: Any) -> int:
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if is_number and least <= value <= most and not value % 1:
            return int(value)
        fix = f"Give a whole number from {least} to {most}"
        raise ValueError(f"{value!r:.30} is not allowed. {fix}")

    return check


@dataclass(frozen=True)
class OneOf:
    """The check behind `one_of`. It is a class so that the JSON Schema can read its choices."""

    choices: tuple[str, ...]

    def __call__(self, value: object) -> object:
        if not isinstance(value, str) or value not in self.choices:
            raise ValueError(f"{value!r} is not known. {choose_from(value, self.choices)}")
        return value


def one_of(choices: Iterable[str]) -> PlainValidator:
    """A validator for one word out of `choices`."""
    return PlainValidator(OneOf(tuple(choices)))


def scale(value: object) -> float:
    """The n of a scale that is written as "1:n", "1/n" or n. Raises ValueError."""
    number = r"(\d+(?:\.\d+)?)"
    if match := re.fullmatch(rf"\s*(?:{number}\s*[:/]\s*)?{number}\s*", str(value)):
        drawn = float(match[1] or 1)
        actual = float(match[2])
        if drawn and 1e-3 <= actual / drawn <= 1e7:
            return actual / drawn
    raise ValueError(f'cannot read {value!r} as a scale. Write it like "1:100"')


def paper(value: object) -> str:
    """The standard name of a paper size, such as "A3". Raises ValueError."""
    name = paper_name(str(value))
    if name is None:
        fix = f'{choose_from(value, PAPERS)}; add " portrait" for portrait format'
        raise ValueError(f"{value!r} is not a known paper size. {fix}")
    return name


def sheet_choice(value: object) -> tuple[str, ...]:
    """The words of a list of sheets, or of one text with commas between. Raises ValueError.

    A file's name becomes the sheet's name and a full stop, which no longer name starts with.
    """
    items = value if isinstance(value, Iterable) and not isinstance(value, str | dict) else [value]
    texts = list(items)
    words = " ".join(map(str, texts)).replace(",", " ").split()
    if not words or not all(isinstance(text, str) for text in texts):
        raise ValueError('name sheets or sets, such as "thrust-line", "assessment" or "all"')
    return tuple(re.sub(r"\.(svg|png|dxf)$", ".", word) for word in words)


def _force_scale(value: object, info: ValidationInfo) -> float:
    if isinstance(value, str):
        value = re.sub(r"^\s*1\s*cm\s*=|/\s*cm\s*$", "", value)
    return _number(value, Dimension.FORCE, _units(info), positive=True)


def _text(value: Any, *, most: int = TEXT_CHARACTERS) -> Any:
    """A text of at `most` so many characters. A date or a number may be written without quotes."""
    if isinstance(value, str) and len(value) > most:
        raise ValueError(f"it has {len(value):,} characters, and the limit is {most:,}. Shorten it")
    bare = isinstance(value, datetime.date | int | float) and not isinstance(value, bool)
    return str(value) if bare else value


def _check_escapes(value: Any) -> None:
    """Refuse a name in which a backslash, as in a Windows path, became a control character."""
    for letter, character in zip("ntrbf", "\n\t\r\b\f", strict=True):
        if isinstance(value, str) and character in value:
            raise ValueError(
                f'in double quotes, a backslash before "{letter}" stands for a control character. '
                f"Give the name on one line. {BACKSLASH_FIX}"
            )


def _name(value: Any) -> str:
    value = _text(value, most=NAME_CHARACTERS)
    _check_escapes(value)
    shown = value.translate(_IN_OTHER_SCRIPTS) if isinstance(value, str) else ""
    if not shown.strip() or not shown.isprintable():
        raise ValueError('give a name in quotes, on one line, such as "dead"')
    return value


def _names(value: Any) -> tuple[str, ...]:
    if isinstance(value, bool):
        raise ValueError('name the cases, such as ["dead"], or write [] for none')
    return tuple(dict.fromkeys(_name(item) for item in as_list(value)))


def _words(value: Any) -> tuple[str, ...]:
    words = tuple(_text(item) for item in as_list(value))
    for word in words:
        _check_escapes(word)
    if not all(isinstance(word, str) and word.isprintable() for word in words):
        raise ValueError("give a name in quotes, or a list of such names")
    return words


Length = Annotated[float, measure(Dimension.LENGTH)]
Size = Annotated[float, measure(Dimension.LENGTH, positive=True)]
Area = Annotated[float, measure(Dimension.AREA, positive=True)]
Inertia = Annotated[float, measure(Dimension.INERTIA, positive=True)]
Force = Annotated[float, measure(Dimension.FORCE)]
Moment = Annotated[float, measure(Dimension.MOMENT)]
ForcePerLength = Annotated[float, measure(Dimension.LINE_LOAD)]
Stress = Annotated[float, measure(Dimension.STRESS, positive=True)]
UnitWeight = Annotated[float, measure(Dimension.UNIT_WEIGHT, positive=True)]
Temperature = Annotated[float, measure(Dimension.TEMPERATURE)]
Degrees = Annotated[float, measure(Dimension.DEGREES)]
Ratio = Annotated[float, measure(Dimension.RATIO)]
Factor = Annotated[float, measure(Dimension.RATIO, positive=True)]
LeftAndRight = Annotated[tuple[float, float], pair(Dimension.LENGTH, "[left, right]")]
Point = Annotated[tuple[float, float], Measuring(_point, measures=Dimension.LENGTH)]
Widths = Annotated[
    tuple[tuple[float, float], ...], Measuring(_widths, measures=Dimension.LENGTH, row="x, width")
]
Level = Annotated[tuple[Any, ...], Measuring(_level, measures=Dimension.LENGTH, row="x, y")]
Points = Annotated[
    tuple[tuple[float, float], ...], Measuring(_points, measures=Dimension.LENGTH, row="x, y")
]
PointsWithDepth = Annotated[
    tuple[tuple[float, ...], ...],
    Measuring(_points_with_depth, measures=Dimension.LENGTH, row="x, y"),
]
Outline = Annotated[
    tuple[tuple[float, float], ...], Measuring(_outline, measures=Dimension.LENGTH, row="x, y")
]
Holes = Annotated[tuple[tuple[tuple[float, float], ...], ...], PlainValidator(_holes)]
Inertias = Annotated[
    float | tuple[tuple[float, float], ...],
    Measuring(_inertias, measures=Dimension.INERTIA, row="x, inertia"),
]
Words = Annotated[tuple[str, ...], PlainValidator(_words)]
Intensity = Annotated[
    tuple[Any, ...], Measuring(_intensity, measures=Dimension.LINE_LOAD, row="x, q")
]
Scale = Annotated[float, PlainValidator(scale)]
ForceScale = Annotated[float, PlainValidator(_force_scale)]
PaperName = Annotated[
    str, PlainValidator(paper), Examples((*PAPERS, *(f"{name} portrait" for name in PAPERS)))
]
SheetChoice = Annotated[tuple[str, ...], PlainValidator(sheet_choice)]
Text = Annotated[str, BeforeValidator(_text)]
Name = Annotated[str, PlainValidator(_name)]
Names = Annotated[tuple[str, ...], PlainValidator(_names)]
