"""The text of the Mohr's circle sheet: legend, notes and results."""

import numpy as np

from geometry.plane import bearing
from graphic.constructions.elastic_weights import ElasticWeights
from graphic.constructions.inertia_circle import CentralEllipse, InertiaCircle
from output.diagrams.comparison import compared
from output.drawing import style
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import Note, Sample, TextBlock, legend, notes, prose
from output.sheets.weights.arch import weight_dot
from output.text.figures import amount, listed, number
from output.text.language import say, sentences


def _degrees(radians: float) -> float:
    """Convert an angle, rounding it so that numerical noise prints as zero."""
    return round(float(np.degrees(radians)), 9)


def legend_block() -> TextBlock:
    entries: list[tuple[Sample, str]] = [
        (weight_dot, say("Elastic weights $w$")),
        (style.LOAD, say("Second moments, ellipse")),
        (style.RESULT_CHAIN, say("Oblique axis")),
        (style.PRODUCED, say("Principal axes")),
    ]
    return legend(entries)


def notes_block(
    job: Job, weights: ElasticWeights, circle: InertiaCircle, ellipse: CentralEllipse
) -> TextBlock:
    """The five steps, with the numbers that the lesson adds to each, and the worksheet task."""
    length_to = job.notation.length_to
    yy = f"Σ$wy_1$² = {amount(circle.yy, length_to(-1))}"
    xx = f"Σ$wξ$² = {amount(circle.xx, length_to(-1))}"
    xy = f"Σ$wξy_1$ = {amount(circle.xy, length_to(-1))}"
    total = f"Σ$w$ = {amount(weights.total_weight, length_to(-3))}"
    diameter = say(
        "From the elastic centre $O$, Σ$wy_1$² is laid off upwards to $F$ and Σ$wξ$² on to $D$. "
        "$OD$ is the diameter."
    )
    steps = [
        Note(diameter, say("Here {values}.", values=listed([yy, xx]))),
        _inertia_point_note(circle, xy),
        _oblique_axis_note(circle),
        _principal_axes_note(circle),
        _ellipse_note(ellipse, job.notation.length),
    ]
    source = say("Method: Mohr’s circle as used by E. Mörsch, Schweizerische Bauzeitung 47 (1906).")
    task = say(
        "The elastic weights give {values}. Draw the inertia circle over $O$, and measure the "
        "slope $β$ of the oblique axis. Carry that axis and the principal axes over to the arch, "
        "and draw the central ellipse.",
        values=listed([yy, xx, xy, total]),
    )
    aim = say(
        "The aim is to find the oblique axis, along which the thrust acts through the elastic "
        "centre $O$."
    )
    return notes(steps, source, task=task, aim=aim)


def _inertia_point_note(circle: InertiaCircle, product_text: str) -> Note:
    text = say("From $F$, Σ$wξy_1$ is laid off to the inertia point $T$, to the right if positive.")
    if circle.xy:
        return Note(text, say("Here {values}.", values=product_text))
    return Note(sentences(text, say("Here it is zero, so $T$ is $F$.")))


def _oblique_axis_note(circle: InertiaCircle) -> Note:
    if circle.xy:
        text = say(
            "The chord from $D$ through $T$ meets the circle again in $E$, and $OE$ is the oblique "
            "axis."
        )
    else:
        text = say(
            "The chord from $D$ through $T$ ends in $O$. The tangent there is the oblique axis."
        )
    reason = say(
        "It slopes at $β$ = {angle}°. A thrust along it does not move the released end up or down, "
        "so $H$ and $V$ can be found one at a time.",
        angle=number(_degrees(circle.beta)),
    )
    return Note(text, reason)


def _principal_axes_note(circle: InertiaCircle) -> Note:
    text = say(
        "The diameter through $T$ ends on the principal axes 1 and 2; $T$ divides it into the "
        "principal moments."
    )
    slope = _degrees(bearing(circle.principal_axes[0]))
    return Note(text, say("Axis 1 slopes at {angle}°.", angle=number(slope)))


def _ellipse_note(ellipse: CentralEllipse, length_unit: str) -> Note:
    text = say(
        "Divided by Σ$w$, these are the squared semi-axes of the central ellipse. The line that "
        "bisects its vertical chords is the oblique axis again."
    )
    first, second = (amount(float(radius), length_unit) for radius in ellipse.radii)
    measured = say("The semi-axes measure {first} and {second}.", first=first, second=second)
    return Note(text, measured)


def results_block(
    job: Job, weights: ElasticWeights, circle: InertiaCircle, ellipse: CentralEllipse
) -> TextBlock:
    """Compare the constructed sums, angles and semi-axes with the converged ones."""
    converged = job.analysis.inertia
    converged_circle = InertiaCircle(converged.xx, converged.xy, converged.yy)
    converged_radii = CentralEllipse.of(converged_circle, converged.weight).radii
    slope = bearing(circle.principal_axes[0])
    converged_slope = bearing(converged_circle.principal_axes[0])
    length_unit = job.notation.length
    sum_unit = job.notation.length_to(-1)
    rows = [
        ("Σ$wξ$²", sum_unit, circle.xx, converged.xx),
        ("Σ$wy_1$²", sum_unit, circle.yy, converged.yy),
        ("Σ$wξy_1$", sum_unit, circle.xy, converged.xy),
        (say("$β$, by the circle"), "°", _degrees(circle.beta), _degrees(converged.beta)),
        (say("$β$, by the ellipse"), "°", _degrees(ellipse.beta), _degrees(converged.beta)),
        (say("Slope of axis 1"), "°", _degrees(slope), _degrees(converged_slope)),
        (say("Semi-axis 1"), length_unit, ellipse.radii[0], converged_radii[0]),
        (say("Semi-axis 2"), length_unit, ellipse.radii[1], converged_radii[1]),
    ]
    remark = say(
        "Every difference comes from the division into {count} segments.",
        count=len(weights.weights.s),
    )
    return TextBlock(say("Results"), [compared(rows), prose(remark, Ink.GREY)])
