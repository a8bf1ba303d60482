"""The calculated results of a file of forces. The sheets show the drawn values beside them."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geometry.plane import Array, bearing, norm
from graphic.balance import beam_residual, chain_residual
from graphic.constructions.deflection import Deflection
from graphic.plane.beam import Beam
from graphic.plane.chain import Chain
from graphic.plane.forces import nearest_point
from graphic.plane.resultant import Resultant
from graphic.plane.shear import Shear
from graphic.rounding import denoised
from thrustline.common.as_json import plain_data, verdict_data
from thrustline.common.units import Units
from thrustline.inputs.document import Document
from thrustline.inputs.usual import unusual_value
from thrustline.kinds.forces.build import Constructions
from thrustline.kinds.forces.schema import ForcesFile
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import Solved


@dataclass(frozen=True)
class ResultantResult:
    """The resultant of all forces. `kind` is "force", "couple" or "equilibrium".

    `size` is its magnitude, and `clockwise` its moment about the origin. A force also has an angle,
    anticlockwise from the right, and the point `x`, `y` of its line that is nearest the origin.
    """

    kind: str
    right: float
    down: float
    size: float
    clockwise: float
    angle_deg: float | None
    x: float | None
    y: float | None
    reasons: Mapping[str, str] = field(repr=False)


@dataclass(frozen=True)
class BeamMoment:
    """The bending moment `M` at `x`. Sagging is positive."""

    x: float
    M: float


@dataclass(frozen=True)
class BeamShear:
    """The shear force just `left` and just `right` of `x`. It is dM/dx."""

    x: float
    left: float
    right: float


@dataclass(frozen=True)
class BeamDeflection:
    """How far the beam moves `down` at `x`, and its `slope` there in radians, clockwise."""

    x: float
    down: float
    slope: float


@dataclass(frozen=True)
class ElasticLine:
    """A beam's deflection in bending. `least` is its highest point, and `greatest` its lowest."""

    least: BeamDeflection
    greatest: BeamDeflection
    sections: tuple[BeamDeflection, ...]


@dataclass(frozen=True)
class BeamResult:
    """The reactions of a beam, positive upwards, and its moments.

    `least` and `greatest` are the minimum and maximum. A section on a couple lies just left of it.
    `shear` is given at the same sections. `deflection` is None without a modulus and an inertia.
    """

    V_left: float
    V_right: float
    least: BeamMoment
    greatest: BeamMoment
    sections: tuple[BeamMoment, ...]
    residual: float = 0.0
    shear: tuple[BeamShear, ...] = ()
    deflection: ElasticLine | None = None


@dataclass(frozen=True)
class ChainResult:
    """A hanging chain: its horizontal force `H`, and its reactions, positive upwards.

    `nodes` holds x and y from the left support to the right, and `pulls` the tension in each link.
    """

    H: float
    V_left: float
    V_right: float
    length: float
    nodes: tuple[tuple[float, ...], ...]
    pulls: tuple[float, ...]
    residual: float = 0.0


@dataclass(frozen=True, eq=False, repr=False)
class Forces(Solved):
    """What `thrustline.read_forces` returns. A result is None unless the file asks for it."""

    title: str
    units: Units
    resultant: ResultantResult | None
    beam: BeamResult | None
    chain: ChainResult | None
    warnings: tuple[str, ...]
    _to_outcome: Callable[["Forces"], Outcome]

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        keys = ("title", "units", "resultant", "beam", "chain", "warnings")
        parts = {key: plain_data(part) for key in keys if (part := getattr(self, key)) is not None}
        return {"format": 1} | parts | verdict_data(())

    def _as_outcome(self) -> Outcome:
        return self._to_outcome(self)


def forces_result(
    document: Document,
    file: ForcesFile,
    constructions: Constructions,
    to_outcome: Callable[[Forces], Outcome],
) -> Forces:
    """Calculate the values that stand beside the constructions."""
    resultant, beam, chain = constructions
    found = _beam(beam) if beam else None
    units = Units(file.units.length, file.units.force)
    return Forces(
        title=file.title,
        units=units,
        resultant=_resultant(resultant) if resultant else None,
        beam=found,
        chain=_chain(chain) if chain else None,
        warnings=(*document.warnings, *_odd_stiffness(beam, units), *_too_flexible(beam, found)),
        _to_outcome=to_outcome,
    )


