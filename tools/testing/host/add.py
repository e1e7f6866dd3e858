# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl add and remove on cards that are mounted elsewhere. headers.py boots their results."""

import itertools
import os
import re
import shutil
import subprocess
import unittest

from boardkit import boards, cards, tree
from boardkit.boards import BONE, PI, lines_of, pad_of, pads
from boardkit.cards import Card

BOARDS = (PI, BONE)
KINDS = [name.removeprefix("monolcd-") for name in boards.shipped(PI)]
LONG = ("lgc12864c label=front rotate=180 contrast=36 column_offset=4 ratio=5 bias=1/9 cpol cpha "
        "speed=1000000 start_line=32 segment_reverse com_reverse=0 vlcd_max_uv=12000000 booster=3 "
        "width-mm=60 height-mm=30 negative_glass=0")
# As the Pi's own w1-gpio is built.
ONE_WIRE = """/ {
    fragment@0 { target-path = "/"; __overlay__ {
        w1: onewire@0 { pinctrl-0 = <&w1_pins>; gpios = <&gpio 4 0>; }; }; };
    fragment@1 { target = <&gpio>; __overlay__ { w1_pins: w1_pins@0 { brcm,pins = <4>; }; }; };
    __overrides__ { gpiopin = <&w1>, "gpios:4", <&w1>, "reg:0", <&w1_pins>, "brcm,pins:0"; }; };"""
# Sleeps until a parameter wakes it, and takes its bus and its address from cells in tables.
SENSOR = """/ {
    bus: fragment@0 { target = <&i2c0>; __dormant__ {
        #address-cells = <1>; #size-cells = <0>; chip: sensor@10 { reg = <0x10>; }; }; };
    __overrides__ { on = <0>, "+0"; arm = <&bus>, "target:0=", <&i2c1>;
        strap = <&chip>, "reg:0{low=", <0x20>, "high=", <0x27>, "}"; }; };"""


class Refusing(unittest.TestCase):
    def refuses(self, card, line, status, *words):
        before = card.contents()
        output = card.add(line, status)
        for word in words:
            self.assertIn(word, output)
        self.assertEqual(card.contents(), before)


class Parameters(Refusing):
    def test_mistakes_are_refused_with_the_nearest(self):
        for board in BOARDS:
            card = Card(board)
            for line, words in {
                "st7656": "nearest is st7565", "amg12864": "nearest is amg12864p",
                "st7066u display_widht=20": "nearest is display_width",
                "st7066u width=20": "nearest is display_width",
                "st7565 model=dogm218": "nearest is dogm128",
                "st7565 model=cs1628a": "model cannot be", "st7565 contrast=64": "nearest is 63",
                "st7565 contrast=-1": "0 to 63", "st7565 contrast=4294967297": "0 to 63",
                "st7565 contrast": "needs a value", "st7565 contrast=": "0 to 63",
                "st7565 contrast=on": "0 to 63", "st7565 contrast=3x": "0 to 63",
                "st7565 rotate=100": "nearest is 90", "st7565 bias=1/8": "nearest is 1/7",
                "st7565 cpol=maybe": "0 or 1", "st7565 label=a/b": "letters",
                "st7565 label=a#b": "letters", f"st7565 label={'x' * 32}": "1 to 31",
                "st7565 cs=2": "cs cannot be", "st7066u rom=A20": "nearest is A02",
                "st7066u-i2c addr=27": "nearest is 0x27", "st7066u-i2c addr=3f": "nearest is 0x3f",
                "st7066u-i2c addr=0x4e": "0x20 to 0x27, 0x38 to 0x3f",
                "st7066u-i2c pin_rs=8": "0 to 7", "st7066u-i2c pin_rs=4": "port 4",
                "st7565 contrast=1 contrast=2": "given twice",
                "dogm128 model=dogm132": "given twice",
                "st7565 cpol": "needs cpha", "ks0108 bus_readable": "needs pin_rw",
                "st7565 external_resistors ratio=3": "does not go with",
                "st7066u-i2c backpack=mjkdz pin_rs=1": "does not go with",
                "st7066u display_width=40 display_height=4": "needs pin_en2",
                "st7032 display_width=40 display_height=4": "two chips",
                "ks0108 width=192": "pin_cs3", "st7565 width=132 column_offset=4": "132 at most",
            }.items():
                with self.subTest(board=board, line=line):
                    self.refuses(card, line, 2, words)

    def test_pins_go_by_the_boards_names(self):
        self.refuses(Card(PI), "st7066u pin_rs=P8_07", 2, "a GPIO from 0 to 27")
        self.refuses(Card(PI), "st7066u pin_rs=40", 2, "a GPIO from 0 to 27")
        card = Card(BONE)
        self.refuses(card, "st7066u pin_rs=20", 2, "P8_07, P8_08")
        self.refuses(card, "st7066u pin_rs=P8_20", 2, "held by the eMMC", "nearest is P8_19")
        self.refuses(card, "st7066u bl_pwm=P8_26", 2, "P8_13, P8_19, P9_14, P9_16")
        self.refuses(card, "st7565 spi1-0", 2, "HDMI")

    def test_values_are_written_as_the_firmware_reads_them(self):
        card = Card(PI)
        card.add("CS1628A pin_rs=GPIO16 display_width=020 rom=a02")
        self.assertIn("\ndtoverlay=monolcd-st7066u,model=cs1628a,pin_rs=16,display_width=20,"
                      "rom=A02\n", card.file.read_text())

    def test_every_parameter_of_a_pi_is_known_on_a_beaglebone(self):
        card = Card(BONE)
        for kind in KINDS:
            names = tree.read(boards.shipped(PI)[f"monolcd-{kind}"]).find("__overrides__")
            for name in sorted(names.properties)[::3]:
                self.assertRegex(card.add(f"{kind} {name}=?", 2), f"{name} cannot be|cannot have")

    def test_without_a_kind_it_lists_them(self):
        listed = re.findall(r"(?m)^([\w-]+): \w", Card(PI).lcdctl("add"))
        self.assertEqual(sorted(listed), sorted(["Usage", *KINDS]))


