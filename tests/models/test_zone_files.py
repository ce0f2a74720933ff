"""--zones from the command line: its files, messages and outputs, with GDAL and Evolver as judges."""
import csv
import json
import math

import ground
from layers import LayerTest, feature, oblong
from programs import ROOT, main

SITES, GROUND = ROOT / "examples/sites.csv", ROOT / "examples/ground.geojson"
ROUND_BLOCK = 2 + 2 * math.sqrt(5)
BLOCK = [oblong(-1, -1, 1, 2)]


class ZoneTest(LayerTest):
    def setUp(self):
        super().setUp()
        self.write("two.csv", "name,x,y\nWest,-3,0\nEast,3,0\n")

    def zones(self, *features):
        return "--zones", self.layer("z.geojson", *features)


class Reading(ZoneTest):
    def test_every_way_to_say_barrier(self):
        for properties in ({}, {"barrier": True, "cost": 1}, {"cost": None}, {"BARRIER": 1, "cost": 1}, {"cost": ""}):
            self.assertAlmostEqual(self.cost("two.csv", *self.zones(feature(BLOCK, **properties))), ROUND_BLOCK)

    def test_costs_and_blemishes(self):
        ring = BLOCK[0]
        for zone in (feature(BLOCK, cost=1.1, barrier=False), feature([ring[::-1]], COST="1.1"),
                     feature([ring[:2] + ring[1:4]], cost=1.1), feature([[[*p, 50] for p in ring]], cost=1.1),
                     feature([[oblong(-1, -1, 0, 2)], [oblong(0, -1, 1, 2)]], "MultiPolygon", cost=1.1)):
            self.assertAlmostEqual(self.cost("two.csv", *self.zones(zone)), 6.2)
        self.assertAlmostEqual(self.cost("two.csv", *self.zones(feature(BLOCK, toll=0.5)), "--zone-cost", "toll"), 5)
        self.assertIn("they have 'toll'", self.refusal("two.csv", "--zones", "z.geojson", "--zone-cost", "tol"))

    def test_a_fault_names_its_file_line_and_feature(self):
        far = feature([[oblong(7, 7, 8, 8)], [oblong(9, 9, 10, 10)]], "MultiPolygon")
        for zone, cause in ((feature(BLOCK, cost=0), "positive"), (feature(BLOCK, cost="dear"), "dear"),
                            (feature(BLOCK, cost=True), "positive"), (feature(BLOCK[0]), "list of rings"),
                            (feature(BLOCK, "Circle"), "no type of geometry"),
                            (feature([oblong(2, -1, 4, 1)]), "of two.csv at (3, 0) lies inside"),
                            (feature([oblong(1, -2, 5, 2), oblong(2, -1, 4, 1)]), "at (3, 0) is walled off")):
            message = self.refusal("two.csv", *self.zones(far, zone))
            self.assertTrue(message.startswith("z.geojson:3: feature 2"), message)
            self.assertIn(cause, message)
        self.assertIn("East", message)

    def test_what_is_refused_has_a_remedy(self):
        zones = self.zones(feature(BLOCK))
        for method in ("film", "exact", "relax"):
            self.assertIn("--method search", self.refusal("two.csv", *zones, "-m", method, status=2))
        self.assertIn("--check", self.refusal("two.csv", *zones, "-m", "start", "--engine", "evolver", status=2))
        self.assertIn("overwrite", self.refusal("two.csv", *zones, "-o", "z.geojson", status=2))
        self.assertIn("--zones", self.refusal("two.csv", "--zone-cost", "toll", status=2))
        self.assertRegex(self.refusal("points.txt", *zones), "^points.txt:2: .*equal weight.*--columns")
        self.assertIn("GeoJSON", self.refusal("two.csv", "--zones", "points.txt"))
        many = self.write("many.txt", "".join(f"{i + 5} {i % 7}\n" for i in range(100001)))
        self.assertIn("at most 100000", self.refusal(many, *zones))

    def test_warnings(self):
        for features, warning in (([feature([oblong(500, 0, 501, 1)])], "nowhere near"), ([], "no zones"),
                                  ([feature(BLOCK), feature([0, 0], "Point")], "1 skipped"),
                                  ([feature(BLOCK), feature(BLOCK[0], "LineString", cost=2)], "has no effect"),
                                  ([feature(BLOCK, barrier="maybe", cost=2)], "'maybe', which is neither")):
            self.assertIn(warning, self.call("wsmt-run", "two.csv", *self.zones(*features), "--no-check").stderr)
        self.assertEqual(self.call("wsmt-run", "two.csv", *self.zones(feature(BLOCK)), "--no-check").stderr, "")


