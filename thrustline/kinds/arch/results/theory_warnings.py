"""Warnings that a result is out of balance, or lies where the theory stops holding."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from numpy.linalg import LinAlgError

from geometry.depth import DEEP, deepest, inner_stress_ratio
from graphic.analysis import Analysis
from graphic.balance import NEGLIGIBLE
from graphic.stability.buckling import FIRST_ORDER, FLAT, Stability
from thrustline.common.errors import InputError


@contextmanager
def solvable() -> Iterator[None]:
    """Equations that rounding error has made singular, and a linear programme that it defeats, are bad input."""
    try:
        yield
    except (LinAlgError, ArithmeticError):
        raise InputError(
            "the arch cannot be solved, because its sizes are out of all proportion to one another. "
            "Check the units of the section, the loads, and any girder or abutment."
        ) from None


def out_of_balance(residuals: Mapping[str, float]) -> Iterator[str]:
    """The keys say what each residual belongs to."""
    worst = max(residuals, key=lambda name: residuals[name], default=None)
    if worst and residuals[worst] > NEGLIGIBLE:
        yield (
            f"{worst}: the forces miss equilibrium by {residuals[worst]:.2g} of their size, and are no more accurate "
            "than that. Look for sizes that are out of all proportion."
        )


def too_deep(analysis: Analysis) -> Iterator[str]:
    ring = analysis.arch.ring
    ratio, s = deepest(ring)
    if ratio > DEEP * (1 + 1e-6):
        more = f"about {100 * (inner_stress_ratio(ratio) - 1):.0f} %" if ratio < 1.5 else "far"
        yield (
            f"[section]: at x = {ring.axis.written(ring.axis.point(s)[0])} the ring is deep for its curvature, "
            f"{ratio:.2g} of the radius. The bending stress at the inner edge is {more} more than is given here"
            + (", but the masonry check does not use it." if analysis.masonry else ".")
        )


def too_slender(stability: Mapping[str, Stability]) -> Iterator[str]:
    """One warning, for the worst case."""
    near = {
        name: each
        for name, each in stability.items()
        if each.buckling < FIRST_ORDER or each.snapping < FLAT
    }
    if not near:
        return
    name = min(near, key=lambda name: min(near[name].buckling, near[name].snapping))
    worst, others = near[name], f" (the worst of {len(near)})" * (len(near) > 1)
    found = f"its buckling factor is {worst.buckling:.3g}"
    reached = min(each.reached for each in worst.displaced) if worst.buckling >= 1 else 1.0
    if reached < 1:
        found += f", but with its imperfection it will buckle or snap through at {reached:.2f} times the load"
    elif worst.snapping < worst.buckling:
        found += f", and it is so flat that it may snap through at about {max(worst.snapping, 1):.2g} times the load"
    if min(worst.buckling, reached) < 1:
        yield f'case "{name}"{others}: the arch BUCKLES, whatever its stresses: {found}. Make it stiffer.'
    else:
        yield f'case "{name}"{others}: the arch is near buckling: {found}. First-order moments are then too small.'
