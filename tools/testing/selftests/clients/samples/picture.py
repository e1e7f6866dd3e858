# SPDX-License-Identifier: GPL-2.0-only
"""Writes a random picture to STEM.xrgb, .rgb565 and .ppm, and its dots to STEM.glass."""

import random
import sys
from pathlib import Path

stem = sys.argv[1]
random.seed(stem)
rows = [[random.getrandbits(1) for _ in range(128)] for _ in range(64)]
Path(f"{stem}.glass").write_text("".join("".join(".#"[dot] for dot in row) + "\n" for row in rows))
for suffix, head, size in (("xrgb", b"", 4), ("rgb565", b"", 2), ("ppm", b"P6 128 64 255\n", 3)):
    pixels = b"".join(bytes([255 * dot] * size) for row in rows for dot in row)
    Path(f"{stem}.{suffix}").write_bytes(head + pixels)
