"""The command lines, with no Evolver needed."""
import json
import os
import pty
import random
import re
import resource
import signal
import xml.dom.minidom

from programs import RECTANGLE, ROOT, ProgramTest, main, wait_until


def tangle(count):
    """A datafile that keeps the film busy: one full component, whose terminals are in no order."""
    rng = random.Random(1)
    vertices = [f"{v + 1} {rng.random()} {rng.random()}{' fixed' * (v < count)}" for v in range(2 * count)]
    ends = [(v, v + count) for v in range(1, count + 1)] + [(v, v + 1) for v in range(count + 1, 2 * count)]
    edges = [f"{i + 1} {a} {b}" for i, (a, b) in enumerate(ends)]
    return "\n".join(["string", "space_dimension 2", "vertices", *vertices, "edges", *edges, ""])


class Wsmt2fe(ProgramTest):
    def test_writes_the_datafile_and_the_script(self):
        done = self.call("wsmt2fe", "points.txt")
        self.assertIn("1 0 0 fixed weight 7\n", done.stdout)
        self.assertIn("weighted length 17.2", done.stderr)
        self.assertEqual(self.read("h"), (ROOT / "evolver_scripts/h").read_text())
        self.assertEqual(self.call("wsmt2fe", "-", input=RECTANGLE).stdout, done.stdout)

    def test_the_script_goes_beside_the_output_and_includes_it(self):
        (self.folder / "out").mkdir()
        self.call("wsmt2fe", "points.txt", "-o", "out/tree.fe")
        self.assertIn('#include "tree.fe"', self.read("out/h"))
        self.assertFalse((self.folder / "h").exists())

    def test_keeps_an_edited_script(self):
        self.write("h", "mine")
        self.assertIn("h: warning", self.call("wsmt2fe", "points.txt").stderr)
        self.assertEqual(self.read("h"), "mine")

    def test_bad_input_gives_no_output(self):
        self.write("bad.txt", "0 0 1\n1 1 -2\n")
        for program in ("wsmt2fe", "wsmt-run"):
            done = self.call(program, "bad.txt", "-o", "out.fe", status=1)
            self.assertEqual((done.stdout, done.stderr), ("", "bad.txt:2: the weight is -2, but must be positive\n"))
        self.assertEqual(sorted(os.listdir(self.folder)), ["bad.txt", "points.txt", "tmp"])


