"""Trees among seeded and real layers, with Shapely and pyproj as judges."""
import math
import random
import sys
import unittest

from layers import LayerTest, feature, oblong
from programs import SHARED, main

try:
    from shapes import judged, polygons_in
except ModuleNotFoundError as error:
    print(f"SKIPPED: {error}")
    sys.exit(77)

LAYERS = SHARED / "data/layers"
PORTS = (("Rotterdam", 4.48, 51.92), ("Helsinki", 24.95, 60.17), ("Lisbon", -9.14, 38.71), ("Piraeus", 23.64, 37.94))


class JudgedTest(LayerTest):
    def confirm(self, points, layers, *options, area=None, clearance=0, depth=1e-6):
        """Each layer is a file and its one cost."""
        for file, cost in layers:
            options += "--zones", file, "--zone-cost", "barrier" if cost == math.inf else str(cost)
        options += (("--within", area) if area else ()) + (("--clearance", str(clearance)) if clearance else ())
        result, _ = self.solved(points, *options, "-o", "t.geojson")
        found = judged(self.folder / "t.geojson", [(polygons_in(self.folder / file), cost) for file, cost in layers],
                       area and polygons_in(self.folder / area), "units" in result, 2 * clearance)
        self.assertTrue(found.is_tree and "warnings" not in result)
        self.assertLessEqual(found.depth, depth)
        self.assertGreaterEqual(found.clearance, clearance)
        self.assertAlmostEqual(found.cost / result["weighted_length"], 1, delta=3e-6)
        return result, found


class Seeded(JudgedTest):
    def landscape(self, rng, place):
        def blob(x, y, size):
            angles = sorted(rng.uniform(0, math.tau) for _ in range(6)) + [0, 2, 4]
            ring = [place(x + r * math.cos(a), y + r * math.sin(a)) for a in sorted(angles)
                    for r in [size * rng.uniform(0.4, 1)]]
            return feature([ring + ring[:1]])

        def blobs(name, count, size):
            return self.layer(name, *(blob(rng.uniform(-1, 2), rng.uniform(-1, 2), size * rng.uniform(0.3, 1))
                                      for _ in range(count)))

        layers = [(blobs(f"{i}.json", 12, 0.5), cost)
                  for i, cost in enumerate(rng.sample([math.inf, math.inf, 0.5, 2], 3))]
        return [place(rng.random(), rng.random())
                for _ in range(rng.randrange(2, 9))], layers, self.layer("a.json", blob(0.5, 0.5, 2))

    def test_in_the_plane(self):
        for seed in range(30):
            with self.subTest(seed):
                rng = random.Random(seed)
                points, layers, area = self.landscape(rng, lambda x, y: (1000 * x, 1000 * y))
                arguments = self.points(*points), layers, "--inside", "exit"
                keywords = {"area": rng.choice([None, area]), "clearance": rng.choice([0, 20])}
                result, _ = self.confirm(*arguments, **keywords)
                self.assertLessEqual(result["weighted_length"], result["start"]["weighted_length"] * (1 + 1e-9))
                if seed % 5 == 0:
                    self.assertEqual(self.confirm(*arguments, "--threads", "1", **keywords)[0], result)

    def test_in_degrees(self):
        for seed in range(12):
            with self.subTest(seed):
                rng = random.Random(seed)
                lon, lat, size = rng.uniform(-150, 150), rng.uniform(-60, 60), 10 ** rng.uniform(-2, 0.7)
                points, layers, area = self.landscape(rng, lambda x, y: (lon + size * x, lat + size * y))
                self.confirm(self.points(*points, heading="lon,lat"),
                             [layer for layer in layers if layer[1] == math.inf], "--inside", "exit",
                             area=rng.choice([None, area]), clearance=rng.choice([0, 2000 * size]),
                             depth=max(0.003, 0.01 * size))

    def test_the_long_side_of_a_bridge_is_that_of_a_barrier(self):
        layers = [(self.layer("land.json", feature([oblong(9, 58, 10, 62)])), math.inf),
                  (self.layer("canal.json", feature([oblong(8.9, 60, 10.1, 60.001)])), 2)]
        for latitude in (59.7, 60.3):
            self.solved(self.points((8.5, latitude), (10.5, latitude), heading="lon,lat"), "-o", "t.geojson",
                        "--zones", "land.json", "--zones", "canal.json", "--zone-cost", "2")
            shapes = [(polygons_in(self.folder / file), cost) for file, cost in layers]
            self.assertLess(judged(self.folder / "t.geojson", shapes, in_degrees=True).depth, 0.005)

    def test_a_saved_edge_keeps_its_course(self):
        island = self.layer("z.json", feature([oblong(4.9, 55.8, 5.1, 56.03)]))
        result, _ = self.confirm(self.points((2, 56), (8, 56), heading="lon,lat"), [(island, math.inf)])
        self.assertEqual(len(result["edges"]), 1)
        halves = self.layer("z.json", feature([oblong(179.9, 55.8, 180, 56.03)]),
                            feature([oblong(-180, 55.8, -179.9, 56.03)]))
        self.confirm(self.points((177, 56), (-177, 56.01), heading="lon,lat"), [(halves, math.inf)])


@unittest.skipUnless(LAYERS.exists(), "the reference data is absent")
class Real(JudgedTest):
    def test_towns_with_lakes_and_parks(self):
        for towns, barriers in (("finland", "nordic_lakes"), ("sweden", "nordic_lakes"),
                                ("california", "california_parks")):
            self.confirm(LAYERS / f"{towns}_towns.geojson", [(LAYERS / f"{barriers}.geojson", math.inf)],
                         "--inside=exit", depth=0.05)

    def test_the_wind_farm(self):
        self.confirm(LAYERS / "Yi-2019.csv", [(LAYERS / "Yi-2019_obstacles.geojson", math.inf)], "--inside=exit",
                     area=LAYERS / "Yi-2019_area.geojson", clearance=100)

    def test_buildings(self):
        file = LAYERS / "helsinki_buildings.geojson"
        self.assertEqual(self.confirm(file, [(file, math.inf)], "--centroids", "--inside=exit",
                                      depth=0.003)[0]["terminals"], 494)

    def test_sea_routes(self):
        self.confirm(self.points(*PORTS, heading="name,lon,lat"), [(LAYERS / "world_land.geojson", math.inf)],
                     "--inside=exit", depth=0.1)


main()
