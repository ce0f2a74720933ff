"""Flows: the search against the reference data and the proof, its limiting cases, its growth, and roads."""
import importlib
import json
import random
import statistics
from pathlib import Path
from typing import Any

from harness import Bench, Usage, measure, percent_above, test_support

lines, solids, supply = map(test_support, ("lines", "solids", "supply"))
geopandas = importlib.import_module("geopandas")
Rows = list[tuple[float, ...]]
Run = tuple[dict[str, Any], Usage]


def timed(bench: Bench, file: Path, exponent: float, *options: str | Path) -> Run:
    answer = bench.work / "tree.json"
    usage = measure(bench.run(file, "--source", "1", "--flow-exponent", repr(exponent), *options, "--json",
                              "--no-check"), stdout=answer)
    return json.loads(answer.read_text()), usage


def written(bench: Bench, rows: Rows) -> Path:
    (file := bench.work / "demands.txt").write_text(solids.text_of(rows))
    return file


def solved(bench: Bench, rows: Rows, exponent: float, *options: str, base: float = 0) -> Run:
    result, usage = timed(bench, written(bench, rows), exponent, "--flow-base", repr(base), "--dimension",
                          str(len(rows[0]) - 1), *options)
    if faults := bench.checker("check_space").faults(result, None, 1, exponent, base):
        raise RuntimeError(faults[0])
    supply.flow_cost(result, exponent, base)
    return result, usage


def cost(bench: Bench, rows: Rows, exponent: float, *options: str, base: float = 0) -> float:
    return float(solved(bench, rows, exponent, *options, base=base)[0]["weighted_length"])


def references(bench: Bench) -> None:
    if not (file := bench.data("flows/branched_transport.json")):
        return
    instances = json.loads(file.read_text())
    runs = [solved(bench, own["points"], own["exponent"]) for own in instances]
    annealed, published = ([percent_above(result["weighted_length"], own[key])
                            for (result, _), own in zip(runs, instances)] for key in ("annealed", "published"))
    bench.target(f"{len(runs)} instances at most 0.01 % above `annealed`",
                 f"{min(annealed):+.4f} to {max(annealed):+.6f} %", max(annealed) <= 0.01)
    bench.target("below `published` on average", f"{statistics.mean(published):+.3f} %, and {max(published):+.6f} % "
                 "at worst", statistics.mean(published) < 0)
    slowest = max(usage.seconds for _, usage in runs)
    bench.target("each in 2 s", f"{slowest:.2f} s at most", slowest <= 2)
    errors = [error for result, _ in runs for error in supply.angle_errors(result)]
    bench.target("their branching angles to 1e-9", f"{max(errors):.1e} at {len(errors) // 6} junctions",
                 max(errors) <= 1e-9)


def proofs(bench: Bench) -> None:
    gaps = []
    for rows, exponent, base in map(supply.small_case, range(200)):
        # The proof starts from a search of its own, so that gets another seed.
        proven = solved(bench, rows, exponent, "-m", "exact", "--effort", "fast", "--seed", "2", base=base)[0]
        assert proven["optimal"]
        gaps.append(percent_above(cost(bench, rows, exponent, base=base), proven["weighted_length"]) / 100)
    bench.target("the search equals `exact` on 200 inputs of 3 to 10 terminals", f"{min(gaps):+.1e} to "
                 f"{max(gaps):+.1e}", max(abs(gap) for gap in gaps) <= 1e-9)
    for count in 10, 12, 14:
        runs = [solved(bench, supply.demands(count, seed), exponent, "-m", "exact")
                for seed, exponent in enumerate((0.1, 0.3, 0.5, 0.7, 0.9))]
        bench.target(f"{count} terminals proven, for A from 0.1 to 0.9",
                     ", ".join(f"{usage.seconds:.2f} s" for _, usage in runs), all(own["optimal"] for own, _ in runs))


