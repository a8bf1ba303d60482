"""The smallest kind of structure: a pinned strut, checked against Euler's load.

It is not part of the product. It shows what a new kind must give, and tests the seam.
"""

import math
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from graphic.verdict import checked
from output.drawing import style
from output.drawing.paper import Box
from output.drawing.scales import Figure
from output.page import layout
from output.page.blocks import notes
from output.page.compose import drafts
from output.page.setting import Setting
from output.page.sheet_set import PlannedSheet, SheetSet
from output.text.passage import Passage
from thrustline.common.as_json import verdict_data
from thrustline.common.errors import in_file
from thrustline.common.units import Units, notation_for
from thrustline.inputs import fields
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.inputs.tables import FileTable, SheetTable, Table, all_defaults
from thrustline.kinds.kind import Kind
from thrustline.publish.outcome import CheckReport, Outcome


class StrutTable(Table):
    length: fields.Size
    stiffness: float
    load: fields.Force


class StrutFile(FileTable):
    strut: StrutTable
    sheet: SheetTable = all_defaults(SheetTable)


@dataclass(frozen=True)
class StrutOutcome(Outcome):
    given: Document
    file: StrutFile

    document = property(lambda self: self.given)
    title = property(lambda self: self.file.title)
    warnings = property(lambda self: self.given.warnings)
    sheet_table = property(lambda self: self.file.sheet)

    @property
    def euler_load(self):
        return math.pi**2 * self.file.strut.stiffness / self.file.strut.length**2

    @property
    def checks(self):
        load, limit = self.file.strut.load, self.euler_load
        reason = f"The load is {load:.1f}, and Euler's load {limit:.1f}."
        return (checked("buckling", load <= limit, reason, load, limit, load / limit),)

    def to_dict(self):
        return {**verdict_data(self.checks), "euler_load": self.euler_load}

    def summary(self):
        return [Passage(lines=[f"Euler's load is {self.euler_load:.1f}."])]

    def check_report(self, sizing):
        return CheckReport()

    def sheets(self, options):
        units = Units(**self.file.units.model_dump())
        setting = Setting(self.title, notation_for(units), options)
        sheet = PlannedSheet("strut", partial(lay_out, setting, self.file.strut.length))
        return SheetSet(setting, [sheet])


def lay_out(setting, length):
    x = np.linspace(0, length, 41)
    mode = np.column_stack([x, 0.1 * length * np.sin(np.pi * x / length)])
    figure = Figure("Buckling mode", Box.around(mode), setting.lengths, (10, 10, 10, 10))

    def draw(cell, scale):
        canvas = figure.canvas(cell, scale)
        canvas.step = 1
        canvas.path(canvas.at(mode), style.OUTLINE)
        return [canvas]

    def plans(cells):
        for score, (cell, scale) in layout.fit_one(figure, cells):
            yield layout.Plan(score, 1.0, str(scale), partial(draw, cell, scale))

    return drafts(setting, "strut", "Strut", [notes(["The mode is half a sine wave."])], plans)


def solve(document):
    with in_file(document.source):
        return StrutOutcome(document, check(document.data, StrutFile))


KIND = Kind(StrutFile, Path(__file__).with_name("strut_keys.toml"), solve)
