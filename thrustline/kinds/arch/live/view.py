"""The arch behind the workbench's interface."""

from functools import cached_property, lru_cache

import numpy as np

from geometry.plane import Array
from graphic.trial_line import Trial
from output.drawing.scene import Scene
from output.live.frame import Viewport
from output.text.language import speaking
from output.text.lettering import printable
from thrustline.common.errors import refuse
from thrustline.kinds.arch.build.assembly import build, reloaded
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.kind import solve_arch
from thrustline.kinds.arch.live import remarks
from thrustline.kinds.arch.live.readouts import readouts
from thrustline.kinds.arch.live.study import Study
from thrustline.kinds.arch.present.summary import as_read
from thrustline.publish.live import LengthEdit, LiveModel, LiveView, Picture, Remark, Selection
from thrustline.publish.outcome import Outcome
from thrustline.publish.solved import outcome_of

_MAX_START = 0.24
"""The maximum eccentricity at the start of a trial line, in spans. From 0.25 it has no handle."""
_AXIS_PENDING = Remark("Pending: the funicular axis is recalculated when you let go.")

# A new trial or a new size of the window needs no new study.
_study = lru_cache(maxsize=8)(Study)


class LiveArch(LiveModel):
    """One version of an arch file."""

    trial_tables = ("arch", "load", "units")
    if_unchecked = (
        "Nothing is checked. Give the material an allowable stress and the section a depth, "
        "or add masonry."
    )

    @cached_property
    def model(self) -> ArchModel:
        return build(self.document)

    def as_read(self) -> list[str]:
        return as_read(self.model)

    def solve(self) -> Outcome:
        return outcome_of(solve_arch(self.model))

    def view(self, selection: Selection, size_mm: tuple[int, int], name: str) -> LiveView:
        return ArchView(_study(self.model, selection.case), selection, size_mm, name)


class ArchView(LiveView):
    """An arch's elevation and force polygon. A drag keeps their scales and their labels' places."""

    def __init__(
        self, study: Study, selection: Selection, size_mm: tuple[int, int], name: str
    ) -> None:
        self._study = study
        self._trial = Trial(selection.pole, selection.start)
        drawing = study.drawing(self._trial)
        self._layout = drawing.frame(*size_mm)
        title = printable(study.model.title or name)
        with speaking(study.model.file.sheet.language):
            self._scene, self._labels = drawing.sheet(self._layout, title)

    def picture(self) -> Picture:
        return _picture(self._study, self._study.drawing(self._trial).trial, self._scene)

    def edits(self, handle: str, by_mm: Array) -> list[LengthEdit]:
        return self._study.handles.edits(handle, by_mm, self._layout.elevation.per_mm)

    def dragged(self, handle: str, by_mm: Array, edited: LiveModel | None) -> Picture:
        handles = self._study.handles
        trial = self._trial if handle in handles.lengths else self._dragged_trial(handle, by_mm)
        moves_load = handles.moves_load(handle)
        study = self._edited_study(edited, moves_load) if edited else self._study
        drawing = study.drawing(trial)
        with speaking(study.model.file.sheet.language):
            scene, _ = drawing.sheet(self._layout, self._scene.title, self._labels)
        pending = [_AXIS_PENDING] if moves_load and study.model.form else []
        return _picture(study, drawing.trial, scene, *pending)

    def _edited_study(self, edited: LiveModel, only_loads: bool) -> Study:
        before = self._study
        if only_loads:
            model = reloaded(before.model, edited.document.data)
            return Study(model, before.wanted, rough=True, before=before)
        assert isinstance(edited, LiveArch)
        return Study(edited.model, before.wanted, rough=True)

    def _dragged_trial(self, handle: str, by_mm: Array) -> Trial:
        subject = self._study.subject
        line = subject.thrust(self._trial)
        viewport = {"pole": self._layout.forces, "pole-close": self._layout.close_up}.get(handle)
        if line and viewport:
            return Trial(_dragged_pole(line.polygon.pole, by_mm, viewport), self._trial.start)
        if line and handle == "start" and np.isfinite(line.e):
            start = line.e + by_mm @ line.outwards * self._layout.elevation.per_mm
            limit = _MAX_START * self._study.model.arch.axis.span
            return Trial(self._trial.pole, float(np.clip(start, -limit, limit)))
        raise refuse(handle, "this drawing has no such handle")


def _dragged_pole(pole: Array, by_mm: Array, viewport: Viewport) -> tuple[float, float]:
    """The pole after a drag, kept inside the viewport."""
    low, high = viewport.window.corners[::2]
    # The handle of a pole outside the close-up waits at its edge, and the drag starts from there.
    taken_at = np.clip(viewport.origin + pole / viewport.per_mm, low, high)
    moved_to = np.clip(taken_at + by_mm, low, high)
    x, y = ((moved_to - viewport.origin) * viewport.per_mm).tolist()
    return x, y


def _picture(study: Study, trial: Trial, scene: Scene, *first_notes: Remark) -> Picture:
    return Picture(
        scene=scene,
        selection=Selection(study.case, trial.pole, trial.start),
        cases=study.choices,
        about=remarks.about(study.subject, trial),
        readouts=readouts(study, trial),
        was_label="was" if study.model.masonry else "true",
        notes=[*first_notes, *remarks.notes(study, trial)],
        warnings=study.model.warnings,
    )


LIVE_MODEL = LiveArch
