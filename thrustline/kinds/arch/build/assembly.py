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
from thrustline.common.errors import explained, refuse
from thrustline.common.units import Units
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.kinds.arch.build import schema, size_limits
from thrustline.kinds.arch.build.arch import build_arch
from thrustline.kinds.arch.build.hooks import BuildHooks
from thrustline.kinds.arch.build.input_warnings import input_warnings
from thrustline.kinds.arch.build.loads import build_cases, known, recipes
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.build.parts import parts_of
from thrustline.kinds.arch.build.places import sections_at
from thrustline.kinds.arch.build.survey import Survey
from thrustline.kinds.arch.build.traffic import base, build_traffic

_MOST_INFLUENCE_SECTIONS = 24


def build(document: Document) -> ArchModel:
    """Check an arch file, read any survey, and build the model. Raises InputError."""
    file = check(document.data, schema.ArchFile)
    surveys = (part.read_survey(file, document) for part in _builders(file))
    survey = next(filter(None, surveys), None)
    with explained(survey.warnings if survey else ()):
        return assemble(document, file, survey)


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
        units=Units(file.units.length, file.units.force),
        survey=survey,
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
    survey_warnings = survey.warnings if survey else ()
    return replace(model, warnings=(*document.warnings, *survey_warnings, *input_warnings(model)))


def _builders(file: schema.ArchFile) -> list[BuildHooks]:
    return [part for part in parts_of(file) if isinstance(part, BuildHooks)]


def _check_imperfection(table: schema.AnalysisTable, arch: Arch) -> None:
    if not 0 <= (table.imperfection or 0.0) <= arch.axis.span / 20:
        raise refuse(
            "[analysis] imperfection",
            "it is a length, tried in both directions. Give from 0 to span/20",
        )


def _listed_sections(table: schema.AnalysisTable, arch: Arch) -> Array | None:
    """A count cannot be at fault, so its sections are not placed until they are needed."""
    if isinstance(table.sections, int):
        return None
    return sections_at(arch.axis, table.sections, "[analysis] sections")


def _listed_influence_sections(table: schema.AnalysisTable, arch: Arch) -> Array | None:
    places, key = table.influence_sections, "[analysis] influence_sections"
    if not places:
        return None
    if len(places) > _MOST_INFLUENCE_SECTIONS:
        fix = f"Give up to {_MOST_INFLUENCE_SECTIONS}"
        raise refuse(key, f"{len(places)} are too many to draw. {fix}")
    return sections_at(arch.axis, places, key)


def _checked(
    file: schema.ArchFile, loads: Mapping[str, LoadCase], traffic: Mapping[str, Traffic]
) -> tuple[str, ...]:
    if file.analysis.check == ():
        raise refuse(
            "[analysis] check",
            "the list is empty. Name what is to be checked, or leave the key out for all",
        )
    names = file.analysis.check or _checked_by_default(file, traffic)
    return tuple(known(name, [*loads, *traffic], "[analysis] check") for name in names)


def _checked_by_default(file: schema.ArchFile, traffic: Mapping[str, Traffic]) -> list[str]:
    """All cases and traffic, but for the weightless parts of sums: an arch with weight never carries those alone."""
    cases, weighty = (
        recipes(file),
        {load.case for load in file.load if isinstance(load, schema.SelfWeightTable)},
    )
    sums = [set(parts) for parts in file.combinations.values()]
    sums += [
        {
            part
            for name in (*base(file, each), *traffic[each.name].temperatures)
            for part in cases.get(name, ())
        }
        for each in file.traffic
    ]
    parts = {part for each in sums if each & weighty for part in each} - weighty
    return [name for name in (*cases, *traffic) if name not in parts]


def _camber(file: schema.ArchFile, cases: Mapping[str, LoadCase]) -> str | None:
    """The case whose deflection the centering makes up for: the dead load, by whatever name the file knows it."""
    if file.sheet.camber is not None:
        if file.material.modulus is None:
            raise refuse("[material] modulus", "[sheet] camber needs it for the deflection. Add it")
        return known(file.sheet.camber, cases, "[sheet] camber")
    shaping = file.arch.case if isinstance(file.arch, schema.FunicularTable) else None
    weighty = (load.case for load in file.load if isinstance(load, schema.SelfWeightTable))
    names = (
        [shaping, file.masonry.dead if file.masonry else "dead", *weighty]
        if file.material.modulus
        else []
    )
    return next((name for name in names if name in cases), None)


def _allowable(material: schema.MaterialTable) -> Allowable | None:
    tension = material.allowable_tension
    if tension is not None and tension < 0:
        raise refuse(
            "[material] allowable_tension", "give its size, without the sign; 0 allows no tension"
        )
    if material.allowable is None:
        if tension is not None:
            raise refuse(
                "[material] allowable",
                "allowable_tension needs the limit for compression too. Add this key",
            )
        return None
    return Allowable(material.allowable, material.allowable if tension is None else tension)
