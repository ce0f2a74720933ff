"""The efforts `fast` and `high` at unequal weights, beside release 1.0's."""
from statistics import mean

import inputs
from best_known import SEEDS, search
from harness import Bench, percent_above

SIZES = (20, 25, 30, 35, 50, 70, 100, 1000)


def run(bench: Bench) -> None:
    if not bench.release:
        print("  skipped, as no --release is given")
        return
    for effort, seeds in (("fast", SEEDS), ("high", range(1, 2))):
        gaps, ratios = [], []
        for _, points in inputs.varied(SIZES, 8000):
            file = bench.write(points)
            ours, theirs = ([search(bench, programs, file, "--effort", effort, "--seed", str(seed)) for seed in seeds]
                            for programs in (bench.programs, bench.release))
            gaps.append(percent_above(mean(cost for cost, _ in ours), mean(cost for cost, _ in theirs)))
            ratios.append(mean(seconds for _, seconds in ours) / mean(seconds for _, seconds in theirs))
        bench.target(f"{effort} is on average no dearer than in 1.0",
                     f"{mean(gaps):+.2f} % ({' '.join(f'{gap:+.1f}' for gap in gaps)}), "
                     f"in {' '.join(f'{ratio:.2f}' for ratio in ratios)} of the time", mean(gaps) <= 0)
