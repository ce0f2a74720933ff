"""The search at unequal weights on inputs that it was not tuned on, against the cheapest tree that any run finds."""
from statistics import mean

import inputs
from best_known import SEEDS, judge_averages, search
from harness import Bench, percent_above

SIZES = (16, 18, 20, 22, 24, 26, 28, 30, 32, 35, 35, 35, 50, 50, 50, 60, 70, 80, 100, 100)
LONG_SEEDS = ("101", "102")


def run(bench: Bench) -> None:
    gaps = []
    for name, points in inputs.varied(SIZES, 9000):
        file = bench.write(points)
        runs = [search(bench, bench.programs, file, "--seed", str(seed)) for seed in SEEDS]
        costs, seconds = [cost for cost, _ in runs], mean(seconds for _, seconds in runs)
        others = [search(bench, bench.programs, file, "--effort", "high", "--seed", seed)[0] for seed in LONG_SEEDS]
        if len(points) <= 20:
            others.append(bench.cost(file, "exact"))
        beside = ""
        if bench.release:
            theirs, their_seconds = search(bench, bench.release, file)
            others.append(theirs)
            beside = f"; 1.0 with one seed {percent_above(theirs, min(costs + others)):.2f} %"
            bench.target(f"{name}: at most twice the time of 1.0", f"{seconds / their_seconds:.2f}",
                         seconds <= 2 * their_seconds)
        gap = percent_above(mean(costs), min(costs + others))
        bench.target(f"{name}: mean at most 4 % above the best", f"{gap:.2f} % in {seconds:.1f} s{beside}", gap <= 4)
        gaps.append((len(points), gap))
    judge_averages(bench, gaps)
