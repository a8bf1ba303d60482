"""The figures of a three-hinged arch and of a masonry ring."""

from dataclasses import replace

import numpy as np

from geometry.plane import Array, norm, vec
from graphic.constructions.case import Case
from graphic.masonry.assessment import Masonry
from graphic.masonry.structure import Structure
from graphic.plane.three_points import ThreePoints
from graphic.trial_line import MasonryLines, Trial
from output.diagrams import elevation, load_arrows
from output.job import Job, MasonryJob
from output.lesson.drag.figure import Figure, Letter, Rail, astray, canvas_for, runs, screen
from output.lesson.drag.loads import Load, groups, part_of
from output.lesson.screen import Screen
from output.sheets.masonry import elevation as masonry_elevation
from output.sheets.masonry import soil
from output.text.language import say, sentences
from output.text.names import file_stems

_DEAD_GRIPS = 10
_LIVE_GRIPS = 6


def arch_screens(job: Job) -> list[Screen]:
    """The screen of a masonry ring, or one for each loaded case of a three-hinged arch."""
    if job.masonry:
        return masonry_screens(job.masonry)
    analysis = job.analysis
    if analysis.arch.supports != "three-hinged":
        return []
    stems = file_stems(analysis.all_loads)
    return [
        screen(_three_hinged(case, case.three_points, name, stems[name]), job)
        for name, case in analysis.cases.items()
        if case.three_points
    ]


def masonry_screens(job: MasonryJob) -> list[Screen]:
    """The screen of a single ring. No one pole fixes the line of several spans or rings."""
    structure = job.assessment.structure
    is_single = len(structure.barrels) == 1 and not len(structure.bond.collars)
    if not is_single or not structure.standing.any():
        return []
    return [screen(_ring(job.assessment.masonry), job)]


def _three_hinged(case: Case, solved: ThreePoints, name: str, stem: str) -> Figure:
    arch, lumps, ring = case.arch, case.lumps, case.arch.ring
    hinges, sizes = ring.at(np.array(arch.hinges))
    carried = load_arrows.carried_outlines(ring, case.loading.case)
    covers = elevation.covered(arch, *carried, hinges.point - vec(0.0, 0.05 * arch.axis.span))
    canvas = canvas_for(covers)
    elevation.draw_arch(canvas, arch, case.joints)
    load_arrows.draw_carried(canvas, ring, case.loading.case)
    names, strings = ("$A$", "$C$", "$B$"), (0, solved.middle, len(lumps.forces))
    half_depths = sizes.depth / 2 * ring.has_depth
    sides = hinges.normal * [[-1], [1], [-1]]
    gaps = half_depths + canvas.per_mm * np.array([4.0, 0.0, 4.0])
    pole = solved.polygon.pole
    if abs(pole[0]) < 0.02 * case.solution.magnitude:
        pole = pole - vec(0.2 * (norm(lumps.forces).sum() or norm(pole) or 1.0), 0.0)
    return Figure(
        name=f"hinges-{stem}",
        after=f"thrust-line-{stem}",
        subject=say("Three hinges, case {name}", name=name),
        caption=say("Elevation"),
        task=sentences(
            say("Drag the pole until the thrust line passes through all three hinges."),
            say("Then drag the loads, and try again."),
        ),
        note=say("Each miss is measured at right angles to the axis."),
        forces=lumps.forces,
        near=lumps.points,
        loads=[
            replace(part_of(lumps.forces, lumps.points, group), prominent=all(lumps.single[group]))
            for group in groups(lumps.single)
        ],
        pole=astray(pole),
        rail=Rail(hinges.point[0], hinges.normal[0], snaps=True),
        goal={
            "type": "targets",
            "targets": [
                {"name": runs(letter), "point": point, "way": way, "string": string}
                for letter, point, way, string in zip(
                    names, hinges.point, hinges.normal, strings, strict=True
                )
            ],
            "chords": [hinges.point[:2], hinges.point[1:]],
            "pull": None,
            "sense": 1,
            "onSupports": (0.0, 0.0),
        },
        covers=covers,
        backdrop=canvas,
        outlines=[ring.outline, *load_arrows.fill_outlines(ring, case.loading.case)]
        if ring.has_depth
        else (),
        letters=list(map(Letter, names, hinges.point, sides, gaps.tolist())),
        clearance=float(half_depths.max()),
    )


