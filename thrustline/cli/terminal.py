"""What the commands share. They print minus signs as hyphens, so that numbers can be pasted anywhere."""

import traceback
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperGroup

from graphic.verdict import Check
from output.text import verdict_words
from output.text.lettering import printable
from thrustline.common.errors import InputError, refuse

CRASHED = 3
"""The exit status of a fault in the program. 1 belongs to the verdict alone."""


class Commands(TyperGroup):
    """Python and click would end a crash, a broken pipe or Ctrl-C with status 1, which reads as a failed arch."""

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            raise typer.Exit(130) from None
        except BrokenPipeError:
            raise typer.Exit(141) from None
        except Exception as error:
            # Exits and mistakes in the command line have a status of their own.
            if hasattr(error, "exit_code"):
                raise
            typer.echo(f"error: {printable(crash_report(error))}", err=True)
            raise typer.Exit(CRASHED) from None


def crash_report(error: BaseException) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{'/'.join(Path(frame.filename).parts[-2:])}, line {frame.lineno}"
    return f"thrustline failed with {error!r} in {place}. That is a fault of the program, and no verdict on the arch."


@contextmanager
def bad_input_exits() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        for line in str(error).splitlines():
            typer.echo(f"error: {printable(line)}", err=True)
        raise typer.Exit(2) from None


def write_new(path: Path, content: bytes) -> None:
    try:
        with path.open("xb") as target:
            target.write(content)
    except OSError as error:
        reason = "it exists already" if isinstance(error, FileExistsError) else error.strerror
        raise refuse(str(path), f"cannot write it: {reason}. Give another name with -o") from None


def print_table(rows: Sequence[Sequence[str]], labels: int = 1) -> None:
    """After an empty line. The first row is the heading, and the first `labels` columns are words."""
    heads = [head.split("\n") for head in rows[0]]
    depth = max(map(len, heads))
    lines = [*zip(*([""] * (depth - len(head)) + head for head in heads), strict=True), *rows[1:]]
    cells = [
        [cell if i < labels else cell.replace("−", "-") for i, cell in enumerate(line)]
        for line in lines
    ]
    widths = [max(map(_cells_wide, column)) for column in zip(*cells, strict=True)]

    def padded(i: int, cell: str) -> str:
        gap = " " * (widths[i] - _cells_wide(cell))
        return cell + gap if i < labels else gap + cell

    text = ["  ".join(padded(*each) for each in enumerate(line)).rstrip() for line in cells]
    typer.echo(
        "\n".join(["", *text[:depth], "─" * (sum(widths) + 2 * len(widths) - 2), *text[depth:]])
    )


def _cells_wide(text: str) -> int:
    return sum(
        2 if unicodedata.east_asian_width(c) in "WF" else not unicodedata.combining(c) for c in text
    )


def print_verdict(checks: Sequence[Check]) -> None:
    """The headline, and then each check after its state."""
    print_lines([verdict_words.headline(checks)] if checks else [])
    for check in checks:
        text = printable(f"{verdict_words.title(check)}: {check.reason}").replace("−", "-")
        typer.echo(f"{verdict_words.state(check):>13}  {text}")


def print_lines(lines: Iterable[str], err: bool = False) -> None:
    """After an empty line, if there are any."""
    for i, line in enumerate(lines):
        typer.echo("\n" * (i == 0) + printable(line).replace("−", "-"), err=err)
