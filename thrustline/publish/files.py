"""A result as the files of an output folder."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from graphic.elastic.stress_check import Fibres
from graphic.stability.displaced import Displaced
from output import sheets, writers
from output.drawing.paper import other_papers
from output.drawing.scene import Scene
from output.job import Job
from output.page.layout import NoRoom
from output.page.setting import Options
from output.sheets.forces.job import ForcesJob
from output.tasks import Share, in_turn
from output.text.figures import Notation, short
from output.text.language import say, speaking
from output.writers.index import Sets, findings, index_page
from thrustline.common.errors import InputError, refuse
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build.schema import SheetTable
from thrustline.kinds.arch.present import describe
from thrustline.kinds.arch.present.csv_files import csv_files
from thrustline.kinds.arch.present.summary import remarks, summary
from thrustline.kinds.arch.results.collect import checks_of
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.second_order import used_states

if TYPE_CHECKING:
    from thrustline.kinds.forces.results import Forces


def _options(
    table: SheetTable, paper: str | None, scale: float | None, camber: str | None = None
) -> Options:
    chosen = {"paper": paper or table.paper, "scale": scale or table.scale, "camber": camber}
    return Options(**table.model_copy(update=chosen).model_dump())


def forces_job(forces: Forces, paper: str | None, scale: float | None) -> ForcesJob:
    options = _options(forces._file.sheet, paper, scale)
    with speaking(options.language):
        return ForcesJob(
            forces.title or say("Forces"),
            notation_for(forces.units),
            options,
            *forces._constructions,
        )


def make_job(result: Result, paper: str | None, scale: float | None) -> Job:
    model, notation = result._model, notation_for(result.units)
    file, buckles = model._file, result.check.buckles if result.check else ()
    options = _options(file.sheet, paper, scale, model._camber)
    with speaking(options.language):
        return Job(
            title=result.title or _kind(result),
            analysis=result._analysis,
            notation=notation,
            options=options,
            given=describe.arch_facts(file, model._arch, notation),
            given_loads=describe.case_facts(file, notation)
            | describe.traffic_case_facts(file, result._analysis, notation),
            given_traffic=describe.traffic_facts(file, notation),
            sections=model._sections,
            influence_sections=model._influence_sections,
            allowable=model._allowable,
            girder_allowable=model._allowable_of("girder") if model._allowable else None,
            checked=model._checked,
            buckles=buckles,
            checks=result.checks if options.language == "en" else checks_of(result._inspection),
            displaced=_displaced(result),
            cracks=model._cracks,
            given_masonry=describe.masonry_facts(file, model._stonework, notation),
            stonework=model._stonework,
            unit_weight=file.material.unit_weight,
            survey=model._survey.curves if model._survey else (),
            shown_hanger=file.hangers.shown if file.hangers else None,
            shaping_case=result.dead_load.case if result.dead_load else None,
        )


def _displaced(result: Result) -> dict[str, Displaced]:
    """For each case and traffic, that second-order state which comes nearest an allowable stress."""
    inspection, found = result._inspection, {}

    def excess(state: Displaced) -> float:
        parts = ((part, each) for part, each in state.parts.items() if part in ("arch", "girder"))
        return round(
            max(Fibres.of(each).excess(inspection.allowable_of(part)) for part, each in parts), 7
        )

    for name in (*result.cases, *result.traffic):
        if states := [each.displaced for each in used_states(inspection, name) if each.displaced]:
            found[name] = max(states, key=excess)
    return found


def _kind(result: Result) -> str:
    kinds = {
        "fixed": say("Fixed arch"),
        "two-hinged": say("Two-hinged arch"),
        "three-hinged": say("Three-hinged arch"),
        "tied": say("Tied arch"),
    }
    return say("Masonry arch") if result.masonry else kinds[result._model._arch.supports]


def drawn_sheets(job: Job | ForcesJob, share: Share = in_turn) -> list[Scene]:
    """The whole set, in the job's language. Raises InputError if it does not fit on the paper."""
    try:
        with speaking(job.options.language):
            return sheets.whole_set(job, share)
    except NoRoom:
        raise _too_large(job) from None


