"""Curves from the POINT entities of a drawing, one to a layer."""

from collections.abc import Mapping, Sequence

import numpy as np

from thrustline.errors import refuse
from thrustline.limits import SURVEY_POINTS
from thrustline.surveys.found import Source, Trace
from thrustline.surveys.grid import listed, quoted, too_many_points
from thrustline.surveys.headings import face_stated
from thrustline.surveys.joints import along_arch
from thrustline.surveys.layers import Placed
from thrustline.surveys.numbers import LARGEST


def traces(
    by_layer: Mapping[str, Sequence[Placed]], source: Source, scale: float, warnings: list[str]
) -> tuple[Trace, ...]:
    layers = [points[0].layer for points in by_layer.values()]
    are_faces = len(layers) == 2 and (source.layers or {*map(face_stated, layers)} == {"intrados", "extrados"})
    if len(layers) > 1 and not are_faces:
        mend = "Choose one with `layer` in [arch], or two that hold a face each"
        raise refuse(source.name, f"it has points on the layers {listed([quoted(each) for each in layers])}. {mend}")
    warnings.append(f"{source.name}: no curve is drawn, so its points were taken in their order round the arch.")
    return tuple(_trace(points, source.name, scale) for points in by_layer.values())


def _trace(entities: Sequence[Placed], name: str, scale: float) -> Trace:
    if len(entities) > SURVEY_POINTS:
        raise too_many_points(name)
    points = np.array([each.entity.dxf.location.xyz for each in entities])
    for i, each in enumerate(entities):
        if each.matrix is not None and np.isfinite(points[i]).all():
            points[i] = points[i] @ each.matrix[:3, :3] + each.matrix[3, :3]
        if not np.abs(points[i]).max() < LARGEST:
            raise refuse(f"{name}, {each.place}", "its coordinates are too large for lengths. Draw it again")
    if np.ptp(points[:, 2]) > 0.02 * np.ptp(points[:, :2], axis=0).max():
        raise refuse(name, "its points leave the XY plane. Turn the elevation into that plane, with y upwards")
    order = along_arch(points[:, :2])
    return Trace(points[order, :2] * scale, [entities[i].place for i in order], labels=(entities[0].layer,))
