"""An arch file, read and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geometry.axis import Axis
from geometry.division import sections
from geometry.plane import Array
from graphic.arch import Arch
from graphic.loads import LoadCase
from thrustline import schema
from thrustline.build_arch import build_arch, locate
from thrustline.build_loads import build_cases
from thrustline.cautions import cautions
from thrustline.checking import check
from thrustline.units import Units


@dataclass(frozen=True, eq=False)
class Model:
    """What `thrustline.read` returns. `cases` names the load cases and then the combinations."""

    title: str
    units: Units
    cases: tuple[str, ...]
    warnings: tuple[str, ...]
    _source: str | None = field(repr=False)
    _file: schema.ArchFile = field(repr=False)
    _arch: Arch = field(repr=False)
    _loads: Mapping[str, LoadCase] = field(repr=False)
    _sections: Array = field(repr=False)


def build(data: Any, warnings: tuple[str, ...] = (), source: str | None = None) -> Model:
    file = check(data)
    units = Units(file.units.length, file.units.force)
    arch = build_arch(file)
    loads = build_cases(file, arch)
    warnings += tuple(cautions(file, arch, units))
    reported = _sections(file.analysis.sections, arch.axis)
    return Model(file.title, units, tuple(loads), warnings, source, file, arch, loads, reported)


def _sections(wanted: int | tuple[schema.Place, ...], axis: Axis) -> Array:
    if isinstance(wanted, int):
        return sections(axis, wanted)

    def find(place: schema.Place) -> float:
        s = locate(axis, place, "[analysis] sections")
        # A load at the x of a post lands on its head, but a section asked for there is the springing.
        for end, springing in ((0.0, axis.left), (axis.length, axis.right)):
            if place.x is not None and abs(place.x - springing[0]) <= axis.tolerance:
                return end
        return s

    return np.array([find(place) for place in wanted])
