# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`, and `make shell` through a terminal, as a person would use them."""

import os
import tempfile
import unittest
from pathlib import Path

import pexpect
from PIL import Image

from rig.base import BUILD, TOP, run

PROMPT = "guest:/mnt# "
# Enough for the first run, which fetches and builds the guest.
START_S = 900


class Demo(unittest.TestCase):
    def test_demo(self):
        picture = BUILD / "demo.png"
        picture.unlink(missing_ok=True)
        output = run("make", "-s", "-C", TOP, "demo", env={"COLUMNS": "200"})
        self.assertIn("│    monolcd     │", output)
        self.assertIn("(ratio 5, contrast 47)", output)
        blue, green, _, white = output.split("┌")[1:]
        self.assertIn("█" * 40, blue, "the sun")
        self.assertIn("█" * 86, green, "the clock's bar, at 42 seconds")
        self.assertIn("█" * 60, white, "the heading of the status screen")
        with Image.open(picture) as image:
            colours = [colour for count, colour in image.getcolors(1 << 16) if count > 5000]
        self.assertTrue(any(b > 2 * g and b > 150 for _, g, b in colours), "blue glass")
        self.assertTrue(any(g > 2 * b and g > 150 for _, g, b in colours), "green glass")


class Shell(unittest.TestCase):
    def enter(self, line):
        self.guest.sendline(line)
        self.guest.expect_exact(PROMPT)
        return self.guest.before

    def start(self, share):
        self.guest = pexpect.spawn("make", ["-s", "-C", str(TOP), "shell", f"SHARE={share}"],
                                   encoding="utf-8", timeout=120, dimensions=(50, 140),
                                   env={**os.environ, "MAKEFLAGS": "", "TERM": "xterm"})
        self.addCleanup(self.guest.close, force=True)
        self.guest.expect_exact(PROMPT, timeout=START_S)
        self.assertIn("lcdview", self.guest.before)

    def own_program_and_ctrl_c(self, share):
        run(TOP / "tools/demo/cc", "-o", share / "mine", TOP / "userspace/examples/clock.c",
            "-ldrm")
        self.guest.sendline("(sleep 3; lcdview green)& ./mine /dev/monolcd/green/card")
        self.guest.expect_exact("█" * 12)
        self.guest.expect_exact("┘")
        self.guest.sendintr()
        self.guest.expect_exact(PROMPT)
        self.assertIn("status 130", self.enter("echo status $?"))

    def tune_on_a_terminal(self):
        self.guest.sendline("lcdctl -p blue tune")
        self.guest.expect_exact("<  45 >")
        self.guest.send("\033[D")
        self.guest.expect_exact("<  44 >")
        self.guest.sendintr()
        self.guest.expect_exact(PROMPT)
        self.assertRegex(self.enter("lcdctl -p blue contrast; stty -a"), r"(?s)\n45\r.* icanon ")

    def test_shell(self):
        with tempfile.TemporaryDirectory(prefix="with space, and comma") as directory:
            share = Path(directory)
            self.start(share)
            self.assertIn("Hello  ", self.enter("echo Hello >/dev/lcd; lcdview text -o text.png"))
            self.assertEqual((share / "text.png").read_bytes()[:4], b"\x89PNG")
            self.own_program_and_ctrl_c(share)
            self.tune_on_a_terminal()
            self.guest.sendline("exit")
            self.guest.expect(pexpect.EOF)
            self.assertEqual(self.guest.wait(), 0)
