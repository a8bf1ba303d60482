"""The one Jinja2 environment that fills all HTML templates.

Every value is escaped, so a user's text stays text. A template marks a value as `safe` only if
thrustline itself wrote it as markup.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from output.text.figures import unbroken
from output.text.lettering import printable

if TYPE_CHECKING:
    from jinja2 import Environment


def render(template: str, /, **values: object) -> str:
    """Fill the template whose path under `output/` is `template`.

    A template can pass a user's text through the filter `printable`, which removes line breaks and
    control characters, or `prose`, which also keeps figures with their units. A name that is
    missing from `values` raises an error.
    """
    return _environment().get_template(template).render(values)


@cache
def _environment() -> Environment:
    # Imported here so that commands which write no page do not wait for it.
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parents[1]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["printable"] = printable
    environment.filters["prose"] = lambda text: unbroken(printable(text))
    return environment
