"""What the sheets of a file of forces need to know."""

from dataclasses import dataclass

from graphic.plane.first_lessons import Beam, Chain, Resultant
from output.page.setting import Setting


@dataclass(frozen=True, eq=False)
class ForcesJob(Setting):
    """The constructions that a file of forces asks for."""

    resultant: Resultant | None
    beam: Beam | None
    chain: Chain | None
