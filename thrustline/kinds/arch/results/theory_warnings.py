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
    """Report singular equations, or a linear programme that breaks down, as an InputError."""
    try:
        yield
    except (LinAlgError, ArithmeticError):
        raise InputError(
            "the arch cannot be solved, "
            "because its sizes are out of all proportion to one another. "
            "Check the units of the section, the loads, and any girder or abutment."
        ) from None


def out_of_balance(residuals: Mapping[str, float]) -> Iterator[str]:
    """A warning if the largest residual matters. The keys say what each belongs to."""
    worst = max(residuals, key=lambda name: residuals[name], default=None)
    if worst and residuals[worst] > NEGLIGIBLE:
        yield (
            f"{worst}: the forces miss equilibrium by {residuals[worst]:.2g} of their magnitude, "
            "and are no more accurate than that. Look for sizes that are out of all proportion."
        )


def too_deep(analysis: Analysis) -> Iterator[str]:
    """A warning if the ring is too deep for its curvature to count as a straight beam."""
    ring = analysis.arch.ring
    ratio, s = deepest(ring)
    if ratio <= DEEP * (1 + 1e-6):
        return
    x = ring.axis.written(ring.axis.point(s)[0])
    increase = f"about {100 * (inner_stress_ratio(ratio) - 1):.0f} %" if ratio < 1.5 else "far"
    proviso = ", but the masonry check does not use it" if analysis.masonry else ""
    yield (
        f"[section]: at x = {x} the ring is deep for its curvature, {ratio:.2g} of the radius. "
        f"The bending stress at the inner edge is {increase} more than is given here{proviso}."
    )


def too_slender(stability: Mapping[str, Stability]) -> Iterator[str]:
    """A warning for the worst of the cases that are near buckling or snapping through."""
    near = {
        name: each
        for name, each in stability.items()
        if each.buckling < FIRST_ORDER or each.snap_through < FLAT
    }
    if not near:
        return
    name = min(near, key=lambda name: min(near[name].buckling, near[name].snap_through))
    worst = near[name]
    place = f'case "{name}"'
    if len(near) > 1:
        place += f" (the least stable of {len(near)} cases that need second-order theory)"
    finding = f"its buckling factor is {worst.buckling:.3g}"
    reached = min(each.reached for each in worst.displaced) if worst.buckling >= 1 else 1.0
    if reached < 1:
        finding += (
            ", but with its imperfection it will buckle or snap through "
            f"at {reached:.2f} times the load"
        )
    elif worst.snap_through < worst.buckling:
        finding += (
            ", and it is so flat that it may snap through "
            f"at about {max(worst.snap_through, 1):.2g} times the load"
        )
    if min(worst.buckling, reached) < 1:
        yield f"{place}: the arch BUCKLES, whatever its stresses: {finding}. Make it stiffer."
    else:
        yield (
            f"{place}: the arch is near buckling: {finding}. "
            "First-order moments are then too small."
        )
