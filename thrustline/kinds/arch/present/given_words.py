"""Values and keys of the arch file, as the block "Given" writes them in the sheets' markup."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from output.text.figures import Notation, both, coordinate, listed, short, trimmed
from output.text.language import say
from output.text.lettering import plain
from thrustline.inputs.tables import Table

_MAX_VALUES = 12


def with_unit(text: str, unit: str) -> str:
    """The text and any unit, with a no-break space between them."""
    return f"{text}\u00a0{unit}" if unit else text


def unit_of_unit_weight(n: Notation) -> str:
    """Such as kN/m³."""
    return f"{n.force}/{n.length_to(3)}"


def given_number(value: float) -> str:
    """A number to five figures, without trailing zeros."""
    return short(value, 5)


def given_amount(value: float, unit: str) -> str:
    """A number with its unit."""
    return with_unit(given_number(value), unit)


def given_stress(value: float, n: Notation) -> str:
    """A stress in the file's units, written in the unit in which stresses are shown."""
    return given_amount(value * n.stress_factor, n.stress)


def given_coordinate(value: float, n: Notation) -> str:
    """A given x or y, to the millimetre at least."""
    return trimmed(coordinate(value, n.usual_span, 5))


def symbol_equals(symbol: str, text: str, n: Notation) -> str:
    """Such as "x = 2 m", for the `text` of one or more lengths."""
    return f"${symbol}$\u00a0=\u00a0{text}\u00a0{n.length}"


def given_place(symbol: str, value: float, n: Notation) -> str:
    """Such as "x = 2 m"."""
    return symbol_equals(symbol, given_coordinate(value, n), n)


def given_places(symbol: str, values: Sequence[float], n: Notation) -> str:
    """Such as "x = 2, 4, 6 m"."""
    return symbol_equals(symbol, given_series(values, partial(given_coordinate, n=n)), n)


def given_range(values: tuple[Any, ...], written: Callable[[Any], str] = given_number) -> str:
    """Two values as "first to last", or one if they are equal."""
    first, last = map(written, values)
    return first if values[0] == values[1] else say("{first} to {last}", first=first, last=last)


def given_series(values: Sequence[Any], written: Callable[[Any], str] = given_number) -> str:
    """A list of values. If all are equal only one is written, and a long list is cut short."""
    if len(set(values)) == 1:
        return written(values[0])
    text = listed(map(written, values[:_MAX_VALUES]))
    return f"{text} …" if len(values) > _MAX_VALUES else text


def given_pair(first: str, second: str) -> str:
    """Two values in brackets, which no line break separates."""
    return f"({listed([first, second])})".replace(" ", "\u00a0")


def key_with_value(key: str, value: str) -> str:
    """A key of the arch file with its value."""
    return {
        "span": say("span {value}", value=value),
        "rise": say("rise {value}", value=value),
        "radius": say("radius {value}", value=value),
        "haunch_radius": say("haunch radius {value}", value=value),
        "angle": say("angle {value}", value=value),
        "load_ratio": say("load ratio {value}", value=value),
        "right_level": say("right level {value}", value=value),
        "width": say("width {value}", value=value),
        "base_width": say("base width {value}", value=value),
        "height": say("height {value}", value=value),
        "breadth": say("breadth {value}", value=value),
        "depth": say("depth {value}", value=value),
        "area": say("area {value}", value=value),
        "inertia": say("inertia {value}", value=value),
        "unit_weight": say("unit weight {value}", value=value),
        "expansion": say("expansion {value}", value=value),
        "friction": say("friction {value}", value=value),
        "strength": say("strength {value}", value=value),
        "bearing": say("bearing {value}", value=value),
        "down": say("down {value}", value=value),
        "right": say("right {value}", value=value),
        "clockwise": say("clockwise {value}", value=value),
        "change": say("change {value}", value=value),
        "gradient": say("gradient {value}", value=value),
    }[key]


def keys_with_values(table: Table, **units: str) -> list[str]:
    """Those of the named keys that have a value other than zero, as "key value unit"."""
    values = {key: getattr(table, key, None) for key in units}
    return [
        key_with_value(key, given_amount(value, units[key]))
        for key, value in values.items()
        if value
    ]


def given_names(names: Iterable[str]) -> str:
    """A list of the user's names, escaped so that they are not read as markup."""
    return both(map(plain, names))


def capitalised(text: str) -> str:
    """The text with a capital first letter, and the rest unchanged."""
    return text[:1].upper() + text[1:]
