"""The answers to the page, for one arch file. Nothing here writes to the disk."""

import io
import zipfile
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from geometry.plane import vec
from graphic.trial_line import Trial
from output import writers
from output.drawing.scene import Scene
from output.live.frame import ScreenLayout
from output.live.held_labels import Offsets
from output.text.language import speaking
from output.text.lettering import printable
from output.writers.svg import inline_svg
from thrustline.common.errors import InputError, in_file, refuse
from thrustline.common.limits import MEGABYTE
from thrustline.inputs import reader
from thrustline.inputs.document import Document
from thrustline.kinds.arch.build.assembly import build, reloaded
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.kind import solve_arch
from thrustline.kinds.arch.present.summary import as_read
from thrustline.publish.drawing import draw_sheets
from thrustline.publish.files import folder_files
from thrustline.publish.order import Order
from thrustline.publish.solved import outcome_of
from thrustline.workbench import readings
from thrustline.workbench.handles import dragged
from thrustline.workbench.messages import Download, Drag, Judge, PageState, Redraw
from thrustline.workbench.study import Study
from thrustline.workbench.text import FileText
from thrustline.workbench.verdict import Verdict

TEXT_BYTES = MEGABYTE
_PIXELS_PER_MM = (3.9, 5.5)
"""The least and the most. Between them the drawing is 220 mm wide, so that its lettering grows on a large screen."""


@dataclass(frozen=True, eq=False)
class _AtRest:
    """A drawing with scales that fit it. A drag that starts from it keeps its `frame` and its `labels`."""

    frame: ScreenLayout
    sheet: Scene
    labels: Offsets


