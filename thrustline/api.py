"""The public functions."""

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from geometry.plane import Array
from thrustline.common.errors import in_file, refuse
from thrustline.inputs.checking import plain_values
from thrustline.inputs.document import Document, Source
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.places import on_span, sections_at
from thrustline.kinds.arch.results import sizing
from thrustline.kinds.arch.results.influence import InfluenceLines, evenly, influence_lines
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.sizing import Sizing
from thrustline.kinds.forces.kind import solve_forces
from thrustline.kinds.forces.results import Forces
from thrustline.kinds.profile.kind import solve_profile
from thrustline.kinds.profile.results import CrossSection
from thrustline.kinds.truss.kind import solve_truss
from thrustline.kinds.truss.results import TrussResult
from thrustline.model import Model, built_model, read_model, solve_model
from thrustline.publish.files import write_sheets
from thrustline.publish.lesson import check_count, shared_out, write_lesson
from thrustline.publish.order import Order
from thrustline.publish.report import write_report
from thrustline.publish.solved import Solved, outcome_of


def read(source: Source) -> Model:
    """Read and check an arch file in TOML or JSON, or a dict of the same structure.

    Raises InputError.
    """
    return read_model(Document.read(source))


def read_forces(source: Source) -> Forces:
    """Read and solve a file of forces, which has no arch, or a dict of the same structure.

    Raises InputError.
    """
    return solve_forces(Document.read(source))


def read_truss(source: Source) -> TrussResult:
    """Read and solve the file of a pin-jointed truss, or a dict of the same structure.

    Strength and buckling are not checked. Raises InputError, also for a mechanism.
    """
    return solve_truss(Document.read(source))


def solve(model: Model) -> Result:
    """The reactions, section forces and displacements of every case, and the verdict.

    All are in the file's units. `SectionResult` gives the signs. Raises InputError.
    """
    return solve_model(model)


def read_profile(source: Source) -> CrossSection:
    """Read the file of a cross-section, or a dict of the same structure, and find its properties.

    `draw`, `lesson` and `report` take the result. Raises InputError.
    """
    return solve_profile(Document.read(source))


def influence(
    model: Model,
    positions: int | Iterable[float | str] = 201,
    sections: int | Iterable[Any] | None = None,
) -> InfluenceLines:
    """The influence lines of the reactions, and of N, Q, M and the kern moments at some sections.

    They are for a unit load downwards, in the file's units. `positions` is how many places that
    load takes, evenly spaced, or a list of their x. `sections` is a count or a list as in the
    file's [analysis] table, which is the default. Raises InputError.
    """
    built = built_model(model, "influence")
    x = _load_positions(built, positions)
    if sections is None:
        s = built.sections
    else:
        s = sections_at(built.arch.axis, _places("sections", sections, 3, built), "sections")
    return influence_lines(built.analyse(), x, s)


def size(model: Model) -> Sizing:
    """The minimum width and the minimum depth at which every check passes, in the file's units.

    Raises InputError.
    """
    built = built_model(model, "size")
    with in_file(built.source):
        return sizing.size(built)


def draw(
    result: Solved,
    folder: str | os.PathLike[str],
    *,
    paper: str | None = None,
    scale: str | float | None = None,
    formats: str | Iterable[str] = "svg",
    worksheet: bool = False,
    steps: bool = False,
    sheets: str | Iterable[str] | None = None,
) -> list[Path]:
    """Write the sheets, results.json, the CSV tables and index.html, and return their paths.

    `result` comes from `solve`, `read_forces` or the like. `paper` ("A2") and `scale` ("1:100",
    or 100) override the file's [sheet] table. `formats` holds any of "svg", "pdf", "png" and "dxf",
    as a list or with commas between. `worksheet` adds each construction as an exercise with its
    solution, and `steps` as numbered pictures for slides. `sheets` chooses sheets by the starts of
    their names, or by the sets "assessment", "construction", "teaching" and "all", in place of the
    file's choice. On an InputError, such as a scale that does not fit, the folder is left as it
    was. Gives a UserWarning if no installed font has a character of a PDF or PNG.
    """
    order = Order.of(paper, scale, formats, worksheet, steps, sheets)
    written = write_sheets(outcome_of(result, "draw"), order, Path(folder))
    for warning in written.warnings:
        warnings.warn(warning, stacklevel=2)
    return written.paths


def lesson(
    result: Solved | Iterable[Solved],
    path: str | os.PathLike[str],
    *,
    sheets: str | Iterable[str] | None = None,
    title: str | None = None,
) -> Path:
    """Write one HTML page that plays every construction step by step, and return its path.

    A list of results makes a course with contents. The page needs no network. It replaces an
    earlier lesson page, but no other file. `sheets` chooses the sheets, as in `draw`, and `title`
    heads the page. Raises InputError.
    """
    results = result if isinstance(result, Iterable) else [result]
    outcomes = [outcome_of(each, "lesson") for each in results]
    check_count(len(outcomes), "result")
    return write_lesson(outcomes, shared_out(Order.of(sheets=sheets), outcomes), Path(path), title)


def report(
    result: Solved,
    path: str | os.PathLike[str],
    *,
    sheets: str | Iterable[str] | None = None,
    language: str | None = None,
    paper: str | None = None,
    scale: str | float | None = None,
) -> Path:
    """Write the calculation report as one PDF, and return its path.

    `sheets` chooses the sheets that follow it, as in `draw`. The default is the file's choice, or
    else the set "assessment". `language` ("en" or "de"), and the `paper` and `scale` of the sheets,
    override the file's [sheet] table. It replaces an earlier report, but no other file. Raises
    InputError. Gives a UserWarning if no installed font has a character of the input.
    """
    order = Order.of(paper, scale, sheets=sheets, language=language)
    for warning in write_report(outcome_of(result, "report"), order, Path(path)).warnings:
        warnings.warn(warning, stacklevel=2)
    return Path(path)


def _load_positions(model: ArchModel, positions: int | Iterable[float | str]) -> Array:
    places = _places("positions", positions, 2, model)
    if isinstance(places, int):
        return evenly(model.arch, places)
    if any(place.x is None for place in places):
        raise refuse("positions", "a load comes from above, so give only its x")
    return np.array([on_span(model.arch.road, place.x or 0.0, "positions") for place in places])


def _places(name: str, value: Any, fewest: int, model: ArchModel) -> int | tuple[schema.Place, ...]:
    if not isinstance(value, int | str | Mapping) and isinstance(value, Iterable):
        value = list(value)
    try:
        return schema.count_or_places(plain_values(value), fewest, model.units)
    except ValueError as error:
        raise refuse(name, str(error)) from None
