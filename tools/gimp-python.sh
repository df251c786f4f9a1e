#!/usr/bin/env bash
# Usage: gimp-python.sh SCRIPT
# Runs a Python file inside a windowless GIMP, and fails if the script raises an exception.
set -euo pipefail

export CHIARO_SCRIPT=$1
exec gimp-console --new-instance --no-interface --batch-interpreter python-fu-eval --quit \
  --batch 'import os, runpy, sys
sys.path.insert(0, os.path.dirname(os.environ["CHIARO_SCRIPT"]))
runpy.run_path(os.environ["CHIARO_SCRIPT"], run_name="__main__")'