class Clashes(Refusing):
    def test_a_pin_of_another_overlay_as_its_parameters_move_it(self):
        card = Card(PI)
        card.load("w1-gpio", ONE_WIRE, ",gpiopin=21")
        self.refuses(card, "st7066u", 1, "GPIO21 is held by /onewire@15", "config.txt:7",
                     "dtoverlay=w1-gpio,gpiopin=21")
        card.add("st7066u pin_en=4")

    def test_a_pin_that_the_bus_will_take(self):
        card = Card(PI)
        card.load("w1-gpio", ONE_WIRE, ",gpiopin=9")
        self.refuses(card, "st7565", 1, "GPIO9 is held by /onewire@9")
        self.refuses(Card(PI), "st7565 dc_pin=10", 1, "GPIO10", "dc-gpios and the bus")

    def test_a_pin_that_a_parameter_of_the_board_takes(self):
        for line, pin in (("dtparam=spi=on", 10), ("enable_uart=1", 14)):
            card = Card(PI)
            card.lcdctl(f"add --dry-run st7066u pin_rs={pin}")
            card.append(f"[all]\n{line}\n")
            self.refuses(card, f"st7066u pin_rs={pin}", 1, f"GPIO{pin} is held by", line)

    def test_the_pins_of_a_pi_5(self):
        card = Card(PI)
        card.load("uart", '''&gpio { both: uart { tx { pins = "gpio4", "gpio20"; }; }; };
                             &{/} { serial { pinctrl-0 = <&both>; }; };''')
        self.refuses(card, "st7066u", 1, "GPIO20 is held by /serial")

    def test_sections_and_includes_count_as_the_firmware_reads_them(self):
        for text, status in (("[pi5]\n", 0), ("[none]\n[pi4]\n", 0), ("[pi5]\n[pi4]\n", 1),
                             ("[all]\n[gpio4=1]\n", 1)):
            card = Card(PI)
            card.load("w1-gpio", ONE_WIRE)
            (card.path / "extra.txt").write_text("dtoverlay=w1-gpio\ndtparam=gpiopin=21\n")
            card.append(f"{text}include extra.txt\n")
            self.assertEqual("extra.txt:1" in card.add("st7066u", status), bool(status))

    def test_an_address_of_another_overlay(self):
        card = Card(PI)
        card.load("sensor", SENSOR, ",on,arm,strap=high")
        self.refuses(card, "st7066u-i2c", 1, "address 0x27 of i2c1 is held by", "sensor@27")
        card.add("st7066u-i2c addr=0x20")

    def test_a_pad_of_a_cape_under_either_count(self):
        for count, entries in ((1, "0x44 0x27 0x90 0x27"), (2, "0x44 0x20 7 0x90 0x20 7")):
            card = Card(BONE)
            card.load("cape", f"""&am33xx_pinmux {{ pads {{ #pinctrl-cells = <{count}>;
                mine: pins {{ pinctrl-single,pins = <{entries}>; }}; }}; }};
                &{{/}} {{ relay {{ pinctrl-0 = <&mine>; }}; }};""")
            self.refuses(card, "st7066u", 1, "P8_07 is held by /relay", "addr4=cape.dtbo")
            self.assertIn("uboot_overlay_addr5=", card.add("st7066u pin_rs=P8_08"))

    def test_the_wifi_of_a_green_wireless(self):
        card = Card(BONE)
        shutil.copy(boards.base(BONE, "ti/omap/am335x-bonegreen-wireless"),
                    card.tree.with_name("am335x-bonegreen-wireless.dtb"))
        card.append("dtb=am335x-bonegreen-wireless.dtb\n")
        self.refuses(card, "st7066u", 1, "is held by", "the board's own tree")
        card.add("st7032")

    def test_other_boards_with_a_uenv_txt(self):
        for name in ("am335x-pocketbeagle", "am5729-beagleboneai"):
            card = Card(BONE, with_tree=False)
            shutil.copy(boards.base(BONE, f"ti/omap/{name}"), card.tree.with_name(f"{name}.dtb"))
            self.refuses(card, "st7066u", 1, "not a BeagleBone Black or Green")

    def test_panels_against_each_other_with_or_without_a_tree(self):
        for board, with_tree in itertools.product(BOARDS, (True, False)):
            with self.subTest(board=board, with_tree=with_tree):
                pins = ("4", "12", "21") if board == PI else ("P8_18", "P8_19", "P8_14")
                card = Card(board, with_tree=with_tree)
                self.assertEqual("merge is skipped" in card.add("st7565 label=a"), not with_tree)
                card.add("st7066u")
                card.add("st7066u-i2c")
                self.refuses(card, f"dogm128 dc_pin={pins[0]} reset_pin={pins[1]}", 1,
                             "chip select 0 of spi0 is held by", "lcdctl remove")
                self.refuses(card, "st7066u display_width=20", 1, "is held by /st7066u@")
                self.refuses(card, "st7066u-i2c display_width=20", 1, "address 0x27")
                self.refuses(card, "st7032 label=a", 1, "the name a is held by")
                self.refuses(card, f"st7032 reset_pin={pins[2]}", 1, f"{pins[2]} is held by")
                self.refuses(card, f"st7032 reset_pin={pins[0]} pin_bl={pins[0]}", 1, "by both")

    def test_what_the_panel_needs_must_be_there(self):
        card = Card(PI)
        self.refuses(card, "st7565 bl_pwm=0", 1, "disabled", "dtoverlay=pwm")
        self.refuses(card, "st7032 i2c-path=i2c9", 1, "has no i2c9")
        card.load("off", """&{/} { aliases { i2c0 = "/i2c0mux/i2c@0"; };
                                    i2c0mux { status = "disabled"; i2c@0 { }; }; };""")
        self.refuses(card, "st7032 i2c-path=i2c0", 1, "i2c0mux", "dtparam=i2c_vc=on")
        self.refuses(Card(BONE), "st7066u bl_pwm=P8_13 contrast_pwm=P8_19", 1, "PWM ehrpwm2")

    def test_broken_files(self):
        card = Card(PI)
        card.load("w1-gpio", ONE_WIRE)
        for file, status, words in ((card.overlays / "w1-gpio.dtbo", 0, "w1-gpio are unknown"),
                                    (card.tree, 1, "as a device tree")):
            file.write_bytes(file.read_bytes()[:200])
            card.append("device_tree=bcm2711-rpi-4-b.dtb\n")
            self.assertIn(words, card.lcdctl("add --dry-run st7066u", status))
        self.refuses(Card(PI, "arm_boost=1\n".encode("utf-16")), "st7066u", 1, "UTF-16")
        self.refuses(Card(PI, b"include config.txt\n"), "st7066u", 1, "includes itself")

    def test_four_slots_are_all(self):
        card = Card(BONE)
        card.append("".join(f"uboot_overlay_addr{slot}=cape{slot}.dtbo\n" for slot in range(4, 8)))
        self.refuses(card, "st7066u", 1, "no free slot", "cape4.dtbo, cape5.dtbo")


