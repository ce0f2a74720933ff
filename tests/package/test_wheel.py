"""Installing the Python package in the three ways of the manual, and using it outside the checkout."""
import importlib.util
import shlex
import shutil
import sys
import unittest

from programs import ROOT, ProgramTest, main, options_of_build

JOB = """
import pathlib, wsmt
home = pathlib.Path(wsmt.__file__).parent
tree = wsmt.solve([(0, 0), (0, 2), (2, 2), (2, 0)], [7, 1, 1, 7])
tree.save("tree.html")
print(f"{tree.weighted_length:.6f}", len(tree.points[0]), len(tree.edges[0]), type(tree.points).__name__,
      home.parents[3].name, (home / "py.typed").exists() and (home / "_core.pyi").exists())
"""


@unittest.skipUnless(all(map(importlib.util.find_spec, ["ensurepip", "numpy", "pybind11", "setuptools", "wheel"])),
                     "the packages that build a wheel are not installed")
class Wheel(ProgramTest):
    def setUp(self):
        super().setUp()
        del self.environment["PYTHONPATH"]
        self.environment["CMAKE_ARGS"] = shlex.join(options_of_build())
        shutil.copytree(ROOT, self.folder / "checkout", ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        self.call(sys.executable, "-m", "venv", "--system-site-packages", "env")

    def pip(self, command, *arguments, env="env"):
        self.call(self.folder / env / "bin/pip", command, "--no-index", "--no-build-isolation", "--no-cache-dir",
                  *arguments)

    def check_job(self, env, array):
        self.assertEqual(self.call(self.folder / env / "bin/python", "-c", JOB).stdout,
                         f"12.392305 2 2 {array} {env} True\n")

    def test_a_folder_and_its_wheel(self):
        """The folder is an unpacked source distribution, which shows too that this lacks nothing."""
        self.call(sys.executable, "-c",
                  "import os, setuptools.build_meta as backend; os.chdir('checkout'); backend.build_sdist('..')")
        shutil.rmtree(self.folder / "checkout")
        shutil.unpack_archive(next(self.folder.glob("wsmt-*.tar.gz")), self.folder / "source")
        source = next((self.folder / "source").iterdir())
        self.pip("install", source)
        self.pip("wheel", source)
        shutil.rmtree(source)
        self.check_job("env", "ndarray")
        self.call(sys.executable, "-m", "venv", "bare")
        self.pip("install", next(self.folder.glob("wsmt-*.whl")), env="bare")
        self.check_job("bare", "list")
        every_model = shutil.copy(ROOT / "tests/python/release_1_2.py", self.folder)
        stored = shutil.copytree(ROOT / "tests/cli/stored_1_2", self.folder / "stored")
        self.assertEqual(self.call(self.folder / "bare/bin/python", every_model, stored).stdout, "all of 1.2 works\n")

    def test_a_git_repository(self):
        self.commit_all("checkout")
        self.pip("install", f"git+{(self.folder / 'checkout').as_uri()}")
        shutil.rmtree(self.folder / "checkout")
        self.check_job("env", "ndarray")


main("git")
