"""E. Mörsch's study of a fixed arch of 24 m under a level fill.

The source is Schweizerische Bauzeitung 47 (1906). His depths stood in a figure, so ours are
assumed: the table can show his trend, but not check his numbers.
"""

import math
from collections.abc import Sequence

import numpy as np

from thrustline.api import read
from thrustline.classics.beyer_sections import ratio
from thrustline.classics.table import ClassicRow, ClassicTable
from thrustline.common.errors import refuse
from thrustline.model import built_model

# Lengths are in m, and the unit weights of the ring and the fill in t/m³.
_SPAN = 24.0
_DEPTH = 0.7
_COVER = 0.5
_RING = 2.3
_FILL = 1.8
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
"""His stresses in kg/cm², by span over rise and by section.

They are N_s/A, what H_e adds at the extrados and at the intrados, and the total at the extrados.
"""


def _rows(rise: float) -> list[ClassicRow]:
    fill = {"type": "fill", "level": rise * _SPAN + _DEPTH / 2 + _COVER, "unit_weight": _FILL}
    file = {
        "units": {"force": "t"},
        "arch": {"supports": "fixed", "shape": "funicular", "span": _SPAN, "rise": rise * _SPAN},
        "section": {"width": 1.0, "depth": _DEPTH},
        "material": {"unit_weight": _RING},
        "load": [{"type": "self-weight"}, fill],
    }
    dead = built_model(read(file)).analyse().dead_load
    assert dead
    stress = dead.stresses(np.array([dead.arch.axis.crown, 0.0]))
    # Tonnes to the square metre are tenths of kg/cm².
    by_section = np.vstack([stress.mean, stress.converged - stress.mean, stress.converged]).T / 10
    thrusts = [dead.mean.solution.reactions[0].H, dead.converged_H_e]
    rows = []
    for section, values in zip(("crown", "springing"), by_section.tolist(), strict=True):
        key = (round(1 / rise), section)
        printed = None
        if key in _PRINTED and math.isclose(1 / rise, key[0], rel_tol=1e-3):
            printed = (math.nan, math.nan, *_PRINTED[key], math.nan)
        rows.append(ClassicRow((ratio(rise), section), thrusts + values, printed))
    return rows


def table(rise: Sequence[float] = (1 / 4, 1 / 5, 1 / 10, 1 / 15)) -> ClassicTable:
    """The thrusts and the stresses at the crown and the springing, for each `rise` over span.

    Thrusts are in t per metre of width, and stresses in kg/cm² with compression positive.
    """
    if not all(0.02 <= each <= 0.5 for each in rise):
        raise refuse("--rise", "it is the rise over the span. Give a value from 1/50 to 1/2")
    return ClassicTable(
        "A fixed arch of 24 m under its dead load, after E. Moersch, Schweizerische Bauzeitung 47 "
        "(1906)",
        ("f/l", "section"),
        ("H_s", "H_e", "N_s/A", "H_e extrados", "H_e intrados", "total extrados", "total intrados"),
        [row for each in rise for row in _rows(each)],
        decimals=1,
        notes=[
            "Thrusts are in t for each metre of width, and stresses in kg/cm2 with compression "
            "positive.",
            f"Assumed, since Moersch gave his dimensions only in a figure: a ring {_DEPTH} m deep "
            f"throughout, of {_RING} t/m3, and a level fill of {_FILL} t/m3 with {_COVER} m over "
            "the crown. The axis is the funicular one.",
        ],
        misprints=[
            "The differences come from these assumptions, so the table shows the trend but does "
            "not verify the numbers. In the scan the columns are shifted by one, and the last is "
            "missing."
        ],
    )
