"""E. Mörsch's study of a fixed arch of 24 m under a level fill, Schweizerische Bauzeitung 47 (1906).

His depths stood in a figure, so ours are assumed: the table can show his trend, but not check his numbers.
"""

import math
from collections.abc import Sequence

import numpy as np

from thrustline.api import read
from thrustline.classics.beyer_sections import ratio
from thrustline.classics.table import ClassicRow, ClassicTable
from thrustline.common.errors import refuse

_SPAN, _DEPTH, _COVER, _RING, _FILL = 24.0, 0.7, 0.5, 2.3, 1.8
"""In metres and tonnes."""
_PRINTED = {
    (4, "crown"): (7.2, 1.4, -1.5, 8.6),
    (4, "springing"): (12.2, -3.1, 3.0, 9.1),
    (5, "crown"): (8.1, 1.9, -2.2, 10.0),
    (5, "springing"): (11.9, -4.6, 4.4, 7.3),
    (10, "crown"): (14.0, 5.7, -7.8, 19.7),
    (10, "springing"): (15.5, -15.9, 14.0, -0.4),
    (15, "crown"): (19.6, 8.4, -15.8, 28.0),
    (15, "springing"): (20.5, -28.8, 23.5, -8.3),
}
"""For each span over rise: N_s/A, what H_e adds at the extrados and the intrados, and the total at the extrados."""


def _rows(rise: float) -> list[ClassicRow]:
    fill = {"type": "fill", "level": rise * _SPAN + _DEPTH / 2 + _COVER, "unit_weight": _FILL}
    file = {
        "units": {"force": "t"},
        "arch": {"supports": "fixed", "shape": "funicular", "span": _SPAN, "rise": rise * _SPAN},
        "section": {"width": 1.0, "depth": _DEPTH},
        "material": {"unit_weight": _RING},
        "load": [{"type": "self-weight"}, fill],
    }
    dead = read(file)._analyse().dead_load
    assert dead
    found = dead.stresses(np.array([dead.arch.axis.crown, 0.0]))
    # Tonnes to the square metre are tenths of kg/cm².
    stresses = np.vstack([found.mean, found.converged - found.mean, found.converged]).T / 10
    rows = []
    for section, values in zip(("crown", "springing"), stresses.tolist(), strict=True):
        printed = (
            _PRINTED.get((round(1 / rise), section))
            if math.isclose(1 / rise, round(1 / rise), rel_tol=1e-3)
            else None
        )
        thrusts = [dead.mean.solution.reactions[0].H, dead.converged_H_e]
        rows.append(
            ClassicRow(
                (ratio(rise), section),
                thrusts + values,
                printed and (math.nan, math.nan, *printed, math.nan),
            )
        )
    return rows


def table(rise: Sequence[float] = (1 / 4, 1 / 5, 1 / 10, 1 / 15)) -> ClassicTable:
    if not all(0.02 <= each <= 0.5 for each in rise):
        raise refuse("--rise", "it is the rise over the span. Give from 1/50 to 1/2")
    return ClassicTable(
        "A fixed arch of 24 m under its dead load, after E. Moersch, Schweizerische Bauzeitung 47 (1906)",
        ("f/l", "section"),
        ("H_s", "H_e", "N_s/A", "H_e extrados", "H_e intrados", "total extrados", "total intrados"),
        [row for each in rise for row in _rows(each)],
        decimals=1,
        notes=[
            "Thrusts are in t for each metre of width, and stresses in kg/cm2 with compression positive.",
            f"Assumed, since his dimensions stood in a figure: a ring {_DEPTH} m deep throughout, of {_RING} t/m3, and "
            f"a level fill of {_FILL} t/m3 with {_COVER} m over the crown. The axis is the funicular one.",
        ],
        misprints=[
            "The differences come from these assumptions, so they show the trend and check nothing. "
            "The scan's columns are shifted by one, and its last is lost."
        ],
    )
