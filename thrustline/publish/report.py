"""An outcome as a calculation report."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from output.drawing.scene import Scene
from output.page.layout import NoRoom
from output.page.setting import Options
from output.report.pdf import is_report, report_pdf
from output.report.picture import front_picture
from output.report.record import Record
from output.text.language import speaking
from output.text.system_fonts import missing_warning
from thrustline._version import __version__
from thrustline.publish.drawing import Drawing, draw_sheets
from thrustline.publish.files import Written
from thrustline.publish.folder import write_page
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome

_WIDE_MM, _TALL_MM = 125.0, 110.0
"""A picture of this width or height fills enough of the first page."""


def write_report(outcome: Outcome, order: Order, path: Path) -> Written:
    """Write the report as one PDF. It replaces only an earlier report. Raises InputError."""
    content, drawing = report_of(outcome, order)
    write_page(path, content, "report", is_report)
    missing = missing_warning(json.dumps(outcome.document.data, ensure_ascii=False), "the report")
    return Written([path], len(drawing.sheets), drawing.left_out, [missing] if missing else [])


def report_of(outcome: Outcome, order: Order) -> tuple[bytes, Drawing]:
    """The report as a PDF, and the sheets that it ends with. Raises InputError."""
    drawing = draw_sheets(outcome, replace(order, preferred="assessment"))
    document = outcome.document
    record = Record(__version__, document.data, document.digest, outcome.warnings)
    options = order.options(outcome.sheet_table)
    with speaking(options.language):
        account = outcome.account(options)
        picture = _picture(outcome, options) or front_picture(drawing.sheets)
        return report_pdf(drawing.setting, account, record, picture, drawing.sheets), drawing


def _picture(outcome: Outcome, options: Options) -> Scene | None:
    """From the first sheet that applies, whichever are chosen.

    That is drawn on the smallest paper that shows it well, so that its lettering stays legible.
    """
    picture = None
    for paper in ("A4", "A3"):
        planned = outcome.sheets(replace(options, paper=paper, scale=None, force_scale=None))
        with suppress(NoRoom):
            picture = front_picture(replace(planned, planned=planned.planned[:1]).draw())
        if picture and (picture.width_mm > _WIDE_MM or picture.height_mm > _TALL_MM):
            break
    return picture
