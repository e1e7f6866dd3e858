# SPDX-License-Identifier: GPL-2.0-only
"""Boots the shipped overlays, and what `lcdctl add` leaves, onto simulated headers."""

import unittest
from dataclasses import dataclass, field

from boardkit import boards, glass, header, pinout
from boardkit.boards import BONE, PI
from boardkit.cards import Card
from boardkit.glass import wired
from rig.guest import Guest, build_root
from rig.kernels import kernel
from rig.manifest import TEST

SCRIPT = """
. /tests/lib/sim.sh
modprobe lcdsim
for board in $(ls /proc/device-tree/boards | grep case); do
    mkdir /out/$board && cd /out/$board || exit
    dmesg -c >/dev/null
    sim_plug $board
    for panel in /sys/class/monolcd/*; do
        [ -e $panel ] || continue
        read -r type <$panel/type; read -r size <$panel/size
        for node in $panel/device/graphics/fb* $panel/device/misc/lcd*; do
            [ ! -e $node ] || cat /pictures/$type-$size >/dev/${node##*/}
        done
        echo ${panel##*/} >>names
    done
    sleep 1
    for panel in $LCDSIM/panels/*; do
        cat $panel/glass >${panel##*/}.glass
        cat $panel/state >${panel##*/}.state
    done
    dmesg >log
    sim_finish >breaches || true
done
"""


@dataclass
class Case:
    lines: list
    panels: list
    # What the first panel's `state` file must hold.
    state: dict = field(default_factory=dict)
    turns: int = 0
    board: str = PI
    # The lines are what follows `lcdctl add`.
    added: bool = False


def case(line, panel, turns=0, **state):
    return Case([f"monolcd-{line}"], [panel], state, turns)


