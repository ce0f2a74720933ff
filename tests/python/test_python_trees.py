"""The package gives the programs' trees, and saves their files."""
import copy
import json
import math
import pickle
import shutil
import unittest
from xml.etree import ElementTree

from package import EXAMPLES, PackageTest, wsmt
from programs import ROOT, main

import geopandas
import numpy as np
import pandas
from shapely.geometry import MultiPoint, Point, box, mapping


def random_rows(count, heaviest, seed=1):
    rng = np.random.default_rng(seed)
    return np.column_stack([rng.uniform(0, 1000, (count, 2)), rng.integers(1, heaviest + 1, count)])


def buoys():
    table = pandas.read_csv(EXAMPLES / "buoys.csv", comment="#")
    return table, geopandas.GeoDataFrame(table[["name"]], geometry=geopandas.points_from_xy(table.lon, table.lat),
                                         crs=4326)


class Trees(PackageTest):
    def test_every_method(self):
        for count, heaviest in ((1, 1), (2, 9), (9, 77), (200, 1)):
            rows = random_rows(count, heaviest)
            for method in ("search", "exact", "film", "relax", "start"):
                with self.subTest(count=count, method=method):
                    result = wsmt.solve(rows[:, :2], rows[:, 2], method, effort="fast")
                    self.assert_same(result, self.write_rows(rows), "-m", method, "--effort", "fast")
                    self.assertEqual(result.points[:count].tolist(), rows[:, :2].tolist())
                    self.assertEqual(result.edges.shape, (len(result.points) - 1, 2))

    def test_options(self):
        rows = random_rows(40, 77)
        file = self.write_rows(rows)
        results = [wsmt.solve(rows, effort="fast", seed=seed, threads=1) for seed in (2, 2**64 - 1)]
        self.assert_same(results[0], file, "-m", "search", "--effort", "fast", "--seed", "2")
        self.assert_same(results[1], file, "-m", "search", "--effort", "fast", "--seed", str(2**64 - 1))
        self.assert_same(wsmt.solve(rows, method="film", tolerance=20), file, "--tolerance", "20")
        self.assertTrue(wsmt.solve(rows, effort="endless", time_limit=0.2).stopped_early)

    def test_a_proof_among_ties(self):
        rows = np.array([(x, y) for x in range(5) for y in range(5)])
        self.assert_same(wsmt.solve(rows, method="exact"), self.write_rows(rows), "-m", "exact")

    def test_every_kind_of_points(self):
        rows = random_rows(12, 9).round()
        xy, weights = rows[:, :2], rows[:, 2]
        frame = pandas.DataFrame({"weight": weights, "y": xy[:, 1], "x": xy[:, 0]})
        geometries = geopandas.points_from_xy(*xy.T)
        expected = wsmt.solve(rows, method="film").points.tolist()
        for points, its_weights in (
                (rows.tolist(), None), (xy.tolist(), iter(weights)), (map(tuple, rows), None), (list(xy), weights),
                (rows.astype(np.int16), None), (np.asfortranarray(rows), None), (rows.astype(">f4"), None),
                (rows.astype(object), None), (rows * [1, 1, 9], frame.weight), (np.ma.array(rows), None),
                (frame, None), (frame.rename(columns={"weight": 'a, "b"'}), 'a, "b"'), (pandas.DataFrame(rows), None),
                (frame.rename(columns={"weight": "age"}), weights), (frame.to_records(index=False), None),
                (frame.to_dict("records"), None), (frame.itertuples(index=False), None),
                (MultiPoint(xy), weights), ([Point(p) for p in xy], weights),
                (geopandas.GeoSeries(geometries), weights), (geometries, weights), (mapping(MultiPoint(xy)), weights),
                (geopandas.GeoDataFrame({"weight": weights, "day": pandas.Timestamp(0)}, geometry=geometries), None),
                (self.write_rows(rows), None), (wsmt.read("rows.json"), None), ("rows.json", weights)):
            with self.subTest(kind=type(points), weights=type(its_weights)):
                self.assertEqual(wsmt.solve(points, its_weights, "film").points.tolist(), expected)

    def test_degrees(self):
        table, frame = buoys()
        for result in (wsmt.solve(frame), wsmt.solve(table), wsmt.solve(json.loads(frame.to_json())),
                       wsmt.solve(table[["lon", "lat"]].to_numpy(), crs="lonlat"),
                       wsmt.solve(list(frame.geometry), crs=frame.crs), wsmt.solve(frame.geometry.values)):
            self.assert_same(result, EXAMPLES / "buoys.csv", "-m", "search")
        self.assertEqual(wsmt.solve(frame).names[:len(table)], table.name.tolist())
        with self.assertWarnsRegex(wsmt.WsmtWarning, "read as a plane; for degrees give crs='lonlat'"):
            self.assertIsNone(wsmt.solve(list(frame.geometry)).units)

    def test_the_system_of_a_frame(self):
        _, frame = buoys()
        metres = wsmt.solve(frame).length
        self.assertAlmostEqual(wsmt.solve(frame.to_crs(3857)).length / metres, 1, 9)
        self.assertEqual(wsmt.solve(frame.to_crs(32634)).crs, "EPSG:32634")
        own = wsmt.solve(frame.to_crs(f"+proj=aeqd +lat_0=70 +lon_0={frame.geometry.x.mean()} +datum=WGS84"))
        self.assertAlmostEqual(own.length / metres, 1, 3)
        with self.assertRaisesRegex(wsmt.InputError, "crs does not convert"):
            wsmt.solve(frame, crs=32634)

    def test_zones(self):
        sites, file = wsmt.read(EXAMPLES / "sites.csv"), EXAMPLES / "ground.geojson"
        frame = geopandas.read_file(file)
        lake, *others = frame.geometry
        for zones, key in ((file, None), (frame, None), (frame.rename(columns={"cost": "toll"}), "toll"),
                           (json.loads(file.read_text()), None), ([lake, *zip(others, frame.cost[1:])], None),
                           (frame.fillna({"cost": math.inf}).drop(columns="barrier"), None)):
            with self.subTest(kind=type(zones)):
                self.assert_same(wsmt.solve(sites, zones=zones, zone_cost=key, effort="fast"),
                                 EXAMPLES / "sites.csv", "--zones", file, "--effort", "fast")
        result = wsmt.solve([(-2, 0), (2, 0)], zones=box(-1, -1, 1, 1))
        self.assertEqual((result.bends, result.steiner_points), (2, 0))
        self.assertAlmostEqual(result.length, 2 + 2 * math.sqrt(2))
        self.assertAlmostEqual(wsmt.solve([(-2, 0), (2, 0)], zones=(box(-1, -1, 1, 1), 0.5)).weighted_length, 3)

    @unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
    def test_zones_in_another_system(self):
        ends = geopandas.GeoSeries([Point(14.9, 50), Point(15.1, 50)], crs=4326)
        lake = geopandas.GeoSeries([box(14.99, 49.95, 15.01, 50.05)], crs=4326)
        length = wsmt.solve(ends, zones=lake).length
        self.assertGreater(length, 1.2 * wsmt.solve(ends).length)
        self.assertAlmostEqual(wsmt.solve(ends, zones=lake.to_crs(32633)).length / length, 1, 6)

    def test_reading(self):
        towns = wsmt.read(EXAMPLES / "towns.csv")
        self.assertEqual((len(towns), towns.names[0], towns.points[0].tolist(), towns.weights[0], towns.edges.shape),
                         (16, "Alder", [8, 62], 2, (0, 2)))
        self.write("odd.txt", "7;1,5;2\n8;;\n9;3;4\n")
        with self.assertWarnsRegex(wsmt.WsmtWarning, "odd.txt:2: 1 row"):
            odd = wsmt.read("odd.txt", columns="id,x,y", decimal="comma", skip_missing=True, crs=32633)
        self.assertEqual((odd.points.tolist(), odd.crs), ([[1.5, 2], [3, 4]], "EPSG:32633"))
        self.call("wsmt2fe", EXAMPLES / "buoys.csv", "-o", "st.fe")
        self.assertEqual(wsmt.read("st.fe").points.tolist(), wsmt.read(EXAMPLES / "buoys.csv").points.tolist())
        for file in (ROOT / "tests/cli/stored").glob("*.fe"):
            network = wsmt.read(file)
            self.assertEqual(len(network.edges), len(network) - 1)
            self.assert_same(wsmt.solve(network, method="relax"), file, "-m", "relax")
            self.assertEqual(network.fixed.sum(), wsmt.solve(network, method="start").terminals)

    def test_a_network_in_space(self):
        self.write("space.fe", "string\nvertices\n1 0 0 0 fixed\n2 2 0 1 fixed\n3 0 2 2 fixed\n4 1 1 0\n"
                               "edges\n1 1 4\n2 2 4\n3 3 4 density 1.5\n")
        self.assertEqual(wsmt.read("space.fe").points.shape, (4, 3))
        self.assert_same(wsmt.solve("space.fe", method="relax"), "space.fe", "-m", "relax")

    def test_going_on_from_a_result(self):
        film = wsmt.solve(random_rows(9, 9), method="film")
        film.save("film.json")
        self.assert_same(wsmt.solve(film, effort="fast"), "film.json", "-m", "search", "--effort", "fast")


