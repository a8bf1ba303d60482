"""Decoding a picture: its orientation, its formats and its limits."""

import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

from thrustline import InputError
from thrustline.common.limits import PICTURE_BYTES
from thrustline.pictures.photo import Photo, is_picture

UPRIGHT = np.kron([[0, 50, 100], [150, 200, 250]], np.ones((16, 16))).astype(np.uint8)
STORED = {
    1: UPRIGHT,
    2: UPRIGHT[:, ::-1],
    3: UPRIGHT[::-1, ::-1],
    4: UPRIGHT[::-1],
    5: UPRIGHT.T,
    6: UPRIGHT.T[::-1],
    7: UPRIGHT.T[::-1, ::-1],
    8: UPRIGHT.T[:, ::-1],
}
"""By EXIF's table of the sides on which row 0 and column 0 are seen: for 6, right and top."""


def saved(image, form, **options):
    content = io.BytesIO()
    image.save(content, form, **options)
    return content.getvalue()


@pytest.mark.parametrize("form", ["JPEG", "PNG"])
@pytest.mark.parametrize("orientation", STORED)
def test_every_orientation_comes_upright_and_the_browser_cannot_turn_it_again(form, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    photo = Photo.of(saved(Image.fromarray(STORED[orientation].copy()), form, exif=exif))
    served = Image.open(io.BytesIO(photo.for_browser()))
    assert photo.size == served.size == (48, 32)
    assert not served.getexif()
    for image in (photo.grey, served.convert("L")):
        assert np.asarray(image, float) == pytest.approx(UPRIGHT, abs=3)


def test_nothing_but_the_pixels_is_served():
    page = b"<script>alert(1)</script>"
    raw = saved(Image.fromarray(UPRIGHT), "JPEG", comment=page) + page
    assert page not in Photo.of(raw).for_browser()


def test_deep_and_transparent_scans_keep_their_look():
    deep = Photo.of(saved(Image.fromarray(UPRIGHT.astype(np.uint16) * 257), "PNG"))
    assert (np.asarray(deep.grey) == UPRIGHT).all()
    clear = Photo.of(saved(Image.new("RGBA", (4, 4), (0, 0, 0, 0)), "PNG"))
    assert clear.grey.getextrema() == (255, 255)


def claiming(width, height):
    """A small PNG whose header gives that size."""
    raw = saved(Image.new("L", (1, 1)), "PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + raw[24:29]
    return raw[:12] + header + struct.pack(">I", zlib.crc32(header)) + raw[33:]


NOISE = Image.fromarray(np.random.default_rng(0).integers(0, 255, (99, 99), np.uint8))
REFUSED = {
    "a HEIC picture.*Export it as JPEG or PNG": b"\0\0\0\x18ftypheic\0\0\0\0",
    "a GIF picture": saved(NOISE, "GIF"),
    "a TIFF or raw picture": saved(NOISE, "TIFF"),
    "not a picture": b"<svg xmlns='http://www.w3.org/2000/svg'/>",
    "damaged or incomplete": saved(NOISE, "JPEG")[:2000],
    "damaged": saved(NOISE, "PNG")[:2000],
    "more than 65 million pixels": claiming(9000, 8000),
    "65 million pixels": claiming(100_000, 100_000),
}


@pytest.mark.parametrize("message", REFUSED)
def test_other_files_are_refused_with_the_fix(message):
    assert is_picture(REFUSED[message]) == (message != "not a picture")
    with pytest.raises(InputError, match=message):
        Photo.of(REFUSED[message])


def test_a_file_over_the_limit_is_refused():
    with pytest.raises(InputError, match="larger than 40 MB"):
        Photo.of(saved(NOISE, "JPEG").ljust(PICTURE_BYTES + 1))
