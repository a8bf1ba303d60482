"""Text for a file or terminal whose encoding lacks some of its characters."""

import re
import unicodedata

_SIGNS = {
    **dict.fromkeys("−–─", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”„", '"'),
    "·": "*",
    "×": "x",
    "±": "+/-",
    "°": " deg",
    "‰": "per mille",
    "∞": "infinity",
    "≤": "<=",
    "≥": ">=",
    "ß": "ss",
}
# A whole exponent, a Greek letter that is not part of a Greek word, or any other character.
_PIECE = re.compile(r"([⁻⁰¹²³⁴-⁹]+)|(?<![Ά-ώ])([Α-ΡΣ-Ωα-ρσ-ω])(?![Ά-ώ])|[^\0-~]")


def spelled(text: str, encoding: str) -> str:
    """`text` with whatever the `encoding` lacks written in ASCII, such as "sigma" or "10^-5".

    The letters of other scripts become their codes, so that different names stay different.
    """

    def spell(piece: re.Match[str]) -> str:
        if piece[0].encode(encoding, "ignore").decode(encoding) == piece[0]:
            return piece[0]
        exponent, greek = piece.groups()
        if greek:
            name = unicodedata.name(greek).split()[-1]
            return name.title() if greek.isupper() else name.lower()
        return "^" * bool(exponent) + "".join(map(_in_ascii, piece[0]))

    return _PIECE.sub(spell, text)


def _in_ascii(character: str) -> str:
    bare = "".join(
        _SIGNS.get(part, part)
        for part in unicodedata.normalize("NFKD", character)
        if not ("\u0300" <= part <= "\u036f" or unicodedata.category(part) == "Cf")
    )
    return bare if bare.isascii() else character.encode("ascii", "backslashreplace").decode()
