"""The answers to the page about a text. Nothing here writes to the disk."""

from contextlib import suppress
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

from geometry.plane import vec
from output.writers.svg import inline_svg
from thrustline.common.errors import InputError
from thrustline.inputs.document import Document
from thrustline.inputs.paths import path_of
from thrustline.inputs.reader import digest
from thrustline.inputs.typical import typical_warnings
from thrustline.kinds import registry
from thrustline.publish.live import LiveModel, LiveView, Picture, Selection
from thrustline.publish.outcome import Outcome
from thrustline.workbench.files import InputFiles
from thrustline.workbench.folder import WorkingFolder
from thrustline.workbench.messages import AboutText, Edit, Named, Redraw
from thrustline.workbench.text.changes import with_changes
from thrustline.workbench.text.file_text import TEXT_BYTES, FileText
from thrustline.workbench.text.lengths import with_edits
from thrustline.workbench.text.named import named_files
from thrustline.workbench.verdict import PageVerdict

_DRAWING_WIDTH_MM = 220
"""The drawing keeps this width if it can, so that its lettering grows on a large screen."""
_MIN_PIXELS_PER_MM = 3.9
_MAX_PIXELS_PER_MM = 5.5


class Session:
    """The workbench in one folder. Its methods raise InputError if a text has faults.

    `path` is the file to start with, and its folder is the working folder. Without one, that is
    `folder`. The last few models and views are kept, so that a drag repeats only what it changes.
    """

    def __init__(self, path: Path | None = None, folder: Path = Path()) -> None:
        self.name = path.name if path else None
        self.folder = WorkingFolder(path.parent if path else folder, self.name)
        self.files = InputFiles(self.folder)
        self._models = lru_cache(maxsize=8)(self._new_model)
        self._view = lru_cache(maxsize=8)(self._new_view)
        self._solved = lru_cache(maxsize=2)(lambda model: model.solve())
        if self.name is not None:
            self.files.allow(self.name)
            self.files.open(Named(name=self.name))

    def opened(self) -> dict[str, Any]:
        """The command's file as it is now, if there is one. Any survey file will be read again."""
        for cached in (self._models, self._view, self._solved):
            cached.cache_clear()
        about = {"limit": TEXT_BYTES, "folder": str(self.folder.path), "name": self.name}
        if self.name is None:
            return about
        try:
            return about | self.files.open(Named(name=self.name))
        except InputError as error:
            return about | {"errors": str(error).splitlines()}

    def as_read(self) -> list[str]:
        """The size of the command's structure, or nothing if it has faults."""
        try:
            return self.model(AboutText(text=self.opened().get("text", ""))).as_read()
        except InputError:
            return []

    def text(self, request: AboutText) -> FileText:
        """The text of a request, as TOML or JSON."""
        return self._text(request.text, request.name)

    def model(self, request: AboutText) -> LiveModel:
        """The model of a request's text. Its `document` reads no file outside the folder."""
        return self._model(self.text(request))

    def solved(self, request: AboutText) -> Outcome:
        """The outcome of a request's text. Hold its model's `lock` while using it."""
        return self._solved(self.model(request))

    def redraw(self, request: Redraw) -> dict[str, Any]:
        """The drawing and its numbers, at rest or during a drag."""
        text = self._text(request.state.text, request.name)
        name = request.name or self.name or ""
        view = self._view(
            self._model(text), self._selection(request, text), _size_mm(*request.room), name
        )
        if request.drag is None:
            return _answer(text.content, view.picture())
        handle = request.drag.handle
        right, down = request.drag.by
        by_mm = vec(right, -down)
        new_text = with_edits(text, view.edits(handle, by_mm))
        edited = None if new_text == text else self._model(new_text)
        return _answer(new_text.content, view.dragged(handle, by_mm, edited))

    def verdict(self, request: AboutText) -> dict[str, Any]:
        """The verdict on the whole file."""
        model = self.model(request)
        with model.lock:
            return asdict(PageVerdict.of(self.solved(request), model.if_unchecked))

    def edit(self, request: Edit) -> dict[str, Any]:
        """The `text` with the changes, and its `data`. It need not describe a valid structure."""
        return rewritten(with_changes(self.text(request), request.changes))

    def stamps(self, text: FileText) -> tuple[str, ...]:
        """The size and the time of each survey and picture that the text names."""
        in_folder = Document({}, folder=self.folder.path, confined=True)
        found = []
        for _, name in named_files(text):
            with suppress(InputError, OSError):
                status = path_of(name, in_folder).stat()
                found.append(f"{status.st_size} {status.st_mtime_ns}")
        return tuple(found)

    def _text(self, content: str, name: str | None) -> FileText:
        return FileText(content, (name or self.name or "").lower().endswith(".json"))

    def _model(self, text: FileText) -> LiveModel:
        return self._models(text, self.stamps(text))

    def _new_model(self, text: FileText, stamps: tuple[str, ...]) -> LiveModel:
        """The `stamps` keep a model from being used after one of its files has changed."""
        document = Document(
            text.parse(),
            warnings=typical_warnings(text.content),
            folder=self.folder.path,
            confined=True,
            file_digest=digest(text.content.encode()),
        )
        return registry.live_model(document)

    def _new_view(
        self, model: LiveModel, selection: Selection, size_mm: tuple[int, int], name: str
    ) -> LiveView:
        return model.view(selection, size_mm, name)

    def _selection(self, request: Redraw, text: FileText) -> Selection:
        """The page's selection, without its trial if a table on which that depends has changed."""
        state = request.state
        if request.tried_on is not None:
            before = self._text(request.tried_on, request.name)
            tables = self._model(text).trial_tables
            if any(before.value((table,)) != text.value((table,)) for table in tables):
                return Selection(state.case)
        return Selection(state.case, state.pole, state.start, state.position)


def rewritten(text: FileText) -> dict[str, Any]:
    """The answer to a request that changes the text. Raises InputError if its syntax is wrong."""
    return {"text": text.content, "data": text.parse()}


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
        "chooser": picture.chooser,
        "svg": inline_svg(picture.scene),
        "about": picture.about,
        "left": picture.was_label,
        "figures": [asdict(readout) for readout in picture.readouts],
        "notes": [asdict(note) for note in picture.notes],
        "warnings": picture.warnings,
    }
