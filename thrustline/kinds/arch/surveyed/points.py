"""shape = "points": the ring that one or two surveyed curves describe."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from geometry.errors import ShapeError
from geometry.plane import Array, norm
from geometry.ring import Ring
from geometry.sections import Tapered
from geometry.spline import Spline
from geometry.survey import mid_curve
from geometry.survey.fitted_curve import Part, Smoothed
from geometry.survey.struck import struck, struck_between
from geometry.survey.surveyed import axis_along, parted_at_crown, section_along
from thrustline.common.errors import InputError, adding_warnings, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.section import build_section
from thrustline.kinds.arch.surveyed.fitting import fit_trace
from thrustline.kinds.arch.surveyed.ordering import in_order
from thrustline.kinds.arch.surveyed.traces import NamedTrace, read_traces
from thrustline.kinds.arch.surveyed.width import width_alone
from thrustline.surveys.faces import inner_first, lone_part, not_a_ring
from thrustline.surveys.records import Source, Trace

_TOWARDS_AXIS = {"axis": 0, "intrados": 1, "extrados": -1}
"""The side of each surveyed part on which the axis lies, positive outwards."""


@dataclass(frozen=True, eq=False)
class PointSurvey:
    """One fitted curve, or the intrados and the extrados.

    `key` is the key of [arch] that gave the points. `trace` holds those of the first curve, from
    the file `name`. `strokes` holds the arcs and lines of each curve that was drawn with them.
    `outlier` is the message about a point that seems wrong; it explains any failure of the ring.
    """

    curves: tuple[Smoothed, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    key: str
    name: str
    trace: Trace
    strokes: Sequence[Array]
    outlier: str | None
    digests: Mapping[str, str] = field(default_factory=dict)

    def ring(self, table: schema.SectionTable) -> Ring:
        """The surveyed ring with this section. Raises ShapeError or InputError."""
        try:
            ring = self._smoothed_ring(table)
        except ShapeError as error:
            if error.key not in ("points", "file"):
                raise
            if self.outlier:
                raise InputError(self.outlier) from None
            raise ShapeError(self.key, str(error)) from None
        ring = self._with_true_arcs(ring, table)
        if not table.law:
            self._check(ring)
        return ring

    def _smoothed_ring(self, table: schema.SectionTable) -> Ring:
        splines = parted_at_crown(self._axis_splines(table))
        slack = 2 * max(each.course.greatest for each in self.curves)
        axis = axis_along(splines, slack)
        if len(self.curves) == 2 or self.curves[0].course.splines[0].has_depth:
            return Ring(axis, section_along(axis, splines, width_alone(table)))
        return Ring(axis, build_section(table))

    def _axis_splines(self, table: schema.SectionTable) -> Sequence[Spline]:
        given = self.curves[0].course.splines
        if len(self.curves) == 2:
            return mid_curve.between(given, self.curves[1].course.splines)
        part = self.curves[0].part
        if part == "axis":
            return given
        if given[0].has_depth:
            return mid_curve.around(given, lambda i, t: given[i].depth(t), _TOWARDS_AXIS[part])
        if not table.has_depth:
            problem = f"the points are those of the {part}, so the axis needs the depth"
            raise ShapeError("depth", f"{problem}. Add it")
        return _axis_beside(given, _TOWARDS_AXIS[part], table)

    def _with_true_arcs(self, ring: Ring, table: schema.SectionTable) -> Ring:
        """The same ring made of the arcs of its drawing, to be set out from their centres."""
        if len(self.strokes) < len(self.curves):
            return ring
        if len(self.curves) == 2:
            concentric = struck_between(self.strokes[0], self.strokes[1], ring.axis)
            if not concentric:
                return ring
            middle, depth = concentric
            return Ring(middle, Tapered(width_alone(table), depth, depth, depth))
        depths = ring.nodes[1].depth
        side = _TOWARDS_AXIS[self.curves[0].part]
        if side and np.ptp(depths) > ring.axis.tolerance:
            return ring
        axis = struck(self.strokes[0], side * ring.nodes[1].edge(-side)[0], ring.axis)
        return Ring(axis, ring.section) if axis else ring

    def _check(self, ring: Ring) -> None:
        """If a surveyed ring crosses itself, the points are more often wrong than the depth."""
        try:
            ring.check()
        except ShapeError:
            if self.outlier:
                raise InputError(self.outlier) from None
            raise self._crossing_error(ring) from None

    def _crossing_error(self, ring: Ring) -> InputError:
        places, sizes = ring.nodes
        depth_over_radius = np.abs(places.curvature) * sizes.depth
        tightest = int(depth_over_radius.argmax())
        depth = sizes.depth[tightest]
        span = ring.axis.span
        place = self.name
        if depth < span / 2:
            fix = "Check the points and their order, and give `tolerance` if they scatter"
            if depth_over_radius[tightest] > 1:
                nearest = int(norm(self.trace.points - places.point[tightest]).argmin())
                place += f": {self.trace.places[nearest]}"
        else:
            fix = "Check the unit of the points, and the depth"
        problem = f"the curve bends too tightly for a ring {depth:.4g} deep, which crosses itself"
        return refuse(place, f"{problem}. Its span is {span:.4g}. {fix}")


def point_survey(table: schema.PointsTable, sources: Sequence[Source], unit: str) -> PointSurvey:
    """Read the points, put them in order and smooth them. Raises InputError."""
    if table.tolerance is not None and table.tolerance < 0:
        meaning = "it is how far the curve may pass from a point"
        raise refuse("[arch] tolerance", f"{meaning}. Give 0 or more")
    named, warnings, notes = read_traces(table, sources)
    fits = []
    with adding_warnings(warnings):
        named = [(name, in_order(trace, name)) for name, trace in named]
        parts: list[Part]
        if len(named) == 1:
            [(name, trace)] = named
            parts = [lone_part(trace, name, table.measured_if_given, warnings)]
        else:
            named = inner_first(named, warnings)
            parts = ["intrados", "extrados"]
            _check_faces(named, table, unit, warnings)
        for part, (name, trace) in zip(parts, named, strict=True):
            fit = fit_trace(part, name, trace, table)
            warnings += fit.warnings
            fits.append(fit)
    strokes = [trace.strokes for _, trace in named if trace.strokes is not None]
    name, trace = named[0]
    return PointSurvey(
        curves=tuple(fit.curve for fit in fits),
        warnings=tuple(warnings),
        notes=tuple(notes),
        key="file" if sources else ", ".join(table.faces) or "points",
        name=name,
        trace=trace,
        strokes=strokes if table.corners in (None, "all") else [],
        outlier=next((fit.outlier for fit in fits if fit.outlier), None),
    )


def _check_faces(
    faces: Sequence[NamedTrace], table: schema.PointsTable, unit: str, warnings: list[str]
) -> None:
    """Refuse what two faces make redundant, and add a warning if they do not look like a ring."""
    warning = not_a_ring(faces, unit)
    # With measured = "extrados", the user confirms that the upper curve is not the road.
    is_confirmed = warning is not None and table.measured == "extrados"
    if warning and not is_confirmed:
        warnings.append(warning)
    message = "both faces are given, and they define the ring. Remove the depth or this key"
    if table.measured != "axis" and not is_confirmed:
        raise refuse("[arch] measured", message)
    if any(trace.depth is not None for _, trace in faces):
        raise refuse(faces[0][0], message)


def _axis_beside(face: Sequence[Spline], side: int, table: schema.SectionTable) -> Sequence[Spline]:
    """The axis to one `side` of a face, at the section's distance from that edge."""
    # The depths are read along the face, which has nearly the proportions of the axis.
    along_face = Ring(axis_along(parted_at_crown(face), 1e-300), build_section(table))
    grid = np.linspace(0, 1, 401)
    chords = [norm(np.diff(spline.at(grid)[0], axis=0)) for spline in face]
    lengths = [np.append(0.0, np.cumsum(each)) for each in chords]
    starts = np.cumsum([0.0, *(each[-1] for each in lengths)])
    stretch = along_face.axis.length / starts[-1]

    def depth(i: int, t: Array) -> Array:
        s = stretch * (starts[i] + np.interp(t, grid, lengths[i]))
        return 2 * along_face.at(s)[1].edge(-side)

    return mid_curve.around(face, depth, side)
