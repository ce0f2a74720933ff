"""Terrain: closed forms, real rasters, turned and reprojected ones, and large ones against GRASS."""
import csv
import importlib
import json
import math
import random
import shutil
from pathlib import Path
from typing import Any

from harness import Bench, Usage, measure, percent_above, test_support

rasters = test_support("rasters")
numpy, pyproj = map(importlib.import_module, ("numpy", "pyproj"))
Place = tuple[float, float]


def solved(bench: Bench, *arguments: str | Path) -> tuple[dict[str, Any], Usage]:
    answer = bench.work / "tree.json"
    usage = measure(bench.run(*arguments, "--json", "--no-check"), stdout=answer)
    return json.loads(answer.read_text()), usage


def checked(bench: Bench, sites: Path, option: str, grid: Path, slope: str = "",
            raster: Path | None = None) -> tuple[dict[str, Any], Usage]:
    """The checker reads the ASCII grid, and the program that too unless it is given in another format."""
    result, usage = solved(bench, sites, option, raster or grid, *(["--critical-slope", slope] if slope else []))
    checker = bench.checker("check_terrain")
    cells = checker.Grid(grid)
    grids = (cells, None) if option == "--elevation" else (None, cells)
    if faults := checker.faults(result, *grids, float(slope or "inf") / 100) + result.get("warnings", []):
        raise RuntimeError(f"{sites}: {faults[0]}")
    return result, usage


def sites_at(bench: Bench, places: list[Place]) -> Path:
    return bench.write((x, y, 1) for x, y in places)


def ascii_grid(bench: Bench, grid: Any) -> Path:
    (file := bench.work / "grid.asc").write_text(grid.text())
    return file


def closed_forms(bench: Bench) -> None:
    for name, (option, formula, box, places, value) in rasters.CLOSED_FORMS.items():
        sites = sites_at(bench, places)
        result, usage = checked(bench, sites, option, ascii_grid(bench, rasters.Grid.of(formula, box)))
        error = result["weighted_length"] / value - 1
        bench.target(f"{name} from a raster, to 1e-3", f"{error:+.1e} in {usage.seconds:.1f} s", abs(error) <= 1e-3)
        if option == "--elevation":
            result, usage = solved(bench, sites, "--surface", formula)
            error = result["weighted_length"] / value - 1
            bench.target(f"{name} from its formula, to 1e-5", f"{error:+.1e} in {usage.seconds:.1f} s",
                         abs(error) <= 1e-5)
    rng = random.Random(1)
    sites = sites_at(bench, [(100 * rng.random(), 100 * rng.random()) for _ in range(100)])
    flat = checked(bench, sites, "--elevation", ascii_grid(bench, rasters.Grid(numpy.full((100, 100), 7))))[0]
    error = flat["length"] / bench.cost(sites, "search") - 1
    bench.target("100 terminals on flat ground at the plane search's length", f"{error:+.1e}", abs(error) <= 1e-9)


def real_rasters(bench: Bench) -> None:
    if not (folder := bench.data("terrain")):
        return
    for row in csv.DictReader((folder / "reference.csv").read_text().splitlines()):
        result, usage = checked(bench, folder / row["terminals"], "--" + row["role"], folder / row["raster"],
                                row["critical_slope"])
        gap = percent_above(result["weighted_length"], float(row["grid_optimum"]))
        usual = f", {percent_above(result['weighted_length'], float(row['usual'])):+.1f} % against the usual tree" \
            if row["usual"] else " at a critical slope"
        bench.target(f"{row['terminals']} at the grid's optimum in 5 s",
                     f"{gap:+.2f} %{usual}, {result['bends']} bends, {usage.seconds:.1f} s",
                     gap <= 0 and usage.seconds <= 5)
    result, usage = checked(bench, folder / "burundi.txt", "--cost-raster", folder / "burundi.asc")
    bench.target("Burundi at 620 in 30 s", f"{result['weighted_length']:.2f} in {usage.seconds:.1f} s, "
                 f"{usage.mebibytes:.0f} MiB", result["weighted_length"] <= 620 and usage.seconds <= 30)
    in_degrees(bench, folder)


def in_degrees(bench: Bench, folder: Path) -> None:
    projected, warped = folder / "st_helens.tif", bench.work / "degrees.tif"
    measure(["gdalwarp", "-overwrite", "-t_srs", "EPSG:4326", "-r", "bilinear", "-ot", "Float32", projected, warped])
    measure(["gdalsrsinfo", "-o", "wkt1", projected], stdout=(system := bench.work / "system.wkt"))
    to_degrees = pyproj.Transformer.from_crs(system.read_text(), "EPSG:4326", always_xy=True).transform
    for sites in sorted(folder.glob("st_helens_*.txt")):
        in_metres = solved(bench, sites, "--elevation", projected)[0]
        places = [to_degrees(vertex["x"], vertex["y"]) for vertex in in_metres["vertices"] if vertex["terminal"]]
        result = solved(bench, sites_at(bench, places), "--crs", "lonlat", "--elevation", warped)[0]
        gap = percent_above(result["weighted_length"], in_metres["weighted_length"])
        bench.target(f"{sites.name} in degrees as in UTM, to 1 %", f"{gap:+.3f} %", abs(gap) <= 1)


