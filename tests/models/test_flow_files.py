"""Reading demands and naming the source; writing flows, and going on from them; what is refused."""
import csv
import json
import re
import shutil
from xml.etree import ElementTree

from flow_runs import FlowTest
from lines import graph_text, layer
from programs import libraries, main
from supply import demands

[geopandas] = libraries("geopandas")
FLOWS = "--source", "plant", "--flow-exponent", "0.5"
HOUSES = "name,x,y,weight\nschool,10,0,9\nplant,0,0,{}\nhall,20,0,{}\n"


def geojson(*features):
    return json.dumps({"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:32633"}},
                       "features": [{"type": "Feature", "geometry": {"type": "Point", "coordinates": [5e5 + x, 5e6]},
                                     "properties": own} for x, own in features]})


class Reading(FlowTest):
    def on_text(self, text, *options, name="houses.csv", source="plant", **keywords):
        return self.run_on(self.write(name, text).name, 0.5, "--no-check", *options, source=source, **keywords)

    def test_the_weight_of_the_source_is_ignored(self):
        for own in "1", "", "0", "-25", "NA", "1e300":
            with self.subTest(own):
                result = self.on_text(HOUSES.format(own, 16))
                self.assertEqual((result["source"], result["weighted_length"], self.said), (2, 90, ""))

    def test_every_format(self):
        rows = [{"name": "plant"}, {"name": "school", "weight": 9}, {"name": "hall", "weight": 16}]
        for name, text, options in (
                ("a.txt", "0 0 0\n10 0 9\n20 0 16\n", ()),
                ("a.json", "[[0, 0, -25], [10, 0, 9], [20, 0, 16]]", ()),
                ("b.json", json.dumps([{"x": 10 * i, "y": 0, **own} for i, own in enumerate(rows)]), ()),
                ("a.geojson", geojson(*zip((0, 10, 20), rows)), ()),
                ("a.vrp", "DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n3 20 0\nDEMAND_SECTION\n1 0\n2 9\n3 16\n"
                          "DEPOT_SECTION\n1\n-1\nEOF\n", ["--columns=weight=demand"])):
            with self.subTest(name):
                self.assertEqual(self.on_text(text, *options, name=name, source="1")["weighted_length"], 90)
                self.assertNotIn("warning", self.said)
        geopandas.read_file(self.folder / "a.geojson").to_file(self.folder / "a.gpkg")
        self.assertEqual(self.cost("a.gpkg", 0.5, source="plant"), 90)

    def test_the_demands_of_a_datafile_come_before_its_weights(self):
        text = ("STRING\nSPACE_DIMENSION 2\ndefine vertex attribute weight real\ndefine vertex attribute demand real\n"
                "vertices\n1 0 0 fixed weight 1\n2 10 0 fixed weight 1 demand 9\n3 20 0 fixed demand 16 weight 1\n"
                "edges\n1 1 2\n2 2 3\n")
        self.assertEqual(self.on_text(text, name="both.fe", source="1")["weighted_length"], 90)
        self.assertIn("its weights are not used", self.said)

    def test_bad_demands(self):
        for demand, cause in ("-1", "must be 0 or more"), ("", "missing; give 0"), ("x", "'x'"), ("1e200", "1e100"):
            self.assertRegex(self.on_text(HOUSES.format(1, demand), status=1), f"houses.csv:4: .*{cause}")

    def test_a_row_of_totals_is_refused(self):
        self.assertIn("holds the totals", self.on_text(HOUSES.format("", 16) + "Total,30,0,25\n", status=1))

    def test_demands_at_one_spot_add_up(self):
        result = self.on_text(HOUSES.format(1, 7) + "flat,20,0,9\nlodge,0,0,50\n")
        self.assertEqual((result["terminals"], result["weighted_length"]), (3, 90))
        self.assertIn("their demands add up", self.said)
        merged = self.on_text("name,x,y,weight\nlodge,0,0,50\nhall,3,4,4\nplant,0,0,1\n")
        self.assertEqual((merged["source"], merged["vertices"][0]["name"], merged["weighted_length"]), (3, "plant", 10))

    def test_a_name_comes_before_an_id_and_that_before_the_order(self):
        text = "id,name,x,y\n3,a,0,0\n1,7,5,0\n7,c,9,0\n8,d,9,9\n"
        for source, number in ("7", 2), ("3", 1), ("c", 3), ("4", 4):
            self.assertEqual(self.on_text(text, source=source)["source"], number)
            self.assertEqual("point 4 in order, whose id is 8" in self.said, source == "4")

    def test_a_source_that_is_unknown_or_twice(self):
        houses = HOUSES.format(1, 1)
        self.assertRegex(self.on_text(houses, source="Plant", status=1), "houses.csv:3: .*give --source plant")
        self.assertRegex(self.on_text(houses, source="4", status=1), "'school'.*--source 1 is the first")
        self.assertRegex(self.on_text(houses + "plant,5,5,1\n", status=1), "houses.csv:5: .*line 3")

    def test_a_column_of_demands_is_offered_and_the_offer_works(self):
        for heading in "demand", "Peak load (kW)", "population", "pop_max":
            text = f"name,x,y,floors,{heading}\nschool,10,0,2,9\nplant,0,0,1,\nhall,20,0,3,16\n"
            self.on_text(text)
            offer = re.search(r"all demands are 1.*give --columns '?(weight=[^'\n]*)", self.said)[1]
            self.assertEqual(self.on_text(text, "--columns", offer)["weighted_length"], 90)

    def test_the_papers_model_points_to_this_one(self):
        self.write("loads.csv", "x,y,load\n0,0,3\n5,5,4\n")
        self.write("roads.geojson", layer([(0, 0), (9, 0)]))
        loads = "wsmt-run", "loads.csv", "--columns", "weight=load", "--no-check"
        for said in (self.call(*loads).stdout, self.call(*loads, "--roads", "roads.geojson", status=1).stderr,
                     self.call(*loads[:2], "--no-check").stderr,
                     self.call("wsmt-run", self.write("idle.csv", HOUSES.format(1, 0)), status=1).stderr):
            self.assertIn("--source and --flow-exponent", said)
        self.assertNotIn("--source", self.call("wsmt-run", "points.txt", "--no-check").stdout)


