"""Terminals with demands, and a check of the trees that feed them which shares nothing with the library."""
import itertools
import math
import random

from lines import require_forest


def demands(count, seed=1, dimension=2, greatest=9):
    """Rows of coordinates and a demand."""
    rng = random.Random(seed)
    return [(*(100 * rng.random() for _ in range(dimension)), rng.randint(1, greatest)) for _ in range(count)]


def towns(count, seed=1):
    """Clusters, with demands over three orders of magnitude."""
    rng = random.Random(seed)
    centres = demands(1 + math.isqrt(count) // 3, seed)
    return [(rng.gauss(x, size / 2), rng.gauss(y, size / 2), round(10 ** (3 * rng.random()), 2))
            for x, y, size in rng.choices(centres, k=count)]


def small_case(seed):
    """Rows, an exponent and a base, for 3 to 10 terminals. Every fourth is in space."""
    rng = random.Random(-seed)
    rows = demands(3 + seed % 8, seed, 3 if seed % 4 == seed // 8 % 4 else 2, rng.choice([1, 9, 1000]))
    return rows, round(rng.random(), 2), rng.choice([0, 0, 0.5, 3])


def places_of(result):
    return {vertex["id"]: tuple(vertex.get(axis, 0) for axis in "xyz") for vertex in result["vertices"]}


def flow_cost(result, exponent, base=0, length=math.dist):
    """That of a result, priced afresh. Its edges must lead away from the source, and state what they carry."""
    require_forest(result)
    assert "warnings" not in result, result["warnings"]
    at, beyond = places_of(result), {vertex["id"]: [] for vertex in result["vertices"]}
    for a, b in result["edges"]:
        beyond[a].append(b)
    order = [result["source"]]
    for v in order:
        order += beyond[v]
    assert len(order) == len(at), "an edge leads towards the source"
    flows = {vertex["id"]: vertex["weight"] * vertex["terminal"] for vertex in result["vertices"]}
    for v in reversed(order):
        flows[v] += math.fsum(flows[other] for other in beyond[v])
    costs = []
    for (a, b), flow, factor in zip(result["edges"], result["flows"], result["factors"], strict=True):
        assert math.isclose(flow, flows[b]), f"{a} to {b} carries {flows[b]}, not {flow}"
        assert "spurs" in result or math.isclose(factor, base + flow ** exponent), f"{a} to {b} has a wrong factor"
        assert at[a] != at[b], "an edge has no length"
        costs.append(factor * length(at[a], at[b]))
    assert math.isclose(math.fsum(costs), result["weighted_length"], rel_tol=1e-8), "a wrong total"
    return result["weighted_length"]


def pulls_of(result):
    """For each junction, the tension and the direction of each of its edges."""
    at = places_of(result)
    pulls = {vertex["id"]: [] for vertex in result["vertices"] if not vertex["terminal"]}
    for edge, factor in zip(result["edges"], result["factors"]):
        for a, b in edge, edge[::-1]:
            if a in pulls:
                pulls[a].append((factor, [(q - p) / math.dist(at[a], at[b]) for p, q in zip(at[a], at[b])]))
    return list(pulls.values())


def imbalance(result):
    """The greatest force on a junction, as a share of its greatest tension."""
    return max((math.hypot(*(sum(tension * way[k] for tension, way in own) for k in range(3))) / max(own)[0]
                for own in pulls_of(result) if max(own)[0] > 0), default=0)


def angle_errors(result):
    """In radians, against the law of cosines for the tensions, at the junctions with three edges."""
    errors = []
    for own in (own for own in pulls_of(result) if len(own) == 3):
        for (a, one), (b, other), (c, _) in itertools.permutations(own):
            angle = 2 * math.atan2(math.dist(one, other), math.dist(one, [-x for x in other]))
            errors.append(abs(angle - math.acos((c * c - a * a - b * b) / (2 * a * b))))
    return errors


def star_cost(rows, exponent, base=0):
    """Each row ends with its demand, and the first is the source."""
    return math.fsum((base + row[-1] ** exponent) * math.dist(rows[0][:-1], row[:-1]) for row in rows[1:])


def grid_of_roads(side, seed=1):
    """Crooked blocks of 100, with a tenth of their sides left out where that cuts nothing off."""
    rng = random.Random(seed)
    at = [[round(100 * (v % side) + 60 * rng.random(), 3), round(100 * (v // side) + 60 * rng.random(), 3)]
          for v in range(side * side)]
    return [[at[v - step], at[v]] for v in range(side * side) for step in (1, side)
            if (v % side if step == 1 else v >= side and (v % side == 0 or rng.random() > 0.2))]


def along(side, count, seed=1):
    """Rows for such a grid."""
    return [(x * (side - 1), y * (side - 1), demand) for x, y, demand in demands(count, seed)]
