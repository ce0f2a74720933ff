"""Existing lines, corridors and walls: closed forms, refusals and real rivers."""
import math

from line_runs import LineRunTest
from lines import layer, segments_of
from programs import SHARED, libraries, main

geopandas, pyproj, geometry, operations = libraries("geopandas", "pyproj", "shapely.geometry", "shapely.ops")
LineString, unary_union = geometry.LineString, operations.unary_union
MAIN = [[-500, 0], [500, 0]]
ROOT3 = math.sqrt(3)


def block(left, bottom, right, top):
    return [[[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]]


class LineTest(LineRunTest):
    def run_on(self, points, *options, zones=(), **keywords):
        """`zones` is a list of layers."""
        files = [self.write(f"zones{number}.geojson", layer(*features)).name for number, features in enumerate(zones)]
        layers = (word for file in files for word in ("--zones", file))
        return self.run_with(points, "--effort", "fast", *layers, *options, **keywords)


class Existing(LineTest):
    def test_a_steiner_point_forms_on_the_way(self):
        result = self.assert_costs(100 + 10 * ROOT3, [(-10, 100), (10, 100)], existing=[MAIN])
        self.assertEqual([result[key] for key in ("method", "steiner_points", "taps", "bends")], ["search", 1, 1, 0])
        self.assertAlmostEqual(result["start"]["length"], 120)
        self.assertEqual(self.said, "")

    def test_each_takes_the_nearest_point_of_any_line(self):
        self.assert_costs(7, [(3, 7)], existing=[MAIN])
        self.assert_costs(5, [(503, 4)], existing=[MAIN])
        self.assert_costs(1e6, [(0, 1e6)], existing=[MAIN])
        result = self.assert_costs(1 + 2 + 3, [(0, 1), (50, -2), (0, 97)], existing=[MAIN, [[-5, 100], [5, 100]]])
        self.assertEqual(result["taps"], 3)
        self.assertEqual(self.assert_costs(0, [(0, 0), (500, 0)], existing=[MAIN])["edges"], [])
        self.assert_costs(4, [(0, 0), (1, 4)], existing=[MAIN])

    def test_with_a_barrier_or_expensive_ground_in_the_way(self):
        self.assert_costs(5 + 16, [(0, 20)], existing=[MAIN], zones=[[block(-3, 5, 30, 16)]])
        self.assert_costs(5 + 16, [(0, 20)], existing=[MAIN], zones=[[[[-3, 16], [30, 16]]]])
        self.assert_costs(20 + 2 * 5, [(0, 20)], existing=[MAIN], zones=[[(block(-900, 5, 900, 10), {"cost": 3})]])
        # It cannot be tapped within a barrier, but what comes out of that is joined to the rest.
        self.assert_costs(5 + 6, [(0, 10)], existing=[MAIN], zones=[[block(-3, -5, 30, 6)]])
        lake = [*block(-50, -50, 50, 50), *block(-10, -10, 10, 10)]
        self.assert_costs(3 + 4, [(0, 3), (70, 4)], existing=[MAIN], zones=[[lake]])
        self.assert_costs(2 + 3, [(0, 20)], "--inside", "exit", existing=[[[5, 0], [5, 28]]],
                          zones=[[block(-9, 10, 2, 30)]])

    def test_lines_far_off_are_found_if_the_near_ones_are_walled_in(self):
        yard = [[-5, 5], [5, 5], [5, 15], [-5, 15], [-5, 5]]
        self.assert_costs(1 + 1000, [(0, 0), (0, -1)], existing=[[[-1, 10], [1, 10]], [[-9, -1001], [9, -1001]]],
                          zones=[[yard]])
        self.assertIn("walled off from the existing lines",
                      self.run_on([(0, 0), (0, -1)], existing=[[[-1, 10], [1, 10]]], zones=[[yard]], status=1))
        self.assertIn("all lie within barriers",
                      self.run_on([(0, 0)], existing=[[[-1, 10], [1, 10]]], zones=[[[yard]]], status=1))

    def test_refusals(self):
        self.assertIn("cannot tap existing lines; use --method search or start, or leave --existing out",
                      self.run_on([(0, 1)], "-m", "film", existing=[MAIN], status=2))
        self.assertIn("no line to tap", self.run_on([(0, 1)], existing=[], status=1))
        self.assertIn("only lines can be existing lines", self.run_on([(0, 1)], existing=[block(0, 0, 1, 1)], status=1))
        self.write("mains.geojson", layer(MAIN))
        self.assertIn("--existing needs terminals of equal weight",
                      self.call("wsmt-run", "points.txt", "--existing", "mains.geojson", status=1).stderr)

    def test_degrees(self):
        result = self.run_on([(10, 60.01), (10.5, 59.98)], "--crs", "lonlat", existing=[[[9, 60], [12, 60]]])
        metres = sum(pyproj.Geod(ellps="WGS84").inv(x, y, x, 60)[2] for x, y in [(10, 60.01), (10.5, 59.98)])
        self.assertAlmostEqual(result["length"], metres, delta=0.01)


class Corridors(LineTest):
    def test_the_tree_joins_and_leaves_at_the_critical_angle(self):
        # Each way of height h costs h sqrt(1 - c^2) beyond what the corridor would.
        road = (MAIN, {"cost": 0.6})
        result = self.assert_costs(0.6 * 200 + 0.8 * (4 + 8), [(-100, 4), (100, -8)], zones=[[road]])
        self.assertEqual((sorted(result["factors"]), self.said), ([0.6, 1, 1], ""))
        self.assert_costs(0.6 * 200 + 0.8 * (4 + 8) + 5, [(-100, 4), (100, -8), (0, 5)], zones=[[road]])
        self.assert_costs(10, [(0, 5), (0, -5)], zones=[[road]])

    def test_a_barrier_blocks_one_of_its_own_layer_and_a_later_one_is_a_bridge(self):
        road, pond = (MAIN, {"cost": 0.6}), block(-10, -6, 10, 4)
        self.assert_costs(0.6 * 180 + 0.8 * 8 + 20, [(-100, 0), (100, 0)], zones=[[road, pond]])
        self.assert_costs(0.6 * 180 + 0.8 * 8 + 20, [(-100, 0), (100, 0)], zones=[[road], [pond]])
        self.assert_costs(0.6 * 200, [(-100, 0), (100, 0)], zones=[[pond], [road]])
        self.assert_costs(180 + 2 * 20, [(-100, 0), (100, 0)], zones=[[(MAIN, {
            "cost": 2
        }), (block(-10, -900, 10, 900), {
            "cost": 9
        })]])

    def test_a_corridor_leads_to_an_existing_line(self):
        self.assert_costs(0.6 * 100 + 0.8 * 5, [(5, 100)], existing=[MAIN], zones=[[([[0, -9], [0, 200]], {
            "cost": 0.6
        })]])

    def test_a_width_gives_crossing_a_price(self):
        river = (MAIN, {"cost": 5})
        self.assert_costs(20, [(0, 10), (0, -10)], zones=[[river]])
        self.assertIn("has no effect, nor has any like it; to put a price on crossing it, give --zone-width W",
                      self.said)
        self.assert_costs(20 + 4 * 3, [(0, 10), (0, -10)], "--zone-width", "3", zones=[[river]])
        self.assertEqual(self.said, "")
        self.run_on([(0, 10), (0, -10)], "--zone-width", "3", zones=[[block(1, 1, 2, 2)]])
        self.assertIn("it has no lines", self.said)
        result = self.run_on([(10, 60.01), (10, 59.99)], "--crs", "lonlat", "--zone-width", "30",
                             zones=[[([[9, 60], [12, 60]], {
                                 "cost": 5
                             })]])
        self.assertAlmostEqual(result["weighted_length"] - result["length"], 4 * 30, delta=0.05)


class Walls(LineTest):
    def test_the_tree_goes_round_an_end(self):
        self.assert_costs(10, [(-4, 0), (4, 0)], zones=[[[[0, -9], [0, 3]]]])
        self.assert_costs(2 * math.hypot(0.01, 3), [(-0.01, 0), (0.01, 0)], zones=[[[[0, -9], [0, 3]]]])
        self.assert_costs(5 + 2 + 5, [(-5, 0), (5, 0)], zones=[[[[-1, 3], [0, -9], [1, 3]]]])
        # Over the end of the wall, and then round a barrier.
        self.assert_costs(5 + 2 + 5, [(-4, 0), (6, 0)], zones=[[[[0, -9], [0, 3]], block(1, -9, 2, 3)]])
        self.assert_costs(2000, [(-1, 0), (1, 0)], zones=[[[[0, -2000], [0, math.sqrt(1000 ** 2 - 1)]]]])

    def test_walls_that_meet_leave_no_gap(self):
        self.assert_costs(10, [(-4, 0), (4, 0)], zones=[[[[0, -9], [0, 0]], [[0, 0], [0, 3]]]])
        self.assert_costs(5 + 2 + 5, [(-5, 0), (5, 0)], zones=[[[[0, -9], [0, 3]], [[-1, 3], [1, 3]]]])
        yard = [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]
        self.assertIn("terminal 1 of sites.txt at (0, 0) is walled off",
                      self.run_on([(0, 0), (5, 0), (6, 0)], zones=[[yard]], status=1))
        self.assert_costs(5.5, [(0.5, 0), (5, 0), (6, 0)], "--inside", "exit", zones=[[yard]])

    def test_a_terminal_on_a_wall_serves_both_sides(self):
        self.assert_costs(10, [(-4, 0), (4, 0), (0, 3)], zones=[[[[0, -90], [0, 90]]]])

    def test_a_later_layer_makes_a_gate_and_a_clearance_keeps_off(self):
        wall = [[0, -90], [0, 90]]
        self.assert_costs(10, [(-4, 0), (4, 0)], zones=[[wall], [(block(-1, 3, 1, 5), {"cost": 1})]])
        result = self.run_on([(-4, 0), (4, 0)], "--clearance", "1", zones=[[[[0, -9], [0, 3]]]])
        self.assertAlmostEqual(
            unary_union(list(map(LineString, segments_of(result)))).distance(LineString([[0, -9], [0, 3]])), 1,
            delta=1e-3)

    def test_the_rivers_of_finland(self):
        folder = SHARED / "data/layers"
        if not folder.exists():
            self.skipTest("the reference data is absent")
        towns, rivers = folder / "finland_towns.geojson", folder / "finland_rivers.geojson"
        water = unary_union(list(geopandas.read_file(rivers).geometry))
        free = self.result(towns, "-m", "search", "--no-check")
        options = "--zones", rivers, "--effort", "fast", "--no-check"
        walled = self.result(towns, *options, "--zone-cost", "barrier", "-o", "walled.geojson")
        priced = self.result(towns, *options, "--zone-cost", "10", "--zone-width", "200")
        self.assertTrue(any(water.crosses(LineString(ends)) for ends in segments_of(free)))
        self.assertLess(free["length"], priced["weighted_length"])
        self.assertLess(priced["weighted_length"], walled["length"])
        self.assertFalse(geopandas.read_file(self.folder / "walled.geojson").intersects(water).any())


main()
