#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests.
# usage: tests/run.sh [--quick | --for FILE | --sanitize] [CMAKE_OPTION]...
set -euo pipefail
file=$(realpath --canonicalize-missing "${2:-.}" 2>/dev/null || true)
cd "$(dirname "$0")/.."
.ci/install.sh build python test

# The folder of tests for a file, by the part of the project that it is in.
tests_for() {
  local part
  part=$(realpath --relative-to=. "$1" | sed -E 's#^(src/wsmt|src|tests)/##; s#/.*##')
  case $part in
    picker) echo view ;;
    evolver_scripts) echo evolver ;;
    docs) echo manual ;;
    output | process | support) echo cli ;;
    *) echo "$part" ;;
  esac
}

folder=build
options=(-DBUILD_TESTING=ON -DWSMT_PYTHON=ON)
chosen=()
case ${1:-} in
  --quick)
    chosen=(--label-regex quick)
    shift
    ;;
  --for)
    [[ $# -ge 2 && -e $file ]] || { echo "--for needs a file or folder, such as src/wsmt/film/film.cpp" >&2 && exit 2; }
    chosen=(--label-regex quick --tests-regex "^$(tests_for "$file")/")
    shift 2
    ;;
  --sanitize)
    folder=build-sanitize
    options+=(-DWSMT_SANITIZE=ON -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -g1")
    shift
    ;;
esac

.ci/build.sh "$folder" "${options[@]}" "$@"
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error "${chosen[@]}"