class Session:
    """Its methods raise InputError. The last few models are kept, so that a drag repeats only what it changes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with in_file(str(path)):
            self.text, self.warnings = _read(path)
        self._model = lru_cache(maxsize=8)(self._build)
        self._study = lru_cache(maxsize=8)(self._studied)
        self._at_rest = lru_cache(maxsize=8)(self._fitted)

    def opened(self) -> dict[str, Any]:
        """The file as it was at the start. A page that is loaded anew has any survey read anew."""
        for cache in (self._model, self._study, self._at_rest):
            cache.cache_clear()
        return {
            "name": self.path.name,
            "text": self.text,
            "warnings": self.warnings,
            "limit": TEXT_BYTES,
        }

    def as_read(self) -> list[str]:
        """The size of the arch, unless the file has faults, which the page then shows."""
        try:
            return as_read(self._model(self.text))
        except InputError:
            return []

    def redraw(self, asked: Redraw) -> dict[str, Any]:
        state = self._carried_over(asked.state, asked.tried_on)
        rest = self._at_rest(state, asked.room)
        study, sheet = self._study(state.text, state.case), rest.sheet
        if asked.drag:
            state, study = self._dragged(state, study, rest.frame, asked.drag)
        live, model = study.live(state.trial), study.model
        if asked.drag:
            with speaking(model.file.sheet.language):
                sheet, _ = live.sheet(rest.frame, sheet.title, rest.labels)
        notes = readings.notes(study, live.trial)
        if asked.drag and asked.drag.handle.startswith("load") and model.form:
            notes = [
                readings.Remark("Pending: the funicular axis is found anew when you let go."),
                *notes,
            ]
        return {
            "state": {"text": state.text, "case": study.case, **asdict(live.trial)},
            "title": sheet.title,
            "cases": list(study.choices.items()),
            "svg": inline_svg(sheet),
            "about": readings.about(study, live.trial),
            "left": "was" if model.masonry else "true",
            "figures": [asdict(each) for each in readings.figures(study, live.trial)],
            "notes": [asdict(each) for each in notes],
            "warnings": model.warnings,
        }

    def verdict(self, asked: Judge) -> dict[str, Any]:
        return asdict(Verdict.of(outcome_of(solve_arch(self._model(asked.text)))))

    def sheets(self, asked: Download) -> bytes:
        """The whole set as one PDF, or a zip of what `draw` writes."""
        outcome = outcome_of(solve_arch(self._model(asked.text)))
        drawing = draw_sheets(outcome, Order())
        if asked.format == "pdf":
            (document,) = writers.write("pdf", drawing.setting.title, drawing.sheets).values()
            return document
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name, content in folder_files(outcome, drawing, Order()).items():
                # An entry of its own has no date, so that equal input gives equal bytes.
                entry = zipfile.ZipInfo(name)
                entry.external_attr = 0o644 << 16
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return packed.getvalue()

    def _text(self, content: str) -> FileText:
        return FileText(content, self.path.suffix.lower() == ".json")

    def _carried_over(self, state: PageState, tried_on: str | None) -> PageState:
        """A trial means nothing for another axis, other loads or other units."""
        if tried_on is None:
            return state
        before, now = self._text(tried_on), self._text(state.text)
        same = all(
            before.value((table,)) == now.value((table,)) for table in ("arch", "load", "units")
        )
        return state if same else state.model_copy(update=asdict(Trial()))

    def _build(self, text: str) -> ArchModel:
        return build(Document(self._text(text).parse(), folder=self.path.parent, confined=True))

    def _studied(self, text: str, case: str | None) -> Study:
        return Study(self._model(text), case)

    def _fitted(self, state: PageState, room: tuple[float, float]) -> _AtRest:
        width, height = np.array(room) / np.clip(room[0] / 220, *_PIXELS_PER_MM)
        study = self._study(state.text, state.case)
        live = study.live(state.trial)
        frame = live.frame(max(round(width), 80), max(round(height), 100))
        with speaking(study.model.file.sheet.language):
            return _AtRest(
                frame, *live.sheet(frame, printable(study.model.title or self.path.name))
            )

    def _dragged(
        self, state: PageState, study: Study, frame: ScreenLayout, drag: Drag
    ) -> tuple[PageState, Study]:
        by, lengths = vec(drag.by[0], -drag.by[1]), study.handles.lengths.get(drag.handle)
        if lengths is None:
            return state.model_copy(
                update=asdict(self._tried(study, state.trial, frame, drag))
            ), study
        text = dragged(
            self._text(state.text), lengths, by, frame.elevation.per_mm, study.model.units
        )
        if text.content != state.text:
            is_load = lengths[0].address[0] == "load"
            model = reloaded(study.model, text.parse()) if is_load else self._model(text.content)
            study = Study(model, state.case, rough=True, unmoved=study if is_load else None)
        return state.model_copy(update={"text": text.content}), study

    def _tried(self, study: Study, trial: Trial, frame: ScreenLayout, drag: Drag) -> Trial:
        by, line = vec(drag.by[0], -drag.by[1]), study.subject.thrust(trial)
        if line and (
            place := {"pole": frame.forces, "pole-close": frame.close_up}.get(drag.handle)
        ):
            # The handle of a pole that lies beyond the close-up waits at its edge, and takes the pole from there.
            edges = place.window.corners[::2]
            on_screen = np.clip(
                np.clip(place.origin + line.polygon.pole / place.per_mm, *edges) + by, *edges
            )
            x, y = ((on_screen - place.origin) * place.per_mm).tolist()
            return Trial((x, y), trial.start)
        if line and np.isfinite(line.e) and drag.handle == "start":
            most = 0.24 * study.subject.arch.axis.span
            return Trial(
                trial.pole,
                float(np.clip(line.e + by @ line.outwards * frame.elevation.per_mm, -most, most)),
            )
        raise refuse(drag.handle, "this drawing has no such handle")


def _read(path: Path) -> tuple[str, tuple[str, ...]]:
    """The text, whatever its faults, and a warning if its encoding had to be guessed."""
    raw = reader.read_bytes(
        path,
        (".toml", ".json"),
        if_missing="Check the name, or start one with `thrustline new`",
        if_unfit="Name an arch file in TOML or JSON",
    )
    if not (decoded := reader.decode(raw)):
        raise InputError("it is not a text file. Save the arch file as plain text, in UTF-8.")
    text, encoding = decoded
    if len(text.encode()) > TEXT_BYTES:
        raise InputError(
            f"the workbench edits up to {TEXT_BYTES // MEGABYTE} MB. Move the points into a survey file."
        )
    return text, ("the file is not UTF-8, and was read as Windows-1252. A download is UTF-8.",) * (
        encoding == "cp1252"
    )
