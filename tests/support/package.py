"""The Python package as built, beside the programs."""
import contextlib
import json
import os
import sys
import warnings

from programs import BUILD, ROOT, ProgramTest

# The sanitizers' runtime is for this interpreter and its like, not for Evolver or GDAL.
PRELOAD = {"LD_PRELOAD": os.environ.pop("LD_PRELOAD", "")}
EXAMPLES = ROOT / "examples"
sys.path.insert(0, str(BUILD / "python"))
try:
    import geopandas  # noqa: F401
    import wsmt
except ModuleNotFoundError as error:
    print(f"SKIPPED: {error}")
    sys.exit(77)


class PackageTest(ProgramTest):
    """A warning that no test expects is an error."""

    def setUp(self):
        super().setUp()
        self.enterContext(contextlib.chdir(self.folder))
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", wsmt.WsmtWarning)

    def python(self, code, **options):
        self.environment |= {**PRELOAD, "PYTHONPATH": str(BUILD / "python")}
        return self.start(sys.executable, "-B", "-c", code, **options)

    def assert_same(self, result, *arguments):
        """Every figure, vertex and edge is that of wsmt-run."""
        theirs = self.result(*arguments, "--no-check")
        vertices, edges = theirs.pop("vertices"), theirs.pop("edges")
        self.assertEqual(result.points.tolist(), [[v[axis] for axis in "xyz" if axis in v] for v in vertices])
        self.assertEqual(result.weights.tolist(), [v["weight"] for v in vertices])
        self.assertEqual(result.ids[result.edges].tolist(), edges)
        for key in theirs.keys() - {"format", "check", "z"}:
            ours = getattr(result, key)
            self.assertEqual(ours.tolist() if hasattr(ours, "tolist") else ours, theirs[key], key)

    def write_rows(self, rows):
        return self.write("rows.json", json.dumps(rows.tolist()))
