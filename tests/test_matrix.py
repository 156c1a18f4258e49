# SPDX-License-Identifier: GPL-2.0-only
"""Typography on dot matrices, and the kernel's side of loading a font."""

import struct
import unicodedata

import pytest

from helpers import intervals_ms, on, refused
from rig import glyphs
from rig.models import max7219
from rig.models.board import leds
from rig.overlay import Overlay

FC16 = "max7219-fc16"


def font_file(shapes, height=7, ascent=7, version=1, count=None):
    """Each shape is a width and rows."""
    return b"SDOT" + struct.pack("<4BII", version, height, ascent, 0,
                                 count or len(shapes), 0) + b"".join(
        struct.pack("<IB3x12H", ord(name), width, *rows, *[0] * (12 - len(rows)))
        for name, (width, rows) in sorted(shapes.items()))


BLOCK = {"A": (4, [0b0110] * 7)}
# More than the page that sysfs takes at a time.
LARGE = BLOCK | {chr(0x4e00 + n): (8, [n % 255 + 1] * 7) for n in range(3000)}


@on(FC16)
@pytest.mark.parametrize("text", ["12:34", "20:48", "-3.5°C", "ÖÄÅ", "año", "Всем",
                                  "Ιαν", "€→µ"])
def test_it_stands_as_itself(display, text):
    for form in ("NFC", "NFD"):
        assert display.show(unicodedata.normalize(form, text)) == display.glyphs(text)
        assert display["scrolling"] == "0"


@on(FC16)
def test_descenders_and_the_asterisk(display):
    for letter in "gjpqy":
        display["message"] = letter
        assert any(column >> 7 for column in display.columns())
    assert bin(display.show("*") ^ display.show("#")).count("1") > 10


@on(FC16)
def test_a_clock_does_not_jiggle(display):
    display["align"] = "center"
    seen = {}
    for text in ("11:18", "20:48", "20 48", "\u20079:48"):
        display["message"] = text
        seen[text] = display.columns()
    assert len({tuple(columns[22:]) for columns in seen.values()}) == 1
    assert [x for x in range(32) if seen["20:48"][x] != seen["20 48"][x]] == [15]


@on(FC16)
def test_align_works_by_the_column(display):
    display["message"] = "LEF"
    for align, margin in (("right", 15), ("center", 7), ("left", 0)):
        display["align"] = align
        assert display.look() == display.board.from_columns(
            [0] * margin + glyphs.line("LEF"))


@on(FC16)
def test_it_scrolls_at_eight_columns_a_step(display):
    text = "Willkommen, liebe Gäste"
    display["scroll_step_ms"] = 400
    display["message"] = text
    display.settle()
    pictures = display.film(1000)
    assert [display.board.columns(lit) for _, lit in pictures] == [
        glyphs.line(text)[x:x + 32] for x in range(21)]
    assert intervals_ms(pictures[1:]) == pytest.approx([50] * 19, abs=0.5)


@on(FC16)
def test_spacing(display):
    assert display["spacing"] == "proportional"
    display["message"] = "LEFT"
    display["spacing"] = "cell"
    assert display.masks() == [glyphs.dots(letter, 8) for letter in "LEFT"]
    assert display["num_chars"] == "4"
    with refused(display, "EINVAL", "proportional or cell"):
        display["spacing"] = "wide"


@on(FC16)
def test_narrow_digits_let_the_seconds_stand(display):
    display["message"] = "23:59:59"
    assert display["scrolling"] == "1"
    display["spacing"] = "narrow"
    two, three = [0x79, 0x49, 0x4f], [0x49, 0x49, 0x7f]
    fifty_nine = [0, *glyphs.line(":"), 0, 0x4f, 0x49, 0x79, 0, 0x4f, 0x49, 0x7f]
    assert display.look() == display.board.from_columns(
        [*two, 0, *three, *fifty_nine * 2])
    assert (display["spacing"], display["scrolling"]) == ("narrow", "0")
    assert display.show("Mon") == display.board.from_columns(glyphs.line("Mon"))


@on(FC16)
def test_narrow_digits_make_room_for_a_wide_font_s_colon(display):
    """These are the widths of the console's Lat15-VGA8."""
    display["font"] = font_file({digit: (8, [0x7f] * 7) for digit in "0123456789"}
                                | {":": (8, [0x18])})
    display["message"] = "20:48"
    assert display["scrolling"] == "1"
    display["spacing"] = "narrow"
    assert (display.columns()[7:11], display["scrolling"]) == ([0, 1, 1, 0], "0")


def block_has_dot(name, x, y):
    """What Unicode's name for a block says of a cell of 8 by 8."""
    distance = {"LEFT": x, "RIGHT": 7 - x, "UPPER": y, "LOWER": 7 - y}
    side, *words = name.split()
    if side == "QUADRANT":
        return f"{'UPPER' if y < 4 else 'LOWER'} {'LEFT' if x < 4 else 'RIGHT'}" in name
    if side == "FULL" or words[0] == "HALF":
        return side == "FULL" or distance[side] < 4
    count = {"ONE": 1, "THREE": 3, "FIVE": 5, "SEVEN": 7}[words[0]]
    return distance[side] < count * (2 if "QUARTER" in name else 1)