def limiting_cases(bench: Bench) -> None:
    flat, linear = [], []
    for seed, count in enumerate((10, 100, 1000) * 2):
        rows = supply.demands(count, seed, 2 + seed // 3)
        plain = bench.solve(written(bench, [row[:-1] for row in rows]), "search", "--dimension", str(2 + seed // 3))
        flat.append(percent_above(cost(bench, rows, 0), plain["length"]))
        linear.append(cost(bench, rows, 1) / supply.star_cost(rows, 1) - 1)
    bench.target("A = 0 gives the plain search's length to 0.01 %", f"{min(flat):+.1e} to {max(flat):+.1e} %",
                 max(abs(gap) for gap in flat) <= 0.01)
    bench.target("A = 1 gives the star", f"{min(linear):+.1e} to {max(linear):+.1e}",
                 max(abs(gap) for gap in linear) <= 1e-12)


def scale(bench: Bench) -> None:
    for name, rows_of in ("uniform", supply.demands), ("towns", supply.towns):
        for exponent in 0.3, 0.6, 0.9:
            runs = [solved(bench, rows_of(1000), exponent, "--seed", seed) for seed in "123"]
            costs, tenth = [result["weighted_length"] for result, _ in runs], runs[0][1]
            spread = percent_above(max(costs), min(costs))
            fast, quick = solved(bench, rows_of(1000), exponent, "--effort", "fast")
            bench.target(f"{name}, A = {exponent}: three seeds within 0.3 % at 1,000",
                         f"{spread:.3f} %, in {tenth.seconds:.1f} s; `fast` is "
                         f"{percent_above(fast['weighted_length'], costs[0]):+.2f} % in {quick.seconds:.1f} s",
                         spread <= 0.3)
            whole = solved(bench, rows_of(10_000), exponent)[1]
            bench.target("10,000 in a minute and 1 GiB, and 15 times the time", f"{whole.seconds:.1f} s, "
                         f"{whole.mebibytes:.0f} MiB, {whole.seconds / tenth.seconds:.1f} times",
                         whole.seconds <= min(60, 15 * tenth.seconds) and whole.mebibytes <= 1024)


def on_roads(bench: Bench, file: Path, roads: Path, exponent: float, *options: str) -> Run:
    result, usage = timed(bench, file, exponent, "--roads", roads, *options)
    supply.flow_cost(result, exponent)
    lines.require_on_roads(result, list(geopandas.read_file(roads).geometry))
    return result, usage


def gains_of(result: dict[str, Any]) -> list[float]:
    return [percent_above(result["weighted_length"], result[other]["weighted_length"])
            for other in ("shortest_tree", "shortest_paths")]


def district(bench: Bench) -> None:
    if not (folder := bench.data("roads")):
        return
    # The data has no demands. These are peak loads of houses, in kW, and of a few schools.
    rng, sites = random.Random(1), geopandas.read_file(folder / "district_sites.geojson").geometry
    file = written(bench, [(at.x, at.y, 300 if rng.random() < 0.03 else rng.randint(8, 40)) for at in sites])
    for exponent in 0.3, 0.6, 0.9:
        result, usage = on_roads(bench, file, folder / "district_roads.gpkg", exponent, "--crs", "EPSG:25832")
        tree, paths = gains_of(result)
        bench.target(f"the district at A = {exponent}, against the shortest tree and the shortest paths",
                     f"{tree:+.3f} % and {paths:+.3f} %, in {usage.seconds:.2f} s", max(tree, paths) <= 0)


def cities(bench: Bench) -> None:
    roads, gaps = bench.work / "roads.geojson", []
    for seed in range(20):
        roads.write_text(lines.layer(*supply.grid_of_roads(12, seed)))
        file, exponent = written(bench, supply.along(12, 14, seed)), 0.1 + 0.2 * (seed % 5)
        found, proven = (on_roads(bench, file, roads, exponent, "-m", method)[0] for method in ("search", "exact"))
        gaps.append(percent_above(found["weighted_length"], proven["weighted_length"]))
    print(f"  20 grids with 14 terminals: {sum(gap < 1e-7 for gap in gaps)} searches end at the proven optimum, "
          f"and the worst {max(gaps):.3f} % above it", flush=True)
    for side, count, seeds in (71, 1000, "123"), (224, 10_000, "12"):
        roads.write_text(lines.layer(*(segments := supply.grid_of_roads(side))))
        file = written(bench, supply.along(side, count))
        runs = [on_roads(bench, file, roads, 0.6, "--seed", seed) for seed in seeds]
        costs, (first, usage) = [result["weighted_length"] for result, _ in runs], runs[0]
        tree, paths = gains_of(first)
        print(f"  {count} terminals on {len(segments)} segments: {tree:+.1f} % and {paths:+.1f} % against those, in "
              f"{usage.seconds:.1f} s and {usage.mebibytes:.0f} MiB; {len(seeds)} seeds differ by "
              f"{percent_above(max(costs), min(costs)):.2f} %", flush=True)


def run(bench: Bench) -> None:
    for part in references, proofs, limiting_cases, scale, district, cities:
        part(bench)