BARE = {"com_reversed": None}
DATA = [2, 3, 4, 7, 8, 9, 10, 11]
FREE = [4, 5, 6, 13, 17, 19, 22, 26]
MOVED = ",".join(f"pin_d{bit}={pin}" for bit, pin in enumerate(DATA)) + ",pin_rs=12"
CASES = {
    **{f"{board}_{module}_{bus}".replace("-", "").lower():
       Case([pinout.overlay(board, wiring)], [wired(module, bus, board)], board=board)
       for board in (PI, BONE) for (module, bus), wiring in glass.WIRINGS.items()},
    **{f"{board}_added_{module}_{bus}".replace("-", "").lower():
       Case([wiring.added], [wired(module, bus, board)], board=board, added=True)
       for board in (PI, BONE) for (module, bus), wiring in glass.WIRINGS.items()},
    "added_on_lines_that_go_on": Case(
        ["st7565-6800 model=12864wm pin_rs=12 pin_en=24 pin_cs=16 rotate=180 " +
         " ".join(f"pin_d{bit}={pin}" for bit, pin in enumerate(FREE))],
        [wired("12864wm", "6800", data_pins=FREE, rs_pin=12, enable_pins=24, cs_pins=16)],
        turns=2, added=True),
    # P8_26 is line 29 of GPIO1, and P8_13 line 23 of GPIO0.
    "added_20x4_beside_spi_on_a_beaglebone": Case(
        ["st7066u display_width=20 display_height=4 pin_en=P8_26 pin_bl=P8_13", "amg12864p"],
        [wired("cs1628a", "4-bit", BONE, width=20, height=4, enable_pins=61, backlight_pin=23),
         wired("amg12864p", "SPI", BONE)], {"backlight": 1}, board=BONE, added=True),
    **{f"{board}_bare_{module}_{bus}".replace("-", "").lower():
       Case([f"monolcd-{name}"], [wired(module, bus, board, **BARE)], board=board)
       for board in (PI, BONE) for name, module, bus in (
           ("st7565", "amg12864p", "SPI"), ("st7565-6800", "amg12864p", "6800"),
           ("st7565-8080", "amg12864p", "8080"), ("ks0108", "gs12864c", "8-bit"))},
    **{f"{board}_spi_and_text_together": Case(
        ["monolcd-st7565", "monolcd-st7066u"],
        [wired("amg12864p", "SPI", board, **BARE), wired("cs1628a", "4-bit", board)], board=board)
       for board in (PI, BONE)},
    "two_spi_panels": Case(
        ["monolcd-st7565", "monolcd-st7565,cs=1,dc_pin=22,reset_pin=23,height=32"],
        [wired("amg12864p", "SPI", **BARE),
         wired("amg12864p", "SPI", spi_cs=1, rs_pin=22, reset_pin=23, height=32, **BARE)]),
    "two_backpacks": Case(
        ["monolcd-st7066u-i2c", "monolcd-st7066u-i2c,addr=0x3f,display_width=20,display_height=4"],
        [wired("backpack", "PCF8574"),
         wired("backpack", "PCF8574", i2c_address=0x3f, width=20, height=4)]),

    "st7565_tuned": case(
        "st7565,model=st7565r,contrast=20,ratio=6,bias=1/7,segment_reverse=1,com_reverse=1,"
        "column_offset=4,start_line=32,cpol,cpha,speed=8000000",
        wired("12864wm", "SPI", seg_reversed=True, com_offset=32), volume=20, ratio=6, bias=1),
    "st7565_rotated": case("st7565,model=amg12864p,rotate=90", wired("amg12864p", "SPI"), turns=1),
    "st7565_switched_backlight": case(
        "st7565,model=amg12864p,pin_bl=12,bl_active_low",
        wired("amg12864p", "SPI", backlight_pin=12, backlight_active_low=True), backlight=1),
    "st7565_dimmed_backlight": case(
        "st7565,model=amg12864p,bl_pwm=1", wired("amg12864p", "SPI", backlight_pwm=1),
        backlight_permille=1000),
    "st7565_6800_moved_and_readable": case(
        f"st7565-6800,model=12864wm,{MOVED},pin_en=14,pin_rw=15,pin_cs=16,reset_pin=18,"
        "bus_readable",
        wired("12864wm", "6800", data_pins=DATA, rs_pin=12, enable_pins=14, rw_pin=15, cs_pins=16,
              reset_pin=18, may_drive_bus=True)),
    "st7565_8080_readable_without_select": case(
        "st7565-8080,model=lgc12864c,pin_wr=14,pin_rd=15,no_cs,bus_readable",
        wired("lgc12864c", "8080", wr_pin=14, rd_pin=15, cs_pins=None, may_drive_bus=True)),

    "ks0108_halves_swapped": case("ks0108,pin_cs1=24,pin_cs2=23",
                                  wired("gs12864c", "8-bit", cs_pins=[24, 23])),
    "ks0108_three_low_selects": case(
        "ks0108,width=192,pin_cs3=16,cs_active_low",
        wired("gs12864c", "8-bit", width=192, cs_pins=[23, 24, 16], select_active_low=True)),
    "ks0108_encoded_selects": case(
        "ks0108,width=192,cs_map1=0,cs_map2=1,cs_map3=2",
        wired("gs12864c", "8-bit", width=192, select_table=[1, 2, 4, 0])),
    "ks0108_one_chip": case("ks0108,width=64,cs_map1=1",
                            wired("gs12864c", "8-bit", width=64, cs_pins=23)),
    "ks0108_slow_and_without_reset": case(
        "ks0108,busy_time_ns=60000,no_reset",
        wired("gs12864c", "8-bit", oscillator_hz=50000, reset_pin=None)),

    "text_split_16x1": case("st7066u,display_height=1,buffer_width=8",
                            wired("cs1628a", "4-bit", height=1, split=True)),
    "text_40x4": case("st7066u,display_width=40,display_height=4,pin_en2=16",
                      wired("cs1628a", "4-bit", width=40, height=4, enable_pins=[21, 16])),
    "text_8bit_moved_with_backlight": case(
        f"st7066u-8bit,{MOVED},pin_en=14,pin_rw=15,pin_bl=18",
        wired("cs1628a", "8-bit", data_pins=DATA, rs_pin=12, enable_pins=14, rw_pin=15,
              backlight_pin=18), backlight=1),
    "backpack_with_inverted_backlight": case(
        "st7066u-i2c,bl_active_low", wired("backpack", "PCF8574", backlight_active_low=True),
        backlight=1),
    "backpack_by_name": case(
        "st7066u-i2c,backpack=robot-arduino",
        wired("backpack", "PCF8574", backlight_active_low=True), backlight=1),
    "backpack_mjkdz": case(
        "st7066u-i2c,addr=0x20,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,"
        "pin_bl=7,bl_active_low",
        wired("backpack", "PCF8574", i2c_address=0x20, data_pins=[0, 1, 2, 3], enable_pins=4,
              rw_pin=5, rs_pin=6, backlight_pin=7, backlight_active_low=True), backlight=1),
}
# These are not meant to give a picture.
MISTAKES = {
    "wrong_reset_polarity": case("st7565,reset_active_low=0", wired("amg12864p", "SPI")),
    "mistyped_model": case("st7565,model=amg12864", wired("amg12864p", "SPI")),
    "shared_pin": Case(["monolcd-st7565,reset_pin=21", "monolcd-st7066u"], []),
}
NODES = {name: f"case{number}" for number, name in enumerate({**CASES, **MISTAKES})}