@on(FC16)
@pytest.mark.parametrize("spacing", ["proportional", "cell"])
def test_blocks_are_what_unicode_calls_them(display, spacing):
    display["spacing"] = spacing
    blocks = "".join(map(chr, range(0x2580, 0x25a0))).replace("░▒▓", "")
    for text in ("▁▃▅█", *(blocks[i:i + 4] for i in range(0, len(blocks), 4))):
        assert display.show(text) == leds(
            sum(block_has_dot(unicodedata.name(block), dot % 8, dot // 8) << dot
                for dot in range(64)) for block in text), text
    display["message"] = "░▒▓"
    assert [mask.bit_count() for mask in display.masks()] == [16, 32, 48, 0]


@on("matrix-sign")
def test_blocks_fill_cells_of_another_size(display):
    display["message"] = "█▌▁"
    assert display.columns()[:19] == [0x7f] * 9 + [0] * 3 + [0x40] * 6 + [0]


@on(FC16)
def test_emoji_that_the_font_has_a_picture_for(display):
    assert display.show("❤️☀️✔️") == display.glyphs("♥☀✓")


@on(FC16)
def test_it_scrolls_to_the_right_by_the_column(display):
    text = "Willkommen"
    display["scroll_direction"] = "right"
    display["message"] = text
    display.settle()
    assert [display.board.columns(lit) for _, lit in display.film(200)] == [
        glyphs.line(text)[-32 - x:][:32] for x in range(4)]


@on("matrix-sign")
def test_cells_that_do_not_touch(display):
    assert display.spacing() is None
    display["message"] = "ÖñçВ"
    columns = display.columns()
    for cell, letter in enumerate("ÖñçВ"):
        picture = glyphs.pictures(7)[letter]
        left = 6 * cell + (6 - len(picture)) // 2
        assert columns[left:left + len(picture)] == picture


@pytest.mark.parametrize("name, blocks", [(FC16, 8), (FC16, 24), (FC16 + "-spi", 64)])
def test_longer_chains(boot, name, blocks):
    board = max7219.Fc16(blocks, "spi" in name)
    board.latency *= 2
    display = boot(name, Overlay(name, modules=blocks), board=board)
    assert display.show("12:34 Mon") == display.glyphs("12:34 Mon")
    assert display["scrolling"] == "0"
    if blocks == 64:
        everything = "".join(glyphs.pictures()).replace(" ", "")
        for i in range(0, len(everything), 56):
            text = everything[i:i + 56]
            assert display.show(text) == display.glyphs(text)


@on(FC16, kernels=("6.12", "6.1", "newest"))
def test_a_font_takes_effect_whole_and_falls_back(display):
    builtin = display.machine.read(f"{display.path}/font")
    before = display.show("AL丂")
    display.machine.write("/tmp/font", font_file(LARGE))
    display.machine.run(f"head -c 50000 /tmp/font >{display.path}/font")
    assert display.look() == before

    display.machine.run(f"cat /tmp/font >{display.path}/font")
    assert display.look() == display.board.from_columns(
        [0x7f, 0x7f, 0, *glyphs.line("L"), 0, 0x7f, 0x7f])
    assert display.machine.read(f"{display.path}/font") == font_file(LARGE)

    display["font"] = ""
    assert display.look() == before
    assert display.machine.read(f"{display.path}/font") == builtin


@on(FC16)
@pytest.mark.parametrize("data, code, cause", [
    (font_file(BLOCK, height=9), "ERANGE", "9 rows tall, and the display has 8"),
    (font_file(BLOCK, count=9000), "EFBIG", "9000 glyphs, and at most 8192"),
    (font_file(BLOCK, version=2), "EPROTO", "format 2 needs a newer"),
    (font_file({"A": (2, [7])}), "EINVAL", "malformed"),
    (font_file(BLOCK) + b"x", "EINVAL", "malformed"),
    (b"STARTFONT 2.1\nFONT x\n", "EINVAL", "converts BDF and PSF"),
], ids="tall large newer outside longer bdf".split())
def test_a_bad_font_leaves_the_old(display, data, code, cause):
    display["font"] = font_file(BLOCK)
    assert display.show("A") == display.board.from_columns([0x7f] * 2)
    with refused(display, code, cause):
        display["font"] = data


@on(FC16)
def test_two_writers_do_not_mix_their_fonts(display):
    display.machine.write("/tmp/a", font_file(BLOCK))
    display.machine.write("/tmp/b", font_file({"A": (1, [1] * 7)}))
    reply = display.machine.attempt(f"""exec 3>{display.path}/font 4>{display.path}/font
        head -c 20 /tmp/a >&3; head -c 20 /tmp/b >&4
        tail -c +21 /tmp/a >&3 || tail -c +21 /tmp/b >&4""")
    assert reply.status == 0 and "busy" in reply.text
    assert "another writer" in display.machine.kernel_log()[0]
    assert display.show("A") == display.board.from_columns([0x7f])


@on(FC16)
def test_a_font_does_not_bring_back_what_has_passed(display):
    display["scroll_mode"] = "once"
    display["scroll_step_ms"] = 80
    display["message"] = "A"
    display["alert"] = "L"
    display.machine.sleep(2000)
    display["font"] = font_file(BLOCK)
    display.machine.sleep(1600)
    assert display["alert"] == ""
    display["font"] = ""
    assert display["scrolling"] == "0" and display.look() == 0
