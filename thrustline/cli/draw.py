"""The `thrustline draw` command."""

from pathlib import Path
from typing import Annotated

import typer

from output.text.lettering import printable
from output.text.names import abridged
from thrustline.cli import batch
from thrustline.cli.progress import solve_with_progress
from thrustline.cli.terminal import (
    Paper,
    Scale,
    Sheets,
    bad_input_exits,
    output_option,
    print_lines,
    print_warnings,
)
from thrustline.common.errors import InputError
from thrustline.publish.files import write_sheets
from thrustline.publish.order import Order
from thrustline.publish.plain_text import summary_text


def draw(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="Arch files, in TOML or JSON.", readable=False),
    ],
    output: Annotated[
        Path | None,
        output_option(
            "DIR",
            "Where to write. Default: <file name>-sheets. "
            "Several files each get that folder inside DIR.",
        ),
    ] = None,
    sheets: Sheets = None,
    formats: Annotated[
        str,
        typer.Option(
            "--format", metavar="LIST", help="Any of svg, pdf, png and dxf, with commas between."
        ),
    ] = "svg",
    paper: Paper = None,
    scale: Scale = None,
    worksheet: Annotated[
        bool,
        typer.Option(
            "--worksheet", help="Add each construction as an exercise, with its solution."
        ),
    ] = False,
    steps: Annotated[
        bool, typer.Option("--steps", help="Add each step as a numbered picture for slides.")
    ] = False,
) -> None:
    """Write the sheets, results.json, CSV tables and index.html."""
    with bad_input_exits():
        order = Order.of(paper, scale, formats, worksheet, steps, sheets, flags=True)
        if len(files) == 1:
            _draw_one(files[0], output or Path(f"{files[0].stem}-sheets"), order)
        else:
            _draw_many(files, output or Path(), order)


def _draw_one(file: Path, folder: Path, order: Order) -> None:
    outcome = solve_with_progress(file)
    print_warnings(file, outcome.warnings)
    written = write_sheets(outcome, order, folder)
    print_warnings(file, written.warnings)
    typer.echo(summary_text(outcome))
    typer.echo()
    if written.left_out:
        typer.echo(f"Not chosen: {abridged(written.left_out)}. --sheets all draws them too.")
    typer.echo(f"Wrote {_sheets(written.sheets)}. Open {folder / 'index.html'}")


def _draw_many(files: list[Path], parent: Path, order: Order) -> None:
    reports = batch.draw_all(batch.folders_for(files, parent), order)
    for each in reports:
        print_warnings(each.file, each.warnings)
        if not each.error:
            typer.echo(printable(f"{each.file}: {_sheets(each.sheets)} in {each.folder}"))
            print_lines(f"  {printable(line)}" for line in each.summary)
    if errors := [each.error for each in reports if each.error]:
        errors.append(f"{len(errors)} of the {len(reports)} files were not drawn.")
        raise InputError("\n".join(errors))


def _sheets(count: int) -> str:
    return "1 sheet" if count == 1 else f"{count} sheets"
