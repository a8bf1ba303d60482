"""Each sheet as a picture that records its resolution, so that it prints true to size."""

import io
from collections.abc import Sequence

from output.drawing.scene import Scene
from output.writers.painter import figure, own_settings

_A1_MM2 = 841 * 594


def files(title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """The name and content of a PNG file for each sheet."""
    return {f"{sheet.name}.png": _png(sheet) for sheet in sheets}


def _png(sheet: Scene) -> bytes:
    # At 200 dpi the finest pen is well over a pixel wide. The largest papers take 150 dpi, to stay
    # under 36 megapixels.
    dpi = 200 if sheet.width_mm * sheet.height_mm <= _A1_MM2 else 150
    metadata = {"Title": sheet.title, "Software": "thrustline"}
    content = io.BytesIO()
    with own_settings():
        figure(sheet).savefig(content, format="png", backend="agg", dpi=dpi, metadata=metadata)
    return content.getvalue()
