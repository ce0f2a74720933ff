"""Steiner trees in the telecom networks of Vienna, against their optima, PUW and networkx."""
import csv
import json
from pathlib import Path
from statistics import mean

import peers
from harness import Bench, measure, percent_above, test_support

lines = test_support("lines")
SEEDS = range(1, 6)


def solved(bench: Bench, file: Path, optimum: int, *options: str, repeats: int = 1) -> tuple[float, float, float]:
    """How far its tree is above the optimum and its bound is, in percent, and its seconds."""
    answer = bench.work / "tree.json"
    usage = measure(bench.run(file, "--json", *options), stdout=answer, repeats=repeats)
    result = json.loads(answer.read_text())
    cost = lines.graph_cost(result, *lines.read_graph(file))
    return percent_above(cost, optimum), percent_above(result["lower_bound"], optimum), usage.seconds


def run(bench: Bench) -> None:
    if not (reference := bench.data("roads/reference.csv")):
        return
    gaps: list[float] = []
    bounds, shares, beats = [], [], []
    for row in csv.DictReader(reference.read_text().splitlines()):
        file, optimum = reference.parent / row["instance"], int(row["optimum"])
        repeats = 3 if int(row["nodes"]) < 10000 else 1
        runs = [solved(bench, file, optimum, "--seed", str(seed), repeats=repeats) for seed in SEEDS]
        fast, fast_bound, fast_seconds = solved(bench, file, optimum, "--effort", "fast", repeats=repeats)
        alone = solved(bench, file, optimum, "--threads", "1", repeats=repeats)[2]
        own, own_bounds, seconds = zip(*runs)
        gaps += own
        bounds += [*own_bounds, fast_bound]
        text = (f"  {row['instance']}: {mean(own):+.4f} %, bound {mean(own_bounds):+.3f} %, {mean(seconds):.2f} s, "
                f"{alone:.2f} s on one thread; fast {fast:+.3f} %, {fast_seconds:.3f} s")
        if bench.puw:
            cost, theirs = peers.puw(bench, file, repeats)
            shares.append((mean(seconds) / theirs, alone / theirs))
            text += f"; PUW {percent_above(cost, optimum):+.4f} %, {theirs:.2f} s"
        if bench.networkx:
            cost, whole, solving = peers.networkx(bench, file)
            beats.append(fast < percent_above(cost, optimum) and fast_seconds < whole)
            text += f"; networkx {percent_above(cost, optimum):+.2f} %, {whole:.2f} s, {solving:.2f} s to solve"
        print(text, flush=True)
    bench.target("within 0.03 % on average, and 0.2 % at worst", f"{mean(gaps):+.4f} %, {max(gaps):+.4f} %",
                 mean(gaps) <= 0.03 and max(gaps) <= 0.2)
    bench.target("no bound above an optimum", f"{max(bounds):+.4f} % at most", max(bounds) <= 0)
    if shares:
        most, most_alone = (max(share[i] for share in shares) for i in (0, 1))
        bench.target("in half of PUW's time", f"{most:.2f} of it at most, {most_alone:.2f} on one thread", most <= 0.5)
    if beats:
        bench.target("fast is cheaper than networkx, and quicker", f"on {sum(beats)} of {len(beats)}", all(beats))
