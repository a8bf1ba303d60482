"""What a column heading, a caption or the name of a layer means, in English or German."""

import re
from dataclasses import dataclass
from functools import lru_cache

from thrustline.common.units import LENGTHS
from thrustline.surveys.unit_words import (
    BRACKET,
    DATUM,
    PRIMES,
    UNITS,
    is_unsupported_unit,
    unit_named,
    units_mentioned,
)
from thrustline.surveys.words import folded, synonym_table, words_of

COORDINATES = ("x", "east", "north", "y", "z")
"""Of any two, the earlier runs along the span and the later upwards."""

_ROLES = synonym_table(
    x=(
        "x chainage ch station stationing stationierung distance dist horizontal abscissa abszisse "
        "abstand entfernung"
    ),
    y="y ordinate vertical vertikal",
    z="z h height level elevation elev altitude rl hoehe hohe kote hoehenkote niveau",
    offset="offset offsets achsabstand querabstand",
    east="easting eastings east rechtswert rechts ostwert ost rw",
    north="northing northings north hochwert hoch nordwert nord hw",
    depth=(
        "depth thickness d t dicke staerke starke bogendicke bogenstaerke ringdicke "
        "querschnittshoehe"
    ),
    point=(
        "point points pt pnt p no nr num number id name index label joint punkt pkt punktnummer "
        "punktnr pktnr pnr nummer lfd fuge"
    ),
)
_FACES = synonym_table(
    intrados=(
        "intrados soffit inner inside lower bottom underside laibung leibung bogenlaibung "
        "bogenleibung innen unten unterkante uk"
    ),
    extrados=(
        "extrados back outer outside upper top ruecken rucken bogenruecken aussen oben oberkante ok"
    ),
)
_PLAIN_FACES = {
    "intrados": re.compile("intrados|soffit|underside|l[ae]ibung|unterkante|unterseite|untersicht"),
    "extrados": re.compile("extrados|(?<!b)rue?cken(?![a-z])|oberkante|oberseite"),
}
"""Words that mean a face wherever they stand, as "lower" in "Lower Mill Bridge" does not."""
_AXIS = re.compile(r"axis|cent(re|er) ?line|achse|mittellinie")
_CURVE_WORDS = {
    "face",
    "edge",
    "curve",
    "line",
    "surface",
    "profile",
    "kante",
    "kurve",
    "linie",
    "flaeche",
    "profil",
}
_SHORT_FACES = synonym_table(intrados="i int intr", extrados="e a o ext extr")
_FILLERS = synonym_table(
    _=(
        "coordinate coordinates coord koordinate koordinaten koord value wert of the der des axis "
        "achse ring arch bogen position pos measured reduced from above left springing datum ueber "
        "ab vom linken kaempfer"
    )
)
_QUALIFIERS = synonym_table(
    _=(
        "local global grid design raw corrected adjusted surveyed actual final new old approx mean "
        "average rel relative abs absolute right upstream downstream south west plan section order "
        "lokal neu alt soll ist gemessen"
    )
)
"""Words that stand in brackets after a heading, and are no unit."""


@dataclass(frozen=True)
class Heading:
    """The meaning of a column heading.

    `role` is one of COORDINATES, "offset", "depth", "point", or "" for none. An unknown `unit` is
    kept as it was written.
    """

    role: str = ""
    face: str = ""
    unit: str = ""


@lru_cache(maxsize=256)
def face_named(text: str, *, short: bool = False) -> str:
    """The face that a caption names, if it names just one. With `short`, an initial will do."""
    words = words_of(folded(text))
    if short and len(words) == 1 and words[0] in _SHORT_FACES:
        return _SHORT_FACES[words[0]]
    faces = {_FACES[word] for word in words if word in _FACES}
    return faces.pop() if len(faces) == 1 else ""


def faces_plainly_named(text: str) -> set[str]:
    """The faces that a text names by an unambiguous word, such as "soffit"."""
    return {face for face, words in _PLAIN_FACES.items() if words.search(folded(text))}


def faces_hinted(label: str) -> set[str]:
    """The faces that a label may mean."""
    faces = {_FACES.get(word, "") for word in words_of(folded(label))} | {parse_heading(label).face}
    faces.add(face_named(label, short=len(label) > 1))
    return faces_plainly_named(label) | (faces & set(_PLAIN_FACES))


