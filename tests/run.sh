#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests.
# usage: tests/run.sh [--quick | --for FILE | --sanitize] [CMAKE_OPTION]...
set -euo pipefail
file=$(realpath --canonicalize-missing "${2:-.}" 2>/dev/null || true)
cd "$(dirname "$0")/.."
.ci/install.sh build python test

folder=build
options=(-DBUILD_TESTING=ON -DWSMT_PYTHON=ON)
chosen=()
pattern=
case ${1:-} in
  --quick)
    chosen=(--label-regex quick)
    shift
    ;;
  --for)
    [[ $# -ge 2 && -e $file ]] || { echo "--for needs a file or folder, such as src/wsmt/film/film.cpp" >&2 && exit 2; }
    chosen=(--label-regex quick)
    pattern=$(tests/pattern_for.sh "$file")
    shift 2
    ;;
  --sanitize)
    folder=build-sanitize
    options+=(-DWSMT_SANITIZE=ON -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -g1")
    shift
    ;;
esac

.ci/build.sh "$folder" "${options[@]}" "$@"
if [[ -n $pattern ]]; then
  if [[ $(ctest --test-dir "$folder" --show-only "${chosen[@]}" --tests-regex "$pattern") == *"Total Tests: 0"* ]]; then
    echo "That part has no quick tests of its own, so all quick tests run."
  else
    chosen+=(--tests-regex "$pattern")
  fi
fi
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error "${chosen[@]}"
