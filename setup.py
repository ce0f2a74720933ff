"""Has CMake build the compiled part of the Python package. pyproject.toml describes the rest."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# From here the sources have the same paths as from CMake's own folder `build`, so the two share what ccache holds.
FOLDER = "build-python"


def version() -> str:
    return str(re.findall(r"project\(wsmt VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def pybind11_hint() -> list[str]:
    """Without the Python package, CMake looks for the system's headers."""
    found = subprocess.run([sys.executable, "-m", "pybind11", "--cmakedir"], capture_output=True, text=True)
    return [f"-Dpybind11_DIR={found.stdout.strip()}"] if found.returncode == 0 else []


def generator() -> list[str]:
    """Ninja, if it runs: one that pip installed may not, inside another of pip's builds."""
    if "CMAKE_GENERATOR" in os.environ or not shutil.which("ninja"):
        return []
    return ["-GNinja"] if subprocess.run(["ninja", "--version"], capture_output=True).returncode == 0 else []


class BuildByCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        folder = ROOT / FOLDER
        # An earlier build may have had another environment. Its objects are kept, but not what it found.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), "-DWSMT_PYTHON=ON", "-DWSMT_PROGRAMS=OFF",
                        "-DBUILD_TESTING=OFF", f"-DPython3_EXECUTABLE={sys.executable}", *pybind11_hint(), *generator(),
                        *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        subprocess.run(["cmake", "--build", str(folder), "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python/wsmt" / target.name, target)


setup(version=version(), ext_modules=[Extension("wsmt._core", [])], cmdclass={"build_ext": BuildByCMake},
      options={"build": {"build_base": FOLDER}})
