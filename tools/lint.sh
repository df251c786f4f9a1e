#!/usr/bin/env bash
# Usage: lint.sh [--brief] BUILD FILE...
# Runs on each file, named from the checkout, the linters for its kind. BUILD is a meson folder.
# With --brief, clang's analyzer gives up on a function's paths after 30,000 steps, not 225,000.
set -euo pipefail

analyzer=()
if [ "$1" = --brief ]; then
  analyzer=(--extra-arg={-Xclang,-analyzer-config,-Xclang,max-nodes=30000})
  shift
fi

build=$1
shift
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export PYTHONDONTWRITEBYTECODE=1

formatted=() tidied=() scripts=() python=() typed=()
for file; do
  [ -f "$file" ] || continue
  case $file in
    *.c) formatted+=("$file") tidied+=("$file") ;;
    *.h)
      # clang-tidy sees a header through a file that includes it.
      formatted+=("$file")
      if [ -f "${file%.h}.c" ]; then
        tidied+=("${file%.h}.c")
      else
        mapfile -t -n 1 -O "${#tidied[@]}" tidied < <(
          grep -rlE --include='*.c' "[\"/]${file##*/}\"" "${file%%/*}" | sort
        )
      fi
      ;;
    dev | .ci/run | *.sh) scripts+=("$file") ;;
    docs/*.py | tools/*.py | tests/bench/*.py) python+=("$file") typed=(docs/examples/*.py
      docs/examples/batch/*.py tools/*.py tests/bench/*.py) ;;
    *.py) python+=("$file") ;;
  esac
done

status=0
[ ${#formatted[@]} = 0 ] || clang-format --dry-run --Werror "${formatted[@]}" || status=1
[ ${#scripts[@]} = 0 ] || shellcheck -x "${scripts[@]}" || status=1
[ ${#python[@]} = 0 ] || flake8 "${python[@]}" || status=1
[ ${#typed[@]} = 0 ] || mypy --cache-dir "$build/mypy" --no-error-summary "${typed[@]}" || status=1
if [ ${#tidied[@]} != 0 ]; then
  printf '%s\n' "${tidied[@]}" | sort -u |
    xargs -d '\n' -P "$(nproc)" -n 4 clang-tidy -p "$build" --quiet "${analyzer[@]}" 2>&1 |
    sed '/ warnings\? generated\.$/d; /] Processing file /d' || status=1
fi

[ "$status" != 0 ] || echo "The linters found nothing in $# files."
exit "$status"
