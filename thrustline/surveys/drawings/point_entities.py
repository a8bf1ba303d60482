"""Curves from the POINT entities of a drawing, one to a layer."""

from collections.abc import Mapping, Sequence

import numpy as np

from geometry.plane import Array
from thrustline.common.errors import refuse
from thrustline.common.limits import SURVEY_POINTS
from thrustline.surveys.drawings.layers import LayeredEntity
from thrustline.surveys.drawings.projection import view_of
from thrustline.surveys.headings import face_stated
from thrustline.surveys.joints import along_arch
from thrustline.surveys.limits import MAX_LENGTH, too_many_points
from thrustline.surveys.messages import listed, quoted
from thrustline.surveys.plane import Plane
from thrustline.surveys.records import Source, Trace


def traces(
    by_layer: Mapping[str, Sequence[LayeredEntity]],
    source: Source,
    scale: float,
    warnings: list[str],
) -> tuple[tuple[Trace, ...], Plane | None]:
    """One curve for each layer, in the arch file's unit, and their plane if it is skew."""
    layers = [points[0].layer for points in by_layer.values()]
    are_faces = len(layers) == 2 and (
        source.layers or {*map(face_stated, layers)} == {"intrados", "extrados"}
    )
    if len(layers) > 1 and not are_faces:
        fix = "Choose one with `layer` in [arch], or two that hold a face each"
        raise refuse(
            source.name,
            f"it has points on the layers {listed([quoted(layer) for layer in layers])}. {fix}",
        )
    warnings.append(
        f"{source.name}: no curve is drawn, so its points were taken in order along the arch."
    )
    groups = list(by_layer.values())
    spatial = np.vstack([located(group, source.name) for group in groups]) * scale
    points, plane = in_plane(spatial, source, warnings)
    parts = np.split(points, np.cumsum([len(group) for group in groups])[:-1])
    return tuple(map(_trace, groups, parts)), plane


def located(entities: Sequence[LayeredEntity], name: str) -> Array:
    """The `points[i, xyz]` of POINT entities, where their blocks put them."""
    if len(entities) > SURVEY_POINTS:
        raise too_many_points(name)
    points = np.array([placed.entity.dxf.location.xyz for placed in entities])
    for i, placed in enumerate(entities):
        if placed.matrix is not None and np.isfinite(points[i]).all():
            points[i] = points[i] @ placed.matrix[:3, :3] + placed.matrix[3, :3]
        if not np.abs(points[i]).max() < MAX_LENGTH:
            raise refuse(
                f"{name}, {placed.place}",
                "its coordinates are too large for lengths. Draw it again",
            )
    return points


def in_plane(points: Array, source: Source, warnings: list[str]) -> tuple[Array, Plane | None]:
    """The points in elevation, and their plane if it is skew."""
    spread = np.ptp(points[:, 2])
    size = np.ptp(points[:, :2], axis=0).max()
    if spread <= 1e-6 * size:
        return points[:, :2], None
    if view := view_of(points, source, warnings):
        matrix, plane = view
        return points @ matrix[:3, :2] + matrix[3, :2], plane
    if spread > 0.02 * size:
        raise refuse(
            source.name,
            "its points lie neither in the XY plane nor in another upright one. Keep only those "
            "of one section through the arch",
        )
    warnings.append(
        f"{source.name}: the z of its points, which varies by {spread:.3g} {source.into}, was not "
        "used."
    )
    return points[:, :2], None


def _trace(entities: Sequence[LayeredEntity], points: Array) -> Trace:
    order = along_arch(points)
    return Trace(points[order], [entities[i].place for i in order], labels=(entities[0].layer,))