def turned(bench: Bench) -> None:
    """The surface is sampled afresh on a grid that is not turned."""
    def turn(x: Any, y: Any, angle: float) -> tuple[Any, Any]:
        return x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)

    def waves(x: Any, y: Any) -> Any:
        return numpy.sin(x / 17) * numpy.cos(y / 23) + 0.5 * numpy.sin((x + 2 * y) / 29)

    for option, offset, scale, slope in (("--elevation", 0, 15, ""), ("--elevation", 0, 5, "10"),
                                         ("--cost-raster", 2, 1, "")):
        gaps = []
        for seed in range(5):
            rng, costs = random.Random(seed), []
            places = [(rng.uniform(-90, 90), rng.uniform(-90, 90)) for _ in range(10)]
            for angle in 0, math.pi / 6:
                grid = rasters.Grid.of(lambda x, y: offset + scale * waves(*turn(x, y, -angle)), (-150, -150, 150, 150))
                sites = sites_at(bench, [turn(x, y, angle) for x, y in places])
                costs.append(checked(bench, sites, option, ascii_grid(bench, grid), slope)[0]["weighted_length"])
            gaps.append(percent_above(costs[1], costs[0]))
        bench.target(f"turned by 30 degrees, to 0.3 %, with {option}{' and a critical slope' * bool(slope)}",
                     ", ".join(f"{gap:+.3f}" for gap in gaps) + " %", all(abs(gap) < 0.3 for gap in gaps))


def grass_seconds(bench: Bench, raster: Path, start: Place) -> float:
    """Of r.cost alone, with all in memory; importing the raster is not counted."""
    took = bench.work / "grass.txt"
    measure(["env", f"HOME={bench.work}", "grass", "--tmp-location", "XY", "--exec", "sh", "-c",
             f"r.in.gdal -o input={raster} output=c && g.region raster=c && env time -o {took} -f %e "
             f"r.cost -k input=c output=o start_coordinates={start[0]},{start[1]} memory=2000"])
    return float(took.read_text())


def large(bench: Bench, side: int) -> tuple[dict[str, Usage], float]:
    rng, noise, usages, grass = random.Random(side), rasters.fractal(side, side), {}, math.nan
    places = [(30 * side * rng.random(), 30 * side * rng.random()) for _ in range(100)]
    sites = sites_at(bench, places)
    for name, option, slope in (("costs", "--cost-raster", ""), ("heights", "--elevation", ""),
                                ("slopes", "--elevation", "10")):
        # Eighths are exact in single precision. The mean gradient is about 20 %.
        values = numpy.exp(noise + 2) if name == "costs" else noise * 6 / numpy.diff(noise).std()
        grid = rasters.Grid(numpy.round(8 * values + 1) / 8, cell=30)
        raster = grid.save(bench.work / "large.tif", "-ot", "Float32")
        result, usages[name] = checked(bench, sites, option, ascii_grid(bench, grid), slope, raster)
        gap = percent_above(result["weighted_length"], result["start"]["weighted_length"])
        print(f"  {side} by {side} {name}: {usages[name].seconds:.1f} s, {usages[name].mebibytes:.0f} MiB, "
              f"{result['bends']} bends, {gap:+.1f} % against the start", flush=True)
        if name == "costs" and shutil.which("grass"):
            grass = grass_seconds(bench, raster, places[0])
    return usages, grass


def scale(bench: Bench) -> None:
    (small, _), (whole, grass) = large(bench, 1000), large(bench, 4000)
    for name, usage in whole.items():
        times, memory = usage.seconds / small[name].seconds, usage.mebibytes / small[name].mebibytes
        bench.target(f"{name}: in 2 GiB, growing no faster than 16 times the cells",
                     f"{times:.1f} times the time, {memory:.1f} times the memory",
                     usage.mebibytes <= 2048 and max(times, memory) <= 16)
        if math.isnan(grass):
            print("  skipped: GRASS is not installed")
        else:
            bench.target(f"{name}: in twice the time of r.cost -k", f"{usage.seconds / grass:.2f} times {grass:.1f} s",
                         usage.seconds <= 2 * grass)


def run(bench: Bench) -> None:
    for part in closed_forms, real_rasters, turned, scale:
        part(bench)
