"""One finished sheet, to show in a notebook or to save by itself."""

import base64
import os
import warnings
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from output import writers
from output.drawing import scene
from output.writers.svg import inline_svg
from thrustline.common.errors import choose_from, refuse


@dataclass(frozen=True, eq=False)
class Sheet:
    """`name` is the stem of the file that `thrustline.draw` gives it."""

    name: str
    title: str
    _scene: scene.Scene = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write it as SVG, PDF, PNG or DXF, as the suffix of `path` says. Raises InputError."""
        file = Path(path)
        if (form := file.suffix[1:].lower()) not in writers.FORMATS:
            fix = choose_from(file.suffix, (f".{each}" for each in writers.FORMATS))
            raise refuse(str(file), f"the name must end in the format to write. {fix}")
        content = self._content(form)
        try:
            file.write_bytes(content)
        except OSError as error:
            message = f"cannot write here: {error.strerror}. Choose another place"
            raise refuse(str(file), message) from None
        for warning in writers.font_warnings([form], [self._scene]):
            warnings.warn(warning, stacklevel=2)
        return file

    def _content(self, form: str) -> bytes:
        (content,) = writers.write(form, self.title, [self._scene]).values()
        return content

    def _repr_svg_(self) -> str:
        return inline_svg(self._scene)

    def _repr_html_(self) -> str:
        """As a picture, it shrinks to the width of the cell and is safe from the page's styles."""
        source = f"data:image/svg+xml;base64,{base64.b64encode(self._content('svg')).decode()}"
        return f'<img src="{source}" alt="{escape(self.title)}" style="width: 100%; height: auto">'
