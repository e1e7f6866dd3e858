# SPDX-License-Identifier: GPL-2.0-only
"""qrencode's pictures, piped into `lcdctl show -`, and read from the simulated glass by zbar."""

import tempfile
import unittest
from pathlib import Path

from PIL import Image, ImageOps

from rig.base import TOP, run
from rig.guest import Guest, build_root
from rig.kernels import kernel
from rig.manifest import TEST

# From the smallest code to the largest that has a dot for each module and some quiet zone left.
CODES = {
    "short": ("hello", []),
    "address": ("http://192.168.1.23:8080/setup", []),
    "wifi": ("WIFI:T:WPA;S:Lighthouse keeper's cottage;P:correct horse battery staple;;", []),
    "long": ("https://example.org/" + "path/" * 48, []),
    "large": ("hello", ["--size=25"]),
    "coloured": ("hello", ["--foreground=000080", "--background=ffff00"]),
}
NEGATIVE = {"amg": True, "ks": False}
SCRIPT = """
. /tests/lib/sim.sh
set -e
for panel in amg ks; do
    sim_plug $panel
    for code in /codes/*; do
        cat $code | lcdctl -p $panel show -
        sim_settle $panel
        glass $panel >/out/$panel-${code##*/}
    done
done
"""


def photograph(rows, negative):
    """The dots as the eye sees them, in a black bezel."""
    dots = bytes(255 * ((dot == "#") == negative) for row in rows for dot in row)
    glass = Image.frombytes("L", (len(rows[0]), len(rows)), dots)
    return ImageOps.expand(glass.resize((4 * glass.width, 4 * glass.height), Image.NEAREST), 16)


class Scan(unittest.TestCase):
    def test_codes_scan_on_both_kinds_of_glass(self):
        target = kernel("6.12")
        with tempfile.TemporaryDirectory() as codes:
            for name, (text, options) in CODES.items():
                run("qrencode", *options, "-o", Path(codes, name), text)
            outcome = Guest(target, build_root(target, TEST), "host/lcdctl-qr",
                            [TOP / "tools/testing/selftests/lcdctl/boards.dtso"],
                            {"/codes": Path(codes)}, ["fbcon=map:9"]).run(SCRIPT)
        self.assertEqual((outcome.failure, outcome.output), (None, ""))
        for panel, negative in NEGATIVE.items():
            for name, (text, _) in CODES.items():
                with self.subTest(panel=panel, code=name):
                    glass = outcome.files / f"{panel}-{name}"
                    photograph(glass.read_text().split(), negative).save(f"{glass}.png")
                    self.assertEqual(run("zbarimg", "--quiet", "--raw", "--nodbus", f"{glass}.png"),
                                     text + "\n")
