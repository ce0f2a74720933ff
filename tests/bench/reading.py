"""The datafile reader against the real Evolver, which loads each file as it stands."""
import json
import math
import re
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from datafiles import Generator
from harness import Bench, in_parallel

QUERY = """define vertex attribute query_weight real
if is_defined("weight") then exec "set vertex query_weight weight"
foreach vertex query_v where fixed do printf "@ %.17g %.17g %.17g %.17g\\n", x, y, \
(space_dimension > 2)*query_v.x[space_dimension], query_weight ? query_weight : 1
printf "@ %d %d %.17g %.17g\\n", vertex_count, edge_count, sum(edge, length), total_energy
"""
OUTCOMES = "same", "refused", "warned"


def as_evolver_reads(folder: Path) -> list[list[float]] | None:
    """A row for each fixed vertex and one of totals; None if Evolver cannot load the file."""
    try:
        done = subprocess.run(["evolver", "-x", "st.fe"], cwd=folder, input=QUERY, capture_output=True, text=True,
                              errors="replace", timeout=10)
    except subprocess.TimeoutExpired:
        return None
    rows = re.findall(r"@ ([^%\n]*)\n", done.stdout)
    if done.returncode != 0 or not rows:
        return None
    return [[math.nan if "(" in word else float(word) for word in row.split()] for row in rows]


def same_rows(ours: list[list[float]], theirs: list[list[float]]) -> bool:
    """In any order, since keep_originals changes Evolver's."""
    def same(one: list[float], other: list[float]) -> bool:
        return all(math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-12) for a, b in zip(one, other))

    return len(ours) == len(theirs) and all(any(same(a, b) for b in other) for one, other in
                                            ((ours, theirs), (theirs, ours)) for a in one)


def outcome_of(seed: int, programs: Path) -> str:
    """One of OUTCOMES, or what is wrong. "warned" is a file that Evolver cannot load, and that opens with a warning
    that says so."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, text in Generator(seed).files().items():
            (folder / file).write_text(text)
        done = subprocess.run([programs / "wsmt-run", "st.fe", "--json", "--method", "relax"], cwd=folder,
                              capture_output=True, text=True)
        if done.returncode != 0:
            named = done.returncode == 1 and re.match(r"(st\.fe|part\.inc):\d+: ", done.stderr)
            return "refused" if named else f"it ends with status {done.returncode}: {done.stderr}"
        theirs = as_evolver_reads(folder)
    if theirs is None:
        return "warned" if "Evolver itself does not accept" in done.stderr else "only Evolver refuses it"
    result = json.loads(done.stdout)
    ours = [[v["x"], v["y"], v.get("z", 0), v["weight"]] for v in result["vertices"] if v["terminal"]]
    ours.append([len(result["vertices"]), len(result["edges"]), result["start"]["length"], result["start"]["energy"]])
    if not same_rows(ours, theirs):
        return f"it reads as {ours}, and in Evolver as {theirs}"
    return "same" if result["check"]["status"] == "agree" else f"the check says: {result['check']['reason']}"


def run(bench: Bench) -> None:
    if not shutil.which("evolver"):
        print("  skipped: Evolver is not installed")
        return
    outcomes = in_parallel(lambda seed: outcome_of(seed, bench.programs), range(5000))
    wrong = {seed: outcome for seed, outcome in enumerate(outcomes) if outcome not in OUTCOMES}
    for seed, outcome in wrong.items():
        print(f"    seed {seed}: {outcome}")
    counts = Counter(outcomes)
    bench.target("none of 5,000 generated datafiles reads otherwise than in Evolver",
                 f"{len(wrong)} do; " + ", ".join(f"{counts[name]} {name}" for name in OUTCOMES), not wrong)