def loaded(case):
    if not case.added:
        return [boards.configured(case.board, line) for line in case.lines]
    card = Card(case.board)
    for line in case.lines:
        card.add(line)
    return card.booted_overlays()


def picture(case, panel):
    """Return the picture's name in the guest, its rows, and whether it is text."""
    text = panel["chip"] in glass.TEXT_CHIPS
    size = [panel.get("width", 16 if text else 128), panel.get("height", 2 if text else 64)]
    width, height = reversed(size) if case.turns % 2 else size
    name = f"{'text' if text else 'graphic'}-{width}x{height}"
    return name, glass.picture(width, height, text), text


class Headers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cases = {**CASES, **MISTAKES}
        files = {}
        for name, rows, text in (picture(c, panel) for c in cases.values() for panel in c.panels):
            files[f"pictures/{name}"] = file = files.get(f"pictures/{name}") or boards.scratch("")
            file.write_bytes(glass.content(rows, text))
        target = kernel("6.12")
        overlays = [file for name, case in cases.items() for file in
                    header.overlays(NODES[name], case.board, case.panels, loaded(case))]
        guest = Guest(target, build_root(target, TEST), "host/headers", overlays, files,
                      ["fbcon=map:9"])
        cls.outcome = guest.run(SCRIPT)
        assert not cls.outcome.failure, cls.outcome.output + cls.outcome.explain()

    def read(self, name, file):
        return (self.outcome.files / NODES[name] / file).read_text(errors="replace")

    def state(self, name, index=0):
        return {key: int(value, 0) for key, value in
                map(str.split, self.read(name, f"{index}.state").splitlines())}

    def check(self, name):
        case = CASES[name]
        for index, panel in enumerate(case.panels):
            rows = picture(case, panel)[1]
            for _ in range(case.turns):
                rows = glass.turned_clockwise(rows)
            self.assertTrue(self.read(name, f"{index}.glass").splitlines() == rows,
                            self.read(name, "log") + self.read(name, f"{index}.glass"))
            state = self.state(name, index)
            self.assertEqual((state["lit"], state["in_reset"]), (1, 0))
            if "reset-pin" in panel:
                self.assertGreaterEqual(state["resets"], 1)
        self.assertEqual({key: self.state(name)[key] for key in case.state}, case.state)
        self.assertEqual(self.read(name, "breaches"), "")

    def test_the_wrong_reset_polarity_would_be_noticed(self):
        state = self.state("wrong_reset_polarity")
        self.assertEqual((state["lit"], state["in_reset"]), (0, 1))

    def test_a_mistyped_model_leaves_the_glass_alone(self):
        self.assertEqual(self.state("mistyped_model")["command_bytes"], 0)

    def test_a_shared_pin_is_named_with_its_holder(self):
        self.assertRegex(self.read("shared_pin", "log"),
                         r"gpios\[0\]: line 21 of gpio0 is held by .*(spi\d|st7066u)")


for name in CASES:
    setattr(Headers, f"test_{name}", lambda self, name=name: self.check(name))
