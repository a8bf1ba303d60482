"""The text of a survey file as plain words, however it was typed."""

import re
import unicodedata

_PRIMES = str.maketrans(dict.fromkeys("′’‘´`ʹ", "'") | dict.fromkeys("″”“˝ʺ", '"'))
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def by_word(**words: str) -> dict[str, str]:
    return {word: name for name, synonyms in words.items() for word in synonyms.split()}


def folded(text: str) -> str:
    """In small letters, without umlauts, and with every sign that is typed for a prime as ' or "."""
    plain = unicodedata.normalize("NFKC", text[:200].translate(_PRIMES))
    return plain.replace("''", '"').casefold().translate(_UMLAUTS)


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", text)
