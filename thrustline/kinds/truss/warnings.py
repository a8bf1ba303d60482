"""What a reader of a truss's results must know."""

from collections.abc import Iterator

import numpy as np

from geometry.plane import norm
from graphic.truss.analysis import TrussAnalysis
from graphic.truss.plane_map import Obstacle
from output.sheets.truss.words import no_diagram
from output.text.figures import number
from output.text.lettering import runs
from thrustline.common.units import Units
from thrustline.inputs.usual import unusual_value
from thrustline.kinds.truss.schema import TrussTable

_LARGE_FORCE = 100.0
"""As a multiple of all loads together."""
_LARGE_TURN = 0.05
"""The movement of one end of a bar against the other, as a fraction of its length."""
_STOUT = 0.2
"""The side of a square bar, as a fraction of the longest bar's length."""


def unit_warnings(table: TrussTable, analysis: TrussAnalysis, units: Units) -> Iterator[str]:
    """A modulus or an area that was probably meant in another unit."""
    if not (table.modulus and table.area):
        return  # Only the ratios of the areas count.
    for modulus in sorted({min(table.modulus), max(table.modulus)}):
        yield from unusual_value("[truss]", "modulus", modulus, units)
    if max(table.area) > (_STOUT * analysis.truss.lengths.max()) ** 2:
        yield (
            f"[truss] area: {max(table.area):g} {units.length}2 is too large for bars of this "
            'length. To use another unit write it in quotes, like "20 cm2".'
        )


def truss_warnings(analysis: TrussAnalysis) -> Iterator[str]:
    """Assumptions that the file did not state, and results that lie beyond the theory."""
    truss = analysis.truss
    if analysis.statics.redundancy and truss.areas is None:
        yield (
            "[truss] area: the truss is statically indeterminate, so its forces depend on the "
            "areas of the bars. All are taken as equal. Give area if they are not."
        )
    if isinstance(analysis.spaces, Obstacle):
        yield "[truss]: " + "".join(run.text for run in runs(no_diagram(truss, analysis.spaces)))
    forces = np.abs(analysis.solution.forces)
    if forces.max() > _LARGE_FORCE * truss.total_load:
        start, end = (truss.names[node] for node in truss.bars[forces.argmax()])
        yield (
            f"[truss]: it is nearly a mechanism. The bar {start}–{end} "
            f"carries {number(forces.max() / truss.total_load, 3)} times the sum of the loads, and "
            "a small change of shape would change that greatly. Check the nodes."
        )
    if (moved := analysis.movements) is not None:
        turns = norm(moved[truss.bars[:, 1]] - moved[truss.bars[:, 0]]) / truss.lengths
        if turns.max() > _LARGE_TURN:
            yield (
                "[truss]: the displacements are too large for first-order theory: a bar turns or "
                f"stretches by {number(100 * turns.max(), 3)} % of its length. Check the units of "
                "area and modulus."
            )
