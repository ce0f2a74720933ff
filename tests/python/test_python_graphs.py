"""Graphs and lines from Python."""
import pickle

from lines import graph_text, layer, points_text
from package import PackageTest, wsmt
from programs import libraries, main

geopandas, networkx, numpy, pandas, geometry = libraries("geopandas", "networkx", "numpy", "pandas", "shapely.geometry")
LineString = geometry.LineString
EDGES = [(1, 2, 5), (2, 3, 5), (1, 3, 5), (1, 4, 3), (2, 4, 3), (3, 4, 3)]


def pairs_of(tree):
    return {frozenset((tree.nodes[a], tree.nodes[b])) for a, b in tree.edges}


class Graphs(PackageTest):
    def test_every_kind_of_graph_gives_the_tree_of_the_file(self):
        self.write("star.gr", graph_text(EDGES, [3, 1, 2]))
        graph = networkx.Graph()
        graph.add_weighted_edges_from(EDGES, weight="length")
        for given in (EDGES, iter(EDGES), numpy.array(EDGES), pandas.DataFrame(EDGES), graph,
                      networkx.MultiGraph(graph)):
            tree = wsmt.solve_graph(given, [3, 1, 2], weight="length")
            self.assertEqual((tree.weighted_length, tree.lower_bound, tree.optimal, tree.nodes),
                             (9, 9, True, [3, 1, 2, 4]))
            self.assertEqual(pairs_of(tree), {frozenset((t, 4)) for t in (1, 2, 3)})
        for tree in (wsmt.solve("star.gr"), wsmt.solve(wsmt.read("star.gr")), wsmt.solve_graph(EDGES, [3, 1, 2])):
            self.assertEqual(tree.ids[tree.edges].tolist(), self.result("star.gr")["edges"])
            self.assertEqual((tree.rows.tolist(), tree.rows.dtype.kind), ([3, 4, 5], "i"))
            self.assertTrue(numpy.isnan(tree.points).all())
        self.assertEqual(wsmt.solve_graph(EDGES, {1, 2, 3}, method="start").weighted_length, 10)

    def test_nodes_of_any_kind_are_kept_saved_and_resumed(self):
        graph = networkx.grid_2d_graph(3, 3)
        tree = pickle.loads(pickle.dumps(wsmt.solve_graph(graph, [(0, 1), (2, 0), (2, 2)])))
        self.assertEqual((tree.weighted_length, tree.nodes[0], tree.names[0]), (4, (0, 1), "(0, 1)"))
        self.assertTrue(all(graph.has_edge(*pair) for pair in pairs_of(tree)))
        tree.save("tree.json")
        self.assertEqual(
            wsmt.solve_graph(graph, tree.nodes[:3], resume="tree.json", time_limit=1e-9).weighted_length, 4)
        self.assertIn("<svg", tree._repr_svg_())
        with self.assertRaisesRegex(ValueError, "needs coordinates"):
            tree.save("tree.geojson")

    def test_faults_name_the_row(self):
        for edges, terminals, cause in [([(1, 2, -1)], [1], r"graph\[0\]: the weight is -1"),
                                        ([(1, 2), (2, 3, "x")], [1], r"graph\[1\]: 'x' is no real number"),
                                        ([(1, 2), 3], [1], r"graph\[1\]: expected"),
                                        (EDGES, [], "terminals: there are none"),
                                        (EDGES, [1, 9], r"terminals\[1\]: 9 is no node"),
                                        ([("a", "b"), ("c", "d")], ["a", "b", "d"],
                                         r"terminals\[2\]: terminal 'd' cannot be reached from terminal 'a'")]:
            with self.assertRaisesRegex(wsmt.InputError, cause):
                wsmt.solve_graph(edges, terminals)
        with self.assertRaisesRegex(TypeError, "to_undirected"):
            wsmt.solve_graph(networkx.DiGraph([(1, 2)]), [1, 2])
        with self.assertRaisesRegex(TypeError, "solve_graph"):
            wsmt.solve(networkx.grid_2d_graph(2, 2))
        with self.assertWarnsRegex(wsmt.WsmtWarning, "another attribute: length"):
            wsmt.solve_graph(networkx.Graph([(1, 2, {"length": 7})]), [1, 2])

    def test_roads_and_existing_lines_from_memory(self):
        near, far, main = [[0, 0], [100, 0]], [[100, 0], [100, 50], [0, 50], [0, 0]], [[50, 40], [50, 60]]
        sites = [(0, -1), (100, -1)]
        self.write("sites.txt", points_text(sites))
        self.write("roads.geojson", layer((near, {"toll": 3}), (far, {"toll": 1})))
        self.write("mains.geojson", layer(main))
        frame = geopandas.GeoDataFrame({"toll": [3, 1]}, geometry=[LineString(near), LineString(far)])
        for keywords in ({"roads": frame, "road_cost": "toll"}, {"roads": "roads.geojson", "road_cost": "toll"},
                         {"roads": [(LineString(near), 3), LineString(far)], "road_cost": 1},
                         {"roads": [(LineString(near), 3), (LineString(far), 1)]}):
            tree = pickle.loads(pickle.dumps(wsmt.solve(sites, existing=LineString(main), **keywords)))
            self.assert_same(tree, "sites.txt", "--roads", "roads.geojson", "--road-cost", "toll", "--existing",
                             "mains.geojson")
            self.assertEqual((tree.weighted_length, tree.taps, tree.edges_frame()["spur"].sum()), (202, 1, 2))
        self.assertIn(">existing</text>", tree._repr_svg_())


main()
