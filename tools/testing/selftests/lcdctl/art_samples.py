# SPDX-License-Identifier: GPL-2.0-only
"""Adds the images of art.sh to those of samples.py: art_samples.py DIRECTORY"""

import gzip
import os
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

from samples import SIZE, TERMINUS, blocks, glass, rows


def on_both(name, picture):
    """What negative and positive glass must drive, for the eye to see the picture."""
    glass(f"{name}-light", picture)
    glass(f"{name}-dark", ImageOps.invert(picture))


def centred(picture, background=255):
    canvas = Image.new("L", SIZE, background)
    canvas.paste(picture, (int((SIZE[0] - picture.width) / 2), int((SIZE[1] - picture.height) / 2)))
    return canvas


def enlarged(picture, factor):
    return picture.resize((picture.width * factor, picture.height * factor), Image.NEAREST)


def xbm_words(picture, bits):
    return [sum((not value) << bit for bit, value in enumerate(row[x:x + bits]))
            for row in rows(picture) for x in range(0, picture.width, bits)]


def line_art():
    """Black on white, in a thin frame, with lines that any scaling would smear."""
    art = Image.new("1", (122, 56), 1)
    draw = ImageDraw.Draw(art)
    draw.rectangle((0, 0, 121, 55), outline=0)
    draw.text((4, 4), "Volume 42  12:45", 0,
              ImageFont.truetype(TERMINUS, 12, layout_engine=ImageFont.Layout.BASIC))
    for x in range(4, 118, 2):
        draw.line((x, 32, x, 51), 0)
    art.save("art/1.png")
    art.save("art/pillow.xbm")
    art = art.convert("L")
    on_both("art", centred(art))
    art.save("art/lossless.webp", lossless=True)
    art.save("art/L.jpg", quality=98)
    ImageOps.colorize(art, "navy", "yellow").save("art/colours.gif")
    enlarged(art, 5).save("art/enlarged.png")

    size = "#define art_width 122\n#define art_height 56\n"
    x11 = size + "static unsigned char art_bits[] = {\n   " + ", ".join(
        f"0x{word:02x}" for word in xbm_words(art, 8)) + " };\n"
    Path("art/x11.xbm").write_text(x11)
    Path("art/no-end.xbm").write_text(x11.removesuffix(" };\n"))
    Path("art/windows.xbm").write_text(x11.replace("\n", "\r\n"), encoding="utf-16")
    Path("art/x10.xbm").write_text(size + "static short art_bits[] = {" + ",".join(
        f"0x{word:04X}" for word in xbm_words(art, 16)) + ",};")
    Path("art/sketch.h").write_text(
        "// { 122x56 }\nconst int logoWidth = 122, logoHeight = 56;\n"
        "const uint8_t logo[] PROGMEM = { /* 1, 2 */\n" +
        "".join(f"B{word:08b}, // 3\n" for word in xbm_words(art, 8)) + "};\n")
    Path("short.xbm").write_text(x11.replace("height 56", "height 57"))
    Path("long.xbm").write_text(x11.replace("height 56", "height 55"))
    Path("sizeless.xbm").write_text(x11.removeprefix(size))
    Path("mistyped.xbm").write_text(x11.replace("0xff", "0xfg", 1))


def whole_factors():
    icon = ImageOps.expand(blocks(5, (13, 11), 1), 4, 0)
    icon.save("icon.png")
    on_both("icon", centred(enlarged(icon, 3), 0))
    on_both("icon-none", centred(icon, 0))
    on_both("icon-cover", centred(enlarged(icon, 7)))
    # Like a bar code whose quiet zone alone is too large, and like one that cannot fit.
    code = ImageOps.expand(blocks(6, (61, 61), 1), 4, 255)
    enlarged(code, 3).save("code.png")
    on_both("code", centred(code))
    enlarged(blocks(7, (70, 70), 1), 3).save("dense.png")


def fits():
    tall = blocks(8, (128, 192))
    enlarged(tall, 3).save("tall.png")
    enlarged(tall, 16).save("tall.jpg", quality=100)
    on_both("tall-cover", tall.crop((0, 64, 128, 128)))
    fine = blocks(9, (200, 100), 1)
    page = ImageOps.expand(fine, 1100, 90)
    page.save("page.png")
    page.save("page.webp", lossless=True, method=0)
    on_both("page-none", fine.crop((36, 18, 164, 82)))


def logos():
    disc = Image.new("L", SIZE)
    ImageDraw.Draw(disc).ellipse((40, 8, 88, 56), 255)
    on_both("disc", disc)
    for colour in ("black", "white", "teal"):
        logo = Image.new("RGBA", SIZE, colour)
        logo.putalpha(disc)
        logo.save(f"{colour}-on-clear.png")
    logo.save("teal-on-clear.webp", lossless=True)
    logo.save("teal-on-clear.gif")
    halves = Image.new("L", SIZE)
    halves.paste(255, (64, 0, 128, 64))
    Image.merge("LA", (halves, disc)).save("two-on-clear.png")
    glass("disc-right", Image.composite(halves, Image.new("L", SIZE), disc))
    on_both("halves", halves)


def unfinished():
    def cut(name, count):
        Path("unfinished", name).write_bytes(Path("same", name).read_bytes()[:-count])

    for name, count in {"RGB.png": 12, "interlaced.png": 3, "L.jpg": 2, "RGB.jpg": 1, "L.gif": 1,
                        "progressive.jpg": 2, "rle8.bmp": 2, "ascii.pbm": 2,
                        "pillow.xbm": 3}.items():
        cut(name, count)
    Path("unfinished/notepad.pbm").write_bytes(
        b"\xef\xbb\xbf" + Path("same/ascii.pbm").read_bytes())
    Path("no-final-newline.pgm").write_text("P2\n2 1\n255\n0 255")
    Path("no-end.png").write_bytes(Path("once.png").read_bytes()[:-12])
    progressive = Path("same/progressive.jpg").read_bytes()
    Path("one-scan-short.jpg").write_bytes(progressive[:progressive.rindex(b"\xff\xc4")])
    # A last chunk of odd length, without the byte that pads it.
    webp = Path("same/exif-8.webp").read_bytes() + b"note\1\0\0\0x"
    Path("unfinished/odd.webp").write_bytes(b"RIFF" + (len(webp) - 7).to_bytes(4, "little") +
                                            webp[8:])


def foreign():
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle r="4"/></svg>\n'
    Path("my logo.svg").write_text('<?xml version="1.0"?>\n<!-- #define width -->\n' + svg)
    Path("logo.svgz").write_bytes(gzip.compress(svg.encode()))
    Path("photo.heic").write_bytes(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic")
    Path("photo.avif").write_bytes(b"\0\0\0\x18ftypavif\0\0\0\0mif1avif")
    Path("page.html").write_text(f"<!DOCTYPE html>\n<html>{svg}</html>")
    for suffix in ("tiff", "pdf", "ico"):
        blocks(1).save(f"picture.{suffix}")


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    Path("art").mkdir()
    Path("unfinished").mkdir()
    for make in (line_art, whole_factors, fits, logos, unfinished, foreign):
        make()