def _odd_stiffness(beam: Beam | None, units: Units) -> Iterator[str]:
    if not (beam and (stiffness := beam.stiffness)):
        return
    yield from unusual_value("[beam]", "modulus", stiffness.modulus, units)
    first, last = beam.stations[[0, -1]]
    # That of a solid square whose side is a third of the length.
    if (inertia := stiffness.inertias.max()) > ((last - first) / 3) ** 4 / 12:
        yield (
            f"[beam] inertia: {inertia:g} {units.length}4 is too large for a beam of this length. "
            'To use another unit write it in quotes, like "8000 cm4".'
        )
    start, end = stiffness.x[[0, -1]]
    if max(first - start, end - last) > 1e-9 * (last - first):
        yield (
            f"[beam] inertia: it reaches from x = {start:g} to {end:g}, but the beam is taken from "
            f"x = {first:g} to {last:g}. If the beam is longer, give ends."
        )


def _too_flexible(beam: Beam | None, result: BeamResult | None) -> Iterator[str]:
    if beam and result and (line := result.deflection):
        share = max(line.greatest.down, -line.least.down) / float(np.ptp(beam.stations))
        if share > 0.05:
            yield (
                f"[beam]: it deflects by {share:.2g} times its length, but the theory holds only "
                "for small deflections. Check the units of modulus and inertia."
            )


def _resultant(resultant: Resultant) -> ResultantResult:
    applied = resultant.applied
    vector = resultant.vector
    # Subtracting from 0.0, or adding it, turns a negative zero into zero.
    sums = float(vector[0]), 0.0 - float(vector[1]), float(norm(vector)), applied.moment
    if not vector.any():
        kind = "couple" if applied.moment else "equilibrium"
        reasons = dict.fromkeys(["angle_deg", "x", "y"], "no force is left")
        return ResultantResult(kind, *sums, None, None, None, reasons)
    nearest = nearest_point(np.append(vector, applied.moment), np.zeros(2))
    x, y = (denoised(nearest, applied.size) + 0.0).tolist()
    return ResultantResult("force", *sums, math.degrees(bearing(vector)), x, y, {})


def _beam(beam: Beam) -> BeamResult:
    left, right = beam.applied.beam_reactions(beam.supports).tolist()
    least, greatest = (BeamMoment(*row) for row in beam.extremes().tolist())
    moments = np.c_[beam.stations, beam.applied.beam_moments(beam.stations, beam.supports)]
    sections = tuple(BeamMoment(*row) for row in moments.tolist())
    residual = beam_residual(beam.applied.forces, np.array(beam.supports), np.array([left, right]))
    shears = np.c_[beam.stations, Shear.calculated(beam).at_stations]
    shear = tuple(BeamShear(*row) for row in shears.tolist())
    deflection = _elastic_line(Deflection(beam, beam.stiffness)) if beam.stiffness else None
    return BeamResult(left, right, least, greatest, sections, residual, shear, deflection)


def _elastic_line(deflection: Deflection) -> ElasticLine:
    def at(x: Array) -> tuple[BeamDeflection, ...]:
        rows = np.c_[x, deflection.down(x), deflection.slope(x)]
        return tuple(BeamDeflection(*row) for row in rows.tolist())

    least, greatest = at(deflection.peaks)
    return ElasticLine(least, greatest, at(deflection.beam.stations))


def _chain(chain: Chain) -> ChainResult:
    left, right = chain.reactions.tolist()
    length = float(norm(np.diff(chain.nodes, axis=0)).sum())
    nodes = tuple(map(tuple, chain.nodes.tolist()))
    tensions = norm(chain.polygon.rays)
    residual = chain_residual(chain.applied.forces, chain.nodes, tensions)
    return ChainResult(chain.H, left, right, length, nodes, tuple(tensions.tolist()), residual)
