"""What the rest of an arch needs to know of its survey."""

from collections.abc import Mapping
from typing import Protocol

from geometry.ring import Ring
from geometry.survey.fitted_curve import Smoothed
from thrustline.kinds.arch.build import schema


class Survey(Protocol):
    """A survey that has been read and smoothed, and lacks only its section."""

    @property
    def curves(self) -> tuple[Smoothed, ...]:
        """The fitted curves, intrados first. There are none if joints were surveyed."""

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was assumed, or looks wrong."""

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences on how each file was read, such as its unit and where that came from."""

    @property
    def digests(self) -> Mapping[str, str]:
        """The SHA-256 of each file that was read, by its name."""

    def ring(self, table: schema.SectionTable) -> Ring:
        """The surveyed ring with this section. Raises ShapeError or InputError."""
