"""Lines: real streets, a million road segments, existing lines in the plane, and rivers."""
import importlib
import json
import math
import random
from pathlib import Path
from typing import Any

from harness import Bench, Usage, measure, percent_above, test_support

lines = test_support("lines")
geopandas, pyproj, geometry = map(importlib.import_module, ("geopandas", "pyproj", "shapely.geometry"))


def solved(bench: Bench, *arguments: str | Path, repeats: int = 1) -> tuple[dict[str, Any], Usage]:
    answer = bench.work / "tree.json"
    usage = measure(bench.run(*arguments, "--json", "--no-check"), stdout=answer, repeats=repeats)
    return json.loads(answer.read_text()), usage


def on_earth(a: tuple[float, float], b: tuple[float, float]) -> float:
    return float(pyproj.Geod(ellps="WGS84").inv(*a, *b)[2])


def streets(bench: Bench) -> None:
    if not (folder := bench.data("roads")):
        return
    roads = folder / "district_roads.gpkg"
    result, usage = solved(bench, folder / "district_sites.geojson", "--roads", roads, repeats=3)
    cost = lines.road_cost(result, list(geopandas.read_file(roads).geometry))
    # That figure is for coordinates and edges in whole millimetres.
    rounded = sum(round(math.dist(*([round(x, 3) for x in end] for end in ends)), 3)
                  for ends in lines.segments_of(result))
    bench.target("the district at its optimum, 8130.743 m, in a second",
                 f"{rounded:.3f} m in whole millimetres and {cost:.3f} m unrounded, with a bound of "
                 f"{result['lower_bound']:.3f} m, in {usage.seconds:.2f} s",
                 result["optimal"] and rounded < 8130.7435 and usage.seconds <= 1)
    roads = folder / "helsinki_roads.geojson"
    result, usage = solved(bench, folder / "helsinki_sites.geojson", "--roads", roads, repeats=3)
    cost = lines.road_cost(result, list(geopandas.read_file(roads).geometry), on_earth)
    bench.target("Helsinki at 28,850 m", f"{cost:.1f} m with {sum(result['links'])} links, and a bound of "
                 f"{result['lower_bound']:.1f} m, in {usage.seconds:.2f} s", cost <= 28850)


def city(bench: Bench, segments: int) -> Usage:
    """A grid of crooked blocks, one feature to a segment. It has no chains, so the reductions gain little."""
    rng = random.Random(segments)
    side = math.isqrt(segments // 2) + 2
    places = [[round(100 * (v % side) + 60 * rng.random(), 3), round(100 * (v // side) + 60 * rng.random(), 3)]
              for v in range(side * side)]
    pairs = [(v - step, v) for v in range(side * side) for step in (1, side) if (v % side if step == 1 else v >= side)]
    roads = [[places[a], places[b]] for a, b in pairs[:segments]]
    (file := bench.work / "roads.geojson").write_text(lines.layer(*roads))
    reach = 100 * (side - 3)
    sites = bench.write((reach * rng.random(), reach * rng.random(), 1) for _ in range(segments // 100))
    result, usage = solved(bench, sites, "--roads", file)
    cost = lines.road_cost(result, list(map(geometry.LineString, roads)))
    print(f"  {segments} segments: {usage.seconds:.1f} s, {usage.mebibytes:.0f} MiB; "
          f"{percent_above(cost, result['start']['weighted_length']):+.2f} % against the start, "
          f"{percent_above(cost, result['lower_bound']):+.2f} % against the bound", flush=True)
    return usage


def scale(bench: Bench) -> None:
    tenth, whole = city(bench, 100_000), city(bench, 1_000_000)
    bench.target("a million segments and 10,000 terminals in a minute and 2 GiB",
                 f"{whole.seconds:.1f} s, {whole.mebibytes:.0f} MiB", whole.seconds <= 60 and whole.mebibytes <= 2048)
    times, memory = whole.seconds / tenth.seconds, whole.mebibytes / tenth.mebibytes
    bench.target("near-linear growth from a tenth", f"{times:.1f} times the time, {memory:.1f} times the memory",
                 max(times, memory) <= 15)


def existing(bench: Bench) -> None:
    for count in (1000, 10000):
        rng, rows = random.Random(count), math.isqrt(count) // 3
        mains = [[(25 * x, 1000 * (row + 0.5) / rows + 10 * math.sin(x / 3 + row)) for x in range(41)]
                 for row in range(rows)]
        (file := bench.work / "mains.geojson").write_text(lines.layer(*mains))
        sites = bench.write((1000 * rng.random(), 1000 * rng.random(), 1) for _ in range(count))
        result, usage = solved(bench, sites, "--existing", file)
        cost = lines.ground_cost(result, [], list(map(geometry.LineString, mains)))
        print(f"  {count} terminals among {rows} existing lines: {usage.seconds:.1f} s, {result['taps']} taps, "
              f"{percent_above(cost, result['start']['weighted_length']):+.2f} % against the start", flush=True)


def rivers(bench: Bench) -> None:
    if not (folder := bench.data("layers")):
        return
    towns, file, saved = folder / "finland_towns.geojson", folder / "finland_rivers.geojson", bench.work / "t.geojson"
    water = geopandas.read_file(file).unary_union
    for title, options in [("no rivers", ["--method", "search"]),
                           ("walls", ["--zones", str(file), "--zone-cost", "barrier"]),
                           ("200 m wide at 10", ["--zones", str(file), "--zone-cost", "10", "--zone-width", "200"])]:
        result, usage = solved(bench, towns, *options, "-o", saved)
        lines.require_forest(result)
        print(f"  Finland, {title}: {result['weighted_length'] / 1000:.1f} km in {usage.seconds:.2f} s; edges that "
              f"meet a river: {geopandas.read_file(saved).intersects(water).sum()}", flush=True)


def run(bench: Bench) -> None:
    for part in (streets, scale, existing, rivers):
        part(bench)
