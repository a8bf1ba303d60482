"""The parts of a report that an arch shares with a bridge of spans."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from graphic.working import Block, Heading, Table
from output.text.figures import listed
from output.text.language import say, sentences
from output.text.lettering import plain, shortened
from thrustline.kinds.arch.present.hooks import Fact

_BRIEF_EMS = 78.0


def in_brief(structure: Sequence[Fact], cases: Iterable[str], traffic: Mapping[str, str]) -> Table:
    """The structure and its loads, each cut to the two lines that the first page has."""
    facts = [*structure, (say("Load cases"), listed(map(plain, cases)))]
    facts.append((say("Traffic"), sentences(*(f"{each}." for each in traffic.values()))))
    return Table((), [(name, shortened(text, 1.0, _BRIEF_EMS)) for name, text in facts if text])


def load_blocks(
    cases: Mapping[str, str],
    combinations: Collection[str],
    traffic: Mapping[str, str],
    bases: Mapping[str, str],
) -> Iterator[Block]:
    """Each case and traffic in words. `bases` holds the loads that act with any of the traffics."""
    if not (cases or traffic):
        yield say("The input gives no load.")
    groups = {
        say("Load cases"): [name for name in cases if name not in combinations],
        say("Combinations"): list(combinations),
    }
    for heading, names in groups.items():
        if names:
            yield Heading(heading)
            yield Table((), [(plain(name), cases[name]) for name in names])
    if traffic:
        yield Heading(say("Traffic"))
        yield say("Each traffic load is moved to its worst position for each check.")
    for name, text in traffic.items():
        rows = [(say("Traffic"), text)]
        if name in bases:
            rows.append((say("Acts with"), bases[name]))
        yield Table((), rows)


def factor_blocks(remark: str = "") -> Iterator[Block]:
    """Which margins the checks have, and then any `remark`."""
    yield Heading(say("Factors"))
    yield sentences(
        say(
            "The program applies no partial factors of its own. The only margins are those in "
            "the loads, the combinations and the limits of the input."
        ),
        remark,
    )
