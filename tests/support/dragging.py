"""Structures for the figure that students drag, and the screens that they give."""

from functools import cache

import thrustline
from output.text.language import speaking
from tests.support.arches import SELF_WEIGHT, arch_file, point, solved
from thrustline.publish.order import Order
from thrustline.publish.solved import outcome_of


def resultant(k=(1, 1, 1, 1)):
    """Inclined forces and a couple. `k` holds a factor for each, here and below."""
    return {
        "force": [
            {"x": 0.0, "y": 0.0, "down": 30.0 * k[0], "right": 20.0 * k[0]},
            {"x": 2.0, "y": 1.0, "down": 40.0 * k[1]},
            {"x": 4.0, "y": 2.0, "clockwise": -25.0 * k[2]},
            {"x": 7.0, "y": 0.5, "down": 25.0 * k[3], "right": -15.0 * k[3]},
        ]
    }


def beam(k=(1, 1, 1, 1, 1)):
    """Two overhangs, a couple, an upward load and a strip."""
    return {
        "beam": {"supports": [2.0, 10.0]},
        "force": [
            {"x": 0.0, "down": 15.0 * k[0]},
            {"x": 3.0, "clockwise": 40.0 * k[1]},
            {"x": 9.0, "down": -10.0 * k[3]},
            {"x": 12.0, "down": 20.0 * k[4]},
        ],
        "spread": [{"from": 4.0, "to": 8.0, "down": 12.0 * k[2], "strips": 1}],
    }


def chain(k=(1, 1, 1), **given):
    """Supports at two levels, one of which bears a weight."""
    weights = [{"x": x, "down": w * f} for x, w, f in zip((3, 7, 16), (20, 8, 30), k, strict=True)]
    return {
        "chain": {"span": 20.0, "right_level": 3.0, **(given or {"sag": 4.0})},
        "force": [{"x": 0.0, "down": 5.0}, *weights],
    }


def three_hinged(k=(1, 1, 1)):
    """Springings at two levels, a hinge off the crown, an inclined load and a couple."""
    return arch_file(
        point(4.0, down=100.0 * k[0], right=60.0 * k[0]),
        point(12.0, down=80.0 * k[1]),
        point(16.0, clockwise=50.0 * k[2]),
        supports="three-hinged",
        right_level=2.0,
        hinge_x=9.0,
    )


def ring(*loads, **masonry):
    """A circular ring of 120°, with an inclined live load."""
    return {
        "arch": {"shape": "circle", "radius": 3.0, "angle": 120},
        "section": {"width": 1.0, "depth": 0.4},
        "material": {"unit_weight": 20.0},
        "load": [SELF_WEIGHT, *loads, point(1.4, down=5.0, right=1.0) | {"case": "cart"}],
        "masonry": {"voussoirs": 14, "live": "cart", **masonry},
    }


def bridge():
    """A filled ring of weak stone on coursed abutments."""
    fill = {"type": "fill", "level": 2.0, "unit_weight": 18.0}
    abutment = {"width": 1.6, "height": 1.5, "courses": 3}
    return ring(fill, friction=0.6, strength=1500.0) | {"abutment": [abutment]}


FILES = {
    "resultant": resultant(),
    "beam": beam(),
    "chain": chain(),
    "pulled chain": chain(H=45.0),
    "three-hinged": three_hinged(),
    "ring": ring(),
    "slippery ring": ring(friction=0.25),
    "bridge": bridge(),
}


def result_of(file):
    return solved(file) if "arch" in file else thrustline.read_forces(file)


def screens_of(result):
    outcome = outcome_of(result)
    options = Order().options(outcome.sheet_table)
    with speaking(options.language):
        return outcome.lesson_screens(options)


@cache
def example(name):
    """The result of one of `FILES`, and its only screen."""
    result = result_of(FILES[name])
    (screen,) = screens_of(result)
    return result, screen
