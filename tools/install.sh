#!/usr/bin/env bash
# Usage: install.sh BUILD
# Copies BUILD's plug-in into the user's GIMP folder, whose name changes with GIMP's version,
# and its filter into GEGL's.
set -euo pipefail

build=$1
console=$(command -v gimp-console gimp-console-3 gimp-console-3.0 | head -n 1) || true
[ -n "$console" ] || {
  echo "dev: gimp-console was not found; install GIMP 3 first" >&2
  exit 1
}

folder=$("$console" --new-instance --no-interface --no-data --no-fonts --quit \
  --batch-interpreter plug-in-script-fu-eval \
  --batch '(gimp-message (string-append "folder=" gimp-directory))' 2>&1 </dev/null |
  sed -n 's/.*folder=//p' | head -n 1)
[ -n "$folder" ] || {
  echo "dev: $console did not say where its user folder is" >&2
  exit 1
}

home=$folder/plug-ins/chiaro
install -D -m 755 "$build/plugin/chiaro" "$home/chiaro"
for catalog in "$build"/po/*/LC_MESSAGES/chiaro.mo; do
  [ ! -f "$catalog" ] || install -D -m 644 "$catalog" "$home/locale/${catalog#"$build"/po/}"
done

# GEGL tries to load whatever it finds there, so that folder gets the library and nothing else.
operations=${XDG_DATA_HOME:-$HOME/.local/share}/gegl-0.4/plug-ins
install -D -m 755 "$build/filter/chiaro-contour.so" "$operations/chiaro-contour.so"
echo "Installed in $home and $operations."
echo "Restart GIMP, and look in Filters > Render."
