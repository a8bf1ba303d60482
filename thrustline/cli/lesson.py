"""The `thrustline lesson` command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from output.text.lettering import printable
from thrustline.cli.progress import solve_with_progress
from thrustline.cli.terminal import (
    Sheets,
    bad_input_exits,
    output_option,
    print_lines,
    print_warnings,
)
from thrustline.common.errors import refuse
from thrustline.inputs import examples
from thrustline.publish.lesson import check_count, shared_out, write_lesson
from thrustline.publish.order import Order

EXAMPLE_COURSE = {
    "resultant": ("all",),
    "beam": ("all",),
    "chain": ("all",),
    "three-hinged": ("teaching",),
    "semicircle": ("masonry",),
    "angle": ("all",),
    "deflection": ("all",),
    "two-hinged": ("elastic-weights", "thrust-line-drift"),
    "moersch": ("teaching",),
    "unsymmetric": ("elastic-weights", "mohr-circle", "thrust-line-lorry", "influence-lines"),
    "pratt": ("all",),
    "polonceau": ("all",),
    "trussed-arch": ("all",),
    "dome": ("all",),
}
"""The examples in the order of teaching, each with the choice of its sheets."""


def lesson(
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="FILE...",
            help="The files, in TOML or JSON. Several make one course, in the order given.",
            readable=False,
            show_default=False,
        ),
    ] = None,
    output: Annotated[
        Path | None,
        output_option(
            "PAGE.html", "Where to write. Default: <file name>-lesson.html, or course.html."
        ),
    ] = None,
    sheets: Sheets = None,
    title: Annotated[
        str | None, typer.Option(metavar="TEXT", help="The heading of the page.")
    ] = None,
    example_course: Annotated[
        bool,
        typer.Option(
            "--example-course",
            help="Start with the course of examples, from the resultant to the truss and the dome.",
        ),
    ] = False,
) -> None:
    """Write a page that plays each construction step by step."""
    with bad_input_exits():
        order = Order.of(sheets=sheets, flags=True)
        course = EXAMPLE_COURSE if example_course else {}
        paths = [*(examples.FOLDER / f"{name}.toml" for name in course), *(files or ())]
        if not paths:
            raise refuse("FILE", "it is missing. Name one or more files, or use --example-course")
        check_count(len(paths), "FILE")
        outcomes = []
        for file in paths:
            outcomes.append(solve_with_progress(file))
            print_warnings(file, outcomes[-1].warnings)
        orders = shared_out(order, outcomes)
        for i, choice in enumerate(course.values()):
            orders[i] = replace(orders[i], sheets=orders[i].sheets or choice)
        default = f"{paths[0].stem}-lesson.html" if len(paths) == 1 else "course.html"
        path = write_lesson(outcomes, orders, output or Path(default), title)
    for file, outcome in list(zip(paths, outcomes, strict=True))[len(course) :]:
        prefix = f"{file}: " if len(paths) > 1 else ""
        print_lines(printable(prefix + line) for line in outcome.as_read())
    typer.echo(f"Wrote {path}. Open it in a browser; it needs no network.")
