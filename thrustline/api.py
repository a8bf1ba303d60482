"""The public functions."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

import thrustline
from thrustline.common.errors import in_file, refuse
from thrustline.inputs import reader
from thrustline.inputs.checking import is_forces_file, plain_values
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import Model, build
from thrustline.kinds.arch.build.places import on_span, sections_at
from thrustline.kinds.arch.results.collect import collect
from thrustline.kinds.arch.results.influence import InfluenceLines, evenly, influence_lines
from thrustline.kinds.arch.results.result import Result
from thrustline.publish.folder import write_page
from thrustline.publish.order import Order

if TYPE_CHECKING:
    from thrustline.kinds.arch.results.sizing import Sizing
    from thrustline.kinds.forces.results import Forces

T = TypeVar("T")


def read(source: str | os.PathLike[str] | Mapping[str, Any]) -> Model:
    """Read and check an arch file in TOML or JSON, or a dict of the same structure. Raises InputError."""
    return _read(source, build)


def read_forces(source: str | os.PathLike[str] | Mapping[str, Any]) -> Forces:
    """Read and solve a file of forces, which has no arch, or a dict of the same structure. Raises InputError."""
    return _read(source, _forces)


def solved(path: Path) -> Result | Forces:
    """A file of either kind."""
    found = _read(
        path, lambda data, *more: (_forces if is_forces_file(data) else build)(data, *more)
    )
    return solve(found) if isinstance(found, Model) else found


def _forces(data: Any, warnings: tuple[str, ...] = (), source: str | None = None) -> Forces:
    from thrustline.kinds.forces.results import build_forces

    return build_forces(data, warnings, source)


def _read(source: str | os.PathLike[str] | Mapping[str, Any], make: Callable[..., T]) -> T:
    if not isinstance(source, str | os.PathLike):
        return make(source)
    name = os.fspath(source)
    with in_file(name):
        return make(*reader.load(Path(name)), name)


def solve(model: Model) -> Result:
    """The reactions, section forces and displacements of every case and combination."""
    return collect(_model(model, "solve"))


def influence(
    model: Model,
    positions: int | Iterable[float | str] = 201,
    sections: int | Iterable[Any] | None = None,
) -> InfluenceLines:
    """The influence lines of the reactions, and of N, Q, M and the kern moments at some sections.

    `positions` is how many places the unit load takes, evenly spaced, or a list of their x. `sections` is a count or
    a list as in the file's [analysis] table, which is the default. Raises InputError.
    """
    arch = _model(model, "influence")._arch
    x = _places("positions", positions, 2, model)
    if not isinstance(x, int) and any(place.x is None for place in x):
        raise refuse("positions", "a load comes from above, so give only its x")
    at = (
        evenly(arch, x)
        if isinstance(x, int)
        else np.array([on_span(arch.road, p.x or 0.0, "positions") for p in x])
    )
    wanted = None if sections is None else _places("sections", sections, 3, model)
    s = model._sections if wanted is None else sections_at(arch.axis, wanted, "sections")
    return influence_lines(model._analyse(), at, s)


def size(model: Model) -> Sizing:
    """The least width and the least depth at which every check passes. Raises InputError."""
    from thrustline.kinds.arch.results import sizing

    with in_file(_model(model, "size")._source):
        return sizing.size(model)


def draw(
    result: Result | Forces,
    folder: str | os.PathLike[str],
    *,
    paper: str | None = None,
    scale: str | float | None = None,
    formats: str | Iterable[str] = "svg",
    worksheet: bool = False,
    steps: bool = False,
) -> list[Path]:
    """Write every sheet that applies, results.json, the CSV tables and index.html, and return their paths.

    `paper` ("A2") and `scale` ("1:100", or 100) override the file's [sheet] table. `formats` holds any of "svg",
    "pdf", "png" and "dxf", as a list or with commas between. `worksheet` adds each construction as an exercise with
    its solution, and `steps` as numbered pictures for slides. On an InputError, such as a scale that does not fit,
    the folder is left as it was.
    """
    order = Order.of(paper, scale, ("formats", formats), worksheet, steps)
    return order.write(_drawable(result, "draw"), Path(folder))[0]


def lesson(result: Result | Forces, path: str | os.PathLike[str]) -> Path:
    """Write one HTML page that plays every construction step by step, offline, and return its path.

    It replaces an earlier lesson page, but no other file. Raises InputError.
    """
    from output.lesson.page import SIGNATURE, lesson_page

    job, drawn = Order().drawn(_drawable(result, "lesson"))
    return write_page(Path(path), lesson_page(job.title, drawn).encode(), SIGNATURE.encode())


def _drawable(result: Result | Forces, caller: str) -> Result | Forces:
    if not isinstance(result, Result | thrustline.Forces):
        raise TypeError(f"{caller}() takes what thrustline.solve() or read_forces() returns")
    return result


def _model(model: Model, caller: str) -> Model:
    if not isinstance(model, Model):
        raise TypeError(f"{caller}() takes what thrustline.read() returns")
    return model


def _places(name: str, value: Any, least: int, model: Model) -> int | tuple[schema.Place, ...]:
    if not isinstance(value, int | str | Mapping) and isinstance(value, Iterable):
        value = list(value)
    try:
        return schema.count_or_places(plain_values(value), least, model.units)
    except ValueError as error:
        raise refuse(name, str(error)) from None
