"""The text of a survey file as plain words, however it was typed."""

import re
import unicodedata

_PRIMES = str.maketrans(dict.fromkeys("′’‘´`ʹ", "'") | dict.fromkeys("″”“˝ʺ", '"'))
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def synonym_table(**words: str) -> dict[str, str]:
    """Map every synonym to its name. Each argument lists synonyms, separated by spaces."""
    return {word: name for name, synonyms in words.items() for word in synonyms.split()}


def folded(text: str) -> str:
    """The first 200 characters in lower case, without umlauts, and with all primes as ' or "."""
    plain = unicodedata.normalize("NFKC", text[:200].translate(_PRIMES))
    return plain.replace("''", '"').casefold().translate(_UMLAUTS)


def words_of(text: str) -> list[str]:
    """The runs of letters and the runs of digits in a text."""
    return re.findall(r"[^\W\d_]+|\d+", text)
