"""A photograph that is squared up and made pale, to lie under a drawing at the drawing's scale."""

from __future__ import annotations

import io
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from geometry.perspective import Perspective
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scene import Raster

if TYPE_CHECKING:
    from PIL.Image import Image

_PX_PER_MM = 6.0
"""About 150 dpi."""
_MAX_PIXELS = 3e6
_DARKEST = 160
"""The grey, out of 255, that black becomes. The finest lines still show on it."""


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
        self._squared_up(box, size).save(content, "JPEG", quality=80)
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
        pale = source.point(np.linspace(_DARKEST, 255, 256).round().astype(int).tolist())
        return pale.transform(
            size,
            Image.Transform.PERSPECTIVE,
            (matrix / matrix[2, 2]).ravel()[:8].tolist(),
            Image.Resampling.BICUBIC,
            fillcolor=255,
        )
