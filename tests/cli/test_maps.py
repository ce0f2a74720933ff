"""Points in degrees, with GeographicLib's own program as the judge of lengths."""
import csv
import json
import re
import shutil

import ground
from programs import ROOT, ProgramTest, main

BUOYS = ROOT / "examples/buoys.csv"


class Maps(ProgramTest):
    def solved(self, points, *options):
        return self.result(self.write("p.csv", ground.table(points)), "--no-check", *options)

    def test_the_tree_beats_the_geodesic_spanning_tree_anywhere(self):
        for name, region in {**ground.REGIONS, "pole": (-180, 180, 86, 90)}.items():
            with self.subTest(name):
                points = ground.places(region, 80, 1)
                result = self.solved(points, "-m", "search")
                self.assertEqual(result["units"], "geodesic metres")
                self.assertEqual([(vertex["x"], vertex["y"]) for vertex in result["vertices"][:80]], points)
                self.assertAlmostEqual(result["length"] / ground.length_of(result), 1, 9)
                self.assertLess(result["length"], 0.985 * ground.spanning_length(points))

    def test_the_whole_world_gives_a_tree_and_a_warning(self):
        for seed in range(10):
            file = self.write("p.csv", ground.table(ground.places((-180, 180, -90, 90), 4 + seed, seed)))
            done = self.call("wsmt-run", file, "-m", "search", "--no-check", "--json")
            self.assertRegex(done.stderr, r"warning: .* varies by [0-9.]+ %")
            result = json.loads(done.stdout)
            self.assertAlmostEqual(result["length"] / ground.length_of(result), 1, 9)
            self.assertLessEqual(result["length"], min(result["start"]["length"], result["film"]["length"]) + 1e-6)

    def test_every_method_and_output_by_way_of_the_datafile(self):
        self.assertIn("geodesic metres", self.call("wsmt2fe", BUOYS, "-o", "st.fe").stderr)
        check = "--check" if shutil.which("evolver") else "--no-check"
        for method in ("start", "film", "relax", "search", "exact"):
            outputs = [f"--output=t.{kind}" for kind in ("json", "csv", "geojson", "svg", "html")]
            self.assertIn("geodesic metres", self.call("wsmt-run", "st.fe", "-m", method, check, *outputs).stdout)
            result, direct = json.loads(self.read("t.json")), self.result(BUOYS, "-m", method, check)
            self.assertEqual((result["vertices"], result["length"]), (direct["vertices"], direct["length"]))
            self.assertAlmostEqual(result["length"], ground.length_of(result), 3)
            rows = list(csv.DictReader(self.read("t.csv").splitlines()))
            self.assertAlmostEqual(sum(float(row["length"]) for row in rows), result["length"], 6)
            self.assertTrue(all(17 < float(row["to_x"]) < 20 for row in rows))
            features = json.loads(self.read("t.geojson"))["features"]
            self.assertEqual([feature["geometry"]["coordinates"] for feature in features[:len(result["vertices"])]],
                             [[vertex["x"], vertex["y"]] for vertex in result["vertices"]])

    def test_evolver_gives_the_same_ground_totals_and_can_differ(self):
        if not shutil.which("evolver"):
            self.skipTest("Evolver is absent")
        rows = "".join(f"{lon},{lat},{1 + 7 * i % 9}\n"
                       for i, (lon, lat) in enumerate(ground.places(ground.REGIONS["continent"], 20, 2)))
        file = self.write("p.csv", "lon,lat,weight\n" + rows)
        ours, theirs = self.result(file, "--check"), self.result(file, "--engine", "evolver")
        for key in ("length", "weighted_length", "film_weighted_length"):
            self.assertAlmostEqual(theirs[key] / ours[key], 1, 7)
        self.write("idle", '#include "st.fe"\nread\nfilm_done := 1\n')
        self.call("wsmt-run", file, "--check", "--script", "idle", status=3)

    def test_a_search_resumes_on_the_ground(self):
        rows = "".join(f"{lon},{lat},{1 + 31 * i % 77}\n"
                       for i, (lon, lat) in enumerate(ground.places(ground.REGIONS["continent"], 25, 3)))
        options = "-m", "search", "--effort", "fast", "--no-check"
        first = self.result("-", *options, "-o", "t.json", "-o", "t.fe", input="lon,lat,weight\n" + rows)
        for stored in ("t.json", "t.fe"):
            again = self.result(stored, *options, "--time-limit", "0.001")
            self.assertLessEqual(again["weighted_length"], first["weighted_length"] * (1 + 1e-12))

    def test_a_datafile_in_degrees_is_checked_in_metres(self):
        self.call("wsmt2fe", BUOYS, "--crs", "plane", "-o", "old.fe")
        self.assertNotIn("units", self.result("old.fe"))
        result = self.result("old.fe", "--crs", "lonlat")
        self.assertAlmostEqual(result["length"], ground.length_of(result), 3)
        self.assertNotEqual(result["check"]["status"], "differ")

    def test_an_edge_is_cut_at_the_date_line(self):
        for points, seams in (([(179, 10), (-178, 13)], (180, -180)), ([(359, 10), (2, 13)], (360, 0))):
            self.solved(points, "-o", "t.geojson")
            parts = json.loads(self.read("t.geojson"))["features"][-1]["geometry"]["coordinates"]
            self.assertEqual(sorted(sorted(map(tuple, part)) for part in parts),
                             [[(seams[1], 11), points[1]], [points[0], (seams[0], 11)]])

    def test_tsplib_keeps_its_numbers_and_lands_on_the_map(self):
        file = self.write("p.tsp", "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 16.30 96.15\n2 17.00 -0.45\n")
        self.assertEqual(self.result(file, "-o", "t.geojson")["vertices"][0]["x"], 16.3)
        lon, lat = json.loads(self.read("t.geojson"))["features"][0]["geometry"]["coordinates"]
        self.assertEqual((round(lon, 9), round(lat, 9)), (96.25, 16.5))

    def test_the_scale_bar_is_true(self):
        length = self.solved([(10, 60), (11, 60)], "-o", "t.svg")["length"]
        svg = self.read("t.svg")
        width, kilometres = re.search(r'id="scale-bar" d="[^h]*h-([0-9.]+).*?>([0-9.]+) km<', svg).groups()
        left, right = map(float, re.findall(r'<circle cx="([0-9.]+)"', svg)[:2])
        self.assertAlmostEqual((right - left) / float(width) * float(kilometres) * 1000 / length, 1, 2)

    def test_without_gdal_the_package_is_named(self):
        self.environment["WSMT_GDAL"] = "absent.so"
        self.assertIn("gdal-bin", self.call("wsmt-run", self.write("p.kml", "<kml></kml>"), status=1).stderr)
        done = self.call("wsmt-run", BUOYS, "-o", "t.gpkg", status=1)
        self.assertEqual((done.stdout, "gdal-bin" in done.stderr), ("", True))


main("GeodSolve")
