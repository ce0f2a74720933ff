"""`tests/run.sh --for` finds the tests of every source."""
import re

from programs import BUILD, ROOT, ProgramTest, main


class Patterns(ProgramTest):
    def chosen_for(self, *paths):
        # CTest writes where it runs, and another is running in the build.
        self.write("CTestTestfile.cmake", f'subdirs("{BUILD}/tests")\n')
        listing = self.call("ctest", "--show-only", "-L", "quick").stdout
        names = re.findall(r"Test +#\d+: (.*)", listing)
        patterns = self.call(ROOT / "tests/pattern_for.sh", *paths).stdout.splitlines()
        self.assertEqual(len(patterns), len(paths))
        return [[name for name in names if re.search(pattern, name)] for pattern in patterns]

    def test_every_source_has_tests(self):
        sources = [path for path in (ROOT / "src").rglob("*") if path.is_file()]
        self.assertEqual([path for path, tests in zip(sources, self.chosen_for(*sources)) if not tests], [])

    def test_a_model_gets_its_own_scripts_and_the_cases_of_catch2(self):
        [tests] = self.chosen_for(ROOT / "src/wsmt/flows/pricing.cpp")
        self.assertIn("models/flow_files", tests)
        self.assertNotIn("models/terrain_files", tests)
        self.assertTrue(any(" " in name for name in tests))

    def test_a_script_gets_itself(self):
        self.assertEqual(self.chosen_for(ROOT / "tests/models/test_toy.py"), [["models/toy"]])


if __name__ == "__main__":
    main("ctest", BUILD / "tests/CTestTestfile.cmake")
