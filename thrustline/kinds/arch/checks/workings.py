"""How the checks of stress and stability follow from the section forces, for the report."""

import math
from collections.abc import Sequence

import numpy as np

from geometry.sections import Sizes
from graphic.constructions.case import Case
from graphic.elastic.section_forces import Sampled, SectionForces, at_sections, inside
from graphic.elastic.solution import Solution
from graphic.elastic.stress_check import EDGES, EdgeStress
from graphic.plane.forces import moment_about
from graphic.rounding import denoised, first_maximum
from graphic.tied.parts import Bars
from graphic.traffic.envelopes import Envelope
from graphic.verdict import Governing
from graphic.working import Block, Table
from output.diagrams.traffic_marks import in_words
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation
from output.text.language import say
from output.text.lettering import plain
from thrustline.kinds.arch.checks.inspection import Inspection, MemberState


def stress_working(
    inspection: Inspection, worst: MemberState, states: Sequence[MemberState]
) -> list[Block]:
    """The governing stress of the `worst` of the `states`, and then the extremes of them all."""
    n = inspection.notation
    working = Calculation(n)
    fibre = worst.fibres.governing(worst.allowable)
    if isinstance(worst.state, Bars):
        area = worst.state.area or 0.0
        working.given(say("Axial force, compression positive"), "N", fibre.at.value * area, n.force)
        working.given(say("Area"), "A", area, n.length_to(2))
        working.derive(say("Stress"), "σ = N / A", working.stress)
    else:
        _edge_stress(working, *_section_forces(working, inspection, worst, fibre), fibre, n)
    if fibre.at.value < 0:
        working.given(say("Allowable tension"), "σ_adm", worst.allowable.tension, working.stress)
        working.utilisation("abs(σ) / σ_adm")
    else:
        limit = worst.allowable.compression
        working.given(say("Allowable compression"), "σ_adm", limit, working.stress)
        working.utilisation("σ / σ_adm")
    if len({each.where.name for each in states}) > 1:
        working.add(_extremes(states, n))
    return working.blocks


def _section_forces(
    working: Calculation, inspection: Inspection, judged: MemberState, fibre: EdgeStress
) -> tuple[Sizes, int]:
    """Write down N and M at the section of `fibre`. Returns some sizes, and its index in them."""
    n, state = inspection.notation, judged.state
    if isinstance(state, Envelope):
        state = _placed(working, inspection, judged, state, fibre)

    def nearest(forces: SectionForces) -> int:
        """The forces may jump at the section, and the stress tells which side of it governs."""
        misfit = np.abs(getattr(forces, EDGES[fibre.edge]) - fibre.at.value)
        return int(np.where(forces.places.s == fibre.at.s, misfit, np.inf).argmin())

    if isinstance(state, Sampled):
        working.add(say("The section forces are those of the second-order analysis."))
        forces, i = state.whole, nearest(state.whole)
    else:
        assert isinstance(state, Case)
        s, after = np.full(2, fibre.at.s), np.array([False, True])
        side = nearest(at_sections(state.solution, s, after))
        forces, i = at_sections(state.solution, s[:1], bool(side)), 0
        if judged.where.part == "arch":
            _free_body(working, state.solution, forces, bool(side), inspection)
            return forces.sizes, i
    working.given(say("Normal force, compression positive"), "N", forces.N[i], n.force)
    working.given(say("Bending moment, sagging positive"), "M", forces.M[i], n.moment)
    return forces.sizes, i


def _placed(
    working: Calculation,
    inspection: Inspection,
    judged: MemberState,
    envelope: Envelope,
    fibre: EdgeStress,
) -> Case:
    """Say where the traffic stands to give the stress of `fibre`, and solve that as a case."""
    sign = 1 if fibre is judged.fibres.greatest else -1
    _, position = envelope.extreme(EDGES[fibre.edge], sign)
    where = in_words(position, inspection.analysis.arch.axis.span, inspection.notation.length)
    working.add(say("The worst position of the traffic is: {position}.", position=where))
    members = inspection.analysis.case_of(envelope.loads(position)).members
    return members[1 if judged.where.part == "girder" else 0]


