"""A file with [[span]], checked and turned into a structure with its loads."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from graphic.elastic.loads import LoadCase
from graphic.masonry.assessment import Masonry
from thrustline.common.errors import adding_warnings, in_file
from thrustline.common.units import Units
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.inputs.usual import unusual_value
from thrustline.kinds.arch.build.input_warnings import material_warnings
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.masonry.build import build_masonry, rectangle_width
from thrustline.kinds.arch.masonry.warnings import masonry_warnings
from thrustline.kinds.assembly.loads import build_cases, build_traffic
from thrustline.kinds.assembly.schema import AssemblyFile
from thrustline.kinds.assembly.spans import build_spans, in_span, read_surveys
from thrustline.pictures.tracing import Tracing, read_tracing


@dataclass(frozen=True, eq=False)
class AssemblyModel:
    """The bridge of a `document`, in the file's units. `surveys` has an entry for each span."""

    document: Document
    file: AssemblyFile
    title: str
    surveys: tuple[Survey | None, ...]
    loads: Mapping[str, LoadCase]
    masonry: Masonry
    warnings: tuple[str, ...]
    tracing: Tracing | None

    def __reduce__(self) -> tuple[Callable[[], "AssemblyModel"], tuple[()]]:
        """Only the input is pickled, since the curves and loads hold functions and large caches."""
        return partial(assemble, self.document, self.file, self.surveys), ()

    @property
    def units(self) -> Units:
        return self.file.bare_units


def read_assembly(document: Document) -> AssemblyModel:
    """Check a file with [[span]], and build its model. Raises InputError with the file's name."""
    with in_file(document.source):
        file = check(document.data, AssemblyFile)
        surveys = read_surveys(file, document)
        with adding_warnings(survey_warnings(surveys)):
            return assemble(document, file, surveys)


def assemble(
    document: Document, file: AssemblyFile, surveys: tuple[Survey | None, ...]
) -> AssemblyModel:
    """Build the model of a checked file. Raises InputError."""
    rectangle_width(file)
    tracing = read_tracing(file, file.picture, document)
    spans = build_spans(file, surveys)
    cases = build_cases(file, spans)
    masonry = build_masonry(file, spans, cases, build_traffic(file, spans, cases))
    warnings = (*document.warnings, *survey_warnings(surveys), *input_warnings(file))
    warnings += tuple(tracing.warnings() if tracing else ())
    return AssemblyModel(document, file, file.title, surveys, cases, masonry, warnings, tracing)


def survey_warnings(surveys: tuple[Survey | None, ...]) -> list[str]:
    """Each keeps its class, which says whether it bears on safety."""
    return [
        type(warning)(in_span(warning, number))
        for number, survey in enumerate(surveys, 1)
        for warning in (survey.warnings if survey else ())
    ]


def input_warnings(file: AssemblyFile) -> Iterator[str]:
    """Those about values that are allowed, but probably not what was meant."""
    yield from material_warnings(file)
    for number, load in enumerate(file.load, 1):
        for key in ("unit_weight", "surfacing_weight"):
            value = getattr(load, key, None)
            yield from unusual_value(f"[[load]] {number}", key, value, file.bare_units)
    yield from masonry_warnings(file, file.masonry)
