"""One arch under one case, ready to be drawn with any pole."""

from dataclasses import dataclass
from functools import cached_property

from geometry.division import divide
from graphic.constructions.case import Case
from graphic.elastic.loading import Loading
from graphic.elastic.section_forces import Sampled
from graphic.elastic.stress_check import Fibres
from graphic.masonry.one_position import OnePosition
from graphic.tied.analysis import TiedAnalysis
from graphic.trial_line import MasonryLines, Trial
from output.live.drawing import Live
from output.live.masonry import BridgeSubject, MasonrySubject
from output.live.subjects import ElasticSubject, TiedSubject
from output.text.figures import Notation
from output.text.language import speaking
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.live.cases import captions, load_factors, reused
from thrustline.kinds.arch.live.handles import Handles

ArchSubject = ElasticSubject | MasonrySubject | BridgeSubject | TiedSubject
_DEFAULT_SEGMENTS = 24
_MAX_SEGMENTS = 100


@dataclass(frozen=True, eq=False)
class Study:
    """The calculations behind the drawing of the `wanted` case, or else of the default one.

    A `rough` study is quick enough for a drag: it samples the stresses and the admissible region.
    `before` is a study that differs only in its loads, and whose masonry may be used again.
    """

    model: ArchModel
    wanted: str | None = None
    rough: bool = False
    before: "Study | None" = None

    @cached_property
    def choices(self) -> dict[str, str]:
        """The caption of each case that can be shown."""
        return captions(self.model.file)

    @property
    def case(self) -> str | None:
        """The case that is shown, or None if the file has no loads."""
        if self.wanted in self.choices:
            return self.wanted
        masonry = self.model.file.masonry
        if masonry and masonry.live:
            return masonry.live
        return next(iter(self.choices), None)

    @property
    def notation(self) -> Notation:
        return notation_for(self.model.units)

    @cached_property
    def subject(self) -> ArchSubject:
        """The arch under the loads of the case."""
        model = self.model
        arch = model.arch
        loads = () if self.case is None else model.loads[self.case]
        if model.masonry:
            structure = model.masonry.structure
            live = () if loads is structure.dead else loads
            structure = reused(structure, self.before.model.masonry if self.before else None)
            if len(structure.bond.collars):
                return BridgeSubject(arch, OnePosition(structure, live))
            return MasonrySubject(arch, MasonryLines(structure, live, self.rough))
        count = min(model.file.analysis.segments or _DEFAULT_SEGMENTS, _MAX_SEGMENTS)
        if arch.tie:
            return TiedSubject(TiedAnalysis(arch, {"": loads}, count).cases[""])
        loading = Loading.on(arch, loads)
        division = divide(arch.axis, count, arch.all_hinges)
        return ElasticSubject(Case.on(arch, loading, division, None))

    @cached_property
    def fibres(self) -> Fibres | None:
        """The extreme fibre stresses in the arch, for the true solution and not for a trial."""
        subject = self.subject
        if isinstance(subject, MasonrySubject | BridgeSubject) or not subject.arch.ring.has_depth:
            return None
        return Fibres.of(Sampled(subject.case.whole) if self.rough else subject.case)

    @cached_property
    def handles(self) -> Handles:
        with speaking(self.model.file.sheet.language):
            return Handles.of(self.model, self.subject, load_factors(self.model.file, self.case))

    def drawing(self, trial: Trial) -> Live:
        """The drawing with a trial line. An arch that takes no trials ignores it."""
        if not self.subject.takes_trials:
            trial = Trial()
        return Live(self.subject, trial, self.notation, self.handles.grips, self.handles.bands)
