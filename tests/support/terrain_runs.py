"""Running wsmt-run on terrain."""
import json
import math
import shutil

from lines import layer, points_text, require_forest
from programs import ProgramTest, libraries

libraries("numpy", "shapely.geometry")
from rasters import terrain_cost  # noqa: E402


class TerrainTest(ProgramTest):
    def run_with(self, points, *options, status=0):
        """The result, or with another status, the refusal. The points may be a file."""
        file = points if isinstance(points, str) else self.write("sites.txt", points_text(points)).name
        done = self.call("wsmt-run", file, "--json", *options, status=status)
        self.said = done.stderr
        if done.returncode != 0:
            return done.stderr
        result = json.loads(done.stdout)
        require_forest(result)
        self.assertNotIn("warnings", result)
        if shutil.which("evolver") and "--no-check" not in options and result["edges"]:
            self.assertEqual(result["check"]["status"], "agree", result["check"])
        return result

    def run_on(self, points, *options, heights=None, costs=None, critical=None, status=0):
        """The same on these grids, and priced afresh."""
        for option, grid in (("elevation", heights), ("cost-raster", costs)):
            options = (f"--{option}", self.write(f"{option}.asc", grid.text()).name, *options) if grid else options
        result = self.run_with(points, *options, *(["--critical-slope", str(critical)] if critical else []),
                               status=status)
        if isinstance(result, dict):
            terrain_cost(result, heights, costs, critical or math.inf)
        return result

    def cost(self, points, *options):
        return self.run_with(points, "--no-check", "--effort", "fast", *options)["weighted_length"]

    def layer(self, name, *features, crs=None):
        return self.write(f"{name}.geojson", layer(*features, crs=crs)).name

    def assert_costs(self, result, cost, share=1e-6):
        self.assertAlmostEqual(result if isinstance(result, float) else result["weighted_length"], cost,
                               delta=share * cost)
