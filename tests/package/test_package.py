"""Installing WSMT, and building against it, outside the checkout."""
import os
import re
import shlex
import shutil
import subprocess

from programs import BUILD, ROOT, ProgramTest, main, options_of_build

CONSUMER = ROOT / "tests/package/consumer"
STORED = ROOT / "tests/cli/stored_1_1"


class Package(ProgramTest):
    def setUp(self):
        super().setUp()
        self.environment["PATH"] = os.environ["PATH"]

    def check_main_job(self, prefix):
        self.call(prefix / "bin/wsmt2fe", "points.txt", "-o", "st.fe")
        self.assertIn("8.235383", self.call(prefix / "bin/wsmt-run", "st.fe").stdout)
        self.assertEqual(self.read("h"), (prefix / "share/wsmt/h").read_text())

    def check_consumer(self, *options):
        shutil.copytree(CONSUMER, self.folder / "consumer")
        self.call("cmake", "-S", "consumer", "-B", "consumer/build", "-GUnix Makefiles", *options_of_build(), *options)
        self.call("cmake", "--build", "consumer/build", "--parallel", str(os.cpu_count()))
        self.assertEqual(self.call(self.folder / "consumer/build/consumer").stdout, "12.392305\n")
        self.assertEqual(self.call(self.folder / "consumer/build/release_1_0").stdout, "all of 1.0 works\n")
        self.assertEqual(self.call(self.folder / "consumer/build/release_1_1", STORED).stdout, "all of 1.1 works\n")
        self.assertEqual(self.call(self.folder / "consumer/build/release_1_2", STORED.with_name("stored_1_2")).stdout,
                         "all of 1.2 works\n")

    def check_every_model(self, prefix):
        """By the installed gallery, on the installed examples."""
        manual = prefix / "share/doc/wsmt"
        (self.folder / "examples").symlink_to(manual / "examples")
        commands = re.findall(r"(?m)^    wsmt-run (.*)", (manual / "docs/gallery.md").read_text())
        self.assertGreater(len(commands), 15)
        for arguments in map(shlex.split, commands):
            self.call(prefix / "bin/wsmt-run", *arguments)
            self.assertTrue(self.read(arguments[-1]) == self.read(f"examples/{arguments[-1]}"), arguments)

    def install(self):
        prefix = self.folder / "prefix"
        self.call("cmake", "--install", BUILD, "--prefix", prefix)
        return prefix, next(prefix.rglob("libwsmt.a")).parent

    def test_install_and_find_package(self):
        prefix, _ = self.install()
        self.check_main_job(prefix)
        self.assertTrue((prefix / "share/man/man1/wsmt-run.1").exists())
        self.check_consumer(f"-Dwsmt_ROOT={prefix}")

    def test_a_quiet_search_survives_missing_dependencies(self):
        prefix, _ = self.install()
        self.write("optional/CMakeLists.txt", """cmake_minimum_required(VERSION 3.21)
            project(optional LANGUAGES CXX)
            find_package(wsmt ${MODE})
            message(STATUS "found: ${wsmt_FOUND}")""")
        configure = "cmake", "-S", "optional", "-B", "optional/build", f"-Dwsmt_ROOT={prefix}", *options_of_build()
        # With an empty root to look in, CMake finds no header.
        hiding = f"-DCMAKE_FIND_ROOT_PATH={self.temporary}", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"
        self.assertRegex(self.call(*configure, *hiding, "-DMODE=QUIET").stdout, "found: (0|FALSE)")
        self.assertIn("coinor-libclp-dev", self.call(*configure, "-DMODE=REQUIRED", status=1).stderr)
        self.assertIn("found: 1", self.call(*configure, "-UCMAKE_FIND_ROOT_PATH*", "-DMODE=QUIET").stdout)

    def test_linking_without_cmake(self):
        prefix, libraries = self.install()
        self.environment["PKG_CONFIG_PATH"] = str(libraries / "pkgconfig")
        compiling, linking = (self.call("pkg-config", what, "wsmt").stdout.split() for what in ("--cflags", "--libs"))
        self.call("c++", "-std=c++20", "-c", CONSUMER / "release_1_1.cpp", *compiling)
        of_1_0 = "-lfmt", "-ltbb", "-lboost_filesystem"
        for line in (linking, [f"-L{libraries}", "-lwsmt", *of_1_0], [libraries / "libwsmt.a", *of_1_0],
                     [f"-L{libraries}", "-lwsmt", *of_1_0, "-lClp", "-lCoinUtils", "-lGeographicLib"],
                     [f"-L{libraries}", "-Wl,--whole-archive", "-lwsmt", "-Wl,--no-whole-archive", *of_1_0]):
            with self.subTest(line=line):
                self.call("c++", "release_1_1.o", "-o", "program", *line)
                self.assertEqual(self.call(self.folder / "program", STORED).stdout, "all of 1.1 works\n")

    def test_fetch_content(self):
        shutil.copytree(ROOT, self.folder / "wsmt", ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        self.commit_all("wsmt")
        self.check_consumer(f"-DWSMT_GIT_URL={(self.folder / 'wsmt').as_uri()}", "-DWSMT_CCACHE=ON")

    def test_the_debian_package(self):
        if not shutil.which("dpkg-shlibdeps"):
            self.skipTest("dpkg-dev is not installed")
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package = next(self.folder.glob("wsmt_*.deb"))
        self.assertIn("evolver", self.call("dpkg-deb", "--field", package, "Recommends").stdout)
        # dpkg installs into a scratch root, against a copy of this machine's list of packages.
        root = self.folder / "root"
        for folder in ("info", "updates"):
            (root / "var/lib/dpkg" / folder).mkdir(parents=True)
        status = subprocess.check_output(["dpkg-query", "--status"], text=True).split("\n\n")
        (root / "var/lib/dpkg/status").write_text("\n\n".join(
            entry for entry in status if not entry.startswith("Package: wsmt\n")))
        self.environment["PATH"] += ":/usr/sbin:/sbin"
        self.call("dpkg", f"--root={root}", f"--log={root}/log", "--force-not-root", "--no-triggers", "--install",
                  package)
        self.check_main_job(root / "usr")
        self.check_every_model(root / "usr")


main("git", "pkg-config")
