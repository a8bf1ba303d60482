"""Which sheets a cross-section gets."""

from collections.abc import Callable
from functools import cache, partial

from geometry.profile.outline import Outline
from graphic.constructions.profile import STRIPS, ProfileConstruction
from output.page.compose import Draft
from output.page.setting import Setting
from output.page.sheet_set import PlannedSheet
from output.sheets.profile import kern, mohr_circle, strips


def profile_sheets(setting: Setting, outline: Outline, count: int = STRIPS) -> list[PlannedSheet]:
    """Plan the sheets of an outline that is cut into about `count` strips each way."""
    construction = cache(partial(ProfileConstruction.of, outline, count))

    def sheet(
        name: str, lay_out: Callable[[Setting, ProfileConstruction], list[Draft]]
    ) -> PlannedSheet:
        return PlannedSheet(name, lambda: lay_out(setting, construction()), ("teaching",))

    return [
        sheet(strips.NAME, strips.lay_out),
        sheet(mohr_circle.NAME, mohr_circle.lay_out),
        sheet(kern.NAME, kern.lay_out),
    ]
