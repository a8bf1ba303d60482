"""A screen of a lesson that is not a sheet, such as a figure to experiment with."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Screen:
    """It takes the place of the drawing and the text, under the page's heading and contents.

    `name` is its part of the page's address, and `title` is plain text. It follows the sheet named
    `after`, or the structure's last sheet if the lesson has no such sheet.

    `html` is trusted markup without style attributes. `style` and `script` enter a page once,
    however many screens share them. The script is a module of its own. Each time a screen opens,
    the document gets the event "screen", whose `detail` holds its `name`, a fresh `element` with
    the markup, the `data`, and a `signal` that is aborted when it closes. The arrow keys turn the
    page unless the script calls `preventDefault`, or a field has the focus.
    """

    name: str
    title: str
    html: str = field(repr=False)
    style: str = field(default="", repr=False)
    script: str = field(default="", repr=False)
    data: Mapping[str, object] = field(default_factory=dict, repr=False)
    after: str = ""
