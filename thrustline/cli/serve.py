"""The `thrustline serve` command."""

from pathlib import Path
from typing import Annotated

import typer

from thrustline.cli.terminal import bad_input_exits
from thrustline.workbench import server


def serve(
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]",
            help="Leave it out to start from an example, a survey or a photograph.",
            readable=False,
        ),
    ] = None,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="Default: any that is free.")
    ] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
) -> None:
    """Start the workbench, in which the drawing follows a form and the mouse."""
    with bad_input_exits():
        server.serve(file, port, browser)
