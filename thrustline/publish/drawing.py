"""Drawing the sheets of an outcome, and saying what to change if they do not fit the paper."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from output.drawing.paper import other_papers
from output.drawing.scene import Scene
from output.page.layout import NoRoom
from output.page.setting import Options, Setting
from output.page.sheet_set import PURPOSES, NoSuchSheet, SheetSet
from output.text.figures import short
from thrustline.common.errors import InputError, choose_from, in_file, refuse
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Drawing:
    """The finished `sheets`, with the title and the options that they were drawn with.

    `left_out` names the sheets that apply but were not chosen.
    """

    setting: Setting
    sheets: Sequence[Scene]
    left_out: Sequence[str] = ()


def draw_sheets(outcome: Outcome, order: Order) -> Drawing:
    """Draw the chosen sheets. Raises InputError if one does not exist or does not fit."""
    table = outcome.sheet_table
    with in_file(outcome.document.source):
        planned = outcome.sheets(order.options(table))
        if not (order.for_site or order.sheets or table.sheets):
            planned = planned.without_site_sheets()
        planned = planned.choose(order.choice(table, planned.names()))
        try:
            return Drawing(planned.setting, planned.draw(), planned.left_out())
        except NoRoom:
            raise _too_large(outcome, planned) from None
        except NoSuchSheet as error:
            place = order.sheets_argument if order.sheets else "[sheet] sheets"
            raise _unknown(place, error.word, error.names) from None


def _unknown(place: str, word: str, names: Sequence[str]) -> InputError:
    fault = "this file has no sheet whose name starts with"
    if word in PURPOSES:
        fault = "this file has no sheet in the set"
    return refuse(place, f"{fault} {word!r}. {choose_from(word, names)}")


def _too_large(outcome: Outcome, planned: SheetSet) -> InputError:
    def fits(options: Options) -> bool:
        try:
            outcome.sheets(options).choose(planned.choice).lay_out()
        except (NoRoom, NoSuchSheet):
            return False
        return True

    setting = planned.setting
    options = setting.options
    key, what = "paper", "the sheets"
    if options.force_scale and (not options.scale or fits(replace(options, force_scale=None))):
        scale = f"1 cm = {short(options.force_scale)} {setting.notation.force}"
        key, what = "force_scale", f"at {scale} the force polygons"
    elif options.scale:
        key, what = "scale", f"at 1:{short(options.scale)} the drawings"
    papers = other_papers(options.paper)
    paper = next((name for name in papers if fits(replace(options, paper=name))), None)
    fix = f'Use paper = "{paper}", or' if paper else "No paper of this series holds them;"
    fix += " leave the scale out to get one that fits"
    return refuse(key, f"{what} do not fit on {options.paper}. {fix}")
