# SPDX-License-Identifier: GPL-2.0-only
"""Counts the results in KTAP output, and prints them as one KTAP document."""

import re
import threading
from typing import Optional


class Report:
    def __init__(self) -> None:
        self.passed = 0
        self.failures: list[str] = []
        self.skips: list[str] = []
        self._suites = 0
        self._lock = threading.Lock()
        print("KTAP version 1", flush=True)

    def add(self, suite: str, output: str, failure: Optional[str] = None,
            seconds: float = 0) -> None:
        """Record a suite. One that crashes, or runs fewer tests than it planned, has failed."""
        results = re.findall(r"^(ok|not ok) \d+ (.*)$", output, re.MULTILINE)
        plan = re.search(r"^1\.\.(\d+)", output, re.MULTILINE)
        if not failure and (not results or not plan or int(plan[1]) != len(results)):
            failure = f"{len(results)} tests ran, and the plan was {plan[1] if plan else 'absent'}"
        failed = [f"{suite}: {name}" for verdict, name in results if verdict != "ok"]
        good = [name for verdict, name in results if verdict == "ok"]
        skipped = [f"{suite}: {name}" for name in good if "# SKIP" in name]
        if failure and not failed:
            failed.append(f"{suite}: {failure.splitlines()[0]}")

        with self._lock:
            self._suites += 1
            self.passed += len(good) - len(skipped)
            self.failures += failed
            self.skips += skipped
            for line in output.splitlines():
                if not re.match(r"#\s+(RUN|OK) ", line):
                    print(f"  {line}")
            for line in (failure or "").splitlines():
                print(f"  # {line}")
            print(f"{'not ok' if failed else 'ok'} {self._suites} {suite} # {seconds:.0f} s",
                  flush=True)

    def finish(self) -> int:
        """Print the totals and return the exit status."""
        print(f"1..{self._suites}")
        for title, names in (("skipped", self.skips), ("FAILED", self.failures)):
            for name in names:
                print(f"# {title}: {name}")
        skipped = f", {len(self.skips)} skipped" if self.skips else ""
        print(f"{self.passed} passed, {len(self.failures)} failed{skipped}", flush=True)
        return 1 if self.failures or not self.passed else 0
