# SPDX-License-Identifier: GPL-2.0-only
"""The BeagleBone's overlays under the kernel's own pinctrl-single, whose registers are RAM here."""

import itertools
import re
import unittest

from boardkit import boards, header, tree
from boardkit.boards import BONE
from boardkit.cards import Card
from rig.guest import Guest, build_root
from rig.kernels import kernel
from rig.manifest import TEST

RAM, PAGE = 0x5f000000, 0x1000
GPIO_MODE = 7
EMMC = {**dict.fromkeys(range(0, 0x20, 4), 1), 0x80: 2, 0x84: 2}
SPI0 = dict.fromkeys((0x150, 0x158, 0x15c), 0)
ADDED = ("dogm128 reset_pin=P8_26 pin_bl=P8_13", "ks0108", "st7032 reset_pin=P9_12")
# Leaves the cell count to the board, which is wrong for one that has 1.
UNWRAPPED = "unwrapped"
SCRIPT = """
. /tests/lib/sim.sh
for board in $(ls /proc/device-tree/boards | grep case); do
    sim_plug $board
    sim_plug emmc${board#case}
    ls /sys/class/monolcd >/out/$board.panels
    address=$(printf %x $((RAM + ${board#case} * PAGE)))
    cat /sys/kernel/debug/pinctrl/$address.*/pins >/out/$board.pins
    ls -d /sys/bus/platform/drivers/reg-fixed-voltage/*emmc* >/out/$board.emmc
    sim_unplug '*'
done
true
"""


def loaded(name):
    if name in ADDED:
        card = Card(BONE)
        card.add(name)
        return card.booted_overlays()[0]
    overlay = boards.configured(BONE, "monolcd-st7066u" if name == UNWRAPPED else name)
    for _, node in overlay.walk() if name == UNWRAPPED else ():
        node.delete("#pinctrl-cells")
    return overlay


def wanted_modes(name):
    """Return the mode of each pad, by the board's own map from the panel's GPIO lines."""
    file = tree.write_overlay(loaded(name), boards.scratch(".dtbo"))
    root = tree.read(boards.merge_files(boards.base(BONE), [file]))
    [panel] = boards.panels(root)
    users = [panel, *map(root.with_phandle, panel.cells("backlight") if
                         "backlight" in panel.properties else [])]
    return {**EMMC, **(SPI0 if "dc-gpios" in panel.properties else {}),
            **{boards.pad_of(*line): GPIO_MODE
               for user in users for line in boards.lines_of(root, user)}}


def pin_controller(number, cells):
    """A fixed regulator stands in for the eMMC, as any driver's probe claims its pads."""
    address = RAM + number * PAGE
    pads = " ".join(f"{pad} 0x30 {mode}" if cells == 2 else f"{pad} {0x30 | mode}"
                    for pad, mode in EMMC.items())
    return boards.compile_source(f"""/dts-v1/; /plugin/; &{{/}} {{
        reserved-memory {{
            #address-cells = <2>; #size-cells = <2>; ranges;
            pads@{address:x} {{ reg = <0 {address} 0 {PAGE}>; no-map; }};
        }};
        am33xx_pinmux: pinmux@{address:x} {{
            compatible = "pinctrl-single";
            reg = <0 {address} 0 0x238>;
            #pinctrl-cells = <{cells}>;
            pinctrl-single,register-width = <32>;
            pinctrl-single,function-mask = <0x7f>;
            emmc: emmc-pins {{ pinctrl-single,pins = <{pads}>; }};
        }};
        boards {{ emmc{number} {{ regulator-emmc {{
            compatible = "regulator-fixed"; regulator-name = "emmc";
            pinctrl-names = "default"; pinctrl-0 = <&emmc>;
        }}; }}; }}; }};""")


def with_spi_stand_in(overlay):
    """The simulator's SPI controller has no probe of its own to claim the bus's pads."""
    for _, bus in list(overlay.walk()):
        if "pinctrl-0" in bus.properties and "compatible" not in bus.properties:
            overlay.make("fragment@99").properties["target-path"] = tree.string("/")
            stand_in = overlay.make("fragment@99/__overlay__/regulator-spi")
            stand_in.properties.update(
                {"compatible": tree.string("regulator-fixed"), "regulator-name": tree.string("spi"),
                 **{name: bus.properties[name] for name in ("pinctrl-names", "pinctrl-0")}})
            stand_in.references["pinctrl-0"] = bus.references["pinctrl-0"]
    return overlay


class Pads(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.names = [name for name in boards.shipped(BONE)
                     if "am33xx_pinmux" in tree.read(boards.shipped(BONE)[name])
                     .make("__fixups__").properties] + list(ADDED)
        cls.cases = list(itertools.product([*cls.names, UNWRAPPED], (1, 2)))
        overlays = []
        for number, (name, cells) in enumerate(cls.cases):
            board, panel = header.overlays(f"case{number}", BONE, cls.glass(name),
                                           [with_spi_stand_in(loaded(name))], muxes=True)
            overlays += [board, pin_controller(number, cells), panel]
        target = kernel("6.12")
        guest = Guest(target, build_root(target, TEST), "host/pads", overlays, {}, ["fbcon=map:9"])
        cls.outcome = guest.run(f"RAM={RAM} PAGE={PAGE}{SCRIPT}")
        assert not cls.outcome.failure, cls.outcome.output + cls.outcome.explain()

    @staticmethod
    def glass(name):
        """Only a panel on I2C has to answer for its probe to succeed."""
        return [{"chip": "st7032", "interface": "i2c", "i2c-address": 0x3e}] * ("st7032" in name)

    def found(self, name, cells):
        """Return the modes of the pads that were written, and whether panel and eMMC probed."""
        pins, panels, emmc = (
            (self.outcome.files / f"case{self.cases.index((name, cells))}.{kind}").read_text()
            for kind in ("pins", "panels", "emmc"))
        registers = re.findall(r"(?m)^pin (\d+) .* ([0-9a-f]{8}) pinctrl-single", pins)
        return ({4 * int(pin): int(value, 16) & 7 for pin, value in registers if int(value, 16)},
                bool(panels), bool(emmc))

    def test_each_overlay_muxes_its_own_pads_under_either_count(self):
        self.assertGreater(len(self.names), 16)
        for name, cells in itertools.product(self.names, (1, 2)):
            with self.subTest(name, cells=cells):
                self.assertEqual(self.found(name, cells), (wanted_modes(name), True, True))

    def test_the_boards_own_count_would_cost_the_panel_or_the_emmc(self):
        self.assertEqual(self.found(UNWRAPPED, 2), (wanted_modes(UNWRAPPED), True, True))
        self.assertIn(False, self.found(UNWRAPPED, 1)[1:])
