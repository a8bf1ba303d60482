"""What every set of sheets needs: a title, the units, and the options of the [sheet] table."""

from dataclasses import dataclass

from output.drawing.backdrop import Backdrop
from output.drawing.scales import SCALE_RULE, Ladder
from output.text.figures import Notation
from output.text.language import Language


@dataclass(frozen=True)
class Options:
    """The options of the input file's [sheet] table.

    `scale` is the n of 1:n, and `force_scale` is the force per centimetre of paper. None leaves
    the choice to the layout. `camber` names the load case whose deflection the centering
    compensates, and `stations` is the spacing of the centering's ordinates in model units.
    `backdrop` is the file's [picture], which lies under the elevations.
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
    backdrop: Backdrop | None = None


@dataclass(frozen=True, eq=False)
class Setting:
    """What every set of sheets needs, whether or not it shows an arch."""

    title: str
    notation: Notation
    options: Options

    @property
    def lengths(self) -> Ladder:
        """The scales that a drawing of the structure may have."""
        return Ladder(self.notation.length, self.notation.length_mm, self.options.scale, SCALE_RULE)

    @property
    def forces(self) -> Ladder:
        """The scales that a force polygon may have."""
        return Ladder(self.notation.force, fixed=self.options.force_scale, steps=SCALE_RULE)
