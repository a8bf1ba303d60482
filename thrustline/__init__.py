"""Graphical statics of arches. The names listed here are the public interface; every module beneath is private."""

from thrustline._version import __version__
from thrustline.api import draw, read, solve
from thrustline.errors import InputError
from thrustline.model import Model
from thrustline.results import CaseResult, ElasticCentre, Extreme, Range, Reaction, Result, SectionResult
from thrustline.units import Units

__all__ = [
    "CaseResult",
    "ElasticCentre",
    "Extreme",
    "InputError",
    "Model",
    "Range",
    "Reaction",
    "Result",
    "SectionResult",
    "Units",
    "__version__",
    "draw",
    "read",
    "solve",
]
