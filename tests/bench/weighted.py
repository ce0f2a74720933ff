"""The exact method and the search at unequal weights."""
import json
from statistics import mean

import inputs
from harness import Bench, in_parallel, measure, percent_above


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
    if sample := bench.data("paper/sample.txt"):
        cost, seconds = bench.cost(sample, "search"), measure(bench.run(sample, "--method", "search")).seconds
        bench.target("the paper's sample: at most 1538.44 within 2 s", f"{cost:.2f} in {seconds:.2f} s",
                     cost <= 1538.44 and seconds <= 2)


def default_against_high(bench: Bench) -> None:
    for count, heaviest in ((30, 9), (30, 77), (40, 9), (50, 77), (100, 77)):
        file = bench.write(inputs.uniform(count, heaviest, seed=count + heaviest))
        answer = bench.work / "answer.json"
        seconds = measure(bench.run(file, "--no-check", "--json", "--method", "search"), stdout=answer).seconds
        high = [bench.cost(file, "search", "--effort", "high", "--seed", str(seed)) for seed in range(1, 11)]
        gap = percent_above(json.loads(answer.read_text())["weighted_length"], min(high))
        bench.target(f"{count} terminals, weights to {heaviest}: default within 0.2 % of the best of ten high",
                     f"{gap:.2f} % in {seconds:.1f} s (high itself: {percent_above(mean(high), min(high)):.2f} %; "
                     f"best {min(high):.2f}, film {bench.cost(file, 'film'):.2f})", gap <= 0.2)


def run(bench: Bench) -> None:
    exact(bench)
    small_inputs(bench)
