"""A masonry arch in the summary, the CSV tables and the block "Given"."""

from dataclasses import astuple

from geometry.stones.stonework import Stonework
from graphic.masonry.assessment import Assessment
from output.diagrams.masonry_words import Words, assumptions
from output.tables.csv_text import Cell, csv_text
from output.text.figures import Notation, listed
from output.text.language import say
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.present.csv_files import csv_headings
from thrustline.kinds.arch.present.given_loads import case_facts
from thrustline.kinds.arch.present.given_words import given_amount, key_with_value, keys_with_values
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.arch.results.masonry import MasonryResult


def masonry_findings(found: Assessment, n: Notation) -> list[str]:
    """A sentence for each result of the limit analysis, and one for its assumptions."""
    findings = (each.text for each in Words(found, n).everything())
    return [*findings, f"Assumed: {' '.join(assumptions(found))}"]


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
    if (table := file.masonry) is None or stonework is None:
        return []
    stones = [
        say("{count} voussoirs", count=stonework.count),
        *keys_with_values(table, friction=""),
    ]
    stones += (
        [key_with_value("strength", given_amount(table.strength * n.stress_factor, n.stress))]
        if table.strength
        else []
    )
    found = [(say("Masonry"), listed(stones)), (say("Dead"), case_facts(file, n)[table.dead])]
    for each in file.abutment:
        lengths = dict.fromkeys(["width", "base_width", "height", "breadth"], n.length)
        sizes = keys_with_values(
            each, **lengths, unit_weight=f"{n.force}/{n.length_to(3)}", down=n.force, friction=""
        )
        sizes += (
            [key_with_value("bearing", given_amount(each.bearing * n.stress_factor, n.stress))]
            if each.bearing
            else []
        )
        side = {"left": say("Left"), "right": say("Right"), "both": say("Both")}[each.side]
        found.append((say("Abutment"), f"{side}: {listed(sizes)}"))
    return found
