# SPDX-License-Identifier: GPL-2.0-only
"""The rig's own checks can fail."""

import contextlib
import io
import re
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from rig.base import TOP
from rig.guest import Guest, build_root
from rig.kernels import kernel
from rig.manifest import TEST
from rig.report import Report


class Totals(unittest.TestCase):
    def verdict(self, output, failure=None):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            report = Report()
            report.add("suite", output, failure)
            status = report.finish()
        return status, printed.getvalue().splitlines()[-1]

    def test_a_failed_test_fails_the_run(self):
        self.assertEqual(self.verdict("1..2\nok 1 a\nnot ok 2 b\n"), (1, "1 passed, 1 failed"))

    def test_a_skip_is_shown_and_is_no_pass(self):
        self.assertEqual(self.verdict("1..2\nok 1 a\nok 2 b # SKIP why\n"),
                         (0, "1 passed, 0 failed, 1 skipped"))

    def test_a_suite_that_stops_early_has_failed(self):
        self.assertEqual(self.verdict("1..2\nok 1 a\n"), (1, "1 passed, 1 failed"))
        self.assertEqual(self.verdict(""), (1, "0 passed, 1 failed"))

    def test_a_guests_failure_outweighs_its_results(self):
        self.assertEqual(self.verdict("1..1\nok 1 a\n", "oops"), (1, "1 passed, 1 failed"))


class Guests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.kernel = kernel("6.12")
        cls.root = build_root(cls.kernel, TEST)

    def boot(self, name, script):
        return Guest(self.kernel, self.root, f"host/verdicts-{name}").run(script)

    def test_a_kernel_report_fails_a_job_that_succeeds(self):
        outcome = self.boot("report", "echo l >/proc/sysrq-trigger; echo done")
        self.assertEqual(outcome.output, "done\n")
        self.assertEqual(outcome.failure, "The kernel reported a fault")
        self.assertIn("Call trace:", outcome.explain())

    def test_a_hung_guest_is_ended_with_its_log(self):
        with mock.patch("rig.guest.SILENCE_LIMIT_S", 20):
            outcome = self.boot("hang", "echo last words >/dev/kmsg; while :; do sleep 9999; done")
        self.assertRegex(outcome.explain(), r"(?s)^The guest hung.*\[ +\d+\.\d+\] ")

    def test_what_the_kernel_lacks_is_a_skip_with_its_reason(self):
        with tempfile.TemporaryDirectory() as directory:
            options, drivers = Path(directory, "options"), Path(directory, "drivers")
            options.write_text("PM_DEBUG=y\nSUSPEND_FREEZER=y\n")
            drivers.write_text("gpio-backlight BACKLIGHT_GPIO\n")
            guest = Guest(self.kernel, self.root, "host/verdicts-skips",
                          [TOP / "tools/testing/selftests/core/boards.dtso"],
                          {"etc/kernel-options": options, "tmp/drivers": drivers})
            output = guest.run("""
                cd /tests/core
                ./lifetime -t suspend_and_resume_under_traffic
                cp /tmp/drivers /etc/missing-drivers
                ./lifetime -t rmmod_switches_the_panels_off
                . ../lib/sim.sh
                sim_run_tests 'sim_plug spi' 'sim_plug text'""").output
        self.assertEqual(re.findall(r"^(?:not )?ok \d+ (.*)", output, re.MULTILINE), [
            "all.suspend_and_resume_under_traffic # SKIP the kernel lacks CONFIG_SUSPEND",
            "all.rmmod_switches_the_panels_off # SKIP the kernel lacks CONFIG_BACKLIGHT_GPIO",
            "sim_plug spi # SKIP the kernel lacks CONFIG_BACKLIGHT_GPIO", "sim_plug text"])
