"""From the checked [masonry], [[abutment]] and [[thrust_line]] tables to the question that they ask."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from geometry.plane import Array
from geometry.stones.stonework import AbutmentShape
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase, SelfWeight
from graphic.masonry.abutments import Abutment
from graphic.masonry.assessment import Masonry
from graphic.masonry.joints import Joints
from graphic.masonry.limits import magnitude
from graphic.masonry.own_line import Chosen, is_determined, nearest_joints
from graphic.masonry.structure import Structure
from graphic.traffic.envelopes import Traffic
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import known, recipes


def build_masonry(
    file: schema.ArchFile, arch: Arch, cases: Mapping[str, LoadCase], traffic: Mapping[str, Traffic]
) -> Masonry | None:
    table = file.masonry
    if table is None:
        for name in ("abutment", "thrust_line"):
            if getattr(file, name):
                raise refuse(f"[[{name}]]", "this belongs to a masonry arch. Add a [masonry] table")
        return None
    if file.section.width is None:
        raise refuse(
            "[section] width",
            "masonry needs a rectangle. Give width and depth, not area and inertia",
        )
    if not 0 <= table.spread <= 75:
        raise refuse(
            "[masonry] spread", "it is the angle from the vertical. Give from 0 to 75 degrees"
        )
    for number, each in enumerate(file.traffic, 1):
        if each.base not in (None, (table.dead,)):
            mend = "Remove this key, or name the same case in both"
            raise refuse(
                f"[[traffic]] {number} base",
                f"on masonry the traffic adds to [masonry] dead. {mend}",
            )
    structure = Structure(
        arch.ring,
        _count(table, arch),
        file.section.width,
        cases[known(table.dead, cases, "[masonry] dead")],
        table.friction or math.inf,
        table.strength or math.inf,
        math.radians(table.spread),
    )
    if not magnitude(structure.standing):
        raise refuse(
            "[masonry] dead",
            f'case {table.dead!r} puts no force on the ring. Add type = "self-weight" to it',
        )
    if file.abutment:
        structure = replace(structure, abutments=_abutments(file, structure))
    live = (
        None
        if table.live is None
        else (table.live, _live(file, table.live, cases, "[masonry] live"))
    )
    chosen = _own_lines(file, structure.ring_joints, cases)
    return Masonry(
        structure, live, traffic, chosen, table.least_geometric_factor, table.least_collapse_factor
    )


def _count(table: schema.MasonryTable, arch: Arch) -> int:
    count = len(arch.ring.joints(table.voussoirs)) - 1
    if count != table.voussoirs and "voussoirs" in table.model_fields_set:
        raise refuse(
            "[masonry] voussoirs", f"the joints of the survey make {count}. Remove this key"
        )
    return count


def _live(file: schema.ArchFile, name: str, cases: Mapping[str, LoadCase], place: str) -> LoadCase:
    assert file.masonry
    parts = recipes(file)
    for part in parts[known(name, cases, place)]:
        if part in parts[file.masonry.dead]:
            raise refuse(
                place,
                f"it is added to the dead load, so {part!r} would count twice. Name the live loads alone",
            )
    return cases[name]


def _abutments(file: schema.ArchFile, structure: Structure) -> tuple[Abutment, ...]:
    found: dict[str, Abutment] = {}
    factor = sum(factor for factor, load in structure.dead if isinstance(load, SelfWeight)) or 1.0
    for number, table in enumerate(file.abutment, 1):
        place, unit_weight = (
            f"[[abutment]] {number}",
            table.unit_weight or file.material.unit_weight,
        )
        if unit_weight is None:
            raise refuse(
                f"{place} unit_weight", "[material] has none either. Add it to one of the two"
            )
        breadth = table.breadth or structure.width
        for side in ("left", "right") if table.side == "both" else (table.side,):
            if side in found:
                raise refuse(
                    f"{place} side",
                    f'the {side} springing has one already. Give side = "left" or "right"',
                )
            block = AbutmentShape(side, table.width, table.base_width or table.width, table.height)
            foot, _, back, outer, inner = block.corners(structure.stonework)
            if abs(back[0] - inner[0]) < abs(outer[0] - inner[0]) * (1 - 1e-9):
                least = f"{abs(outer[0] - inner[0]):.6g}"
                raise refuse(f"{place} width", f"the ring would overhang it. Give at least {least}")
            if foot[1] >= outer[1]:
                least = f"{inner[1] - outer[1]:.6g}"
                raise refuse(
                    f"{place} height",
                    f"its base would cut the springing joint. Give more than {least}",
                )
            friction, bearing = table.friction or structure.friction, table.bearing or math.inf
            found[side] = Abutment(
                block,
                breadth,
                factor * unit_weight * breadth,
                factor * table.down,
                friction,
                bearing,
            )
    return tuple(found.values())


def _own_lines(
    file: schema.ArchFile, joints: Joints, cases: Mapping[str, LoadCase]
) -> dict[str, Chosen]:
    found: dict[str, Chosen] = {}
    for number, table in enumerate(file.thrust_line, 1):
        place, name = f"[[thrust_line]] {number}", table.name or str(number)
        if name in found:
            raise refuse(
                f"{place} name", f"{name!r} is in use already. Give each line a name of its own"
            )
        points = np.array(
            [_point(each, joints, f"{place} through") for each in table.through]
        ).reshape(-1, 2)
        if table.H is not None and not len(points):
            points = joints.middle[[0, -1]]
        if len(points) != (3 if table.H is None else 2):
            raise refuse(f"{place} through", "give three points, or H with two points or none")
        live = () if table.live is None else _live(file, table.live, cases, f"{place} live")
        found[name] = Chosen(points, table.H, live, table.live)
        if not is_determined(joints, found[name]):
            fault = (
                "the three points lie in line"
                if table.H is None
                else "one point lies over the other"
            )
            raise refuse(f"{place} through", f"{fault}, so they fix no thrust line. Move one")
        if len(set(nearest_joints(joints, points))) < len(points):
            raise refuse(
                f"{place} through", "two of the points belong to one joint. Move them apart"
            )
    return found


def _point(given: schema.Through, joints: Joints, place: str) -> Array:
    if given.joint is None:
        return np.array(given.point)
    if given.joint >= len(joints):
        raise refuse(
            place,
            f"there is no joint {given.joint}. They run from 0 at the left to {len(joints) - 1}",
        )
    return joints.inner[given.joint] + given.at * (
        joints.outer[given.joint] - joints.inner[given.joint]
    )
