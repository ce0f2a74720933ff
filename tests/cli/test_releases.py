"""The files that earlier releases wrote still open, and what was in them is still written."""
import csv
import hashlib
import json
import re
import shutil
import unittest
from pathlib import Path

from programs import ROOT, ProgramTest, main

STORED = ROOT / "tests/cli/stored_1_1"
STORED_1_2 = ROOT / "tests/cli/stored_1_2"
NAMES = ["Depot", "Mill, old", "São Brás", "Quay"]
CASES = {"plane": [], "degrees": [], "zones": ["--zones", STORED / "zones.ground.geojson"],
         "both": ["--zones", STORED / "both.ground.geojson"], "space": []}


def stored(name):
    return json.loads((STORED / name).read_text())


def terminals_of(result):
    return [vertex for vertex in result["vertices"] if vertex["terminal"]]


def keys_in(value, path=""):
    if isinstance(value, list):
        return set().union(*(keys_in(item, path) for item in value))
    if isinstance(value, dict):
        return {path}.union(*(keys_in(item, f"{path}/{key}") for key, item in value.items()))
    return {path}


class ReleaseTest(ProgramTest):
    def check_still_written(self, file):
        """The scratch folder has a new file of its name."""
        then, now = (path.read_text(encoding="utf-8-sig") for path in (file, self.folder / file.name))
        with self.subTest(name=file.name):
            if file.name.endswith("json"):
                missing = keys_in(json.loads(then)) - keys_in(json.loads(now))
                self.assertFalse({key for key in missing if shutil.which("evolver") or "check" not in key})
            elif file.suffix == ".csv":
                columns = next(csv.reader(then.splitlines()))
                self.assertEqual(next(csv.reader(now.splitlines()))[:len(columns)], columns)
            else:
                self.assertLessEqual(*({*re.findall(r' id="([^"]*)"', text)} for text in (then, now)))


class Releases(ReleaseTest):
    def test_nothing_frozen_is_edited(self):
        listed = dict(line.split()[::-1] for line in Path(__file__).with_name("frozen.sha256").read_text().splitlines())
        frozen = [*ROOT.glob("tests/*/stored*/*"), *ROOT.glob("tests/**/release_[0-9]*.[cp][py]*")]
        self.assertEqual({str(file.relative_to(ROOT)): hashlib.sha256(file.read_bytes()).hexdigest()
                          for file in frozen if file.suffix != ".pyc"}, listed)

    def test_the_files_of_1_0(self):
        for file in sorted((ROOT / "tests/cli/stored").iterdir()):
            result = self.result(file, "--no-check", "-m", "start")
            self.assertEqual((result["terminals"], result["vertices"][0]["name"]), (4, "Depot"), file)

    def test_trees_open_whole(self):
        for case, suffix in [(case, suffix) for case in ("plane", "degrees") for suffix in ("json", "fe")]:
            with self.subTest(case=case, suffix=suffix):
                then, now = stored(f"{case}.json"), self.result(STORED / f"{case}.{suffix}", "-m", "start")
                self.assertEqual((terminals_of(now), now["edges"]), (terminals_of(then), then["edges"]))
                self.assertEqual(now.get("crs"), then.get("crs"))
                self.assertAlmostEqual(now["weighted_length"] / then["weighted_length"], 1, 12)

    def test_trees_over_zones_resume(self):
        for case, suffix in [(case, suffix) for case in ("zones", "both") for suffix in ("json", "fe")]:
            with self.subTest(case=case, suffix=suffix):
                then = stored(f"{case}.json")
                now = self.result(STORED / f"{case}.{suffix}", *CASES[case], "--effort", "fast")
                self.assertEqual((terminals_of(now), now["crs"]), (terminals_of(then), then["crs"]))
                # In degrees the stored tree runs along a chord of a barrier's side, and so through the barrier.
                excess = now["weighted_length"] / then["weighted_length"] - 1
                self.assertAlmostEqual(excess, 1.1e-7 if case == "both" else 0, 8)

    def test_networks_in_space_stay_at_rest(self):
        for name in ("space.json", "space.fe", "space.start.fe"):
            self.assertAlmostEqual(self.result(STORED / name, "-m", "relax")["energy"], stored("space.json")["energy"])

    def test_the_script_runs_on_its_datafile(self):
        if not shutil.which("evolver"):
            self.skipTest("Evolver is not installed")
        result = self.result(STORED / "st.fe", "--script", STORED / "h", "--check")
        self.assertEqual(result["check"]["status"], "agree")
        self.assertAlmostEqual(result["weighted_length"], stored("film.json")["weighted_length"], 4)

    def check_terminals(self, file):
        then = stored(re.split("[._]", file.name)[0] + ".json")
        now = self.result(file, "-m", "start", "--no-check")
        self.assertEqual([vertex["name"] for vertex in terminals_of(now)], NAMES)
        if file.suffix == ".kml" and then["crs"] != "EPSG:4326":
            return  # KML holds only degrees
        self.assertEqual(now.get("crs"), then.get("crs"))
        for ours, theirs in zip(terminals_of(now), terminals_of(then)):
            for key in ("x", "y", "weight"):
                self.assertAlmostEqual(ours[key], theirs[key], 9)

    def test_geojson_gives_its_terminals(self):
        for case in CASES.keys() - {"space"}:
            with self.subTest(case=case):
                self.check_terminals(STORED / f"{case}.geojson")
        self.assertEqual(self.result(STORED / "space.geojson", "--columns", "skip=z")["terminals"], 4)

    @unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
    def test_gis_files_give_their_terminals(self):
        for file in [file for pattern in ("*.gpkg", "*.kml", "*_vertices.shp") for file in STORED.glob(pattern)]:
            with self.subTest(file=file.name):
                self.check_terminals(file)

    def test_a_table_of_edges_says_what_to_open_instead(self):
        for case in CASES:
            self.assertIn(".json", self.call("wsmt-run", STORED / f"{case}.csv", status=(1, 2)).stderr)

    def test_keys_columns_and_layers_are_still_written(self):
        for case, options in CASES.items():
            outputs = [f"{case}.{suffix}" for suffix in ("json", "geojson", "csv", "svg")]
            outputs = [name for name in outputs if (STORED / name).exists()]
            method = "relax" if case == "space" else stored(f"{case}.json")["method"]
            self.call("wsmt-run", STORED / f"{case}.json", *options, "-m", method, *(f"-o{name}" for name in outputs))
            for name in outputs:
                self.check_still_written(STORED / name)


