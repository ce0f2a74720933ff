"""Other programs for Steiner trees, where the user names them."""
import json
import re
import tempfile
from pathlib import Path

from harness import Bench, Point, measure


def geosteiner(bench: Bench, points: list[Point]) -> tuple[float, float]:
    """The optimal length, and the seconds that its two programs took."""
    assert bench.geosteiner
    with tempfile.TemporaryDirectory(dir=bench.work) as own:
        folder = Path(own)
        terminals, components, answer = (folder / name for name in ("terminals", "components", "answer"))
        terminals.write_text("".join(f"{x:.9f} {y:.9f}\n" for x, y, _ in points))
        seconds = measure([bench.geosteiner / "efst"], stdin=terminals, stdout=components, folder=folder).seconds
        seconds += measure([bench.geosteiner / "bb"], stdin=components, stdout=answer, folder=folder).seconds
        return float(re.findall(r"length = ([0-9.]+)", answer.read_text())[-1]), seconds


def db_heuristic(bench: Bench, file: Path, instance: str) -> tuple[float, float]:
    """Its length and seconds."""
    assert bench.db
    answer = bench.work / "answer"
    usage = measure([bench.db, "-ubd", "3", file, instance], stdout=answer, repeats=3, folder=bench.work)
    return float(re.findall(r"\|SMT\| = ([0-9.]+)", answer.read_text())[-1]), usage.seconds


def puw(bench: Bench, file: Path, repeats: int) -> tuple[float, float]:
    """Its cost after 8 iterations, and its seconds."""
    assert bench.puw
    answer = bench.work / "answer"
    usage = measure([bench.puw, file, "-msit", "8"], stdout=answer, repeats=repeats, folder=bench.work)
    return float(re.findall(r"totalsolution ([0-9.]+)", answer.read_text())[-1]), usage.seconds


MEHLHORN = """
import json, sys, time, networkx
rows = [line.split() for line in open(sys.argv[1])]
graph = networkx.Graph()
graph.add_weighted_edges_from((int(row[1]), int(row[2]), int(row[3])) for row in rows if row[:1] == ["E"])
terminals = [int(row[1]) for row in rows if row[:1] == ["T"]]
start = time.perf_counter()
tree = networkx.approximation.steiner_tree(graph, terminals, method="mehlhorn")
json.dump([tree.size("weight"), time.perf_counter() - start], sys.stdout)
"""


def networkx(bench: Bench, file: Path) -> tuple[float, float, float]:
    """Its cost, the seconds of the whole process, and those of its solver alone."""
    assert bench.networkx
    answer = bench.work / "answer"
    usage = measure([bench.networkx, "-c", MEHLHORN, file], stdout=answer)
    cost, solving = json.loads(answer.read_text())
    return cost, usage.seconds, solving
