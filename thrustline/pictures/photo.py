"""A JPEG or PNG picture, decoded within its limits and turned upright."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from thrustline.common.errors import InputError
from thrustline.common.limits import MEGABYTE, PICTURE_BYTES, PICTURE_PIXELS
from thrustline.inputs import reader

if TYPE_CHECKING:
    from PIL.Image import Image

SUFFIXES = (".jpg", ".jpeg", ".png")
OTHER_SUFFIXES = (".heic", ".heif", ".avif", ".webp", ".tif", ".tiff", ".gif", ".pdf")
"""Such a file is looked at too, so that its message can name its format."""
_SIGNATURES = {b"\xff\xd8\xff": ".jpg", b"\x89PNG\r\n\x1a\n": ".png"}
_OTHER_FORMATS = {
    "a HEIC picture": (4, (b"ftyphei", b"ftyphev", b"ftypmif1", b"ftypmsf1")),
    "an AVIF picture": (4, (b"ftypavi",)),
    "a WebP picture": (8, (b"WEBP",)),
    "a TIFF or raw picture": (0, (b"II*\0", b"MM\0*")),
    "a GIF picture": (0, (b"GIF87a", b"GIF89a")),
    "a PDF": (0, (b"%PDF-",)),
}
"""The offset and the bytes by which each is known."""
_ORIENTATION = 0x0112
_TURNS = {
    2: "FLIP_LEFT_RIGHT",
    3: "ROTATE_180",
    4: "FLIP_TOP_BOTTOM",
    5: "TRANSPOSE",
    6: "ROTATE_270",
    7: "TRANSVERSE",
    8: "ROTATE_90",
}
_BROWSER_PX = 8192
_TOO_MANY_PIXELS = (
    f"it has more than {PICTURE_PIXELS // 10**6} million pixels. Save a smaller copy of it."
)


def is_picture(raw: bytes) -> bool:
    """Whether some bytes start as a picture does, in a format that is read or in another."""
    return raw.startswith(tuple(_SIGNATURES)) or _other_format(raw) is not None


def _other_format(raw: bytes) -> str | None:
    found = (name for name, (at, marks) in _OTHER_FORMATS.items() if raw.startswith(marks, at))
    return next(found, None)


@dataclass(frozen=True, eq=False)
class Photo:
    """`size` is its width and height in pixels, once it is upright as its EXIF data say."""

    raw: bytes = field(repr=False)
    suffix: str
    size: tuple[int, int]

    @classmethod
    def of(cls, raw: bytes) -> Photo:
        """Check the content of a file, by decoding all of it. Raises InputError."""
        if len(raw) > PICTURE_BYTES:
            limit = PICTURE_BYTES // MEGABYTE
            raise InputError(f"it is larger than {limit} MB. Save a smaller copy of it.")
        suffix = next((end for start, end in _SIGNATURES.items() if raw.startswith(start)), None)
        if suffix is None:
            other = _other_format(raw)
            problem = f"it is {other}, which cannot be read" if other else "it is not a picture"
            raise InputError(f"{problem}. Export it as JPEG or PNG.")
        with _opened(raw) as image:
            width, height = image.size
            # At an eighth of its size a JPEG is decoded quickly, and any damage still shows.
            image.draft(None, (1, 1))
            image.load()
            is_on_its_side = _orientation(image) > 4
        return cls(raw, suffix, (height, width) if is_on_its_side else (width, height))

    @classmethod
    def read(cls, path: Path) -> Photo:
        """The picture in a file, which is read again only if it has changed. Raises InputError."""
        try:
            status = path.stat()
        except (OSError, ValueError):
            return _read.__wrapped__(path, ())
        return _read(path, (status.st_mtime_ns, status.st_size))

    @cached_property
    def digest(self) -> str:
        """The SHA-256 of the file."""
        return reader.digest(self.raw)

    def upright(self) -> Image:
        """The picture in RGB, on white where it is transparent."""
        from PIL import Image

        with _opened(self.raw) as image:
            turn = _TURNS.get(_orientation(image))
            flat = _on_white(image)
        return flat.transpose(Image.Transpose[turn]) if turn else flat

    @cached_property
    def grey(self) -> Image:
        """The upright picture in shades of grey."""
        return self.upright().convert("L")

    def for_browser(self) -> bytes:
        """A new upright JPEG, which holds nothing of the file but its pixels."""
        image = self.upright()
        image.thumbnail((_BROWSER_PX, _BROWSER_PX))
        image.info.clear()
        content = io.BytesIO()
        image.save(content, "JPEG", quality=92, subsampling=0)
        return content.getvalue()


@lru_cache(maxsize=2)
def _read(path: Path, version: tuple[int, ...]) -> Photo:
    return Photo.of(
        reader.read_bytes(
            path,
            SUFFIXES,
            if_missing="Put the picture beside the arch file",
            if_unfit="Name a picture in JPEG or PNG",
            limit=PICTURE_BYTES,
        )
    )


@contextmanager
def _opened(raw: bytes) -> Iterator[Image]:
    """The image, of which only the header is read so far. Any fault becomes an InputError."""
    from PIL import Image

    try:
        with warnings.catch_warnings():
            # Pillow warns of damaged metadata, and of sizes that are refused here anyway.
            warnings.simplefilter("ignore")
            with Image.open(io.BytesIO(raw), formats=["JPEG", "PNG"]) as image:
                if image.width * image.height > PICTURE_PIXELS:
                    raise InputError(_TOO_MANY_PIXELS)
                yield image
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(_TOO_MANY_PIXELS) from None
    except (OSError, SyntaxError, ValueError, EOFError):
        raise InputError("the picture is damaged or incomplete. Copy or export it again.") from None


def _orientation(image: Image) -> int:
    value = image.getexif().get(_ORIENTATION)
    return int(value) if value in _TURNS else 1


def _on_white(image: Image) -> Image:
    from PIL import Image

    if image.mode.startswith("I"):
        # Pillow would clip 16 bits to 8, and not scale them.
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if not image.has_transparency_data:
        return image.convert("RGB")
    white = Image.new("RGBA", image.size, "white")
    return Image.alpha_composite(white, image.convert("RGBA")).convert("RGB")
