"""Usage: count-tests.py TESTLOG.json...

Totals the single cases in meson's logs, since meson itself counts only whole programs.
"""
import json
import re
import sys
from collections import Counter


def count(result: str, tap: str) -> Counter[str]:
    totals: Counter[str] = Counter()
    for line in tap.splitlines():
        if line.startswith("not ok"):
            totals["failed"] += 1
        elif line.startswith("ok"):
            totals["skipped" if re.search("# SKIP", line, re.IGNORECASE) else "passed"] += 1

    # A crash or a timeout leaves no line of its own.
    if result not in ("OK", "SKIP") and not totals["failed"]:
        totals["failed"] = 1
    return totals


def main(logs: list[str]) -> int:
    totals: Counter[str] = Counter()
    for name in logs:
        with open(name, encoding="utf-8") as log:
            for entry in map(json.loads, log):
                totals += count(entry["result"], entry["stdout"])

    skipped = f", {totals['skipped']} skipped" if totals["skipped"] else ""
    print(f"{totals['passed']} passed, {totals['failed']} failed{skipped}")
    return 1 if totals["failed"] or not totals["passed"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
