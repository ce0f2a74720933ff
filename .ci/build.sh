#!/usr/bin/env bash
# Configures a folder, with Ninja if it is new, and builds it. usage: .ci/build.sh FOLDER [CMAKE_OPTION]... [-- TARGET...]
set -euo pipefail
cd "$(dirname "$0")/.."

folder=$1
shift
# Debian's Selenium and NumPy belong to Debian's Python, which need not be first on the PATH.
options=(--no-warn-unused-cli "-DPython3_EXECUTABLE=$(command -v /usr/bin/python3 || command -v python3)")
while (($# > 0)) && [[ $1 != -- ]]; do
  options+=("$1")
  shift
done
targets=("${@:2}")
if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi

cmake -S . -B "$folder" --log-level=WARNING "${options[@]}"
cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "${targets[@]:-all}"
