#!/usr/bin/env bash
# Installs Chiaro in two clean Debian 13 roots, from build/package and by plain meson from a git
# clone, and checks each as an ordinary user who cannot see the checkout.
# shellcheck disable=SC2016 # mmdebstrap and the roots expand those
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
# shellcheck source=tools/environment.sh
. "$checkout/tools/environment.sh"

install_missing bubblewrap git
work=$(mktemp -d -p /var/tmp)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
cp "$checkout"/build/package/chiaro_*.deb "$work/chiaro.deb"
cp -r "$checkout/tests/installed" "$work"
git clone -q --bare "$checkout" "$work/chiaro.git"

# try NAME PACKAGES INSTALL CHECK
try() {
  make_root "$work/$1" "$2" --variant=apt \
    --customize-hook="copy-in $work/chiaro.deb $work/chiaro.git $work/installed /opt" \
    --customize-hook="chroot \"\$1\" sh -ec 'cd /opt; $3; rm -rf clone chiaro.*'"
  bwrap --unshare-user --uid 1000 --gid 1000 --ro-bind "$work/$1" / --dev /dev --proc /proc \
    --tmpfs /tmp --chdir /tmp --clearenv --setenv HOME /tmp --setenv PATH /usr/bin \
    sh -ec "bash /opt/installed/check.sh; chiaro --version; $4"
  echo "$1: GIMP ran each mode, with presets, the filter and German."
  rm -rf "${work:?}/$1"
}

try package locales 'apt-get install -y --no-install-recommends ./chiaro.deb' \
  'ls /usr/include/chiaro.h /usr/lib/*/pkgconfig/chiaro.pc /usr/share/metainfo/*Chiaro*'
try meson "$(packages build && echo git && echo locales)" \
  'chown -R 0 chiaro.git; git clone file:///opt/chiaro.git clone; meson setup clone/build clone --prefix /usr -Dtests=false; meson install -C clone/build' \
  'export PKG_CONFIG_PATH=$(find /usr -name chiaro.pc -printf %h); cc /opt/installed/engine.c $(pkg-config --cflags --libs chiaro) && ./a.out'
