"""The answers to the page, for one file. Nothing here writes to the disk."""

from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

from geometry.plane import vec
from output.writers.svg import inline_svg
from thrustline.common.errors import InputError, in_file
from thrustline.inputs.document import Document
from thrustline.kinds import registry
from thrustline.publish.live import LiveModel, LiveView, Picture, Selection
from thrustline.workbench import downloads
from thrustline.workbench.lengths import with_edits
from thrustline.workbench.messages import Download, Judge, PageState, Redraw
from thrustline.workbench.text import TEXT_BYTES, FileText, read_text
from thrustline.workbench.verdict import PageVerdict

_DRAWING_WIDTH_MM = 220
"""The drawing keeps this width if it can, so that its lettering grows on a large screen."""
_MIN_PIXELS_PER_MM = 3.9
_MAX_PIXELS_PER_MM = 5.5


class Session:
    """The workbench for one file. Its methods raise InputError if a text has faults.

    The last few models and views are kept, so that a drag repeats only what it changes.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        with in_file(str(path)):
            self.text, self.warnings = read_text(path)
        self._model = lru_cache(maxsize=8)(self._new_model)
        self._view = lru_cache(maxsize=8)(self._new_view)

    def opened(self) -> dict[str, Any]:
        """The file as it was at the start. Any survey file will be read again."""
        self._model.cache_clear()
        self._view.cache_clear()
        return {
            "name": self.path.name,
            "text": self.text,
            "warnings": self.warnings,
            "limit": TEXT_BYTES,
        }

    def as_read(self) -> list[str]:
        """The size of the structure, or nothing if the file has faults. The page shows those."""
        try:
            return self._model(self.text).as_read()
        except InputError:
            return []

    def redraw(self, request: Redraw) -> dict[str, Any]:
        """The drawing and its numbers, at rest or during a drag."""
        text = request.state.text
        selection = self._selection(request.state, request.tried_on)
        view = self._view(text, selection, _size_mm(*request.room))
        if request.drag is None:
            return _answer(text, view.picture())
        handle = request.drag.handle
        right, down = request.drag.by
        by_mm = vec(right, -down)
        new_text = with_edits(self._file_text(text), view.edits(handle, by_mm)).content
        edited = None if new_text == text else self._model(new_text)
        return _answer(new_text, view.dragged(handle, by_mm, edited))

    def verdict(self, request: Judge) -> dict[str, Any]:
        """The verdict on the whole file."""
        return asdict(PageVerdict.of(self._model(request.text).solve()))

    def sheets(self, request: Download) -> bytes:
        """All sheets as one PDF, or a zip of what `thrustline draw` writes."""
        outcome = self._model(request.text).solve()
        return downloads.as_pdf(outcome) if request.format == "pdf" else downloads.as_zip(outcome)

    def _file_text(self, content: str) -> FileText:
        return FileText(content, self.path.suffix.lower() == ".json")

    def _new_model(self, text: str) -> LiveModel:
        data = self._file_text(text).parse()
        return registry.live_model(Document(data, folder=self.path.parent, confined=True))

    def _new_view(self, text: str, selection: Selection, size_mm: tuple[int, int]) -> LiveView:
        return self._model(text).view(selection, size_mm, self.path.name)

    def _selection(self, state: PageState, tried_on: str | None) -> Selection:
        """The page's selection, without its trial if a table on which that depends has changed."""
        if tried_on is not None:
            before, now = self._file_text(tried_on), self._file_text(state.text)
            tables = self._model(state.text).trial_tables
            if any(before.value((table,)) != now.value((table,)) for table in tables):
                return Selection(state.case)
        return Selection(state.case, state.pole, state.start, state.position)


def _size_mm(width_pixels: float, height_pixels: float) -> tuple[int, int]:
    pixels_per_mm = width_pixels / _DRAWING_WIDTH_MM
    pixels_per_mm = min(max(pixels_per_mm, _MIN_PIXELS_PER_MM), _MAX_PIXELS_PER_MM)
    width = round(width_pixels / pixels_per_mm)
    height = round(height_pixels / pixels_per_mm)
    return max(width, 80), max(height, 100)


def _answer(text: str, picture: Picture) -> dict[str, Any]:
    return {
        "state": {"text": text, **asdict(picture.selection)},
        "title": picture.scene.title,
        "cases": list(picture.cases.items()),
        "svg": inline_svg(picture.scene),
        "about": picture.about,
        "left": picture.was_label,
        "figures": [asdict(readout) for readout in picture.readouts],
        "notes": [asdict(note) for note in picture.notes],
        "warnings": picture.warnings,
    }
