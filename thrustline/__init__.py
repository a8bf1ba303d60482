"""Graphical statics of arches. The names listed here are the public interface; every module beneath is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from thrustline._version import __version__

if TYPE_CHECKING:
    from graphic.verdict import Check
    from thrustline.api import draw, influence, lesson, read, read_forces, size, solve
    from thrustline.checks.stress_results import CaseCheck, Fibre, StressCheck
    from thrustline.errors import InputError
    from thrustline.forces import BeamMoment, BeamResult, ChainResult, Forces, ResultantResult
    from thrustline.lines import InfluenceLines
    from thrustline.masonry_results import (
        AbutmentCheck,
        Hinge,
        Joint,
        JointThrust,
        MasonryResult,
        MovingCollapse,
        ThrustLine,
        TrainPosition,
        Voussoir,
    )
    from thrustline.model import Model
    from thrustline.results import CaseResult, DeadLoad, ElasticCentre, Extreme, Range, Reaction, Result, SectionResult
    from thrustline.second_order_results import SecondOrder
    from thrustline.sheet import Sheet
    from thrustline.sizing import Needed, Sizing
    from thrustline.survey_results import SurveyFit
    from thrustline.tied_results import GirderSection, HangerForce, HaviarResult
    from thrustline.traffic_results import (
        Bounds,
        HangerEnvelope,
        SectionEnvelope,
        TiedEnvelopes,
        TrafficResult,
        Worst,
        WorstRange,
    )
    from thrustline.units import Units

__all__ = [
    "AbutmentCheck",
    "BeamMoment",
    "BeamResult",
    "Bounds",
    "CaseCheck",
    "CaseResult",
    "ChainResult",
    "Check",
    "DeadLoad",
    "ElasticCentre",
    "Extreme",
    "Fibre",
    "Forces",
    "GirderSection",
    "HangerEnvelope",
    "HangerForce",
    "HaviarResult",
    "Hinge",
    "InfluenceLines",
    "InputError",
    "Joint",
    "JointThrust",
    "MasonryResult",
    "Model",
    "MovingCollapse",
    "Needed",
    "Range",
    "Reaction",
    "Result",
    "ResultantResult",
    "SecondOrder",
    "SectionEnvelope",
    "SectionResult",
    "Sheet",
    "Sizing",
    "StressCheck",
    "SurveyFit",
    "ThrustLine",
    "TiedEnvelopes",
    "TrafficResult",
    "TrainPosition",
    "Units",
    "Voussoir",
    "Worst",
    "WorstRange",
    "__version__",
    "draw",
    "influence",
    "lesson",
    "read",
    "read_forces",
    "size",
    "solve",
]

_HOMES = (
    "errors",
    "units",
    "api",
    "results",
    "sizing",
    "checks.stress_results",
    "second_order_results",
    "forces",
    "masonry_results",
    "survey_results",
    "tied_results",
    "traffic_results",
)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """A name is imported when it is first used, so that a command loads no more than it needs."""
        for home in _HOMES if name in __all__ else ():
            if hasattr(module := import_module(f"thrustline.{home}"), name):
                return globals().setdefault(name, getattr(module, name))
        raise AttributeError(f"module 'thrustline' has no attribute {name!r}")
