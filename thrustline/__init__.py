"""Graphical statics of arches. The names listed here are the public interface; every module beneath is private."""

from thrustline._version import __version__
from thrustline.api import draw, influence, lesson, read, read_forces, size, solve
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
from thrustline.verdict import CaseCheck, Fibre, StressCheck

__all__ = [
    "AbutmentCheck",
    "BeamMoment",
    "BeamResult",
    "Bounds",
    "CaseCheck",
    "CaseResult",
    "ChainResult",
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
