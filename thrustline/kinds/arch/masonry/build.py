"""From the [masonry], [[abutment]] and [[thrust_line]] tables to the model for limit analysis."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from geometry.plane import Array
from geometry.stones.stonework import AbutmentShape
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase, SelfWeight
from graphic.masonry.footings import Abutment
from graphic.masonry.assessment import Masonry
from graphic.blocks.joints import Joints
from graphic.blocks.limits import magnitude
from graphic.masonry.own_line import Chosen, is_determined, nearest_joints
from graphic.masonry.structure import Structure
from graphic.traffic.envelopes import Traffic
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors, known


def build_masonry(
    file: schema.ArchFile, arch: Arch, cases: Mapping[str, LoadCase], traffic: Mapping[str, Traffic]
) -> Masonry | None:
    """The stones, loads and required factors, or None without [masonry]. Raises InputError."""
    table = file.masonry
    if table is None:
        for name in ("abutment", "thrust_line"):
            if getattr(file, name):
                raise refuse(f"[[{name}]]", "this belongs to a masonry arch. Add a [masonry] table")
        return None
    if file.section.width is None:
        fix = "Give width and depth, not area and inertia"
        raise refuse("[section] width", f"masonry needs a rectangle. {fix}")
    if not 0 <= table.spread <= 75:
        fix = "Give from 0 to 75 degrees"
        raise refuse("[masonry] spread", f"it is the angle from the vertical. {fix}")
    for number, each in enumerate(file.traffic, 1):
        if each.base not in (None, (table.dead,)):
            place = f"[[traffic]] {number} base"
            fix = "Remove this key, or name the same case in both"
            raise refuse(place, f"on masonry the traffic adds to [masonry] dead. {fix}")
    structure = Structure(
        arch.ring,
        _voussoir_count(table, arch),
        file.section.width,
        cases[known(table.dead, cases, "[masonry] dead")],
        table.friction or math.inf,
        table.strength or math.inf,
        math.radians(table.spread),
    )
    if not magnitude(structure.standing):
        fix = 'Add type = "self-weight" to it'
        raise refuse("[masonry] dead", f"case {table.dead!r} puts no force on the ring. {fix}")
    if file.abutment:
        structure = replace(structure, abutments=_abutments(file, structure))
    live = None
    if table.live is not None:
        live = table.live, _live_case(file, table.live, cases, "[masonry] live")
    chosen = _own_lines(file, structure.ring_joints, cases)
    return Masonry(
        structure, live, traffic, chosen, table.least_geometric_factor, table.least_collapse_factor
    )


def _voussoir_count(table: schema.MasonryTable, arch: Arch) -> int:
    count = len(arch.ring.joints(table.voussoirs)) - 1
    if count != table.voussoirs and "voussoirs" in table.model_fields_set:
        problem = f"the surveyed joints give {count} voussoirs"
        raise refuse("[masonry] voussoirs", f"{problem}. Remove this key")
    return count


def _live_case(
    file: schema.ArchFile, name: str, cases: Mapping[str, LoadCase], place: str
) -> LoadCase:
    assert file.masonry
    factors_of = case_factors(file)
    for case in factors_of[known(name, cases, place)]:
        if case in factors_of[file.masonry.dead]:
            problem = f"it is added to the dead load, so {case!r} would count twice"
            raise refuse(place, f"{problem}. Name the live loads alone")
    return cases[name]


def _abutments(file: schema.ArchFile, structure: Structure) -> tuple[Abutment, ...]:
    # The abutments take the load factor that the dead load puts on the ring's self-weight.
    self_weights = [factor for factor, load in structure.dead if isinstance(load, SelfWeight)]
    load_factor = sum(self_weights) or 1.0
    abutments: dict[str, Abutment] = {}
    for number, table in enumerate(file.abutment, 1):
        place = f"[[abutment]] {number}"
        unit_weight = table.unit_weight or file.material.unit_weight
        if unit_weight is None:
            problem = "no unit weight is given here or in [material]"
            raise refuse(f"{place} unit_weight", f"{problem}. Add it to one of the two")
        breadth = table.breadth or structure.width
        for side in ("left", "right") if table.side == "both" else (table.side,):
            if side in abutments:
                fix = 'Give side = "left" or "right"'
                raise refuse(f"{place} side", f"the {side} springing has one already. {fix}")
            block = AbutmentShape(side, table.width, table.base_width or table.width, table.height)
            _check_fit(block, structure, place)
            abutments[side] = Abutment(
                block,
                breadth,
                weight=load_factor * unit_weight * breadth,
                down=load_factor * table.down,
                friction=table.friction or structure.friction,
                bearing=table.bearing or math.inf,
            )
    return tuple(abutments.values())


def _check_fit(block: AbutmentShape, structure: Structure, place: str) -> None:
    """Refuse an abutment that is too narrow or too low for the springing joint."""
    foot, _, back, outer, inner = block.corners(structure.stonework)
    joint_width = abs(outer[0] - inner[0])
    if abs(back[0] - inner[0]) < joint_width * (1 - 1e-9):
        fix = f"Give at least {joint_width:.6g}"
        raise refuse(f"{place} width", f"the ring would overhang it. {fix}")
    if foot[1] >= outer[1]:
        fix = f"Give more than {inner[1] - outer[1]:.6g}"
        raise refuse(f"{place} height", f"its base would cut the springing joint. {fix}")


def _own_lines(
    file: schema.ArchFile, joints: Joints, cases: Mapping[str, LoadCase]
) -> dict[str, Chosen]:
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
        live = () if table.live is None else _live_case(file, table.live, cases, f"{place} live")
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


def _point(given: schema.Through, joints: Joints, place: str) -> Array:
    if given.joint is None:
        return np.array(given.point)
    if given.joint >= len(joints):
        hint = f"They run from 0 at the left to {len(joints) - 1}"
        raise refuse(place, f"there is no joint {given.joint}. {hint}")
    inner, outer = joints.inner[given.joint], joints.outer[given.joint]
    return inner + given.at * (outer - inner)
