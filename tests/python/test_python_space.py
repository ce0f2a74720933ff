"""Points in space as arrays, frames and files."""
import math
import pickle

from package import EXAMPLES, PackageTest, wsmt
from programs import main

import geopandas
import numpy as np
import pandas
from solids import uniform

FOUR = np.array([(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)])
LENGTH = 2 + 2 * math.sqrt(6)


class Space(PackageTest):
    def test_it_gives_the_tree_of_the_program(self):
        rows = np.array(uniform(12, 5))
        for method in "film", "search", "start":
            self.assert_same(wsmt.solve(rows, method=method, dimension=3, effort="fast"),
                             self.write_rows(rows), "--dimension", "3", "-m", method, "--effort", "fast")
        stopes = EXAMPLES / "stopes.csv"
        self.assert_same(wsmt.solve(stopes, dimension=3, max_gradient=1 / 8),
                         stopes, "--dimension", "3", "--max-gradient", "1:8")

    def test_every_way_to_give_points(self):
        read = wsmt.read(self.write_rows(FOUR), dimension=3)
        self.assertEqual(read.points.tolist(), FOUR.tolist())
        for points in (FOUR, FOUR.tolist(), pandas.DataFrame(FOUR, columns=list("xyz")), read,
                       geopandas.GeoSeries(geopandas.points_from_xy(*(FOUR + 500).T))):
            self.assertAlmostEqual(wsmt.solve(points, dimension=3).length, LENGTH)
        self.assertAlmostEqual(wsmt.solve(read).length, LENGTH)
        self.assertAlmostEqual(wsmt.solve(FOUR, [2] * 4, "exact", dimension=3).weighted_length, 2 * LENGTH)

    def test_a_result_can_be_pickled_saved_and_gone_on_from(self):
        tree = pickle.loads(pickle.dumps(wsmt.solve(FOUR, dimension=3, max_gradient="1:2")))
        self.assertEqual((tree.points.shape[1], tree.dimension, tree.is_steep.dtype), (3, 3, bool))
        self.assertIn(">z -1 to 1<", tree._repr_svg_())
        tree.save("tree.vtk")
        self.assertIn("steep", self.read("tree.vtk"))
        self.assertAlmostEqual(wsmt.solve(tree).length, LENGTH)

    def test_faults(self):
        for points, keywords, cause in ((np.ones((3, 4)), {}, "dimension=3"), ([(1, 2, 3, 4)], {}, "dimension=3"),
                                        (np.ones((3, 2)), {"dimension": 3}, r"\(n, 3\), or \(n, 4\)"),
                                        ([(1, 2)], {"dimension": 3}, r"\(x, y, z\)"),
                                        (FOUR, {"max_gradient": 0.1}, "requires dimension=3")):
            with self.subTest(cause), self.assertRaisesRegex(ValueError, cause):
                wsmt.solve(points, **keywords)


main()
