"""The search at unequal weights on small inputs that it was not tuned on, against the cheapest tree of any run."""
from statistics import mean

import inputs
from best_known import SEEDS, judge_averages, search
from harness import Bench, percent_above

SIZES = (16, 18, 20, 22, 24, 26, 28, 30, 32, 35, 35, 35)
LONG_SEEDS = ("101", "102")


def run(bench: Bench) -> None:
    gaps = []
    for name, points in inputs.varied(SIZES, 9000):
        file = bench.write(points)
        runs = [search(bench, file, "--seed", str(seed)) for seed in SEEDS]
        costs, seconds = [cost for cost, _ in runs], mean(seconds for _, seconds in runs)
        others = [search(bench, file, "--effort", "high", "--seed", seed)[0] for seed in LONG_SEEDS]
        if len(points) <= 20:
            others.append(bench.cost(file, "exact"))
        gap = percent_above(mean(costs), min(costs + others))
        bench.target(f"{name}: mean at most 4 % above the best", f"{gap:.2f} % in {seconds:.1f} s", gap <= 4)
        gaps.append((len(points), gap))
    judge_averages(bench, gaps)
