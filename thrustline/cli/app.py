"""The `thrustline` command."""

import io
import sys
import tomllib
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, TypeVar

import typer

import thrustline
from output.text.lettering import printable
from thrustline.api import solved
from thrustline.cli.tables import tables
from thrustline.cli.terminal import (
    Commands,
    bad_input_exits,
    print_lines,
    print_table,
    print_verdict,
    write_new,
)
from thrustline.common.as_json import json_text, plain_data, verdict_data
from thrustline.common.errors import InputError, choose_from, in_file, refuse
from thrustline.common.units import notation_for
from thrustline.kinds.arch.present import summary
from thrustline.publish.order import Order

app = typer.Typer(
    cls=Commands,
    help="Graphical statics of arches: from an arch file to true-to-scale sheets and the numbers.",
    epilog="To start: thrustline new unsymmetric && thrustline draw unsymmetric.toml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Solved = TypeVar("Solved", bound="thrustline.Result | thrustline.Forces")
File = Annotated[
    Path, typer.Argument(metavar="FILE", help="The arch file, in TOML or JSON.", readable=False)
]


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"thrustline {thrustline.__version__}")
        raise typer.Exit


@app.callback()
def _start(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def _warn(file: Path, warnings: Iterable[str]) -> None:
    for warning in warnings:
        typer.echo(f"warning: {file}: {warning}", err=True)


def _warned(file: Path, result: Solved) -> Solved:
    _warn(file, result.warnings)
    return result


@app.command()
def draw(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="Arch files, in TOML or JSON.", readable=False),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="DIR",
            help="Where to write. Default: <file name>-sheets. Several files each get that folder inside DIR.",
        ),
    ] = None,
    formats: Annotated[
        str,
        typer.Option(
            "--format", metavar="LIST", help="Any of svg, pdf, png and dxf, with commas between."
        ),
    ] = "svg",
    paper: Annotated[
        str | None,
        typer.Option(metavar="NAME", help='A4 to A0, "ANSI A" to "ANSI E". Default: A3.'),
    ] = None,
    scale: Annotated[
        str | None, typer.Option(metavar="1:N", help="Default: the largest round scale that fits.")
    ] = None,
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
        order = Order.of(paper, scale, ("--format", formats), worksheet, steps)
        if len(files) > 1:
            _draw_many(files, output or Path(), order)
            return
        (file,) = files
        result, folder = _warned(file, solved(file)), output or Path(f"{file.stem}-sheets")
        _, count = replace(order, may_fork=True).write(result, folder)
    _print_summary(result)
    typer.echo(f"\nWrote {_sheets(count)}. Open {folder / 'index.html'}")


def _sheets(count: int) -> str:
    return f"{count} sheet{'s' * (count != 1)}"


def _draw_many(files: list[Path], parent: Path, order: Order) -> None:
    from thrustline.cli import batch

    outcomes = batch.draw_all(batch.folders_for(files, parent), order)
    for each in outcomes:
        _warn(each.file, each.warnings)
        if not each.error:
            typer.echo(printable(f"{each.file}: {_sheets(each.sheets)} in {each.folder}"))
            for line in each.summary:
                typer.echo(f"  {printable(line)}")
    if errors := [each.error for each in outcomes if each.error]:
        raise InputError(
            "\n".join([*errors, f"{len(errors)} of the {len(outcomes)} files were not drawn."])
        )


@app.command()
def lesson(
    file: File,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PAGE.html",
            help="Where to write. Default: <file name>-lesson.html.",
        ),
    ] = None,
) -> None:
    """Write a page that plays each construction step by step."""
    with bad_input_exits():
        result = _warned(file, solved(file))
        path = thrustline.lesson(result, output or Path(f"{file.stem}-lesson.html"))
    for line in summary.as_read(result._model) if isinstance(result, thrustline.Result) else ():
        typer.echo(printable(line))
    typer.echo(f"Wrote {path}. Open it in a browser; it needs no network.")


