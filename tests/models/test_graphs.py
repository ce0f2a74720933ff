"""Graph files, as users run them."""
import csv
import json
import math
import random
import xml.etree.ElementTree as ElementTree

from lines import graph_cost, graph_text, read_graph
from programs import SHARED, ProgramTest, main

# Three terminals, each 5 from the others and 3 from a fourth vertex; with a loop, and a dearer parallel edge.
EDGES = [(10, 20, 5), (20, 30, 5), (10, 30, 5), (40, 10, 4), (10, 40, 3), (20, 40, 3), (30, 40, 3), (40, 40, 1)]
TERMINALS = [30, 10, 20]
SQUARE = [(1, 2, 7), (2, 3, 7), (3, 4, 7), (4, 1, 9)]
CORNERS = "SECTION Coordinates\nDD 1 0 0\nDD 2 1 0\nDD 3 1 1\nDD 4 0 1\nEND\n"


class Graphs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("star.gr", graph_text(EDGES, TERMINALS))

    def refusal(self, text, *options, status=1):
        return self.call("wsmt-run", self.write("bad.gr", text).name, *options, status=status).stderr

    def test_the_result_has_the_ids_and_the_edges_of_the_file(self):
        result = self.result("star.gr")
        self.assertEqual(graph_cost(result, EDGES, TERMINALS), 9)
        self.assertEqual([result[key] for key in ("method", "optimal", "lower_bound", "steiner_points")],
                         ["search", True, 9, 1])
        self.assertEqual(result["vertices"][0], {"id": 30, "weight": 1, "terminal": True})
        start = self.result("star.gr", "-m", "start")
        self.assertEqual((graph_cost(start, EDGES, TERMINALS), result["start"]["weighted_length"]), (10, 10))
        self.assertEqual(self.result("-", input=self.read("star.gr"))["weighted_length"], 9)
        alone = self.result(self.write("one.gr", graph_text(EDGES, [50])), "-o", "one.svg")
        self.assertEqual((alone["edges"], alone["weighted_length"], alone["optimal"]), ([], 0, True))

    def test_an_stp_file_with_coordinates_is_points_unless_it_is_asked_for_as_a_graph(self):
        text = graph_text(SQUARE, [1, 2, 3, 4], CORNERS)
        done = self.call("wsmt-run", self.write("square.stp", text), "--json", "--no-check")
        self.assertAlmostEqual(json.loads(done.stdout)["length"], 1 + math.sqrt(3))
        self.assertIn("--graph keeps to them", done.stderr)
        for arguments in (["square.stp", "--graph"], [self.write("square.gr", text)]):
            result = self.result(*arguments, "-o", "tree.geojson", "-o", "tree.fe")
            self.assertEqual((result["weighted_length"], result["vertices"][2]["x"]), (21, 1))
            self.assertEqual(len(json.loads(self.read("tree.geojson"))["features"]), 7)
        self.assertIn("4 terminals", self.call("wsmt2fe", "square.gr").stderr)
        self.assertIn("wsmt-run takes it as a graph", self.call("wsmt2fe", "star.gr", status=1).stderr)

    def test_what_steinlib_and_pace_add(self):
        head = '33D32945 STP File, STP Format Version 1.0\nSECTION Comment\nName "x"\nEND\n'
        self.assertEqual(self.result(self.write("a.stp", head + graph_text(SQUARE, [1, 3])))["weighted_length"], 14)
        hint = "SECTION Tree Decomposition\ns td 1 4 4\nb 1 1 2 3 4\nEND\n"
        self.assertEqual(self.result(self.write("b.gr", graph_text(SQUARE, [1, 3], hint)))["weighted_length"], 14)
        rooted = graph_text(SQUARE, [1, 2], CORNERS).replace("T 1", "Root 3\nT 1")
        self.assertEqual(self.result(self.write("c.stp", rooted))["weighted_length"], 14)
        cube = graph_text(SQUARE, [1, 3], "SECTION Coordinates\nDDD 1 0 0 0\nEND\n")
        self.assertIn("d.stp:16: warning: vertex 1 has no line 'DD",
                      self.call("wsmt-run", self.write("d.stp", cube)).stderr)

    def test_faults_are_placed(self):
        good = graph_text(SQUARE, [1, 3])
        for old, new, cause in [("E 2 3 7", "E 2 3 -7", "5: the weight is -7"),
                                ("E 2 3 7", "E 2 3 x", "5: the weight is"),
                                ("E 2 3 7", "E 2 3 nan", "5: the weight is"), ("E 2 3 7", "E 2 3", "5: expected 'E"),
                                ("E 2 3 7", "E 2 5 7", "5: the vertex is"), ("E 2 3 7", "E 0 3 7", "5: the vertex is"),
                                ("E 2 3 7", "A 2 3 7", "5: directed graphs"), ("T 3", "TP 3 5", "13: expected 'T"),
                                ("E 2 3 7\n", "", "15: the instance has 4 edges, but lists 3"),
                                ("Terminals 2\nT 1\nT 3\n", "", "13: the graph has no terminals"),
                                ("EOF", "SECTION MaximumDegrees\nMD 1\nEND", "16: the section"),
                                ("T 3\nEND\n\nEOF\n", "T 3\n", "13: the section")]:
            self.assertIn("bad.gr:" + cause, self.refusal(good.replace(old, new)))

    def test_a_terminal_that_cannot_be_reached_is_named(self):
        self.assertEqual(self.refusal(graph_text([*SQUARE, (5, 6, 1)], [6, 1, 3])),
                         "bad.gr:13: terminal 6 cannot be reached from terminal 1; add an edge, or leave it out\n")

    def test_what_does_not_go_with_a_graph(self):
        text = self.read("star.gr")
        self.assertIn("use --method search or start", self.refusal(text, "-m", "film", status=2))
        self.assertIn("leave --zones out", self.refusal(text, "--zones", "points.txt", status=2))
        self.assertIn("leave --check out", self.refusal(text, "--check", status=2))
        self.assertIn("leave --crs out", self.refusal(text, "--crs", "lonlat"))
        for extension in ("fe", "geojson", "gpkg", "shp", "kml"):
            self.assertIn("needs coordinates", self.refusal(text, "-o", "tree." + extension))
        self.assertIn("this is no graph", self.call("wsmt-run", "points.txt", "--graph", status=1).stderr)

    def test_outputs_without_coordinates(self):
        self.call("wsmt-run", "star.gr", "-o", "tree.csv", "-o", "tree.svg", "-o", "tree.html")
        rows = list(csv.DictReader(self.read("tree.csv").splitlines()))
        self.assertEqual([(row["from"], row["from_x"], row["cost"]) for row in rows],
                         [("10", "", "3"), ("20", "", "3"), ("30", "", "3")])
        discs = ElementTree.fromstring(self.read("tree.svg")).findall("{*}g[@id='terminals']/{*}circle")
        places = [(float(disc.get("cx")), float(disc.get("cy"))) for disc in discs]
        self.assertAlmostEqual(math.dist(*places[:2]), math.dist(*places[1:]), delta=0.1)
        self.assertGreater(math.dist(*places[:2]), 100)

    def test_resuming(self):
        rng = random.Random(1)
        edges = [(v, v + step, rng.randint(50, 99)) for v in range(1, 1561) for step in (1, 40)]
        terminals = rng.sample(range(1, 1600), 150)
        self.write("grid.gr", graph_text(edges, terminals))
        best = self.result("grid.gr", "-o", "best.json")["weighted_length"]
        stopped = ["grid.gr", "--time-limit", "1e-9"]
        self.assertGreater(self.result(*stopped)["weighted_length"], best)
        resumed = self.result(*stopped, "--resume", "best.json")
        self.assertEqual((graph_cost(resumed, edges, terminals), resumed["stopped_early"]), (best, True))
        self.assertIn("give the graph and --resume FILE", self.call("wsmt-run", "best.json", status=1).stderr)
        self.assertIn("the graph has no edge from",
                      self.call("wsmt-run", "star.gr", "--resume", "best.json", status=1).stderr)
        self.assertIn("no JSON result", self.call("wsmt-run", "star.gr", "--resume", "points.txt", status=1).stderr)

    def test_the_networks_of_vienna(self):
        if not (SHARED / "data/roads").exists():
            self.skipTest("the reference data is absent")
        for row in list(csv.DictReader((SHARED / "data/roads/reference.csv").read_text().splitlines()))[:2]:
            file = SHARED / "data/roads" / row["instance"]
            result = self.result(file)
            self.assertEqual(graph_cost(result, *read_graph(file)), int(row["optimum"]))
            self.assertLessEqual(result["lower_bound"], int(row["optimum"]))


main()
