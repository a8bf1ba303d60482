"""A bridge of spans behind the workbench's interface."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

from geometry.plane import Array
from graphic.rounding import round_down
from output.drawing.scene import Scene
from output.text.language import speaking
from output.text.lettering import printable
from thrustline.common.errors import refuse
from thrustline.kinds.arch.live.bridge_words import about_bridge, bridge_notes, bridge_readouts
from thrustline.kinds.arch.results.theory_warnings import solvable
from thrustline.kinds.assembly import present
from thrustline.kinds.assembly.kind import solve_assembly
from thrustline.kinds.assembly.live.handles import VEHICLE
from thrustline.kinds.assembly.live.study import BridgeStudy
from thrustline.kinds.assembly.model import AssemblyModel, read_assembly
from thrustline.publish.live import LengthEdit, LiveModel, LiveView, Picture, Remark, Selection
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import outcome_of

_STEPS_PER_MM = 4
"""A whole bridge is drawn so small that a dragged value is rounded only to about one pixel."""

# A new size of the window needs no new study.
_study = lru_cache(maxsize=8)(BridgeStudy)


class LiveBridge(LiveModel):
    """One version of a file with [[span]]."""

    @cached_property
    def model(self) -> AssemblyModel:
        return read_assembly(self.document)

    def as_read(self) -> list[str]:
        return present.as_read(self.model)

    def solve(self) -> Outcome:
        return outcome_of(solve_assembly(self.model))

    def view(self, selection: Selection, size_mm: tuple[int, int], name: str) -> LiveView:
        with solvable():
            return BridgeView(_study(self.model, selection.case, selection.position), size_mm, name)


class BridgeView(LiveView):
    """A bridge's elevation. A drag keeps its scale and its labels' places."""

    def __init__(self, study: BridgeStudy, size_mm: tuple[int, int], name: str) -> None:
        self._study = study
        self._layout = study.drawing.frame(*size_mm)
        title = printable(study.model.title or name)
        with speaking(study.model.file.sheet.language):
            self._scene, self._labels = study.drawing.sheet(self._layout, title)

    def picture(self) -> Picture:
        return _picture(self._study, self._scene)

    def edits(self, handle: str, by_mm: Array) -> list[LengthEdit]:
        edits = self._study.handles.edits(handle, by_mm, self._layout.elevation.per_mm)
        return [replace(edit, resolution=edit.resolution / _STEPS_PER_MM) for edit in edits]

    def dragged(self, handle: str, by_mm: Array, edited: LiveModel | None) -> Picture:
        study = self._dragged_study(handle, by_mm, edited)
        with solvable():
            with speaking(study.model.file.sheet.language):
                scene, _ = study.drawing.sheet(self._layout, self._scene.title, self._labels)
            return _picture(study, scene)

    def _dragged_study(self, handle: str, by_mm: Array, edited: LiveModel | None) -> BridgeStudy:
        study = self._study
        if handle not in study.handles.lengths:
            raise refuse(handle, "this drawing has no such handle")
        if handle == VEHICLE and study.train:
            per_mm = self._layout.elevation.per_mm
            step = round_down(per_mm / _STEPS_PER_MM, (1.0, 2.0, 5.0))
            return replace(study, x=step * round((study.train.x + by_mm[0] * per_mm) / step))
        if edited is None:
            return study
        assert isinstance(edited, LiveBridge)
        before = study.model if study.handles.moves_load(handle) else None
        return replace(study, model=edited.model, before=before)


def _picture(study: BridgeStudy, scene: Scene) -> Picture:
    position, n = study.subject.position, study.notation
    required = study.model.masonry.least_collapse_factor
    x = study.train.x if study.train and study.x is not None else None
    return Picture(
        scene=scene,
        selection=Selection(study.case, position=x),
        cases=study.choices,
        about=about_bridge(position),
        readouts=bridge_readouts(position, n),
        was_label="",
        notes=[*bridge_notes(position, required, n), *_traffic_notes(study)],
        warnings=study.model.warnings,
    )


def _traffic_notes(study: BridgeStudy) -> Iterator[Remark]:
    run = study.runs.get(study.case)
    if run is None:
        return
    if run.traffic.uniform:
        yield Remark("The uniform load covers the lengths that sink in the mechanism.")
    if run.traffic.other_behind:
        yield Remark("The axles have the first of their spacings. The verdict tries them all.")


LIVE_MODEL = LiveBridge
