"""The public functions."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from output import scene
from output.writers import FORMATS
from thrustline import fields, reader, schema, sizing
from thrustline.checking import is_forces_file, plain_values
from thrustline.errors import choose_from, in_file, refuse
from thrustline.folder import write_folder, write_page
from thrustline.forces import Forces, build_forces
from thrustline.lines import InfluenceLines, evenly, influence_lines
from thrustline.model import Model, build
from thrustline.places import on_span, sections_at
from thrustline.results import Result, collect
from thrustline.sheet import Sheet
from thrustline.sizing import Sizing

if TYPE_CHECKING:
    from output.job import ForcesJob, Job

T = TypeVar("T")


def read(source: str | os.PathLike[str] | Mapping[str, Any]) -> Model:
    """Read and check an arch file in TOML or JSON, or a dict of the same structure. Raises InputError."""
    return _read(source, build)


def read_forces(source: str | os.PathLike[str] | Mapping[str, Any]) -> Forces:
    """Read and solve a file of forces, which has no arch, or a dict of the same structure. Raises InputError."""
    return _read(source, build_forces)


def solved(path: Path) -> Result | Forces:
    """A file of either kind."""
    found = _read(path, lambda data, *more: (build_forces if is_forces_file(data) else build)(data, *more))
    return solve(found) if isinstance(found, Model) else found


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
    model: Model, positions: int | Iterable[float | str] = 201, sections: int | Iterable[Any] | None = None
) -> InfluenceLines:
    """The influence lines of the reactions, and of N, Q, M and the kern moments at some sections.

    `positions` is how many places the unit load takes, evenly spaced, or a list of their x. `sections` is a count or
    a list as in the file's [analysis] table, which is the default. Raises InputError.
    """
    arch = _model(model, "influence")._arch
    x = _places("positions", positions, 2, model)
    if not isinstance(x, int) and any(place.x is None for place in x):
        raise refuse("positions", "a load comes from above, so give only its x")
    at = evenly(arch, x) if isinstance(x, int) else np.array([on_span(arch.road, p.x or 0.0, "positions") for p in x])
    s = model._sections
    if sections is not None:
        s = sections_at(arch.axis, _places("sections", sections, 3, model), "sections")
    return influence_lines(model._analyse(), at, s)


def size(model: Model) -> Sizing:
    """The least width and the least depth at which the stress check passes. Raises InputError."""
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
    if not isinstance(result, Result | Forces):
        raise TypeError("draw() takes what thrustline.solve() returns")
    return write_set(result, Path(folder), paper, scale, chosen_formats("formats", formats), worksheet, steps)[0]


def lesson(result: Result | Forces, path: str | os.PathLike[str]) -> Path:
    """Write one HTML page that plays every construction step by step, offline, and return its path.

    It replaces an earlier lesson page, but no other file. Raises InputError.
    """
    from output.lesson.page import SIGNATURE, lesson_page

    if not isinstance(result, Result | Forces):
        raise TypeError("lesson() takes what thrustline.solve() returns")
    job, drawn = drawn_set(result, None, None)
    return write_page(Path(path), lesson_page(job.title, drawn).encode(), SIGNATURE.encode())


def write_set(
    result: Result | Forces,
    folder: Path,
    paper: str | None,
    scale: str | float | None,
    formats: Sequence[str],
    worksheet: bool = False,
    steps: bool = False,
) -> tuple[list[Path], int]:
    """The paths that were written, and how many sheets they hold."""
    # Imported here because `solve` alone needs neither fonts nor SVG.
    from thrustline import report

    job, drawn = drawn_set(result, paper, scale)
    more = report.for_teaching(job.title, drawn, worksheet, steps)
    return write_folder(folder, report.files(result, job, drawn, formats, more)), len(drawn)


def drawn_set(
    result: Result | Forces, paper: str | None, scale: str | float | None
) -> tuple["Job | ForcesJob", list[scene.Sheet]]:
    from thrustline import report

    chosen = sheet_options(paper, scale)
    job = report.make_job(result, *chosen) if isinstance(result, Result) else report.forces_job(result, *chosen)
    with in_file(result._source):
        return job, report.drawn_sheets(job)


def named_sheets(result: Result | Forces, paper: str | None, scale: str | float | None) -> Mapping[str, Sheet]:
    _, drawn = drawn_set(result, paper, scale)
    return MappingProxyType({sheet.name: Sheet(sheet.name, sheet.title, sheet) for sheet in drawn})


def sheet_options(paper: str | None, scale: str | float | None) -> tuple[str | None, float | None]:
    return _option("paper", fields.paper, paper), _option("scale", fields.scale, scale)


def chosen_formats(place: str, formats: str | Iterable[str]) -> list[str]:
    listed = formats if isinstance(formats, Iterable) and not isinstance(formats, str) else [formats]
    names = [name.lower().removeprefix(".") for each in listed for name in str(each).replace(",", " ").split()]
    for name in names or [""]:
        if name not in FORMATS:
            fault = f"{name!r} is not a format of the sheets" if name else "no format is named"
            raise refuse(place, f"{fault}. {choose_from(name, FORMATS)}")
    return [name for name in FORMATS if name in names]


def _option(name: str, check: Callable[[object], T], value: object) -> T | None:
    try:
        return None if value is None else check(value)
    except ValueError as error:
        raise refuse(name, str(error)) from None


def _model(model: Model, caller: str) -> Model:
    if not isinstance(model, Model):
        raise TypeError(f"{caller}() takes what thrustline.read() returns")
    return model


def _places(name: str, value: Any, least: int, model: Model) -> int | tuple[schema.Place, ...]:
    many = isinstance(value, Iterable) and not isinstance(value, str | Mapping)
    try:
        return schema.count_or_places(plain_values(list(value) if many else value), least, model.units)
    except ValueError as error:
        raise refuse(name, str(error)) from None
