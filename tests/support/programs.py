"""Running the programs in a scratch folder."""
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


def main(*needed):
    """Runs the tests, or skips them all if a needed path or program is absent."""
    for need in needed:
        if not (need.exists() if isinstance(need, Path) else shutil.which(need)):
            print(f"SKIPPED: {need} is absent")
            sys.exit(77)
    unittest.main()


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
