"""Trees that follow roads, as users run them."""
import csv
import itertools
import math
import random
import subprocess

from line_runs import LineRunTest
from lines import layer, points_text, road_cost, segments_of
from programs import SHARED, libraries, main

geopandas, networkx, pyproj, geometry = libraries("geopandas", "networkx", "pyproj", "shapely.geometry")
LineString = geometry.LineString
BLOCK = [[0, 0], [100, 0], [100, 50], [0, 50], [0, 0]]


def on_earth(a, b):
    return pyproj.Geod(ellps="WGS84").inv(*a, *b)[2]


class Roads(LineRunTest):
    def run_on(self, points, roads, *options, **keywords):
        return self.run_with(points, "--roads", self.write("roads.geojson", layer(*roads)).name, *options, **keywords)

    def test_spurs_meet_a_road_in_mid_segment_and_the_tree_keeps_its_shape(self):
        result = self.assert_costs(3 + 20 + 20 + 4, [(80, -3), (104, 20)], [BLOCK])
        self.assertEqual(sorted(zip(result["spurs"], segments_of(result))),
                         [(False, ((80, 0), (100, 0))), (False, ((100, 0), (100, 20))),
                          (True, ((80, -3), (80, 0))), (True, ((104, 20), (100, 20)))])
        self.assertEqual([result[key] for key in ("method", "optimal", "bends", "steiner_points")],
                         ["search", True, 3, 0])
        self.assertEqual(self.said, "")

    def test_a_terminal_on_a_road_has_no_spur(self):
        result = self.assert_costs(90 + 10, [(10, 0), (50, 0), (100, 0), (100, 10)], [BLOCK])
        self.assertEqual((result["spurs"], len(result["vertices"])), ([False] * 3, 4))
        self.assertEqual(self.run_on([(5, 5)], [BLOCK])["edges"], [])

    def test_a_bridge_does_not_join_the_road_beneath(self):
        roads = [[[-10, 0], [10, 0], [10, 10], [0, 10]], [[0, 10], [0, -10]]]
        self.assert_costs(60, [(-10, 0), (0, -10)], roads)
        self.assert_costs(60, [(-10, 0), (0, -10)], roads, "--snap", "1")

    def test_snapping_closes_gaps_and_joins_ends_to_lines(self):
        # A side street stops 0.5 short of the far side, and another 0.3 beyond the near one.
        roads = [BLOCK, [[30, 0], [30, 49.5]], [[70, -0.3], [70, 50]]]
        for snap, cost in [("0", 110), ("0.49", 110), ("0.5", 50)]:
            self.assert_costs(cost, [(30, 0), (30, 50)], roads, "--snap", snap)
        self.assert_costs(50.6, [(70, 0), (70, 50)], [roads[0], roads[2]], "--snap", "0.3")
        self.assertFalse(
            any(
                self.assert_costs(20, [(0, 0), (20, 0)], [[[0, 0], [9, 0]], [[10, 0], [20, 0]]], "--snap",
                                  "1")["links"]))
        # It cuts no corner of a road that is joined already.
        self.assert_costs(3, [(0, 0), (0, 1)], [[[0, 0], [1, 0], [1, 1], [0, 1]]], "--snap", "2")

    def test_pieces_are_joined_by_the_shortest_links(self):
        roads = [[[0, 0], [10, 0]], [[12, -5], [12, 0], [13, 0]], [[15, 0], [30, 0]], [[0, 1], [-5, 1]]]
        result = self.assert_costs(30, [(0, 0), (30, 0)], roads)
        self.assertEqual(
            sorted(math.dist(*ends) for ends, is_link in zip(segments_of(result), result["links"]) if is_link), [2, 2])
        self.assertIn("roads.geojson: warning: the roads are in pieces, which 2 straight links join", self.said)
        # A piece on the way is passed by if its links are longer in all.
        result = self.assert_costs(30, [(0, 0), (30, 0)], [roads[0], [[12.5, 3], [12.5, 5]], roads[2]])
        self.assertEqual(sum(result["links"]), 1)
        crossing = self.assert_costs(20, [(-10, 0), (0, 10)], [[[-10, 0], [10, 0]], [[0, -10], [0, 10]]])
        self.assertEqual(sum(crossing["links"]), 1)
        self.assertIn("lines that cross need a shared vertex", self.said)

    def test_factors(self):
        ends = [(0, -1), (100, -1)]
        near, far = [[0, 0], [100, 0]], [[100, 0], [100, 50], [0, 50], [0, 0]]
        for cost, factors in [(202, (3, 1)), (152, (1.5, "1")), (202, ("barrier", 1)), (2, (1, 0))]:
            self.assert_costs(cost, ends, [(line, {
                "Toll": factor
            }) for line, factor in zip((near, far), factors)], "--road-cost", "toll")
        self.assert_costs(302, ends, [near], "--road-cost", "3")
        self.assert_costs(102, ends, [(near, {"toll": None}), (far, {"toll": 1})], "--road-cost", "toll")
        self.assertIn("roads.geojson:2: ", self.said)
        for value in (-1, "steep"):
            self.assertIn("roads.geojson:2: ",
                          self.run_on(ends, [(near, {
                              "toll": value
                          })], "--road-cost", "toll", status=1))
        self.assertIn("they have 'toll'", self.run_on(ends, [(near, {"toll": 1})], "--road-cost", "tol", status=1))

    def test_a_very_long_spur_is_warned_of(self):
        self.run_on([(10, 1), (20, 1), (30, -1), (50, -40)], [BLOCK])
        self.assertIn("terminal 4 of sites.txt is 40 from the nearest road", self.said)
        self.run_on([(10000, 1), (10020, 1)], [BLOCK])
        self.assertIn("must be in the same coordinates", self.said)

    def test_existing_lines(self):
        road, houses = [[[0, 0], [100, 0]]], [(10, 2), (90, 2)]
        for cost, mains, taps in [(4 + 10 + 20, [[[20, -5], [20, 5]], [[60, -10], [80, 10]]], 2),  # they cross it
                                  (4 + 20 + 40, [[[30, 0], [50, 0]]], 2),  # one lies in it
                                  (4 + 2, [[[-50, -1], [150, -1]]], 2),  # one runs beside it
                                  (2, [[[-50, 1], [150, 1]]], 2),  # that is nearer than the road
                                  (4 + 80 + 7, [[[50, -7], [50, -70]]], 1)]:  # one ends short of it
            result = self.assert_costs(cost, houses, road, existing=mains)
            self.assertEqual((result["taps"], self.said), (taps, ""))
        result = self.assert_costs(0, houses, road, existing=[[[10, 2], [90, 2]]])
        self.assertEqual((result["edges"], result["is_tap"], result["taps"]), ([], [True, True], 0))

    def test_refusals(self):
        ends = [(0, 0), (1, 0)]
        self.assertIn("use --method search or start", self.run_on(ends, [BLOCK], "-m", "exact", status=2))
        long_road = [[x, 0] for x in range(12000)]
        self.assertIn("only closes gaps", self.run_on(ends, [long_road], "--snap", "1e6", status=2))
        self.assertIn("leave one out", self.run_on(ends, [BLOCK], "--zones", "roads.geojson", status=2))
        self.assertIn("only lines can be roads", self.run_on(ends, [[BLOCK]], status=1))
        self.assertIn("no road to follow", self.run_on(ends, [], status=1))
        self.assertIn("roads.geojson:2: ", self.run_on(ends, [[[0, 0], [1, "x"]]], status=1))
        self.assertIn(
            "equal weight",
            self.call("wsmt-run", "points.txt", "--roads", self.write("r.json", layer(BLOCK)), status=1).stderr)
        self.assertIn("--snap requires --roads", self.call("wsmt-run", "points.txt", "--snap", "1", status=2).stderr)

    def test_small_networks_against_every_choice_of_junctions(self):
        for seed in range(25):
            rng = random.Random(seed)
            place = {(i, k): (10 * i + 3 * rng.random(), 10 * k + 3 * rng.random()) for i in range(4) for k in range(3)}
            streets = networkx.relabel_nodes(networkx.grid_2d_graph(4, 3), place)
            roads = [([a, b], {"cost": rng.choice([0, 1, 1, 2.5])}) for a, b in streets.edges]
            for (a, b), properties in roads:
                streets[a][b]["weight"] = properties["cost"] * math.dist(a, b)
            sites = rng.sample(sorted(streets), 5)
            others = sorted(set(streets) - set(sites))
            parts = (streets.subgraph([*sites, *more]) for count in range(8)
                     for more in itertools.combinations(others, count))
            optimum = min(
                networkx.minimum_spanning_tree(part).size("weight") for part in parts if networkx.is_connected(part))
            result = self.run_on(sites, roads, "--road-cost", "cost", "--no-check")
            self.assertAlmostEqual(road_cost(result, [LineString(line) for line, _ in roads]), optimum, msg=seed)

    def test_outputs_and_resuming(self):
        rng = random.Random(1)
        place = {(i, k): [10 * i + 6 * rng.random(), 10 * k + 6 * rng.random()] for i in range(25) for k in range(25)}
        roads = [[place[a], place[b]] for a, b in networkx.grid_2d_graph(25, 25).edges]
        sites = [(240 * rng.random(), 240 * rng.random()) for _ in range(80)]
        mains = [[[0, 5], [240, 95]], [[100, 240], [200, 200]]]
        outputs = [word for extension in "json fe csv geojson svg html".split() for word in ("-o", "tree." + extension)]
        best = self.run_on(sites, roads, *outputs, existing=mains)
        self.assertEqual(self.run_on(sites, roads, "--threads", "1", existing=mains)["edges"], best["edges"])
        self.assertLess(road_cost(best, list(map(LineString, roads))), best["start"]["weighted_length"])
        options = "--roads", "roads.geojson", "--existing", "mains.geojson", "--no-check"
        self.assertEqual(self.result("sites.txt", *options, "-m", "start")["length"], best["start"]["length"])
        for saved in ("tree.json", "tree.fe"):
            resumed = self.result(saved, *options, "--time-limit", "1e-9")
            self.assertAlmostEqual(resumed["weighted_length"], best["weighted_length"])
        self.assertAlmostEqual(self.result("tree.geojson", *options, "-m", "start")["length"], best["start"]["length"])
        rows = list(csv.DictReader(self.read("tree.csv").splitlines()))
        self.assertEqual([row["spur"] == "true" for row in rows], best["spurs"])
        self.assertIn("true", [row["to_tap"] for row in rows])
        for caption in ("roads", "existing", "spur"):
            self.assertIn(f">{caption}</text>", self.read("tree.svg"))

    def test_degrees_across_the_date_line_and_a_layer_in_another_system(self):
        road = [[179.99, -17], [180, -17], [-179.99, -17.001]]
        sites = [(179.99, -17), (-179.99, -17.001)]
        length = on_earth(*road[:2]) + on_earth(*road[1:])
        self.assertAlmostEqual(self.run_on(sites, [road], "--crs", "lonlat")["length"], length, delta=1e-3)
        # A gap of a metre on the ground, in a layer that is in feet.
        feet = [[[6e6, 2e6], [6e6 + 100, 2e6]], [[6e6 + 103.28, 2e6], [6e6 + 200, 2e6]]]
        to_degrees = pyproj.Transformer.from_crs(2227, 4326, always_xy=True).transform
        self.write("feet.geojson", layer(*feet, crs="EPSG:2227"))
        for points, crs in (([feet[0][0],
                              feet[1][1]], "EPSG:2227"), ([to_degrees(*feet[0][0]),
                                                           to_degrees(*feet[1][1])], "lonlat")):
            self.write("sites.txt", points_text(points))
            for snap, links in (("0.99", 1), ("1.01", 0)):
                result = self.result("sites.txt", "--crs", crs, "--roads", "feet.geojson", "--snap", snap, "--no-check")
                self.assertEqual(sum(result["links"]), links)

    def test_gis_files(self):
        self.write("sites.txt", points_text([(500080, 5999997), (500104, 6000020)]))
        self.write("roads.geojson", layer([[500000 + x, 6000000 + y] for x, y in BLOCK], crs="EPSG:25832"))
        for name in ("roads.gpkg", "roads.shp", "roads.kml"):
            subprocess.run(["ogr2ogr", name, "roads.geojson"], cwd=self.folder, check=True)
            result = self.result("sites.txt", "--crs", "EPSG:25832", "--roads", name, "-o", "plan.gpkg", "--no-check")
            self.assertAlmostEqual(result["length"], 47, delta=1e-3)
        self.assertEqual(sorted(geopandas.read_file(self.folder / "plan.gpkg", layer="edges")["spur"]),
                         [False, False, True, True])
        # Yesterday's plan is built today.
        self.write("more.txt", points_text([(500060, 5999999)]))
        more = self.result("more.txt", "--crs", "EPSG:25832", "--roads", "roads.gpkg", "--existing", "plan.gpkg")
        self.assertAlmostEqual(more["length"], 21, delta=1e-3)
        subprocess.run(["ogr2ogr", "-update", "-nln", "paths", "roads.gpkg", "roads.geojson"], cwd=self.folder,
                       check=True)
        self.assertIn("--road-layer NAME", self.call("wsmt-run", "sites.txt", "--roads", "roads.gpkg", status=1).stderr)
        self.assertEqual(self.result("sites.txt", "--roads", "roads.gpkg", "--road-layer", "paths")["length"], 47)

    def test_real_streets(self):
        folder = SHARED / "data/roads"
        if not folder.exists():
            self.skipTest("the reference data is absent")
        district = self.result(folder / "district_sites.geojson", "--roads", folder / "district_roads.gpkg",
                               "--no-check")
        self.assertAlmostEqual(road_cost(district, list(geopandas.read_file(folder / "district_roads.gpkg").geometry)),
                               8130.753, delta=1e-3)
        self.assertTrue(district["optimal"])
        helsinki = self.result(folder / "helsinki_sites.geojson", "--roads", folder / "helsinki_roads.geojson",
                               "--no-check")
        self.assertLess(
            road_cost(helsinki, list(geopandas.read_file(folder / "helsinki_roads.geojson").geometry), on_earth), 28850)


main("ogr2ogr")
