"""The numbers of a result as CSV tables."""

from __future__ import annotations

from dataclasses import astuple, fields
from typing import TYPE_CHECKING

import numpy as np

from graphic.elastic.influence import REACTIONS
from graphic.setting_out import SettingOut
from output.tables.csv_text import Cell, csv_text, weights_csv
from output.tables.site_tables import site_csv
from output.text.figures import Notation
from thrustline.kinds.arch.present.summary import side_names
from thrustline.kinds.arch.results.result import Result, SectionResult

if TYPE_CHECKING:
    from thrustline.kinds.arch.results.traffic import SectionEnvelope


def csv_files(result: Result, n: Notation) -> dict[str, str]:
    moment, stress = f"{n.force} {n.length}", f"{n.force}/{n.length}2"
    units = {"H": n.force, "V": n.force, "N": n.force, "Q": n.force, "M": moment, "stress": stress}

    def head(name: str) -> str:
        return f"{name} [{units.get(name.split('_')[0], n.length)}]"

    cases, weights = result.cases.items(), result._analysis.weights
    far = [head(f"V_{name.replace(' ', '_')}") for name in side_names(result)]
    found = {
        "reactions.csv": csv_text(
            ["case", *(head(f"{key}_{side}") for side in ("left", "right") for key in "HVM"), *far],
            [
                (name, *astuple(case.left), *astuple(case.right), *(case.side_supports or ()))
                for name, case in cases
            ],
        ),
        "sections.csv": csv_text(
            ["case", *(head(each.name) for each in fields(SectionResult))],
            [(name, *vars(section).values()) for name, case in cases for section in case.sections],
        ),
        **({"weights.csv": weights_csv(weights, n)} if weights else {}),
        "influence.csv": _influence(result, n),
    }
    if result.traffic:
        from thrustline.kinds.arch.results.traffic import SectionEnvelope

        bounded = [
            f"{each.name}_{side}"
            for each in fields(SectionEnvelope)[2:]
            for side in ("least", "greatest")
        ]
        rows = [
            _envelope(name, section)
            for name, each in result.traffic.items()
            for section in each.sections
        ]
        found["envelopes.csv"] = csv_text(["traffic", *map(head, ["x", "y", *bounded])], rows)
    if result._model._arch.tie:
        found["hangers.csv"] = csv_text(
            [
                "case",
                head("x"),
                f"force [{n.force}]",
                f"girder_M [{moment}]",
                f"girder_Q [{n.force}]",
                head("move_down"),
            ],
            [
                (name, hanger.x, hanger.force, *astuple(girder)[1:])
                for name, case in cases
                for hanger, girder in zip(case.hangers or (), case.girder or (), strict=True)
            ],
        )
    if tied := {name: each.tied for name, each in result.traffic.items() if each.tied}:
        pulls: list[tuple[Cell, ...]] = [
            (name, "tie", None, *astuple(each.tie)) for name, each in tied.items()
        ]
        for name, each in tied.items():
            pulls += [
                (name, f"hanger {i}", at.x, *astuple(at.force))
                for i, at in enumerate(each.hangers, 1)
            ]
        found["hanger-envelopes.csv"] = csv_text(
            ["traffic", "part", head("x"), f"least [{n.force}]", f"greatest [{n.force}]"], pulls
        )
    if masonry := result.masonry:
        lines = {
            **masonry.lines,
            **{f"own: {name}": line for name, line in masonry.own_lines.items()},
        }
        lines |= {
            f"traffic: {name}": each.line for name, each in masonry.traffic.items() if each.line
        }
        found["masonry-lines.csv"] = csv_text(
            ["line", "joint", *map(head, "xyeNQ"), "state"],
            [
                (name, i, *astuple(joint))
                for name, line in lines.items()
                for i, joint in enumerate(line.joints)
            ],
        )
    if masonry and masonry.traffic:
        found["masonry-traffic.csv"] = csv_text(
            ["traffic", head("x"), "heading", "collapse_factor"],
            [
                (name, *astuple(position))
                for name, each in masonry.traffic.items()
                for position in each.positions
            ],
        )
    model = result._model
    step, unit_weight = model._file.sheet.stations, model._file.material.unit_weight
    site = SettingOut(
        result._analysis, n.length_mm, model._camber, step, unit_weight, model._stonework
    )
    return found | site_csv(site, n)


def _envelope(name: str, section: SectionEnvelope) -> list[Cell]:
    x, y, *bounds = astuple(section)
    return [name, x, y, *(value for pair in bounds for value in pair or (None, None))]


def _influence(result: Result, n: Notation) -> str:
    """A row for each place of the load. Moments for a unit load are lengths, and forces plain numbers."""
    lines = result.influence
    columns = {f"x [{n.length}]": lines.x}
    columns |= {
        name + f" [{n.length}]" * name.startswith("M"): getattr(lines, name) for name in REACTIONS
    }
    if lines.tie is not None and lines.hangers is not None and lines.girder_M is not None:
        columns["tie"] = lines.tie
        columns |= {f"hanger {i}": values for i, values in enumerate(lines.hangers.T, 1)}
        columns |= {
            f"girder_M {i} [{n.length}]": values for i, values in enumerate(lines.girder_M.T, 1)
        }
    for i, (x, y) in enumerate(zip(lines.section_x, lines.section_y, strict=True)):
        for name in ("N", "Q", "M", "M_kern_upper", "M_kern_lower"):
            if (values := getattr(lines, name)) is not None:
                columns[
                    f"{name} at x={x:.6g} y={y:.6g}" + f" [{n.length}]" * name.startswith("M")
                ] = values[:, i]
    return csv_text(list(columns), np.column_stack(list(columns.values())).tolist())
