"""Bad input is an exception or a warning that names its place, and never a crash."""
import math
import os
import random
import warnings

from package import PackageTest, wsmt
from programs import main

import geopandas
import numpy as np
import pandas
from shapely.geometry import LineString, Point, box

THREE = [(0, 0), (4, 0), (2, 3)]


class Faults(PackageTest):
    def refuses(self, kind, message, *arguments, **options):
        with self.subTest(message), self.assertRaises(kind) as caught:
            wsmt.solve(*arguments, **options)
        self.assertIn(message, str(caught.exception))

    def test_points(self):
        for points, message in (
                ([], "points: there are none"), (np.empty((0, 2)), "points: there are none"),
                ([(0, 0), (1, math.nan)], "points[1]: a coordinate is not a finite number"),
                (np.ma.array(THREE, mask=[(0, 0), (0, 0), (1, 0)]), "points[2]: a coordinate is not a finite"),
                ([(0, 0), (1, 2, 3)], "points[1]: expected 2 numbers"), ([1, 2], "points[0]: expected (x, y)"),
                ([(0, "1")], "points[0]: '1' is no real number"), ([(0, 10**400)], "points[0]: 1000"),
                (["12"], "points[0]: expected"), ([{1, 2}], "points[0]: expected"),
                (np.array([(1j, 2)]), "points[0]: "), (np.zeros((2, 5)), "the shape is (2, 5)"),
                ([(0, 0, 1), (1, 1, 0)], "points[1]: the weight is 0"),
                ([Point(0, 0), LineString(THREE)], "points[1]: this is a 'LineString'"),
                ([Point(0, 0), None], "points[1]: this feature has no coordinates; skip_missing=True skips"),
                ([Point(0, 0, 0), Point(1, 1, 1)], "points[1]: z varies"),
                (pandas.DataFrame({"x": [1, 2], "y": [1, None]}), "points[1]: y is missing"),
                (pandas.DataFrame({"a": [1], "b": [2]}), "name them with columns='x=KEY,y=KEY'"),
                (pandas.DataFrame([(1, 2, 3)], columns=["x", "y", "x"]), "the same heading"),
                (self.write("bad.txt", "0 0\n1 1\n2 2x\n"), "bad.txt:3: ")):
            self.refuses(wsmt.InputError, message, points)
        self.refuses(wsmt.InputError, "points[1]: the latitude 95", [(0, 0), (1, 95)], crs="lonlat")
        for points in (None, 3, b"12", {(0, 0), (1, 1)}, {"x": [1], "y": [2]}, [Point(0, 0), (1, 1)]):
            self.refuses(TypeError, "", points)
        self.refuses(FileNotFoundError, "absent.txt", "absent.txt")
        self.refuses(FileNotFoundError, "-", "-")

    def test_a_name_that_is_no_utf8(self):
        name = os.fsdecode(b"caf\xe9.txt")
        self.refuses(wsmt.InputError, f"{name}:2: ", self.write(name, "0 0 1\n1 1 -1\n").name)

    def test_weights(self):
        for weights, message in (([1, 2], "2 weights for 3 points"), ([1, -1, 1], "weights[1]: the weight is -1"),
                                 ([1, 1, None], "weights[2]: None"), (np.ones((3, 1)), "the shape is (3, 1)"),
                                 ("demand", "rows of numbers take neither")):
            self.refuses(ValueError, message, THREE, weights)
        self.refuses(TypeError, "weights must be", THREE, 2)
        self.refuses(wsmt.InputError, "brings its own weights", wsmt.solve(THREE), [1, 1, 1, 1])

    def test_options(self):
        for keyword, value in (("method", "best"), ("effort", 3), ("seed", -1), ("seed", 2**64), ("threads", 0),
                               ("time_limit", 0), ("time_limit", math.nan), ("tolerance", 101), ("engine", "x"),
                               ("zone_cost", "toll"), ("zone_layer", "lakes")):
            self.refuses(ValueError, keyword, THREE, **{keyword: value})
        for keyword, value in (("seed", 1.5), ("time_limit", "1"), ("crs", 1.5), ("columns", 3),
                               ("check", "no")):
            self.refuses(TypeError, keyword, THREE, **{keyword: value})
        self.refuses(ValueError, "none of lonlat", THREE, crs="mars")
        self.refuses(ValueError, "film, relax and start only", THREE, engine="evolver")
        self.refuses(ValueError, "give crs", wsmt.read("points.txt"), crs="lonlat")
        self.refuses(ValueError, "use method='search'", [(i, i * i, i + 1) for i in range(21)], method="exact")

    def test_zones(self):
        far = box(5, 0, 6, 1)
        lake = geopandas.GeoDataFrame({"name": ["Lake"]}, geometry=[box(3, -1, 5, 1)])
        for zones, message in (([far, (far, -1)], "zones[1]: its cost must be"),
                               ([far, (lake, "depth")], "zones[1]: no polygon"),
                               (lake, "zones[0] ('Lake'): terminal 1 at (4, 0) lies inside")):
            self.refuses(wsmt.InputError, message, THREE, zones=zones)
        self.refuses(ValueError, "the method film cannot follow zones", THREE, method="film", zones=far)
        self.refuses(wsmt.InputError, "points[1]: zones needs terminals of equal", THREE, [1, 2, 3], zones=far)
        for zones in (3, [THREE], [(far, 1, 2)]):
            self.refuses(TypeError, "", THREE, zones=zones)

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(wsmt.WsmtWarning, r"^points\[3\]: this point repeats that of points\[1\]") as caught:
            result = wsmt.solve([*THREE, (4, 0)], [5, 5, 5, 2], "start")
        self.assertEqual((caught.filename, result.weights.tolist()), (__file__, [5, 2, 5]))
        with self.assertWarnsRegex(wsmt.WsmtWarning, "give columns='weight=head count'"):
            wsmt.solve(pandas.DataFrame({"x": [0, 1], "y": [0, 1], "head count": [3, 4]}))

    def test_given_weights_silence_the_advice_on_weights(self):
        warnings.simplefilter("error", wsmt.WsmtWarning)
        frame = pandas.DataFrame({"x": [0, 1], "y": [0, 1], "head count": [3, 4]})
        self.assertEqual(wsmt.solve(frame, [5, 6], "start").weights.tolist(), [5, 6])

    def test_any_arguments_end_in_a_tree_or_an_exception(self):
        rng = random.Random(1)
        numbers = [0, 1, 2, 3, -1, 0.5, 1 + 2**-52, 1e-100, 1e100, 1e308, 5e-324, 90, 180, math.inf, math.nan]
        loop = []
        loop.append(loop)

        def number():
            return rng.choice(numbers[:rng.choice([6, 9, 9, 15])])

        def ring():
            return [(number(), number()) for _ in range(rng.randrange(6))]

        def junk():
            return rng.choice([None, "", "\ud800", b"", (), loop, object(), np.array(1), np.zeros((2, 2, 2)), {}, [[]],
                               {"type": "Point", "coordinates": loop}, {"type": "FeatureCollection", "features": 1},
                               {"type": "Feature", "geometry": 1}, {"type": "MultiPoint", "coordinates": ring()}])

        warnings.simplefilter("ignore")
        trees = 0
        for _ in range(1500):
            points = ring()
            options = {"points": points, "effort": "fast", "time_limit": 0.01,
                       "method": rng.choice(["search", "exact", "film", "relax", "start"]),
                       "weights": rng.choice([None, None, [number() for _ in points]]),
                       "crs": rng.choice([None, None, "lonlat", 3857]),
                       "zones": rng.choice([None, [({"type": "Polygon", "coordinates": [ring()]}, number())]])}
            if options["zones"]:
                options |= {"inside": rng.choice(["refuse", "exit", "skip"]), "clearance": rng.choice([0, number()])}
            if rng.random() < 0.3:
                options[rng.choice([*options, "columns", "seed", "zone_cost"])] = junk()
            try:
                result = wsmt.solve(**options)
            except (ValueError, TypeError, OSError, RuntimeError):
                continue
            trees += 1
            self.assertEqual(len(result.edges), len(result.points) - 1)
            self.assertIn("</svg>", result._repr_svg_())
        self.assertGreater(trees, 100)


main()
