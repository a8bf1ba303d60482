"""The section-forces sheet of one load case: the deflected shape, and N, Q, M and edge stresses along the arch."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from graphic.constructions.case import Case
from graphic.elastic.section_forces import Quantity, Sampled, at_sections, greatest_movement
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
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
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
from output.text.language import say
from output.text.lettering import plain


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    """A stiff girder has a sheet of its own."""
    case = job.analysis.cases[name]
    figure, arch, displaced = deflection.figure(job, case), case.arch, job.displaced.get(name)

    def make(member: Case, projected: bool) -> tuple[list[TextBlock], Stack]:
        on_x = projected or member is not case
        sheet = _ForcesSheet(
            job, member, on_x, displaced.members[member is not case] if displaced else None
        )
        blocks = [
            job.given_block(name),
            sheet.notes(),
            sheet.legend(),
            sheet.sections(),
            sheet.results(name),
        ]
        base = Baseline.unrolled(arch.axis) if member is case else Baseline.span(member.arch.axis)
        draw, stations = (
            partial(deflection.draw, job, case, figure, step=3),
            stacked.stations(arch, on_x),
        )
        return blocks, Stack(
            job, figure, draw, sheet.graphs, stations, projected, None if projected else base
        )

    found: list[Draft] = []
    for member in case.members[: 2 if arch.tie and arch.tie.is_stiff else 1]:
        part = "" if member is case else "girder"
        subject = say("Section forces, case {name}", name=plain(name))
        if part:
            subject = say("Girder forces, case {name}", name=plain(name))
        file = f"section-forces-{stem}" + f".{part}" * bool(part)
        found += stacked.lay_out(
            job, file, subject, partial(make, member), elevation.is_shallow(arch)
        )
    return found


@dataclass(frozen=True, eq=False)
class _ForcesSheet:
    """The graphs are `projected` under the elevation, or else plotted on the unrolled axis to a scale of their own.

    `second` holds the section forces of the second order, where the check used them.
    """

    job: Job
    case: Case
    projected: bool
    second: Sampled | None

    @cached_property
    def graphs(self) -> list[Graph]:
        n, ring = self.job.notation, self.case.arch.ring

        def curves(*quantities: Quantity) -> list[GraphCurve]:
            return member_curves.curves(
                self.job, self.case, self.second, quantities, self.projected
            )

        found = [
            Graph(
                say("Normal force $N$"), say("compression positive"), n.force, curves("N"), step=1
            ),
            Graph(say("Shear $Q$"), say("positive where $M$ grows"), n.force, curves("Q"), step=1),
            Graph(
                say("Moment $M$"),
                say("tension in the intrados positive"),
                n.moment,
                curves("M"),
                step=1,
            ),
        ]
        if ring.has_depth:
            stresses, limits = (
                curves("stress_extrados", "stress_intrados"),
                self.job.stress_limits(ring),
            )
            found.append(
                Graph(
                    say("Edge stresses $σ$"),
                    say("compression positive"),
                    n.stress,
                    stresses,
                    2,
                    limits,
                )
            )
        return found

    def notes(self) -> TextBlock:
        arch = self.case.arch
        stresses = say(
            "$σ$ = $N$/$A$ ± $M$/$W$ at extrados and intrados, linear in tension too. Where a ring cannot"
            " take tension, the true compression is higher."
        )
        return notes(
            [
                Note(
                    say(
                        "$N$, $Q$ and $M$ resolve the thrust at each section along, across and about the axis."
                    ),
                    graph_ranges(self.graphs[:3]),
                ),
                Note(stresses, graph_ranges(self.graphs[3:]))
                if arch.ring.has_depth
                else say("The section has no depth, so no stresses are given."),
                Note(
                    say("The displacements sum the turning and stretching of the axis from $A$."),
                    self._movement(),
                )
                if arch.modulus
                else say("No modulus is given, so no displacements are shown."),
            ],
            say(
                "The heavy graphs are of the second order, from the worse imperfection. All else is of the first order."
            )
            if self.second
            else stress_text.theory(arch),
            aim=say(
                "Wanted: the forces and stresses in every section under these loads, and how the structure moves."
            ),
        )

    def _movement(self) -> str:
        most, (unit, size) = (
            greatest_movement(self.case.solution, self.case.whole),
            self.job.notation.movement,
        )
        if most is None:
            return ""
        return say(
            "They are drawn exaggerated; this member moves by {length} at most.",
            length=amount(most.value * size, unit, 3),
        )

    def legend(self) -> TextBlock:
        entries: list[tuple[Sample, str]] = (
            [(arrow_sample(style.LOAD), say("Loads"))] if len(self.case.lumps.s) else []
        )
        if not self.case.arch.ring.has_depth:
            return legend([*entries, (style.RESULT_CURVE, say("Results"))])
        entries += [
            (style.RESULT_CURVE, say("Results; $σ_e$, extrados")),
            (style.RESULT_DASHED, say("$σ_i$, intrados")),
        ]
        entries += [(style.FIRST_ORDER, say("First order"))] * bool(self.second)
        return legend(
            entries + [(style.LIMIT, say("Allowable stress"))] * bool(self.graphs[-1].shown_limits)
        )

    def sections(self) -> TextBlock:
        s, n = self.job.sections_of(self.case.arch.ring), self.job.notation
        forces = at_sections(
            self.case.solution, s[np.round(np.linspace(0, len(s) - 1, min(len(s), 21))).astype(int)]
        )
        columns = coordinates(forces.places.point, self.case.arch.axis, n.length)
        columns += [
            Column.of(SYMBOLS[q], name, factor * getattr(forces, q))
            for q, (name, factor) in units_of(self.job, self.case.arch.ring).items()
        ]
        columns.insert(5, eccentricity("$e$", forces.e, self.case.arch.axis, n.length))
        return TextBlock(say("Sections"), [table(columns)], spare=True)

    def results(self, name: str) -> TextBlock:
        case, n = self.case, self.job.notation
        reactions = [
            f"{symbol}\u00a0=\u00a0{amount(getattr(case.reactions[side], key), unit)}"
            for symbol, unit, side, key in reaction_rows(case, n)
        ]
        parts = [
            extremes_table(self.job, case, case.arch.ring),
            prose(say("Reactions: {values}.", values=listed(reactions))),
        ]
        if self.second:
            parts = [
                prose(say("First order"), Ink.GREY),
                *parts,
                prose(say("Second order"), Ink.GREY),
            ]
            parts.append(extremes_table(self.job, self.second, case.arch.ring))
        return TextBlock(
            say("Results"), parts + stress_text.verdict(self.job, name, case, case.arch.ring)
        )
