"""Which sheets an arch or a masonry bridge gets, and in what order.

A sheet's module is loaded when it is laid out.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module

from graphic.spreading.assessment import SpreadingAssessment
from output.drawing.scene import Purpose
from output.job import Job, MasonryJob
from output.page.compose import Draft
from output.page.setting import Setting
from output.page.sheet_set import PlannedSheet, SheetSet
from output.text.names import file_stems

_Purposes = tuple[Purpose, ...]
_ASSESSMENT: _Purposes = ("assessment",)
_CONSTRUCTION: _Purposes = ("construction",)
_TEACHING: _Purposes = ("teaching",)


def arch_sheets(job: Job) -> SheetSet:
    """Plan every sheet that applies to the arch of a job."""
    return SheetSet(job, list(_planned(job)))


def bridge_sheets(job: MasonryJob) -> SheetSet:
    """Plan every sheet of a masonry bridge that has no elastic analysis."""
    verdict = partial(_lay_out, "verdict.sheet", job, function="of_masonry")
    return SheetSet(job, [PlannedSheet("verdict", verdict, _ASSESSMENT), *_masonry(job)])


def _masonry(job: MasonryJob) -> Iterator[PlannedSheet]:
    def sheet(name: str, function: str, *arguments: str) -> PlannedSheet:
        lay_out = partial(_lay_out, "masonry.sheet", job, name, *arguments, function=function)
        return PlannedSheet(name, lay_out, _ASSESSMENT + _TEACHING)

    assessment = job.assessment
    yield sheet("masonry", "dead_load")
    if isinstance(assessment, SpreadingAssessment) and assessment.path:
        for name in ("spreading", "spreading-collapse")[: 2 if assessment.moved else 1]:
            lay_out = partial(_lay_out, "spreading.sheet", job, name)
            yield PlannedSheet(name, lay_out, _ASSESSMENT + _TEACHING)
    for load, stem in file_stems(assessment.collapses).items():
        if assessment.collapses[load]:
            yield sheet(f"masonry-collapse-{stem}", "collapse", load)
    if assessment.tilt:
        yield sheet("masonry-tilt", "tilt")
    for line, stem in file_stems(assessment.masonry.chosen).items():
        yield sheet(f"masonry-line-{stem}", "own_line", line)


def _planned(job: Job) -> Iterator[PlannedSheet]:
    def sheet(name: str, purposes: _Purposes, module: str, *arguments: str) -> PlannedSheet:
        return PlannedSheet(name, partial(_lay_out, module, job, *arguments), purposes)

    def from_weights(name: str, purposes: _Purposes, module: str, *arguments: str) -> PlannedSheet:
        planned = sheet(name, purposes, module, *arguments)
        return replace(planned, builds_on=("elastic-weights", "mohr-circle"))

    analysis = job.analysis
    is_tied = analysis.arch.tie is not None
    # The elastic results bear on a masonry arch only if its stresses are checked too.
    elastic = _ASSESSMENT if job.allowable or not analysis.masonry else ()
    # To the elastic theory a flat arch is a beam, which matters only if its stresses are checked.
    has_thrust = not analysis.arch.ring.is_flat

    if job.checks:
        yield sheet("verdict", _ASSESSMENT, "verdict.sheet")
    if job.has_residuals:
        yield sheet("survey", _ASSESSMENT, "survey")
    if job.masonry:
        yield from _masonry(job.masonry)
    if analysis.form:
        yield from_weights("dead-load", _CONSTRUCTION + _TEACHING, "dead_load.sheet")
    for case, stem in file_stems(analysis.all_loads).items():
        if is_tied:
            yield from_weights(f"tied-arch-{stem}", elastic + _TEACHING, "tied.sheet", case, stem)
        elif has_thrust:
            yield from_weights(
                f"thrust-line-{stem}", elastic + _TEACHING, "thrust_line.sheet", case, stem
            )
        if has_thrust or elastic:
            yield sheet(f"section-forces-{stem}", elastic, "section_forces", case, stem)
    if analysis.weights and has_thrust:
        yield sheet("elastic-weights", _TEACHING, "weights.sheet")
        if analysis.weights.circle:
            yield sheet("mohr-circle", _TEACHING, "weights.mohr_circle")
    if is_tied:
        yield sheet("tied-arch.influence-lines", _TEACHING, "tied.influence")
    elif has_thrust:
        yield sheet("influence-lines", _TEACHING, "influence.sheet")
    for traffic, stem in file_stems(analysis.traffic).items():
        if has_thrust or elastic:
            yield sheet(f"envelopes-{stem}", elastic, "influence.envelopes", traffic, stem)
    if outline := analysis.arch.ring.profile:
        # The scale that the file gives is meant for the arch.
        setting = Setting(job.title, job.notation, replace(job.options, scale=None))
        yield from import_module("output.sheets.profile.registry").profile_sheets(setting, outline)
    yield sheet("setting-out", _CONSTRUCTION, "setting_out.sheet")
    if job.stonework is not None:
        yield sheet("voussoirs", _CONSTRUCTION, "voussoirs.sheet")


def _lay_out(module: str, job: Setting, *arguments: str, function: str = "lay_out") -> list[Draft]:
    return getattr(import_module(f"output.sheets.{module}"), function)(job, *arguments)
