#!/usr/bin/python3
"""Runs clang-tidy on every C++ source, less what has passed before with just the same input. usage: tidy.py [PATH]...

Most of its time goes into the headers, so it checks the units of the folder `build` as wholes. Each file is then parsed
alone too, which shows that it includes what it needs, under the few checks that look only at the main file.
"""
import functools
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "wsmt/tidy"
KEPT_SECONDS = 30 * 86400
TIDY = Path(shutil.which("clang-tidy") or sys.exit("clang-tidy is not installed")).resolve()
MAIN_FILE_CHECKS = "-*,clang-diagnostic-*,misc-unused-alias-decls,misc-unused-using-decls," \
                   "readability-duplicate-include,readability-redundant-preprocessor"


@dataclass(frozen=True)
class Job:
    file: Path
    sources: tuple[Path, ...]
    flags: tuple[str, ...]
    checks: str = ""  # beside those of .clang-tidy

    def command(self) -> list[str]:
        return [str(TIDY), "--quiet", f"--config-file={ROOT}/.clang-tidy", f"--checks={self.checks}", str(self.file),
                "--", *self.flags]

    def inputs(self) -> list[Path]:
        """Every file that is read. They are found afresh, since a new header may hide an old one."""
        rule = subprocess.run([TIDY.with_name("clang++"), "-M", "-w", *self.flags, self.file], cwd=BUILD, text=True,
                              capture_output=True).stdout
        return [BUILD / name for name in shlex.split(rule.replace("\\\n", ""))[1:]]


def unit_of(sources: tuple[Path, ...]) -> Path:
    """The static analyser looks into included sources only if the file that includes them is named so."""
    unit = BUILD / "tidy" / f"UnifiedSource-{'-'.join(sources[0].relative_to(ROOT).parts)}"
    unit.parent.mkdir(exist_ok=True)
    unit.write_text("".join(f'#include "{source}"  // NOLINT(bugprone-suspicious-include)\n' for source in sources))
    return unit


def all_jobs() -> Iterator[Job]:
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags = tuple(word for word in words[1:words.index("-o")] if not word.startswith("--param"))  # GCC's own
        file = Path(entry["file"])
        sources: tuple[Path, ...] = (file,)
        if file.parent.name == "Unity":
            sources = tuple(map(Path, re.findall(r'#include "(.*)"', file.read_text())))
        if len(sources) == 1:
            yield Job(sources[0], sources, flags)
            continue
        yield Job(unit_of(sources), sources, flags)
        yield from (Job(source, (source,), flags, MAIN_FILE_CHECKS) for source in sources)


def portable(text: str) -> bytes:
    """The same in any checkout."""
    return text.replace(str(ROOT), ".").encode(errors="surrogateescape")


@functools.cache
def digest(file: Path, _changed: int) -> bytes:
    return hashlib.sha256(portable(f"{file}\n" + file.read_bytes().decode(errors="surrogateescape"))).digest()


def key_of(job: Job, inputs: list[Path]) -> str:
    key = hashlib.sha256(portable(shlex.join(job.command())))
    for file in (TIDY, ROOT / ".clang-tidy", *inputs):
        key.update(digest(file, file.stat().st_ctime_ns))
    return key.hexdigest()


def passes(job: Job) -> bool:
    inputs = job.inputs()
    record = CACHE / key_of(job, inputs)
    if not (inputs and record.exists()):
        done = subprocess.run(job.command(), cwd=BUILD, text=True, capture_output=True)
        if done.returncode != 0:
            print(done.stdout + re.sub(r".* generated\.\n", "", done.stderr), end="", flush=True)
            return False
    if record.name == key_of(job, inputs):  # or else a file was edited meanwhile
        record.touch()
    return True


def main() -> int:
    jobs = sorted(all_jobs(), key=lambda job: (job.checks, -sum(source.stat().st_size for source in job.sources)))
    sources = {file for folder in ("src", "tests") for file in (ROOT / folder).rglob("*.cpp")}
    for file in sources.difference(*(job.sources for job in jobs)):
        sys.exit(f"{file} is not in {BUILD}/compile_commands.json; run tests/run.sh first")
    if chosen := [Path(name).resolve() for name in sys.argv[1:]]:
        jobs = [job for job in jobs if any(source.is_relative_to(path) for source in job.sources for path in chosen)]
        if not jobs:
            sys.exit("these paths hold no .cpp file of the project")
    CACHE.mkdir(parents=True, exist_ok=True)
    for record in CACHE.iterdir():
        if record.stat().st_mtime < time.time() - KEPT_SECONDS:
            record.unlink(missing_ok=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(passes, jobs))) else 1


if __name__ == "__main__":
    sys.exit(main())
