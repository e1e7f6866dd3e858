# SPDX-License-Identifier: GPL-2.0-only
"""Simulated panels wired as the manual says, and pictures to show on them."""

import functools
import random
import re

from wiring import pages

from . import boards, pinout, tree

# The datasheets do not say how the ST7565 modules' glass is wired. This is the drivers' guess.
MODULES = {
    "amg12864p": {"chip": "st7565p", "com-reversed": True, "vdd-millivolt": 3000,
                  "vlcd-max-millivolt": 10500},
    "12864wm": {"chip": "st7565r", "com-reversed": True},
    "lgc12864c": {"chip": "splc501c", "com-reversed": True},
    "gs12864c": {"chip": "ks0108"},
    "cs1628a": {"chip": "st7066u"},
    "ws0010": {"chip": "ws0010"},
    "st7567": {"chip": "st7567"},
    "PCF8574": {"chip": "st7066u", "i2c-address": 0x27, "may-drive-bus": True, "rs-pin": 0,
                "rw-pin": 1, "enable-pins": 2, "backlight-pin": 3, "data-pins": [4, 5, 6, 7]},
    "MCP23008": {"chip": "st7066u", "i2c-address": 0x20, "expander": "mcp23008", "rs-pin": 1,
                 "enable-pins": 2, "data-pins": [3, 4, 5, 6], "backlight-pin": 7},
    "MCP23017": {"chip": "st7066u", "i2c-address": 0x20, "expander": "mcp23017", "rs-pin": 15,
                 "rw-pin": 14, "enable-pins": 13, "data-pins": [12, 11, 10, 9]},
    "AiP31068": {"chip": "aip31068", "interface": "i2c", "i2c-address": 0x3e},
    "ST7032": {"chip": "st7032", "interface": "i2c", "i2c-address": 0x3e},
    "ST7567S": {"chip": "st7567s", "interface": "i2c", "i2c-address": 0x3f, "com-reversed": True},
}
TEXT_CHIPS = ("st7066u", "ws0010", "aip31068", "st7032")
WIRINGS = {(wiring.module, wiring.bus): wiring for wiring in pages.wirings()}


@functools.cache
def _bone_lines():
    root = tree.read(boards.base(boards.BONE))
    banks = [root.labelled(f"gpio{number}") for number in range(3)]
    return {boards.bone_pin(bank, line): 32 * number + line for number, bank in enumerate(banks)
            for line, name in enumerate(bank.strings("gpio-line-names"))
            if re.match(r"P\d_\d+\b", name)}


def wired(module, bus, board=boards.PI, **changes):
    """Return the simulator's properties for a page's module. A change to None removes one."""
    pins = pinout.signals(board, WIRINGS[module, bus])
    if board == boards.BONE:
        pins = {role: _bone_lines()[pin] for role, pin in pins.items()}
    wiring = {"data-pins": [pins[f"d{bit}"] for bit in range(8) if f"d{bit}" in pins],
              "cs-pins": [pins[role] for role in ("cs", "cs2") if role in pins],
              "enable-pins": pins.get("enable"),
              **{f"{role}-pin": pins.get(role) for role in ("rs", "wr", "reset")}}
    if bus in ("SPI", "8080"):
        wiring["interface"] = bus.lower()
    if bus == "SPI":
        wiring.update({"cs-pins": None, "spi-cs": 0})
    panel = {**wiring, **(MODULES.get(bus) or MODULES[module]),
             **{name.replace("_", "-"): value for name, value in changes.items()}}
    return {name: value for name, value in panel.items() if value not in (None, [])}


def picture(width, height, text):
    """Return rows of noise, in the form of the simulator's `glass` file."""
    noise = random.Random(f"{width}x{height}")
    return ["".join(noise.choices("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789" if text else "#.",
                                  k=width)) for _ in range(height)]


def content(rows, text):
    """Return what to write to /dev/lcd or /dev/fb."""
    if text:
        return b"\f" + "\n".join(rows).encode()
    return b"".join(b"\xff\xff\xff\0" if dot == "#" else bytes(4) for row in rows for dot in row)


def turned_clockwise(rows):
    return ["".join(column) for column in zip(*reversed(rows))]
