# shellcheck shell=bash
# Makes a root with the newest GIMP that Debian has, from unstable. Sourced by environment.sh.
#
# The machine's own apt downloads the packages, with its own settings and checks, into private
# lists and a private cache. They are only unpacked, so what their scripts would do is done here.

cache=${cache:?}

debian_mirror() {
  # shellcheck disable=SC2016 # The variable is apt's.
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# download_unstable FOLDER PACKAGE...: into FOLDER/archives, with all that they depend on.
download_unstable() {
  local folder=$1 mirror=${CHIARO_MIRROR:-$(debian_mirror)}
  local apt=(apt-get -q -o "Dir::Etc::SourceList=$folder/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State=$folder" -o "Dir::State::status=$folder/status" -o "Dir::Cache=$folder")
  shift
  [ -n "$mirror" ] || die "apt knows no Debian mirror; give one's address in CHIARO_MIRROR"
  mkdir -p "$folder/lists/partial" "$folder/archives/partial"
  : >"$folder/status"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror unstable main" \
    >"$folder/sources.list"
  "${apt[@]}" update --error-on=any &&
    "${apt[@]}" install -y --download-only --no-install-recommends '?essential' "$@"
}

# What the packages' own scripts would have done: alternatives, and caches.
# shellcheck disable=SC2016 # The inner shell expands these.
configure_unpacked() {
  bwrap --bind "$1" / --dev /dev --proc /proc --tmpfs /tmp --setenv PATH /usr/sbin:/usr/bin \
    bash -ec '
      libraries=/usr/lib/$(gcc -print-multiarch)
      ln -s gcc /usr/bin/cc
      ln -s mawk /usr/bin/awk
      ln -s which.debianutils /usr/bin/which
      ln -s blas/libblas.so.3 lapack/liblapack.so.3 "$libraries"
      touch /etc/passwd /etc/group
      dbus-uuidgen --ensure=/etc/machine-id
      for rule in 10-hinting-slight 10-sub-pixel-none 70-no-bitmaps-except-emoji; do
        ln -sf "/usr/share/fontconfig/conf.avail/$rule.conf" /etc/fonts/conf.d
      done
      ldconfig
      glib-compile-schemas /usr/share/glib-2.0/schemas
      "$libraries/gdk-pixbuf-2.0/gdk-pixbuf-query-loaders" --update-cache
      update-mime-database /usr/share/mime
      fc-cache --system-only
      python3 -m compileall -q /usr/lib/python3* || true'
}

# make_newest_root FOLDER PACKAGES
make_newest_root() (
  root=$1
  mkdir -p "$cache"
  exec 9>"$root.lock"
  flock 9
  [ ! -d "$root" ] || exit 0

  install_missing debian-archive-keyring
  say "making a root of Debian unstable in $root (a few minutes, once)"
  mapfile -t names <<<"$2"
  if ! download_unstable "$root.apt" mawk "${names[@]}" >"$root.log" 2>&1 </dev/null; then
    tail -n 20 "$root.log" >&2
    die "apt would not give the packages of Debian unstable; the whole log is $root.log"
  fi
  rm -rf "$root.partial"
  mkdir "$root.partial"
  for archive in "$root.apt"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$archive" |
      tar -x -C "$root.partial" --no-same-owner --keep-directory-symlink
  done
  configure_unpacked "$root.partial" >>"$root.log" 2>&1 ||
    die "the root could not be set up; see $root.log"
  mv "$root.partial" "$root"
  rm -rf "$root.apt"
)
