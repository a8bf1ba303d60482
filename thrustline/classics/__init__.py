"""The classical tables, computed afresh by the solver, beside the values of their sources."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from thrustline.classics import beyer_loads, beyer_sections, enyedi, iron_rib, moersch
from thrustline.classics.table import ClassicTable
from thrustline.common.errors import choose_from, refuse


@dataclass(frozen=True)
class Classic:
    """A table that `thrustline tables` offers. `compute` takes the keywords named in `options`."""

    about: str
    compute: Callable[..., ClassicTable]
    options: tuple[str, ...] = ()


CLASSICS = {
    "enyedi": Classic(
        "Rib shortening and temperature: all four tables", enyedi.table, ("k", "gamma")
    ),
    **{
        f"enyedi-{number}": Classic(about, partial(enyedi.table, (number,)), ("k", "gamma"))
        for number, about in enyedi.ABOUT.items()
    },
    "beyer-9": Classic(
        "Your own arch with three hinges, under each standard load",
        beyer_loads.table,
        ("file", "at"),
    ),
    "beyer-10": Classic(
        "Three-hinged circles and parabolas under uniform loads", beyer_sections.table, ("rise",)
    ),
    "moersch": Classic(
        "Edge stresses of a 24 m fixed arch at four rises", moersch.table, ("rise",)
    ),
    "iron-rib": Classic(
        "A handbook's cast-iron rib: thrust, stress, deflection and width", iron_rib.table
    ),
}


def named(name: str) -> str:
    """The key of `CLASSICS` for any usual spelling of it."""
    squeezed = re.sub(r"table|[\s_-]", "", name.lower())
    squeezed = squeezed.replace("ö", "oe").replace("morsch", "moersch")
    found = {key.replace("-", ""): key for key in CLASSICS}.get(squeezed)
    if found is None:
        raise refuse("NAME", f"there is no table called {name!r}. {choose_from(name, CLASSICS)}")
    return found
