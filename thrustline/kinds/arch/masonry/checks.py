"""The checks of a masonry arch."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geometry.stones.jointed import JointedRing
from graphic.elastic.loads import ImposedStrain, LoadCase, Settlement
from graphic.elastic.stress_check import Allowable
from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, Governing, checked, not_checked
from output.diagrams.masonry_words import Words
from output.text.figures import amount, number, short
from output.text.language import say, sentences
from thrustline.common.units import Dimension, size_of
from thrustline.kinds.arch.checks import phrases, stability
from thrustline.kinds.arch.checks.inspection import LEAST_MODULUS, Inspection
from thrustline.kinds.arch.masonry import abutment_checks
from thrustline.kinds.arch.masonry.build import build_masonry
from thrustline.kinds.arch.masonry.load_checks import idle

_HIGH_FRICTION, _HIGH_STRENGTH = 0.8, 20e6
"""The second in pascals. An arch that needs more than these must say that it has them."""
_FEW_VOUSSOIRS, _ENOUGH_VOUSSOIRS = 8, 40
_AT_A_JOINT = 0.002
"""A hinge within this share of the axis's length from a joint is taken to lie in it."""
_CRACKED = 4
"""A ring loses this much stiffness where its line of thrust runs at a tenth of the depth from a face."""
_SLIGHT = 0.05
"""Any strength, and any further joint, costs a little depth. Up to this share of it, the assumption holds."""


