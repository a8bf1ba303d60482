"""Drawing the sheets of an outcome, and saying what to change if they do not fit the paper."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from output.drawing.paper import other_papers
from output.drawing.scene import Scene
from output.page.layout import NoRoom
from output.page.setting import Options, Setting
from output.text.figures import short
from thrustline.common.errors import InputError, in_file, refuse
from thrustline.publish.order import Order
from thrustline.publish.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Drawing:
    """The finished `sheets`, with the title and the options that they were drawn with."""

    setting: Setting
    sheets: Sequence[Scene]


def draw_sheets(outcome: Outcome, order: Order) -> Drawing:
    """Draw the whole set. Raises InputError if it does not fit on the paper."""
    with in_file(outcome.document.source):
        planned = outcome.sheets(order.options(outcome.sheet_table))
        try:
            return Drawing(planned.setting, planned.draw())
        except NoRoom:
            raise _too_large(outcome, planned.setting) from None


def _fits(outcome: Outcome, options: Options) -> bool:
    try:
        outcome.sheets(options).lay_out()
    except NoRoom:
        return False
    return True


def _too_large(outcome: Outcome, setting: Setting) -> InputError:
    options = setting.options
    key, what = "paper", "the sheets"
    if options.force_scale and (
        not options.scale or _fits(outcome, replace(options, force_scale=None))
    ):
        scale = f"1 cm = {short(options.force_scale)} {setting.notation.force}"
        key, what = "force_scale", f"at {scale} the force polygons"
    elif options.scale:
        key, what = "scale", f"at 1:{short(options.scale)} the drawings"
    papers = other_papers(options.paper)
    paper = next((name for name in papers if _fits(outcome, replace(options, paper=name))), None)
    fix = f'Use paper = "{paper}", or' if paper else "No paper of this series holds them;"
    fix += " leave the scale out to get the largest that fits"
    return refuse(key, f"{what} do not fit on {options.paper}. {fix}")
