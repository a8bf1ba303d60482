"""A photograph of a known stone bridge, taken by a pinhole camera.

Rays are traced here from the camera to the face. The code under test is not used.
"""

import io
import math
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from PIL import Image, ImageDraw

SPAN, RISE, DEPTH, STONES, ROAD = 8.0, 2.6, 0.55, 17, 3.7
"""A segment, whose intrados springs from (0, 0)."""
RADIUS = (SPAN**2 / 4 + RISE**2) / (2 * RISE)
CENTRE = np.array([SPAN / 2, RISE - RADIUS])
MARKS = np.array([[0.0, 0.0], [SPAN, 0.0], [SPAN, 3.4], [0.0, 3.4]])
"""Four targets on the face, at the corners of a rectangle."""
SIZE = 1600, 1060
_LEFT, _TOP, _PER_METRE = -6.0, 9.0, 90


def face(count, depth=0.0):
    """Points at equal angles along the ring, `depth` outside its intrados."""
    angles = math.asin(SPAN / 2 / RADIUS) * np.linspace(-1, 1, count)
    return CENTRE + (RADIUS + depth) * np.c_[np.sin(angles), np.cos(angles)]


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


@dataclass(frozen=True)
class Camera:
    """It stands `at` a point in front of the face z = 0, looks at the arch, and is rolled."""

    at: tuple[float, float, float] = (0.5, 0.2, 11.0)
    roll: float = 2.0
    focus: float = 1500.0

    @property
    def _axes(self):
        ahead = np.array([SPAN / 2 - 0.4, 1.7, 0.0]) - self.at
        ahead /= np.linalg.norm(ahead)
        right = np.cross(ahead, [math.sin(math.radians(self.roll)), 1.0, 0.0])
        right /= np.linalg.norm(right)
        return np.array([right, np.cross(ahead, right), ahead])

    def sees(self, points):
        """The pixels of some points of the face."""
        seen = (np.c_[points, np.zeros(len(points))] - self.at) @ self._axes.T
        return np.array(SIZE) / 2 + self.focus * seen[:, :2] / seen[:, 2:]

    def clicks(self, points, rng=None, error=1.5):
        """The same as a list, each coordinate off by up to `error` if there is an `rng`."""
        pixels = self.sees(np.asarray(points, dtype=float))
        return (pixels + (rng.uniform(-error, error, pixels.shape) if rng else 0)).tolist()

    @cache  # noqa: B019
    def photograph(self):
        u, v = np.meshgrid(*(np.arange(n, dtype=np.float32) + 0.5 - n / 2 for n in SIZE))
        rays = np.stack([u, v, np.full_like(u, self.focus)], axis=-1) @ self._axes
        x, y = (self.at[:2] - rays[..., :2] * self.at[2] / rays[..., 2:]).transpose(2, 0, 1)
        painted = np.asarray(_elevation())
        rows = np.clip((_TOP - y) * _PER_METRE, 0, painted.shape[0] - 1).astype(int)
        columns = np.clip((x - _LEFT) * _PER_METRE, 0, painted.shape[1] - 1).astype(int)
        return Image.fromarray(painted[rows, columns])

    def jpeg(self, on_its_side=False):
        """As a phone would write it: if it was held `on_its_side`, only the EXIF data say so."""
        image, exif, content = self.photograph(), Image.Exif(), io.BytesIO()
        if on_its_side:
            image, exif[0x0112] = image.transpose(Image.Transpose.ROTATE_90), 6
        image.save(content, "JPEG", quality=88, exif=exif)
        return content.getvalue()


CAMERA = Camera()


@cache
def _elevation():
    rng = np.random.default_rng(1)
    image = Image.new("RGB", (20 * _PER_METRE, 13 * _PER_METRE), (176, 200, 222))
    pen = ImageDraw.Draw(image)

    def paint(points, colour, outline=None):
        pixels = (np.array(points) - (_LEFT, _TOP)) * (_PER_METRE, -_PER_METRE) - 0.5
        pen.polygon([tuple(each) for each in pixels.round()], colour, outline)

    def stone(points, colour):
        shade = colour + rng.integers(-16, 17) + rng.integers(-4, 5, 3)
        paint(points, tuple(shade.tolist()), (70, 64, 56))

    for bottom in np.arange(-1.4, ROAD + 0.5, 0.3):
        for left, right in pairwise(np.cumsum(rng.uniform(0.45, 0.95, 34)) - 7.5):
            stone(box(left, bottom, right, bottom + 0.3), np.array([150, 140, 122]))
    for left in np.arange(-6.0, 14.0, 1.25):
        stone(box(left, ROAD - 0.14, left + 1.25, ROAD), np.array([196, 188, 170]))
    paint([*face(120), (SPAN, -1.4), (0, -1.4)], (44, 56, 44))
    paint(box(-6, -4, 14, -1.1), (78, 100, 104))
    inner, outer = face(4 * STONES + 1), face(4 * STONES + 1, DEPTH)
    for i in range(0, 4 * STONES, 4):
        stone([*inner[i : i + 5], *outer[i : i + 5][::-1]], np.array([200, 186, 158]))
    for x, y in MARKS:
        for side in (-0.09, 0.09):
            paint(box(x, y, x + side, y - side), (250, 250, 250))
            paint(box(x, y, x + side, y + side), (190, 30, 30))
    return image


def true_file():
    """The bridge as a named shape, whose axis springs from (0, 0)."""
    left = face(2, DEPTH / 2)[0]
    rise = RISE + DEPTH / 2 - left[1]
    arch = {"shape": "circle", "span": float(SPAN - 2 * left[0]), "rise": float(rise)}
    return _with_loads({"arch": arch}, float(ROAD - left[1]), depth=DEPTH)


def traced_file(folder, shape="points", rng=None, camera=CAMERA, marks=MARKS):
    """The same bridge as traced on its photograph, which is written to `folder`."""
    path = folder / "bridge.jpg"
    if not path.exists():
        path.write_bytes(camera.jpeg())
    count = STONES + 1 if shape == "joints" else 13
    width, height = np.ptp(marks, axis=0).tolist()
    tables = {
        "picture": {
            "file": str(path),
            "rectangle": camera.clicks(marks, rng),
            "width": width,
            "height": height,
        },
        "arch": {
            "shape": shape,
            "intrados": {"pixels": camera.clicks(face(count), rng)},
            "extrados": {"pixels": camera.clicks(face(count, DEPTH), rng)},
        },
    }
    return _with_loads(tables, {"pixels": camera.clicks([[-0.7, ROAD], [SPAN + 0.7, ROAD]], rng)})


def _with_loads(tables, level, **section):
    return tables | {
        "section": {"width": 4.0, **section},
        "material": {"unit_weight": 22.0},
        "masonry": {"voussoirs": STONES},
        "load": [{"type": "self-weight"}, {"type": "fill", "level": level, "unit_weight": 18.0}],
    }
