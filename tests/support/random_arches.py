"""Random arch files of every kind, each made from a seed."""

import numpy as np

from tests.support.arches import SELF_WEIGHT, point, random_file

SHAPES = [
    "parabola",
    "circle",
    "catenary",
    "ellipse",
    "pointed",
    "basket",
    "polyline",
    "points",
    "joints",
    "funicular",
]
KINDS = ["fixed", "two-hinged", "three-hinged", "tied", "masonry", "closed later", "langer"]
PAPERS = ["A4", "A3", "A2", "A3 portrait", "ANSI B"]


def any_arch(seed, folder):
    """A random arch file. Its survey file, if it has one, is written into `folder`.

    Any seventy consecutive seeds give every shape with every kind of support.
    """
    random = np.random.default_rng([seed, 1])
    shape = SHAPES[seed % 10]
    kind = KINDS[seed % 7]
    file = random_file(7 * seed + (seed % 10 if seed % 10 < 7 else 0))
    arch, loads = file["arch"], file["load"]
    span = arch.get("span") or arch["points"][-1][0]
    if shape in ("points", "joints"):
        _use_survey(file, shape, span, random, folder / f"{seed}.csv")
        arch = file["arch"]
    elif shape == "funicular":
        arch["shape"] = shape
    others = [
        loads[i] | {"case": "other"} for i in random.choice(np.arange(2, 8), 2, replace=False)
    ]
    fill = [loads[1] | {"case": "dead"}] if random.integers(2) else []
    file["load"] = [SELF_WEIGHT, *fill, *others]
    file["combinations"] = {"both": {"dead": 1.35, "other": 1.5}} if random.random() < 0.3 else {}
    arch["supports"] = {"masonry": "fixed", "closed later": "fixed", "langer": "tied"}.get(
        kind, kind
    )
    if kind == "closed later":
        arch["temporary_hinges"] = ["dead"]
    if kind == "masonry":
        _add_masonry(file, span, random)
    if arch["supports"] == "tied":
        arch["langer"] = kind == "langer"
        is_stiff = arch["langer"] or random.random() < 0.6
        file["girder"] = {
            "area": (span / 60) ** 2,
            "inertia": is_stiff * (span / 60) ** 4 * random.uniform(0.1, 5),
        }
        file["girder"]["side_spans"] = (
            span * random.uniform(0.1, 0.4, 2) * is_stiff * random.integers(2)
        ).tolist()
        file["hangers"] = {"count": int(random.integers(1, 14))} | (
            {"area": 1e-5 * span**2} if seed % 3 else {}
        )
    if random.random() < 0.25:
        axles = random.uniform(20, 150, random.integers(1, 4)).tolist()
        spacing = (span * random.uniform(0.03, 0.3, len(axles) - 1)).tolist()
        file["traffic"] = [
            {"axles": axles, "spacing": spacing, "uniform": 5.0 * (kind != "masonry" and seed % 2)}
        ]
    if random.random() < 0.5:
        file["material"]["allowable"] = "8 MPa"
    file["sheet"] = {
        "language": ["en", "de"][random.integers(2)],
        "paper": PAPERS[random.integers(5)],
    }
    return file


def _use_survey(file, shape, span, random, path):
    half, count = random.uniform(0.4, 1.55), random.integers(9, 60)
    angles, radius = np.linspace(-half, half, count), span / 2 / np.sin(half)
    normals, depth = np.c_[np.sin(angles), np.cos(angles)], file["section"]["depth"]
    rows = radius * (normals - normals[0])
    if shape == "joints":
        heading = "x_intrados,y_intrados,x_extrados,y_extrados"
        file["section"] = {"width": 1.0}
        rows = np.c_[rows - depth / 2 * normals, rows + depth / 2 * normals]
    else:
        heading = "x,y"
        scatter = 2e-4 * span if random.integers(2) else 0.0
        rows = rows + scatter * random.normal(size=rows.shape)
    np.savetxt(path, rows, "%.6f", ",", header=heading, comments="")
    file["arch"] = {"shape": shape, "file": str(path)}
    file["load"][1]["level"] = rows[:, -1].max() + 0.05 * span


def _add_masonry(file, span, random):
    file["load"].append(point(span * random.uniform(0.1, 0.9), down=30.0, case="axle"))
    file["masonry"] = {"live": "axle"} | (
        {"friction": 0.7, "strength": "9 MPa"} if random.integers(2) else {}
    )
    if file["arch"]["shape"] != "joints":
        file["masonry"]["voussoirs"] = int(random.integers(7, 40))
        file["section"] = {"width": 1.0, "depth": span * random.uniform(0.03, 0.1)}
    if random.integers(2):
        file["abutment"] = [{"width": 0.3 * span, "height": 0.25 * span}]
