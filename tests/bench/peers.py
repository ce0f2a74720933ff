"""Other programs for the Euclidean Steiner tree, where the user names them."""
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
