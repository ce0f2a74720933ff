"""Flows along roads."""
import itertools
import math
import os
import random

from flow_runs import FlowTest
from ground import metres
from lines import layer, require_on_roads
from programs import SHARED, libraries, main
from supply import along, flow_cost, grid_of_roads

[geometry] = libraries("shapely.geometry")
CASES = int(os.environ.get("WSMT_CASES", "8"))


def cheapest_by_trying_all(roads, rows, price):
    """Each end of a road takes any neighbour for its parent. The terminals are on such ends."""
    around = {}
    for a, b in ([tuple(end) for end in road] for road in roads):
        around.setdefault(a, []).append(b)
        around.setdefault(b, []).append(a)
    source, least = rows[0][:2], math.inf
    del around[source]
    for choice in itertools.product(*around.values()):
        parents, flows = dict(zip(around, choice)), {}
        for *at, demand in rows[1:]:
            way = [tuple(at)]
            while way[-1] != source and len(way) <= len(around):
                way.append(parents[way[-1]])
            if way.pop() != source:
                break
            flows |= {v: flows.get(v, 0) + demand for v in way}
        else:
            least = min(least, sum(price(flow) * math.dist(v, parents[v]) for v, flow in flows.items()))
    return least


class FlowsOnRoads(FlowTest):
    def on_roads(self, roads, rows, exponent, *options, **keywords):
        self.write("roads.geojson", layer(*roads))
        result = self.run_on(rows, exponent, "--roads", "roads.geojson", *options, **keywords)
        if isinstance(result, dict) and "--road-cost" not in options:
            require_on_roads(result, list(map(geometry.LineString, roads)))
        return result

    def test_the_exponent_decides_between_sharing_and_the_short_way(self):
        roads, rows = [[(0, 0), (4, 0), (4, 3)], [(0, 0), (4, 3)]], [(0, 0, 1), (4, 0, 9), (4, 3, 16)]
        for method in "search", "exact":
            for exponent, cost in (0, 7), (0.5, 4 * 5 + 3 * 4), (0.9, 4 * 9 ** 0.9 + 5 * 16 ** 0.9), (1, 116):
                result = self.on_roads(roads, rows, exponent, "-m", method)
                self.assertTrue(result["optimal"])
                self.assert_close(result["weighted_length"], cost)
        self.assert_close(self.on_roads(roads, rows, 1, "-m", "start")["weighted_length"], 4 * 25 + 3 * 16)

    def test_the_cost_of_a_road_multiplies_the_price(self):
        roads = [([(0, 0), (10, 0)], {"cost": 3}), ([(0, 0), (0, 2), (10, 2), (10, 0)], {"cost": 2})]
        result = self.on_roads(roads, [(0, 0, 1), (10, 0, 9)], 0.5, "--road-cost", "cost", base=1)
        self.assertEqual((result["weighted_length"], set(result["factors"])), (14 * 2 * 4, {8}))

    def test_the_proof_equals_trying_all_trees(self):
        for seed in range(CASES):
            with self.subTest(seed):
                rng, roads = random.Random(seed), grid_of_roads(3, seed)
                ends = sorted({tuple(end) for road in roads for end in road})
                rows = [(*end, rng.randint(0, 9)) for end in rng.sample(ends, 3 + seed % 5)]
                exponent, base = rng.random(), seed % 2
                self.assert_close(self.on_roads(roads, rows, exponent, "-m", "exact", base=base)["weighted_length"],
                                  cheapest_by_trying_all(roads, rows, lambda flow: base + flow ** exponent))

    def test_the_search_comes_near_the_proof(self):
        for seed in range(CASES // 4):
            runs = [self.on_roads(grid_of_roads(7, seed), along(7, 14, seed), 0.3 + seed % 3 / 4, "-m", method)
                    for method in ("search", "exact")]
            self.assertTrue(runs[1]["optimal"])
            self.assertGreaterEqual(runs[0]["weighted_length"], runs[1]["weighted_length"] * (1 - 1e-12))
            self.assert_close(runs[0]["weighted_length"], runs[1]["weighted_length"], 0.005)

    def test_it_beats_what_it_is_set_against_and_goes_on_from_its_result(self):
        for seed in range(CASES // 2):
            with self.subTest(seed):
                rng, roads = random.Random(seed), grid_of_roads(9, seed)
                rows = [(x, y, demand * (rng.random() < 0.8)) for x, y, demand in along(9, 60, seed)]
                exponent, options = rng.random(), ("--effort", "fast", "-o", "t.json", "-o", "t.fe")
                result = self.on_roads(roads, rows, exponent, *options, base=seed % 2)
                for other in "start", "shortest_tree", "shortest_paths":
                    self.assertLessEqual(result["weighted_length"], result[other]["weighted_length"])
                for name in "t.json", "t.fe":
                    self.assert_close(self.on_roads(roads, name, exponent, "-m", "start", base=seed % 2)
                                      ["weighted_length"], result["weighted_length"])

    def test_few_terminals_no_demands_and_roads_in_pieces(self):
        roads = [[(0, 0), (10, 0)], [(13, 0), (20, 0), (20, 5), (13, 0)]]
        for method in "search", "exact", "start":
            for rows, cost in (([(1, 1, 1)], 0), ([(1, 1, 1), (19, -1, 4)], 40), ([(1, 1, 1), (1, -1, 4)], 4),
                               ([(1, 1, 1), (19, -1, 0), (21, 3, 0)], 0)):
                self.assertAlmostEqual(self.on_roads(roads, rows, 0.5, "-m", method)["weighted_length"], cost)
        self.assertEqual(self.on_roads(grid_of_roads(6), [(x, y, 0) for x, y, _ in along(6, 30)], 0.5)
                         ["weighted_length"], 0)

    def test_degrees(self):
        roads = [[(10 + x / 1e5, 60 + y / 2e5) for x, y in road] for road in grid_of_roads(5)]
        self.write("map.csv", "lon,lat,weight\n" + "".join(f"{10 + x / 1e5},{60 + y / 2e5},{demand}\n"
                                                           for x, y, demand in along(5, 20)))
        self.write("roads.geojson", layer(*roads))
        flow_cost(self.run_on("map.csv", 0.6, "--roads", "roads.geojson"), 0.6, 0, lambda a, b: metres([(a, b)])[0])

    def test_threads_and_the_time_limit(self):
        roads, rows = grid_of_roads(15), along(15, 100)
        self.assertEqual(*(self.on_roads(roads, rows, 0.6, "--effort", "fast", "--no-check", "--threads", count)
                           for count in "14"))
        for seconds in "1e-9", "0.3":
            self.assertTrue(self.on_roads(roads, rows, 0.6, "--effort=endless", "--time-limit", seconds)
                            ["stopped_early"])
        stopped = self.on_roads(roads, rows[:14], 0.6, "-m", "exact", "--time-limit", "1e-9", "--no-check")
        self.assertEqual((stopped["optimal"], stopped["stopped_early"]), (False, True))
        self.assertIn("at most 14 terminals", self.on_roads(roads, rows, 0.6, "-m", "exact", status=1))

    def test_the_district(self):
        folder = SHARED / "data/roads"
        if not folder.exists():
            self.skipTest("the reference data is absent")
        for exponent in 0.3, 0.9:
            result = self.run_on(str(folder / "district_sites.geojson"), exponent, "--roads",
                                 folder / "district_roads.gpkg", "--effort", "fast", source="plant")
            self.assertAlmostEqual(result["shortest_tree"]["length"], 8130.753, 3)
            for other in "shortest_tree", "shortest_paths":
                self.assertLessEqual(result["weighted_length"], result[other]["weighted_length"])


main("GeodSolve")
