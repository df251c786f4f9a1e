#!/usr/bin/env bash
# Usage: profile.sh BUILD COMMAND...
# Runs COMMAND with BUILD's chiaro on PATH and its plug-in in a GIMP profile that is then deleted.
set -euo pipefail

build=$1
shift
profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT

mkdir -p "$profile/gimp/plug-ins/chiaro" "$profile/bin" "$profile/tmp"
ln -s "$build/plugin/chiaro" "$profile/gimp/plug-ins/chiaro/chiaro"
ln -s "$build/engine/cli/chiaro" "$profile/bin/chiaro"
echo '(check-updates no)' >"$profile/gimp/gimprc"

# Font and babl caches outlive the profile, since they are slow to make.
export XDG_CACHE_HOME=${XDG_CACHE_HOME:-$HOME/.cache}/chiaro/programs
export GIMP3_DIRECTORY=$profile/gimp GIMP3_TEMPDIR=$profile/tmp
export XDG_CONFIG_HOME=$profile/config XDG_DATA_HOME=$profile/data XDG_STATE_HOME=$profile/state
export PATH=$profile/bin:$PATH
"$@"
