"""A program written against release 1.2: it uses each name, keyword and attribute that this adds, on every model.

It must keep passing as it is, and needs no other package. Its argument is the folder of the files that this release
wrote. A line of cases.txt there has a name, a cost, an input and its options.
"""
import ast
import json
import math
import shutil
import sys
import warnings
from pathlib import Path

import wsmt
from wsmt import solve, solve_graph

STORED = Path(sys.argv[1])
warnings.simplefilter("ignore", wsmt.WsmtWarning)


def value_of(text):
    if (STORED / text).is_file():
        return STORED / text
    try:
        return ast.literal_eval(text or "True")
    except (ValueError, SyntaxError):
        return text


trees = {}
for name, cost, file, *options in map(str.split, (STORED / "cases.txt").read_text().splitlines()):
    if name.startswith("named") and not shutil.which("ogr2ogr"):
        continue
    keywords = {key.replace("-", "_"): value_of(text) for key, text in (option.split("=", 1) for option in options)}
    tree = trees[name] = solve(STORED / file, **keywords)
    assert math.isclose(tree.weighted_length, float(cost), rel_tol=0.01), name
    for key in json.loads((STORED / f"{name}.tree.json").read_text()).keys() - {"format", "vertices", "z"}:
        assert getattr(tree, key) is not None, (name, key)

assert any(trees["layers"].exits) and trees["skipped"].skipped[0]["name"] == "Well"
assert any(trees["roads"].spurs) and not any(trees["roads"].links) and sum(trees["roads"].is_tap) == trees["roads"].taps
assert any(trees["mine"].is_steep) and trees["mine"].dimension == len(trees["relief"].points[0]) == 3
assert list(trees["roads"].vertex_columns["tap"]) == list(trees["roads"].is_tap)
flows = trees["flows"]
assert (flows.source, max(flows.flows), max(flows.edge_columns["flow"]), flows.figures["source"]) == (1, 50, 50, 1)
assert flows.weighted_length <= min(flows.shortest_tree["weighted_length"], flows.shortest_paths["weighted_length"])
assert solve([(0, 0), (0, 2), (2, 2), (2, 0)], [7, 1, 1, 7], effort="fast").runs["at_best"] > 0

edges = [("a", "b", 5), ("b", "c", 5), ("a", "x", 3), ("b", "x", 3), ("c", "x", 3)]
star = solve_graph(edges, terminals="a b c".split(), weight="weight", method="search", threads=1, effort="fast",
                   time_limit=60, seed=2)
assert [edges[row][1] for row in star.rows] == ["x"] * 3 and sorted(star.nodes) == ["a", "b", "c", "x"]
star.save("star.json")
assert solve_graph(edges, ["a", "b", "c"], resume="star.json").weighted_length == 9
assert solve(STORED / "graph.gr", resume=STORED / "graph.tree.json").weighted_length == 9

assert len(wsmt.read(STORED / "shafts.csv", dimension=3, columns="skip=load").points[0]) == 3
assert len(wsmt.read(STORED / "ground.geojson", centroids=True, geodesic=True).points) == 2
assert solve(STORED / "ground.geojson", centroids=True, decimal="point", layer=None, instance=None).terminals == 2
ends, cells = [(5, 5), (25, 5)], ([[1, 2, 1]], (0, 10, 0, 10, 0, -10))
assert math.isclose(solve(ends, cost_raster=cells, classes={1: 1, 2: 3}).weighted_length, 40)
assert math.isclose(solve(ends, elevation=([[0, 0, 0]], cells[1])).weighted_length, 20)
layers = [(STORED / "ground.geojson", "use", {"water": 2, "forest": 2}), (STORED / "area.geojson", 3),
          (STORED / "canal.geojson", {"zone_cost": 3, "zone_width": 1})]
assert set(solve(STORED / "sites.csv", crs=32633, zones=layers).factors) == {3}
print("all of 1.2 works")
