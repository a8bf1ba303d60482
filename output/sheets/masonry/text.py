"""The text blocks of the masonry sheets: given values, notes, legend, assumptions and results."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graphic.masonry.assessment import Assessment
from graphic.masonry.sweep import Sweep
from output.diagrams import mechanism, traffic_marks
from output.diagrams.masonry.assumptions import assumptions
from output.diagrams.masonry.collapse_words import Finding
from output.diagrams.masonry.words import Words, central_line
from output.drawing import style
from output.drawing.style import Ink
from output.job import MasonryJob
from output.page.blocks import (
    GIVEN,
    NOTES,
    RESULTS,
    Column,
    Part,
    Sample,
    TextBlock,
    arrow_sample,
    facts,
    legend,
    prose,
    table,
)
from output.sheets.masonry import lesson, soil
from output.sheets.masonry.diagrams import MasonryDiagrams
from output.sheets.masonry.tables import (
    hinge_tables,
    joint_tables,
    span_tables,
    stone_tables,
    support_tables,
)
from output.text.figures import amount, number, percent
from output.text.language import say, sentences
from output.text.lettering import plain


def source() -> str:
    """The line under the notes."""
    return say("Method: the safe theorem of limit analysis, by linear programming.")


def _loads_note(diagrams: MasonryDiagrams, about_loads: str) -> str:
    """A note on the loads, followed by what the piers and the fill add to the load line."""
    texts = [about_loads]
    if diagrams.stretch.has_piers:
        texts.append(say("All spans share one load line, with each pier's load between two."))
    if diagrams.lines and any(map(len, soil.pushes(diagrams.structure, diagrams.lines[0].line))):
        texts.append(say("Where the fill or the backing pushes, the load line steps sideways."))
    return sentences(*texts)


def _line_notes(diagrams: MasonryDiagrams, about_line: str) -> list[str]:
    """A note on a thrust line and how it is drawn, and then one on any piers."""
    texts = [
        about_line,
        say(
            "The thin strings are its funicular polygon; "
            "the heavy line connects the points where they cross the joints."
        ),
    ]
    if diagrams.stretch.has_rings:
        texts[1] = say(
            "Each separate ring has a line of its own; "
            "the thin strings are the funicular polygon of their resultant."
        )
    if diagrams.zone_width:
        width = amount(diagrams.zone_width, diagrams.job.notation.length, 2)
        texts.append(say("Its zone, drawn to scale, is up to {width} wide.", width=width))
    piers = say(
        "Each span has its pole $O$, with $H$ at its left springing. The gap between two poles is "
        "the force on the base of the pier between them, whose last string is parallel to it."
    )
    return [sentences(*texts), *[piers] * diagrams.stretch.has_piers]


def paragraphs(findings: Iterable[Finding]) -> list[Part]:
    """One for each finding."""
    return [
        prose(finding.text, Ink.BLACK if finding.is_good else Ink.WARNING) for finding in findings
    ]


def results_block(parts: Sequence[Part]) -> TextBlock:
    """The block that ends a sheet."""
    return TextBlock(say("Results"), parts, gives_way=RESULTS)


def unchecked(finding: Finding) -> str:
    """A finding that decides nothing, for a headline."""
    return sentences(finding.text, say("This is no part of the verdict."))


def factor_table(by_line: float, by_work: float, name: str | None) -> Part:
    """The collapse factor of the load `name`, or else the acceleration, found in both ways."""
    return table(
        [
            Column(("",), [say("Factor") if name else say("Acceleration, $g$")], left=True),
            Column((say("thrust line"),), [number(by_line)]),
            Column((say("virtual work"),), [number(by_work)]),
            Column((say("difference, %"),), [percent(by_work - by_line, by_line)]),
        ]
    )


def _collapse_entries(load: str) -> list[tuple[Sample, str]]:
    """The legend entries of a collapse, in which the arrows are called `load`."""
    return [
        (arrow_sample(style.LOAD), load),
        (style.RESULT, say("Line of thrust")),
    ]


def _tints(diagrams: MasonryDiagrams) -> Iterator[tuple[Sample, str]]:
    """The legend entries of the tints and the pressures that the elevation has."""
    structure = diagrams.structure
    if diagrams.zone_width:
        yield Ink.ZONE, say("Zone of thrust")
    if structure.footings or not diagrams.stretch.has_rings:
        yield Ink.KERN, say("Middle third")
    if structure.soil.backing is not None:
        yield soil.backing_sample, say("Backing")
    if any(wall.relieving for _, wall in structure.walls):
        yield Ink.WALL, say("Wall that is carried")
    if structure.bridge.losses:
        yield Ink.WARNING_LIGHT, say("Lost mortar or stone")
    for shown in diagrams.lines[:1]:
        if not shown.line[np.setdiff1d(range(len(structure.joints)), structure.bond.collars)].fits:
            yield Ink.WARNING_DARK, say("The line fails here")
        of_backing, of_fill = soil.pushes(structure, shown.line)
        if len(of_fill):
            yield soil.passive_sample, say("Passive pressure")
        if len(of_backing):
            yield arrow_sample(style.BACKING_FORCE), say("Force of the backing")
        if any(each in diagrams.stretch.footings for each in soil.pressed_abutments(structure)):
            yield soil.active_sample, say("Active earth pressure")
    if diagrams.on_ground:
        yield Ink.RESULT_BAND, say("Bearing pressure")


@dataclass(frozen=True, eq=False)
class MasonryText:
    """Each public method gives the text blocks of one sheet, in reading order."""

    job: MasonryJob

    @property
    def assessment(self) -> Assessment:
        return self.job.assessment

    @cached_property
    def _words(self) -> Words:
        return Words(self.assessment, self.job.notation, escape=plain)

    @cached_property
    def _plain_words(self) -> Words:
        """The headline takes plain text, not markup."""
        return Words(self.assessment, self.job.notation)

    def dead_load_finding(self) -> str:
        """What the dead load's sheet shows, for its headline."""
        return self._plain_words.standing()

    def collapse_finding(self, name: str) -> str:
        """The collapse factor of a live load or traffic, for the headline."""
        return self._plain_words.collapse_check(name)

    def tilt_finding(self) -> str:
        """The horizontal acceleration at collapse, for the headline."""
        return unchecked(next(self._plain_words.tilt()))

    def own_line_finding(self, name: str) -> str:
        """Whether the user's line fits, for the headline."""
        return unchecked(self._plain_words.own_line(name))

    def _given(self, live_name: str | None = None) -> TextBlock:
        """The given values, with the live load or traffic of that name if there is one."""
        job = self.job
        pairs = list(job.given)
        if live_name is not None and live_name in self.assessment.sweeps:
            pairs.append((say("Traffic"), job.given_traffic[live_name]))
        elif live_name is not None:
            pairs.append((say("Live load"), job.given_loads[live_name]))
        return TextBlock(say("Given"), [facts(pairs)], gives_way=GIVEN, kind="given")

    def _assumptions(self) -> TextBlock:
        text = " ".join(assumptions(self.assessment, self.job.notation))
        gives_way = GIVEN if self.assessment.structure.bridge.piers else NOTES
        return TextBlock(say("Assumptions"), [prose(text)], gives_way)

    def _legend(self, diagrams: MasonryDiagrams, first: Sequence[tuple[Sample, str]]) -> TextBlock:
        """The entries `first`, and then one for each symbol and tint that the elevation has."""
        entries = list(first)
        lines = diagrams.lines
        kinds = {contact.kind for shown in lines for contact in shown.contacts}
        if "hinge" in kinds:
            entries.append((mechanism.open_hinge, say("Hinge")))
        if "slide" in kinds:
            entries.append((mechanism.slide, say("Sliding joint")))
        if any(shown.pen.dashes_mm and shown.contacts for shown in lines):
            entries.append((mechanism.solid_hinge, say("Hinge at maximum thrust")))
        return legend([*entries, *_tints(diagrams)])

    def _dead_load_entries(self, diagrams: MasonryDiagrams) -> list[tuple[Sample, str]]:
        """The legend entries of the thrust lines under the dead load."""
        assessment = self.assessment
        central = central_line(assessment, say("Geometric factor of safety"))
        if assessment.stands and diagrams.stretch.has_piers:
            names = [say("Line of thrust"), central]
        elif assessment.stands:
            names = [say("Minimum thrust")]
            if assessment.greatest is not None:
                names.append(say("Maximum thrust"))
            names.append(central)
        elif assessment.fault == "abutments":
            names = [say("Minimum thrust of the ring")]
        else:
            names = [say("Best-fitting line")]
        return [(shown.pen, name) for shown, name in zip(diagrams.lines, names, strict=False)]

    def for_verdict(self, diagrams: MasonryDiagrams, name: str | None) -> list[TextBlock]:
        """For the verdict sheet. `name` is the live load at collapse, or None for the dead load."""
        if name is None:
            entries = self._dead_load_entries(diagrams)
        else:
            entries = _collapse_entries(say("Live load"))
        return [self._legend(diagrams, entries), self._given(name)]

    def for_support_verdict(self, diagrams: MasonryDiagrams, name: str) -> list[TextBlock]:
        """For the verdict sheet when a support governs. `name` is the live load, or is empty."""
        line = say("Line of thrust") if diagrams.stretch.has_piers else say("Minimum thrust")
        return [self._legend(diagrams, [(style.RESULT, line)]), self._given(name or None)]

    def dead_load(self, diagrams: MasonryDiagrams, is_first: bool) -> list[TextBlock]:
        """For a sheet of the dead load. The first also sums up the bridge and the other sheets."""
        assessment, words, stretch = self.assessment, self._words, diagrams.stretch
        steps = self._dead_load_steps(diagrams)
        entries = self._dead_load_entries(diagrams)
        if diagrams.pole_region is not None:
            entries.append((Ink.RESULT_BAND, say("Admissible poles")))
        loads = stone_tables(diagrams)
        blocks = [
            *loads,
            lesson.dead_load_notes(diagrams, assessment, steps, source()),
            self._legend(diagrams, entries),
            *span_tables(stretch),
            *support_tables(stretch),
        ]
        if not is_first:
            return [replace(each, task=None, spare=each in loads) for each in blocks]
        findings = [*words.ring(), *words.tilt(), *words.collapses()]
        return [self._given(), *blocks, self._assumptions(), results_block(paragraphs(findings))]

    def _dead_load_steps(self, diagrams: MasonryDiagrams) -> list[str]:
        loads = say(
            "The loads on the voussoirs, each at its true centroid, make the load line. "
            "Its numbers are the joints."
        )
        loads = _loads_note(diagrams, loads)
        if not diagrams.lines:
            return [loads]
        if not self.assessment.stands:
            no_line = say("No thrust line is admissible. The best-fitting one is drawn.")
            return [loads, *_line_notes(diagrams, no_line)]
        if diagrams.stretch.has_piers:
            best = say("Of all lines that fit, this one suits the bases best.")
            return [loads, *_line_notes(diagrams, best)]
        limits = say(
            "Each line has the minimum or maximum thrust that keeps it inside every joint."
        )
        steps = [loads, *_line_notes(diagrams, limits)]
        if diagrams.polygons and diagrams.pole_region is not None:
            region = say("Every pole in the red region gives a line that fits.")
            if len(diagrams.polygons.lines) < 2:
                region = sentences(region, say("The region continues to the left."))
            steps.append(region)
        return steps

    def collapse(self, diagrams: MasonryDiagrams, name: str | None) -> list[TextBlock]:
        """For a collapse sheet. `name` is the live load or traffic, or None for the tilt."""
        assert diagrams.mechanism
        structure, collapse = diagrams.structure, diagrams.mechanism.collapse
        sweep = self.assessment.sweeps.get(name or "")
        steps = self._collapse_steps(diagrams, name, sweep)
        entries = _collapse_entries(say("Live load") if name else say("Inclined gravity"))
        if sweep and sweep.traffic.uniform:
            entries.append((traffic_marks.band_sample, say("Uniform load")))

        by_work = collapse.mechanism.factor(structure.standing, collapse.live)
        findings = self._words.tilt() if name is None else self._words.collapses([name])
        return [
            self._given(name),
            *stone_tables(diagrams),
            lesson.collapse_notes(diagrams, steps, source(), collapse.factor, by_work),
            self._legend(diagrams, entries),
            *hinge_tables(diagrams.stretch, diagrams.lines[0]),
            self._assumptions(),
            results_block([factor_table(collapse.factor, by_work, name), *paragraphs(findings)]),
        ]

    def _collapse_steps(
        self, diagrams: MasonryDiagrams, name: str | None, sweep: Sweep | None
    ) -> list[str]:
        if name is None:
            loads = say(
                "Each weight also acts horizontally at its centroid, "
                "multiplied by the acceleration in g."
            )
        else:
            loads = say(
                "The live load is multiplied by a factor, and the dead load stays constant."
            )
        if sweep and sweep.traffic.uniform:
            span = self.assessment.structure.span
            if lengths := traffic_marks.lengths(sweep.worst, span, self.job.notation.length):
                loaded = say(
                    "The uniform load covers the parts that move down: from {lengths}.",
                    lengths=lengths,
                )
                loads = sentences(loads, loaded)
        line = say("At collapse only one thrust line still fits.")
        if diagrams.stretch.has_piers:
            line = say("At collapse only one thrust line still fits the parts that move.")
        falling = say(
            "The stones between its hinges move as a mechanism, which is drawn displaced. "
            "Its virtual work checks the factor."
        )
        steps = [_loads_note(diagrams, loads), *_line_notes(diagrams, line), falling]
        if sweep and sweep.traffic.axles:
            train = say("The train is moved across, and its worst position is drawn.")
            if len(sweep.stops) > 1:
                train = sentences(train, say("The dashed curve is for travel to the left."))
            steps.append(train)
        return steps

    def own_line(self, diagrams: MasonryDiagrams, name: str) -> list[TextBlock]:
        """For the sheet of a thrust line that the user chose."""
        chosen = self.assessment.masonry.chosen[name]
        if chosen.H is None:
            through = say("The line passes through the three chosen points.")
        else:
            through = say("The line passes through the two chosen points, with the chosen $H$.")
        steps = [
            say("The loads on the voussoirs make the load line. Its numbers are the joints."),
            *_line_notes(diagrams, through),
        ]
        return [
            self._given(chosen.live_name or None),
            *stone_tables(diagrams),
            *joint_tables(diagrams.stretch, diagrams.lines[0].line),
            lesson.own_line_notes(diagrams, steps, chosen.H),
            self._legend(diagrams, [(style.RESULT, say("Line of thrust"))]),
            self._assumptions(),
            results_block(paragraphs([self._words.own_line(name)])),
        ]
