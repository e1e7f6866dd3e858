# SPDX-License-Identifier: GPL-2.0-only
"""The patched tree, built in and booted, and then cut down. The classes run in their order.

Runs in: tree
"""

import re
import shutil
import subprocess
import unittest
from dataclasses import replace
from pathlib import Path

from rig import modules
from rig.base import BUILD, TOP, RigError, run
from rig.guest import Guest, build_root
from rig.kernels import kernel
from rig.manifest import TEST
from rig.patched import PatchedTree
from rig.tree import own_kernel

TREE = PatchedTree(BUILD / "patched")
GRAPHIC, TEXT = ("spi", "parallel", "ks"), ("text", "expander")
OURS = re.compile("MONOLCD|ST7066U|ST7565|DRM_KS0108")
# Unpacking beside the probes would preempt them at random, which a panel counts as a slow start.
QUIET_BOOT = ["initramfs_async=0"]

# The first process. It notes what the panels show before it does anything else, which may be
# in the middle of a frame, and again when the last frame has had time to arrive.
FIRST = """#!/bin/busybox sh
/bin/busybox mkdir -p /early /out
/bin/busybox mount -t debugfs debugfs /early
for panel in /early/lcdsim/panels/*; do
    /bin/busybox cat $panel/glass >/out/${panel##*/}
done
/bin/busybox sleep 1
for panel in /early/lcdsim/panels/*; do
    /bin/busybox cat $panel/glass >/out/${panel##*/}-settled
done
exec /init
"""
JOB = r"""
. /tests/lib/sim.sh
set -e
dmesg >/out/log
cat /proc/modules >/out/modules
cat /sys/kernel/debug/devices_deferred >/out/deferred
ls /sys/class/graphics/fb0/device/monolcd >/out/console
echo 0 >/sys/class/vtconsole/vtcon1/bind
yes "$(printf '%128s' '' | tr ' ' '#')" | head -n 64 >/tmp/lit
for panel in $GRAPHIC; do
    head -c 32768 /dev/zero | tr '\0' '\377' >"$(device_fb $panel)"
    glass_shows $panel /tmp/lit
done
for panel in $TEXT; do
    printf '\fBuilt in' >"$(device_lcd $panel)"
    glass_shows_text $panel 'Built in'
done
cat $LCDSIM/breaches >/out/breaches
"""


def setUpModule():
    TREE.create()
    TREE.add_simulator()


def build(*targets):
    log = TREE.make(*targets)
    if re.search("warning:", log, re.IGNORECASE):
        raise RigError(log)


def settings(**values):
    return "".join(f"CONFIG_{name}={value}\n" for name, value in values.items())


def ours(options):
    return {name: value for name, value in options.items() if OURS.search(name)}


def our_modules():
    names = (TREE.objects / "modules.order").read_text().split()
    return {Path(name).stem for name in names if re.search("/(monolcd|st7066u)/", name)}


def read_console(glass):
    """Return the rows of text in the kernel's 6x8 font, with ? for a cell that is no letter."""
    source = (TREE.source / "lib/fonts/font_6x8.c").read_text()
    font = [f"{int(byte, 16):08b}"[:6] for byte in re.findall(r"^\s+0x(\w\w),", source, re.M)]
    letters = {"".join(font[8 * code:8 * code + 8]): chr(code) for code in range(32, 127)}
    dots = glass.replace("#", "1").replace(".", "0").splitlines()
    return ["".join(letters.get("".join(line[x:x + 6] for line in dots[y:y + 8]), "?")
                    for x in range(0, 126, 6)) for y in range(0, 64, 8)]


class A_Patch(unittest.TestCase):
    def test_checkpatch_asks_only_for_what_a_mailing_list_wants(self):
        report = subprocess.run(
            [TREE.source / "scripts/checkpatch.pl", "--strict", "--no-signoff", "--terse",
             "--no-summary", f"--root={TREE.source}", TREE.patch],
            cwd=TREE.directory, capture_output=True, text=True)
        findings = (report.stdout + report.stderr).splitlines()
        for_the_list = ("should be a separate patch", "should be licensed (GPL-2.0-only OR BSD")
        # fbdev.c fills in its table at run time.
        known = (*for_the_list, "struct fb_ops should normally be const")
        rest = [line for line in findings if not any(text in line for text in known)]
        self.assertEqual(rest, [])
        self.assertTrue(findings, "checkpatch did not read the bindings")


