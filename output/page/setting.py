"""What any set of sheets has: a title, a notation, and the options of [sheet]."""

from __future__ import annotations

from dataclasses import dataclass

from output.drawing.scales import Ladder
from output.text.figures import Notation
from output.text.language import Language


@dataclass(frozen=True)
class Options:
    """`scale` is the n of 1:n and `force_scale` the force to a centimetre; None leaves the choice to the layout.

    `camber` names the case whose deflection the centering makes up for, and `stations` is the step of its ordinates.
    """

    paper: str = "A3"
    scale: float | None = None
    force_scale: float | None = None
    language: Language = "en"
    colour: bool = True
    camber: str | None = None
    stations: float | None = None
    templates: bool = False
    owner: str = ""
    drawn_by: str = ""
    checked_by: str = ""
    date: str = ""
    number: str = ""


@dataclass(frozen=True, eq=False)
class Setting:
    """What any set of sheets has, whether or not it shows an arch."""

    title: str
    notation: Notation
    options: Options

    @property
    def lengths(self) -> Ladder:
        return Ladder(self.notation.length, self.notation.length_mm, self.options.scale)

    @property
    def forces(self) -> Ladder:
        return Ladder(self.notation.force, fixed=self.options.force_scale)
