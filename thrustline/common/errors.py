"""The error that every kind of bad input raises, and the warning that holds back a pass."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. Each line of the message names the file, the place in it and the mend."""


class SafetyWarning(str):
    """A warning about input that could hide a failure. It makes the verdict incomplete, and says how to settle it."""


def refuse(place: str, message: str) -> InputError:
    return InputError(f"{place}: {message}.")


def not_an_arch(kind: str) -> InputError:
    """The error for a file of another kind where only an arch will do."""
    fix = f"Give it to draw, solve or lesson, or in Python to read_{kind}"
    return InputError(f"this is a file of {kind}, and has no [arch]. {fix}.")


def at_most(place: str, count: int, limit: int, what: str, mend: str) -> None:
    if count > limit:
        raise refuse(place, f"there are {count:,} {what}, and the limit is {limit:,}. {mend}")


@contextmanager
def in_file(name: str | None) -> Iterator[None]:
    """Put the file's name before each line of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        if name is None:
            raise
        raise InputError("\n".join(f"{name}: {line}" for line in str(error).splitlines())) from None


@contextmanager
def explained(warnings: Iterable[str]) -> Iterator[None]:
    """Add to any InputError raised inside the `warnings` given by then, since what was assumed may be the cause."""
    try:
        yield
    except InputError as error:
        raise InputError("\n".join(dict.fromkeys([*str(error).splitlines(), *warnings]))) from None


def nearest(word: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    by_lower_case = {choice.lower(): choice for choice in choices}
    found = get_close_matches(word.lower(), by_lower_case, n=1, cutoff=likeness)
    return by_lower_case[found[0]] if found else None


def choose_from(word: object, choices: Iterable[str]) -> str:
    """The mend for a word that is not one of `choices`."""
    choices = list(choices)
    guess = nearest(str(word), choices, likeness=0.7)
    listed = ", ".join(f'"{choice}"' for choice in choices)
    return (
        f'Did you mean "{guess}"? The choices are {listed}'
        if guess
        else f"The choices are {listed}"
    )
