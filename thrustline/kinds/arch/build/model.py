"""An arch file, read and checked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geometry.plane import Array
from geometry.stones.jointed import JointedRing
from geometry.stones.stonework import Stonework
from graphic.analysis import Analysis
from graphic.drawn_influence import usual_sections
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase
from graphic.elastic.stress_check import Allowable
from thrustline.common.errors import InputError, explained, refuse
from thrustline.common.units import Units
from thrustline.inputs.checking import check, is_forces_file
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build import size_limits as extent
from thrustline.kinds.arch.build.arch import build_arch
from thrustline.kinds.arch.build.input_warnings import cautions
from thrustline.kinds.arch.build.loads import build_cases, known, recipes
from thrustline.kinds.arch.build.materials import cracks
from thrustline.kinds.arch.build.places import sections_at
from thrustline.kinds.arch.build.traffic import base, build_traffic

if TYPE_CHECKING:
    from graphic.constructions.form_finding import Form
    from graphic.masonry.assessment import Masonry
    from graphic.traffic.envelopes import Traffic
    from thrustline.kinds.arch.build.survey import Survey


@dataclass(frozen=True, eq=False)
class Model:
    """What `thrustline.read` returns. `cases` names the load cases and then the combinations."""

    title: str
    units: Units
    cases: tuple[str, ...]
    warnings: tuple[str, ...]
    _source: str | None = field(repr=False)
    _file: schema.ArchFile = field(repr=False)
    _survey: Survey | None = field(repr=False)
    _arch: Arch = field(repr=False)
    _form: Form | None = field(repr=False)
    _loads: Mapping[str, LoadCase] = field(repr=False)
    _traffic: Mapping[str, Traffic] = field(repr=False)
    _masonry: Masonry | None = field(repr=False)
    _listed_sections: Array | None = field(repr=False)
    _listed_influence_sections: Array | None = field(repr=False)
    _allowable: Allowable | None = field(repr=False)
    _checked: tuple[str, ...] = field(repr=False)
    _camber: str | None = field(repr=False)

    @cached_property
    def _sections(self) -> Array:
        """s of those to report. A mere count cannot be at fault, so its places wait until they are needed."""
        if self._listed_sections is not None:
            return self._listed_sections
        return sections_at(self._arch.axis, self._file.analysis.sections, "[analysis] sections")

    @cached_property
    def _influence_sections(self) -> Array:
        listed = self._listed_influence_sections
        return usual_sections(self._arch) if listed is None else listed

    @property
    def _stonework(self) -> Stonework | None:
        if self._masonry:
            return self._masonry.structure.stonework
        ring = self._arch.ring
        return Stonework.of(ring, len(ring.axis.curves)) if isinstance(ring, JointedRing) else None

    @property
    def _dimensions(self) -> dict[str, float]:
        return {"span": self._arch.axis.span, "rise": self._arch.axis.rise}

    @property
    def _asks_for_a_check(self) -> bool:
        tables = self._file.material, self._file.girder, self._file.hangers
        return bool(self._masonry) or any(table.allowable for table in tables if table)

    @property
    def _cracks(self) -> bool:
        """Whether the material is stone, brick or concrete, as far as the file shows."""
        return bool(self._masonry) or cracks(self._file, self.units)

    def _allowable_of(self, part: str) -> Allowable:
        """The girder and the hangers may have a limit of their own, for either sign."""
        assert self._allowable
        table = self._file.hangers if part == "hangers" else self._file.girder
        return (
            Allowable(table.allowable, table.allowable)
            if table and table.allowable
            else self._allowable
        )

    def _analyse(self) -> Analysis:
        kind = Analysis
        if self._arch.tie:
            from graphic.tied.analysis import TiedAnalysis

            kind = TiedAnalysis
        return kind(
            self._arch,
            self._loads,
            self._file.analysis.segments,
            self._traffic,
            self._form,
            self._masonry,
        )


def build(
    data: Any, warnings: tuple[str, ...] = (), source: str | None = None, confined: bool = False
) -> Model:
    """Survey files are looked for beside the `source`, or else in the current folder; if `confined`, only there."""
    if is_forces_file(data):
        mend = "Give it to draw, solve or lesson, or in Python to read_forces"
        raise InputError(f"this is a file of forces, and has no [arch]. {mend}.")
    file = check(data, schema.ArchFile)
    if not isinstance(file.arch, schema.Surveyed):
        return assemble(file, None, warnings, source)
    from thrustline.kinds.arch.build.survey import read_survey

    survey = read_survey(file, Path(source).parent if source else Path(), confined)
    with explained(survey.warnings if survey else ()):
        return assemble(file, survey, warnings, source)


def reloaded(model: Model, data: Any) -> Model:
    """For `data` that differs from the model's in its loads alone. The arch is kept, even if those loads shaped it."""
    return assemble(
        check(data, schema.ArchFile), model._survey, (), model._source, (model._arch, model._form)
    )


def assemble(
    file: schema.ArchFile,
    survey: Survey | None,
    warnings: tuple[str, ...] = (),
    source: str | None = None,
    built: tuple[Arch, Form | None] | None = None,
) -> Model:
    units, wanted = Units(file.units.length, file.units.force), file.analysis
    extent.check_counts(file)
    if survey and len(survey.curves) == 1:
        # The survey's own headings may have said which curve it is.
        file = file.model_copy(
            update={"arch": file.arch.model_copy(update={"measured": survey.curves[0].part})}
        )
    arch, form = built or build_arch(file, survey)
    extent.check_cases(file, arch)
    loads = build_cases(file, arch)
    allowable = _allowable(file.material)
    traffic = build_traffic(file, arch, loads, allowable)
    extent.check_traffic(file, arch, traffic)
    masonry = None
    if file.masonry or file.abutment or file.thrust_line:
        from thrustline.kinds.arch.masonry.build import build_masonry

        masonry = build_masonry(file, arch, loads, traffic)
    states, chosen = [*loads, *traffic], wanted.influence_sections
    if wanted.check == ():
        raise refuse(
            "[analysis] check",
            "the list is empty. Name what is to be checked, or leave the key out for all",
        )
    if not 0 <= (wanted.imperfection or 0.0) <= arch.axis.span / 20:
        raise refuse(
            "[analysis] imperfection",
            "it is a length, tried in both directions. Give from 0 to span/20",
        )
    if chosen and len(chosen) > 24:
        raise refuse(
            "[analysis] influence_sections", f"{len(chosen)} are too many to draw. Give up to 24"
        )
    return Model(
        title=file.title,
        units=units,
        cases=tuple(loads),
        warnings=(*warnings, *(survey.warnings if survey else ()), *cautions(file, arch, units)),
        _source=source,
        _file=file,
        _survey=survey,
        _arch=arch,
        _form=form,
        _loads=loads,
        _traffic=traffic,
        _masonry=masonry,
        _listed_sections=None
        if isinstance(wanted.sections, int)
        else sections_at(arch.axis, wanted.sections, "[analysis] sections"),
        _listed_influence_sections=sections_at(arch.axis, chosen, "[analysis] influence_sections")
        if chosen
        else None,
        _allowable=allowable,
        _checked=tuple(
            known(name, states, "[analysis] check") for name in wanted.check or _real(file, traffic)
        ),
        _camber=_camber(file, loads),
    )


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


def _real(file: schema.ArchFile, traffic: Mapping[str, Traffic]) -> list[str]:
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
