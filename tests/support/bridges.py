"""Files of masonry bridges for the tests, as dicts."""

import numpy as np

import thrustline
from graphic.masonry.assessment import Assessment
from tests.support.arches import SELF_WEIGHT


def circle(span=8.0, rise=2.0, **keys):
    return {"shape": "circle", "span": span, "rise": rise, **keys}


def bridge(spans, *loads, pier=None, fill=None, masonry=None, **tables):
    """Spans of 12 stones, 0.5 deep and 1 wide, under a fill. A load is the live case."""
    level = max(each.get("rise", 3.0) for each in spans) + 1.2
    fill = {"type": "fill", "level": level, "unit_weight": 18.0, **(fill or {})}
    live = {"live": "live"} if loads else {}
    piers = pier if isinstance(pier, list) else [{"width": 1.2, "height": 4.0, **(pier or {})}]
    return {
        "span": spans,
        "pier": piers if len(spans) > 1 else [],
        "section": {"width": 1.0, "depth": 0.5},
        "material": {"unit_weight": 22.0},
        "load": [SELF_WEIGHT, fill, *({"case": "live", **load} for load in loads)],
        "masonry": {"voussoirs": 12, "friction": 0.6, **live, **(masonry or {})},
        **tables,
    }


def assessed(file):
    """The limit analysis alone, which works out only what is asked of it."""
    return Assessment(thrustline.read(file)._built.masonry)


def random_bridge(seed):
    """One to three unequal spans at unequal levels, with one point load. It need not stand."""
    random = np.random.default_rng(seed)
    uniform = random.uniform
    size, slenderness = uniform(5, 14), uniform(0.055, 0.085)
    spans = []
    for _ in range(random.integers(1, 4)):
        span = size * uniform(0.8, 1.2)
        rise, level = span * uniform(0.2, 0.38), span * uniform(-0.04, 0.04)
        stones = int(random.integers(8, 14))
        spans.append(
            circle(span, rise, right_level=level, depth=span * slenderness, voussoirs=stones)
        )
    piers = [
        {
            "width": (width := size * uniform(0.21, 0.3)),
            "base_width": width * uniform(1.0, 1.4),
            "height": size * uniform(0.3, 1.5),
            "courses": int(random.integers(1, 5)),
        }
        for _ in spans[1:]
    ]
    fill = {"level": 0.68 * size, "unit_weight": uniform(15, 20)}
    if random.random() < 0.5:
        fill |= {"friction_angle": uniform(25, 40), "passive": uniform(0.1, 0.5)}
    masonry = {"friction": uniform(0.45, 0.8), "rings": 2 if random.random() < 0.2 else 1}
    if random.random() < 0.3:
        masonry["strength"] = uniform(3e3, 12e3)
    x = uniform(0.1, 0.9) * sum(each["span"] for each in spans)
    load = {"type": "point", "x": x, "down": 100.0}
    return bridge(spans, load, pier=piers, fill=fill, masonry=masonry)
