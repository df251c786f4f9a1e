#!/usr/bin/env bash
# Usage: package.sh FOLDER
# Puts a source archive of the last commit in FOLDER, and the Debian package that is built from it.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
out=$1
version=$(git -C "$checkout" show HEAD:meson.build | sed -n "s/^  version: '\(.*\)',/\1/p")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

rm -rf "$out"
mkdir -p "$out"
git -C "$checkout" diff --quiet HEAD || echo "dev: uncommitted changes are left out" >&2
git -C "$checkout" archive --prefix="chiaro-$version/" -o "$out/chiaro-$version.tar.gz" HEAD
tar -xf "$out/chiaro-$version.tar.gz" -C "$work"
cd "$work/chiaro-$version"

appstreamcli validate --no-net --override=url-homepage-missing=info packaging/*.metainfo.xml >&2
cp -r packaging/debian .
cat >debian/changelog <<END
chiaro ($version) unstable; urgency=medium

  * Release $version.

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(git -C "$checkout" log -1 --format=%cD)
END
DEB_BUILD_OPTIONS="noautodbgsym parallel=$(nproc)" dpkg-buildpackage -b -us -uc >../log 2>&1 || {
  cat ../log >&2
  exit 1
}
cp ../chiaro_*.deb "$out"
printf '%s\n' "$out"/*
