#!/usr/bin/env bash
# Usage: list.sh FOLDER
# Names the test programs in a folder of tests: NAME for each test-NAME.c and test_NAME.py.
set -euo pipefail

for file in "$(dirname "$0")/$1"/test[-_]*; do
  name=${file##*/test[-_]}
  echo "${name%.*}"
done
