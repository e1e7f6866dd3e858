# SPDX-License-Identifier: GPL-2.0-only
"""What the names on the wiring pages mean."""

import re

from . import boards

# The Pi's header from pin 1 on. A number is a GPIO.
PI_HEADER = ("3.3 V", "5 V", 2, "5 V", 3, "GND", 4, 14, "GND", 15, 17, 18, 27, "GND", 22, 23,
             "3.3 V", 24, 10, "GND", 9, 25, 11, 8, "GND", 7, 0, 1, 5, "GND", 6, 12, 13, "GND",
             19, 16, 26, 20, "GND", 21)
BONE_RAILS = {"P9_01": "GND", "P9_03": "3.3 V", "P9_07": "5 V"}
ROLES = {"/CS": "cs", "/CS1": "cs", "CS1": "cs", "CS2": "cs2", "/RES": "reset", "/RST": "reset",
         "RS": "rs", "A0": "rs", "E": "enable", "/WR": "wr", "SDA": "sda", "SCL": "scl",
         **{f"{prefix}{bit}": f"d{bit}" for prefix in ("D", "DB") for bit in range(8)},
         **dict.fromkeys(("D6 (SCL)", "DB6 (SCL)", "SCK"), "sclk"),
         **dict.fromkeys(("D7 (SI)", "DB7 (SI)", "SI"), "mosi")}


def overlay(board, wiring):
    return wiring.pi_overlay if board == boards.PI else wiring.bone_overlay


def signals(board, wiring):
    """Return the GPIO number, or the BeagleBone's pin, of each signal that a page wires."""
    if board == boards.PI:
        found = ((pin, re.fullmatch(r"(\d+) \(GPIO\d+\)", pin.pi)) for pin in wiring.pins)
        return {ROLES[pin.name]: PI_HEADER[int(match[1]) - 1] for pin, match in found if match}
    return {ROLES[pin.name]: pin.bone for pin in wiring.pins if re.fullmatch(r"P\d_\d+", pin.bone)}
