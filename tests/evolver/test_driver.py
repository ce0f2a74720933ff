"""The driver, against stand-ins for Evolver that misbehave."""
import os
import signal
from pathlib import Path

from programs import ProgramTest, main, wait_until


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Driver(ProgramTest):
    def hanging(self):
        return self.script("hang", f"sleep 300 & echo $$ $! > {self.folder}/new; mv {self.folder}/new "
                                   f"{self.folder}/pids; wait")

    def assert_nothing_left(self):
        for pid in self.read("pids").split():
            wait_until(lambda: not is_running(pid), 10)
        self.assertEqual(os.listdir(self.temporary), [])

    def test_no_failure_counts_as_agreement(self):
        for cause, program in (("not found", self.folder / "absent"), ("crashed", self.script("a", "kill -SEGV $$")),
                               ("status 3", self.script("b", "exit 3")), ("complete", self.script("c", "true")),
                               ("complete", self.script("d", "cat job h")), ("timed out", self.hanging()),
                               ("other terminals", self.script("e", "echo @wsmt complete 0 0 1 1 1 1"))):
            options = ["points.txt", "--evolver", program, "--evolver-timeout", "1"]
            check = self.result(*options)["check"]
            self.assertEqual(check["status"], "skipped")
            self.assertIn(cause, check["reason"])
            for insist in ("--check", "--engine=evolver"):
                done = self.call("wsmt-run", *options, insist, status=4)
                self.assertEqual(done.stdout, "")
                self.assertIn(cause, done.stderr)
        self.assert_nothing_left()

    def test_a_signal_leaves_nothing_behind(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            (self.folder / "pids").unlink(missing_ok=True)
            process = self.start("wsmt-run", "points.txt", "--evolver", self.hanging())
            wait_until((self.folder / "pids").exists)
            self.assertEqual(next(self.temporary.iterdir()).stat().st_mode & 0o777, 0o700)
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            self.assert_nothing_left()

    def test_the_option_beats_the_variable(self):
        self.environment["WSMT_EVOLVER"] = str(self.script("a b;c", "exit 5"))
        self.assertIn("status 5", self.result("points.txt")["check"]["reason"])
        self.assertIn("status 6", self.result("points.txt", "--evolver", self.script("b", "exit 6"))["check"]["reason"])


main()
