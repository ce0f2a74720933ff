"""The search at equal weights, against known optima and beside other programs."""
import csv
import math
from collections import defaultdict
from pathlib import Path
from statistics import mean

import inputs
import peers
from harness import Bench, Point, measure, percent_above

ROUNDING = 1e-5  # of the known optima, in percent: a tree further below one is a fault


def search_seconds(bench: Bench, file: Path, *options: str, repeats: int = 1) -> float:
    return measure(bench.run(file, "--no-check", "--method", "search", *options), repeats=repeats).seconds


def optima(bench: Bench, table: Path) -> None:
    gaps = defaultdict(list)
    for row in csv.DictReader(table.open()):
        options = ["--instance", row["instance"]] if row["file"].endswith(".stp") else []
        length = bench.cost(table.parent / row["file"], "search", *options)
        if row["optimum"]:
            gaps[Path(row["file"]).stem].append(percent_above(length, float(row["optimum"])))
        else:
            bench.target(f"{row['instance']} below {row['db_heuristic']}", f"{length:.4f}",
                         length < float(row["db_heuristic"]))
    for name, found in gaps.items():
        allowed = 0.02 if name.startswith("estein") else 0.5
        bench.target(f"{name}: mean at most {allowed} % above the optimum", f"{mean(found):+.4f} %",
                     mean(found) <= allowed and min(found) >= -ROUNDING)


def ladder_optimum(rungs: int) -> float:
    """F. R. K. Chung and R. L. Graham, "Steiner trees for ladders" (1978)."""
    along = rungs * (1 + math.sqrt(3) / 2) - 1
    return math.hypot(along, 0.5) if rungs % 2 else along


def patterns(bench: Bench) -> None:
    lattices = {4: 13.660254, 6: 31.984411, 7: 43.980762, 8: 57.373067}
    families: dict[str, list[tuple[list[Point], float]]] = {
        "lattices": [(inputs.lattice(side, side), best) for side, best in lattices.items()],
        "ladders of 2 to 25 rungs": [(inputs.lattice(n, 2), ladder_optimum(n)) for n in range(2, 26)],
        # From six sides on, the optimum is the polygon less one side (Du, Hwang and Weng, 1987).
        "rings": [(inputs.ring(n), (n - 1) * 2 * math.sin(math.pi / n)) for n in (6, 7, 12, 40, 200)],
    }
    for name, cases in families.items():
        gaps = [percent_above(bench.cost(bench.write(points), "search"), best) for points, best in cases]
        bench.target(f"{name}: at most 0.5 % above the optimum", f"{min(gaps):+.3f} to {max(gaps):+.3f} %",
                     -ROUNDING <= min(gaps) and max(gaps) <= 0.5)
    if board := bench.data("tsplib/pcb442.tsp"):
        film, search = bench.cost(board, "film"), bench.cost(board, "search")
        bench.target("pcb442", f"{search:.2f} in {search_seconds(bench, board):.2f} s (film {film:.2f})", search < film)


def points_of(bench: Bench, file: Path, instance: str) -> list[Point]:
    return [(v["x"], v["y"], 1) for v in bench.solve(file, "start", "--instance", instance)["vertices"]]


def beside_geosteiner(bench: Bench) -> None:
    for spread in (5, 1):  # on tighter clusters GeoSteiner does not finish in minutes
        cases = [inputs.clusters(count, count // 20, spread, seed) for seed in range(3) for count in (60, 200, 500)]
        gap = mean(percent_above(bench.cost(bench.write(p), "search"), peers.geosteiner(bench, p)[0]) for p in cases)
        bench.target(f"clusters of spread {spread}: mean at most 0.1 % above the optimum", f"{gap:+.4f} %",
                     -ROUNDING <= gap <= 0.1)
    timed = {"the 8 x 8 lattice": [inputs.lattice(8, 8)]}
    if file := bench.data("or-library/estein1000.stp"):
        timed["estein1000"] = [points_of(bench, file, f"estein1000-{i:02}") for i in range(15)]
    for name, cases in timed.items():
        ours = mean(search_seconds(bench, bench.write(points)) for points in cases)
        theirs = mean(peers.geosteiner(bench, points)[1] for points in cases)
        bench.target(f"{name}: a tenth of GeoSteiner's time or less",
                     f"{ours / theirs:.3f} of it ({ours:.2f} s, {theirs:.2f} s)", ours <= theirs / 10)


def beside_db(bench: Bench) -> None:
    for name, instances in (("estein1000", [f"{i:02}" for i in range(15)]), ("estein10000", ["0"])):
        if not (file := bench.data(f"or-library/{name}.stp")):
            continue
        rows = []
        for instance in (f"{name}-{number}" for number in instances):
            options = "--instance", instance, "--effort", "fast"
            rows.append((bench.cost(file, "search", *options), search_seconds(bench, file, *options, repeats=3),
                         *peers.db_heuristic(bench, file, instance)))
        length, seconds, their_length, their_seconds = (mean(column) for column in zip(*rows))
        bench.target(f"{name} at --effort fast: shorter and faster than DB",
                     f"{-percent_above(length, their_length):.3f} % shorter, in {seconds / their_seconds:.2f} of its "
                     f"time ({seconds:.3f} s, {their_seconds:.3f} s)",
                     all(row[0] < row[2] for row in rows) and seconds < their_seconds)


def run(bench: Bench) -> None:
    if table := bench.data("optima.csv"):
        optima(bench, table)
    patterns(bench)
    for path, compare, option in ((bench.db, beside_db, "--db"), (bench.geosteiner, beside_geosteiner, "--geosteiner")):
        if path:
            compare(bench)
        else:
            print(f"  skipped: no {option} given")
