"""The exact method and the search at unequal weights."""
import json

import inputs
from harness import Bench, Point, in_parallel
from shortest import timed


def uniform_inputs(count: int) -> list[list[Point]]:
    return [inputs.uniform(count, 2, 0), inputs.uniform(count, 9, 1),
            *(inputs.uniform(count, 77, seed) for seed in range(5))]


def hard_inputs(count: int) -> list[list[Point]]:
    """Patterns have the most branches, and one expensive terminal leaves the bounds the least to say of the others."""
    ring = inputs.ring(count)
    shapes = [inputs.reweighted(shape, inputs.up_to(heaviest))
              for shape in (ring, inputs.lattice(4, 5)[:count]) for heaviest in (2, 77)]
    return shapes + [[(x, y, 1 + 30 * (i % 2)) for i, (x, y, _) in enumerate(ring)],
                     [(0.1, 0.05, 1), *inputs.reweighted(inputs.ring(count - 1), lambda _: 50)],
                     inputs.ring(count - 1) + [(1000, 3, 5)]]


def prove(bench: Bench, what: str, shapes: list[list[Point]], seconds: float) -> None:
    usages, proofs = [], 0
    for points in shapes:
        result, usage = timed(bench, bench.write(points))
        usages.append(usage)
        proofs += result["optimal"]
    times, memory = sorted(usage.seconds for usage in usages), max(usage.mebibytes for usage in usages)
    bench.target(f"exact proves {what} within {seconds} s and 4 GiB",
                 f"{proofs} of {len(shapes)}, {times[0]:.2f} to {times[-1]:.2f} s, {memory:.0f} MiB",
                 proofs == len(shapes) and times[-1] <= seconds and memory <= 4096)


def exact(bench: Bench) -> None:
    if file := bench.data("small/weighted_optima.json"):
        cases = json.loads(file.read_text())
        hits = sum(abs(bench.cost(bench.write(case["points"]), "exact") / case["optimum"] - 1) < 1e-9 for case in cases)
        bench.target("exact matches the reference optima", f"{hits} of {len(cases)}", hits == len(cases))
    for count, seconds in ((10, 60), (13, 60), (16, 120)):
        prove(bench, f"{count} terminals, uniform", uniform_inputs(count), seconds)
        prove(bench, f"{count} terminals, hard", hard_inputs(count), seconds)
    prove(bench, "20 terminals, uniform", uniform_inputs(20), 120)


def small_inputs(bench: Bench) -> None:
    def is_optimal(seed: int) -> bool:
        file = bench.write(inputs.uniform(4 + seed % 5, [2, 9, 77][seed % 3], seed), f"small{seed}")
        return bench.cost(file, "search") <= bench.cost(file, "exact") * (1 + 1e-9)

    hits = sum(in_parallel(is_optimal, range(500)))
    bench.target("search is optimal on at least 495 of 500 inputs of 4 to 8 terminals", str(hits), hits >= 495)


def run(bench: Bench) -> None:
    exact(bench)
    small_inputs(bench)
