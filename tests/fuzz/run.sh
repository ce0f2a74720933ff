#!/usr/bin/env bash
# Fuzzes parsers side by side under the sanitizers.
# usage: tests/fuzz/run.sh [SECONDS [points | datafile | zones | lines | terrain]...]
set -euo pipefail
cd "$(dirname "$0")/../.."
parsers=("${@:2}")
((${#parsers[@]} > 0)) || parsers=(points datafile zones lines terrain)
.ci/install.sh build test fuzz
.ci/build.sh build-fuzz -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -g1" \
  -DWSMT_SANITIZE=ON -DWSMT_FUZZ=ON -DWSMT_PROGRAMS=OFF -- "${parsers[@]/#/fuzz_}"
jobs=()
for parser in "${parsers[@]}"; do
  mkdir -p "build-fuzz/corpus/$parser"
  "build-fuzz/tests/fuzz_$parser" -max_total_time="${1:-600}" -timeout=10 -artifact_prefix=build-fuzz/ \
    "build-fuzz/corpus/$parser" "tests/fuzz/seeds/$parser" >"build-fuzz/$parser.log" 2>&1 &
  jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do wait "$job" || status=1; done
for parser in "${parsers[@]}"; do tail -v -n 3 "build-fuzz/$parser.log"; done
exit "$status"
