#!/usr/bin/env bash
# Installs the Debian packages that are missing from the named groups. usage: .ci/install.sh GROUP...
set -euo pipefail

declare -A groups=(
  [build]="g++ make cmake ninja-build ccache pkgconf libboost-dev libboost-filesystem-dev libcli11-dev libcpp-httplib-dev libeigen3-dev
           libfmt-dev libgeographiclib-dev libtbb-dev nlohmann-json3-dev evolver-nox coinor-libclp-dev libbz2-dev
           libgeos-dev zlib1g-dev"
  [python]="python3-dev python3-pip python3-pybind11 python3-setuptools python3-venv python3-wheel pybind11-dev"
  [test]="catch2 python3 python3-selenium chromium chromium-driver evolver-doc git dpkg-dev file gdal-bin
          geographiclib-tools python3-fiona python3-geopandas python3-networkx python3-numpy"
  [lint]="clang-format clang-tidy shellcheck flake8 mypy eslint node-typescript"
  [fuzz]="clang libclang-rt-dev"
  [bench]="python3 python3-numpy qhull-bin time geographiclib-tools gdal-bin python3-pyproj python3-shapely
           python3-matplotlib python3-geopandas grass-core"
)

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed; docs/development.md lists what is needed." >&2
  exit 0
fi
missing=()
for group in "$@"; do
  for package in ${groups[$group]}; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
done
((${#missing[@]} > 0)) || exit 0

echo "Installing ${missing[*]}"
as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
