"""The Python package against wsmt-run."""
import json
import sys
from array import array

import inputs
from harness import Bench, measure

JOB = """
import sys, time
folder, rows, method, *saved = sys.argv[1:]
sys.path.insert(0, folder)
import numpy, wsmt
points = numpy.fromfile(rows).reshape(-1, 3)
start = time.perf_counter()
tree = wsmt.solve(points, method=method, effort="fast")
print(time.perf_counter() - start)
for path in saved:
    tree.save(path)
"""


def compare(bench: Bench, heaviest: int, method: str) -> None:
    """The two take turns. Each call is the first of a new interpreter, which is timed as a whole too."""
    points = inputs.uniform(1_000_000, heaviest)
    file, rows, answer = bench.write(points), bench.work / "rows", bench.work / "answer.json"
    rows.write_bytes(array("d", (number for point in points for number in point)).tobytes())
    job = [sys.executable, "-B", "-c", JOB, str(bench.programs / "python"), str(rows), method]
    program = bench.run(file, "--no-check", "--method", method, "--effort", "fast")
    runs = [(measure(job, stdout=answer).seconds, float(answer.read_text()), measure(program).seconds)
            for _ in range(5)]
    whole, call, theirs = (min(run[part] for run in runs) for part in range(3))
    measure([*job, answer])
    tree, expected = json.loads(answer.read_text()), bench.solve(file, method, "--effort", "fast")
    bench.valid_cost(file, tree)
    is_same = all(tree[key] == expected[key] for key in ("vertices", "edges"))
    what = f"{method} on a million, weights to {heaviest}"
    bench.target(f"{what}, the tree of wsmt-run", "the same" if is_same else "another", is_same)
    for side, seconds in (("the call", call), ("the whole Python process", whole)):
        bench.target(f"{what}, {side} in no more time than wsmt-run",
                     f"{seconds / theirs:.2f} of it ({seconds:.2f} s, {theirs:.2f} s)", seconds <= theirs)


def run(bench: Bench) -> None:
    if not (bench.programs / "python/wsmt").exists():
        print("  skipped: the package is not built; configure with -DWSMT_PYTHON=ON")
        return
    for heaviest, method in ((1, "film"), (77, "film"), (1, "search")):
        compare(bench, heaviest, method)
