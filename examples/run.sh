#!/usr/bin/env bash
# Installs what is missing, builds, and runs the main job on some of the examples. The results are left in build/example.
set -euo pipefail
cd "$(dirname "$0")/.."
.ci/install.sh build python
options=()
[[ -f build/CMakeCache.txt ]] || options=(-DBUILD_TESTING=OFF)
.ci/build.sh build "${options[@]}" -- wsmt2fe wsmt-run

PATH="$PWD/build:$PATH"
mkdir -p build/example
cp examples/towns.csv examples/buoys.csv examples/sites.csv examples/ground.geojson examples/houses.csv \
  examples/streets.geojson examples/mains.geojson examples/huts.csv examples/hills.asc examples/borane.xyz \
  examples/heating.csv build/example
cd build/example
show() { printf '\n$ %s\n' "$1" && bash -c "$1"; }
show 'wsmt2fe towns.csv > st.fe'
show 'wsmt-run st.fe -o film.svg -o report.html'
if command -v evolver >/dev/null; then show 'evolver h < /dev/null'; fi
show 'wsmt-run st.fe --method search -o search.svg'
show 'wsmt-run st.fe --method exact'
show 'wsmt-run buoys.csv --method search -o buoys.geojson -o buoys.svg'
show 'wsmt-run sites.csv --zones ground.geojson -o sites.svg'
show 'wsmt-run houses.csv --roads streets.geojson --existing mains.geojson -o houses.svg'
show 'wsmt-run huts.csv --elevation hills.asc --critical-slope 12 -o trails.svg'
show 'wsmt-run borane.xyz --dimension 3 --method search -o borane.html'
show 'wsmt-run heating.csv --columns weight=demand --source plant --flow-exponent 0.6 -o pipes.svg'
printf '\nThe programs are in build, and the pictures in build/example.\n'
