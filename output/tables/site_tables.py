"""The setting-out numbers and the voussoirs as CSV text, in the file's units."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from geometry.plane import Array
from graphic.setting_out import Ordinates, SettingOut
from output.tables.csv_text import Cell, csv_text
from output.tables.site_figures import Rule, letters
from output.text.figures import Notation

_FACES = ("axis", "intrados", "extrados")


def site_csv(site: SettingOut, notation: Notation) -> dict[str, str]:
    tables = _Tables(site, notation)
    found = {
        "setting-out.csv": tables.sections(),
        "centering.csv": tables.centering(site.centering),
        "centres.csv": tables.centres(),
        "members.csv": tables.members(),
        "hanger-lengths.csv": tables.hangers(),
        "quantities.csv": tables.quantities(),
        "voussoirs.csv": tables.voussoirs(),
    }
    return {name: _text(columns) for name, columns in found.items() if columns}


_Columns = Mapping[str, Iterable[Cell]]


def _text(columns: _Columns) -> str:
    return csv_text(list(columns), zip(*columns.values(), strict=True), figures=15)


def _rounded(values: Iterable[float], decimals: int) -> list[Cell]:
    return [None if math.isnan(value) else round(float(value), decimals) for value in values]


def _figures(values: Iterable[float]) -> list[Cell]:
    return [None if math.isnan(value) else float(f"{value:.7g}") for value in values]


class _Tables:
    def __init__(self, site: SettingOut, notation: Notation) -> None:
        self.site, self.sizes, self.notation = site, site.dimensions, notation
        self.decimals = Rule.coarse(notation, site.precision).decimals + 3

    def lengths(self, **columns: Iterable[float]) -> dict[str, list[Cell]]:
        return {
            f"{name} [{self.notation.length}]": _rounded(each, self.decimals)
            for name, each in columns.items()
        }

    def degrees(self, **columns: Iterable[float]) -> dict[str, list[Cell]]:
        return {f"{name} [deg]": _rounded(each, 5) for name, each in columns.items()}

    def sections(self) -> _Columns:
        faces = zip(
            _FACES if self.sizes.ring.has_depth else _FACES[:1],
            self.sizes.section_points,
            strict=False,
        )
        places = {
            f"{xy}_{face}": points[:, i] for face, points in faces for i, xy in enumerate("xy")
        }
        return {
            "point": range(len(self.sizes.sections)),
            **self.lengths(s=self.sizes.sections, **places),
        }

    def centering(self, ordinates: Ordinates) -> _Columns:
        x, y = ordinates.points.T
        right, up = np.full((2, len(x)), np.nan) if ordinates.camber is None else ordinates.camber.T
        heights = ordinates.heights
        found = self.lengths(
            x=x, y=y, height=heights, camber=up, cambered_height=heights + up, shift_right=right
        )
        return {"station": range(len(x)), **found}

    def centres(self) -> _Columns:
        names: list[Cell] = []
        rows: list[Array] = []
        for number, centre in enumerate(self.sizes.centres, 1):
            row = np.append(centre.point, np.full(8, np.nan))
            if centre.is_circle:
                names.append(f"M{number}")
                rows.append(np.concatenate([row[:2], centre.radii, row[5:7], centre.angles]))
            else:
                names += [f"M{number}", "F1", "F2"]
                rows.append(np.concatenate([row[:5], centre.arc.radii, row[7:]]))
                rows += [np.append(focus, row[2:]) for focus in centre.foci]
        if not rows:
            return {}
        heads = ["x", "y", *(f"radius_{face}" for face in _FACES), "half_axis_x", "half_axis_y"]
        *lengths, first, last, sweep = np.array(rows).T
        angles = self.degrees(bearing_left=first, bearing_right=last, angle=sweep)
        return {"centre": names, **self.lengths(**dict(zip(heads, lengths, strict=True))), **angles}

    def members(self) -> _Columns:
        if not len(self.sizes.members):
            return {}
        points, lengths, slopes = self.sizes.member_sizes
        return {
            "from_point": points[:-1],
            "to_point": points[1:],
            **self.lengths(length=lengths),
            **self.degrees(slope=slopes),
        }

    def hangers(self) -> _Columns:
        if (hangers := self.site.hangers) is None:
            return {}
        x, y = hangers.heads.T
        head, foot = np.full((2, len(x)), np.nan) if hangers.camber is None else hangers.camber.T
        found = self.lengths(
            x=x, y_head=y, length=hangers.lengths, camber_head=head, camber_foot=foot
        )
        return {"hanger": range(1, len(x) + 1), **found}

    def quantities(self) -> _Columns:
        length, found = self.notation.length, self.site.quantities
        units = {"soffit_area": f"{length}2", "volume": f"{length}3", "weight": self.notation.force}
        values = [
            (_figures([v]) if name in units else _rounded([v], self.decimals))[0]
            for name, v in found.items()
        ]
        return {
            "quantity": list(found),
            "value": values,
            "unit": [units.get(name, length) for name in found],
        }

    def voussoirs(self) -> _Columns:
        if (stones := self.site.stones) is None:
            return {}
        edges = ("chord_intrados", "joint_right", "chord_extrados", "joint_left")
        corners = ("intrados_left", "intrados_right", "extrados_right", "extrados_left")
        lengths = dict(zip(edges, stones.edges.T, strict=True))
        lengths |= {"diagonal_p": stones.diagonals[:, 0], "diagonal_q": stones.diagonals[:, 1]}
        for name, face in (("intrados", stones.inner), ("extrados", stones.outer)):
            lengths |= {
                f"arc_{name}": face.arcs,
                f"sagitta_{name}": face.sagittas,
                f"apex_{name}": face.apexes,
            }
        return {
            "stone": range(1, len(stones.areas) + 1),
            "kind": [letters(kind) for kind in stones.kinds.of.tolist()],
            "mirrored": stones.kinds.mirrored.astype(float).tolist(),
            **self.lengths(**lengths),
            **self.degrees(
                **{
                    f"angle_{name}": each
                    for name, each in zip(corners, stones.angles.T, strict=True)
                }
            ),
            f"volume [{self.notation.length}3]": _figures(self.site.stone_volumes),
            f"weight [{self.notation.force}]": _figures(self.site.stone_weights),
        }
