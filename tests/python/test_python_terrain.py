"""Rasters as paths and as arrays."""
import math
import pickle
from types import SimpleNamespace

from package import EXAMPLES, PackageTest, wsmt
from programs import main

import numpy as np
from rasters import Grid
from shapely.geometry import box

ENDS = [(10, 50), (90, 50)]
RAMP = Grid.of("0.75*x", (0, 0, 100, 100), 5)


def cost(points=ENDS, **keywords):
    return wsmt.solve(points, effort="fast", **keywords).weighted_length


class Terrain(PackageTest):
    def test_it_gives_the_tree_of_the_program(self):
        huts, hills = EXAMPLES / "huts.csv", EXAMPLES / "hills.asc"
        self.assert_same(wsmt.solve(huts, elevation=hills, critical_slope=25, effort="fast"),
                         huts, "--elevation", hills, "--critical-slope", "25", "--effort", "fast")

    def test_every_way_to_give_a_raster(self):
        affine = SimpleNamespace(to_gdal=lambda: RAMP.transform)
        for number, raster in enumerate((
                self.write("ramp.asc", RAMP.text()), (RAMP.values, RAMP.transform), (RAMP.values, affine),
                (RAMP.values, (5, 0, 0, 0, -5, 100)), [RAMP.values.tolist(), (5, 0, 0, 0, -5, 100, 0, 0, 1)],
                (RAMP.values[None].astype("float32"), np.array(RAMP.transform), None),
                (RAMP.values.T, (0, 0, 5, 0, 5, 0)))):
            with self.subTest(number):
                self.assertAlmostEqual(cost(elevation=raster), 100)
        self.assertAlmostEqual(cost(surface="0.75 * x"), 100)
        self.assertEqual(wsmt.solve(ENDS, elevation=(RAMP.values, RAMP.transform, 32633)).crs, "EPSG:32633")

    def test_masks_classes_and_zones(self):
        cover = np.full((20, 20), 7)
        cover[4:, 9:11] = 11
        around = 10 + 2 * math.hypot(35, 30)
        self.assertAlmostEqual(cost(cost_raster=(np.ma.masked_equal(cover, 11), RAMP.transform)), 7 * around, 3)
        self.assertAlmostEqual(cost(cost_raster=(cover, RAMP.transform), classes={7: 2, 11: None}), 2 * around, 3)
        self.assertAlmostEqual(cost(cost_raster=(cover, RAMP.transform), classes={7: 2, 11: 2},
                                    zones=box(45, -5, 55, 80)), 2 * around, 3)

    def test_a_result_has_heights_and_keeps_its_picture(self):
        tree = wsmt.solve(ENDS, elevation=(RAMP.values, RAMP.transform))
        self.assertEqual(tree.points.tolist(), [[10, 50, 7.5], [90, 50, 67.5]])
        self.assertTrue(tree.edges_frame().has_z.all())
        copy = pickle.loads(pickle.dumps(tree))
        self.assertEqual(copy._repr_svg_(), tree._repr_svg_())
        self.assertIn("data:image/png", copy._repr_svg_())
        self.assertAlmostEqual(cost(copy, surface="0"), 80)
        self.assertAlmostEqual(cost(copy), 80)

    def test_faults(self):
        for raster, error, cause in ((RAMP.values, TypeError, "array, transform"),
                                     ((RAMP.values, (1, 2)), TypeError, "six numbers"),
                                     ((np.ones((3, 2, 2)), RAMP.transform), wsmt.InputError, "one band"),
                                     (([[1, 2], [3]], RAMP.transform), wsmt.InputError, r"cost_raster\[1\]"),
                                     ((np.ones((0, 3)), RAMP.transform), wsmt.InputError, "no cells"),
                                     ((RAMP.values, [0] * 6), wsmt.InputError, "no area"),
                                     ((-RAMP.values, RAMP.transform), wsmt.InputError, "^cost_raster: the cell at"),
                                     ("absent.tif", FileNotFoundError, "absent.tif")):
            with self.subTest(cause), self.assertRaisesRegex(error, cause):
                cost(cost_raster=raster)
        with self.assertRaisesRegex(ValueError, "cost_band needs a file"):
            cost(cost_raster=(RAMP.values, RAMP.transform), cost_band=2)
        with self.assertRaisesRegex(ValueError, "^surface: "):
            cost(surface="2x")


main()