def _free_body(
    working: Calculation,
    solution: Solution,
    section: SectionForces,
    after: bool,
    inspection: Inspection,
) -> None:
    """N and M from the equilibrium of the part of the arch that is left of the section."""
    n, axis, places = inspection.notation, solution.arch.axis, section.places
    working.add(
        say(
            "The section forces follow from the equilibrium of the arch left of the section. "
            "The forces at its left springing come from the elastic solution."
        )
    )
    start = solution.left
    if tie := inspection.analysis.arch.tie:
        # The girder's force on the arch is among the loads of the solution.
        start = solution.thrust(np.zeros(1), after=True)[0]
        if tie.hangers:
            working.add(say("The loads on that part include the pull of the hangers."))
    loads = solution.thrust(places.s, inside(axis, places.s, after))[0] - start
    right, up = denoised(loads[:2], solution.magnitude)
    moment = denoised(-moment_about(loads, places.point[0]), solution.magnitude * axis.lever)
    x, y = denoised(places.point[0] - axis.left, axis.length)
    cos, sin = denoised(places.tangent[0], 1.0)
    H, V = denoised(start[:2], solution.magnitude)
    M = denoised(moment_about(start, axis.left), solution.magnitude * axis.lever)
    with working.finely():
        working.given(say("Horizontal force at the springing"), "H_A", H, n.force)
        working.given(say("Vertical force at the springing"), "V_A", V, n.force)
        working.given(say("Moment at the springing"), "M_A", float(M), n.moment)
        working.given(say("Section, right of the springing"), "x", x, n.length)
        working.given(say("Section, above the springing"), "y", y, n.length)
        working.given(say("Slope of the axis"), "φ", math.degrees(math.atan2(sin, cos)), "°")
        working.given(say("Loads on that part, downwards"), "G", -up, n.force)
        if right:
            working.given(say("Loads on that part, to the right"), "P", right, n.force)
        working.given(
            say("Their moment about the section, anticlockwise"), "M_L", float(moment), n.moment
        )
    horizontal = "(H_A + P)" if right else "H_A"
    normal = f"N = {horizontal} * cos(φ) + (V_A - G) * sin(φ)"
    working.derive(say("Normal force, compression positive"), normal, n.force)
    bending = "M = M_A + V_A * x - H_A * y - M_L"
    working.derive(say("Bending moment, sagging positive"), bending, n.moment)


def _edge_stress(
    working: Calculation, sizes: Sizes, i: int, fibre: EdgeStress, n: Notation
) -> None:
    working.given(say("Area"), "A", sizes.area[i], n.length_to(2))
    working.given(say("Second moment of area"), "I", sizes.inertia[i], n.length_to(4))
    side, sign = (1, "+") if fibre.edge == "extrados" else (-1, "-")
    if sizes.shift:
        working.given(
            say("Distance of this edge from the axis"), "c", sizes.edge(side)[i], n.length
        )
    else:
        working.given(say("Depth"), "d", sizes.depth[i], n.length)
    modulus = "W = I / c" if sizes.shift else "W = 2 * I / d"
    working.derive(say("Section modulus"), modulus, n.length_to(3))
    meaning = say("Edge stress, compression positive")
    working.derive(meaning, f"σ = N / A {sign} M / W", working.stress)


def _extremes(states: Sequence[MemberState], n: Notation) -> Table:
    """A row for each case or traffic, over all its states."""
    by_name: dict[str, list[MemberState]] = {}
    for state in states:
        by_name.setdefault(state.where.name, []).append(state)
    groups = by_name.values()
    greatest = np.array([max(each.fibres.greatest.at.value for each in group) for group in groups])
    least = np.array([min(each.fibres.least.at.value for each in group) for group in groups])
    used = np.array([max(each.rank[0] for each in group) for group in groups])
    like = n.stress_factor * np.abs([least, greatest]).max()
    return table(
        say("The extreme stresses under every checked load, compression positive"),
        Column(say("Load"), [plain(name) for name in by_name]),
        numbers("$σ_{max}$", n.stress, n.stress_factor * greatest, like),
        numbers("$σ_{min}$", n.stress, n.stress_factor * least, like),
        numbers("$η$", "", used, like=10.0),
    )


def buckling_working(inspection: Inspection, where: Governing) -> list[Block]:
    """The buckling factor, and the effective length by which a checker can judge it."""
    assert where.buckles
    n = inspection.notation
    stage = where.buckles.weakest
    whole = stage.case.whole
    working = Calculation(n)
    working.add(
        say(
            "The buckling factor is the lowest eigenvalue of the whole structure, so it is taken "
            "from the analysis. The effective length that follows from it can be compared with "
            "published values."
        )
    )
    working.given(say("Buckling factor"), "λ", stage.buckling)
    i = first_maximum(whole.N, 1e-7)
    if whole.N[i] > 0:
        working.given(say("Maximum normal force in the arch"), "N", whole.N[i], n.force)
        inertia = whole.sizes.inertia[i]
        working.given(say("Second moment of area there"), "I", inertia, n.length_to(4))
        working.given(say("Modulus of elasticity"), "E", stage.modulus, working.stress)
        working.given(say("Half the length of the axis"), "s", whole.places.s[-1] / 2, n.length)
        working.derive(say("Critical normal force"), "N_cr = λ * N", n.force)
        working.derive(say("Effective length factor"), "β = π / s * sqrt(E * I / N_cr)")
    working.utilisation("1 / λ")
    return working.blocks


def equilibrium_working(inspection: Inspection, load_factor: float) -> list[Block]:
    """The utilisation of an arch whose load path ends before the full load."""
    working = Calculation(inspection.notation)
    working.given(say("Load factor at the last equilibrium"), "λ", load_factor)
    working.utilisation("1 / λ")
    return working.blocks
