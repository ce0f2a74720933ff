#!/usr/bin/env bash
# Fuzzes the three parsers side by side under the sanitizers. usage: tests/fuzz/run.sh [SECONDS]
set -euo pipefail
cd "$(dirname "$0")/../.."
.ci/install.sh build test fuzz
cmake -S . -B build-fuzz -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -g1" \
  -DWSMT_SANITIZE=ON -DWSMT_FUZZ=ON -DWSMT_PROGRAMS=OFF
cmake --build build-fuzz --parallel "$(nproc)" --target fuzz_points fuzz_datafile fuzz_zones
jobs=()
for parser in points datafile zones; do
  mkdir -p "build-fuzz/corpus/$parser"
  "build-fuzz/tests/fuzz_$parser" -max_total_time="${1:-600}" -timeout=10 -artifact_prefix=build-fuzz/ \
    "build-fuzz/corpus/$parser" "tests/fuzz/seeds/$parser" >"build-fuzz/$parser.log" 2>&1 &
  jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do wait "$job" || status=1; done
tail -n 3 build-fuzz/{points,datafile,zones}.log
exit "$status"
