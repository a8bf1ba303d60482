"""What the heading of a column means, in English or German."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from thrustline.units import LENGTHS


def _by_word(**words: str) -> dict[str, str]:
    return {word: name for name, synonyms in words.items() for word in synonyms.split()}


COORDINATES = ("x", "east", "north", "y", "z")
"""Of any two, the earlier runs along the span and the later upwards."""

_ROLES = _by_word(
    x="x chainage ch station stationing stationierung distance dist horizontal abscissa abszisse abstand entfernung",
    y="y ordinate vertical vertikal",
    z="z h height level elevation elev altitude rl hoehe hohe kote hoehenkote niveau",
    east="easting eastings east rechtswert rechts ostwert ost rw",
    north="northing northings north hochwert hoch nordwert nord hw",
    depth="depth thickness d t dicke staerke starke bogendicke bogenstaerke ringdicke querschnittshoehe",
    point="point points pt pnt p no nr num number id name index label joint punkt pkt punktnummer punktnr pktnr pnr "
    "nummer lfd fuge",
)
_FACES = _by_word(
    intrados="intrados soffit inner inside lower bottom underside laibung leibung bogenlaibung bogenleibung innen "
    "unten unterkante uk",
    extrados="extrados back outer outside upper top ruecken rucken bogenruecken aussen oben oberkante ok",
)
_PLAIN_FACES = {
    "intrados": re.compile("intrados|soffit|underside|l[ae]ibung|unterkante|unterseite|untersicht"),
    "extrados": re.compile("extrados|(?<!b)rue?cken(?![a-z])|oberkante|oberseite"),
}
"""Words that mean a face wherever they stand, as "lower" in "Lower Mill Bridge" does not."""
_AXIS = re.compile(r"axis|cent(re|er) ?line|achse|mittellinie")
_CURVE_WORDS = {"face", "edge", "curve", "line", "surface", "profile", "kante", "kurve", "linie", "flaeche", "profil"}
_NO_LENGTHS = re.compile(
    r"(?:residual|accura|precision|toleran|error|deviation|genauigkeit|abweichung|fehler|klaffung|residuen)"
    r"\w*(?: [a-z]+){0,2}? ?(?:in |[\[(])[a-z]+"
)
_SHORT_FACES = _by_word(intrados="i int intr", extrados="e a o ext extr")
_FILLERS = _by_word(
    _="coordinate coordinates coord koordinate koordinaten koord value wert of the der des axis achse ring arch bogen "
    "position pos measured reduced from above left springing datum ueber ab vom linken kaempfer"
)
_UNITS = {name: name for name in LENGTHS} | _by_word(
    m="metre metres meter meters metern maod mod mnn mnhn",
    cm="centimetre centimetres centimeter centimeters zentimeter zentimetern",
    mm="millimetre millimetres millimeter millimeters millimetern",
    ft="foot feet",
    yd="yard yards",
    **{"in": "inch inches zoll"},
)
_DATUM = re.compile(r"(?<=m)\s*(?:(?:ue|u|ueber|above|\+)\.?\s*(?:nn|nhn|m|a|datum|sea level)|aod|od|asl|nn|nhn)\b\.?")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@dataclass(frozen=True)
class Heading:
    """`role` is one of COORDINATES, "depth", "point", or "" for none. `unit` is as written if it is not known."""

    role: str = ""
    face: str = ""
    unit: str = ""


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:200]).casefold().translate(_UMLAUTS)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", text)


def unit_named(text: str) -> str:
    """The unit of length that a cell holds and nothing else, such as "[mm]" or "in cm"."""
    words = _words(_DATUM.sub("", _folded(text)))
    return _UNITS.get(words[-1], "") if words and words[:-1] in ([], ["in"]) else ""


def units_stated(title: str) -> set[str]:
    """The units in a title such as "All dimensions in mm", but not in "residuals in mm"."""
    title = _NO_LENGTHS.sub("", _folded(title))
    found = re.findall(r"(?:\bin |\b(?:units?|einheit(?:en)?)\W+|[\[(])([a-z]+)\b(?![/²^])", title)
    return {_UNITS[word] for word in found if word in _UNITS}


@lru_cache(maxsize=256)
def face_named(text: str, *, short: bool = False) -> str:
    """The face that a caption names, if it names just one. With `short`, an initial will do."""
    words = _words(_folded(text))
    if short and len(words) == 1 and words[0] in _SHORT_FACES:
        return _SHORT_FACES[words[0]]
    faces = {_FACES[word] for word in words if word in _FACES}
    return faces.pop() if len(faces) == 1 else ""


def faces_plainly_named(text: str) -> set[str]:
    return {face for face, words in _PLAIN_FACES.items() if words.search(_folded(text))}


def faces_hinted(label: str) -> set[str]:
    """The faces that a label may mean."""
    found = {_FACES.get(word, "") for word in _words(_folded(label))} | {meaning(label).face}
    found.add(face_named(label, short=len(label) > 1))
    return faces_plainly_named(label) | (found & set(_PLAIN_FACES))


def face_stated(label: str) -> str:
    """The face that a label means beyond doubt, such as "Soffit, north side", "inner face" or "y_lower"."""
    words = set(_without_unit(label)[0])
    is_bare = words <= {*_FACES, *_ROLES, *_FILLERS, *_CURVE_WORDS} or meaning(label).face in _PLAIN_FACES
    faces = faces_plainly_named(label) or (faces_hinted(label) if is_bare and not words & set(_SHORT_FACES) else set())
    return faces.pop() if len(faces) == 1 and not _AXIS.search(_folded(label)) else ""


def curve_stated(label: str) -> str:
    """The same, or "axis" for a label that speaks of that and of no face."""
    return "axis" if _AXIS.search(_folded(label)) and not faces_hinted(label) else face_stated(label)


@lru_cache(maxsize=256)
def meaning(text: str) -> Heading:
    words, unit = _without_unit("no" if text == "#" else text)
    if len(words) == 1 and (joined := re.fullmatch(r"([xyz])(.+)", words[0])):
        words = list(joined.groups()) if joined[2] in _FACES | _SHORT_FACES | _FILLERS else words
    if words in (["e"], ["n"]):
        return Heading("east" if words == ["e"] else "north", unit=unit)
    known_faces = _FACES | (_SHORT_FACES | {"1": "first", "2": "second"} if len(words) > 1 else {})
    faces = {known_faces[word] for word in words if word in known_faces}
    rest = [word for word in words if word not in known_faces and word not in _FILLERS]
    roles = {_ROLES.get(word, "") for word in rest}
    if len(roles) == 2 and "" not in roles:
        # "Height y" is y, and "depth h" a depth.
        roles = {"depth"} if "depth" in roles else roles & {"x", "y"} or roles - {"point"}
    if len(roles) > 1 or len(faces) > 1 or roles == {""} or not (roles or faces):
        return Heading(unit=unit if unit in LENGTHS else "")
    return Heading(roles.pop() if roles else "y", faces.pop() if faces else "", unit)


def _without_unit(text: str) -> tuple[list[str], str]:
    text = _DATUM.sub("", _folded(re.sub(r"(?<=[a-zß]{3})(?=[A-Z])", " ", text)))
    if bracket := re.search(r"[\[({]([^\])}]+)[\])}]", text):
        inside = _words(bracket[1])
        if not all(word in _ROLES or word in _FACES or word in _FILLERS for word in inside):
            return _words(text.replace(bracket[0], " ")), unit_named(bracket[1]) or bracket[1]
    words = _words(text)
    # In "x_in" and "x_out" the word names a face, so inches need brackets or their full name.
    if len(words) > 1 and words[-1] in _UNITS and words[-1] != "in":
        return words[: -2 if words[-2] == "in" else -1], _UNITS[words[-1]]
    return words, ""
