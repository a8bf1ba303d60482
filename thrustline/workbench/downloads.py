"""The sheets as one file that the page can offer."""

import io
import zipfile

from output import writers
from thrustline.publish.drawing import draw_sheets
from thrustline.publish.files import folder_files
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome


def as_pdf(outcome: Outcome) -> bytes:
    """All sheets as one document. Raises InputError."""
    drawing = draw_sheets(outcome, Order())
    (document,) = writers.write("pdf", drawing.setting.title, drawing.sheets).values()
    return document


def as_zip(outcome: Outcome) -> bytes:
    """The files that `thrustline draw` writes. Raises InputError."""
    drawing = draw_sheets(outcome, Order())
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in folder_files(outcome, drawing, Order()).items():
            # A ZipInfo has a fixed date, so equal input gives equal bytes.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()
