"""Quoting and listing the contents of a survey file in a message."""

from collections.abc import Sequence

from geometry.plane import Array


def quoted(text: str) -> str:
    """A user's text in quotation marks, made printable and cut to 40 characters."""
    plain = "".join(letter if letter.isprintable() else " " for letter in text[:41])
    return f'"{plain}"' if len(plain) <= 40 else f'"{plain[:37]}..."'


def listed(items: Sequence[str], limit: int = 8) -> str:
    """The items as "a, b and c". Any beyond the first `limit` are only counted."""
    shown = list(items[:limit])
    if len(items) > limit:
        shown.append(f"{len(items) - limit} more")
    all_but_last = ", ".join(shown[:-1])
    return " and ".join(filter(None, [all_but_last, *shown[-1:]]))


def rows_listed(numbers: Sequence[int]) -> str:
    """Ascending row numbers as "row 3" or "rows 3 to 8 and 12"."""
    ranges: list[list[int]] = []
    for number in numbers:
        if ranges and number == ranges[-1][1] + 1:
            ranges[-1][1] = number
        else:
            ranges.append([number, number])
    text = listed([str(first) if first == last else f"{first} to {last}" for first, last in ranges])
    return f"rows {text}" if len(numbers) > 1 else f"row {text}"


def point_text(point: Array) -> str:
    """The x and y of a point, written for a message."""
    # Adding zero turns a negative zero into a plain one.
    return f"({round(point[0], 4) + 0:.12g}, {round(point[1], 4) + 0:.12g})"
