"""The `thrustline` command."""

import io
import sys
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

import thrustline
from output.figures import number
from output.lettering import printable
from thrustline.errors import choose_from, refuse
from thrustline.summary import summary

app = typer.Typer(
    help="Graphical statics of arches: from an arch file to true-to-scale sheets and the numbers.",
    epilog="To start: thrustline new unsymmetric && thrustline draw unsymmetric.toml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

File = Annotated[Path, typer.Argument(metavar="FILE", help="The arch file, in TOML or JSON.", readable=False)]
_FORMATS = ("svg",)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"thrustline {thrustline.__version__}")
        raise typer.Exit


@app.callback()
def _start(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


@contextmanager
def _bad_input_exits() -> Iterator[None]:
    try:
        yield
    except thrustline.InputError as error:
        for line in str(error).splitlines():
            typer.echo(f"error: {printable(line)}", err=True)
        raise typer.Exit(2) from None


def _solved(file: Path) -> thrustline.Result:
    result = thrustline.solve(thrustline.read(file))
    for warning in result.warnings:
        typer.echo(f"warning: {file}: {warning}", err=True)
    return result


@app.command()
def draw(
    file: File,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Where to write. Default: <file name>-sheets.")
    ] = None,
    formats: Annotated[str, typer.Option("--format", metavar="LIST", help="The format of the sheets: svg.")] = "svg",
    paper: Annotated[
        str | None, typer.Option(metavar="NAME", help='A4 to A0, "ANSI A" to "ANSI E". Default: A3.')
    ] = None,
    scale: Annotated[
        str | None, typer.Option(metavar="1:N", help="Default: the largest round scale that fits.")
    ] = None,
) -> None:
    """Write the sheets, results.json, CSV tables and index.html."""
    with _bad_input_exits():
        for name in formats.split(","):
            if name.strip().lower() not in _FORMATS:
                raise refuse("--format", f"this version does not write {name!r}. {choose_from(name, _FORMATS)}")
        result = _solved(file)
        folder = output or Path(f"{file.stem}-sheets")
        written = thrustline.draw(result, folder, paper=paper, scale=scale)
    _print_summary(result)
    typer.echo(f"\nWrote {sum(path.suffix == '.svg' for path in written)} sheets. Open {folder / 'index.html'}")


@app.command()
def solve(
    file: File,
    json: Annotated[bool, typer.Option("--json", help="Print all the numbers, as in results.json.")] = False,
) -> None:
    """Print the numbers alone."""
    with _bad_input_exits():
        result = _solved(file)
    if json:
        typer.echo(result.to_json(), nl=False)
    else:
        _print_summary(result)


@app.command()
def new(
    example: Annotated[str | None, typer.Argument(metavar="[EXAMPLE]", help="Leave it out to list them.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Where to write. Default: <example>.toml.")
    ] = None,
) -> None:
    """Write a commented example to start from."""
    shipped = (entry for entry in files("thrustline").joinpath("examples").iterdir() if entry.name.endswith(".toml"))
    examples = dict(sorted((entry.name.removesuffix(".toml"), entry.read_bytes()) for entry in shipped))
    if example is None:
        for name, content in examples.items():
            typer.echo(f"{name:<14}{tomllib.loads(content.decode())['title']}")
        return
    name = example.removesuffix(".toml")
    path = output or Path(f"{name}.toml")
    with _bad_input_exits():
        if name not in examples:
            raise refuse("EXAMPLE", f"there is none called {example!r}. {choose_from(name, examples)}")
        try:
            with path.open("xb") as target:
                target.write(examples[name])
        except OSError as error:
            reason = "it exists already" if isinstance(error, FileExistsError) else error.strerror
            raise refuse(str(path), f"cannot write it: {reason}. Give another name with -o") from None
    typer.echo(f"Wrote {path}. Draw it with: thrustline draw {path}")


def _print_summary(result: thrustline.Result) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    heads, *rows = summary(result)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for i, head in enumerate(heads):
        table.add_column(head, justify="right" if i else "left")
    for row in rows:
        # A plain hyphen, so that the numbers can be pasted anywhere.
        table.add_row(Text(row[0]), *(cell.replace("−", "-") for cell in row[1:]))
    if result.title:
        typer.echo(printable(result.title) + "\n")
    # Wider than any table, because a narrow terminal must fold a line rather than cut a number short.
    Console(width=1000, highlight=False).print(table)
    if centre := result.elastic_centre:
        where = f"x = {number(centre.x)} {result.units.length}, y = {number(centre.y)} {result.units.length}"
        typer.echo(f"\nElastic centre at {where}; oblique axis at {number(centre.beta_deg)}°".replace("−", "-"))
