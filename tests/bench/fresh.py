"""The search at unequal weights on inputs that it was not tuned on, against the cheapest tree that any run finds."""
from statistics import mean

import inputs
from best_known import SEEDS, judge_averages, search
from harness import Bench, percent_above

SIZES = (16, 18, 20, 22, 24, 26, 28, 30, 32, 35, 35, 35, 50, 50, 50, 60, 70, 80, 100, 100)
EFFORT_SIZES = (20, 25, 30, 35, 50, 70, 100, 1000)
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


def efforts(bench: Bench) -> None:
    files = [bench.write(points, f"input{i}") for i, (_, points) in enumerate(inputs.varied(EFFORT_SIZES, 8000))]
    runs = {effort: [search(bench, file, "--effort", effort) for file in files]
            for effort in ("fast", "normal", "high")}
    best = [min(cost for cost, _ in found) for found in zip(*runs.values())]
    gaps = {effort: mean(percent_above(cost, least) for (cost, _), least in zip(found, best))
            for effort, found in runs.items()}
    bench.target("more effort gives a cheaper tree on average",
                 ", ".join(f"{effort} {gaps[effort]:.2f} % above the best in {mean(time for _, time in found):.1f} s"
                           for effort, found in runs.items()), gaps["fast"] > gaps["normal"] > gaps["high"])
