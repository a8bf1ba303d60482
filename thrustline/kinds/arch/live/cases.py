"""The load cases that the workbench offers. On masonry each acts together with the dead load."""

from graphic.masonry.assessment import Masonry
from graphic.masonry.structure import Structure
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.loads import case_factors


def captions(file: schema.LoadedFile) -> dict[str, str]:
    """The caption of each case that can be shown. On masonry it holds no part of the dead load."""
    masonry = file.masonry
    parts = case_factors(file)
    if masonry is None:
        return {name: name for name in parts}
    dead = masonry.dead
    found = {dead: dead}
    for name in parts:
        holds_dead_load = parts[name].keys() & parts[dead].keys()
        if name != dead and (name == masonry.live or not holds_dead_load):
            found[name] = f"{dead} + {name}"
    return found


def load_factors(file: schema.LoadedFile, case: str | None) -> dict[str, float]:
    """The factor on each plain case in the drawing of `case`."""
    shown = [file.masonry.dead] if file.masonry else []
    if case is not None and case not in shown:
        shown.append(case)
    factors: dict[str, float] = {}
    for name in shown:
        for part, factor in case_factors(file)[name].items():
            factors[part] = factors.get(part, 0.0) + factor
    return factors


def reused(structure: Structure, earlier: Masonry | None) -> Structure:
    """The `earlier` one of the same stones if its dead load is equal: it is weighed and drawn."""
    return earlier.structure if earlier and earlier.structure.dead == structure.dead else structure
