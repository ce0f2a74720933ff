"""The inputs on which the weighted search is judged, and a record of its runs on them. Nothing is tuned on these."""
import csv
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import inputs
from best_known import search
from harness import Bench, in_parallel

SIZES = (35, 35, 38, 40, 42, 45, 48, 50, 50, 55, 60, 60, 65, 70, 75, 80, 85, 90, 100, 100)
HARD_KINDS = ("clusters", "one light")
REFERENCES = Path(__file__).with_name("references.csv")


@dataclass
class Case:
    name: str
    file: Path
    terminals: int
    listed_cost: float = float("inf")

    @property
    def is_hard(self) -> bool:
        return self.name.endswith(HARD_KINDS)


@dataclass
class Run:
    cost: float
    seconds: float


def cases(bench: Bench) -> list[Case]:
    found = []
    if table := bench.data("weighted/best_known.csv"):
        found = [Case(Path(row["file"]).stem, table.parent / row["file"], int(row["terminals"]),
                      float(row["best_known"])) for row in csv.DictReader(table.open())]
    return found + [Case(name, bench.write(points, name), len(points)) for name, points in inputs.varied(SIZES, 25000)]


class Record:
    """All runs take hours, so each is noted in the folder of --keep as it ends, and is not made again."""

    def __init__(self, bench: Bench) -> None:
        self.folder = bench.keep or bench.work
        self.folder.mkdir(parents=True, exist_ok=True)
        self.benches = {False: bench, True: replace(bench, programs=bench.baseline or bench.programs)}
        self.path = self.folder / "runs.jsonl"
        lines = self.path.read_text().splitlines() if self.path.exists() else []
        self.runs = {tuple(key): Run(cost, seconds) for *key, cost, seconds in map(json.loads, lines)}
        self.earlier = {row["input"]: float(row["cost"]) for row in csv.DictReader(REFERENCES.open())}

    def note(self, key: tuple[str, bool, str, int], run: Run) -> None:
        self.runs[key] = run
        with self.path.open("a") as file:
            print(json.dumps([*key, run.cost, run.seconds]), file=file)

    def run(self, case: Case, options: str, seed: int, baseline: bool = False) -> Run:
        key = (case.name, baseline, options, seed)
        if key not in self.runs:
            self.note(key, Run(*search(self.benches[baseline], case.file, *options.split(), "--seed", str(seed))))
        return self.runs[key]

    def costs(self, case: Case, options: str, seeds: Sequence[int], baseline: bool) -> list[float]:
        """The runs that are still to be made go side by side, which is quicker, and so have no time."""
        def make(seed: int) -> None:
            cost = self.benches[baseline].cost(case.file, "search", *options.split(), "--seed", str(seed))
            self.note((case.name, baseline, options, seed), Run(cost, float("nan")))

        in_parallel(make, [seed for seed in seeds if (case.name, baseline, options, seed) not in self.runs])
        return [self.runs[case.name, baseline, options, seed].cost for seed in seeds]

    def cheapest(self, case: Case) -> float:
        """Of any run, now or earlier."""
        costs = [run.cost for key, run in self.runs.items() if key[0] == case.name]
        return min([self.earlier.get(case.name, float("inf")), *costs])

    def reference(self, case: Case) -> float:
        return min(self.cheapest(case), case.listed_cost)

    def write_references(self, of_cases: Sequence[Case]) -> None:
        rows = "".join(f"{case.name},{self.cheapest(case):.6f}\n" for case in of_cases)
        (self.folder / REFERENCES.name).write_text(f"input,cost\n{rows}")
