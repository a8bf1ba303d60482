"""From the [[thrust_line]] tables to the lines that the user has chosen."""

from collections.abc import Mapping

import numpy as np

from geometry.plane import Array
from graphic.blocks.joints import Joints
from graphic.elastic.loads import LoadCase
from graphic.masonry.own_line import Chosen, is_determined, nearest_joints
from graphic.masonry.structure import Structure
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.schema.masonry import Through
from thrustline.kinds.arch.masonry.build import live_case


def own_lines(
    file: schema.ArchFile, structure: Structure, cases: Mapping[str, LoadCase]
) -> dict[str, Chosen]:
    """Each line by its name. Raises InputError."""
    if file.thrust_line and structure.bridge.spans[0].rings > 1:
        problem = "three points fix a line in one ring only"
        raise refuse("[[thrust_line]]", f"{problem}. Remove it, or remove rings from [masonry]")
    joints = structure.joints[structure.ring_joints]
    lines: dict[str, Chosen] = {}
    for number, table in enumerate(file.thrust_line, 1):
        place = f"[[thrust_line]] {number}"
        name = table.name or str(number)
        if name in lines:
            fix = "Give each line a name of its own"
            raise refuse(f"{place} name", f"{name!r} is in use already. {fix}")
        through = f"{place} through"
        points = np.array([_point(each, joints, through) for each in table.through]).reshape(-1, 2)
        if table.H is not None and not len(points):
            points = joints.middle[[0, -1]]
        if len(points) != (3 if table.H is None else 2):
            raise refuse(through, "give three points, or H with two points or none")
        live = () if table.live is None else live_case(file, table.live, cases, f"{place} live")
        lines[name] = Chosen(points, table.H, live, table.live)
        if not is_determined(joints, lines[name]):
            if table.H is None:
                problem = "the three points lie on a straight line"
            else:
                problem = "one point lies vertically above the other"
            raise refuse(through, f"{problem}, so they define no thrust line. Move one")
        if len(set(nearest_joints(joints, points))) < len(points):
            raise refuse(through, "two of the points belong to one joint. Move them apart")
    return lines


def _point(given: Through, joints: Joints, place: str) -> Array:
    if given.joint is None:
        return np.array(given.point)
    if given.joint >= len(joints):
        hint = f"They run from 0 at the left to {len(joints) - 1}"
        raise refuse(place, f"there is no joint {given.joint}. {hint}")
    inner, outer = joints.inner[given.joint], joints.outer[given.joint]
    return inner + given.at * (outer - inner)
