# SPDX-License-Identifier: GPL-2.0-only
"""What lcdctl doctor finds in a boot file. lcdctl/doctor.sh has the running system."""

import shutil
import unittest

from boardkit import boards
from boardkit.boards import BONE, PI
from boardkit.cards import Card

LINE = "dtoverlay=monolcd-st7565"
SLOT = "uboot_overlay_addr4=monolcd-st7565.dtbo"
ON = "enable_uboot_overlays=1"


class BootFile(unittest.TestCase):
    def doctor(self, board, text, status, with_tree=True):
        card = Card(board, f"{text}\n".encode(), with_tree)
        if board == BONE:
            shutil.copy(boards.shipped(BONE)["monolcd-st7565"], card.overlays)
        return card.lcdctl("doctor", status)

    def test_each_mistake_is_named_once_with_its_line_and_cure(self):
        for board, text, line, words in (
                (PI, f"{LINE},model=amg12864p    # on SPI, at the front", 1, "comment '# on SPI"),
                (PI, f"{LINE}  # on SPI", 1, "comment"),
                (PI, f"{LINE}\ndtparam=contrast=30 # darker", 2, "comment"),
                (PI, f"{LINE},label={'x' * 31},model=amg12864p,column_offset=4,contrast=30", 1,
                 "too long: the firmware reads 98 characters, and drops 'trast=30'"),
                (PI, f"{LINE}, contrast=30", 1, "space"),
                (PI, f"{LINE},contrats=30", 1, "nearest is contrast"),
                (PI, f"{LINE}\ndtparam=spi=on,contrats=30", 2, "nearest is contrast"),
                (PI, f"{LINE},model=AMG12864P", 1, "nearest is amg12864p"),
                (PI, f"{LINE},contrast=64", 1, "0 to 63"),
                (PI, f"{LINE},dc_pin=GPIO22", 1, "dc_pin cannot be"),
                (PI, "dtoverlay=monolcd-st7656", 1, "nearest is monolcd-st7565"),
                (PI, "dtoverley=monolcd-st7565", 1, "'dtoverley' loads no overlay"),
                (PI, f"[none]\n{LINE}", 2, "section [none]"),
                (BONE, f"{ON}\n{SLOT} # SPI", 2, "comment"),
                (BONE, f"#{ON}\n{SLOT}", 2, ON),
                (BONE, f"{ON}\n{SLOT}\nuboot_overlay_addr4=cape.dtbo", 2, "overrules"),
                (BONE, f"{ON}\n{SLOT.replace('4', '8', 1)}", 2, "addr4 to 7"),
                (BONE, f"{ON}\n{SLOT[:-5]}", 2, "nearest is monolcd-st7565.dtbo")):
            for with_tree in (True, False):
                with self.subTest(text=text, with_tree=with_tree):
                    output = self.doctor(board, text, 1, with_tree)
                    self.assertRegex(output, rf"\A\S+txt:{line}: .*\n    sudoedit .*\n\Z")
                    self.assertIn(words, output)

    def test_a_section_for_another_model(self):
        self.assertIn("[pi5], which raspberrypi,4-model-b passes over",
                      self.doctor(PI, f"[pi5]\n{LINE}", 1))

    def test_two_panels_on_one_pin(self):
        self.assertIn("GPIO21 is held by",
                      self.doctor(PI, f"{LINE},dc_pin=21\ndtoverlay=monolcd-st7066u", 1))

    def test_what_is_right_passes(self):
        for board, text in (
                (PI, f"# {LINE} # old\n[pi4]\n"
                     f"{LINE},cpol,cpha,bias=1/7,contrast=0x1f,no_reset=off"),
                (PI, f"{LINE}\r\ndtparam=spi=on,i2c_arm=on,audio=on\r"),
                (PI, f"[pi5]\n{LINE},speed=500000\n[pi4]\n{LINE}\n[all]"),
                (BONE, f"{ON}\n{SLOT}")):
            self.assertIn("no fault found", self.doctor(board, text, 0))

    def test_a_card_without_a_panel(self):
        self.assertIn("lcdctl add --boot", self.doctor(PI, "arm_boost=1", 1))
