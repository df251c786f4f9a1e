#!/usr/bin/env bash
# Usage: run.sh BUILD TEST.py
# Runs a file of tests inside real GIMP, with BUILD's plug-in, and prints the results as TAP.
# Tests of dialogs, of import and of undo get GIMP's window, on a display of their own.
# All run in English, but for test_dialog_german.py, to which CHIARO_LOCALE may give another locale.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd -P)
tools=$here/../../tools
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CHIARO_TEST_DIR=$scratch PYTHONDONTWRITEBYTECODE=1 LANGUAGE=en LC_ALL=C.UTF-8

build=$1
locale=()
if [ "${2##*/}" = test_dialog_german.py ]; then
  export CHIARO_LOCALE=${CHIARO_LOCALE:-de_DE}
  mkdir "$scratch/locales" "$scratch/build"
  localedef -i "$CHIARO_LOCALE" -f UTF-8 "$scratch/locales/$CHIARO_LOCALE.UTF-8"
  locale=(LOCPATH="$scratch/locales" LANGUAGE="${CHIARO_LOCALE%_*}" LC_ALL="$CHIARO_LOCALE.UTF-8")

  # profile.sh keeps GIMP's notes on plug-ins in the build folder. They hold the menu's words, so
  # this run must neither read nor replace them.
  build=$scratch/build
  ln -s "$1/engine" "$1/filter" "$1/plugin" "$build"
else
  unset CHIARO_LOCALE
fi

# Each call of a plug-in loads all of GEGL's modules. Those that bring in large libraries, mostly
# for file formats, would take half of these tests' time.
export GEGL_PATH=$scratch/gegl
mkdir "$GEGL_PATH"
ln -s "$(pkg-config --variable=pluginsdir gegl-0.4)"/*.so "$1/filter/chiaro-contour.so" "$GEGL_PATH"
rm -f "$GEGL_PATH"/{*-load,*-save,matting-levin,path,text,vector-stroke}.so

screen=1366x768
[ "${2##*/}" != test_dialog_looks.py ] || screen=2732x1536

case ${2##*/} in
  test_import* | test_dialog* | test_undo*) launch=(bash "$here/desktop.sh" "$screen") ;;
  *) launch=(bash "$tools/gimp-python.sh") ;;
esac

status=0
env "${locale[@]}" bash "$tools/profile.sh" "$build" "${launch[@]}" "$2" \
  >"$scratch/log" 2>&1 </dev/null || status=$?
cat "$scratch/results.tap" || status=1

# GLib's complaints do not stop a plug-in, so they are looked for here.
complaints="\(chiaro:[0-9]+\).*(CRITICAL|WARNING)|^Procedure 'plug-in-chiaro"
[ "${2##*/}" = test_undo_interrupted.py ] || complaints+="|crashed"
if grep -Eq "$complaints" "$scratch/log"; then
  status=1
fi

# Of a failed test, meson prints only the standard error. So the tracebacks go there too.
if [ "$status" != 0 ]; then
  cat "$scratch/log" >&2
  grep -Ev '^(ok |1\.\.|# [0-9.]+ s$)' "$scratch/results.tap" >&2 || true
fi
exit "$status"
