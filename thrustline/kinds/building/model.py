"""A file with [[block]], checked and turned into a building with its loads."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

from geometry.blocks.layout import Layout
from geometry.blocks.outlines import thickness
from geometry.blocks.parts import Mass
from geometry.errors import ShapeError
from graphic.building.assessment import Brief
from graphic.building.structure import Building
from graphic.elastic.loads import Load, LoadCase
from graphic.masonry.loads import ForceAt
from thrustline.common import limits
from thrustline.common.errors import adding_warnings, at_most, in_file, refuse
from thrustline.common.units import Dimension, Units, quantity
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.inputs.pixels import Traced
from thrustline.inputs.usual import unusual_value
from thrustline.kinds.arch.build.schema import OUTLINE_KEYS
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.masonry.build import check_traffic_base, dispersal_of, live_case
from thrustline.kinds.arch.masonry.warnings import friction_warnings
from thrustline.kinds.assembly.model import input_warnings, survey_warnings
from thrustline.kinds.assembly.spans import read_surveys
from thrustline.kinds.building import loads
from thrustline.kinds.building.parts import Drawing, Part, build_parts, leant, read_drawings
from thrustline.kinds.building.schema import BuildingFile
from thrustline.pictures.tracing import Tracing, read_tracing

_TOLERANCE = "2 mm"
_OF_THE_THINNEST = 0.02, 0.25
"""The default tolerance, and any other, is at most this share of the thinnest block's thickness."""


@dataclass(frozen=True, eq=False)
class BuildingModel:
    """The building of a `document`, in the file's units.

    `drawings` has an entry for each [[block]], and `surveys` one for each [[span]].
    """

    document: Document
    file: BuildingFile
    title: str
    drawings: tuple[Drawing, ...]
    surveys: tuple[Survey | None, ...]
    loads: Mapping[str, LoadCase]
    brief: Brief
    warnings: tuple[str, ...]
    tracing: Tracing | None

    def __reduce__(self) -> tuple[Callable[[], "BuildingModel"], tuple[()]]:
        """Only the input is pickled, since the curves and loads hold functions and large caches."""
        return partial(assemble, self.document, self.file, self.drawings, self.surveys), ()

    @property
    def units(self) -> Units:
        return self.file.bare_units


def read_building(document: Document) -> BuildingModel:
    """Check a file with [[block]], and build its model. Raises InputError with the file's name."""
    with in_file(document.source):
        if "arch" in document.data:
            fix = "Write it as [[span]], and place it by x and y"
            raise refuse("[arch]", f"among blocks an arch is a span. {fix}")
        file = check(document.data, BuildingFile)
        surveys, drawings = read_surveys(file, document), read_drawings(file, document)
        with adding_warnings(_file_warnings(drawings, surveys)), refusing_shapes():
            return assemble(document, file, drawings, surveys)


@contextmanager
def refusing_shapes() -> Iterator[None]:
    """Report blocks that cannot be laid out as an InputError."""
    try:
        yield
    except ShapeError as error:
        raise refuse(error.key, str(error)) from None


def assemble(
    document: Document,
    file: BuildingFile,
    drawings: tuple[Drawing, ...],
    surveys: tuple[Survey | None, ...],
) -> BuildingModel:
    """Build the model of a checked file. Raises InputError or ShapeError."""
    table, tracing = file.masonry, read_tracing(file, file.picture, document)
    if file.loss:
        fix = "Give the arch the depth that is left"
        raise refuse("[[loss]]", f"this is for an arch or a bridge without blocks. {fix}")
    for key in ("area", "inertia", *OUTLINE_KEYS):
        if getattr(file.section, key) is not None:
            raise refuse(f"[section] {key}", "masonry needs a rectangle. Remove this key")
    check_traffic_base(file, table)
    parts = build_parts(file, drawings, surveys)
    tolerance = _tolerance(file, parts)
    parts = leant(parts, tolerance)
    layout = Layout(tuple(each.shape for each in parts), tolerance)
    _check_size(layout)
    fabrics = tuple(each.fabric for each in parts)
    building = Building(
        layout, fabrics, (), dispersal=dispersal_of(table), is_swept=bool(file.traffic)
    )
    cases = loads.build_cases(file, building)
    on_tops: list[Load] = [
        ForceAt(each.top[0], each.top[1], down=each.down) for each in parts if each.top is not None
    ]
    building = loads.with_dead_load(file, building, cases, on_tops)
    building = replace(building, ties=tuple(loads.build_ties(file, building)))
    live = (
        (table.live, live_case(file, table.live, cases, "[masonry] live")) if table.live else None
    )
    traffic = loads.build_traffic(file, building, cases)
    if traffic:
        what, fix = "contacts times traffics", "Draw larger blocks, or give a live case"
        at_most(
            "[[traffic]]", len(layout.contacts) * len(traffic), limits.SWEPT_CONTACTS, what, fix
        )
    brief = Brief(
        building, live, traffic, table.least_geometric_factor, table.least_collapse_factor
    )
    warnings = (*document.warnings, *_file_warnings(drawings, surveys), *_input_warnings(file))
    warnings += tuple(tracing.warnings() if tracing else ())
    return BuildingModel(
        document, file, file.title, drawings, surveys, cases, brief, warnings, tracing
    )


def _tolerance(file: BuildingFile, parts: Sequence[Part]) -> float:
    sizes = [
        thickness(shape)
        for part in (each.shape for each in parts)
        for shape in ([part.outline] * (not part.fixed) if isinstance(part, Mass) else part.shapes)
    ]
    usual, most = (share * min(sizes) for share in _OF_THE_THINNEST)
    given = file.masonry.tolerance
    if given is None:
        # Two clicks on one corner may lie twice the error of a click apart.
        clicks = [2 * each.points.error for each in file.block if isinstance(each.points, Traced)]
        exact = min(quantity(_TOLERANCE, Dimension.LENGTH, file.bare_units), usual)
        return min(max([exact, *clicks]), most)
    if given > most:
        problem = f"it would blur a block that is about {min(sizes):.3g} thick"
        raise refuse("[masonry] tolerance", f"{problem}. Give up to {most:.2g}")
    return given


def _check_size(layout: Layout) -> None:
    points = sum(
        len(each.outline.exterior.coords) for each in layout.parts if isinstance(each, Mass)
    )
    at_most("[[block]]", points, limits.BLOCK_CORNERS, "corners", "Simplify the outlines")
    fix = "Draw larger blocks, or give fewer courses"
    at_most("[[block]]", len(layout.stones), limits.BLOCKS, "blocks", fix)
    at_most("[[block]]", len(layout.contacts), limits.CONTACTS, "contacts", fix)


def _file_warnings(drawings: Sequence[Drawing], surveys: tuple[Survey | None, ...]) -> list[str]:
    of_drawings = dict.fromkeys(warning for each in drawings for warning in each.warnings)
    return [*survey_warnings(surveys), *of_drawings]


def _input_warnings(file: BuildingFile) -> Iterator[str]:
    units = file.bare_units
    yield from input_warnings(file)
    for number, table in enumerate(file.block, 1):
        place = f"[[block]] {number}"
        yield from friction_warnings(f"{place} friction", table.friction)
        for key in ("unit_weight", "strength", "bearing"):
            yield from unusual_value(place, key, getattr(table, key), units)
    for number, (_, own) in enumerate(file.arches, 1):
        yield from unusual_value(f"[[span]] {number}", "unit_weight", own.unit_weight, units)
