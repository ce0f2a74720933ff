"""A program written against release 1.1: it uses each public name, keyword and attribute of the package.

It must keep passing as it is. Its argument is the folder of the files that this release wrote, and it leaves its own in
the current one.
"""
import json
import math
import pickle
import shutil
import sys
import warnings
from pathlib import Path

import geopandas
import numpy
import pandas
import shapely.geometry

import wsmt
from wsmt import CheckError, EvolverError, Input, InputError, Result, WsmtWarning, read, solve

STORED = Path(sys.argv[1])
CORNERS, WEIGHTS = [(0, 0), (0, 2), (2, 2), (2, 0)], [7, 1, 1, 7]


def near(value, expected):
    return math.isclose(value, expected, rel_tol=1e-6)


def raised(kind, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


def names():
    assert tuple(map(int, wsmt.__version__.split("."))) >= (1, 1, 0)
    assert {"CheckError", "EvolverError", "Input", "InputError", "Result", "WsmtWarning", "read", "solve"} <= {
        *wsmt.__all__}
    assert issubclass(InputError, ValueError) and issubclass(WsmtWarning, UserWarning)
    assert issubclass(CheckError, EvolverError) and issubclass(EvolverError, RuntimeError)


def results():
    tree = solve(CORNERS, WEIGHTS, "exact")
    assert isinstance(tree, Result) and (tree.method, tree.engine) == ("exact", "native")
    assert (tree.terminals, tree.steiner_points, tree.optimal, tree.stopped_early) == (4, 2, True, False)
    assert near(tree.weighted_length, 12.392305) and near(tree.lower_bound, 12.392305) and near(tree.length, 5.464102)
    assert tree.start == {"length": 6, "weighted_length": 18} and tree.film["weighted_length"] < 18
    assert tree.points[tree.edges].shape == (5, 2, 2) and tree.weights.tolist() == [*WEIGHTS, 1, 1]
    assert tree.ids.tolist() == [1, 2, 3, 4, 5, 6] and tree.names == [""] * 6
    assert tree.check["status"] == "skipped" and tree.warnings == []
    assert [tree.film_weighted_length, tree.steps, tree.energy, tree.densities, tree.bends, tree.factors, tree.crs,
            tree.units, tree.projection] == [None] * 9
    assert "Proven" in str(tree) and "wsmt.Result" in repr(tree) and "<svg" in tree._repr_svg_()
    assert len(tree.__geo_interface__["features"]) == 11
    assert pickle.loads(pickle.dumps(tree)).length == tree.length
    assert solve(tree, method="start").length == tree.length

    film = solve(points=CORNERS, weights=WEIGHTS, method="film", tolerance=2.2, threads=1)
    assert near(film.film_weighted_length, 12.392305)
    assert set(film.steps) >= {"slides", "detachments", "blows", "uncrossings"}
    assert solve(CORNERS).method == "search"
    for effort in ("fast", "normal", "high"):
        assert near(solve(CORNERS, effort=effort, seed=2).length, 5.464102)
    assert solve(CORNERS, effort="endless", time_limit=0.1).stopped_early
    space = solve(STORED / "space.start.fe", method="relax")
    assert near(space.energy, 9.884430) and space.points.shape == (5, 3) and space.densities.tolist() == [1, 1.5, 1, 1]


def points():
    rows = [(x, y, weight) for (x, y), weight in zip(CORNERS, WEIGHTS)]
    frame = pandas.DataFrame(rows, columns=["x", "y", "weight"])
    for given, keywords in ((rows, {}), (numpy.array(rows), {}), (frame, {}), (frame.to_dict("records"), {}),
                            (frame.rename(columns={"weight": "load"}), {"weights": "load"}),
                            (frame.rename(columns={"x": "a", "y": "b"}), {"columns": "x=a,y=b"}),
                            (shapely.geometry.MultiPoint(CORNERS), {"weights": WEIGHTS, "crs": "plane"})):
        assert solve(given, method="start", **keywords).weighted_length == 18
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert solve([{"x": 0, "y": 0}, {"x": None, "y": None}, {"x": 3, "y": 4}], skip_missing=True).length == 5
    assert [warning.category for warning in caught] == [WsmtWarning]
    assert "weights[3]" in str(raised(InputError, solve, CORNERS, [1, 1, 1, -1]))
    raised(ValueError, solve, CORNERS, method="best")
    raised(TypeError, solve, CORNERS, seed="one")
    raised(OSError, read, "absent.csv")


def files():
    sites = read(STORED / "degrees.points.csv", crs=None, columns=None, layer=None, instance=None, decimal="point",
                 skip_missing=False)
    assert isinstance(sites, Input) and len(sites) == 4 and "wsmt.Input" in repr(sites) and sites.crs == "EPSG:4326"
    assert sites.points[0].tolist() == [17.7772, 70.4254] and sites.weights.tolist() == [3, 1, 1, 2]
    assert sites.names[2] == "São Brás" and sites.ids.tolist() == [1, 2, 3, 4]
    assert sites.fixed.all() and len(sites.edges) == 0
    tree = solve(sites)
    assert near(tree.weighted_length, 90377.404503) and (tree.crs, tree.units) == ("EPSG:4326", "geodesic metres")
    assert tree.projection["name"] == "stereographic" and 70 < tree.projection["latitude"] < 71
    assert near(solve(sites.points, sites.weights, crs=4326).weighted_length, 90377.404503)
    assert len(geopandas.GeoDataFrame.from_features(tree, crs=tree.crs)) == 11
    through_gdal = ["gpkg", "shp", "kml"] if shutil.which("ogrinfo") else []
    for kind in ["fe", "json", "csv", "geojson", "svg", "html", *through_gdal]:
        tree.save(path=f"tree.{kind}")
        assert Path(f"tree.{kind}").stat().st_size > 100
    assert json.loads(Path("tree.json").read_text())["length"] == tree.length
    assert len(read(path=STORED / "degrees.fe").edges) == 5


def zones():
    ground = STORED / "zones.ground.geojson"
    route = solve(STORED / "zones.points.csv", zones=ground, zone_cost="cost", zone_layer=None, effort="fast")
    assert near(route.weighted_length, 3066.062080) and near(route.energy, 3066.062080)
    assert route.bends == 3 and set(route.factors) == {1, 1.2}
    both = solve(STORED / "both.points.csv", zones=geopandas.read_file(STORED / "both.ground.geojson"), effort="fast")
    assert near(both.weighted_length, 66164.963084)
    pond = shapely.geometry.box(-1, -1, 1, 1)
    for given, cost in ((pond, 2 + 2 * math.sqrt(2)), ([(pond, 1.1)], 4.2)):
        assert near(solve([(-2, 0), (2, 0)], zones=given, effort="fast").weighted_length, cost)


def evolver():
    raised(EvolverError, solve, CORNERS, check=True, evolver="absent")
    if not shutil.which("evolver"):
        return
    film = solve(CORNERS, WEIGHTS, "film", check=True, script=STORED / "h", evolver_timeout=60)
    assert film.check["status"] == "agree" and near(film.check["evolver"]["length"], film.length)
    assert solve(CORNERS, method="film", engine="evolver", evolver=shutil.which("evolver")).engine == "evolver"
    Path("idle").write_text('#include "st.fe"\nread\nfilm_done := 1\n')
    assert raised(CheckError, solve, CORNERS, method="film", check=True, script="idle").result.steiner_points == 2


for part in (names, results, points, files, zones, evolver):
    part()
print("all of 1.1 works")
