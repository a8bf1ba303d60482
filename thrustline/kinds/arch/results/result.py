"""The converged numbers, as frozen values and as results.json. Everything is in the file's units."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from graphic.elastic.influence import REACTIONS
from graphic.elastic.solution import Reaction
from graphic.verdict import Check, Verdict, verdict_of
from thrustline.common.as_json import plain_data, verdict_data
from thrustline.common.units import Units
from thrustline.kinds.arch.results.extremes import Range, edge_stresses
from thrustline.kinds.arch.results.influence import InfluenceLines
from thrustline.kinds.arch.results.masonry import MasonryResult
from thrustline.kinds.arch.results.second_order import SecondOrder
from thrustline.kinds.arch.results.stress import StressCheck
from thrustline.kinds.arch.results.survey import SurveyFit
from thrustline.kinds.arch.results.tied import GirderSection, HangerForce, HaviarResult
from thrustline.kinds.arch.results.traffic import TrafficResult
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import Solved

if TYPE_CHECKING:
    from matplotlib.axes import Axes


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


class PlottedOutcome(Outcome):
    """An outcome that can also be drawn on matplotlib's axes."""

    @abstractmethod
    def plot(self, ax: Axes | None, case: str | None) -> Axes:
        """See `Result.plot`."""


@dataclass(frozen=True, eq=False, repr=False)
class Result(Solved):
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
    influence: InfluenceLines
    traffic: Mapping[str, TrafficResult]
    dead_load: DeadLoad | None
    check: StressCheck | None
    masonry: MasonryResult | None
    _axis: Mapping[str, float]
    _to_outcome: Callable[[Result], PlottedOutcome]
    survey: tuple[SurveyFit, ...] = ()
    checks: tuple[Check, ...] = ()

    @property
    def verdict(self) -> Verdict | None:
        """What follows from `checks`: "passes", "fails" or "incomplete". None if the file asks for no check."""
        return verdict_of(self.checks)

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
            "axis": dict(self._axis),
        }
        return (
            head
            | verdict_data(self.checks)
            | {key: plain_data(each) for key, each in parts.items() if each is not None}
        )

    def rows(self) -> list[dict[str, Any]]:
        """One row of key figures for each case, as `pandas.DataFrame` takes them.

        All are in the file's units, with the signs of `SectionResult`. Every row has the same
        keys, and a figure that does not exist is None. `peak_stress` is the edge stress of the
        greatest magnitude anywhere in the arch, with its sign, by first-order theory. `verdict`
        is that of the whole file.
        """
        return [
            {"case": name, **_key_figures(case), "verdict": self.verdict}
            for name, case in self.cases.items()
        ]

    def plot(self, ax: Axes | None = None, case: str | None = None) -> Axes:
        """Draw the arch and a thrust line in the model's units, and return the Axes.

        It is drawn on `ax`, or on a new figure. Without a `case` the line is that of the first
        one, or for masonry the limit lines. Raises InputError.
        """
        return self._as_outcome().plot(ax, case)

    def _as_outcome(self) -> PlottedOutcome:
        return self._to_outcome(self)


def _key_figures(case: CaseResult) -> dict[str, float | None]:
    row: dict[str, float | None] = {}
    for side, reaction in (("left", case.left), ("right", case.right)):
        row |= {f"H_{side}": reaction.H, f"V_{side}": reaction.V, f"M_{side}": reaction.M}
    for quantity in "NM":
        row[f"{quantity}_min"] = case.extremes[quantity].least.value
        row[f"{quantity}_max"] = case.extremes[quantity].greatest.value
    stresses = edge_stresses(case.extremes)
    displaced = edge_stresses(case.second_order.extremes) if case.second_order else []
    in_girder = edge_stresses(case.girder_extremes or {})
    return row | {
        "stress_min": min(stresses, default=None),
        "stress_max": max(stresses, default=None),
        "peak_stress": max(stresses, key=abs, default=None),
        "second_order_peak_stress": max(displaced, key=abs, default=None),
        "girder_peak_stress": max(in_girder, key=abs, default=None),
        "tie": case.tie,
        "buckling_factor": case.buckling_factor,
    }
