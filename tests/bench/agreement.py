"""The native engine against the real Evolver."""
import random
import shutil

import inputs
from harness import Bench, in_parallel, measure


def film_agreement(bench: Bench) -> None:
    def check(seed: int) -> str:
        points = inputs.uniform(random.Random(-seed).randint(5, 60), [1, 9, 77][seed % 3], seed)
        result = bench.solve(bench.write(points, f"film{seed}"), "film", "--check", "--threads", "1")
        return "; ".join([result["check"].get("reason", ""), *bench.faults(result)]).strip("; ")

    differences = {seed: text for seed, text in enumerate(in_parallel(check, range(1000))) if text}
    for seed, text in differences.items():
        print(f"    seed {seed}: {text}")
    bench.target("valid films that agree, all of 1000", str(1000 - len(differences)), not differences)


def relax_agreement(bench: Bench) -> None:
    def gap(seed: int) -> float:
        file = bench.work / f"network{seed}.fe"
        file.write_text(inputs.network(seed))
        result = bench.solve(file, "relax", "--check")
        return float(abs(result["check"]["evolver"]["energy"] / result["energy"] - 1))

    worst = max(in_parallel(gap, range(200)))
    bench.target("relax, largest relative gap in energy on 200 networks, at most 1e-9", f"{worst:.1e}", worst <= 1e-9)


def film_speed(bench: Bench) -> None:
    """The two take turns, and often: the native run is so short that a few in a row can all be disturbed."""
    for heaviest in (1, 77):
        datafile = bench.work / "st.fe"
        measure([bench.programs / "wsmt2fe", bench.write(inputs.uniform(1000, heaviest)), "-o", datafile])
        bench.cost(datafile, "film", "--check")
        runs = [(measure(bench.run(datafile, "--no-check")).seconds,
                 measure(["evolver", "-x", "h"], folder=bench.work).seconds) for _ in range(20)]
        native, evolver = min(ours for ours, _ in runs), min(theirs for _, theirs in runs)
        bench.target(f"1,000 terminals, weights to {heaviest}: native at least 50 times as fast as evolver h",
                     f"{evolver / native:.0f} times ({native:.4f} s, {evolver:.2f} s)", evolver >= 50 * native)


def run(bench: Bench) -> None:
    if not shutil.which("evolver"):
        print("  skipped: Evolver is not installed")
        return
    relax_agreement(bench)
    film_speed(bench)
    film_agreement(bench)
