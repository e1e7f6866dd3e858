# SPDX-License-Identifier: GPL-2.0-only
"""The installer's advice, and its work under DESTDIR. packages.py installs for real."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from rig.base import TOP, run

VERSION = run(TOP / "packaging/version").strip()


class Scratch(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.environment = {"PATH": f"{self.root}/mock:{os.environ['PATH']}"}

    def write(self, name, text=""):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def call(self, *command, succeeds=True):
        done = subprocess.run(command, cwd=TOP, env=self.environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode == 0, succeeds, done.stdout)
        return done.stdout


class Headers(Scratch):
    def system(self, release, machine="aarch64", userland="arm64"):
        self.write("mock/uname", f"#!/bin/sh\n[ $1 = -r ] && echo {release} || echo {machine}\n"
                   ).chmod(0o755)
        self.write("mock/dpkg", f"#!/bin/sh\necho {userland}\n").chmod(0o755)
        self.release = release

    def headers(self, folder, release=None, config="CONFIG_ARM64=y"):
        build = f"modules/{folder}/build"
        self.write(f"{build}/Makefile", "modules:\n\t@echo kbuild ran\n")
        self.write(f"{build}/include/config/auto.conf", f"{config}\n")
        self.write(f"{build}/include/generated/utsrelease.h",
                   f'#define UTS_RELEASE "{release or folder}"\n')
        return self.root / build

    def check(self, succeeds=False):
        return self.call("packaging/check-headers", f"{self.root}/modules/{self.release}/build",
                         self.release, succeeds=succeeds)

    def test_the_right_headers_pass_in_silence(self):
        for release in ("6.1.0-50-arm64", "6.18.34+rpt-rpi-v8", "7.3.4+deb13-arm64", "10.0.1"):
            self.system(release)
            self.headers(release)
            self.assertEqual(self.check(succeeds=True), "")

    def test_missing_headers_name_their_packages(self):
        for release, packages in {
            "6.18.34+rpt-rpi-2712": "linux-headers-6.18.34+rpt-rpi-2712 linux-headers-rpi-2712",
            "6.1.0-rpi7-rpi-v7l": "linux-headers-6.1.0-rpi7-rpi-v7l linux-headers-rpi-v7l",
            "6.1.21-v8+": "raspberrypi-kernel-headers",
            "6.18.9-bone17": "linux-headers-6.18.9-bone17",
            "6.1.83-ti-r40": "linux-headers-6.1.83-ti-r40",
            "6.1.0-50-armmp": "linux-headers-6.1.0-50-armmp linux-headers-armmp",
            "7.3.4+deb13-rt-arm64": "linux-headers-7.3.4+deb13-rt-arm64 linux-headers-rt-arm64",
        }.items():
            self.system(release)
            self.assertIn(f"sudo apt install {packages}\n", self.check())

    def test_headers_of_an_upgrade_suggest_a_reboot(self):
        self.system("6.12.75+rpt-rpi-v8")
        self.headers("6.18.34+rpt-rpi-v8")
        self.assertRegex(self.check(), r"(?s)headers for: 6\.18\.34\+rpt-rpi-v8\n.*reboot")

    def test_mismatched_headers_name_both_kernels(self):
        self.system("6.18.9-bone17")
        self.headers("6.18.9-bone17", "6.12.1-bone3")
        self.assertRegex(self.check(), "(?s)6.12.1-bone3, not 6.18.9-bone17.*"
                         "--reinstall linux-headers-6.18.9-bone17")

    def test_a_64_bit_kernel_under_32_bit_programs(self):
        self.system("6.18.34+rpt-rpi-v8", userland="armhf")
        self.assertIn("arm_64bit=0", self.check())
        self.headers(self.release)
        self.assertIn("arm_64bit=0", self.check())
        self.environment["CROSS_COMPILE"] = "aarch64-linux-gnu-"
        self.check(succeeds=True)

    def test_a_32_bit_system_is_no_mismatch(self):
        self.system("6.18.34+rpt-rpi-v7", "armv7l", "armhf")
        self.assertIn("linux-headers-rpi-v7", self.check())
        self.headers(self.release, config="CONFIG_ARM=y")
        self.check(succeeds=True)

    def test_an_old_kernel(self):
        self.system("5.10.168-ti-r83")
        self.headers(self.release)
        self.assertIn("needs 6.1 or later", self.check())

    def test_plain_make_checks_first(self):
        self.system("6.18.9-bone17")
        self.assertIn("apt install linux-headers-6.18.9-bone17", self.call("make", succeeds=False))
        self.assertIn("holds no kernel headers",
                      self.call("make", f"KDIR={self.root}", succeeds=False))
        self.assertIn("kbuild ran", self.call("make", f"KDIR={self.headers('6.6.1')}"))


class Staged(Scratch):
    def setUp(self):
        super().setUp()
        self.system = self.root / "a system"
        self.system.mkdir()
        self.environment.update(CFLAGS="-O0")

    def make(self, *arguments, succeeds=True):
        return self.call("make", f"DESTDIR={self.system}", *arguments, succeeds=succeeds)

    def contents(self):
        return {str(path.relative_to(self.system)): path.is_file() and path.read_bytes()
                for path in self.system.rglob("*")}

    def hook(self, kind, release, action):
        """Run a kernel package's hook as if the staged system were the root."""
        text = (self.system / f"etc/kernel/{kind}.d/zz-monolcd").read_text()
        script = self.write(f"{kind}.d/hook", text.replace("overlays=", 'overlays="$DESTDIR"'))
        self.call("env", f"DESTDIR={self.system}", f"DEB_MAINT_PARAMS={action}", "sh", script,
                  release)

    def test_a_beaglebone_through_a_kernel_upgrade_and_removal(self):
        old, new = "boot/dtbs/6.12.1-bone3", "boot/dtbs/6.18.9-bone17"
        self.write("a system/boot/uEnv.txt", "uboot_overlay_addr4=monolcd-ks0108.dtbo\n")
        self.write(f"a system/{old}/overlays/BB-ADC-00A0.dtbo", "theirs")
        (self.system / "opt/lcd/bin").mkdir(parents=True)
        before = self.contents()

        advice = self.make("install", "PREFIX=/opt/lcd")
        installed = self.contents()
        named = re.findall(r"uboot_overlay_addr4=(\S+)", advice)
        self.assertEqual(len(named), 3)
        for path in ("opt/lcd/bin/lcdctl", "opt/lcd/lib/udev/rules.d/72-monolcd.rules",
                     f"usr/src/monolcd-{VERSION}/dkms.conf",
                     *(f"{old}/overlays/{n}" for n in named)):
            self.assertTrue(installed.get(path), path)
        self.assertFalse([path for path, data in installed.items()
                          if data and str(self.root).encode() in data])

        self.write(f"a system/{new}/am335x-boneblack.dtb")
        self.hook("postinst", Path(new).name, "configure")
        self.hook("postrm", Path(new).name, "upgrade")
        self.assertTrue((self.system / new / "overlays" / named[0]).exists())
        (self.system / new / "am335x-boneblack.dtb").unlink()
        self.hook("postrm", Path(new).name, "remove")
        self.assertEqual(self.contents(), installed)

        self.assertIn("Give PREFIX=/opt/lcd", self.make("uninstall", succeeds=False))
        self.assertIn("still names", self.make("uninstall", "PREFIX=/opt/lcd"))
        self.assertEqual(self.contents(), before)

    def test_a_second_install_replaces_the_first(self):
        self.write("a system/boot/config.txt")
        self.write("a system/boot/overlays/README")
        before = self.contents()
        self.make("install")
        stale = self.write("a system/usr/local/bin/stale")
        with open(self.system / "usr/local/share/monolcd/installed", "a") as record:
            record.write("/usr/local/bin/stale\n")
        named = re.findall(r"dtoverlay=([\w-]+)", self.make("install", "CHARLCD=kernel"))
        self.assertFalse(stale.exists())
        self.assertIn("export CHARLCD := kernel",
                      (self.system / f"usr/src/monolcd-{VERSION}/Kbuild").read_text())
        self.assertEqual(len(named), 3)
        for name in named:
            self.assertTrue((self.system / f"boot/overlays/{name}.dtbo").exists(), name)
        self.make("uninstall")
        self.assertEqual(self.contents(), before)

    def test_refusals_change_nothing(self):
        self.assertIn("absolute path", self.make("install", "PREFIX=local", succeeds=False))
        self.assertIn("not installed", self.make("uninstall", succeeds=False))
        self.make("install", "CC=false", succeeds=False)
        self.assertEqual(self.contents(), {})


class Version(unittest.TestCase):
    def test_dkms_finds_the_version_in_a_checkout(self):
        self.assertRegex(VERSION, r"^\d+\.\d+\.\d+$")
        self.assertEqual(run("bash", "-c", '. "$0"; echo $PACKAGE_VERSION', TOP / "dkms.conf"),
                         f"{VERSION}\n")
