"""One arch under one case, ready to be drawn with any pole."""

from dataclasses import dataclass
from functools import cached_property

from geometry.division import divide
from graphic.constructions.case import Case
from graphic.elastic.loading import Loading
from graphic.elastic.section_forces import Sampled
from graphic.elastic.stress_check import Fibres
from graphic.masonry.structure import Structure
from graphic.tied.analysis import TiedAnalysis
from graphic.trial_line import MasonryLines, Trial
from output.live.drawing import Live
from output.live.subjects import ElasticSubject, MasonrySubject, TiedSubject
from output.text.figures import Notation
from output.text.language import speaking
from thrustline.common.units import notation_for
from thrustline.kinds.arch.build.loads import recipes
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.workbench.handles import Handles

_SEGMENTS, _MOST_SEGMENTS = 24, 100


@dataclass(frozen=True, eq=False)
class Study:
    """Where the model has no such case as is `wanted`, it shows the first. In a drag it may be `rough`.

    `unmoved` is a study that differs from this one in its loads alone, and lends what they do not change.
    """

    model: ArchModel
    wanted: str | None = None
    rough: bool = False
    unmoved: "Study | None" = None

    @cached_property
    def choices(self) -> dict[str, str]:
        """Each case with its caption. On masonry a case stands with the dead load, so it may hold no part of that."""
        masonry, parts = self.model.file.masonry, recipes(self.model.file)
        if masonry is None:
            return {name: name for name in parts}
        dead = masonry.dead
        live = [
            name
            for name in parts
            if name == masonry.live or not parts[name].keys() & parts[dead].keys()
        ]
        return {dead: dead} | {name: f"{dead} + {name}" for name in live if name != dead}

    @property
    def case(self) -> str | None:
        if self.wanted in self.choices:
            return self.wanted
        masonry = self.model.file.masonry
        return masonry.live if masonry and masonry.live else next(iter(self.choices), None)

    @property
    def notation(self) -> Notation:
        return notation_for(self.model.units)

    @cached_property
    def subject(self) -> ElasticSubject | MasonrySubject | TiedSubject:
        model, arch = self.model, self.model.arch
        loads = () if self.case is None else model.loads[self.case]
        count = min(model.file.analysis.segments or _SEGMENTS, _MOST_SEGMENTS)
        if model.masonry:
            structure = model.masonry.structure
            live = () if loads is structure.dead else loads
            return MasonrySubject(arch, MasonryLines(self._lent(structure), live, self.rough))
        if arch.tie:
            return TiedSubject(TiedAnalysis(arch, {"": loads}, count).cases[""])
        return ElasticSubject(
            Case.on(arch, Loading.on(arch, loads), divide(arch.axis, count, arch.all_hinges), None)
        )

    def _lent(self, structure: Structure) -> Structure:
        """The earlier one, which is weighed and drawn already, if the dead load is the same."""
        earlier = self.unmoved.model.masonry if self.unmoved else None
        return (
            earlier.structure if earlier and earlier.structure.dead == structure.dead else structure
        )

    @cached_property
    def fibres(self) -> Fibres | None:
        """Those of the true solution, in the arch."""
        subject = self.subject
        if isinstance(subject, MasonrySubject) or not subject.arch.ring.has_depth:
            return None
        return Fibres.of(Sampled(subject.case.whole) if self.rough else subject.case)

    @cached_property
    def handles(self) -> Handles:
        file, factors = self.model.file, dict[str, float]()
        for name in dict.fromkeys([file.masonry.dead if file.masonry else None, self.case]):
            for part, factor in recipes(file)[name].items() if name is not None else ():
                factors[part] = factors.get(part, 0.0) + factor
        with speaking(file.sheet.language):
            return Handles.of(self.model, self.subject, factors)

    def live(self, trial: Trial) -> Live:
        trial = trial if self.subject.takes_trials else Trial()
        return Live(self.subject, trial, self.notation, self.handles.grips, self.handles.bands)
