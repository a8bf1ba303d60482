"""The two-hinged cast-iron rib of a nineteenth-century handbook.

The handbook's formulas are series for flat arches.
"""

import math
import tomllib
from importlib.resources import files

from thrustline.api import read, size, solve
from thrustline.classics.table import ClassicRow, ClassicTable


def table() -> ClassicTable:
    """The rib's thrust, stresses, deflection and required width, in kg and mm.

    They are computed with and without axial strain.
    """
    file = tomllib.loads(files("thrustline").joinpath("examples/iron-rib.toml").read_text("utf-8"))
    file["load"].append(file["load"][0] | {"case": "crown load"})
    columns = []
    for axial in (True, False):
        model = read(file | {"analysis": {"axial": axial, "sections": [2500]}})
        cases = solve(model).cases
        # The verdict always allows for rib shortening, so bending alone has no width of its own.
        width = size(model).width if axial else None
        loads = cases["loads"].sections[0]
        warming = cases["warming"].sections[0]
        values = (
            cases["crown load"].left.H,
            loads.stress_extrados,
            warming.stress_intrados,
            loads.move_down,
        )
        columns.append([*values, width and width.value])
    printed = {
        ("thrust of the crown load", "kg"): 4847,
        ("crown stress from the loads", "kg/mm2"): 4.94,
        ("crown stress from 30 K", "kg/mm2"): 1.06,
        ("crown deflection", "mm"): 1.13,
        ("width needed", "mm"): 23.2,
    }
    return ClassicTable(
        "A cast-iron rib of 5 m span, after a nineteenth-century handbook",
        ("quantity", "unit"),
        ("with axial strain", "bending alone"),
        [
            ClassicRow(labels, [value or math.nan for value in ours], (theirs, math.nan))
            for (labels, theirs), *ours in zip(printed.items(), *columns, strict=True)
        ],
        decimals=3,
        notes=[
            "All but the last row are for the handbook's width of 23.2 mm. `thrustline new "
            "iron-rib` gives the file."
        ],
        misprints=["The handbook's deflection uses ql where its own formula (49) has ql/2."],
    )
