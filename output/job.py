"""Everything that the sheets need to know."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from geometry.plane import Array
from graphic.analysis import Analysis
from output.blocks import GIVEN, Block, facts
from output.figures import Notation
from output.scales import Ladder


@dataclass(frozen=True)
class Options:
    """`scale` is the n of 1:n and `force_scale` the force to a centimetre; None leaves the choice to the layout."""

    paper: str = "A3"
    scale: float | None = None
    force_scale: float | None = None
    colour: bool = True
    owner: str = ""
    drawn_by: str = ""
    checked_by: str = ""
    date: str = ""
    number: str = ""


@dataclass(frozen=True, eq=False)
class Job:
    """`given` describes the arch and `given_loads` each case, in markup. `sections` holds s of those to report."""

    title: str
    analysis: Analysis
    notation: Notation
    options: Options
    given: Sequence[tuple[str, str]]
    given_loads: Mapping[str, str]
    sections: Array
    allowable: float | None = None

    @property
    def lengths(self) -> Ladder:
        return Ladder(self.notation.length, self.notation.length_mm, self.options.scale)

    @property
    def forces(self) -> Ladder:
        return Ladder(self.notation.force, fixed=self.options.force_scale)

    def given_block(self, case: str | None = None) -> Block:
        loads = [] if case is None else [("Loads", self.given_loads[case])]
        return Block("Given", [facts([*self.given, *loads])], gives_way=GIVEN)
