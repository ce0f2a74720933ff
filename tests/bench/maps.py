"""Points in degrees: the trees on the ground, and the time beside that of plane points."""
import json
from pathlib import Path
from statistics import mean

import inputs
from harness import Bench, measure, percent_above, test_support

ground = test_support("ground")


def on_ground(bench: Bench, file: Path, method: str) -> float:
    """The length by GeodSolve of a tree that is valid in its plane."""
    datafile = bench.work / "tree.fe"
    result = bench.solve(file, method, "-o", str(datafile))
    bench.cost(datafile, "start", "--crs", "plane")
    return float(ground.length_of(result))


def wind_farm(bench: Bench) -> None:
    if not (file := bench.data("maps/dudgeon.csv")):
        return
    datafile = bench.work / "st.fe"
    measure([bench.programs / "wsmt2fe", "--no-script", file], stdout=datafile)
    for way, source in (("directly", file), ("by way of st.fe", datafile)):
        length = on_ground(bench, source, "search")
        gap = percent_above(length, 56662)
        bench.target(f"the wind farm {way}: within 0.01 % of 56,662 m", f"{length:.2f} m", abs(gap) <= 0.01)


def regions(bench: Bench) -> None:
    file = bench.work / "places.csv"
    for name, region in ground.REGIONS.items():
        gains = []
        for seed in range(10):
            points = ground.places(region, 200, seed)
            file.write_text(ground.table(points))
            gains.append(-percent_above(on_ground(bench, file, "search"), ground.spanning_length(points)))
        bench.target(f"{name}: at least 1.5 % under the geodesic spanning tree",
                     f"mean {mean(gains):.2f} %, least {min(gains):.2f} %", min(gains) >= 1.5)


def million(bench: Bench) -> None:
    """One file is read both ways, so the two sides have the same bytes to parse."""
    file, datafile, answer = bench.work / "places.csv", bench.work / "st.fe", bench.work / "answer.json"
    file.write_text(ground.table([(x / 5, 40 + y / 7) for x, y, _ in inputs.uniform(1_000_000)]))
    seconds: dict[str, dict[str, float]] = {"wsmt-run": {}, "wsmt-run --json": {}, "wsmt2fe and wsmt-run": {}}
    for _ in range(10):
        for crs in ("plane", "lonlat"):
            writing = measure([bench.programs / "wsmt2fe", "--no-script", "--crs", crs, file], stdout=datafile)
            times = (measure(bench.run(file, "--no-check", "--crs", crs)).seconds,
                     measure(bench.run(file, "--no-check", "--crs", crs, "--json"), stdout=answer).seconds,
                     writing.seconds + measure(bench.run(datafile, "--no-check")).seconds)
            for best, time in zip(seconds.values(), times):
                best[crs] = min(best.get(crs, time), time)
    if json.loads(answer.read_text())["units"] != "geodesic metres":
        raise RuntimeError("the points were not projected")
    for crs in ("plane", "lonlat"):
        bench.solve(file, "film", "--crs", crs, "-o", str(datafile))
        bench.cost(datafile, "start", "--crs", "plane")
    for way, best in seconds.items():
        ratio = best["lonlat"] / best["plane"]
        bench.target(f"a million points through {way}: at most 1.5 times the time in the plane",
                     f"{ratio:.2f} ({best['lonlat']:.2f} s, {best['plane']:.2f} s)", ratio <= 1.5)


def run(bench: Bench) -> None:
    wind_farm(bench)
    regions(bench)
    million(bench)
