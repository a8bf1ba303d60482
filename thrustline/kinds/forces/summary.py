"""The results of a file of forces in a few sentences."""

from collections.abc import Iterator

from output.text.figures import number
from thrustline.kinds.forces.results import Forces


def sentences(forces: Forces) -> Iterator[str]:
    length, force = forces.units.length, forces.units.force
    if found := forces.resultant:
        moment = f"{number(found.clockwise)} {force}·{length} clockwise"
        if found.angle_deg is not None:
            size = f"{number(found.size)} {force} at {number(found.angle_deg)}°"
            yield f"Resultant: {size}, with {moment} about the origin"
        else:
            yield (
                f"Resultant: a couple of {moment}"
                if found.clockwise
                else "The forces are in equilibrium"
            )
    if beam := forces.beam:
        moments = f"M from {number(beam.least.M)} to {number(beam.greatest.M)} {force}·{length}"
        yield f"Beam: V left {number(beam.V_left)} {force}, V right {number(beam.V_right)} {force}, {moments}"
    if chain := forces.chain:
        pulls = f"H = {number(chain.H)} {force}, greatest pull {number(max(chain.pulls))} {force}"
        yield f"Chain: {pulls}, length {number(chain.length)} {length}"
