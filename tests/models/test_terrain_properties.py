"""What holds on any terrain."""
import math
import os
import random

from lines import segments_of
from programs import main
from terrain_runs import TerrainTest

import numpy as np
from rasters import Grid, fractal
from shapely.geometry import LineString, MultiLineString, box

CASES = int(os.environ.get("WSMT_CASES", "8"))


class Ground:
    """On the grid, its terminals, barriers and lines lie on the borders and the corners of cells."""

    def __init__(self, seed, is_on_grid):
        self.rng, self.is_on_grid = random.Random(seed), is_on_grid
        self.side = self.rng.choice([4, 9, 20])
        self.points = list(dict.fromkeys(self.point() for _ in range(self.rng.randint(2, 9))))
        values = self.rng.choice([[1, 2, 5], [0, 1, 1, 3], [1, 1, 1, 4, math.nan], [0.1, 100]])
        costs = Grid(np.random.default_rng(seed).choice(values, (self.side, self.side)))
        heights = Grid(self.rng.choice([0.1, 1]) * fractal(self.side + 1, seed), (0, 0) if is_on_grid else (-0.3, -0.6))
        self.rasters = self.rng.choice([{"costs": costs}, {"costs": costs}, {"heights": heights},
                                        {"heights": heights, "critical": 30}, {"costs": costs, "heights": heights}])
        self.barriers = [box(x, y, x + self.side / 4, y + 1) for x, y in
                         (self.point() for _ in range(self.rng.choice([0, 0, 1, 3])))]
        ends = {self.point(), self.point()}
        self.existing = sorted(ends) if len(ends) == 2 and self.rng.random() < 0.3 else None

    def point(self):
        return tuple(self.rng.randint(0, 2 * self.side) / 2 if self.is_on_grid else self.rng.uniform(0, self.side)
                     for _ in "xy")


class Properties(TerrainTest):
    def solved(self, ground, points, *options):
        """None if nothing can be joined."""
        if ground.barriers:
            options += "--zones", self.layer("barriers", *([list(one.exterior.coords)] for one in ground.barriers))
        options += ("--existing", self.layer("mains", ground.existing)) if ground.existing else ()
        result = self.run_on(points, "--no-check", *options, **ground.rasters, status=(0, 1))
        if isinstance(result, str):
            self.assertRegex(result, "from open ground|cannot be tapped")
            return None
        self.assertLessEqual(result["weighted_length"], result["start"]["weighted_length"])
        exits = result.get("exits") or [False] * len(result["edges"])
        ways = MultiLineString([ends for ends, is_exit in zip(segments_of(result), exits) if not is_exit] or None)
        self.assertFalse(any(ways.intersects(barrier.buffer(-1e-6)) for barrier in ground.barriers))
        for vertex, is_tap in zip(result["vertices"], result.get("is_tap", [])):
            at = box(vertex["x"], vertex["y"], vertex["x"], vertex["y"]).envelope
            self.assertTrue(not is_tap or LineString(ground.existing).distance(at) < 1e-6)
        return result

    def check_many(self, is_on_grid):
        for seed in range(CASES):
            with self.subTest(seed):
                ground, rule = Ground(seed, is_on_grid), ("--inside", "exit" if seed % 3 == 0 else "skip")
                if not (found := self.solved(ground, ground.points, *rule, "--effort", "fast", "-o", "tree.json")):
                    continue
                resumed = self.solved(ground, "tree.json", *rule, "--time-limit", "1e-9")
                self.assertLessEqual(resumed["weighted_length"], found["weighted_length"] * (1 + 1e-5) + 1e-5)

    def test_ground_in_general_position(self):
        self.check_many(False)

    def test_ground_on_the_grid(self):
        self.check_many(True)


main()
