# SPDX-License-Identifier: GPL-2.0-only
"""Draws what text.sh must see on a graphic panel, a letter at a time and from the left."""

import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT = 128, 64
TERMINUS = "/usr/share/fonts/opentype/terminus/terminus-normal.otb"
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"


def load(path, size):
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def write(name, lines, size=12, share=0, shift=0, others=(), signs="#."):
    """`share` is how much of a row's spare room is on its left."""
    usual = load(TERMINUS, size)
    image = Image.new("1", (WIDTH, HEIGHT))
    for row, line in enumerate(lines):
        fonts = [dict(others).get(letter, usual) for letter in line]
        widths = [round(font.getlength(letter, "1")) for font, letter in zip(fonts, line)]
        x = int((WIDTH - sum(widths)) * share) + shift
        for letter, font, width in zip(line, fonts, widths):
            baseline = row * size + usual.getmetrics()[0]
            # Pillow misplaces a first letter that reaches left of its origin.
            ImageDraw.Draw(image).text((x - round(font.getlength(" ", "1")), baseline),
                                       f" {letter}", 1, font, anchor="ls")
            x += width
    Path(sys.argv[1], f"{name}.glass").write_text("".join(
        "".join(signs[not image.getpixel((x, y))] for x in range(WIDTH)) + "\n"
        for y in range(HEIGHT)))


def main():
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    write("wrapped", ["Grüße: 23°C at the", "weather station, Ω Ж", "^[[2J", "x" * 21, "xx"])
    write("large", ["12:45"], 32)
    write("large-inverse", ["12:45"], 32, signs=".#")
    write("centred", ["a", "bcd"], share=0.5)
    write("hebrew", ["שלום עולם"[::-1], "(23) " + "חום"[::-1]], share=1)
    write("mixed", ["go " + "שלום"[::-1] + " on"])
    write("vietnamese", ["Xin chào Việt Nam", "Sơn Tùng - Lạc Trôi"],
          others=dict.fromkeys("ệơạ", load(DEJAVU, 10)))
    write("plainer", ["Viêt"])
    joined = "\ufe96\ufef4\ufe91"
    write("arabic", [joined], share=1, others=dict.fromkeys(joined, load(DEJAVU, 10)))
    write("chinese", ["中文 ok"], 16, others=dict.fromkeys("中文", load(UNIFONT, 16)))
    write("log", ["96", "97", "98", "99", "100"])
    write("title", ["A title that is too long for one row"])
    write("title-slid", ["A title that is too long for one row"], shift=-20)


if __name__ == "__main__":
    main()
