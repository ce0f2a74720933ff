"""The programs together with the real Evolver."""
import os
import re
import sys
from pathlib import Path

from programs import ROOT, ProgramTest, main

sys.path.append(str(ROOT / "tests/bench"))
EXAMPLES = Path("/usr/share/doc/evolver/examples")
AUTHORS = """STRING
SPACE_DIMENSION 2
quantity len energy method edge_length global
VERTICES
1 0 0 FIXED
2 0 2 FIXED
3 2 2 FIXED
4 2 0 FIXED
5 0.5 0.7
EDGES
1 1 5
2 2 5
3 3 5
4 4 5
"""


class RealEvolver(ProgramTest):
    def evolver_length(self, datafile, commands=""):
        output = self.call("evolver", "-x", datafile, input=commands + 'printf "=%.15g=\\n", total_length\n').stdout
        return float(re.findall(r"=([0-9.e+-]+)=", output)[-1])

    def test_the_papers_way_and_back(self):
        self.call("wsmt2fe", "points.txt", "-o", "st.fe")
        output = self.call("evolver", "-x", "h", input='dump "after.fe"\n').stdout
        self.assertRegex(output, r"\nlength +5\.2000\d* +4\.07846\d* +0\.7843")
        self.assertRegex(output, r"film-weighted length +17\.2000\d* +8\.23538\d* +0\.4788")
        for method in ("start", "film", "relax"):
            result = self.result("after.fe", "--check", "-m", method)
            self.assertAlmostEqual(result["weighted_length"], 8.235383, 6)
        self.write("st.fe", self.read("after.fe"))
        self.assertAlmostEqual(self.evolver_length("h"), 4.078461, 6)

    def test_a_result_loads_in_evolver_with_its_names(self):
        self.write("named.csv", f'name,x,y\n"{"é*/ " * 2000}\\",0,0\n"two\nlines",4,0\nC,1,3\n')
        result = self.result("named.csv", "--check", "-o", "result.fe")
        self.assertAlmostEqual(self.evolver_length("result.fe"), result["length"], 12)

    def test_the_authors_form(self):
        self.write("st.fe", AUTHORS)
        self.write("h", (ROOT / "evolver_scripts/h").read_text())
        self.assertAlmostEqual(self.evolver_length("h"), 2 + 2 * 3 ** 0.5, 12)
        for engine in ("native", "evolver"):
            self.assertAlmostEqual(self.result("st.fe", "--check", "--engine", engine)["length"], 2 + 2 * 3 ** 0.5, 12)
            relaxed = self.result("st.fe", "--check", "-m", "relax", "--engine", engine)
            self.assertAlmostEqual(relaxed["energy"], 2 * relaxed["length"], 12)

    def test_a_datafile_with_most_features(self):
        for method in ("film", "relax", "start", "exact"):
            result = self.result(ROOT / "tests/fuzz/seeds/datafile/features.fe", "--check", "-m", method)
            self.assertEqual([v["id"] for v in result["vertices"]][:3], [10, 4, 7])

    def test_relax_matches_on_random_networks(self):
        from inputs import network
        for seed in range(25):
            result = self.result(self.write("network.fe", network(seed)), "--check", "-m", "relax")
            self.assertAlmostEqual(result["check"]["evolver"]["energy"] / result["energy"], 1, 9)

    def test_an_edited_script_makes_the_check_fail(self):
        script = (ROOT / "evolver_scripts/h").read_text()
        self.write("no_blow", script.replace("if not h_changes then blow;", ""))
        result = self.result("points.txt", "--script", "no_blow", "--check", status=3)
        self.assertEqual(result["check"]["status"], "differ")
        self.assertIn("DIFFER", self.call("wsmt-run", "points.txt", "--script", "no_blow").stdout)
        own = self.result("points.txt", "--script", "no_blow", "--engine", "evolver")
        self.assertAlmostEqual(own["length"], 1.2 + 2 * 3 ** 0.5, 9)
        self.write("unfinished", script.replace("film_done := 1", "film_done := 0"))
        self.call("wsmt-run", "points.txt", "--script", "unfinished", "--check", status=4)

    def test_a_script_may_include_its_datafile_by_any_name(self):
        self.call("wsmt2fe", "points.txt", "-o", "other.fe")
        self.assertEqual(self.result("other.fe", "--script", "h", "--check")["check"]["status"], "agree")

    def test_the_script_and_the_dump_of_the_first_release_still_work(self):
        stored = Path(__file__).with_name("stored")
        self.assertEqual(self.result("points.txt", "--script", stored / "h", "--check")["check"]["status"], "agree")
        self.write("st.fe", (stored / "after_h.fe").read_text())
        self.write("h", (ROOT / "evolver_scripts/h").read_text())
        self.assertAlmostEqual(self.evolver_length("h"), 4.078461, 6)
        self.assertAlmostEqual(self.result("st.fe", "--check")["weighted_length"], 8.235383, 6)

    def test_the_check_needs_no_locale_no_input_and_no_tmpdir(self):
        self.environment.update(LANG="xx_XX.UTF-8", LC_ALL="xx_XX.UTF-8")
        for folder in ("", str(self.folder / "absent")):
            self.environment["TMPDIR"] = folder
            for closed in ([0], [0, 2]):
                result = self.result("points.txt", "--check", preexec_fn=lambda: [os.close(n) for n in closed])
                self.assertEqual(result["check"]["status"], "agree")

    def test_the_check_agrees_on_unusual_datafiles(self):
        for top, tail in (("parameter ee = 2 parameter vv = 1 parameter weight = 3", ""), ("keep_originals", " fixed"),
                          ("define edge attribute load real", " load 2"), ("keep_macros\n#define quiet 1", ""),
                          ("function real ff(real aa) { return aa }\n"
                           "quantity seen info_only method edge_scalar_integral global scalar_integrand ff(x)", ""),
                          ("quantity more energy method edge_length global", " no_refine"),
                          ("method_instance alone method edge_length global", "")):
            self.write("st.fe", f"string\nspace_dimension 2\n{top}\nvertices\n9 0, 0 fixed\n4 3, - 4 fixed\n"
                                f"6 3 1 fixed\n7 5 5\nedges\n1 9 4{tail}\n2 4 6\n3 6 7{tail}\n")
            for method in ("film", "search", "relax", "start"):
                self.assertEqual(self.result("st.fe", "--check", "-m", method)["check"]["status"], "agree")

    def test_a_function_in_a_formula_runs_no_command(self):
        self.write("st.fe", AUTHORS.replace("VERTICES", (
            f'linear\nfunction real ff() {{ system "touch {self.folder}/ran"; return 1 }}\n'
            "quantity seen info_only method edge_scalar_integral global scalar_integrand ff()\nVERTICES")))
        self.call("wsmt-run", "st.fe", "--check")
        self.assertFalse((self.folder / "ran").exists())

    def test_a_datafile_runs_no_command(self):
        self.write("tail.inc", f'read\nsystem "touch {self.folder}/ran"\n')
        self.write("st.fe", AUTHORS + '#include "tail.inc"\n')
        self.assertIn("command section is skipped", self.call("wsmt-run", "st.fe", "--check").stderr)
        self.assertFalse((self.folder / "ran").exists())

    def test_evolvers_examples_are_solved_or_refused(self):
        if not (EXAMPLES / "popstr.fe").exists():
            self.skipTest("evolver-doc is not installed")
        self.assertAlmostEqual(self.result(EXAMPLES / "popstr.fe", "--check")["length"], 1 + 3 ** 0.5, 12)
        for example in EXAMPLES.glob("*.fe"):
            for method in ("film", "relax"):
                done = self.call("wsmt-run", example, "--check", "-m", method, status=(0, 1))
                if done.returncode == 1:
                    self.assertRegex(done.stderr, r"\.fe:\d+: .*not supported")


main("evolver")
