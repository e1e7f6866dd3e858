# SPDX-License-Identifier: GPL-2.0-only
"""Checks the wiring pages' tables and diagrams against the overlays."""

import itertools
import re
import unittest

from boardkit import boards, pinout
from boardkit.boards import BONE, PI
from wiring import diagram, pages

WIRINGS = pages.wirings()
# From the datasheets: each module's number of pins, and its buses.
MODULES = {"amg12864p": (20, "SPI 6800 8080"), "12864wm": (26, "SPI 6800 8080"),
           "lgc12864c": (30, "SPI 6800 8080"), "gs12864c": (20, "8-bit"),
           "cs1628a": (16, "4-bit 8-bit"), "ws0010": (16, "4-bit"), "st7567": (7, "SPI"),
           "backpack": (4, "PCF8574 MCP23008 MCP23017"), "i2c": (4, "AiP31068 ST7032 ST7567S")}
# Where a compatible does not end in the name of its page or section.
COMPATIBLES = {"st7567": "st7567-generic", "ST7567S": "gm12864-59n"}
BUS_PINS = {
    (PI, "spi0"): {"cs": 8, "mosi": 10, "sclk": 11},
    (PI, "i2c1"): {"sda": 2, "scl": 3},
    (BONE, "spi0"): {"cs": "P9_17", "mosi": "P9_18", "sclk": "P9_22"},
    (BONE, "i2c2"): {"sda": "P9_20", "scl": "P9_19"},
}


def signals_of_overlay(board, line):
    root = boards.merged(board, line)
    [panel] = boards.panels(root)
    found = {}
    for name in (name for name in panel.properties if name.endswith("-gpios")):
        lines = boards.gpio_lines(root, panel, name)
        role = name.removesuffix("-gpios").replace("dc", "rs")
        roles = [f"d{bit}" for bit in range(8 - len(lines), 8)] if role == "data" else [
            role, f"{role}2"]
        for role, (chip, offset, _) in zip(roles, lines):
            found[role] = offset if board == PI else boards.bone_pin(chip, offset)
    for (owner, bus), pins in BUS_PINS.items():
        if owner == board and any(node is panel for node in root.labelled(bus).children):
            found.update(pins)
    return found


class Pages(unittest.TestCase):
    def test_each_module_has_a_table_for_each_bus(self):
        self.assertEqual({(wiring.module, wiring.bus) for wiring in WIRINGS},
                         {(module, bus) for module, (_, buses) in MODULES.items()
                          for bus in buses.split()})

    def test_the_tables_are_the_overlays_pins(self):
        for board, wiring in itertools.product((PI, BONE), WIRINGS):
            with self.subTest(f"{wiring.module} {wiring.bus} on {board}"):
                self.assertEqual(pinout.signals(board, wiring),
                                 signals_of_overlay(board, pinout.overlay(board, wiring)))

    def test_the_boot_lines_name_the_pages_module(self):
        for board, wiring in itertools.product((PI, BONE), WIRINGS):
            [panel] = boards.panels(boards.merged(board, pinout.overlay(board, wiring)))
            name = wiring.bus if wiring.module == "i2c" else wiring.module
            self.assertIn(panel.strings("compatible")[0].split(",")[1],
                          (COMPATIBLES.get(name, name.lower()), "st7066u"))

    def test_every_pin_is_listed_once(self):
        for wiring in WIRINGS:
            ranges = [[int(end) for end in pin.number.split("-")] for pin in wiring.pins]
            self.assertEqual(sorted(n for ends in ranges for n in range(ends[0], ends[-1] + 1)),
                             list(range(1, MODULES[wiring.module][0] + 1)), wiring.diagram.stem)

    def test_header_pins_are_what_the_tables_call_them(self):
        for pin in (pin for wiring in WIRINGS for pin in wiring.pins):
            match = re.fullmatch(r"(\d+) \((?:GPIO)?(.*)\)", pin.pi)
            if not match:
                self.assertEqual(pin.bone, pin.pi)
                continue
            self.assertEqual(str(pinout.PI_HEADER[int(match[1]) - 1]), match[2], pin)
            if "GPIO" not in pin.pi:
                self.assertEqual(pinout.BONE_RAILS[pin.bone.split()[0]], match[2], pin)

    def test_straps_choose_the_bus_and_forbid_reading(self):
        for wiring in WIRINGS:
            high = {"P/S": wiring.bus != "SPI", "C86": wiring.bus != "8080", "/IRS": True,
                    "R/W": wiring.bus == "SPI", "/RD": True}
            for pin in (pin for pin in wiring.pins if pin.name in high):
                self.assertEqual(pin.pi, "to VDD" if high[pin.name] else "to VSS", pin)

    def test_the_diagrams_are_drawn_from_the_tables(self):
        self.assertEqual({wiring.diagram for wiring in WIRINGS}, set(pages.PAGES.glob("*.svg")))
        for wiring in WIRINGS:
            self.assertTrue(wiring.diagram.read_text() == diagram.draw(wiring),
                            f"{wiring.diagram.name} is stale: run `make wiring-diagrams`")
