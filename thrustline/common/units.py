"""Quantities with units, such as "2.4 t/m3". As in the old books, kg and t are forces."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from output.text.figures import Notation
from thrustline.common.limits import QUANTITY_CHARACTERS

# In newtons and metres, as are all the sizes below.
_KILOGRAM = 9.80665
_POUND = 4.4482216152605
_INCH = 0.0254

LENGTHS = {
    "m": 1.0,
    "cm": 0.01,
    "mm": 0.001,
    "dm": 0.1,
    "ft": 12 * _INCH,
    "in": _INCH,
    "yd": 36 * _INCH,
}
FORCES = {
    **{"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "GN": 1e9},
    **dict.fromkeys(["kg", "kgf", "kp"], _KILOGRAM),
    "g": _KILOGRAM / 1e3,
    **dict.fromkeys(["t", "tf", "Mp", "tonne"], 1e3 * _KILOGRAM),
    **dict.fromkeys(["lb", "lbf", "lbs"], _POUND),
    **dict.fromkeys(["kip", "kips"], 1e3 * _POUND),
}

_Powers = tuple[int, int, int, int]
"""Powers of force, length, temperature and angle."""

_UNITS: dict[str, tuple[float, _Powers]] = {
    **{name: (size, (0, 1, 0, 0)) for name, size in LENGTHS.items()},
    **{name: (size, (1, 0, 0, 0)) for name, size in FORCES.items()},
    **{
        f"{name}{length}": (FORCES[name] * LENGTHS[length], (1, 1, 0, 0))
        for name in ("N", "daN", "kN", "MN", "kg", "kp", "t", "Mp")
        for length in ("m", "cm", "mm")
    },
    "Pa": (1.0, (1, -2, 0, 0)),
    "kPa": (1e3, (1, -2, 0, 0)),
    "MPa": (1e6, (1, -2, 0, 0)),
    "GPa": (1e9, (1, -2, 0, 0)),
    "psi": (_POUND / _INCH**2, (1, -2, 0, 0)),
    "ksi": (1e3 * _POUND / _INCH**2, (1, -2, 0, 0)),
    "psf": (_POUND / LENGTHS["ft"] ** 2, (1, -2, 0, 0)),
    "ksf": (1e3 * _POUND / LENGTHS["ft"] ** 2, (1, -2, 0, 0)),
    "pcf": (_POUND / LENGTHS["ft"] ** 3, (1, -3, 0, 0)),
    "plf": (_POUND / LENGTHS["ft"], (1, -1, 0, 0)),
    "klf": (1e3 * _POUND / LENGTHS["ft"], (1, -1, 0, 0)),
    **dict.fromkeys(["K", "°C", "C", "degC"], (1.0, (0, 0, 1, 0))),
    **dict.fromkeys(["°F", "F", "degF"], (5 / 9, (0, 0, 1, 0))),
    **dict.fromkeys(["deg", "°"], (math.pi / 180, (0, 0, 0, 1))),
    "rad": (1.0, (0, 0, 0, 1)),
    "mrad": (1e-3, (0, 0, 0, 1)),
    "%": (1e-2, (0, 0, 0, 0)),
    "‰": (1e-3, (0, 0, 0, 0)),
}

_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−º", "0123456789--°")
_NUMBER = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.DOTALL)
_FEET_AND_INCHES = re.compile(r"\s*(\d+) ?(?:ft|')[ -]*(\d+(?:\.\d+)?) ?(?:in|\")\s*")
_FACTOR = re.compile(r"([^\d^-]+)(?:\^?(-?\d))?")


class Dimension(Enum):
    """What a number measures: its name in messages, an example, and its powers."""

    LENGTH = "a length", "60 cm", (0, 1, 0, 0)
    AREA = "an area", "120 cm2", (0, 2, 0, 0)
    INERTIA = "a second moment of area", "45000 cm4", (0, 4, 0, 0)
    FORCE = "a force", "150 kN", (1, 0, 0, 0)
    MOMENT = "a moment", "40 kNm", (1, 1, 0, 0)
    LINE_LOAD = "a force per length", "12 kN/m", (1, -1, 0, 0)
    STRESS = "a stress", "30 GPa", (1, -2, 0, 0)
    UNIT_WEIGHT = "a weight per volume", "24 kN/m3", (1, -3, 0, 0)
    TEMPERATURE = "a difference of temperature", "15 K", (0, 0, 1, 0)
    EXPANSION = "a strain per degree", "1e-5 /K", (0, 0, -1, 0)
    DEGREES = "an angle", "120 deg", (0, 0, 0, 1)
    RADIANS = "an angle", "2 mrad", (0, 0, 0, 1)
    RATIO = "a plain number", "0.25", (0, 0, 0, 0)

    def __init__(self, noun: str, example: str, powers: _Powers) -> None:
        self.noun = noun
        self.example = example
        self.powers = powers


@dataclass(frozen=True)
class Units:
    """The units of a file's bare numbers, and of its results."""

    length: str = "m"
    force: str = "kN"


def size_of(kind: Dimension, units: Units) -> float:
    """The file's unit of that kind, in newtons, metres, kelvins and radians."""
    if kind is Dimension.DEGREES:
        return math.pi / 180
    return FORCES[units.force] ** kind.powers[0] * LENGTHS[units.length] ** kind.powers[1]


