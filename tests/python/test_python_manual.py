"""The manual's example runs, and the docstrings and the stubs tell the truth."""
import doctest
import inspect
import re

from package import EXAMPLES, PackageTest, wsmt
from programs import ROOT, main


def public(names):
    return {name for name in names if not name.startswith("_")}


class Manual(PackageTest):
    def test_the_example(self):
        code = re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)[1]
        self.assertLessEqual(len(code.splitlines()), 10)
        (self.folder / "examples").symlink_to(EXAMPLES)
        process = self.python(code + "assert len(lines) == len(route.edges)")
        printed, complaints = process.communicate(timeout=300)
        self.assertEqual((process.returncode, complaints), (0, ""))
        self.assertRegex(printed, r"^12.392304\d* True \(\d, 2, 2\)")
        self.assertIn("<svg", self.read("route.svg"))

    def test_the_examples_of_a_raster_and_a_graph(self):
        _, raster, graph = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
        self.assertRegex("".join(self.python(raster).communicate(timeout=300)), r"^649.5900\d* 2\n$")
        self.assertEqual(self.python(graph).communicate(timeout=300),
                         ("9.0 True [('a', 'x'), ('b', 'x'), ('c', 'x')]\n", ""))

    def test_the_programs_written_against_each_release(self):
        for release in "1_1", "1_2":
            program, stored = ROOT / f"tests/python/release_{release}.py", ROOT / f"tests/cli/stored_{release}"
            process = self.python(f"import runpy, sys; sys.argv.append({str(stored)!r});"
                                  f"runpy.run_path({str(program)!r}, run_name='__main__')")
            self.assertEqual(process.communicate(timeout=600), (f"all of {release.replace('_', '.')} works\n", ""))

    def test_the_docstrings(self):
        self.assertEqual(doctest.testmod(wsmt), (0, 3))
        for name in wsmt.__all__:
            self.assertTrue(getattr(wsmt, name).__doc__, name)
        for thing in (wsmt.solve, wsmt.solve_graph, wsmt.read, wsmt.Result.save, wsmt.Result, wsmt.Input):
            described = set(re.findall(r"^    ([a-z_]+): ", inspect.getdoc(thing), re.MULTILINE))
            self.assertEqual(described, public(inspect.signature(thing).parameters) - {"self"})

    def test_every_option_is_a_keyword(self):
        flags = set(re.findall(r"--([a-z][a-z-]+)", self.call("wsmt-run", "--help").stdout))
        keywords = {*inspect.signature(wsmt.solve).parameters, *inspect.signature(wsmt.read).parameters}
        self.assertEqual({flag.replace("-", "_") for flag in flags} - keywords,
                         {"help", "version", "json", "quiet", "output", "no_check"})
        self.assertEqual(self.call("wsmt-run", "--version").stdout, f"wsmt-run {wsmt.__version__}\n")

    def test_the_stub_names_what_is_compiled(self):
        stub = {}
        exec("from __future__ import annotations\n" + (ROOT / "src/python/wsmt/_core.pyi").read_text(), stub)
        imported = {"annotations", "ClassVar", "Generic", "Literal", "TypeVar"}
        declared = public([*stub, *stub["__annotations__"]]) - imported
        self.assertEqual(declared, public(vars(wsmt._core)))
        for name, compiled in vars(wsmt._core).items():
            if name in declared and inspect.isclass(compiled) and not hasattr(compiled, "__members__"):
                self.assertEqual(public(vars(stub[name])), public(vars(compiled)), name)


main()
