# SPDX-License-Identifier: GPL-2.0-only
"""segdisp font, and the commands on a dot matrix."""

import unicodedata

import pytest

from command_helpers import Running, segdisp, shows
from helpers import on
from rig import fonts, glyphs
from rig.models.board import each_bit
from rig.models.max7219 import Fc16
from rig.overlay import Overlay


@on("oho-dy1", "kad08")
def test_font_dump_and_load(display):
    file = "map_seg7" if display.board.cells == 3 else "map_seg14"
    original = display.machine.read(f"{display.path}/{file}")
    dump = segdisp(display, "font dump")
    assert "\n'L' d e f\n" in dump and dump.startswith("segdisp-font 1 ")

    edited = dump.replace("'L' d e f", "'L' A point # ours")
    display.machine.write(
        "/tmp/font", edited.replace("\n", "\r\n").encode("utf-16"))
    segdisp(display, "font load /tmp/font")
    assert display.show("L") == display.glyphs(" .") | 1

    display.machine.write("/tmp/font", dump)
    segdisp(display, "font load </tmp/font")
    assert display.machine.read(f"{display.path}/{file}") == original


@on("oho-dy1")
def test_a_glyph_for_the_space_and_the_way_back(display):
    display.machine.write("/tmp/font", "segdisp-font 1 7-segment\n' ' d\n'1' a")
    segdisp(display, "font load /tmp/font")
    display["message"] = "1 1"
    assert display.masks() == [0x01, 0x08, 0x01]
    assert shows(display, "segdisp font reset", "1 1")


def load(display, data):
    display.machine.write("/tmp/font", data)
    assert segdisp(display, "font load /tmp/font") == ""


def drawn(display, text):
    """The dots in each block."""
    display["message"] = text
    return [{(dot % 8, dot // 8) for dot in each_bit(mask)} for mask in display.masks()]


def check_font(display, data, wanted):
    """The kernel has every glyph, and each that text can hold is on the pins."""
    load(display, data)
    assert fonts.kernel_dots(display.machine.read(f"{display.path}/font")) == wanted

    display["spacing"] = "cell"
    left, top = (a - b for a, b in zip(min(drawn(display, "H")[0]), min(wanted["H"])))
    characters = [c for c in sorted(wanted) if unicodedata.category(c)[0] in "LNPS"]
    for at in range(0, len(characters), 4):
        text = "".join(characters[at:at + 4])
        assert drawn(display, text)[:len(text)] == [
            {(left + x, top + y) for x, y in wanted[c]} for c in text], text


@on("max7219-fc16")
@pytest.mark.parametrize("name", ["4x6", "5x7", "5x8"])
def test_debian_s_bdf_fonts_are_drawn_as_freetype_draws_them(display, tmp_path, name):
    path = tmp_path / "font.bdf"
    path.write_bytes(fonts.x_font(name))
    check_font(display, path.read_bytes(), fonts.bdf_dots(path, int(name[-1])))


@on("max7219-fc16")
def test_a_console_font_is_drawn_as_psfxtable_reads_it(display, tmp_path):
    path = fonts.console_font("Uni2-VGA8")
    check_font(display, path.read_bytes(), fonts.psf_dots(path, tmp_path))


@on("max7219-fc16")
def test_fallback_refusal_and_reset(display):
    load(display, "STARTFONT 2.1\nSTARTCHAR A\nENCODING 65\nBBX 2 1 0 0\nBITMAP\nC0\n"
         "ENDCHAR\nENDFONT")
    own = display.board.from_columns([0x40, 0x40, 0, *glyphs.line("Б")])
    assert display.show("AБ") == own

    tall = fonts.console_font("Lat15-VGA14").read_bytes()
    display.machine.write("/tmp/font", tall)
    reply = display.machine.attempt("segdisp font load </tmp/font")
    assert reply.status == 1 and "14 rows tall, and the display has 8" in reply.text
    assert display.look() == own
    assert shows(display, "segdisp font reset", "AБ")


@on("max7219-fc16", "matrix-sign")
def test_the_built_in_font_loads_from_its_dump(display):
    before = display.machine.read(f"{display.path}/font")
    display.machine.run("segdisp font dump | sed 's/^ENCODING 32$/ENCODING 1/' >/tmp/f")
    segdisp(display, "font load /tmp/f")
    assert display.machine.read(f"{display.path}/font") == (
        before[:16] + b"\x01" + before[17:])


def stands_in_the_middle(display, text):
    columns, line = display.columns(), glyphs.line(text)
    left = next(x for x, column in enumerate(columns) if column)
    left -= next(x for x, column in enumerate(line) if column)
    return (columns == ([0] * left + line + [0] * len(columns))[:len(columns)]
            and abs(2 * left + len(line) - len(columns)) <= 3
            and display["scrolling"] == "0")


@on("max7219-fc16")
def test_readings_use_the_canvas(display):
    for script, text in (
            ("date -s 20:48:00; segdisp clock --once", "20:48"),
            ("segdisp clock --once --12", "8:48"),
            ("echo -3500 >/tmp/t; segdisp temp --once /tmp/t", "-3.5°C"),
            ("echo -12500 >/tmp/t; segdisp temp --once /tmp/t", "-12.5°"),
            ("segdisp hex 171", "AB"),
            ("segdisp countdown 0", "00:00")):
        display.machine.run(script)
        assert stands_in_the_middle(display, text), display["message"]
    with Running(display.machine, "countdown 2:00:00"):
        assert stands_in_the_middle(display, "2h00")

    display.machine.run("date -s 20:48:00")
    with Running(display.machine, "clock --blink"):
        lit, dark = (display.board.columns(lit) for _, lit in display.film(1200))
    assert [a for a, b in zip(lit, dark) if a != b] == glyphs.line(":")


@on("max7219-fc16")
def test_readings_follow_the_font_s_widths(display):
    """The clock has seconds only in the narrow font, and never scrolls."""
    display.machine.write("/tmp/t", 23400)
    for data, time, temperature in (
            (fonts.x_font("4x6-ISO8859-1"), "20:48:30", "23.4°C"),
            (fonts.console_font("Lat15-VGA8").read_bytes(), "20:48", "23.4°")):
        load(display, data)
        for script, text in (("date -s 20:48:30; segdisp clock --once", time),
                             ("segdisp temp --once /tmp/t", temperature)):
            display["spacing"] = "proportional"
            display.machine.run(script)
            assert (display["message"].strip(), display["scrolling"]) == (text, "0")


def test_clock_and_peek_on_a_long_chain(boot):
    display = boot("max7219-fc16", Overlay("max7219-fc16", modules=12), board=Fc16(12))
    display.machine.run("date -s 20:48:30; segdisp clock --once")
    assert stands_in_the_middle(display, "20:48:30")

    display["message"] = "From end to end!"
    bands = [band.splitlines() for band in segdisp(display, "peek").split("\n\n")]
    assert [len(band[0]) for band in bands] == [80, 16]
    columns = display.columns()
    assert ["".join(parts) for parts in zip(*bands)] == [
        "".join(".#"[column >> y & 1] for column in columns) for y in range(8)]
