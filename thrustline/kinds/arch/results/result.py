"""The result of an arch, as frozen values and as results.json."""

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
    """The elastic centre of a fixed arch.

    Attributes:
        x, y: Its position, in the file's unit of length.
        beta_deg: The slope of the oblique axis in degrees, anticlockwise from the horizontal.
    """

    x: float
    y: float
    beta_deg: float


@dataclass(frozen=True)
class SectionResult:
    """The forces, stresses and displacement at one section, in the file's units.

    Attributes:
        x, y: The point of the axis, to the right and up.
        N: The normal force, compression positive.
        Q: The shear force, positive where it makes M grow from left to right.
        M: The bending moment, positive with the intrados in tension.
        e: The eccentricity M/N, positive towards the extrados. None where N is zero.
        stress_extrados, stress_intrados: The edge stresses as force per length squared,
            compression positive. None without a depth.
        move_right, move_down: The displacement, positive as named. None without a modulus.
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
    """The results of one load case, in the file's units and with the signs of `SectionResult`.

    The fields from `tie` to `haviar` are None unless the arch is tied.

    Attributes:
        left, right: The reactions.
        sections: The reported sections, from the left.
        extremes: The range of "N", "Q", "M" and any edge stresses over the whole arch, not only
            over `sections`.
        drawn_left, drawn_right: The reactions that the construction on the sheets gives.
        tie: The tie force, tension positive.
        hangers, girder: Each hanger, and the girder's section there, from the left.
        girder_extremes: Like `extremes`, over the whole girder.
        side_supports: The reactions at the far ends of any side spans, upwards positive.
        haviar: The same case by Haviár's method.
        residual: How far the forces are from balancing the loads, as a share of their magnitude.
        buckling_factor: The load factor for linear buckling in the plane.
        reasons: Why `buckling_factor` is None, under that key.
        second_order: The extremes on the displaced axis. None unless the check used them.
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
    """How a funicular axis carries the load case that shaped it. Forces are in the file's unit.

    Attributes:
        case: The name of that case.
        trials: The number of trial axes that led to this one.
        eccentricity: The maximum distance of the thrust line from the axis without axial strain,
            as a share of the depth.
        H_s: The horizontal thrust of the mean thrust line, positive inwards.
        H_e: What rib shortening adds to the thrust along the oblique axis. It is usually negative.
        drawn_H_e: H_e as the construction on the sheets gives it.
    """

    case: str
    trials: int
    eccentricity: float
    H_s: float
    H_e: float
    drawn_H_e: float


class PlottedOutcome(Outcome):
    """An outcome that holds a `result`, and can also be drawn on matplotlib's axes."""

    result: Result

    @property
    def title(self) -> str:
        return self.result.title

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.result.warnings

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.result.checks

    def to_dict(self) -> dict[str, Any]:
        return self.result.to_dict()

    @abstractmethod
    def plot(self, ax: Axes | None, case: str | None) -> Axes:
        """See `Result.plot`."""


@dataclass(frozen=True, eq=False, repr=False)
class Result(Solved):
    """What `thrustline.solve` returns for an arch, or for a bridge of spans.

    A bridge of spans has `masonry` and `checks`, but no elastic `cases` and no `influence` lines.

    Every number is in the file's `units`, with x to the right and y up. `SectionResult` gives the
    signs of the forces.

    Attributes:
        title: The file's title.
        units: The units of length and force.
        segments: The number of segments in the graphical construction.
        elastic_centre: None unless the arch is fixed.
        cases: Each load case, combination and governing traffic position, by name.
        warnings: Sentences about suspect input and the limits of the theory.
        influence: The influence lines.
        traffic: The envelopes of each traffic, by name.
        dead_load: None unless the shape is funicular.
        check: The stress check. None unless the file gives an allowable stress, a depth and a load.
        masonry: The limit analysis. None unless the file has [masonry].
        survey: The fit of each curve of shape = "points".
        checks: The checks from which the `verdict` follows.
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
        """One of "passes", "fails" and "incomplete", or None if the file asks for no check."""
        return verdict_of(self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        lines = {key: getattr(self.influence, key).tolist() for key in ("x", *REACTIONS)}
        parts = {
            "segments": self.segments or None,
            "elastic_centre": self.elastic_centre,
            "survey": self.survey or None,
            "check": self.check,
            "masonry": self.masonry,
            "dead_load": self.dead_load,
            "cases": self.cases,
            "traffic": self.traffic or None,
            "influence": lines if self.segments else None,
            "warnings": self.warnings,
        }
        data = {
            "format": 1,
            "title": self.title,
            "units": plain_data(self.units),
            "axis": dict(self._axis),
        }
        data |= verdict_data(self.checks)
        return data | {key: plain_data(each) for key, each in parts.items() if each is not None}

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
        one, or for masonry the limit lines. Of a bridge of spans, `case` names a live case or a
        traffic, and the line is that at collapse. Raises InputError.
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
