# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays, and the boards' own trees to merge them into."""

import functools
import os
import tempfile
from pathlib import Path

from rig.base import BUILD, TOP, locked, run
from rig.source import linux_source

from . import firmware, tree

PI, BONE = "rpi", "beaglebone"
BASES = {
    PI: ("broadcom/bcm2835-rpi-zero-w", "broadcom/bcm2836-rpi-2-b", "broadcom/bcm2837-rpi-3-b",
         "broadcom/bcm2711-rpi-4-b"),
    BONE: ("ti/omap/am335x-bonegreen", "ti/omap/am335x-boneblack-wireless",
           "ti/omap/am335x-boneblack"),
}

_scratch = tempfile.TemporaryDirectory()


def scratch(suffix):
    handle, name = tempfile.mkstemp(suffix, dir=_scratch.name)
    os.close(handle)
    return Path(name)


@functools.cache
def shipped(board):
    """Return each overlay's file by its name."""
    with locked(BUILD / "overlays"):
        run("make", "-C", TOP, "overlays")
    return {source.stem: BUILD / "overlays" / board / f"{source.stem}.dtbo"
            for source in sorted((TOP / "dt-overlays" / board).glob("*.dtso"))}


def compile_source(text):
    """Compile a tree or an overlay that may include the kernel's files and ours."""
    includes = (linux_source() / "include", linux_source() / "arch/arm/boot/dts",
                TOP / "dt-overlays/beaglebone", TOP / "dt-overlays", Path(__file__).parent)
    text = run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
               *(f"-I{path}" for path in includes), "-", stdin=text)
    output = scratch(".dtbo" if "/plugin/" in text else ".dtb")
    run("dtc", "-@", "-q", f"-i{includes[1]}/ti/omap", "-O", "dtb", "-o", output, "-", stdin=text)
    return output


@functools.cache
def base(board, name=None):
    """Compile a board's tree from the kernel's source."""
    extra = '#include "raspberry-pi-os.dtsi"\n' if board == PI else ""
    return compile_source(f'#include "{name or BASES[board][-1]}.dts"\n{extra}')


def configured(board, line):
    """Return the overlay that `dtoverlay=LINE` makes."""
    name, *parameters = line.split(",")
    return firmware.configure(tree.read_overlay(shipped(board)[name]), parameters)


def overlay_file(board, line):
    """Without parameters, that is the shipped file itself."""
    if "," not in line:
        return shipped(board)[line]
    return tree.write_overlay(configured(board, line), scratch(".dtbo"))


def merge_files(base_file, overlays):
    output = scratch(".dtb")
    run("fdtoverlay", "-i", base_file, "-o", output, *overlays)
    return output


def merged(board, *lines):
    return tree.read(merge_files(base(board), [overlay_file(board, line) for line in lines]))


def panels(root):
    return [node for _, node in root.walk()
            if {"dc-gpios", "rs-gpios"} & set(node.properties) or node.name.startswith("display@")]


def gpio_lines(root, node, name):
    """Return the controller, the line and the flags of each entry of a list of GPIOs."""
    cells = node.cells(name)
    return [(root.with_phandle(cells[at]), *cells[at + 1:at + 3]) for at in range(0, len(cells), 3)]


def bone_pin(controller, line):
    """Return the header pin that the board's own tree names for a line, as P8_07."""
    header, number = controller.strings("gpio-line-names")[line].split()[0].split("_")
    return f"{header}_{int(number):02}"


def pad_of(chip, line):
    """Return the offset in a BeagleBone's pin controller of a GPIO line."""
    ranges = chip.cells("gpio-ranges")
    return next(4 * (pad + line - first) for first, pad, count in
                zip(ranges[1::4], ranges[2::4], ranges[3::4]) if first <= line < first + count)


def pads(root, node):
    """Return the configuration and the mode of each pad that a device muxes."""
    cells = [value for group in (node.cells("pinctrl-0") if "pinctrl-0" in node.properties else [])
             for value in root.with_phandle(group).cells("pinctrl-single,pins")]
    return {cells[at]: cells[at + 1:at + 3] for at in range(0, len(cells), 3)}


def lines_of(root, node):
    return [line[:2] for name in node.properties if name.endswith("gpios")
            for line in gpio_lines(root, node, name)]
