"""A file of forces, read and solved. The values are calculated; the sheets set the drawn ones beside them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geometry.plane import bearing, norm
from graphic.balance import beam_residual, chain_residual
from graphic.plane.first_lessons import Beam, Chain, Resultant
from graphic.plane.forces import nearest_point
from graphic.rounding import denoised
from thrustline.common.as_json import plain_data, verdict_data
from thrustline.common.units import Units
from thrustline.inputs.document import Document
from thrustline.kinds.forces.build import Constructions
from thrustline.kinds.forces.schema import ForcesFile
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import Solved


@dataclass(frozen=True)
class ResultantResult:
    """`kind` is "force", "couple" or "equilibrium", and `clockwise` the moment about the origin.

    A force has its angle from the right, anticlockwise, and the point of its line that is nearest the origin.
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
    x: float
    M: float


@dataclass(frozen=True)
class BeamResult:
    """Reactions are positive upwards, and moments sagging. A section on a couple lies just left of it."""

    V_left: float
    V_right: float
    least: BeamMoment
    greatest: BeamMoment
    sections: tuple[BeamMoment, ...]
    residual: float = 0.0


@dataclass(frozen=True)
class ChainResult:
    """`nodes` holds x and y from the left support to the right, and `pulls` the force in each link between them."""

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
    return Forces(
        title=file.title,
        units=Units(file.units.length, file.units.force),
        resultant=_resultant(resultant) if resultant else None,
        beam=_beam(beam) if beam else None,
        chain=_chain(chain) if chain else None,
        warnings=document.warnings,
        _to_outcome=to_outcome,
    )


def _resultant(found: Resultant) -> ResultantResult:
    applied, vector = found.applied, found.vector
    total = np.append(vector, applied.moment)
    sums = float(vector[0]), 0.0 - float(vector[1]), float(norm(vector)), applied.moment
    if not vector.any():
        reasons = dict.fromkeys(["angle_deg", "x", "y"], "no force is left")
        return ResultantResult(
            "couple" if applied.moment else "equilibrium", *sums, None, None, None, reasons
        )
    x, y = (denoised(nearest_point(total, np.zeros(2)), applied.size) + 0.0).tolist()
    return ResultantResult("force", *sums, math.degrees(bearing(vector)), x, y, {})


def _beam(beam: Beam) -> BeamResult:
    left, right = beam.applied.beam_reactions(beam.supports).tolist()
    least, greatest = (BeamMoment(*row) for row in beam.extremes().tolist())
    moments = np.c_[beam.stations, beam.applied.beam_moments(beam.stations, beam.supports)]
    residual = beam_residual(beam.applied.forces, np.array(beam.supports), np.array([left, right]))
    return BeamResult(
        left, right, least, greatest, tuple(BeamMoment(*row) for row in moments.tolist()), residual
    )


def _chain(chain: Chain) -> ChainResult:
    (left, right), length = (
        chain.reactions.tolist(),
        float(norm(np.diff(chain.nodes, axis=0)).sum()),
    )
    nodes, pulls = tuple(map(tuple, chain.nodes.tolist())), tuple(norm(chain.polygon.rays).tolist())
    residual = chain_residual(chain.applied.forces, chain.nodes, np.array(pulls))
    return ChainResult(chain.H, left, right, length, nodes, pulls, residual)
