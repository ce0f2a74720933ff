"""Real layers, as they come. Shapely and pyproj judge each saved tree."""
import json
import math
import random
import subprocess
from pathlib import Path
from typing import Any

from harness import Bench, Usage, measure, test_support

Ports = list[tuple[float, float]]
# With the box of longitudes and latitudes that a planner might clip the land to.
SEAS: dict[str, tuple[Ports, tuple[int, int, int, int]]] = {
    "Baltic": ([(18.07, 59.33), (24.95, 60.17), (24.1, 56.95), (18.65, 54.35), (12.57, 55.68)], (8, 52, 31, 63)),
    "Europe": ([(4.48, 51.92), (24.95, 60.17), (-9.14, 38.71), (23.64, 37.94), (-21.94, 64.15), (8.93, 44.41)],
               (-45, 28, 50, 72)),
    "Japan": ([(139.67, 35.44), (129.04, 35.1), (131.89, 43.11), (121.8, 31.1)], (116, 27, 146, 47)),
}
OCEANS = [(4.1, 51.98), (-74.0, 40.6), (-46.3, -24), (18.42, -33.9), (103.85, 1.26), (139.67, 35.44), (151.25, -33.85),
          (-118.26, 33.73)]


def judged_run(bench: Bench, points: Path, barriers: Path, *options: str, area: Path | None = None,
               clearance: float = 0, repeats: int = 1) -> tuple[dict[str, Any], Usage, Any]:
    """The result, which must be a tree that costs what it says."""
    shapes = test_support("shapes")
    saved, answer = bench.work / "tree.geojson", bench.work / "answer.json"
    command = bench.run(points, "--zones", barriers, "--inside=exit", f"--clearance={clearance}", "--no-check",
                        "--json",
                        "-o", saved, *options, *(["--within", str(area)] if area else []))
    usage = measure(command, stdout=answer, repeats=repeats)
    result = json.loads(answer.read_text())
    found = shapes.judged(saved, [(shapes.polygons_in(barriers), math.inf)], area and shapes.polygons_in(area),
                          "units" in result, 2 * clearance)
    if not found.is_tree or abs(found.cost / result["weighted_length"] - 1) > 2e-6 or "warnings" in result:
        raise RuntimeError(f"{points}: {found}")
    return result, usage, found


def ports_file(bench: Bench, ports: Ports) -> Path:
    path = bench.work / "ports.csv"
    path.write_text("lon,lat\n" + "".join(f"{lon},{lat}\n" for lon, lat in ports))
    return path


def real_sets(bench: Bench, folder: Path) -> None:
    def report(name: str, points: Path, barriers: str, *options: str, area: Path | None = None,
               clearance: float = 0) -> None:
        result, usage, found = judged_run(bench, points, folder / f"{barriers}.geojson", *options, area=area,
                                          clearance=clearance)
        kept = f", nearest {found.clearance:.4f}" if clearance else ""
        bench.target(name, f"{result['terminals']} terminals, {result['weighted_length']:.0f}, {usage.seconds:.1f} s; "
                     f"deepest in a barrier {found.depth:.4f}{kept}",
                     found.depth <= 0.1 and found.clearance >= clearance)

    for towns, barriers in (("finland", "nordic_lakes"), ("sweden", "nordic_lakes"),
                            ("california", "california_parks")):
        report(f"{towns} with {barriers}", folder / f"{towns}_towns.geojson", barriers)
    report("finland, 500 m clear", folder / "finland_towns.geojson", "nordic_lakes", clearance=500)
    report("the wind farm", folder / "Yi-2019.csv", "Yi-2019_obstacles", area=folder / "Yi-2019_area.geojson")
    report("helsinki", folder / "helsinki_buildings.geojson", "helsinki_buildings", "--centroids")
    report("ports of Europe", ports_file(bench, SEAS["Europe"][0]), "world_land")
    report("ports of all oceans", ports_file(bench, OCEANS), "world_land")


def compare(bench: Bench, name: str, points: Path, whole: Path, clipped: Path, nowhere: Path) -> None:
    """The layer's reading is timed with one terminal that is far from it all."""
    reading = measure(bench.run(nowhere, "--zones", whole, "--no-check"), repeats=5).seconds
    (ours, slow, _), (theirs, quick, _) = (judged_run(bench, points, file, repeats=3) for file in (whole, clipped))
    ratio, gap = (slow.seconds - reading) / quick.seconds, ours["weighted_length"] / theirs["weighted_length"] - 1
    bench.target(f"{name}: the whole layer takes at most 1.5 times as long as a clipped one, at the same cost",
                 f"({slow.seconds:.2f} s - {reading:.2f} s) / {quick.seconds:.2f} s = {ratio:.2f}; cost {gap:+.1e}",
                 ratio <= 1.5 and abs(gap) < 1e-7)


def world(bench: Bench, land: Path) -> None:
    nowhere = bench.work / "pacific.csv"
    nowhere.write_text("lon,lat\n-125,-48\n")
    for name, (ports, box) in SEAS.items():
        clipped = bench.work / f"{name}.geojson"
        subprocess.run(["ogr2ogr", "-clipsrc", *map(str, box), clipped, land], check=True)
        compare(bench, name, ports_file(bench, ports), land, clipped, nowhere)


def far_lakes(bench: Bench) -> None:
    rng = random.Random(1)

    def lake(x: float, y: float) -> dict[str, Any]:
        ring = [(x + r * math.cos(math.tau * i / 100), y + r * math.sin(math.tau * i / 100))
                for i in range(100) for r in [rng.uniform(700, 1000)]]
        return {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring + ring[:1]]}}

    lakes = [lake(0, 0), *(lake(1e5 + 3000 * (i % 40), 3000 * (i // 40)) for i in range(1200))]
    for name, features in (("all", lakes), ("near", lakes[:1])):
        (bench.work / f"{name}.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    compare(bench, "1,200 far lakes", bench.write([(-2000, 0, 1), (2000, 0, 1), (2500, 1500, 1)]),
            bench.work / "all.geojson", bench.work / "near.geojson", bench.write([(-1e6, 0, 1)], "nowhere"))


def run(bench: Bench) -> None:
    if folder := bench.data("layers"):
        real_sets(bench, folder)
        world(bench, folder / "world_land.geojson")
    far_lakes(bench)
