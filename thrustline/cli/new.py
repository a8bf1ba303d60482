"""The `thrustline new` command."""

import tomllib
from pathlib import Path
from typing import Annotated

import typer

from thrustline.cli.terminal import bad_input_exits, output_option, write_new
from thrustline.common.errors import choose_from, refuse
from thrustline.inputs.examples import example_files


def new(
    example: Annotated[
        str | None, typer.Argument(metavar="[EXAMPLE]", help="Leave it out to list them.")
    ] = None,
    output: Annotated[
        Path | None, output_option("FILE", "Where to write. Default: <example>.toml.")
    ] = None,
) -> None:
    """Write a commented example to start from."""
    examples = example_files()
    if example is None:
        for name, content in examples.items():
            typer.echo(f"{name:<14}{tomllib.loads(content.decode())['title']}")
        return
    name = example.removesuffix(".toml")
    path = output or Path(f"{name}.toml")
    with bad_input_exits():
        if name not in examples:
            fix = choose_from(name, examples)
            raise refuse("EXAMPLE", f"there is none called {example!r}. {fix}")
        write_new(path, examples[name])
    typer.echo(f"Wrote {path}. Draw it with: thrustline draw {path}")
