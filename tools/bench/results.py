# SPDX-License-Identifier: GPL-2.0-only
"""Reads what the guest measured."""

import re
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

from rig.base import RigError


class Panel(NamedTuple):
    board: str
    kind: str
    title: str
    # Mainline's driver, if any. A panel without one only gets a line among the I2C buses.
    peer: str
    # The least time from one byte to the next, for one chip.
    byte_us: float
    # Long enough for either driver to finish a frame.
    frame_ms: int

    def boards(self) -> list[str]:
        return [self.board, *[f"{self.board}_peer"] * bool(self.peer)]


PANELS = (
    Panel("st7565", "graphic", "ST7565P, SPI at 4 MHz", "ssd130x", 2, 5),
    Panel("ks0108", "graphic", "KS0108 x2, GPIO", "fb_agm1264k-fl", 14, 80),
    Panel("st7066u", "text", "ST7066U, 4-bit GPIO", "hd44780", 52.63, 20),
    # Four port values a byte, of nine clocks each.
    Panel("backpack", "text", "ST7066U, PCF8574 at 100 kHz", "hd44780", 360, 250),
    Panel("bytewise", "text", "PCF8574, a transfer a byte", "", 360, 100),
    Panel("expander", "text", "PCF8574 as a GPIO expander", "", 360, 250),
    Panel("mcp23008", "text", "MCP23008", "", 360, 100),
    Panel("mcp23017", "text", "MCP23017", "", 360, 100),
    Panel("aip31068", "text", "AiP31068", "", 90, 50),
    Panel("st7032", "text", "ST7032", "", 90, 50),
    Panel("st7567s", "graphic", "ST7567S", "", 90, 200),
)

FRAME_SPACING_NS = 50e6

Frame = dict[str, float]


def _frame(panel: Panel, raw: dict[str, int]) -> Frame:
    sent = raw["strobes"] > 0
    return {
        # A graphic peer's strobes count even where the chip was too busy to take them.
        "bytes": raw["strobes"] if panel.kind == "graphic" else
        raw["command_bytes"] + raw["data_bytes"],
        "transfers": raw["transfers"],
        "bus_ms": (raw["last_latch_ns"] - raw["first_latch_ns"]) / 1e6,
        "wire_ms": raw["wire_ns"] / 1e6,
        "longest_ms": raw["longest_transfer_ns"] / 1e6,
        "limit_ms": max(raw["needed"] - 1, 0) * panel.byte_us / 1e3,
        "latency_ms": (raw["last_latch_ns"] - raw["start_ns"]) / 1e6 if sent else 0,
        "kilo_instructions": (raw["instructions"] - raw["model_ns"]) / 1e3,
        "breaches": raw["breaches"],
    }


@dataclass
class Results:
    output: str
    files: Path

    def _rows(self, board: str) -> list[tuple[str, dict[str, int]]]:
        rows = (line.split("\t") for line in self.output.splitlines())
        return [(row[1], {name: int(value) for name, value in (f.split("=") for f in row[2:])})
                for row in rows if row[0] == board]

    def works(self, board: str) -> list[str]:
        return list(dict.fromkeys(work for work, _ in self._rows(board) if work != "idle"))

    def frames(self, board: str, work: str) -> list[Frame]:
        panel = next(panel for panel in PANELS if panel.board == board.removesuffix("_peer"))
        return [_frame(panel, raw) for name, raw in self._rows(board) if name == work]

    def average(self, board: str, work: str, figure: str) -> float:
        """For instructions it is the median, since the system's chores land in some frames."""
        values = [frame[figure] for frame in self.frames(board, work)]
        return median(values) if figure == "kilo_instructions" else mean(values)

    def worst(self, board: str, work: str, figure: str) -> float:
        return max(frame[figure] for frame in self.frames(board, work))

    def _trace(self, name: str) -> str:
        text = (self.files / name).read_text()
        counts = re.search(r"entries-written: (\d+)/(\d+)", text)
        if not counts or counts[1] != counts[2] or counts[1] == "0":
            raise RigError(f"The trace {name} is empty or has lost events")
        return text

    def kilo_instructions_outside_spi(self, board: str) -> float:
        """Take a frame's instructions, less those from each SPI message's start to its end."""
        events = [(float(time) * 1e9, 1 if event == "done" else -1) for time, event in
                  re.findall(r" ([\d.]+): spi_message_(\w+):", self._trace(f"{board}.spi"))]
        return median(
            raw["instructions"] - sum(sign * time for time, sign in events
                                      if 0 <= time - raw["start_ns"] < FRAME_SPACING_NS)
            for _, raw in self._rows(board)) / 1e3

    def idle_pin_changes(self, board: str) -> int:
        return dict(self._rows(board))["idle"]["pin_changes"]

    def idle_wakeups(self, board: str) -> int:
        """Count the timers and work items of any module, but for one work item a repair."""
        seen = len(re.findall(r"function[= ]\S+ \[\w+\]", self._trace(f"{board}.idle")))
        repairs = dict(self._rows(board))["idle"]["repairs"]
        if not 0 < repairs <= seen:
            raise RigError(f"{board}: the trace shows {seen} wake-ups for {repairs} repairs")
        return seen - repairs

    def memory_kib(self, board: str, callers: str) -> float:
        """Add up the slab objects that binding and a first frame allocated and did not free."""
        live: dict[str, int] = {}
        pattern = r"call_site=(.*?) ptr=(\w+)(?:.* bytes_alloc=(\d+))?"
        for caller, address, size in re.findall(pattern, self._trace(f"{board}.memory")):
            live[address] = int(size) if size and re.search(callers, caller) else 0
        return sum(live.values()) / 1024
