"""The section-forces sheet of one load case: the deflected shape, N, Q, M and edge stresses."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, Sampled, at_sections, max_displacement
from output.diagrams import deflection, elevation, member_curves, stacked, stress_text
from output.diagrams.comparison import (
    SYMBOLS,
    coordinates,
    eccentricity,
    extremes_table,
    reaction_rows,
    units_of,
)
from output.diagrams.graphs import Graph, GraphCurve, graph_ranges
from output.diagrams.stacked import Baseline, Stack
from output.drawing import style
from output.drawing.scene import Move
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    RESULTS,
    Column,
    Note,
    Sample,
    TextBlock,
    arrow_sample,
    legend,
    notes,
    prose,
    table,
)
from output.page.compose import Draft
from output.text.figures import amount, listed
from output.text.language import say, sentences
from output.text.lettering import plain

_MAX_TABLE_ROWS = 21


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    """The sheet of the load case `name`, and another for a stiff girder.

    `stem` stands for the case in the names of their files.
    """
    case = job.analysis.cases[name]
    arch = case.arch
    figure = deflection.figure(job, case)
    displaced = job.displaced.get(name)

    def make(index: int, projected: bool) -> tuple[list[TextBlock], Stack]:
        member = case.members[index]
        is_girder = index > 0
        along_x = projected or is_girder
        second_order = displaced.members[index] if displaced else None
        sheet = _SectionForcesSheet(job, member, along_x, second_order)
        blocks = [
            job.given_block(name),
            sheet.notes(),
            sheet.legend(),
            sheet.sections(),
            sheet.results(name),
        ]
        if projected:
            base = None
        elif is_girder:
            base = Baseline.span(member.arch.axis)
        else:
            base = Baseline.unrolled(arch.axis)
        draw = partial(deflection.draw, job, case, figure, step=3)
        stations = stacked.stations(arch, along_x)
        return blocks, Stack(job, figure, draw, sheet.graphs, stations, projected, base)

    shallow = elevation.is_shallow(arch)
    file = f"section-forces-{stem}"
    subject = say("Section forces, case {name}", name=plain(name))
    drafts = stacked.lay_out(job, file, subject, partial(make, 0), shallow)
    if arch.tie and arch.tie.is_stiff:
        subject = say("Girder forces, case {name}", name=plain(name))
        drafts += stacked.lay_out(job, f"{file}.girder", subject, partial(make, 1), True)
    return drafts


@dataclass(frozen=True, eq=False)
class _SectionForcesSheet:
    """The graphs and the text for one member.

    The graphs are plotted `along_x`, or else along the unrolled axis. `second_order` holds the
    second-order section forces, if the stress check used them.
    """

    job: Job
    case: Case
    along_x: bool
    second_order: Sampled | None

    def _curves(self, *quantities: Quantity) -> list[GraphCurve]:
        return member_curves.curves(
            self.job, self.case, self.second_order, quantities, self.along_x
        )

    @cached_property
    def graphs(self) -> list[Graph]:
        notation = self.job.notation
        ring = self.case.arch.ring
        compression = say("compression positive")
        shear_sign = say("positive where $M$ increases")
        moment_sign = say("tension in the intrados positive")
        graphs = [
            Graph(say("Normal force $N$"), compression, notation.force, self._curves("N"), step=1),
            Graph(say("Shear $Q$"), shear_sign, notation.force, self._curves("Q"), step=1),
            Graph(say("Moment $M$"), moment_sign, notation.moment, self._curves("M"), step=1),
        ]
        if ring.has_depth:
            stresses = Graph(
                say("Edge stresses $σ$"),
                compression,
                notation.stress,
                self._curves("stress_extrados", "stress_intrados"),
                step=2,
                limits=self.job.stress_limits(ring),
            )
            graphs.append(stresses)
        return graphs

    def notes(self) -> TextBlock:
        forces = say(
            "$N$, $Q$ and $M$ resolve the thrust at each section along, across and about the axis."
        )
        meanings = (
            say("The normal force $N$ is the part of the thrust that acts along the axis."),
            say("The shear $Q$ is the part of the thrust that acts across the axis."),
            say("The moment $M$ is the thrust times its distance from the axis."),
        )
        moves = [
            Move(sentences(meaning, graph_ranges([graph])), (graph.title,))
            for meaning, graph in zip(meanings, self.graphs, strict=False)
        ]
        steps = [
            Note(forces, moves=moves),
            self._stress_note(),
            self._displacement_note(),
        ]
        if self.second_order:
            theory = say(
                "The heavy curves are second-order results, for the worse imperfection. "
                "All else is first-order."
            )
        else:
            theory = stress_text.theory(self.case.arch)
        aim = say(
            "The aim is to find the forces and stresses in every section under these loads, "
            "and the displacements."
        )
        return notes(steps, theory, aim=aim)

    def _stress_note(self) -> Note:
        if not self.case.arch.ring.has_depth:
            return Note(say("The section has no depth, so no stresses are given."))
        text = say(
            "$σ$ = $N$/$A$ ± $M$/$W$ at extrados and intrados, linear in tension too. "
            "Where a ring cannot take tension, the true compression is higher."
        )
        return Note(text, graph_ranges(self.graphs[3:]))

    def _displacement_note(self) -> Note:
        if not self.case.arch.modulus:
            return Note(say("No modulus is given, so no displacements are shown."))
        text = say("The displacements sum the rotations and axial strains from $A$.")
        maximum = max_displacement(self.case.solution, self.case.whole)
        if maximum is None:
            return Note(text)
        unit, factor = self.job.notation.movement
        magnitude = say(
            "They are drawn exaggerated; the maximum displacement of this member is {length}.",
            length=amount(maximum.value * factor, unit, 3),
        )
        return Note(text, magnitude)

    def legend(self) -> TextBlock:
        entries: list[tuple[Sample, str]] = []
        if len(self.case.lumps.s):
            entries.append((arrow_sample(style.LOAD), say("Loads")))
        if not self.case.arch.ring.has_depth:
            return legend([*entries, (style.RESULT_CURVE, say("Results"))])
        entries.append((style.RESULT_CURVE, say("Results; $σ_e$, extrados")))
        entries.append((style.RESULT_DASHED, say("$σ_i$, intrados")))
        if self.second_order:
            entries.append((style.FIRST_ORDER, say("First order")))
        if self.graphs[-1].shown_limits:
            entries.append((style.LIMIT, say("Allowable stress")))
        return legend(entries)

    def sections(self) -> TextBlock:
        """A table of the section forces. Of many sections, it takes some at equal intervals."""
        arch = self.case.arch
        length_unit = self.job.notation.length
        s = self.job.sections_of(arch.ring)
        rows = np.round(np.linspace(0, len(s) - 1, min(len(s), _MAX_TABLE_ROWS))).astype(int)
        forces = at_sections(self.case.solution, s[rows])
        columns = coordinates(forces.places.point, arch.axis, length_unit)
        columns += [
            Column.of(SYMBOLS[quantity], unit, factor * getattr(forces, quantity))
            for quantity, (unit, factor) in units_of(self.job, arch.ring).items()
        ]
        # The eccentricity follows x, y, N, Q and M.
        columns.insert(5, eccentricity("$e$", forces.e, arch.axis, length_unit))
        return TextBlock(say("Sections"), [table(columns)], spare=True)

    def results(self, name: str) -> TextBlock:
        case = self.case
        ring = case.arch.ring
        reactions = [
            f"{symbol}\u00a0=\u00a0{amount(getattr(case.reactions[side], key), unit)}"
            for symbol, unit, side, key in reaction_rows(case, self.job.notation)
        ]
        parts = [
            extremes_table(self.job, case, ring),
            prose(say("Reactions: {values}.", values=listed(reactions))),
        ]
        if self.second_order:
            parts = [
                prose(say("First order"), Ink.GREY),
                *parts,
                prose(say("Second order"), Ink.GREY),
                extremes_table(self.job, self.second_order, ring),
            ]
        parts += stress_text.verdict(self.job, name, case, ring)
        return TextBlock(say("Results"), parts, gives_way=RESULTS)
