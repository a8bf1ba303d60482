"""What the sheets of a file of forces need to know."""

from dataclasses import dataclass

from graphic.plane.beam import Beam
from graphic.plane.chain import Chain
from graphic.plane.resultant import Resultant
from output.page.setting import Setting


@dataclass(frozen=True, eq=False)
class ForcesJob(Setting):
    """The constructions that a file of forces asks for."""

    resultant: Resultant | None
    beam: Beam | None
    chain: Chain | None
