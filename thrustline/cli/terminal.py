"""What the commands share: arguments, errors and printing."""

import codecs
import io
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from output.text.lettering import printable
from output.text.spelling import spelled
from thrustline.common.errors import InputError, refuse

CRASHED = 3
"""The exit status of a fault in the program. 1 belongs to the verdict alone."""

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="The arch file, in TOML or JSON.", readable=False)
]

Sheets = Annotated[
    list[str] | None,
    typer.Option(
        metavar="LIST",
        help="Only these sheets: starts of their names, or the sets assessment, construction, "
        "teaching and all, with commas between. Default: those that the file chooses.",
    ),
]


def output_option(metavar: str, about: str) -> Any:
    """The option --output, or -o."""
    return typer.Option("--output", "-o", metavar=metavar, help=about)


def crash_report(error: BaseException) -> str:
    """One line for a fault in the program, in place of a traceback."""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{'/'.join(Path(frame.filename).parts[-2:])}, line {frame.lineno}"
    return (
        f"thrustline failed with {error!r} in {place}. "
        "That is a fault of the program, and no verdict on the arch."
    )


@contextmanager
def bad_input_exits() -> Iterator[None]:
    """Print any InputError raised inside, and exit with status 2."""
    try:
        yield
    except InputError as error:
        for line in str(error).splitlines():
            print_error(line)
        raise typer.Exit(2) from None


def spell_out_symbols() -> None:
    """Have both streams print what their encoding lacks in ASCII.

    On Windows, output that is redirected to a file is in a code page without Greek letters.
    """

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return spelled(error.object[error.start : error.end], "ascii"), error.end

    codecs.register_error("thrustline.spelled", spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="thrustline.spelled")


def print_error(line: str) -> None:
    typer.echo(f"error: {printable(line)}", err=True)


def print_warnings(file: Path, warnings: Iterable[str]) -> None:
    for warning in warnings:
        typer.echo(f"warning: {file}: {warning}", err=True)


def print_lines(lines: Iterable[str], err: bool = False) -> None:
    for line in lines:
        typer.echo(line, err=err)


def write_new(path: Path, content: bytes) -> None:
    """Write a file that must not exist yet. Raises InputError."""
    try:
        with path.open("xb") as target:
            target.write(content)
    except OSError as error:
        reason = "it exists already" if isinstance(error, FileExistsError) else error.strerror
        raise refuse(str(path), f"cannot write it: {reason}. Give another name with -o") from None
