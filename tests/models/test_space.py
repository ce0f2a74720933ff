"""Trees in space, and in mines."""
import csv
import itertools
import json
import math
import os
import pty
import shutil
import signal

from programs import SHARED, main, wait_until
from solids import awkward, helix, places_of, text_of, tilted, uniform
from space_runs import SpaceTest

CASES = int(os.environ.get("WSMT_CASES", "9"))
TETRAHEDRON = [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]
ON_TETRAHEDRON = 2 + 2 * math.sqrt(6)
CUBE = list(itertools.product((0, 1), repeat=3))
ON_CUBE = 1 + 3 * math.sqrt(3)


def spanning_cost(points, length=math.dist):
    def cost(a, b):
        return (a[3] + b[3]) / 2 * length(a[:3], b[:3])

    reach, total = {point: cost(point, points[0]) for point in points[1:]}, 0
    while reach:
        total += reach.pop(nearest := min(reach, key=reach.get))
        reach = {point: min(own, cost(point, nearest)) for point, own in reach.items()}
    return total


class Film(SpaceTest):
    def test_the_start_is_the_weighted_minimum_spanning_tree(self):
        for name, points in (*awkward(150).items(), ("weighted", uniform(400, 77))):
            with self.subTest(name):
                cost = spanning_cost([(*point, 1)[:4] for point in points])
                found = self.run_on(points, "-m", "start", "--no-check")["weighted_length"]
                self.assertAlmostEqual(found, cost, delta=1e-10 * cost)

    def test_it_is_the_default_and_evolver_finds_the_same(self):
        result = self.run_on(TETRAHEDRON)
        self.assertEqual((result["method"], result["dimension"], result["steiner_points"]), ("film", 3, 2))
        self.assertAlmostEqual(result["length"], ON_TETRAHEDRON)
        for seed in range(CASES):
            with self.subTest(seed):
                result = self.run_on(uniform(5 + 5 * seed % 50, [1, 9, 77][seed % 3], seed))
                self.assertLessEqual(result["length"], result["start"]["length"])

    def test_the_datafile_and_h_need_no_further_option(self):
        self.call("wsmt2fe", "--dimension", "3", self.write("four.txt", text_of(TETRAHEDRON)), "-o", "st.fe")
        self.assertAlmostEqual(self.result("st.fe")["length"], ON_TETRAHEDRON)
        self.assertEqual(self.call("wsmt2fe", "st.fe", "--no-script").stdout, self.read("st.fe"))
        self.assertIn("--dimension 3", self.call("wsmt-run", "st.fe", "--dimension", "2", status=1).stderr)
        if not shutil.which("evolver"):
            self.skipTest("Evolver is not installed")
        self.assertIn(f"{ON_TETRAHEDRON:.9f}"[:-1], self.call("evolver", "-x", "h").stdout)
        self.assertAlmostEqual(self.result("st.fe", "--engine", "evolver")["length"], ON_TETRAHEDRON)
        self.write("idle", self.read("h").replace("    detach;\n", "    h_changes := 0;\n"))
        self.assertIn("DIFFER", self.call("wsmt-run", "st.fe", "--script", "idle", "--check", status=3).stdout)

    def test_a_start_with_bends_loose_ends_and_a_crowded_vertex(self):
        vertices = "".join(f"{i + 1} {x} {y} {z} fixed\n" for i, (x, y, z, _) in enumerate(uniform(14)))
        edges = [(15, t) for t in range(2, 15)] + [(1, 16), (16, 15), (15, 17)]
        self.write("star.fe", f"STRING\nvertices\n{vertices}15 50 50 50\n16 9 9 9\n17 0 0 0\nedges\n"
                   + "".join(f"{i + 1} {a} {b}\n" for i, (a, b) in enumerate(edges)))
        self.assertIn("--dimension 3", self.call("wsmt-run", "star.fe", status=1).stderr)
        for options in (), ("-m", "search"), ("--max-gradient", "1000"):
            result = self.run_on("star.fe", *options, "--no-check")
            self.assertLess(result["length"], result["start"]["length"] / 1.5)

    def test_awkward_inputs(self):
        for name, points in awkward(27).items():
            with self.subTest(name):
                film, found = self.run_on(points), self.run_on(points, "-m", "search", "--effort", "fast")
                self.assertEqual(found["film"]["weighted_length"], film["weighted_length"])
                self.assertLessEqual(found["weighted_length"], film["weighted_length"])


