"""Running wsmt-run among layers of lines."""
import json
import shutil

from lines import layer, points_text, require_forest
from programs import ProgramTest


class LineRunTest(ProgramTest):
    """A subclass has `run_on`, which adds its layers to the options of `run_with`."""

    def run_with(self, points, *options, existing=None, status=0):
        """The checked result, or with another status, the refusal."""
        self.write("sites.txt", points_text(points))
        if existing is not None:
            options = (*options, "--existing", self.write("mains.geojson", layer(*existing)).name)
        done = self.call("wsmt-run", "sites.txt", "--json", *options, status=status)
        self.said = done.stderr
        if status != 0:
            return done.stderr
        result = json.loads(done.stdout)
        require_forest(result)
        self.assertNotIn("warnings", result)
        if shutil.which("evolver") and "--no-check" not in options:
            self.assertEqual(result["check"]["status"], "agree", result["check"])
        return result

    def assert_costs(self, cost, *arguments, **keywords):
        result = self.run_on(*arguments, **keywords)
        self.assertAlmostEqual(result["weighted_length"], cost, delta=1e-9 * cost)
        return result
