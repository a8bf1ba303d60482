"""The map between a picture and the plane face that it shows, and how well control points fix it.

Pixels count from the top left corner of the picture, to the right and down.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from geometry.plane import Array, Mask, norm, unit

_STEP_PX = 1e-3
"""The step of the central differences."""
_NEAR_HORIZON = 1e-3
"""A point counts as on the horizon if it lies a thousand times as far off as the origin."""


@dataclass(frozen=True, eq=False)
class Perspective:
    """A homography. Its `matrix` takes (u, v, 1) to (x, y, 1) times a weight.

    The weight is 1 at the origin of the face, and falls to 0 at the horizon.
    """

    matrix: Array

    @classmethod
    def of_rectangle(cls, corners: Array, width: float, height: float) -> Self:
        """From the pixels of a rectangle's `corners`, anticlockwise from its lower left.

        That corner is the origin. The corners must make a convex figure.
        """
        origin, right, opposite, top = np.c_[corners, np.ones(4)]
        a, b, c = np.linalg.solve(np.c_[right, top, -origin], opposite)
        to_pixels = np.c_[(a * right - c * origin) / width, (b * top - c * origin) / height, origin]
        to_pixels[:, :2] /= c
        return cls(np.linalg.inv(to_pixels))

    @classmethod
    def of_line(cls, ends: Array, level: Array, length: float) -> Self:
        """For a picture that is square on, from the `ends` of a length and of a `level` line.

        The first end of the length is the origin.
        """
        along = unit(level[1] - level[0])
        cosine, sine = along * np.sign(along[0])
        turn = np.array([[cosine, sine], [sine, -cosine]]) * length / norm(ends[1] - ends[0])
        return cls(np.vstack([np.c_[turn, -turn @ ends[0]], [0.0, 0.0, 1.0]]))

    def shows(self, pixels: Array) -> Mask:
        """Whether each of the pixels lies on the near side of the face's horizon."""
        return _weights(self.matrix, pixels) > _NEAR_HORIZON

    def faces(self, points: Array) -> Mask:
        """Whether each point of the face lies in front of the camera."""
        return _weights(np.linalg.inv(self.matrix), points) > _NEAR_HORIZON

    def on_face(self, pixels: Array) -> Array:
        """The points of the face that are seen at some pixels."""
        return _mapped(self.matrix, pixels)

    def in_picture(self, points: Array) -> Array:
        """The pixels at which some points of the face are seen."""
        return _mapped(np.linalg.inv(self.matrix), points)

    def pixel_sizes(self, pixels: Array) -> Array:
        """The greatest and the least length on the face of one pixel, as `sizes[point, 2]`."""
        rates = [
            (self.on_face(pixels + step) - self.on_face(pixels - step)) / (2 * _STEP_PX)
            for step in _STEP_PX * np.eye(2)
        ]
        return np.linalg.svd(np.stack(rates, axis=-1), compute_uv=False)


def _weights(matrix: Array, points: Array) -> Array:
    return points @ matrix[2, :2] + matrix[2, 2]


def _mapped(matrix: Array, points: Array) -> Array:
    return (points @ matrix[:2, :2].T + matrix[:2, 2]) / _weights(matrix, points)[..., None]


def sensitivities(fit: Callable[[Array], Perspective], controls: Array, pixels: Array) -> Array:
    """How far the points at some `pixels` move on the face, as `moves[error, point, xy]`.

    Each error is one pixel in one coordinate of the `controls`, from which `fit` makes the map.
    A control point that is given twice moves as one.
    """
    moves = []
    for point in np.unique(controls, axis=0):
        is_moved = (controls == point).all(axis=1)
        for step in _STEP_PX * np.eye(2):
            error = np.outer(is_moved, step)
            after, before = (fit(controls + sign * error).on_face(pixels) for sign in (1, -1))
            moves.append((after - before) / (2 * _STEP_PX))
    return np.array(moves)
