# SPDX-License-Identifier: GPL-2.0-only
"""Finds the suites under tools/testing and runs them, several at a time."""

import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

from . import features
from .base import BUILD, JOBS, TOP, VM, RigError, read_list, run, step
from .guest import Guest, build_root
from .kernels import Kernel
from .manifest import TEST, Manifest
from .report import Report
from .source import linux_source

TESTING = TOP / "tools/testing"
HOST_LIMIT_S = 3000


@dataclass(frozen=True)
class Suite:
    source: Path

    @property
    def area(self) -> str:
        return self.source.parent.name

    @property
    def name(self) -> str:
        return f"{self.area}/{self.source.stem}"

    @property
    def in_guest(self) -> bool:
        return self.source.parent.parent.name == "selftests"

    def directive(self, title: str) -> list[str]:
        """Return the words after `TITLE:` in the file's head comment."""
        match = re.search(rf"^\W*{title}: ([^*\n]*)", self.source.read_text(), re.MULTILINE)
        return match[1].split() if match else []

    def runs_in(self, group: str) -> bool:
        return group in (self.directive("Runs in") or ["test"])

    @property
    def manifest(self) -> Manifest:
        return next(map(Manifest, self.directive("Clients")), TEST)

    def overlays(self) -> list[Path]:
        choices = (self.source.with_suffix(".dtso"), self.source.with_name("boards.dtso"))
        return [path for path in choices if path.exists()][:1]


@dataclass(frozen=True)
class Options:
    # For each suite's program, such as `-t NAME` for the kselftest harness.
    arguments: list[str]
    environment: list[str]


def select(group: str, names: list[str]) -> list[Suite]:
    """Return the suites of a group. A suite named in full runs whatever its groups."""
    patterns = ("host/*.py", "selftests/*/*.c", "selftests/*/*.sh", "unit/*.c", "fuzz/*.c")
    suites = [Suite(path) for pattern in patterns for path in sorted(TESTING.glob(pattern))
              if path.parent.name not in ("lib", "bin")]
    for name in names:
        if not any(name in (suite.name, suite.area) for suite in suites):
            raise RigError(f"There is no suite '{name}'. Choose from:\n  " +
                           "\n  ".join(suite.name for suite in suites))
    return [suite for suite in suites if suite.name in names or
            suite.runs_in(group) and (not names or suite.area in names)]


def _run_in_guest(suite: Suite, target: Kernel, root: Path,
                  options: Options) -> tuple[str, Optional[str]]:
    lacking = features.lacking(target, suite.directive("Needs"))
    if lacking:
        return f"1..1\nok 1 all its tests # SKIP {lacking}\n", None
    program = suite.source.name.removesuffix(".c")
    command = shlex.join(["env", *options.environment, f"./{program}", *options.arguments])
    guest = Guest(target, root, suite.name, suite.overlays(), arguments=suite.directive("Boot"),
                  cpus=int((suite.directive("CPUs") or ["1"])[0]))
    outcome = guest.run(f"cd /tests/{suite.area} && {command}")
    return outcome.output, outcome.explain() if outcome.failure else None


def _run_on_host(suite: Suite, options: Options) -> tuple[str, Optional[str]]:
    if suite.area == "host":
        command = [f"PYTHONPATH={VM}:{TOP}/tools", sys.executable, "-m", "rig.unittest_ktap",
                   str(suite.source)]
    else:
        program = BUILD / "host" / suite.name
        run("make", "-s", "-C", TESTING, f"O={BUILD}/host",
            f"LINUX_SOURCE={linux_source()}", program)
        wrapper = [str(TESTING / "fuzz/run")] if suite.area == "fuzz" else []
        command = [*wrapper, str(program)]
    with step(f"Running {suite.name}"):
        done = subprocess.run(
            ["timeout", str(HOST_LIMIT_S), "env", *options.environment, *command,
             *options.arguments], cwd=suite.source.parent, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    return done.stdout, f"It ended with status {done.returncode}" if done.returncode else None


def _longest_first(suites: list[Suite]) -> list[Suite]:
    """A long suite that started last would leave the other cores idle."""
    slow = [name for row in read_list(VM / "slow-suites.list") for name in row]
    return sorted(suites, key=lambda suite: (
        slow.index(suite.name) if suite.name in slow else len(slow),
        suite.area in ("unit", "fuzz")))


def run_suites(suites: list[Suite], targets: list[Kernel], options: Options) -> int:
    """Run each guest suite on each kernel, and each host suite once."""
    manifests = {suite.manifest for suite in suites if suite.in_guest}
    roots = {(target, manifest): build_root(target, manifest)
             for target in targets for manifest in manifests}
    on_host: Sequence[Optional[Kernel]] = [None]
    report = Report()

    def run_one(suite: Suite, target: Optional[Kernel]) -> None:
        title = f"{suite.name} on {target.name}" if target else suite.name
        start = time.monotonic()
        try:
            output, failure = (_run_in_guest(suite, target, roots[target, suite.manifest], options)
                               if target else _run_on_host(suite, options))
        except RigError as error:
            output, failure = "", str(error)
        report.add(title, output, failure, time.monotonic() - start)

    with ThreadPoolExecutor(JOBS) as pool:
        jobs = [pool.submit(run_one, suite, target)
                for suite in _longest_first(suites)
                for target in (targets if suite.in_guest else on_host)]
        try:
            for job in jobs:
                job.result()
        finally:
            pool.shutdown(cancel_futures=True)
    return report.finish()
