"""The sheets of a building: its verdict, its dead load, and each collapse."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from graphic.blocks.limits import Collapse
from graphic.building.force_diagram import ForceDiagram
from graphic.building.loads import Forces
from graphic.building.pieces import Pieces, mirror_axis
from graphic.verdict import Governing
from output.diagrams.headline import Headline
from output.diagrams.masonry.building_words import BuildingWords
from output.page.blocks import TextBlock
from output.page.compose import Draft, drafts
from output.page.layout import Planner
from output.page.sheet_set import PlannedSheet, SheetSet
from output.sheets.building.actions import base_letters, separate_loads
from output.sheets.building.construction import Construction
from output.sheets.building.job import BuildingJob
from output.sheets.building.mechanism import Falling, yielding
from output.sheets.building.section import Section
from output.sheets.building.text import BuildingText
from output.sheets.masonry.sheet import HEADLINE_ZOOM
from output.sheets.masonry.text import unchecked
from output.sheets.verdict.sheet import governing_of, showing
from output.text.language import say
from output.text.lettering import plain
from output.text.names import file_stems


def building_sheets(job: BuildingJob) -> SheetSet:
    """Plan every sheet of a building."""
    verdict = PlannedSheet("verdict", partial(_verdict, job), ("assessment",))
    others = [
        PlannedSheet(name, partial(_collapse, job, name, load), ("assessment", "teaching"))
        for name, load in _collapse_names(job)
    ]
    dead = PlannedSheet("masonry", partial(_dead_load, job), ("assessment", "teaching"))
    return SheetSet(job, [verdict, dead, *others])


def _collapse_names(job: BuildingJob) -> Iterator[tuple[str, str | None]]:
    collapses = job.assessment.collapses
    for load, stem in file_stems(collapses).items():
        if collapses[load]:
            yield f"masonry-collapse-{stem}", load
    if job.assessment.tilt:
        yield "masonry-tilt", None


def _pushes(forces: Forces) -> Forces:
    return forces[forces.vectors[:, 0] != 0]


def under_dead_load(job: BuildingJob) -> Section:
    """Of a symmetric building on more than two bases, the left half is constructed."""
    assessment = job.assessment
    building, line = assessment.structure, assessment.best
    if line is None:
        return Section(job, None)
    axis = mirror_axis(building, line) if len(base_letters(building)) > 2 else None
    diagram = ForceDiagram(
        Pieces(building, axis), building.standing, line, _pushes(building.imposed)
    )
    limits = [assessment.least, assessment.greatest] if len(building.arches) == 1 else []
    return Section(
        job,
        line,
        Construction(job, diagram),
        reactions=[each for each in assessment.reactions if each.load is None],
        limits=list(filter(None, limits)),
    )


def _live_loads(job: BuildingJob, load: str | None, collapse: Collapse | None) -> list[Forces]:
    """Those of the live case, or of a traffic where it stands at `collapse`."""
    building, live = job.assessment.structure, job.assessment.brief.live
    if live and load == live[0]:
        return list(separate_loads(building, live[1], live=True))
    return [building.loader.from_above(building.deck, collapse.live)] if load and collapse else []


def at_collapse(job: BuildingJob, load: str | None) -> tuple[Section, Collapse]:
    """Under a live case or a traffic, or else a horizontal acceleration. It must collapse."""
    building = job.assessment.structure
    collapse = job.assessment.collapses[load] if load else job.assessment.tilt
    assert collapse
    on_blocks = building.standing + collapse.factor * collapse.live
    forces = building.imposed
    if job.assessment.collapse is collapse:
        forces += collapse.factor * job.assessment.live_forces
    diagram = ForceDiagram(Pieces(building), on_blocks, collapse.line, _pushes(forces))
    section = Section(
        job,
        collapse.line,
        Construction(job, diagram),
        yielding(collapse.mechanism, building.size),
        live=_live_loads(job, load, collapse),
        factor=collapse.factor,
        tilt=load is None,
        collapses=True,
    )
    return section, collapse


def _governing_section(job: BuildingJob, governing: Governing) -> Section:
    assessment, load = job.assessment, governing.name
    reactions = [each for each in assessment.reactions if each.load == load]
    if governing.part == "base" and reactions:
        line = max(reactions, key=lambda each: each.utilisation).line
        assert assessment.foundations
        return Section(
            job,
            line,
            reactions=assessment.foundations.reactions(line, load),
            live=_live_loads(job, load, None),
            factor=assessment.working_factor,
        )
    return at_collapse(job, load)[0] if assessment.collapses.get(load) else under_dead_load(job)


def _verdict(job: BuildingJob) -> list[Draft]:
    governing = governing_of(job.checks) or Governing("")
    section = replace(_governing_section(job, governing), construction=None)
    blocks = BuildingText(section, governing.name or None).for_verdict()
    return showing(job, job.checks, [(blocks, section.plans)])


def _drafts(
    section: Section,
    name: str,
    subject: str,
    finding: str,
    blocks: Sequence[TextBlock],
    sequel: Planner | None = None,
    repeated: Sequence[TextBlock] = (),
) -> list[Draft]:
    job = section.job
    last_step = max((step.number for block in blocks for step in block.steps), default=0)
    headline = Headline(job.checks, finding, last_step, HEADLINE_ZOOM)
    subject = say("Masonry: {subject}", subject=subject)
    planners = headline.above(section.plans), sequel and headline.above(sequel)
    return drafts(job, name, subject, blocks, *planners, repeated)


def _dead_load(job: BuildingJob) -> list[Draft]:
    section, words = under_dead_load(job), BuildingWords(job.assessment, job.notation)
    blocks = BuildingText(section).dead_load()
    return _drafts(section, "masonry", say("dead load"), words.standing(), blocks)


def _collapse(job: BuildingJob, name: str, load: str | None) -> list[Draft]:
    """The line of thrust belongs to the building at rest, so its fall has a sheet of its own."""
    section, collapse = at_collapse(job, load)
    words = BuildingWords(job.assessment, job.notation)
    if load is None:
        subject, finding = say("horizontal acceleration"), unchecked(next(words.tilt()))
    else:
        subject, finding = (
            say("collapse under {name}", name=plain(load)),
            words.collapse_check(load),
        )
    blocks, repeated = BuildingText(section, load).collapse(collapse)
    sequel = Falling(section, collapse).plans
    return _drafts(section, name, subject, finding, blocks, sequel, repeated)
