"""A model with the analysis and the checks behind its result."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Generic, Self, TypeVar

from graphic.verdict import Check
from output.text.language import Language, speaking

Model = TypeVar("Model")


@dataclass(frozen=True, eq=False)
class Worked(ABC, Generic[Model]):
    """All is computed when first needed, and again after it has been pickled or copied."""

    model: Model
    _checks: dict[Language, tuple[Check, ...]] = field(default_factory=dict, init=False, repr=False)

    def __reduce__(self) -> tuple[type[Self], tuple[Model]]:
        return type(self), (self.model,)

    @abstractmethod
    def _all_checks(self) -> tuple[Check, ...]:
        """Every check, in the current language."""

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks in English."""
        return self.checks_in("en")

    def checks_in(self, language: Language) -> tuple[Check, ...]:
        """The checks in a language, each with the state that governs it."""
        if language not in self._checks:
            with speaking(language):
                self._checks[language] = self._all_checks()
        return self._checks[language]
