#!/usr/bin/env bash
# Runs every formatter, linter and type checker. Needs the build folder that tests/run.sh configures.
set -euo pipefail
cd "$(dirname "$0")/.."
.ci/install.sh lint

find src tests -name '*.[ch]pp' -print0 | xargs -0 clang-format --dry-run --Werror
find .ci examples tests \( -name '*.sh' -o -path .ci/run \) -print0 | xargs -0 shellcheck
/usr/bin/python3 -m flake8 --max-line-length 120 .ci setup.py src/python tests
/usr/bin/python3 -m mypy --strict --cache-dir build/mypy .ci/tidy.py src/python/wsmt tests/bench tests/manual/generate.py
# Debian has no stubs of setuptools.
/usr/bin/python3 -m mypy --strict --cache-dir build/mypy --ignore-missing-imports --allow-subclassing-any setup.py
# Debian's JavaScript tools find their modules here, whichever Node.js runs them.
export NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs
# The default format needs packages that eslint only recommends.
/usr/bin/eslint --format unix src/wsmt/view/web
/usr/bin/tsc --project src/wsmt/view/web
.ci/tidy.py
echo "The linters found nothing."
