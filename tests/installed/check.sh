#!/usr/bin/env bash
# Checks the Chiaro that this user's GIMP finds: each mode, a preset, the filter and a translation.
# It needs nothing of the checkout but its own folder.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

localedef -i de_DE -f UTF-8 "$scratch/de_DE.UTF-8"
LOCPATH=$scratch LC_ALL=de_DE.UTF-8 LANGUAGE=de gimp-console --new-instance --no-interface --quit \
  --batch-interpreter plug-in-script-fu-eval --batch '(load "check.scm")' >"$scratch/log" 2>&1 </dev/null ||
  true
grep -q 'Chiaro works' "$scratch/log" || {
  cat "$scratch/log" >&2
  exit 1
}
