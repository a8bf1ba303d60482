"""The compact caption of one polygon: its numeral, a line of text, and its scale with a bar."""

from geometry.plane import Array, vec
from graphic.rounding import round_down
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.scales import Scale, scale_bar
from output.text import lettering
from output.text.figures import short
from output.text.language import say

HEIGHT_MM = 9.0
_GAP_MM = 2.5


def exaggerated(factor: float) -> str:
    """The text for a string polygon whose scale is `factor` times that of the arch."""
    return say("heights exaggerated × {factor}", factor=short(factor))


def _bar(scale: Scale) -> tuple[float, str]:
    """What the scale bar represents, and the text beside it."""
    if scale.ratio is None:
        return 10 * scale.per_mm, str(scale)
    length = round_down(18 * scale.per_mm, (1.0, 2.0, 5.0))
    return length, f"{short(length)} {scale.unit};  {scale}"


def _numeral_width(numeral: str) -> float:
    return lettering.width(numeral, style.TITLE_MM, bold=True)


def width(numeral: str, text: str, scale: Scale) -> float:
    """The width of a caption in millimetres."""
    length, scale_text = _bar(scale)
    second_line = length / scale.per_mm + 1.5 + lettering.width(scale_text, style.SMALL_MM)
    lines = max(lettering.width(text, style.BODY_MM), second_line)
    return _numeral_width(numeral) + _GAP_MM + lines


def draw(canvas: Canvas, top: Array, numeral: str, text: str, scale: Scale) -> None:
    """Write a caption, centred under the paper point `top`."""
    corner = top - vec(width(numeral, text, scale) / 2, 0)
    canvas.text(corner - vec(0, 6.4), numeral, style.TITLE_MM, bold=True)
    corner = corner + vec(_numeral_width(numeral) + _GAP_MM, 0)
    canvas.text(corner - vec(0, 3.8), text)
    length, scale_text = _bar(scale)
    scale_bar(canvas, corner - vec(0, 7.4), length, scale)
    canvas.text(corner + vec(length / scale.per_mm + 1.5, -7.8), scale_text, style.SMALL_MM)
