"""The setting-out dimensions and the voussoirs as CSV text, in the input file's units."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from geometry.plane import Array
from graphic.setting_out import Ordinates, SettingOut
from output.tables.csv_text import Cell, csv_text
from output.tables.site_figures import Rule, letters
from output.text.figures import Notation

_FACES = ("axis", "intrados", "extrados")

_Columns = Mapping[str, Iterable[Cell]]
"""The cells of a table, by column heading."""


def site_csv(site: SettingOut, notation: Notation) -> dict[str, str]:
    """The text of each setting-out table that applies to this arch, by file name."""
    tables = _Tables(site, notation)
    files = {
        "setting-out.csv": tables.sections(),
        "centering.csv": tables.centering(site.centering),
        "centres.csv": tables.centres(),
        "members.csv": tables.members(),
        "hanger-lengths.csv": tables.hangers(),
        "quantities.csv": tables.quantities(),
        "voussoirs.csv": tables.voussoirs(),
    }
    return {name: _text(columns) for name, columns in files.items() if columns}


def _text(columns: _Columns) -> str:
    rows = zip(*columns.values(), strict=True)
    return csv_text(list(columns), rows, figures=15)


def _rounded(values: Iterable[float], decimals: int) -> list[Cell]:
    return [None if math.isnan(value) else round(float(value), decimals) for value in values]


def _seven_figures(values: Iterable[float]) -> list[Cell]:
    return [None if math.isnan(value) else float(f"{value:.7g}") for value in values]


def _camber_columns(camber: Array | None, count: int) -> Array:
    """The two columns of `camber`, or two of `count` NaNs if it is not known."""
    return np.full((2, count), np.nan) if camber is None else camber.T


class _Tables:
    """Builds the columns of each table. A table that does not apply has no columns."""

    def __init__(self, site: SettingOut, notation: Notation) -> None:
        self.site = site
        self.dimensions = site.dimensions
        self.notation = notation
        self.decimals = Rule.coarse(notation, site.precision).decimals + 3

    def lengths(self, **columns: Iterable[float]) -> dict[str, list[Cell]]:
        return {
            f"{name} [{self.notation.length}]": _rounded(values, self.decimals)
            for name, values in columns.items()
        }

    def degrees(self, **columns: Iterable[float]) -> dict[str, list[Cell]]:
        return {f"{name} [deg]": _rounded(values, 5) for name, values in columns.items()}

    def sections(self) -> _Columns:
        faces = _FACES if self.dimensions.ring.has_depth else ("axis",)
        coordinates = {}
        for face, points in zip(faces, self.dimensions.section_points, strict=False):
            coordinates[f"x_{face}"] = points[:, 0]
            coordinates[f"y_{face}"] = points[:, 1]
        return {
            "point": range(len(self.dimensions.sections)),
            **self.lengths(s=self.dimensions.sections, **coordinates),
        }

    def centering(self, ordinates: Ordinates) -> _Columns:
        x, y = ordinates.points.T
        right, up = _camber_columns(ordinates.camber, len(x))
        heights = ordinates.heights
        lengths = self.lengths(
            x=x, y=y, height=heights, camber=up, cambered_height=heights + up, shift_right=right
        )
        return {"station": range(len(x)), **lengths}

    def centres(self) -> _Columns:
        """A row for the centre of each arc, and one for each focus of an ellipse."""
        no_radii = np.full(3, np.nan)
        no_half_axes = np.full(2, np.nan)
        no_angles = np.full(3, np.nan)
        names: list[Cell] = []
        rows: list[Array] = []
        for number, centre in enumerate(self.dimensions.centres, 1):
            names.append(f"M{number}")
            if centre.is_circle:
                rows.append(np.hstack([centre.point, centre.radii, no_half_axes, centre.angles]))
            else:
                rows.append(np.hstack([centre.point, no_radii, centre.arc.radii, no_angles]))
                names += ["F1", "F2"]
                for focus in centre.foci:
                    rows.append(np.hstack([focus, no_radii, no_half_axes, no_angles]))
        if not rows:
            return {}
        heads = ["x", "y", *(f"radius_{face}" for face in _FACES), "half_axis_x", "half_axis_y"]
        *lengths, left, right, sweep = np.array(rows).T
        return {
            "centre": names,
            **self.lengths(**dict(zip(heads, lengths, strict=True))),
            **self.degrees(bearing_left=left, bearing_right=right, angle=sweep),
        }

    def members(self) -> _Columns:
        if not len(self.dimensions.members):
            return {}
        points, lengths, slopes = self.dimensions.member_sizes
        return {
            "from_point": points[:-1],
            "to_point": points[1:],
            **self.lengths(length=lengths),
            **self.degrees(slope=slopes),
        }

    def hangers(self) -> _Columns:
        hangers = self.site.hangers
        if hangers is None:
            return {}
        x, y = hangers.heads.T
        head, foot = _camber_columns(hangers.camber, len(x))
        lengths = self.lengths(
            x=x, y_head=y, length=hangers.lengths, camber_head=head, camber_foot=foot
        )
        return {"hanger": range(1, len(x) + 1), **lengths}

    def quantities(self) -> _Columns:
        length = self.notation.length
        quantities = self.site.quantities
        # Every other quantity is a length.
        units = {"soffit_area": f"{length}2", "volume": f"{length}3", "weight": self.notation.force}
        values: list[Cell] = []
        for name, value in quantities.items():
            values += _seven_figures([value]) if name in units else _rounded([value], self.decimals)
        return {
            "quantity": list(quantities),
            "value": values,
            "unit": [units.get(name, length) for name in quantities],
        }

    def voussoirs(self) -> _Columns:
        stones = self.site.stones
        if stones is None:
            return {}
        edges = ("chord_intrados", "joint_right", "chord_extrados", "joint_left")
        lengths = dict(zip(edges, stones.edges.T, strict=True))
        lengths["diagonal_p"] = stones.diagonals[:, 0]
        lengths["diagonal_q"] = stones.diagonals[:, 1]
        for name, face in (("intrados", stones.inner), ("extrados", stones.outer)):
            lengths[f"arc_{name}"] = face.arcs
            lengths[f"sagitta_{name}"] = face.sagittas
            lengths[f"apex_{name}"] = face.apexes
        if np.ptp(stones.widths):
            lengths["width_left"], lengths["width_right"] = stones.widths.T
        corners = ("intrados_left", "intrados_right", "extrados_right", "extrados_left")
        angles = {
            f"angle_{corner}": values
            for corner, values in zip(corners, stones.angles.T, strict=True)
        }
        return {
            "stone": range(1, len(stones.areas) + 1),
            "kind": [letters(kind) for kind in stones.kinds.of.tolist()],
            "mirrored": stones.kinds.mirrored.astype(float).tolist(),
            **self.lengths(**lengths),
            **self.degrees(**angles),
            f"volume [{self.notation.length}3]": _seven_figures(self.site.stone_volumes),
            f"weight [{self.notation.force}]": _seven_figures(self.site.stone_weights),
        }
