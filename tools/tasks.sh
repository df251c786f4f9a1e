#!/usr/bin/env bash
# The commands of ./dev, which runs this where GIMP 3 is at hand.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
builds=${CHIARO_BUILD:?run this through ./dev}
export PYTHONDONTWRITEBYTECODE=1

# Line numbers are all that a backtrace needs, and compile faster.
lines_only=(-Ddebug=false -Dc_args=-g1)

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

# A newer compiler's or library's warnings must not keep a user from installing.
build_product() {
  build product -Dtests=false -Dwerror=false
}

build_tests() {
  build tests -Dtests=true "${lines_only[@]}"
}

in_profile() {
  bash "$checkout/tools/profile.sh" "$builds/product" "$@"
}

c_files() {
  find engine binding filter ui plugin tests tools -name '*.[ch]' | sort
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

# run_tests BUILD LOG ARG...: LOG tells apart runs in one build folder.
run_tests() {
  meson test -C "$builds/$1" --no-rebuild --print-errorlogs --logbase "results-$2" "${@:3}"
}

forget_results() {
  rm -f "$builds"/*/meson-logs/results-*
}

count_results() {
  python3 "$checkout/tools/count-tests.py" "$builds"/*/meson-logs/results-*.json
}

# Unlike clang's, GCC's "undefined" leaves out floats that do not fit an integer.
sanitizers=("-Db_sanitize=address,undefined" -Doptimization=1 "${lines_only[@]}"
  "-Dc_args=-g1 -fsanitize=float-cast-overflow")

build_sanitized() {
  build sanitized -Dplugin=false "${sanitizers[@]}"
}

# The editor needs a build with the plug-in, which takes too long for every run of the tests.
test_editor_sanitized() {
  local programs
  programs=$(cd "$checkout" && printf '%s ' tests/editor/test-*.c)
  targets=${programs//.c / } build sanitized-editor "${sanitizers[@]}" &&
    run_tests sanitized-editor editor --suite editor
}

test_everything() {
  local status=0
  run_tests tests plain || status=1
  build_sanitized && CHIARO_ROUNDS=${CHIARO_ROUNDS:-0.25} \
    run_tests sanitized sample --no-suite slow || status=1
  targets="filter/chiaro-contour.so tests/filter/test-threads" \
    build threaded -Dplugin=false -Db_sanitize=thread -Doptimization=0 "${lines_only[@]}" &&
    run_tests threaded threads --suite threads || status=1
  return "$status"
}

# The arguments may name tests in GIMP, which the sanitized build does not have.
test_some() {
  local status=0
  run_tests tests some "$@" || status=1
  build_sanitized || return
  if meson test -C "$builds/sanitized" --no-rebuild --list "$@" >/dev/null 2>&1; then
    run_tests sanitized some "$@" || status=1
  fi
  return "$status"
}

task_build() {
  build_tests
}

task_test() {
  local status=0
  build_tests
  forget_results
  if [ $# = 0 ]; then
    test_everything || status=1
  else
    test_some "$@" || status=1
  fi
  count_results && return "$status"
}

task_only() {
  targets=build.ninja build_tests
  meson test -C "$builds/tests" --print-errorlogs "$@"
}

# The arguments are the files that have changed.
task_check() {
  local status=0
  build_tests
  forget_results
  bash "$checkout/tools/lint.sh" "$builds/tests" "$@" || status=1
  run_tests tests quick --no-suite window --no-suite slow || status=1
  count_results && return "$status"
}

task_sweep() {
  local status=0
  build_tests
  forget_results
  lint_all || status=1
  run_tests tests engine --suite engine --test-args='-m thorough' -t 4 || status=1
  CHIARO_SWEEP=1 run_tests tests gimp --suite gimp --no-suite window || status=1
  build_sanitized && run_tests sanitized all -t 2 || status=1
  test_editor_sanitized || status=1
  count_results && return "$status"
}

task_bench() {
  local name programs=$builds/tests/tests/bench
  [ $# -gt 0 ] ||
    set -- skeleton contour inflate raster mesh free-form fit shading paint style preview editing \
      drawings hard limits calls bevel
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
  local status=0 name
  CC=clang build clang -Dplugin=false
  [ -f "$builds/aarch64.ini" ] || write_cross_file >"$builds/aarch64.ini"
  build aarch64 -Dplugin=false --cross-file "$builds/aarch64.ini"
  forget_results
  for name in clang aarch64; do
    run_tests "$name" engine --suite engine -t 4 "$@" || status=1
  done
  count_results && return "$status"
}

task_install() {
  build_product
  bash "$checkout/tools/install.sh" "$builds/product"
}

task_package() {
  bash "$checkout/tools/package.sh" "$checkout/build/package"
}

task_generate() {
  targets=tests/print-parameters build_tests
  python3 "$checkout/tools/generate.py" "$builds/tests/tests/print-parameters"
}

task_format() {
  cd "$checkout"
  c_files | xargs clang-format -i
}

# lint_all [--brief]
lint_all() {
  local files
  cd "$checkout"
  targets=build.ninja build_tests
  mapfile -t files < <(c_files && find docs tests tools -name '*.sh' -o -name '*.py')
  bash tools/lint.sh "$@" "$builds/tests" dev .ci/run "${files[@]}"
}

task_lint() {
  lint_all --brief
}

"task_$1" "${@:2}"
