"""An outcome as a calculation report."""

from dataclasses import replace
from pathlib import Path

from output.drawing.scene import Scene
from output.page.layout import NoRoom
from output.page.setting import Options
from output.report.front import front_picture
from output.report.pdf import is_report, report_pdf
from output.report.record import Record
from output.text.language import speaking
from thrustline._version import __version__
from thrustline.publish.drawing import Drawing, draw_sheets
from thrustline.publish.folder import write_page
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome


def write_report(outcome: Outcome, order: Order, path: Path) -> Path:
    """Write the report as one PDF. It replaces only an earlier report. Raises InputError."""
    drawing = draw_sheets(outcome, replace(order, preferred="assessment"))
    document = outcome.document
    record = Record(__version__, document.data, document.digest, outcome.warnings)
    options = order.options(outcome.sheet_table)
    with speaking(options.language):
        account = outcome.account(options)
        picture = _picture(outcome, options, drawing)
        content = report_pdf(drawing.setting, account, record, picture, drawing.sheets)
    return write_page(path, content, "report", is_report)


def _picture(outcome: Outcome, options: Options, drawing: Drawing) -> Scene | None:
    """The first sheet that applies, drawn again on A4 so that its lettering stays legible."""
    planned = outcome.sheets(replace(options, paper="A4", scale=None, force_scale=None))
    try:
        return front_picture(replace(planned, planned=planned.planned[:1]).draw())
    except NoRoom:
        return front_picture(drawing.sheets)
