"""The `thrustline lesson` command."""

from pathlib import Path
from typing import Annotated

import typer

from output.text.lettering import printable
from thrustline.cli.progress import solve_with_progress
from thrustline.cli.terminal import (
    File,
    Sheets,
    bad_input_exits,
    output_option,
    print_lines,
    print_warnings,
)
from thrustline.publish.files import write_lesson
from thrustline.publish.order import Order


def lesson(
    file: File,
    output: Annotated[
        Path | None, output_option("PAGE.html", "Where to write. Default: <file name>-lesson.html.")
    ] = None,
    sheets: Sheets = None,
) -> None:
    """Write a page that plays each construction step by step."""
    with bad_input_exits():
        order = Order.of(sheets=sheets, flags=True)
        outcome = solve_with_progress(file)
        print_warnings(file, outcome.warnings)
        path = write_lesson(outcome, order, output or Path(f"{file.stem}-lesson.html"))
    print_lines(map(printable, outcome.as_read()))
    typer.echo(f"Wrote {path}. Open it in a browser; it needs no network.")