class Maps(ZoneTest):
    def test_gis_files_in_any_system(self):
        self.write("sites.csv", "lon,lat\n9.0,50.0\n9.06,50.0\n9.03,50.05\n")
        zones = self.zones(feature([oblong(9.02, 49.99, 9.04, 50.02)], barrier=True),
                           feature([oblong(9.0, 50.025, 9.06, 50.035)], cost=2))
        expected = self.cost("sites.csv", *zones)
        self.assertGreater(expected, self.cost("sites.csv", "-m", "search") + 1000)
        for name, *options in (("z.gpkg",), ("z.shp",), ("z.kml",), ("utm.gpkg", "-t_srs", "EPSG:32632"),
                               ("merc.shp", "-t_srs", "EPSG:3857"), ("utm.geojson", "-t_srs", "EPSG:32632")):
            self.call("ogr2ogr", *options, name, "z.geojson")
            self.assertAlmostEqual(self.cost("sites.csv", "--zones", name) / expected, 1, 4, name)
        self.call("ogr2ogr", "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-s_srs", "EPSG:4326",
                  "-oo", "KEEP_GEOM_COLUMNS=NO", "-t_srs", "EPSG:32632", "-update", "z.gpkg", "sites.csv")
        self.assertAlmostEqual(self.cost("z.gpkg", "--zones", "z.gpkg") / expected, 0.9996, 4)
        self.call("ogr2ogr", "-update", "-nln", "more", "z.gpkg", "z.geojson")
        self.assertIn("--zone-layer NAME", self.refusal("sites.csv", "--zones", "z.gpkg"))
        self.assertAlmostEqual(self.cost("sites.csv", "--zones", "z.gpkg", "--zone-layer", "more"), expected, 5)

    def test_degrees_are_measured_on_the_ground_and_open_no_gaps(self):
        # The second barrier's corners lie on a side of the first, which is a curve in the plane.
        self.write("sites.csv", "lon,lat\n178.5,60.0\n-178.5,60.0\n")
        zones = self.zones(feature([oblong(179, 60, -179, 60.2)]), feature([oblong(179.3, 59.5, 180.4, 60)]),
                           feature([oblong(-5, -65, 5, -55)]))
        result = self.result("sites.csv", *zones, "--effort=fast", "--check")
        self.assertAlmostEqual(result["weighted_length"] / ground.length_of(result), 1, 9)
        self.assertAlmostEqual(max(vertex["y"] for vertex in result["vertices"]), 60.2, 6)
        self.assertIn("not on the globe", self.refusal("sites.csv", *self.zones(feature([oblong(0, 0, 900, 900)]))))


class Outputs(ZoneTest):
    def setUp(self):
        super().setUp()
        self.arguments = (SITES, "--zones", GROUND, "--effort", "fast")

    def test_each_piece_has_its_factor(self):
        result = self.result(*self.arguments, "--check", *(f"-ot.{end}" for end in "csv geojson fe svg gpkg".split()))
        self.assertEqual((result["method"], result["check"]["status"]), ("search", "agree"))
        self.assertEqual(len(result["vertices"]), result["terminals"] + result["steiner_points"] + result["bends"])
        self.assertEqual(set(result["factors"]), {0.6, 1, 2})
        rows = list(csv.DictReader(self.read("t.csv").splitlines()))
        features = json.loads(self.read("t.geojson"))["features"]
        lines = [one["properties"] for one in features if "from" in one["properties"]]
        for pieces in (rows, lines):
            self.assertEqual([float(piece["factor"]) for piece in pieces], result["factors"])
            for cost in (lambda p: float(p["cost"]), lambda p: float(p["factor"]) * float(p["length"])):
                self.assertAlmostEqual(sum(map(cost, pieces)), result["weighted_length"])
        self.assertIn("factor (Real) = 0.6", self.call("ogrinfo", "-al", "t.gpkg").stdout)
        self.assertAlmostEqual(self.result("t.fe", "-m", "relax", "--engine", "evolver")["energy"],
                               result["weighted_length"], 5)
        for text in ('id="zones"', "barrier", "cost \u00d7 0.6", f"bends: {result['bends']}"):
            self.assertIn(text, self.read("t.svg"))

    def test_a_result_can_be_resumed(self):
        first = self.result(*self.arguments, "--no-check", "-o", "t.fe", "-o", "t.json")
        for name in ("t.fe", "t.json"):
            again = self.result(name, *self.arguments[1:], "--time-limit", "1e-6", "--check")
            self.assertEqual(again["terminals"], first["terminals"])
            self.assertLessEqual(again["weighted_length"], first["weighted_length"] * (1 + 1e-12))
        self.assertIn("without --zones", self.call("wsmt2fe", "t.fe", "--no-script").stderr)

    def test_the_start_is_checked_too(self):
        result = self.result(*self.arguments, "-m", "start", "--check")
        self.assertEqual(result["weighted_length"], result["start"]["weighted_length"])
        self.assertAlmostEqual(result["check"]["evolver"]["energy"], result["weighted_length"], 6)

    def test_the_cross_check_can_fail(self):
        liar = self.script("liar", "sed -i 's/density 0.6/density 0.7/' st.fe\nexec evolver \"$@\"")
        loose = self.script("loose", "sed -i 's/^2 1250 800 /2 1250 1000 /' st.fe\nexec evolver \"$@\"")
        for evolver, difference in ((liar, "the energy is"), (loose, "moved")):
            done = self.call("wsmt-run", *self.arguments, "--check", "--evolver", evolver, status=3)
            self.assertIn(difference, done.stdout)


if __name__ == "__main__":
    main("ogr2ogr", "evolver", "GeodSolve")
