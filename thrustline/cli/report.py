"""The `thrustline report` command."""

from pathlib import Path
from typing import Annotated

import typer

from output.text import verdict_words
from output.text.lettering import printable
from thrustline.cli.progress import solve_with_progress
from thrustline.cli.terminal import (
    File,
    Paper,
    Scale,
    bad_input_exits,
    output_option,
    print_lines,
    print_warnings,
)
from thrustline.publish.order import Order
from thrustline.publish.report import write_report


def report(
    file: File,
    output: Annotated[
        Path | None, output_option("REPORT.pdf", "Where to write. Default: <file name>-report.pdf.")
    ] = None,
    sheets: Annotated[
        list[str] | None,
        typer.Option(
            metavar="LIST",
            help="The sheets to append, named as for draw. "
            "Default: those that the file chooses, or else the set assessment.",
        ),
    ] = None,
    language: Annotated[
        str | None, typer.Option(metavar="CODE", help="en or de. Default: the file's, or else en.")
    ] = None,
    paper: Paper = None,
    scale: Scale = None,
) -> None:
    """Write the calculation report as one PDF, with the sheets at true size."""
    with bad_input_exits():
        order = Order.of(paper, scale, sheets=sheets, language=language, flags=True)
        outcome = solve_with_progress(file)
        print_warnings(file, outcome.warnings)
        path = output or Path(f"{file.stem}-report.pdf")
        print_warnings(file, write_report(outcome, order, path).warnings)
    headline = [verdict_words.headline(outcome.checks)] if outcome.checks else []
    print_lines(map(printable, [*headline, *outcome.as_read(), f"Wrote {path}"]))
