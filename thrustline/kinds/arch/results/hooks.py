"""Where an optional part of an arch adds to the results."""

from collections.abc import Iterable, Mapping

from graphic.analysis import Analysis
from graphic.constructions.case import Case
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.results.result import CaseResult, Result
from thrustline.kinds.arch.results.traffic import TrafficResult


class ResultHooks:
    """A part overrides those that it needs. Each `extend_` returns a copy with its fields set."""

    def extend_case(self, result: CaseResult, case: Case) -> CaseResult:
        """Add to the result of one load case."""
        return result

    def extend_traffic(self, result: TrafficResult, analysis: Analysis, name: str) -> TrafficResult:
        """Add to the envelopes of one traffic."""
        return result

    def extend_result(self, result: Result, inspection: Inspection) -> Result:
        """Add to the whole result, which has its checks but not yet its warnings."""
        return result

    def solution_warnings(self, inspection: Inspection) -> Iterable[str]:
        """Warnings that only the solved arch can give."""
        return ()

    def residuals(self, result: Result) -> Mapping[str, float]:
        """How far the part's forces are from equilibrium, by the table that they belong to."""
        return {}
