"""A building in its report."""

from collections.abc import Iterator, Sequence

import numpy as np

from geometry.plane import Array
from graphic.blocks.assembly import GROUND, summed
from graphic.blocks.joints import LineOfThrust
from graphic.building.assessment import BuildingAssessment
from graphic.plane.forces import nearest_point
from graphic.rounding import denoised
from graphic.verdict import Check
from graphic.working import Block, Heading, Table
from output.diagrams.masonry.building_words import BuildingWords, arch_names, part_name, tie_names
from output.report.account import Account, Chapter
from output.report.calculation import Column, numbers, table
from output.text.figures import Notation, amount, short
from output.text.language import say, sentences
from output.text.lettering import plain
from thrustline.kinds.arch.present.account_parts import factor_blocks, in_brief, load_blocks
from thrustline.kinds.arch.present.given_loads import case_facts, traffic_facts
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.building.model import BuildingModel
from thrustline.kinds.building.present import facts
from thrustline.pictures.words import picture_method

_MAX_ROWS = 400


def account(
    model: BuildingModel, assessment: BuildingAssessment, checks: Sequence[Check], n: Notation
) -> Account:
    """The building's own chapters, in the current language."""
    file, words = model.file, BuildingWords(assessment, n, plain)
    traffic = traffic_facts(file, assessment.traffic, n)
    loads = [*load_blocks(case_facts(file, n), file.combinations, traffic, {}), *factor_blocks()]
    digests = {
        name: digest
        for each in (model.tracing, *model.surveys)
        if each
        for name, digest in each.digests.items()
    }
    digests |= {
        each.file: read.digest
        for each, read in zip(file.block, model.drawings, strict=True)
        if each.file
    }
    return Account(
        checks=checks,
        brief=[in_brief([_size(model, n)], model.loads, traffic)],
        basis=[
            Chapter(say("The structure"), list(_structure(model, words))),
            Chapter(say("Loads and combinations"), loads),
            Chapter(
                say("Assumptions and method"), [*_method(words), *picture_method(model.tracing, n)]
            ),
        ],
        results=[
            Chapter(say("Results of the limit analysis"), list(_results(words))),
            Chapter(say("Bodies, sections and lines of thrust"), list(_ledger(words))),
        ],
        digests=digests,
    )


def _size(model: BuildingModel, n: Notation) -> Fact:
    building = model.brief.building
    length, height = (amount(each, n.length) for each in np.ptp(building.bounds, axis=0))
    text = say(
        "{count} blocks; length {length}; height {height}",
        count=building.count,
        length=length,
        height=height,
    )
    return say("Masonry"), text


def _structure(model: BuildingModel, words: BuildingWords) -> Iterator[Block]:
    building, n = model.brief.building, words.notation
    yield Table((), facts(model, n))
    yield say("The coordinate $x$ runs to the right, and $y$ upwards.")
    layout = building.layout
    places = [layout.parts[each].place for each in layout.part_of[: building.count]]
    _, first, of_block = np.unique(places, return_index=True, return_inverse=True)
    weights = -building.weights.on_blocks(building.count)[:, 1:2]
    of_blocks = np.c_[np.ones(building.count), weights, weights * building.solids.centroids]
    order = np.argsort(first)[:_MAX_ROWS]
    count, weight, x, y = summed(of_block, of_blocks, len(first))[order].T
    yield table(
        say("The parts, with their weights and centres of gravity"),
        Column(
            say("Part"), [plain(part_name(building, each)) for each in layout.part_of[first[order]]]
        ),
        Column(say("Blocks"), [str(round(each)) for each in count], "r"),
        numbers("$G$", n.force, weight),
        numbers("$x$", n.length, denoised(x / weight, building.size), building.size),
        numbers("$y$", n.length, y / weight, building.size),
    )


def _method(words: BuildingWords) -> Iterator[Block]:
    assessment = words.assessment
    yield Heading(say("Limit analysis of the masonry"))
    yield sentences(*words.assumptions())
    yield say(
        "By the safe theorem, the structure stands if any forces in equilibrium with the loads "
        "keep within the bounds of every contact: J. Heyman, “The stone skeleton”, International "
        "Journal of Solids and Structures 2 (1966). They are found by linear programming, and "
        "each collapse factor is verified by virtual work."
    )
    yield say(
        "A section is a straight cut along the joints, such as a whole bed of a wall. The "
        "geometric factor of safety says by how much all sections could be shortened about their "
        "middles, and still hold their resultants. It neglects sliding and crushing. The bases "
        "and the ties are checked with the factor {factor} on a live load.",
        factor=short(assessment.working_factor),
    )
    if assessment.structure.layout.cracks:
        yield say(
            "The crack in a buttress runs straight from its toe to the level at which the line of "
            "thrust enters the middle third, with the horizontal forces raised until it overturns. "
            "The method is that of Ochsendorf, Hernando and Huerta (2004), cited at second hand."
        )


