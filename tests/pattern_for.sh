#!/usr/bin/env bash
# Prints the CTest pattern of the tests for each file or folder, by the part of the project that it is in.
# usage: tests/pattern_for.sh PATH...
set -euo pipefail

# The scripts that start so, and all Catch2 cases of the models, whose names are sentences.
of_model() { echo "^models/($1|.* )"; }

realpath --relative-to="$(dirname "$0")/.." "$@" | sed -E 's#^(src/wsmt|src|tests)/##' | while read -r path; do
  case $path/ in
    */test_*.py/) sed -E 's#test_(.*)\.py#\1#; s#^#^#' <<<"$path" ;;
    flows/* | models/flows/*) of_model flow ;;
    zones/* | models/zones/*) of_model 'zone|layer|line' ;;
    models/roads/*) of_model 'roads|flows_on_roads' ;;
    models/graph/*) of_model graphs ;;
    models/space/*) of_model space ;;
    models/terrain/*) of_model terrain ;;
    models/?*) echo "^job/|^solve/|$(of_model toy)" ;;
    picker/*) echo ^view/ ;;
    evolver_scripts/*) echo ^evolver/ ;;
    docs/* | README.md/) echo ^manual/ ;;
    output/* | process/* | support/*) echo ^cli/ ;;
    run.hpp/ | wsmt.hpp/) echo ^job/ ;;
    *) echo "^${path%%/*}/" ;;
  esac
done
