"""Graphical statics of arches. The names listed here are the public interface; every module beneath is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from thrustline._version import __version__

if TYPE_CHECKING:
    from graphic.verdict import Check
    from thrustline.api import draw, influence, lesson, read, read_forces, size, solve
    from thrustline.common.errors import InputError
    from thrustline.common.units import Units
    from thrustline.kinds.arch.build.model import Model
    from thrustline.kinds.arch.masonry.results import (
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
    from thrustline.kinds.arch.results.influence import InfluenceLines
    from thrustline.kinds.arch.results.result import (
        CaseResult,
        DeadLoad,
        ElasticCentre,
        Extreme,
        Range,
        Reaction,
        Result,
        SectionResult,
    )
    from thrustline.kinds.arch.results.second_order import SecondOrder
    from thrustline.kinds.arch.results.sizing import Needed, Sizing
    from thrustline.kinds.arch.results.stress import CaseCheck, Fibre, StressCheck
    from thrustline.kinds.arch.results.survey import SurveyFit
    from thrustline.kinds.arch.results.traffic import (
        Bounds,
        HangerEnvelope,
        SectionEnvelope,
        TiedEnvelopes,
        TrafficResult,
        Worst,
        WorstRange,
    )
    from thrustline.kinds.arch.tied.results import GirderSection, HangerForce, HaviarResult
    from thrustline.kinds.forces.results import (
        BeamMoment,
        BeamResult,
        ChainResult,
        Forces,
        ResultantResult,
    )
    from thrustline.publish.sheet import Sheet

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
    "common.errors",
    "common.units",
    "api",
    "kinds.arch.results.result",
    "kinds.arch.results.sizing",
    "kinds.arch.results.stress",
    "kinds.arch.results.second_order",
    "kinds.forces.results",
    "kinds.arch.masonry.results",
    "kinds.arch.results.survey",
    "kinds.arch.tied.results",
    "kinds.arch.results.traffic",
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
