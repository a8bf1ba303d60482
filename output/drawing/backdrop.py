"""A photograph that is squared up and made pale, to lie under a drawing at the drawing's scale."""

from __future__ import annotations

import io
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from geometry.survey.perspective import Perspective
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Raster

if TYPE_CHECKING:
    from PIL.Image import Image

_PX_PER_MM = 6.0
"""About 150 dpi."""
_MAX_PIXELS = 3e6
_BROAD, _FINE = 0.13, 0.3
"""The ink that black keeps: in a broad area, which labels may lie on, and in a joint or a line."""
_FINE_MM = 0.8
_FADE_MM = 4.0


@dataclass(frozen=True, eq=False)
class Backdrop:
    """`grey` gives the upright picture, and `perspective` its place in the model."""

    grey: Callable[[], Image]
    perspective: Perspective

    def draw(self, canvas: Canvas, box: Box) -> None:
        """Lay it under the part `box` of the model."""
        paper = Box.around(canvas.at(box.corners))
        per_mm = min(_PX_PER_MM, math.sqrt(_MAX_PIXELS / paper.area))
        size = math.ceil(paper.width * per_mm), math.ceil(paper.height * per_mm)
        if not self.perspective.faces(box.corners).all():
            return
        content = io.BytesIO()
        _pale(self._squared_up(box, size), per_mm).save(content, "JPEG", quality=80)
        corners = tuple(map(tuple, paper.corners.tolist()))
        canvas.marks.append(
            Raster(corners, None, jpeg=content.getvalue(), layer="Tints", role="picture")
        )

    def _squared_up(self, box: Box, size: tuple[int, int]) -> Image:
        from PIL import Image, ImageOps

        across, down = box.size / size
        to_model = np.array([[across, 0, box.left], [0, -down, box.top], [0, 0, 1]])
        # The transform only samples, so a finer picture is first averaged down to about its size.
        seen = np.ptp(self.perspective.in_picture(box.corners), axis=0)
        grey = self.grey()
        coarser = max(int((np.minimum(seen, grey.size) / size).min()), 1)
        matrix = np.diag([1, 1, coarser]) @ np.linalg.inv(self.perspective.matrix) @ to_model
        source = ImageOps.autocontrast(grey.reduce(coarser), cutoff=0.5)
        return source.transform(
            size,
            Image.Transform.PERSPECTIVE,
            (matrix / matrix[2, 2]).ravel()[:8].tolist(),
            Image.Resampling.BICUBIC,
            fillcolor=255,
        )


def _pale(image: Image, per_mm: float) -> Image:
    """Shadows fade more than edges do, and the whole fades into the paper at its border."""
    from PIL import Image, ImageFilter

    ink = 255.0 - np.asarray(image)
    around = 255.0 - np.asarray(image.filter(ImageFilter.BoxBlur(_FINE_MM * per_mm)))
    ink = np.maximum(_BROAD * around + _FINE * (ink - around), 0)
    inside = [np.minimum(np.arange(count), np.arange(count)[::-1]) for count in ink.shape]
    fade = np.outer(*(np.minimum(each / (_FADE_MM * per_mm), 1) for each in inside))
    return Image.fromarray((255 - ink * fade).round().astype(np.uint8))
