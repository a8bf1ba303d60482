"""Which sheets an arch gets, and in what order. A sheet's module is loaded when it is laid out."""

from collections.abc import Iterator
from functools import partial
from importlib import import_module

from output.job import Job
from output.page.compose import Draft
from output.page.sheet_set import PlannedSheet, SheetSet
from output.text.names import file_stems


def arch_sheets(job: Job) -> SheetSet:
    """Plan every sheet that applies to the arch of a job."""
    return SheetSet(job, list(_planned(job)))


def _planned(job: Job) -> Iterator[PlannedSheet]:
    def sheet(name: str, module: str, *arguments: str) -> PlannedSheet:
        return PlannedSheet(name, partial(_lay_out, module, job, *arguments))

    analysis = job.analysis
    is_tied = analysis.arch.tie is not None
    if job.checks:
        yield sheet("verdict", "verdict.sheet")
    if job.survey:
        yield sheet("survey", "survey")
    if analysis.masonry:
        yield sheet("masonry", "masonry.sheet")
    if analysis.form:
        yield sheet("dead-load", "dead_load.sheet")
    for case, stem in file_stems(analysis.cases).items():
        if is_tied:
            yield sheet(f"tied-arch-{stem}", "tied.sheet", case, stem)
        else:
            yield sheet(f"thrust-line-{stem}", "thrust_line.sheet", case, stem)
        yield sheet(f"section-forces-{stem}", "section_forces", case, stem)
    yield sheet("elastic-weights", "weights.sheet")
    yield sheet("mohr-circle", "weights.mohr_circle")
    yield sheet("influence-lines", "tied.influence" if is_tied else "influence.sheet")
    for traffic, stem in file_stems(analysis.traffic).items():
        yield sheet(f"envelopes-{stem}", "influence.envelopes", traffic, stem)
    yield sheet("setting-out", "setting_out.sheet")
    if job.stonework is not None:
        yield sheet("voussoirs", "voussoirs.sheet")


def _lay_out(module: str, job: Job, *arguments: str) -> list[Draft]:
    return import_module(f"output.sheets.{module}").lay_out(job, *arguments)