class Writing(FlowTest):
    def setUp(self):
        super().setUp()
        self.rows = [(5e5 + x, 5e6 + y, demand * (i != 5)) for i, (x, y, demand) in enumerate(demands(25))]

    def test_every_format_has_the_flows(self):
        names = "t.csv", "t.geojson", "t.gpkg", "t.shp", "t.vtk", "t.fe"
        result = self.run_on(self.rows, 0.6, "--crs", "EPSG:32633", *(f"--output={name}" for name in names), source="3")
        table = list(csv.DictReader(self.read("t.csv").splitlines()))
        self.assertEqual([([int(row["from"]), int(row["to"])], float(row["flow"])) for row in table],
                         list(zip(result["edges"], result["flows"])))
        at = {vertex["id"]: (vertex["x"], vertex["y"]) for vertex in result["vertices"]}
        for name, keywords in ("t.geojson", {}), ("t.gpkg", {"layer": "edges"}), ("t.shp", {}):
            edges = geopandas.read_file(self.folder / name, **keywords).query("flow >= 0")
            self.assertEqual(list(edges.flow), result["flows"])
            self.assertEqual([line.coords[0] for line in edges.geometry], [at[a] for a, _ in result["edges"]])
        self.assertIn("flow", self.read("t.vtk"))
        self.assert_close(self.result("t.fe", "-m", "relax")["energy"], result["weighted_length"], 1e-8)

    def test_the_figure_draws_flow_as_width(self):
        result = self.run_on(self.rows, 0.6, "-o", "t.svg")
        figure = ElementTree.parse(self.folder / "t.svg")
        widths = [float(group.get("stroke-width")) for group in figure.find(".//*[@id='result']")
                  for _ in range(group[0].get("d").count("M"))]
        greatest = max(result["flows"])
        for width, flow in zip(widths, sorted(result["flows"]), strict=True):
            self.assertAlmostEqual(width, widths[0] + (widths[-1] - widths[0]) * (flow / greatest) ** 0.5, delta=0.02)
        self.assertGreater(widths[-1], 10 * widths[0])
        self.assertIsNotNone(figure.find(".//*[@id='source']"))
        self.assertIn(f"flow {greatest:g}<", self.read("t.svg"))

    def test_going_on_from_a_result(self):
        space = [(*row[:2], i % 4, row[2]) for i, row in enumerate(self.rows)]
        degrees = [(x - 5e5 - 50, (y - 5e6) / 9, demand) for x, y, demand in self.rows]
        for rows, options in (self.rows, ()), (space, ()), (degrees, ("--crs", "EPSG:4326")):
            first = self.run_on([rows[1], *rows], 0.6, "-o", "t.json", "-o", "t.fe", *options, source="4")
            for name in "t.json", "t.fe":
                with self.subTest(name, options=options):
                    priced = self.run_on(name, 0.6, "-m", "start", source="4")
                    self.assertEqual((priced["edges"], priced["flows"]), (first["edges"], first["flows"]))
                    self.assert_close(priced["weighted_length"], first["weighted_length"])
                    self.assertLess(self.cost(name, 0.6, "--time-limit", "1e-9", source="4"),
                                    first["weighted_length"] * (1 + 1e-6))
                    self.assertLess(self.cost(name, 0.9, "--effort", "fast", source="7"),
                                    self.cost(name, 0.9, "-m", "start", source="7"))

    def test_a_result_read_without_its_flows_says_so(self):
        self.run_on(demands(6), 0.6, "-o", "t.json", "-o", "t.fe")
        for name in "t.json", "t.fe":
            said = self.call("wsmt-run", name, "-m", "relax", "--no-check").stderr
            self.assertIn("--source and --flow-exponent", said)

    def test_the_cross_check_can_fail(self):
        if not (evolver := shutil.which("evolver")):
            self.skipTest("Evolver is absent")
        # This one is given another tension for the first edge.
        tampering = self.script("tampering",
                                f"sed -i '0,/density [0-9.]*/s//density 0.123/' *.fe\nexec {evolver} \"$@\"")
        self.write("fork.txt", "0 0 1\n10 1 3\n10 -1 3\n")
        checked = "fork.txt", "--source", "1", "--flow-exponent", "0.5", "--check"
        self.assertEqual(self.result(*checked)["check"]["status"], "agree")
        self.assertEqual(self.result(*checked, "--evolver", tampering, status=3)["check"]["status"], "differ")


