"""Installing WSMT, and building against it, outside the checkout."""
import os
import shutil
import subprocess

from programs import BUILD, ROOT, ProgramTest, main


class Package(ProgramTest):
    def setUp(self):
        super().setUp()
        self.environment["PATH"] = os.environ["PATH"]

    def check_main_job(self, prefix):
        self.call(prefix / "bin/wsmt2fe", "points.txt", "-o", "st.fe")
        self.assertIn("8.235383", self.call(prefix / "bin/wsmt-run", "st.fe").stdout)
        self.assertEqual(self.read("h"), (prefix / "share/wsmt/h").read_text())

    def check_consumer(self, *options):
        shutil.copytree(ROOT / "tests/package/consumer", self.folder / "consumer")
        self.call("cmake", "-S", "consumer", "-B", "consumer/build", *options)
        self.call("cmake", "--build", "consumer/build", "--parallel", str(os.cpu_count()))
        self.assertEqual(self.call(self.folder / "consumer/build/consumer").stdout, "12.392305\n")
        self.assertEqual(self.call(self.folder / "consumer/build/release_1_0").stdout, "all of 1.0 works\n")

    def test_install_and_find_package(self):
        prefix = self.folder / "prefix"
        self.call("cmake", "--install", BUILD, "--prefix", prefix)
        self.check_main_job(prefix)
        self.assertTrue((prefix / "share/man/man1/wsmt-run.1").exists())
        self.check_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_fetch_content(self):
        shutil.copytree(ROOT, self.folder / "wsmt", ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        self.commit_all("wsmt")
        self.check_consumer(f"-DWSMT_GIT_URL={(self.folder / 'wsmt').as_uri()}")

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


main("git")
