"""The text blocks of a building's sheets: given values, notes, legend, assumptions and results."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from graphic.blocks.limits import Collapse
from output.diagrams import mechanism
from output.diagrams.masonry.building_words import BuildingWords
from output.drawing import style
from output.drawing.scene import Move
from output.drawing.style import Ink
from output.page.blocks import (
    GIVEN,
    TABLE,
    Note,
    Sample,
    Task,
    TextBlock,
    arrow_sample,
    facts,
    legend,
    notes,
    prose,
)
from output.sheets.building import fabric, tables
from output.sheets.building.construction import Construction
from output.sheets.building.section import LIMITS, Section
from output.sheets.masonry.text import factor_table, paragraphs, results_block, source
from output.text.language import say, sentences
from output.text.lettering import plain


@dataclass(frozen=True, eq=False)
class BuildingText:
    """The blocks that go with a `section`, under the dead load and any live `load`."""

    section: Section
    load: str | None = None

    @cached_property
    def _words(self) -> BuildingWords:
        job = self.section.job
        return BuildingWords(job.assessment, job.notation, escape=plain)

    def given(self) -> TextBlock:
        """The parts, the material and the loads."""
        job, load = self.section.job, self.load
        pairs = list(job.given)
        if load and load in job.assessment.traffic:
            pairs.append((say("Traffic"), job.given_traffic[load]))
        elif load:
            pairs.append((say("Live load"), job.given_loads[load]))
        return TextBlock(say("Given"), [facts(pairs)], gives_way=TABLE, kind="given")

    def _assumptions(self) -> TextBlock:
        return TextBlock(say("Assumptions"), [prose(" ".join(self._words.assumptions()))], GIVEN)

    def _entries(self) -> Iterator[tuple[Sample, str]]:
        section, building = self.section, self.section.building
        if section.line:
            stands = section.job.assessment.stands
            yield style.RESULT, say("Line of thrust") if stands else say("Best-fitting line")
        names = say("Minimum thrust"), say("Maximum thrust")
        yield from zip(LIMITS[: len(section.limits)], names, strict=False)
        if section.construction:
            yield style.CONSTRUCTION, say("Ray and string")
            if any(each.link is None for each in section.construction.diagram.rays):
                yield style.PRODUCED, say("Partial resultant")
        if section.construction or section.dead or section.live or section.tilt:
            yield arrow_sample(style.LOAD), say("Load")
        kinds = {each.kind for each in section.contacts}
        if "hinge" in kinds:
            yield (
                mechanism.open_hinge,
                say("Hinge"),
            )
        if "slide" in kinds:
            yield mechanism.slide, say("Sliding joint")
        if any(len(row) > 1 for row in building.bodies.rows):
            yield Ink.KERN_LIGHT, say("Middle third")
        if building.layout.is_crack.any():
            yield fabric.CRACK, say("Possible crack")
        if len(section.faults):
            yield Ink.WARNING_DARK, say("The line fails here")
        if section.reactions:
            yield Ink.RESULT_BAND, say("Bearing pressure")

    def legend(self) -> list[TextBlock]:
        """There is none for a section that shows nothing but stones."""
        entries = list(self._entries())
        return [legend(entries)] if entries else []

    def _steps(self, construction: Construction, about_loads: str, about_line: str) -> list[Note]:
        """The notes up to the bases. `about_line` says how the given forces were chosen."""
        loads = say("The numbered loads, each of a piece between two cuts, are set off in turn.")
        if self.section.axis is not None:
            loads = sentences(loads, say("The other half is the mirror image."))
        steps = [Note(sentences(about_loads, loads))]
        if construction.has_first_step:
            start = say("The force at the crown of an arch gives its pole $O$.")
            strings = say("Each string is parallel to its ray.")
            more = say("Two strings meet on the line of action of the load between them.")
            if construction.diagram.poles:
                pole = Move(sentences(about_line, start))
                moves = [pole, Move(sentences(strings, more), ("ray", "string"))]
                steps.append(Note(sentences(pole.text, strings), moves=moves))
            else:
                start = say("The forces that statics alone leaves open are set off first.")
                steps.append(Note(sentences(about_line, start), more))
        down = say(
            "The forces on each further piece close into a polygon. "
            "Its last side is the force on the piece below."
        )
        more = say(
            "Its string passes through the point where the other forces meet. "
            "Parallel forces are joined by their moments."
        )
        line = say("The line of thrust joins the points where the forces cross the joints.")
        if self.section.collapses and self.section.building.layout.is_crack.any():
            wedge = say("Beside a crack it includes the weight of the wedge, and misses the hinge.")
            line = sentences(line, wedge)
        bases = say("The last ray of each support is the force on its base.")
        return [*steps, Note(down, more), Note(line), Note(bases)]

    def _task(self, construction: Construction, question: str) -> Task:
        givens = tables.given_tables(construction)
        text = sentences(
            say(
                "The table gives all loads on the pieces, and the dots mark their lines of action."
            ),
            say("Start from the given forces through the points $P$.") if givens else "",
            say("Draw the force diagram and the strings, and measure the force on each base."),
            question,
        )
        return Task(text, givens)

    def dead_load(self) -> list[TextBlock]:
        """For the sheet of the dead load."""
        section, words = self.section, self._words
        findings = paragraphs(words.everything()) or [prose(words.standing(), Ink.WARNING)]
        if (construction := section.construction) is None:
            return [self.given(), *self.legend(), self._assumptions(), results_block(findings)]
        about_line = say("No thrust line is admissible. The best-fitting one is drawn.")
        if section.job.assessment.stands:
            about_line = say("Of all lines that fit, this one suits the bases best.")
        aim = say(
            "Masonry takes no tension. The aim is to follow the thrust down to the ground, "
            "and to see whether it stays inside every joint."
        )
        task = self._task(construction, say("Check that the line stays inside every joint."))
        return [
            self.given(),
            *tables.load_tables(construction),
            notes(self._steps(construction, "", about_line), source(), task=task, aim=aim),
            *self.legend(),
            *tables.arch_tables(section),
            self._assumptions(),
            results_block([*tables.compared_bases(section.job, construction.diagram), *findings]),
        ]

    def collapse(self, collapse: Collapse) -> tuple[list[TextBlock], list[TextBlock]]:
        """For a sheet of collapse, and those of them that the sheet of its mechanism repeats."""
        section, construction, load = self.section, self.section.construction, self.load
        assert construction
        loads = say("The live load is multiplied by a factor, and the dead load stays constant.")
        if load is None:
            loads = say(
                "Each weight also acts horizontally at its centroid, "
                "multiplied by the acceleration in g."
            )
        line = say("At collapse only one thrust line still fits the parts that move.")
        aim = say(
            "The aim is to find the line of thrust at collapse, and the hinges that it makes."
        )
        question = say("Find where the line touches a face, and sketch the mechanism.")
        task = self._task(construction, question)
        by_work = collapse.mechanism.factor(section.building.standing, collapse.live)
        findings = self._words.tilt() if load is None else self._words.collapses([load])
        factors = [factor_table(collapse.factor, by_work, load), *paragraphs(findings)]
        bases = tables.compared_bases(section.job, construction.diagram)
        given, hinges = replace(self.given(), spare=True), tables.hinge_tables(section)
        results, assumptions = results_block(factors), replace(self._assumptions(), spare=True)
        blocks = [
            given,
            *tables.load_tables(construction),
            notes(self._steps(construction, loads, line), source(), task=task, aim=aim),
            *self.legend(),
            *hinges,
            assumptions,
            TextBlock(say("Forces on the ground"), bases, GIVEN),
            results,
        ]
        return blocks, [given, *hinges, assumptions, results]

    def for_verdict(self) -> list[TextBlock]:
        """The report and the other sheets have the given values, so here they only fill room."""
        return [*self.legend(), replace(self.given(), spare=True)]
