"""The report and the sheets, each as one file that the page can offer."""

import io
import zipfile
from typing import Any

from starlette.routing import Route

from output import writers
from thrustline.publish.drawing import draw_sheets
from thrustline.publish.files import folder_files
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome
from thrustline.publish.report import report_of
from thrustline.workbench.messages import AboutText, Download
from thrustline.workbench.routes import post
from thrustline.workbench.session import Session


def routes(session: Session) -> list[Route]:
    def download(request: Download) -> bytes:
        with session.model(request).lock:
            return _FORMATS[request.format](session.solved(request), Order(sheets=request.sheets))

    def names(request: AboutText) -> dict[str, Any]:
        with session.model(request).lock:
            return _names(session.solved(request))

    return [
        post("/sheets", Download, download),
        post("/sheet-names", AboutText, names),
    ]


def _names(outcome: Outcome) -> dict[str, Any]:
    """Each sheet that applies, with its sets and whether the file chooses it."""
    order = Order()
    sheets = outcome.sheets(order.options(outcome.sheet_table))
    left_out = sheets.choose(order.choice(outcome.sheet_table, sheets.names())).left_out()
    return {
        "sheets": [
            {"name": sheet.name, "sets": sheet.purposes, "chosen": sheet.name not in left_out}
            for sheet in sheets.planned
        ]
    }


def _report(outcome: Outcome, order: Order) -> bytes:
    return report_of(outcome, order)[0]


def _pdf(outcome: Outcome, order: Order) -> bytes:
    """The sheets as one document."""
    drawing = draw_sheets(outcome, order)
    (document,) = writers.write("pdf", drawing.setting.title, drawing.sheets).values()
    return document


def _zip(outcome: Outcome, order: Order) -> bytes:
    """The files that `thrustline draw` writes."""
    drawing = draw_sheets(outcome, order)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in folder_files(outcome, drawing, order).items():
            # A ZipInfo has a fixed date, so equal input gives equal bytes.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


_FORMATS = {"report": _report, "pdf": _pdf, "zip": _zip}
