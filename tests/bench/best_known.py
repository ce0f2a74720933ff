"""The search at unequal weights, against the best trees known."""
import csv
import json
from pathlib import Path
from statistics import mean

from harness import Bench, measure, percent_above

SEEDS = range(1, 6)


def search(bench: Bench, file: Path, *options: str) -> tuple[float, float]:
    """The cost of a valid tree, and the seconds that it took."""
    answer = bench.work / "answer.json"
    command = bench.run(file, "--no-check", "--json", "--method", "search", *options)
    seconds = measure(command, stdout=answer).seconds
    return bench.valid_cost(file, json.loads(answer.read_text())), seconds


def mean_gap(bench: Bench, file: Path, best: float, allowed: float) -> float:
    runs = [search(bench, file, "--seed", str(seed)) for seed in SEEDS]
    costs, seconds = [cost for cost, _ in runs], mean(seconds for _, seconds in runs)
    gap = percent_above(mean(costs), best)
    bench.target(f"{file.stem}: mean at most {allowed} % above the best known",
                 f"{gap:+.2f} % ({min(costs):.2f} to {max(costs):.2f}) in {seconds:.1f} s", gap <= allowed)
    if file.stem == "towns":
        bench.target("towns: 1363.28 with every seed", f"{max(costs):.2f}", max(costs) < 1363.285)
    return gap


def judge_averages(bench: Bench, gaps: list[tuple[int, float]]) -> None:
    """Takes the size and the gap of each input."""
    for low, high, allowed in ((1, 35, 0.5), (50, 100, 1.5)):
        if of_sizes := [gap for count, gap in gaps if low <= count <= high]:
            bench.target(f"{low} to {high} terminals: on average at most {allowed} % above",
                         f"{mean(of_sizes):+.2f} %", mean(of_sizes) <= allowed)


def run(bench: Bench) -> None:
    if not (table := bench.data("weighted/best_known.csv")):
        return
    gaps = []
    for row in csv.DictReader(table.open()):
        count, best = int(row["terminals"]), float(row["best_known"])
        gaps.append((count, mean_gap(bench, table.parent / row["file"], best, 4)))
    judge_averages(bench, gaps)
