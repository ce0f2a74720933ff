"""Flows in the plane, in space and on the Earth."""
import json
import math
import os
import pty
import random
import signal

from flow_runs import FlowTest
from ground import REGIONS, metres, places
from programs import SHARED, main, wait_until
from solids import awkward, text_of, tilted
from supply import angle_errors, demands, flow_cost, small_case, star_cost, towns

CASES = int(os.environ.get("WSMT_CASES", "16"))
FAST = "--effort", "fast"


def awkward_in_plane():
    rng, rows = random.Random(1), demands(30)
    return {
        "lattice": [(x, y, 1) for x in range(6) for y in range(5)],
        "ring round the source": [(0, 0, 1), *((math.cos(i * math.tau / 24), math.sin(i * math.tau / 24), 1)
                                               for i in range(24))],
        "line": [(0.1 * i, 0.3 * i, 1 + i % 3) for i in rng.sample(range(40), 20)],
        "far source": [(1e7, 0, 1), *rows],
        "clusters": [(rows[i % 4][0] + rng.gauss(0, 1e-5), rows[i % 4][1] + rng.gauss(0, 1e-5), 1) for i in range(30)],
        "eastings and northings": [(x + 5e5, y + 6e6, demand) for x, y, demand in rows],
        "huge": [(1e90 * x, 1e90 * y, 1e90 * demand) for x, y, demand in rows],
        "tiny": [(1e-90 * x, 1e-90 * y, 1e-90 * demand) for x, y, demand in rows],
        "demands over twelve orders": [(x, y, 10 ** rng.uniform(-6, 6)) for x, y, _ in rows],
        "demands over all orders": [(x, y, 10 ** rng.uniform(-99, 99)) for x, y, _ in rows],
        "half without a demand": [(x, y, demand * rng.randint(0, 1)) for x, y, demand in rows],
        "lattice with few demands": [(x, y, int((x, y) in ((4, 0), (4, 4)))) for x in range(5) for y in range(5)],
        "one demand": [(x, y, 5 * (i == 7)) for i, (x, y, _) in enumerate(rows)],
        "no demand": [(x, y, 0) for x, y, _ in rows],
    }


