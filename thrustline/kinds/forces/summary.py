"""The results of a file of forces in a few sentences."""

from collections.abc import Iterator

from output.text.figures import number
from thrustline.kinds.forces.results import Forces


def sentences(forces: Forces) -> Iterator[str]:
    """One line for each construction, in the file's units."""
    length = forces.units.length
    force = forces.units.force
    if resultant := forces.resultant:
        moment = f"{number(resultant.clockwise)} {force}·{length} clockwise"
        if resultant.angle_deg is not None:
            vector = f"{number(resultant.size)} {force} at {number(resultant.angle_deg)}°"
            yield f"Resultant: {vector}, with {moment} about the origin"
        elif resultant.clockwise:
            yield f"Resultant: a couple of {moment}"
        else:
            yield "The forces are in equilibrium"
    if beam := forces.beam:
        reactions = f"V left {number(beam.V_left)} {force}, V right {number(beam.V_right)} {force}"
        moments = f"M from {number(beam.least.M)} to {number(beam.greatest.M)} {force}·{length}"
        yield f"Beam: {reactions}, {moments}"
    if chain := forces.chain:
        horizontal = f"H = {number(chain.H)} {force}"
        tension = f"maximum tension {number(max(chain.pulls))} {force}"
        yield f"Chain: {horizontal}, {tension}, length {number(chain.length)} {length}"
