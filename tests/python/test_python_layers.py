"""Frames as points and as layers, and results as frames and as pickles."""
import math
import pickle

from package import EXAMPLES, PackageTest, wsmt
from programs import ROOT, main

import fiona
import geopandas
import pandas
from shapely.geometry import Point, box

ENDS = [(-1000, 500), (2000, 500)]
ROUND = 1000 + 2 * math.hypot(1000, 500)
SQUARE, ROAD = box(0, 0, 1000, 1000), box(-1000, 495, 2000, 505)


def frame(*geometries, crs=None, **columns):
    return geopandas.GeoDataFrame(columns, geometry=list(geometries), crs=crs)


class Layers(PackageTest):
    def test_every_way_to_give_layers(self):
        lake, road, uses = frame(SQUARE), frame(ROAD, cost=[0.5]), frame(SQUARE, use=["forest"])
        self.write("lake.json", lake.to_json())
        road.to_file("both.gpkg", layer="road")
        lake.to_file("both.gpkg", layer="lake")
        for number, (zones, keywords, cost) in enumerate((
                ([lake, frame(box(0, 3000, 1000, 4000))], {}, ROUND), ([lake, road], {}, 1500),
                ((lake, road), {}, 1500),
                ([(lake.geometry, 1.1)], {}, 3100), ((lake, 1.1), {}, 3100),
                ([(lake, math.inf), ([ROAD], 0.25)], {}, 750),
                ([("lake.json", "barrier"), (ROAD, 0.5)], {}, 1500),
                (["lake.json", self.folder / "lake.json"], {}, ROUND),
                ([box(0, 0, 9, 9), "lake.json"], {"zone_cost": 1.1}, 3100),
                (("lake.json", "lake.json"), {}, ROUND), ([(lake, None), (road, None)], {}, 1500),
                ([(uses, "use", {"forest": 1.1, "water": math.inf})], {}, 3100), ([(SQUARE, 3), (ROAD, 2)], {}, None),
                (uses, {"zone_cost": "use", "classes": pandas.Series({"forest": 1.1})}, 3100),
                (uses, {"zone_cost": "use", "classes": "forest=barrier"}, ROUND),
                ([lake, lake], {"zone_cost": 1.1}, 3100),
                ([SQUARE, (box(1500, -900, 1600, 1900), 2)], {"zone_cost": 1.1}, 3200),
                (pandas.DataFrame(lake), {}, ROUND),
                ([("both.gpkg", {"zone_layer": "lake"}), ("both.gpkg", {"zone_layer": "road", "zone_cost": 0.1})], {},
                 300),
                (None, {"within": box(-2000, -900, 3000, 900).difference(SQUARE)}, ROUND))):
            with self.subTest(number):
                if cost is None:  # geometries in a row are one layer, in which the highest cost holds
                    self.assertGreater(wsmt.solve(ENDS, zones=zones, effort="fast").weighted_length, ROUND - 1e-6)
                    continue
                self.assertAlmostEqual(wsmt.solve(ENDS, zones=zones, effort="fast", **keywords).weighted_length, cost)
        with self.assertRaisesRegex(wsmt.InputError, r"^zones\[1\]\[0\]: its cost"):
            wsmt.solve(ENDS, zones=[lake, frame(ROAD, cost=[-1])])
        self.assertRaisesRegex(TypeError, "layer, property, classes", wsmt.solve, ENDS, zones=[(uses, {"forest": 2})])

    def test_the_options_are_those_of_the_program(self):
        houses = frame(box(0, 0, 20, 20), box(50, 0, 80, 30), box(30, 40, 60, 60), crs=32632)
        houses.to_file("houses.gpkg")
        result = wsmt.solve(houses, centroids=True, zones=houses, inside="exit", clearance=2, effort="fast")
        self.assert_same(result, "houses.gpkg", "--centroids", "--zones=houses.gpkg", "--inside=exit", "--clearance=2",
                         "--effort=fast")
        self.assertEqual((result.exits.dtype.kind, result.exits.sum()), ("b", 3))
        with self.assertRaisesRegex(wsmt.InputError, "inside='exit' .* inside='skip'"):
            wsmt.solve([*ENDS, (1, 9)], zones=SQUARE)
        with self.assertWarnsRegex(wsmt.WsmtWarning, "left out: terminal 2$"):
            self.assertEqual(wsmt.solve([*ENDS, (1, 9)], zones=SQUARE, inside="skip").skipped[0]["y"], 9)


