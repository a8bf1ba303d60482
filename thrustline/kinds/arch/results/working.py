"""The working behind a result, from which its sheets are drawn."""

from functools import cached_property

from graphic.verdict import Check
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.listing import all_checks
from thrustline.kinds.worked import Worked


class Working(Worked[ArchModel]):
    """An arch with its analysis and checks."""

    @cached_property
    def inspection(self) -> Inspection:
        """The analysis, as the checks see it."""
        return Inspection.of(self.model)

    def _all_checks(self) -> tuple[Check, ...]:
        return all_checks(self.inspection)
