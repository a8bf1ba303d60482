"""The masonry sheets: the bridge under its dead load, each collapse, and the user's own lines.

Each public function lays out one sheet `name`, with any that continue it.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from graphic.verdict import Governing
from output.diagrams.headline import Headline
from output.job import MasonryJob
from output.page.blocks import TextBlock
from output.page.compose import Draft, best_of, drafts
from output.page.layout import Planner
from output.sheets.masonry import states
from output.sheets.masonry.diagrams import MasonryDiagrams
from output.sheets.masonry.graphs import factor_graph
from output.sheets.masonry.key_plan import KeyPlan
from output.sheets.masonry.stretch import Stretch
from output.sheets.masonry.text import MasonryText
from output.text.language import say
from output.text.lettering import plain

HEADLINE_ZOOM = 0.85
"""The verdict is a little smaller here than on its own sheet."""


def dead_load(job: MasonryJob, name: str) -> list[Draft]:
    """Of a long viaduct, the first sheet shows the weakest span, and further ones all others."""
    text, weakest = MasonryText(job), states.weakest_span(job)
    stretches = sorted(Stretch.covering(job), key=lambda each: round(weakest) not in each.spans)
    sheets = []
    for stretch in stretches:
        is_first = stretch is stretches[0]
        ending = "" if is_first else f".spans-{stretch.spans[0] + 1}-{stretch.spans[-1] + 1}"
        diagrams = states.dead_load(stretch)
        blocks = text.dead_load(diagrams, is_first)
        subject = stretch.title(say("dead load"))
        sheets += _drafts(name + ending, subject, diagrams, blocks, text.dead_load_finding())
    return sheets


def collapse(job: MasonryJob, name: str, load: str) -> list[Draft]:
    """The collapse under the live case or the traffic `load`."""
    text, diagrams = MasonryText(job), states.collapse_under(job, load)
    subject = say("collapse under {name}", name=plain(load))
    blocks = text.collapse(diagrams, load)
    return _drafts(name, subject, diagrams, blocks, text.collapse_finding(load), load)


def tilt(job: MasonryJob, name: str) -> list[Draft]:
    """The collapse under a horizontal acceleration."""
    text, diagrams = MasonryText(job), states.tilt(job)
    subject = say("horizontal acceleration")
    return _drafts(name, subject, diagrams, text.collapse(diagrams, None), text.tilt_finding())


def own_line(job: MasonryJob, name: str, line: str) -> list[Draft]:
    """The thrust `line` that the user chose."""
    text, diagrams = MasonryText(job), states.own_line(job, line)
    subject = say("line {name}", name=plain(line))
    blocks = text.own_line(diagrams, line)
    return _drafts(name, subject, diagrams, blocks, text.own_line_finding(line))


def _drafts(
    name: str,
    subject: str,
    diagrams: MasonryDiagrams,
    blocks: Sequence[TextBlock],
    finding: str,
    load: str = "",
) -> list[Draft]:
    """One sheet with its tables. A mechanism that would crowd it gets a sheet of its own.

    So does that of piers or separate rings. The graph of the collapse factor of the train `load`
    then goes with the mechanism.
    """
    job, mechanism = diagrams.job, diagrams.mechanism
    last_step = max(step.number for block in blocks for step in block.steps)
    headline = Headline(job.checks, finding, last_step, HEADLINE_ZOOM)
    sheet = partial(drafts, job, name, say("Masonry: {subject}", subject=subject), blocks)
    stretch, key_plan = diagrams.stretch, diagrams.key_plan

    def versions(planner: Planner, *key_plans: KeyPlan) -> list[Planner]:
        """Under each key plan, and then without one, for paper that is too small."""
        keyed = [] if stretch.is_whole else [each.above(planner) for each in key_plans]
        return [headline.above(each) for each in (*keyed, planner)]

    together = [partial(sheet, each) for each in versions(diagrams.plans, key_plan)]
    if mechanism is None:
        return best_of(together, may_move=0)

    rest, moved, key_plans = replace(diagrams, mechanism=None), None, [key_plan]
    if diagrams.strip and diagrams.strip.required:
        moved, rest = diagrams.strip, replace(rest, strip=None)
        if not stretch.is_whole:
            all_along = factor_graph(Stretch.whole(job), job.assessment.sweeps[load], 0)
            key_plans.insert(0, replace(key_plan, strip=all_along))
    pairs = product(versions(rest.plans, key_plan), versions(mechanism.planner(moved), *key_plans))
    if not stretch.is_compound:
        return best_of([*together, *(partial(sheet, *pair) for pair in pairs)])
    headings = [say("Hinges"), say("Results"), *[say("Assumptions")] * stretch.is_whole]
    repeated = [block for block in blocks if block.heading in headings]
    return best_of((partial(sheet, *pair, repeated) for pair in pairs), may_move=0)


def governing_versions(
    job: MasonryJob, governing: Governing
) -> list[tuple[list[TextBlock], Planner]]:
    """The blocks and diagrams that the verdict sheet may show of a masonry bridge, the best first.

    They are of a support under its worst load or of a collapse, if one of them governs. Otherwise
    they are of the bridge under its dead load. There is no force polygon and no key plan.
    """
    name, text = governing.name, MasonryText(job)
    if governing.placed:
        diagrams = states.on_the_ground(job, governing, governing.placed)
        return [(text.for_support_verdict(diagrams, name), diagrams.plans)]
    collapses = bool(job.assessment.collapses.get(name))
    if collapses:
        diagrams = states.collapse_under(job, name)
    else:
        diagrams = states.dead_load(Stretch.around(job, states.weakest_span(job)))
    lines = [replace(shown, polygon="") for shown in diagrams.lines]
    strip = replace(diagrams.strip, required=False) if diagrams.strip else None
    diagrams = replace(diagrams, lines=lines, strip=strip, pole_region=None)
    blocks = text.for_verdict(diagrams, name if collapses else None)
    versions = [replace(diagrams, mechanism=None)]
    if collapses and not diagrams.stretch.is_compound:
        versions.insert(0, diagrams)
    return [(blocks, version.plans) for version in versions]
