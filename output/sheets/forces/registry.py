"""Which sheets a file of forces gets."""

from functools import partial

from graphic.constructions.deflection import Deflection
from graphic.plane.shear import Shear
from output.page.sheet_set import PlannedSheet, SheetSet
from output.sheets.forces import beam, chain, deflection, resultant, shear
from output.sheets.forces.job import ForcesJob


def forces_sheets(job: ForcesJob) -> SheetSet:
    """Plan a sheet for each construction that the job holds."""
    has_shear = job.beam and Shear.drawn(job.beam).at_stations.any()
    bends = None
    if job.beam and job.beam.stiffness and job.beam.extremes()[:, 1].any():
        bends = Deflection(job.beam, job.beam.stiffness)
    constructions = {
        "resultant": job.resultant and partial(resultant.lay_out, job, job.resultant),
        "beam": job.beam and partial(beam.lay_out, job, job.beam),
        "beam-shear": has_shear and job.beam and partial(shear.lay_out, job, job.beam),
        "beam-deflection": bends and partial(deflection.lay_out, job, bends),
        "chain": job.chain and partial(chain.lay_out, job, job.chain),
    }
    planned = [
        PlannedSheet(name, each, ("teaching",)) for name, each in constructions.items() if each
    ]
    return SheetSet(job, planned)
