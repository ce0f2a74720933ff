"""Includes run one way, as the table of docs/architecture.md has the folders."""
import json
import re
import unittest

from programs import BUILD, ROOT, main

LIBRARY = ROOT / "src/wsmt"
TABLE = re.findall(r"^\| (`.*?`) \|", (ROOT / "docs/architecture.md").read_text().split("## Folders")[1], re.MULTILINE)
ORDER = list(dict.fromkeys(folder.split("/")[0] for row in TABLE for folder in re.findall("`(.*?)`", row)))
# Released headers that keep their paths, but belong to `solve`.
RELEASED = {"wsmt.hpp", "evolver/engine.hpp", "formats/errors.hpp", "formats/input.hpp", "formats/writers.hpp",
            "formats/zone_file.hpp", "gis/source.hpp", "view/report.hpp", "view/svg.hpp"}


def folder_of(name):
    return "solve" if name in RELEASED else "job" if name == "run.hpp" else name.split("/")[0]


def includes():
    """Pairs of a file under src and a header of the library."""
    for file in (ROOT / "src").rglob("*.[ch]pp"):
        for header in re.findall(r'#include "wsmt/(.*)"', file.read_text()):
            if header != "embedded.hpp":
                yield str(file.relative_to(LIBRARY) if file.is_relative_to(LIBRARY) else file), header


class Layers(unittest.TestCase):
    def test_a_folder_includes_only_those_above_it(self):
        for file, header in includes():
            own = ORDER.index("job" if file.startswith("/") else folder_of(file))
            self.assertLessEqual(ORDER.index(folder_of(header)), own, (file, header))

    def test_few_know_a_model(self):
        for file, header in includes():
            if model := re.match(r"models/\w+/", header):
                is_replay = file == "evolver/replay.cpp" and model[0] in ("models/plane/", "models/network/")
                self.assertTrue(file.startswith((model[0], "models/models.")) or folder_of(file) == "solve"
                                or is_replay, (file, header))

    def test_no_two_headers_define_one_type(self):
        """The linker would silently take the inline members of one for both."""
        homes = {}
        for file in LIBRARY.rglob("*.hpp"):
            for space, body in re.findall(r"(?ms)^namespace ([\w:]+) \{(.*?)^}  // namespace \1$", file.read_text()):
                for name in re.findall(r"(?m)^(?:struct|class|enum class) (\w+)(?: final)?(?: :[^;{]*)? \{", body):
                    self.assertEqual(homes.setdefault((space, name), file), file, name)
        self.assertGreater(len(homes), 100)

    def test_the_library_spells_no_flag(self):
        for file in LIBRARY.rglob("*.[ch]pp"):
            code = re.sub(r"^\s*//.*", "", file.read_text(), flags=re.MULTILINE)
            texts = " ".join(re.findall(r'"(?:[^"\\\n]|\\.)*"', code))
            self.assertLessEqual(set(re.findall("--([a-z]+)", texts)), {"config", "formats"}, file)  # GDAL's


class Units(unittest.TestCase):
    def test_those_that_should_inline_freely_do(self):
        """CMake chooses their files' names, by which the flag is set."""
        entries = json.loads((BUILD / "compile_commands.json").read_text())
        commands = [entry["command"] for entry in entries if "/wsmt.dir/Unity/" in entry["file"]]
        if not commands or re.search("clang|-fsanitize", commands[0]):
            self.skipTest("this is no optimised build in units by GCC")
        units = re.search(r"wsmt_inline_freely\(wsmt (.*)\)", (ROOT / "CMakeLists.txt").read_text())[1].split()
        self.assertEqual(sum("inline-unit-growth" in command for command in commands), len(units))


main()
