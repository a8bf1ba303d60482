"""The whole set as one PDF: each page of its true size, with real text in an embedded font."""

import io
from collections.abc import Sequence

from matplotlib.backends.backend_pdf import PdfPages

from output.drawing.scene import Scene
from output.text.lettering import printable
from output.writers.painter import figure, own_settings


def files(title: str, sheets: Sequence[Scene]) -> dict[str, bytes]:
    """The name and content of one PDF file with a page for each sheet."""
    content = io.BytesIO()
    metadata = {"Title": printable(title), "Creator": "thrustline", "CreationDate": None}
    with own_settings(), PdfPages(content, metadata=metadata) as document:
        for sheet in sheets:
            figure(sheet).savefig(document, format="pdf", backend="pdf")
    return {"sheets.pdf": content.getvalue()}
