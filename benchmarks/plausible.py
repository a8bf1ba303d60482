"""Write realistic random arch files, for trying out the sheets.

    python benchmarks/plausible.py FOLDER [COUNT [FIRST SEED]]

Each is written as FOLDER/arch-<seed>.json. Its values are chosen in metres and kilonewtons, and
then converted to randomly chosen units.
"""

import json
import math
import random
import sys
from pathlib import Path
from typing import Any

Table = dict[str, Any]

# The numbers in SHAPES, PAPERS and UNITS are relative frequencies.
SHAPES = {
    "parabola": 5,
    "circle": 5,
    "catenary": 2,
    "ellipse": 2,
    "pointed": 2,
    "basket": 2,
    "funicular": 3,
}
SHAPES |= {"polyline": 3, "points": 2, "joints": 1}
# The minimum and maximum rise, as fractions of the span.
RISES = {
    "circle": (0.08, 0.5),
    "ellipse": (0.2, 0.7),
    "pointed": (0.55, 1.1),
    "basket": (0.2, 0.42),
}
PAPERS = {
    "A3": 50,
    "A4": 12,
    "A2": 8,
    "A1": 6,
    "A0": 3,
    "A3 portrait": 4,
    "A4 portrait": 5,
    "A1 portrait": 1,
}
PAPERS |= {"ANSI A": 3, "ANSI B": 4, "ANSI C": 1, "ANSI D": 2, "ANSI E": 1}
UNITS = {("m", 1.0, "kN", 1.0): 14, ("m", 1.0, "t", 9.80665): 1, ("cm", 0.01, "kg", 0.00980665): 1}
UNITS |= {
    ("mm", 0.001, "N", 0.001): 1,
    ("ft", 0.3048, "kip", 4.44822): 3,
    ("in", 0.0254, "lb", 0.00444822): 1,
}
TITLES = [
    "Arch",
    "Footbridge over the mill race",
    "Straßenbrücke über die Große Mühl bei km 12,480",
    "Assessment of the northern approach viaduct, span 3 of 7, "
    "as it stands after the widening and with new parapets",
]
CASES = ["snow", "crowd", "wind from the left", "Verkehr halbseitig", "Q1", "winter"]


