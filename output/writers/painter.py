"""A sheet as a matplotlib figure of its true size, for PDF and PNG.

One artist hands every mark straight to the renderer. That is many times faster than an artist for
each mark, and it keeps matplotlib from reading a text as mathematics.
"""

import io
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import groupby

import matplotlib.path
import matplotlib.style
import matplotlib.text
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontEntry, FontProperties, fontManager
from matplotlib.transforms import Affine2D
from PIL import Image

from output.drawing.scene import Circle, Mark, Path, Raster, Scene, Text
from output.drawing.style import Ink, Pen
from output.text.typeface import Font
from output.writers.typeset import MM_PER_INCH, POINTS_PER_MM, typeset

# 42 embeds TrueType. The PDF backend reads the setting for PostScript too.
_SETTINGS = {
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "path.simplify": False,
    "path.snap": False,
    "text.hinting": "none",
}
_SETTINGS_LOCK = threading.RLock()
_FAMILY_PREFIX = "thrustline: "
_Outline = matplotlib.path.Path


@contextmanager
def own_settings() -> Iterator[None]:
    """Use matplotlib's default settings, whatever the user's matplotlibrc or notebook has set."""
    with (
        _SETTINGS_LOCK,
        matplotlib.style.context(["default", _SETTINGS]),
        warnings.catch_warnings(),
    ):
        # One warning of our own replaces matplotlib's for each character.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        try:
            yield
        finally:
            _forget_families()


def figure(sheet: Scene) -> Figure:
    """The sheet as a figure of its true size. Make it and save it within `own_settings`."""
    page = Figure(figsize=(sheet.width_mm / MM_PER_INCH, sheet.height_mm / MM_PER_INCH))
    page.add_artist(_Painter(sheet))
    return page


def _shared_pen(mark: Mark) -> Pen | None:
    """The pen of an unfilled shape. Successive shapes with the same pen are drawn as one path."""
    return None if isinstance(mark, Text) or mark.fill else mark.pen


class _Painter(Artist):
    def __init__(self, sheet: Scene) -> None:
        super().__init__()
        self.sheet = sheet

    def draw(self, renderer: RendererBase) -> None:
        per_mm = float(np.asarray(renderer.points_to_pixels(POINTS_PER_MM)))
        to_device = Affine2D().scale(per_mm).frozen()
        for pen, group in groupby(self.sheet.marks(), _shared_pen):
            if pen:
                shapes = [mark for mark in group if not isinstance(mark, Text)]
                self._shapes(renderer, shapes, pen, None, to_device)
                continue
            for mark in group:
                if isinstance(mark, Text):
                    self._text(renderer, mark, per_mm)
                elif isinstance(mark, Raster):
                    _picture(renderer, mark, per_mm)
                else:
                    self._shapes(renderer, [mark], mark.pen, mark.fill, to_device)

    def _shapes(
        self,
        renderer: RendererBase,
        marks: Iterable[Path | Circle],
        pen: Pen | None,
        fill: Ink | None,
        to_device: Affine2D,
    ) -> None:
        coloured = self.sheet.coloured
        context = renderer.new_gc()
        context.set_snap(False)
        context.set_linewidth(pen.width_mm * POINTS_PER_MM if pen else 0)
        if pen:
            context.set_foreground(pen.ink.colour(coloured))
            context.set_joinstyle("round")
            context.set_capstyle("butt" if pen.dashes_mm else "round")
            context.set_dashes(0, [dash * POINTS_PER_MM for dash in pen.dashes_mm] or None)
        fill_colour = to_rgba(fill.colour(coloured)) if fill else None
        renderer.draw_path(context, _outline(marks), to_device, fill_colour)
        context.restore()

    def _text(self, renderer: RendererBase, mark: Text, per_mm: float) -> None:
        context = renderer.new_gc()
        context.set_foreground(mark.ink.colour(self.sheet.coloured))
        for piece in typeset(mark):
            x, y = piece.at[0] * per_mm, piece.at[1] * per_mm
            if renderer.flipy():
                y = renderer.get_canvas_width_height()[1] - y
            font = _font(piece.fonts, piece.size_mm)
            renderer.draw_text(context, x, y, piece.text, font, 0, mtext=_letter_by_letter())
        context.restore()


def _picture(renderer: RendererBase, mark: Raster, per_mm: float) -> None:
    """A PDF scales the picture itself. For a PNG it is resampled to the pixels that it covers."""
    corners = per_mm * np.array(mark.points[::2])
    image = Image.open(io.BytesIO(mark.jpeg)).convert("RGBA")
    context = renderer.new_gc()
    if renderer.option_scale_image():
        stretch = Affine2D().scale(*(corners[1] - corners[0]))
        left, bottom = corners[0].tolist()
        renderer.draw_image(context, left, bottom, np.asarray(image)[::-1], stretch)
    else:
        (left, bottom), (right, top) = corners.round().astype(int).tolist()
        resampled = image.resize((right - left, top - bottom))
        renderer.draw_image(context, left, bottom, np.asarray(resampled)[::-1])
    context.restore()


def _outline(marks: Iterable[Path | Circle]) -> _Outline:
    points: list[object] = []
    codes: list[object] = []
    for mark in marks:
        if isinstance(mark, Circle):
            circle = _Outline.unit_circle()
            points += list(np.asarray(circle.vertices) * mark.radius_mm + mark.centre)
            codes += list(np.asarray(circle.codes))
        elif mark.texture:
            points += mark.points
            codes += [_Outline.MOVETO, _Outline.LINETO] * (len(mark.points) // 2)
        elif mark.points:
            points += mark.points
            codes += [_Outline.MOVETO] + [_Outline.LINETO] * (len(mark.points) - 1)
            if mark.closed:
                points.append(mark.points[0])
                codes.append(_Outline.CLOSEPOLY)
    return _Outline(np.array(points).reshape(-1, 2), np.array(codes))


@lru_cache(maxsize=256)
def _font(fonts: tuple[Font, ...], size_mm: float) -> FontProperties:
    return FontProperties(family=[_family(font) for font in fonts], size=size_mm * POINTS_PER_MM)


@cache
def _family(font: Font) -> str:
    """A family name for just this font. matplotlib falls back between families, not files."""
    name = f"{_FAMILY_PREFIX}{font.number} {font.file}"
    fontManager.ttflist.append(FontEntry(font.file, font.number, name, size="scalable"))
    return name


def _forget_families() -> None:
    """Leave matplotlib's list of fonts as the user had it."""
    fonts = fontManager.ttflist
    fonts[:] = [entry for entry in fonts if not entry.name.startswith(_FAMILY_PREFIX)]
    _family.cache_clear()
    _font.cache_clear()


@cache
def _letter_by_letter() -> matplotlib.text.Text:
    """A text object that turns kerning and ligatures off.

    Without kerning a text is as wide as the layout measured it. Without ligatures a search in the
    PDF finds every word.
    """
    text = matplotlib.text.Text()
    text.set_fontfeatures(("-kern", "-liga"))
    return text
