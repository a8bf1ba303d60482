"""The converged numbers, as frozen values and as results.json. Everything is in the file's units."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from types import MappingProxyType
from typing import Any, get_args

import numpy as np

from geometry.plane import Array
from graphic.analysis import Analysis, Case
from graphic.elastic import Reaction, denoised
from graphic.section_forces import Quantity, at_sections
from thrustline.cautions import large_movements
from thrustline.model import Model
from thrustline.units import Units

__all__ = ["CaseResult", "ElasticCentre", "Extreme", "Range", "Reaction", "Result", "SectionResult", "collect"]

_WHY_NULL = {
    "e": "N is zero, so no thrust crosses this section",
    **dict.fromkeys(["stress_extrados", "stress_intrados"], "[section] gives no depth"),
    **dict.fromkeys(["move_right", "move_down"], "[material] gives no modulus"),
}


@dataclass(frozen=True)
class ElasticCentre:
    """`beta_deg` is the slope of the oblique axis, anticlockwise from the horizontal."""

    x: float
    y: float
    beta_deg: float


@dataclass(frozen=True)
class SectionResult:
    """N and stresses are positive in compression, M with the intrados in tension, e towards the extrados.

    `e` is None where N is zero, the stresses without a depth, and the movements without a modulus.
    """

    x: float
    y: float
    N: float
    Q: float
    M: float
    e: float | None
    stress_extrados: float | None
    stress_intrados: float | None
    move_right: float | None
    move_down: float | None


@dataclass(frozen=True)
class Extreme:
    value: float
    x: float
    y: float


@dataclass(frozen=True)
class Range:
    least: Extreme
    greatest: Extreme


@dataclass(frozen=True)
class CaseResult:
    """`extremes` covers the whole arch, not only `sections`. `drawn_left` and `drawn_right` are the reactions
    that the construction on the sheets gives."""

    left: Reaction
    right: Reaction
    sections: tuple[SectionResult, ...]
    extremes: Mapping[str, Range]
    drawn_left: Reaction
    drawn_right: Reaction


@dataclass(frozen=True, eq=False)
class Result:
    """What `thrustline.solve` returns. `elastic_centre` is None unless the arch is fixed."""

    title: str
    units: Units
    segments: int
    elastic_centre: ElasticCentre | None
    cases: Mapping[str, CaseResult]
    warnings: tuple[str, ...]
    _model: Model = field(repr=False)
    _analysis: Analysis = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        return {
            "format": 1,
            "title": self.title,
            "units": asdict(self.units),
            "segments": self.segments,
            **({"elastic_centre": asdict(self.elastic_centre)} if self.elastic_centre else {}),
            "cases": {name: _case_dict(case) for name, case in self.cases.items()},
            "warnings": list(self.warnings),
        }

    def to_json(self) -> str:
        """The text of results.json."""
        return json.dumps(self.to_dict(), indent=1, allow_nan=False) + "\n"


def _case_dict(case: CaseResult) -> dict[str, Any]:
    sections = [vars(section) for section in case.sections]
    return {
        **{key: asdict(getattr(case, key)) for key in ("left", "right", "drawn_left", "drawn_right")},
        "extremes": {quantity: asdict(both) for quantity, both in case.extremes.items()},
        "sections": [
            row | {f"{key}_reason": why for key, why in _WHY_NULL.items() if row[key] is None} for row in sections
        ],
    }


def collect(model: Model) -> Result:
    analysis = Analysis(model._arch, model._loads, model._file.analysis.segments)
    sums = analysis.inertia
    centre = ElasticCentre(sums.x, sums.y, math.degrees(sums.beta)) if model._arch.supports == "fixed" else None
    cases = MappingProxyType({name: _case(case, model._sections) for name, case in analysis.cases.items()})
    warnings = (*model.warnings, *large_movements(analysis, model.units))
    return Result(model.title, model.units, len(analysis.joints) - 1, centre, cases, warnings, model, analysis)


def _case(case: Case, s: Array) -> CaseResult:
    forces, moved = at_sections(case.solution, s), case.solution.displacement(s)
    table = np.column_stack(
        [
            denoised(forces.places.point, case.arch.axis.length),
            *(forces.N, forces.Q, forces.M, forces.e, forces.stress_extrados, forces.stress_intrados),
            np.full((len(s), 2), np.nan) if moved is None else moved * [1, -1],
        ]
    )
    rows: list[Any] = [[None if math.isnan(value) else value for value in row] for row in (table + 0.0).tolist()]
    extremes = {
        quantity: Range(*(Extreme(found.value, found.x, found.y) for found in case.extremes(quantity)))
        for quantity in get_args(Quantity)
        if case.arch.ring.has_depth or not quantity.startswith("stress")
    }
    sections = tuple(SectionResult(*row) for row in rows)
    return CaseResult(*case.solution.reactions, sections, MappingProxyType(extremes), *case.drawn)
