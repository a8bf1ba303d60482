"""The text blocks of the tied-arch sheet: the table of hangers, notes, legend and results."""

import numpy as np

from geometry.plane import Array
from graphic.elastic.section_forces import at_sections
from graphic.rounding import denoised, first_maximum
from graphic.tied.analysis import MemberCase
from output.diagrams.comparison import compared
from output.drawing import style
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    RESULTS,
    Column,
    Sample,
    TextBlock,
    arrow_sample,
    legend,
    notes,
    prose,
    tables,
)
from output.sheets.tied import lesson
from output.text.figures import Notation, amount, number, numbered, percent
from output.text.language import say, sentences

# The numbers of the notes, which are the steps of the construction.
THRUST_STEP, LINE_STEP, MOMENT_STEP, HANGER_STEP = 1, 2, 3, 4


def source() -> str:
    """The line that cites the method."""
    return say("Method: V. Haviár, IABSE Congress 3 (1948).")


def blocks(job: Job, case: MemberCase) -> list[TextBlock]:
    """The blocks that follow the given values, in reading order."""
    return [
        *_hanger_tables(case, job.notation),
        _notes(job, case),
        _legend(case),
        _results(case, job.notation),
    ]


def _hanger_tables(case: MemberCase, notation: Notation) -> list[TextBlock]:
    """Each hanger's stiffness ratio k, and its force at each stage of Haviár's method."""
    haviar_solution, full = case.haviar_solution, case.tied.hangers
    if not len(full):
        return []
    girder_shares = haviar_solution.method.share(haviar_solution.method.nodes)[1:-1]
    ratios = [
        number(share / (1 - share), 3) if share < 1 - 1e-9 else "∞" for share in girder_shares
    ]
    largest = float(np.abs([full, haviar_solution.hangers, haviar_solution.langer]).max()) or 1.0

    def forces(head: str, values: Array) -> Column:
        return Column.lengths(head, notation.force, values, like=largest)

    columns = [
        Column((say("No."), ""), [str(i + 1) for i in range(len(full))]),
        Column(("$k$", ""), ratios),
        forces("$S_L$", haviar_solution.langer),
    ]
    if haviar_solution.local.any():
        columns.append(forces(say("rigid"), haviar_solution.rigid))
    columns += [forces(say("drawn"), haviar_solution.hangers), forces(say("full"), full)]

    remarks = []
    if full.any():
        difference = float(np.abs(haviar_solution.hangers - full).max())
        share = percent(difference, float(np.abs(full).max())).lstrip("+")
        text = say(
            "The drawn and full solutions differ by at most {share} % of the maximum force.",
            share=share,
        )
        remarks.append(prose(text, Ink.GREY))
    return tables(say("Hangers"), columns, after=remarks)


def _notes(job: Job, case: MemberCase) -> TextBlock:
    tie = case.tied.frame.tie
    steps = [_thrust_note(case, job.notation), _line_note(case), _moment_note(case)]
    if tie.hangers:
        steps.append(_hanger_note(case))
    method = source()
    if tie.is_stiff and len(tie.hangers) < 8:
        method = sentences(method, say("It is meant for ten hangers or more."))
    explained = lesson.explained(job, case, steps)
    return notes(explained, method, task=lesson.task(job, case), aim=lesson.aim())


def _thrust_note(case: MemberCase, notation: Notation) -> str:
    """The formula for H, with the values of its terms."""
    method = case.haviar_solution.method
    bending, lowering, shortening, stretching = method.sums
    numerator = _load_numerator(case)
    formula = "$H$ = Σ$M_0wy$ / (Σ$wy$($y$ + $ε$) + Σ$s$ cos\u00a0$φ$/$A_a$ + $l$/$A_g$)"
    texts = [
        say(
            "Arch and girder bend as one substitute arch of inertia $I_a$ + $I_g$/cos\u00a0$φ$. "
            "Its elastic weights give {formula}.",
            formula=formula,
        ),
        say(
            "The denominator’s terms are {a}, {b} and {c}.",
            a=number(bending + lowering),
            b=number(shortening),
            c=amount(stretching, f"/{notation.length}"),
        ),
        say("Σ$M_0wy$ is {sum}.", sum=amount(numerator, f"{notation.force}/{notation.length}")),
    ]
    from_loads = numerator / sum(method.sums)
    if len(method.frame.side_ends):
        texts.append(say("With side spans the moments over $A$ and $B$ are unknown too."))
    elif not np.isclose(
        from_loads, case.haviar_solution.H, rtol=1e-5, atol=1e-9 * case.tied.magnitude
    ):
        texts.append(say("Imposed strains add to it."))
    return sentences(*texts)


