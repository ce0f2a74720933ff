#!/usr/bin/env bash
# Installs what is missing, builds, and runs the benchmark. The arguments go to bench.py; try --help.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/.ci/install.sh" build bench
[[ -f $root/build/CMakeCache.txt ]] || cmake -S "$root" -B "$root/build" -DBUILD_TESTING=OFF
cmake --build "$root/build" --parallel "$(nproc)" --target wsmt2fe wsmt-run
exec python3 -B "$root/tests/bench/bench.py" "$@"
