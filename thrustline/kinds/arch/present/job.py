"""What the sheets of an arch are drawn from."""

from dataclasses import replace

from graphic.elastic.stress_check import Fibres
from graphic.stability.displaced import Displaced
from output.job import Job
from output.page.setting import Options
from output.text.language import say, speaking
from thrustline.kinds.arch.build.model import ArchModel
from thrustline.kinds.arch.checks.inspection import Inspection
from thrustline.kinds.arch.present.given_arch import arch_facts
from thrustline.kinds.arch.present.given_loads import case_facts, traffic_case_facts, traffic_facts
from thrustline.kinds.arch.present.hooks import PresentHooks
from thrustline.kinds.arch.results.result import Result
from thrustline.kinds.arch.results.second_order import used_states
from thrustline.kinds.arch.results.working import Working


def make_job(result: Result, working: Working, options: Options) -> Job:
    """Gather the analysis, the verdict and the words of "Given", in the language of `options`."""
    model, inspection = working.model, working.inspection
    file, analysis, notation = model.file, inspection.analysis, inspection.notation
    with speaking(options.language):
        job = Job(
            title=result.title or _untitled(model),
            analysis=analysis,
            notation=notation,
            options=replace(options, camber=model.camber),
            given=arch_facts(model, notation),
            given_loads=case_facts(file, notation) | traffic_case_facts(file, analysis, notation),
            given_traffic=traffic_facts(file, analysis.traffic, notation),
            sections=model.sections,
            influence_sections=model.influence_sections,
            allowable=model.allowable,
            checked=model.checked,
            buckles=result.check.buckles if result.check else (),
            checks=working.checks_in(options.language),
            displaced=_worst_displaced(result, inspection),
            cracks=model.cracks,
            stonework=model.stonework,
            unit_weight=file.material.unit_weight,
            shaping_case=result.dead_load.case if result.dead_load else None,
        )
        for part in model.parts_with(PresentHooks):
            job = part.extend_job(job, model)
    return job


def _untitled(model: ArchModel) -> str:
    titles = {
        "fixed": say("Fixed arch"),
        "two-hinged": say("Two-hinged arch"),
        "three-hinged": say("Three-hinged arch"),
        "tied": say("Tied arch"),
    }
    return say("Masonry arch") if model.masonry else titles[model.arch.supports]


def _worst_displaced(result: Result, inspection: Inspection) -> dict[str, Displaced]:
    """For each case and traffic, the second-order state that comes nearest an allowable stress."""

    def excess(state: Displaced) -> float:
        excesses = [
            Fibres.of(member).excess(inspection.allowable_of(name))
            for name, member in state.parts.items()
            if name in ("arch", "girder")
        ]
        # Rounded, so that the first of two mirror images is taken.
        return round(max(excesses), 7)

    worst = {}
    for name in (*result.cases, *result.traffic):
        if states := [each.displaced for each in used_states(inspection, name) if each.displaced]:
            worst[name] = max(states, key=excess)
    return worst