def face_stated(label: str) -> str:
    """The face that a label means beyond doubt, or "".

    Examples are "Soffit, north side", "inner face" and "y_lower".
    """
    words = set(_without_unit(label)[0])
    known_words = {*_FACES, *_ROLES, *_FILLERS, *_CURVE_WORDS}
    is_bare = words <= known_words or parse_heading(label).face in _PLAIN_FACES
    faces = faces_plainly_named(label)
    if not faces and is_bare and not words & set(_SHORT_FACES):
        faces = faces_hinted(label)
    return faces.pop() if len(faces) == 1 and not _AXIS.search(folded(label)) else ""


def curve_stated(label: str) -> str:
    """The curve that a label means beyond doubt: "axis", "intrados", "extrados" or ""."""
    return "axis" if _AXIS.search(folded(label)) and not faces_hinted(label) else face_stated(label)


@lru_cache(maxsize=256)
def parse_heading(text: str) -> Heading:
    """The role, face and unit that a column heading states."""
    words, unit = _without_unit("no" if text == "#" else text)
    joined = re.fullmatch(r"([xyz])(.+)", words[0]) if len(words) == 1 else None
    if joined and joined[2] in _FACES | _SHORT_FACES | _FILLERS:
        words = list(joined.groups())
    if words in (["e"], ["n"]):
        return Heading("east" if words == ["e"] else "north", unit=unit)
    known_faces = _FACES
    if len(words) > 1:
        known_faces = _FACES | _SHORT_FACES | {"1": "first", "2": "second"}
    faces = {known_faces[word] for word in words if word in known_faces}
    rest = [word for word in words if word not in known_faces and word not in _FILLERS]
    roles = {_ROLES.get(word, "") for word in rest}
    if len(roles) == 2 and not roles & {"", "offset"}:
        # "Height y" is y, and "depth h" a depth.
        axis_roles = roles & {"x", "y"} or roles - {"point"}
        roles = {"depth"} if "depth" in roles else axis_roles
    if len(roles) > 1 or len(faces) > 1 or roles == {""} or not (roles or faces):
        return Heading(unit=unit if unit in LENGTHS else "")
    # A heading that only names a face, such as "Intrados", gives the height of that face.
    role = roles.pop() if roles else "y"
    face = faces.pop() if faces else ""
    return Heading(role, face, unit)


def _without_unit(text: str) -> tuple[list[str], str]:
    """Split a heading into its words and its unit."""
    text = DATUM.sub("", folded(re.sub(r"(?<=[a-zß]{3})(?=[A-Z])", " ", text)))
    brackets = list(BRACKET.finditer(text))
    for bracket in brackets:
        if unit := unit_named(bracket[1]):
            return words_of(text.replace(bracket[0], " ")), unit
    # Unknown words in the first bracket are taken for an unknown unit.
    if brackets and not set(words_of(brackets[0][1])) <= {*_ROLES, *_FACES, *_FILLERS}:
        return words_of(text.replace(brackets[0][0], " ")), brackets[0][1]
    words = words_of(text)
    # A prime that touches a lone letter may only mark a second system of coordinates, as in x'.
    if prime := re.fullmatch(r"""[^'"]*(?:[a-z]{2}|[a-z][ ,/_]+)(['"])""", text):
        name = words[:-1] if words[-1] == "in" else words
        return name, PRIMES[prime[1]]
    # In "x_in" and "x_out" the word names a face.
    # So inches need brackets, a full stop or their full name.
    if len(words) > 1 and words[-1] in UNITS and (words[-1] != "in" or text.endswith("in.")):
        name = words[:-2] if words[-2] == "in" else words[:-1]
        return name, UNITS[words[-1]]
    return words, ""


def units_hinted(heading: str) -> set[str]:
    """Possible units in a heading where `parse_heading` finds none. Unknown ones are as written."""
    text = folded(heading)
    words = words_of(text)
    units = units_mentioned(heading) | set(filter(is_unsupported_unit, words))
    if len(words) > 1:
        units |= {UNITS[word] for word in (words[0], words[-1]) if word in UNITS and word != "in"}
        if words[-1] == "in":
            units.add("in")
    units |= set(re.findall(r"\b[xyzh](ft|mm|cm)\b", text))
    units |= set(re.findall(r"[×*/] ?10+\b|(?<=[\[(])(?:x ?10+|[%°])(?=[\])])", text))
    if text[-1:] in PRIMES and text[0] != text[-1]:
        units.add(PRIMES[text[-1]])
    known_words = {*_ROLES, *_FACES, *_FILLERS, *_QUALIFIERS}
    for part in [*BRACKET.findall(text), *re.findall(r" in ([a-z]+)$", text)]:
        inside = words_of(part)
        is_unknown_word = len(inside) == 1 and inside[0].isalpha() and inside[0] not in known_words
        if is_unknown_word or any(word in UNITS and word != "in" for word in inside):
            units.add(unit_named(part) or part)
    return units
