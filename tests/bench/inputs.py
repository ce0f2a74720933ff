"""Seeded inputs."""
import math
import random
from collections.abc import Callable, Iterable
from itertools import cycle

from harness import Point

Weight = Callable[[random.Random], float]


def up_to(heaviest: int) -> Weight:
    return lambda rng: rng.randint(1, heaviest)


def uniform(count: int, heaviest: int = 1, seed: int = 1) -> list[Point]:
    rng = random.Random(seed)
    return [(100 * rng.random(), 100 * rng.random(), rng.randint(1, heaviest)) for _ in range(count)]


def clusters(count: int, groups: int, spread: float, seed: int = 1) -> list[Point]:
    rng = random.Random(seed)
    centres = [(100 * rng.random(), 100 * rng.random()) for _ in range(groups)]
    return [(rng.gauss(x, spread), rng.gauss(y, spread), 1) for x, y in rng.choices(centres, k=count)]


def lattice(columns: int, rows: int) -> list[Point]:
    return [(x, y, 1) for y in range(rows) for x in range(columns)]


def ring(count: int, radius: float = 1) -> list[Point]:
    return [(radius * math.cos(math.tau * i / count), radius * math.sin(math.tau * i / count), 1)
            for i in range(count)]


def spiral(count: int) -> list[Point]:
    return [(t * math.cos(t), t * math.sin(t), 1) for t in (math.sqrt(i) for i in range(count))]


def reweighted(points: list[Point], weight: Weight, seed: int = 2) -> list[Point]:
    rng = random.Random(seed)
    return [(x, y, weight(rng)) for x, y, _ in points]


KINDS = ("weights to 77", "clusters", "one light", "weights to 9")


def of_kind(kind: str, count: int, seed: int) -> list[Point]:
    """Weighted terminals of one of the `KINDS`."""
    if kind == "clusters":
        return reweighted(clusters(count, 4, 8, seed), up_to(77), seed + 1)
    if kind == "one light":
        (x, y, _), *others = uniform(count, 1, seed)
        return [(x, y, 1), *reweighted(others, lambda rng: rng.randint(20, 77), seed + 1)]
    return uniform(count, 77 if kind == "weights to 77" else 9, seed)


def varied(sizes: Iterable[int], first_seed: int) -> list[tuple[str, list[Point]]]:
    """A named input of each size, taking the `KINDS` in turn."""
    return [(f"{count} {kind}", of_kind(kind, count, seed))
            for seed, (count, kind) in enumerate(zip(sizes, cycle(KINDS)), first_seed)]


def star(points: list[Point], fixed: bool) -> str:
    """A datafile in which one more vertex is joined to each of the points."""
    hub = len(points) + 1
    vertices = [f"{v} {x!r} {y!r} fixed" for v, (x, y, _) in enumerate(points, 1)] + [f"{hub} 0 0{' fixed' * fixed}"]
    edges = [f"{v} {v} {hub}" for v in range(1, hub)]
    return "\n".join(["STRING", "SPACE_DIMENSION 2", "vertices", *vertices, "edges", *edges, ""])


def network(seed: int) -> str:
    """A datafile of a connected network in two or three dimensions, with cycles and densities."""
    rng = random.Random(seed)
    dimension, count = rng.choice([2, 3]), rng.randint(4, 30)
    fixed = rng.sample(range(count), rng.randint(2, count - 1))
    edges = {(rng.randrange(v), v) for v in range(1, count)}
    edges |= {(a, b) for a, b in (sorted(rng.sample(range(count), 2)) for _ in range(rng.randint(0, count)))}
    lines = ["STRING", f"SPACE_DIMENSION {dimension}", "vertices"]
    lines += [f"{v + 1} {' '.join(repr(rng.uniform(-5, 5)) for _ in range(dimension))}{' fixed' * (v in fixed)}"
              for v in range(count)]
    lines += ["edges"] + [f"{i + 1} {a + 1} {b + 1} density {rng.uniform(0.5, 3) if seed % 4 else 1!r}"
                          for i, (a, b) in enumerate(sorted(edges))]
    return "\n".join(lines) + "\n"
