"""A masonry arch in the summary, the CSV tables and the block "Given"."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple

from graphic.masonry.assessment import Assessment
from graphic.masonry.structure import Structure
from output.diagrams.masonry.assumptions import assumptions
from output.diagrams.masonry.words import Words
from output.tables.csv_text import Cell, csv_text
from output.text.figures import Notation, listed, short
from output.text.language import say
from output.text.passage import Passage
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.schema.masonry import (
    AbutmentTable,
    LossTable,
    MasonryTable,
    PierTable,
)
from thrustline.kinds.arch.masonry.soil import soil_tables
from thrustline.kinds.arch.present.csv_files import csv_headings
from thrustline.kinds.arch.present.given_loads import case_facts
from thrustline.kinds.arch.present.given_words import (
    capitalised,
    given_amount,
    given_number,
    given_place,
    given_range,
    given_series,
    given_stress,
    key_with_value,
    keys_with_values,
    symbol_equals,
    unit_of_unit_weight,
)
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.arch.results.masonry import MasonryResult


def masonry_findings(assessment: Assessment, n: Notation) -> list[Passage]:
    """A sentence for each result of the limit analysis, and then its assumptions."""
    findings = [each.text for each in Words(assessment, n).everything()]
    return [
        Passage("Limit analysis", lines=findings),
        Passage("Assumptions", lines=list(assumptions(assessment, n))),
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


def masonry_facts(file: schema.LoadedFile, structure: Structure, n: Notation) -> list[Fact]:
    """The stones, the dead load, the soil, the supports and any losses in words."""
    table = file.masonry
    assert table
    facts = [
        (say("Masonry"), listed(_stones(table, structure, n))),
        (say("Dead load"), case_facts(file, n)[table.dead]),
    ]
    facts += [(say("Fill"), _soil(each, n)) for each in soil_tables(file).values()]
    sides = {"left": say("Left"), "right": say("Right"), "both": say("Both")}
    facts += [
        (say("Abutment"), f"{sides[each.side]}: {support_words(each, n)}") for each in file.abutment
    ]
    piers: dict[str, list[int]] = {}
    for number, (_, each) in enumerate(file.piers, 1):
        piers.setdefault(support_words(each, n), []).append(number)
    facts += [(counted(say("Pier"), numbers), capitalised(text)) for text, numbers in piers.items()]
    return facts + [(say("Loss"), _loss(each, n)) for each in file.loss]


def counted(name: str, numbers: Sequence[int]) -> str:
    """Such as "Pier 2", "Pier 1–4" or "Pier 1, 3"."""
    if len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"{name} {numbers[0]}–{numbers[-1]}"
    return f"{name} {', '.join(map(str, numbers))}"


def _stones(table: MasonryTable, structure: Structure, n: Notation) -> Iterator[str]:
    spans = structure.bridge.spans
    yield say("{count} voussoirs", count=given_series([span.count for span in spans], str))
    if len(structure.bond.collars):
        yield say(
            "{count} separate rings, with friction {friction} between them",
            count=given_series([span.rings for span in spans], str),
            friction=given_number(structure.ring_friction),
        )
    yield from keys_with_values(table, friction="")
    if table.strength:
        strength = given_stress(table.strength, n)
        if table.material_factor != 1:
            strength += f"\u00a0/\u00a0{given_number(table.material_factor)}"
        yield key_with_value("strength", strength)


def _soil(table: schema.FillTable, n: Notation) -> str:
    values = []
    if table.friction_angle is not None:
        values.append(say("friction angle {angle}°", angle=given_number(table.friction_angle)))
    if table.cohesion:
        values.append(say("cohesion {value}", value=given_stress(table.cohesion, n)))
    if table.passive:
        values.append(say("{share} of the passive pressure", share=short(table.passive, 3)))
    if table.backing is not None:
        values.append(say("backing up to {level}", level=given_place("y", table.backing, n)))
    return capitalised(listed(values))


def support_words(table: AbutmentTable | PierTable, n: Notation) -> str:
    """The sizes and properties of an abutment or a pier."""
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
    if table.courses:
        values.append(say("{count} courses", count=table.courses))
    return listed(values)


def _loss(table: LossTable, n: Notation) -> str:
    depths = []
    if table.intrados:
        depths.append(say("{depth} at the intrados", depth=given_amount(table.intrados, n.length)))
    if table.extrados:
        depths.append(say("{depth} at the extrados", depth=given_amount(table.extrados, n.length)))
    where = symbol_equals("x", given_range((table.start, table.end)), n)
    what = say("Stone") if table.of == "stone" else say("Mortar")
    return f"{what}: {listed([*depths, where])}"