def for_teaching(title: str, drawn: Sequence[Scene], worksheet: bool, steps: bool) -> Sets:
    """The further sets that are wanted. Solutions stand apart, so that the worksheets can be handed out alone."""
    if not (worksheet or steps):
        return {}
    from output.lesson.slides import slides
    from output.lesson.worksheets import solutions, worksheets

    more = {"worksheets": worksheets(drawn), "solutions": solutions(drawn)} if worksheet else {}
    more |= {"steps": slides(title, drawn)} if steps else {}
    return {name: each for name, each in more.items() if each}


def _written(title: str, stem: str, form: str, some: Sequence[Scene]) -> dict[str, bytes]:
    """A format that holds a whole set in one file names it after the set."""
    found = writers.write(form, title, some)
    return {
        f"{stem}.{form}" if name == f"sheets.{form}" else name: content
        for name, content in found.items()
    }


def _numbers(result: Result | Forces, notation: Notation) -> dict[str, bytes]:
    texts = {
        "results.json": result.to_json(),
        **(csv_files(result, notation) if isinstance(result, Result) else {}),
    }
    return {name: text.encode() for name, text in texts.items()}


def files(
    result: Result | Forces,
    job: Job | ForcesJob,
    drawn: Sequence[Scene],
    formats: Sequence[str],
    more: Sets | None = None,
    share: Share = in_turn,
) -> dict[str, bytes]:
    """The name and content of every file. `more` is what `for_teaching` gives."""
    tasks: list[Callable[[], dict[str, bytes]]] = [
        partial(_written, job.title, stem, form, some)
        for stem, each in {"sheets": drawn, **(more or {})}.items()
        for form in formats
        for some in writers.by_file(form, each)
    ]
    if "dxf" in formats and isinstance(job, Job):
        tasks.append(partial(_model_dxf, job))
    tasks.append(partial(_numbers, result, job.notation))
    *parts, numbers = share(tasks)
    drawings = {name: content for part in parts for name, content in part.items()}
    page = index_page(job.title, found(result), drawn, drawings, list(numbers), more)
    return drawings | numbers | {"index.html": page.encode()}


def found(result: Result | Forces) -> str:
    """The summary, remarks and warnings as HTML."""
    if not isinstance(result, Result):
        return findings((), result._remarks(), result.warnings)
    return findings(summary(result), remarks(result), result.warnings, result.checks)


def _model_dxf(job: Job) -> dict[str, bytes]:
    # Imported here because ezdxf and scipy are slow to.
    from output.diagrams.model_drawing import ModelDrawing
    from output.writers.model_dxf import model_dxf

    with speaking(job.options.language):
        return {"model.dxf": model_dxf(ModelDrawing.of(job))}


def _too_large(job: Job | ForcesJob) -> InputError:
    options = job.options

    def holds(changed: Options) -> bool:
        try:
            with speaking(options.language):
                sheets.lay_out(replace(job, options=changed))
        except NoRoom:
            return False
        return True

    place, what = "paper", "the sheets do"
    if options.force_scale and (not options.scale or holds(replace(options, force_scale=None))):
        place, what = (
            "force_scale",
            f"at 1 cm = {short(options.force_scale)} {job.notation.force} the force polygons do",
        )
    elif options.scale:
        place, what = "scale", f"at 1:{short(options.scale)} the drawings do"
    paper = next(
        (name for name in other_papers(options.paper) if holds(replace(options, paper=name))), None
    )
    mend = f'Use paper = "{paper}", or' if paper else "No paper of this series holds them;"
    return refuse(
        place,
        f"{what} not fit on {options.paper}. {mend} leave the scale out to get the largest that fits",
    )
