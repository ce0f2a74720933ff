#!/usr/bin/env bash
# Installs what is missing, builds, and runs the benchmark. The arguments go to bench.py; try --help.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/.ci/install.sh" build python bench
# Debian's NumPy belongs to Debian's Python, which need not be first on the PATH.
python=$(command -v /usr/bin/python3 || command -v python3)
options=()
[[ -f $root/build/CMakeCache.txt ]] || options=(-DBUILD_TESTING=OFF)
"$root/.ci/build.sh" build -DWSMT_PYTHON=ON "${options[@]}" -- wsmt2fe wsmt-run wsmt_python
exec "$python" -B "$root/tests/bench/bench.py" "$@"
