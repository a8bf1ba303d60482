"""The converged numbers, as frozen values and as results.json. Everything is in the file's units."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from graphic.analysis import Analysis
from graphic.elastic.influence import REACTIONS
from graphic.elastic.solution import Reaction
from graphic.verdict import Check, Verdict, verdict_of
from thrustline.common.as_json import json_text, plain_data, verdict_data
from thrustline.common.units import Units
from thrustline.kinds.arch.build.model import Model
from thrustline.kinds.arch.results.influence import InfluenceLines
from thrustline.publish.sheet import Sheet

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from thrustline.kinds.arch.checks.inspection import Inspection
    from thrustline.kinds.arch.masonry.results import MasonryResult
    from thrustline.kinds.arch.results.second_order import SecondOrder
    from thrustline.kinds.arch.results.stress import StressCheck
    from thrustline.kinds.arch.results.survey import SurveyFit
    from thrustline.kinds.arch.results.traffic import TrafficResult
    from thrustline.kinds.arch.tied.results import GirderSection, HangerForce, HaviarResult

__all__ = [
    "CaseResult",
    "DeadLoad",
    "ElasticCentre",
    "Extreme",
    "Range",
    "Reaction",
    "Result",
    "SectionResult",
]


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
    that the construction on the sheets gives. The fields from `tie` to `haviar` are None unless the arch is tied.

    `residual` is how far these forces are from balancing the loads, as a share of their size. `buckling_factor` is
    that of linear buckling in the plane; where it is None, `reasons` says why. `second_order` is None unless the
    check used it.
    """

    left: Reaction
    right: Reaction
    sections: tuple[SectionResult, ...]
    extremes: Mapping[str, Range]
    drawn_left: Reaction
    drawn_right: Reaction
    tie: float | None = None
    hangers: tuple[HangerForce, ...] | None = None
    girder: tuple[GirderSection, ...] | None = None
    girder_extremes: Mapping[str, Range] | None = None
    side_supports: tuple[float, ...] | None = None
    haviar: HaviarResult | None = None
    residual: float = 0.0
    buckling_factor: float | None = None
    reasons: Mapping[str, str] = field(default_factory=dict, repr=False)
    second_order: SecondOrder | None = None


@dataclass(frozen=True)
class DeadLoad:
    """How a funicular axis carries the `case` that shaped it.

    `H_s` is the thrust of the mean line, and `H_e` what the shortening of the rib adds along the oblique axis.
    `eccentricity` is the greatest distance of the thrust from the axis in bending alone, in depths.
    """

    case: str
    trials: int
    eccentricity: float
    H_s: float
    H_e: float
    drawn_H_e: float


@dataclass(frozen=True, eq=False)
class Result:
    """What `thrustline.solve` returns.

    `elastic_centre` is None unless the arch is fixed, `dead_load` unless its shape is funicular, `check` unless
    the file gives an allowable stress and a depth, and `masonry` unless it has that table. `survey` has an entry
    for each curve of shape = "points".
    """

    title: str
    units: Units
    segments: int
    elastic_centre: ElasticCentre | None
    cases: Mapping[str, CaseResult]
    warnings: tuple[str, ...]
    influence: InfluenceLines = field(repr=False)
    traffic: Mapping[str, TrafficResult]
    dead_load: DeadLoad | None
    check: StressCheck | None
    masonry: MasonryResult | None
    _model: Model = field(repr=False)
    _inspection: Inspection = field(repr=False)
    survey: tuple[SurveyFit, ...] = ()
    checks: tuple[Check, ...] = ()

    @property
    def verdict(self) -> Verdict | None:
        """What follows from `checks`: "passes", "fails" or "incomplete". None if the file asks for no check."""
        return verdict_of(self.checks)

    @property
    def _analysis(self) -> Analysis:
        return self._inspection.analysis

    @property
    def _source(self) -> str | None:
        return self._model._source

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        parts = {
            "segments": self.segments,
            "elastic_centre": self.elastic_centre,
            "survey": self.survey or None,
            "check": self.check,
            "masonry": self.masonry,
            "dead_load": self.dead_load,
            "cases": self.cases,
            "traffic": self.traffic or None,
            "influence": {key: getattr(self.influence, key).tolist() for key in ("x", *REACTIONS)},
            "warnings": self.warnings,
        }
        head = {
            "format": 1,
            "title": self.title,
            "units": plain_data(self.units),
            "axis": self._model._dimensions,
        }
        return (
            head
            | verdict_data(self.checks)
            | {key: plain_data(each) for key, each in parts.items() if each is not None}
        )

    def to_json(self) -> str:
        """The text of results.json."""
        return json_text(self.to_dict())

    def sheets(
        self, *, paper: str | None = None, scale: str | float | None = None
    ) -> Mapping[str, Sheet]:
        """The sheets that `thrustline.draw` would write, by name and in their order. Raises InputError."""
        # Imported here, as below, because it builds on this module and `solve` alone needs no drawing.
        from thrustline.publish.order import Order

        return Order.of(paper, scale).sheets(self)

    def plot(self, ax: Axes | None = None, case: str | None = None) -> Axes:
        """Draw the arch and a line of thrust in the model's units, on `ax` or a new figure, and return the Axes.

        Without a `case` it is that of the first one, or for masonry the limit lines. Raises InputError.
        """
        from thrustline.kinds.arch.present.plot import plot

        return plot(self, ax, case)

    def _repr_html_(self) -> str:
        from output.writers.index import cell
        from thrustline.publish.files import found

        return cell(self.title, found(self))
