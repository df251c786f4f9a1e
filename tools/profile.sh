#!/usr/bin/env bash
# Usage: profile.sh BUILD COMMAND...
# Runs COMMAND with BUILD's chiaro on PATH, and its plug-in and filter in a profile that is then
# deleted. CHIARO_PEER may name another plug-in for that profile.
set -euo pipefail

build=$1
shift
profile=$(mktemp -d)

# GIMP takes ten seconds to question all its plug-ins, so its notes on them outlive the profile.
# It asks again about any that has changed, and about all if the language is not the noted one.
keep() {
  cat >"$build/$1.$$" && mv "$build/$1.$$" "$build/$1"
}

clean_up() {
  local language
  if [ -s "$profile/gimp/pluginrc" ] && language=$(grep '^(prev-language' "$profile/gimp/gimprc"); then
    keep pluginrc <"$profile/gimp/pluginrc"
    keep language <<<"$language"
  fi
  rm -rf "$profile"
}
trap clean_up EXIT

mkdir -p "$profile/gimp/plug-ins/chiaro" "$profile/bin" "$profile/tmp"
ln -s "$build/plugin/chiaro" "$profile/gimp/plug-ins/chiaro/chiaro"
if [ -n "${CHIARO_PEER:-}" ]; then
  install -D "$CHIARO_PEER" "$profile/gimp/plug-ins/peer/peer"
fi
ln -s "$build/engine/cli/chiaro" "$profile/bin/chiaro"
if [ -f "$build/filter/chiaro-contour.so" ]; then
  mkdir -p "$profile/data/gegl-0.4/plug-ins"
  ln -s "$build/filter/chiaro-contour.so" "$profile/data/gegl-0.4/plug-ins/"
fi
echo '(check-updates no)' >"$profile/gimp/gimprc"
if [ -f "$build/language" ]; then
  cp "$build/pluginrc" "$profile/gimp/pluginrc"
  cat "$build/language" >>"$profile/gimp/gimprc"
fi

# Font and babl caches outlive the profile, since they are slow to make.
export XDG_CACHE_HOME=${XDG_CACHE_HOME:-$HOME/.cache}/chiaro/programs
export GIMP3_DIRECTORY=$profile/gimp GIMP3_TEMPDIR=$profile/tmp
export XDG_CONFIG_HOME=$profile/config XDG_DATA_HOME=$profile/data XDG_STATE_HOME=$profile/state
export PATH=$profile/bin:$PATH
"$@"
