#!/usr/bin/python3
"""Runs clang-tidy on every C++ source, less what has passed before with just the same input. usage: tidy.py [PATH]...

Most of its time goes into the headers, so it checks the units of the folder `build` as wholes, and many of them as one.
Each file is then parsed alone too, which shows that it includes what it needs, under the few checks that look only at
the main file.
"""
import functools
import hashlib
import json
import math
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
CORES = len(os.sched_getaffinity(0))
MOST_UNITS_FOR_ONE_CORE = 5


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


def main_file_checks(source: Path) -> str:
    """The two that would walk the whole syntax tree are run only where they have a declaration to look at."""
    checks = "-*,clang-diagnostic-*,readability-duplicate-include,readability-redundant-preprocessor"
    if re.search(r"\busing\s+(?!namespace\b|\w+\s*=)|\bnamespace\s+\w+\s*=", source.read_text()):
        checks += ",misc-unused-alias-decls,misc-unused-using-decls"
    return checks


def unit_of(sources: tuple[Path, ...], mark: str = "") -> Path:
    """The static analyser looks into included sources only if the file that includes them is named so."""
    unit = BUILD / "tidy" / f"UnifiedSource{mark}-{'-'.join(sources[0].relative_to(ROOT).parts)}"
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
        yield from (Job(source, (source,), flags, main_file_checks(source)) for source in sources)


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


@dataclass(frozen=True)
class Pending:
    """A job, with the input that it had before it was run."""
    job: Job
    inputs: list[Path]
    key: str

    def has_passed_before(self) -> bool:
        return bool(self.inputs) and (CACHE / self.key).exists()

    def record(self) -> None:
        if self.key == key_of(self.job, self.inputs):  # or else a file was edited meanwhile
            (CACHE / self.key).touch()


def pending(job: Job) -> Pending:
    inputs = job.inputs()
    return Pending(job, inputs, key_of(job, inputs))


def batches_of(waiting: list[Pending]) -> list[list[Pending]]:
    """Units with the same flags are joined, since they share most headers. The longest come first."""
    batches = [[one] for one in waiting if len(one.job.sources) == 1]
    units = sorted((one for one in waiting if len(one.job.sources) > 1), key=lambda one: one.job.sources[0])
    for flags in {one.job.flags for one in units}:
        alike = [one for one in units if one.job.flags == flags]
        size = math.ceil(len(alike) / (CORES if len(alike) > MOST_UNITS_FOR_ONE_CORE else 1))
        batches += (alike[i:i + size] for i in range(0, len(alike), size))
    return sorted(batches, key=lambda batch: (batch[0].job.checks != "",
                                              -sum(file.stat().st_size for one in batch for file in one.job.sources)))


def passes(batch: list[Pending]) -> bool:
    job = batch[0].job
    if len(batch) > 1:
        sources = tuple(source for one in batch for source in one.job.sources)
        job = Job(unit_of(sources, "-joined"), sources, job.flags)
    done = subprocess.run(job.command(), cwd=BUILD, text=True, capture_output=True)
    if done.returncode != 0 and len(batch) > 1 and "clang-diagnostic-" in done.stdout:  # two units may share a name
        return all([passes([one]) for one in batch])
    if done.returncode != 0:
        print(done.stdout + re.sub(r".* generated\.\n", "", done.stderr), end="", flush=True)
        return False
    for one in batch:
        one.record()
    return True


def main() -> int:
    jobs = list(all_jobs())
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
    with ThreadPoolExecutor(CORES) as pool:
        waiting = []
        for one in pool.map(pending, jobs):
            if one.has_passed_before():
                one.record()
            else:
                waiting.append(one)
        return 0 if all(list(pool.map(passes, batches_of(waiting)))) else 1


if __name__ == "__main__":
    sys.exit(main())
