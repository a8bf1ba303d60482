"""The words and signs by which a survey file states a unit of length, in English or German."""

import re

from thrustline.common.units import LENGTHS
from thrustline.surveys.words import folded, synonym_table, words_of

UNIT_NAMES = {
    "m": "metres",
    "dm": "decimetres",
    "cm": "centimetres",
    "mm": "millimetres",
    "yd": "yards",
    "ft": "feet",
    "in": "inches",
}
UNITS = {name: name for name in LENGTHS} | synonym_table(
    m="metre metres meter meters metern maod mod mnn mnhn",
    dm="decimetre decimetres decimeter decimeters dezimeter dezimetern",
    cm="centimetre centimetres centimeter centimeters zentimeter zentimetern cms",
    mm="millimetre millimetres millimeter millimeters millimetern",
    ft="foot feet usft ftus sft ift",
    yd="yard yards yds",
    **{"in": "inch inches ins zoll"},
)
PRIMES = {"'": "ft", '"': "in"}
DATUM = re.compile(
    r"(?:(?<=m)|(?<=\bft)|(?<=feet))\s*"
    r"(?:(?:ue|u|ueber|above|\+)\.?\s*(?:nn|nhn|m|a|datum|sea level)|"
    r"aod|od|asl|nn|nhn|msl|n[ag]vd ?\d*)\b\.?"
)
BRACKET = re.compile(r"[\[({]([^\])}]+)[\])}]")

_UNSUPPORTED_UNITS = re.compile(
    r"km|kilomet(?:re|er)[sn]?|μm|microns?|mils|thou|chains|links|rods|perches|miles|"
    r"fathoms|furlongs|cubits|imperial|"
    r"px|pixels?|fuss|klafter|ellen|ruten|pieds|pouces|toises|"
    r"piedi|braccia|palmi|pies|pulgadas|varas"
)
"""Units that cannot be converted, which must not pass for the arch file's."""

_ALSO_WORDS = {"m", "in", "ins", "dm", "foot", "yard", "mod", "cms", "zoll"}
"""In running text these are more often words or initials."""

_KINDS_OF_FOOT = {"decimal", "dec", "us", "survey", "international"}
_OF_ALL_LENGTHS = re.compile(
    r"\b(?:units?|dimensions?|dims|coordinates|coords|lengths|values|measurements|"
    r"einheit(?:en)?|masse|koordinaten)\b"
)
_ACCURACY_STATEMENT = re.compile(
    r"(?:residual|accura|precision|toleran|error|deviation|"
    r"genauigkeit|abweichung|fehler|klaffung|residuen)"
    r"\w*(?: [a-z]+){0,2}? ?(?:in |[\[(](?:in )?)[a-z]+"
)
_QUANTITY = re.compile(r"\d[ -]?[a-z]+|[a-z]+ ?[/^] ?\w+|\b(?:dd|tt|yy+)\W?mm|\b[cm]?m\d")
"""A length such as "40 ft", a compound unit or a date pattern. None states the table's unit."""

_LEAD = r"(?:\bin |\b(?:units?|einheit(?:en)?)(?: (?:are|is|used))?\W+(?:in (?=[a-z]))?)"
_DECLARED = re.compile(r"^\W*(?:length |linear |distance )?(?:units?|einheit) ?[:=] ?([a-z]{3,})$")
_STATED = re.compile(rf"{_LEAD}(?:(?:{'|'.join(_KINDS_OF_FOOT)}) )*([^\W\d_]+)\b(?![/^])")


def unit_named(text: str) -> str:
    """The unit of length in a cell that holds nothing else, such as "[mm]" or "in cm", or ""."""
    text = DATUM.sub("", folded(text))
    words = [word for word in words_of(text) if word not in _KINDS_OF_FOOT]
    if not words:
        return PRIMES.get(text.strip("[](){} "), "")
    return UNITS.get(words[-1], "") if words[:-1] in ([], ["in"]) else ""


def is_unsupported_unit(word: str) -> bool:
    """Whether a word is a unit of length that cannot be converted, such as "km" or "fathoms"."""
    return bool(_UNSUPPORTED_UNITS.fullmatch(folded(word).strip("[](){}. ").removeprefix("in ")))


def units_stated(title: str) -> set[str]:
    """The units in a title such as "All dimensions in mm", but not in "residuals in mm"."""
    title = _ACCURACY_STATEMENT.sub("", folded(title))
    units = {UNITS.get(word, "") for word in _STATED.findall(title)}
    # A bracket may go on after its unit, as in "(mm, rounded)".
    # But "(M. Smith)" and "(in 2024)" state none.
    units |= {unit_named(re.split("[,;]", inside)[0]) for inside in BRACKET.findall(title)}
    units |= {UNITS.get(word, "") for word in re.findall(r"[\[(](?!in\b)([a-z]+) (?![/^])", title)}
    return units - {""}


def units_mentioned(text: str) -> set[str]:
    """Every unit that a text may mean for the table. Unconvertible ones are given as written."""
    plain = _ACCURACY_STATEMENT.sub("", folded(text))
    words = words_of(_QUANTITY.sub(" ", plain))
    units = units_stated(text)
    units |= {UNITS[word] for word in words if word in UNITS and word not in _ALSO_WORDS}
    if len(set(words)) == 1 and words == words_of(plain):
        units.add(UNITS.get(words[0], ""))
    others = [*_STATED.findall(plain), *BRACKET.findall(plain)]
    if applies_to_all_lengths(text):
        others += words
    units |= set(filter(is_unsupported_unit, others))
    units |= {word for word in _DECLARED.findall(plain) if word not in UNITS}
    return units - {"", "metric"}


def applies_to_all_lengths(text: str) -> bool:
    """Whether a remark is about the lengths of the whole table, or is nothing but a unit."""
    return bool(
        _OF_ALL_LENGTHS.search(folded(text)) or unit_named(text) or is_unsupported_unit(text)
    )
