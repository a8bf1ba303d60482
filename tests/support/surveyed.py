"""Survey files of one arch, 8 wide and 2 high, on a circle of radius 5 about (4, −3)."""

import ezdxf
import numpy as np
import openpyxl

import thrustline
from tests.support.arches import SELF_WEIGHT
from tests.support.measured import arc, from_file
from thrustline.common.errors import SafetyWarning
from thrustline.surveys import read_curves
from thrustline.surveys.records import Source

START = float(np.degrees(np.arctan2(3, 4)))
SECTION = {"width": 1.0, "depth": 0.45}


def face(radius=5.0, count=17):
    """Points on the arch, or on a concentric arc, from left to right."""
    return arc(radius, count, 180 - START, START, (4.0, -3.0))


SOFFIT = face()


def text_of(heading, *columns):
    """CSV text with these columns, and with a heading unless that is empty."""
    headings = [heading] if heading else []
    rows = [",".join(map(str, row)) for row in zip(*columns, strict=True)]
    return "\n".join([*headings, *rows, ""])


def table(folder, text, name="a.csv"):
    """Write `text` to a file and return its path."""
    (folder / name).write_text(text, "utf-8")
    return folder / name


def workbook(folder, change, rows=None):
    """Write an Excel file after `change` has edited its sheet, and return its path.

    By default the headings are in row 1, and the points in rows 2 to 18.
    """
    book = openpyxl.Workbook()
    for row in rows or [("x", "y"), *SOFFIT.tolist()]:
        book.active.append(row)
    change(book.active)
    book.save(folder / "a.xlsx")
    return folder / "a.xlsx"


def drawing(folder, draw, units=6, name="a.dxf"):
    """Write a DXF file whose model space `draw` fills, and return its path. Unit 6 is metres."""
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(folder / name)
    return folder / name


def add_face(space, radius=5.0, scale=1.0, **attributes):
    """Add the arch, or a concentric arc, to a DXF layout."""
    return space.add_arc(
        (4 * scale, -3 * scale), radius * scale, START, 180 - START, dxfattribs=attributes
    )


def curves(path, **keys):
    """Read the curves of a survey file in metres."""
    return read_curves(Source(path, path.name, "m", **keys))


def model(path, section=SECTION, **keys):
    """Read an arch under its own weight whose shape comes from a survey file."""
    return thrustline.read(from_file(path, SELF_WEIGHT, section=section, **keys))


def width(found):
    """The horizontal extent of the first curve that was read."""
    return float(np.ptp(found.traces[0].points[:, 0]))


def unsafe(found):
    """The warnings that prevent a passing verdict, as one string."""
    return " ".join(each for each in found.warnings if isinstance(each, SafetyWarning))
