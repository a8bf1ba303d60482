"""From a document to the model of its arch."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from geometry.plane import Array
from graphic.constructions.form_finding import Form
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase
from graphic.elastic.stress_check import Allowable
from graphic.traffic.envelopes import Traffic
from thrustline.common.errors import adding_warnings, refuse
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.kinds.arch.build import schema, size_limits
from thrustline.kinds.arch.build.arch import build_arch
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.input_warnings import input_warnings
from thrustline.kinds.arch.build.loads import build_cases, case_factors, known
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.parts import parts_of
from thrustline.kinds.arch.build.places import sections_at
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.build.traffic import base_parts, build_traffic
from thrustline.pictures.tracing import read_tracing

_MAX_INFLUENCE_SECTIONS = 24


def build(document: Document) -> ArchModel:
    """Check an arch file, read any survey, and build the model. Raises InputError."""
    _refuse_spans(document.data)
    file = check(document.data, schema.ArchFile)
    survey = survey_of(file, document)
    with adding_warnings(survey.warnings if survey else ()):
        return assemble(document, file, survey)


def survey_of(file: schema.ArchFile, document: Document) -> Survey | None:
    """Read the survey that gives the shape, if there is one. Raises InputError."""
    surveys = (part.read_survey(file, document) for part in _builders(file))
    return next(filter(None, surveys), None)


def _refuse_spans(data: Any) -> None:
    if isinstance(data, Mapping) and isinstance(data.get("span"), list):
        fix = "Keep [arch] for a single arch, or make it the first [[span]]"
        raise refuse("[[span]]", f"the file has an [arch] too. {fix}")


def reloaded(model: ArchModel, data: Any) -> ArchModel:
    """The model for `data` that differs in its loads alone. Raises InputError.

    The arch is kept, even if those loads shaped it.
    """
    document = replace(model.document, data=data, warnings=())
    file = check(data, schema.ArchFile)
    return assemble(document, file, model.survey, (model.arch, model.form))


def assemble(
    document: Document,
    file: schema.ArchFile,
    survey: Survey | None,
    structure: tuple[Arch, Form | None] | None = None,
) -> ArchModel:
    """Build the model of a checked file, on a given `structure` if there is one."""
    size_limits.check_counts(file)
    tracing = read_tracing(file, file.picture, document)
    if survey and len(survey.curves) == 1:
        # The survey's own headings may have said which curve it is.
        table = file.arch.model_copy(update={"measured": survey.curves[0].part})
        file = file.model_copy(update={"arch": table})
    builders = _builders(file)
    arch, form = structure or build_arch(file, survey, builders)
    size_limits.check_cases(file, arch)
    loads = build_cases(file, arch)
    allowable = _allowable(file.material)
    traffic = build_traffic(file, arch, loads, allowable)
    size_limits.check_traffic(file, arch, traffic)
    _check_imperfection(file.analysis, arch)
    model = ArchModel(
        document=document,
        file=file,
        parts=parts_of(file),
        rebuild=partial(assemble, document, file, survey),
        title=file.title,
        units=file.bare_units,
        survey=survey,
        tracing=tracing,
        arch=arch,
        form=form,
        loads=loads,
        traffic=traffic,
        allowable=allowable,
        listed_sections=_listed_sections(file.analysis, arch),
        listed_influence_sections=_listed_influence_sections(file.analysis, arch),
        checked=_checked(file, loads, traffic),
        camber=_camber(file, loads),
    )
    for part in builders:
        model = part.extend_model(model)
    survey_warnings = (
        *(tracing.warnings() if tracing else ()),
        *(survey.warnings if survey else ()),
    )
    return replace(model, warnings=(*document.warnings, *survey_warnings, *input_warnings(model)))


def _builders(file: schema.ArchFile) -> list[BuildHooks]:
    return [part for part in parts_of(file) if isinstance(part, BuildHooks)]


def _check_imperfection(table: schema.AnalysisTable, arch: Arch) -> None:
    if not 0 <= (table.imperfection or 0.0) <= arch.axis.span / 20:
        meaning = "it is an amplitude, and is applied with both signs"
        raise refuse("[analysis] imperfection", f"{meaning}. Give from 0 to span/20")


def _listed_sections(table: schema.AnalysisTable, arch: Arch) -> Array | None:
    """A list is checked now. A count cannot be wrong, so its sections are placed when needed."""
    if isinstance(table.sections, int):
        return None
    return sections_at(arch.axis, table.sections, "[analysis] sections")


def _listed_influence_sections(table: schema.AnalysisTable, arch: Arch) -> Array | None:
    key = "[analysis] influence_sections"
    places = table.influence_sections
    if not places:
        return None
    if len(places) > _MAX_INFLUENCE_SECTIONS:
        fix = f"Give up to {_MAX_INFLUENCE_SECTIONS}"
        raise refuse(key, f"{len(places)} are too many to draw. {fix}")
    return sections_at(arch.axis, places, key)


def _checked(
    file: schema.ArchFile, loads: Mapping[str, LoadCase], traffic: Mapping[str, Traffic]
) -> tuple[str, ...]:
    if file.analysis.check == ():
        fix = "Name what is to be checked, or leave the key out for all"
        raise refuse("[analysis] check", f"the list is empty. {fix}")
    names = file.analysis.check or _checked_by_default(file, traffic)
    return tuple(known(name, [*loads, *traffic], "[analysis] check") for name in names)


def _checked_by_default(file: schema.ArchFile, traffic: Mapping[str, Traffic]) -> list[str]:
    """All cases and traffic, except the cases that are added to the self-weight somewhere.

    An arch that has weight never carries those alone.
    """
    cases = case_factors(file)
    sums = [set(factors) for factors in file.combinations.values()]
    for table in file.traffic:
        temperatures = traffic[table.name].temperatures
        thermal = [part for name in temperatures for part in cases.get(name, ())]
        sums.append({*base_parts(file, table, cases), *thermal})
    with_self_weight = set(_self_weight_cases(file))
    never_alone: set[str] = set()
    for parts in sums:
        if parts & with_self_weight:
            never_alone |= parts - with_self_weight
    return [name for name in (*cases, *traffic) if name not in never_alone]


def _self_weight_cases(file: schema.ArchFile) -> list[str]:
    return [load.case for load in file.load if isinstance(load, schema.SelfWeightTable)]


def _camber(file: schema.ArchFile, cases: Mapping[str, LoadCase]) -> str | None:
    """The case whose deflection the centering makes up for. By default it is the dead load."""
    if file.material.modulus is None:
        if file.sheet.camber is not None:
            raise refuse("[material] modulus", "[sheet] camber needs it for the deflection. Add it")
        return None
    if file.sheet.camber is not None:
        return known(file.sheet.camber, cases, "[sheet] camber")
    if isinstance(file.arch, schema.FunicularTable) and file.arch.case in cases:
        return file.arch.case
    candidates = [file.dead_case, *_self_weight_cases(file)]
    return next((name for name in candidates if name in cases), None)


def _allowable(material: schema.MaterialTable) -> Allowable | None:
    tension = material.allowable_tension
    if tension is not None and tension < 0:
        fix = "give its magnitude, as a positive number; 0 allows no tension"
        raise refuse("[material] allowable_tension", fix)
    if material.allowable is None:
        if tension is not None:
            problem = "allowable_tension needs the limit for compression too"
            raise refuse("[material] allowable", f"{problem}. Add this key")
        return None
    return Allowable(material.allowable, material.allowable if tension is None else tension)