@app.command()
def solve(
    file: File,
    json: Annotated[
        bool, typer.Option("--json", help="Print all the numbers, as in results.json.")
    ] = False,
) -> None:
    """Print the numbers alone."""
    with bad_input_exits():
        result = _warned(file, solved(file))
    if json:
        typer.echo(result.to_json(), nl=False)
    else:
        _print_summary(result)


@app.command()
def check(
    file: File,
    json: Annotated[
        bool, typer.Option("--json", help="Print the verdict and the sizes as JSON.")
    ] = False,
    sizing: Annotated[
        bool, typer.Option(help="Find the width and the depth that are needed.")
    ] = True,
) -> None:
    """Give the verdict on the stresses, and on a masonry arch. Exits 1 unless the arch passes."""
    from thrustline.kinds.arch.results.sizing import checkable

    with bad_input_exits():
        result = _warned(file, thrustline.solve(thrustline.read(file)))
        if not result.masonry:
            with in_file(str(file)):
                checkable(result._model)
        needed = thrustline.size(result._model) if sizing and result.check else None
    passes = result.verdict == "passes"
    if json:
        parts: dict[str, object] = {
            "units": result.units,
            **(vars(result.check) if result.check else {}),
        }
        parts |= (
            {"needed": {key: each for key, each in vars(needed).items() if each}} if needed else {}
        )
        parts |= {"masonry": result.masonry} if result.masonry else {}
        parts |= {"axis": result._model._dimensions, "warnings": result.warnings, "passes": passes}
        typer.echo(json_text(verdict_data(result.checks) | plain_data(parts)), nl=False)
    else:
        notation = notation_for(result.units)
        _print_title(result)
        print_lines(summary.as_read(result._model))
        if result.check:
            print_table(summary.check_table(result.check, notation, result._model._arch.axis.span))
        print_lines(summary.masonry(result))
        print_verdict(result.checks)
        print_lines(summary.sizes(needed, notation) if needed else ())
    raise typer.Exit(0 if passes else 1)


@app.command()
def new(
    example: Annotated[
        str | None, typer.Argument(metavar="[EXAMPLE]", help="Leave it out to list them.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Where to write. Default: <example>.toml."
        ),
    ] = None,
) -> None:
    """Write a commented example to start from."""
    shipped = (Path(__file__).parents[1] / "examples").glob("*.toml")
    examples = dict(
        sorted((entry.name.removesuffix(".toml"), entry.read_bytes()) for entry in shipped)
    )
    if example is None:
        for name, content in examples.items():
            typer.echo(f"{name:<14}{tomllib.loads(content.decode())['title']}")
        return
    name = example.removesuffix(".toml")
    path = output or Path(f"{name}.toml")
    with bad_input_exits():
        if name not in examples:
            raise refuse(
                "EXAMPLE", f"there is none called {example!r}. {choose_from(name, examples)}"
            )
        write_new(path, examples[name])
    typer.echo(f"Wrote {path}. Draw it with: thrustline draw {path}")


@app.command()
def serve(
    file: File,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="Default: any that is free.")
    ] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
) -> None:
    """Start the workbench, in which the drawing follows the mouse and the file's text."""
    from thrustline import workbench

    with bad_input_exits():
        workbench.serve(file, port, browser)


@app.command()
def schema(
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="A new file to write it to."),
    ] = None,
) -> None:
    """Print the JSON Schema of the arch file, for an editor."""
    from thrustline.inputs.json_schema import json_schema

    text = json_text(json_schema())
    with bad_input_exits():
        if output:
            write_new(output, text.encode())
        else:
            typer.echo(text, nl=False)


app.command()(tables)


def _print_title(result: "thrustline.Result | thrustline.Forces") -> None:
    if result.title:
        typer.echo(printable(result.title))


def _print_summary(result: "thrustline.Result | thrustline.Forces") -> None:
    _print_title(result)
    if not isinstance(result, thrustline.Result):
        print_lines(result._remarks())
        return
    if result.cases:
        print_table(summary.summary(result))
    print_lines(summary.remarks(result))
    print_verdict(result.checks)
