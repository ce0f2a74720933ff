"""What holds among any existing lines, corridors, walls and zones."""
import json
import math
import os
import random

from lines import ground_cost, layer, points_text
from programs import ProgramTest, libraries, main

[geometry] = libraries("shapely.geometry")
LineString, Polygon = geometry.LineString, geometry.Polygon
CASES = int(os.environ.get("WSMT_CASES", "15"))


class Ground:
    """On a grid, its lines overlap, end on each other, and pass through terminals."""

    def __init__(self, seed, terminals, is_on_grid, size=12):
        self.rng, self.is_on_grid, self.size = random.Random(seed), is_on_grid, size
        self.points = list(dict.fromkeys(self.point() for _ in range(terminals)))
        self.layers = [[self.feature() for _ in range(self.rng.randint(1, 4))] for _ in range(self.rng.randint(0, 2))]
        self.existing = [self.line() for _ in range(self.rng.randint(0 if self.layers else 1, 3))]

    def point(self):
        return tuple(self.rng.randint(0, 12) if self.is_on_grid else self.rng.uniform(0, self.size) for _ in "xy")

    def line(self):
        while not LineString(points := [self.point() for _ in range(self.rng.randint(2, 4))]).length:
            pass
        return points

    def feature(self):
        if self.rng.random() < 0.7:
            return self.line(), {"cost": self.rng.choice(["barrier", 0.2, 0.7, 1.5])}
        (x, y), width, height = self.point(), self.rng.randint(1, 4), self.rng.randint(1, 4)
        ring = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]
        return [ring], {"cost": self.rng.choice(["barrier", 0.5, 3])}

    def cost_of(self, result):
        shapes = [[(Polygon(points[0]) if len(points) == 1 else LineString(points),
                    math.inf if properties["cost"] == "barrier" else properties["cost"])
                   for points, properties in features] for features in self.layers]
        return ground_cost(result, shapes, list(map(LineString, self.existing)))


class Properties(ProgramTest):
    def solved(self, ground, *options, file="sites.txt"):
        """None if nothing can be joined."""
        self.write("sites.txt", points_text(ground.points))
        for number, features in enumerate(ground.layers):
            options += "--zones", self.write(f"zones{number}.geojson", layer(*features)).name
        options += ("--inside", "skip") if ground.layers else ()
        options += ("--existing", self.write("mains.geojson", layer(*ground.existing)).name) if ground.existing else ()
        done = self.call("wsmt-run", file, "--json", "--no-check", *options, status=(0, 1))
        if done.returncode == 1:
            self.assertRegex(done.stderr, "from open ground|all lie within barriers")
            return None
        result = json.loads(done.stdout)
        self.assertNotIn("warnings", result)
        self.assertLessEqual(ground.cost_of(result), result["start"]["weighted_length"] * (1 + 1e-9))
        return result

    def check_many(self, is_on_grid):
        for seed in range(CASES):
            with self.subTest(seed):
                ground = Ground(seed, 1 + seed % 12, is_on_grid)
                if not (found := self.solved(ground, "--effort", "fast", "-o", "tree.json")):
                    continue
                self.solved(ground, "-m", "start")
                resumed = self.solved(ground, "--time-limit", "1e-9", file="tree.json")
                self.assertLessEqual(resumed["weighted_length"], found["weighted_length"] * (1 + 1e-8))

    def test_ground_in_general_position(self):
        self.check_many(False)

    def test_ground_on_a_grid(self):
        self.check_many(True)

    def test_a_forest_that_is_cut_into_windows_is_the_same_on_one_thread(self):
        ground = Ground(1, 260, False)
        ground.layers, ground.existing = [], [[(0, 1), (12, 2)], [(3, 12), (5, 7), (9, 8)]]
        found = self.solved(ground, "--effort", "fast")
        self.assertLess(found["length"], 0.975 * found["start"]["length"])
        self.assertEqual(self.solved(ground, "--effort", "fast", "--threads", "1")["vertices"], found["vertices"])


main()
