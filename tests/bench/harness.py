"""Running and timing whole processes, and printing what was measured."""
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

Point = tuple[float, float, float]
Command = Sequence[str | Path]
Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


@dataclass
class Usage:
    seconds: float
    mebibytes: float


@dataclass
class Bench:
    """Where things are, and whether every target so far was met."""
    programs: Path
    shared: Path
    work: Path
    geosteiner: Path | None
    db: Path | None
    baseline: Path | None = None
    keep: Path | None = None
    puw: Path | None = None
    networkx: Path | None = None
    smith: Path | None = None
    missed: int = 0

    def __post_init__(self) -> None:
        if not (self.shared / "check_tree.py").exists():
            raise SystemExit(f"No figure counts without the independent checker, and {self.shared} lacks check_tree.py")

    def write(self, points: Iterable[Point], name: str = "points") -> Path:
        path = self.work / f"{name}.txt"
        with path.open("w") as file:
            file.writelines(f"{x!r} {y!r} {weight!r}\n" for x, y, weight in points)
        return path

    def run(self, *arguments: str | Path) -> list[str | Path]:
        return [self.programs / "wsmt-run", *arguments]

    def solve(self, file: Path, method: str, *options: str) -> dict[str, Any]:
        check = [] if "--check" in options else ["--no-check"]
        done = subprocess.run(self.run(file, "--json", "--method", method, *check, *options),
                              capture_output=True, text=True)
        if done.returncode not in (0, 3):
            raise RuntimeError(f"{file}: {done.stderr}")
        result: dict[str, Any] = json.loads(done.stdout)
        return result

    def cost(self, file: Path, method: str, *options: str) -> float:
        """The weighted length of a result, which must be valid."""
        return self.valid_cost(file, self.solve(file, method, *options))

    def valid_cost(self, file: Path, result: dict[str, Any]) -> float:
        if faults := self.faults(result) + result.get("warnings", []):
            raise RuntimeError(f"{file}: {faults[0]}")
        return float(result["weighted_length"])

    def faults(self, result: dict[str, Any]) -> list[str]:
        """What the independent checker finds."""
        return list(self.checker("check_tree").faults(result))

    def checker(self, name: str) -> Any:
        if str(self.shared) not in sys.path:
            sys.path.append(str(self.shared))
        return __import__(name)

    def data(self, name: str) -> Path | None:
        path = self.shared / "data" / name
        if not path.exists():
            print(f"  skipped: {name} is not in {self.shared / 'data'}")
        return path if path.exists() else None

    def target(self, what: str, figure: str, met: bool) -> None:
        self.missed += not met
        print(f"  {'met   ' if met else 'MISSED'} {what}: {figure}", flush=True)


def measure(command: Command, stdin: Path | None = None, stdout: Path | None = None, repeats: int = 1,
            folder: Path | None = None, status: int = 0) -> Usage:
    """The least wall time of the runs."""
    seconds = []
    for _ in range(repeats):
        with open(stdin or os.devnull) as source, open(stdout or os.devnull, "w") as sink:
            start = time.perf_counter()
            # GNU time reports the child's own peak; a direct child would inherit this script's.
            done = subprocess.run(["time", "--format=%M", *command], stdin=source, stdout=sink, cwd=folder,
                                  stderr=subprocess.PIPE, text=True)
            seconds.append(time.perf_counter() - start)
        if done.returncode != status:
            raise RuntimeError(f"{command[0]} ended with status {done.returncode}: {done.stderr}")
    return Usage(min(seconds), int(done.stderr.split()[-1]) / 1024)


def in_parallel(work: Callable[[Item], Outcome], items: Iterable[Item]) -> list[Outcome]:
    """For figures that are not times."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(work, items))


def percent_above(value: float, reference: float) -> float:
    return 100 * (value / reference - 1)


def test_support(name: str) -> Any:
    """A module of tests/support, whose checks the benchmarks share."""
    sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
    return __import__(name)
