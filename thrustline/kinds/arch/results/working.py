"""The working behind a result, from which its sheets are drawn."""

from dataclasses import dataclass
from functools import cached_property

from graphic.verdict import Check
from output.text.language import speaking
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.listing import all_checks


@dataclass(frozen=True, eq=False)
class Working:
    """A model with its analysis and checks.

    Those are computed when first needed, and again after it has been pickled or copied.
    """

    model: ArchModel

    def __reduce__(self) -> tuple[type["Working"], tuple[ArchModel]]:
        return Working, (self.model,)

    @cached_property
    def inspection(self) -> Inspection:
        """The analysis, as the checks see it."""
        return Inspection.of(self.model)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """The checks in English, each with the state that governs it."""
        with speaking("en"):
            return all_checks(self.inspection)
