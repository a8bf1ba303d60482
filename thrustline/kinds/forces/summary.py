"""The results of a file of forces in a few sentences."""

from collections.abc import Iterator

from output.text.figures import number
from output.text.language import say
from thrustline.common.units import notation_for
from thrustline.kinds.forces.results import Forces


def sentences(forces: Forces) -> Iterator[str]:
    """A few lines for each construction, in the file's units."""
    length = forces.units.length
    force = forces.units.force
    if resultant := forces.resultant:
        moment = f"{number(resultant.clockwise)} {force}·{length}"
        if resultant.angle_deg is not None:
            yield say(
                "Resultant: {size} at {angle}°, with {moment} clockwise about the origin",
                size=f"{number(resultant.size)} {force}",
                angle=number(resultant.angle_deg),
                moment=moment,
            )
        elif resultant.clockwise:
            yield say("Resultant: a couple of {moment} clockwise", moment=moment)
        else:
            yield say("The forces are in equilibrium")
    if beam := forces.beam:
        yield say(
            "Beam: V left {left}, V right {right}, M from {least} to {greatest}",
            left=f"{number(beam.V_left)} {force}",
            right=f"{number(beam.V_right)} {force}",
            least=number(beam.least.M),
            greatest=f"{number(beam.greatest.M)} {force}·{length}",
        )
        shears = [value for each in beam.shear for value in (each.left, each.right)]
        yield say(
            "Shear force from {least} to {greatest}",
            least=number(min(shears)),
            greatest=f"{number(max(shears))} {force}",
        )
        if line := beam.deflection:
            unit, factor = notation_for(forces.units).movement
            yield say(
                "Deflection from {least} to {greatest}, downwards positive",
                least=number(factor * line.least.down),
                greatest=f"{number(factor * line.greatest.down)} {unit}",
            )
    if chain := forces.chain:
        yield say(
            "Chain: H = {H}, maximum tension {tension}, length {length}",
            H=f"{number(chain.H)} {force}",
            tension=f"{number(max(chain.pulls))} {force}",
            length=f"{number(chain.length)} {length}",
        )