class B_BuiltIn(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.fragment = (TREE.directory / "monolcd.cfg").read_text()
        cls.options = TREE.configure(cls.fragment)
        build("Image", "modules")
        cls.kernel = own_kernel(TREE.objects, "built-in")
        cls.root = build_root(cls.kernel, TEST)

    def test_the_fragment_builds_in_every_driver_and_bus(self):
        for name in re.findall(r"^CONFIG_(\w+)=y", self.fragment, re.M):
            self.assertEqual(self.options.get(name), "y", name)
        symbols = {name for path in (TOP / "kernel").rglob("Kconfig")
                   for name in re.findall(r"^config (\w+)", path.read_text(), re.M)}
        self.assertEqual(ours(self.options), dict.fromkeys(symbols - {"ST7066U_CHARLCD"}, "y"))

    def boot(self, name, *arguments):
        first = TREE.directory / "first"
        first.write_text(FIRST)
        first.chmod(0o755)
        guest = Guest(self.kernel, self.root, name, [Path(__file__).with_suffix(".dtso")],
                      {"first": first},
                      ["rdinit=/first", "console=tty0", "console=ttyAMA0", "fbcon=font:6x8",
                       "vt.global_cursor_default=0", "kmemleak=off", *QUIET_BOOT, *arguments])
        outcome = guest.run(f"GRAPHIC='{' '.join(GRAPHIC)}' TEXT='{' '.join(TEXT)}'{JOB}")
        self.assertIsNone(outcome.failure, outcome.output + outcome.explain())
        seen = {path.name: path.read_text() for path in outcome.files.iterdir()}
        self.assertEqual((seen["modules"], seen["deferred"], seen["breaches"]), ("", "", ""))

        before_init = outcome.console.partition("Run /first as init process")[0]
        console = seen["console"].strip()
        rows = [row.strip() for row in read_console(seen[console])]
        self.assertTrue(any(len(row) > 12 and row in before_init for row in rows), rows)
        rows = [row.strip() for row in read_console(seen[f"{console}-settled"])]
        self.assertEqual([row for row in rows if row and row in outcome.console], rows[:7])
        for panel in TEXT:
            self.assertEqual(seen[panel].split()[0], f"Linux-{self.kernel.release}"[:20])
        return seen["log"]

    def test_the_console_is_on_the_glass_when_init_starts(self):
        self.boot("in-order")

    def test_probes_that_come_before_their_pins_are_deferred(self):
        log = self.boot("deferred", "fw_devlink=off", "initcall_debug", "log_buf_len=1M")
        for board in ("parallel", "ks", "text", "expander"):
            self.assertRegex(log, rf"(?s)probe of boards:{board}:lcd returned -?517"
                             rf".*probe of boards:{board}:lcd returned 0")

    def test_the_suites_run_on_the_tree_and_count_their_skips(self):
        report = run("make", "-s", "-C", TOP, "test", f"KERNEL_TREE={TREE.objects}",
                     "SUITE=graphic/power load/modules unit/pack",
                     "ARGS=-t the_pump_stops_without_a_reset_line_or_a_switched_supply")
        self.assertRegex(report, r"skipped: load/modules on tree: .*lacks CONFIG_ST7066U=m")
        self.assertEqual(report.splitlines()[-1], "1 passed, 0 failed, 1 skipped")

    def test_an_out_of_tree_build_for_it_is_refused(self):
        with self.assertRaisesRegex(RigError, "has monolcd in its own tree"):
            modules.build(self.kernel, "refused")


class C_GraphicOnly(unittest.TestCase):
    def test_it_needs_neither_spi_nor_fbdev_nor_the_text_driver(self):
        options = TREE.configure(settings(
            DRM_ST7565="m", DRM_KS0108="m", AUXDISPLAY="n", SPI="n", DRM_FBDEV_EMULATION="n"))
        self.assertEqual(ours(options), {
            "MONOLCD": "m", "DRM_MONOLCD": "m", "DRM_ST7565": "m", "DRM_KS0108": "m",
            "DRM_ST7565_PARALLEL": "y", "DRM_ST7565_I2C": "y"})
        build("vmlinux_o", "modules")
        self.assertEqual(our_modules(), {"monolcd", "monolcd-drm", "st7565", "ks0108-drm"})


class D_TextOnly(unittest.TestCase):
    LACKS = settings(DRM="n", FB="n", SPI="n", I2C="n", AUXDISPLAY="y")

    def test_in_the_tree_it_needs_no_drm_spi_or_i2c(self):
        options = TREE.configure(self.LACKS + settings(ST7066U="m", ST7066U_GPIO="y"))
        self.assertEqual(ours(options), {"MONOLCD": "m", "ST7066U": "m", "ST7066U_GPIO": "y"})
        self.assertFalse({"DRM", "SPI", "I2C"} & set(options))
        build("vmlinux_o", "modules")
        self.assertEqual(our_modules(), {"monolcd", "st7066u"})

    def test_out_of_tree_such_a_kernel_gets_what_dkms_expects(self):
        TREE.configure(self.LACKS + settings(ST7066U="n"))
        build("vmlinux_o", "modules")
        target = replace(kernel("debug"), name="text-only", headers=TREE.objects)
        shutil.rmtree(BUILD / target.name, ignore_errors=True)
        built = modules.build(target, "modules")
        self.assertEqual([path.name for path in built], ["monolcd.ko", "st7066u.ko"])
        self.assertCountEqual(built, [BUILD / "text-only/modules" / name
                                      for name in modules.dkms_expects(target)])
