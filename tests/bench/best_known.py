"""The search at unequal weights, against the best trees known and beside release 1.0."""
import csv
import json
from pathlib import Path
from statistics import mean

from harness import Bench, measure, percent_above

SEEDS = range(1, 6)


def search(bench: Bench, programs: Path, file: Path, *options: str) -> tuple[float, float]:
    """The cost of a valid tree, and the seconds that it took."""
    answer = bench.work / "answer.json"
    command: list[str | Path] = [programs / "wsmt-run", file, "--no-check", "--json", "--method", "search", *options]
    seconds = measure(command, stdout=answer).seconds
    return bench.valid_cost(file, json.loads(answer.read_text())), seconds


def mean_gap(bench: Bench, file: Path, best: float, allowed: float) -> float:
    runs = [search(bench, bench.programs, file, "--seed", str(seed)) for seed in SEEDS]
    costs, seconds = [cost for cost, _ in runs], mean(seconds for _, seconds in runs)
    gap = percent_above(mean(costs), best)
    bench.target(f"{file.stem}: mean at most {allowed} % above the best known",
                 f"{gap:+.2f} % ({min(costs):.2f} to {max(costs):.2f}) in {seconds:.1f} s", gap <= allowed)
    if file.stem == "towns":
        bench.target("towns: 1363.28 with every seed", f"{max(costs):.2f}", max(costs) < 1363.285)
    if bench.release:
        theirs = mean(search(bench, bench.release, file, "--seed", str(seed))[1] for seed in SEEDS)
        bench.target(f"{file.stem}: at most twice the time of 1.0", f"{seconds / theirs:.2f}", seconds <= 2 * theirs)
    return gap


def judge_averages(bench: Bench, gaps: list[tuple[int, float]]) -> None:
    """Takes the size and the gap of each input."""
    for low, high, allowed in ((1, 35, 0.5), (50, 100, 1.5)):
        gap = mean(gap for count, gap in gaps if low <= count <= high)
        bench.target(f"{low} to {high} terminals: on average at most {allowed} % above", f"{gap:+.2f} %",
                     gap <= allowed)


def run(bench: Bench) -> None:
    if not (table := bench.data("weighted/best_known.csv")):
        return
    if not bench.release:
        print("  skipped: the comparison of times, as no --release is given")
    gaps = []
    for row in csv.DictReader(table.open()):
        count, best = int(row["terminals"]), float(row["best_known"])
        gaps.append((count, mean_gap(bench, table.parent / row["file"], best, 4 if count <= 100 else 0)))
    judge_averages(bench, gaps)
