"""Arch files of measured points, and the comparison of their results."""

import numpy as np
import pytest

from tests.support.arches import SELF_WEIGHT, arch_file, dead, point, reactions

FILL = {"type": "fill", "level": 15.0, "unit_weight": 18.0}
LOADS = SELF_WEIGHT, FILL, point(6.0)
WIDTH = {"width": 1.0}


def arc(radius, count, first=150.0, last=30.0, centre=(10.0, 0.0)):
    angles = np.radians(np.linspace(first, last, count))
    return centre + radius * np.c_[np.cos(angles), np.sin(angles)]


def from_file(path, *loads, shape="points", section=WIDTH, **keys):
    file = arch_file(*(loads or LOADS), section=section)
    return file | {"arch": {"supports": "fixed", "shape": shape, "file": str(path), **keys}}


def same(found, expected, share):
    a, b = reactions(dead(found)), reactions(dead(expected))
    assert a == pytest.approx(b, abs=share * np.abs(b).max())