class Refusing(FlowTest):
    def refusal(self, *options, file="houses.csv", status=2):
        self.write("houses.csv", HOUSES.format(1, 1))
        return self.call("wsmt-run", file, *options, status=status).stderr

    def test_the_options_need_each_other_and_their_ranges(self):
        self.assertIn("--flow-exponent", self.refusal("--source", "plant"))
        self.assertIn("--source", self.refusal("--flow-exponent", "0.5"))
        self.assertIn("--source", self.refusal("--flow-base", "1"))
        for value in "-0.1", "1.1", "nan", "x":
            self.assertIn("from 0 to 1", self.refusal("--source", "plant", f"--flow-exponent={value}"))
        self.assertIn("0 or more", self.refusal(*FLOWS, "--flow-base=-1"))

    def test_what_does_not_combine(self):
        for option in "--zones", "--existing", "--elevation":
            said = self.refusal(*FLOWS, option, "points.txt")
            self.assertRegex(said, f"{option}, --source; leave one out")
        self.assertIn("leave one out", self.refusal(*FLOWS, "--dimension", "3", "--max-gradient", "1:7"))
        self.assertIn("leave one out", self.refusal(*FLOWS, "--roads", "points.txt", "--existing", "points.txt"))
        self.assertRegex(self.refusal(*FLOWS, "--roads", "points.txt", "--dimension", "3"), "--roads takes points of")
        for method in "film", "relax":
            self.assertRegex(self.refusal(*FLOWS, "-m", method), "cannot price flows; use --method exact.*search")
        self.assertIn("--check", self.refusal(*FLOWS, "--engine", "evolver"))
        self.write("g.gr", graph_text([(1, 2, 1)], [1, 2]))
        self.assertIn("leave --source out", self.refusal(*FLOWS, file="g.gr"))

    def test_limits(self):
        self.assertIn("at most 16 terminals; use --method search",
                      self.run_on(demands(17), 0.5, "-m", "exact", status=1))
        self.assertIn("at most 100000 terminals", self.run_on(demands(100_001), 0.5, status=1))


main()
