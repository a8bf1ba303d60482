"""Quantities with units, such as "2.4 t/m3". As in the old books, kg and t are forces."""

import math
import re
from dataclasses import dataclass
from enum import Enum

from output.text.figures import Notation
from thrustline.common.limits import QUANTITY_CHARACTERS

_KILOGRAM, _POUND, _INCH = 9.80665, 4.4482216152605, 0.0254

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
    **{
        f"{prefix}Pa": (size, (1, -2, 0, 0))
        for prefix, size in {"": 1.0, "k": 1e3, "M": 1e6, "G": 1e9}.items()
    },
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
        self.noun, self.example, self.powers = noun, example, powers


@dataclass(frozen=True)
class Units:
    """The units of an arch file's bare numbers, and of its results."""

    length: str = "m"
    force: str = "kN"


def size_of(kind: Dimension, units: Units) -> float:
    """The file's unit of that kind, in newtons, metres, kelvins and radians."""
    if kind is Dimension.DEGREES:
        return math.pi / 180
    return FORCES[units.force] ** kind.powers[0] * LENGTHS[units.length] ** kind.powers[1]


def customary_stress(units: Units) -> tuple[str, float]:
    """The unit in which people who use this force quote stresses, and how many of it make the file's own."""
    decades = {
        unit: math.log10(FORCES[units.force] / FORCES[base])
        for unit, base in (("kg/cm²", "kg"), ("psi", "lb"))
    }
    name = next(
        (unit for unit, power in decades.items() if abs(power - round(power)) < 1e-9), "MPa"
    )
    return name, 1 / quantity(f"1 {name}", Dimension.STRESS, units)


def quantity(value: object, kind: Dimension, units: Units) -> float:
    """`value`, a number or a string with its own unit, in the file's units. Raises ValueError with the mend."""
    if isinstance(value, str):
        number = _parse(value, kind, units)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = value
    else:
        raise ValueError(f'expected {kind.noun}: a number, or a string such as "{kind.example}"')
    if not (number == 0 or 1e-30 < abs(number) < 1e30):
        raise ValueError(f"{value!r:.30} is out of range. Give a finite number of ordinary size")
    return float(number)


def _parse(text: str, kind: Dimension, units: Units) -> float:
    if len(text) > QUANTITY_CHARACTERS:
        raise ValueError(
            f'{text[:20]!r}… is far too long for {kind.noun}. Write it like "{kind.example}"'
        )
    if re.search(r"/[^/]*\([^)]*/", text) or text.count("(") != text.count(")"):
        raise ValueError(
            f'cannot be sure what {text!r} means. Write it without brackets, like "{kind.example}"'
        )
    if feet := re.fullmatch(r"\s*(\d+) ?(?:ft|')[ -]*(\d+(?:\.\d+)?) ?(?:in|\")\s*", text):
        text = f"{12 * int(feet[1]) + float(feet[2])} in"
    if re.search(r"[*x×·]\s*10", text):
        raise ValueError(f"cannot read {text!r}. Write a power of ten with e, such as 2.1e6")
    if re.search(r"\d[,'’ ]\d", text) and not re.search(r"\d 1\s*/", text):
        raise ValueError(
            f"cannot be sure what {text!r} means. Write a decimal point, and nothing between thousands"
        )
    match = _NUMBER.fullmatch(text.replace("−", "-"))
    if not match:
        raise ValueError(
            f'cannot read {text!r} as {kind.noun}. Write a number and its unit, such as "{kind.example}"'
        )
    if not match[2]:
        return float(match[1])
    size, powers = _unit(match[2], kind)
    if powers != kind.powers:
        found = next(
            (other.noun for other in Dimension if other.powers == powers), "in the wrong unit"
        )
        raise ValueError(
            f'{text!r} is {found}, but {kind.noun} is needed, such as "{kind.example}"'
        )
    # Rounded, so that "70 cm" and 0.7 are the very same number.
    return float(f"{float(match[1]) * size / size_of(kind, units):.15g}")


def _unit(text: str, kind: Dimension) -> tuple[float, tuple[int, ...]]:
    size, powers = 1.0, [0, 0, 0, 0]
    for position, part in enumerate(text.translate(_PLAIN).replace("**", "^").split("/")):
        factors = re.split(r"[\s*·.]+|-(?=\D)", part.strip(" ()"))
        for factor in [] if position == 0 and factors in ([""], ["1"]) else factors:
            match = _FACTOR.fullmatch(factor)
            if not match or match[1] not in _UNITS:
                raise ValueError(
                    f"unknown unit {factor!r}. {_mend(match[1] if match else factor, kind)}"
                )
            power = int(match[2] or 1) * (-1 if position else 1)
            size *= _UNITS[match[1]][0] ** power
            powers = [
                have + power * more for have, more in zip(powers, _UNITS[match[1]][1], strict=True)
            ]
    return size, tuple(powers)


def _mend(unknown: str, kind: Dimension) -> str:
    """Only a slip of capitals is guessed at: a unit that merely looks alike may be out by thousands."""
    if unknown.lower() in ("ton", "tons"):
        return "Tons differ from land to land. Write t for 1000 kg, or use kip"
    parts = [
        name
        for name, (_, powers) in _UNITS.items()
        if all(kind.powers[i] or not powers[i] for i in range(4))
    ]
    alike = " or ".join(f'"{name}"' for name in parts if name.lower() == unknown.lower())
    mend = (
        f"Did you mean {alike}?"
        if alike
        else f"Forces are {', '.join(FORCES)}; lengths are {', '.join(LENGTHS)}."
    )
    return f'{mend} Write {kind.noun} like "{kind.example}"'


def notation_for(units: Units) -> Notation:
    stress, factor = customary_stress(units)
    return Notation(units.length, units.force, stress, 1000 * LENGTHS[units.length], factor)
