#!/usr/bin/env python3
"""Tries other values for numbers in src/wsmt/search/weighted_heuristic/tuning.hpp, in a copy of the source.

Its inputs are not those of the benchmark. Gaps under about half a percent are noise unless you add seeds.
"""
import argparse
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import mean

import inputs
from best_known import search
from harness import Bench, percent_above

ROOT = Path(__file__).resolve().parents[2]
TUNING = Path("src/wsmt/search/weighted_heuristic/tuning.hpp")


def with_value(text: str, setting: str) -> str:
    """The header with a setting such as Resolve.share=0.3 made."""
    name, _, value = setting.partition("=")
    group, _, field = name.partition(".")
    pattern = rf"(struct {re.escape(group)} {{(?:(?!\n  }}).)*? {re.escape(field)} = )[^;]+"
    changed, count = re.subn(pattern, rf"\g<1>{value}", text, count=1, flags=re.DOTALL)
    if count == 0 or not value:
        raise SystemExit(f"{setting} is not STRUCT.FIELD=VALUE for a field of {TUNING}")
    return changed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("settings", nargs="+", metavar="STRUCT.FIELD=VALUE", help="each is tried on its own")
    parser.add_argument("--sizes", type=int, nargs="+", default=[20, 24, 28, 32, 35, 50, 70, 100])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="folder of check_tree.py")
    options = parser.parse_args()
    original = (ROOT / TUNING).read_text()
    variants = {"as it is": original} | {setting: with_value(original, setting) for setting in options.settings}
    with tempfile.TemporaryDirectory() as folder:
        source, build = Path(folder) / "source", Path(folder) / "build"
        bench = Bench(build, options.shared, Path(folder), None, None)
        shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        subprocess.run(["cmake", "-S", source, "-B", build, "-DBUILD_TESTING=OFF"], check=True, capture_output=True)
        files = [bench.write(points, f"input{i}") for i, (_, points) in enumerate(inputs.varied(options.sizes, 7000))]
        runs = {}
        for name, text in variants.items():
            (source / TUNING).write_text(text)
            subprocess.run(["cmake", "--build", build, "--target", "wsmt-run", "--parallel", str(os.cpu_count() or 1)],
                           check=True, stdout=subprocess.DEVNULL)
            runs[name] = [(file, *search(bench, file, "--seed", str(seed + 1)))
                          for file in files for seed in range(options.seeds)]
    best = {file: min(cost for found in runs.values() for of, cost, _ in found if of == file) for file in files}
    for name, found in runs.items():
        print(f"{name}: {mean(percent_above(cost, best[file]) for file, cost, _ in found):.2f} % above the best seen, "
              f"in {mean(seconds for _, _, seconds in found):.2f} s")


if __name__ == "__main__":
    main()
