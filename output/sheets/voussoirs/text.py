"""The notes and the schedule of the voussoir sheets."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.stones.voussoirs import Voussoirs
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import GIVEN, Column, TextBlock, facts, notes, prose, tables
from output.tables.site_figures import DEGREES, Rule, letters
from output.text.figures import amount
from output.text.language import say


def blocks(
    job: Job, stones: Voussoirs, warnings: Sequence[str], with_angles: bool
) -> list[TextBlock]:
    """All the text blocks, in reading order.

    `with_angles` adds the table of angles and sagittas, for a sheet that does not draw the stones.
    """
    rule = Rule.fine(job.notation, job.site.precision)
    schedules = _starting_on_first_sheet(_schedule(job, stones, rule))
    if with_angles:
        schedules += _starting_on_first_sheet(_angle_tables(stones, rule))
    order = [facts(_totals(job, stones)), *(prose(text, Ink.WARNING) for text in warnings)]
    return [
        replace(job.given_block(), spare=True),
        *schedules,
        _notes(stones, rule),
        TextBlock(say("Stone to order"), order),
    ]


def _notes(stones: Voussoirs, rule: Rule) -> TextBlock:
    numbering = say(
        "Stones are numbered from the left. Those that agree within {tolerance} share a "
        "letter, and a prime marks a mirror image. The joints have no thickness.",
        tolerance=rule(stones.tolerance),
    )
    measuring = say(
        "Each stone is seen with its extrados on top. Edges and angles are taken on the chords. "
        "The diagonal $p$ rises to the right, and $q$ to the left."
    )
    curved = say("For a curved face, the arc length and the sagitta over the chord are given.")
    return notes([numbering, measuring, curved])


def _starting_on_first_sheet(table: Sequence[TextBlock]) -> list[TextBlock]:
    """A long table starts on the first sheet, even if the rest of it has to move to the next."""
    return [replace(table[0], gives_way=GIVEN), *table[1:]]


def _kind_column(stones: Voussoirs) -> Column:
    names = [letters(kind) for kind in range(len(stones.kinds.typical))]
    return Column(("", say("Kind")), names, left=True)


def _schedule(job: Job, stones: Voussoirs, rule: Rule) -> list[TextBlock]:
    typical = stones.kinds.typical
    inner, right, outer, left = map(rule.cells, stones.edges[typical].T)
    p, q = map(rule.cells, stones.diagonals[typical].T)
    columns = [
        _kind_column(stones),
        Column(("", say("Pieces")), [str(count) for count in stones.kinds.counts]),
        Column((say("chord"), say("inner")), inner),
        Column(("", say("outer")), outer),
        Column((say("joint"), say("left")), left),
        Column(("", say("right")), right),
        Column(("", "$p$"), p),
        Column(("", "$q$"), q),
    ]
    if np.ptp(stones.widths):
        # The diagonals stand under each stone's drawing, and would make the table too wide.
        left, right = map(rule.cells, stones.widths[typical].T)
        columns[-2:] = (
            Column((say("width # heading"), say("left")), left),
            Column(("", say("right")), right),
        )
    if job.unit_weight:
        columns.append(Column.of(say("each"), job.notation.force, job.site.stone_weights[typical]))
    return tables(say("Schedule, in {unit}", unit=rule.unit), columns)


def _angle_tables(stones: Voussoirs, rule: Rule) -> list[TextBlock]:
    typical = stones.kinds.typical
    inner_left, inner_right, outer_right, outer_left = map(DEGREES.cells, stones.angles[typical].T)
    columns = [
        _kind_column(stones),
        Column((say("intrados"), say("left")), inner_left),
        Column(("", say("right")), inner_right),
        Column(("", say("sagitta")), rule.cells(stones.inner.sagittas[typical])),
        Column((say("extrados"), say("left")), outer_left),
        Column(("", say("right")), outer_right),
        Column(("", say("sagitta")), rule.cells(stones.outer.sagittas[typical])),
    ]
    return tables(say("Angles in degrees, sagittas in {unit}", unit=rule.unit), columns)


def _totals(job: Job, stones: Voussoirs) -> list[tuple[str, str]]:
    site, notation = job.site, job.notation
    rule = Rule.coarse(notation, site.precision)
    width, widest = rule(stones.widths.min()), rule(stones.widths.max())
    if width != widest:
        width = say("{first} to {last}", first=width, last=widest)
    pieces = say("{count}, {width} across the ring", count=len(stones.areas), width=width)
    pairs = [
        (say("Pieces"), pieces),
        (say("Kinds"), str(len(stones.kinds.typical))),
        (say("Volume"), amount(float(site.stone_volumes.sum()), notation.length_to(3), 5)),
    ]
    if job.unit_weight:
        weights = say(
            "{total}; the heaviest {most}",
            total=amount(float(site.stone_weights.sum()), notation.force, 5),
            most=amount(site.stone_weights.max(), notation.force),
        )
        pairs.append((say("Weight"), weights))
    return pairs


def _from_to(first: str, last: str) -> str:
    return first if first == last else f"{first}–{last}"


def letter_range(kinds: range) -> str:
    """The letters of consecutive kinds, such as "C–F"."""
    return _from_to(letters(kinds[0]), letters(kinds[-1]))


def mirror_mark(stones: Voussoirs, stone: int) -> str:
    """A prime if the stone is the mirror image of its kind, and otherwise nothing."""
    return "′" if stones.kinds.mirrored[stone] else ""


def quantity(job: Job, stones: Voussoirs, kind: int) -> str:
    """The number of stones of a kind times the weight of one, or its volume if it has no weight."""
    stone = stones.kinds.typical[kind]
    if job.unit_weight:
        each = amount(job.site.stone_weights[stone], job.notation.force)
    else:
        each = amount(job.site.stone_volumes[stone], job.notation.length_to(3))
    return f"{stones.kinds.counts[kind]} × {each}"


def stone_numbers(stones: Voussoirs, kind: int) -> str:
    """Where the stones of a kind go, such as "No. 1–4, 17′"."""

    def name(stone: int) -> str:
        return f"{stone + 1}{mirror_mark(stones, stone)}"

    of_kind = np.flatnonzero(stones.kinds.of == kind)
    ends_run = (np.diff(of_kind) > 1) | np.diff(stones.kinds.mirrored[of_kind])
    runs = np.split(of_kind, np.flatnonzero(ends_run) + 1)
    return say("No.") + " " + ", ".join(_from_to(name(run[0]), name(run[-1])) for run in runs)


def measurements(stones: Voussoirs, stone: int, rule: Rule) -> list[str]:
    """The lines under a stone's drawing: its diagonals, and each face that is not straight."""
    p, q = rule.cells(stones.diagonals[stone])
    lines = [f"$p$ = {p};  $q$ = {q}"]
    for name, face in ((say("outer"), stones.outer), (say("inner"), stones.inner)):
        lengths = [face.arcs[stone], face.sagittas[stone], face.apexes[stone]]
        arc, sagitta, apex = rule.cells(lengths)
        if not math.isnan(face.apexes[stone]):
            lines += [
                say("{face} corner {up} up, {along} from left", face=name, up=sagitta, along=apex),
                say("{face} face {length} long", face=name, length=arc),
            ]
        elif sagitta != rule.bare(0.0):
            text = say("{face} arc {arc}; sagitta {sagitta}", face=name, arc=arc, sagitta=sagitta)
            lines.append(text)
    return lines