def masonry_checks(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    yield from _limit_analysis(inspection, found)
    yield from abutment_checks.checks(inspection, found)
    yield from _stability(inspection, found)
    yield from _assumed(inspection, found)
    yield from _hinges(inspection, found)
    yield from _other_loads(inspection, found)
    if doubts := list(found.doubts()):
        reason = say(
            "The solution fails its own check for {what}. Do not rely on it.",
            what=phrases.some(doubts),
        )
        yield not_checked(say("arithmetic"), reason, True)


def _limit_analysis(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    asked, words, standing = (
        found.masonry,
        Words(found, inspection.notation),
        Governing("", masonry=True),
    )
    yield checked(
        say("stands under its dead load"), found.stands, words.standing(), governing=standing
    )

    factor, least = found.geometric_factor, max(asked.least_geometric_factor, 1.0)
    values = {"factor": number(factor) if math.isfinite(factor) else "∞", "least": short(least)}
    reason = say(
        "The geometric factor of safety is {factor}; at least {least} is required.", **values
    )
    used = least / factor if factor else None
    yield checked(
        say("geometric factor of safety"), found.has_margin, reason, factor, least, used, standing
    )

    least = asked.least_collapse_factor
    for name in [*([asked.live[0]] if asked.live else []), *asked.traffic]:
        title, where = say("collapse under {name}", name=name), Governing(name, masonry=True)
        if not found.stands:
            yield not_checked(title, say("The arch does not stand without it."))
            continue
        factor, passes = found.collapse_factor(name), name not in found.too_heavy
        reason = words.collapse_check(name)
        yield checked(
            title, passes, reason, factor, least, least / factor if factor else None, where
        )


def _forces(case: LoadCase, factor: float = 1.0) -> LoadCase:
    return tuple(
        (factor * own, load)
        for own, load in case
        if not isinstance(load, ImposedStrain | Settlement)
    )


def _stability(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    """Of the uncracked ring, under the dead load and each live load with the factor that is required of it."""
    modulus, asked, table = (
        inspection.analysis.arch.modulus,
        found.masonry,
        inspection.model.file.masonry,
    )
    assert table
    if modulus is None:
        reason = say(
            "[material] gives no modulus, so the stones are taken as rigid. Add it if the ring is slender."
        )
        yield not_checked(say("buckling in the plane"), reason)
        return
    dead, factor = _forces(found.structure.dead), asked.least_collapse_factor
    times = f"{short(factor)} × " * (factor != 1)
    cases = {table.dead: dead}
    cases |= (
        {f"{table.dead} + {times}{asked.live[0]}": dead + _forces(asked.live[1], factor)}
        if asked.live
        else {}
    )
    traffic = {
        f"{table.dead} + {times}{name}": replace(
            each,
            axles=tuple(factor * x for x in each.axles),
            uniform=factor * each.uniform,
            base=dead,
            temperatures={},
        )
        for name, each in asked.traffic.items()
    }
    limit = Allowable(table.strength or modulus / LEAST_MODULUS, 0.0)
    trial = replace(inspection.trial(cases, traffic), allowable=limit)
    yield (linear := stability.buckling(trial))
    if linear.state == "fails":
        return
    if failure := stability.no_equilibrium(trial):
        yield failure
    elif trial.second_order:
        yield _displaced(trial, found)


def _displaced(trial: Inspection, found: Assessment) -> Check:
    """The uncracked ring has an equilibrium. It passes if a far softer one has too, and if a line still fits."""
    name, arch, (unit, size) = say("second order"), trial.analysis.arch, trial.notation.movement
    states = [each.where for each in trial.second_order]
    moves = [each.displaced.greatest_movement for each in states if each.displaced]
    moved, where = max(moves), states[moves.index(max(moves))]
    softer = replace(trial.analysis, arch=replace(arch, modulus=trial.buckling.modulus / _CRACKED))
    cracked = replace(trial, analysis=softer)
    values = {
        "size": amount(moved * size, unit, 3),
        "name": phrases.under(trial, where),
        "times": _CRACKED,
    }
    if any(map(cracked.buckles, cracked.checked)):
        reason = say(
            "The ring is slender, and would buckle if cracks left it 1/{times} of its stiffness.",
            **values,
        )
    elif not found.varied(replace(found.structure, trim=moved)).holds:
        reason = say(
            "The ring moves {size} under {name}, and with that much off both faces it would fail.",
            **values,
        )
    else:
        reason = say(
            "The ring moves {size} under {name}. It holds with that much off both faces, and does not buckle with "
            "1/{times} of its stiffness.",
            **values,
        )
        return checked(name, True, reason, moved, governing=where)
    return not_checked(
        name,
        sentences(reason, say("Check the modulus, or make it deeper.")),
        True,
        moved,
        governing=where,
    )


def _assumed(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    """Each assumption is tried with a generous value in its place. If the arch would fail even so, it needs stating."""
    structure, arch, n = found.structure, inspection.analysis.arch, inspection.notation

    def tried(name: str, assumed: str, other: Assessment, value: str, fix: str) -> Check:
        fails = found.holds and not other.holds
        finding = (
            sentences(say("The arch would fail with {value}.", value=value), fix) if fails else ""
        )
        return not_checked(
            name,
            sentences(assumed, finding),
            fails,
            utilisation=other.utilisation if fails else None,
        )

    if math.isinf(structure.friction):
        blocks = tuple(
            replace(each, friction=_HIGH_FRICTION) if math.isinf(each.friction) else each
            for each in structure.abutments
        )
        other = found.varied(replace(structure, friction=_HIGH_FRICTION, abutments=blocks))
        assumed = say("[masonry] gives no friction, so the joints are taken not to slide.")
        value = say("a coefficient of {value}", value=short(_HIGH_FRICTION))
        yield tried(say("sliding"), assumed, other, value, say("Add friction."))
    if math.isinf(structure.strength):
        strength = _HIGH_STRENGTH / size_of(Dimension.STRESS, inspection.model.units)
        assumed = say("[masonry] gives no strength, so the stone is taken not to crush.")
        other = found.varied(replace(structure, strength=strength, longer=_SLIGHT))
        yield tried(
            say("crushing"), assumed, other, phrases.round_stress(strength, n), say("Add strength.")
        )
    if structure.count < _FEW_VOUSSOIRS and not isinstance(arch.ring, JointedRing):
        count = structure.count * -(-_ENOUGH_VOUSSOIRS // structure.count)
        other = Assessment(
            replace(found.masonry, structure=replace(structure, count=count, longer=_SLIGHT))
        )
        assumed = say(
            "The {count} voussoirs are taken not to break between their joints.",
            count=structure.count,
        )
        value = say("{count} voussoirs", count=count)
        yield tried(
            say("bending of long stones"), assumed, other, value, say("Give more voussoirs.")
        )


def _hinges(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    """The limit analysis again, with the line of thrust held to the middle of the joint at each hinge."""
    arch, name = inspection.analysis.arch, say("built hinges")
    if not (arch.hinges and found.holds):
        return
    distances = np.abs(np.subtract.outer(arch.hinges, arch.ring.joints(found.structure.count)))
    if distances.min(axis=1).max() > _AT_A_JOINT * arch.axis.length:
        reason = say(
            "The third hinge lies inside a voussoir. Change voussoirs or hinge_x to put a joint there."
        )
        yield not_checked(name, reason, True)
        return
    hinged = found.varied(replace(found.structure, hinges=tuple(distances.argmin(axis=1).tolist())))
    if hinged.holds_with_its_abutments:
        yield checked(
            name, True, say("The arch also holds with its line of thrust through the hinges.")
        )
        return
    reason = say(
        "The figures are for joints of full depth. With its line of thrust through the hinges the arch would fail. "
        "If it was built without hinges, remove supports from [arch]."
    )
    yield not_checked(
        name, reason, True, utilisation=hinged.utilisation if not hinged.holds else None
    )


def _other_loads(inspection: Inspection, found: Assessment) -> Iterator[Check]:
    """Each case or combination that is neither dead nor live is tried in the place of one of them."""
    model, file = inspection.model, inspection.model.file
    assert file.masonry
    if not (others := idle(file, file.masonry)):
        return
    failing = []
    for name, role in others.items() if found.holds else ():
        table = file.masonry.model_copy(update={"live": None, role: name})
        alone = file.model_copy(update={"masonry": table, "traffic": (), "thrust_line": ()})
        asked = build_masonry(alone, model.arch, model.loads, {})
        if asked and not Assessment(asked).holds_with_its_abutments:
            failing.append(name)
    reason = say("Neither dead nor live in [masonry] holds {cases}.", cases=phrases.some(others))
    if failing:
        finding = say(
            "The arch or an abutment would fail under {cases}.", cases=phrases.some(failing)
        )
        reason = sentences(reason, finding, say("Name it there, or remove it."))
    elif found.holds:
        reason = sentences(reason, say("It would still pass."))
    yield not_checked(say("other loads on the masonry"), reason, bool(failing))
