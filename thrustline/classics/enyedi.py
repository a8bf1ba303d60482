"""B. Enyedi's tables for rib shortening and temperature, IABSE Publications 5 (1937–38).

Both effects are a forced change of span in bending alone. His axis is defined in an earlier paper;
the catenary with a load ratio of 1 + γ stands for it.
"""

import math
from collections.abc import Sequence
from itertools import product

from graphic.elastic.section_forces import at_sections
from thrustline.api import read
from thrustline.classics.enyedi_printed import PRINTED
from thrustline.classics.table import ClassicRow, ClassicTable
from thrustline.common.errors import refuse
from thrustline.model import built_model

ABOUT = {
    1: "Fixed arch, rib shortening",
    2: "Two-hinged arch, rib shortening",
    3: "Fixed arch, warming",
    4: "Two-hinged arch, warming",
}
# Any values will do here, since the coefficients do not depend on them.
_SPAN = 20.0
_RISE = 4.0
_DEPTH = 0.5
_MODULUS = 1e7


def shortening_factor(k: float) -> float:
    """Enyedi's factor d: a bar whose depth grows evenly to ∛k times shortens by d · Hl/(EA₀)."""
    growth = math.cbrt(k) - 1
    return math.log1p(growth) / growth if growth else 1.0


def _coefficients(number: int, k: float, gamma: float) -> list[float]:
    """The thrust H and the moments M at the sections 10 to 0, divided by their multipliers."""
    if number <= 2:
        # The shortening under a thrust of 1 acts like an outward support movement.
        shortening = shortening_factor(k) * _SPAN / (_MODULUS * _DEPTH)
        load = {"type": "settlement", "support": "right", "right": shortening}
        multiplier = (_DEPTH / _RISE) ** 2
    else:
        load = {"type": "temperature", "change": 1.0}
        multiplier = 1e-5 * _MODULUS * _DEPTH**3 / 12 / _RISE**2
    supports = "fixed" if number % 2 else "two-hinged"
    file = {
        "arch": {
            "supports": supports,
            "shape": "catenary",
            "span": _SPAN,
            "rise": _RISE,
            "load_ratio": 1 + gamma,
        },
        "section": {"width": 1.0, "depth": _DEPTH, "law": "cubic", "k": k},
        "material": {"modulus": _MODULUS, "expansion": 1e-5},
        "load": [load],
        "analysis": {
            "axial": False,
            "segments": 4,
            "sections": [_SPAN * i / 20 for i in range(11)],
        },
    }
    model = built_model(read(file))
    solution = model.analyse().cases["dead"].solution
    thrust = solution.reactions[0].H / multiplier
    moments = at_sections(solution, model.sections).M / (multiplier * _RISE)
    return [thrust, *moments.tolist()]


def table(
    numbers: Sequence[int] = (1, 2, 3, 4),
    k: Sequence[float] = (),
    gamma: Sequence[float] = (0, 1.2, 3, 5, 8),
) -> ClassicTable:
    """The dimensionless coefficients of the tables `numbers`, for each `k` and `gamma`.

    k is I cos φ at the springing over I at the crown; without it, the printed values of k are used.
    1 + γ is the dead load at the springing over that at the crown.
    """
    if not all(0.01 <= each <= 1000 for each in k):
        raise refuse(
            "--k",
            "it is I cos φ at the springing over I at the crown. Give a value from 0.01 to 1000",
        )
    if not all(0 <= each <= 1000 for each in gamma):
        raise refuse(
            "--gamma",
            "1 + γ is the dead load at the springing over that at the crown. Give a value from 0 "
            "to 1000",
        )
    rows = []
    notes = []
    for number in numbers:
        printed_k = (1, 2, 4, 7) if number % 2 else (1,)
        for one_k, one_gamma in product(k or printed_k, gamma):
            labels = (str(number), f"{one_k:g}", f"{one_gamma:g}")
            values = _coefficients(number, one_k, one_gamma)
            rows.append(ClassicRow(labels, values, PRINTED.get((number, one_k, one_gamma))))
        if number <= 2:
            factors = "H (h0/f)^2 and the moments by H h0^2/f"
        else:
            factors = "alpha tau E I0/f^2 and the moments by alpha tau E I0/f"
        notes.append(f"Table {number}: {ABOUT[number].lower()}. Multiply the thrust by {factors}.")
    return ClassicTable(
        "Rib shortening and temperature, after B. Enyedi, IABSE Publications 5 (1937-38)",
        ("table", "k", "gamma"),
        ("H", *(f"M{section}" for section in range(10, -1, -1))),
        rows,
        decimals=5,
        notes=[
            *notes,
            "Section 10 is the springing and 0 the crown. The axis is the catenary with "
            "load_ratio = 1 + gamma.",
        ],
        misprints=[
            "Enyedi's axis is defined in an earlier paper and may differ slightly. The multiplier "
            "of table 3 is misprinted with f^3 instead of f^2."
        ],
    )
