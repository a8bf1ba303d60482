"""The registry of an arch's optional parts. Each is loaded when a file first uses it.

A part is a folder whose module `part` holds an object `PART`. That inherits from any of
`BuildHooks`, `CheckHooks`, `ResultHooks` and `PresentHooks`, one for each stage of the work.
"""

from collections.abc import Callable
from importlib import import_module

from thrustline.kinds.arch.build import schema


def _is_tied(file: schema.ArchFile) -> bool:
    return bool(file.arch.supports == "tied" or file.arch.langer or file.girder or file.hangers)


def _is_masonry(file: schema.ArchFile) -> bool:
    has_soil = any(isinstance(each, schema.FillTable) and each.soil_keys for each in file.load)
    return bool(file.masonry or file.abutment or file.thrust_line or file.loss or has_soil)


def _has_moving_supports(file: schema.ArchFile) -> bool:
    """Rings that have come apart would slide on each other, and are not followed."""
    table = file.masonry
    if table is None or table.rings > 1:
        return False
    settles = any(isinstance(each, schema.SettlementTable) for each in file.load)
    return settles or table.spreading is not False or table.geometry == "now"


def _is_surveyed(file: schema.ArchFile) -> bool:
    return file.arch.shape in ("points", "joints") or file.picture is not None


PARTS: dict[str, Callable[[schema.ArchFile], bool]] = {
    "tied": _is_tied,
    "masonry": _is_masonry,
    "spreading": _has_moving_supports,
    "surveyed": _is_surveyed,
}
"""The folder of each part, and whether a file has any of its keys."""


def parts_of(file: schema.ArchFile) -> tuple[object, ...]:
    """The parts that a checked arch file uses, in the order of `PARTS`."""
    names = [name for name, is_used in PARTS.items() if is_used(file)]
    return tuple(import_module(f"thrustline.kinds.arch.{name}.part").PART for name in names)
