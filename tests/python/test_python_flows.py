"""Demands as arrays, frames and files."""
import pickle

from package import EXAMPLES, PackageTest, wsmt
from programs import main

import numpy as np
import pandas
from supply import demands

HOUSES = pandas.DataFrame({"name": ["school", "plant", "hall"], "x": [10, 0, 20], "y": 0, "load": [9, None, 16]})


class Flows(PackageTest):
    def test_it_gives_the_tree_of_the_program(self):
        for dimension in 2, 3:
            rows = np.array(demands(9, 1, dimension))
            for method in "search", "exact", "start":
                self.assert_same(wsmt.solve(rows, method=method, dimension=dimension, source=2, flow_exponent=0.6,
                                            flow_base=1), self.write_rows(rows), f"--dimension={dimension}", "-m",
                                 method, "--source=2", "--flow-exponent=0.6", "--flow-base=1")
        self.assert_same(wsmt.solve(EXAMPLES / "houses.csv", roads=EXAMPLES / "streets.geojson", source=np.int64(1),
                                    flow_exponent=0.5), EXAMPLES / "houses.csv", "--roads",
                         EXAMPLES / "streets.geojson", "--source=1", "--flow-exponent=0.5")

    def test_every_way_to_give_demands(self):
        HOUSES.rename(columns={"load": "weight"}).to_csv("houses.csv", index=False)
        places, flows = HOUSES[["x", "y"]].to_numpy(), {"flow_exponent": 0.5}
        for points, weights, source in ((HOUSES, "load", "plant"), (HOUSES[["name", "x", "y"]], HOUSES.load, "plant"),
                                        (places, [9, 0, 16], 2), (places, [9, -25, 16], "2"),
                                        ([(10, 0, 9), (0, 0, 0), (20, 0, 16)], None, 2), ("houses.csv", None, "plant"),
                                        (wsmt.read(self.write_rows(places)), [9, 0, 16], 2)):
            with self.subTest(points=points, weights=weights):
                tree = wsmt.solve(points, weights, source=source, **flows)
                self.assertEqual((tree.source, tree.weighted_length, sorted(tree.flows)), (2, 90, [16, 25]))

    def test_a_result_can_be_pickled_saved_and_gone_on_from(self):
        tree = pickle.loads(pickle.dumps(wsmt.solve(demands(12), [0, 0, *range(10)], source=3, flow_exponent=0.5)))
        self.assertIn('id="source"', tree._repr_svg_())
        self.assertEqual(tree.edges_frame().flow.tolist(), tree.flows.tolist())
        self.assertLess(tree.weighted_length, tree.shortest_tree["weighted_length"])
        self.assertAlmostEqual(wsmt.solve(tree, method="start", source=3, flow_exponent=0.5).weighted_length,
                               tree.weighted_length)
        self.assertIsNone(wsmt.solve(demands(3)).flows)

    def test_faults(self):
        for weights, keywords, cause in ((None, {"source": 1}, "flow_exponent"),
                                         (None, {"source": 0, "flow_exponent": 0.5}, "source=.?1.? is the first"),
                                         ([1, -1, 1], {"source": 1, "flow_exponent": 0.5}, "0 or more"),
                                         ([1, 0, 1], {}, "source and flow_exponent")):
            with self.subTest(cause), self.assertRaisesRegex(ValueError, cause):
                wsmt.solve(demands(3), weights, **keywords)
        with self.assertRaisesRegex(TypeError, "a name or an id"):
            wsmt.solve(demands(3), source=1.5, flow_exponent=0.5)


main()
