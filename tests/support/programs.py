"""Running the programs in a scratch folder."""
import importlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("WSMT_BUILD", ROOT / "build"))
SHARED = Path(os.environ.get("WSMT_SHARED", ROOT.parent / "shared"))
RECTANGLE = "0 0 7\n0 2 1\n1.2 2 1\n1.2 0 7\n"


class ShardLoader(unittest.TestLoader):
    """With WSMT_SHARD=K/N it takes every Nth test from the Kth on, so that a long script can use several cores."""

    def getTestCaseNames(self, case):
        shard, shards = map(int, os.environ.get("WSMT_SHARD", "1/1").split("/"))
        return super().getTestCaseNames(case)[shard - 1::shards]


def main(*needed):
    """Runs the tests, or skips them all if a needed path or program is absent."""
    for need in needed:
        if not (need.exists() if isinstance(need, Path) else shutil.which(need)):
            print(f"SKIPPED: {need} is absent")
            sys.exit(77)
    unittest.main(testLoader=ShardLoader())


def libraries(*names):
    """Imports them, or skips all tests."""
    try:
        return [importlib.import_module(name) for name in names]
    except ModuleNotFoundError as error:
        print(f"SKIPPED: {error}")
        sys.exit(77)


def options_of_build():
    """CMake's options for compiling just as the build under test did, which ccache then need not do again."""
    names = "CMAKE_BUILD_TYPE", "CMAKE_CXX_COMPILER", "CMAKE_CXX_FLAGS", "CMAKE_PREFIX_PATH", "WSMT_WERROR"
    entries = (BUILD / "CMakeCache.txt").read_text().splitlines()
    return ["-D" + entry for entry in entries if entry.partition(":")[0] in names]


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("the condition never held")
        time.sleep(0.02)
    return value


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.temporary = self.folder / "tmp"
        self.temporary.mkdir()
        self.environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}", "TMPDIR": str(self.temporary)}
        for name in ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER", "WSMT_EVOLVER"):
            self.environment.pop(name, None)
        self.write("points.txt", RECTANGLE)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(content)
        return path

    def script(self, name, body):
        path = self.write(name, f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    def read(self, name):
        return (self.folder / name).read_text()

    def start(self, *command, **options):
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen(command, cwd=self.folder, env=self.environment, text=True, **options)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def call(self, *command, status=0, input="", **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run(command, cwd=self.folder, env=self.environment, text=True, input=input, timeout=1500,
                              **options)
        self.assertIn(done.returncode, status if isinstance(status, tuple) else (status,), (done.stdout, done.stderr))
        return done

    def commit_all(self, folder):
        git = "git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for command in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Copy"]):
            self.call(*git, *command)

    def result(self, *arguments, **options):
        return json.loads(self.call("wsmt-run", "--json", *arguments, **options).stdout)
