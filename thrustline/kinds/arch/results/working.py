"""The working behind a result, from which its sheets are drawn."""

from dataclasses import dataclass, field
from functools import cached_property

from graphic.verdict import Check
from output.text.language import Language, speaking
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.checks.listing import all_checks


@dataclass(frozen=True, eq=False)
class Working:
    """A model with its analysis and checks.

    Those are computed when first needed, and again after it has been pickled or copied.
    """

    model: ArchModel
    _checks: dict[Language, tuple[Check, ...]] = field(default_factory=dict, init=False, repr=False)

    def __reduce__(self) -> tuple[type["Working"], tuple[ArchModel]]:
        return Working, (self.model,)

    @cached_property
    def inspection(self) -> Inspection:
        """The analysis, as the checks see it."""
        return Inspection.of(self.model)

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks in English."""
        return self.checks_in("en")

    def checks_in(self, language: Language) -> tuple[Check, ...]:
        """The checks in a language, each with the state that governs it."""
        if language not in self._checks:
            with speaking(language):
                self._checks[language] = all_checks(self.inspection)
        return self._checks[language]
