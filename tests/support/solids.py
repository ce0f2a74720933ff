"""Points in space, and a check of the trees on them that shares nothing with the library."""
import itertools
import math
import random

from lines import require_forest


def uniform(count, heaviest=1, seed=1):
    rng = random.Random(seed)
    return [(*(100 * rng.random() for _ in "xyz"), rng.randint(1, heaviest)) for _ in range(count)]


def text_of(points):
    return "".join(" ".join(map(repr, point)) + "\n" for point in points)


def tilted(points, seed):
    """Points of the plane, with any weights, on a random plane in space."""
    rng = random.Random(seed)
    a, b, c = (rng.uniform(0, 2 * math.pi) for _ in "abc")

    def turn(u, v, angle):
        return u * math.cos(angle) - v * math.sin(angle), u * math.sin(angle) + v * math.cos(angle)

    def place(x, y):
        x, y = turn(x, y, a)
        y, z = turn(y, 0, b)
        x, y = turn(x, y, c)
        return x + 7, y - 3, z + 11

    return [(*place(x, y), *weight) for x, y, *weight in points]


def helix(count):
    """The corners of regular tetrahedra with edges of 1, face to face. They have the least Steiner ratio known."""
    angle, radius = math.acos(-2 / 3), 0.3 * math.sqrt(3)
    return [(radius * math.cos(i * angle), radius * math.sin(i * angle), i / math.sqrt(10)) for i in range(count)]


def awkward(count):
    """Inputs of about so many points, on which geometric code tends to fail."""
    rng, side, golden = random.Random(count), round(count ** (1 / 3)), (1 + math.sqrt(5)) / 2
    cube = list(itertools.product(range(side), repeat=3))
    centres = uniform(4)
    return {
        "lattice": cube,
        "face-centred lattice": [p for p in itertools.product(range(side + 1), repeat=3) if sum(p) % 2 == 0],
        "icosahedron": [p for a in (-1, 1) for b in (-golden, golden) for p in ((0, a, b), (a, b, 0), (b, 0, a))],
        "helix": helix(count),
        "sphere": [(math.sqrt(1 - z * z) * math.cos(2.4 * i), math.sqrt(1 - z * z) * math.sin(2.4 * i), z)
                   for i in range(count) for z in [(2 * i + 1) / count - 1]],
        "line": [(0.1 * i, 0.2 * i, -0.3 * i) for i in rng.sample(range(2 * count), count)],
        "upright line": [(5, 5, i) for i in range(count)],
        "upright plane": [(3, y, z, weight) for _, y, z, weight in uniform(count, 9)],
        "tilted lattice": tilted(itertools.product(range(math.isqrt(count)), repeat=2), 1),
        "clusters": [tuple(x + rng.gauss(0, 1e-4) for x in centres[i % 4][:3]) for i in range(count)],
        "far from the origin": [(x + 5e5, y + 6e6, z - 900) for x, y, z, _ in uniform(count)],
        "huge": [(1e90 * x, 1e90 * y, 1e90 * z) for x, y, z, _ in uniform(count)],
        "tiny": [(1e-90 * x, 1e-90 * y, 1e-90 * z) for x, y, z, _ in uniform(count)],
        "light hub": [(50, 50, 50, 1), *((x, y, z, 1000) for x, y, z, _ in uniform(count - 1))],
        "weighted lattice": [(*p, rng.randint(1, 77)) for p in cube],
    }


def places_of(result):
    return {vertex["id"]: (vertex["x"], vertex["y"], vertex["z"]) for vertex in result["vertices"]}


def space_cost(result, gradient=math.inf):
    """That of a result, priced afresh. Without a greatest gradient, its Steiner points must be at rest."""
    require_forest(result)
    assert "warnings" not in result, result["warnings"]
    at, vertices = places_of(result), {vertex["id"]: vertex for vertex in result["vertices"]}
    around = {key: [] for key in at}
    length = cost = 0
    for a, b in result["edges"]:
        assert at[a] != at[b], "an edge has no length"
        own = max(math.dist(at[a], at[b]), abs(at[a][2] - at[b][2]) * math.hypot(1, 1 / gradient))
        length, cost = length + own, cost + own * (vertices[a]["weight"] + vertices[b]["weight"]) / 2
        around[a].append(b)
        around[b].append(a)
    for key, vertex in vertices.items():
        if vertex["terminal"]:
            continue
        assert len(around[key]) >= 3, "a bend"
        assert vertex["weight"] == min(vertices[other]["weight"] for other in around[key]), "a wrong weight"
        pull = [sum((at[other][k] - at[key][k]) / math.dist(at[other], at[key]) for other in around[key])
                for k in range(3)]
        assert gradient < math.inf or math.hypot(*pull) < 1e-4, f"{key} is pulled by {math.hypot(*pull)}"
    assert math.isclose(length, result["length"]) and math.isclose(cost, result["weighted_length"])
    return result["weighted_length"]
