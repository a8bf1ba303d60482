"""A building in the summary, the CSV tables and the block "Given"."""

from collections.abc import Iterator

import numpy as np

from graphic.building.structure import Building
from output.diagrams.masonry.building_words import BuildingWords, tie_names
from output.tables.csv_text import Cell, csv_text
from output.text.figures import Notation, coordinate, listed, number
from output.text.language import say
from output.text.lettering import plain
from output.text.passage import Passage
from thrustline.common.units import notation_for
from thrustline.kinds.arch.masonry.present import masonry_tables
from thrustline.kinds.arch.present import given_words as given
from thrustline.kinds.arch.present.given_arch import material_words, section_words, shape_words
from thrustline.kinds.arch.present.given_loads import case_facts
from thrustline.kinds.arch.present.hooks import Fact
from thrustline.kinds.building.model import BuildingModel
from thrustline.kinds.building.results import BuildingResult
from thrustline.kinds.building.schema import BlockTable
from thrustline.pictures.words import picture_facts, picture_notes

_MAX_FACTS = 12
_MAX_ROWS = 24


def as_read(model: BuildingModel) -> list[str]:
    """The size, which shows a wrong unit at a glance, and how any file was read."""
    building = model.brief.building
    length, height = (
        f"{number(each)} {model.units.length}" for each in np.ptp(building.bounds, axis=0)
    )
    blocks, contacts = building.count, len(building.layout.contacts)
    counts = f"{blocks:,} block{'s' * (blocks > 1)} and {contacts:,} contact{'s' * (contacts > 1)}"
    notes = [note for each in model.drawings for note in each.notes]
    notes += [note for each in filter(None, model.surveys) for note in each.notes]
    notes += picture_notes(model.tracing, notation_for(model.units))
    return [f"The section is {length} long and {height} high, with {counts}", *dict.fromkeys(notes)]


def summary(model: BuildingModel, words: BuildingWords, found: BuildingResult) -> list[Passage]:
    """The findings, the arches, the bases and the assumptions."""
    findings = [each.text for each in words.everything()]
    findings += [f"{each.rstrip('.')}." for each in as_read(model)]
    size = words.assessment.structure.size
    passages = [
        Passage("Limit analysis", lines=findings),
        _arches(found, size, words.notation),
        _bases(found, size, words.notation),
        Passage("Assumptions", lines=words.assumptions()),
    ]
    return list(filter(None, passages))


def _figure(value: float | None, factor: float = 1.0) -> str:
    return "–" if value is None else number(value * factor)


def _arches(found: BuildingResult, size: float, n: Notation) -> Passage:
    headings = ["arch", f"from x\n{n.length}", f"to x\n{n.length}"]
    headings += [f"H min\n{n.force}", f"H max\n{n.force}"]
    rows = [
        [
            each.name,
            *(coordinate(x, size) for x, _ in (each.left, each.right)),
            *map(_figure, (each.H_min, each.H_max)),
        ]
        for each in found.arches
    ]
    return Passage("Arches, under the dead load", [headings, *rows] if rows else ())


def _bases(found: BuildingResult, size: float, n: Notation) -> Passage:
    headings = ["base of", "load", f"x\n{n.length}", f"N\n{n.force}", f"T\n{n.force}"]
    headings += [f"e\n{n.length}", f"pressure\n{n.stress}"]
    rows = [
        [
            each.part,
            " + ".join(["dead", *each.live]),
            coordinate(each.x, size),
            *map(_figure, (each.N, each.T, each.e)),
            _figure(each.pressure, n.stress_factor),
        ]
        for each in found.bases[:_MAX_ROWS]
    ]
    more = [f"results.json lists all {len(found.bases)}."] * (len(found.bases) > _MAX_ROWS)
    return Passage("Forces on the ground", [headings, *rows] if rows else (), more)


def tables(found: BuildingResult, n: Notation) -> dict[str, str]:
    """The CSV files of the lines of thrust, and of the forces on the ground."""
    length, force = f"[{n.length}]", f"[{n.force}]"
    headings = ["part", "live", f"x {length}", f"y {length}", f"right {force}", f"down {force}"]
    headings.append(f"pressure [{n.force}/{n.length}²]")
    rows: list[tuple[Cell, ...]] = [
        (each.part, "".join(each.live), each.x, each.y, each.right, each.down, each.pressure)
        for each in found.bases
    ]
    return masonry_tables(found, n) | (
        {"masonry-bases.csv": csv_text(headings, rows)} if rows else {}
    )


def facts(model: BuildingModel, n: Notation) -> list[Fact]:
    """The parts, the ties, the material and the dead load in words. Like parts stand together."""
    file, building = model.file, model.brief.building
    alike: dict[str, list[str]] = {}
    for count, (table, own) in enumerate(file.arches, 1):
        text = f"{shape_words(table, n)}; {section_words(file.section_of(table), n)}"
        if own.unit_weight:
            text = listed(
                [text, *given.keys_with_values(own, unit_weight=given.unit_of_unit_weight(n))]
            )
        name = own.name or say("span {number} # counted", number=count)
        alike.setdefault(text.replace("\u00a0°", "°"), []).append(name)
    for count, block in enumerate(file.block, 1):
        name = block.name or say("block {number}", number=count)
        if text := listed(_block(block, file.section.width, n)):
            alike.setdefault(text, []).append(name)
    found = [(_heading(names), given.capitalised(text)) for text, names in alike.items()]
    if len(found) > _MAX_FACTS:
        found[_MAX_FACTS:] = [("…", say("and {count} more", count=len(found) - _MAX_FACTS))]
    for name, tie in list(zip(tie_names(building), building.ties, strict=True))[:_MAX_FACTS]:
        strength = given.key_with_value("strength", given.given_amount(tie.strength, n.force))
        found.append((_heading([name]), given.capitalised(strength)))
    found += picture_facts(model.tracing, n)
    if material := material_words(file.material, n):
        found.append((say("Material"), given.capitalised(material)))
    found.append((say("Masonry"), listed(_joints(model, building, n))))
    return [*found, (say("Dead load"), case_facts(file, n)[file.dead_case])]


def _heading(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    return given.capitalised(plain(", ".join(names[:2]) + " …" * (len(names) > 2)))


def _block(table: BlockTable, width: float | None, n: Notation) -> Iterator[str]:
    if table.fixed:
        yield say("fixed")
    elif width and not table.width:
        yield given.key_with_value("width", given.given_amount(width, n.length))
    yield from given.keys_with_values(
        table, width=n.length, unit_weight=given.unit_of_unit_weight(n), friction=""
    )
    for key in ("strength", "bearing"):
        if value := getattr(table, key):
            yield given.key_with_value(key, given.given_stress(value, n))
    if table.courses > 1:
        yield say("{count} courses", count=table.courses)
    if table.lean:
        way = say("to the right") if table.lean > 0 else say("to the left")
        yield say("leans {angle}° {way}", angle=given.given_number(abs(table.lean)), way=way)
    if table.cracks:
        yield say("can crack")
    if table.file:
        yield say("from {file}", file=plain(table.file))


def _joints(model: BuildingModel, building: Building, n: Notation) -> Iterator[str]:
    table = model.file.masonry
    yield say("{count} blocks", count=building.count) if building.count > 1 else say("one block")
    yield from given.keys_with_values(table, friction="")
    if table.strength:
        strength = given.given_stress(table.strength, n)
        if table.material_factor != 1:
            strength += f"\u00a0/\u00a0{given.given_number(table.material_factor)}"
        yield given.key_with_value("strength", strength)
