"""The error that all bad input raises, and the warning that prevents a pass."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from thrustline.common.limits import MESSAGE_CHARACTERS


class InputError(ValueError):
    """Bad input. Each line of the message names the file, the place in it and the fix."""

    def __init__(self, message: str = "") -> None:
        super().__init__("\n".join(map(_abridged, message.split("\n"))))


def _abridged(line: str) -> str:
    """A line that quotes an enormous value keeps its start and its end: the place and the fix."""
    if len(line) <= MESSAGE_CHARACTERS:
        return line
    kept = MESSAGE_CHARACTERS // 4
    return f"{line[:kept]} ... {line[-kept:]}"


class SafetyWarning(str):
    """A warning about input that could hide a failure. It makes the verdict incomplete."""


def refuse(place: str, message: str) -> InputError:
    """The error to raise for a `place` such as "[arch] span". The full stop is added here."""
    return InputError(f"{place}: {message}.")


def not_an_arch(kind: str) -> InputError:
    """The error for a file of another kind where only an arch will do."""
    fix = f"Give it to draw, solve or lesson, or in Python to read_{kind}"
    content = kind if kind.endswith("s") else f"a {kind}"
    return InputError(f"this is a file of {content}, and has no [arch]. {fix}.")


def at_most(place: str, count: int, limit: int, what: str, fix: str) -> None:
    """Raise InputError if `count` exceeds `limit`. `what` names the things counted."""
    if count > limit:
        raise refuse(place, f"there are {count:,} {what}, and the limit is {limit:,}. {fix}")


@contextmanager
def in_file(name: str | None) -> Iterator[None]:
    """Put the file's name before each line of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        if name is None:
            raise
        lines = [f"{name}: {line}" for line in str(error).splitlines()]
        raise InputError("\n".join(lines)) from None


@contextmanager
def adding_warnings(warnings: Iterable[str]) -> Iterator[None]:
    """Append the `warnings` given so far to any InputError raised inside.

    An assumption that was only warned of may be the cause of the error.
    """
    try:
        yield
    except InputError as error:
        lines = dict.fromkeys([*str(error).splitlines(), *warnings])
        raise InputError("\n".join(lines)) from None


def nearest(word: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    """The choice that is spelt most like `word`, if any reaches a `likeness` from 0 to 1."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    found = get_close_matches(word.lower(), by_lower_case, n=1, cutoff=likeness)
    return by_lower_case[found[0]] if found else None


def choose_from(word: object, choices: Iterable[str]) -> str:
    """The fix for a word that is not one of `choices`."""
    choices = list(choices)
    guess = nearest(str(word), choices, likeness=0.7)
    listed = ", ".join(f'"{choice}"' for choice in choices)
    if guess:
        return f'Did you mean "{guess}"? The choices are {listed}'
    return f"The choices are {listed}"
