# shellcheck shell=bash
# Finds or makes a place that has GIMP 3, and runs a command there. Sourced by ./dev.
#
# There are three kinds of machine:
#   system  apt offers GIMP 3: missing packages are installed from it.
#   root    apt offers only GIMP 2: a Debian 13 root is made in the cache.
#   manual  no apt: the user has installed GIMP 3's development files.
# With ./dev --newest, a machine with apt is of a fourth kind:
#   newest  a root of Debian unstable is made in the cache.

checkout=${checkout:?}
cache=${XDG_CACHE_HOME:-$HOME/.cache}/chiaro
# shellcheck source=tools/newest.sh
. "$checkout/tools/newest.sh"

say() {
  printf 'dev: %s\n' "$*" >&2
}

die() {
  say "$@"
  exit 1
}

# packages JOB...: the packages that those jobs need, one a line.
packages() {
  local job
  for job; do
    sed -n "s/^$job //p" "$checkout/tools/packages.txt"
  done | tr ' ' '\n' | LC_ALL=C sort -u
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  else
    command -v sudo >/dev/null || die "run this as root, then try again: $*"
    sudo "$@"
  fi
}

is_installed() {
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

install_missing() {
  local name missing=()
  for name; do
    is_installed "$name" || missing+=("$name")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing with apt: ${missing[*]}"
  as_root apt-get update >&2 || say "some package lists could not be updated"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

apt_offers() {
  LC_ALL=C apt-cache policy "$1" 2>/dev/null | grep 'Candidate: [0-9]' >/dev/null
}

# root_packages [JOB...]: the everyday jobs share one root, and any other has its own.
root_packages() {
  case " $* " in
    *" deep "* | *" package "*) packages "$@" ;;
    *) packages build demo test lint ;;
  esac
}

# Named after its packages, so that checkouts with the same needs share it.
root_path() {
  echo "$cache/root-$(root_packages "$@" | sha256sum | cut -c1-12)"
}

machine_kind() {
  if [ -n "${CHIARO_NEWEST:-}" ]; then
    echo newest
  elif ! command -v apt-get >/dev/null; then
    echo manual
  elif is_installed libgimp-3.0-dev; then
    echo system
  elif [ -d "$(root_path)" ]; then
    echo root
  else
    # A new container has no package lists, and so offers no GIMP of any version.
    apt_offers gimp || as_root apt-get update >&2 || true
    if apt_offers libgimp-3.0-dev; then echo system; else echo root; fi
  fi
}

# make_root FOLDER PACKAGES OPTION...: the options are mmdebstrap's.
make_root() (
  root=$1
  mkdir -p "$cache"
  exec 9>"$root.lock"
  flock 9
  [ ! -d "$root" ] || exit 0

  install_missing mmdebstrap uidmap debian-archive-keyring
  say "making a Debian 13 root in $root (a few minutes, once)"
  rm -rf "$root.partial"
  mkdir "$root.partial"
  # Going through tar leaves files that an ordinary user owns and can delete.
  if ! mmdebstrap --format=tar --include="$(paste -sd, <<<"$2")" "${@:3}" \
    trixie - 2>"$root.log" </dev/null |
    tar -x -C "$root.partial" --no-same-owner --exclude='./dev/*'; then
    tail -n 20 "$root.log" >&2
    die "the root could not be made; the whole log is $root.log"
  fi
  mv "$root.partial" "$root"
)

# Libraries for aarch64, only unpacked. CHIARO_ARM_ROOT names the folder.
make_arm_root() {
  CHIARO_ARM_ROOT=$cache/arm-$(packages arm | sha256sum | cut -c1-12)
  export CHIARO_ARM_ROOT
  make_root "$CHIARO_ARM_ROOT" "$(packages arm)" --variant=extract --architectures=arm64
}

# The root's system folders are read-only. The host's other folders keep their places, so a
# path means the same inside and out.
run_in_root() {
  local root=$1 entry mounts=()
  shift
  for entry in usr etc var bin sbin lib lib64; do
    if [ -L "$root/$entry" ]; then
      mounts+=(--symlink "$(readlink "$root/$entry")" "/$entry")
    elif [ -d "$root/$entry" ]; then
      mounts+=(--ro-bind "$root/$entry" "/$entry")
    fi
  done
  for entry in /*; do
    case $entry in
      /usr | /etc | /var | /bin | /sbin | /lib* | /dev | /proc | /boot | /lost+found) ;;
      *) [ ! -d "$entry" ] || mounts+=(--bind "$entry" "$entry") ;;
    esac
  done
  for entry in /var/tmp "$checkout" "$PWD" "${TMPDIR:-/tmp}" "$cache"; do
    case $entry in
      /var/?* | /usr/src/?* | /usr/local/?*) mounts+=(--bind "$entry" "$entry") ;;
    esac
  done
  exec bwrap --tmpfs / "${mounts[@]}" --dev-bind /dev /dev --proc /proc \
    --ro-bind /etc/passwd /etc/passwd --ro-bind /etc/group /etc/group \
    --chdir "$PWD" --die-with-parent \
    --setenv PATH /usr/local/bin:/usr/bin:/bin \
    --setenv CHIARO_BUILD "$checkout/build/${root##*/}" \
    --unsetenv LD_LIBRARY_PATH --unsetenv PYTHONPATH --unsetenv PYTHONHOME \
    --unsetenv PKG_CONFIG_PATH "$@"
}

# run_with_gimp "JOB..." COMMAND...: replaces this process by COMMAND, with the jobs' packages at
# hand and CHIARO_BUILD naming the build folder.
run_with_gimp() {
  local jobs names root
  read -ra jobs <<<"$1"
  shift
  case $(machine_kind) in
    root)
      root=$(root_path "${jobs[@]}")
      install_missing bubblewrap
      make_root "$root" "$(root_packages "${jobs[@]}")" --variant=apt
      run_in_root "$root" "$@"
      ;;
    newest)
      root=$(root_path "${jobs[@]}")
      root=$cache/newest-${root##*-}
      install_missing bubblewrap
      make_newest_root "$root" "$(root_packages "${jobs[@]}")"
      run_in_root "$root" "$@"
      ;;
    system)
      mapfile -t names < <(packages "${jobs[@]}")
      install_missing "${names[@]}"
      ;;
    manual)
      pkg-config --exists gimp-3.0 ||
        die "install your system's equivalents of: $(packages "${jobs[@]}" | paste -sd' ')"
      ;;
  esac
  CHIARO_BUILD=$checkout/build/system exec "$@"
}