class Search(SpaceTest):
    def test_one_two_and_repeated_terminals(self):
        for method in "film", "search", "exact", "start":
            self.assertEqual(self.run_on([(1, 2, 3)], "-m", method, "-o", "t.svg", "-o", "t.html")["length"], 0)
            self.assertEqual(self.run_on([(1, 2, 3), (1, 2, 8), (1, 2, 3)], "-m", method)["length"], 5)
            self.assertIn("repeats", self.said)

    def test_solids_and_a_helix(self):
        for points, length in (TETRAHEDRON, ON_TETRAHEDRON), (CUBE, ON_CUBE):
            self.assertAlmostEqual(self.run_on(points, "-m", "search")["length"], length)
            proven = self.run_on(points, "-m", "exact")
            self.assertEqual((proven["optimal"], proven["lower_bound"]), (True, proven["weighted_length"]))
            self.assertAlmostEqual(proven["length"], length)
        chain = self.run_on(helix(40), "-m", "search", "--effort", "fast")
        self.assertLess(chain["length"] / chain["start"]["length"], 0.79)

    def test_it_equals_the_proof(self):
        for seed in range(CASES):
            with self.subTest(seed):
                points = [(x, y, z, 3) for x, y, z, _ in uniform(3 + seed % 9, 1, seed)]
                found, proven = (self.run_on(points, "-m", method, "--no-check") for method in ("search", "exact"))
                self.assertTrue(proven["optimal"])
                self.assertAlmostEqual(found["weighted_length"], proven["weighted_length"], 6)

    def test_a_tilted_plane_gives_the_tree_of_the_plane(self):
        for count, heaviest, method in (60, 1, "search"), (8, 9, "search"), (9, 1, "exact"):
            points = [(x, y, weight) for x, y, _, weight in uniform(count, heaviest)]
            plain = self.result(self.write("plane.txt", text_of(points)), "-m", method, "--no-check")
            found = self.run_on(tilted(points, count), "-m", method)
            self.assertLess(found["weighted_length"], plain["weighted_length"] * (1 + 1e-7))

    def test_unequal_weights(self):
        for seed in range(CASES // 3):
            points = uniform(12 + 6 * seed % 40, [77, 9, 2][seed % 3], seed)
            result = self.run_on(points, "-m", "search", "--effort", "fast")
            self.assertLess(result["weighted_length"], min(result[own]["weighted_length"] for own in ("film", "start")))

    def test_threads_and_seeds(self):
        for points, options in ((uniform(120), ("-m", "search")), (uniform(12), ("-m", "exact")),
                                (uniform(25, 77), ("-m", "search", "--effort", "fast")), (uniform(9000, 9), ())):
            runs = [self.run_on(points, *options, "--no-check", *more) for more in ((), ("--threads", "1"))]
            self.assertEqual(runs[0], runs[1])
        fast = "-m", "search", "--effort", "fast", "--no-check"
        self.assertNotEqual(*(self.run_on(uniform(300), *fast, "--seed", seed)["length"] for seed in "12"))

    def test_the_time_limit_ctrl_c_and_progress(self):
        endless = "-m", "search", "--effort", "endless"
        self.assertTrue(self.run_on(uniform(50), *endless, "--time-limit", "0.3")["stopped_early"])
        stopped = self.run_on(uniform(24), "-m", "exact", "--time-limit", "0.5", "--no-check")
        self.assertEqual((stopped["optimal"], stopped["stopped_early"]), (False, True))
        self.assertLess(0.55 * stopped["length"], stopped["lower_bound"])
        self.assertLess(stopped["lower_bound"], stopped["length"])
        ours, theirs = pty.openpty()
        process = self.start("wsmt-run", "space.txt", "--dimension", "3", *endless, "--json", stderr=theirs)
        wait_until(lambda: b"search" in os.read(ours, 1000))
        process.send_signal(signal.SIGINT)
        self.assertTrue(json.loads(process.communicate()[0])["stopped_early"])

    def test_refusals(self):
        self.assertIn("at most 24 terminals; use --method search", self.run_on(uniform(25), "-m", "exact", status=1))
        self.assertRegex(self.run_on(uniform(5, 9), "-m", "exact", status=1), "equal weight.*--columns x,y,z,-.*search")
        for options in ("--zones", "points.txt"), ("--surface", "x"), ("--roads", "points.txt"):
            self.assertIn("takes points of the plane", self.run_on(CUBE, *options, status=2))
        self.assertIn("2 or 3", self.call("wsmt-run", "points.txt", "--dimension", "4", status=2).stderr)
        self.assertIn("plane", self.call("wsmt2fe", "--pick", "--dimension", "3", status=2).stderr)

    def test_known_optima(self):
        folder = SHARED / "data/space"
        if not folder.exists():
            self.skipTest("the reference data is absent")
        for row in list(csv.DictReader((folder / "reference.csv").read_text().splitlines()))[:54:5]:
            result = self.run_on(str(folder / row["file"]), "--instance", row["instance"], "-m", "search",
                                 "-o", "t.json")
            self.call("python3", SHARED / "check_space.py", "t.json")
            self.assertLess(result["length"], float(row["optimum"] or row["annealed"] or row["db_heuristic"]) * 1.0001)


class Mines(SpaceTest):
    def test_closed_forms(self):
        for points, length, steep in (
                ([(0, 0, 0), (700, 0, 50)], math.hypot(700, 50), [False]),
                ([(0, 0, 0), (0, 0, 30), (5, 0, 100)], 100 * math.sqrt(50), [True, True]),
                ([(-700, 0, 0), (700, 0, 0), (0, 0, 300)], 400 * math.sqrt(50), [False, False, True]),
                ([(0, 0, 5), (9, 0, 5), (9, 9, 5), (0, 9, 5)], 9 + 9 * math.sqrt(3), [False] * 5)):
            result = self.run_on(points, gradient=1 / 7)
            self.assertAlmostEqual(result["length"], length, delta=1e-8 * length)
            self.assertEqual((result["method"], sorted(result["is_steep"])), ("search", steep))

    def test_every_way_to_write_a_gradient(self):
        self.write("shaft.txt", "0 0 0\n0 0 3\n")
        for text in "3:4", "3/4", "3 in 4", "75%", "75 %", "0.75":
            self.assertAlmostEqual(self.result("shaft.txt", "--dimension", "3", "--max-gradient", text)["length"], 5)
        self.run_on("shaft.txt", gradient=7)
        self.assertIn("1:7", self.said)
        for text in "0", "-1:7", "1:0", "steep", "1:7:2", "nan":
            self.assertIn("such as 1:7", self.run_on("shaft.txt", f"--max-gradient={text}", status=2))
        self.assertIn("--dimension 3", self.call("wsmt-run", "shaft.txt", "--max-gradient", "1:7", status=2).stderr)
        self.assertIn("search", self.run_on("shaft.txt", "-m", "film", gradient=0.1, status=2))
        self.assertIn("equal weight", self.run_on(uniform(5, 9), gradient=0.1, status=1))

    def test_what_holds_in_any_mine(self):
        for seed in range(CASES // 2):
            with self.subTest(seed):
                points = [(x, y, z / (1 + seed), 1) for x, y, z, _ in uniform(4 + 3 * seed % 20, 1, seed)]
                result = self.run_on(points, "--effort", "fast", "-o", "mine.fe", gradient=0.25)
                self.assertAlmostEqual(result["start"]["length"], spanning_cost(
                    points, lambda a, b: max(math.dist(a, b), math.sqrt(17) * abs(a[2] - b[2]))))
                self.assertLessEqual(result["length"], result["start"]["length"] * (1 + 1e-12))
                at = places_of(result)
                self.assertEqual(result["is_steep"],
                                 [4 * abs(at[a][2] - at[b][2]) > 1.000001 * math.dist(at[a][:2], at[b][:2])
                                  for a, b in result["edges"]])
                resumed = self.run_on("mine.fe", "--time-limit", "1e-9", gradient=0.25)
                self.assertLessEqual(resumed["length"], result["length"] * (1 + 1e-7))

    def test_a_gradient_that_binds_nowhere_changes_nothing(self):
        self.assertAlmostEqual(self.run_on(uniform(15), gradient=1000)["length"],
                               self.run_on(uniform(15), "-m", "search")["length"], 5)


main()
