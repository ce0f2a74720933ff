"""toy.hpp, with no other change than its entry in the list, works in the program, in Python and in every format."""
import csv
import json
import math
import os
import shutil
import sys
import unittest
from xml.etree import ElementTree

from programs import BUILD, ProgramTest, main

PRELOAD = os.environ.pop("LD_PRELOAD", "")
TOY = BUILD / "toy"
# Stretched by 2, these are the corners of a square.
CORNERS = "0 0\n2 0\n2 1\n0 1\n"
COST = 2 + 2 * math.sqrt(3)


class Toy(ProgramTest):
    def setUp(self):
        super().setUp()
        self.environment["PATH"] = f"{TOY}:{self.environment['PATH']}"
        self.write("points.txt", CORNERS)

    def test_the_help_and_the_summary(self):
        self.assertRegex(self.call("wsmt-run", "--help").stdout, r"Toy:\s+--furrows FACTOR +What a step")
        summary = self.call("wsmt-run", "points.txt", "--furrows", "2").stdout
        self.assertIn("4 terminals, 2 Steiner points (method search", summary)
        self.assertRegex(summary, rf"weighted length +6.000000 +{COST:.6f}.*\nway north or south +2.000000 ")
        self.assertIn("the engines agree" if shutil.which("evolver") else "skipped", summary)
        self.assertNotIn("furrows", self.call(BUILD / "wsmt-run", "--help").stdout)

    def test_every_text_format_and_picture(self):
        kinds = "json", "csv", "geojson", "fe", "svg", "html"
        self.call("wsmt-run", "points.txt", "--furrows", "2", *(f"--output=tree.{kind}" for kind in kinds))
        result = json.loads(self.read("tree.json"))
        self.assertAlmostEqual(result["weighted_length"], COST)
        self.assertEqual((result["degrees"], len(result["toils"])), ([1, 1, 1, 1, 3, 3], 5))
        self.assertEqual(result["start"]["northing"], 2)
        rows = list(csv.DictReader(self.read("tree.csv").splitlines()))
        self.assertEqual([float(row["toil"]) for row in rows], result["toils"])
        self.assertAlmostEqual(sum(float(row["cost"]) for row in rows), COST)
        self.assertEqual({row[f"{end}_degree"] for row in rows for end in ("from", "to")}, {"1", "3"})
        features = [feature["properties"] for feature in json.loads(self.read("tree.geojson"))["features"]]
        self.assertEqual([own.get("degree") or own["toil"] for own in features], result["degrees"] + result["toils"])
        figure = ElementTree.fromstring(self.read("tree.svg"))
        self.assertEqual(len(figure.find("*[@id='field']")), 1)
        self.assertLessEqual({"field", "way north or south"}, set(figure.itertext()))
        self.assertIn('"caption":"field"', self.read("tree.html"))
        self.assertAlmostEqual(self.result("tree.fe", "-m", "relax", "--no-check")["start"]["energy"], COST)
        for saved in ("tree.fe", "tree.json"):
            self.assertAlmostEqual(self.result(saved, "--furrows", "2", "-m", "start")["weighted_length"], COST)

    @unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
    def test_degrees_and_gis_files(self):
        self.write("map.csv", "lon,lat\n10,50\n10.02,50\n10.02,50.01\n10,50.01\n")
        result = self.result("map.csv", "--furrows", "1", "-o", "tree.gpkg", "-o", "tree.shp", "-o", "tree.kml")
        self.assertAlmostEqual(result["weighted_length"], self.result("map.csv", "-m", "search")["length"], 3)
        for file in ("tree.gpkg", "tree.shp", "tree.kml"):
            self.assertRegex(self.call("ogrinfo", "-al", file).stdout, r"toil \(\w+\) = 1")

    def test_refusals_follow_from_what_its_solvers_support(self):
        self.write("weighted.txt", "0 0 1\n1 1 2\n")
        self.write("many.txt", "".join(f"{i * i} {i}\n" for i in range(101)))
        for arguments, status, message in (
                (["points.txt", "-m", "film"], 2,
                 "the method film cannot cross furrows; use --method search or start, or leave --furrows out"),
                (["points.txt", "--engine", "evolver"], 2, "Evolver cannot cross furrows; leave --engine out"),
                (["points.txt", "-m", "start", "--check"], 2, "Evolver cannot confirm"),
                (["points.txt", "--zones", "ground.geojson"], 2, "together: --zones, --furrows; leave one out"),
                (["weighted.txt"], 1, "weighted.txt:2: --furrows needs terminals of equal weight"),
                (["many.txt"], 1, "many.txt:101: --furrows takes at most 100 terminals")):
            self.assertIn(message, self.call("wsmt-run", "--furrows", "2", *arguments, status=status).stderr)
        self.assertIn("'0' is not a factor", self.call("wsmt-run", "points.txt", "--furrows", "0", status=2).stderr)

    @unittest.skipUnless((TOY / "wsmt").exists(), "the package is not built")
    def test_python(self):
        self.environment |= {"PYTHONPATH": str(TOY), "LD_PRELOAD": PRELOAD}
        printed = self.call(sys.executable, "-B", "-c", """if True:
            import inspect, wsmt
            tree = wsmt.solve([(0, 0), (2, 0), (2, 1), (0, 1)], furrows=2)
            tree.save("tree.csv")
            print(round(tree.weighted_length, 6), len(tree.edge_columns["toil"]), max(tree.vertex_columns["degree"]),
                  tree.figures["start"]["northing"], "field" in tree._repr_svg_(),
                  "furrows" in inspect.signature(wsmt.solve).parameters, "furrows: What a step" in wsmt.solve.__doc__)
            try:
                wsmt.solve([(0, 0), (1, 1)], method="film", furrows=2)
            except ValueError as error:
                print(error)""").stdout
        self.assertEqual(printed, f"{COST:.6f} 5 3.0 2.0 True True True\nthe method film cannot cross furrows; "
                                  "use method='search' or 'start', or leave furrows out\n")
        self.assertIn(",toil\n", self.read("tree.csv"))


main(TOY)
