"""Runs unittest cases and reports them as TAP, for meson."""
import os
import re
import sys
import time
import unittest


def run(namespace, tap=sys.stdout):
    """Runs the test cases among a module's globals. Raises an exception if any fails."""
    tests = [test for value in namespace.values()
             if isinstance(value, type) and issubclass(value, unittest.TestCase)
             for test in unittest.defaultTestLoader.loadTestsFromTestCase(value)
             if re.search(os.environ.get("CHIARO_TEST_ONLY", ""), test.id())]
    failed = False
    print(f"1..{len(tests)}", file=tap)
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        start = time.monotonic()
        test.run(result)
        skip = "".join(f" # SKIP {reason}" for _, reason in result.skipped)
        print("ok" if result.wasSuccessful() else "not ok", number,
              test.id().split(".", 1)[1] + skip, file=tap)
        print(f"# {time.monotonic() - start:.1f} s", file=tap)
        for part, trace in result.errors + result.failures:
            print("".join(f"# {line}\n" for line in f"{part}\n{trace}".splitlines()),
                  end="", file=tap)
        failed |= not result.wasSuccessful()
    if failed:
        raise AssertionError("some tests failed")
