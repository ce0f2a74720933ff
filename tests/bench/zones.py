"""The search among barriers and expensive ground."""
import csv
import json
import math
import random
from collections import defaultdict
from collections.abc import Callable
from itertools import product
from pathlib import Path
from statistics import mean

from harness import Bench, Point, Usage, measure

Place = tuple[float, float]
Zone = tuple[float, list[list[Place]]]
ROUNDING = 5e-5


def cells_of(places: list[Place], width: float) -> list[tuple[int, ...]]:
    return list(product(*(range(math.floor(min(axis) / width - 0.01), math.floor(max(axis) / width + 0.01) + 1)
                          for axis in zip(*places))))


def zone_finder(zones: list[Zone], width: float) -> Callable[[list[Place]], list[Zone]]:
    """A function that gives at least the zones which touch the box of some places."""
    cells = defaultdict(set)
    for number, (_, rings) in enumerate(zones):
        for cell in cells_of(rings[0], width):
            cells[cell].add(number)
    return lambda places: [zones[z] for z in {z for cell in cells_of(places, width) for z in cells[cell]}]


def solved(bench: Bench, points: list[Point], zones: list[Zone]) -> tuple[float, Usage]:
    """The cost of a result, which must be valid. The checker is shown only the zones near each edge."""
    file, answer = bench.work / "zones.geojson", bench.work / "answer.json"
    file.write_text(json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"cost": None if cost == math.inf else cost},
         "geometry": {"type": "Polygon", "coordinates": rings}}
        for cost, rings in zones]}))
    usage = measure(bench.run(bench.write(points), "--zones", file, "--no-check", "--json"), stdout=answer)
    result = json.loads(answer.read_text())
    check, near = bench.checker("check_zones"), zone_finder(zones, result["length"] / len(points))
    edge_cost = check.edge_cost
    check.edge_cost = lambda p, q, _, tolerance: edge_cost(p, q, near([p, q]), tolerance)
    faults = check.faults(result, zones) + result.get("warnings", [])
    check.edge_cost = edge_cost
    if faults:
        raise RuntimeError(faults[0])
    return result["weighted_length"], usage


def change_when_moved(bench: Bench, points: list[Point], zones: list[Zone], cost: float, seed: int) -> float:
    """In percent, after turning, scaling, shifting and, for an odd seed, mirroring."""
    rng = random.Random(seed)
    factor = 10 ** rng.uniform(-3, 3) * 1j ** rng.uniform(0, 4)

    def moved(x: float, y: float) -> Place:
        place = factor * complex(x + 1000, -y if seed % 2 else y)
        return place.real, place.imag

    other, _ = solved(bench, [(*moved(x, y), 1) for x, y, _ in points],
                      [(own, [[moved(*p) for p in ring] for ring in rings]) for own, rings in zones])
    return float(100 * (other / abs(factor) / cost - 1))


def published(bench: Bench, table: Path) -> None:
    gains, above, changes = [], [], []
    seconds: dict[bool, list[float]] = {True: [], False: []}
    for seed, row in enumerate(csv.DictReader(table.open())):
        name, figure = row["instance"], float(row["published"])
        points = [(v["x"], v["y"], 1.0) for v in bench.solve(table.with_name(f"{name}.txt"), "start")["vertices"]]
        zones = bench.checker("check_zones").zones_of(json.loads(table.with_name(f"{name}.geojson").read_text()))
        cost, usage = solved(bench, points, zones)
        gains.append(100 * (1 - cost / figure))
        above += [f"{name} {cost:.6f} against {figure}"] * (cost > figure + ROUNDING)
        seconds[len(points) <= 100].append(usage.seconds)
        changes.append(change_when_moved(bench, points, zones, cost, seed))
    bench.target("no more than the published figures", f"{len(gains) - len(above)} of {len(gains)}, mean gain "
                 f"{mean(gains):.3f} %, greatest {max(gains):.2f} % {'; '.join(above)}", not above)
    for is_small, what, limit in ((True, "up to 100 terminals", 2), (False, "up to 1,000", 10)):
        slowest = max(seconds[is_small])
        bench.target(f"{what} within {limit} s", f"{slowest:.2f} s at most", slowest <= limit)
    bench.target("moving an instance changes its cost by under 0.1 %", f"{min(changes):+.4f} to {max(changes):+.4f} %",
                 max(abs(change) for change in changes) < 0.1)


def landscape(bench: Bench, count: int, seed: int) -> tuple[list[Point], list[Zone]]:
    """A tenth as many ragged polygons as terminals, each of 100 corners. They overlap, and cover about a quarter."""
    rng = random.Random(seed)
    side = math.sqrt(count)
    zones: list[Zone] = []
    for _ in range(count // 10):
        x, y, size = rng.uniform(0, side), rng.uniform(0, side), rng.uniform(0.4, 1.3)
        waves = [(rng.uniform(0, 0.35 / k), k, rng.uniform(0, math.tau)) for k in range(2, 12)]
        angles = [math.tau * i / 100 for i in range(100)]
        radii = [size * (rng.uniform(0.98, 1.02) + sum(h * math.sin(k * a + phase) for h, k, phase in waves))
                 for a in angles]
        ring = [(x + r * math.cos(a), y + r * math.sin(a)) for r, a in zip(radii, angles)]
        zones.append((rng.choice([math.inf, 0.6, 1.5, 3]), [ring + ring[:1]]))
    near = zone_finder(zones, 1)
    points: list[Point] = []
    while len(points) < count:
        x, y = rng.uniform(0, side), rng.uniform(0, side)
        points += [(x, y, 1)] * (bench.checker("check_zones").cost_at(x, y, near([(x, y)])) < math.inf)
    return points, zones


def large_maps(bench: Bench) -> None:
    tenth = landscape(bench, 1000, 2)
    (cost, small), (_, large) = solved(bench, *tenth), solved(bench, *landscape(bench, 10000, 2))
    bench.target("10,000 terminals among 100,000 corners in a minute and 2 GiB",
                 f"{large.seconds:.1f} s, {large.mebibytes:.0f} MiB", large.seconds <= 60 and large.mebibytes <= 2048)
    growth = large.seconds / small.seconds
    bench.target("near-linear growth from a tenth of that", f"{small.seconds:.1f} s, {small.mebibytes:.0f} MiB; "
                 f"time grows {growth:.1f} times, memory {large.mebibytes / small.mebibytes:.1f}", growth <= 13)
    change = change_when_moved(bench, *tenth, cost, 1)
    bench.target("moving the smaller changes its cost by under 0.1 %", f"{change:+.4f} %", abs(change) < 0.1)


def run(bench: Bench) -> None:
    if table := bench.data("zones/published.csv"):
        published(bench, table)
    large_maps(bench)
