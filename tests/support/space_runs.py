"""Running wsmt-run in space."""
import json
import math
import shutil

from programs import ProgramTest
from solids import space_cost, text_of


class SpaceTest(ProgramTest):
    def run_on(self, points, *options, gradient=None, status=0):
        """The checked result, or with another status, the refusal. The points may be a file."""
        file = points if isinstance(points, str) else self.write("space.txt", text_of(points)).name
        options += ("--max-gradient", repr(gradient)) if gradient else ()
        done = self.call("wsmt-run", file, "--dimension", "3", "--json", *options, status=status)
        self.said = done.stderr
        if status != 0:
            return done.stderr
        result = json.loads(done.stdout)
        if "units" not in result:
            space_cost(result, gradient or math.inf)
        if shutil.which("evolver") and "--no-check" not in options:
            self.assertEqual(result["check"]["status"], "agree", result["check"])
        return result
