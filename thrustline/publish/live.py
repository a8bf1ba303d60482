"""What a kind of structure gives to the workbench, if it has a live view.

The workbench owns the file's text and the page. The kind owns the model and its drawing. A drag is
given as `by_mm`: how far the handle has come on the screen, in millimetres right and up.
"""

import threading
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from geometry.plane import Array
from output.drawing.scene import Scene
from thrustline.common.units import Units
from thrustline.inputs.document import Document
from thrustline.publish.outcome import Outcome

Address = tuple[str | int, ...]
"""The keys and indices that lead to a value in a file, such as ("load", 0, "x")."""


@dataclass(frozen=True)
class Selection:
    """What the user has chosen beside the text: a load case, and any trial line or vehicle's place.

    `pole` is the trial's point in the force polygon, in the file's force unit. `start` is the
    eccentricity at which the line begins, and `position` is x of a vehicle's first axle, both in
    the file's length unit.
    """

    case: str | None = None
    pole: tuple[float, float] | None = None
    start: float | None = None
    position: float | None = None


@dataclass(frozen=True)
class Readout:
    """A number under the drawing. In the `symbol`, an underscore starts the subscript.

    During a trial, `was` is the value without the trial.
    """

    symbol: str
    value: str
    unit: str
    was: str | None


@dataclass(frozen=True)
class Remark:
    """A sentence on the page. Its `tone` chooses the colour."""

    text: str
    tone: Literal["plain", "good", "bad"] = "plain"


@dataclass(frozen=True, eq=False)
class Picture:
    """One state of the drawing, with the words and numbers that follow a drag.

    `selection` is what is really shown, and `cases` has a caption for each case that can be
    chosen, under the label `chooser`. `about` says which line is drawn. `was_label` stands before
    each readout's `was`.
    """

    scene: Scene
    selection: Selection
    cases: Mapping[str, str]
    about: str
    readouts: Sequence[Readout]
    was_label: str
    notes: Sequence[Remark]
    warnings: Sequence[str]
    chooser: str = "Case"


@dataclass(frozen=True)
class LengthEdit:
    """A new `length` for the value at the first of the `addresses`, which the others copy.

    It may be rounded to a step of up to `resolution`, but must stay `within` its limits. All of
    these are in the file's `units`.
    """

    addresses: tuple[Address, ...]
    length: float
    resolution: float
    within: tuple[float, float]
    units: Units


class LiveModel(ABC):
    """One version of a file. Its methods raise InputError if the file has faults.

    A drag makes one of these at every step, so the model should be built only when it is needed.
    An outcome goes on calculating as it is asked, so a thread holds `lock` while it uses one.
    """

    trial_tables: ClassVar[tuple[str, ...]] = ()
    """The top-level tables on which a trial line depends. Typing in one of them ends the trial."""

    if_unchecked: ClassVar[str] = ""
    """What the page says in place of a verdict, if a file of this kind could ask for one."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.lock = threading.RLock()

    @abstractmethod
    def as_read(self) -> list[str]:
        """Sentences by which a misread file shows at a glance, such as its span and rise."""

    @abstractmethod
    def solve(self) -> Outcome:
        """Solve the whole file, for the verdict and the downloads."""

    @abstractmethod
    def view(self, selection: Selection, size_mm: tuple[int, int], name: str) -> "LiveView":
        """Fit the drawing to a width and height. `name` is its title if the file gives none."""


class LiveView(ABC):
    """A drawing at rest. A drag starts from it and keeps its scales."""

    @abstractmethod
    def picture(self) -> Picture:
        """The picture before any drag."""

    @abstractmethod
    def edits(self, handle: str, by_mm: Array) -> list[LengthEdit]:
        """What a drag changes in the file. Those of a trial line or a vehicle change nothing."""

    @abstractmethod
    def dragged(self, handle: str, by_mm: Array, edited: LiveModel | None) -> Picture:
        """The picture during a drag. Raises InputError.

        `edited` is the file with the drag's edits, or None if they left it as it was.
        """