class Release12(ReleaseTest):
    """Each line of cases.txt has a name, a cost, an input and its options."""

    def setUp(self):
        super().setUp()
        shutil.copytree(STORED_1_2, self.folder, dirs_exist_ok=True)
        self.cases = [(name, float(cost), file, ["--" + option.rstrip("=") for option in options])
                      for name, cost, file, *options in map(str.split, self.read("cases.txt").splitlines())
                      if not name.startswith("named")]

    def test_trees_resume(self):
        for name, cost, file, options in self.cases:
            then = json.loads(self.read(f"{name}.tree.json"))
            options = [option for option in options if not option.startswith(("--columns", "--method"))]
            starts = [[f"{name}.tree.{suffix}"] for suffix in ("json", "fe", "geojson")]
            for start in [[file, "--resume", *starts[0]]] if name == "graph" else starts:
                with self.subTest(start=start):
                    now = self.result(*start, *options, "-m", "search", "--effort", "fast", "--no-check")
                    for ours, theirs in zip(terminals_of(now), terminals_of(then), strict=True):
                        self.assertEqual([ours.get(key) for key in ("name", "weight", "x", "y")],
                                         [theirs.get(key) for key in ("name", "weight", "x", "y")])
                    self.assertAlmostEqual(now["weighted_length"] / cost, 1, 2)

    def test_keys_and_columns_are_still_written(self):
        for name, _, file, options in self.cases:
            outputs = [path for suffix in ("json", "geojson", "csv") for path in STORED_1_2.glob(f"{name}.*.{suffix}")]
            self.call("wsmt-run", file, *options, *(f"-o{path.name}" for path in outputs))
            for path in outputs:
                self.check_still_written(path)

    @unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
    def test_a_gis_file_gives_its_demands(self):
        now = self.result("flows.tree.gpkg", "--source", "Depot", "--flow-exponent", "0.6", "--flow-base", "1")
        self.assertEqual(terminals_of(now), terminals_of(json.loads(self.read("flows.tree.json"))))


main()