def _ring(masonry: Masonry) -> Figure:
    """The blocks of a single ring and its abutments form one row, with a joint between each two."""
    structure = masonry.structure
    live = masonry.live[1] if masonry.live else ()
    joints, stones = structure.joints, structure.barrels[0].whole
    first, last = structure.ring_joints[[0, -1]].tolist()
    near = (joints.middle[1:] + joints.middle[:-1]) / 2
    dead = [
        part_of(structure.standing, near, first + group, f"$G_{{{i}}}$")
        for i, group in enumerate(groups(np.zeros(last - first, bool), _DEAD_GRIPS), 1)
    ]
    cases = [(term,) for term in live] if len(live) <= _LIVE_GRIPS else [live]
    on_blocks = [forces for forces in map(structure.live, cases) if forces.any()]
    names = ["$Q$"] if len(on_blocks) == 1 else [f"$Q_{i + 1}$" for i in range(len(on_blocks))]
    covers = masonry_elevation.covered(structure)
    canvas = canvas_for(covers)
    masonry_elevation.draw_stones(canvas, structure)
    faces = structure.bond.inner.copy()
    faces[first : last + 1] = stones.inner[stones.joints]
    return Figure(
        name="ring",
        after="masonry",
        subject=say("A thrust line in the stones"),
        caption=say("Elevation"),
        task=sentences(
            say("Drag the pole and the start until the thrust line stays inside the stones."),
            say("Then drag the loads, and try again."),
        ),
        note=_assumptions(structure, bool(on_blocks)),
        forces=structure.standing + structure.live(live),
        near=near[first:last],
        drawn=(first, last),
        loads=[
            *(_live(name, forces, near) for name, forces in zip(names, on_blocks, strict=True)),
            *dead,
        ],
        pole=_misfit(MasonryLines(structure, live, rough=True)),
        rail=Rail(joints.middle[first], joints.outwards[first]),
        goal={
            "type": "joints",
            "joints": [
                {"inner": inner, "outer": outer, "friction": mu, "crushing": limit, "face": face}
                for inner, outer, mu, limit, face in zip(
                    joints.inner, joints.outer, joints.friction, joints.crushing, faces, strict=True
                )
            ],
        },
        covers=covers,
        backdrop=canvas,
        outlines=[
            stones.outline(0, stones.count),
            *(footing.outline.corners for footing in structure.footings),
            *soil.fill_outlines(structure),
            *soil.wall_outlines(structure),
        ],
        numbered=False,
    )


def _live(name: str, forces: Array, near: Array) -> Load:
    weights = norm(forces) if forces[:, :2].any() else np.abs(forces[:, 2])
    return Load(name, forces, weights @ near / weights.sum(), prominent=True)


def _misfit(lines: MasonryLines) -> Array:
    """A pole near that of the best line. If it can, its line does not fit."""
    best = -lines.left_reaction(lines.favoured)[:2]
    if abs(best[0]) < 0.02 * norm(best):
        best = best - vec(0.1 * norm(best), 0.0)
    poles = [astray(best, times) for times in (1.2, 1.5, 0.6)]
    misfits = (pole for pole in poles if not lines.tried(Trial(tuple(pole), 0.0)).fits)
    return next(misfits, poles[0])


def _assumptions(structure: Structure, has_live: bool) -> str:
    return sentences(
        say("G is the dead load on some stones, and Q a live load.")
        if has_live
        else say("G is the dead load on some stones."),
        say("This is no verdict: it shows one load case, without margins."),
        say("The supports do not move."),
        say("The joints cannot slide.") if np.isinf(structure.friction) else "",
        say("Passive resistance and backing are left out.")
        if len(structure.assembly.resistances)
        else "",
    )
