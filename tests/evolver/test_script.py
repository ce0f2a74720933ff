"""The script h, as its readers run it."""
import re

from programs import ROOT, ProgramTest, main

SCRIPT = (ROOT / "evolver_scripts/h").read_text()
CORNER = "vertices\n1 0 0 fixed\n2 2 0 fixed\n3 0 1 fixed\nedges\n1 1 2\n2 1 3\n"
DOCUMENTED = {"slide", "detach", "relax", "blow", "uncross", "soap_film", "enter_frame", "leave_frame",
              "tolerance_percent", "film_weight", "film_done"}


class Script(ProgramTest):
    def run_h(self, commands="", script=SCRIPT, **options):
        self.write("h", script)
        return self.call("evolver", "-x", "h", input=commands, **options)

    def totals(self, *arguments):
        """The start's and the film's figure in each row that h prints."""
        rows = re.findall(r"length +([0-9.]+) +([0-9.]+)", self.run_h(*arguments).stdout)
        return [(round(float(start), 6), round(float(film), 6)) for start, film in rows]

    def refusal(self, *arguments):
        done = self.run_h(*arguments, status=tuple(range(1, 256)))
        return done.stderr if "ratio" not in done.stdout.split("Enter command: relax")[-1] else ""

    def test_it_refuses_what_is_no_tree(self):
        plane = "string\nspace_dimension 2\n" + CORNER
        for cause, datafile in (("cycle", plane + "3 2 3\n"),
                                ("disconnected", plane.replace("2 1 3\n", "")),
                                ("no terminals", plane.replace("fixed", ""))):
            self.write("st.fe", datafile)
            self.assertIn(cause, self.refusal())

    def test_it_survives_parameters_of_ordinary_names(self):
        local = re.findall(r"\w+", " ".join(re.findall(r"^ *local (.*);", SCRIPT, re.MULTILINE)))
        arguments = re.findall(r"(?:integer|real) (\w+)[,)]", SCRIPT)
        unprefixed = re.findall(r"\bh_(\w\w+)", SCRIPT)
        names = {*local, *arguments, *unprefixed, *"gap order place share part best len soap weight vv ee".split()}
        parameters = "".join(f"parameter {name} = 5\n" for name in sorted(names - DOCUMENTED))
        self.write("st.fe", f"string\nspace_dimension 2\n{parameters}{CORNER}")
        self.assertEqual(self.totals(), [(3, 2.909313)] * 3)
        self.assertIn("=10=", self.run_h('printf "=%g=", weight + len\n').stdout)

    def test_it_may_be_run_again_and_from_inside_the_frame(self):
        self.call("wsmt2fe", "points.txt", "-o", "st.fe", "--no-script")
        for commands in ("soap_film\n", "enter_frame\nenter_frame\nrelax\nsoap_film\n",
                         "leave_frame\nenter_frame\nleave_frame\nleave_frame\nsoap_film\n"):
            self.assertEqual(self.totals(commands)[3:], [(4.078461, 4.078461)] + [(8.235383, 8.235383)] * 2)

    def test_its_stages_run_by_hand_inside_the_frame(self):
        self.write("st.fe", "string\nspace_dimension 2\n" + CORNER)
        output = self.run_h('enter_frame\ndetach\nrelax\nleave_frame\nprintf "=%.6f=", sum(edge, length)\n',
                            SCRIPT.removesuffix("soap_film\n")).stdout
        self.assertIn("=2.909313=", output)
        self.assertIn("enter_frame", self.refusal("relax\n"))

    def test_its_loops_end_when_a_stage_undoes_another(self):
        self.write("st.fe", "string\nspace_dimension 2\n" + CORNER)
        always_lands = SCRIPT.replace("h_vanished := 1e-6", "h_vanished := 9")
        self.assertEqual(self.totals("", always_lands), [(3, 3)] * 3)
        self.assertIn("settling", self.refusal("", SCRIPT.replace("then uncross;", "then h_changes := 1;")))


main("evolver")
