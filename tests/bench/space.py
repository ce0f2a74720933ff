"""Space: the search against the DB heuristic, proofs against Smith*, the film against Evolver and the plane, mines."""
import csv
import json
import random
import re
import statistics
from pathlib import Path
from typing import Any

import inputs
import peers
from harness import Bench, Usage, in_parallel, measure, percent_above, test_support

solids = test_support("solids")
Row = dict[str, str]
IN_SPACE = "--dimension", "3"


def written(bench: Bench, points: list[tuple[float, ...]], name: str = "space") -> Path:
    (file := bench.work / f"{name}.txt").write_text(solids.text_of(points))
    return file


def checked(bench: Bench, result: dict[str, Any], gradient: float | None = None) -> dict[str, Any]:
    if faults := bench.checker("check_space").faults(result, gradient) + result.get("warnings", []):
        raise RuntimeError(faults[0])
    return result


def solved(bench: Bench, *arguments: str | Path, repeats: int = 1,
           gradient: float | None = None) -> tuple[dict[str, Any], Usage]:
    answer = bench.work / "tree.json"
    usage = measure(bench.run(*arguments, *IN_SPACE, "--json", "--no-check"), stdout=answer, repeats=repeats)
    return checked(bench, json.loads(answer.read_text()), gradient), usage


def of_row(folder: Path, row: Row) -> list[str | Path]:
    return [folder / row["file"], "--instance", row["instance"]]


def known_lengths(bench: Bench, folder: Path, rows: list[Row]) -> None:
    for column, allowed in ("optimum", 1e-4), ("annealed", 0.01):
        gaps = [percent_above(solved(bench, *of_row(folder, row), "-m", "search")[0]["length"], float(row[column]))
                for row in rows if row[column]]
        bench.target(f"the search at most {allowed} % above each of {len(gaps)} lengths in `{column}`",
                     f"{min(gaps):+.6f} to {max(gaps):+.6f} %, {statistics.mean(gaps):+.4f} % on average",
                     max(gaps) <= allowed)


def against_db(bench: Bench, folder: Path, rows: list[Row]) -> None:
    for name in "estein100.stp", "estein1000.stp", "estein10000.stp", "1X0O.stp", "4OAA.stp":
        own = [row for row in rows if row["file"] == name]
        theirs = sum(peers.db_heuristic(bench, folder / name, row["instance"])[1] for row in own) if bench.db else 0
        for effort, gain, times in ("normal", 0.2, 5), ("fast", 0, 1):
            runs = [solved(bench, *of_row(folder, row), "-m", "search", "--effort", effort, repeats=3) for row in own]
            gaps = [percent_above(result["length"], float(row["db_heuristic"])) for (result, _), row in zip(runs, own)]
            ours = sum(usage.seconds for _, usage in runs)
            bench.target(f"{name}, {effort}: {gain} % under DB{', and never over' * (gain > 0)}",
                         f"{statistics.mean(gaps):+.3f} %, at most {max(gaps):+.3f} %, in {ours / len(own):.3f} s",
                         statistics.mean(gaps) <= -gain and (gain == 0 or max(gaps) <= 0))
            if theirs:
                bench.target(f"{name}, {effort}: in {times} times DB's time", f"{ours / theirs:.2f}",
                             ours <= times * theirs)


def smith_star(bench: Bench, folder: Path, row: Row) -> float:
    """Its seconds. It takes one instance to a file."""
    assert bench.smith
    instances = re.split(r"(?=33D32945)", (folder / row["file"]).read_text(errors="replace"))
    (file := bench.work / "one.stp").write_text(next(text for text in instances if f'"{row["instance"]}"' in text))
    return measure([bench.smith, "-method", "SmithStar", "-input", file]).seconds


def proofs(bench: Bench, folder: Path, rows: list[Row]) -> None:
    known = [row for row in rows if row["optimum"]]
    runs = [solved(bench, *of_row(folder, row), "-m", "exact") for row in known]
    ours = sum(usage.seconds for _, usage in runs)
    worst = max(abs(result["length"] / float(row["optimum"]) - 1) for (result, _), row in zip(runs, known))
    bench.target(f"{len(known)} optima proven", f"within {worst:.1e} of Smith*'s, in {ours:.2f} s",
                 worst < 1e-6 and all(result["optimal"] for result, _ in runs))
    if bench.smith:
        theirs = sum(smith_star(bench, folder, row) for row in known)
        bench.target("in a tenth of Smith*'s time", f"{ours / theirs:.3f} of {theirs:.1f} s", ours <= theirs / 10)
    for row in (row for row in rows if row["instance"].startswith("carioca") and not row["optimum"]):
        result, usage = solved(bench, *of_row(folder, row), "-m", "exact")
        bench.target(f"{row['instance']} proven", f"{result['length']:.7f} in {usage.seconds:.2f} s", result["optimal"])
    runs = [solved(bench, written(bench, solids.uniform(17, 1, seed)), "-m", "exact", "--time-limit", "600")
            for seed in range(5)]
    bench.target("17 random points proven in ten minutes", ", ".join(f"{usage.seconds:.1f} s" for _, usage in runs),
                 all(result["optimal"] for result, _ in runs))


