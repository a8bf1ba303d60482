"""A file with [dome], checked and turned into a lune with its loads."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from geometry.errors import ShapeError
from geometry.plane import norm
from geometry.ring import Ring
from geometry.stones.meridian import Meridian, asymmetry, axis_of, top_of
from geometry.stones.stonework import Stonework
from geometry.stones.supports import AbutmentShape
from geometry.survey.fitted_curve import Smoothed
from graphic.dome.assessment import Dome
from graphic.dome.loads import OwnWeight, RoundCase
from graphic.dome.lune import Drum, Lune, Tie
from thrustline.common import limits
from thrustline.common.errors import adding_warnings, at_most, in_file, refuse
from thrustline.common.units import Units
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.inputs.usual import unusual_value
from thrustline.kinds.arch.build import schema as arch
from thrustline.kinds.arch.build.arch import checked_ring, shape_fault
from thrustline.kinds.arch.build.assembly import survey_of
from thrustline.kinds.arch.build.input_warnings import material_warnings
from thrustline.kinds.arch.build.loads import known
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.masonry.build import live_case, voussoir_count
from thrustline.kinds.arch.masonry.supports import check_fit
from thrustline.kinds.arch.masonry.warnings import masonry_warnings
from thrustline.kinds.dome import scope
from thrustline.kinds.dome.loads import build_cases
from thrustline.kinds.dome.schema import DomeFile, FillTable

VOUSSOIRS = 360
"""The default number from springing to springing. A dome is built of many thin courses."""
_ASYMMETRY = 0.05
"""The share of its least depth by which a profile may differ from its own mirror image."""


@dataclass(frozen=True, eq=False)
class DomeModel:
    """The dome of a `document`, in the file's units. Its two halves differ by `asymmetry`."""

    document: Document
    file: DomeFile
    title: str
    survey: Survey | None
    loads: Mapping[str, RoundCase]
    dome: Dome
    asymmetry: float
    warnings: tuple[str, ...]

    def __reduce__(self) -> tuple[Callable[[], "DomeModel"], tuple[()]]:
        """Only the input is pickled, since the curves hold functions and large caches."""
        return partial(_assemble, self.document, self.file, self.survey), ()

    @property
    def units(self) -> Units:
        return self.file.bare_units

    @property
    def curves(self) -> tuple[Smoothed, ...]:
        """Those that were fitted to a survey."""
        return self.survey.curves if self.survey else ()


def read_dome(document: Document) -> DomeModel:
    """Check a file with [dome], and build its model. Raises InputError with the file's name."""
    with in_file(document.source):
        scope.refuse_other_tables(document.data)
        file = check(document.data, DomeFile)
        scope.refuse_other_keys(file)
        survey = survey_of(_as_arch(file), document)
        with adding_warnings(survey.warnings if survey else ()):
            return _assemble(document, file, survey)


def _as_arch(file: DomeFile) -> arch.ArchFile:
    """As much of an arch file as the ring is built from. Its width plays no part."""
    section = file.section.model_copy(update={"width": 1.0})
    return arch.ArchFile.model_construct(arch=file.arch, section=section, units=file.units)


def _ring(file: DomeFile, survey: Survey | None) -> Ring:
    if not (survey or file.section.depth):
        raise refuse("[section] depth", "this key is missing. Give the thickness of the dome")
    try:
        return checked_ring(_as_arch(file), survey)[0]
    except ShapeError as error:
        raise shape_fault(error) from None


