"""The assessment of a building with the cracks that its own limit states open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter

import numpy as np
import shapely

from geometry.blocks.bonding import stacks
from geometry.blocks.outlines import areas_in
from geometry.plane import Array, unit
from graphic.blocks.joints import LineOfThrust
from graphic.building.assessment import Brief, BuildingAssessment
from graphic.building.cracks import Buttress
from graphic.building.loads import Forces
from graphic.building.structure import Building

_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class _State:
    """A `line` in equilibrium with the weights, the `forces`, and an acceleration of `tilt` g."""

    line: LineOfThrust
    forces: Forces
    tilt: float = 0.0


def _states(assessment: BuildingAssessment) -> Iterator[_State]:
    """The limit states under the dead load, each live load, and an acceleration either way."""
    building = assessment.structure
    dead = building.imposed
    yield from (_State(line, dead) for line in (assessment.least, assessment.greatest) if line)
    if found := assessment.collapse:
        yield _State(found.line, dead + found.factor * assessment.live_forces)
    for found in filter(None, assessment.moving_collapses.values()):
        traffic = building.loader.from_above(building.deck, found.live)
        yield _State(found.line, dead + found.factor * traffic)
    for sign in (1, -1) if assessment.stands else ():
        if found := assessment.limits.collapse(sign * building.sideways):
            tilt = sign * found.factor
            yield _State(found.line, dead + tilt * dead.sideways, tilt)


def _buttress(building: Building, parts: Sequence[int], state: _State) -> Buttress:
    """A stack of parts with all that acts on it in a state, apart from its own weight."""
    layout, line = building.layout, state.line
    is_own = np.append(np.isin(layout.part_of[: building.count], parts), False)
    left, right = is_own[building.assembly.between.T]
    joints = np.flatnonzero((left != right) & ~np.isnan(line.e))
    vectors = np.where(right[joints, None], 1.0, -1.0) * line.thrust[joints, :2]
    forces = Forces(joints, line.points[joints], vectors, 0.0 * joints)
    forces += state.forces[is_own[state.forces.blocks]]
    for tie, blocks, pull in zip(building.ties, building.anchors, line.pushes, strict=True):
        pulls = pull * unit(tie.ends[::-1] - tie.ends)
        forces += Forces(blocks, tie.ends, pulls, np.zeros(2))[is_own[blocks]]
    stages = [layout.masses[part] for part in parts]
    weights = [building.fabrics[part].unit_weight * building.fabrics[part].width for part in parts]
    outline = stages[0]
    if len(stages) > 1:
        # The stages may lie a tolerance apart.
        grown = shapely.union_all(shapely.buffer(stages, layout.tolerance, join_style="mitre"))
        outline = max(
            areas_in(grown.buffer(-layout.tolerance, join_style="mitre")), key=shapely.area
        )
    return Buttress(outline, stages, building.weight_factor * np.array(weights), forces, state.tilt)


def assess(brief: Brief) -> BuildingAssessment:
    """The assessment of a building in which each buttress that cracks has its cracks.

    It gets a crack from a toe if a limit state takes its thrust out of the middle third on that
    side. That may shift the thrust to other parts, so the search is repeated. Of several cracks the
    highest counts, but that of an acceleration only if there is no other.
    """
    whole = brief.building.cracked({}) if brief.building.layout.cracks else brief.building
    assessment = BuildingAssessment(replace(brief, building=whole))
    parts = {i for i, fabric in enumerate(whole.fabrics) if fabric.cracks}
    buttresses = [tuple(each) for each in stacks(whole.layout, parts)]
    cracks: dict[tuple[tuple[int, ...], int], Array] = {}
    for _ in range(_ROUNDS if parts else 0):
        found: dict[tuple[tuple[int, ...], int], list[tuple[bool, float, Array]]] = {}
        for state in _states(assessment):
            for stack in buttresses:
                buttress = _buttress(assessment.structure, stack, state)
                for side in (each for each in (1, -1) if (stack, each) not in cracks):
                    if (ends := buttress.crack_towards(side)) is not None:
                        ranked = not state.tilt, ends[1, 1], ends
                        found.setdefault((stack, side), []).append(ranked)
        if not found:
            break
        cracks |= {key: max(each, key=itemgetter(0, 1))[2] for key, each in found.items()}
        by_part: dict[int, list[Array]] = {}
        for (stack, _), ends in cracks.items():
            for part in stack:
                if whole.layout.masses[part].intersection(shapely.LineString(ends)).length:
                    by_part.setdefault(part, []).append(ends)
        assessment = BuildingAssessment(replace(brief, building=whole.cracked(by_part)))
    return assessment
