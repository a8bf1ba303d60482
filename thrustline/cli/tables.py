"""The `thrustline tables` command."""

from pathlib import Path
from typing import Annotated, Any

import typer

from output.text.lettering import printable
from thrustline.classics import CLASSICS, named
from thrustline.cli.terminal import bad_input_exits, output_option, print_lines, write_new
from thrustline.common.errors import refuse
from thrustline.publish import plain_text


def _several(name: str, about: str) -> Any:
    text = f"{about} Several may be given, separated by commas."
    return typer.Option(name, metavar="LIST", help=text)


def tables(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Leave it out to list them.")
    ] = None,
    file: Annotated[
        str | None, typer.Argument(metavar="[FILE]", help="Your arch file, for beyer-9.")
    ] = None,
    k: Annotated[list[str] | None, _several("--k", "Enyedi's coefficient of the section.")] = None,
    gamma: Annotated[
        list[str] | None, _several("--gamma", "Enyedi's coefficient of the axis.")
    ] = None,
    rise: Annotated[
        list[str] | None, _several("--rise", "Rise over span, such as 1/5 or 0.2.")
    ] = None,
    at: Annotated[
        str | None,
        typer.Option(
            metavar="FRACTION", help="The position of the point loads of beyer-9. Default: 0.3."
        ),
    ] = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Add the printed values and the differences.")
    ] = False,
    csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    output: Annotated[Path | None, output_option("FILE.csv", "Write CSV to a new file.")] = None,
) -> None:
    """Recompute a classical table."""
    if name is None:
        for key, classic in CLASSICS.items():
            typer.echo(f"{key:<10}{classic.about}")
        return
    with bad_input_exits():
        name = named(name)
        given: dict[str, Any] = {"file": file, "at": None if at is None else _number("--at", at)}
        for key, texts in (("k", k), ("gamma", gamma), ("rise", rise)):
            given[key] = _numbers(f"--{key}", texts) if texts else None
        given = {key: value for key, value in given.items() if value is not None}
        for key in sorted(given.keys() - CLASSICS[name].options):
            users = " and ".join(
                other
                for other in CLASSICS
                if key in CLASSICS[other].options and "enyedi-" not in other
            )
            raise refuse(
                "FILE" if key == "file" else f"--{key}",
                f"{name} does not take it. It is for {users}",
            )
        table = CLASSICS[name].compute(**given)
        if output:
            write_new(output, table.csv(compare).encode())
    if output:
        typer.echo(f"Wrote {output}")
    elif csv:
        typer.echo(table.csv(compare), nl=False)
    else:
        typer.echo(printable(table.title))
        print_lines(plain_text.table(table.cells(compare), len(table.labels) + compare))
    # Beside CSV the notes go to standard error, so that a pipe gets the table alone.
    print_lines(plain_text.paragraph(table.remarks(compare)), err=csv and not output)


def _numbers(option: str, texts: list[str]) -> list[float]:
    return [_number(option, each) for text in texts for each in text.split(",")]


def _number(option: str, text: str) -> float:
    try:
        above, _, below = text.replace(":", "/").partition("/")
        return float(above) / float(below or 1)
    except (ValueError, ZeroDivisionError):
        raise refuse(
            option, f"cannot read {text!r}. Write a number such as 0.25, or a fraction such as 1/4"
        ) from None