class RandomArch(random.Random):
    """The random choices for one arch, with a method for each table of its file."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.length_unit, self.metres, self.force_unit, self.kilonewtons = self.weighted(UNITS)
        self.shape = self.weighted(SHAPES)
        self.masonry = self.shape == "joints" or (
            self.shape not in ("funicular", "polyline") and self.chance(0.25)
        )
        self.supports = self.weighted({"fixed": 4, "two-hinged": 2, "three-hinged": 2, "tied": 1.5})
        if self.masonry or (
            self.supports == "tied" and self.shape not in ("parabola", "circle", "catenary")
        ):
            self.supports = "fixed"
        self.tied = self.supports == "tied"
        self.span = self.between(
            *((2, 25) if self.masonry or self.shape in ("pointed", "polyline") else (6, 120))
        )
        self.rise = self.span * self.between(
            *((0.12, 0.25) if self.tied else RISES.get(self.shape, (0.07, 0.9)))
        )
        self.depth = self.span / self.between(*((8, 20) if self.masonry else (20, 60)))
        self.width = self.choice([0.4, 1.0, 1.0, 4.0])
        self.level = 0.0
        self.profile = False

    def weighted(self, options: dict[Any, Any]) -> Any:
        return self.choices(list(options), list(options.values()))[0]

    def chance(self, share: float) -> bool:
        return self.random() < share

    def between(self, low: float, high: float) -> float:
        """A random value, uniform on a logarithmic scale."""
        return low * (high / low) ** self.random()

    def amount(self, value: float, forces: int = 0, lengths: int = 1, figures: int = 3) -> float:
        """Convert to the file's units, and round as a user would.

        `forces` and `lengths` are the exponents of force and length in the value's dimension.
        """
        return float(f"{value / self.kilonewtons**forces / self.metres**lengths:.{figures}g}")

    def points(self, points: list[tuple[float, ...]]) -> list[list[float]]:
        return [[round(value / self.metres, 4) for value in point] for point in points]

    def arc(self, count: int, outwards: float = 0.0) -> list[tuple[float, ...]]:
        """Points on a circular axis, or `outwards` from it. Limits the rise to suit a circle."""
        self.rise = rise = min(max(self.rise, 0.15 * self.span), self.span / 2)
        radius = (self.span**2 / 4 + rise**2) / (2 * rise)
        half = 2 * math.atan(2 * rise / self.span)
        angles = [half * (2 * i / count - 1) for i in range(count + 1)]
        reach = radius + outwards
        return [
            (self.span / 2 + reach * math.sin(angle), rise - radius + reach * math.cos(angle))
            for angle in angles
        ]

    def arch(self, joints_file: Path) -> Table:
        arch, span, rise = {"shape": self.shape, "supports": self.supports}, self.span, self.rise
        if self.shape == "joints":
            count = self.randint(9, 35)
            inner, outer = (self.points(self.arc(count, side * self.depth / 2)) for side in (-1, 1))
            rows = [",".join(map(str, a + b)) for a, b in zip(inner, outer, strict=True)]
            joints_file.write_text(
                "\n".join(["x_intrados,y_intrados,x_extrados,y_extrados", *rows, ""])
            )
            return arch | {"file": joints_file.name}
        if self.shape == "points":
            scatter = span / 2000
            points = [
                (x, y + self.uniform(-scatter, scatter)) for x, y in self.arc(self.randint(12, 60))
            ]
            return arch | {"points": self.points(points), "tolerance": self.amount(3 * scatter)}
        if self.shape == "polyline":
            self.rise = rise = max(rise, 0.25 * span)
            eaves, lean = rise * self.choice([0.6, 0.75, 1.0]), span * self.choice([0, 0, 0.15])
            ridge = [(span / 2, rise)] if eaves < rise else []
            return arch | {
                "points": self.points(
                    [(0, 0), (lean, eaves), *ridge, (span - lean, eaves), (span, 0)]
                )
            }
        if self.shape == "circle" and not self.tied and self.chance(0.25):
            angle = self.choice([180, 180, 220])
            self.rise = span / 2 * (1.35 if angle > 180 else 1)
            self.span = span * math.sin(math.radians(angle / 2))
            return arch | {"radius": self.amount(span / 2), "angle": angle}
        arch |= {"span": self.amount(span), "rise": self.amount(rise)}
        if self.shape != "pointed" and not self.tied and self.chance(0.2):
            self.level = span * self.uniform(0.05, 0.3) * self.choice([1, 1, -1])
            arch["right_level"] = self.amount(self.level)
        extras = {
            "catenary": {"load_ratio": round(self.uniform(1.5, 6), 1)},
            "funicular": {"case": "dead"},
        }
        return arch | extras.get(self.shape, {})

    def section(self) -> Table:
        width, depth = self.amount(self.width), self.amount(self.depth)
        if self.shape == "joints":
            return {"width": width}
        if not self.masonry and self.chance(0.6 if self.tied else 0.15):
            self.profile, area = True, 0.05 * self.depth**2
            sizes = {
                "area": self.amount(area, 0, 2),
                "inertia": self.amount(area * self.depth**2 / 6, 0, 4),
            }
            return sizes | ({"depth": depth} if self.chance(0.6) else {})
        tapered = (
            {"springing_depth": self.amount(self.depth * self.uniform(1.2, 1.8))}
            if self.chance(0.35)
            else {}
        )
        return {"width": width, "depth": depth} | tapered

    def load(self, kind: str) -> Table:
        span, force = self.span, self.span * self.width * self.between(1, 10)
        x = self.amount(span * self.uniform(0.1, 0.9))
        deck = self.rise + max(self.level, 0) + 1.5 * self.depth
        line, height = self.amount(force / span, 1, -1), self.amount(deck)
        places = [self.amount(span * i / 8) for i in (1, 2, 3, 5, 6, 7)]
        keys = {
            "self-weight": {},
            "fill": {"level": height, "unit_weight": "18 kN/m3", "width": self.amount(self.width)},
            "columns": {"x": places, "down": self.amount(force, 1, 0), "level": height},
            "point": {"x": x, "down": self.amount(force, 1, 0)}
            | self.choice([{}, {}, {"right": line}]),
            "moment": {"x": x, "clockwise": self.amount(force * span / 20, 1, 1)},
            "line": self.choice(
                [{"down": line}, {"to": x, "down": line}, {"from": x, "down": [0, line]}]
            ),
            "wind": {
                "side": "left",
                "right": self.amount(self.width * self.uniform(0.5, 2), 1, -1),
            },
            "temperature": {"change": self.choice([-25, -15, 20, 30])},
            "shrinkage": {"strain": 0.0002},
            "settlement": {
                "support": "right",
                self.choice(["down", "right"]): self.amount(span / 2000),
            },
        }
        return {"type": kind} | keys[kind]

    def loads(self) -> list[Table]:
        carried = (
            ["line"]
            if self.tied or self.shape == "polyline"
            else ["line", "fill", "fill", "columns"]
        )
        superimposed = self.choice(carried)
        dead = ["self-weight", superimposed] if self.chance(0.7) else ["self-weight"]
        kinds = {"point": 4, "line": 4}
        if not self.masonry:
            kinds |= {"wind": 2, "temperature": 2, "moment": 1, "shrinkage": 1, "settlement": 1}
        loads = [self.load(kind) for kind in dead]
        for case in self.sample(CASES, self.randint(0, 1 if self.masonry else 2)):
            loads += [
                self.load(self.weighted(kinds)) | {"case": case}
                for _ in range(self.choice([1, 1, 2]))
            ]
        return loads

    def traffic(self) -> Table:
        axles = [
            self.amount(weight, 1, 0) for weight in self.choice([[100], [150, 150], [60, 120, 120]])
        ]
        train = {
            "axles": axles,
            "spacing": [self.amount(gap) for gap in [1.3, 3.0][: len(axles) - 1]],
        }
        uniform = {"uniform": self.amount(5 * self.width, 1, -1)}
        return {"name": self.choice(["lorry", "Load model 1"])} | self.choice(
            [train, uniform, train | uniform]
        )

    def stonework(self, live: list[str]) -> Table:
        masonry: Table = {} if self.shape == "joints" else {"voussoirs": self.randint(9, 60)}
        masonry |= {"live": live[0]} if live else {}
        masonry |= self.choice([{}, {"friction": 0.6}, {"friction": 0.6, "strength": "8 MPa"}])
        block = {
            "width": self.amount(self.span * self.uniform(0.2, 0.4)),
            "height": self.amount(self.between(1, 5)),
        }
        return {"masonry": masonry} | ({"abutment": [block]} if self.chance(0.5) else {})

    def tie(self) -> Table:
        area = self.depth**2 / 10
        girder: Table = {"area": self.amount(area, 0, 2)}
        if self.chance(0.7):
            girder |= {
                "inertia": self.amount(area * self.depth**2 / 2, 0, 4),
                "depth": self.amount(1.8 * self.depth),
            }
            girder |= {"side_spans": self.amount(self.span / 3)} if self.chance(0.25) else {}
        return {"girder": girder, "hangers": {"count": self.randint(4, 15), "area": "30 cm2"}}


def plausible(seed: int, folder: Path) -> Table:
    """An arch file's content. Surveyed joints are written into `folder`."""
    choices = RandomArch(seed)
    file: Table = {
        "title": choices.choice(TITLES),
        "units": {"length": choices.length_unit, "force": choices.force_unit},
    }
    file |= {
        "arch": choices.arch(folder / f"joints-{seed}.csv"),
        "section": choices.section(),
        "load": choices.loads(),
    }
    modulus, weight, allowable = (210, 78.5, 160) if choices.profile else (30, 24, 10)
    file["material"] = {
        "modulus": f"{modulus} GPa",
        "unit_weight": f"{weight} kN/m3",
        "expansion": "1e-5 /K",
    }
    if "depth" in file["section"] and not choices.masonry and choices.chance(0.5):
        file["material"]["allowable"] = f"{allowable} MPa"
    live = list(dict.fromkeys(load["case"] for load in file["load"] if "case" in load))
    if len(live) == 1 and not choices.masonry and choices.chance(0.4):
        file["combinations"] = {"ultimate": {"dead": 1.35, live[0]: 1.5}}
    if choices.chance(0.3):
        file["traffic"] = [choices.traffic()]
    if choices.masonry:
        file |= choices.stonework(live)
    elif choices.tied:
        file |= choices.tie()
    file["sheet"] = {
        "paper": choices.weighted(PAPERS),
        "language": choices.weighted({"en": 2, "de": 1}),
    }
    if choices.chance(0.4):
        file["sheet"] |= {
            "owner": "County highways department",
            "number": "B-2041-03",
            "date": "2026-03-14",
        }
    return file


def main(folder: str, count: str = "100", first: str = "0") -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    for seed in range(int(first), int(first) + int(count)):
        Path(folder, f"arch-{seed}.json").write_text(
            json.dumps(plausible(seed, Path(folder)), indent=1)
        )


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
