"""The paper's data and the public benchmarks, judged by the independent checker."""
import csv
import json
import random
import shutil
import sys

from programs import SHARED, ProgramTest, main

DATA = SHARED / "data"


class ReferenceData(ProgramTest):
    def valid(self, file, *options, points=()):
        result = self.result(file, *options, "-o", "result.json")
        self.call("python3", SHARED / "check_tree.py", "result.json", *points)
        return result

    def test_the_papers_sample(self):
        sample = DATA / "paper/sample.txt"
        for engine in ["native"] + ["evolver"] * bool(shutil.which("evolver")):
            film = self.valid(sample, "--engine", engine, points=[sample])
            self.assertAlmostEqual(film["length"], 406.5901, 4)
            self.assertAlmostEqual(film["weighted_length"], 5091.879, 3)
            self.assertAlmostEqual(film["film_weighted_length"], 3747.713, 3)
            for name, length, weighted in (("sample", 582.4265, 5322.494), ("random100", 965.1410, 19611.754)):
                start = self.valid(DATA / f"paper/{name}.txt", "-m", "start", "--engine", engine)
                self.assertAlmostEqual(start["length"], length, 4)
                self.assertAlmostEqual(start["weighted_length"], weighted, 3)
        self.call("wsmt2fe", sample, "--allow-crossings", "-o", "true.fe")
        self.assertAlmostEqual(self.result("true.fe", "-m", "start")["weighted_length"], 5199.70, 2)
        self.assertLessEqual(self.valid(sample, "-m", "search", points=[sample])["weighted_length"], 1451.64)

    def test_search_finds_a_component_with_tiny_edges(self):
        """The optimum has several, and without the exact move the search ends over 5 % above it."""
        costs = (self.valid(DATA / "weighted/uniform20_77.txt", "-m", "search", "--seed", seed)["weighted_length"]
                 for seed in "123")
        self.assertTrue(any(cost < 5276.02 for cost in costs))

    def test_exact_matches_the_known_optima(self):
        for case in json.loads((DATA / "small/weighted_optima.json").read_text()):
            file = self.write("case.txt", "".join(f"{x} {y} {w}\n" for x, y, w in case["points"]))
            result = self.valid(file, "-m", "exact", points=[file])
            self.assertAlmostEqual(result["weighted_length"], case["optimum"], 7)

    def test_exact_proves_the_towns(self):
        result = self.valid(DATA / "weighted/towns.txt", "-m", "exact")
        self.assertAlmostEqual(result["weighted_length"], 1363.281799, 6)
        self.assertTrue(result["optimal"])

    def test_search_is_near_the_euclidean_optima(self):
        rows = list(csv.DictReader((DATA / "optima.csv").read_text().splitlines()))
        for name in ("estein10", "estein100"):
            ratios = [self.valid(DATA / row["file"], "--instance", row["instance"], "-m", "search")["length"]
                      / float(row["optimum"]) for row in rows if row["instance"].startswith(name + "-")]
            self.assertLess(sum(ratios) / len(ratios), 1.0002)
            self.assertGreater(min(ratios), 1 - 1e-8)

    def test_exact_proves_the_euclidean_optima(self):
        for row in csv.DictReader((DATA / "optima.csv").read_text().splitlines()):
            if row["instance"].startswith(("estein1-", "estein100-0", "estein1000-07", "ts225")):
                instance = ["--instance", row["instance"]] * row["file"].endswith(".stp")
                result = self.valid(DATA / row["file"], *instance, "-m", "exact", "--no-check")
                self.assertTrue(result["optimal"], row)
                for key in ("length", "lower_bound"):
                    self.assertAlmostEqual(result[key] / float(row["optimum"]), 1, delta=1.5e-9, msg=row)

    def test_zones_cost_no_more_than_the_published_figures(self):
        rows = csv.DictReader((DATA / "zones/published.csv").read_text().splitlines())
        published = {row["instance"]: float(row["published"]) for row in rows}
        for name in ("solid-5", "solid-20", "soft-15", "soft-24"):
            zones = DATA / f"zones/{name}.geojson"
            result = self.result(DATA / f"zones/{name}.txt", "--zones", zones, "--effort", "fast", "-o", "t.json")
            self.call(sys.executable, "-B", SHARED / "check_zones.py", "t.json", zones)
            self.assertLess(result["weighted_length"], published[name] + 5e-5)

    def test_tsplib(self):
        for name, count in (("berlin52", 52), ("pcb442", 442), ("usa13509", 13509)):
            for method in ("film", "search"):
                self.assertEqual(self.valid(DATA / f"tsplib/{name}.tsp", "-m", method, "--effort", "fast")["terminals"],
                                 count)
        self.assertIn("geodesic metres", self.call("wsmt2fe", DATA / "tsplib/burma14.tsp").stderr)
        self.assertIn("no coordinates", self.call("wsmt2fe", DATA / "tsplib/gr17.tsp", status=1).stderr)

    def test_the_wind_farm(self):
        farm = DATA / "maps/dudgeon.csv"
        self.call("wsmt2fe", farm, "-o", "st.fe")
        for file in (farm, "st.fe"):
            self.assertAlmostEqual(self.result(file, "-m", "search", "-o", "t.fe")["length"], 56662, delta=5.6)
            self.valid("t.fe", "--crs", "plane", "-m", "start")
        if shutil.which("ogrinfo"):
            self.call("wsmt-run", "t.fe", "-m", "start", "-o", "t.gpkg")
            self.assertRegex(self.call("ogrinfo", "-so", "t.gpkg", "edges").stdout,
                             r"Extent: \(1\.31\d+, 53\.21\d+\) - \(1\.44\d+, 53\.31\d+\)")

    def test_the_cities_of_the_world(self):
        done = self.call("wsmt-run", DATA / "maps/world_places.geojson", "-m", "search", "-o", "t.fe")
        self.assertIn("scale of the plane varies", done.stderr)
        self.assertEqual(self.valid("t.fe", "--crs", "plane", "-m", "start")["terminals"], 243)

    def test_the_checker_accepts_large_and_repeated_points(self):
        rng = random.Random(1)
        for count, digits, shift in ((5000, 9, 0), (5000, 3, 7e6), (80, -1, 0)):
            file = self.write("random.txt", "".join(
                f"{shift + round(rng.uniform(0, 100), digits)} {shift + round(rng.uniform(0, 100), digits)} "
                f"{rng.randint(1, 77)}\n" for _ in range(count)))
            for method in ("start", "film"):
                self.valid(file, "-m", method, points=[file])


main(DATA, SHARED / "check_tree.py")
