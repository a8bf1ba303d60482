"""What the rest of an arch needs to know of its survey."""

from collections.abc import Callable
from typing import Protocol

from geometry.ring import Ring
from geometry.sections import Section
from geometry.survey.fitted_curve import Smoothed
from thrustline.kinds.arch.build import schema

SectionOf = Callable[[schema.SectionTable], Section]


class Survey(Protocol):
    @property
    def curves(self) -> tuple[Smoothed, ...]: ...

    @property
    def warnings(self) -> tuple[str, ...]: ...

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences on how each file was read that are no warnings, such as its unit and where that came from."""

    def ring(self, table: schema.SectionTable, section_of: SectionOf) -> Ring: ...
