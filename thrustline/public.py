"""The public interface, which the package `thrustline` offers under its own name."""

from graphic.elastic.solution import Reaction
from graphic.verdict import Check
from thrustline._version import __version__
from thrustline.api import (
    draw,
    influence,
    lesson,
    read,
    read_forces,
    read_profile,
    read_truss,
    report,
    size,
    solve,
)
from thrustline.common.errors import InputError
from thrustline.common.units import Units
from thrustline.kinds.arch.results.blocks import (
    BlockContact,
    BlockLoad,
    ContactForce,
    EquilibriumState,
    PassiveLoad,
    RigidBlock,
)
from thrustline.kinds.arch.results.dome import DomeResult
from thrustline.kinds.arch.results.extremes import Extreme, Range, Worst, WorstRange
from thrustline.kinds.arch.results.influence import InfluenceLines
from thrustline.kinds.arch.results.masonry import (
    AbutmentCheck,
    Hinge,
    Joint,
    JointThrust,
    MasonryResult,
    MovingCollapse,
    OpenJoint,
    PassiveResistance,
    PierCheck,
    SpanResult,
    SpreadingResult,
    SpreadStep,
    ThrustLine,
    TrainPosition,
    Voussoir,
)
from thrustline.kinds.arch.results.result import (
    CaseResult,
    DeadLoad,
    ElasticCentre,
    Result,
    SectionResult,
)
from thrustline.kinds.arch.results.second_order import SecondOrder
from thrustline.kinds.arch.results.sizing import Needed, Sizing
from thrustline.kinds.arch.results.stress import CaseCheck, Fibre, StressCheck
from thrustline.kinds.arch.results.survey import SurveyFit
from thrustline.kinds.arch.results.tied import GirderSection, HangerForce, HaviarResult
from thrustline.kinds.arch.results.traffic import (
    Bounds,
    HangerEnvelope,
    SectionEnvelope,
    TiedEnvelopes,
    TrafficResult,
)
from thrustline.kinds.building.results import ArchThrust, BaseCheck, BuildingResult, Crack, TieForce
from thrustline.kinds.forces.results import (
    BeamDeflection,
    BeamMoment,
    BeamResult,
    BeamShear,
    ChainResult,
    ElasticLine,
    Forces,
    ResultantResult,
)
from thrustline.kinds.profile.results import CrossSection, ProfileResult
from thrustline.kinds.truss.results import (
    TrussBar,
    TrussNode,
    TrussReaction,
    TrussResult,
    TrussThrust,
)
from thrustline.model import Model
from thrustline.publish.sheet import Sheet

__all__ = [
    "AbutmentCheck",
    "ArchThrust",
    "BaseCheck",
    "BeamDeflection",
    "BeamMoment",
    "BeamResult",
    "BeamShear",
    "BlockContact",
    "BlockLoad",
    "Bounds",
    "BuildingResult",
    "CaseCheck",
    "CaseResult",
    "ChainResult",
    "Check",
    "ContactForce",
    "Crack",
    "CrossSection",
    "DeadLoad",
    "DomeResult",
    "ElasticCentre",
    "ElasticLine",
    "EquilibriumState",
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
    "OpenJoint",
    "PassiveLoad",
    "PassiveResistance",
    "PierCheck",
    "ProfileResult",
    "Range",
    "Reaction",
    "Result",
    "ResultantResult",
    "RigidBlock",
    "SecondOrder",
    "SectionEnvelope",
    "SectionResult",
    "Sheet",
    "Sizing",
    "SpanResult",
    "SpreadStep",
    "SpreadingResult",
    "StressCheck",
    "SurveyFit",
    "ThrustLine",
    "TieForce",
    "TiedEnvelopes",
    "TrafficResult",
    "TrainPosition",
    "TrussBar",
    "TrussNode",
    "TrussReaction",
    "TrussResult",
    "TrussThrust",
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
    "read_profile",
    "read_truss",
    "report",
    "size",
    "solve",
]