class Editing(Refusing):
    def test_remove_gives_every_byte_back(self):
        for board in BOARDS:
            usual = cards.TEXT[board]
            for text, order in itertools.product((
                    usual, usual[:-1], usual.replace(b"\n", b"\r\n"), b"", b"\n\n",
                    usual.replace(b"\n", b"\r\n")[:-2], b"\xef\xbb\xbf# \xe4\n" + usual,
                    usual.replace(b"enable_u", b"#enable_u")),
                    (["lgc12864c", "st7032"], ["st7032", "st7565"], [""])):
                with self.subTest(board=board, text=text, order=order):
                    card = Card(board, text, with_tree=False)
                    before = card.contents()
                    card.add(LONG)
                    self.assertEqual(card.file.with_suffix(".txt.lcdctl-backup").read_bytes(), text)
                    card.add("st7032")
                    now = card.file.read_bytes()
                    self.assertTrue(now.startswith(text))
                    self.assertEqual(now.count(b"\r\n"), now.count(b"\n") * (b"\r" in text))
                    for kind in order:
                        card.lcdctl(f"remove --yes {kind}")
                    self.assertEqual(card.contents(), before)

    def test_long_lines_go_on_under_all(self):
        card = Card(PI)
        card.add(LONG)
        added = card.file.read_text().removeprefix(cards.TEXT[PI].decode()).splitlines()
        self.assertEqual(added[1], "[all]")
        self.assertLessEqual(max(map(len, added)), 98)
        self.assertEqual(",".join(added[2:]).replace("dtparam=", ""),
                         "dtoverlay=monolcd-st7565,model=" + LONG.replace(" ", ","))

    def test_adding_twice_changes_nothing(self):
        for board in BOARDS:
            card = Card(board)
            card.add("cs1628a display_width=20 rom=A02")
            before = card.contents()
            for line in ("cs1628a display_width=20 rom=A02",
                         "monolcd-st7066u,rom=a02,display_height=2,model=cs1628a,display_width=20"):
                self.assertIn("there already", card.add(line))
                self.assertEqual(card.contents(), before)

    def test_it_asks(self):
        for board, command in itertools.product(BOARDS, ("add st7565", "remove")):
            card = Card(board)
            card.add("st7066u")
            before = card.contents()
            for answer in ("", "\n", "n\n", "yesterday\n"):
                self.assertRegex(card.lcdctl(command, 1, answer), r"(?ms)^[-+]\S+monolcd.*\[y/N\]")
            self.assertNotIn("[y/N]", card.lcdctl(f"{command} --dry-run --yes"))
            self.assertEqual(card.contents(), before)
            card.lcdctl(command, 0, "y\n")
            self.assertNotEqual(card.contents(), before)

    def test_an_edit_while_it_asks_is_not_lost(self):
        card = Card(PI)
        with subprocess.Popen([cards.program(), "add", "st7565", "--boot", card.path], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              env={"ASAN_OPTIONS": "detect_leaks=0"}) as job:
            self.assertTrue(any(line.startswith("+dtoverlay") for line in job.stdout))
            card.append("arm_boost=1\n")
            self.assertIn("has edited", job.communicate("y\n")[1])
        self.assertEqual(card.file.read_bytes(), cards.TEXT[PI] + b"arm_boost=1\n")

    def test_a_failed_write_leaves_nothing(self):
        card = Card(BONE)
        card.file.with_suffix(".txt.lcdctl-backup").mkdir()
        self.refuses(card, "st7066u", 1, "nothing has been changed")

    def test_only_the_folders_permissions_count(self):
        card = Card(PI)
        # Without its capabilities, root is an owner like any other.
        user = ["setpriv", "--bounding-set=-all"] * (os.geteuid() == 0)
        card.lcdctl("add --yes st7565", prefix=user)
        card.path.chmod(0o555)
        self.addCleanup(card.path.chmod, 0o755)
        self.assertIn("Try sudo", card.lcdctl("add st7066u", 1, prefix=user))

    def test_what_the_owner_wrote_later_keeps_its_meaning(self):
        card = Card(PI)
        card.add("st7565")
        card.append("dtparam=contrast=30\ndtparam=spi=on\n")
        card.lcdctl("remove --yes")
        self.assertEqual(card.file.read_bytes(), cards.TEXT[PI] + b"[all]\ndtparam=spi=on\n")

        card = Card(BONE, b"uname_r=6.18.9-bone17\n")
        card.add("st7565")
        card.append("uboot_overlay_addr5=cape.dtbo\n")
        card.lcdctl("remove --yes")
        self.assertEqual(card.file.read_text().split()[1:],
                         ["enable_uboot_overlays=1", "uboot_overlay_addr5=cape.dtbo"])

    def test_remove_takes_only_what_it_is_asked_for_and_add_put_in(self):
        card = Card(PI)
        card.append("[all]\ndtoverlay=monolcd-ks0108\n")
        self.assertIn("there already", card.add("ks0108"))
        card.add("st7066u-i2c")
        kept = card.contents()
        card.add("st7066u-i2c addr=0x3f")
        card.lcdctl("remove --yes st7066u-i2c addr=0x3f")
        self.assertIn("no such panel", card.lcdctl("remove --yes st7565", 1))
        self.assertIn("yours to delete", card.lcdctl("remove --yes ks0108", 1))
        self.assertEqual(card.contents(), kept)

    def test_the_root_of_a_card_will_do(self):
        card = Card(PI)
        root = card.path.with_suffix(".root")
        (root / "boot").mkdir(parents=True)
        (root / "boot/config.txt").write_text("This file has moved.\n")
        moved, card.path = card.path.rename(root / "boot/firmware"), root
        card.add("st7565")
        self.assertIn("monolcd", (moved / "config.txt").read_text())


