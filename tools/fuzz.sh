#!/usr/bin/env bash
# Usage: fuzz.sh BUILD [SECONDS [TARGET...]]
# Runs BUILD's fuzzer on each target in turn. It goes on after a finding, and fails at the end.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
build=$1
seconds=${2:-600}
targets=("${@:3}")
[ ${#targets[@]} -gt 0 ] ||
  targets=(scene svg strings style-file pattern flats curves fit objects
    contour diffusion-mesh shading-curves
    blend paint fill style)

export UBSAN_OPTIONS=print_stacktrace=1
shopt -s nullglob
status=0
for target in "${targets[@]}"; do
  home=$build/runs/$target
  rm -rf "$home/found"
  mkdir -p "$home/corpus" "$home/found"
  options=(-max_len=4000 "-dict=$checkout/tests/fuzz/words.txt" "$checkout/tests/fuzz/inputs/$target")
  case $target in
    scene) options+=("$checkout/tests/scenes") ;;
    svg) cp -t "$home/corpus" "$checkout"/../shared/data/*mesh*/*.svg "$checkout"/tests/fuzz/inputs/svg/* ;;
    strings | pattern) options+=(-max_len=300) ;;
    style-file) ;;
    *) options=(-max_len=250 -len_control=10) ;;
  esac

  CHIARO_FUZZ_TARGET=$target "$build/tests/fuzz/fuzzer" -fork=1 -max_total_time="$seconds" \
    -entropic_scale_per_exec_time=1 -timeout=30 -rss_limit_mb=4000 \
    -ignore_crashes=1 -ignore_timeouts=1 -ignore_ooms=1 \
    -artifact_prefix="$home/found/" "$home/corpus" "${options[@]}" >"$home/log" 2>&1 || true

  findings=("$home"/found/{crash,leak,oom,timeout}-*)
  runs=$(sed -n 's/^#\([0-9]*\): cov.*/\1/p' "$home/log" | tail -n 1)
  echo "$target: ${runs:-no} runs, ${#findings[@]} findings, in $home"
  [ -n "$runs" ] && [ ${#findings[@]} = 0 ] || status=1
done
exit "$status"
