"""The ring: an axis with its sections, and the curves that run beside the axis."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
import shapely

from geometry.axis import Axis, Places
from geometry.calculus import ORDER, Panels, merged, nearest, refined
from geometry.errors import ShapeError
from geometry.plane import Array, Mask, cross, vec
from geometry.profile.outline import Outline
from geometry.sections import Deepened, Outlined, Section, Sizes

Edge = Literal["intrados", "extrados"]

Offset = Callable[[Sizes], Array]
"""The distance of a curve from the axis, positive towards the extrados."""


def extrados(sizes: Sizes) -> Array:
    """The `Offset` of the outer face."""
    return sizes.edge(1)


def intrados(sizes: Sizes) -> Array:
    """The `Offset` of the inner face."""
    return -sizes.edge(-1)


def middle(sizes: Sizes) -> Array:
    """The `Offset` of the axis itself."""
    return 0 * sizes.depth


def upper_kern(sizes: Sizes) -> Array:
    """The `Offset` of the kern boundary on the side of the extrados."""
    return sizes.kern(1)


def lower_kern(sizes: Sizes) -> Array:
    """The `Offset` of the kern boundary on the side of the intrados."""
    return -sizes.kern(-1)


def _inertia_change(sizes: Sizes, each: int) -> Array:
    """|ln| of the ratio of the inertias at the first and last of `each` sections in a panel."""
    return np.abs(np.log(sizes.inertia[::each] / sizes.inertia[each - 1 :: each]))


@dataclass(frozen=True, eq=False)
class Ring:
    """An axis with its cross-sections.

    `breaks` holds s wherever the integrals must break although axis and section are smooth.
    """

    axis: Axis
    section: Section
    breaks: tuple[float, ...] = ()
    _mitres: dict[Offset, tuple[Array, Array, Array]] = field(
        default_factory=dict, init=False, repr=False
    )

    def at(self, s: Array, after: Mask | bool = False) -> tuple[Places, Sizes]:
        """The axis and the section at each `s`: just before a corner, or just `after` it."""
        places = self.axis.at(s, after)
        return places, self.section.at(self.axis, places)

    def _at_ends(self, starts: Array, ends: Array) -> tuple[Places, Sizes]:
        """The ring at the start and the end of each panel in turn, taken from inside the panel."""
        return self.at(vec(starts, ends).ravel(), np.arange(2 * len(starts)) % 2 == 0)

    @cached_property
    def has_depth(self) -> bool:
        """False for a profile that was given by its area and inertia alone."""
        return bool(self.nodes[1].depth[0] > 0)

    @property
    def profile(self) -> Outline | None:
        """The outline of its section, if that was given by one."""
        return self.section.outline if isinstance(self.section, Outlined) else None

    def widths(self, s: Array) -> Array:
        """The width at each `s`. The section must be a rectangle."""
        widths = self.at(s)[1].width
        assert widths is not None
        return widths

    @cached_property
    def width_varies(self) -> bool:
        """Whether it is a rectangle whose width changes along it."""
        widths = self.nodes[1].width
        return widths is not None and bool(np.ptp(widths))

    @property
    def is_flat(self) -> bool:
        """Whether it is an arch by its joints alone, and a beam to the elastic theory."""
        return False

    @cached_property
    def knots(self) -> Array:
        """s at the ends of panels on which both the axis and the section change little."""

        def too_coarse(starts: Array, ends: Array) -> Mask:
            return _inertia_change(self._at_ends(starts, ends)[1], 2) > 0.5

        axis, kinks = self.axis, (*self.breaks, *self.section.kinks(self.axis))
        # The nodes stop short of the ends of their panels, so they are held to a closer limit.
        if (
            not kinks
            and axis.crown in axis.knots.tolist()
            and _inertia_change(self._axis_nodes[1], ORDER).max() < 0.3
        ):
            return axis.knots
        knots = merged(axis.knots, np.array([axis.crown, *kinks]), tolerance=axis.tolerance)
        return refined(knots, too_coarse)

    def beside(self, offset: Offset, s: Array, after: Mask | bool = False) -> Array:
        """The points at `offset` on the normals at `s`."""
        places, sizes = self.at(s, after)
        return places.point + offset(sizes)[:, None] * places.normal

    def extrados_and_run(self, places: Places, sizes: Sizes) -> tuple[Array, Array]:
        """The points of the extrados at `places`, and its dx/ds, with s measured on the axis."""
        advance = places.tangent * (1 + places.curvature * extrados(sizes))[:, None]
        outside = places.point + extrados(sizes)[:, None] * places.normal
        return outside, advance[:, 0] + places.normal[:, 0] * sizes.taper / 2

    def centroids(self, places: Places, sizes: Sizes) -> Array:
        """The centroid of a thin slice of the ring at each place.

        A slice of a curved ring is a wedge, so its centroid lies curvature · I/A outside the axis.
        """
        offset = places.curvature * sizes.inertia / sizes.area
        return places.point + offset[:, None] * places.normal

    def deepened(self, factor: float) -> "Ring":
        """The ring on the same axis with every depth multiplied by `factor`."""
        return Ring(self.axis, Deepened(self.section, factor), self.breaks)

    def joints(self, count: int) -> Array:
        """s of the joints between `count` voussoirs of equal length, the springings included."""
        return np.linspace(0, self.axis.length, count + 1)

    def mitres(self, offset: Offset) -> tuple[Array, Array, Array]:
        """The mitres of the curve at `offset`, one for each corner of the axis.

        Returns their points, s where the branch before each ends, and s where the branch after it
        begins. On the inside of a corner the two branches are cut back to where they cross. On the
        outside they are extended along their tangents.
        """
        if offset not in self._mitres:
            self._mitres[offset] = self._find_mitres(offset)
        return self._mitres[offset]

    def clear_of_mitres(self, offset: Offset, s: Array) -> Mask:
        """Whether each `s` lies off the parts of the curve at `offset` that its mitres replace."""
        tolerance = self.axis.tolerance
        _, before, after = self.mitres(offset)
        corner = np.minimum(np.searchsorted(after + tolerance, s), len(after) - 1)
        return (s < before[corner] - tolerance) | (s > after[corner] + tolerance)

    def _find_mitres(self, offset: Offset) -> tuple[Array, Array, Array]:
        """Newton's method for all corners at once, with tangents from finite differences."""
        corners = self.axis.corners
        reach = 10 * np.abs(offset(self.at(corners)[1]))
        step = 1e-6 * self.axis.lever
        before, after = corners, corners
        for _ in range(6):
            s = np.concatenate([before - step, before, after, after + step])
            is_after = np.arange(len(s)) >= len(s) / 2
            behind, p, q, ahead = self.beside(offset, s, is_after).reshape(4, -1, 2)
            along_p = (p - behind) / step
            along_q = (ahead - q) / step
            sine = cross(along_p, along_q)
            on_p = cross(q - p, along_q) / sine
            on_q = cross(q - p, along_p) / sine
            # Where the depth jumps at a slight corner, the branches meet far away or not at all.
            # Their ends are then joined instead.
            joined = np.maximum(np.abs(on_p), np.abs(on_q)) > reach
            on_p, on_q = np.where(joined, 0.0, on_p), np.where(joined, 0.0, on_q)
            points = np.where(joined[:, None], (p + q) / 2, p + on_p[:, None] * along_p)
            before = np.clip(before + on_p, 0, corners)
            after = np.clip(after + on_q, corners, self.axis.length)
        return points, before, after

    def edge(
        self, offset: Offset, start: float = 0.0, end: float | None = None
    ) -> tuple[Array, Array]:
        """s and the points of a fine polyline along the curve at `offset`, mitred at the corners.

        It runs from s = `start` to `end`, by default from springing to springing.
        """
        axis = self.axis
        end = axis.length if end is None else end
        s = self._fine_knots[(self._fine_knots > start) & (self._fine_knots < end)]
        s = np.concatenate([[start], s, [end]])
        if not len(axis.corners):
            return s, self.beside(offset, s)
        mitres, before, after = self.mitres(offset)
        s = s[self.clear_of_mitres(offset, s)]
        within = (after >= start - axis.tolerance) & (before <= end + axis.tolerance)
        points = np.vstack([self.beside(offset, s), mitres[within]])
        s = np.append(s, axis.corners[within])
        order = np.argsort(s)
        return s[order], points[order]

    def extrados_over(self, x: Array) -> Array:
        """y of the extrados at each `x`, taken as its distance/cos φ above the axis.

        At a corner it is the mean of the two sides.
        """
        s, corners = self.axis.under(x), self.axis.corners
        if len(corners):
            # A surveyed corner is never exactly under its column.
            corner = nearest(corners, s)
            s = np.where(np.abs(s - corner) < 1e-4 * self.axis.length, corner, s)
        levels = []
        for after in (False, True):
            places, sizes = self.at(s, after)
            cos = np.maximum(places.tangent[:, 0], 0.2)
            levels.append(places.y + extrados(sizes) / cos)
        return np.mean(levels, axis=0)

    @cached_property
    def _fine_knots(self) -> Array:
        """`knots`, refined until the axis turns by at most 0.02 radians from one to the next."""

        def too_coarse(starts: Array, ends: Array) -> Mask:
            tangent = self._at_ends(starts, ends)[0].tangent
            return np.abs(cross(tangent[::2], tangent[1::2])) > 0.02

        return refined(self.knots, too_coarse)

    @cached_property
    def outline(self) -> Array:
        """The ring as a polygon: the extrados from left to right, then back along the intrados."""
        return np.vstack([self.edge(extrados)[1], self.edge(intrados)[1][::-1]])

    @cached_property
    def roof(self) -> Array:
        """The points of the extrados that are visible from above. Their x never decreases."""
        x, y = self.edge(extrados)[1].T
        seen = slice(len(x) - 1 - np.argmin(x[::-1]), np.argmax(x) + 1)
        return vec(np.maximum.accumulate(x[seen]), y[seen])

    @cached_property
    def _axis_nodes(self) -> tuple[Places, Sizes]:
        places = self.axis.nodes
        return places, self.section.at(self.axis, places)

    @cached_property
    def nodes(self) -> tuple[Places, Sizes]:
        """The ring at the Gauss nodes between its `knots`."""
        if self.knots is self.axis.knots:
            return self._axis_nodes
        return self.at(Panels(self.knots).nodes)

    @property
    def _cannot_cross(self) -> bool:
        """A quick test: the ring is smooth, bends one way, and both faces run well to the right."""
        places, sizes = self.nodes
        cos, sin = places.tangent.T
        depth_over_radius = places.curvature * sizes.depth
        runs_right = cos * (1 - depth_over_radius) > np.abs(sin * sizes.taper) + 0.05
        return bool((runs_right & (depth_over_radius > 0)).all()) and not len(self.axis.corners)

    def _mitres_overlap(self, offset: Offset) -> bool:
        """Whether the mitres cut away all of the curve at `offset` along some member."""
        if not len(self.axis.corners):
            return False
        _, before, after = self.mitres(offset)
        starts = np.append(0.0, after)
        ends = np.append(before, self.axis.length)
        return bool((ends <= starts).any())

    def check(self) -> None:
        """Raise ShapeError if the ring crosses itself."""
        if not self.has_depth or self._cannot_cross:
            return
        places, sizes = self._at_ends(self._fine_knots[:-1], self._fine_knots[1:])
        inner = np.where(places.curvature > 0, sizes.edge(-1), sizes.edge(1))
        edge_over_radius = np.abs(places.curvature) * inner
        worst = int(np.argmax(edge_over_radius))
        if edge_over_radius[worst] >= 1:
            radius = 1 / abs(places.curvature[worst])
            most = sizes.depth[worst] / edge_over_radius[worst]
            raise ShapeError(
                "depth",
                f"the ring crosses itself at x = {self.axis.written(places.x[worst])}: "
                f"it is {sizes.depth[worst]:.4g} deep where the axis has a radius of {radius:.4g}. "
                f"Keep the depth there under {most:.4g}, or choose a rounder shape",
            )
        overlap = self._mitres_overlap(intrados) or self._mitres_overlap(extrados)
        if overlap or not shapely.Polygon(self.outline).is_valid:
            raise ShapeError(
                "depth",
                "the ring crosses itself: it is too deep for the gap between its parts. "
                "Reduce the depth",
            )
