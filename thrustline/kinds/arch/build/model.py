"""An arch file, checked and turned into a structure with its loads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from geometry.plane import Array
from geometry.stones.jointed import JointedRing
from geometry.stones.stonework import Stonework
from graphic.analysis import Analysis
from graphic.constructions.form_finding import Form
from graphic.drawn_influence import usual_sections
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase
from graphic.elastic.stress_check import Allowable
from graphic.masonry.assessment import Masonry
from graphic.traffic.envelopes import Traffic
from thrustline.common.units import Units
from thrustline.inputs.document import Document
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.materials import cracks
from thrustline.kinds.arch.build.places import sections_at
from thrustline.kinds.arch.build.survey import Survey
from thrustline.pictures.tracing import Tracing

Hooks = TypeVar("Hooks")


@dataclass(frozen=True, eq=False)
class ArchModel:
    """The arch of a `document`, in the file's units.

    `loads` holds the load cases and then the combinations. `checked` names the cases and traffic
    that the verdict covers, and `camber` the case whose deflection the centering makes up for.
    `form` holds the iterations towards a funicular axis. `parts` are the optional parts that the
    file uses, such as masonry or a tie. `rebuild` makes an equal model.
    """

    document: Document
    file: schema.ArchFile
    parts: tuple[object, ...]
    rebuild: Callable[[], "ArchModel"]
    title: str
    units: Units
    survey: Survey | None
    arch: Arch
    form: Form | None
    loads: Mapping[str, LoadCase]
    traffic: Mapping[str, Traffic]
    allowable: Allowable | None
    listed_sections: Array | None
    listed_influence_sections: Array | None
    checked: tuple[str, ...]
    camber: str | None
    warnings: tuple[str, ...] = ()
    masonry: Masonry | None = None
    tracing: Tracing | None = None
    analysis_type: Callable[..., Analysis] = Analysis

    def __reduce__(self) -> tuple[Callable[[], "ArchModel"], tuple[()]]:
        """Only the input is pickled, since the curves and loads hold functions and large caches."""
        return self.rebuild, ()

    def parts_with(self, hooks: type[Hooks]) -> list[Hooks]:
        """Those of the parts that implement one class of hooks."""
        return [part for part in self.parts if isinstance(part, hooks)]

    @property
    def source(self) -> str | None:
        """The name of the file, for messages."""
        return self.document.source

    @cached_property
    def sections(self) -> Array:
        """The arc length s of each section to report."""
        if self.listed_sections is not None:
            return self.listed_sections
        return sections_at(self.arch.axis, self.file.analysis.sections, "[analysis] sections")

    @cached_property
    def influence_sections(self) -> Array:
        """The arc length s of each section whose influence lines are drawn."""
        listed = self.listed_influence_sections
        return usual_sections(self.arch) if listed is None else listed

    @property
    def stonework(self) -> Stonework | None:
        """The voussoirs, if the arch is masonry or was surveyed joint by joint."""
        if self.masonry:
            return self.masonry.structure.bridge.spans[0].stonework
        ring = self.arch.ring
        if isinstance(ring, JointedRing):
            return Stonework.of(ring, len(ring.axis.curves))
        return None

    @property
    def dimensions(self) -> dict[str, float]:
        """The span and the rise of the axis."""
        return {"span": self.arch.axis.span, "rise": self.arch.axis.rise}

    @property
    def asks_for_a_check(self) -> bool:
        """Whether the file gives anything from which a verdict follows."""
        tables = self.file.material, self.file.girder, self.file.hangers
        return bool(self.masonry) or any(table.allowable for table in tables if table)

    @property
    def cracks(self) -> bool:
        """Whether the material is stone, brick or concrete, as far as the file shows."""
        return bool(self.masonry) or cracks(self.file, self.units)

    def allowable_of(self, member: str) -> Allowable:
        """The allowable stress of the "girder", the "tie" or the "hangers".

        A limit of their own holds for either sign. Without one, that of [material] applies.
        """
        assert self.allowable
        table = self.file.hangers if member == "hangers" else self.file.girder
        if table and table.allowable:
            return Allowable(table.allowable, table.allowable)
        return self.allowable

    def analyse(self) -> Analysis:
        """A fresh analysis, which solves each case when it is first asked for."""
        segments = self.file.analysis.segments
        return self.analysis_type(
            self.arch, self.loads, segments, self.traffic, self.form, self.masonry
        )
