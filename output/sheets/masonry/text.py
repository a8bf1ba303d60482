"""What is written on the masonry sheets."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graphic.masonry.assessment import Assessment
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.limits import Collapse
from graphic.verdict import verdict_of
from output.diagrams import traffic_marks
from output.diagrams.comparison import coordinates, eccentricity
from output.diagrams.masonry_words import Finding, Words, assumptions
from output.drawing import style
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    GIVEN,
    NOTES,
    Column,
    Part,
    Sample,
    TextBlock,
    arrow_sample,
    facts,
    legend,
    prose,
    table,
    tables,
)
from output.sheets.masonry import lesson as masonry_lesson
from output.sheets.masonry.elevation import hinge_sample, slide_sample, solid_hinge_sample
from output.sheets.masonry.plate import Plate
from output.text import verdict_words
from output.text.figures import NOTHING, number, percent
from output.text.language import say, sentences
from output.text.lettering import plain, shortened


def _source() -> str:
    return say("Method: the safe theorem of limit analysis, by linear programming.")


def _polygon(line: str) -> str:
    """A note on a line, and how that line is drawn."""
    return sentences(
        line,
        say(
            "The fine strings are its funicular polygon; the heavy line joins their cuts with the joints."
        ),
    )


def _findings(found: Iterable[Finding], bold: bool = False) -> list[Part]:
    return [prose(each.text, Ink.BLACK if each.is_good else Ink.WARNING, bold) for each in found]


@dataclass(frozen=True, eq=False)
class MasonryText:
    job: Job
    found: Assessment

    @cached_property
    def words(self) -> Words:
        return Words(self.found, self.job.notation, plain)

    def _given(self, *more: tuple[str, str]) -> TextBlock:
        return TextBlock(
            say("Given"),
            [facts([*self.job.given, *self.job.given_masonry, *more])],
            gives_way=GIVEN,
            kind="given",
        )

    def _assumed(self) -> TextBlock:
        return TextBlock(say("Assumed"), [prose(" ".join(assumptions(self.found)))])

    def _legend(self, plate: Plate, entries: list[tuple[Sample, str]]) -> TextBlock:
        kinds = {contact.kind for each in plate.lines for contact in each.contacts}
        entries += [(hinge_sample, say("Hinge"))] * ("hinge" in kinds) + [
            (slide_sample, say("Sliding joint"))
        ] * ("slide" in kinds)
        entries += [(solid_hinge_sample, say("Of the greatest"))] * any(
            each.pen.dashes_mm for each in plate.lines
        )
        fails = any(not each.line[self.found.structure.in_ring].fits for each in plate.lines[:1])
        return legend(
            [
                *entries,
                (Ink.KERN, say("Middle third")),
                *[(Ink.WARNING_DARK, say("The line fails here"))] * fails,
            ]
        )

    def _lines(self, plate: Plate) -> list[tuple[Sample, str]]:
        """The legend of the lines under the dead load."""
        found = self.found
        names = [
            say("Least thrust"),
            *[say("Greatest thrust")] * (found.greatest is not None),
            say("Geometric factor"),
        ]
        if not found.stands:
            names = [
                say("Least thrust of the ring")
                if found.fault == "abutments"
                else say("Nearest line")
            ]
        return [(each.pen, name) for each, name in zip(plate.lines, names, strict=False)]

    def deciding(self, plate: Plate, name: str | None) -> list[TextBlock]:
        """For the verdict sheet. `name` is that of the live load whose collapse it shows."""
        if name is None:
            return [self._legend(plate, self._lines(plate)), self._given()]
        entries: list[tuple[Sample, str]] = [(arrow_sample(style.LOAD), say("Live load"))]
        entries += [(style.RESULT, say("Line of thrust")), (style.TRIAL, say("Mechanism"))]
        return [self._legend(plate, entries), self._given(self._live(name))]

    def on_abutments(self, plate: Plate, name: str) -> list[TextBlock]:
        """For the verdict sheet. `name` is that of the live load, if one acts."""
        entries: list[tuple[Sample, str]] = [(style.RESULT, say("Least thrust"))]
        entries.append((Ink.RESULT_BAND, say("Pressure on the ground")))
        return [self._legend(plate, entries), self._given(*([self._live(name)] if name else []))]

    def _live(self, name: str) -> tuple[str, str]:
        is_moving = name in self.found.sweeps
        return (
            (say("Traffic"), self.job.given_traffic[name])
            if is_moving
            else (say("Live"), self.job.given_loads[name])
        )

    def standing(self, plate: Plate) -> list[TextBlock]:
        found, words = self.found, self.words
        steps = [
            say(
                "The loads on the voussoirs, each at its true centroid, make the load line. Its numbers are the joints."
            )
        ]
        if found.stands:
            steps += [
                _polygon(
                    say(
                        "Each line has the least or greatest thrust that keeps it inside every joint."
                    )
                ),
                sentences(
                    say("Every pole in the red region gives a line that fits."),
                    say("The region goes on to the left.") * (len(plate.funiculars) < 2),
                ),
            ]
        else:
            steps += [_polygon(say("No line stands. The one that comes nearest is drawn."))] * bool(
                plate.lines
            )
        entries = self._lines(plate) + [(Ink.RESULT_BAND, say("Admissible poles"))] * found.stands
        verdict = Finding(
            plain(verdict_words.headline(self.job.checks)), verdict_of(self.job.checks) == "passes"
        )
        results = [*words.ring(), *words.tilt(), *words.collapses()]
        return [
            self._given(),
            # The worksheet gets this table from its task, whether or not the sheet has room for it.
            *(
                replace(block, spare=True, kind="results")
                for block in masonry_lesson.stone_loads(plate)
            ),
            masonry_lesson.standing(plate, found, steps, _source()),
            self._legend(plate, entries),
            *self._abutments(),
            self._assumed(),
            TextBlock(say("Results"), _findings([verdict], bold=True) + _findings(results)),
        ]

    def _abutments(self) -> list[TextBlock]:
        bearings, n = self.found.bearings, self.job.notation
        if not bearings:
            return []

        def values(key: str, factor: float = 1.0, figures: int = 4) -> list[str]:
            found = (factor * getattr(each.base, key) for each in bearings)
            return [number(value, figures) if math.isfinite(value) else NOTHING for value in found]

        sides = {"left": say("left"), "right": say("right")}
        loads = [
            shortened(f"+ {plain(each.load)}" if each.load else say("dead"), style.SMALL_MM, 16.0)
            for each in bearings
        ]
        columns = [
            Column(
                ("", ""), [sides[each.footing.abutment.block.side] for each in bearings], left=True
            ),
            Column(("", ""), loads, left=True),
            Column(("$N$", n.force), values("N")),
            Column(("$T$", n.force), values("T")),
            Column(("$e$", n.length), values("e", figures=3)),
            Column(tuple(say("over-\nturning").splitlines()), values("overturning", figures=3)),
            Column(("", say("sliding")), values("sliding", figures=3)),
            Column((say("pressure"), n.stress), values("pressure", n.stress_factor, 3)),
            Column(
                ("", ""),
                [
                    say("holds") if each.base.passes else say("FAILS # of an abutment")
                    for each in bearings
                ],
            ),
        ]
        remark = sentences(
            say("At the base, under the least thrust.")
            if self.found.stands
            else say("At the base, under the line drawn."),
            say("The factors are what resists over what drives."),
            say("Of a traffic, each is at its own worst, and the forces go with the pressure.")
            * bool(self.found.sweeps),
        )
        return tables(say("Abutments"), columns, NOTES, [prose(remark, Ink.GREY)])

    def collapse(self, plate: Plate, collapse: Collapse, name: str | None) -> list[TextBlock]:
        """`name` is that of the live case or traffic, or None for the tilt."""
        found, job = self.found, self.job
        sweep = found.sweeps.get(name or "")
        loads = say(
            "Every weight is also pulled sideways, at its own centroid, by a share of itself."
        )
        given: list[tuple[str, str]] = []
        if name is not None:
            loads = say("The live load is raised by one factor, and the dead load stays.")
            given = [self._live(name)]
        steps = [
            loads,
            _polygon(say("At collapse one thrust line is left that fits.")),
            say(
                "The stones between its hinges move as a mechanism. Its virtual work gives the factor again."
            ),
        ]
        entries: list[tuple[Sample, str]] = [
            (arrow_sample(style.LOAD), say("Live load") if name else say("Pull of the weights"))
        ]
        entries += [(style.RESULT, say("Line of thrust")), (style.TRIAL, say("Mechanism"))]
        if sweep and sweep.traffic.axles:
            train = say("The train is moved across, and its worst position is drawn.")
            steps.append(sentences(train, say("Dashed, it heads left.") * (len(sweep.stops) > 1)))
        if sweep and sweep.traffic.uniform:
            lengths = traffic_marks.lengths(
                sweep.worst, found.structure.ring.axis.span, job.notation.length
            )
            covered = say("The uniform load covers what sinks: from {lengths}.", lengths=lengths)
            steps[0] = sentences(steps[0], covered * bool(lengths))
            entries.append((traffic_marks.band_sample, say("Uniform load")))
        by_work = collapse.mechanism.factor(found.structure.standing, collapse.live)
        factors = [
            Column(("",), [say("Factor") if name else say("Acceleration, $g$")], left=True),
            Column((say("thrust line"),), [number(collapse.factor)]),
            Column((say("virtual work"),), [number(by_work)]),
            Column((say("difference, %"),), [percent(by_work - collapse.factor, collapse.factor)]),
        ]
        findings = self.words.tilt() if name is None else self.words.collapses([name])
        return [
            self._given(*given),
            masonry_lesson.collapsing(plate, steps, _source(), collapse.factor, by_work),
            self._legend(plate, entries),
            self._hinges(collapse.line, collapse.mechanism.contacts),
            self._assumed(),
            TextBlock(say("Results"), [table(factors), *_findings(findings)]),
        ]

    def _hinges(self, line: LineOfThrust, contacts: Sequence[Contact]) -> TextBlock:
        structure, n, at = (
            self.found.structure,
            self.job.notation,
            [each.joint for each in contacts],
        )
        first, last = structure.in_ring.start, structure.in_ring.stop - 1

        def what(contact: Contact) -> str:
            if contact.kind == "slide":
                return say("slides")
            if first <= contact.joint <= last:
                return say("extrados") if contact.edge == "extrados" else say("intrados")
            if 0 < contact.joint < len(structure.joints) - 1:
                return say("back") if contact.edge == "extrados" else say("face")
            return say("toe") if contact.edge == "extrados" else say("heel")

        def name(joint: int) -> str:
            if first <= joint <= last:
                return str(joint - first)
            return say("bed") if 0 < joint < len(structure.joints) - 1 else say("base")

        columns = [
            Column(("", ""), [f"${chr(ord('a') + i)}$" for i in range(len(contacts))], left=True),
            Column((say("Joint"), ""), [name(j) for j in at]),
            Column(("", ""), [what(each) for each in contacts], left=True),
            *coordinates(
                np.array([each.point for each in contacts]), structure.ring.axis, n.length
            ),
            Column.of("$N$", n.force, line.N[at]),
            Column.of("$Q$", n.force, line.Q[at]),
        ]
        return TextBlock(say("Hinges"), [table(columns)], gives_way=NOTES)

    def own(self, plate: Plate, name: str) -> list[TextBlock]:
        structure, n, chosen = (
            self.found.structure,
            self.job.notation,
            self.found.masonry.chosen[name],
        )
        ring, axis = plate.lines[0].line[structure.in_ring], structure.ring.axis
        words = {
            "inside": say("fits"),
            "outside": say("out"),
            "crushes": say("crush"),
            "slides": say("slide"),
        }
        states = [words[state] for state in ring.states]
        columns = [
            Column((say("Joint"), ""), [str(i) for i in range(len(states))]),
            Column.of("$N$", n.force, ring.N),
            Column.of("$Q$", n.force, ring.Q),
            eccentricity("$e$", ring.e, axis, n.length),
            Column(("", ""), states),
        ]
        through = say("The line passes through the three chosen points.")
        if chosen.H is not None:
            through = say("The line passes through the two chosen points, with the chosen $H$.")
        steps = [
            say("The loads on the voussoirs make the load line. Its numbers are the joints."),
            _polygon(through),
        ]
        live = [(say("Live"), self.job.given_loads[chosen.live_name])] if chosen.live_name else []
        return [
            self._given(*live),
            *tables(say("At the joints"), columns),
            masonry_lesson.own(plate, steps, chosen.H),
            self._legend(plate, [(style.RESULT, say("Line of thrust"))]),
            self._assumed(),
            TextBlock(say("Results"), _findings([self.words.own_line(name)])),
        ]
