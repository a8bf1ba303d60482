"""The section-forces sheet of one load case: the deflected shape, and N, Q, M and edge stresses along the arch."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geometry.plane import vec
from graphic.analysis import Case
from graphic.section_forces import Quantity, at_sections
from output import deflection, elevation, graphs, layout, style
from output.blocks import Block, Column, Sample, arrow_sample, legend, notes, prose, table
from output.canvas import Canvas
from output.comparison import coordinates, eccentricity, reaction_rows
from output.compose import Draft, drafts
from output.figures import amount, number
from output.graphs import Curve, Graph
from output.job import Job
from output.layout import NoRoom, Placed, Plan
from output.lettering import plain
from output.paper import Box
from output.scales import CAPTION_MM, Figure, caption

_SYMBOLS: dict[Quantity, str] = {
    "N": "$N$",
    "Q": "$Q$",
    "M": "$M$",
    "stress_extrados": "$σ_e$",
    "stress_intrados": "$σ_i$",
}


def lay_out(job: Job, name: str, stem: str) -> list[Draft]:
    case = job.analysis.cases[name]

    def laid_out(projected: bool) -> list[Draft]:
        sheet = _ForcesSheet(job, case, projected)
        blocks = [job.given_block(name), sheet.notes(), sheet.legend(), sheet.sections(), sheet.results()]
        return drafts(job, f"section-forces-{stem}", f"Section forces, case {plain(name)}", blocks, sheet.plans)

    if elevation.is_shallow(case.arch):
        with suppress(NoRoom):
            return laid_out(projected=True)
    return laid_out(projected=False)


@dataclass(frozen=True, eq=False)
class _ForcesSheet:
    """The graphs are `projected` under the elevation, or else plotted on the unrolled axis to a scale of their own."""

    job: Job
    case: Case
    projected: bool

    @cached_property
    def units(self) -> dict[Quantity, tuple[str, float]]:
        """The unit of each quantity that can be given, and how many of it make the file's own."""
        n = self.job.notation
        forces: dict[Quantity, tuple[str, float]] = {"N": (n.force, 1.0), "Q": (n.force, 1.0), "M": (n.moment, 1.0)}
        if self.case.arch.ring.has_depth:
            forces["stress_extrados"] = forces["stress_intrados"] = n.stress, n.stress_factor
        return forces

    @cached_property
    def graphs(self) -> list[Graph]:
        whole, n = self.case.whole, self.job.notation

        def curve(quantity: Quantity, pen: style.Pen = style.RESULT_CURVE) -> Curve:
            factor = self.units[quantity][1]
            marked = [
                (found.x if self.projected else found.s, factor * found.value) for found in self.case.extremes(quantity)
            ]
            along = whole.places.x if self.projected else whole.places.s
            return Curve(_SYMBOLS[quantity], vec(along, factor * getattr(whole, quantity)), pen, marked)

        found = [
            Graph("Normal force $N$", "compression positive", n.force, [curve("N")], step=1),
            Graph("Shear $Q$", "positive where $M$ grows", n.force, [curve("Q")], step=1),
            Graph("Moment $M$", "tension in the intrados positive", n.moment, [curve("M")], step=1),
        ]
        if self.case.arch.ring.has_depth:
            stresses = [curve("stress_extrados"), curve("stress_intrados", style.RESULT_DASHED)]
            allowable = self.job.allowable and self.job.allowable * n.stress_factor
            found.append(
                Graph("Edge stresses $σ$", "compression positive", n.stress, stresses, step=2, limit=allowable)
            )
        return found

    @cached_property
    def figure(self) -> Figure:
        return deflection.figure(self.job, self.case)

    def plans(self, cells: Sequence[Box]) -> Iterator[Plan]:
        case, arch, legible = self.case, self.figure, layout.legible_mm(self.job.options.paper)
        least = graphs.LEAST_MM * len(self.graphs)
        if self.projected:
            for _, (cell, scale) in layout.fit_one(replace(arch, caption_mm=CAPTION_MM + least), cells):
                height = float(arch.size(scale)[1])
                top, below = cell.rows(height, cell.height - height)
                score = np.log(arch.drawn_mm(scale)) + 1.2 * np.log(below.height)
                draw = partial(self.draw, (top, scale), (below, scale))
                yield Plan(score, arch.drawn_mm(scale) / legible, str(scale), draw)
            return
        unrolled = Box(0, 0, case.arch.axis.length, 0)
        margins = (graphs.MARGIN_MM, least, graphs.MARGIN_MM, 0.0)
        stack = Figure("", unrolled, replace(self.job.lengths, fixed=None), margins)
        for score, first, second in layout.fit_two(arch, stack, cells, weight=1.3):
            legibility = min(arch.drawn_mm(first[1]) / 0.6, stack.drawn_mm(second[1])) / legible
            scales = f"{first[1]};  unrolled {second[1]}"
            yield Plan(score + 1.5 * np.log(second[0].height), legibility, scales, partial(self.draw, first, second))

    def draw(self, arch: Placed, stack: Placed) -> list[Canvas]:
        case, (cell, scale) = self.case, stack
        axis = case.arch.axis
        canvas = deflection.draw(self.job, case, self.figure, arch, step=3)
        named = dict.fromkeys(axis.corners.tolist() if len(axis.corners) <= 8 else [], "corner")
        named |= {case.arch.hinges[1]: "$C$"} if len(case.arch.hinges) == 3 else {axis.crown: "crown"}
        named |= {0.0: "$A$", axis.length: "$B$"}
        if self.projected:
            stations = {float(axis.point(s)[0]): name for s, name in named.items()}
            return [canvas, *graphs.draw(self.graphs, cell, float(canvas.origin[0]), scale, stations)]
        body, foot = cell.rows(cell.height - CAPTION_MM, CAPTION_MM)
        below = Canvas("Axis unrolled", foot, scale.unit, scale.per_mm)
        caption(below, vec(foot.centre[0], foot.top), below.name, scale, 70.0)
        return [
            canvas,
            *graphs.draw(self.graphs, body, cell.centre[0] - axis.length / scale.per_mm / 2, scale, named),
            below,
        ]

    def notes(self) -> Block:
        arch = self.case.arch
        strain = "bending and axial strain" if arch.axial else "bending alone"
        stresses = (
            "$σ$ = $N$/$A$ ± $M$/$W$ at extrados and intrados, linear in tension too. Where a ring cannot take "
            "tension, the true compression is higher."
        )
        return notes(
            [
                "$N$, $Q$ and $M$ resolve the thrust at each section along, across and about the axis.",
                stresses if arch.ring.has_depth else "The section has no depth, so no stresses are given.",
                "The displacements sum the turning and stretching of the axis from $A$."
                if arch.modulus
                else "No modulus is given, so no displacements are shown.",
            ],
            f"All values are converged: first-order elastic theory in {strain}.",
        )

    def legend(self) -> Block:
        entries: list[tuple[Sample, str]] = [(arrow_sample(style.LOAD), "Loads")] if len(self.case.lumps.s) else []
        if not self.case.arch.ring.has_depth:
            return legend([*entries, (style.RESULT_CURVE, "Results")])
        entries += [(style.RESULT_CURVE, "Results; $σ_e$, extrados"), (style.RESULT_DASHED, "$σ_i$, intrados")]
        return legend(entries + [(style.LIMIT, "Allowable stress")] * self.graphs[-1].shows_limit)

    def sections(self) -> Block:
        s, n = self.job.sections, self.job.notation
        forces = at_sections(self.case.solution, s[np.round(np.linspace(0, len(s) - 1, min(len(s), 21))).astype(int)])
        columns = coordinates(forces.places.point, self.case.arch.axis, n.length)
        columns += [
            Column.of(_SYMBOLS[q], name, factor * getattr(forces, q)) for q, (name, factor) in self.units.items()
        ]
        columns.insert(5, eccentricity("$e$", forces.e, self.case.arch.axis, n.length))
        return Block("Sections", [table(columns)], spare=True)

    def results(self) -> Block:
        case, n = self.case, self.job.notation
        columns = [
            Column(("",), [_SYMBOLS[quantity] for quantity in self.units], left=True),
            Column(("",), [name for name, _ in self.units.values()], left=True),
        ]
        for side, head in enumerate(("least", "greatest")):
            found = [(case.extremes(quantity)[side], factor) for quantity, (_, factor) in self.units.items()]
            columns.append(Column((head,), [number(factor * extreme.value) for extreme, factor in found]))
            columns += coordinates(np.array([(at.x, at.y) for at, _ in found]), case.arch.axis, n.length)
        reactions = [
            f"{symbol}\u00a0=\u00a0{amount(getattr(case.solution.reactions[side], key), name)}"
            for symbol, name, side, key in reaction_rows(case, n)
        ]
        return Block("Results", [table(columns), prose(f"Reactions: {', '.join(reactions)}.")])
