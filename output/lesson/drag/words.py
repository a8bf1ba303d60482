"""What the figure says, in the current language. The script fills in the fields."""

from collections.abc import Mapping

from output.text.language import say

_SYMBOLS = {
    **{name: f"${name}$" for name in ("H", "H_A", "H_B", "V_A", "V_B", "e_A", "e_B", "R", "s")},
    "M_max": "$M_{max}$",
    "M_min": "$M_{min}$",
    "eta": "$η$",
}


def controls() -> dict[str, str]:
    """The plain texts of the markup."""
    return {
        "forces": say("Force polygon"),
        "readings": say("Read from the drawing"),
        "load": say("Load to change"),
        "size": say("Its magnitude"),
        "solve": say("Show solution"),
        "reset": say("Reset # the figure"),
        "keyboard": say("Tab chooses a grip, and the arrow keys move it. Shift makes small steps."),
    }


def of_goal(goal: Mapping[str, object]) -> dict[str, str]:
    """The markup of all that the script may say about a goal."""
    own = {"resultant": _resultant, "closing": _closing, "targets": _targets, "joints": _joints}
    return {
        **_SYMBOLS,
        "pole": say("Pole"),
        "start": say("Start of string 0"),
        "startLabel": say("Start # of a polygon"),
        "noLoad": say("All the loads are zero. Give one of them a magnitude."),
        "onLoadLine": say(
            "The pole lies on the load line, so the strings are vertical and meet no load. "
            "Move it to one side."
        ),
        "parallel": say(
            "A ray lies along the load line, so its string never meets the next load. "
            "Move the pole."
        ),
        **own[str(goal["type"])](),
    }


def _resultant() -> dict[str, str]:
    return {
        "resultant": say(
            "The end strings meet on the line of action of the resultant, which is the same for "
            "every pole. $R$ = {size} spans the gap in the force polygon.",
            size="{size}",
        ),
        "couple": say(
            "The force polygon closes, but the funicular polygon does not: its end strings are "
            "parallel. The forces form a couple."
        ),
        "equilibrium": say("Both polygons close, so the forces are in equilibrium."),
        "farOff": say("The end strings meet outside the drawing. Move the pole or the start."),
        "endsParallel": say(
            "The pole lies on the line of $R$, so the end strings do not meet. Move the pole."
        ),
        "angle": say("Angle"),
        "cutsX": say("Cuts $y$ = 0 at $x$"),
        "cutsY": say("Cuts $x$ = 0 at $y$"),
        "clockwise": say("Couple, clockwise"),
    }


def _closing() -> dict[str, str]:
    return {
        "level": say(
            "The closing line is level, so the polygon is the moment diagram on a level base: "
            "$M$ = $H$·$η$. The pole lies level with the point that divides the reactions."
        ),
        "sloping": say(
            "The closing line $s$ is not level yet. Its ray still divides the load line into the "
            "true reactions, and $M$ = $H$·$η$ is the same for every pole."
        ),
        "at": say("{value} at {x}", value="{value}", x="{x}"),
    }


def _targets() -> dict[str, str]:
    return {
        "met": say(
            "The line passes through every marked point. This is the one pole that solves the "
            "task, and its end rays are the true reactions."
        ),
        "missed": say(
            "The line misses {points}, so these are not yet the true reactions.", points="{points}"
        ),
        "wrongPull": say("$H$ must be {pull}: put the pole on the dashed line.", pull="{pull}"),
        "miss": say("Miss at"),
    }


def _joints() -> dict[str, str]:
    places = "{places}"
    return {
        "fits": say(
            "The line fits every joint. One such line is enough: by the safe theorem, the ring "
            "stands under these loads."
        ),
        "provesNothing": say("This line does not fit. That proves nothing: another one may."),
        "noneFits": say("No line fits under these loads, not even this best one."),
        "outside": say("Outside the stones: {places}.", places=places),
        "pulls": say("In tension: {places}.", places=places),
        "crushes": say("Crushing: {places}.", places=places),
        "slides": say("Sliding: {places}.", places=places),
        "range": say("{first} to {last}", first="{first}", last="{last}"),
        "joint": say("joint {n}", n="{n}"),
        "joints": say("joints {n}", n="{n}"),
        "leftAbutment": say("left abutment"),
        "rightAbutment": say("right abutment"),
    }