class Results(PackageTest):
    def setUp(self):
        super().setUp()
        self.tree = wsmt.solve(EXAMPLES / "buoys.csv", method="film")

    def test_text_formats(self):
        for extension in ("fe", "json", "csv", "geojson", "svg", "html"):
            self.tree.save(self.folder / f"ours.{extension}")
            self.call("wsmt-run", EXAMPLES / "buoys.csv", "--no-check", "-o", f"theirs.{extension}")
            self.assertEqual(self.read(f"ours.{extension}"),
                             self.read(f"theirs.{extension}").replace("--no-check was given", "not asked for"))

    @unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
    def test_gis_formats(self):
        for saved, opened in (("t.gpkg", "t.gpkg"), ("t.shp", "t_vertices.shp"), ("t.kml", "t.kml")):
            self.tree.save(saved)
            with self.assertWarnsRegex(wsmt.WsmtWarning, "are skipped"):
                np.testing.assert_allclose(wsmt.read(opened).points, self.tree.points[:self.tree.terminals])
        self.assertEqual(len(geopandas.read_file("t.gpkg", layer="edges")), len(self.tree.edges))

    def test_a_failed_save_loses_nothing(self):
        original = self.write("mine.csv", "x,y\n0,0\n3,4\n").read_text()
        for points in ("mine.csv", wsmt.read("mine.csv")):
            with self.assertRaisesRegex(ValueError, "would overwrite an input"):
                wsmt.solve(points).save(self.folder / "mine.csv")
        self.assertEqual(self.read("mine.csv"), original)
        self.assertRaisesRegex(OSError, "no/t.csv: cannot write", self.tree.save, "no/t.csv")
        self.assertRaisesRegex(ValueError, "must end in .fe", self.tree.save, "t.png")
        self.assertRaisesRegex(ValueError, "null", self.tree.save, "mine.csv\0.svg")

    def test_geopandas_takes_it(self):
        frame = geopandas.GeoDataFrame.from_features(self.tree, crs=self.tree.crs)
        lines = frame[frame.geom_type == "LineString"]
        self.assertEqual((len(frame) - len(lines), len(lines)), (len(self.tree.points), len(self.tree.edges)))
        self.assertAlmostEqual(lines["cost"].sum() / self.tree.weighted_length, 1, 12)

    def test_showing(self):
        self.assertEqual(ElementTree.fromstring(self.tree._repr_svg_()).tag, "{http://www.w3.org/2000/svg}svg")
        self.assertIn(f"{self.tree.length:.6f}", str(self.tree))
        self.assertIn("14 terminals", repr(self.tree))
        self.assertIsNone(wsmt.solve(random_rows(20001, 1), method="start")._repr_svg_())

    def test_copies(self):
        self.assertRaises(ValueError, self.tree.points.fill, 0)
        for twin in (copy.copy(self.tree), copy.deepcopy(self.tree)):
            self.assertEqual(twin.__geo_interface__, self.tree.__geo_interface__)
        pickled = pickle.loads(pickle.dumps(self.tree))
        self.assertEqual((pickled.edges.tolist(), str(pickled)), (self.tree.edges.tolist(), str(self.tree)))