def mines(bench: Bench, folder: Path) -> None:
    errors = []
    for row in csv.DictReader((folder / "mines.csv").read_text().splitlines()):
        (file := bench.work / "mine.txt").write_text(row["terminals"].replace(";", "\n"))
        rise, run = map(float, row["max_gradient"].split("/"))
        result = solved(bench, file, "--max-gradient", row["max_gradient"], gradient=rise / run)[0]
        errors.append(abs(result["length"] / float(row["length"]) - 1))
    bench.target("the closed forms of mines to 1e-6", f"{max(errors):.1e}", max(errors) <= 1e-6)
    for count in 100, 1000:
        result, usage = solved(bench, written(bench, solids.uniform(count)), "--max-gradient", "1:2", gradient=0.5)
        print(f"  {count} terminals at 1:2: {percent_above(result['length'], result['start']['length']):+.1f} % "
              f"against the start, in {usage.seconds:.1f} s", flush=True)


def planes(bench: Bench) -> None:
    gaps = []
    for seed, count in enumerate((10, 30, 100, 300, 1000) * 2):
        points = inputs.uniform(count, 1, seed)
        result = solved(bench, written(bench, solids.tilted(points, seed)), "-m", "search")[0]
        gaps.append(percent_above(result["length"], bench.cost(bench.write(points), "search")))
    bench.target("tilted planes at most 0.01 % over the plane", f"{min(gaps):+.1e} to {max(gaps):+.1e} %",
                 max(gaps) <= 0.01)


def weights(bench: Bench) -> None:
    for count in 20, 100, 1000:
        file = written(bench, solids.uniform(count, 77))
        runs = [solved(bench, file, "-m", "search", "--seed", seed) for seed in "123"]
        costs, (first, usage) = [result["weighted_length"] for result, _ in runs], runs[0]
        print(f"  {count} terminals, weights to 77: {costs[0] / first['start']['weighted_length']:.2f} of the start "
              f"and {costs[0] / first['film']['weighted_length']:.2f} of the film, in {usage.seconds:.1f} s; three "
              f"seeds differ by {percent_above(max(costs), min(costs)):.1f} %", flush=True)


def agreement(bench: Bench) -> None:
    def difference(seed: int) -> str:
        points = solids.uniform(random.Random(-seed).randint(5, 60), [1, 9, 77][seed % 3], seed)
        result = bench.solve(written(bench, points, f"film{seed}"), "film", *IN_SPACE, "--check", "--threads", "1")
        return str(checked(bench, result)["check"].get("reason", ""))

    differences = {seed: text for seed, text in enumerate(in_parallel(difference, range(500))) if text}
    for seed, text in differences.items():
        print(f"    seed {seed}: {text}")
    bench.target("films that agree with Evolver, 495 of 500", str(500 - len(differences)), len(differences) <= 5)


def million(bench: Bench) -> None:
    def pipeline(file: Path, *options: str) -> Usage:
        first = measure([bench.programs / "wsmt2fe", "--no-script", file, *options], stdout=datafile, repeats=2)
        second = measure(bench.run(datafile, "--no-check"), repeats=2)
        return Usage(first.seconds + second.seconds, max(first.mebibytes, second.mebibytes))

    datafile = bench.work / "st.fe"
    for heaviest in 1, 77:
        points = solids.uniform(1_000_000, heaviest)
        plane = pipeline(bench.write((x, y, weight) for x, y, _, weight in points))
        space = pipeline(written(bench, points), *IN_SPACE)
        checked(bench, bench.solve(datafile, "film"))
        bench.target(f"a million, weights to {heaviest}: in three times the plane's time, and 1 GiB",
                     f"{space.seconds / plane.seconds:.2f} times {plane.seconds:.2f} s, {space.mebibytes:.0f} MiB",
                     space.seconds <= 3 * plane.seconds and space.mebibytes <= 1024)


def run(bench: Bench) -> None:
    if folder := bench.data("space"):
        rows = list(csv.DictReader((folder / "reference.csv").read_text().splitlines()))
        for part in known_lengths, against_db, proofs:
            part(bench, folder, rows)
        mines(bench, folder)
    for other in planes, weights, agreement, million:
        other(bench)
