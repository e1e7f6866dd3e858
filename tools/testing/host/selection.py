# SPDX-License-Identifier: GPL-2.0-only
"""Which drivers a kernel gets out of tree, and what the rig says of a tree that it cannot use."""

import itertools
import re
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from rig import modules
from rig.base import BUILD, TOP, RigError, run
from rig.kernels import kernel
from rig.tree import own_kernel

DRM = ["DRM_KMS_HELPER=m", "DRM_GEM_SHMEM_HELPER=y"]
TEXT = {"MONOLCD", "ST7066U", "ST7066U_GPIO"}
GRAPHIC = {"MONOLCD", "DRM_MONOLCD", "DRM_ST7565", "DRM_ST7565_PARALLEL", "DRM_KS0108"}
EVERYTHING = ["GPIOLIB=y", "SPI_MASTER=y", "I2C=m", *DRM]


class InDirectory(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.tree = Path(directory.name)
        self.auto_conf = self.tree / "include/config/auto.conf"
        self.auto_conf.parent.mkdir(parents=True)


class OutOfTree(InDirectory):
    def select(self, options, *variables):
        """Return the symbols that the Kbuild files see, and those that the compiler does."""
        self.auto_conf.write_text("".join(f"CONFIG_{line}\n" for line in ["MODULES=y", *options]))
        seen = run("make", "-s", "-f", self.auto_conf, "-f", TOP / "kernel/config.mk", "-f", "-",
                   *variables, stdin="show:\n\tenv; echo $(subdir-ccflags-y)\n")
        return (set(re.findall(r"^CONFIG_(\w+)=[ym]$", seen, re.MULTILINE)),
                set(re.findall(r"-DCONFIG_(\w+)=1", seen)))

    def test_each_kernel_gets_all_that_it_can_have_and_dkms_agrees(self):
        target = replace(kernel("6.12"), headers=self.tree)
        for spi, i2c, helpers in itertools.product((0, 1), (0, 1), ([], DRM[:1], DRM[1:], DRM)):
            options = ["GPIOLIB=y", *["SPI_MASTER=y"] * spi, *["I2C=m"] * i2c, *helpers]
            wanted = {*TEXT, *["ST7066U_I2C"] * i2c}
            if helpers == DRM:
                wanted |= {*GRAPHIC, *["DRM_ST7565_SPI"] * spi, *["DRM_ST7565_I2C"] * i2c}
            buses = {name for name in wanted if re.search("_(GPIO|SPI|I2C|PARALLEL)$", name)}
            with self.subTest(options):
                self.assertEqual(self.select(options), (wanted, buses))
                self.assertEqual(len(modules.dkms_expects(target)), 5 if helpers == DRM else 2)

    def test_it_knows_every_symbol_of_kconfig(self):
        symbols = {name for path in (TOP / "kernel").rglob("Kconfig")
                   for name in re.findall(r"^config (\w+)", path.read_text(), re.MULTILINE)}
        self.assertEqual(self.select([*EVERYTHING, "CHARLCD=m"], "CHARLCD=kernel")[0], symbols)

    def test_a_driver_that_is_left_out_takes_its_buses_along(self):
        self.assertEqual(self.select(EVERYTHING, "CONFIG_ST7066U=n", "CONFIG_DRM_ST7565=n"),
                         ({"MONOLCD", "DRM_MONOLCD", "DRM_KS0108"}, set()))

    def test_what_cannot_be_built_is_refused_with_the_cause(self):
        for options, variables, cause in (
                (DRM, [], "all need CONFIG_GPIOLIB"),
                (["GPIOLIB=y"], ["CONFIG_ST7066U_I2C=y"], "CONFIG_ST7066U_I2C needs CONFIG_I2C"),
                (["GPIOLIB=y"], ["CONFIG_ST7066U=n"], "No driver is left"),
                (EVERYTHING, ["CONFIG_ST7066U=y"], "must be m or n"),
                (EVERYTHING, ["CHARLCD=yes"], 'CHARLCD must be "kernel"')):
            with self.subTest(cause), self.assertRaisesRegex(RigError, cause):
                self.select(options, *variables)


class OwnKernel(InDirectory):
    def configure(self, name, *off):
        text = (kernel(name).headers / ".config").read_text()
        (self.tree / ".config").write_text(
            "".join(line for line in text.splitlines(True) if line[7:].split("=")[0] not in off))

    def refusal(self):
        with self.assertRaises(RigError) as caught:
            own_kernel(self.tree, "refused")
        return str(caught.exception)

    def test_a_directory_without_a_configuration(self):
        self.assertIn("has no .config", self.refusal())

    def test_another_architecture(self):
        self.configure("6.12", "ARM64")
        self.assertIn("neither arm64 nor arm", self.refusal())

    def test_all_lacking_options_are_named_at_once_and_the_advice_works(self):
        self.configure("6.12", "VIRTIO_MMIO", "DEBUG_FS", "SUSPEND", "DRM")
        self.assertEqual(re.findall(r"^  (CONFIG_\w+)=y +\w", self.refusal(), re.MULTILINE),
                         ["CONFIG_VIRTIO_MMIO", "CONFIG_DEBUG_FS"])
        with open(self.tree / ".config", "a") as config:
            config.write((BUILD / "refused/rig.cfg").read_text())
        self.assertIn("has no arch/arm64/boot/Image. Run `make Image modules`", self.refusal())

    def test_an_option_that_must_be_off(self):
        self.configure("6.12")
        with open(self.tree / ".config", "a") as config:
            config.write("CONFIG_MODULE_SIG_FORCE=y\n")
        self.assertIn("# CONFIG_MODULE_SIG_FORCE is not set", self.refusal())

    def test_a_kernel_that_is_older_than_its_configuration(self):
        self.configure("6.12", "SUSPEND")
        self.auto_conf.write_text((kernel("6.12").headers / ".config").read_text())
        (self.tree / "arch/arm64/boot").mkdir(parents=True)
        for name in ("arch/arm64/boot/Image", "Module.symvers", "modules.order", "modules.builtin"):
            (self.tree / name).touch()
        self.assertIn(".config has changed since the kernel was built", self.refusal())
