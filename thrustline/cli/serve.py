"""The `thrustline serve` command."""

from typing import Annotated

import typer

from thrustline.cli.terminal import File, bad_input_exits
from thrustline.workbench import server


def serve(
    file: File,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="Default: any that is free.")
    ] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
) -> None:
    """Start the workbench, in which the drawing follows the mouse and the file's text."""
    with bad_input_exits():
        server.serve(file, port, browser)
