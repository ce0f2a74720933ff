"""Trees over relief and costs, whose answers are known."""
import csv
import json
import math
import os
import pty
import random
import signal

from lines import segments_of
from programs import SHARED, main, wait_until
from terrain_runs import TerrainTest

import numpy as np
from rasters import CLOSED_FORMS, Grid, fractal
from shapely.geometry import MultiLineString, box

NONE = math.nan
ENDS = [(2, 10), (18, 10)]
ROUND = 4 + 2 * math.hypot(6, 5)
BLOCK = [[(8, 5), (12, 5), (12, 15), (8, 15), (8, 5)]]


def even(value=1, block=None):
    """20 by 20 cells, with another value in a block between the two ends."""
    grid = Grid(np.full((20, 20), value))
    grid.values[5:15, 8:12] = value if block is None else block
    return grid


def scattered(count, side, seed=1):
    rng = random.Random(seed)
    return [(side * rng.random(), side * rng.random()) for _ in range(count)]


class Model(TerrainTest):
    def test_closed_forms_from_rasters(self):
        for name, (option, formula, area, points, cost) in CLOSED_FORMS.items():
            with self.subTest(name):
                grid = {"heights" if option == "--elevation" else "costs": Grid.of(formula, area)}
                self.assert_costs(self.run_on(points, "--effort", "fast", **grid), cost, 1e-3)

    def test_closed_forms_from_formulas(self):
        for name, (option, formula, _, points, cost) in CLOSED_FORMS.items():
            with self.subTest(name):
                if option == "--elevation":
                    self.assert_costs(self.run_with(points, "--surface", formula, "--effort", "fast"), cost, 1e-5)

    def test_even_ground_gives_the_tree_of_the_plane(self):
        points = scattered(30, 20)
        plain = self.run_with(points, "-m", "search")
        result = self.run_on(points, heights=even(7), costs=even(3), critical=5)
        self.assertAlmostEqual(result["length"], plain["length"])
        self.assertEqual((result["method"], result["bends"], result["steiner_points"]),
                         ("search", 0, plain["steiner_points"]))
        self.assertAlmostEqual(result["start"]["length"], plain["start"]["length"])
        self.assert_costs(self.run_with(points, "--surface", "7"), plain["length"], 1e-9)

    def test_a_way_winds_up_a_slope_at_the_best_gradient(self):
        best = min(60 / g * math.hypot(1, g) * (1 + 100 * g * g) for g in np.linspace(0.05, 0.2, 9999))
        slope = Grid.of("0.6*x", (-20, -100, 120, 100), 2)
        result = self.run_on([(0, 0), (100, 0)], "--effort", "fast", heights=slope, critical=10)
        self.assert_costs(result, best, 3e-3)
        self.assertLess(result["bends"], 60)

    def test_the_common_weight_scales_the_cost_and_unequal_ones_are_refused(self):
        self.write("heavy.txt", "2 10 4\n18 10 4\n")
        result = self.run_on("heavy.txt", costs=even(3))
        self.assertEqual((result["length"], result["weighted_length"]), (16, 192))
        self.assertIn("equal", self.run_on("points.txt", costs=even(3), status=1))

    def test_one_terminal(self):
        result = self.run_on([(3, 4)], "-o", "tree.svg", heights=even(9))
        self.assertEqual((result["length"], result["vertices"][0]["z"]), (0, 9))

    def test_the_cheaper_cell_holds_along_a_border_and_zero_is_free(self):
        self.assertEqual(self.run_on([(0, 1), (3, 1)], costs=Grid([[5, 2, 5], [2, 5, 2]]))["weighted_length"], 6)
        line = even()
        line.values[7] = 0
        result = self.run_on(ENDS, costs=line)
        self.assert_costs(result, 4)
        self.assertAlmostEqual(result["length"], 20, 3)
        free = self.run_on([(1, 1), (19, 1), (10, 15)], costs=even(0))
        self.assertEqual(free["weighted_length"], 0)
        self.assertAlmostEqual(free["length"], 14 + 9 * math.sqrt(3), 3)

    def test_cells_without_data_are_barriers(self):
        self.assert_costs(self.run_on(ENDS, costs=even(1, NONE)), ROUND)
        self.write("gap.asc", even(50, NONE).text())
        self.assert_costs(self.run_with(ENDS, "--elevation", "gap.asc"), ROUND)
        self.assert_costs(self.run_with([(-2, 0), (2, 0)], "--surface", "0 * sqrt(x^2 + y^2 - 1)"),
                          2 * math.sqrt(3) + math.pi / 3, 1e-4)

    def test_barriers_that_touch_at_a_corner_leave_no_passage(self):
        wall = Grid(np.where(np.eye(6), NONE, 1))
        for option in "--cost-raster", "--elevation":
            self.assertIn("walled off", self.run_with([(1, 1), (5, 5)], option, self.write("wall.asc", wall.text()),
                                                      status=1))
        wall.values[0, 0] = 1
        self.assert_costs(self.run_on([(1, 1), (5, 5)], costs=wall), 8, 1e-5)

    def test_terminals_that_are_cut_off_are_named_and_may_be_skipped_or_let_out(self):
        ground = even(2, NONE)
        ground.values[12:14, 9:11] = 2
        self.write("huts.csv", "name,x,y\nA,2,10\nB,2,16\nLake,8.5,12\nIsle,10,6.5\nFar,-3,10\n")
        refusal = self.run_on("huts.csv", costs=ground, status=1)
        for cause in "Lake.*on a cell with no data", "Isle.*walled off", "Far.*off this raster", "--inside skip":
            self.assertRegex(refusal, cause)
        skipping = self.run_on("huts.csv", "--inside", "skip", costs=ground)
        self.assertEqual([one["name"] for one in skipping["skipped"]], ["Lake", "Isle", "Far"])
        self.assert_costs(skipping, 12)
        leaving = self.run_on("huts.csv", "--inside", "exit", heights=even(4), costs=ground)
        exits = [math.dist(*ends) for ends, is_exit in zip(segments_of(leaving), leaving["exits"]) if is_exit]
        np.testing.assert_allclose(sorted(exits), [0.5, 1.5, 3], atol=1e-4)

    def test_barriers_walls_areas_and_clearances(self):
        block, wall = self.layer("block", BLOCK), self.layer("wall", [(10, 5), (10, 15)])
        area = self.layer("area", [[(0, 0), (20, 0), (20, 20), (0, 20), (0, 0)], *BLOCK])
        for options, length in ((["--zones", block], ROUND), (["--within", area], ROUND),
                                (["--zones", wall], 2 * math.hypot(8, 5))):
            self.assert_costs(self.run_on(ENDS, *options, costs=even(2)), 2 * length, 1e-5)
        slope = Grid.of("0.75*y", (0, 0, 20, 20))
        self.assert_costs(self.run_on(ENDS, "--zones", block, heights=slope), 4 + 2 * math.hypot(6, 6.25))
        clear = self.run_on(ENDS, "--zones", block, "--clearance", "1", heights=slope)
        self.assertAlmostEqual(MultiLineString(segments_of(clear)).distance(box(8, 5, 12, 15)), 1, delta=0.02)
        self.assertIn("inside this barrier", self.run_on([*ENDS, (10, 10)], "--zones", block, heights=slope, status=1))

    def test_a_gap_between_barriers_that_is_narrower_than_a_cell(self):
        walls = self.layer("walls", [[(9, -1), (11, -1), (11, 3.3), (9, 3.3), (9, -1)]],
                           [[(9, 3.301), (11, 3.301), (11, 21), (9, 21), (9, 3.301)]])
        self.assert_costs(self.run_on(ENDS, "--zones", walls, costs=even()), 2 + 2 * math.hypot(7, 6.699))

    def test_existing_lines_are_tapped(self):
        mains = self.layer("mains", [(-50, 1), (70, 1)])
        slope = Grid.of("0.75*y", (0, 0, 20, 20))
        result = self.run_on([(8, 17), (12, 17)], "--existing", mains, heights=slope)
        self.assert_costs(result, 20 + 2 * math.sqrt(3))
        self.assertEqual(result["taps"], 1)
        self.assertEqual(self.run_on([(8, 1)], "--existing", mains, heights=slope)["length"], 0)
        far = self.layer("far", [(-50, -9), (70, -9)])
        self.assertIn("cannot be tapped", self.run_on(ENDS, "--existing", far, heights=slope, status=1))

    def test_what_does_not_combine_is_refused_with_a_remedy(self):
        wood, road = self.layer("wood", (BLOCK, {"cost": 2})), self.layer("road", ENDS)
        self.assertIn("gdal_rasterize", self.run_on(ENDS, "--zones", wood, costs=even(), status=1))
        self.assert_costs(self.run_on(ENDS, "--zones", wood, "--zone-cost", "barrier", costs=even()), ROUND)
        for options, cause in ((["--roads", road], "--roads"), (["-m", "exact"], "search"), (["-m", "film"], "search"),
                               (["--surface", "x"], "--surface"), (["--critical-slope", "0"], "percentage")):
            self.assertIn(cause, self.run_on(ENDS, *options, heights=even(), status=2))
        self.assertIn("--elevation", self.run_on(ENDS, costs=even(), critical=10, status=2))
        for formula, cause in (("2 x", "operator"), ("x +", "expected"), ("t", "'t'")):
            self.assertIn(cause, self.run_with(ENDS, "--surface", formula, status=2))
        self.assertIn("has no value", self.run_with(ENDS, "--surface", "sqrt(5 - x)", status=1))
        self.assertIn("20000", self.run_on(scattered(20_001, 20), costs=even(), status=1).replace(",", ""))

    def test_the_window_grows_until_it_has_the_way_round(self):
        ground = Grid(np.ones((300, 60)))
        for wall in NONE, 1000:
            ground.values[10:, 30] = wall
            self.assert_costs(self.run_on([(29, 2), (32, 2)], "--effort", "fast", costs=ground),
                              1 + 2 * math.hypot(1, 288))

    def test_both_rasters_on_different_grids(self):
        heights = Grid(30 * fractal(32, 1), (-3.3, -4.1), 7.3)
        costs = Grid(np.ceil(np.exp(fractal(20, 2))), (0, 0), 10)
        result = self.run_on(scattered(6, 200), "--effort", "fast", heights=heights, costs=costs)
        self.assertLess(result["weighted_length"], result["start"]["weighted_length"])

    def test_outputs_resuming_and_threads(self):
        ground = {"heights": Grid(3 * fractal(64, 3)), "costs": Grid(np.ceil(np.exp(fractal(64, 4))))}
        outputs = [word for extension in "json fe csv geojson svg html".split() for word in ("-o", "tree." + extension)]
        points = scattered(12, 64)
        best = self.run_on(points, *outputs, **ground)
        self.assertEqual(self.run_on(points, "--threads", "1", **ground)["vertices"], best["vertices"])
        self.assertEqual(self.run_on(points, "-m", "start", **ground)["length"], best["start"]["length"])
        for saved in ("tree.json", "tree.fe"):
            resumed = self.run_on(saved, "--time-limit", "1e-9", **ground)
            self.assertLessEqual(resumed["weighted_length"], best["weighted_length"] * (1 + 1e-7))
        for saved in ("tree.geojson", "tree.json"):
            self.assertAlmostEqual(self.run_on(saved, "-m", "start", **ground)["length"], best["start"]["length"])
        heights = {vertex["id"]: vertex["z"] for vertex in best["vertices"]}
        rows = list(csv.DictReader(self.read("tree.csv").splitlines()))
        self.assertEqual([float(row["from_z"]) for row in rows], [heights[a] for a, _ in best["edges"]])
        self.assertAlmostEqual(sum(float(row["cost"]) for row in rows), best["weighted_length"])
        features = json.loads(self.read("tree.geojson"))["features"]
        self.assertEqual(features[0]["geometry"]["coordinates"], [*points[0], heights[1]])
        self.assertRegex(self.read("tree.svg"), '(?s)href="data:image/png;base64,.*>cost \u00d7 1</text>')

    def test_the_time_limit_ctrl_c_and_progress(self):
        costs = Grid(np.ceil(np.exp(fractal(64, 4))))
        self.assertTrue(self.run_on(scattered(12, 64), "--effort", "endless", "--time-limit", "0.5",
                                    costs=costs)["stopped_early"])
        ours, theirs = pty.openpty()
        process = self.start("wsmt-run", "sites.txt", "--cost-raster", "cost-raster.asc", "--effort", "endless",
                             "--json", stderr=theirs)
        wait_until(lambda: b"search" in os.read(ours, 1000))
        process.send_signal(signal.SIGINT)
        self.assertTrue(json.loads(process.communicate()[0])["stopped_early"])

    def test_real_rasters_at_the_optimum_of_a_grid(self):
        folder = SHARED / "data/terrain"
        if not folder.exists():
            self.skipTest("the reference data is absent")
        for row in list(csv.DictReader((folder / "reference.csv").read_text().splitlines()))[::2]:
            options = [f"--{row['role']}", folder / row["raster"]]
            options += ["--critical-slope", row["critical_slope"]] if row["critical_slope"] else []
            result = self.run_with(str(folder / row["terminals"]), *options, "--effort", "fast", "-o", "tree.json")
            self.call("python3", SHARED / "check_terrain.py", "tree.json", *options)
            self.assertLess(result["weighted_length"], float(row["grid_optimum"]))


main()