class WsmtRun(ProgramTest):
    def many_points(self, count):
        rng = random.Random(1)
        return self.write("many.txt", "".join(f"{rng.random()} {rng.random()} {rng.randint(1, 77)}\n"
                                              for _ in range(count)))

    def test_json_has_the_fixed_keys(self):
        result = self.result("-", "--no-check", input=self.call("wsmt2fe", "points.txt").stdout)
        expected = {"format": 1, "method": "film", "engine": "native", "terminals": 4, "steiner_points": 2,
                    "start": {"length": 5.2, "weighted_length": 17.2}}
        self.assertEqual({key: result[key] for key in expected}, expected)
        self.assertEqual(result["vertices"][0], {"id": 1, "x": 0, "y": 0, "weight": 7, "terminal": True})
        self.assertAlmostEqual(result["film_weighted_length"], 8.235383, 6)
        self.assertEqual((len(result["edges"]), result["check"]["status"]), (5, "skipped"))

    def test_a_costlier_film_points_to_the_search(self):
        costlier = "49 55 59\n97 98 1\n89 57 4\n92 29 59\n13 40 1\n"
        self.assertIn("--method search", self.call("wsmt-run", "-", "--no-check", input=costlier).stdout)
        self.assertNotIn("--method search", self.call("wsmt-run", "points.txt", "--no-check").stdout)

    def test_every_output_format_for_every_method(self):
        for method in ("film", "search", "exact", "relax", "start"):
            for points in (RECTANGLE, "3 4\n"):
                outputs = [f"--output=t.{kind}" for kind in ("fe", "json", "csv", "geojson", "svg", "html")]
                result = self.result("-", "--no-check", "--method", method, *outputs, input=points)
                self.assertEqual(json.loads(self.read("t.json")), result)
                self.assertEqual(len(self.read("t.csv").splitlines()), len(result["edges"]) + 1)
                self.assertEqual(len(json.loads(self.read("t.geojson"))["features"]), 2 * len(result["edges"]) + 1)
                xml.dom.minidom.parseString(self.read("t.svg"))
                self.assertEqual(self.result("t.fe", "--no-check", "-m", "start")["length"], result["length"])

    def test_bad_usage(self):
        for arguments in (["--method", "best"], ["-o", "t.png"], ["--check", "--no-check"], ["--threads", "0"],
                          ["--engine", "evolver", "-m", "search"], ["--time-limit", "-1"], ["--tolerance", "nan"],
                          ["--columns", "x,q"], ["--seed", "-1"]):
            self.assertEqual(self.call("wsmt-run", "points.txt", *arguments, status=2).stdout, "")

    def test_an_input_is_never_overwritten(self):
        self.write("p.csv", RECTANGLE)
        self.call("wsmt-run", "p.csv", "-o", "./p.csv", status=2)
        self.call("wsmt2fe", "p.csv", "-o", "p.csv", status=2)
        self.assertEqual(self.read("p.csv"), RECTANGLE)

    def test_exact_refuses_too_many(self):
        self.assertIn("--method search", self.call("wsmt-run", self.many_points(21), "-m", "exact", status=1).stderr)

    def test_exact_says_whether_it_has_a_proof(self):
        self.assertIn("Proven", self.call("wsmt-run", self.many_points(7), "-m", "exact").stdout)
        self.assertIs(self.result(self.many_points(7), "-m", "exact")["optimal"], True)
        stopped = self.result(self.many_points(20), "-m", "exact", "--time-limit", "0.2", "--no-check")
        self.assertEqual((stopped["optimal"], stopped["stopped_early"]), (False, True))

    def test_the_search_says_how_well_its_runs_agree(self):
        easy = ("-m", "search", "--no-check", self.many_points(5))
        self.assertEqual(self.result(*easy)["runs"], {"count": 4, "at_best": 4, "spread": 0})
        self.assertEqual(self.result(*easy, "--effort", "fast")["runs"]["count"], 1)
        summary = self.call("wsmt-run", *easy).stdout
        self.assertIn("Runs: 4 independent, which all ended at this cost", summary)
        self.assertNotIn("disagree", summary)
        self.assertNotIn("runs", self.result(self.write("equal.txt", "0 0\n1 0\n0 1\n"), "-m", "search", "--no-check"))

    def test_runs_that_disagree_bring_advice(self):
        summary = self.call("wsmt-run", self.many_points(40), "-m", "search", "--no-check", "-o", "t.json").stdout
        runs = json.loads(self.read("t.json"))["runs"]
        self.assertLess(runs["at_best"], runs["count"])
        self.assertIn(f"{runs['at_best']} ended at this cost, and the worst {100 * runs['spread']:.3g} %", summary)
        self.assertIn("The runs disagree, so --effort high may", summary)

    def test_a_failed_write_leaves_every_old_file(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        self.write("t.json", "old")
        self.write("t.html", "old")
        done = self.call("wsmt-run", "points.txt", "--no-check", "-o", "t.json", "-o", "t.html", status=1,
                         preexec_fn=small_disk)
        self.assertIn("t.html: cannot write", done.stderr)
        self.assertEqual((self.read("t.json"), self.read("t.html")), ("old", "old"))
        self.assertEqual(sorted(os.listdir(self.folder)), ["points.txt", "t.html", "t.json", "tmp"])

    def test_a_full_disk_and_a_closed_pipe_are_errors(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open("/dev/full", "w") as full, open(writer, "w") as closed:
            for sink in (full, closed):
                for command in (["wsmt2fe"], ["wsmt-run", "--no-check"]):
                    self.assertIn("cannot write", self.call(*command, "points.txt", stdout=sink, status=1).stderr)

    def test_includes_and_their_limits(self):
        self.write("parts/top.inc", "STRING\nSPACE_DIMENSION 2")
        self.write("parts/a.fe", '#include "top.inc"\nvertices\n1 0 0 fixed\n2 3 4 fixed\nedges\n1 1 2\n')
        self.assertEqual(self.result("parts/a.fe", "--no-check")["length"], 5)
        self.write("loop.fe", '\n#include "loop.fe"\n')
        self.assertIn("loop.fe:2: include loop", self.call("wsmt-run", "loop.fe", status=1).stderr)
        for depth in range(12):
            self.write(f"{depth}.fe", f'#include "{depth + 1}.fe"\n')
        self.assertIn("limit of 10", self.call("wsmt-run", "0.fe", status=1).stderr)

    def test_endless_and_huge_inputs_are_refused(self):
        self.assertIn("not a text file", self.call("wsmt-run", "/dev/zero", status=1).stderr)
        os.truncate(self.write("huge.txt", "0 0\n"), 3 << 30)
        self.assertIn("1 GiB", self.call("wsmt-run", "huge.txt", status=1).stderr)

    def test_the_time_limit_returns_the_best_so_far(self):
        result = self.result(self.many_points(100), "-m", "search", "--effort", "high", "--time-limit", "0.3",
                             "--no-check")
        self.assertTrue(result["stopped_early"])
        self.assertLessEqual(result["weighted_length"], result["start"]["weighted_length"])

    def test_progress_shows_on_a_terminal_and_ctrl_c_returns_the_best_so_far(self):
        ours, theirs = pty.openpty()
        process = self.start("wsmt-run", self.many_points(100), "-m", "search", "--effort", "high", "--json",
                             stderr=theirs)
        wait_until(lambda: b"search" in os.read(ours, 1000))
        process.send_signal(signal.SIGINT)
        self.assertTrue(json.loads(process.communicate()[0])["stopped_early"])
        self.assertEqual(process.returncode, 0)

    def test_a_signal_ends_the_run_outside_the_search(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            ours, theirs = pty.openpty()
            process = self.start("wsmt-run", self.write("slow.fe", tangle(3000)), "-m", "search", stderr=theirs)
            wait_until(lambda: b"film" in os.read(ours, 1000))
            process.send_signal(number)
            self.assertEqual(process.wait(60), -number)

    def test_a_signal_ends_a_write_that_blocks(self):
        os.mkfifo(self.folder / "pipe.json")
        process = self.start("wsmt-run", "points.txt", "--no-check", "-o", "pipe.json", "-o", "t.csv")
        process.stdout.readline()
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(60), -signal.SIGTERM)
        self.assertEqual(sorted(os.listdir(self.folder)), ["pipe.json", "points.txt", "tmp"])

    def test_a_search_resumes_from_an_earlier_result(self):
        options = "-m", "search", "--no-check"
        first = self.result(self.many_points(40), *options, "--effort", "fast", "-o", "first.json", "-o", "first.fe")
        for stored in ("first.json", "first.fe"):
            for limit in ("0.001", "0.5"):
                again = self.result(stored, *options, "--effort", "endless", "--time-limit", limit)
                self.assertLessEqual(again["weighted_length"], first["weighted_length"])

    def test_the_towns_get_their_best_known_tree(self):
        self.assertLess(self.result(ROOT / "examples/towns.csv", "-m", "search")["weighted_length"], 1363.282)

    def test_a_pipe_gets_no_progress(self):
        done = self.call("wsmt-run", self.many_points(100), "-m", "search", "--time-limit", "1", "--no-check")
        self.assertEqual(done.stderr, "")

    def test_the_manuals_name_every_option(self):
        for program in ("wsmt2fe", "wsmt-run"):
            for option in set(re.findall(r"--[a-z-]+", self.call(program, "--help").stdout)):
                self.assertIn(option, (ROOT / f"docs/man/{program}.1").read_text().replace("\\-", "-"))
                self.assertIn(option, (ROOT / "docs/commands.md").read_text())


main()