class Flows(FlowTest):
    def test_a_fork_has_gilberts_angle(self):
        for exponent, base in (0.2, 0), (0.5, 0), (0.8, 0), (1, 2), (0.5, 1):
            branch, trunk = base + 3 ** exponent, base + 6 ** exponent
            half = math.acos(trunk / branch / 2)
            for method in "search", "exact":
                result = self.run_on([(0, 0, 99), (10, 1, 3), (10, -1, 3)], exponent, "-m", method, base=base)
                self.assert_close(result["vertices"][3]["x"], 10 - 1 / math.tan(half))
                self.assert_close(result["weighted_length"], 10 * trunk + 2 * branch * math.sin(half))

    def test_every_junction_has_its_angles(self):
        for rows, exponent in (demands(60), 0.4), (demands(40, 2, 3), 0.7), (towns(80), 0.6):
            errors = angle_errors(self.run_on(rows, exponent, *FAST))
            self.assertGreater(len(errors), 60)
            self.assertLess(max(errors), 1e-9)

    def test_the_exponent_0_gives_the_shortest_tree_and_1_the_star(self):
        for rows in demands(50), demands(30, 2, 3):
            plain = self.result(self.write("plain.txt", text_of(row[:-1] for row in rows)), "-m", "search",
                                "--dimension", str(len(rows[0]) - 1), "--no-check")
            self.assert_close(self.cost(rows, 0, base=2), 3 * plain["length"])
            star = self.run_on(rows, 1)
            self.assertEqual({a for a, _ in star["edges"]}, {1})
            self.assert_close(star["weighted_length"], star_cost(rows, 1))

    def test_start_prices_the_spanning_tree_by_length(self):
        result = self.run_on([(0, 0, 1), (3, 0, 5), (3, 4, 4), (3, -2, 7)], 0.5, "-m", "start")
        self.assertEqual(sorted(zip(result["edges"], result["flows"])), [([1, 2], 16), ([2, 3], 4), ([2, 4], 7)])
        self.assert_close(result["weighted_length"], 3 * 4 + 4 * 2 + 2 * math.sqrt(7))

    def test_the_search_equals_the_proof(self):
        for seed in range(CASES):
            with self.subTest(seed):
                rows, exponent, base = small_case(seed)
                proven = self.run_on(rows, exponent, "-m", "exact", "--seed", "2", *FAST, base=base)
                self.assertEqual((proven["optimal"], proven["lower_bound"]), (True, proven["weighted_length"]))
                self.assert_close(self.cost(rows, exponent, "--no-check", base=base), proven["weighted_length"])

    def test_it_beats_what_it_is_set_against(self):
        for seed in range(CASES // 2):
            rng = random.Random(seed)
            rows, exponent, base = towns(rng.randint(10, 120), seed), rng.random(), rng.choice([0, 20])
            result = self.run_on(rows, exponent, *FAST, base=base)
            self.assert_close(result["shortest_paths"]["weighted_length"], star_cost(rows, exponent, base))
            for other in "start", "shortest_tree", "shortest_paths":
                self.assertLessEqual(result["weighted_length"], result[other]["weighted_length"])

    def test_the_cost_follows_units_and_ignores_order_and_tilt(self):
        rows = demands(14)
        cost = self.cost(rows, 0.6)
        self.assert_close(self.cost([(-7 * y, 7 * x + 9, 32 * demand) for x, y, demand in rows], 0.6), 7 * 8 * cost)
        self.assert_close(self.cost(rows[::-1], 0.6, source="14"), cost)
        self.assert_close(self.cost(tilted(rows, 1), 0.6), cost)

    def test_awkward_inputs(self):
        for name, rows in awkward_in_plane().items():
            for exponent, base in (0.5, 0), (0.97, 0), (0.03, 0), (1, 1):
                with self.subTest(name, exponent=exponent):
                    result = self.run_on(rows, exponent, *FAST, base=base)
                    self.assertLessEqual(result["weighted_length"], result["start"]["weighted_length"] * (1 + 1e-9))
            with self.subTest(name):
                self.assertTrue(self.run_on(rows[:8], 0.6, "-m", "exact")["optimal"])

    def test_awkward_inputs_in_space(self):
        for name, points in awkward(27).items():
            with self.subTest(name):
                result = self.run_on([(*point, 1)[:4] for point in points], 0.5, *FAST)
                self.assertLessEqual(result["weighted_length"], result["start"]["weighted_length"] * (1 + 1e-9))

    def test_a_terminal_without_a_demand_is_joined_by_a_short_edge_that_costs_the_base(self):
        rows = [(0, 0, 1), (10, 0, 4), (6, 1, 0)]
        free = self.run_on(rows, 0.5)
        self.assertEqual((free["weighted_length"], free["length"], sorted(free["flows"])), (20, 11, [0, 4, 4]))
        self.assertLess(self.cost(rows, 0.5, base=1), 31)
        self.assertGreater(self.cost(rows, 0.5, base=1), 30)

    def test_one_and_two_terminals(self):
        for method in "search", "exact", "start":
            for exponent in 0, 0.5, 1:
                self.assertEqual(self.cost([(1, 2, 3)], exponent, "-m", method, "-o", "t.svg", "-o", "t.html"), 0)
                self.assert_close(self.cost([(1, 2, 3), (4, 6, 4)], exponent, "-m", method), 5 * 4 ** exponent)

    def test_degrees(self):
        for region in REGIONS.values():
            rows = [(*place, 1 + i % 5) for i, place in enumerate(places(region, 9, 1))]
            self.write("map.csv", "lon,lat,weight\n" + text_of(rows).replace(" ", ","))
            for method in "search", "exact", "start":
                result = self.run_on("map.csv", 0.6, "-m", method, base=1)
                flow_cost(result, 0.6, 1, lambda a, b: metres([(a, b)])[0])
                self.assertLessEqual(result.get("lower_bound", 0), result["weighted_length"])

    def test_threads_and_seeds(self):
        for rows, options in (towns(300), FAST), (demands(11), ("-m", "exact")), (demands(25, 1, 3), ()):
            self.assertEqual(*(self.run_on(rows, 0.7, *options, "--no-check", "--threads", count) for count in "14"))
        self.assertNotEqual(*(self.cost(demands(400), 0.5, *FAST, "--no-check", "--seed", seed) for seed in "12"))

    def test_the_time_limit_ctrl_c_and_progress(self):
        endless = "--effort", "endless"
        for seconds in "1e-9", "0.3":
            self.assertTrue(self.run_on(demands(200), 0.5, *endless, "--time-limit", seconds)["stopped_early"])
        stopped = self.run_on(demands(16), 0.95, "-m", "exact", "--time-limit", "0.5", "--no-check")
        self.assertEqual((stopped["optimal"], stopped["stopped_early"]), (False, True))
        self.assertLess(0.8 * stopped["weighted_length"], stopped["lower_bound"])
        self.assertLess(stopped["lower_bound"], stopped["weighted_length"])
        ours, theirs = pty.openpty()
        process = self.start("wsmt-run", "demands.txt", "--source=1", "--flow-exponent=0.5", *endless, "--json",
                             stderr=theirs)
        wait_until(lambda: b"search" in os.read(ours, 1000))
        process.send_signal(signal.SIGINT)
        self.assertTrue(json.loads(process.communicate()[0])["stopped_early"])

    def test_the_reference_instances(self):
        file = SHARED / "data/flows/branched_transport.json"
        if not file.exists():
            self.skipTest("the reference data is absent")
        for own in json.loads(file.read_text())[:20:4]:
            self.assertLess(self.cost(own["points"], own["exponent"], "-o", "t.json"), own["annealed"] * 1.0001)
            self.call("python3", SHARED / "check_space.py", "t.json", "--source=1",
                      f"--flow-exponent={own['exponent']}")


main("GeodSolve")
