"""A result as the files of an output folder."""

from dataclasses import astuple, fields, replace

from output import sheets
from output.figures import Notation, short
from output.job import Job, Options
from output.layout import NoRoom
from output.paper import other_papers
from output.tables import csv_text, weights_csv
from output.writers.index import index_page
from output.writers.svg import svg
from thrustline import describe
from thrustline.errors import InputError, refuse
from thrustline.results import Result, SectionResult
from thrustline.summary import notation_for, summary


def make_job(result: Result, paper: str | None, scale: float | None) -> Job:
    model, notation = result._model, notation_for(result.units)
    options = Options(**model._file.sheet.model_dump(exclude={"language"}))
    return Job(
        title=result.title or f"{model._arch.supports.capitalize()} arch",
        analysis=result._analysis,
        notation=notation,
        options=replace(options, paper=paper or options.paper, scale=scale or options.scale),
        given=describe.arch_facts(model._file, model._arch, notation),
        given_loads=describe.case_facts(model._file, notation),
        sections=model._sections,
        allowable=model._file.material.allowable,
    )


def files(result: Result, job: Job) -> dict[str, str]:
    """The name and text of every file."""
    try:
        drawn = sheets.draw(job, sheets.lay_out(job))
    except NoRoom:
        raise _too_large(job) from None
    numbers = {"results.json": result.to_json(), **_tables(result, job.notation)}
    page = index_page(job.title, summary(result), result.warnings, drawn, list(numbers))
    return {**{f"{sheet.name}.svg": svg(sheet) for sheet in drawn}, **numbers, "index.html": page}


def _too_large(job: Job) -> InputError:
    options = job.options

    def holds(changed: Options) -> bool:
        try:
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
    paper = next((name for name in other_papers(options.paper) if holds(replace(options, paper=name))), None)
    mend = f'Use paper = "{paper}", or' if paper else "No paper of this series holds them;"
    return refuse(place, f"{what} not fit on {options.paper}. {mend} leave the scale out to get the largest that fits")


def _tables(result: Result, n: Notation) -> dict[str, str]:
    moment, stress = f"{n.force} {n.length}", f"{n.force}/{n.length}2"
    units = {"H": n.force, "V": n.force, "N": n.force, "Q": n.force, "M": moment, "stress": stress}
    reactions = [f"{key}_{side} [{units[key]}]" for side in ("left", "right") for key in "HVM"]
    sections = [f"{f.name} [{units.get(f.name.split('_')[0], n.length)}]" for f in fields(SectionResult)]
    cases, weights = result.cases.items(), result._analysis.weights
    return {
        "reactions.csv": csv_text(
            ["case", *reactions], [(name, *astuple(case.left), *astuple(case.right)) for name, case in cases]
        ),
        "sections.csv": csv_text(
            ["case", *sections], [(name, *vars(section).values()) for name, case in cases for section in case.sections]
        ),
        **({"weights.csv": weights_csv(weights, n)} if weights else {}),
    }