def _load_numerator(case: MemberCase) -> float:
    """ΣM₀·w·y, from the products w·y that the first string polygon cuts off."""
    method = case.haviar_solution.method
    segments = case.arch.axis.at(method.weights.weights.s)
    beam_moments = method.total(case.haviar_solution.beams, 0.0, np.zeros(2), segments)
    products = method.weights.polygons["V"].weights / method.chord_cosine
    magnitude = case.tied.magnitude * sum(method.sums)
    return float(denoised(np.array(beam_moments @ products), magnitude))


def _line_note(case: MemberCase) -> str:
    if case.substitute_line:
        text = say("The thrust line of all loads lies $M_0$/$H$ above the chord.")
    else:
        text = say("This case has no thrust line to draw.")
    if case.haviar_solution.method.epsilon.any():
        return sentences(text, say("Hanger extension lowers the line of action of $H$ by $ε$."))
    return text


def _moment_note(case: MemberCase) -> str:
    text = say(
        "With $k$ = $I_g$/($I_a$ cos\u00a0$φ$), the girder takes $k$/($k$ + 1) of $M_0$ − $Hy$."
    )
    if case.tied.frame.tie.hangers:
        return sentences(text, say("Bending between the hangers is neglected."))
    return text


def _hanger_note(case: MemberCase) -> str:
    text = say(
        "A hanger takes $k$/($k$ + 1) of the Langer beam’s $S_L$, and 1/($k$ + 1) of its load."
    )
    if case.haviar_solution.local.any():
        return sentences(text, say("Its extension transfers some of that to its neighbours."))
    return text


def _legend(case: MemberCase) -> TextBlock:
    full = say("Thrust line; full $M$") if case.substitute_line else say("Full $M$")
    entries: list[tuple[Sample, str]] = [
        (arrow_sample(style.LOAD), say("Loads")),
        (style.RESULT_CURVE, full),
        (style.BASE_CASE, say("Haviár’s $M$")),
    ]
    if (case.tied.hangers < 0).any():
        entries.append((style.PUSHED, say("Hanger in compression")))
    return legend(entries)


def _results(case: MemberCase, notation: Notation) -> TextBlock:
    """Haviár's results beside those of the full solution."""
    drawn_tie = float(denoised(np.array(case.haviar_solution.tie), case.tied.magnitude))
    rows = [(say("Tie"), notation.force, drawn_tie, case.tied.tie)]
    for side, drawn, full in zip("AB", case.drawn, case.reactions, strict=True):
        rows.append((f"$V_{side}$", notation.force, drawn.V, full.V))
    rows += _moment_rows(case, notation)

    parts = [compared(rows), prose(_redundants_remark(case), Ink.GREY)]
    if reactions := _further_reactions(case, notation):
        parts.append(prose(say("Other reactions: {values}.", values="; ".join(reactions))))
    in_compression = case.tied.hangers < 0
    if in_compression.any():
        hangers = numbered("hanger", in_compression, 1)
        parts.append(prose(say("In compression: {hangers}.", hangers=hangers), Ink.WARNING))
    return TextBlock(say("Results"), parts, gives_way=RESULTS)


def _moment_rows(case: MemberCase, notation: Notation) -> list[tuple[str, str, float, float]]:
    """For each member that bends, both moments at the hanger where the full one is largest."""
    frame = case.tied.frame
    hangers = slice(1, -1) if frame.tie.hangers else slice(0)
    moments = np.array(case.haviar_solution.moments(frame.nodes["arch"][hangers]))
    moments = denoised(moments, case.tied.magnitude * case.arch.axis.length)
    rows = []
    for member, drawn in zip(case.members, moments, strict=True):
        full = at_sections(member.solution, frame.nodes[member.member][hangers]).M
        if not full.any():
            continue
        i = first_maximum(np.abs(full), 1e-6)
        if member.member == "arch":
            name = say("Arch $M$, hanger {hanger}", hanger=i + 1)
        else:
            name = say("Girder $M$, hanger {hanger}", hanger=i + 1)
        rows.append((name, notation.moment, float(drawn[i]), float(full[i])))
    return rows


def _redundants_remark(case: MemberCase) -> str:
    frame = case.tied.frame
    hinges = sum(len(frame.hinges(member.member)) for member in case.members)
    count = len(frame.tie.hangers) + 3 + len(frame.side_ends) - hinges
    if count == 1:
        return say("The converged values are the full solution, with 1 redundant.")
    return say("The converged values are the full solution, with {count} redundants.", count=count)


def _further_reactions(case: MemberCase, notation: Notation) -> list[str]:
    """Any horizontal reaction, and the reactions at the far ends of the side spans."""
    texts = []
    if horizontal := case.reactions[0].H:
        texts.append(f"$H_A$ = {amount(horizontal, notation.force)}")
    for end, reaction in zip(case.tied.frame.side_ends, case.tied.side_supports, strict=True):
        force = amount(reaction, notation.force)
        if end == 0:
            texts.append(say("$V$ = {force} at the far left", force=force))
        else:
            texts.append(say("$V$ = {force} at the far right", force=force))
    return texts