class Points(PackageTest):
    def setUp(self):
        super().setUp()
        self.sites = frame(*map(Point, [0, 400, 900, 400, 0], [0, 0, 900, 300, 300]), crs=32632)

    def names(self, points):
        return wsmt.solve(points, method="start").names

    def test_the_index_gives_the_names(self):
        plain = pandas.DataFrame({"x": self.sites.geometry.x, "y": self.sites.geometry.y})
        for table in (self.sites, self.sites.geometry, plain, plain.set_axis([0, 1], axis=1),
                      pandas.DataFrame(self.sites)):
            self.assertEqual(self.names(table), [""] * 5)
            self.assertEqual(self.names(table.drop(index=2)), ["0", "1", "3", "4"])
            self.assertEqual(self.names(table.set_axis(list("abcde"))), list("abcde"))
        for table in (self.sites, plain):
            named = table.assign(name=pandas.array(["A", pandas.NA, "C", "D", "E"], "string"))
            self.assertEqual(self.names(named), ["A", "", "C", "D", "E"])

    def test_records_that_hold_points(self):
        merged = pandas.DataFrame({"id": [1, 4], "weight": [1, 3]}).merge(self.sites.assign(id=range(1, 6)), on="id")
        self.assertEqual((type(merged), wsmt.solve(merged).weighted_length, wsmt.solve(merged).crs),
                         (pandas.DataFrame, 1000, "EPSG:32632"))
        for records in (merged.to_dict("records"), merged.itertuples(index=False),
                        merged.rename(columns={"geometry": "site"})):
            self.assertEqual(wsmt.solve(records).weighted_length, 1000)
        self.assertEqual(wsmt.solve(merged.assign(x=[0, 3], y=[0, 4])).length, 5)

    def test_a_collection_of_fiona(self):
        self.sites.assign(name=list("abcde")).to_file("sites.gpkg")
        frame(box(100, -50, 200, 350), crs=32632).to_crs(4326).to_file("lake.shp")
        with fiona.open("sites.gpkg") as sites, fiona.open("lake.shp") as lake:
            result = wsmt.solve(sites, zones=[(lake, 3)], effort="fast")
        self.assert_same(result, "sites.gpkg", "--zones", "lake.shp", "--zone-cost", "3", "--effort", "fast")
        self.assertEqual(result.names[:5], list("abcde"))

    def test_skipped_rows_take_their_weights_along(self):
        sites = pandas.DataFrame({"x": [0, None, 400], "y": [0, None, 300]})
        for points in (sites, self.write("gap.csv", "x,y\n0,0\nNA,NA\n400,300\n")):
            for weights in ([1, 9, 3], [1, math.nan, 3], [1, 3]):
                with self.assertWarnsRegex(wsmt.WsmtWarning, "skipped"):
                    self.assertEqual(wsmt.solve(points, weights, skip_missing=True).weighted_length, 1000)


class Results(PackageTest):
    def test_a_pickle_is_as_good_as_its_result(self):
        houses = frame(box(0, 0, 20, 20), box(50, 0, 80, 30), box(30, 40, 60, 60), crs=6933)
        for result, keywords in ((wsmt.solve(EXAMPLES / "buoys.csv", method="film"), {}),
                                 (wsmt.solve(EXAMPLES / "towns.csv", method="exact"), {}),
                                 (wsmt.solve(ROOT / "tests/cli/stored_1_1/space.start.fe", method="relax"),
                                  {"method": "relax"}),
                                 (wsmt.solve(houses, centroids=True, geodesic=True, zones=houses, inside="exit"),
                                  {"zones": houses, "inside": "exit"})):
            for protocol in (0, pickle.HIGHEST_PROTOCOL):
                twin = pickle.loads(pickle.dumps(result, protocol))
                for kind in ("json", "fe", "csv", "geojson", "svg", "html"):
                    result.save(f"a.{kind}")
                    twin.save(f"b.{kind}")
                    self.assertEqual(self.read(f"a.{kind}"), self.read(f"b.{kind}"))
            self.assertIn("<svg", twin._repr_svg_())
            self.assertEqual(wsmt.solve(twin, effort="fast", **keywords).length,
                             wsmt.solve(result, effort="fast", **keywords).length)

    def test_frames_of_edges_and_vertices(self):
        for points, crs in ((EXAMPLES / "buoys.csv", "EPSG:4326"),
                            (frame(Point(0, 0), Point(3, 4), crs=32632), "EPSG:32632"), ([(1, 2)], None)):
            result = wsmt.solve(points)
            edges, vertices = result.edges_frame(), result.vertices_frame()
            self.assertEqual((edges.crs, vertices.crs, len(edges)), (crs, crs, len(result.edges)))
            self.assertEqual(edges[["from", "to"]].to_numpy().tolist(), result.ids[result.edges].tolist())
            self.assertAlmostEqual(edges["cost"].sum(), result.weighted_length, 6)
            self.assertEqual([[*point.coords[0]] for point in vertices.geometry], result.points.tolist())
            self.assertEqual((vertices["terminal"].sum(), vertices["name"].fillna("").tolist()),
                             (result.terminals, result.names))
        self.assertEqual(wsmt.solve([*ENDS, (1, 9)], zones=SQUARE,
                                    inside="exit").edges_frame().query("exit")["length"].tolist(), [1])


main("ogr2ogr")
