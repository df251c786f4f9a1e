#!/usr/bin/env bash
# Usage: install.sh BUILD | --remove
# Copies BUILD's plug-in into the user's GIMP folder, whose name changes with GIMP's version,
# and its filter into GEGL's. Or takes them out again.
set -euo pipefail

build=$1
console=$(compgen -c gimp-console | grep -Ex 'gimp-console-3(\.[0-9]+)?' | sort -V | tail -n 1) ||
  console=$(command -v gimp-console) || {
  echo "dev: gimp-console was not found; install GIMP 3 first" >&2
  exit 1
}

folder=$("$console" --new-instance --no-interface --no-data --no-fonts --quit \
  --batch-interpreter plug-in-script-fu-eval \
  --batch '(gimp-message (string-append "folder=" gimp-directory))' 2>&1 </dev/null |
  sed -n 's/.*folder=//p') || true
[ -n "$folder" ] || {
  echo "dev: $console did not say where its user folder is" >&2
  exit 1
}
home=$folder/plug-ins/chiaro
operations=${XDG_DATA_HOME:-$HOME/.local/share}/gegl-0.4/plug-ins

# A new version of GIMP copies the plug-ins of the old one's folder, which lies beside its own.
if [ "$build" = --remove ]; then
  for path in "$home" "${folder%/*}"/3.*/plug-ins/chiaro "$operations/chiaro-contour.so"; do
    [ ! -e "$path" ] || { rm -r "$path" && echo "Removed $path."; }
  done
  exit
fi

install -D -m 755 "$build/plugin/chiaro" "$home/chiaro"
for catalog in "$build"/po/*/LC_MESSAGES/chiaro.mo; do
  [ ! -f "$catalog" ] || install -D -m 644 "$catalog" "$home/locale/${catalog#"$build"/po/}"
done

# GEGL tries to load whatever it finds there, so that folder gets the library and nothing else.
install -D -m 755 "$build/filter/chiaro-contour.so" "$operations/chiaro-contour.so"
echo "Installed in $home and $operations."
echo "Restart GIMP, and look in Filters > Render."