def customary_stress(units: Units) -> tuple[str, float]:
    """The stress unit that is customary with the file's unit of force, and the factor to it.

    A stress in the file's units, times the factor, is in the customary unit.
    """
    name = "MPa"
    for stress, force in (("kg/cm²", "kg"), ("psi", "lb")):
        decades = math.log10(FORCES[units.force] / FORCES[force])
        if abs(decades - round(decades)) < 1e-9:
            name = stress
    return name, 1 / quantity(f"1 {name}", Dimension.STRESS, units)


def quantity(value: object, kind: Dimension, units: Units) -> float:
    """Convert a bare number, or a string with its own unit, to the file's `units`.

    Raises ValueError with a message that says how to fix the value.
    """
    if isinstance(value, str):
        number = _parse(value, kind, units)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = value
    else:
        raise ValueError(f'expected {kind.noun}: a number, or a string such as "{kind.example}"')
    if not (number == 0 or 1e-30 < abs(number) < 1e30):
        raise ValueError(
            f"{value!r:.30} is out of range. Give a finite number of ordinary magnitude"
        )
    return float(number)


def _parse(text: str, kind: Dimension, units: Units) -> float:
    example = f'"{kind.example}"'
    if len(text) > QUANTITY_CHARACTERS:
        raise ValueError(f"{text[:20]!r}… is far too long for {kind.noun}. Write it like {example}")
    if feet := _FEET_AND_INCHES.fullmatch(text):
        text = f"{12 * int(feet[1]) + float(feet[2])} in"
    _refuse_ambiguous(text, kind)
    match = _NUMBER.fullmatch(text.replace("−", "-"))
    if not match:
        fix = f"Write a number and its unit, such as {example}"
        raise ValueError(f"cannot read {text!r} as {kind.noun}. {fix}")
    number, unit = match.groups()
    if not unit:
        return float(number)
    size, powers = _unit(unit, kind)
    if powers != kind.powers:
        nouns = (other.noun for other in Dimension if other.powers == powers)
        found = next(nouns, "in the wrong unit")
        raise ValueError(f"{text!r} is {found}, but {kind.noun} is needed, such as {example}")
    # Rounded, so that "70 cm" and 0.7 are the very same number.
    return float(f"{float(number) * size / size_of(kind, units):.15g}")


def _refuse_ambiguous(text: str, kind: Dimension) -> None:
    if re.search(r"/[^/]*\([^)]*/", text) or text.count("(") != text.count(")"):
        fix = f'Write it without brackets, like "{kind.example}"'
        raise ValueError(f"cannot be sure what {text!r} means. {fix}")
    if re.search(r"[*x×·]\s*10", text):
        raise ValueError(f"cannot read {text!r}. Write a power of ten with e, such as 2.1e6")
    if re.search(r"\d[,'’ ]\d", text) and not re.search(r"\d 1\s*/", text):
        fix = "Write a decimal point, and no thousands separator"
        raise ValueError(f"cannot be sure what {text!r} means. {fix}")


def _unit(text: str, kind: Dimension) -> tuple[float, tuple[int, ...]]:
    """The size in SI and the powers of a compound unit, such as "kN/m2"."""
    size = 1.0
    powers = [0, 0, 0, 0]
    for factor, sign in _factors(text):
        match = _FACTOR.fullmatch(factor)
        name = match[1] if match else factor
        if not match or name not in _UNITS:
            raise ValueError(f"unknown unit {factor!r}. {_fix_for_unit(name, kind)}")
        exponent = sign * int(match[2] or 1)
        factor_size, factor_powers = _UNITS[name]
        size *= factor_size**exponent
        for i, power in enumerate(factor_powers):
            powers[i] += exponent * power
    return size, tuple(powers)


def _factors(text: str) -> Iterator[tuple[str, int]]:
    """Each factor of a compound unit, with 1 in the numerator and -1 in a denominator."""
    parts = text.translate(_PLAIN).replace("**", "^").split("/")
    numerator, *denominators = (re.split(r"[\s*·.]+|-(?=\D)", part.strip(" ()")) for part in parts)
    if numerator not in ([""], ["1"]):
        yield from ((factor, 1) for factor in numerator)
    for denominator in denominators:
        yield from ((factor, -1) for factor in denominator)


def _fix_for_unit(unknown: str, kind: Dimension) -> str:
    """Only wrong capitals are guessed at: a unit that looks alike may be out by thousands."""
    if unknown.lower() in ("ton", "tons"):
        return "A ton differs between countries. Write t for 1000 kg, or use kip"
    suitable = [
        name
        for name, (_, powers) in _UNITS.items()
        if all(kind.powers[i] or not powers[i] for i in range(4))
    ]
    example = f'Write {kind.noun} like "{kind.example}"'
    if alike := [f'"{name}"' for name in suitable if name.lower() == unknown.lower()]:
        return f"Did you mean {' or '.join(alike)}? {example}"
    return f"Forces are {', '.join(FORCES)}; lengths are {', '.join(LENGTHS)}. {example}"


def notation_for(units: Units) -> Notation:
    """The units in which the sheets write lengths, forces, stresses and displacements."""
    stress, factor = customary_stress(units)
    return Notation(
        units.length, units.force, stress, 1000 * LENGTHS[units.length], factor, FORCES[units.force]
    )
