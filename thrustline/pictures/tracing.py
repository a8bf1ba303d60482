"""What a file has traced on its picture, and how accurate that can be."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geometry.plane import Array, cross, norm, unit
from output.drawing.backdrop import Backdrop
from output.page.setting import Options
from thrustline.common.errors import SafetyWarning, in_file, refuse
from thrustline.inputs.document import Document
from thrustline.inputs.paths import path_of
from thrustline.inputs.picture import Controls, PictureTable
from thrustline.inputs.pixels import Traced
from thrustline.inputs.tables import FileTable
from thrustline.inputs.top_level import top_level_tables
from thrustline.pictures.photo import Photo

_OBLIQUE = 2.0
"""A rectangle that is foreshortened by more than this is seen at over 60°, or has wrong sizes."""
_GRAZING = 3.0
"""Beyond this, which is over 70°, wrong sizes are so likely that nothing passes."""


class TracedLine(NamedTuple):
    """The `pixels` of one list of points in the top-level `table`, and its `place` in the file."""

    table: str
    place: str
    pixels: Array


class Extent(NamedTuple):
    """A `span` and a `rise` on the face, or the errors in them."""

    span: float
    rise: float


@dataclass(frozen=True, eq=False)
class Tracing:
    """A file's picture with its control points, and the `lines` that are traced on it."""

    photo: Photo
    controls: Controls
    lines: Sequence[TracedLine]

    @property
    def table(self) -> PictureTable:
        return self.controls.table

    @property
    def digests(self) -> dict[str, str]:
        """The SHA-256 of the picture, by its name."""
        return {self.table.file: self.photo.digest}

    def uncertainty(self, scatter: float = 0.0) -> float:
        """How far a traced point may lie from its true place, if clicks err by `accuracy`.

        The errors of the control points and that of the point itself are independent, and add as
        squares. The latter is at least the `scatter` of the points about their curve. A shift of
        all points alike changes nothing, and does not count.
        """
        pixels = np.vstack([line.pixels for line in self._structure or self.lines])
        moves = self.controls.sensitivities(pixels)
        moves -= moves.mean(axis=1, keepdims=True)
        by_controls = self.table.accuracy * np.linalg.norm(norm(moves), axis=0)
        own = self.table.accuracy * self.controls.perspective.pixel_sizes(pixels)[:, 0]
        return float(np.hypot(by_controls, np.maximum(own, scatter)).max())

    @cached_property
    def error_per_pixel(self) -> Extent | None:
        """What an error of one pixel in every click does to the span and the rise.

        Of several arches the worst counts. For blocks they are the width and the height of all.
        """
        if self.arches:
            errors = [self._error(line.pixels, _springings_and_crown) for line in self.arches]
            return Extent(*np.max(errors, axis=0).tolist())
        if self._structure:
            pixels = np.vstack([line.pixels for line in self._structure])
            return Extent(*self._error(pixels, _extremes).tolist())
        return None

    def warnings(self) -> Iterator[str]:
        """A warning if the rectangle's sizes do not go with its look."""
        middle = self.controls.points.mean(axis=0, keepdims=True)
        greatest, least = self.controls.perspective.pixel_sizes(middle)[0]
        if greatest > _OBLIQUE * least:
            kind = SafetyWarning if greatest > _GRAZING * least else str
            yield kind(
                f"[picture] rectangle: it is foreshortened {greatest / least:.2g} times. Check "
                "that width and height are not exchanged, or take the picture more squarely."
            )

    @property
    def arches(self) -> list[TracedLine]:
        """The lines along an arch."""
        return [line for line in self._structure if line.table != "block"]

    @property
    def _structure(self) -> list[TracedLine]:
        return [line for line in self.lines if line.table != "load"]

    def _error(self, pixels: Array, weigh: Callable[[Array], Array]) -> Array:
        perspective = self.controls.perspective
        weights = weigh(perspective.on_face(pixels))
        by_controls = np.einsum("epc,spc->se", self.controls.sensitivities(pixels), weights)
        by_clicks = norm(weights) * perspective.pixel_sizes(pixels)[:, 0]
        return np.sqrt((by_controls**2).sum(axis=1) + (by_clicks**2).sum(axis=1))


def _springings_and_crown(points: Array) -> Array:
    """The rates at which the span and the rise of a curve change, as `rates[size, point, xy]`."""
    chord = points[-1] - points[0]
    crown = np.abs(cross(unit(chord), points - points[0])).argmax()
    rates = np.zeros((2, *points.shape))
    rates[0, [0, -1], 0] = -1, 1
    rates[1, [0, -1], 1] = -0.5
    rates[1, crown, 1] += 1
    return rates


def _extremes(points: Array) -> Array:
    """The same for the width and the height of any points."""
    rates = np.zeros((2, *points.shape))
    for axis in (0, 1):
        rates[axis, [points[:, axis].argmin(), points[:, axis].argmax()], axis] = -1, 1
    return rates


def read_tracing(file: FileTable, table: PictureTable | None, document: Document) -> Tracing | None:
    """Read the picture of a checked file, whose [picture] is `table`. Raises InputError."""
    if table is None:
        return None
    controls, lines = Controls.of(table), list(_traced_lines(file))
    photo = read_photo(table.file, document)
    width, height = photo.size
    given = [("[picture]", controls.points), *((line.place, line.pixels) for line in lines)]
    for place, pixels in given:
        if (is_outside := (pixels > photo.size).any(axis=1)).any():
            problem = f"point {is_outside.argmax() + 1} lies outside {table.file}"
            fix = "Correct it, or name the picture that was traced"
            raise refuse(place, f"{problem}, which has {width} × {height} pixels. {fix}")
    return Tracing(photo, controls, lines)


def with_picture(options: Options, tracing: Tracing | None) -> Options:
    """The options of the sheets, with any picture that is to lie under their elevations."""
    if tracing is None or not tracing.table.show:
        return options
    backdrop = Backdrop(lambda: tracing.photo.grey, tracing.controls.perspective)
    return replace(options, backdrop=backdrop)


def read_photo(name: str, document: Document) -> Photo:
    """The picture that a document names. Raises InputError."""
    path = path_of(name, document, "[picture] file")
    with in_file(f"[picture] file: {name}"):
        return Photo.read(path)


def _traced_lines(file: FileTable) -> Iterator[TracedLine]:
    for name, top in top_level_tables(type(file)).items():
        value = getattr(file, name)
        for number, table in enumerate(value if top.is_list else [value], 1):
            heading = f"{top.heading} {number}" if top.is_list else top.heading
            for key, points in table if table and top.models else ():
                if isinstance(points, Traced):
                    yield TracedLine(name, f"{heading} {key}", np.array(points.pixels))
