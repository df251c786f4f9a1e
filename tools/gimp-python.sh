#!/usr/bin/env bash
# Usage: gimp-python.sh SCRIPT
# Runs a Python file inside GIMP, and fails if the script raises an exception. GIMP has no window
# unless CHIARO_GIMP gives another command to start it with.
set -euo pipefail

read -ra gimp <<<"${CHIARO_GIMP:-gimp-console --no-interface}"
export CHIARO_SCRIPT=$1
exec "${gimp[@]}" --new-instance --batch-interpreter python-fu-eval --quit \
  --batch 'import os, runpy, sys
sys.path.insert(0, os.path.dirname(os.environ["CHIARO_SCRIPT"]))
runpy.run_path(os.environ["CHIARO_SCRIPT"], run_name="__main__")'
