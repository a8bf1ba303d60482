"""The `thrustline schema` command."""

from pathlib import Path
from typing import Annotated

import typer

from thrustline.cli.terminal import bad_input_exits, output_option, write_new
from thrustline.common.as_json import json_text
from thrustline.kinds.registry import json_schema


def schema(
    output: Annotated[Path | None, output_option("FILE", "A new file to write it to.")] = None,
) -> None:
    """Print the JSON Schema of the arch file, for an editor."""
    text = json_text(json_schema())
    with bad_input_exits():
        if output:
            write_new(output, text.encode())
        else:
            typer.echo(text, nl=False)
