"""Read, solve, draw."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from thrustline import fields, reader
from thrustline.errors import in_file, refuse
from thrustline.folder import write_folder
from thrustline.model import Model, build
from thrustline.results import Result, collect

T = TypeVar("T")


def read(source: str | os.PathLike[str] | Mapping[str, Any]) -> Model:
    """Read and check an arch file in TOML or JSON, or a dict of the same structure. Raises InputError."""
    if not isinstance(source, str | os.PathLike):
        return build(source)
    name = os.fspath(source)
    with in_file(name):
        return build(*reader.load(Path(name)), source=name)


def solve(model: Model) -> Result:
    """The reactions, section forces and displacements of every case and combination."""
    if not isinstance(model, Model):
        raise TypeError("solve() takes what thrustline.read() returns")
    return collect(model)


def draw(
    result: Result, folder: str | os.PathLike[str], *, paper: str | None = None, scale: str | float | None = None
) -> list[Path]:
    """Write every sheet that applies, results.json, the CSV tables and index.html, and return their paths.

    `paper` ("A2") and `scale` ("1:100", or 100) override the file's [sheet] table. On an InputError, such as a
    scale that does not fit, the folder is left as it was.
    """
    if not isinstance(result, Result):
        raise TypeError("draw() takes what thrustline.solve() returns")
    # Imported here because `solve` alone needs neither fonts nor SVG.
    from thrustline import report

    job = report.make_job(result, _option("paper", fields.paper, paper), _option("scale", fields.scale, scale))
    with in_file(result._model._source):
        files = report.files(result, job)
    return write_folder(Path(folder), files)


def _option(name: str, check: Callable[[object], T], value: object) -> T | None:
    try:
        return None if value is None else check(value)
    except ValueError as error:
        raise refuse(name, str(error)) from None
