# SPDX-License-Identifier: GPL-2.0-only
"""segdisp font."""

from command_helpers import on, segdisp, shows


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
