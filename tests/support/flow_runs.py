"""Running wsmt-run with flows."""
import json
import shutil

from programs import ProgramTest
from solids import text_of
from supply import flow_cost, imbalance


class FlowTest(ProgramTest):
    def run_on(self, rows, exponent, *options, base=0, source="1", status=0):
        """The checked result, or with another status, the refusal. The rows end with their demands, or are a file."""
        if not isinstance(rows, str):
            options += "--dimension", str(len(rows[0]) - 1)
            rows = self.write("demands.txt", text_of(rows)).name
        done = self.call("wsmt-run", rows, "--source", source, "--flow-exponent", repr(exponent), "--flow-base",
                         repr(base), "--json", *options, status=status)
        self.said = done.stderr
        if status != 0:
            return done.stderr
        result = json.loads(done.stdout)
        if "units" not in result:
            flow_cost(result, exponent, base)
            if "--roads" not in options and result["method"] != "start":
                self.assertLess(imbalance(result), 1e-4)
        if shutil.which("evolver") and "--no-check" not in options:
            self.assertEqual(result["check"]["status"], "agree", result["check"])
        return result

    def cost(self, *arguments, **keywords):
        return self.run_on(*arguments, **keywords)["weighted_length"]

    def assert_close(self, value, expected, share=1e-9):
        self.assertAlmostEqual(value, expected, delta=share * expected)
