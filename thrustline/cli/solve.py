"""The `thrustline solve` command."""

from typing import Annotated

import typer

from thrustline.cli.progress import solve_with_progress
from thrustline.cli.terminal import File, bad_input_exits, print_warnings
from thrustline.common.as_json import json_text
from thrustline.publish.plain_text import summary_text


def solve(
    file: File,
    json: Annotated[
        bool, typer.Option("--json", help="Print all the numbers, as in results.json.")
    ] = False,
) -> None:
    """Print the results, without drawing."""
    with bad_input_exits():
        outcome = solve_with_progress(file)
    print_warnings(file, outcome.warnings)
    if json:
        typer.echo(json_text(outcome.to_dict()), nl=False)
    else:
        typer.echo(summary_text(outcome))
