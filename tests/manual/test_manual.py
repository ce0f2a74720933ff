"""The help, the man pages and the docs agree, and their commands give what they show."""
import os
import re
import shutil
import sys

from programs import BUILD, ROOT, ProgramTest, main

PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
# Under the sanitizers, only an interpreter that loads the package needs their runtime first.
PRELOAD = {"LD_PRELOAD": os.environ.pop("LD_PRELOAD", "")}


def flags_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text)) - {"--help", "--version"}


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")

    def test_the_generated_parts_are_up_to_date(self):
        if not (BUILD / "python/wsmt").exists():
            self.skipTest("the Python package is not built")
        self.environment |= PRELOAD
        self.call(sys.executable, "-B", ROOT / "tests/manual/generate.py", "--check")

    def test_each_lists_the_same_options(self):
        commands = (ROOT / "docs/commands.md").read_text()
        for program in ("wsmt2fe", "wsmt-run"):
            real = flags_in(self.call(program, "--help").stdout)
            manual = (ROOT / f"docs/man/{program}.1").read_text().replace("\\-", "-").replace("\\fB", "")
            self.assertEqual(flags_in(manual), real)
            section = commands.split(f"## {program}\n")[1].split("\n## ")[0]
            self.assertEqual(flags_in(section), real)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"`[^`\n]*`", "", page.read_text())
            for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / file if file else page
                self.assertTrue(target.exists(), (page.name, file))
                if anchor:
                    self.assertIn(anchor, anchors_of(target), page.name)

    def test_the_tutorial_shows_real_output(self):
        if not shutil.which("evolver"):
            self.skipTest("Evolver is not installed")
        steps = re.findall(r"^    \$ (.*)\n((?:    [^$].*\n)*)", (ROOT / "docs/tutorial.md").read_text(), re.MULTILINE)
        self.assertGreater(len(steps), 5)
        for command, shown in steps:
            done = self.call("sh", "-c", command)
            self.assertEqual(done.stderr + done.stdout, re.sub(r"(?m)^    ", "", shown), command)

    def test_the_commands_of_the_gallery_make_its_pictures(self):
        page = (ROOT / "docs/gallery.md").read_text()
        pairs = re.findall(r"^    (wsmt.*)\n\n!.*\((.*)\)", page, re.MULTILINE)
        self.assertEqual(len(pairs), page.count("\n## "))
        for command, picture in pairs:
            self.call("sh", "-c", command)
            self.assertTrue(self.read(command.split()[-1]) == (ROOT / "docs" / picture).read_text(), command)

    def test_the_program_of_the_library_is_the_one_that_is_built(self):
        self.assertIn((ROOT / "tests/package/consumer/main.cpp").read_text(), (ROOT / "docs/library.md").read_text())

    def test_the_commands_of_the_readme(self):
        commands = re.findall(r"^    (wsmt.*)", PAGES[0].read_text(), re.MULTILINE)
        printed = "".join(self.call("sh", "-c", command).stdout for command in commands)
        for method in ("film", "search", "exact"):
            self.assertIn(f"method {method}", printed)
        self.assertIn("bends", printed)
        self.assertEqual(printed.count("the engines agree"), len(commands) - 1 if shutil.which("evolver") else 0)


main()
