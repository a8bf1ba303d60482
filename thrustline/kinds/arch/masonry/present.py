"""A masonry arch in the summary, the CSV tables and the block "Given"."""

from dataclasses import astuple

from geometry.stones.stonework import Stonework
from graphic.masonry.assessment import Assessment
from output.diagrams.masonry_words import Words, assumptions
from output.tables.csv_text import Cell, csv_text
from output.text.figures import Notation, listed
from output.text.language import say
from output.text.passage import Passage
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.present.csv_files import csv_headings
from thrustline.kinds.arch.present.given_loads import case_facts
from thrustline.kinds.arch.present.given_words import (
    given_stress,
    key_with_value,
    keys_with_values,
    unit_of_unit_weight,
)
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.arch.results.masonry import MasonryResult


def masonry_findings(assessment: Assessment, n: Notation) -> list[Passage]:
    """A sentence for each result of the limit analysis, and then its assumptions."""
    findings = [each.text for each in Words(assessment, n).everything()]
    return [
        Passage("Limit analysis", lines=findings),
        Passage("Assumptions", lines=list(assumptions(assessment))),
    ]


def masonry_tables(masonry: MasonryResult, n: Notation) -> dict[str, str]:
    """The CSV files of the thrust lines, and of the collapse factors if there is traffic."""
    lines = dict(masonry.lines)
    lines |= {f"own: {name}": line for name, line in masonry.own_lines.items()}
    lines |= {f"traffic: {name}": each.line for name, each in masonry.traffic.items() if each.line}
    joints: list[tuple[Cell, ...]] = [
        (name, i, *astuple(joint))
        for name, line in lines.items()
        for i, joint in enumerate(line.joints)
    ]
    headings = ["line", "joint", *csv_headings("xyeNQ", n), "state"]
    files = {"masonry-lines.csv": csv_text(headings, joints)}
    if masonry.traffic:
        positions = [
            (name, *astuple(position))
            for name, each in masonry.traffic.items()
            for position in each.positions
        ]
        headings = ["traffic", f"x [{n.length}]", "heading", "collapse_factor"]
        files["masonry-traffic.csv"] = csv_text(headings, positions)
    return files


def masonry_facts(file: schema.ArchFile, stonework: Stonework | None, n: Notation) -> list[Fact]:
    """The stones, the dead load and the abutments in words."""
    table = file.masonry
    if table is None or stonework is None:
        return []
    stones = [say("{count} voussoirs", count=stonework.count)]
    stones += keys_with_values(table, friction="")
    if table.strength:
        stones.append(key_with_value("strength", given_stress(table.strength, n)))
    return [
        (say("Masonry"), listed(stones)),
        (say("Dead load"), case_facts(file, n)[table.dead]),
        *((say("Abutment"), _abutment(each, n)) for each in file.abutment),
    ]


def _abutment(table: schema.AbutmentTable, n: Notation) -> str:
    values = keys_with_values(
        table,
        width=n.length,
        base_width=n.length,
        height=n.length,
        breadth=n.length,
        unit_weight=unit_of_unit_weight(n),
        down=n.force,
        friction="",
    )
    if table.bearing:
        values.append(key_with_value("bearing", given_stress(table.bearing, n)))
    side = {"left": say("Left"), "right": say("Right"), "both": say("Both")}[table.side]
    return f"{side}: {listed(values)}"
