"""Limit analysis by a dense linear programme, which shares no code with thrustline.

Each contact has a normal force at either end and a shear, each block has three equations, and the
factor on the live load is maximised. Forces are (right, up, anticlockwise moment about the origin).
"""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from scipy.optimize import linprog


def wrench(vector, point):
    return np.array([*vector, point[0] * vector[1] - point[1] * vector[0]])


@dataclass
class Model:
    """A contact is (i, j, a, b, normal into i, friction, force that a unit of its length bears)."""

    dead: list = field(default_factory=list)
    live: dict = field(default_factory=dict)
    contacts: list = field(default_factory=list)
    passive: list = field(default_factory=list)

    def add_block(self, outline, weight_per_area):
        shape = shapely.Polygon(outline)
        self.dead.append(wrench((0, -weight_per_area * shape.area), shape.centroid.coords[0]))
        return len(self.dead) - 1

    def join(self, i, j, a, b, towards_i, friction, crushing):
        normal = np.array([a[1] - b[1], b[0] - a[0]]) / math.dist(a, b)
        normal *= np.sign(normal @ towards_i)
        self.contacts.append((i, j, np.array(a), np.array(b), normal, friction, crushing))

    def programme(self):
        """The arguments of linprog. The last unknown is the factor."""
        count = 3 * len(self.contacts) + len(self.passive) + 1
        equations = np.zeros((len(self.dead) + 1, 3, count))
        rows, limits, bounds = [], [], []
        for k, (i, j, a, b, normal, friction, crushing) in enumerate(self.contacts):
            own, length = slice(3 * k, 3 * k + 3), math.dist(a, b)
            forces = np.array([wrench(normal, a), wrench(normal, b), wrench((b - a) / length, a)]).T
            equations[i, :, own] += forces
            equations[-1 if j is None else j, :, own] -= forces
            bounds += [(0, None), (0, None), (None, None)]
            own_rows = [([-friction, -friction, s], 0) for s in (1, -1)] if friction else []
            if crushing:
                # Chords of |Na − Nb| ≤ N (1 − N / squash), which lie inside it.
                squash = crushing * length
                for low, high in pairwise(np.linspace(0, 1, 41) ** 2):
                    slope = 1 - low - high
                    own_rows += [([s - slope, -s - slope, 0], low * high * squash) for s in (1, -1)]
            for coefficients, limit in own_rows:
                rows.append(np.zeros(count))
                rows[-1][own] = coefficients
                limits.append(limit)
        for k, (block, unit, limit) in enumerate(self.passive, 3 * len(self.contacts)):
            equations[block, :, k] = unit
            bounds.append((0, limit))
        for block, load in self.live.items():
            equations[block, :, -1] = load
        return {
            "c": -np.eye(count)[-1],
            "A_ub": np.reshape(rows, (-1, count)),
            "b_ub": np.array(limits, float),
            "A_eq": equations[:-1].reshape(-1, count),
            "b_eq": -np.ravel(self.dead),
            "bounds": [*bounds, (0, None)],
        }

    def factor(self):
        """The collapse factor: None if the blocks do not stand, infinite without a mechanism."""
        programme = self.programme()
        unloaded = programme | {"bounds": [*programme["bounds"][:-1], (0, 0)]}
        if linprog(**unloaded).status == 2:
            return None
        found = linprog(**programme)
        return math.inf if found.status else found.x[-1]


def from_proof(masonry, state):
    """The model that the blocks, contacts and loads of a state in results.json describe."""
    model = Model(dead=[np.zeros(3) for _ in masonry["blocks"]])
    for contact in masonry["contacts"]:
        (i, j), a, b = contact["blocks"], contact["from"], contact["to"]
        inside = shapely.Polygon(masonry["blocks"][i]["points"])
        across = np.array([a[1] - b[1], b[0] - a[0]])
        probes = [shapely.Point(np.add(a, b) / 2 + s * 1e-4 * across) for s in (1, -1)]
        depths = [inside.boundary.distance(p) * (1 if inside.contains(p) else -1) for p in probes]
        crushing = contact["strength"] and contact["strength"] * contact["width"]
        model.join(i, j, a, b, across * (depths[0] - depths[1]), contact["friction"], crushing)
    for load in masonry["states"][state]["loads"]:
        block, point = load["block"], (load["x"], load["y"])
        force = wrench((load["right"], -load["down"]), point)
        if load["kind"] == "dead":
            model.dead[block] += force
        elif load["kind"] == "live":
            model.live[block] = model.live.get(block, 0) + force
        else:
            model.passive.append(
                (block, wrench((np.sign(load["limit"]), 0), point), abs(load["limit"]))
            )
    return model


def check_statics(masonry):
    """Assert of every state that each block is in equilibrium, and each force within its bounds."""
    assert masonry["states"]
    for name, state in masonry["states"].items():
        model = from_proof(masonry, name)
        sums = np.array([*model.dead, np.zeros(3)])
        for block, load in model.live.items():
            sums[block] += state["factor"] * load
        for load in state["loads"]:
            if load["kind"] == "passive":
                assert 0 <= load["right"] / load["limit"] <= 1
                push = load["right"], -load["down"]
                sums[load["block"]] += wrench(push, (load["x"], load["y"]))
        size = max(math.hypot(each["right"], each["down"]) for each in state["forces"])
        for contact, given in zip(model.contacts, state["forces"], strict=True):
            i, j, a, b, normal, friction, crushing = contact
            vector, point = np.array([given["right"], -given["down"]]), (given["x"], given["y"])
            sums[i] += wrench(vector, point)
            sums[-1 if j is None else j] -= wrench(vector, point)
            length, N = math.dist(a, b), vector @ normal
            to_end = min(math.dist(a, point), math.dist(b, point))
            assert math.isclose(math.dist(a, point) + math.dist(point, b), length, rel_tol=1e-7)
            assert N >= -1e-7 * size
            assert not friction or abs(vector @ (b - a)) / length <= friction * N + 1e-6 * size
            assert not crushing or N * (N / crushing / 2 - to_end) <= 1e-6 * size * length
        reach = np.abs([contact[2:4] for contact in model.contacts]).max()
        assert np.abs(sums[:-1] / [1, 1, reach]).max() <= 1e-6 * size


