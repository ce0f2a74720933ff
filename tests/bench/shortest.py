"""The exact method at equal weights."""
import csv
import json
import math
import random
from pathlib import Path
from statistics import mean
from typing import Any

import inputs
import peers
from euclidean import points_of
from harness import Bench, Point, Usage, in_parallel, measure

TOLERANCE = 1e-9


def proven(bench: Bench, file: Path, *options: str) -> float:
    result = bench.solve(file, "exact", *options)
    return bench.valid_cost(file, result) if result["optimal"] else math.inf


def timed(bench: Bench, file: Path, *options: str) -> tuple[dict[str, Any], Usage]:
    answer = bench.work / "answer.json"
    usage = measure(bench.run(file, "--no-check", "--json", "--method", "exact", *options), stdout=answer)
    result: dict[str, Any] = json.loads(answer.read_text())
    bench.valid_cost(file, result)
    return result, usage


def agree(bench: Bench, what: str, pairs: list[tuple[float, float]]) -> None:
    gaps = [ours / theirs - 1 for ours, theirs in pairs]
    hits = sum(abs(gap) <= TOLERANCE for gap in gaps)
    bench.target(what, f"{hits} of {len(gaps)}, from {min(gaps):+.1e} to {max(gaps):+.1e}", hits == len(gaps))


def optima(bench: Bench, table: Path) -> None:
    pairs, shares, stopped = [], [], 0
    for row in csv.DictReader(table.open()):
        if not row["optimum"]:
            continue
        file, optimum = table.parent / row["file"], float(row["optimum"])
        options = ["--instance", row["instance"]] if file.suffix == ".stp" else []
        whole, usage = timed(bench, file, *options)
        pairs.append((whole["length"] if whole["optimal"] else math.inf, optimum))
        limits = [part * usage.seconds for part in (0.5, 0.8, 0.9)] if whole["terminals"] >= 100 else []
        for result in [whole, *(timed(bench, file, *options, "--time-limit", repr(limit))[0] for limit in limits)]:
            stopped += not result["optimal"]
            shares.append(float(f"{result['lower_bound']:.10g}") / optimum)  # the table has ten digits
    agree(bench, "the reference optima are proven", pairs)
    bench.target("no bound is above an optimum", f"{len(shares)} runs, {stopped} of them stopped early; "
                 f"{min(shares):.3f} to {max(shares):.10f} of it", max(shares) <= 1 and stopped > 0)


def small_input(seed: int) -> list[Point]:
    rng = random.Random(seed)
    count = 3 + seed // 8 % 9
    kinds: list[list[Point]]
    kinds = [inputs.uniform(count, 1, seed), inputs.clusters(count, rng.randint(2, 4), 0.1 ** rng.randrange(4), seed),
             inputs.lattice(4, 4), inputs.lattice(7, 2),
             [(x + y / 2, y * math.sqrt(3) / 2, 1) for x, y, _ in inputs.lattice(4, 4)],
             inputs.ring(rng.randint(count, 14)), [*inputs.ring(rng.randint(count - 1, 12)), (0, 0, 1)],
             [*((3 * x, 4 * x, 1) for x in range(count)), *inputs.uniform(rng.randrange(3), 1, seed)]]
    return rng.sample(kinds[seed % 8], count)


def agreement_with_enumeration(bench: Bench) -> None:
    """One weight that is higher by a rounding error sends an input to the method for unequal weights."""
    def both(seed: int) -> tuple[float, float]:
        (x, y, _), *others = points = small_input(seed)
        return (proven(bench, bench.write(points, f"small{seed}")),
                proven(bench, bench.write([(x, y, 1 + 1e-12), *others], f"weighted{seed}")))

    agree(bench, "agreement with the weighted proof on 3 to 11 terminals", in_parallel(both, range(2000)))


def agreement_with_geosteiner(bench: Bench) -> None:
    def both(seed: int) -> tuple[float, float]:
        count = 20 + seed // 2 * 180 // 99
        points = inputs.clusters(count, count // 10, 1 + seed % 5, seed) if seed % 2 else inputs.uniform(count, 1, seed)
        points = [(round(x, 9), round(y, 9), 1) for x, y, _ in points]
        return proven(bench, bench.write(points, f"peer{seed}")), peers.geosteiner(bench, points)[0]

    agree(bench, "agreement with GeoSteiner on 20 to 200 terminals", in_parallel(both, range(200)))


def race_with_geosteiner(bench: Bench) -> None:
    sets = {f"{side} x {side} lattice": [inputs.lattice(side, side)] for side in (7, 8)}
    for name in ("estein100", "estein1000"):
        if file := bench.data(f"or-library/{name}.stp"):
            sets[name] = [points_of(bench, file, f"{name}-{number:02}") for number in range(15)]
    for name, cases in sets.items():
        runs = [(*timed(bench, bench.write(points)), *peers.geosteiner(bench, points)) for points in cases]
        ours, theirs = mean(run[1].seconds for run in runs), mean(run[3] for run in runs)
        is_right = all(result["optimal"] and abs(result["length"] / length - 1) <= TOLERANCE
                       for result, _, length, _ in runs)
        bench.target(f"{name} in at most half of GeoSteiner's time",
                     f"{ours:.3f} s / {theirs:.3f} s = {ours / theirs:.3f}", is_right and ours <= theirs / 2)


def hard_inputs(bench: Bench) -> None:
    for name in ("or-library/estein10000.stp", "tsplib/pcb442.tsp"):
        if file := bench.data(name):
            result, usage = timed(bench, file, "--time-limit", "595")
            gap = 100 * (1 - result["lower_bound"] / result["length"])
            bench.target(f"{file.stem} within 0.05 % of a bound in ten minutes and 4 GiB",
                         f"{result['length']:.10g}, {'proven' if result['optimal'] else f'gap {gap:.2g} %'}, "
                         f"{usage.seconds:.1f} s, {usage.mebibytes:.0f} MiB",
                         gap <= 0.05 and usage.seconds <= 600 and usage.mebibytes <= 4096)


def run(bench: Bench) -> None:
    if table := bench.data("optima.csv"):
        optima(bench, table)
    agreement_with_enumeration(bench)
    if bench.geosteiner:
        agreement_with_geosteiner(bench)
        race_with_geosteiner(bench)
    else:
        print("  skipped: no --geosteiner given")
    hard_inputs(bench)
