#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. usage: tests/run.sh [--quick | --sanitize] [CMAKE_OPTION]...
set -euo pipefail
cd "$(dirname "$0")/.."
.ci/install.sh build python test

folder=build
options=(-DBUILD_TESTING=ON -DWSMT_PYTHON=ON)
chosen=()
if [[ ${1:-} == --quick ]]; then
  shift
  chosen=(--label-regex quick)
elif [[ ${1:-} == --sanitize ]]; then
  shift
  folder=build-sanitize
  options+=(-DWSMT_SANITIZE=ON -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -g1")
fi
# Debian's Selenium belongs to Debian's Python, which need not be first on the PATH.
[[ -x /usr/bin/python3 ]] && options+=(-DPython3_EXECUTABLE=/usr/bin/python3)

cmake -S . -B "$folder" "${options[@]}" "$@"
cmake --build "$folder" --parallel "$(nproc)"
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure "${chosen[@]}"