class BeagleBone(unittest.TestCase):
    @staticmethod
    def facts(root):
        [panel] = boards.panels(root)
        bus = next(node for _, node in root.walk() if any(c is panel for c in node.children))
        return (bus.name, pads(root, bus), pads(root, panel),
                sorted(boards.bone_pin(*line) for line in lines_of(root, panel)),
                {name: value for name, value in panel.properties.items()
                 if name not in ("phandle", "pinctrl-0")},
                sorted(node.name for node in root.labelled("ocp").children))

    def test_each_kind_is_what_its_shipped_overlay_is(self):
        for kind in KINDS:
            with self.subTest(kind):
                card = Card(BONE)
                card.add(kind)
                self.assertEqual(self.facts(card.booted_tree()),
                                 self.facts(boards.merged(BONE, f"monolcd-{kind}")))

    def test_each_pin_is_what_the_board_calls_it(self):
        names = re.findall(r"P\d_\d\d", Card(BONE).add("st7032 pin_bl=?", 2))
        self.assertEqual(len(names), 24)
        for name in names:
            card = Card(BONE)
            card.add(f"st7032 pin_bl={name.lower().replace('_0', '.')}")
            root = card.booted_tree()
            [panel] = boards.panels(root)
            [line] = lines_of(root, panel)
            self.assertEqual((boards.bone_pin(*line), pads(root, panel)),
                             (name, {pad_of(*line): [0x20, 7]}))

    def test_a_pwm_is_enabled_and_muxed(self):
        for pin, block, channel, pad, mode in (
                ("P9_14", 1, 0, 0x48, 6), ("P9_16", 1, 1, 0x4c, 6),
                ("P8_19", 2, 0, 0x20, 4), ("P8_13", 2, 1, 0x24, 4)):
            card = Card(BONE)
            card.add(f"st7565 bl_pwm={pin}")
            root = card.booted_tree()
            lamp = root.with_phandle(*boards.panels(root)[0].cells("backlight"))
            self.assertEqual(lamp.cells("pwms")[:2],
                             [*root.labelled(f"ehrpwm{block}").cells("phandle"), channel])
            self.assertEqual(pads(root, lamp), {pad: [0x20, mode]})
            for label in (f"ehrpwm{block}", f"epwmss{block}"):
                self.assertEqual(root.labelled(label).strings("status"), ["okay"])

    def test_every_kernel_gets_the_overlay_and_a_lost_copy_comes_back(self):
        card = Card(BONE)
        card.add("st7066u-i2c display_width=20 display_height=4")
        before = card.contents()
        copies = list(card.path.rglob("monolcd-*.dtbo"))
        self.assertEqual({path.parent.parent.name for path in copies},
                         {*cards.RELEASES, card.path.name})
        next(card.overlays.glob("monolcd-*")).unlink()
        cure = re.search(r"sudo lcdctl add (.*)", card.lcdctl("doctor", 1))
        card.add(cure[1])
        self.assertEqual(card.contents(), before)
