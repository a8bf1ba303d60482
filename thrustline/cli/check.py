"""The `thrustline check` command."""

from typing import Annotated

import typer

from graphic.verdict import verdict_of
from thrustline.cli.progress import solve_with_progress
from thrustline.cli.terminal import File, bad_input_exits, print_warnings
from thrustline.common.as_json import json_text, verdict_data
from thrustline.publish.plain_text import report_text


def check(
    file: File,
    json: Annotated[
        bool, typer.Option("--json", help="Print the verdict and the sizes as JSON.")
    ] = False,
    sizing: Annotated[
        bool, typer.Option(help="Find the width and the depth that are needed.")
    ] = True,
) -> None:
    """Check the structure and give the verdict. Exits 1 unless it passes."""
    with bad_input_exits():
        outcome = solve_with_progress(file)
        print_warnings(file, outcome.warnings)
        report = outcome.check_report(sizing)
    passes = verdict_of(outcome.checks) == "passes"
    if json:
        data = {**verdict_data(outcome.checks), **report.data, "passes": passes}
        typer.echo(json_text(data), nl=False)
    else:
        typer.echo(report_text(outcome, report.passages))
    raise typer.Exit(0 if passes else 1)