@unittest.skipUnless(shutil.which("evolver"), "Evolver is not installed")
class Evolver(PackageTest):
    def test_it_agrees(self):
        for method in ("film", "search"):
            result = wsmt.solve("points.txt", method=method, check=True)
            self.assertEqual(result.check["status"], "agree")
            self.assertAlmostEqual(result.check["evolver"]["length"], result.length, 6)
        self.assertEqual(wsmt.solve("points.txt", method="film", engine="evolver").engine, "evolver")
        self.assertEqual(wsmt.solve("points.txt").check["status"], "skipped")

    def test_it_can_differ_or_fail(self):
        self.call("wsmt2fe", "points.txt", "-o", "st.fe")
        self.write("lazy", self.read("h").replace("if not h_changes then blow;", ""))
        with self.assertRaisesRegex(wsmt.CheckError, "the engines differ") as caught:
            wsmt.solve("st.fe", method="film", check=True, script="lazy")
        self.assertEqual(caught.exception.result.check["status"], "differ")
        self.assertRaises(wsmt.EvolverError, wsmt.solve, "st.fe", check=True, evolver=self.folder / "absent")
        with self.assertRaisesRegex(wsmt.EvolverError, "timed out"):
            wsmt.solve("st.fe", check=True, evolver=self.script("slow", "sleep 100"), evolver_timeout=0.1)


main()