def _assemble(document: Document, file: DomeFile, survey: Survey | None) -> DomeModel:
    table, ring = file.masonry, _ring(file, survey)
    is_given = "voussoirs" in table.model_fields_set
    count = voussoir_count(ring, table.voussoirs if is_given else VOUSSOIRS, is_given, "[masonry]")
    at_most("[masonry] voussoirs", count, limits.DOME_VOUSSOIRS, "in a dome", "Give fewer")
    whole = Stonework.of(ring, count)
    uneven = _checked_asymmetry(whole, survey)
    top = _top(file, whole)
    meridian = Meridian.of(whole, top)
    if meridian.stones.count < 2:
        problem = "it counts from springing to springing, and leaves the dome a single course"
        raise refuse("[masonry] voussoirs", f"{problem}. Give more")
    cases = build_cases(file, meridian)
    dead = cases[known(table.dead, cases, "[masonry] dead")]
    load_factor = sum(factor for factor, load in dead if isinstance(load, OwnWeight))
    if not load_factor:
        fix = 'Add a [[load]] of type = "self-weight" to it'
        raise refuse("[masonry] dead", f"case {table.dead!r} leaves the dome weightless. {fix}")
    lune = Lune(
        ring,
        count,
        top,
        file.dome.lunes,
        dead,
        _drum(file, meridian, load_factor),
        Tie(file.dome.tie, file.dome.tie_level) if file.dome.tie else None,
        friction=table.friction or math.inf,
        strength=(table.strength or math.inf) / table.material_factor,
    )
    _check_tie(file, lune)
    live = None
    if table.live is not None:
        live = table.live, live_case(file, table.live, cases, "[masonry] live")
    dome = Dome(lune, live, table.least_geometric_factor, table.least_collapse_factor)
    warnings = (*document.warnings, *(survey.warnings if survey else ()), *_warnings(file))
    return DomeModel(document, file, file.title, survey, cases, dome, uneven, warnings)


def _checked_asymmetry(whole: Stonework, survey: Survey | None) -> float:
    """A survey may be unsymmetric by twice its tolerance too."""
    found, depth = asymmetry(whole), float(norm(whole.outer - whole.inner).min())
    tolerances = [curve.tolerance or 0.0 for curve in (survey.curves if survey else ())]
    allowed = max(_ASYMMETRY * depth, 2 * max(tolerances, default=0.0))
    if found > allowed:
        raise refuse(
            "[arch]",
            f"a dome needs a symmetric profile, but this one lies up to {found:.3g} from its "
            f"mirror image about x = {round(axis_of(whole), 6) + 0.0:.10g}, and {allowed:.3g} is "
            "allowed. Give both halves alike, with level springings and equal depths",
        )
    return found if found > 1e-4 * depth else 0.0


def _top(file: DomeFile, whole: Stonework) -> float:
    table = file.dome
    if table.lantern < 0:
        raise refuse("[dome] lantern", "it is the weight of the lantern. Give 0 or more")
    clear = 2 * (whole.inner[-1, 0] - axis_of(whole))
    if not 0 <= table.oculus < 0.95 * clear:
        meaning = f"it is the clear diameter of the opening, and the dome's is {clear:.4g}"
        raise refuse("[dome] oculus", f"{meaning}. Give from 0 to less than {0.95 * clear:.4g}")
    return top_of(whole, table.oculus)


def _drum(file: DomeFile, meridian: Meridian, load_factor: float) -> Drum | None:
    """The drum takes the factor that the dead load puts on the dome's own weight."""
    if not file.abutment:
        return None
    (table,) = file.abutment
    base_width = table.base_width or table.width
    shape = AbutmentShape("right", table.width, base_width, table.height, table.courses)
    check_fit(shape, meridian.stones, "[[abutment]] 1")
    unit_weight = table.unit_weight or file.material.unit_weight
    assert unit_weight, "the self-weight of the dome needs it too"
    friction = table.friction or file.masonry.friction or math.inf
    weights = load_factor * unit_weight, load_factor * table.down
    return Drum(shape, *weights, friction, table.bearing or math.inf)


def _check_tie(file: DomeFile, lune: Lune) -> None:
    level, place = file.dome.tie_level, "[dome] tie_level"
    if level is None:
        return
    if lune.tie is None:
        raise refuse(place, "there is no tie. Give its strength as tie, or remove this key")
    if lune.wall is None:
        problem = "without a drum, the tie lies at the springing and takes the whole thrust"
        raise refuse(place, f"{problem}. Add the drum as an [[abutment]], or remove this key")
    low, high = lune.wall.corners[0, 1], lune.meridian.middle[0, 1]
    if not low < level < high:
        fix = f"Give a y between {low:.6g} and {high:.6g}"
        raise refuse(place, f"the tie lies on neither the dome nor its drum. {fix}")


def _warnings(file: DomeFile) -> Iterator[str]:
    yield from material_warnings(file)
    for number, load in enumerate(file.load, 1):
        if isinstance(load, FillTable):
            place = f"[[load]] {number}"
            yield from unusual_value(place, "unit_weight", load.unit_weight, file.bare_units)
    yield from masonry_warnings(file, file.masonry)
