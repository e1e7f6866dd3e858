# SPDX-License-Identifier: GPL-2.0-only
"""The wiring pages as data."""

import re
from dataclasses import dataclass
from pathlib import Path

PAGES = Path(__file__).resolve().parents[2] / "Documentation/wiring"


@dataclass(frozen=True)
class Pin:
    """A row of a table. It may stand for a range of pins."""

    number: str
    name: str
    pi: str
    bone: str


@dataclass(frozen=True)
class Wiring:
    """One module on one bus. The pins include those of the page's section on power."""

    module: str
    bus: str
    # What follows `lcdctl add`.
    added: str
    pi_overlay: str
    bone_overlay: str
    diagram: Path
    pins: list[Pin]


def _pins(section: str) -> list[Pin]:
    rows = re.findall(r"^\| (\d[\d-]*) \| (.+) \| (.+) \| (.+) \|$", section, re.MULTILINE)
    return [Pin(*row) for row in rows]


def _find(pattern: str, section: str, page: Path) -> str:
    match = re.search(pattern, section)
    if not match:
        raise ValueError(f"{page}: '{section.splitlines()[0]}' has nothing like {pattern}")
    return match[1]


def wirings() -> list[Wiring]:
    found = []
    for page in sorted(PAGES.glob("*.md")):
        _, power, *buses = page.read_text(encoding="utf-8").split("\n## ")
        found += [Wiring(page.stem, section.splitlines()[0],
                         _find(r"`sudo lcdctl add (.+?)`", section, page),
                         _find(r"`dtoverlay=(.+)`", section, page),
                         _find(r"`uboot_overlay_addr4=(.+)\.dtbo`", section, page),
                         PAGES / _find(r"\((\S+\.svg)\)", section, page),
                         _pins(power) + _pins(section)) for section in buses]
    return found
