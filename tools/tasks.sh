#!/usr/bin/env bash
# The commands of ./dev, which runs this where GIMP 3 is at hand.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
builds=${CHIARO_BUILD:?run this through ./dev}
export PYTHONDONTWRITEBYTECODE=1

# build NAME OPTION...: brings one build folder up to date, or only the $targets in it. Silent
# unless it fails.
build() (
  folder=$builds/$1
  read -ra only <<<"${targets:-}"
  shift
  mkdir -p "$builds"
  exec 9>"$folder.lock"
  flock 9
  # Meson finds the tests by their files' names, but would not notice a new one.
  tests=$(cd "$checkout/tests" && echo ./*/test[-_]* support/*.c)
  if [ "$tests" != "$(cat "$folder.tests" 2>/dev/null)" ]; then
    rm -f "$folder/build.ninja"
    echo "$tests" >"$folder.tests"
  fi
  {
    { [ -f "$folder/build.ninja" ] ||
      meson setup --reconfigure "$folder" "$checkout" -Dwerror=true "$@"; } &&
      ninja -C "$folder" "${only[@]}"
  } >"$folder.log" 2>&1 </dev/null || {
    cat "$folder.log" >&2
    exit 1
  }
)

build_product() {
  build product -Dtests=false
}

build_tests() {
  build tests -Dtests=true
}

in_profile() {
  bash "$checkout/tools/profile.sh" "$builds/product" "$@"
}

c_files() {
  find engine filter ui plugin tests -name '*.[ch]' | sort
}

task_exec() {
  build_product
  exec bash "$checkout/tools/profile.sh" "$builds/product" "$@"
}

task_gimp() {
  task_exec gimp --new-instance "$@"
}

task_demo() {
  local out=$checkout/build/demo
  build_product
  rm -rf "$out"
  mkdir -p "$out"
  CHIARO_DEMO_DIR=$out in_profile bash "$checkout/tools/gimp-python.sh" \
    "$checkout/docs/examples/demo.py" >"$builds/demo.log" 2>&1 || {
    cat "$builds/demo.log" >&2
    exit 1
  }
  echo "GIMP made these:"
  printf '  %s\n' "$out"/*
}

task_test() {
  local status=0 name logs=()
  build_tests
  build sanitized -Dtests=true -Dplugin=false -Db_sanitize=address,undefined -Doptimization=1
  for name in tests sanitized; do
    # Arguments may name tests in GIMP, which the sanitized build does not have.
    if [ "$name" = sanitized ] && [ $# -gt 0 ] &&
      ! meson test -C "$builds/$name" --no-rebuild --list "$@" >/dev/null 2>&1; then
      continue
    fi
    logs+=("$builds/$name/meson-logs/testlog.json")
    rm -f "${logs[-1]}"
    meson test -C "$builds/$name" --no-rebuild --print-errorlogs "$@" || status=1
  done
  if [ $# = 0 ]; then
    targets="filter/chiaro-contour.so tests/filter/test-threads" \
      build threaded -Dtests=true -Dplugin=false -Db_sanitize=thread -Doptimization=1
    logs+=("$builds/threaded/meson-logs/testlog.json")
    rm -f "${logs[-1]}"
    meson test -C "$builds/threaded" --no-rebuild --print-errorlogs --suite threads || status=1
  fi
  python3 "$checkout/tools/count-tests.py" "${logs[@]}" || status=1
  return "$status"
}

task_only() {
  targets=build.ninja build_tests
  meson test -C "$builds/tests" --print-errorlogs "$@"
}

task_bench() {
  local name programs=$builds/tests/tests/bench
  [ $# -gt 0 ] || set -- skeleton contour raster mesh shading paint preview calls bevel
  build_product
  build_tests
  for name; do
    if [ -f "$checkout/tests/bench/$name.py" ]; then
      CHIARO_PEER=$programs/floor \
        in_profile bash "$checkout/tools/gimp-python.sh" "$checkout/tests/bench/$name.py"
    else
      "$programs/bench-$name"
    fi
  done
}

# Callbacks are cast as GLib expects, and C2y allows NULL + 0, so those two checks are off.
# Tracing comparisons would make the solvers several times slower.
task_fuzz() {
  local flags="-fsanitize=fuzzer-no-link -fno-sanitize=function,pointer-overflow"
  flags+=" -fno-sanitize-coverage=trace-cmp -fno-sanitize-recover=all"
  CC=clang targets=tests/fuzz/fuzzer build fuzz -Dplugin=false -Dfuzzer=true -Db_lundef=false \
    -Db_sanitize=address,undefined -Dc_args="$flags" -Doptimization=1
  bash "$checkout/tools/fuzz.sh" "$builds/fuzz" "$@"
}

task_glyphs() {
  targets=tests/bench/survey-glyphs build_tests
  "$builds/tests/tests/bench/survey-glyphs"
}

write_cross_file() {
  local root=$CHIARO_ARM_ROOT libs=$CHIARO_ARM_ROOT/usr/lib/aarch64-linux-gnu
  cat <<END
[binaries]
c = 'aarch64-linux-gnu-gcc'
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkg-config = 'pkg-config'
exe_wrapper = ['qemu-aarch64', '-cpu', 'cortex-a72', '-L', '$root/usr', '-E', 'LD_LIBRARY_PATH=$libs',
  '-E', 'BABL_PATH=$libs/babl-0.1', '-E', 'GCONV_PATH=$libs/gconv']
[properties]
sys_root = '$root'
pkg_config_libdir = ['$libs/pkgconfig', '$root/usr/share/pkgconfig']
[built-in options]
c_link_args = ['-Wl,-rpath-link,$libs']
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
}

task_ports() {
  local status=0 name logs=()
  CC=clang build clang -Dplugin=false
  [ -f "$builds/aarch64.ini" ] || write_cross_file >"$builds/aarch64.ini"
  build aarch64 -Dplugin=false --cross-file "$builds/aarch64.ini"
  for name in clang aarch64; do
    logs+=("$builds/$name/meson-logs/testlog.json")
    meson test -C "$builds/$name" --no-rebuild --print-errorlogs --suite engine -t 4 "$@" || status=1
  done
  python3 "$checkout/tools/count-tests.py" "${logs[@]}" || status=1
  return "$status"
}

task_install() {
  build_product
  bash "$checkout/tools/install.sh" "$builds/product"
}

task_package() {
  bash "$checkout/tools/package.sh" "$checkout/build/package"
}

task_format() {
  cd "$checkout"
  c_files | xargs clang-format -i
}

task_lint() {
  cd "$checkout"
  build_tests
  c_files | xargs clang-format --dry-run --Werror
  c_files | grep '\.c$' | xargs -P "$(nproc)" -n 4 clang-tidy -p "$builds/tests" --quiet 2>&1 |
    sed '/ warnings\? generated\.$/d; /] Processing file /d'
  shellcheck -x dev .ci/run tools/*.sh tests/*.sh tests/*/*.sh
  flake8 docs tests tools
  mypy --cache-dir "$builds/mypy" --no-error-summary \
    docs/examples/*.py docs/examples/batch/*.py tools/*.py tests/bench/*.py
  echo "The linters found nothing."
}

"task_$1" "${@:2}"
