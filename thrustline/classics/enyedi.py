"""B. Enyedi's tables for rib shortening and temperature, IABSE Publications 5 (1937–38).

Both effects are a forced change of span in bending alone. His axis is defined in an earlier paper; the catenary with a
load ratio of 1 + γ stands for it.
"""

import math
from collections.abc import Sequence
from itertools import product

from graphic.elastic.section_forces import at_sections
from thrustline.api import read
from thrustline.classics.enyedi_printed import PRINTED
from thrustline.classics.table import ClassicRow, ClassicTable
from thrustline.common.errors import refuse

ABOUT = {
    1: "Fixed arch, rib shortening",
    2: "Two-hinged arch, rib shortening",
    3: "Fixed arch, warming",
    4: "Two-hinged arch, warming",
}
_SPAN, _RISE, _DEPTH, _MODULUS = 20.0, 4.0, 0.5, 1e7
"""Any will do: the coefficients do not depend on them."""


def shortening_factor(k: float) -> float:
    """His d: a straight bar whose depth grows evenly to ∛k times shortens by d · Hl/(EA₀)."""
    growth = math.cbrt(k) - 1
    return math.log1p(growth) / growth if growth else 1.0


def _coefficients(number: int, k: float, gamma: float) -> list[float]:
    """H, and M at the sections 10 to 0, over their multipliers."""
    if number <= 2:
        # The rib shortens under a thrust of 1, which is the same to it as a springing that gives way.
        gives = shortening_factor(k) * _SPAN / (_MODULUS * _DEPTH)
        load, thrust = (
            {"type": "settlement", "support": "right", "right": gives},
            (_DEPTH / _RISE) ** 2,
        )
    else:
        load, thrust = (
            {"type": "temperature", "change": 1.0},
            1e-5 * _MODULUS * _DEPTH**3 / 12 / _RISE**2,
        )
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
    model = read(file)
    solution = model._analyse().cases["dead"].solution
    return [
        solution.reactions[0].H / thrust,
        *(at_sections(solution, model._sections).M / (thrust * _RISE)).tolist(),
    ]


def table(
    numbers: Sequence[int] = (1, 2, 3, 4),
    k: Sequence[float] = (),
    gamma: Sequence[float] = (0, 1.2, 3, 5, 8),
) -> ClassicTable:
    if not all(0.01 <= each <= 1000 for each in k):
        raise refuse(
            "--k", "it is I cos φ at the springing over I at the crown. Give from 0.01 to 1000"
        )
    if not all(0 <= each <= 1000 for each in gamma):
        raise refuse(
            "--gamma",
            "1 + γ is the dead load at the springing over that at the crown. Give from 0 to 1000",
        )
    rows = [
        ClassicRow(
            (str(number), f"{each:g}", f"{ratio:g}"),
            _coefficients(number, each, ratio),
            PRINTED.get((number, each, ratio)),
        )
        for number in numbers
        for each, ratio in product(k or ((1, 2, 4, 7) if number % 2 else (1,)), gamma)
    ]
    factors = {
        1: "H (h0/f)^2 and the moments by H h0^2/f",
        3: "alpha tau E I0/f^2 and the moments by alpha tau E I0/f",
    }
    return ClassicTable(
        "Rib shortening and temperature, after B. Enyedi, IABSE Publications 5 (1937-38)",
        ("table", "k", "gamma"),
        ("H", *(f"M{section}" for section in range(10, -1, -1))),
        rows,
        decimals=5,
        notes=[
            *(
                f"Table {n}: {ABOUT[n].lower()}. Multiply the thrust by {factors[n - 1 + n % 2]}."
                for n in numbers
            ),
            "Section 10 is the springing and 0 the crown. The axis is the catenary with load_ratio = 1 + gamma.",
        ],
        misprints=[
            "His axis is defined elsewhere and may differ a little. Table 3's multiplier has f^3 for f^2."
        ],
    )
