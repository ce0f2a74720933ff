"""The exact method and the search at unequal weights."""
import json

import inputs
from harness import Bench, in_parallel, measure


def exact(bench: Bench) -> None:
    if file := bench.data("small/weighted_optima.json"):
        cases = json.loads(file.read_text())
        hits = sum(abs(bench.cost(bench.write(case["points"]), "exact") / case["optimum"] - 1) < 1e-9 for case in cases)
        bench.target("exact matches the reference optima", f"{hits} of {len(cases)}", hits == len(cases))
    for count in (10, 13):
        shapes = [inputs.uniform(count, 77, seed) for seed in range(5)]
        shapes += [inputs.reweighted(shape, inputs.up_to(heaviest))
                   for shape in (inputs.ring(count), inputs.lattice(4, 4)[:count]) for heaviest in (1, 77)]
        worst = max(measure(bench.run(bench.write(points), "--no-check", "--method", "exact")).seconds
                    for points in shapes)
        bench.target(f"exact on {count} terminals within a minute", f"worst {worst:.2f} s", worst <= 60)


def small_inputs(bench: Bench) -> None:
    def is_optimal(seed: int) -> bool:
        file = bench.write(inputs.uniform(4 + seed % 5, [2, 9, 77][seed % 3], seed), f"small{seed}")
        return bench.cost(file, "search") <= bench.cost(file, "exact") * (1 + 1e-9)

    hits = sum(in_parallel(is_optimal, range(500)))
    bench.target("search is optimal on at least 495 of 500 inputs of 4 to 8 terminals", str(hits), hits >= 495)


def run(bench: Bench) -> None:
    exact(bench)
    small_inputs(bench)