def from_file(file):
    """The model of circular spans on wide piers, under a level fill and a point load."""
    gamma, (_, fill, load) = file["material"]["unit_weight"], file["load"]
    table = file["masonry"]
    joint = table["friction"], table.get("strength")
    K = fill.get("passive", 0) * math.tan(math.radians(45 + fill.get("friction_angle", 0) / 2)) ** 2
    model = Model()

    def carry(block, top, resists):
        (x0, _), (x1, _) = top[0], top[-1]
        earth = shapely.Polygon([*top, (x1, fill["level"]), (x0, fill["level"])])
        model.dead[block] += wrench(
            (0, -fill["unit_weight"] * earth.area), earth.centroid.coords[0]
        )
        if x0 < load["x"] < x1:
            model.live[block] = wrench((0, -load["down"]), (load["x"], 0))
        crown = top[:, 1].max()
        for sense, y in ((1, top[0, 1]), (-1, top[-1, 1])):
            deep, shallow = fill["level"] - y, fill["level"] - crown
            if resists and K and crown > y:
                depth = 2 / 3 * (deep**3 - shallow**3) / (deep**2 - shallow**2)
                limit = K * fill["unit_weight"] * (deep**2 - shallow**2) / 2
                model.passive.append((block, wrench((sense, 0), (0, fill["level"] - depth)), limit))

    rings = _rings(file)
    heads = [
        None,
        *(
            _pier(model, pier, *pair, gamma, joint, carry)
            for pier, pair in zip(file["pier"], pairwise(rings), strict=True)
        ),
        None,
    ]
    for faces, (left, right) in zip(rings, pairwise(heads), strict=True):
        below = None
        for inner, outer in pairwise(faces):
            stones = [
                model.add_block([*o, *i[::-1]], gamma) for i, o in zip(inner, outer, strict=True)
            ]
            for k, stone in enumerate(stones):
                onwards = inner[k, 1] - inner[k, 0]
                model.join(
                    stone, stones[k - 1] if k else left, inner[k, 0], outer[k, 0], onwards, *joint
                )
                if below:
                    model.join(
                        stone, below[k], *inner[k, [0, -1]], outer[k, 0] - inner[k, 0], *joint
                    )
            model.join(
                stones[-1],
                right,
                inner[-1, -1],
                outer[-1, -1],
                inner[-1, -2] - inner[-1, -1],
                *joint,
            )
            below = stones
        for stone, top in zip(below, faces[-1], strict=True):
            carry(stone, top, resists=True)
    return model


def _rings(file):
    """For each span, the points of its faces as [face, stone, point, xy], from the intrados."""
    rings, level = [], 0.0
    for number, span in enumerate(file["span"]):
        # The circle through both springings and the point at `rise` over the middle of the chord.
        points = np.array(
            [
                [span["span"] / 2, span["right_level"] / 2 + span["rise"]],
                [span["span"], span["right_level"]],
            ]
        )
        centre = np.linalg.solve(2 * points, (points**2).sum(axis=1))
        first, last = (math.atan2(*(each - centre)) for each in (np.zeros(2), points[1]))
        stones = span["voussoirs"]
        angles = (
            first + (last - first) * (np.arange(stones)[:, None] + np.linspace(0, 1, 41)) / stones
        )
        radii = math.hypot(*centre) + span["depth"] * np.linspace(
            -0.5, 0.5, file["masonry"]["rings"] + 1
        )
        faces = centre + radii[:, None, None, None] * np.stack([np.sin(angles), np.cos(angles)], -1)
        x = (
            rings[-1][0, -1, -1, 0] + file["pier"][number - 1]["width"] - faces[0, 0, 0, 0]
            if rings
            else 0
        )
        rings.append(faces + np.array([x, level]))
        level += span["right_level"]
    return rings


def _pier(model, pier, left, right, gamma, joint, carry):
    """Add a pier's head and courses, and return the head."""
    (inner_l, outer_l), (inner_r, outer_r) = left[[0, -1], -1, -1], right[[0, -1], 0, 0]
    top, batter = min(inner_l[1], inner_r[1]), (pier["base_width"] - pier["width"]) / 2
    beds = [
        [
            (inner_l[0] - s * batter, top - s * pier["height"]),
            (inner_r[0] + s * batter, top - s * pier["height"]),
        ]
        for s in np.linspace(0, 1, pier["courses"] + 1)
    ]
    blocks = [model.add_block([beds[0][0], inner_l, outer_l, outer_r, inner_r, beds[0][1]], gamma)]
    carry(blocks[0], np.array([outer_l, outer_r]), resists=False)
    blocks += [model.add_block([*upper, *lower[::-1]], gamma) for upper, lower in pairwise(beds)]
    for bed, (above, below) in zip(beds, pairwise([*blocks, None]), strict=True):
        model.join(above, below, *bed, np.array([0, 1]), *joint)
    return blocks[0]