def _results(words: BuildingWords) -> Iterator[Block]:
    assessment, n = words.assessment, words.notation
    building = assessment.structure
    yield sentences(words.standing(), *(each.text for each in words.everything()))
    if assessment.thrust_ranges:
        least, greatest = zip(*assessment.thrust_ranges, strict=True)
        yield table(
            say("The thrust of each arch under the dead load"),
            Column(say("Arch"), list(map(plain, arch_names(building)))),
            numbers("$H_{min}$", n.force, least),
            numbers("$H_{max}$", n.force, greatest),
        )
    if reactions := assessment.reactions[:_MAX_ROWS]:
        scale = max(each.N for each in reactions)
        yield table(
            say("The forces on the ground"),
            Column(say("Base"), [words.base(each.base) for each in reactions]),
            Column(say("Live load"), [plain(each.load or "–") for each in reactions]),
            numbers("$N$", n.force, [each.N for each in reactions]),
            numbers("$T$", n.force, [each.T for each in reactions], scale),
            numbers("$e$", n.length, [each.e for each in reactions], building.size / 10),
            numbers("$σ$", n.stress, [each.pressure * n.stress_factor for each in reactions]),
        )
    for part, cracks in building.layout.cracks.items():
        for toe, end in cracks:
            yield say(
                "A crack in {part} runs from {start} to {end}.",
                part=words.parts([part]),
                start=words.place(toe),
                end=words.place(end),
            )


def _ledger(words: BuildingWords) -> Iterator[Block]:
    """The tables from which the equilibrium of every body can be checked by hand."""
    assessment = words.assessment
    building = assessment.structure
    if assessment.best is None:
        return
    if len(building.bodies.sections) > _MAX_ROWS:
        yield say("There are too many to list. The file results.json has every block and contact.")
        return
    yield say(
        "The blocks between two sections form a body. Its load, with its own weight, is $G$ "
        "downwards and $P$ to the right, through the point $x$, $y$. Across a section, the first "
        "body pushes on the second with $H$ to the right and $V$ upwards, through the point $x$, "
        "$y$ that lies $e$ from its middle. The ground is body 0. The forces on each body balance, "
        "and the line fits a section of length $d$ if |$e$| ≤ $d$/2."
    )
    yield Heading(say("Under the dead load"))
    yield _loads(words, say("The dead load on each body"), building.standing)
    yield from _line(words, assessment.best)
    if assessment.margin and assessment.margin.line is not assessment.best:
        yield Heading(say("The most central line"))
        yield from _line(words, assessment.margin.line)
    for name, collapse in assessment.collapses.items():
        if collapse:
            yield Heading(say("At collapse under {name}", name=plain(name)))
            caption = say("The live load, times {factor}", factor=short(collapse.factor))
            yield _loads(words, caption, collapse.factor * collapse.live)
            yield from _line(words, collapse.line)


def _loads(words: BuildingWords, caption: str, on_blocks: Array) -> Table:
    building, n = words.assessment.structure, words.notation
    bodies, size = building.bodies, building.size
    loads = bodies.loads(on_blocks)
    loaded = np.flatnonzero(loads.any(axis=1))
    first = np.unique(bodies.of_block, return_index=True)[1][loaded]
    x, y = denoised(nearest_point(loads[loaded], building.solids.centroids[first]), size).T
    scale = float(np.abs(loads[:, :2]).max())
    return table(
        caption,
        Column(say("Body"), [str(each + 1) for each in loaded], "r"),
        Column(say("Part"), [words.parts([each]) for each in building.layout.part_of[first]]),
        numbers("$G$", n.force, -loads[loaded, 1], scale),
        numbers("$P$", n.force, loads[loaded, 0], scale),
        numbers("$x$", n.length, x, size),
        numbers("$y$", n.length, y, size),
    )


def _line(words: BuildingWords, whole: LineOfThrust) -> Iterator[Table]:
    building, n = words.assessment.structure, words.notation
    bodies, size = building.bodies, building.size
    line = bodies.sections.across(whole)
    scale = float(np.abs(line.thrust[:, :2]).max())
    H, V, N, Q = denoised(np.c_[line.thrust[:, :2], line.N, line.Q], scale).T
    yield table(
        say("The force across each section"),
        Column(say("Bodies"), [f"{left + 1} – {right + 1}" for left, right in bodies.between]),
        numbers("$H$", n.force, H, scale),
        numbers("$V$", n.force, V, scale),
        numbers("$x$", n.length, line.points[:, 0], size),
        numbers("$y$", n.length, line.points[:, 1], size),
        numbers("$N$", n.force, N, scale),
        numbers("$Q$", n.force, Q, scale),
        numbers("$e$", n.length, line.e, size),
        numbers("$d$/2", n.length, line.joints.half, size),
    )
    if building.ties:
        anchored = np.append(bodies.of_block, GROUND)[building.anchors] + 1
        yield table(
            say("The pull of each tie"),
            Column(say("Tie"), list(map(plain, tie_names(building)))),
            Column(say("Bodies"), [f"{first} – {last}" for first, last in anchored]),
            Column("", [" – ".join(map(words.place, each.ends)) for each in building.ties]),
            numbers("$Z$", n.force, whole.pushes, scale),
        )
